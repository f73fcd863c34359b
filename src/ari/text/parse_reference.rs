//! Reading references. The number of segments tells the drafts apart.

use super::parse::Parser;
use super::scan::Word;
use crate::Buffer;
use crate::ari::rules::{object_type, only};
use crate::ari::{Draft, Id, Organization, Type, name};
use crate::buffer::Source;
use crate::error::{Error, Locate, Result, bail, error};
use crate::lexical::integer::{Integer, decimal};
use crate::lexical::quoted::Characters;

const TOO_MANY_SEGMENTS: Error = error!(Syntax, "path has too many segments");
const NO_OBJECT: Error = error!(Syntax, "object type must be followed by / and an object ID");

/// The number that a segment spells, or `None` if it is meant as a name.
#[cfg_attr(speed, inline(always))]
pub(in crate::ari) fn enumeration(segment: &[u8]) -> Result<Option<i64>> {
    match *segment {
        [digit @ b'0'..=b'9'] => Ok(Some((digit - b'0').into())),
        [tens @ b'1'..=b'9', ones @ b'0'..=b'9'] => {
            Ok(Some(((tens - b'0') * 10 + (ones - b'0')).into()))
        }
        [b'0'..=b'9' | b'-', ..] => number(segment).map(Some),
        _ => Ok(None),
    }
}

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

