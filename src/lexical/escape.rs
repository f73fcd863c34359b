//! The backslash escapes of JSON strings (RFC 8259, 7).

use super::radix::{hex_digit, to_hex_pair};
use crate::buffer::Buffer;
use crate::error::{Error, Result, bail, error};

const LONE_SURROGATE: Error = error!(Invalid, "escape is a lone surrogate, not a character");

/// Reads what follows a backslash from `next`, and appends the character that it stands for.
#[cold]
pub(crate) fn unescape(
    next: &mut impl FnMut() -> Result<u8>,
    output: &mut impl Buffer,
) -> Result<()> {
    let character = match next()? {
        itself @ (b'"' | b'\'' | b'\\' | b'/') => itself.into(),
        b'b' => '\x08',
        b'f' => '\x0c',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        b'u' => code_point(next)?,
        _ => bail!(Syntax, "unknown backslash escape"),
    };
    output.append(character.encode_utf8(&mut [0; 4]).as_bytes())
}

fn code_point(next: &mut impl FnMut() -> Result<u8>) -> Result<char> {
    let first = code_unit(next)?;
    let mut second = None;
    if (0xd800..0xdc00).contains(&first) && next()? == b'\\' && next()? == b'u' {
        second = Some(code_unit(next)?);
    }
    let units = core::iter::once(first).chain(second);
    char::decode_utf16(units).next().and_then(Result::ok).ok_or(LONE_SURROGATE)
}

fn code_unit(next: &mut impl FnMut() -> Result<u8>) -> Result<u16> {
    (0..4).try_fold(0, |unit, _| match hex_digit(next()?) {
        Some(digit) => Ok(unit << 4 | u16::from(digit)),
        None => bail!(Syntax, "unicode escape needs four hex digits"),
    })
}

/// Whether JSON requires an escape for `character`. DEL has one too, since it does not print.
pub(crate) const fn needs_escape(character: u8) -> bool {
    matches!(character, ..b' ' | b'"' | b'\\' | 0x7f)
}

/// Passes the escape of `character` to `put`: a short one where JSON has it, else `\uXXXX`.
pub(crate) fn escape(character: char, mut put: impl FnMut(u8)) {
    let letter = match character {
        '\x08' => b'b',
        '\x0c' => b'f',
        '\n' => b'n',
        '\r' => b'r',
        '\t' => b't',
        '"' | '\\' => character as u8,
        _ => {
            for unit in character.encode_utf16(&mut [0; 2]) {
                let [high, low] = unit.to_be_bytes().map(to_hex_pair);
                [*b"\\u", high, low].into_iter().flatten().for_each(&mut put);
            }
            return;
        }
    };
    put(b'\\');
    put(letter);
}
