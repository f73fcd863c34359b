//! Models and objects as a registry holds them, and listing them all.

use core::fmt;

use super::lookup::{UNRESOLVED, object_in};
use super::store::{Record, RecordKind};
use super::types::{self, Member, Members, SemanticType, key};
use super::{Definition, Model, Names};
use crate::Text;
use crate::ari::{Ari, Draft, Id, Path, Type};
use crate::error::{Diagnosis, Result, error};

/// One revision of a model in a registry.
#[derive(Clone, Copy)]
pub struct ModelEntry<'a>(pub(super) Record<'a>);

/// An object in a registry.
#[derive(Clone, Copy)]
pub struct ObjectEntry<'a>(pub(super) Record<'a>);

/// Anything that is listed.
#[derive(Clone, Copy)]
pub(crate) enum Entry<'a> {
    Organization(Definition<'a>),
    Model(ModelEntry<'a>),
    Object(ObjectEntry<'a>),
}

impl<'a> Entry<'a> {
    fn of(record: Record<'a>) -> Option<Self> {
        if record.is(RecordKind::Organization) {
            let (names, name) = (record.names(), Id::Name(record.name()));
            let is_first = names.first(record.scope(), name)?.as_owner() == record.as_owner();
            names.organization(name).ok().filter(|_| is_first).map(Self::Organization)
        } else if record.first_revision().is(RecordKind::Model) {
            Some(Self::Model(ModelEntry(record)))
        } else {
            record.object_type().map(|_| Self::Object(ObjectEntry(record)))
        }
    }
}

impl<'a> Names<'a> {
    fn entries(self) -> impl Iterator<Item = Entry<'a>> {
        self.records_from(0).filter_map(Entry::of)
    }

    /// The entry after `cursor`, which is 0 at first, and the cursor after that.
    #[cfg(feature = "ffi")]
    pub(crate) fn entry_after(self, cursor: usize) -> Result<(Entry<'a>, usize)> {
        let stray = error!(Argument, "the cursor does not belong to this registry");
        let last = cursor.checked_sub(1).map(|offset| self.record_at(offset).ok_or(stray));
        let mut records = self.records_from(last.transpose()?.map_or(0, Record::end));
        let next = records.find_map(|record| Some((Entry::of(record)?, record.offset() + 1)));
        next.ok_or(error!(NotFound, "the registry has no more entries"))
    }

    /// Every organization, in the order in which they were added.
    pub fn organizations(self) -> impl Iterator<Item = Definition<'a>> {
        self.entries().filter_map(|entry| match entry {
            Entry::Organization(organization) => Some(organization),
            _ => None,
        })
    }

    /// Every revision of every model, in the order in which they were added.
    pub fn models(self) -> impl Iterator<Item = ModelEntry<'a>> {
        self.entries().filter_map(|entry| match entry {
            Entry::Model(model) => Some(model),
            _ => None,
        })
    }

    /// Every object of every model, in the order in which they were added.
    pub fn objects(self) -> impl Iterator<Item = ObjectEntry<'a>> {
        self.entries().filter_map(|entry| match entry {
            Entry::Object(object) => Some(object),
            _ => None,
        })
    }

    /// The draft that all its models are of, if it has any and they agree.
    pub fn draft(self) -> Option<Draft> {
        let mut drafts = self.models().map(|model| match model.0.first_revision().owner() {
            Some(_organization) => Draft::V09,
            None => Draft::V02,
        });
        drafts.next().filter(|&first| drafts.all(|other| other == first))
    }

    /// The object that `path` stands for, by names or by numbers.
    pub fn find(self, path: &Path<Text>) -> Result<ObjectEntry<'a>, Diagnosis> {
        let object = path.object.ok_or(error!(WrongType, "the path is that of a namespace"))?;
        let model = self.model_record(&path.namespace.ok_or(UNRESOLVED)?, Some(&object))?;
        object_in(model, &object).map(ObjectEntry)
    }

    /// The object that `ari` refers to.
    pub(crate) fn referent(self, ari: Ari) -> Result<ObjectEntry<'a>, Diagnosis> {
        self.find(&ari.reference().ok_or(error!(WrongType, "the value is no reference"))?.path())
    }

    /// Like [`referent`](Self::referent). It keeps the diagnosis off the stack of a recursion.
    #[inline(never)]
    pub(super) fn known(self, ari: Ari) -> Option<ObjectEntry<'a>> {
        self.referent(ari).ok()
    }
}

