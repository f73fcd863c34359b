//! Reading literals that fill one segment (4.2.1, 4.2.2).

use super::parse::Parser;
use super::scan::Word;
use crate::ari::rules::{Evidence, mismatch, only, out_of_range};
use crate::ari::{Id, Type, name};
use crate::cbor::diagnostic;
use crate::error::{Error, Locate, Result, bail, error};
use crate::lexical::float::{self, Numeral, Width};
use crate::lexical::integer::Integer;
use crate::lexical::quoted::{Characters, Latitude, read_encoded, read_text};
use crate::lexical::radix::Radix;
use crate::{Buffer, ErrorKind, Text};

const NO_VALUE: Error = error!(Syntax, "expected a value");

/// What a word without quotes spells.
#[derive(Clone, Copy)]
pub(super) enum Bare {
    Undefined,
    Null,
    Bool(bool),
    Integer(Integer),
    Float(f64),
    Text,
}

/// A value, and the draft that alone has its spelling.
type Spelled = (Bare, Option<Evidence>);

/// The value of a word that reads as something other than text when it has no type.
pub(super) fn keyword(word: &[u8]) -> Option<Bare> {
    let (spelling, value): (&[u8], _) = match (word.len(), word.first()? | 0x20) {
        (3, b'n') => (b"nan", Bare::Float(f64::NAN)),
        (4, b'n') => (b"null", Bare::Null),
        (4, b't') => (b"true", Bare::Bool(true)),
        (5, b'f') => (b"false", Bare::Bool(false)),
        (8, b'i') => (b"infinity", Bare::Float(f64::INFINITY)),
        (9, b'u') => (b"undefined", Bare::Undefined),
        _ => return None,
    };
    word.iter().zip(spelling).all(|(given, expected)| given | 0x20 == *expected).then_some(value)
}

