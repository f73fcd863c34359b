//! Finding the values in one line or one dump. What is valid as one value is never divided.

use dtnma_ari::cbor::Reader;

use super::bundle;
use super::framing::Framing;
use super::record::Record;

/// The most bytes that a tool puts between the spaces of one value.
pub const LONGEST_GROUP: usize = 4;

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
