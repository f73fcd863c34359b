//! Finding organizations, models and objects.

use super::Names;
use super::store::{Owner, Record, RecordKind};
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
        let name = record.first_revision().name();
        Self { name, number: record.number(), revision: record.revision() }
    }
}

impl<'a> Names<'a> {
    /// The organization with that name or number.
    pub fn organization(self, id: Id<Text>) -> Result<Definition<'a>, Diagnosis> {
        let (first, last) = self.organization_records(id)?;
        Ok(Definition { number: last.number(), ..first.into() })
    }

    /// The model that `namespace` stands for: the revision that it gives, or else the newest.
    pub fn model(self, namespace: &Namespace<Text>) -> Result<Definition<'a>, Diagnosis> {
        self.model_record(namespace, None).map(Definition::from)
    }

    /// An object of the [`model`](Self::model) that `namespace` stands for. A model number
    /// that several have stands for the one that has such an object.
    pub fn object(
        self,
        namespace: &Namespace<Text>,
        object: &Object<Text>,
    ) -> Result<Definition<'a>, Diagnosis> {
        object_in(self.model_record(namespace, Some(object))?, object).map(Definition::from)
    }

    /// An organization may get its number after its name, in a second record. The first owns
    /// the models.
    fn organization_records(self, id: Id<Text>) -> Result<(Record<'a>, Record<'a>), Diagnosis> {
        let scope = Owner::NONE.scope(RecordKind::Organization);
        let name = match id {
            Id::Name(name) => name,
            Id::Number(_) => sole("organization", id, self.matches(scope, id))?.name(),
        };
        let mut records = self.matches(scope, Id::Name(name));
        let first = records.next().ok_or_else(|| unknown("organization", id))?;
        Ok((first, records.next().unwrap_or(first)))
    }

    pub(super) fn owner_of_models(
        self,
        organization: Organization<Text>,
    ) -> Result<Owner, Diagnosis> {
        match organization {
            Organization::Absent => Ok(Owner::NONE),
            Organization::Given(id) => Ok(self.organization_records(id)?.0.as_owner()),
            Organization::Inherited => Err(UNRESOLVED.into()),
        }
    }

    /// The first revision of each model that has that name or number in any revision.
    pub(super) fn models_with(
        self,
        organization: Owner,
        id: Id<Text>,
    ) -> impl Iterator<Item = Record<'a>> {
        let later = self.matches(organization.scope(RecordKind::ModelNumber), id);
        self.matches(organization.scope(RecordKind::Model), id)
            .chain(later.filter_map(Record::referent))
    }

    /// The revision that `namespace` stands for, where `object` settles an ambiguous number.
    pub(super) fn model_record(
        self,
        namespace: &Namespace<Text>,
        object: Option<&Object<Text>>,
    ) -> Result<Record<'a>, Diagnosis> {
        let (organization, id) = (self.owner_of_models(namespace.organization)?, namespace.model);
        let candidates = || {
            let revisions = self.models_with(organization, id);
            revisions.filter_map(|first| first.revision_or_newest(namespace.revision)).filter(
                move |model| !matches!(id, Id::Number(number) if model.number() != Some(number)),
            )
        };
        sole("model", id, candidates()).or_else(|refusal| match (refusal.kind(), object) {
            (ErrorKind::Ambiguous, Some(object)) => {
                let mut holders = candidates().filter(|&model| object_in(model, object).is_ok());
                holders.next().filter(|_| holders.next().is_none()).ok_or(refusal)
            }
            _ => Err(match namespace.revision.filter(|_| refusal.kind() == ErrorKind::NotFound) {
                Some(date) => refusal.with("@").with(date.to_text()),
                None => refusal,
            }),
        })
    }
}

pub(super) fn object_in<'a>(
    model: Record<'a>,
    &Object { object_type, id }: &Object<Text>,
) -> Result<Record<'a>, Diagnosis> {
    let scope = model.as_owner().scope(RecordKind::Object(object_type));
    let found = object_type.is_object_type().then(|| model.names().first(scope, id)).flatten();
    let kind = object_type.name().unwrap_or("object");
    found.ok_or_else(|| unknown(kind, id).with(" in ").with(model.first_revision().name()))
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
    let [first, second] = [first, second].map(|record| record.first_revision().name());
    Err(subject.with(" is ambiguous: ").with(first).with(" or ").with(second))
}
