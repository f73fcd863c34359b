//! References and their paths.

use super::Ari;
use crate::ari::Type;
use crate::ari::layout::{self, shape, tag};
use crate::tape::{self, Children, HEAD_LEN, Node};
use crate::{Date, Text};

/// A number or a name. The two never equal each other until one is translated (3.1).
///
/// `N` is [`Text`] everywhere but inside the readers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Id<N> {
    /// An enumeration.
    Number(i64),
    /// A name, with its `!` if it is private.
    Name(N),
}

impl<'a> Id<Text<'a>> {
    #[inline]
    pub(super) fn of(node: Node<'a>) -> Self {
        match node.tag() {
            tag::NAME => Self::Name(Text::from_checked(node.blob())),
            _ => Self::Number(node.word() as i64),
        }
    }

    /// Whether both are the same number, or the same name in any case.
    pub fn is_same_as(&self, other: &Id<Text>) -> bool {
        match (self, other) {
            (Self::Number(a), Id::Number(b)) => a == b,
            (Self::Name(a), Id::Name(b)) => a.as_bytes().eq_ignore_ascii_case(b.as_bytes()),
            _ => false,
        }
    }
}

impl<'a> From<&'a str> for Id<Text<'a>> {
    fn from(name: &'a str) -> Self {
        Self::Name(name.into())
    }
}

impl<N> From<i64> for Id<N> {
    fn from(number: i64) -> Self {
        Self::Number(number)
    }
}

/// The organization of a [`Namespace`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Organization<N> {
    /// Draft -02, where the model alone is the namespace: `//model/`.
    Absent,
    /// That of the resolving context: `../model/`.
    Inherited,
    /// `//organization/model/`.
    Given(Id<N>),
}

/// An ADM or an ODM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Namespace<N> {
    /// Who defines the model.
    pub organization: Organization<N>,
    /// The model; in draft -02, the whole namespace ID.
    pub model: Id<N>,
    /// The revision of an ADM.
    pub revision: Option<Date>,
}

/// An object within a namespace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Object<N> {
    /// A negative code.
    pub object_type: Type,
    /// Its name, or its number among the objects of that type.
    pub id: Id<N>,
}

/// What a reference points to.
///
/// A `Path<Text>` borrows its names, and is what values give and builders take. Text can spell a
/// name with escapes, so `FromStr` gives a `Path<String>`, whose `as_path` borrows from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Path<N> {
    /// `None` for `./`, the namespace of the resolving context.
    pub namespace: Option<Namespace<N>>,
    /// `None` for a reference to the namespace itself.
    pub object: Option<Object<N>>,
}

/// A reference to an object, with its parameters, or to a namespace.
#[derive(Clone, Copy)]
pub struct Reference<'a>(pub(super) Node<'a>);

impl<'a> Reference<'a> {
    /// What it points to.
    pub fn path(self) -> Path<Text<'a>> {
        self.read_path(&mut self.0.children())
    }

    /// The parameters, as an AC or an AM. No parameters are the same as an empty AC (4.3).
    pub fn parameters(self) -> Ari<'a> {
        static EMPTY: [u8; HEAD_LEN] = tape::head(layout::AC, 0, 1, HEAD_LEN, 0);
        self.parts().1.unwrap_or(Ari(Node::at(&EMPTY, 0)))
    }

    /// The type of the object, or `None` for a namespace.
    #[inline]
    pub fn object_type(self) -> Option<Type> {
        Some(Type((self.0.word() >> 32) as i32)).filter(|code| code.0 < 0)
    }

    /// Whether it starts with `./` or `../`.
    #[inline]
    pub fn is_relative(self) -> bool {
        self.0.word() & (shape::MODEL | shape::INHERITS_ORGANIZATION) != shape::MODEL
    }

    /// The path, and the parameters if there are any.
    #[cfg_attr(speed, inline(always))]
    pub(in crate::ari) fn parts(self) -> (Path<Text<'a>>, Option<Ari<'a>>) {
        let mut fields = self.0.children();
        (self.read_path(&mut fields), fields.next().map(Ari))
    }

    #[cfg_attr(speed, inline(always))]
    fn read_path(self, fields: &mut Children<'a>) -> Path<Text<'a>> {
        let has = |part| self.0.word() & part != 0;
        let mut path = Path { namespace: None, object: None };
        if has(shape::MODEL) {
            let organization = match (has(shape::ORGANIZATION), has(shape::INHERITS_ORGANIZATION)) {
                (true, _) => Organization::Given(Id::of(fields.field())),
                (false, true) => Organization::Inherited,
                (false, false) => Organization::Absent,
            };
            let model = Id::of(fields.field());
            let revision = has(shape::REVISION).then(|| Date::from_word(fields.field().word()));
            path.namespace = Some(Namespace { organization, model, revision });
        }
        if let Some(object_type) = self.object_type() {
            path.object = Some(Object { object_type, id: Id::of(fields.field()) });
        }
        path
    }
}
