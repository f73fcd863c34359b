//! Bytes as programs spell them: an array of integers, or a string with escapes.

use std::str::Chars;

use crate::fault::Fault;

/// The bytes of the one array or string in `source`, if that is code and not a bare value.
pub fn bytes(source: &str) -> Option<Result<Vec<u8>, Fault>> {
    let (mut code, mut strings, mut rest) = (String::new(), Vec::new(), source.chars());
    while let Some(c) = rest.next() {
        match (c, rest.clone().next()) {
            ('/', Some('/')) => rest = rest.as_str().split_once('\n').map_or("", |it| it.1).chars(),
            ('/', Some('*')) => rest = rest.as_str()[1..].split_once("*/")?.1.chars(),
            ('\'', _) if code.trim_end().ends_with(['{', '[', ',']) => {
                let mut constant = Vec::new();
                read_string(&mut rest, c, &mut constant)?;
                code += &constant.iter().map(u8::to_string).collect::<Vec<_>>().join(",");
            }
            ('"' | '\'', _) => read_string(&mut rest, c, &mut strings)?,
            _ => code.push(c),
        }
    }
    if !strings.is_empty() {
        let inside =
            code.split_once('{').map_or("", |(_, rest)| rest.split('}').next().unwrap_or(rest));
        if items(inside).next().is_some() {
            return Some(Err(Fault::whole(
                "there are both numbers and strings; give each by itself",
            )));
        }
        return source.contains("\\x").then_some(Ok(strings));
    }
    let list = match code.split_once('{') {
        Some((_, inside)) if inside.contains('{') => {
            return Some(Err(Fault::whole("there is more than one array; give each by itself")));
        }
        Some((_, inside)) => inside.split_once('}')?.0,
        None if code.contains('[') => code.rsplit_once('[')?.1.split_once(']')?.0,
        // Without brackets, only the prefixes tell a list of numbers from hex.
        None => {
            Some(&*code).filter(|code| items(code).all(|item| integer_in_hex(item).is_some()))?
        }
    };
    let bytes: Result<Vec<u8>, Fault> = items(list).map(integer).collect();
    Some(bytes).filter(|bytes| !bytes.as_ref().is_ok_and(Vec::is_empty))
}

fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|item| !item.is_empty())
}

fn integer_in_hex(item: &str) -> Option<u8> {
    let digits = item.strip_prefix("0x").or(item.strip_prefix("0X"))?;
    u8::from_str_radix(digits.trim_end_matches(['u', 'U']), 16).ok()
}

/// A leading zero could be octal, or hex without its prefix, and so is refused.
fn integer(item: &str) -> Result<u8, Fault> {
    let decimal = || item.parse().ok().filter(|_| item == "0" || !item.starts_with('0'));
    integer_in_hex(item).or_else(decimal).ok_or_else(|| {
        Fault::whole(format!("{item:.40} is not a byte in decimal, or in hex after 0x"))
    })
}

/// Reads up to the closing `quote`.
fn read_string(rest: &mut Chars, quote: char, bytes: &mut Vec<u8>) -> Option<()> {
    loop {
        match rest.next()? {
            c if c == quote => return Some(()),
            '\\' => bytes.push(read_escape(rest)?),
            c => bytes.push(Some(c).filter(char::is_ascii)? as u8),
        }
    }
}

fn read_escape(rest: &mut Chars) -> Option<u8> {
    let text = rest.as_str();
    let octal_len = text.bytes().take(3).take_while(|c| (b'0'..=b'7').contains(c)).count();
    let (byte, len) = match text.bytes().next()? {
        b'x' => (u8::from_str_radix(text.get(1..3)?, 16).ok()?, 3),
        b'0'..=b'7' => (u8::from_str_radix(&text[..octal_len], 8).ok()?, octal_len),
        b'n' => (b'\n', 1),
        b'r' => (b'\r', 1),
        b't' => (b'\t', 1),
        plain @ (b'\\' | b'"' | b'\'') => (plain, 1),
        _ => return None,
    };
    *rest = text[len..].chars();
    Some(byte)
}
