//! Putting encoded entries and reports in order where they lie.
//!
//! They differ in length and there is no memory for an index, so this is a merge sort whose merges
//! rotate. It is stable, and passes over the bytes log² n times at most.

use core::cmp::Ordering;

use crate::cbor::Reader;

/// Records that are each a run of well-formed CBOR items.
#[derive(Clone, Copy)]
pub(super) struct Order {
    pub items_per_record: usize,
    /// Is given the bytes from the start of each record on.
    pub compare: fn(&[u8], &[u8]) -> Ordering,
}

/// The length of the first `count` items.
pub(super) fn items_len(bytes: &[u8], count: usize) -> usize {
    let mut reader = Reader::new(bytes);
    let outcome = (0..count).try_for_each(|_| reader.skip_within(u8::MAX));
    outcome.map_or(bytes.len(), |()| reader.position())
}

impl Order {
    fn len(self, bytes: &[u8], records: usize) -> usize {
        items_len(bytes, records * self.items_per_record)
    }

    /// The bytes from the start of each record on.
    pub fn records(self, bytes: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
        core::iter::successors(Some(bytes), move |rest| rest.get(self.len(rest, 1)..))
            .take_while(|rest| !rest.is_empty())
    }

    /// Whether each record comes before the next, and is not equal to it.
    pub fn is_rising(self, bytes: &[u8]) -> bool {
        self.records(bytes).is_sorted_by(|a, b| (self.compare)(a, b).is_lt())
    }

    pub fn sort(self, bytes: &mut [u8], count: usize) {
        if count > 1 {
            let middle = self.len(bytes, count / 2);
            let (left, right) = bytes.split_at_mut(middle);
            self.sort(left, count / 2);
            self.sort(right, count - count / 2);
            self.merge(bytes, count / 2, middle);
        }
    }

    /// Merges the `count` records before `middle` with those after it, by moving the middle one of
    /// the former to its place.
    fn merge(self, bytes: &mut [u8], count: usize, middle: usize) {
        if count == 0 || middle == bytes.len() {
            return;
        }
        let pivot = self.len(bytes, count / 2);
        let is_not_less = |rest: &&[u8]| (self.compare)(rest, &bytes[pivot..]).is_ge();
        let end =
            bytes.len() - self.records(&bytes[middle..]).find(is_not_less).map_or(0, <[u8]>::len);
        for part in [pivot..middle, middle..end, pivot..end] {
            bytes[part].reverse();
        }
        let (before, rest) = bytes.split_at_mut(pivot + end - middle);
        let pivot_len = self.len(rest, 1);
        self.merge(before, count / 2, pivot);
        self.merge(&mut rest[pivot_len..], (count - 1) / 2, middle - pivot - pivot_len);
    }
}
