//! The syntax of JSON (RFC 8259).

use core::iter;

use super::source::{FileCursor, ShortText};
use crate::Limits;
use crate::error::{Error, ErrorKind, Locate, Result, bail, error};
use crate::lexical::escape::unescape;

/// However low the nesting limit is, the published ADMs can be read.
const FEWEST_LEVELS: u8 = 8;
const CUT_SHORT: Error = error!(Truncated, "the JSON text ends too early");

/// The start of a value that has been found well formed.
#[derive(Clone, Copy)]
pub(super) struct Json<'a>(FileCursor<'a>);

impl<'a> Json<'a> {
    /// Checks a whole text, which may nest as deep as the nesting limit, within 8 to 64 levels.
    pub fn document(mut text: FileCursor<'a>, depth: u8) -> Result<Self> {
        let depth = depth.clamp(FEWEST_LEVELS, Limits::DEFAULT.depth);
        let root = value(&mut text, depth).map_err(|fault| match fault.kind() {
            ErrorKind::Limit if depth < Limits::DEFAULT.depth => {
                error!(Limit, "JSON nests deeper than the limit", fault.offset())
            }
            _ => fault,
        })?;
        if text.peek().is_some() {
            bail!(TrailingData, "text follows the end of the JSON value", text.offset());
        }
        Ok(root)
    }

    pub fn offset(self) -> usize {
        self.0.offset()
    }

    /// The member of an object whose key is `key` in any case. `null` counts as absent.
    pub fn member(self, key: &str) -> Result<Option<Self>> {
        let [found] = self.members([key])?;
        Ok(found)
    }

    /// Like [`member`](Self::member), for several keys in one pass.
    pub fn members<const N: usize>(self, keys: [&str; N]) -> Result<[Option<Self>; N]> {
        let mut found = [None; N];
        self.find_members(&keys, &mut found).map(|()| found)
    }

    fn find_members(self, keys: &[&str], found: &mut [Option<Self>]) -> Result<()> {
        let mut parts =
            self.parts("{").ok_or(error!(Invalid, "expected an object", self.offset()))?;
        while let Some((key, member)) = parts.next().zip(parts.next()) {
            let index =
                key.position_in(keys).ok().flatten().filter(|_| member.0.peek() != Some('n'));
            if index.is_some_and(|index| found[index].replace(member).is_some()) {
                bail!(Invalid, "the object has this key twice", key.offset());
            }
        }
        Ok(())
    }

    /// The items of an array.
    pub fn items(self) -> Result<impl Iterator<Item = Self>> {
        self.parts("[").ok_or(error!(Invalid, "expected an array", self.offset()))
    }

    /// The items of an array, or the keys and values of an object in turn.
    fn parts(mut self, opener: &'static str) -> Option<impl Iterator<Item = Self>> {
        self.0.take(opener).then_some(iter::from_fn(move || {
            let part = value(&mut self.0, Limits::DEFAULT.depth).ok()?;
            self.0.next_if(|separator| matches!(separator, ',' | ':'));
            Some(part)
        }))
    }

    /// Which of `words` its text is, in any case.
    #[inline(never)] // The text stays off the stack of its callers.
    pub fn position_in(self, words: &[&str]) -> Result<Option<usize>> {
        let mut text = ShortText::new();
        self.read(&mut text)?;
        Ok(words.iter().position(|word| word.eq_ignore_ascii_case(text.as_str())))
    }

    /// The content of a string, or the spelling of a number.
    pub fn text(self) -> Result<ShortText> {
        let mut text = ShortText::new();
        self.read(&mut text).map(|()| text)
    }

    fn read(mut self, text: &mut ShortText) -> Result<()> {
        let start = self.offset();
        match self.0.peek() {
            Some('"') => string(&mut self.0, Some(text)).at(start),
            Some('-' | '0'..='9') => iter::from_fn(|| self.0.next_if(is_in_number))
                .try_for_each(|character| text.push(character))
                .at(start),
            _ => bail!(Invalid, "expected a string", start),
        }
    }
}

