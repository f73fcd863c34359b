//! References.

use super::Assembler;
use crate::Date;
use crate::ari::layout::{self, shape, structural, tag};
use crate::ari::{Id, Namespace, Organization, Path, Type, name};
use crate::buffer::{Buffer, Source};
use crate::error::{Locate, Result};

/// A reference is opened; given an organization and a model, or else made local; given any object
/// and then any parameters, as an AC or an AM; and closed.
impl<B: Buffer> Assembler<B> {
    #[inline]
    pub fn open_reference(&mut self) -> Result<()> {
        self.tape.open(layout::REFERENCE, 0)
    }

    /// Opens a reference, and gives it a whole path.
    #[cfg_attr(speed, inline(always))]
    pub fn open_path(&mut self, path: &Path<impl Source>) -> Result<()> {
        self.open_path_at(path, [0; 3])
    }

    /// The same, where errors get the offset of the path, its model or its object.
    #[cfg_attr(speed, inline(always))]
    pub fn open_path_at(
        &mut self,
        path: &Path<impl Source>,
        [start, model_start, id_start]: [usize; 3],
    ) -> Result<()> {
        self.open_reference().at(start)?;
        match path.namespace {
            Some(Namespace { organization, model, revision }) => {
                self.organization(organization).at(start)?;
                self.model(model, revision).at(model_start)?;
            }
            None => self.local(path.object.is_some()).at(start)?,
        }
        let Some(object) = path.object else { return Ok(()) };
        self.object(object.object_type, object.id).at(id_start)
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
        self.rules.local(has_object).map(|marks| self.tape.mark(marks))
    }

    #[cfg_attr(speed, inline(always))]
    pub fn organization(&mut self, organization: Organization<impl Source>) -> Result<()> {
        self.tape.mark(self.rules.organization(organization)?);
        match organization {
            Organization::Absent => self.tape.add_to_open_word(shape::MODEL),
            Organization::Inherited => {
                self.tape.add_to_open_word(shape::MODEL | shape::INHERITS_ORGANIZATION);
            }
            Organization::Given(id) => {
                self.tape.add_to_open_word(shape::MODEL | shape::ORGANIZATION);
                self.id(id)?;
            }
        }
        Ok(())
    }

    #[cfg_attr(speed, inline(always))]
    pub fn model(&mut self, model: Id<impl Source>, revision: Option<Date>) -> Result<()> {
        self.rules.check_model(model)?;
        let is_odm = self.id(model)?;
        revision.map_or(Ok(()), |date| self.revision(date, is_odm, matches!(model, Id::Name(_))))
    }

    #[cold]
    fn revision(&mut self, date: Date, of_odm: bool, of_name: bool) -> Result<()> {
        self.tape.mark(self.rules.revision(of_odm, of_name)?);
        self.tape.add_to_open_word(shape::REVISION);
        self.tape.leaf(structural(tag::REVISION), date.to_word())
    }

    #[cfg_attr(speed, inline(always))]
    pub fn object(&mut self, object_type: Type, id: Id<impl Source>) -> Result<()> {
        self.rules.check_object(object_type, id)?;
        self.tape.add_to_open_word((object_type.0 as u64) << 32);
        if self.id(id)? && matches!(id, Id::Name(_)) {
            self.tape.mark(self.rules.private_object_name()?);
        }
        Ok(())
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
