//! How a pattern lies in its buffer: as one node of a tape, which has no children.
//!
//! ```text
//! pattern = head key* item*      aux has the bits of `whole`, and word counts the keys
//! key     = 0 code | length name                padded with zeros
//! item    = offset:u32{4} bounds{3} interval*   for allocator, node and service
//! ```
//!
//! An element's bounds are the interval from its least value to its greatest, and decide most
//! matches by themselves. Only an element with gaps has intervals as well. They lie between two of
//! the item's offsets.

use core::{array, slice};

use super::Pattern;
use crate::eid::Scheme;
use crate::tape::{HEAD_LEN, Node};

/// Which schemes match as a whole. For dtn and ipn this spares a search of the keys.
pub(super) mod whole {
    pub const DTN: u8 = 1;
    pub const IPN: u8 = 2;
    pub const EVERY_SCHEME: u8 = u8::MAX;
}

impl<'a> Pattern<'a> {
    #[inline]
    pub(crate) fn from_node(node: Node<'a>) -> Self {
        let body = node.as_bytes().get(HEAD_LEN..).unwrap_or_default();
        let keys_len = (node.word() as usize).wrapping_mul(KEY_LEN);
        let (keys, items) = body.split_at_checked(keys_len).unwrap_or_default();
        Self { whole: node.aux(), schemes: keys.as_chunks().0, ipn_items: items.as_chunks().0 }
    }
}

pub(super) const LONGEST_NAME: usize = 63;
pub(super) const KEY_LEN: usize = 1 + LONGEST_NAME;

/// A scheme, spelled so that the order of the bytes is the canonical one (2.3.3).
pub(super) type SchemeKey = [u8; KEY_LEN];

/// `None` if the name is empty or too long.
pub(super) fn key_of(scheme: Scheme) -> Option<SchemeKey> {
    let mut key = [0; KEY_LEN];
    let [name_len, rest @ ..] = &mut key;
    match scheme {
        Scheme::Code(code) => *rest.first_chunk_mut()? = code.to_be_bytes(),
        Scheme::Name([]) => return None,
        Scheme::Name(name) => {
            rest.get_mut(..name.len())?.copy_from_slice(name);
            rest.make_ascii_lowercase();
            *name_len = name.len() as u8;
        }
    }
    Some(key)
}

#[cold]
pub(super) fn has_key(sorted: &[SchemeKey], scheme: Scheme) -> bool {
    key_of(scheme).is_some_and(|key| sorted.binary_search(&key).is_ok())
}

pub(super) fn scheme_of([name_len, rest @ ..]: &SchemeKey) -> Scheme<'_> {
    match *name_len {
        0 => Scheme::Code(u64::from_be_bytes(array::from_fn(|index| rest[index]))),
        len => Scheme::Name(rest.get(..len.into()).unwrap_or_default()),
    }
}

/// The greatest allocator, node and service (2.4).
pub(super) const GREATEST: [u64; 3] = [u32::MAX as u64, u32::MAX as u64, u64::MAX];

pub(super) const PACKED_LEN: usize = 16;

/// An interval, or the offsets of an item.
pub(super) type PackedPair = [u8; PACKED_LEN];

/// The numbers from `first` to `last`, both included.
#[derive(Clone, Copy)]
pub(super) struct Interval {
    pub first: u64,
    pub last: u64,
}

impl Interval {
    pub const fn pack(self) -> PackedPair {
        ((self.last as u128) << u64::BITS | self.first as u128).to_ne_bytes()
    }

    #[inline]
    pub const fn unpack(packed: &PackedPair) -> Self {
        let both = u128::from_ne_bytes(*packed);
        Self { first: both as u64, last: (both >> u64::BITS) as u64 }
    }

    #[inline]
    const fn contains(self, number: u64) -> bool {
        self.first <= number && number <= self.last
    }
}

/// The values of an allocator, a node or a service: rising intervals, no two of which touch.
#[derive(Clone, Copy)]
pub(super) struct Element<'a>(&'a [PackedPair]);

/// The shortest way to write an element.
pub(super) enum Spelling {
    Number(u64),
    Wildcard,
    Range,
}

