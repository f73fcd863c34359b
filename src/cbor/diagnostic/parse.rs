//! From notation to bytes. Items get their shortest encoding unless an indicator says otherwise.

use super::MAX_DEPTH;
use crate::Sink;
use crate::buffer::Buffer;
use crate::cbor::{BREAK, FALSE, Float, Head, INDEFINITE, Major, NULL, TRUE, UNDEFINED};
use crate::error::{Locate, Result, bail, error};
use crate::lexical::float::{self, Numeral, Width};
use crate::lexical::integer::{self, Integer};
use crate::lexical::quoted::{Characters, read_encoded, read_text};
use crate::lexical::radix::Radix;
use crate::lexical::split_sign;

/// Reads `<<item>>` and appends the item's encoding.
pub(crate) fn parse_embedded(input: &mut impl Characters, output: &mut impl Buffer) -> Result<()> {
    let mut parser = Parser { input, output, levels_left: MAX_DEPTH };
    parser.twice(b'<')?;
    parser.item()?;
    parser.twice(b'>')
}

/// The encoding indicator after an underscore (RFC 8949, 8.1).
#[derive(Clone, Copy, PartialEq)]
enum Indicator {
    Shortest,
    /// The additional information, from 24 to 27.
    Info(u8),
    Indefinite,
}

/// A token of letters and digits.
enum Word {
    Head(Head),
    Float(f64),
    Simple,
    Encoding(Radix),
}

struct Parser<'p, I, B> {
    input: &'p mut I,
    output: &'p mut B,
    levels_left: u8,
}

