//! From notation to bytes. Items get their shortest encoding unless an indicator says otherwise.

use super::integer::{self, Encoded};
use crate::Sink;
use crate::buffer::Buffer;
use crate::cbor::well_formed::TOO_DEEP;
use crate::cbor::{BREAK, FALSE, Float, Head, INDEFINITE, Major, NULL, TRUE, UNDEFINED};
use crate::error::{Locate, Result, bail, error};
use crate::lexical::float::{self, Numeral, Width};
use crate::lexical::quoted::{Characters, Latitude, read_encoded, read_text};
use crate::lexical::radix::Radix;

/// Reads `<<item>>`, of at most `depth` levels, and appends the item's encoding.
pub(crate) fn parse_embedded(
    input: &mut impl Characters,
    output: &mut impl Buffer,
    depth: u8,
) -> Result<()> {
    let mut parser = Parser { input, output, levels_left: depth };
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

/// What a run of letters and digits means.
enum Token {
    Head(Head),
    /// An integer that needs a tag, and has been written.
    Bignum,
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
        let too_deep = TOO_DEEP.at(self.input.position());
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
            (None, _) => match self.token()? {
                Token::Encoding(radix) => radix,
                _ => bail!(Syntax, "expected a string", self.input.position()),
            },
        };
        self.expect(b'\'')?;
        read_encoded(self.input, radix, Latitude::Comments, self.output).map(|()| Major::Bytes)
    }

    fn scalar(&mut self) -> Result<()> {
        let position = self.input.position();
        match self.token()? {
            Token::Encoding(radix) => self.string(Some(radix)).map(drop),
            Token::Bignum => Ok(()),
            Token::Head(head) if head.major() == Major::Simple => self.head(head),
            Token::Head(integer) => {
                let indicator = self.indicator()?;
                let head = self.widen(integer, indicator)?;
                if head.major() != Major::Unsigned || !self.adjacent(b'(')? {
                    return self.head(head);
                }
                self.head(Head { initial: Major::Tag.with_info(head.initial), ..head })?;
                self.nested(Self::item)?;
                self.expect(b')')
            }
            Token::Float(value) => {
                let inexact = error!(Range, "encoding indicator does not suit the float", position);
                let float = at_width(value, self.indicator()?).ok_or(inexact)?;
                self.head(float.head())
            }
            Token::Simple => {
                self.expect(b'(')?;
                self.peek()?;
                let Token::Head(Head { initial: ..0x20, argument: value @ (..24 | 32..=255) }) =
                    self.token()?
                else {
                    bail!(Range, "simple value must be from 0 to 23 or from 32 to 255", position);
                };
                self.head(Head::new(Major::Simple, value))?;
                self.expect(b')')
            }
        }
    }

    /// Gathers a token at the end of the output, which holds it only until it is understood. The
    /// frame that this takes stays out of the recursion.
    #[inline(never)]
    fn token(&mut self) -> Result<Token> {
        let (position, start) = (self.input.position(), self.end());
        while let Some(next @ (b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'+' | b'-' | b'.')) =
            self.input.peek_character()?
        {
            self.output.append(&[next])?;
            self.input.next_character()?;
        }
        if let Some(token) = other_than_integer(&self.output.bytes()[start..]).at(position)? {
            self.output.truncate(start);
            return Ok(token);
        }
        match integer::encode(self.output, start).at(position)? {
            Encoded::Head(head) => Ok(Token::Head(head)),
            Encoded::Bignum(tag) => {
                self.insert_head(start, Head::new(Major::Bytes, (self.end() - start) as u64))?;
                self.insert_head(start, tag).map(|()| Token::Bignum)
            }
        }
    }
}

fn other_than_integer(spelling: &[u8]) -> Result<Option<Token>> {
    let simple = |initial| Some(Token::Head(Head { initial, argument: 0 }));
    Ok(match spelling {
        b"" => bail!(Syntax, "embedded CBOR lacks an item here"),
        b"false" => simple(FALSE),
        b"true" => simple(TRUE),
        b"null" => simple(NULL),
        b"undefined" => simple(UNDEFINED),
        b"simple" => Some(Token::Simple),
        _ => match Numeral::parse(spelling) {
            Ok(numeral) if numeral.is_integer() => None,
            Ok(numeral) => Some(Token::Float(numeral.round(Width::Double)?)),
            Err(_) => Radix::of_prefix(spelling)
                .map(Token::Encoding)
                .or_else(|| float::non_finite(spelling).map(Token::Float)),
        },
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