/// What stands where the object type of a path would.
#[derive(Clone, Copy)]
enum AfterModel<'a> {
    Nothing,
    /// A type's name, and a slash.
    Type(Type),
    /// Any other word, and a slash.
    TypeWord(Word<'a>),
    /// A word that ends the path.
    Last(Word<'a>),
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
    /// the segments off the stack while the parameters are read.
    #[inline(never)]
    fn open_reference(&mut self, has_scheme: bool) -> Result<bool> {
        let start = self.input.position();
        self.output.open_reference().at(start)?;
        let is_object = match self.input.peek() {
            Some(b'/') => self.absolute_path(start)?,
            _ => self.relative_path(has_scheme, start)?,
        };
        if self.input.at(b'/') {
            return Err(TOO_MANY_SEGMENTS.at(self.input.position()));
        }
        Ok(is_object)
    }

    fn absolute_path(&mut self, start: usize) -> Result<bool> {
        self.input.advance(2);
        let first = self.input.required_word(error!(Syntax, "expected a namespace after //"))?;
        if !self.input.eat(b'/') {
            if self.output.rules.strict {
                return Err(self.input.unexpected(error!(Syntax, "namespace must end in /")));
            }
            return self.flat_path(first, None, start);
        }
        let second = self.input.word();
        if second.is_empty() {
            return self.flat_path(first, None, start);
        }
        let after_model = match self.input.eat(b'/') {
            true => self.after_model(),
            false if self.may_be_cut_short(second)? => {
                return Err(self.input.unexpected(NO_OBJECT));
            }
            false => AfterModel::Nothing,
        };
        if let AfterModel::Last(third) = after_model {
            return self.flat_path(first, Some((second, third)), start);
        }
        if let AfterModel::TypeWord(third) = after_model {
            self.check_type_segment(third, second, TOO_MANY_SEGMENTS)?;
        }
        let organization = Organization::Given(self.id(first)?);
        self.output.organization(organization).at(start)?;
        self.model(second)?;
        self.any_object(after_model)
    }

    #[cfg_attr(speed, inline(always))]
    fn after_model(&mut self) -> AfterModel<'a> {
        if let Some(registered) = self.input.plain_type(Type::is_object_type) {
            return AfterModel::Type(registered);
        }
        match self.input.word() {
            word if word.is_empty() => AfterModel::Nothing,
            word if self.input.eat(b'/') => AfterModel::TypeWord(word),
            word => AfterModel::Last(word),
        }
    }

    /// Reads the object, if there is one, and says whether there was.
    #[cfg_attr(speed, inline(always))]
    fn any_object(&mut self, after_model: AfterModel<'a>) -> Result<bool> {
        let object_type = match after_model {
            AfterModel::Nothing => return Ok(false),
            AfterModel::Type(registered) => registered,
            AfterModel::TypeWord(word) => self.object_type(word)?,
            AfterModel::Last(_) => return Err(self.input.unexpected(NO_OBJECT)),
        };
        let id = self.input.required_word(NO_OBJECT)?;
        self.object(object_type, id).map(|()| true)
    }

    /// Takes the segments of a path of draft -02: the namespace, and any type and object.
    fn flat_path(
        &mut self,
        namespace: Word<'a>,
        object: Option<(Word<'a>, Word<'a>)>,
        start: usize,
    ) -> Result<bool> {
        let object_type =
            object.map(|(code, id)| self.check_type_segment(code, id, NO_OBJECT)).transpose()?;
        self.output.organization(Organization::<Word>::Absent).at(start)?;
        self.model(namespace)?;
        let Some((object_type, (_, id))) = object_type.zip(object) else { return Ok(false) };
        self.object(object_type, id).map(|()| true)
    }

    /// The number of segments tells the draft only if the type stands where that draft has it. If
    /// its `neighbour` is the type, the path is one of the other draft with a `miscount`.
    fn check_type_segment(
        &mut self,
        word: Word<'a>,
        neighbour: Word,
        miscount: Error,
    ) -> Result<Type> {
        match self.object_type(word) {
            Err(_) if self.names_object_type(neighbour)? => Err(miscount.at(self.input.position())),
            outcome => outcome,
        }
    }

    fn names_object_type(&mut self, word: Word) -> Result<bool> {
        self.read(word, |name| Ok(Type::from_name(name).is_some_and(Type::is_object_type)))
    }

    /// Whether `//a/second` is taken for a path of draft -02 without its object, rather than for
    /// a namespace of draft -09 without its last slash.
    #[cold]
    fn may_be_cut_short(&mut self, second: Word<'a>) -> Result<bool> {
        match self.set_draft {
            Some(Draft::V02) => Ok(self.object_type(second).is_ok()),
            Some(Draft::V09) => Ok(false),
            None => self.names_object_type(second),
        }
    }

    fn relative_path(&mut self, has_scheme: bool, start: usize) -> Result<bool> {
        if has_scheme && self.output.rules.strict {
            self.output.spelled(only!(V02, "ari: before a relative reference")).at(start)?;
        }
        let is_local = !self.input.remaining().starts_with(b"../");
        if is_local {
            self.input.advance(".".len());
        } else {
            self.input.advance("../".len());
            self.output.organization(Organization::<Word>::Inherited).at(start)?;
            let model = self.input.required_word(error!(Syntax, "expected a model after ../"))?;
            self.model_with_any_revision(model)?;
        }
        let after_model =
            if self.input.eat(b'/') { self.after_model() } else { AfterModel::Nothing };
        if is_local {
            self.output.local(!matches!(after_model, AfterModel::Nothing)).at(start)?;
        }
        self.any_object(after_model)
    }

    #[cfg_attr(speed, inline(always))]
    pub(super) fn id(&mut self, word: Word<'a>) -> Result<Id<Word<'a>>> {
        if word.is_plain_identifier() {
            return Ok(Id::Name(word));
        }
        let number = match word.as_plain() {
            Some(plain) => enumeration(plain).at(self.input.offset_of(word)),
            None => self.read(word, enumeration),
        };
        Ok(number?.map_or(Id::Name(word), Id::Number))
    }

    #[cfg_attr(speed, inline(always))]
    fn model(&mut self, word: Word<'a>) -> Result<()> {
        if !word.has_only_name_characters() {
            return self.model_with_any_revision(word);
        }
        let id = self.id(word)?;
        self.output.model(id, None).at(self.input.offset_of(word))
    }

    fn model_with_any_revision(&mut self, word: Word<'a>) -> Result<()> {
        let (id, revision) = self.read(word, |segment| {
            let (id, revision) = name::split_revision(segment)?;
            let name = if revision.is_some() { word.prefix(id.len()) } else { word };
            Ok((enumeration(id)?.map_or(Id::Name(name), Id::Number), revision))
        })?;
        self.output.model(id, revision).at(self.input.offset_of(word))
    }

    fn object_type(&mut self, word: Word<'a>) -> Result<Type> {
        object_type(self.id(word)?, self.output.tape.buffer()).at(self.input.offset_of(word))
    }

    #[cfg_attr(speed, inline(always))]
    fn object(&mut self, object_type: Type, word: Word<'a>) -> Result<()> {
        let id = self.id(word)?;
        self.output.object(object_type, id).at(self.input.offset_of(word))
    }
}
