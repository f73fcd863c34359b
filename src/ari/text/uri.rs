//! The characters of a URI, and percent-encoding (4.1).

use crate::Sink;
use crate::error::{Error, error};
use crate::lexical::radix::{hex_pair, to_hex_pair};

pub(super) const SCHEME: &[u8; 4] = b"ari:";
pub(super) const BAD_ESCAPE: Error = error!(Syntax, "% must be followed by two hex digits");

/// May stand in a segment, and is no quote.
pub(super) const WORD: u8 = 1;
/// Stands for itself between quotes.
pub(super) const IN_STRING: u8 = 2;
/// Is written without percent-encoding in a string.
pub(super) const RAW: u8 = 4;
/// Continues a word in some way: as itself, as an escape, or by opening a string.
pub(super) const NO_BOUNDARY: u8 = 8;

/// May stand in a name.
pub(super) const NAME: u8 = 16;

const CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut index = 0;
    while index < classes.len() {
        let c = index as u8;
        let unreserved = c.is_ascii_alphanumeric() || matches!(c, b'-' | b'.' | b'_' | b'~');
        let special = matches!(c, b'%' | b'"' | b'\'');
        if unreserved || matches!(c, b'!' | b'+' | b':' | b'@') {
            classes[index] |= WORD | NO_BOUNDARY;
        }
        if special {
            classes[index] |= NO_BOUNDARY;
        } else if c != b'\\' && (c >= b' ' || matches!(c, b'\t' | b'\n' | b'\r')) {
            classes[index] |= IN_STRING;
        }
        if unreserved {
            classes[index] |= RAW;
        }
        if crate::ari::name::is_name_character(c) {
            classes[index] |= NAME;
        }
        index += 1;
    }
    classes
};

#[inline]
pub(super) fn is(class: u8, character: u8) -> bool {
    CLASSES[usize::from(character)] & class != 0
}

/// The first character of `text` after percent-decoding, and how many bytes spell it.
#[inline]
pub(super) fn decode_first(text: &[u8]) -> Result<Option<(u8, usize)>, Error> {
    match *text {
        [] => Ok(None),
        [b'%', high, low, ..] => hex_pair([high, low]).map(|c| Some((c, 3))).ok_or(BAD_ESCAPE),
        [b'%', ..] => Err(BAD_ESCAPE),
        [character, ..] => Ok(Some((character, 1))),
    }
}

pub(super) fn encode(character: u8, sink: &mut Sink) {
    if is(RAW, character) || character == b'\'' {
        sink.byte(character);
    } else {
        let [high, low] = to_hex_pair(character);
        sink.put(&[b'%', high, low]);
    }
}
