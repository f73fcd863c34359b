//! Telling raw CBOR from lines of text, by the start of the stream.

use dtnma_ari::ErrorKind;
use dtnma_ari::ari::{self, Options};

use super::lines::is_line_end;

/// How much is looked at.
const SAMPLE: usize = 4096;
/// What lines start with, and CBOR hardly could.
const TEXT_STARTS: [&[u8]; 3] = [b"ari:", b"# ", "\u{feff}".as_bytes()];

/// Arrays, simple values and floats, with which no text starts.
fn starts_as_cbor(start: &[u8]) -> bool {
    matches!(start.first(), Some(0x80..=0x9f | 0xf4..=0xfb))
}

/// The first line that is not blank, and whether it has ended.
fn first_line(start: &[u8]) -> (&[u8], bool) {
    let rest = start.trim_ascii_start();
    rest.iter().position(is_line_end).map_or((rest, false), |len| (&rest[..len], true))
}

/// Whether `start` is enough to judge by. It never waits beyond the first line.
pub fn is_enough(start: &[u8]) -> bool {
    starts_as_cbor(start) || start.len() >= SAMPLE || first_line(start).1
}

pub fn is_cbor(start: &[u8]) -> bool {
    let is_marked = TEXT_STARTS.iter().any(|mark| start.trim_ascii_start().starts_with(mark));
    let is_binary = |c: char| c == char::REPLACEMENT_CHARACTER || c.is_control() && c != '\t';
    starts_as_cbor(start)
        || !is_marked
            && String::from_utf8_lossy(first_line(start).0).contains(is_binary)
            && is_sequence_of_aris(start)
}

fn is_sequence_of_aris(start: &[u8]) -> bool {
    let (mut buffer, mut rest) = (Vec::new(), start);
    while !rest.is_empty() {
        match ari::decode_prefix(&mut buffer, rest, &Options::DEFAULT) {
            Ok((_, len)) => rest = &rest[len..],
            Err(error) => return error.kind() == ErrorKind::Truncated && start.len() >= SAMPLE,
        }
    }
    true
}