impl<I: Characters, B: Buffer> Parser<'_, I, B> {
    /// The next character that is neither white space nor in a `/comment/`.
    fn peek(&mut self) -> Result<u8> {
        let mut in_comment = false;
        loop {
            match self.input.peek_character()? {
                None => bail!(Truncated, "embedded CBOR has no closing >>", self.input.position()),
                Some(b'/') => in_comment = !in_comment,
                Some(next) if in_comment || next.is_ascii_whitespace() => {}
                Some(next) => return Ok(next),
            }
            self.input.next_character()?;
        }
    }

    /// Reads `expected` if it comes at once.
    fn adjacent(&mut self, expected: u8) -> Result<bool> {
        Ok(self.input.peek_character()? == Some(expected) && self.input.next_character()?.is_some())
    }

    fn eat(&mut self, expected: u8) -> Result<bool> {
        self.peek()?;
        self.adjacent(expected)
    }

    fn expect(&mut self, expected: u8) -> Result<()> {
        if !self.eat(expected)? {
            bail!(Syntax, "embedded CBOR has a misplaced character", self.input.position());
        }
        Ok(())
    }

    fn twice(&mut self, bracket: u8) -> Result<()> {
        self.expect(bracket)?;
        self.expect(bracket)
    }

    fn end(&self) -> usize {
        self.output.bytes().len()
    }

    /// Writes `head` in front of what has been written since `start`.
    fn insert_head(&mut self, start: usize, head: Head) -> Result<()> {
        let mut encoded = [0; 9];
        Sink::new(&mut encoded).cbor_exact_head(head);
        self.output.append(&encoded[..head.encoded_len()])?;
        self.output.bytes_mut()[start..].rotate_right(head.encoded_len());
        Ok(())
    }

    fn head(&mut self, head: Head) -> Result<()> {
        self.insert_head(self.end(), head)
    }

    fn indicator(&mut self) -> Result<Indicator> {
        if !self.adjacent(b'_')? {
            return Ok(Indicator::Shortest);
        }
        match self.input.peek_character()? {
            Some(digit @ b'0'..=b'3') => {
                self.adjacent(digit).map(|_| Indicator::Info(digit - b'0' + 24))
            }
            _ => Ok(Indicator::Indefinite),
        }
    }

    fn widen(&self, shortest: Head, indicator: Indicator) -> Result<Head> {
        let initial = match indicator {
            Indicator::Shortest => shortest.initial,
            Indicator::Info(info) => shortest.major().with_info(info),
            Indicator::Indefinite => 0,
        };
        if initial < shortest.initial || indicator == Indicator::Indefinite {
            bail!(Range, "encoding indicator does not suit the item", self.input.position());
        }
        Ok(Head { initial, ..shortest })
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let too_deep = error!(Limit, "embedded CBOR nests deeper than 64", self.input.position());
        self.levels_left = self.levels_left.checked_sub(1).ok_or(too_deep)?;
        let result = read(self);
        self.levels_left += 1;
        result
    }

    fn item(&mut self) -> Result<()> {
        match self.peek()? {
            b'[' => self.nested(|this| this.container(Major::Array, *b"[]")),
            b'{' => self.nested(|this| this.container(Major::Map, *b"{}")),
            b'(' => self.chunked_string(),
            b'"' | b'\'' | b'<' => self.string(None).map(drop),
            _ => self.scalar(),
        }
    }

    /// Reads members up to `closer`, which it leaves unread, and counts them.
    fn members(
        &mut self,
        closer: u8,
        mut member: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<u64> {
        let mut count = 0;
        while self.peek()? != closer {
            if count > 0 {
                self.expect(b',')?;
            }
            member(self)?;
            count += 1;
        }
        Ok(count)
    }

    fn container(&mut self, major: Major, [opener, closer]: [u8; 2]) -> Result<()> {
        self.expect(opener)?;
        let (start, indicator) = (self.end(), self.indicator()?);
        let count = self.members(closer, |this| {
            if major == Major::Map {
                this.item()?;
                this.expect(b':')?;
            }
            this.item()
        })?;
        self.expect(closer)?;
        match indicator {
            Indicator::Indefinite => self.enclose_indefinite(start, major),
            _ => self.insert_head(start, self.widen(Head::new(major, count), indicator)?),
        }
    }

    fn enclose_indefinite(&mut self, start: usize, major: Major) -> Result<()> {
        self.insert_head(start, Head { initial: major.with_info(INDEFINITE), argument: 0 })?;
        self.output.append(&[BREAK])
    }

    /// Reads `(_ chunk, chunk)`.
    fn chunked_string(&mut self) -> Result<()> {
        let (position, start, mut kind) = (self.input.position(), self.end(), None);
        let malformed = error!(Syntax, "chunks of a string must be definite and alike", position);
        self.expect(b'(')?;
        self.expect(b'_')?;
        self.members(b')', |this| {
            let chunk = this.string(None)?;
            let alike = *kind.get_or_insert(chunk.major()) == chunk.major();
            if alike && !chunk.is_indefinite() { Ok(()) } else { Err(malformed) }
        })?;
        self.expect(b')')?;
        self.enclose_indefinite(start, kind.ok_or(malformed)?)
    }

    /// Reads a string, joining any that follow it (RFC 8610, G.4). `encoding` is its prefix, if
    /// that has been read.
    fn string(&mut self, encoding: Option<Radix>) -> Result<Head> {
        let (position, start) = (self.input.position(), self.end());
        let major = self.string_piece(encoding)?;
        let indicator = self.indicator()?;
        while indicator == Indicator::Shortest && b"\"'<hHbB".contains(&self.peek()?) {
            if self.string_piece(None)? == Major::Text && major == Major::Bytes {
                bail!(Syntax, "text cannot continue a byte string", position);
            }
        }
        let content = &self.output.bytes()[start..];
        if major == Major::Text && crate::Text::from_utf8(content).is_none() {
            bail!(Invalid, "text is not UTF-8", position);
        }
        if content.is_empty() && indicator == Indicator::Indefinite {
            self.enclose_indefinite(start, major)?;
            return Ok(Head { initial: major.with_info(INDEFINITE), argument: 0 });
        }
        let head = self.widen(Head::new(major, content.len() as u64), indicator)?;
        self.insert_head(start, head).map(|()| head)
    }

    fn string_piece(&mut self, encoding: Option<Radix>) -> Result<Major> {
        let radix = match (encoding, self.peek()?) {
            (Some(radix), _) => radix,
            (None, quote @ (b'"' | b'\'')) => {
                self.expect(quote)?;
                read_text(self.input, quote, self.output)?;
                return Ok(if quote == b'"' { Major::Text } else { Major::Bytes });
            }
            (None, b'<') => {
                self.twice(b'<')?;
                self.nested(|this| this.members(b'>', Self::item))?;
                return self.twice(b'>').map(|()| Major::Bytes);
            }
            (None, _) => match self.word()? {
                Word::Encoding(radix) => radix,
                _ => bail!(Syntax, "expected a string", self.input.position()),
            },
        };
        self.expect(b'\'')?;
        read_encoded(self.input, radix, true, self.output).map(|()| Major::Bytes)
    }

    fn scalar(&mut self) -> Result<()> {
        let position = self.input.position();
        match self.word()? {
            Word::Encoding(radix) => self.string(Some(radix)).map(drop),
            Word::Head(head) if head.major() == Major::Simple => self.head(head),
            Word::Head(integer) => {
                let indicator = self.indicator()?;
                let head = self.widen(integer, indicator)?;
                if head.major() != Major::Unsigned || !self.adjacent(b'(')? {
                    return self.head(head);
                }
                self.head(Head { initial: Major::Tag.with_info(head.initial), ..head })?;
                self.nested(Self::item)?;
                self.expect(b')')
            }
            Word::Float(value) => {
                let inexact = error!(Range, "encoding indicator does not suit the float", position);
                let float = at_width(value, self.indicator()?).ok_or(inexact)?;
                self.head(float.head())
            }
            Word::Simple => {
                self.expect(b'(')?;
                self.peek()?;
                let Word::Head(Head { initial: ..0x20, argument: value @ (..24 | 32..=255) }) =
                    self.word()?
                else {
                    bail!(Range, "simple value must be from 0 to 23 or from 32 to 255", position);
                };
                self.head(Head::new(Major::Simple, value))?;
                self.expect(b')')
            }
        }
    }

    /// Gathers a word at the end of the output, which holds it only until it is understood.
    #[inline(never)]
    fn word(&mut self) -> Result<Word> {
        let (position, start) = (self.input.position(), self.end());
        while let Some(next @ (b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'+' | b'-' | b'.')) =
            self.input.peek_character()?
        {
            self.output.append(&[next])?;
            self.input.next_character()?;
        }
        let word = classify(&self.output.bytes()[start..]).at(position);
        self.output.truncate(start);
        word
    }
}