/// Passes a value and the white space around it.
fn value<'a>(text: &mut FileCursor<'a>, depth: u8) -> Result<Json<'a>> {
    text.skip_space();
    let start = Json(*text);
    match text.peek() {
        Some('{' | '[') => container(text, depth)?,
        Some('"') => string(text, None)?,
        Some('-' | '0'..='9') => number(text)?,
        _ if ["true", "false", "null"].iter().any(|word| text.take(word)) => {}
        _ => return Err(unexpected(*text, error!(Syntax, "expected a JSON value"))),
    }
    text.skip_space();
    Ok(start)
}

fn container(text: &mut FileCursor, depth: u8) -> Result<()> {
    let too_deep = error!(Limit, "JSON nests deeper than 64 levels", text.offset());
    let depth = depth.checked_sub(1).ok_or(too_deep)?;
    let is_object = text.next() == Some('{');
    let (closer, missing) = match is_object {
        true => ("}", error!(Syntax, "expected , or } after a member")),
        false => ("]", error!(Syntax, "expected , or ] after an item")),
    };
    text.skip_space();
    if text.take(closer) {
        return Ok(());
    }
    loop {
        if is_object {
            key(text)?;
        }
        value(text, depth)?;
        let comma = text.offset();
        if !text.take(",") {
            return expect(text, closer, missing);
        }
        text.skip_space();
        if text.starts_with(closer) {
            bail!(Syntax, "JSON allows no comma after the last item or member", comma);
        }
    }
}

fn key(text: &mut FileCursor) -> Result<()> {
    expect(&mut { *text }, "\"", error!(Syntax, "expected a key in double quotes"))?;
    value(text, 0)?;
    expect(text, ":", error!(Syntax, "expected : after a key"))
}

fn expect(text: &mut FileCursor, expected: &str, missing: Error) -> Result<()> {
    if text.take(expected) { Ok(()) } else { Err(unexpected(*text, missing)) }
}

/// Why `text` does not go on as it must.
fn unexpected(text: FileCursor, missing: Error) -> Error {
    let cause = match text.peek() {
        None => CUT_SHORT,
        Some('/' | '#') => error!(Syntax, "JSON has no comments"),
        Some(_) => missing,
    };
    cause.at(text.offset())
}

/// Passes a string. Its escapes are checked only if its `content` is wanted: in a description, the
/// second byte of a letter in a code page can look like a backslash.
fn string(text: &mut FileCursor, mut content: Option<&mut ShortText>) -> Result<()> {
    let start = text.offset();
    text.next();
    loop {
        match (text.next().ok_or(CUT_SHORT.at(start))?, &mut content) {
            ('"', _) => return Ok(()),
            ('\n', _) => bail!(Syntax, "string is not closed on its line", start),
            ('\\', Some(word)) => {
                let mut next = || Ok(text.next().and_then(|c| c.try_into().ok()).unwrap_or(0));
                unescape(&mut next, &mut **word)?;
            }
            ('\\', None) => drop(text.next()),
            (character, Some(word)) => word.push(character)?,
            (_, None) => {}
        }
    }
}

fn is_in_number(character: char) -> bool {
    matches!(character, '0'..='9' | '-' | '+' | '.' | 'e' | 'E')
}

fn number(text: &mut FileCursor) -> Result<()> {
    let start = text.offset();
    let digits =
        |text: &mut FileCursor| iter::from_fn(|| text.next_if(|c| c.is_ascii_digit())).count() > 0;
    text.take("-");
    let mut is_well_formed = (text.take("0") || digits(text)) && (!text.take(".") || digits(text));
    if text.next_if(|c| matches!(c, 'e' | 'E')).is_some() {
        text.next_if(|c| matches!(c, '+' | '-'));
        is_well_formed &= digits(text);
    }
    if !is_well_formed || text.peek().is_some_and(is_in_number) {
        bail!(Syntax, "number is malformed", start);
    }
    Ok(())
}
