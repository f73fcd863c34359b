//! Reading references. The number of segments tells the drafts apart.

use super::parse::Parser;
use super::scan::Word;
use crate::Buffer;
use crate::ari::assemble::{object_type, only};
use crate::ari::{Draft, Id, Namespace, Object, Organization, Path, Type, name};
use crate::error::{Error, Locate, Result, bail, error};
use crate::lexical::integer::{Integer, decimal};
use crate::lexical::quoted::Characters;

const NO_OBJECT: Error = error!(Syntax, "object type must be followed by / and an object ID");

/// The number that a segment spells, or `None` if it is meant as a name.
#[inline(always)]
pub(in crate::ari) fn enumeration(segment: &[u8]) -> Result<Option<i64>> {
    match segment {
        [b'0'..=b'9' | b'-', ..] => number(segment).map(Some),
        _ => Ok(None),
    }
}

#[inline]
fn number(segment: &[u8]) -> Result<i64> {
    let (negative, digits) = segment.strip_prefix(b"-").map_or((false, segment), |d| (true, d));
    let magnitude = decimal(digits).map_err(|fault| match fault.kind() {
        crate::ErrorKind::Range => fault,
        _ => error!(Syntax, "expected a decimal number, or a name that starts with a letter or _"),
    })?;
    if digits[0] == b'0' && segment.len() > 1 {
        bail!(Syntax, "enumeration has a leading zero, or is -0");
    }
    let too_large = error!(Range, "enumeration does not fit 64 bits with a sign");
    Integer { negative, magnitude }.to_i64().ok_or(too_large)
}

impl<'a, B: Buffer> Parser<'a, B> {
    /// Reads a reference that starts with `//`, `./` or `../`.
    pub(super) fn reference(&mut self, has_scheme: bool) -> Result<()> {
        let is_object = self.open_reference(has_scheme)?;
        if self.input.eat(b'(') {
            if !is_object {
                let here = self.input.position() - 1;
                bail!(Invalid, "a namespace reference takes no parameters", here);
            }
            self.parameters()?;
        }
        self.output.close_reference();
        Ok(())
    }

    /// Reads the path, and says whether it names an object. It has a frame of its own, to keep
    /// the path off the stack while the parameters are read.
    #[inline(never)]
    fn open_reference(&mut self, has_scheme: bool) -> Result<bool> {
        let start = self.input.position();
        let path = match self.input.peek() {
            Some(b'/') => self.absolute_path(start)?,
            _ => self.relative_path(has_scheme, start)?,
        };
        if self.input.at(b'/') {
            bail!(Syntax, "path has too many segments", self.input.position());
        }
        self.output.open_reference(&path).at(start)?;
        Ok(path.object.is_some())
    }

    #[inline(always)]
    fn absolute_path(&mut self, start: usize) -> Result<Path<Word<'a>>> {
        self.input.advance(2);
        let first = self.input.required_word(error!(Syntax, "expected a namespace after //"))?;
        let mut words = [first; 4];
        let (mut count, mut ends_in_slash) = (1, false);
        while count < words.len() && !ends_in_slash && self.input.eat(b'/') {
            words[count] = self.input.word()?;
            ends_in_slash = words[count].is_empty();
            count += usize::from(!ends_in_slash);
        }
        let [first, second, third, fourth] = words;
        let (organization, model, object) = match (count, ends_in_slash) {
            (1, false) if self.output.strict => {
                return Err(self.input.unexpected(error!(Syntax, "namespace must end in /")));
            }
            (1, _) => (None, first, None),
            (2, false) if self.may_be_cut_short(second)? => {
                return Err(self.input.unexpected(NO_OBJECT));
            }
            (2, _) => (Some(first), second, None),
            (3, false) => {
                self.output.spelled(only!(V02, "a path of three segments")).at(start)?;
                (None, first, Some((second, third)))
            }
            (3, true) => return Err(self.input.unexpected(NO_OBJECT)),
            _ => {
                self.output.spelled(only!(V09, "a path of four segments")).at(start)?;
                (Some(first), second, Some((third, fourth)))
            }
        };
        let organization = match organization {
            Some(word) => Organization::Given(self.id(word)?),
            None => Organization::Absent,
        };
        let namespace = Some(self.namespace(organization, model)?);
        Ok(Path { namespace, object: object.map(|(code, id)| self.object(code, id)).transpose()? })
    }

    /// Whether `//a/second` is taken for a path of draft -02 without its object, rather than for
    /// a namespace of draft -09 without its last slash.
    #[cold]
    fn may_be_cut_short(&mut self, second: Word) -> Result<bool> {
        match self.set_draft {
            Some(draft) => Ok(draft == Draft::V02),
            None => self
                .read(second, |name| Ok(Type::from_name(name).is_some_and(Type::is_object_type))),
        }
    }

    #[inline(never)]
    fn relative_path(&mut self, has_scheme: bool, start: usize) -> Result<Path<Word<'a>>> {
        if has_scheme && self.output.strict {
            self.output.spelled(only!(V02, "ari: before a relative reference")).at(start)?;
        }
        let mut namespace = None;
        if self.input.remaining().starts_with(b"./") {
            self.input.advance(2);
        } else {
            self.input.advance(3);
            let model = self.input.required_word(error!(Syntax, "expected a model after ../"))?;
            namespace = Some(self.namespace(Organization::Inherited, model)?);
            if !self.input.eat(b'/') {
                return Ok(Path { namespace, object: None });
            }
        }
        let code = self.input.word()?;
        if code.is_empty() {
            return Ok(Path { namespace, object: None });
        }
        self.input.expect(b'/', NO_OBJECT)?;
        let id = self.input.required_word(NO_OBJECT)?;
        Ok(Path { namespace, object: Some(self.object(code, id)?) })
    }

    #[inline(always)]
    pub(super) fn id(&mut self, word: Word<'a>) -> Result<Id<Word<'a>>> {
        Ok(self.read(word, enumeration)?.map_or(Id::Name(word), Id::Number))
    }

    #[inline(always)]
    fn namespace(
        &mut self,
        organization: Organization<Word<'a>>,
        model: Word<'a>,
    ) -> Result<Namespace<Word<'a>>> {
        self.read(model, |segment| {
            let (id, revision) = name::split_revision(segment)?;
            let model = enumeration(id)?.map_or(Id::Name(model.prefix(id.len())), Id::Number);
            Ok(Namespace { organization, model, revision })
        })
    }

    #[inline(always)]
    fn object(&mut self, code: Word<'a>, id: Word<'a>) -> Result<Object<Word<'a>>> {
        let object_type = object_type(self.id(code)?, self.output.tape.buffer());
        Ok(Object { object_type: object_type.at(self.input.offset_of(code))?, id: self.id(id)? })
    }
}
