//! What a description or a type may hold, and giving an object its description.

use core::ops::Range;

use super::{SemanticType, Shape, integer, key, list, properties, stored, text};
use crate::adm::fill::invalid;
use crate::adm::lookup::object_in;
use crate::adm::store::Owner;
use crate::adm::{Model, ModelEntry, Names, ObjectEntry, Registry};
use crate::ari::{self, Ari, Object, Options, Organization, Primitive, Type, Value};
use crate::error::{Diagnosis, ErrorKind, Result, bail};
use crate::{Buffer, Limits, SliceBuffer, Text};

/// The levels that a description may have beyond the nesting limit. They are what it takes to get
/// from an object to the constraints of a union in a column.
const OWN_LEVELS: u8 = 8;

/// Writes a description for a model's object to the start of a room.
type Write<'w> = &'w mut dyn FnMut(ModelEntry, &mut [u8]) -> Result<(), Diagnosis>;

/// The options under which a description is read or built, given the nesting limit of values.
pub(in crate::adm) fn nesting(depth: u8) -> Options {
    let mut options = Options::DEFAULT;
    options.limits.depth = depth.saturating_add(OWN_LEVELS);
    options
}

impl<B: Buffer> Registry<B> {
    /// Says what an object that has been added takes and gives. `description` is an AM:
    ///
    /// ```text
    /// /AM/(parameters=/AC/(/AM/(name=level,type=/ARITYPE/BYTE,default=50)))
    /// ```
    ///
    /// `docs/writing-a-model.md` lists the keys. Relative references are resolved against `model`,
    /// and the typedefs that it names may be added later. An object has one description, which may
    /// be given again.
    pub fn describe(
        &mut self,
        model: &Model,
        object_type: Type,
        name: &str,
        description: Ari,
    ) -> Result<(), Diagnosis> {
        let (object, options) = (self.object_owner(model, object_type, name)?, nesting(self.depth));
        self.describe_by(object, description.node().as_bytes().len(), &mut |model, room| {
            resolve(room, description, model, &options)
        })
    }

    /// Like [`describe`](Self::describe), from the binary form. It takes no memory but its own.
    pub fn describe_cbor(
        &mut self,
        model: &Model,
        object_type: Type,
        name: &str,
        cbor: &[u8],
    ) -> Result<(), Diagnosis> {
        let (object, options) = (self.object_owner(model, object_type, name)?, nesting(self.depth));
        self.describe_by(object, cbor.len(), &mut |model, room| {
            let (resolved, decoded) = room.split_at_mut(room.len() / 2);
            let mut decoded = SliceBuffer::new(decoded);
            resolve(resolved, ari::decode(&mut decoded, cbor, &options)?, model, &options)
        })
    }

    fn object_owner(
        &self,
        model: &Model,
        object_type: Type,
        name: &str,
    ) -> Result<Owner, Diagnosis> {
        Ok(object_in(self.meant_by(model)?, &Object { object_type, id: name.into() })?.as_owner())
    }

    /// Gives `object` the description that `write` leaves at the start of a room.
    pub(in crate::adm) fn describe_by(
        &mut self,
        object: Owner,
        guess: usize,
        write: Write,
    ) -> Result<(), Diagnosis> {
        let mut make = |names: Names, room: &mut [u8]| -> Result<Range<usize>, _> {
            write(ObjectEntry(names.record(object)).model(), room)?;
            check_description(stored(room))?;
            Ok(0..stored(room).node().as_bytes().len())
        };
        if !self.attach(object, guess, &mut make, |a, b| stored(a) == stored(b))? {
            let name = self.names().record(object).name();
            return Err(invalid("another description is already known for ").with(name));
        }
        Ok(())
    }
}

/// Copies `ari` to the start of `room`, with its references made absolute.
fn resolve(
    room: &mut [u8],
    ari: Ari,
    model: ModelEntry,
    options: &Options,
) -> Result<(), Diagnosis> {
    let (home, mut buffer) = (model.model().namespace(), SliceBuffer::new(room));
    ari::map_paths(&mut buffer, ari, options, |path| Ok(absolute(path, home))).map(drop)
}

