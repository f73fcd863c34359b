//! The flat form in which every value is kept.
//!
//! A value is a tree of nodes laid out in one run of bytes, each parent before its children. All
//! offsets are relative to the node that holds them, so any subtree is a complete value: it can
//! be handed out as a slice, and copied as bytes.
//!
//! ```text
//! node   = head body
//! head   = tag:u8 aux:u8 marks:u8 height:u8 size:u32 word:u64
//!
//! leaf     no body                         word is the value
//! blob     bytes, then a NUL               word is the length
//! record   children                        word is the codec's
//! list     children, then offset:u32 each  word is the count
//! ```
//!
//! `tag` and `aux` mean what the codec says. `marks` are facts that hold for a node if they hold
//! for any descendant, and `height` counts the nesting levels within it; both spare a walk. The
//! form is native-endian and never leaves the process.

mod calls;
pub(crate) mod family;
mod fnv;
mod node;
mod sort;
mod write;

pub(crate) use calls::Calls;
pub(crate) use fnv::Fnv;
pub(crate) use node::{Children, Indexed, Node};
pub(crate) use sort::sort;
pub(crate) use write::{NOT_CLOSED, NOTHING_APPENDED, Progress, TOO_DEEP, Tape};

pub(crate) const HEAD_LEN: usize = 16;
const TAG: usize = 0;
const AUX: usize = 1;
pub(crate) const MARKS: usize = 2;
const HEIGHT: usize = 3;
const SIZE: usize = 4;
const WORD: usize = 8;

const SLOT_LEN: usize = size_of::<u32>();

/// The one mark that is not the codec's. On a finished node it is left to whoever owns the
/// memory, and is never inherited or copied.
pub(crate) const RESERVED_MARK: u8 = 0x80;

/// What a node is, in the codec's terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct NodeKind {
    pub aux: u8,
    pub tag: u8,
}

impl NodeKind {
    pub const fn new(tag: u8, aux: u8) -> Self {
        Self { aux, tag }
    }
}

#[inline]
const fn field<const N: usize>(head: &[u8; HEAD_LEN], at: usize) -> [u8; N] {
    match head.split_at(at).1.first_chunk() {
        Some(field) => *field,
        None => [0; N],
    }
}

#[inline]
pub(crate) const fn head(
    kind: NodeKind,
    marks: u8,
    height: u8,
    size: usize,
    word: u64,
) -> [u8; HEAD_LEN] {
    let mut head = [0; HEAD_LEN];
    (head[TAG], head[AUX], head[MARKS], head[HEIGHT]) = (kind.tag, kind.aux, marks, height);
    let (size_field, word_field) = head.split_at_mut(SIZE).1.split_at_mut(WORD - SIZE);
    size_field.copy_from_slice(&(size as u32).to_ne_bytes());
    word_field.copy_from_slice(&word.to_ne_bytes());
    head
}

/// The `size` of the node that starts with `head`.
#[inline]
pub(crate) const fn size_of_node(head: &[u8; HEAD_LEN]) -> usize {
    u32::from_ne_bytes(field(head, SIZE)) as usize
}

/// Offsets are below 2 GiB. Their 32 bits tell the compiler that one bounds check is enough.
#[inline]
const fn head_range(offset: u32) -> core::ops::Range<usize> {
    offset as usize..offset as usize + HEAD_LEN
}

#[inline]
fn head_at(bytes: &[u8], offset: u32) -> Option<&[u8; HEAD_LEN]> {
    bytes.get(head_range(offset))?.first_chunk()
}
