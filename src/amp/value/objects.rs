//! Object identifiers, and the structures of section 8.4.

use super::{Amp, Group, Structures};
use crate::amp::layout::{INTEGER, ari, tag};
use crate::amp::{AdmObject, Nickname, Position, Time, Type};
use crate::tape::Node;

/// All of an object's ARI but its parameters (8.3.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identity<'a> {
    /// The type of the object.
    pub object_type: Type,
    /// The ADM and collection that hold it.
    pub nickname: Option<Nickname>,
    /// With a nickname, a [`Position`]; otherwise whatever its issuer chose.
    pub name: &'a [u8],
    /// Who defined it, if no ADM does. An integer shows here as its decimal digits, and
    /// [`Amp::issuer`] tells it from a string.
    pub issuer: Option<&'a [u8]>,
    /// What tells it from others of that issuer and name.
    pub tag: Option<&'a [u8]>,
}

impl<'a> Identity<'a> {
    /// An object that has only a type and a name.
    pub const fn new(object_type: Type, name: &'a [u8]) -> Self {
        Self { object_type, nickname: None, name, issuer: None, tag: None }
    }

    /// Where in an ADM it is, if it has a nickname that fits its type and a [`Position`] as name.
    pub fn in_adm(&self) -> Option<AdmObject> {
        let (nickname, position) = (self.nickname?, Position::read(self.name)?);
        let collection = nickname.collection().ok()?;
        (collection.object_type() == self.object_type).then_some(AdmObject {
            adm: nickname.adm(),
            collection,
            position,
        })
    }

    #[inline]
    pub(super) fn type_of(object: Node) -> Type {
        Type(object.aux() & ari::TYPE)
    }
}

/// Who defined an object. No string equals an integer, and each dialect has only one of the two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Issuer<'a> {
    /// A byte string.
    Bytes(&'a [u8]),
    /// An integer, as ION 3.6 and 3.7 have it.
    Number(u64),
}

impl<'a> Amp<'a> {
    /// Its issuer, if it is the ARI of an object that has one.
    pub fn issuer(self) -> Option<Issuer<'a>> {
        if self.0.tag() != tag::OBJECT || self.0.aux() & ari::ISSUER == 0 {
            return None;
        }
        let field = self.0.children().skip(1).find(|field| field.tag() == tag::STRING)?;
        let append = |number: u64, digit: &u8| number * 10 + u64::from(digit - b'0');
        Some(match field.aux() {
            INTEGER => Issuer::Number(field.blob().iter().fold(0, append)),
            _ => Issuer::Bytes(field.blob()),
        })
    }
}

/// An ARI that identifies an object.
#[derive(Clone, Copy, Debug)]
pub struct Object<'a> {
    /// Which object it is.
    pub identity: Identity<'a>,
    /// A TNVC. None differs from an empty one.
    pub parameters: Option<Amp<'a>>,
}

impl<'a> Object<'a> {
    #[inline]
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        let (has, mut fields) = (|flag| node.aux() & flag != 0, node.children());
        let name = fields.field().blob();
        let parameters = has(ari::PARAMETERS).then(|| Amp(fields.field()));
        let identity = Identity {
            object_type: Identity::type_of(node),
            nickname: has(ari::NICKNAME).then_some(Nickname(node.word())),
            name,
            issuer: has(ari::ISSUER).then(|| fields.field().blob()),
            tag: has(ari::TAG).then(|| fields.field().blob()),
        };
        Self { identity, parameters }
    }
}

/// An expression (8.2.3.3).
#[derive(Clone, Copy, Debug)]
pub struct Expression<'a> {
    /// The type of its value.
    pub result: Type,
    /// An AC of its operands and operators, in postfix order.
    pub postfix: Amp<'a>,
}

impl<'a> Expression<'a> {
    #[inline]
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        Self { result: Type(node.aux()), postfix: Amp(node.children().field()) }
    }
}

/// A report (8.4.7).
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    /// The ARI that says what the entries are.
    pub template: Amp<'a>,
    /// When it was made, if it says so itself.
    pub time: Option<Time>,
    /// A TNVC of the reported values.
    pub entries: Amp<'a>,
}

impl<'a> Report<'a> {
    /// When it was made: its own time, or else that of the group that carried it.
    pub fn time_in(&self, group: &Group) -> Time {
        self.time.unwrap_or(group.time)
    }

    #[inline]
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        let mut fields = node.children();
        let time = fields.next().filter(|time| time.tag() != tag::NO_TIME).map(Time::of);
        Self { time, template: Amp(fields.field()), entries: Amp(fields.field()) }
    }
}

/// A table (8.4.10).
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    /// The ARI that says what the columns are.
    pub template: Amp<'a>,
    /// A TNVC for each row.
    pub rows: Structures<'a>,
}

impl<'a> Table<'a> {
    #[inline]
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        let mut items = node.items();
        Self { template: Amp(items.field()), rows: Structures(items) }
    }
}

/// A macro (8.4.4) or a report template (8.4.6).
#[derive(Clone, Copy, Debug)]
pub struct Definition<'a> {
    /// The ARI that it defines.
    pub id: Amp<'a>,
    /// An AC of what it runs or reports.
    pub items: Amp<'a>,
}

impl<'a> Definition<'a> {
    #[inline]
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        let mut fields = node.children();
        Self { id: Amp(fields.field()), items: Amp(fields.field()) }
    }
}

/// A variable (8.4.12).
#[derive(Clone, Copy, Debug)]
pub struct Variable<'a> {
    /// The ARI that it defines.
    pub id: Amp<'a>,
    /// A TNV.
    pub value: Amp<'a>,
}

impl<'a> Variable<'a> {
    #[inline]
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        let Definition { id, items: value } = Definition::of(node);
        Self { id, value }
    }
}

/// A state-based rule (8.4.8).
#[derive(Clone, Copy, Debug)]
pub struct StateRule<'a> {
    /// The ARI that it defines.
    pub id: Amp<'a>,
    /// When the condition is first evaluated.
    pub start: Time,
    /// An EXPR.
    pub condition: Amp<'a>,
    /// How often the condition may be evaluated; 0 for no limit.
    pub max_evaluations: u64,
    /// How often the action may run; 0 for no limit.
    pub max_firings: u64,
    /// An AC of what it runs.
    pub action: Amp<'a>,
}

impl<'a> StateRule<'a> {
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        let mut fields = node.children();
        Self {
            start: Time::of(fields.field()),
            max_evaluations: fields.field().word(),
            max_firings: fields.field().word(),
            id: Amp(fields.field()),
            condition: Amp(fields.field()),
            action: Amp(fields.field()),
        }
    }
}

/// A time-based rule (8.4.11).
#[derive(Clone, Copy, Debug)]
pub struct TimeRule<'a> {
    /// The ARI that it defines.
    pub id: Amp<'a>,
    /// When the action first runs.
    pub start: Time,
    /// The seconds between runs.
    pub period: u64,
    /// How often the action may run; 0 for no limit.
    pub max_firings: u64,
    /// An AC of what it runs.
    pub action: Amp<'a>,
}

impl<'a> TimeRule<'a> {
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        let mut fields = node.children();
        Self {
            start: Time::of(fields.field()),
            period: fields.field().word(),
            max_firings: fields.field().word(),
            id: Amp(fields.field()),
            action: Amp(fields.field()),
        }
    }
}
