//! References.

use super::{Assembler, only};
use crate::ari::layout::{self, mark, shape, structural, tag};
use crate::ari::{Draft, Id, Namespace, Organization, Path, Type, name};
use crate::buffer::{Buffer, Source};
use crate::error::{Error, Result, bail, error};
use crate::{Date, Text};

const NOT_NEGATIVE: Error = error!(Range, "object type must be a negative number of 32 bits");
const NO_OBJECT_TYPE: Error = error!(Invalid, "no object can be of this type");

/// The object type that a path segment gives. A name that is not registered is far more often a
/// slip, or a path of the other draft, than a private type.
#[inline]
pub(in crate::ari) fn object_type(id: Id<impl Source>, scratch: &mut impl Buffer) -> Result<Type> {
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

/// A reference is opened; given an organization and a model, or else made local; given any object
/// and then any parameters, as an AC or an AM; and closed.
impl<B: Buffer> Assembler<B> {
    #[inline]
    pub fn open_reference(&mut self) -> Result<()> {
        self.tape.open(layout::REFERENCE, 0)
    }

    /// Opens a reference, and gives it a whole path.
    #[cfg_attr(speed, inline(always))]
    pub fn open_path(&mut self, path: &Path<Text>) -> Result<()> {
        self.open_reference()?;
        match path.namespace {
            Some(Namespace { organization, model, revision }) => {
                self.organization(organization)?;
                self.model(model, revision)?;
            }
            None => self.local(path.object.is_some())?,
        }
        path.object.map_or(Ok(()), |object| self.object(object.object_type, object.id))
    }

    /// Closes the AC or AM of a reference. An empty one is the same as none (4.3).
    #[inline]
    pub fn close_parameters(&mut self) -> Result<()> {
        if self.tape.open_children().is_empty() {
            self.tape.discard_empty();
            return Ok(());
        }
        if self.tape.open_kind() == Some(layout::AM) { self.close_map() } else { self.close_list() }
    }

    #[inline]
    pub fn close_reference(&mut self) {
        self.tape.close_record();
    }

    /// Makes the reference start with `./`.
    pub fn local(&mut self, has_object: bool) -> Result<()> {
        self.tape.mark(mark::EITHER_DRAFT);
        if has_object { Ok(()) } else { self.commit(only!(V09, "./ without an object")) }
    }

    /// This settles the draft.
    #[cfg_attr(speed, inline(always))]
    pub fn organization(&mut self, organization: Organization<impl Source>) -> Result<()> {
        match organization {
            Organization::Absent => {
                self.tape.add_to_open_word(shape::MODEL);
                self.commit(only!(V02, "a namespace without an organization"))
            }
            Organization::Inherited => {
                self.tape.add_to_open_word(shape::MODEL | shape::INHERITS_ORGANIZATION);
                self.commit(only!(V09, "a reference that starts with ../"))
            }
            Organization::Given(id) => {
                self.tape.add_to_open_word(shape::MODEL | shape::ORGANIZATION);
                self.commit(only!(V09, "a namespace with an organization"))?;
                if is_wider_than_32_bits(id) {
                    bail!(Range, "organization number does not fit 32 bits");
                }
                self.id(id).map(drop)
            }
        }
    }

    #[cfg_attr(speed, inline(always))]
    pub fn model(&mut self, model: Id<impl Source>, revision: Option<Date>) -> Result<()> {
        if is_wider_than_32_bits(model) && self.draft == Some(Draft::V09) {
            bail!(Range, "model number does not fit 32 bits");
        }
        let is_odm = self.id(model)?;
        revision.map_or(Ok(()), |date| self.revision(date, is_odm, matches!(model, Id::Name(_))))
    }

    #[cold]
    fn revision(&mut self, date: Date, of_odm: bool, of_name: bool) -> Result<()> {
        if of_odm {
            bail!(Invalid, "an ODM has no revision");
        }
        if !of_name && self.draft == Some(Draft::V02) {
            bail!(Invalid, "in draft -02 a revision needs the name of its ADM, not the number");
        }
        self.tape.add_to_open_word(shape::REVISION);
        self.tape.mark(mark::REVISION);
        self.tape.leaf(structural(tag::REVISION), date.to_word())
    }

    #[cfg_attr(speed, inline(always))]
    pub fn object(&mut self, object_type: Type, id: Id<impl Source>) -> Result<()> {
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
        self.tape.add_to_open_word((object_type.0 as u64) << 32);
        if self.id(id)? && matches!(id, Id::Name(_)) {
            self.commit(only!(V09, "an object name that starts with !"))?;
        }
        Ok(())
    }

    fn names_a_class(&self, object_type: Type) -> bool {
        object_type == Type::OBJECT
            || object_type == Type::NAMESPACE && self.draft != Some(Draft::V02)
    }

    /// Appends one segment, and says whether it is private: negative, or after a `!`.
    #[cfg_attr(speed, inline(always))]
    pub(super) fn id(&mut self, id: Id<impl Source>) -> Result<bool> {
        match id {
            Id::Number(number) => {
                self.tape.leaf(structural(tag::NUMBER), number as u64).map(|()| number < 0)
            }
            Id::Name(name) => self.segment_name(name),
        }
    }

    #[cfg_attr(speed, inline(always))]
    fn segment_name(&mut self, name: impl Source) -> Result<bool> {
        name::check_from(&name, self.tape.blob(structural(tag::NAME), name)?)
    }
}

#[inline]
fn is_wider_than_32_bits<N>(id: Id<N>) -> bool {
    matches!(id, Id::Number(number) if i32::try_from(number).is_err())
}
