//! Finding the values in one line, one row or one dump. What is valid as one value is never divided.

use dtnma_ari::cbor::Reader;

use super::bundle;
use super::framing::Framing;
use super::likeness::{is_id, looks_like_value};
use super::record::Record;
use crate::hex;

/// The most bytes that a tool puts between the spaces of one value.
const LONGEST_GROUP: usize = 4;

/// The values of `record`, if it holds more than one.
pub fn divide(record: &Record, framing: &Framing) -> Option<Vec<Record>> {
    let parts = match record {
        // A block of LTP may hold several bundles.
        Record::Line(line) if !line.contains([' ', '\t']) && bundle::is_in(record) => {
            items(&record.bytes().ok()?, framing)?
        }
        Record::Line(line) if line.contains([' ', '\t']) => words(line, framing)?,
        Record::Bytes(bytes) => items(bytes, framing)?,
        _ => return None,
    };
    Some(parts).filter(|parts| parts.len() > 1 && !framing.is_value(record))
}

pub fn is_value_or_bundle(record: &Record, framing: &Framing) -> bool {
    framing.is_value(record) || bundle::is_in(record)
}

/// A long first value shows what the spaces mean, so a bad one after it costs only itself.
fn words(line: &str, framing: &Framing) -> Option<Vec<Record>> {
    let words = || line.split_ascii_whitespace().map(|word| Record::Line(word.into()));
    let is_value = |word: Record| {
        let is_marked = word.text().is_some_and(|text| text.contains([':', '/']));
        (is_marked || byte_count(&word) > 0) && is_value_or_bundle(&word, framing)
    };
    let first_len = byte_count(&words().next()?);
    let is_divided = is_value(words().next()?)
        && words().any(|word| byte_count(&word) != 1)
        && (first_len > LONGEST_GROUP || words().all(is_value));
    is_divided.then(|| words().collect())
}

fn byte_count(word: &Record) -> usize {
    word.bytes().map_or(0, |bytes| bytes.len())
}

/// A single byte is too often a value by chance, as is the version of a message.
fn items(bytes: &[u8], framing: &Framing) -> Option<Vec<Record>> {
    let (mut reader, mut items) = (Reader::new(bytes), Vec::new());
    while reader.peek().is_some() {
        let start = reader.position();
        reader.skip().ok().filter(|()| reader.position() > start + 1)?;
        items.push(Record::Bytes(bytes[start..reader.position()].into()));
    }
    Some(items).filter(|items| items.len() > 1 && is_value_or_bundle(&items[0], framing))
}

/// The cells of a table's row, as from psql, if some hold values and others do not: those that do,
/// and the first of the others.
pub fn columns<'a>(line: &'a str, framing: &Framing) -> Option<(Vec<&'a str>, &'a str)> {
    // Commas also stand in ARIs and between bytes, so only psql's `\x` shows that they part cells.
    let has_escapes = line.contains("\\x") && !line.contains('(');
    let separators: &[char] = if has_escapes { &['\t', '|', ',', ';'] } else { &['\t', '|'] };
    if !line.contains(separators) {
        return None;
    }
    let cells = line.split(separators).map(str::trim).map(|cell| {
        let unquoted = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        unquoted.filter(|_| has_escapes).unwrap_or(cell)
    });
    let cells = cells.filter(|cell| !cell.is_empty());
    let (values, others): (Vec<_>, Vec<_>) =
        cells.partition(|cell| !is_id(cell) && looks_like_value(cell, framing));
    let is_long_value = |cell: &&str| {
        cell.len() > LONGEST_GROUP && is_value_or_bundle(&Record::Line((*cell).into()), framing)
    };
    let other = *others.first()?;
    let is_row = values.iter().any(|cell| hex::is_escaped(cell))
        || values.iter().any(is_long_value) && !framing.is_value_in_line(line);
    is_row.then_some((values, other))
}
