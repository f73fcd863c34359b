//! Writing a value, node by node.

use core::cmp::Ordering;

use super::sort::sort;
use super::{
    AUX, Children, HEAD_LEN, HEIGHT, MARKS, Node, NodeKind, RESERVED_MARK, SIZE, SLOT_LEN,
};
use super::{TAG, WORD, head, head_at, head_range, size_of_node};
use crate::buffer::{Buffer, MAX_LEN, Source};
use crate::error::{Error, Result, error};

/// Says of a container that is still open that it counts as a nesting level.
const LEVEL: u8 = RESERVED_MARK;
const NO_PARENT: usize = MAX_LEN;
pub(crate) const TOO_DEEP: Error = error!(Limit, "containers nest deeper than the limit");
pub(crate) const NOT_CLOSED: Error = error!(Argument, "a container has not been closed");
pub(crate) const NOTHING_APPENDED: Error = error!(Argument, "nothing has been appended");

/// Appends nodes to a buffer.
///
/// There is no separate stack. Until a container is closed, its head holds the offset of its
/// parent in place of its size, and the parent's marks and height so far in place of its own.
pub(crate) struct Tape<B> {
    buffer: B,
    innermost: usize,
    marks: u8,
    height: u8,
    levels_left: u8,
}

/// How far a tape has been written.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    end: usize,
    innermost: usize,
    /// What the innermost container's head held, where it can still be made a level.
    outer_marks: u8,
    marks: u8,
    height: u8,
    levels_left: u8,
}

impl<B: Buffer> Tape<B> {
    /// Empties `buffer` for a value of at most `depth` levels.
    #[inline]
    pub fn new(mut buffer: B, depth: u8) -> Self {
        buffer.truncate(0);
        Self { buffer, innermost: NO_PARENT, marks: 0, height: 0, levels_left: depth }
    }

    /// Starts again, with the same buffer.
    pub fn reset(&mut self, depth: u8) {
        self.buffer.truncate(0);
        (self.innermost, self.marks, self.height, self.levels_left) = (NO_PARENT, 0, 0, depth);
    }

    pub fn progress(&self) -> Progress {
        let Self { innermost, marks, height, levels_left, .. } = *self;
        let outer_marks = self.head_at(innermost).map_or(0, |head| head[MARKS]);
        Progress { end: self.end(), innermost, outer_marks, marks, height, levels_left }
    }

    /// Whether the container that was innermost at `progress` is still open. That must be asked
    /// after each one that is closed, before another is opened.
    pub fn is_within(&self, progress: &Progress) -> bool {
        progress.innermost == NO_PARENT && progress.end == 0
            || (progress.innermost..NO_PARENT).contains(&self.innermost)
    }

    /// Takes back all that was written since `progress`, which it [is within](Self::is_within).
    pub fn go_back(&mut self, progress: &Progress) {
        self.buffer.truncate(progress.end);
        (self.innermost, self.levels_left) = (progress.innermost, progress.levels_left);
        (self.marks, self.height) = (progress.marks, progress.height);
        if let Some(head) = self.open_head_mut() {
            head[MARKS] = progress.outer_marks;
        }
    }

    /// The buffer: for the bytes of a blob that has been started, or as scratch space.
    #[inline]
    pub fn buffer(&mut self) -> &mut B {
        &mut self.buffer
    }

    #[cfg(feature = "ffi")]
    pub fn shared_buffer(&self) -> &B {
        &self.buffer
    }

    /// The offset that the next node will have.
    #[inline]
    pub fn end(&self) -> usize {
        self.buffer.bytes().len()
    }

