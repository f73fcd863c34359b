//! Finding organizations, models and objects.

use super::Names;
use super::store::{Class, Owner, Record, Scope};
use crate::ari::{Id, Namespace, Object, Organization};
use crate::error::{Diagnosis, Error, ErrorKind, Result, error};
use crate::{Date, Text};

pub(crate) const UNRESOLVED: Error =
    error!(NotFound, "a relative reference must be resolved before it is looked up");

/// An organization, a model or an object, as the registry knows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Definition<'a> {
    /// The name, in the case in which it was first given.
    pub name: Text<'a>,
    /// The number. A YANG module need not give one to its organization or to itself.
    pub number: Option<i64>,
    /// The revision of a model, if it has one.
    pub revision: Option<Date>,
}

impl<'a> From<Record<'a>> for Definition<'a> {
    fn from(record: Record<'a>) -> Self {
        Self { name: record.name(), number: record.number(), revision: revision_of(record) }
    }
}

pub(super) fn revision_of(model: Record) -> Option<Date> {
    Some(model.detail()).filter(|&word| word != 0).map(Date::from_word)
}

impl<'a> Names<'a> {
    /// The organization with that name or number.
    pub fn organization(self, id: Id<Text>) -> Result<Definition<'a>, Diagnosis> {
        let (first, last) = self.organization_records(id)?;
        Ok(Definition { number: last.number(), ..first.into() })
    }

    /// The model that `namespace` stands for: the revision that it gives, or else the newest.
    pub fn model(self, namespace: &Namespace<Text>) -> Result<Definition<'a>, Diagnosis> {
        self.model_record(namespace).map(Definition::from)
    }

    /// An object of the [`model`](Self::model) that `namespace` stands for.
    pub fn object(
        self,
        namespace: &Namespace<Text>,
        object: &Object<Text>,
    ) -> Result<Definition<'a>, Diagnosis> {
        object_in(self.model_record(namespace)?, object)
    }

    /// An organization may get its number after its name, in a second record. The first owns
    /// the models.
    fn organization_records(self, id: Id<Text>) -> Result<(Record<'a>, Record<'a>), Diagnosis> {
        let scope = Owner::NONE.scope(Class::Organization);
        let name = match id {
            Id::Name(name) => name,
            Id::Number(_) => sole("organization", id, self.matches(scope, id))?.name(),
        };
        let mut records = self.matches(scope, Id::Name(name));
        let first = records.next().ok_or_else(|| unknown("organization", id))?;
        Ok((first, records.next().unwrap_or(first)))
    }

    pub(super) fn models_of(self, organization: Organization<Text>) -> Result<Scope, Diagnosis> {
        let owner = match organization {
            Organization::Absent => Owner::NONE,
            Organization::Given(id) => self.organization_records(id)?.0.as_owner(),
            Organization::Inherited => return Err(UNRESOLVED.into()),
        };
        Ok(owner.scope(Class::Model))
    }

    /// Each revision of a model has a record of its own.
    pub(super) fn model_record(self, namespace: &Namespace<Text>) -> Result<Record<'a>, Diagnosis> {
        let (scope, id) = (self.models_of(namespace.organization)?, namespace.model);
        // Candidates nearly always share their name, so its revisions are gone through once.
        let mut last_found = None;
        let mut newest = |name| match last_found {
            Some((last_name, revision)) if last_name == name => revision,
            _ => {
                let revision = self.matches(scope, Id::Name(name)).map(revision_of).max().flatten();
                last_found.insert((name, revision)).1
            }
        };
        let candidates = self.matches(scope, id).filter(|&model| {
            revision_of(model) == namespace.revision.or_else(|| newest(model.name()))
        });
        sole("model", id, candidates).map_err(|refusal| match namespace.revision {
            Some(date) if refusal.kind() == ErrorKind::NotFound => {
                refusal.with("@").with(date.to_text())
            }
            _ => refusal,
        })
    }
}

pub(super) fn object_in<'a>(
    model: Record<'a>,
    &Object { object_type, id }: &Object<Text>,
) -> Result<Definition<'a>, Diagnosis> {
    let scope = model.as_owner().scope(Class::Object(object_type));
    let found = object_type.is_object_type().then(|| model.names().first(scope, id)).flatten();
    let kind = object_type.name().unwrap_or("object");
    found.map(Definition::from).ok_or_else(|| unknown(kind, id).with(" in ").with(model.name()))
}

pub(super) fn unknown(kind: &str, id: Id<Text>) -> Diagnosis {
    Diagnosis::new(ErrorKind::NotFound, 0).with("unknown ").with(kind).with(" ").with_id(id)
}

/// The one record that `id` can stand for.
pub(super) fn sole<'a>(
    kind: &str,
    id: Id<Text>,
    mut candidates: impl Iterator<Item = Record<'a>>,
) -> Result<Record<'a>, Diagnosis> {
    let first = candidates.next().ok_or_else(|| unknown(kind, id))?;
    let Some(second) = candidates.next() else { return Ok(first) };
    let subject = Diagnosis::new(ErrorKind::Ambiguous, 0).with(kind).with(" ").with_id(id);
    Err(subject.with(" is ambiguous: ").with(first.name()).with(" or ").with(second.name()))
}
