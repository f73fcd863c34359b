//! Integers of any size, in base 2, 8, 10 or 16 (RFC 8610, G.5).

use crate::buffer::Buffer;
use crate::cbor::{Head, Major};
use crate::error::{Result, bail, error};
use crate::lexical::split_sign;

/// Changing the base takes quadratic time, which this keeps in proportion to the input.
const MAX_DIGITS: usize = 4096;
/// So many digits, times a byte and plus a carry, fit 64 bits.
const DIGITS_AT_ONCE: usize = 12;

// Tags (RFC 8949, 3.4.3).
const UNSIGNED_BIGNUM: u64 = 2;
const NEGATIVE_BIGNUM: u64 = 3;

pub(super) enum Encoded {
    /// The integer is this head alone.
    Head(Head),
    /// The integer is this tag on the bytes that have been left in the buffer.
    Bignum(Head),
}

/// Takes back the integer that is spelled in `buffer` from `start` on.
pub(super) fn encode(buffer: &mut impl Buffer, start: usize) -> Result<Encoded> {
    let spelling = &mut buffer.bytes_mut()[start..];
    let (negative, unsigned) = split_sign(spelling);
    let (base, digits) = match unsigned {
        [b'0', b'x' | b'X', digits @ ..] => (16, digits),
        [b'0', b'o' | b'O', digits @ ..] => (8, digits),
        [b'0', b'b' | b'B', digits @ ..] => (2, digits),
        digits => (10, digits),
    };
    match digits.len() {
        0 => bail!(Syntax, "integer has no digits"),
        1..=MAX_DIGITS => {}
        _ => bail!(Limit, "integer in embedded CBOR has more than 4096 digits"),
    }
    let first_digit = spelling.len() - digits.len();
    let argument = to_little_endian(spelling, first_digit, base)?;
    let negative = negative && !argument.is_empty();
    if negative {
        decrement(argument);
    }
    let len = argument.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    let argument = &mut argument[..len];
    argument.reverse();
    if len > size_of::<u64>() {
        buffer.truncate(start + len);
        let tag = if negative { NEGATIVE_BIGNUM } else { UNSIGNED_BIGNUM };
        return Ok(Encoded::Bignum(Head::new(Major::Tag, tag)));
    }
    let argument = argument.iter().fold(0, |value, &byte| value << 8 | u64::from(byte));
    buffer.truncate(start);
    Ok(Encoded::Head(Head::new(if negative { Major::Negative } else { Major::Unsigned }, argument)))
}

/// Converts in place: the bytes are never more than the digits that have been read.
fn to_little_endian(spelling: &mut [u8], first_digit: usize, base: u32) -> Result<&mut [u8]> {
    let not_a_digit = error!(Syntax, "integer has a character that is not one of its digits");
    let mut len = 0;
    for next in (first_digit..spelling.len()).step_by(DIGITS_AT_ONCE) {
        let (mut carry, mut scale) = (0, 1);
        for &character in spelling[next..].iter().take(DIGITS_AT_ONCE) {
            let digit = char::from(character).to_digit(base).ok_or(not_a_digit)?;
            (carry, scale) = (carry * u64::from(base) + u64::from(digit), scale * u64::from(base));
        }
        for byte in &mut spelling[..len] {
            carry += u64::from(*byte) * scale;
            (*byte, carry) = (carry as u8, carry >> 8);
        }
        while carry > 0 {
            (spelling[len], carry, len) = (carry as u8, carry >> 8, len + 1);
        }
    }
    Ok(&mut spelling[..len])
}

fn decrement(little_endian: &mut [u8]) {
    for byte in little_endian {
        *byte = byte.wrapping_sub(1);
        if *byte != u8::MAX {
            return;
        }
    }
}