/// A path to a typedef keeps to the revision of `home`. The others may be sent to an agent, which
/// knows no revisions.
pub(in crate::adm) fn absolute<'a>(
    mut path: ari::Path<Text<'a>>,
    home: ari::Namespace<Text<'a>>,
) -> ari::Path<Text<'a>> {
    let is_typedef = path.object.is_some_and(|object| object.object_type == Type::TYPEDEF);
    let revision = home.revision.filter(|_| is_typedef);
    let namespace = path.namespace.get_or_insert(ari::Namespace { revision, ..home });
    if namespace.organization == Organization::Inherited {
        namespace.organization = home.organization;
    }
    path
}

impl<'a> SemanticType<'a> {
    /// Takes an ARITYPE, a reference to a TYPEDEF, or an AM such as
    /// `/AM/(ulist=/ARITYPE/UINT,max-elements=3)`. `docs/writing-a-model.md` lists the keys.
    pub fn new(ari: Ari<'a>) -> Result<Self, Diagnosis> {
        Self::within(ari, Limits::DEFAULT)
    }

    pub(crate) fn within(ari: Ari<'a>, limits: Limits) -> Result<Self, Diagnosis> {
        if ari.node().height() > nesting(limits.depth).limits.depth {
            bail!(Limit, "the type nests deeper than the limit");
        }
        check_type(ari).map(|()| Self(ari)).map_err(|flaw| flaw.diagnosis(ErrorKind::Argument))
    }

    /// For the calls that only look a part up, which find none in what is no type.
    #[cfg(feature = "ffi")]
    pub(crate) fn unchecked(ari: Ari<'a>) -> Self {
        Self(ari)
    }
}

fn check_description(description: Ari) -> Result<(), Diagnosis> {
    if description.has_invalid() {
        return Err(super::HAS_INVALID.into());
    }
    let checked = check_map(description, &|name, value| match name {
        key::PARAMETERS | key::OPERANDS => check_each(value, check_member),
        key::RESULT => check_member(value),
        key::TYPE => check_type(value),
        key::BASE => check_each(value, check_ident),
        key::ABSTRACT => require(matches!(value.primitive(), Some(Primitive::Bool(_))), "a BOOL"),
        _ => allow(name == key::INIT_VALUE || key::SETTINGS.contains(&name)),
    });
    checked.map_err(|flaw| flaw.diagnosis(ErrorKind::Invalid))
}

/// What was expected, or else that the key does not belong; and the innermost key.
#[derive(Clone, Copy)]
struct Flaw<'a> {
    expected: Option<&'static str>,
    key: Option<Text<'a>>,
}

impl Flaw<'_> {
    #[cold]
    fn diagnosis(self, kind: ErrorKind) -> Diagnosis {
        let subject =
            self.key.iter().fold(Diagnosis::new(kind, 0), |start, key| start.with(key).with(": "));
        match self.expected {
            Some(expected) => subject.with("expected ").with(expected),
            None => subject.with("this key does not belong here"),
        }
    }
}

type Validity<'a> = Result<(), Flaw<'a>>;

fn require<'a>(holds: bool, expected: &'static str) -> Validity<'a> {
    if holds { Ok(()) } else { Err(Flaw { expected: Some(expected), key: None }) }
}

fn allow<'a>(belongs: bool) -> Validity<'a> {
    if belongs { Ok(()) } else { Err(Flaw { expected: None, key: None }) }
}

fn check_map<'a>(map: Ari<'a>, check: &dyn Fn(&str, Ari<'a>) -> Validity<'a>) -> Validity<'a> {
    let is_map = matches!(map.value(), Value::Am(all) if all.len() == properties(map).count());
    require(is_map, "an AM whose keys are text")?;
    properties(map).try_for_each(|(key, value)| {
        check(key.as_str(), value).map_err(|flaw| Flaw { key: flaw.key.or(Some(key)), ..flaw })
    })
}