    /// The finished node at `offset`.
    #[inline]
    pub fn node(&self, offset: usize) -> Node<'_> {
        Node::at(self.buffer.bytes(), offset)
    }

    /// The value that a builder has made in so many `calls`, if it is complete.
    pub fn built(&self, calls: usize) -> Result<Node<'_>> {
        if self.open_kind().is_some() {
            return Err(NOT_CLOSED.at(calls));
        }
        if self.end() == 0 {
            return Err(NOTHING_APPENDED.at(calls));
        }
        Ok(self.node(0))
    }

    #[cfg_attr(speed, inline(always))]
    pub fn leaf(&mut self, kind: NodeKind, word: u64) -> Result<()> {
        self.buffer.append(&head(kind, 0, 0, HEAD_LEN, word))
    }

    /// Fills in the leaf at `offset`, whose value was not known when it was written.
    #[cfg(feature = "amp")]
    #[inline]
    pub fn set_leaf(&mut self, offset: usize, kind: NodeKind, word: u64) {
        let leaf = &mut self.buffer.bytes_mut()[offset..][..HEAD_LEN];
        leaf.copy_from_slice(&head(kind, 0, 0, HEAD_LEN, word));
    }

    /// How many more levels may be opened.
    pub fn levels_left(&self) -> u8 {
        self.levels_left
    }

    /// Gives the innermost open container a height that its children do not show. That must be no
    /// more than the levels left.
    pub fn set_open_height(&mut self, levels: u8) {
        self.height = levels;
    }

    /// Writes a blob, and returns its bytes.
    #[cfg_attr(speed, inline(always))]
    pub fn blob(&mut self, kind: NodeKind, source: impl Source) -> Result<&[u8]> {
        let Some(bytes) = source.as_plain() else { return self.decoded_blob(kind, source) };
        let (start, len) = (self.end() + HEAD_LEN, bytes.len());
        self.buffer.append_three([
            &head(kind, 0, 0, HEAD_LEN + len + 1, len as u64),
            bytes,
            &[0],
        ])?;
        Ok(self.buffer.bytes().get(start..start + len).unwrap_or_default())
    }

    #[cold]
    fn decoded_blob(&mut self, kind: NodeKind, source: impl Source) -> Result<&[u8]> {
        let start = self.start_blob(kind)?;
        source.append_to(&mut self.buffer)?;
        self.finish_blob(start)
    }

    /// Starts a blob whose bytes the caller appends to the [`buffer`](Self::buffer).
    #[inline]
    pub fn start_blob(&mut self, kind: NodeKind) -> Result<usize> {
        let start = self.end();
        self.leaf(kind, 0)?;
        Ok(start)
    }

    #[inline]
    pub fn finish_blob(&mut self, start: usize) -> Result<&[u8]> {
        self.buffer.append(&[0])?;
        let (head, body) = self.buffer.bytes_mut()[start..].split_at_mut(HEAD_LEN);
        let len = body.len() - 1;
        head[SIZE..WORD].copy_from_slice(&((HEAD_LEN + body.len()) as u32).to_ne_bytes());
        head[WORD..].copy_from_slice(&(len as u64).to_ne_bytes());
        Ok(&body[..len])
    }

    /// Appends a finished node, with everything below it.
    pub fn copy(&mut self, node: Node<'_>) -> Result<()> {
        if node.height() > self.levels_left {
            return Err(TOO_DEEP);
        }
        let start = self.end();
        self.buffer.append(node.as_bytes())?;
        self.buffer.bytes_mut()[start + MARKS] = node.marks();
        self.marks |= node.marks();
        self.height = self.height.max(node.height());
        Ok(())
    }

    /// Marks the innermost open container, and so all around it.
    #[inline]
    pub fn mark(&mut self, marks: u8) {
        self.marks |= marks;
    }

    /// Marks the finished node at `offset`, which is a child of the innermost open container.
    pub fn mark_node(&mut self, offset: usize, marks: u8) {
        self.buffer.bytes_mut()[offset + MARKS] |= marks;
        self.mark(marks);
    }

    /// The marks of the innermost open container so far, or else of all that has been written.
    #[inline]
    pub fn marks(&self) -> u8 {
        self.marks
    }

    /// Goes down the finished nodes. `rule` gives the new marks of one and the number of its
    /// children, or `None` to leave it and all below it.
    pub fn remark(&mut self, rule: &dyn Fn(Node) -> Option<(u8, usize)>) {
        fn run(mut nodes: &mut [u8], count: usize, rule: &dyn Fn(Node) -> Option<(u8, usize)>) {
            for _ in 0..count {
                let Some(node) = Node::first(nodes) else { return };
                let (size, change) = (node.as_bytes().len(), rule(node));
                let (node, rest) = nodes.split_at_mut(size);
                if let Some((marks, children)) = change {
                    node[MARKS] = marks;
                    run(&mut node[HEAD_LEN..], children, rule);
                }
                nodes = rest;
            }
        }
        run(self.buffer.bytes_mut(), usize::MAX, rule);
    }

    /// Opens a container that does not count against the nesting limit.
    #[inline]
    pub fn open(&mut self, kind: NodeKind, word: u64) -> Result<()> {
        self.open_as(kind, 0, word)
    }

    /// Opens a container that counts as a nesting level. Every recursion must pass through here.
    #[inline]
    pub fn open_level(&mut self, kind: NodeKind, word: u64) -> Result<()> {
        self.levels_left = self.levels_left.checked_sub(1).ok_or(TOO_DEEP)?;
        self.open_as(kind, LEVEL, word)
    }

    #[inline]
    fn open_as(&mut self, kind: NodeKind, level: u8, word: u64) -> Result<()> {
        let start = self.end();
        self.buffer.append(&head(kind, self.marks | level, self.height, self.innermost, word))?;
        (self.innermost, self.marks, self.height) = (start, 0, 0);
        Ok(())
    }

    /// Makes the innermost open container, which was not one, a nesting level.
    pub fn count_as_level(&mut self) -> Result<()> {
        self.levels_left = self.levels_left.checked_sub(1).ok_or(TOO_DEEP)?;
        self.buffer.bytes_mut()[self.innermost + MARKS] |= LEVEL;
        Ok(())
    }

    /// The kind of the innermost open container.
    #[inline]
    pub fn open_kind(&self) -> Option<NodeKind> {
        self.head_at(self.innermost).map(|head| NodeKind::new(head[TAG], head[AUX]))
    }

    /// The kind of the container around the innermost open one.
    pub fn open_parent_kind(&self) -> Option<NodeKind> {
        let parent = self.head_at(size_of_node(self.head_at(self.innermost)?))?;
        Some(NodeKind::new(parent[TAG], parent[AUX]))
    }

    /// What lies before the innermost open container in the one around it.
    pub fn open_siblings(&self) -> Children<'_> {
        let parent = self.head_at(self.innermost).map_or(NO_PARENT, size_of_node);
        let first = parent.saturating_add(HEAD_LEN);
        Children(self.buffer.bytes().get(first..self.innermost).unwrap_or_default())
    }

    #[inline]
    fn head_at(&self, offset: usize) -> Option<&[u8; HEAD_LEN]> {
        head_at(self.buffer.bytes(), offset as u32)
    }

    #[inline]
    fn open_head_mut(&mut self) -> Option<&mut [u8; HEAD_LEN]> {
        self.buffer.bytes_mut().get_mut(head_range(self.innermost as u32))?.first_chunk_mut()
    }

    /// Changes the kind of the innermost open container.
    #[cfg(any(feature = "text", feature = "amp"))]
    pub fn set_open_kind(&mut self, kind: NodeKind) {
        self.set_kind(self.innermost, kind);
    }

    /// Changes the kind of the node at `offset`.
    pub fn set_kind(&mut self, offset: usize, kind: NodeKind) {
        let head = &mut self.buffer.bytes_mut()[offset..];
        (head[TAG], head[AUX]) = (kind.tag, kind.aux);
    }

    /// Sets `bits` in the word of the innermost open container.
    #[inline]
    pub fn add_to_open_word(&mut self, bits: u64) {
        if let Some(word) = self.open_head_mut().and_then(|head| head.last_chunk_mut()) {
            *word = (u64::from_ne_bytes(*word) | bits).to_ne_bytes();
        }
    }

    /// What the innermost open container holds so far.
    #[inline]
    pub fn open_children(&self) -> Children<'_> {
        Children(&self.buffer.bytes()[self.innermost + HEAD_LEN..])
    }

    /// Closes the innermost container as a record, and returns its offset.
    #[inline]
    pub fn close_record(&mut self) -> usize {
        let (start, end, marks, inner_height) =
            (self.innermost, self.end(), self.marks, self.height);
        let Some(head) = self.open_head_mut() else { return start };
        let (parent, outer_marks, outer_height) = (size_of_node(head), head[MARKS], head[HEIGHT]);
        let level = u8::from(outer_marks & LEVEL != 0);
        (head[MARKS], head[HEIGHT]) = (marks, inner_height + level);
        head[SIZE..WORD].copy_from_slice(&((end - start) as u32).to_ne_bytes());
        self.innermost = parent;
        self.levels_left += level;
        self.marks = marks | outer_marks & !LEVEL;
        self.height = outer_height.max(inner_height + level);
        start
    }

    /// Closes the innermost container, whose word is 0, as a list, and returns its offset.
    #[inline]
    pub fn close_list(&mut self) -> Result<usize> {
        let start = self.innermost;
        self.index_and_close().map(|()| start)
    }

    fn index_and_close(&mut self) -> Result<()> {
        let (start, end) = (self.innermost, self.end());
        let mut child = HEAD_LEN as u32;
        loop {
            // The list cannot be read while it is appended to, so slots are gathered in batches.
            let (mut slots, mut count) = ([[0; SLOT_LEN]; 32], 0);
            let list = &self.buffer.bytes()[start..end];
            for slot in &mut slots {
                let Some(head) = head_at(list, child) else { break };
                *slot = child.to_ne_bytes();
                (child, count) = (child + size_of_node(head) as u32, count + 1);
            }
            self.buffer.append(slots[..count].as_flattened())?;
            if count < slots.len() {
                break;
            }
        }
        self.add_to_open_word(((self.end() - end) / SLOT_LEN) as u64);
        self.close_record();
        Ok(())
    }

    /// Takes back the innermost container, which has no children.
    pub fn discard_empty(&mut self) {
        let outer_height = self.buffer.bytes()[self.innermost + HEIGHT];
        let start = self.close_record();
        self.height = outer_height;
        self.buffer.truncate(start);
    }

    /// Orders the list just closed at `start`, which holds keys and values in turn, by its keys.
    /// Returns whether they are all different.
    pub fn sort_pairs(&mut self, start: usize, compare: fn(Node, Node) -> Ordering) -> bool {
        let index_len = self.node(start).items().len() * SLOT_LEN;
        let list = &mut self.buffer.bytes_mut()[start..];
        let (nodes, index) = list.split_at_mut(list.len() - index_len);
        let (pairs, _) = index.as_chunks_mut::<SLOT_LEN>().0.as_chunks_mut::<2>();
        let is_less = |[a, _]: &[_; 2], [b, _]: &[_; 2]| {
            compare(slot_node(nodes, a), slot_node(nodes, b)).is_lt()
        };
        pairs.is_sorted_by(is_less) || {
            sort(pairs, &is_less);
            pairs.is_sorted_by(is_less)
        }
    }

    /// Gives the list just closed at `start` a second index, in which its items rise by `key`
    /// and ties keep their order. The list must be the last child so far.
    pub fn add_sorted_index(&mut self, start: usize, key: fn(Node) -> i64) -> Result<()> {
        let end = self.end();
        let index_start = end - self.node(start).items().len() * SLOT_LEN;
        for slot in (index_start..end).step_by(SLOT_LEN) {
            let mut copy = [0; SLOT_LEN];
            copy.copy_from_slice(&self.buffer.bytes()[slot..][..SLOT_LEN]);
            self.buffer.append(&copy)?;
        }
        let list = &mut self.buffer.bytes_mut()[start..];
        let size = list.len() as u32;
        list[SIZE..WORD].copy_from_slice(&size.to_ne_bytes());
        let (nodes, index) = list[..end - start].split_at_mut(index_start - start);
        let rank = |slot: &_| (key(slot_node(nodes, slot)), u32::from_ne_bytes(*slot));
        sort(index.as_chunks_mut().0, &|a, b| rank(a) < rank(b));
        Ok(())
    }
}

#[inline]
fn slot_node<'a>(list: &'a [u8], slot: &[u8; SLOT_LEN]) -> Node<'a> {
    Node::at(list, u32::from_ne_bytes(*slot) as usize)
}
