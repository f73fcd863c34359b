//! Equality, order and hash of values, and the order of map keys.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use super::{Ari, Invalid, Primitive, RptSet};
use crate::ari::layout::tag;
use crate::cbor::{self, Float, Head, Major};
use crate::tape::{Fnv, Indexed, Node};

impl Ari<'_> {
    /// A hash that equal values share. It has no secret key, so it is not for tables that an
    /// adversary can fill, and it may change from one release to the next.
    pub fn hash_code(self) -> u64 {
        let mut hasher = Fnv::default();
        self.hash(&mut hasher);
        hasher.finish()
    }
}

impl PartialEq<Ari<'_>> for Ari<'_> {
    fn eq(&self, other: &Ari) -> bool {
        compare(self.0, other.0).is_eq()
    }
}

impl Eq for Ari<'_> {}

impl PartialOrd for Ari<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Untyped literals, then typed ones by type code, then references; within a type, by value.
impl Ord for Ari<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        compare(self.0, other.0)
    }
}

impl Hash for Ari<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        hash(self.0, state);
    }
}

fn folded(name: Node) -> impl Iterator<Item = u8> {
    name.blob().iter().map(u8::to_ascii_lowercase)
}

/// The items of a list, in an order that does not depend on how they were given.
fn members(list: Node) -> Indexed {
    if list.tag() == tag::RPTSET { RptSet(list).items_by_time() } else { list.items() }
}

fn compare(a: Node, b: Node) -> Ordering {
    a.kind().cmp(&b.kind()).then_with(|| match a.tag() {
        tag::NEGATIVE | tag::TIME | tag::NUMBER => (a.word() as i64).cmp(&(b.word() as i64)),
        tag::FLOAT => f64::from_bits(a.word()).total_cmp(&f64::from_bits(b.word())),
        tag::TEXT | tag::BYTES | tag::SPANS => a.blob().cmp(b.blob()),
        tag::NAME => folded(a).cmp(folded(b)),
        tag::INVALID => Invalid(a).bytes().cmp(Invalid(b).bytes()),
        list if tag::is_list(list) => compare_all(members(a), members(b)),
        _ => a.word().cmp(&b.word()).then_with(|| compare_all(a.children(), b.children())),
    })
}

fn compare_all<'a, 'b>(
    mut a: impl Iterator<Item = Node<'a>>,
    mut b: impl Iterator<Item = Node<'b>>,
) -> Ordering {
    loop {
        match (a.next(), b.next()) {
            (Some(a), Some(b)) => match compare(a, b) {
                Ordering::Equal => {}
                unequal => return unequal,
            },
            (a, b) => return a.is_some().cmp(&b.is_some()),
        }
    }
}

fn hash(node: Node, state: &mut impl Hasher) {
    state.write(&[node.tag(), node.aux()]);
    if node.tag() == tag::INVALID {
        return state.write(Invalid(node).bytes());
    }
    state.write_u64(node.word());
    match node.tag() {
        tag::TEXT | tag::BYTES | tag::SPANS => state.write(node.blob()),
        tag::NAME => folded(node).for_each(|character| state.write_u8(character)),
        list if tag::is_list(list) => members(node).for_each(|item| hash(item, state)),
        _ => node.children().for_each(|child| hash(child, state)),
    }
}

/// Orders as the encoded key does bytewise (RFC 8949, 4.2.1): shortest heads keep the order of
/// their arguments.
#[inline]
pub(in crate::ari) fn key_rank(key: Primitive<'_>) -> (Head, &[u8]) {
    let simple = |initial| (Head { initial, argument: 0 }, &[][..]);
    let string = |major, bytes: &[u8]| Head::new(major, bytes.len() as u64);
    match key {
        Primitive::Undefined => simple(cbor::UNDEFINED),
        Primitive::Null => simple(cbor::NULL),
        Primitive::Bool(truth) => simple(if truth { cbor::TRUE } else { cbor::FALSE }),
        Primitive::Unsigned(value) => (Head::new(Major::Unsigned, value), &[]),
        Primitive::Signed(value) => (Head::integer(value), &[]),
        Primitive::Float(value) => (Float::shortest(value).head(), &[]),
        Primitive::Text(text) => (string(Major::Text, text.as_bytes()), text.as_bytes()),
        Primitive::Bytes(bytes) => (string(Major::Bytes, bytes), bytes),
    }
}

pub(in crate::ari) fn compare_keys(a: Node, b: Node) -> Ordering {
    match (a.tag(), b.tag()) {
        (tag::UNSIGNED, tag::UNSIGNED) => a.word().cmp(&b.word()),
        (tag::TEXT, tag::TEXT) => a.word().cmp(&b.word()).then_with(|| a.blob().cmp(b.blob())),
        _ => Ari(a).primitive().map(key_rank).cmp(&Ari(b).primitive().map(key_rank)),
    }
}
