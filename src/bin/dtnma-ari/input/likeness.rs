//! Telling what is meant as a value, be it sound or damaged, from the prose of a log and the other
//! columns of a table.

use dtnma_ari::amp;

use super::dump::Dump;
use super::framing::Framing;
use super::record::Record;
use super::{base64, bundle};
use crate::hex;

/// Fewer digits are too often a word or a number.
const FEWEST_DIGITS: usize = 6;
/// So many are hex whatever they start with, and are no count, time or address.
const MANY_DIGITS: usize = 24;

/// Bare words, short numbers and strings are valid ARIs too, but in a log they are prose.
pub fn looks_like_value(text: &str, framing: &Framing) -> bool {
    if Dump::starts_at(text) {
        // A single byte after an offset is as likely two numbers.
        return text.len() > "0000 00".len();
    }
    let bare = text[hex::within(text)].trim_start_matches(['{', '[', ' ']);
    let is_value =
        |bytes: Vec<u8>| bundle::starts(&bytes) || framing.is_value(&Record::Bytes(bytes));
    is_marked(bare)
        || is_mostly_hex(bare)
        || match hex::decode(bare) {
            Ok(_) if is_time_of_day(bare) || bare.len() < FEWEST_DIGITS && is_decimal(bare) => {
                false
            }
            Ok(bytes) => is_value(bytes),
            Err(_) if text.contains(['/', ':', '(']) && !text.starts_with(['"', '\'']) => {
                framing.is_value_in_line(text) || is_base64_of_array(text, is_value)
            }
            Err(_) => is_base64_of_array(text, is_value),
        }
}

/// The start of a part of some prose that looks like a value, sound or damaged.
pub fn value_within<'a>(text: &'a str, framing: &Framing) -> Option<&'a str> {
    let is_hex = |word: &&str| {
        is_mostly_hex(word)
            && (word.len() >= MANY_DIGITS
                || hex::decode(word).is_ok() && framing.is_value_in_line(word))
    };
    let is_path =
        |word: &&str| is_marked(word) && word.starts_with('/') && framing.is_value_in_line(word);
    let mut words = text
        .split(|c: char| !c.is_ascii_alphanumeric())
        .map(|word| word.strip_prefix('x').unwrap_or(word));
    let with_scheme = || ["ari:/", "ari:0x"].iter().find_map(|it| text.find(it));
    (words.find(is_hex))
        .or_else(|| text[with_scheme()?..].split([' ', '\t', '"']).next())
        .or_else(|| text.split([' ', '\t', '"']).find(is_path))
        .or_else(|| grouped_hex_within(text))
}

/// Many digits in groups of one or two bytes, as in a dump.
fn grouped_hex_within(text: &str) -> Option<&str> {
    let (mut start, mut end, mut digits) = (0, 0, 0);
    for piece in text.split_inclusive(hex::is_separator) {
        let group = piece.trim_end_matches(hex::is_separator);
        end += piece.len();
        if matches!(group.len(), 0 | 2 | 4) && group.bytes().all(|c| c.is_ascii_hexdigit()) {
            digits += group.len();
        } else {
            (start, digits) = (end, 0);
        }
        if digits >= MANY_DIGITS {
            let run = text[start..end].trim_start_matches(hex::is_separator);
            // Without a letter, they are as likely a row of numbers.
            if run.contains(|c: char| c.is_ascii_alphabetic()) {
                return Some(run);
            }
            (start, digits) = (end, 0);
        }
    }
    None
}

/// Whether it starts as only a value does, such as `ari:`, `0x`, `//ietf`, `/UINT/` or `CTRL.`.
fn is_marked(text: &str) -> bool {
    let starts_with =
        |mark: &str| text.get(..mark.len()).is_some_and(|it| it.eq_ignore_ascii_case(mark));
    let is_capitals = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_uppercase())
            && word.bytes().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit())
    };
    let is_legacy_type = |word| is_capitals(word) && amp::Type::from_name(word).is_some();
    starts_with("ari:")
        || starts_with("0x")
        || hex::is_escaped(text)
        || text.strip_prefix("//").is_some_and(|it| it.starts_with(char::is_alphanumeric))
        || text
            .strip_prefix('/')
            .and_then(|it| it.split_once('/'))
            .is_some_and(|it| is_capitals(it.0))
        || text.split_once('.').is_some_and(|(word, _)| is_legacy_type(word))
}

/// Whether it starts with hex in one word, or is hex in short groups, with few typos.
fn is_mostly_hex(text: &str) -> bool {
    let is_grouped = text.split_whitespace().all(|group| group.len() <= 4);
    let part = if is_grouped { text } else { text.split_whitespace().next().unwrap_or_default() };
    let part = part.trim_end_matches(['.', '…', '\\']);
    let digits = part.bytes().filter(u8::is_ascii_hexdigit).count();
    let typos = part.chars().filter(|&c| !c.is_ascii_hexdigit() && !hex::is_separator(c)).count();
    let is_number = !part.contains(|c: char| c.is_ascii_alphabetic() && !"TZ".contains(c))
        && (part.contains(['-', '/', '.'])
            || !part.starts_with(['0', '8']) && digits < MANY_DIGITS);
    let is_word = !part.bytes().take(3).any(|c| c.is_ascii_digit()) && digits < MANY_DIGITS;
    part.starts_with(char::is_alphanumeric)
        && digits >= FEWEST_DIGITS.max(4 * typos)
        && !(is_number || is_word || is_time_of_day(part))
}

/// A word may be the base64 of a number or a string by chance, but hardly of an array.
pub fn is_base64_of_array(text: &str, is_value: impl Fn(Vec<u8>) -> bool) -> bool {
    let is_telling = |bytes: &Vec<u8>| matches!(bytes[..], [0x81..=0x9f, _, _, ..] | [1, 0x82, ..]);
    base64::decode(text).ok().filter(is_telling).is_some_and(is_value)
}

pub fn is_decimal(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit())
}

/// Whether it may be the number of a row, though its digits are also hex.
pub fn is_id(text: &str) -> bool {
    is_decimal(text)
        && !text.starts_with('0')
        && (text.len() < FEWEST_DIGITS || !text.starts_with('8'))
}

/// `18:05` or `18:05:59`.
pub fn is_time_of_day(text: &str) -> bool {
    let fits = |(field, end): (&str, &str)| field.len() == 2 && is_decimal(field) && field < end;
    matches!(text.len(), 5 | 8) && text.split(':').zip(["24", "60", "61"]).all(fits)
}
