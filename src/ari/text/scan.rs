//! Splitting text on its raw delimiters; each piece is then percent-decoded exactly once (4.3).

use super::uri::{self, IN_STRING, NAME, NO_BOUNDARY, SCHEME, WORD};
use crate::ari::{Options, Type, name};
use crate::buffer::{Buffer, Source};
use crate::error::{Error, Locate, Result, bail, error};
use crate::lexical::quoted::Characters;
use crate::lexical::split_while;

/// The widest kind of character in a word.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(usize)] // Padding would be copied with every word.
enum Alphabet {
    Name,
    Segment,
    Escaped,
}

/// A segment up to its end or its first quote, as it is written.
#[derive(Clone, Copy)]
pub(in crate::ari) struct Word<'a> {
    raw: &'a [u8],
    alphabet: Alphabet,
}

impl Word<'_> {
    #[inline]
    pub fn is_empty(self) -> bool {
        self.raw.is_empty()
    }

    /// Whether it is an identifier as it stands.
    #[inline]
    pub fn is_plain_identifier(self) -> bool {
        self.alphabet == Alphabet::Name && name::starts_as_identifier(self.raw)
    }

    /// The part that spells the first `len` characters.
    pub fn prefix(self, len: usize) -> Self {
        let step = |end: usize, _| end + if self.raw.get(end) == Some(&b'%') { 3 } else { 1 };
        Self { raw: self.raw.get(..(0..len).fold(0, step)).unwrap_or(self.raw), ..self }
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
    fn append_to(self, buffer: &mut impl Buffer) -> Result<()> {
        match self.as_plain() {
            Some(plain) => buffer.append(plain),
            None => self.decode_into(buffer),
        }
    }

    #[inline]
    fn as_plain(&self) -> Option<&[u8]> {
        (self.alphabet != Alphabet::Escaped).then_some(self.raw)
    }

    #[inline]
    fn has_only_name_characters(&self) -> bool {
        self.alphabet == Alphabet::Name
    }
}

