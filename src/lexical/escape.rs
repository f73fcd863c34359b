//! The backslash escapes of JSON strings (RFC 8259, 7).

use super::radix::{hex_digit, to_hex_pair};
use crate::buffer::Buffer;
use crate::error::{Error, Result, bail, error};

const LONE_SURROGATE: Error = error!(Invalid, "escape is a lone surrogate, not a character");

/// Reads what follows a backslash from `next`, and appends the character that it stands for.
#[cold]
#[inline(never)]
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

/// Passes to `put` the bytes that stand for `byte` between two of `quote`.
#[inline]
pub(crate) fn escape(byte: u8, quote: u8, mut put: impl FnMut(u8)) {
    let [high, low] = to_hex_pair(byte);
    let after_backslash: &[u8] = match byte {
        b'\x08' => b"b",
        b'\x0c' => b"f",
        b'\n' => b"n",
        b'\r' => b"r",
        b'\t' => b"t",
        ..b' ' | 0x7f => &[b'u', b'0', b'0', high, low],
        _ if byte == quote || byte == b'\\' => &[byte],
        _ => return put(byte),
    };
    put(b'\\');
    after_backslash.iter().copied().for_each(put);
}
