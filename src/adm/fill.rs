//! Adding organizations, models and objects.

use super::Registry;
use super::store::{Detail, Owner, Record, RecordKind, Scope};
use crate::ari::{Id, Namespace, Organization, Type, check_name};
use crate::error::{Diagnosis, ErrorKind, Result, bail};
use crate::{Buffer, Date, Text};

const LAST_OBJECT: i64 = i32::MAX as i64;

/// An ADM or an ODM, by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Model<'a> {
    /// `None` for a namespace of draft -02.
    pub organization: Option<&'a str>,
    /// With its `!` if it is an ODM.
    pub name: &'a str,
    /// The revision of an ADM.
    pub revision: Option<Date>,
}

impl<'a> Model<'a> {
    pub(super) fn namespace(&self) -> Namespace<Text<'a>> {
        let given = |name: &'a str| Organization::Given(name.into());
        let organization = self.organization.map_or(Organization::Absent, given);
        Namespace { organization, model: self.name.into(), revision: self.revision }
    }
}

impl<B: Buffer> Registry<B> {
    /// Adds an organization of draft -09.
    pub fn add_organization(&mut self, name: &str, number: i32) -> Result<(), Diagnosis> {
        self.declare_organization(name, Some(number.into()))
    }

    /// Adds a model, or one more revision of it, to an organization that has been added.
    ///
    /// Another model may have the same number, which is then ambiguous.
    pub fn add_model(&mut self, model: &Model, number: i64) -> Result<(), Diagnosis> {
        self.declare_model(model, Some(number)).map(drop)
    }

    /// Adds an object to a model that has been added. If `model` has no revision and was not
    /// added without one, that is its newest revision.
    pub fn add_object(
        &mut self,
        model: &Model,
        object_type: Type,
        name: &str,
        number: i32,
    ) -> Result<(), Diagnosis> {
        let owner = self.meant_by(model)?.as_owner();
        self.declare_object(owner, object_type, name, Some(number.into())).map(drop)
    }

    /// Adds an organization by its name alone. It may get its number later.
    pub fn add_unnumbered_organization(&mut self, name: &str) -> Result<(), Diagnosis> {
        self.declare_organization(name, None)
    }

    /// Like [`add_model`](Self::add_model), for a model that has only a name.
    pub fn add_unnumbered_model(&mut self, model: &Model) -> Result<(), Diagnosis> {
        self.declare_model(model, None).map(drop)
    }

    /// Like [`add_object`](Self::add_object), for an object that has only a name.
    pub fn add_unnumbered_object(
        &mut self,
        model: &Model,
        object_type: Type,
        name: &str,
    ) -> Result<(), Diagnosis> {
        let owner = self.meant_by(model)?.as_owner();
        self.declare_object(owner, object_type, name, None).map(drop)
    }

    pub(super) fn declare_organization(
        &mut self,
        name: &str,
        number: Option<i64>,
    ) -> Result<(), Diagnosis> {
        check_namespace_id(name, number)?;
        if number.is_some_and(|number| i32::try_from(number).is_err()) {
            bail!(Range, "organization number does not fit 32 bits");
        }
        let scope = Owner::NONE.scope(RecordKind::Organization);
        match self.names().matches(scope, name.into()).last() {
            Some(_) if number.is_none() => Ok(()),
            Some(known) if known.number().is_some() => agree(known, number).map(drop),
            _ => Ok(self.insert(scope, name.into(), number, Detail::None).map(drop)?),
        }
    }

    pub(super) fn declare_model(
        &mut self,
        model: &Model,
        number: Option<i64>,
    ) -> Result<Owner, Diagnosis> {
        if check_namespace_id(model.name, number)? && model.revision.is_some() {
            bail!(Invalid, "an ODM has no revision");
        }
        if model.organization.and(number).is_some_and(|number| i32::try_from(number).is_err()) {
            bail!(Range, "model number does not fit 32 bits");
        }
        let scope =
            self.names().owner_of_models(model.namespace().organization)?.scope(RecordKind::Model);
        self.atomically(|registry| {
            let revision = registry.declare_revision(scope, model.name, model.revision, number)?;
            registry.index_number(revision, number)?;
            Ok(revision)
        })
    }

