//! Semantic types (draft-ietf-dtn-amm-07, 3.3). Section numbers here are those of that draft.
//!
//! A type is itself an ARI, and so is the description of an object: maps whose keys are the
//! keywords of YANG. `docs/writing-a-model.md` gives their grammar, `grammar` enforces it, and the
//! views in this file rely on it. A typedef is found by its name each time that it is used.

mod checker;
mod constraints;
mod containers;
mod expression;
mod grammar;
mod inspect;
mod keys;
mod purpose;
mod refusal;
mod regexp;
mod scalar;
#[cfg(feature = "text")]
mod showing;
#[cfg(feature = "agent")]
pub(super) mod standalone;
mod unions;

pub(super) use checker::{AnyBuffer, Checked, Checker, HAS_INVALID, LEVELS_PER_CONTAINER, Mode};
pub(super) use constraints::{applies, is_constraint};
#[cfg(feature = "loaders")]
pub(super) use grammar::{absolute, nesting};
#[cfg(feature = "text")]
pub(super) use inspect::name_of_number;
pub(super) use keys::column_of;
pub(super) use purpose::Purpose;
pub(super) use refusal::{Refusal, is_mismatch};
pub(super) use regexp::check_pattern;
#[cfg(feature = "text")]
pub(super) use showing::in_order;

use crate::Text;
use crate::ari::{Ari, Flow, Id, Items, Primitive, Type, Value};
use crate::tape::Node;

/// The keys of descriptions, members and types.
pub(super) mod key {
    pub const PARAMETERS: &str = "parameters";
    pub const OPERANDS: &str = "operands";
    pub const RESULT: &str = "result";
    pub const INIT_VALUE: &str = "init-value";
    pub const ABSTRACT: &str = "abstract";
    /// Values of variables and rules, which are only kept.
    pub const SETTINGS: [&str; 8] = [
        "init-expr",
        "action",
        "condition",
        "min-interval",
        "max-count",
        "init-enabled",
        "start",
        "period",
    ];

    pub const NAME: &str = "name";
    pub const DEFAULT: &str = "default";

    pub const TYPE: &str = "type";
    pub const RANGE: &str = "range";
    pub const LENGTH: &str = "length";
    pub const PATTERN: &str = "pattern";
    pub const INVERTED_PATTERN: &str = "inverted-pattern";
    pub const ENUM: &str = "enum";
    pub const BIT: &str = "bit";
    pub const BASE: &str = "base";
    pub const UNITS: &str = "units";
    pub const DISPLAY_HINT: &str = "display-hint";
    pub const CDDL: &str = "cddl";

    pub const ULIST: &str = "ulist";
    pub const DLIST: &str = "dlist";
    pub const SEQ: &str = "seq";
    pub const UMAP: &str = "umap";
    pub const TBLT: &str = "tblt";
    pub const UNION: &str = "union";
    pub const MIN_ELEMENTS: &str = "min-elements";
    pub const MAX_ELEMENTS: &str = "max-elements";
    pub const KEYS: &str = "keys";
    pub const VALUES: &str = "values";
    pub const KEY: &str = "key";
    pub const UNIQUE: &str = "unique";

    /// The ends of a range that are those of its type.
    pub const MIN: &str = "min";
    pub const MAX: &str = "max";
}

/// The value that lies at the start of `bytes`.
pub(super) fn stored(bytes: &[u8]) -> Ari<'_> {
    Ari::from_node(Node::at(bytes, 0))
}

/// What a map has for `key`.
#[inline(never)] // Its iterators stay off the stack of a recursion.
pub(super) fn property<'a>(map: Ari<'a>, key: &str) -> Option<Ari<'a>> {
    properties(map).find(|(name, _)| name.as_bytes() == key.as_bytes()).map(|(_, value)| value)
}

/// The entries of a map whose keys are text.
pub(super) fn properties(map: Ari<'_>) -> impl Iterator<Item = (Text<'_>, Ari<'_>)> {
    let entries = match map.value() {
        Value::Am(entries) => Some(entries),
        _ => None,
    };
    entries.into_iter().flatten().filter_map(|(key, value)| Some((text(key)?, value)))
}

