//! Lists, maps, tables and sets. Every member is reached in constant time.

use super::compare::key_rank;
use super::{Ari, Primitive};
use crate::ari::layout::tag;
use crate::tape::{self, Node};

/// A run of ARIs.
#[derive(Clone, Copy)]
pub struct Items<'a>(pub(super) tape::Indexed<'a>);

impl<'a> Items<'a> {
    /// The item at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Ari<'a>> {
        self.0.get(index).map(Ari)
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = Ari<'a>;

    #[inline]
    fn next(&mut self) -> Option<Ari<'a>> {
        self.0.next().map(Ari)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for Items<'_> {}

/// The keys and values of a map, in the bytewise order of the encoded keys.
#[derive(Clone, Copy)]
pub struct Entries<'a>(pub(super) tape::Indexed<'a>);

impl<'a> Entries<'a> {
    /// The key and value at `index`.
    pub fn get(&self, index: usize) -> Option<(Ari<'a>, Ari<'a>)> {
        let key = index.checked_mul(2)?;
        Some((Ari(self.0.get(key)?), Ari(self.0.get(key + 1)?)))
    }

    /// Each key, and then its value.
    #[inline]
    pub(in crate::ari) fn keys_and_values(self) -> Items<'a> {
        Items(self.0)
    }

    /// The value of `key`, in logarithmic time.
    pub fn lookup(&self, key: Primitive) -> Option<Ari<'a>> {
        let (wanted, mut low, mut high) = (key_rank(key), 0, self.len());
        while low < high {
            let middle = low + (high - low) / 2;
            let (key, value) = self.get(middle)?;
            match key_rank(key.primitive()?).cmp(&wanted) {
                core::cmp::Ordering::Less => low = middle + 1,
                core::cmp::Ordering::Equal => return Some(value),
                core::cmp::Ordering::Greater => high = middle,
            }
        }
        None
    }
}

impl<'a> Iterator for Entries<'a> {
    type Item = (Ari<'a>, Ari<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((Ari(self.0.next()?), Ari(self.0.next()?)))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len() / 2, Some(self.0.len() / 2))
    }
}

impl ExactSizeIterator for Entries<'_> {}

#[inline]
fn after_fields(mut items: tape::Indexed, fields: usize) -> tape::Indexed {
    items.split_off_first(fields);
    items
}

/// A table.
#[derive(Clone, Copy)]
pub struct Table<'a>(pub(super) Node<'a>);

impl<'a> Table<'a> {
    /// How many cells each row has.
    #[inline]
    pub fn columns(self) -> u64 {
        self.0.first_word()
    }

    /// All cells, row after row.
    #[inline]
    pub fn cells(self) -> Items<'a> {
        Items(after_fields(self.0.items(), 1))
    }

    /// The columns of a table that has rows, which are then no more than its cells.
    fn row_len(self) -> usize {
        self.columns().try_into().unwrap_or(usize::MAX)
    }

    /// How many rows there are.
    pub fn row_count(self) -> usize {
        self.cells().len().checked_div(self.row_len()).unwrap_or(0)
    }

    /// The row at `index`.
    pub fn row(self, index: usize) -> Option<Items<'a>> {
        let mut rest = after_fields(self.cells().0, index.checked_mul(self.row_len())?);
        (rest.len() > 0).then(|| Items(rest.split_off_first(self.row_len())))
    }

    /// The cell in a row and a column.
    #[inline]
    pub fn cell(self, row: usize, column: usize) -> Option<Ari<'a>> {
        let row_len = Some(self.row_len()).filter(|&len| column < len)?;
        self.0.item(row.checked_mul(row_len)?.checked_add(1 + column)?).map(Ari)
    }

    /// Each row in turn.
    #[inline]
    pub fn rows(self) -> impl Iterator<Item = Items<'a>> {
        let (mut rest, len) = (self.cells().0, self.row_len());
        core::iter::from_fn(move || (rest.len() > 0).then(|| Items(rest.split_off_first(len))))
    }
}

