//! Splitting text on its raw delimiters; each piece is then percent-decoded exactly once (4.3).

use super::uri::{self, IN_STRING, NO_BOUNDARY, SCHEME, WORD};
use crate::buffer::{Buffer, Source};
use crate::error::{Error, Locate, Result, bail, error};
use crate::lexical::quoted::Characters;
use crate::lexical::split_while;

/// A segment up to its end or its first quote, as it is written.
#[derive(Clone, Copy)]
pub(in crate::ari) struct Word<'a> {
    raw: &'a [u8],
    has_escapes: bool,
}

impl Word<'_> {
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.raw.is_empty()
    }

    /// The part that spells the first `len` characters.
    #[inline(always)]
    pub fn prefix(self, len: usize) -> Self {
        let step = |end: usize, _| end + if self.raw.get(end) == Some(&b'%') { 3 } else { 1 };
        let end = if self.has_escapes { (0..len).fold(0, step) } else { len };
        Self { raw: self.raw.get(..end).unwrap_or(self.raw), ..self }
    }

    #[cold]
    fn decode_into(self, buffer: &mut impl Buffer) -> Result<()> {
        let mut rest = self.raw;
        while let Some((character, len)) = uri::decode_first(rest)? {
            buffer.append(&[character])?;
            rest = &rest[len..];
        }
        Ok(())
    }
}

impl Source for Word<'_> {
    #[inline(always)]
    fn append_to(self, buffer: &mut impl Buffer) -> Result<()> {
        if self.has_escapes { self.decode_into(buffer) } else { buffer.append(self.raw) }
    }

    #[inline(always)]
    fn as_plain(&self) -> Option<&[u8]> {
        (!self.has_escapes).then_some(self.raw)
    }
}

pub(in crate::ari) struct Scanner<'a> {
    text: &'a [u8],
    position: usize,
    /// Whether white space is refused.
    strict: bool,
}

impl<'a> Scanner<'a> {
    #[inline(always)]
    pub fn new(text: &'a [u8], strict: bool) -> Self {
        Self { text, position: 0, strict }
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<u8> {
        self.text.get(self.position).copied()
    }

    #[inline(always)]
    pub fn remaining(&self) -> &'a [u8] {
        self.text.get(self.position..).unwrap_or_default()
    }

