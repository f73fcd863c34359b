//! Views of a finished value.

mod compare;
mod containers;
mod invalid;
mod object_pattern;
mod path;

use core::fmt;

pub(super) use compare::{compare_keys, key_rank};
pub use containers::{Entries, ExecSet, Items, Nonce, Report, RptSet, Table};
pub use invalid::Invalid;
pub(super) use invalid::KEPT_FAULTS;
#[cfg(feature = "text")]
pub(super) use object_pattern::part_matches;
pub use object_pattern::{Known, ObjectPattern, Part, Span, Spans};
pub use path::{Id, Namespace, Object, Organization, Path, Reference};

use super::layout::{self, mark, tag};
use super::{Draft, Type};
use crate::error::{Error, Result, error};
use crate::tape::{Node, Tape};
use crate::{Buffer, Text};

/// The nanoseconds in a second.
pub(super) const NANOSECONDS: i64 = 1_000_000_000;
pub(super) const TIME_OUT_OF_RANGE: Error =
    error!(Range, "time does not fit 64 bits of nanoseconds, about 292 years either way");

/// A borrowed ARI: a whole value, or any ARI within one.
///
/// Equality, order and hash ignore the case of names and the order in which map entries, or reports of
/// different times, came. A
/// typed literal differs from an untyped one, an integer from a float and 0.0 from -0.0; NaN
/// equals NaN.
#[derive(Clone, Copy)]
pub struct Ari<'a>(Node<'a>);