pub(super) fn list(ari: Ari<'_>) -> Option<Items<'_>> {
    match ari.value() {
        Value::Ac(items) => Some(items),
        _ => None,
    }
}

pub(super) fn text(ari: Ari<'_>) -> Option<Text<'_>> {
    match ari.primitive()? {
        Primitive::Text(text) => Some(text),
        _ => None,
    }
}

pub(super) fn integer(value: Primitive) -> Option<i128> {
    match value {
        Primitive::Unsigned(value) => Some(value.into()),
        Primitive::Signed(value) => Some(value.into()),
        _ => None,
    }
}

pub(super) fn is_true(ari: Ari) -> bool {
    ari.primitive() == Some(Primitive::Bool(true))
}

pub(super) fn is_undefined(ari: Ari) -> bool {
    ari.primitive() == Some(Primitive::Undefined)
}

/// In the parameters of a reference `undefined` asks for the default, so those do not count.
pub(super) fn holds_undefined(value: Ari) -> bool {
    !value.visit(|inner, _| match inner.reference() {
        _ if is_undefined(inner) => Flow::Stop,
        Some(_) => Flow::Skip,
        None => Flow::Continue,
    })
}

/// The type of a parameter, a column or a value: a built-in type, a typedef, or a list, map, table
/// or union of others. It displays in a few words, such as `list of counter64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SemanticType<'a>(pub(super) Ari<'a>);

/// What a type is made of. Constraints, bounds and keys are further properties of the type.
#[derive(Clone, Copy)]
pub(super) enum Shape<'a> {
    BuiltIn(Type),
    /// A reference to a TYPEDEF. The tables of an agent have the map of its type in its place.
    Typedef(Ari<'a>),
    UniformList(SemanticType<'a>),
    Sequence(SemanticType<'a>),
    DiverseList(Items<'a>),
    /// A map that may have the types of the keys and of the values.
    UniformMap(Ari<'a>),
    Table(Members<'a>),
    Union(Items<'a>),
}

impl<'a> SemanticType<'a> {
    /// The ARI that describes it.
    pub fn as_ari(self) -> Ari<'a> {
        self.0
    }

    /// The type that an ARITYPE or a reference to a TYPEDEF stands for.
    pub(super) fn named(name: Ari<'a>) -> Option<Self> {
        Shape::named(name).map(|_| Self(name))
    }

    pub(super) fn property(self, key: &str) -> Option<Ari<'a>> {
        property(self.0, key)
    }

    pub(super) fn shape(self) -> Shape<'a> {
        self.checked_shape().unwrap_or(Shape::BuiltIn(Type::LITERAL))
    }

    fn checked_shape(self) -> Option<Shape<'a>> {
        Shape::named(self.0).or_else(|| properties(self.0).find_map(Shape::of))
    }

    /// The type at `index` of a diverse list.
    #[inline(never)] // The shape stays off the stack of a recursion.
    fn diverse_item(self, index: usize) -> Option<Self> {
        match self.shape() {
            Shape::DiverseList(all) => all.get(index).map(Self),
            _ => None,
        }
    }

    /// The type of the items of a sequence.
    #[inline(never)] // The shape stays off the stack of a recursion.
    pub(super) fn sequence_item(self) -> Option<Self> {
        if let Shape::Sequence(item) = self.shape() { Some(item) } else { None }
    }

    /// The least and the greatest number of items or rows.
    pub(super) fn bounds(self) -> (usize, usize) {
        let count = |key| {
            let count = integer(self.property(key)?.primitive()?)?;
            Some(count.try_into().unwrap_or(usize::MAX))
        };
        (count(key::MIN_ELEMENTS).unwrap_or(0), count(key::MAX_ELEMENTS).unwrap_or(usize::MAX))
    }
}

impl<'a> Shape<'a> {
    /// The built-in type that all its values have. A union has none, nor an unknown typedef.
    fn built_in(self) -> Option<Type> {
        match self {
            Self::BuiltIn(built_in) => Some(built_in),
            Self::UniformList(_) | Self::Sequence(_) | Self::DiverseList(_) => Some(Type::AC),
            Self::UniformMap(_) => Some(Type::AM),
            Self::Table(_) => Some(Type::TBL),
            Self::Typedef(_) | Self::Union(_) => None,
        }
    }

    fn named(name: Ari<'a>) -> Option<Self> {
        match name.value() {
            Value::AriType(Id::Number(code)) => Some(Self::BuiltIn(Type(code as i32))),
            Value::Reference(to) if to.object_type() == Some(Type::TYPEDEF) => {
                Some(Self::Typedef(name))
            }
            _ => None,
        }
    }

    fn of((key, value): (Text, Ari<'a>)) -> Option<Self> {
        match key.as_str() {
            key::TYPE if matches!(value.value(), Value::Am(_)) => Some(Self::Typedef(value)),
            key::TYPE => Self::named(value),
            key::ULIST => Some(Self::UniformList(SemanticType(value))),
            key::SEQ => Some(Self::Sequence(SemanticType(value))),
            key::DLIST => list(value).map(Self::DiverseList),
            key::UMAP => Some(Self::UniformMap(value)),
            key::TBLT => Some(Self::Table(Members::of(Some(value)))),
            key::UNION => list(value).map(Self::Union),
            _ => None,
        }
    }
}

/// The name of a member that is none. Like every name that C borrows, it has a NUL after it.
const NAMELESS: Text = Text::from_checked(b"\0".split_at(0).0);

/// A formal parameter, an operand, a result or a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member<'a> {
    /// Its name.
    pub name: Text<'a>,
    /// Its type. Without one it takes any value.
    pub value_type: Option<SemanticType<'a>>,
    /// The default of a parameter, as the model gives it.
    pub default: Option<Ari<'a>>,
}

impl<'a> Member<'a> {
    pub(super) fn of(map: Ari<'a>) -> Self {
        Self {
            name: property(map, key::NAME).and_then(text).unwrap_or(NAMELESS),
            value_type: property(map, key::TYPE).map(SemanticType),
            default: property(map, key::DEFAULT),
        }
    }

    pub(super) fn is_named(&self, name: Text) -> bool {
        Id::Name(self.name).is_same_as(&Id::Name(name))
    }
}

/// Members in their order, each reached in constant time.
#[derive(Clone, Copy)]
pub struct Members<'a>(Option<Items<'a>>);

impl<'a> Members<'a> {
    pub(super) fn of(members: Option<Ari<'a>>) -> Self {
        Self(members.and_then(list))
    }

    /// The member at `index`.
    pub fn get(&self, index: usize) -> Option<Member<'a>> {
        self.0?.get(index).map(Member::of)
    }
}

impl<'a> Iterator for Members<'a> {
    type Item = Member<'a>;

    fn next(&mut self) -> Option<Member<'a>> {
        self.0.as_mut()?.next().map(Member::of)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.map_or((0, Some(0)), |items| items.size_hint())
    }
}

impl ExactSizeIterator for Members<'_> {}

impl core::fmt::Debug for Members<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_list().entries(*self).finish()
    }
}