    /// What has been read since `start`.
    pub fn since(&self, start: usize) -> &'a [u8] {
        self.text.get(start..self.position).unwrap_or_default()
    }

    pub fn rewind(&mut self, position: usize) {
        self.position = position;
    }

    /// Where `word` starts.
    #[inline(always)]
    pub fn offset_of(&self, word: Word) -> usize {
        word.raw.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr())
    }

    #[inline(always)]
    pub fn skip_space(&mut self) {
        if self.peek().is_some_and(|next| next <= b' ') {
            self.skip_space_slowly();
        }
    }

    #[cold]
    fn skip_space_slowly(&mut self) {
        while !self.strict && self.peek().is_some_and(|next| next.is_ascii_whitespace()) {
            self.position += 1;
        }
    }

    /// Whether `delimiter` comes next, after any white space.
    #[inline(always)]
    pub fn at(&mut self, delimiter: u8) -> bool {
        match self.peek() {
            Some(next) if next == delimiter => true,
            Some(..=b' ') => {
                self.skip_space_slowly();
                self.peek() == Some(delimiter)
            }
            _ => false,
        }
    }

    #[inline(always)]
    pub fn eat(&mut self, delimiter: u8) -> bool {
        let found = self.at(delimiter);
        self.position += usize::from(found);
        found
    }

    #[inline(always)]
    pub fn expect(&mut self, delimiter: u8, otherwise: Error) -> Result<()> {
        if self.eat(delimiter) { Ok(()) } else { Err(self.unexpected(otherwise)) }
    }

    /// Reads `letter=`, in either case.
    #[inline]
    pub fn expect_field(&mut self, letter: u8, otherwise: Error) -> Result<()> {
        if !(self.eat(letter) || self.eat(letter.to_ascii_uppercase())) {
            return Err(self.unexpected(otherwise));
        }
        self.expect(b'=', otherwise)
    }

    /// Reads `ari:` if it comes next, in any case.
    #[inline(always)]
    pub fn eat_scheme(&mut self) -> bool {
        let found = match self.remaining().first_chunk::<{ SCHEME.len() }>() {
            Some(start @ [.., b':']) => start.eq_ignore_ascii_case(SCHEME),
            _ => false,
        };
        if found {
            self.position += SCHEME.len();
            self.skip_space();
        }
        found
    }

    /// Reads the digits that come next, if they are a whole word and fit 64 bits.
    #[inline(always)]
    pub fn plain_decimal(&mut self) -> Option<u64> {
        let rest = self.remaining();
        let (Some(value), len @ 1..) = crate::decimal::leading(rest) else { return None };
        if rest.get(len).is_some_and(|&next| uri::is(NO_BOUNDARY, next)) {
            return None;
        }
        self.position += len;
        Some(value)
    }

    /// Reads a word, which may be empty.
    #[inline(always)]
    pub fn word(&mut self) -> Result<Word<'a>> {
        self.skip_space();
        let (raw, after) = split_while(self.remaining(), |&c| uri::is(WORD, c));
        let start = self.position;
        self.position += raw.len();
        match after {
            [b'%', b'2', b'2', ..] => Ok(Word { raw, has_escapes: false }),
            [b'%', ..] => self.escaped_word(start),
            _ => Ok(Word { raw, has_escapes: false }),
        }
    }

    #[cold]
    fn escaped_word(&mut self, start: usize) -> Result<Word<'a>> {
        loop {
            match uri::decode_first(self.remaining()).at(self.position)? {
                Some((b'"' | b'\'' | b'<', _)) | None => break,
                Some((character, 1)) if !uri::is(WORD, character) => break,
                Some((_, len)) => self.position += len,
            }
        }
        Ok(Word { raw: self.since(start), has_escapes: true })
    }

    /// Reads a word that must be there.
    #[inline(always)]
    pub fn required_word(&mut self, missing: Error) -> Result<Word<'a>> {
        let word = self.word()?;
        if word.is_empty() { Err(self.unexpected(missing)) } else { Ok(word) }
    }

    /// Reads a segment that must be there, with any quotes in it.
    pub fn whole_segment(&mut self, missing: Error) -> Result<Word<'a>> {
        self.skip_space();
        let start = self.position;
        while self.peek().is_some_and(|next| uri::is(WORD, next) || matches!(next, b'%' | b'\'')) {
            self.next_character()?;
        }
        match self.since(start) {
            [] => Err(self.unexpected(missing)),
            raw => Ok(Word { raw, has_escapes: true }),
        }
    }

    /// Refuses anything that is left.
    #[inline(always)]
    pub fn finish(&mut self) -> Result<()> {
        self.skip_space();
        match self.peek() {
            None => Ok(()),
            Some(_) => Err(self.unexpected(error!(TrailingData, "text remains after the value"))),
        }
    }

    /// The error for what comes next: `otherwise`, unless that character has a fault of its own.
    #[cold]
    pub fn unexpected(&self, otherwise: Error) -> Error {
        match self.peek() {
            None => error!(Truncated, "text ends before the value is complete"),
            Some(next) if next.is_ascii_whitespace() => error!(Syntax, "a URI has no white space"),
            Some(b'?' | b'#') => error!(Syntax, "an ARI has no query and no fragment"),
            Some(..b' ' | 0x7f..) => {
                error!(Syntax, "control and non-ASCII characters can stand only in a string")
            }
            Some(_) => otherwise,
        }
        .at(self.position)
    }

    /// Requires what was read since `start` to be a valid segment, and says whether it has a
    /// delimiter in it, which draft -09 allows within a string.
    #[cold]
    pub fn check_segment(&self, start: usize, allow_padding: bool) -> Result<bool> {
        let mut has_delimiter = false;
        for (index, &character) in self.since(start).iter().enumerate() {
            match character {
                b'=' if allow_padding => {}
                b'(' | b')' | b'*' | b',' | b';' | b'=' => has_delimiter = true,
                b'%' | b'\'' => {}
                _ if uri::is(WORD, character) => {}
                _ => bail!(Syntax, "this character must be percent-encoded", start + index),
            }
        }
        Ok(has_delimiter)
    }
}

impl Characters for Scanner<'_> {
    #[inline(always)]
    fn position(&self) -> usize {
        self.position
    }

    #[inline(always)]
    fn rest(&self) -> &[u8] {
        self.remaining()
    }

    #[inline(always)]
    fn advance(&mut self, len: usize) {
        self.position += len;
    }

    #[inline(always)]
    fn peek_character(&self) -> Result<Option<u8>> {
        Ok(uri::decode_first(self.remaining()).at(self.position)?.map(|(character, _)| character))
    }

    #[inline(always)]
    fn next_character(&mut self) -> Result<Option<u8>> {
        let next = uri::decode_first(self.remaining()).at(self.position)?;
        Ok(next.map(|(character, len)| {
            self.position += len;
            character
        }))
    }

    #[inline(always)]
    fn plain_run(&mut self) -> &[u8] {
        let (run, _) = split_while(self.remaining(), |&c| uri::is(IN_STRING, c));
        self.position += run.len();
        run
    }
}
