//! The tokens of the text form. White space may stand before each.

use crate::Text;
use crate::amp::rules::NOT_UTF8;
use crate::buffer::{Buffer, Source};
use crate::error::{Error, Locate, Result, bail, error};
use crate::lexical::radix::{self, Radix};
use crate::lexical::split_while;

/// Whether a name can hold `character`.
pub(super) fn is_in_word(character: &u8) -> bool {
    !b"/()[],".contains(character) && !character.is_ascii_whitespace()
}

/// A string between quotes. It has no escapes: what needs one is written in hex.
#[derive(Clone, Copy)]
pub(super) struct Quoted<'a> {
    pub body: &'a [u8],
    /// The offset of the body in the input.
    start: usize,
    encoding: Option<Radix>,
    /// It is between double quotes.
    pub is_text: bool,
}

impl Source for Quoted<'_> {
    fn append_to(self, buffer: &mut impl Buffer) -> Result<()> {
        let Some(encoding) = self.encoding else { return buffer.append(self.body) };
        let mut decoder = radix::RadixDecoder::new(encoding);
        for (offset, &character) in (self.start..).zip(self.body) {
            decoder.push(character, buffer).at(offset)?;
        }
        decoder.finish().at(self.start + self.body.len())
    }

    fn as_plain(&self) -> Option<&[u8]> {
        self.encoding.is_none().then_some(self.body)
    }
}

#[derive(Clone)]
pub(super) struct Scanner<'a> {
    rest: &'a [u8],
    len: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { rest: text.trim_ascii_start(), len: text.len() }
    }

    /// The offset of the next token.
    pub fn position(&self) -> usize {
        self.len - self.rest.len()
    }

    fn advance(&mut self, len: usize) {
        self.rest = self.rest.get(len..).unwrap_or_default().trim_ascii_start();
    }

    /// The tokens that have been read since the scanner was `earlier`.
    pub fn read_since(&self, earlier: &Self) -> &'a [u8] {
        earlier.rest[..earlier.rest.len() - self.rest.len()].trim_ascii_end()
    }

    pub fn is_at(&self, character: u8) -> bool {
        self.rest.first() == Some(&character)
    }

    pub fn is_at_digit(&self) -> bool {
        self.rest.first().is_some_and(u8::is_ascii_digit)
    }

    /// Reads `token`, in any case, if it comes next.
    pub fn eat(&mut self, token: &str) -> bool {
        let next = self.rest.get(..token.len());
        let found = next.is_some_and(|next| next.eq_ignore_ascii_case(token.as_bytes()));
        self.advance(if found { token.len() } else { 0 });
        found
    }

    /// Places `fault` at the next token, unless the text has ended.
    pub fn unexpected(&self, fault: Error) -> Error {
        if self.rest.is_empty() { error!(Truncated, "text ends inside a value") } else { fault }
            .at(self.position())
    }

    pub fn expect(&mut self, token: &str, otherwise: Error) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(otherwise)) }
    }

    /// Reads a name or a number, which is not empty.
    pub fn word(&mut self, otherwise: Error) -> Result<&'a [u8]> {
        match split_while(self.rest, is_in_word).0 {
            [] => Err(self.unexpected(otherwise)),
            word => {
                self.advance(word.len());
                Ok(word)
            }
        }
    }

    /// Reads a word and the point after it, if `meaning` knows the word.
    pub fn prefix<T>(&mut self, meaning: impl FnOnce(&[u8]) -> Option<T>) -> Option<T> {
        let (word, [b'.', ..]) = split_while(self.rest, u8::is_ascii_alphanumeric) else {
            return None;
        };
        meaning(word).inspect(|_| self.advance(word.len() + 1))
    }

    /// Reads `"text"`, `'bytes'`, or bytes after `h`, `b32` or `b64`, if one of them comes next.
    pub fn quoted(&mut self) -> Result<Option<Quoted<'a>>> {
        let (prefix, rest) = split_while(self.rest, u8::is_ascii_alphanumeric);
        let (encoding, start) = (Radix::of_prefix(prefix), self.position() + prefix.len() + 1);
        let (quote, rest) = match rest {
            [quote @ (b'"' | b'\''), rest @ ..] if prefix.is_empty() => (*quote, rest),
            [quote @ b'\'', rest @ ..] if encoding.is_some() => (*quote, rest),
            _ => return Ok(None),
        };
        let (body, [_, ..]) = split_while(rest, |&character| character != quote) else {
            bail!(Truncated, "string has no closing quote", self.len);
        };
        if Text::from_utf8(body).is_none() {
            return Err(NOT_UTF8.at(start));
        }
        self.advance(prefix.len() + body.len() + 2);
        Ok(Some(Quoted { body, start, encoding, is_text: quote == b'"' }))
    }

    pub fn required_quoted(&mut self) -> Result<Quoted<'a>> {
        self.quoted()?.ok_or_else(|| self.unexpected(error!(Syntax, "expected a quoted string")))
    }

    /// Refuses anything that is left.
    pub fn finish(&self) -> Result<()> {
        if !self.rest.is_empty() {
            bail!(TrailingData, "text remains after the value", self.position());
        }
        Ok(())
    }
}
