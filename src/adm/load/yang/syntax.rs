//! The syntax of YANG (RFC 7950, 6): statements, strings and comments.

use core::iter;

use crate::adm::load::source::{Cursor, Phrase, is_space};
use crate::error::{Error, Locate, Result, bail, error};

const NO_END: Error = error!(Syntax, "expected ; or { to end the statement");
pub(super) const DEEPEST: usize = 64;

/// A statement of a file that has been found well formed. It is the place of its keyword.
#[derive(Clone, Copy)]
pub(super) struct Statement<'a>(pub Cursor<'a>);

impl<'a> Statement<'a> {
    /// Checks a whole file, which is one module or submodule.
    #[inline(never)] // Its array stays off the stack of the loading.
    pub fn document(mut text: Cursor<'a>) -> Result<Self> {
        let root = Self::first(&mut text)?;
        if !root.is("module") && !root.is("submodule") {
            bail!(Syntax, "expected a YANG module or a JSON object", text.offset());
        }
        let (mut open, mut depth) = ([0; DEEPEST], 0_usize);
        loop {
            let start = text.offset();
            match depth.checked_sub(1) {
                Some(outer) if text.take("}") => {
                    depth = skip_separators(&mut text).map(|()| outer)?
                }
                Some(outer) if text.peek().is_none() => {
                    bail!(Truncated, "the { of this statement is never closed", open[outer]);
                }
                _ if head(&mut text)? => {
                    let too_deep = error!(Limit, "statements nest deeper than 64 levels", start);
                    *open.get_mut(depth).ok_or(too_deep)? = start;
                    depth += 1;
                }
                _ => {}
            }
            match (depth, text.peek()) {
                (0, None) => return Ok(root),
                (0, _) => bail!(TrailingData, "text follows the end of the module", text.offset()),
                _ => {}
            }
        }
    }

    pub fn first(text: &mut Cursor<'a>) -> Result<Self> {
        skip_separators(text).map(|()| Self(*text))
    }

    pub fn offset(self) -> usize {
        self.0.offset()
    }

    /// Whether it is the built-in statement `keyword`.
    pub fn is(mut self, keyword: &str) -> bool {
        self.0.take(keyword) && !self.0.peek().is_some_and(is_in_keyword)
    }

    /// The characters of its keyword, with any prefix.
    pub fn keyword(mut self) -> impl Iterator<Item = char> + Clone {
        iter::from_fn(move || self.0.next_if(is_in_keyword))
    }

    /// Gives `put` the characters of the argument, with its quoted parts joined.
    pub fn read_argument(mut self, put: Put) -> Result<()> {
        let start = self.offset();
        if !keyword(&mut self.0)? {
            bail!(Syntax, "the statement needs an argument", start);
        }
        argument(&mut self.0, Some(put)).at(start)
    }

    pub fn has_argument(mut self) -> bool {
        keyword(&mut self.0) == Ok(true)
    }

    /// The argument, in an empty `phrase`, if it is as short as a name must be.
    pub fn argument(self, phrase: &mut Phrase) -> Result<&str> {
        self.read_argument(&mut |character| phrase.push(character))?;
        Ok(phrase.as_str())
    }

    /// Whether its argument is `expected`, apart from any spaces.
    pub fn argument_is(self, mut expected: impl Iterator<Item = char>) -> bool {
        let mut is_same = true;
        let read = self.read_argument(&mut |character| {
            is_same &= is_space(character) || expected.next() == Some(character);
            Ok(())
        });
        read.is_ok() && is_same && expected.next().is_none()
    }

    /// The place of the first statement within it, if it has a block.
    pub fn body(mut self) -> Option<Cursor<'a>> {
        head(&mut self.0).ok()?.then_some(self.0)
    }

    /// The statement at `text`, unless its block ends there. `text` passes all that it holds.
    pub fn next(text: &mut Cursor<'a>) -> Option<Self> {
        let (statement, mut depth) = (Self(*text), 0);
        step(text, &mut depth)?;
        while depth > 0 {
            step(text, &mut depth)?;
        }
        Some(statement)
    }

    /// Itself and every statement within it, each with the number of those around it.
    pub fn descendants(mut self) -> impl Iterator<Item = (usize, Self)> {
        let (mut depth, mut is_first) = (0, true);
        iter::from_fn(move || {
            let found = (core::mem::take(&mut is_first) || depth > 0).then_some((depth, self))?;
            step(&mut self.0, &mut depth).map(|()| found)
        })
    }
}