pub(in crate::ari) struct Scanner<'a> {
    rest: &'a [u8],
    text: &'a [u8],
    /// Whether white space is refused.
    strict: bool,
    keeps_escaped_punctuation: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a [u8], options: &Options) -> Self {
        let keeps_escaped_punctuation = options.keep.escaped_punctuation;
        Self { rest: text, text, strict: options.strict, keeps_escaped_punctuation }
    }

    #[inline]
    pub fn peek(&self) -> Option<u8> {
        self.rest.first().copied()
    }

    #[inline]
    pub fn remaining(&self) -> &'a [u8] {
        self.rest
    }

    /// What has been read since `start`.
    pub fn since(&self, start: usize) -> &'a [u8] {
        self.text.get(start..self.position()).unwrap_or_default()
    }

    pub fn rewind(&mut self, position: usize) {
        self.rest = self.text.get(position..).unwrap_or_default();
    }

    /// Where `word` starts.
    #[inline]
    pub fn offset_of(&self, word: Word) -> usize {
        word.raw.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr())
    }

    pub fn skip_space(&mut self) {
        if self.peek().is_some_and(|next| next <= b' ') {
            self.skip_space_slowly();
        }
    }

    #[cold]
    fn skip_space_slowly(&mut self) {
        if !self.strict {
            self.rest = self.rest.trim_ascii_start();
        }
    }

    /// Whether `delimiter` comes next, after any white space.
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

    pub fn eat(&mut self, delimiter: u8) -> bool {
        match self.remaining() {
            [next, rest @ ..] if *next == delimiter => self.rest = rest,
            [0..=b' ', ..] if self.at(delimiter) => self.advance(1),
            _ => return false,
        }
        true
    }

    pub fn expect(&mut self, delimiter: u8, otherwise: Error) -> Result<()> {
        if self.eat(delimiter) { Ok(()) } else { Err(self.unexpected(otherwise)) }
    }

    /// Like [`at`](Self::at), for a delimiter within a segment, which may be percent-encoded.
    pub fn at_decoded(&mut self, delimiter: u8) -> bool {
        self.skip_space();
        self.peek_character() == Ok(Some(delimiter))
    }

    /// Like [`eat`](Self::eat), for a delimiter within a segment.
    pub fn eat_decoded(&mut self, delimiter: u8) -> bool {
        self.at_decoded(delimiter) && self.next_character().is_ok()
    }

    /// Reads `letter=`, in either case.
    pub fn expect_field(&mut self, letter: u8, otherwise: Error) -> Result<()> {
        if !(self.eat(letter) || self.eat(letter.to_ascii_uppercase())) {
            return Err(self.unexpected(otherwise));
        }
        self.expect(b'=', otherwise)
    }

    /// Reads any white space, and then `ari:` in any case if that comes next.
    #[cfg_attr(speed, inline(always))]
    pub fn eat_scheme(&mut self) -> bool {
        self.skip_space();
        let Some((start, rest)) = self.rest.split_first_chunk() else { return false };
        let found = start == SCHEME || start.eq_ignore_ascii_case(SCHEME);
        if found {
            self.rest = rest;
            self.skip_space();
        }
        found
    }

    /// Whether what was read from `start` on began with the scheme.
    pub fn had_scheme_at(&self, start: usize) -> bool {
        Self { rest: self.since(start), ..*self }.eat_scheme()
    }

    /// Reads the digits that come after `skipped` bytes, if they end the word and fit 64 bits.
    #[cfg_attr(speed, inline(always))]
    pub fn plain_decimal(&mut self, skipped: usize) -> Option<u64> {
        let digits = self.rest.get(skipped..)?;
        let (Some(value), len @ 1..) = crate::decimal::leading(digits) else { return None };
        self.end_word_at(digits.get(len..)?).then_some(value)
    }

    /// Reads `true` or `false`, if that is the whole word as it stands.
    pub fn plain_truth(&mut self) -> Option<bool> {
        let (truth, rest) = match self.rest.split_first_chunk() {
            Some((b"true", rest)) => (true, rest),
            Some((b"fals", [b'e', rest @ ..])) => (false, rest),
            _ => return None,
        };
        self.end_word_at(rest).then_some(truth)
    }

    /// Goes on to `rest`, unless that would be in the middle of a word.
    fn end_word_at(&mut self, rest: &'a [u8]) -> bool {
        let is_boundary = !rest.first().is_some_and(|&next| uri::is(NO_BOUNDARY, next));
        if is_boundary {
            self.rest = rest;
        }
        is_boundary
    }

    /// Reads a registered type's name and the slash after it, if they come next as they are.
    #[cfg_attr(speed, inline(always))]
    pub fn plain_type(&mut self, is_wanted: impl Fn(Type) -> bool) -> Option<Type> {
        let (found, rest) = Type::before_slash(self.rest).filter(|&(found, _)| is_wanted(found))?;
        self.rest = rest;
        Some(found)
    }

    /// Reads a word, which may be empty.
    #[cfg_attr(speed, inline(always))]
    pub fn word(&mut self) -> Word<'a> {
        let (raw, rest) = split_while(self.rest, |&c| uri::is(NAME, c));
        match rest {
            [next, ..] if uri::is(NO_BOUNDARY, *next) || raw.is_empty() && *next <= b' ' => {
                self.any_word()
            }
            _ => {
                self.rest = rest;
                Word { raw, alphabet: Alphabet::Name }
            }
        }
    }

    /// A bad escape ends the word, and is reported as what is [unexpected](Self::unexpected).
    #[cold]
    fn any_word(&mut self) -> Word<'a> {
        self.word_before(b"\"'<")
    }

    /// Reads a word that also ends at any of `delimiters` when that is percent-encoded.
    pub fn word_before(&mut self, delimiters: &[u8]) -> Word<'a> {
        self.skip_space();
        let (start, mut alphabet) = (self.rest, Alphabet::Segment);
        loop {
            self.rest = split_while(self.rest, |&c| uri::is(WORD, c)).1;
            match uri::decode_first(self.rest) {
                Ok(Some((escaped, len @ 3))) if !delimiters.contains(&escaped) => {
                    self.advance(len);
                    alphabet = Alphabet::Escaped;
                }
                _ => return Word { raw: &start[..start.len() - self.rest.len()], alphabet },
            }
        }
    }

    /// Reads a word that must be there.
    #[cfg_attr(speed, inline(always))]
    pub fn required_word(&mut self, missing: Error) -> Result<Word<'a>> {
        let word = self.word();
        if word.is_empty() { Err(self.unexpected(missing)) } else { Ok(word) }
    }

    /// Reads a word between double quotes, if one comes next and reading is lenient.
    #[cold]
    pub fn quoted_word(&mut self) -> Option<Word<'a>> {
        let quote = |this: &mut Self| this.next_character().ok().filter(|&next| next == Some(b'"'));
        let before = self.rest;
        let word =
            quote(self).map(|_| self.any_word()).filter(|_| quote(self).is_some() && !self.strict);
        if word.is_none() {
            self.rest = before;
        }
        word
    }

    /// Reads a segment that must be there, with any quotes in it.
    pub fn whole_segment(&mut self, missing: Error) -> Result<Word<'a>> {
        self.skip_space();
        let start = self.position();
        while self.peek().is_some_and(|next| uri::is(WORD, next) || matches!(next, b'%' | b'\'')) {
            self.next_character()?;
        }
        match self.since(start) {
            [] => Err(self.unexpected(missing)),
            raw => Ok(Word { raw, alphabet: Alphabet::Escaped }),
        }
    }

    /// Refuses anything that is left.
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
            None => otherwise.cut_short(),
            Some(next) if next.is_ascii_whitespace() => error!(Syntax, "a URI has no white space"),
            Some(b'%') if uri::decode_first(self.rest).is_err() => uri::BAD_ESCAPE,
            Some(b'?' | b'#') => error!(Syntax, "an ARI has no query and no fragment"),
            Some(..b' ' | 0x7f..) => {
                error!(Syntax, "control and non-ASCII characters can stand only in a string")
            }
            Some(_) => otherwise,
        }
        .at(self.position())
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
    #[inline]
    fn position(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    #[inline]
    fn rest(&self) -> &[u8] {
        self.remaining()
    }

    #[inline]
    fn advance(&mut self, len: usize) {
        self.rest = self.rest.get(len..).unwrap_or_default();
    }

    fn peek_character(&self) -> Result<Option<u8>> {
        Ok(uri::decode_first(self.remaining()).at(self.position())?.map(|(character, _)| character))
    }

    fn next_character(&mut self) -> Result<Option<u8>> {
        let next = uri::decode_first(self.remaining()).at(self.position())?;
        Ok(next.map(|(character, len)| {
            self.advance(len);
            character
        }))
    }

    fn is_strict(&self) -> bool {
        self.strict
    }

    fn keeps_escaped_punctuation(&self) -> bool {
        self.keeps_escaped_punctuation
    }

    #[cfg_attr(speed, inline(always))]
    fn plain_run(&mut self) -> &[u8] {
        let run;
        (run, self.rest) = split_while(self.rest, |&c| uri::is(IN_STRING, c));
        run
    }
}
