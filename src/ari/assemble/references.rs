//! References.

use super::{Assembler, only};
use crate::Text;
use crate::ari::layout::{self, mark, shape, structural, tag};
use crate::ari::{Draft, Id, Namespace, Object, Organization, Path, Type, name};
use crate::buffer::{Buffer, Source};
use crate::error::{Error, Result, bail, error};

const NOT_NEGATIVE: Error = error!(Range, "object type must be a negative number of 32 bits");

/// The object type that a path segment gives. A name that is not registered is far more often a
/// slip, or a path of the other draft, than a private type.
#[inline(always)]
pub(in crate::ari) fn object_type(id: Id<impl Source>, scratch: &mut impl Buffer) -> Result<Type> {
    match id {
        Id::Number(code) => code.try_into().map(Type).map_err(|_| NOT_NEGATIVE),
        Id::Name(name) => name.inspect(scratch, |name| match Type::from_name(name) {
            Some(registered) if registered.is_object_type() => Ok(registered),
            Some(_) => bail!(Invalid, "no object can be of this type"),
            None => bail!(Invalid, "object type is not registered"),
        }),
    }
}

impl<B: Buffer> Assembler<B> {
    /// Opens a reference. Its parameters may follow, as an AC or an AM.
    #[inline(always)]
    pub fn open_reference<N: Source>(&mut self, path: &Path<N>) -> Result<()> {
        self.tape.open(layout::REFERENCE, shape_of(path))?;
        match &path.namespace {
            Some(namespace) => self.namespace(namespace)?,
            None if path.object.is_none() => self.commit(only!(V09, "./ without an object"))?,
            None => self.came_as(self.draft.unwrap_or(Draft::V02)),
        }
        path.object.as_ref().map_or(Ok(()), |object| self.object(object))
    }

    /// The one copy of [`open_reference`](Self::open_reference) for all but the readers.
    #[inline(never)]
    pub fn open_path(&mut self, path: &Path<Text>) -> Result<()> {
        self.open_reference(path)
    }

    /// Closes the AC or AM of a reference. An empty one is the same as none (4.3).
    #[inline]
    pub fn close_parameters(&mut self) -> Result<()> {
        if self.tape.open_children().next().is_none() {
            self.tape.discard_empty();
            return Ok(());
        }
        if self.tape.open_kind() == Some(layout::AM) { self.close_map() } else { self.close_list() }
    }

    #[inline(always)]
    pub fn close_reference(&mut self) {
        self.tape.close_record();
    }

    #[inline(always)]
    fn namespace<N: Source>(&mut self, namespace: &Namespace<N>) -> Result<()> {
        let flat = matches!(namespace.organization, Organization::Absent);
        match namespace.organization {
            Organization::Absent => {
                self.commit(only!(V02, "a namespace without an organization"))?
            }
            Organization::Inherited => {
                self.commit(only!(V09, "a reference that starts with ../"))?
            }
            Organization::Given(id) => {
                self.commit(only!(V09, "a namespace with an organization"))?;
                if is_wider_than_32_bits(id) {
                    bail!(Range, "organization number does not fit 32 bits");
                }
                self.id(id)?;
            }
        }
        if !flat && is_wider_than_32_bits(namespace.model) {
            bail!(Range, "model number does not fit 32 bits");
        }
        let is_odm = self.id(namespace.model)?;
        let Some(revision) = namespace.revision else { return Ok(()) };
        if is_odm {
            bail!(Invalid, "an ODM has no revision");
        }
        if flat && matches!(namespace.model, Id::Number(_)) {
            bail!(Invalid, "in draft -02 a revision needs the name of its ADM, not the number");
        }
        self.tape.mark(mark::REVISION);
        self.tape.leaf(structural(tag::REVISION), revision.to_word())
    }

    #[inline(always)]
    fn object<N: Source>(&mut self, object: &Object<N>) -> Result<()> {
        if object.object_type.0 >= 0 {
            return Err(NOT_NEGATIVE);
        }
        if matches!(object.id, Id::Number(..0 | 0x8000_0000..)) {
            bail!(Range, "object number must be from 0 to 2147483647");
        }
        if self.id(object.id)? {
            self.commit(only!(V09, "an object name that starts with !"))?;
        }
        Ok(())
    }

    /// Appends one segment, and says whether it is private: negative, or after a `!`.
    #[inline(always)]
    pub(super) fn id(&mut self, id: Id<impl Source>) -> Result<bool> {
        match id {
            Id::Number(number) => {
                self.tape.leaf(structural(tag::NUMBER), number as u64).map(|()| number < 0)
            }
            Id::Name(name) => self.segment_name(name),
        }
    }

    fn segment_name(&mut self, name: impl Source) -> Result<bool> {
        name::check(self.tape.blob(structural(tag::NAME), name)?)
    }
}

#[inline(always)]
fn is_wider_than_32_bits<N>(id: Id<N>) -> bool {
    matches!(id, Id::Number(number) if i32::try_from(number).is_err())
}

#[inline(always)]
fn shape_of<N>(path: &Path<N>) -> u64 {
    let object_type = path.object.as_ref().map_or(0, |object| object.object_type.0 as u32);
    let parts = path.namespace.as_ref().map_or(0, |namespace| {
        let organization = match namespace.organization {
            Organization::Absent => 0,
            Organization::Inherited => shape::INHERITS_ORGANIZATION,
            Organization::Given(_) => shape::ORGANIZATION,
        };
        shape::MODEL | organization | namespace.revision.map_or(0, |_| shape::REVISION)
    });
    u64::from(object_type) << 32 | parts
}
