//! Equality and hash.

use core::hash::{Hash, Hasher};

use super::{Amp, Tnv};
use crate::amp::layout::{UNTYPED, tag};
use crate::amp::{Time, Type};
use crate::tape::{Fnv, Node};

impl Amp<'_> {
    /// A hash that equal values share. It has no secret key, so it is not for tables that an
    /// adversary can fill, and it may change from one release to the next.
    pub fn hash_code(self) -> u64 {
        code_of(self)
    }

    /// Whether both ARIs identify the same object, whatever parameters they have or lack. Anything
    /// else must be equal.
    pub fn eq_ignoring_parameters(self, other: Amp) -> bool {
        match (self.object(), other.object()) {
            (Some(a), Some(b)) => a.identity == b.identity && self.issuer() == other.issuer(),
            _ => self == other,
        }
    }

    /// Like [`hash_code`](Self::hash_code), for
    /// [`eq_ignoring_parameters`](Self::eq_ignoring_parameters).
    pub fn hash_code_ignoring_parameters(self) -> u64 {
        self.object().map_or_else(|| code_of(self), |object| code_of(object.identity))
    }
}

fn code_of(value: impl Hash) -> u64 {
    let mut hasher = Fnv::default();
    value.hash(&mut hasher);
    hasher.finish()
}

impl PartialEq<Amp<'_>> for Amp<'_> {
    fn eq(&self, other: &Amp) -> bool {
        equal(self.0, other.0)
    }
}

impl Eq for Amp<'_> {}

impl Hash for Amp<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        hash(self.0, state);
    }
}

/// What counts of a node by itself.
#[derive(PartialEq, Hash)]
struct Essence<'a> {
    tag: u8,
    aux: u8,
    word: u64,
    bytes: &'a [u8],
}

/// Splits a node into what counts of it and the nodes below it.
fn split(node: Node<'_>) -> (Essence<'_>, impl Iterator<Item = Node<'_>>) {
    // A TNV around a scalar that has no name says no more than the scalar.
    let node = match Tnv::fields(node) {
        (None, Some(value)) if matches!(value.tag(), tag::SCALAR | tag::ABSOLUTE_TIME) => value,
        _ => node,
    };
    let (tag, aux, word) = (node.tag(), node.aux(), node.word());
    let is_string = aux == UNTYPED || matches!(Type(aux), Type::STR | Type::BYTESTR);
    let (bytes, child_count) = match tag {
        tag::SCALAR | tag::LITERAL if is_string => (node.blob(), 0),
        tag::STRING => (node.blob(), 0),
        _ if tag::is_list(tag) => (&[][..], word as usize),
        _ => (&[][..], usize::MAX),
    };
    let is_float = matches!(tag, tag::SCALAR | tag::LITERAL)
        && matches!(Type(aux), Type::REAL32 | Type::REAL64);
    let word = if is_float && f64::from_bits(word).is_nan() { f64::NAN.to_bits() } else { word };
    let (tag, word) = match Time::of(node).as_disputed_delay() {
        Some(delay) => (tag::SCALAR, delay.seconds),
        None => (tag, word),
    };
    let aux = if tag == tag::TNVC { 0 } else { aux };
    (Essence { tag, aux, word, bytes }, node.children().take(child_count))
}

fn equal(a: Node, b: Node) -> bool {
    let ((a, mut below_a), (b, mut below_b)) = (split(a), split(b));
    a == b
        && below_a.all(|a| below_b.next().is_some_and(|b| equal(a, b)))
        && below_b.next().is_none()
}

fn hash(node: Node, state: &mut impl Hasher) {
    let (essence, below) = split(node);
    essence.hash(state);
    below.for_each(|child| hash(child, state));
}
