//! Hex as logs show it: either case, with `0x` or `\x`, spaces, colons or commas between the bytes.

use std::ops::Range;

use crate::fault::Fault;

const UPPER: &[u8; 16] = b"0123456789ABCDEF";

pub fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ':' | ',')
}

/// Whether `text` has only the characters of hex, however they are grouped.
pub fn resembles(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_hexdigit())
        && text.chars().all(|c| c.is_ascii_hexdigit() || is_separator(c) || matches!(c, 'x' | 'X'))
}

/// Whether `line` starts as psql writes bytes, and as no text does.
pub fn is_escaped(line: &str) -> bool {
    line.strip_prefix('\\').is_some_and(|rest| rest.trim_start_matches('\\').starts_with('x'))
}

/// The hex in a line that can only mean bytes: without ANMS's `ari:`, or quotes around it.
pub fn within(line: &str) -> Range<usize> {
    let is_around = |&(open, close): &(&str, &str)| {
        line.strip_prefix(open).is_some_and(|rest| rest.ends_with(close))
    };
    let quotes = [("\"", "\""), ("'", "'"), ("h'", "'")];
    let (open, close) = quotes.into_iter().find(is_around).unwrap_or_default();
    let is_of_anms = ["ari:0x", "ari:0X"].iter().any(|it| line[open.len()..].starts_with(it));
    open.len() + if is_of_anms { "ari:".len() } else { 0 }..line.len() - close.len()
}

pub fn decode(text: &str) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::with_capacity(text.len() / 2);
    scan(text, |byte, _| bytes.push(byte))?;
    Ok(bytes)
}

/// Up to `count` bytes from the start of `text`, without reading it all.
pub fn first_bytes(text: &str, count: usize) -> Vec<u8> {
    /// `0x00, ` and some more space.
    const WIDEST: usize = 8;

    let end = text.char_indices().nth(count * WIDEST).map_or(text.len(), |(end, _)| end);
    let mut bytes = Vec::new();
    // What follows a fault has no bytes.
    let _ = scan(&text[..end], |byte, _| bytes.push(byte));
    bytes.truncate(count);
    bytes
}

/// Where in `text` the byte at `index` is spelled, or else the end.
pub fn offset_of(text: &str, index: usize) -> usize {
    let (mut count, mut found) = (0, text.len());
    // What follows a fault has no bytes.
    let _ = scan(text, |_, offset| {
        if count == index {
            found = offset;
        }
        count += 1;
    });
    found
}

/// Gives `take` each byte and the offset of its first digit.
fn scan(text: &str, mut take: impl FnMut(u8, usize)) -> Result<(), Fault> {
    let digit = |at: usize| text.as_bytes().get(at).and_then(|&c| char::from(c).to_digit(16));
    let mut at = 0;
    while at < text.len() {
        if let (Some(high), Some(low)) = (digit(at), digit(at + 1)) {
            take((high << 4 | low) as u8, at);
            at += 2;
            continue;
        }
        let mut rest = text[at..].chars();
        at += match (rest.next(), rest.next()) {
            (Some('0' | '\\'), Some('x' | 'X')) if digit(at + 2).is_some() => 2,
            // COPY and JSON double the backslash.
            (Some('\\'), Some('\\')) => 1,
            (Some('0'), Some('x' | 'X')) => return Err(Fault::in_text("0x has no digits", at)),
            (Some(c), _) if is_separator(c) => c.len_utf8(),
            (_, next) if digit(at).is_some() && next.is_none_or(is_separator) => {
                return Err(Fault::in_text("hex has an odd number of digits", at));
            }
            _ => {
                let wrong = at + usize::from(digit(at).is_some());
                return Err(Fault::in_text("this is not a hex digit", wrong));
            }
        };
    }
    Ok(())
}

pub fn digits(bytes: &[u8]) -> impl Iterator<Item = u8> {
    bytes.iter().flat_map(|byte| [byte >> 4, byte & 0xf]).map(|digit| UPPER[usize::from(digit)])
}

pub fn upper(bytes: &[u8]) -> String {
    digits(bytes).map(char::from).collect()
}

pub fn lower(bytes: &[u8]) -> String {
    digits(bytes).map(|digit| char::from(digit.to_ascii_lowercase())).collect()
}

pub fn spaced(bytes: &[u8]) -> String {
    bytes.chunks(1).map(upper).collect::<Vec<_>>().join(" ")
}