    /// Lets the number of a further revision find its model.
    fn index_number(&mut self, revision: Owner, number: Option<i64>) -> Result<()> {
        let first = self.names().record(revision).first_revision();
        let (Some(number), model) = (number, first.as_owner()) else { return Ok(()) };
        let organization = first.owner().map_or(Owner::NONE, Record::as_owner);
        let is_indexed = self
            .names()
            .models_with(organization, Id::Number(number))
            .any(|it| it.as_owner() == model);
        if !is_indexed {
            let scope = organization.scope(RecordKind::ModelNumber);
            self.insert(scope, "".into(), Some(number), Detail::Record(model))?;
        }
        Ok(())
    }

    pub(super) fn declare_object(
        &mut self,
        model: Owner,
        object_type: Type,
        name: &str,
        number: Option<i64>,
    ) -> Result<Owner, Diagnosis> {
        if !object_type.is_object_type() {
            bail!(Invalid, "no object can be of this type");
        }
        if check(name)? && self.names().record(model).first_revision().owner().is_none() {
            bail!(Invalid, "in draft -02 an object name cannot start with !");
        }
        let scope = model.scope(RecordKind::Object(object_type));
        match (number, self.names().first(scope, name.into())) {
            (Some(number @ 0..=LAST_OBJECT), _) => self.declare_unique(scope, name, number),
            (Some(_), _) => bail!(Range, "object number must be from 0 to 2147483647"),
            (None, Some(known)) => agree(known, None),
            (None, None) => Ok(self.insert(scope, name.into(), None, Detail::None)?),
        }
    }

    /// Adds a record whose name and number no other in `scope` may have.
    pub(super) fn declare_unique(
        &mut self,
        scope: Scope,
        name: &str,
        number: i64,
    ) -> Result<Owner, Diagnosis> {
        if let Some(known) = self.names().first(scope, name.into()) {
            return agree(known, Some(number));
        }
        if let Some(holder) = self.names().first(scope, Id::Number(number)) {
            let subject = invalid("number ").with_number(number).with(" is given to both ");
            return Err(subject.with(holder.name()).with(" and ").with(name));
        }
        Ok(self.insert(scope, name.into(), Some(number), Detail::None)?)
    }

    /// Exactly that revision of `model`, or else its newest if it gives none.
    pub(super) fn meant_by(&self, model: &Model) -> Result<Record<'_>, Diagnosis> {
        let namespace = model.namespace();
        let scope = self.names().owner_of_models(namespace.organization)?.scope(RecordKind::Model);
        let first = self.names().first(scope, namespace.model);
        let exact = first.and_then(|first| first.exact_revision(model.revision));
        exact.map_or_else(|| self.names().model_record(&namespace, None), Ok)
    }
}

pub(super) fn invalid(cause: &str) -> Diagnosis {
    Diagnosis::new(ErrorKind::Invalid, 0).with(cause)
}

/// Takes a second declaration of a name only if it gives the same number.
pub(super) fn agree(known: Record, number: Option<i64>) -> Result<Owner, Diagnosis> {
    if known.number() == number {
        return Ok(known.as_owner());
    }
    let or_none = |number: Option<i64>| number.map_or("none".into(), Id::Number);
    let numbers = invalid("two numbers, ").with_id(or_none(known.number())).with(" and ");
    Err(numbers
        .with_id(or_none(number))
        .with(", are given to ")
        .with(known.first_revision().name()))
}

/// Checks a name, and says whether it is private.
pub(super) fn check(name: &str) -> Result<bool, Diagnosis> {
    check_name(name.as_bytes())
        .map_err(|error| Diagnosis::from(error).with(": \"").with(name).with("\""))
}

/// Like [`check`], for an organization or a model: translation must not change what is private.
fn check_namespace_id(name: &str, number: Option<i64>) -> Result<bool, Diagnosis> {
    let is_private = check(name)?;
    if number.is_some_and(|number| (number < 0) != is_private) {
        return Err(invalid("a name with ! and a negative number go only together: ").with(name));
    }
    Ok(is_private)
}