fn classify(word: &[u8]) -> Result<Word> {
    let simple = |initial| Ok(Word::Head(Head { initial, argument: 0 }));
    match word {
        b"false" => return simple(FALSE),
        b"true" => return simple(TRUE),
        b"null" => return simple(NULL),
        b"undefined" => return simple(UNDEFINED),
        b"simple" => return Ok(Word::Simple),
        b"" => bail!(Syntax, "embedded CBOR lacks an item here"),
        _ => {}
    }
    if let Some(known) = Radix::of_prefix(word).map(Word::Encoding) {
        return Ok(known);
    }
    if let Some(value) = float::non_finite(word) {
        return Ok(Word::Float(value));
    }
    match Numeral::parse(word) {
        Ok(numeral) if !numeral.is_integer() => numeral.round(Width::Double).map(Word::Float),
        _ => integer_head(word).map(Word::Head),
    }
}

fn integer_head(word: &[u8]) -> Result<Head> {
    let Integer { negative, magnitude } = match split_sign(word) {
        (negative, [b'0', b'o' | b'O', digits @ ..]) => {
            Integer { negative, magnitude: integer::power_of_two_base(digits, 3)? }
        }
        // The one CBOR integer whose magnitude needs 65 bits.
        (true, b"18446744073709551616") => return Ok(Head::new(Major::Negative, u64::MAX)),
        _ => Integer::parse(word)?,
    };
    Ok(match magnitude.checked_sub(1) {
        Some(argument) if negative => Head::new(Major::Negative, argument),
        _ => Head::new(Major::Unsigned, magnitude),
    })
}

/// The float at the indicated width, if that holds it exactly.
fn at_width(value: f64, indicator: Indicator) -> Option<Float> {
    match (indicator, Float::shortest(value)) {
        (Indicator::Shortest, float) | (Indicator::Info(25), float @ Float::Half(_)) => Some(float),
        (Indicator::Info(26), Float::Half(_) | Float::Single(_)) => {
            Some(Float::Single((value as f32).to_bits()))
        }
        (Indicator::Info(27), _) => Some(Float::Double(value.to_bits())),
        _ => None,
    }
}
