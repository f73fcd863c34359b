//! The rules of paths.

use super::{Marks, Rules, only};
use crate::Text;
use crate::ari::layout::mark;
use crate::ari::{Draft, Id, Namespace, Organization, Path, Type, name};
use crate::buffer::{Buffer, Source};
use crate::error::{Error, Locate, Result, bail, error};

const NOT_NEGATIVE: Error = error!(Range, "object type must be a negative number of 32 bits");
const NO_OBJECT_TYPE: Error = error!(Invalid, "no object can be of this type");

/// The object type that a path segment gives. A name that is not registered is far more often a
/// mistake, or a path of the other draft, than a private type.
#[inline]
pub fn object_type(id: Id<impl Source>, scratch: &mut impl Buffer) -> Result<Type> {
    match id {
        Id::Number(code) => {
            code.try_into().ok().filter(|&code| code < 0).map(Type).ok_or(NOT_NEGATIVE)
        }
        Id::Name(name) => name.inspect(scratch, |name| match Type::from_name(name) {
            Some(registered) if registered.is_object_type() => Ok(registered),
            Some(_) => Err(NO_OBJECT_TYPE),
            None => bail!(Invalid, "object type is not registered"),
        }),
    }
}

/// The names of a path are [checked](name::check) by whoever has their bytes.
impl Rules {
    /// A path that starts with `./`.
    pub fn local(&mut self, has_object: bool) -> Result<Marks> {
        let evidence =
            if has_object { 0 } else { self.commit(only!(V09, "./ without an object"))? };
        Ok(mark::EITHER_DRAFT | evidence)
    }

    /// This settles the draft.
    #[cfg_attr(speed, inline(always))]
    pub fn organization<N: Copy>(&mut self, organization: Organization<N>) -> Result<Marks> {
        let marks = self.commit(match organization {
            Organization::Absent => only!(V02, "a namespace without an organization"),
            Organization::Inherited => only!(V09, "a reference that starts with ../"),
            Organization::Given(_) => only!(V09, "a namespace with an organization"),
        })?;
        if matches!(organization, Organization::Given(id) if is_wider_than_32_bits(id)) {
            bail!(Range, "organization number does not fit 32 bits");
        }
        Ok(marks)
    }

    #[cfg_attr(speed, inline(always))]
    pub fn check_model<N>(&self, model: Id<N>) -> Result<()> {
        if is_wider_than_32_bits(model) && self.draft == Some(Draft::V09) {
            bail!(Range, "model number does not fit 32 bits");
        }
        Ok(())
    }

    #[cold]
    pub fn revision(&self, of_odm: bool, of_name: bool) -> Result<Marks> {
        if of_odm {
            bail!(Invalid, "an ODM has no revision");
        }
        if !of_name && self.draft == Some(Draft::V02) {
            bail!(Invalid, "in draft -02 a revision needs the name of its ADM, not the number");
        }
        Ok(mark::REVISION)
    }

    #[cfg_attr(speed, inline(always))]
    pub fn check_object<N: Copy>(&self, object_type: Type, id: Id<N>) -> Result<()> {
        if object_type.0 >= 0 {
            return Err(NOT_NEGATIVE);
        }
        // An agent that is asked for a negative number echoes it in its report.
        if is_wider_than_32_bits(id) || self.strict && matches!(id, Id::Number(..0)) {
            bail!(Range, "object number must be from 0 to 2147483647");
        }
        if self.strict && self.names_a_class(object_type) {
            return Err(NO_OBJECT_TYPE);
        }
        Ok(())
    }

    fn names_a_class(&self, object_type: Type) -> bool {
        object_type == Type::OBJECT
            || object_type == Type::NAMESPACE && self.draft != Some(Draft::V02)
    }

    #[cold]
    pub fn private_object_name(&mut self) -> Result<Marks> {
        self.commit(only!(V09, "an object name that starts with !"))
    }

    /// All of the above, and the names. Errors get the offset of the path, its model or its object.
    #[cfg_attr(speed, inline(always))]
    pub fn path(
        &mut self,
        path: &Path<Text>,
        [start, model_start, id_start]: [usize; 3],
    ) -> Result<Marks> {
        let mut marks = match &path.namespace {
            None => self.local(path.object.is_some()).at(start)?,
            Some(namespace) => {
                let marks = self.organization(namespace.organization).at(start)?;
                if let Organization::Given(id) = namespace.organization {
                    is_private(id).at(start)?;
                }
                marks | self.model(namespace).at(model_start)?
            }
        };
        if let Some(object) = path.object {
            self.check_object(object.object_type, object.id).at(id_start)?;
            if is_private(object.id).at(id_start)? && matches!(object.id, Id::Name(_)) {
                marks |= self.private_object_name().at(id_start)?;
            }
        }
        Ok(marks)
    }

    #[cfg_attr(speed, inline(always))]
    fn model(&self, namespace: &Namespace<Text>) -> Result<Marks> {
        self.check_model(namespace.model)?;
        let (is_odm, is_name) =
            (is_private(namespace.model)?, matches!(namespace.model, Id::Name(_)));
        namespace.revision.map_or(Ok(0), |_| self.revision(is_odm, is_name))
    }
}

/// Checks a segment, and says whether it is negative or starts with `!`.
#[cfg_attr(speed, inline(always))]
fn is_private(id: Id<Text>) -> Result<bool> {
    match id {
        Id::Number(number) => Ok(number < 0),
        Id::Name(name) => name::check(name.as_bytes()),
    }
}

#[inline]
fn is_wider_than_32_bits<N>(id: Id<N>) -> bool {
    matches!(id, Id::Number(number) if i32::try_from(number).is_err())
}