fn check_each<'a>(items: Ari<'a>, check: fn(Ari<'a>) -> Validity<'a>) -> Validity<'a> {
    list(items).map_or(require(false, "an AC"), |mut items| items.try_for_each(check))
}

fn check_member(member: Ari<'_>) -> Validity<'_> {
    check_map(member, &|name, value| match name {
        key::NAME => check_text(value),
        key::TYPE => check_type(value),
        _ => allow(name == key::DEFAULT),
    })?;
    require(super::property(member, key::NAME).is_some(), "a name")
}

fn check_type(ari: Ari<'_>) -> Validity<'_> {
    let is_for_agents =
        |shape: &Shape| matches!(shape, Shape::Typedef(it) if it.reference().is_none());
    let Some(shape) = SemanticType(ari).checked_shape().filter(|it| !is_for_agents(it)) else {
        return require(false, "an ARITYPE, a TYPEDEF, or an AM that describes a type");
    };
    if Shape::named(ari).is_some() {
        return Ok(());
    }
    check_map(ari, &|name, value| match (shape, name) {
        (Shape::BuiltIn(_) | Shape::Typedef(_), _) => check_constraint(name, value),
        (Shape::UniformList(_), key::ULIST) | (Shape::Sequence(_), key::SEQ) => check_type(value),
        (Shape::DiverseList(_), key::DLIST) | (Shape::Union(_), key::UNION) => {
            check_each(value, check_type)
        }
        (Shape::UniformMap(_), key::UMAP) => check_map(value, &|name, value| {
            allow(matches!(name, key::KEYS | key::VALUES)).and_then(|()| check_type(value))
        }),
        (Shape::Table(_), key::TBLT) => check_each(value, check_member),
        (Shape::Table(_), key::KEY) => check_text(value),
        (Shape::Table(_), key::UNIQUE) => check_each(value, check_text),
        (
            Shape::UniformList(_) | Shape::Sequence(_) | Shape::Table(_),
            key::MIN_ELEMENTS | key::MAX_ELEMENTS,
        ) => require(matches!(value.primitive(), Some(Primitive::Unsigned(_))), "a count"),
        _ => allow(false),
    })
}

fn check_constraint<'a>(name: &str, value: Ari<'a>) -> Validity<'a> {
    match name {
        key::RANGE | key::LENGTH => {
            check_each(value, check_end)?;
            let ends = list(value).map_or(0, |ends| ends.len());
            require(ends > 0 && ends.is_multiple_of(2), "pairs of a least and a greatest value")
        }
        key::PATTERN | key::INVERTED_PATTERN => check_each(value, check_text),
        key::ENUM => check_map(value, &|_, number| {
            require(number.primitive().and_then(integer).is_some(), "an integer")
        }),
        key::BIT => check_map(value, &|_, position| {
            let is_bit = matches!(position.primitive(), Some(Primitive::Unsigned(0..64)));
            require(is_bit, "a position from 0 to 63")
        }),
        key::BASE => check_each(value, check_ident),
        key::DISPLAY_HINT => check_ident(value),
        key::UNITS | key::CDDL => check_text(value),
        _ => allow(name == key::TYPE && Shape::named(value).is_some()),
    }
}

fn check_end(end: Ari<'_>) -> Validity<'_> {
    let is_end = match end.primitive() {
        Some(Primitive::Text(word)) => matches!(word.as_str(), key::MIN | key::MAX),
        Some(Primitive::Unsigned(_) | Primitive::Signed(_) | Primitive::Float(_)) => true,
        _ => false,
    };
    require(is_end, "a number, min or max")
}

fn check_text(ari: Ari<'_>) -> Validity<'_> {
    require(text(ari).is_some(), "text")
}

fn check_ident(ari: Ari<'_>) -> Validity<'_> {
    let object_type = ari.reference().and_then(|reference| reference.object_type());
    require(object_type == Some(Type::IDENT), "a reference to an IDENT")
}
