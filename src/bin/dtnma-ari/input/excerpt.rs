//! Showing a fault in its input.

use std::fmt::Display;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::record::Record;
use crate::fault::{Fault, Spot};
use crate::hex;
use crate::output::{log, terminal};

/// How many columns an excerpt shows on each side of the fault, unless the other has fewer.
const CONTEXT: usize = 45;
const ELLIPSIS: &str = "...";

/// Writes the cause, the input and a caret to standard error.
pub fn report(fault: &Fault, origin: impl Display, record: &Record) {
    let (text, mark) = marked(fault, record);
    let heading = format!("dtnma-ari: {origin}: {}", fault.cause);
    log::lines([heading, format!("  {text}"), format!("  {mark}")].iter().map(String::as_str));
}

/// The part of a record that has the fault, and a line with a caret under it.
pub fn marked(fault: &Fault, record: &Record) -> (String, String) {
    match (record.spelling(), fault.spot) {
        (Some((line, _)), Spot::Text(offset)) => excerpt(line, offset),
        (Some((line, part)), Spot::Bytes(index)) => {
            excerpt(line, part.start + hex::offset_of(&line[part], index))
        }
        (Some((line, _)), Spot::Whole) => underlined(line),
        (None, spot) => {
            let digits = record.bytes().map(|bytes| hex::upper(&bytes)).unwrap_or_default();
            match spot {
                Spot::Bytes(index) | Spot::Text(index) => excerpt(&digits, 2 * index),
                Spot::Whole => underlined(&digits),
            }
        }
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
