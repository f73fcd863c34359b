//! Reading a finished value.

use super::{AUX, HEAD_LEN, HEIGHT, MARKS, NodeKind, RESERVED_MARK, SLOT_LEN, TAG, WORD};
use super::{field, size_of_node};

/// A node with everything below it.
#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    bytes: &'a [u8],
}

impl<'a> Node<'a> {
    /// Stands in for a child that a [`Tape`](super::Tape) always writes, so that reading has no
    /// way to panic.
    pub const ABSENT: Self = Self { bytes: &[0; HEAD_LEN] };

    #[cold]
    fn absent() -> Self {
        Self::ABSENT
    }

    /// The node at the start of `bytes`, if there is one.
    #[inline]
    pub fn first(bytes: &'a [u8]) -> Option<Self> {
        let bytes = bytes.get(..size_of_node(bytes.first_chunk()?))?;
        bytes.first_chunk::<HEAD_LEN>().map(|_| Self { bytes })
    }

    /// The node that fills `bytes`.
    #[cfg(feature = "ffi")]
    #[inline]
    pub fn whole(bytes: &'a [u8]) -> Self {
        Self { bytes }
    }

    /// The node at `offset`, where one was written.
    #[inline]
    pub fn at(bytes: &'a [u8], offset: usize) -> Self {
        bytes.get(offset..).and_then(Self::first).unwrap_or_else(Self::absent)
    }

    #[inline]
    pub fn as_bytes(self) -> &'a [u8] {
        self.bytes
    }

    #[inline]
    fn head(self) -> &'a [u8; HEAD_LEN] {
        self.bytes.first_chunk().unwrap_or_else(absent_head)
    }

    #[inline]
    fn body(self) -> &'a [u8] {
        self.bytes.get(HEAD_LEN..).unwrap_or_default()
    }

    #[inline]
    pub fn tag(self) -> u8 {
        self.head()[TAG]
    }

    #[inline]
    pub fn aux(self) -> u8 {
        self.head()[AUX]
    }

    #[inline]
    pub fn kind(self) -> NodeKind {
        NodeKind::new(self.tag(), self.aux())
    }

    #[inline]
    pub fn marks(self) -> u8 {
        self.head()[MARKS] & !RESERVED_MARK
    }

    #[inline]
    pub fn height(self) -> u8 {
        self.head()[HEIGHT]
    }

    #[inline]
    pub fn word(self) -> u64 {
        u64::from_ne_bytes(field(self.head(), WORD))
    }

    /// The bytes of a blob. A NUL follows them.
    #[inline]
    pub fn blob(self) -> &'a [u8] {
        self.bytes.get(HEAD_LEN..self.bytes.len().wrapping_sub(1)).unwrap_or_default()
    }

    /// The children of a record.
    #[inline]
    pub fn children(self) -> Children<'a> {
        Children(self.body())
    }

    /// The children of a list with one index, in the order in which they were written.
    #[inline]
    pub fn members(self) -> Children<'a> {
        let end = self.bytes.len().wrapping_sub(self.word() as usize * SLOT_LEN);
        Children(self.bytes.get(HEAD_LEN..end).unwrap_or_default())
    }

    /// The children of a list, in the order of its index.
    #[inline]
    pub fn items(self) -> Indexed<'a> {
        self.index(0)
    }

    /// One of [`items`](Self::items).
    #[inline]
    pub fn item(self, index: usize) -> Option<Self> {
        let slots_from_end = (self.word() as usize).checked_sub(index)?;
        let slot = self.bytes.get(self.bytes.len().wrapping_sub(slots_from_end * SLOT_LEN)..)?;
        Self::first(self.bytes.get(u32::from_ne_bytes(*slot.first_chunk()?) as usize..)?)
    }

    /// The word of the first child, which must be there.
    #[inline]
    pub fn first_word(self) -> u64 {
        let word = self.bytes.get(HEAD_LEN + WORD..).and_then(<[u8]>::first_chunk);
        word.map_or(0, |word| u64::from_ne_bytes(*word))
    }

    /// The children of a list, in the order of the index that
    /// [`add_sorted_index`](super::Tape::add_sorted_index) gave it.
    pub fn sorted_items(self) -> Indexed<'a> {
        self.index(1)
    }

    #[inline]
    fn index(self, indexes_after_it: usize) -> Indexed<'a> {
        let len = self.word() as usize * SLOT_LEN;
        let end = self.bytes.len().saturating_sub(len * indexes_after_it);
        let slots = self.bytes.get(end.saturating_sub(len)..end).unwrap_or_default();
        Indexed { list: self.bytes, slots: slots.as_chunks().0 }
    }
}

#[cold]
fn absent_head<'a>() -> &'a [u8; HEAD_LEN] {
    &[0; HEAD_LEN]
}

/// Nodes that lie one after another.
#[derive(Clone, Copy)]
pub(crate) struct Children<'a>(pub(super) &'a [u8]);

impl<'a> Children<'a> {
    #[inline]
    pub fn only(node: Node<'a>) -> Self {
        Self(node.bytes)
    }

    /// The nodes after the next, which is a leaf.
    #[inline]
    pub fn after_leaf(self) -> Self {
        Self(self.0.get(HEAD_LEN..).unwrap_or_default())
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// The next child of a record that is known to have one.
    #[inline]
    pub fn field(&mut self) -> Node<'a> {
        self.next().unwrap_or_else(Node::absent)
    }
}

impl<'a> Iterator for Children<'a> {
    type Item = Node<'a>;

    #[inline]
    fn next(&mut self) -> Option<Node<'a>> {
        let node = Node::first(self.0)?;
        self.0 = &self.0[node.bytes.len()..];
        Some(node)
    }
}

/// A run of a list's children, each reached in constant time.
#[derive(Clone, Copy)]
pub(crate) struct Indexed<'a> {
    list: &'a [u8],
    slots: &'a [[u8; SLOT_LEN]],
}

impl<'a> Indexed<'a> {
    #[inline]
    pub fn get(&self, index: usize) -> Option<Node<'a>> {
        Node::first(self.list.get(u32::from_ne_bytes(*self.slots.get(index)?) as usize..)?)
    }

    /// Splits off the first `count` items, or all if there are fewer.
    #[inline]
    pub fn split_off_first(&mut self, count: usize) -> Self {
        let (first, rest) = self.slots.split_at(count.min(self.slots.len()));
        self.slots = rest;
        Self { slots: first, ..*self }
    }

    /// The next item of a list that is known to have one.
    #[inline]
    pub fn field(&mut self) -> Node<'a> {
        self.next().unwrap_or_else(Node::absent)
    }
}

impl<'a> Iterator for Indexed<'a> {
    type Item = Node<'a>;

    #[inline]
    fn next(&mut self) -> Option<Node<'a>> {
        let node = self.get(0);
        self.slots.split_off_first()?;
        node
    }

    #[inline]
    fn nth(&mut self, index: usize) -> Option<Node<'a>> {
        self.split_off_first(index);
        self.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.slots.len(), Some(self.slots.len()))
    }
}

impl ExactSizeIterator for Indexed<'_> {}