/// What an untyped literal can hold, and so can the types NULL to BYTESTR and the private ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Primitive<'a> {
    /// `undefined`, which has no type.
    Undefined,
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// An integer. Those from 0 up are always read as this.
    Unsigned(u64),
    /// An integer. Only those below 0 are read as this.
    Signed(i64),
    /// A float; a REAL32 is widened exactly.
    Float(f64),
    /// A text string.
    Text(Text<'a>),
    /// A byte string.
    Bytes(&'a [u8]),
}

/// The content of an [`Ari`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Value<'a> {
    /// A primitive, typed or not: see [`Ari::literal_type`].
    Primitive(Primitive<'a>),
    /// Nanoseconds since 2000-01-01T00:00:00Z, without leap seconds.
    TimePoint(i64),
    /// Nanoseconds.
    TimeDifference(i64),
    /// The name or number of a parameter.
    Label(Id<Text<'a>>),
    /// One well-formed CBOR item.
    Cbor(&'a [u8]),
    /// A type: its code, or a name that is not registered.
    AriType(Id<Text<'a>>),
    /// A list.
    Ac(Items<'a>),
    /// A map.
    Am(Entries<'a>),
    /// A table.
    Table(Table<'a>),
    /// An execution set.
    ExecSet(ExecSet<'a>),
    /// A reporting set.
    RptSet(RptSet<'a>),
    /// A pattern of objects.
    ObjectPattern(ObjectPattern<'a>),
    /// A reference to an object or to a namespace.
    Reference(Reference<'a>),
    /// No valid ARI. Only decoding under [`Keep::invalid`](super::Keep) gives one.
    Invalid(Invalid<'a>),
}

impl<'a> Ari<'a> {
    #[inline]
    pub(crate) fn from_node(node: Node<'a>) -> Self {
        Self(node)
    }

    /// The value that a reader or builder has left in `buffer`.
    #[inline]
    pub(super) fn in_buffer(buffer: &'a impl Buffer) -> Self {
        Self(Node::at(buffer.bytes(), 0))
    }

    #[inline]
    pub(crate) fn node(self) -> Node<'a> {
        self.0
    }

    /// `/ARITYPE/NULL`.
    #[cfg(feature = "adm")]
    pub(crate) fn null_type() -> Self {
        use crate::tape::{HEAD_LEN, head};
        static NODE: [u8; HEAD_LEN] =
            head(layout::literal(tag::NUMBER, Some(Type::ARITYPE)), 0, 0, HEAD_LEN, 0);
        Self(Node::at(&NODE, 0))
    }

    /// Copies it into `buffer`, replacing what that held.
    pub fn copy_into<B: Buffer>(self, buffer: &mut B) -> Result<Ari<'_>> {
        Tape::new(&mut *buffer, u8::MAX).copy(self.0)?;
        Ok(Ari::in_buffer(buffer))
    }

    /// The type of a typed literal.
    #[inline]
    pub fn literal_type(self) -> Option<Type> {
        layout::literal_type(self.0)
    }

    /// The draft that the value's shape commits it to, or else -09 if it came in that form.
    #[inline]
    pub fn draft(self) -> Option<Draft> {
        match self.0.marks() {
            marks if marks & mark::ONLY_02 != 0 => Some(Draft::V02),
            marks if marks & (mark::ONLY_09 | mark::PREFERS_09) != 0 => Some(Draft::V09),
            _ => None,
        }
    }

    /// Whether any reference in it names a revision.
    pub fn has_revision(self) -> bool {
        self.0.marks() & mark::REVISION != 0
    }

    /// Whether it is or holds a [`Value::Invalid`].
    pub fn has_invalid(self) -> bool {
        self.0.marks() & mark::INVALID != 0
    }

    /// What it holds.
    #[cfg_attr(speed, inline(always))]
    pub fn value(self) -> Value<'a> {
        let node = if self.0.tag() == tag::PRIVATE { self.0.children().field() } else { self.0 };
        let word = node.word();
        let is = |expected| node.kind() == layout::literal(node.tag(), Some(expected));
        match node.tag() {
            tag::NULL => Value::Primitive(Primitive::Null),
            tag::BOOL => Value::Primitive(Primitive::Bool(word != 0)),
            tag::UNSIGNED => Value::Primitive(Primitive::Unsigned(word)),
            tag::NEGATIVE => Value::Primitive(Primitive::Signed(word as i64)),
            tag::FLOAT => Value::Primitive(Primitive::Float(f64::from_bits(word))),
            tag::TEXT => Value::Primitive(Primitive::Text(Text::from_checked(node.blob()))),
            tag::BYTES if is(Type::CBOR) => Value::Cbor(node.blob()),
            tag::BYTES => Value::Primitive(Primitive::Bytes(node.blob())),
            tag::TIME if is(Type::TP) => Value::TimePoint(word as i64),
            tag::TIME => Value::TimeDifference(word as i64),
            tag::NUMBER | tag::NAME if is(Type::LABEL) => Value::Label(Id::of(node)),
            tag::NUMBER | tag::NAME => Value::AriType(Id::of(node)),
            tag::AC => Value::Ac(Items(node.items())),
            tag::AM => Value::Am(Entries(node.items())),
            tag::TBL => Value::Table(Table(node)),
            tag::EXECSET => Value::ExecSet(ExecSet(node)),
            tag::RPTSET => Value::RptSet(RptSet(node)),
            tag::OBJPAT => Value::ObjectPattern(ObjectPattern(node)),
            tag::REFERENCE => Value::Reference(Reference(node)),
            tag::INVALID => Value::Invalid(Invalid(node)),
            _ => Value::Primitive(Primitive::Undefined),
        }
    }

    /// Its primitive, if it holds one.
    #[inline]
    pub fn primitive(self) -> Option<Primitive<'a>> {
        match self.value() {
            Value::Primitive(primitive) => Some(primitive),
            _ => None,
        }
    }

    /// Its reference, if it is one.
    #[inline]
    pub fn reference(self) -> Option<Reference<'a>> {
        (self.0.tag() == tag::REFERENCE).then_some(Reference(self.0))
    }
}

impl fmt::Debug for Ari<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[cfg(all(feature = "text", feature = "alloc"))]
        return fmt::Display::fmt(self, f);
        #[cfg(not(all(feature = "text", feature = "alloc")))]
        f.debug_struct("Ari").field("literal_type", &self.literal_type()).finish_non_exhaustive()
    }
}