impl<B: Buffer> Parser<'_, B> {
    /// Reads the value of a typed literal that is no container.
    #[cfg_attr(speed, inline(always))]
    pub fn scalar(&mut self, literal_type: Type) -> Result<()> {
        match literal_type {
            Type::TP | Type::TD | Type::LABEL | Type::ARITYPE => self.time_or_id(literal_type),
            _ => self.primitive(Some(literal_type)),
        }
    }

    fn time_or_id(&mut self, literal_type: Type) -> Result<()> {
        let start = self.input.position();
        if matches!(literal_type, Type::TP | Type::TD) {
            return match (literal_type, self.time(literal_type)?) {
                (Type::TP, time) => self.output.time_point(time).at(start),
                (_, time) => self.output.time_difference(time).at(start),
            };
        }
        let word = self.input.word();
        let id = match word.is_empty() {
            false => self.id(word)?,
            // libcace quotes a name that starts with `!`.
            true => Id::Name(
                self.input
                    .quoted_word()
                    .ok_or_else(|| self.input.unexpected(mismatch(literal_type)))?,
            ),
        };
        match (literal_type, id) {
            (Type::LABEL, id) => self.output.label(id).at(start),
            (_, id) => self.output.ari_type(id).at(start),
        }
    }

    /// Plain decimal integers are the commonest values by far, and are read in one pass.
    #[cfg_attr(speed, inline(always))]
    pub(super) fn primitive(&mut self, literal_type: Option<Type>) -> Result<()> {
        let start = self.input.position();
        if literal_type.is_none_or(Type::is_integer) {
            let negative = self.input.peek() == Some(b'-');
            if let Some(magnitude) = self.input.plain_decimal(negative.into()) {
                return self.integer(literal_type, Integer { negative, magnitude }).at(start);
            }
        }
        self.any_primitive(literal_type)
    }

    #[cfg_attr(speed, inline(always))]
    fn integer(&mut self, literal_type: Option<Type>, integer: Integer) -> Result<()> {
        match integer {
            Integer { negative: true, magnitude: magnitude @ 1.. } => {
                self.output.negative(literal_type, magnitude - 1)
            }
            _ => self.output.unsigned(literal_type, integer.magnitude),
        }
    }

    /// Sends the commonest spellings their way without scanning a word first.
    #[cfg_attr(speed, inline(always))]
    pub(super) fn any_primitive(&mut self, literal_type: Option<Type>) -> Result<()> {
        if literal_type.is_none()
            && let Some(truth) = self.input.plain_truth()
        {
            return self.output.bool(None, truth);
        }
        match self.input.remaining() {
            [b'%', b'2', b'2', ..] => self.quoted(literal_type, None, b'"', self.input.position()),
            [b'h', b'\'', ..] => {
                self.input.advance(1);
                self.quoted(literal_type, Some(Radix::Base16), b'\'', self.input.position() - 1)
            }
            _ => self.word_or_prefix(literal_type),
        }
    }

    #[inline(never)]
    fn word_or_prefix(&mut self, literal_type: Option<Type>) -> Result<()> {
        let word = self.input.word();
        let start = self.input.offset_of(word);
        if matches!(self.input.peek(), Some(b'%' | b'"' | b'\'' | b'<')) {
            return self.after_prefix(literal_type, word);
        }
        if word.is_empty() {
            return Err(self.input.unexpected(NO_VALUE));
        }
        let (strict, real32) =
            (self.output.rules.strict, super::real32_width(self.output.rules.keep));
        let is_identifier = word.is_plain_identifier();
        let (value, evidence) =
            self.read(word, |word| bare(word, is_identifier, literal_type, real32, strict))?;
        if let Some(evidence) = evidence {
            self.output.tolerated(evidence).at(start)?;
        }
        match value {
            Bare::Undefined => self.output.undefined(literal_type),
            Bare::Null => self.output.null(literal_type),
            Bare::Bool(truth) => self.output.bool(literal_type, truth),
            Bare::Integer(integer) => self.integer(literal_type, integer),
            Bare::Float(value) => self.output.float(literal_type, value),
            Bare::Text => self.output.text(literal_type, word),
        }
        .at(start)
    }

    /// Goes on from a word that has stopped at a quote or a `<`.
    #[cold]
    fn after_prefix(&mut self, literal_type: Option<Type>, prefix: Word) -> Result<()> {
        let opener = self.input.peek_character()?.unwrap_or_default();
        let radix = match (prefix.is_empty(), opener) {
            (true, _) => None,
            (false, b'\'') => Some(self.read(prefix, |prefix| match Radix::of_prefix(prefix) {
                Some(radix @ (Radix::Base16 | Radix::Base64)) => Ok(radix),
                _ => bail!(Syntax, "only h and b64 can stand before a quoted byte string"),
            })?),
            _ => bail!(Syntax, "a quote or < cannot follow a word", self.input.position()),
        };
        self.quoted(literal_type, radix, opener, self.input.offset_of(prefix))
    }

    /// Reads a string or embedded CBOR, from its `opener` on.
    #[inline(never)]
    fn quoted(
        &mut self,
        literal_type: Option<Type>,
        radix: Option<Radix>,
        opener: u8,
        start: usize,
    ) -> Result<()> {
        let blob = match opener {
            b'"' => self.output.start_text(literal_type),
            b'<' if literal_type != Some(Type::CBOR) => {
                Err(error!(Syntax, "<<..>> can only be the value of a /CBOR/ literal"))
            }
            _ => self.output.start_bytes(literal_type),
        };
        let blob = blob.at(start)?;
        let (lenient, max_depth) = (!self.output.rules.strict, self.output.rules.max_depth);
        let buffer = self.output.tape.buffer();
        if opener == b'<' {
            diagnostic::parse_embedded(&mut self.input, buffer, max_depth)?;
            self.output.tolerated(only!(V02, "diagnostic notation in <<..>>")).at(start)?;
        } else {
            self.input.next_character()?;
            let latitude = if lenient { Latitude::Spaces } else { Latitude::Digits };
            match radix {
                Some(radix) => read_encoded(&mut self.input, radix, latitude, buffer)?,
                None => read_text(&mut self.input, opener, buffer)?,
            }
        }
        if !lenient && self.input.check_segment(start, radix == Some(Radix::Base64))? {
            if opener == b'<' {
                bail!(Syntax, "delimiters within <<..>> must be percent-encoded", start);
            }
            self.output.spelled(only!(V09, "a raw delimiter within a string")).at(start)?;
        }
        self.output.finish_bytes(literal_type, blob).at(start)
    }
}

