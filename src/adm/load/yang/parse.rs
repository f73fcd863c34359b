//! The first stage: from text to a tree of statements (RFC 7950, 6).

use super::tree::{HeadWord, Statement, StatementBuffer};
use crate::Buffer;
use crate::adm::load::source::{FileCursor, LineCounter, TAB_WIDTH, is_space};
use crate::error::{Result, bail, error};

const DEEPEST: usize = 64;
/// The statements whose arguments are for people. They are most of a file, and are left out.
const PROSE: [&str; 4] = ["description", "reference", "contact", "organization"];

/// Parses a file, which is one module or submodule.
#[inline(never)] // Its array stays off the stack of the later stages.
pub(super) fn parse<S: Buffer>(text: FileCursor, tree: S) -> Result<S> {
    let mut parser = Parser { text, position: LineCounter::new(text), tree };
    let (mut open, mut depth) = ([0; DEEPEST], 0_usize);
    skip_separators(&mut parser.text)?;
    let mut first = parser.text;
    if !(first.take("module") || first.take("submodule")) || first.next_if(is_in_keyword).is_some()
    {
        bail!(Syntax, "expected a YANG module or a JSON object", parser.text.offset());
    }
    loop {
        let offset = parser.text.offset();
        if depth > 0 && parser.text.take("}") {
            depth -= 1;
            parser.tree.end(open[depth], HeadWord::End);
        } else if depth > 0 && parser.text.peek().is_none() {
            let unclosed = Statement::at(parser.tree.bytes(), open[depth - 1]).offset();
            bail!(Truncated, "the { of this statement is never closed", unclosed);
        } else if let Some(block) = parser.statement()? {
            let too_deep = error!(Limit, "statements nest deeper than 64 levels", offset);
            *open.get_mut(depth).ok_or(too_deep)? = block;
            depth += 1;
        }
        skip_separators(&mut parser.text)?;
        match (depth, parser.text.peek()) {
            (0, None) => return Ok(parser.tree),
            (0, _) => {
                bail!(TrailingData, "text follows the end of the module", parser.text.offset())
            }
            _ => {}
        }
    }
}

struct Parser<'a, S> {
    text: FileCursor<'a>,
    position: LineCounter<'a>,
    tree: S,
}

impl<S: Buffer> Parser<'_, S> {
    /// Reads a statement as far as its `;` or `{`. If it has a block, gives its place in the tree.
    fn statement(&mut self) -> Result<Option<usize>> {
        let offset = self.text.offset();
        if !self.text.peek().is_some_and(|first| first.is_ascii_alphabetic() || first == '_') {
            bail!(Syntax, "expected the keyword of a statement", offset);
        }
        let line = self.position.advance_to(offset).line;
        let start = self.tree.start(line, offset)?;
        self.tree.append(self.text.take_ascii(|byte| is_in_keyword(byte.into())))?;
        while let Some(character) = self.text.next_if(is_in_keyword) {
            self.push(character)?;
        }
        self.tree.end(start, HeadWord::KeywordEnd);

        skip_separators(&mut self.text)?;
        if !matches!(self.text.peek(), Some(';' | '{')) {
            self.argument(PROSE.contains(&Statement::at(self.tree.bytes(), start).keyword()))?;
            self.tree.end(start, HeadWord::ArgumentEnd);
        }
        match self.text.next() {
            Some(end @ (';' | '{')) => Ok((end == '{').then_some(start)),
            Some(_) => bail!(Syntax, "expected ; or { to end the statement", offset),
            None => bail!(Truncated, "the text ends inside a statement", offset),
        }
    }

    fn push(&mut self, character: char) -> Result<()> {
        self.tree.append(character.encode_utf8(&mut [0; 4]).as_bytes())
    }

    /// Reads an argument, whose quoted parts are joined, and passes the separators after it.
    fn argument(&mut self, is_prose: bool) -> Result<()> {
        if !matches!(self.text.peek(), Some('"' | '\'')) {
            self.unquoted()?;
            return skip_separators(&mut self.text);
        }
        loop {
            self.quoted(is_prose)?;
            skip_separators(&mut self.text)?;
            if !self.text.take("+") {
                return Ok(());
            }
            skip_separators(&mut self.text)?;
        }
    }

    fn unquoted(&mut self) -> Result<()> {
        let belongs = |c| !is_space(c) && !matches!(c, ';' | '{' | '}' | '"');
        // `//` would start a comment, but people leave the quotes off a URI.
        let mut is_in_uri = false;
        while !self.text.starts_with("/*") && (is_in_uri || !self.text.starts_with("//")) {
            let Some(character) = self.text.next_if(belongs) else { break };
            self.push(character)?;
            is_in_uri = character == ':';
        }
        Ok(())
    }

    /// In double quotes, the spaces before a line break and the indentation after it are layout,
    /// and no part of the string (6.1.3).
    fn quoted(&mut self, is_prose: bool) -> Result<()> {
        let start = self.text.offset();
        let quote = self.text.next_if(|quote| matches!(quote, '"' | '\''));
        let quote = quote.ok_or(error!(Syntax, "expected a quoted string after +", start))?;
        let mut content_end = self.tree.bytes().len();
        loop {
            if is_prose {
                self.text.take_ascii(|byte| !matches!(byte, b'"' | b'\'' | b'\\'));
            }
            let next = self.text.next();
            match next.ok_or(error!(Truncated, "string is never closed", start))? {
                character if character == quote => return Ok(()),
                '\\' if quote == '"' && is_prose => drop(escaped(&mut self.text)),
                _ if is_prose => {}
                '\n' if quote == '"' => {
                    self.tree.truncate(content_end);
                    self.push('\n')?;
                    content_end += 1;
                    let indentation = self.position.advance_to(start).column + 1;
                    self.skip_indentation(indentation)?;
                }
                space @ (' ' | '\t') => self.push(space)?,
                character => {
                    let is_escape = quote == '"' && character == '\\';
                    let character = if is_escape { escaped(&mut self.text) } else { character };
                    self.push(character)?;
                    content_end = self.tree.bytes().len();
                }
            }
        }
    }

    /// Passes up to `columns` of white space. What a tab has beyond them stays, as spaces.
    fn skip_indentation(&mut self, columns: usize) -> Result<()> {
        let mut width = 0;
        while let Some(space) = self.text.next_if(|it| width < columns && matches!(it, ' ' | '\t'))
        {
            width += if space == '\t' { TAB_WIDTH } else { 1 };
        }
        (columns..width).try_for_each(|_| self.push(' '))
    }
}

fn is_in_keyword(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '-' | '.' | ':')
}

/// What a backslash stands for. Before any other character it stands for itself, as in YANG 1.0.
fn escaped(text: &mut FileCursor) -> char {
    match text.next_if(|character| matches!(character, 'n' | 't' | '"' | '\\')) {
        Some('n') => '\n',
        Some('t') => '\t',
        itself => itself.unwrap_or('\\'),
    }
}

/// Passes white space and comments.
pub(in crate::adm::load) fn skip_separators(text: &mut FileCursor) -> Result<()> {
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
