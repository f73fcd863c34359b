//! What is wrong with one line, and showing where.

use std::fmt::Display;

use dtnma_ari::{Diagnosis, Error};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::input::Record;
use crate::{hex, log, terminal};

/// How many columns an excerpt shows on each side of the fault, unless the other has fewer.
const CONTEXT: usize = 45;
const ELLIPSIS: &str = "...";

/// Why a line or an item is refused. The others are still converted.
pub struct Fault {
    cause: String,
    place: Place,
}

#[derive(Clone, Copy)]
enum Place {
    /// An offset in the line.
    Text(usize),
    /// An offset in the item, or in the bytes that the line spells in hex.
    Bytes(usize),
    /// No one place is to blame.
    Whole,
}

impl Fault {
    pub fn in_text(cause: impl Into<String>, offset: usize) -> Self {
        Self { cause: cause.into(), place: Place::Text(offset) }
    }

    pub fn in_bytes(cause: impl Into<String>, offset: usize) -> Self {
        Self { cause: cause.into(), place: Place::Bytes(offset) }
    }

    pub fn whole(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), place: Place::Whole }
    }

    pub fn parsing(error: Error) -> Self {
        Self::in_text(error.message(), error.offset())
    }

    pub fn decoding(error: Error) -> Self {
        Self::in_bytes(error.message(), error.offset())
    }

    /// For what fails once the input has been read.
    pub fn converting(error: impl Into<Diagnosis>) -> Self {
        Self::whole(error.into().message())
    }

    /// Places a fault that was found in the part of a line from `start` on.
    pub fn moved_by(mut self, start: usize) -> Self {
        if let Place::Text(offset) = &mut self.place {
            *offset += start;
        }
        self
    }

    /// Adds what the user might do about it.
    pub fn with_hint(mut self, hint: impl Display) -> Self {
        self.cause = format!("{}; {hint}", self.cause);
        self
    }

    /// Writes the cause, the input and a caret to standard error.
    pub fn report(&self, origin: impl Display, record: Record) {
        let (text, mark) = match (record, self.place) {
            (Record::Line(line), Place::Text(offset)) => excerpt(line, offset),
            (Record::Line(line), Place::Bytes(index)) => excerpt(line, hex::offset_of(line, index)),
            (Record::Line(line), Place::Whole) => underlined(line),
            (Record::Item(item), Place::Whole) => underlined(&hex::upper(item)),
            (Record::Item(item), Place::Bytes(index) | Place::Text(index)) => {
                excerpt(&hex::upper(item), 2 * index)
            }
        };
        let heading = format!("dtnma-ari: {origin}: {}", self.cause);
        log::lines([heading, format!("  {text}"), format!("  {mark}")].iter().map(String::as_str));
    }
}

fn underlined(line: &str) -> (String, String) {
    let (text, _) = excerpt(line, 0);
    let mark = "^".repeat(text.width().max(1));
    (text, mark)
}

/// The part of `line` around `offset`, and a line that has a caret under that place.
fn excerpt(line: &str, offset: usize) -> (String, String) {
    let offset = (0..=offset.min(line.len())).rfind(|&at| line.is_char_boundary(at)).unwrap_or(0);
    let (start, end) = line.split_at(offset);
    let room = |other: &str| 2 * CONTEXT - other.len().min(CONTEXT);
    let before: String = shown(start.chars().rev(), room(end)).into_iter().rev().collect();
    let after = shown(end.chars(), room(start)).concat();
    let mark = " ".repeat(before.width()) + "^";
    (before + &after, mark)
}

/// How each character is shown, up to about `columns`.
fn shown(characters: impl Iterator<Item = char>, columns: usize) -> Vec<String> {
    let (mut pieces, mut width) = (Vec::new(), 0);
    for c in characters {
        if width >= columns {
            pieces.push(ELLIPSIS.into());
            break;
        }
        let piece = match c {
            '\t' => " ".into(),
            _ if terminal::is_active(c) || c.width() == Some(0) => terminal::escape(c),
            _ => c.to_string(),
        };
        width += piece.width();
        pieces.push(piece);
    }
    pieces
}
