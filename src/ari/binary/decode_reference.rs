//! Reading references of both drafts. No array is a valid reference in both.

use super::{DATE_DAYS, DATE_TEXT, Decoder};
use crate::Date;
use crate::ari::assemble::{object_type, only};
use crate::ari::name::{self, BAD_REVISION};
use crate::ari::{Id, Organization};
use crate::buffer::{Buffer, Source};
use crate::cbor::{self, Content, Major};
use crate::error::{Locate, Result, bail};

/// A path segment; `None` is null.
type Segment<'a> = Option<Id<Content<'a>>>;

impl<'a, B: Buffer> Decoder<'a, B> {
    /// Reads the `len` items of a reference, outside the frame of the loop over members.
    #[inline(never)]
    pub(super) fn reference(&mut self, len: u64, start: usize) -> Result<()> {
        if self.open_reference(len, start)? {
            let parameters_start = self.input.position();
            let head = self.input.head()?;
            match head.major() {
                Major::Array => self.list(head, parameters_start)?,
                Major::Map => self.map(head, parameters_start)?,
                _ => bail!(Invalid, "parameters must be an array or a map", parameters_start),
            }
            self.output.close_parameters().at(parameters_start)?;
        }
        self.output.close_reference();
        Ok(())
    }

    /// Reads the path, and says whether parameters follow. It has a frame of its own, to keep the
    /// path off the stack while they are read.
    #[inline(never)]
    fn open_reference(&mut self, len: u64, start: usize) -> Result<bool> {
        if !(3..=6).contains(&len) {
            bail!(
                Invalid,
                "array must have 2 items for a literal, or 3 to 6 for a reference",
                start
            );
        }
        self.output.open_reference().at(start)?;
        let (first, second_start, second) =
            (self.segment()?, self.input.position(), self.segment()?);
        let revision =
            if len > 4 && self.next_is(Major::Tag) { Some(self.revision()?) } else { None };
        let (third_start, third) = (self.input.position(), self.segment()?);
        if len == 3 || len == 4 && (self.next_is(Major::Array) || self.next_is(Major::Map)) {
            self.flat_namespace([first, second, third]).at(start)?;
            return self.any_object((second_start, second), (third_start, third), len == 4);
        }
        let id = (self.input.position(), self.segment()?);
        match (first, second) {
            (Some(organization), Some(model)) => {
                self.output.organization(Organization::Given(organization)).at(start)?;
                self.output.model(model, revision).at(second_start)?;
            }
            _ => self.relative_namespace([first, second, third], revision).at(start)?,
        }
        let has_parameters = match len - u64::from(revision.is_some()) {
            4 => false,
            5 => true,
            _ => bail!(Invalid, "reference has too many items", start),
        };
        self.any_object((third_start, third), id, has_parameters)
    }

    /// Takes the namespace of a path of draft -02, which has the revision inside the name.
    fn flat_namespace(&mut self, [namespace, code, id]: [Segment<'a>; 3]) -> Result<()> {
        self.output.spelled(only!(V02, "a path of three items"))?;
        match namespace {
            Some(whole) => {
                let (model, revision) = self.split_revision(whole)?;
                self.output.organization(Organization::<Content>::Absent)?;
                self.output.model(model, revision)
            }
            None if code.is_none() && id.is_none() => {
                bail!(Invalid, "reference has neither a namespace nor an object")
            }
            None => self.output.local(true),
        }
    }

    fn split_revision(
        &mut self,
        namespace: Id<Content<'a>>,
    ) -> Result<(Id<Content<'a>>, Option<Date>)> {
        let Id::Name(whole) = namespace else { return Ok((namespace, None)) };
        whole.inspect(self.output.tape.buffer(), |text| {
            let (name, revision) = name::split_revision(text)?;
            Ok((Id::Name(whole.prefix(name.len())), revision))
        })
    }

    fn relative_namespace(
        &mut self,
        [organization, model, code]: [Segment<'a>; 3],
        revision: Option<Date>,
    ) -> Result<()> {
        self.output.spelled(only!(V09, "a path of four items"))?;
        match model {
            Some(model) => {
                self.output.organization(Organization::<Content>::Inherited)?;
                self.output.model(model, revision)
            }
            None if organization.is_some() => bail!(Invalid, "an organization needs a model"),
            None if revision.is_some() => bail!(Invalid, "a revision needs a model"),
            None => self.output.local(code.is_some()),
        }
    }

    /// Takes the object, if there is one, and passes `has_parameters` on. Each segment comes with
    /// its offset.
    #[cfg_attr(speed, inline(always))]
    fn any_object(
        &mut self,
        (code_start, code): (usize, Segment<'a>),
        (id_start, id): (usize, Segment<'a>),
        has_parameters: bool,
    ) -> Result<bool> {
        match (code, id) {
            (Some(code), Some(id)) => {
                let object_type = object_type(code, self.output.tape.buffer()).at(code_start)?;
                self.output.object(object_type, id).at(id_start)?;
            }
            (None, None) if has_parameters => {
                bail!(Invalid, "a namespace reference takes no parameters", self.input.position())
            }
            (None, None) => {}
            _ => bail!(
                Invalid,
                "object type and object ID must both be given, or neither",
                code_start
            ),
        }
        Ok(has_parameters)
    }

    #[inline]
    pub(super) fn next_is(&self, major: Major) -> bool {
        self.input.peek().map(Major::of) == Some(major)
    }

    #[cfg_attr(speed, inline(always))]
    fn segment(&mut self) -> Result<Segment<'a>> {
        let start = self.input.position();
        let head = self.input.head()?;
        match self.id(head, start)? {
            None if head.initial != cbor::NULL => {
                bail!(Invalid, "path segment must be an integer, a name or null", start)
            }
            segment => Ok(segment),
        }
    }

    #[cold]
    fn revision(&mut self) -> Result<Date> {
        let start = self.input.position();
        let (tag, head) = (self.input.head()?, self.input.head()?);
        let date = match (tag.argument, head.major()) {
            (DATE_TEXT, Major::Text) => {
                let text = self.input.content(head)?;
                text.inspect(self.output.tape.buffer(), |text| Ok(Date::parse(text)))?
            }
            (DATE_DAYS, _) if !self.output.strict => head.as_i64().and_then(Date::from_unix_days),
            _ => bail!(Invalid, "revision must be text with tag 1004", start),
        };
        date.ok_or(BAD_REVISION.at(start))
    }
}
