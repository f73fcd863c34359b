//! OBJPAT values (draft -09, 3.2.1), and matching one part of any pattern.

use super::{Ari, Id, Organization};
use crate::Text;
use crate::ari::Type;
use crate::ari::layout::tag;
use crate::tape::Node;

/// The numbers from `min` to `max`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The least.
    pub min: i32,
    /// The greatest.
    pub max: i32,
}

impl Span {
    pub(in crate::ari) const LEN: usize = 8;

    pub(in crate::ari) fn to_bytes(self) -> [u8; Self::LEN] {
        (i64::from(self.min) << 32 | i64::from(self.max as u32)).to_be_bytes()
    }

    pub(in crate::ari) fn from_bytes(bytes: [u8; Self::LEN]) -> Self {
        let both = i64::from_be_bytes(bytes);
        Self { min: (both >> 32) as i32, max: both as i32 }
    }
}

/// One or more spans that ascend, and neither touch nor overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spans<'a>(&'a [[u8; Span::LEN]]);

impl Spans<'_> {
    /// The span at `index`.
    pub fn get(&self, index: usize) -> Option<Span> {
        self.0.get(index).copied().map(Span::from_bytes)
    }

    /// Whether a span holds `number`, in logarithmic time.
    pub fn contains(&self, number: i64) -> bool {
        let below = self.0.partition_point(|&span| i64::from(Span::from_bytes(span).max) < number);
        self.get(below).is_some_and(|span| i64::from(span.min) <= number)
    }
}

impl Iterator for Spans<'_> {
    type Item = Span;

    fn next(&mut self) -> Option<Span> {
        self.0.split_off_first().copied().map(Span::from_bytes)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len(), Some(self.0.len()))
    }
}

impl ExactSizeIterator for Spans<'_> {}

/// What one segment of a path must be. `S` yields [`Span`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part<'a, S = Spans<'a>> {
    /// Anything.
    Any,
    /// This name, in any case.
    Name(Text<'a>),
    /// A number in one of these spans.
    Numbers(S),
}

impl<'a> Part<'a> {
    fn of(node: Node<'a>) -> Self {
        match node.tag() {
            tag::NAME => Self::Name(Text::from_checked(node.blob())),
            tag::SPANS => Self::Numbers(Spans(node.blob().as_chunks().0)),
            _ => Self::Any,
        }
    }
}

/// What is known of one segment of an object's path: its name, its number, or both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Known<'a> {
    /// The name, if known.
    pub name: Option<Text<'a>>,
    /// The number, if known.
    pub number: Option<i64>,
}

impl<'a> From<Id<Text<'a>>> for Known<'a> {
    fn from(id: Id<Text<'a>>) -> Self {
        match id {
            Id::Name(name) => Self { name: Some(name), number: None },
            Id::Number(number) => Self { name: None, number: Some(number) },
        }
    }
}

impl From<Type> for Known<'_> {
    fn from(registered: Type) -> Self {
        Self { name: registered.name().map(Text::from), number: Some(registered.0.into()) }
    }
}

pub(in crate::ari) fn part_matches(part: Node, segment: Known) -> bool {
    match part.tag() {
        tag::NAME => segment.name.is_some_and(|n| n.as_bytes().eq_ignore_ascii_case(part.blob())),
        tag::NUMBER => segment.number == Some(part.word() as i64),
        tag::SPANS => segment.number.is_some_and(|n| Spans(part.blob().as_chunks().0).contains(n)),
        _ => true,
    }
}

/// An OBJPAT literal.
#[derive(Clone, Copy)]
pub struct ObjectPattern<'a>(pub(in crate::ari) Node<'a>);

impl<'a> ObjectPattern<'a> {
    /// Its parts: organization, model, object type and object.
    pub fn parts(self) -> [Part<'a>; 4] {
        let mut parts = self.0.items();
        core::array::from_fn(|_| Part::of(parts.field()))
    }

    /// Whether `ari` is an absolute object reference of draft -09 that fits all four parts. Its
    /// revision and parameters do not count.
    pub fn matches(self, ari: Ari) -> bool {
        let Some(path) = ari.reference().map(|reference| reference.path()) else { return false };
        let (Some(namespace), Some(object)) = (path.namespace, path.object) else { return false };
        let Organization::Given(organization) = namespace.organization else { return false };
        let segments = [
            organization.into(),
            namespace.model.into(),
            object.object_type.into(),
            object.id.into(),
        ];
        self.0.items().zip(segments).all(|(part, segment)| part_matches(part, segment))
    }
}
