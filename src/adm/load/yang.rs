//! The syntax of YANG (RFC 7950, 6): statements, strings and comments.

use core::iter;

use super::source::{Cursor, Word, is_space};
use crate::Limits;
use crate::error::{Error, Locate, Result, bail, error};

const NO_END: Error = error!(Syntax, "expected ; or { to end the statement");

/// A statement that has been found well formed, with all that it holds.
#[derive(Clone, Copy)]
pub(super) struct Statement<'a> {
    keyword: Cursor<'a>,
    argument: Option<Cursor<'a>>,
    /// What follows the `{`.
    body: Option<Cursor<'a>>,
}

impl<'a> Statement<'a> {
    /// Checks a whole file, which is one module or submodule.
    pub fn document(mut text: Cursor<'a>) -> Result<Self> {
        skip_separators(&mut text)?;
        if !["module", "submodule"].iter().any(|keyword| is_keyword(text, &[keyword])) {
            bail!(Syntax, "expected a YANG module or a JSON object", text.offset());
        }
        let root = statement(&mut text, Limits::DEFAULT.depth)?;
        if text.peek().is_some() {
            bail!(TrailingData, "text follows the end of the module", text.offset());
        }
        Ok(root)
    }

    pub fn offset(self) -> usize {
        self.keyword.offset()
    }

    /// Whether it is the built-in statement `keyword`.
    #[inline(never)]
    pub fn is(self, keyword: &str) -> bool {
        is_keyword(self.keyword, &[keyword])
    }

    /// Whether it is the extension `prefix:keyword`.
    pub fn is_extension(self, prefix: &str, keyword: &str) -> bool {
        is_keyword(self.keyword, &[prefix, ":", keyword])
    }

    /// The argument, with its quoted parts joined.
    pub fn argument(self) -> Result<Word> {
        let missing = error!(Syntax, "the statement needs an argument", self.offset());
        let mut word = Word::new();
        argument(&mut self.argument.ok_or(missing)?, &mut |character| word.push(character))
            .at(self.offset())?;
        Ok(word)
    }

    /// The statements directly within it.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let mut body = self.body;
        iter::from_fn(move || statement(body.as_mut()?, Limits::DEFAULT.depth).ok())
    }
}

fn is_keyword(mut text: Cursor, parts: &[&str]) -> bool {
    parts.iter().all(|part| text.take(part)) && !text.peek().is_some_and(is_in_keyword)
}

fn is_in_keyword(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '-' | '.' | ':')
}

/// Passes a statement and the separators after it.
fn statement<'a>(text: &mut Cursor<'a>, depth: u8) -> Result<Statement<'a>> {
    let mut statement = Statement { keyword: *text, argument: None, body: None };
    if text.next_if(|first| first.is_ascii_alphabetic() || first == '_').is_none() {
        bail!(Syntax, "expected the keyword of a statement", text.offset());
    }
    while text.next_if(is_in_keyword).is_some() {}
    skip_separators(text)?;
    if !matches!(text.peek(), Some(';' | '{')) {
        statement.argument = Some(*text);
        argument(text, &mut |_| Ok(()))?;
    }
    match text.next() {
        Some(';') => {}
        Some('{') => statement.body = Some(block(text, depth, statement.offset())?),
        Some(_) => return Err(NO_END.at(statement.offset())),
        None => bail!(Truncated, "the text ends inside a statement", statement.offset()),
    }
    skip_separators(text).map(|()| statement)
}

/// Passes the rest of the block of the statement at `owner`, and gives its first statement.
fn block<'a>(text: &mut Cursor<'a>, depth: u8, owner: usize) -> Result<Cursor<'a>> {
    let too_deep = error!(Limit, "statements nest deeper than 64 levels", owner);
    let depth = depth.checked_sub(1).ok_or(too_deep)?;
    skip_separators(text)?;
    let first = *text;
    while !text.take("}") {
        if text.peek().is_none() {
            bail!(Truncated, "the { of this statement is never closed", owner);
        }
        statement(text, depth)?;
    }
    Ok(first)
}

type Put<'p> = &'p mut dyn FnMut(char) -> Result<()>;

/// Passes an argument and the separators after it, and gives its characters to `put` (6.1.3).
fn argument(text: &mut Cursor, put: Put) -> Result<()> {
    if !matches!(text.peek(), Some('"' | '\'')) {
        return unquoted(text, put).and_then(|()| skip_separators(text));
    }
    loop {
        quoted(text, put)?;
        skip_separators(text)?;
        if !text.take("+") {
            return Ok(());
        }
        skip_separators(text)?;
    }
}

fn unquoted(text: &mut Cursor, put: Put) -> Result<()> {
    let ends = |c| is_space(c) || matches!(c, ';' | '{' | '}' | '"');
    // `//` would start a comment, but people leave the quotes off a URI.
    let mut previous = None;
    loop {
        let is_in_uri = previous == Some(':');
        if text.starts_with("/*") || (!is_in_uri && text.starts_with("//")) {
            return Ok(());
        }
        previous = text.next_if(|character| !ends(character));
        let Some(character) = previous else { return Ok(()) };
        put(character)?;
    }
}

fn quoted(text: &mut Cursor, put: Put) -> Result<()> {
    let start = text.offset();
    let quote = text.next_if(|quote| matches!(quote, '"' | '\''));
    let quote = quote.ok_or(error!(Syntax, "expected a quoted string after +", start))?;
    loop {
        match text.next().ok_or(error!(Truncated, "string is never closed", start))? {
            character if character == quote => return Ok(()),
            '\\' if quote == '"' => put(escaped(text))?,
            character => put(character)?,
        }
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
pub(super) fn skip_separators(text: &mut Cursor) -> Result<()> {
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
