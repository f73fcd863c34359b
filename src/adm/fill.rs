//! Adding organizations, models and objects.

use super::Registry;
use super::lookup::revision_of;
use super::store::{Class, Owner, Record, Scope};
use crate::ari::{Id, Namespace, Organization, Type, check_name};
use crate::error::{Diagnosis, ErrorKind, Result, bail};
use crate::{Buffer, Date, Text};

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
    fn namespace(&self) -> Namespace<Text<'a>> {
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
        let owner = match self.same_revision(model)? {
            (_, Some(record)) => record,
            (_, None) => self.names().model_record(&model.namespace())?,
        };
        self.declare_object(model, owner.as_owner(), object_type, name, number.into())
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
        let scope = Owner::NONE.scope(Class::Organization);
        match self.names().matches(scope, name.into()).last() {
            Some(_) if number.is_none() => Ok(()),
            Some(known) if known.number().is_some() => agree(known, number).map(drop),
            _ => Ok(self.insert(scope, name.into(), number, 0).map(drop)?),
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
        let revision = model.revision.map_or(0, Date::to_word);
        match self.same_revision(model)? {
            (_, Some(known)) => agree(known, number),
            (scope, None) => Ok(self.insert(scope, model.name.into(), number, revision)?),
        }
    }

    pub(super) fn declare_object(
        &mut self,
        model: &Model,
        owner: Owner,
        object_type: Type,
        name: &str,
        number: i64,
    ) -> Result<(), Diagnosis> {
        if !object_type.is_object_type() {
            bail!(Invalid, "no object can be of this type");
        }
        if check(name)? && model.organization.is_none() {
            bail!(Invalid, "in draft -02 an object name cannot start with !");
        }
        if !(0..=i32::MAX.into()).contains(&number) {
            bail!(Range, "object number must be from 0 to 2147483647");
        }
        self.declare_unique(owner.scope(Class::Object(object_type)), name, number).map(drop)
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
        Ok(self.insert(scope, name.into(), Some(number), 0)?)
    }

    /// Where `model` belongs, and its record if exactly that revision is there.
    fn same_revision(&self, model: &Model) -> Result<(Scope, Option<Record<'_>>), Diagnosis> {
        let scope = self.names().models_of(model.namespace().organization)?;
        let mut revisions = self.names().matches(scope, model.name.into());
        Ok((scope, revisions.find(|&record| revision_of(record) == model.revision)))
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
    Err(numbers.with_id(or_none(number)).with(", are given to ").with(known.name()))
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