impl<'a> ModelEntry<'a> {
    /// Its organization, unless it is a namespace of draft -02.
    pub fn organization(self) -> Option<Definition<'a>> {
        let name = self.0.first_revision().owner()?.name();
        self.0.names().organization(Id::Name(name)).ok()
    }

    /// Its name, number and revision.
    pub fn definition(self) -> Definition<'a> {
        self.0.into()
    }

    /// What stands for it in the calls that fill a registry.
    pub fn model(self) -> Model<'a> {
        let first = self.0.first_revision();
        let organization = first.owner().map(|organization| organization.name().as_str());
        Model { organization, name: first.name().as_str(), revision: self.0.revision() }
    }
}

impl<'a> ObjectEntry<'a> {
    /// The model that has it.
    pub fn model(self) -> ModelEntry<'a> {
        ModelEntry(self.0.owner().unwrap_or(self.0))
    }

    /// What kind of object it is.
    pub fn object_type(self) -> Type {
        self.0.object_type().unwrap_or(Type::OBJECT)
    }

    /// Its name, in the case in which it was first given.
    pub fn name(self) -> Text<'a> {
        self.0.name()
    }

    /// Its number, if it has one.
    pub fn number(self) -> Option<i32> {
        self.0.number().map(|number| number as i32)
    }

    /// All that is known of it besides, as [`Registry::describe`](super::Registry::describe) takes it.
    pub fn description(self) -> Option<Ari<'a>> {
        self.0.attachment().map(types::stored)
    }

    /// Its name and number.
    pub fn definition(self) -> Definition<'a> {
        self.0.into()
    }

    fn outline(self) -> Outline<'a> {
        Outline(self.description())
    }

    /// Its formal parameters.
    pub fn parameters(self) -> Members<'a> {
        self.outline().parameters()
    }

    /// The operands of an OPER.
    pub fn operands(self) -> Members<'a> {
        self.outline().operands()
    }

    /// The result of a CTRL or an OPER.
    pub fn result(self) -> Option<Member<'a>> {
        self.outline().result()
    }

    /// The type of a CONST, an EDD or a VAR, or that which a TYPEDEF names.
    pub fn value_type(self) -> Option<SemanticType<'a>> {
        self.outline().value_type()
    }

    /// The value of a CONST, or the first value of a VAR.
    pub fn value(self) -> Option<Ari<'a>> {
        self.outline().value()
    }

    /// References to the IDENTs that an IDENT is directly derived from.
    pub fn bases(self) -> impl Iterator<Item = Ari<'a>> {
        self.outline().property(key::BASE).and_then(types::list).into_iter().flatten()
    }

    /// Whether an IDENT serves only as a base.
    pub fn is_abstract(self) -> bool {
        self.outline().property(key::ABSTRACT).is_some_and(types::is_true)
    }
}

/// The parts of a description, if there is one.
#[derive(Clone, Copy)]
pub(crate) struct Outline<'a>(pub Option<Ari<'a>>);

impl<'a> Outline<'a> {
    fn property(self, key: &str) -> Option<Ari<'a>> {
        types::property(self.0?, key)
    }

    pub fn parameters(self) -> Members<'a> {
        Members::of(self.property(key::PARAMETERS))
    }

    pub fn operands(self) -> Members<'a> {
        Members::of(self.property(key::OPERANDS))
    }

    pub fn result(self) -> Option<Member<'a>> {
        self.property(key::RESULT).map(Member::of)
    }

    pub fn value_type(self) -> Option<SemanticType<'a>> {
        self.property(key::TYPE).map(SemanticType)
    }

    pub fn value(self) -> Option<Ari<'a>> {
        self.property(key::INIT_VALUE)
    }
}

impl PartialEq for ModelEntry<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.model() == other.model()
    }
}

impl Eq for ModelEntry<'_> {}

impl PartialEq for ObjectEntry<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.name(), self.object_type()) == (other.name(), other.object_type())
            && self.model() == other.model()
    }
}

impl Eq for ObjectEntry<'_> {}

impl fmt::Debug for ModelEntry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.model().fmt(f)
    }
}

impl fmt::Debug for ObjectEntry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut entry = f.debug_tuple("ObjectEntry");
        entry.field(&self.model()).field(&self.object_type()).field(&self.name()).finish()
    }
}
