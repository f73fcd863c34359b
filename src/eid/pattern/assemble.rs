//! The rules of a pattern, which both readers go through.
//!
//! Whole schemes come first in a pattern and absorb other items, yet the input may name them
//! anywhere. So it is read twice: once to check it and gather the schemes, and once for the items.

use super::Pattern;
use super::layout::{self, GREATEST, Interval, ItemHead, KEY_LEN, PACKED_LEN, PackedPair, whole};
use crate::Buffer;
use crate::eid::scheme::{RESERVED_CODE, leading_name};
use crate::eid::{DTN, Scheme};
use crate::error::{Error, Result, bail, error};
use crate::tape::{self, HEAD_LEN, Node, NodeKind, family};

/// How many different names and codes a pattern may list.
const MOST_SCHEMES: usize = 1024;

pub(super) const LONG_NAME: Error = error!(Limit, "scheme name is longer than 63 characters");
pub(super) const ONLY_IPN_HAS_PARTS: Error =
    error!(OtherScheme, "a scheme other than ipn can only be matched as a whole, as by dtn:**");

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    Schemes,
    IpnItems,
}

pub(super) struct Assembler<B> {
    buffer: B,
    pass: Pass,
    whole: u8,
    /// Where the open item starts in the buffer, and where the intervals of its open element do.
    item_start: usize,
    element_start: usize,
    /// Which of the item's three elements is open.
    element: usize,
}

/// Makes the pattern that `read` describes, and gives its result as well.
pub(super) fn assemble<'a, B: Buffer, T>(
    buffer: &'a mut B,
    read: impl Fn(&mut Assembler<&mut B>) -> Result<T>,
) -> Result<(Pattern<'a>, T)> {
    buffer.truncate(0);
    buffer.append(&[0; HEAD_LEN])?;
    let mut assembler = Assembler {
        buffer: &mut *buffer,
        pass: Pass::Schemes,
        whole: 0,
        item_start: 0,
        element_start: 0,
        element: 0,
    };
    let result = read(&mut assembler)?;
    let key_count = (assembler.end() - HEAD_LEN) / KEY_LEN;
    if assembler.whole & whole::IPN == 0 {
        assembler.pass = Pass::IpnItems;
        read(&mut assembler)?;
    }
    let kind = NodeKind::new(family::EID_PATTERN, assembler.whole);
    let head = tape::head(kind, 0, 0, assembler.end(), key_count as u64);
    buffer.bytes_mut()[..HEAD_LEN].copy_from_slice(&head);
    Ok((Pattern::from_node(Node::at(B::bytes(buffer), 0)), result))
}

impl<B: Buffer> Assembler<B> {
    fn end(&self) -> usize {
        self.buffer.bytes().len()
    }

    /// Makes it the pattern that matches everything (2.2).
    pub fn every_scheme(&mut self) {
        self.whole = whole::EVERY_SCHEME;
    }

    /// Adds every EID of `scheme`, under both its name and its code if they are known (2.3).
    pub fn whole_scheme(&mut self, scheme: Scheme) -> Result<()> {
        match (scheme, scheme.known()) {
            _ if self.pass != Pass::Schemes => Ok(()),
            (_, Some((code, name))) => {
                self.whole |= if code == DTN { whole::DTN } else { whole::IPN };
                self.insert(Scheme::Code(code))?;
                self.insert(Scheme::Name(name))
            }
            (Scheme::Code(0), _) => Err(RESERVED_CODE),
            (Scheme::Name(name), _) if name.is_empty() || leading_name(name) != name => {
                bail!(Invalid, "scheme name must be a letter, and then letters, digits or + - .")
            }
            _ => self.insert(scheme),
        }
    }

    /// Keeps the keys sorted, and each of them once.
    fn insert(&mut self, scheme: Scheme) -> Result<()> {
        let key = layout::key_of(scheme).ok_or(LONG_NAME)?;
        let (keys, _) = self.buffer.bytes()[HEAD_LEN..].as_chunks();
        let Err(place) = keys.binary_search(&key) else { return Ok(()) };
        let count = keys.len();
        if count == MOST_SCHEMES {
            bail!(Limit, "pattern has more than 1024 scheme names and codes");
        }
        self.buffer.append(&key)?;
        let (keys, _) = self.buffer.bytes_mut()[HEAD_LEN..].as_chunks_mut();
        keys.copy_within(place..count, place + 1);
        keys[place] = key;
        Ok(())
    }

    /// Starts an ipn item. Its three elements must follow, each a number, a wildcard or a range.
    pub fn open_item(&mut self) -> Result<()> {
        self.item_start = self.end();
        self.keep(ItemHead::default().as_flattened())?;
        (self.element, self.element_start) = (0, self.end());
        Ok(())
    }

    pub fn number(&mut self, number: u64) -> Result<()> {
        self.interval(number, number).map(|()| self.close_range())
    }

    pub fn wildcard(&mut self) -> Result<()> {
        self.interval(0, u64::MAX).map(|()| self.close_range())
    }

    /// Adds to a range the interval between two numbers, cut to the element's values (2.4).
    pub fn interval(&mut self, one_end: u64, other_end: u64) -> Result<()> {
        let first = one_end.min(other_end);
        let last = one_end.max(other_end).min(GREATEST[self.element]);
        match self.element {
            _ if first <= last => self.keep(&Interval { first, last }.pack()),
            0 => bail!(Range, "allocator is above 4294967295"),
            _ => bail!(Range, "node number is above 4294967295"),
        }
    }

    /// Ends an element, which has had at least one interval.
    pub fn close_range(&mut self) {
        if self.pass == Pass::IpnItems {
            self.normalise_element();
        }
        (self.element, self.element_start) = (self.element + 1, self.end());
    }

    fn keep(&mut self, bytes: &[u8]) -> Result<()> {
        if self.pass == Pass::IpnItems { self.buffer.append(bytes) } else { Ok(()) }
    }

    fn normalise_element(&mut self) {
        let (item, element) = self.buffer.bytes_mut().split_at_mut(self.element_start);
        let intervals = sort_and_merge(element.as_chunks_mut().0);
        let (bounds, kept) = match intervals {
            [] => return,
            [only] => (Interval::unpack(only), 0),
            [lowest, .., highest] => {
                let (first, last) =
                    (Interval::unpack(lowest).first, Interval::unpack(highest).last);
                (Interval { first, last }, intervals.len())
            }
        };
        if let Some((head, earlier)) =
            item[self.item_start..].as_chunks_mut().0.split_first_chunk_mut()
        {
            layout::set_element(head, self.element, bounds, earlier.len() + kept);
        }
        self.buffer.truncate(self.element_start + kept * PACKED_LEN);
    }
}

/// Joins the intervals that overlap or touch, and returns those that are left, in rising order.
fn sort_and_merge(intervals: &mut [PackedPair]) -> &[PackedPair] {
    tape::sort(intervals, &|a, b| Interval::unpack(a).first < Interval::unpack(b).first);
    let mut count = 0;
    for index in 0..intervals.len() {
        let mut next = Interval::unpack(&intervals[index]);
        if let Some(previous) = intervals[..count].last().map(Interval::unpack)
            && next.first <= previous.last.saturating_add(1)
        {
            next = Interval { first: previous.first, last: previous.last.max(next.last) };
            count -= 1;
        }
        intervals[count] = next.pack();
        count += 1;
    }
    &intervals[..count]
}