#[cfg_attr(speed, inline(always))]
fn bare(
    word: &[u8],
    is_identifier: bool,
    literal_type: Option<Type>,
    real32: Width,
    strict: bool,
) -> Result<Spelled> {
    let text = || if is_identifier { Ok((Bare::Text, None)) } else { bare_text(word) };
    let is_numeric = matches!(word, [b'0'..=b'9' | b'+' | b'-' | b'.', ..]);
    match literal_type {
        None if is_numeric => untyped_number(word, strict),
        None => keyword(word).map_or_else(text, |value| Ok((value, None))),
        Some(Type::TEXTSTR) => text(),
        Some(Type::REAL32) => real(word, Type::REAL32, real32, strict),
        Some(Type::REAL64) => real(word, Type::REAL64, Width::Double, strict),
        Some(integer_type) if integer_type.is_integer() => match Integer::parse(word) {
            Ok(integer) => Ok((Bare::Integer(integer), None)),
            Err(fault) => Err(integer_fault(fault, word, Some(integer_type))),
        },
        Some(other) => keyword(word).map(|value| (value, None)).ok_or_else(|| mismatch(other)),
    }
}

#[cold]
fn bare_text(word: &[u8]) -> Result<Spelled> {
    if name::is_identifier(word) {
        return Ok((Bare::Text, None));
    }
    if name::is_name(word) {
        return Ok((Bare::Text, Some(only!(V09, "unquoted text that starts with !"))));
    }
    if word.contains(&b':') {
        bail!(Syntax, "scheme is not ari, or text with a colon lacks its quotes");
    }
    bail!(Syntax, "text needs quotes unless it is a name of letters, digits and _ . -")
}

#[cold]
fn integer_fault(fault: Error, word: &[u8], literal_type: Option<Type>) -> Error {
    match (fault.kind(), literal_type) {
        (ErrorKind::Range, _) => out_of_range(literal_type, word.starts_with(b"-")),
        (_, Some(literal_type)) => mismatch(literal_type),
        (_, None) => fault,
    }
}

fn untyped_number(word: &[u8], strict: bool) -> Result<Spelled> {
    match Integer::parse(word) {
        Ok(integer) => Ok((Bare::Integer(integer), None)),
        Err(fault) if fault.kind() == ErrorKind::Range => Err(integer_fault(fault, word, None)),
        Err(_) => real(word, Type::REAL64, Width::Double, strict),
    }
}

fn real(word: &[u8], literal_type: Type, width: Width, strict: bool) -> Result<Spelled> {
    let numeral = match Numeral::parse(word) {
        Ok(numeral) => numeral,
        Err(fault) => {
            let fault = if name::is_name(word) { mismatch(literal_type) } else { fault };
            return float::non_finite(word).map(|value| (Bare::Float(value), None)).ok_or(fault);
        }
    };
    let value = numeral.round(width)?;
    let evidence = match (numeral.whole, numeral.fraction, numeral.exponent) {
        (_, None, None) => return check_integer_as_real(numeral, value, strict),
        ([], _, None) if numeral.hexadecimal && strict => {
            bail!(Syntax, "a hex float needs a digit before its point, or an exponent")
        }
        ([], ..) => Some(only!(V09, "a number without a digit before its point")),
        (_, _, None) if numeral.hexadecimal => Some(only!(V02, "a hex float without its exponent")),
        (_, Some([]), Some(_)) if !numeral.hexadecimal => {
            Some(only!(V09, "an exponent straight after a point"))
        }
        _ => None,
    };
    Ok((Bare::Float(value), evidence))
}

/// C's `%g` prints whole floats as integers. Such a one is taken if the float holds it exactly.
#[cold]
fn check_integer_as_real(numeral: Numeral, value: f64, strict: bool) -> Result<Spelled> {
    if strict {
        bail!(Syntax, "a float needs a point or an exponent");
    }
    let radix = if numeral.hexadecimal { 16 } else { 10 };
    match u128::from_str_radix(Text::from_checked(numeral.whole).as_str(), radix) {
        Ok(exact) if exact == value.abs() as u128 && exact < u128::MAX => {
            Ok((Bare::Float(value), None))
        }
        _ => bail!(Range, "the float cannot hold this integer exactly; add .0 to have it rounded"),
    }
}