/// What ties a reporting set to the execution set that caused it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nonce<'a> {
    /// No reports are wanted, or none were asked for.
    Null,
    /// A number.
    Number(u64),
    /// Opaque bytes.
    Bytes(&'a [u8]),
}

impl<'a> Nonce<'a> {
    #[inline]
    fn of(set: Node<'a>) -> Self {
        let node = set.children().field();
        match node.tag() {
            tag::UNSIGNED => Self::Number(node.word()),
            tag::BYTES => Self::Bytes(node.blob()),
            _ => Self::Null,
        }
    }
}

impl<'a> From<Nonce<'a>> for Primitive<'a> {
    fn from(nonce: Nonce<'a>) -> Self {
        match nonce {
            Nonce::Null => Self::Null,
            Nonce::Number(number) => Self::Unsigned(number),
            Nonce::Bytes(bytes) => Self::Bytes(bytes),
        }
    }
}

/// An execution set.
#[derive(Clone, Copy)]
pub struct ExecSet<'a>(pub(super) Node<'a>);

impl<'a> ExecSet<'a> {
    /// The nonce for the reports.
    #[inline]
    pub fn nonce(self) -> Nonce<'a> {
        Nonce::of(self.0)
    }

    /// What is to be executed.
    #[inline]
    pub fn targets(self) -> Items<'a> {
        Items(after_fields(self.0.items(), 1))
    }
}

/// A reporting set.
#[derive(Clone, Copy)]
pub struct RptSet<'a>(pub(super) Node<'a>);

/// One report of a [`RptSet`].
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    /// Nanoseconds after the set's reference time.
    pub time: i64,
    /// What the report is about: an object reference, or an inline template or any other ARI.
    pub source: Ari<'a>,
    /// An AC of the reported values.
    pub items: Ari<'a>,
}

impl<'a> Report<'a> {
    #[inline]
    fn of(node: Node<'a>) -> Self {
        let (time, mut fields) = (node.first_word() as i64, node.children().after_leaf());
        Self { time, source: Ari(fields.field()), items: Ari(fields.field()) }
    }

    /// The reported values.
    #[inline]
    pub fn values(&self) -> Items<'a> {
        Items(self.items.0.items())
    }
}

impl<'a> RptSet<'a> {
    const FIELDS: usize = 2;

    /// The nonce of the execution set that it answers.
    #[inline]
    pub fn nonce(self) -> Nonce<'a> {
        Nonce::of(self.0)
    }

    /// Nanoseconds since 2000-01-01T00:00:00Z.
    #[inline]
    pub fn reference_time(self) -> i64 {
        self.0.children().nth(1).map_or(0, |time| time.word() as i64)
    }

    /// The report at `index`.
    pub fn report(self, index: usize) -> Option<Report<'a>> {
        after_fields(self.0.items(), Self::FIELDS).get(index).map(Report::of)
    }

    /// The reports in the order in which they were given.
    #[inline]
    pub fn reports(self) -> impl ExactSizeIterator<Item = Report<'a>> {
        self.reports_in_order(false)
    }

    /// The reports as given, or else by rising time with ties as given.
    #[inline]
    pub(in crate::ari) fn reports_in_order(
        self,
        by_time: bool,
    ) -> impl ExactSizeIterator<Item = Report<'a>> {
        let items = if by_time { self.items_by_time() } else { self.0.items() };
        after_fields(items, Self::FIELDS).map(Report::of)
    }

    pub(super) fn items_by_time(self) -> tape::Indexed<'a> {
        if Self::is_in_order(self.0) { self.0.items() } else { self.0.sorted_items() }
    }

    pub(in crate::ari) fn is_in_order(set: Node) -> bool {
        after_fields(set.items(), Self::FIELDS).is_sorted_by_key(Self::sort_key)
    }

    /// Keeps the nonce and the reference time in front of the reports.
    pub(in crate::ari) fn sort_key(item: Node) -> i64 {
        if item.tag() == tag::REPORT { item.first_word() as i64 } else { i64::MIN }
    }
}
