//! Views of a finished value.

mod collections;
mod compare;
mod convert;
mod messages;
mod objects;
mod scalar;

use core::fmt;

pub use collections::{Content, Structures, Tnv, Tnvc};
pub use messages::{Body, Flags, Group, Message, Opcode, Recipients};
pub use objects::{Definition, Expression, Identity, Issuer, Object, Report, StateRule, Table};
pub use objects::{TimeRule, Variable};
pub use scalar::Scalar;
pub(crate) use scalar::{mismatch, out_of_range};

use super::layout::{UNTYPED, tag};
use super::{Kind, Type};
use crate::Buffer;
use crate::error::Result;
use crate::tape::{Node, Tape};

/// A borrowed AMP structure: a whole value, or any structure within one.
///
/// Equality and hash go by meaning, so the dialect that a value came in does not count, nor
/// whether a TNVC is written as mixed. Types do count, 0.0 differs from -0.0, and NaN equals NaN.
/// A date before 2017-09-09 equals the delay that ION 4.1.3 takes its number for.
#[derive(Clone, Copy)]
pub struct Amp<'a>(pub(super) Node<'a>);

/// The content of an [`Amp`].
#[derive(Clone, Copy, Debug)]
pub enum Value<'a> {
    /// An ARI that is a value of a primitive type.
    Literal(Scalar<'a>),
    /// An ARI that identifies an object.
    Object(Object<'a>),
    /// A type, a name and a value.
    Tnv(Tnv<'a>),
    /// A collection of TNVs.
    Tnvc(Tnvc<'a>),
    /// A collection of ARIs.
    Ac(Structures<'a>),
    /// An expression.
    Expr(Expression<'a>),
    /// A report.
    Rpt(Report<'a>),
    /// A table.
    Tbl(Table<'a>),
    /// A report template.
    Rptt(Definition<'a>),
    /// A macro.
    Mac(Definition<'a>),
    /// A variable.
    Var(Variable<'a>),
    /// A state-based rule.
    Sbr(StateRule<'a>),
    /// A time-based rule.
    Tbr(TimeRule<'a>),
    /// A message.
    Message(Message<'a>),
    /// A message group.
    Group(Group<'a>),
}

impl<'a> Amp<'a> {
    #[cfg(feature = "ffi")]
    #[inline]
    pub(crate) fn from_node(node: Node<'a>) -> Self {
        Self(node)
    }

    #[cfg(feature = "ffi")]
    #[inline]
    pub(crate) fn node(self) -> Node<'a> {
        self.0
    }

    /// The value that a reader or builder has left in `buffer`.
    #[inline]
    pub(super) fn in_buffer(buffer: &'a impl Buffer) -> Self {
        Self(Node::at(buffer.bytes(), 0))
    }

    /// Copies it into `buffer`, replacing what that held.
    pub fn copy_into<B: Buffer>(self, buffer: &mut B) -> Result<Amp<'_>> {
        Tape::new(&mut *buffer, u8::MAX).copy(self.0)?;
        Ok(Amp::in_buffer(buffer))
    }

    /// Which structure it is.
    #[inline]
    pub fn kind(self) -> Kind {
        match self.0.tag() {
            tag::LITERAL | tag::OBJECT => Kind::Ari,
            tag::TNVC => Kind::Tnvc,
            tag::AC => Kind::Ac,
            tag::EXPR => Kind::Expr,
            tag::RPT => Kind::Rpt,
            tag::TBL => Kind::Tbl,
            tag::RPTT => Kind::Rptt,
            tag::MAC => Kind::Mac,
            tag::VAR => Kind::Var,
            tag::SBR => Kind::Sbr,
            tag::TBR => Kind::Tbr,
            tag::MESSAGE => Kind::Message,
            tag::GROUP => Kind::Group,
            _ => Kind::Tnv,
        }
    }

    /// What it holds.
    pub fn value(self) -> Value<'a> {
        let node = self.0;
        match self.kind() {
            Kind::Ari => {
                self.object().map_or_else(|| Value::Literal(Scalar::of(node)), Value::Object)
            }
            Kind::Tnv => Value::Tnv(Tnv::of(node)),
            Kind::Tnvc => Value::Tnvc(Tnvc::of(node)),
            Kind::Ac => Value::Ac(Structures(node.items())),
            Kind::Expr => Value::Expr(Expression::of(node)),
            Kind::Rpt => Value::Rpt(Report::of(node)),
            Kind::Tbl => Value::Tbl(Table::of(node)),
            Kind::Rptt => Value::Rptt(Definition::of(node)),
            Kind::Mac => Value::Mac(Definition::of(node)),
            Kind::Var => Value::Var(Variable::of(node)),
            Kind::Sbr => Value::Sbr(StateRule::of(node)),
            Kind::Tbr => Value::Tbr(TimeRule::of(node)),
            Kind::Message => Value::Message(Message::of(node)),
            Kind::Group => Value::Group(Group::of(node)),
        }
    }

    /// Its object, if it is an ARI that is no literal.
    pub fn object(self) -> Option<Object<'a>> {
        (self.0.tag() == tag::OBJECT).then(|| Object::of(self.0))
    }

    /// Its type, name and value, if it is a TNV.
    #[inline]
    pub fn tnv(self) -> Option<Tnv<'a>> {
        (self.kind() == Kind::Tnv).then(|| Tnv::of(self.0))
    }

    /// The type in the first octet of an ARI: that of its object, or else LIT.
    #[inline]
    pub fn ari_type(self) -> Option<Type> {
        match self.0.tag() {
            tag::LITERAL => Some(Type::LIT),
            tag::OBJECT => Some(Identity::type_of(self.0)),
            _ => None,
        }
    }

    /// The type of a TNV if it has one, of a literal's value, or of an ARI's object.
    #[cfg(feature = "ffi")]
    #[inline]
    pub(crate) fn own_type(self) -> Option<Option<Type>> {
        match self.0.tag() {
            tag::OBJECT => Some(self.ari_type()),
            tag::LITERAL => Some(Some(Type(self.0.aux()))),
            _ => (self.kind() == Kind::Tnv).then(|| Tnv::type_of(self.0)),
        }
    }

    /// The scalar of a literal or of a TNV. An untyped value gives the widest scalar that its
    /// CBOR item fits, if there is one.
    pub fn scalar(self) -> Option<Scalar<'a>> {
        let node = if self.0.tag() == tag::TNV { Tnv::fields(self.0).1? } else { self.0 };
        match node.tag() {
            tag::SCALAR if node.aux() == UNTYPED => Scalar::from_cbor(node.blob()),
            tag::LITERAL if self.0.tag() == tag::TNV => None,
            tag::SCALAR | tag::ABSOLUTE_TIME | tag::LITERAL => Some(Scalar::of(node)),
            _ => None,
        }
    }

    /// The usual case of [`scalar`](Self::scalar): a literal, or a typed value without a name.
    #[cfg_attr(speed, inline(always))]
    pub(crate) fn bare_scalar(self) -> Option<Scalar<'a>> {
        let is_scalar = matches!(self.0.tag(), tag::SCALAR | tag::ABSOLUTE_TIME | tag::LITERAL);
        if is_scalar && self.0.aux() != UNTYPED { Some(Scalar::of(self.0)) } else { None }
    }

    /// The TNV in a row and a column, if it is a table that has one there.
    #[inline]
    pub fn cell(self, row: usize, column: usize) -> Option<Self> {
        // The template comes before the rows.
        let index = row.checked_add(1).filter(|_| self.0.tag() == tag::TBL)?;
        self.0.item(index)?.item(column).map(Self)
    }

    /// The structure that is its value, if it is a TNV that has one, or else itself.
    #[inline]
    pub(crate) fn through_tnv(self) -> Self {
        if self.0.tag() == tag::TNV { Tnv::structure_in(self.0).unwrap_or(self) } else { self }
    }

    /// The ARI that heads it: the template of a report or table, or the ID of a definition.
    pub fn id(self) -> Option<Self> {
        match self.value() {
            Value::Rpt(Report { template, .. }) | Value::Tbl(Table { template, .. }) => {
                Some(template)
            }
            Value::Rptt(Definition { id, .. })
            | Value::Mac(Definition { id, .. })
            | Value::Var(Variable { id, .. })
            | Value::Sbr(StateRule { id, .. })
            | Value::Tbr(TimeRule { id, .. }) => Some(id),
            _ => None,
        }
    }

    /// The TNVC or AC that it is or that it holds: an object's parameters, an expression's terms,
    /// a report's entries, the items of a template or macro, a rule's action, a message's controls.
    #[inline]
    pub fn collection(self) -> Option<Self> {
        let is_collection = |node: &Node| matches!(node.tag(), tag::TNVC | tag::AC);
        match self.0.tag() {
            record if tag::has_fields(record) => self.0.children().find(is_collection),
            _ => Some(self.0).filter(is_collection),
        }
        .map(Self)
    }

    /// The members of its [`collection`](Self::collection), or else the rows of a table, the
    /// reports or tables of a message, or the messages of a group. Anything else has none.
    #[inline]
    pub fn items(self) -> Structures<'a> {
        match self.0.tag() {
            tag::TNVC | tag::AC => Structures(self.0.items()),
            _ => self.items_within(),
        }
    }

    fn items_within(self) -> Structures<'a> {
        match self.0.tag() {
            tag::TBL => Table::of(self.0).rows,
            tag::GROUP => Group::of(self.0).messages,
            record if tag::has_fields(record) => {
                let list =
                    self.0.children().find(|n| matches!(n.tag(), tag::TNVC | tag::AC | tag::SET));
                Structures(list.unwrap_or(Node::ABSENT).items())
            }
            _ => Structures(Node::ABSENT.items()),
        }
    }
}

impl fmt::Debug for Amp<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}