impl<'a> Element<'a> {
    pub fn intervals(self) -> impl ExactSizeIterator<Item = Interval> + use<'a> {
        self.0.iter().map(Interval::unpack)
    }

    /// Its values from `least` on, as far as the next gap.
    #[cfg_attr(speed, inline(always))]
    pub fn interval_from(self, least: u64) -> Option<Interval> {
        let index = self.0.partition_point(|interval| Interval::unpack(interval).last < least);
        let Interval { first, last } = Interval::unpack(self.0.get(index)?);
        Some(Interval { first: first.max(least), last })
    }

    #[cfg_attr(speed, inline(always))]
    fn contains(self, number: u64) -> bool {
        self.interval_from(number).is_some_and(|interval| interval.first == number)
    }

    pub fn spelling(self, greatest: u64) -> Spelling {
        let [only] = self.0 else { return Spelling::Range };
        match Interval::unpack(only) {
            Interval { first, last } if first == last => Spelling::Number(first),
            Interval { first: 0, last } if last == greatest => Spelling::Wildcard,
            _ => Spelling::Range,
        }
    }
}

/// What an item starts with: its offsets, and the bounds of each element.
pub(super) type ItemHead = [PackedPair; 4];

/// The head of an item whose elements have no gaps.
pub(super) const fn gapless_item([allocator, node, service]: [Interval; 3]) -> ItemHead {
    [[0; PACKED_LEN], allocator.pack(), node.pack(), service.pack()]
}

/// Records the `bounds` of the element at `index`, and that the item has `count` intervals so far.
pub(super) fn set_element(head: &mut ItemHead, index: usize, bounds: Interval, count: usize) {
    let [offsets, all_bounds @ ..] = head;
    offsets.as_chunks_mut().0[index + 1] = (count as u32).to_ne_bytes();
    all_bounds[index] = bounds.pack();
}

#[inline]
fn offset([offsets, ..]: &ItemHead, index: usize) -> usize {
    u32::from_ne_bytes(offsets.as_chunks().0[index]) as usize
}

/// An ipn item: the EIDs whose three numbers are each in its element.
#[derive(Clone, Copy)]
pub(super) struct IpnItem<'a> {
    head: &'a ItemHead,
    intervals: &'a [PackedPair],
}

impl<'a> IpnItem<'a> {
    pub const fn without_gaps(head: &'a ItemHead) -> Self {
        Self { head, intervals: &[] }
    }

    pub fn elements(self) -> [Element<'a>; 3] {
        array::from_fn(|index| {
            self.with_gaps(index).unwrap_or(Element(slice::from_ref(&self.head[1 + index])))
        })
    }

    /// The element at `index`, if it has gaps.
    #[inline]
    fn with_gaps(self, index: usize) -> Option<Element<'a>> {
        let own = offset(self.head, index)..offset(self.head, index + 1);
        if own.is_empty() { None } else { self.intervals.get(own).map(Element) }
    }

    #[cfg_attr(speed, inline(always))]
    pub fn contains(self, [allocator, node, service]: [u64; 3]) -> bool {
        let [_, allocators, nodes, services] = self.head;
        // Items differ most often in their nodes.
        Interval::unpack(nodes).contains(node)
            && Interval::unpack(services).contains(service)
            && Interval::unpack(allocators).contains(allocator)
            && (self.intervals.is_empty() || self.misses_gaps(allocator, node, service))
    }

    #[inline(never)] // The loop over the items keeps its registers.
    fn misses_gaps(self, allocator: u64, node: u64, service: u64) -> bool {
        let misses = |index, number| self.with_gaps(index).is_none_or(|it| it.contains(number));
        misses(0, allocator) && misses(1, node) && misses(2, service)
    }
}

/// Items that lie one after another.
#[derive(Clone)]
pub(super) struct IpnItems<'a>(pub &'a [PackedPair]);

impl<'a> Iterator for IpnItems<'a> {
    type Item = IpnItem<'a>;

    #[inline]
    fn next(&mut self) -> Option<IpnItem<'a>> {
        let (head, rest) = self.0.split_first_chunk()?;
        let (intervals, rest) = rest.split_at_checked(offset(head, 3))?;
        self.0 = rest;
        Some(IpnItem { head, intervals })
    }
}
