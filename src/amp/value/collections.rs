//! TNVs, and runs of structures. Every member is reached in constant time.

use core::fmt;

use super::{Amp, Scalar};
use crate::Text;
use crate::amp::Type;
use crate::amp::layout::{UNTYPED, tag, tnvc};
use crate::tape::{self, Node};

/// A run of structures.
#[derive(Clone, Copy)]
pub struct Structures<'a>(pub(in crate::amp) tape::Indexed<'a>);

impl<'a> Structures<'a> {
    /// The item at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Amp<'a>> {
        self.0.get(index).map(Amp)
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The index of the first TNV that has `name`, in linear time. Case counts.
    pub fn index_of(mut self, name: impl AsRef<[u8]>) -> Option<usize> {
        self.position(|item| {
            item.tnv().and_then(|tnv| tnv.name).is_some_and(|has| has.as_bytes() == name.as_ref())
        })
    }
}

impl<'a> Iterator for Structures<'a> {
    type Item = Amp<'a>;

    #[inline]
    fn next(&mut self) -> Option<Amp<'a>> {
        self.0.next().map(Amp)
    }

    #[inline]
    fn nth(&mut self, index: usize) -> Option<Amp<'a>> {
        self.0.nth(index).map(Amp)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for Structures<'_> {}

impl fmt::Debug for Structures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(*self).finish()
    }
}

/// A type, a name and a value, of which at least one is there (8.2.2.3).
#[derive(Clone, Copy, Debug)]
pub struct Tnv<'a> {
    /// The type. Only a member of a TNVC can be without one.
    pub value_type: Option<Type>,
    /// The name.
    pub name: Option<Text<'a>>,
    /// The value.
    pub content: Option<Content<'a>>,
}

/// The value of a TNV.
#[derive(Clone, Copy, Debug)]
pub enum Content<'a> {
    /// A scalar of the TNV's type.
    Scalar(Scalar<'a>),
    /// The structure that the TNV's type names.
    Structure(Amp<'a>),
    /// One canonical CBOR item, in a TNV that has no type.
    Untyped(&'a [u8]),
}

impl<'a> Tnv<'a> {
    #[inline]
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        let (name, value) = Self::fields(node);
        let name = name.map(|name| Text::from_checked(name.blob()));
        Self { value_type: Self::type_of(node), name, content: value.map(Content::of) }
    }

    #[inline]
    pub(super) fn type_of(node: Node) -> Option<Type> {
        (node.aux() != UNTYPED).then_some(Type(node.aux()))
    }

    pub(super) fn structure_in(node: Node<'a>) -> Option<Amp<'a>> {
        let is_scalar = |value: &Node| matches!(value.tag(), tag::SCALAR | tag::ABSOLUTE_TIME);
        Self::fields(node).1.filter(|value| !is_scalar(value)).map(Amp)
    }

    /// The nodes of the name and of the value.
    #[inline]
    pub(in crate::amp) fn fields(node: Node<'a>) -> (Option<Node<'a>>, Option<Node<'a>>) {
        if node.tag() != tag::TNV {
            return (None, Some(node));
        }
        let mut children = node.children();
        match children.next() {
            Some(name) if name.tag() == tag::STRING => (Some(name), children.next()),
            value => (None, value),
        }
    }

    /// The flags of a TNVC whose members are all like `node`.
    #[inline]
    pub(in crate::amp) fn shape(node: Node) -> u8 {
        let (name, value) = Tnv::fields(node);
        Self::type_of(node).map_or(0, |_| tnvc::TYPES)
            | name.map_or(0, |_| tnvc::NAMES)
            | value.map_or(0, |_| tnvc::VALUES)
    }
}

impl<'a> Content<'a> {
    #[inline]
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        match node.tag() {
            tag::SCALAR if node.aux() == UNTYPED => Self::Untyped(node.blob()),
            tag::SCALAR | tag::ABSOLUTE_TIME => Self::Scalar(Scalar::of(node)),
            _ => Self::Structure(Amp(node)),
        }
    }
}

/// A collection of TNVs (8.2.3.1).
#[derive(Clone, Copy, Debug)]
pub struct Tnvc<'a> {
    /// The TNVs.
    pub members: Structures<'a>,
    /// Whether the draft dialect writes it in the mixed form. It must if the members differ in
    /// what they have, and does if it was read or built so.
    pub is_mixed: bool,
}

impl<'a> Tnvc<'a> {
    #[inline]
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        Self { members: Structures(node.items()), is_mixed: node.aux() & tnvc::MIXED != 0 }
    }
}