fn is_in_keyword(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '-' | '.' | ':')
}

/// Passes a keyword and the separators after it, and says whether an argument follows.
fn keyword(text: &mut Cursor) -> Result<bool> {
    if text.next_if(|first| first.is_ascii_alphabetic() || first == '_').is_none() {
        bail!(Syntax, "expected the keyword of a statement", text.offset());
    }
    text.skip_ascii(|byte| is_in_keyword(byte.into()));
    while text.next_if(is_in_keyword).is_some() {}
    skip_separators(text)?;
    Ok(!matches!(text.peek(), Some(';' | '{')))
}

/// Passes a statement as far as the next one, and says whether it has opened a block.
fn head(text: &mut Cursor) -> Result<bool> {
    let start = text.offset();
    if keyword(text)? {
        argument(text, None)?;
    }
    match text.next() {
        Some(end @ (';' | '{')) => skip_separators(text).map(|()| end == '{'),
        Some(_) => Err(NO_END.at(start)),
        None => bail!(Truncated, "the text ends inside a statement", start),
    }
}

/// Passes a head, and the ends of those blocks after it that `depth` counts.
fn step(text: &mut Cursor, depth: &mut usize) -> Option<()> {
    *depth += usize::from(head(text).ok()?);
    while *depth > 0 && text.take("}") {
        skip_separators(text).ok()?;
        *depth -= 1;
    }
    Some(())
}

type Put<'p> = &'p mut dyn FnMut(char) -> Result<()>;

/// Passes an argument and the separators after it, and gives its characters to `put` (6.1.3).
fn argument(text: &mut Cursor, mut put: Option<Put>) -> Result<()> {
    if !matches!(text.peek(), Some('"' | '\'')) {
        return unquoted(text, &mut put).and_then(|()| skip_separators(text));
    }
    loop {
        quoted(text, &mut put)?;
        skip_separators(text)?;
        if !text.take("+") {
            return Ok(());
        }
        skip_separators(text)?;
    }
}

fn unquoted(text: &mut Cursor, put: &mut Option<Put>) -> Result<()> {
    let ends = |c| is_space(c) || matches!(c, ';' | '{' | '}' | '"');
    // `//` would start a comment, but people leave the quotes off a URI.
    let mut previous = None;
    loop {
        let is_in_uri = previous == Some(':');
        if text.peek() == Some('/')
            && (text.starts_with("/*") || !is_in_uri && text.starts_with("//"))
        {
            return Ok(());
        }
        previous = text.next_if(|character| !ends(character));
        let Some(character) = previous else { return Ok(()) };
        put.as_mut().map_or(Ok(()), |put| put(character))?;
    }
}

fn quoted(text: &mut Cursor, put: &mut Option<Put>) -> Result<()> {
    let start = text.offset();
    let quote = text.next_if(|quote| matches!(quote, '"' | '\''));
    let quote = quote.ok_or(error!(Syntax, "expected a quoted string after +", start))?;
    loop {
        if put.is_none() {
            text.skip_ascii(|byte| !matches!(byte, b'"' | b'\'' | b'\\'));
        }
        let character =
            match text.next().ok_or(error!(Truncated, "string is never closed", start))? {
                character if character == quote => return Ok(()),
                '\\' if quote == '"' => escaped(text),
                character => character,
            };
        put.as_mut().map_or(Ok(()), |put| put(character))?;
    }
}

/// What a backslash stands for. Before any other character it stands for itself, as in YANG 1.0.
fn escaped(text: &mut Cursor) -> char {
    match text.next_if(|character| matches!(character, 'n' | 't' | '"' | '\\')) {
        Some('n') => '\n',
        Some('t') => '\t',
        itself => itself.unwrap_or('\\'),
    }
}

/// Passes white space and comments.
pub(in crate::adm::load) fn skip_separators(text: &mut Cursor) -> Result<()> {
    loop {
        text.skip_space();
        let start = text.offset();
        if text.peek() != Some('/') {
            return Ok(());
        } else if text.take("//") {
            while text.next_if(|character| character != '\n').is_some() {}
        } else if text.take("/*") {
            while !text.take("*/") {
                text.next().ok_or(error!(Truncated, "comment is never closed", start))?;
            }
        } else {
            return Ok(());
        }
    }
}
