//! Integers in base 2, 10 and 16.

use super::radix::{UPPER_HEX, hex_digit};
use super::split_sign;
use crate::Sink;
use crate::error::{Error, Result, error};

const NOT_A_DIGIT: Error = error!(Syntax, "integer has a character that is not one of its digits");
const NO_DIGITS: Error = error!(Syntax, "integer has no digits");
pub(crate) const TOO_LARGE: Error = error!(Range, "integer does not fit 64 bits");

/// An integer as it is written: any sign, and a magnitude of 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Integer {
    pub negative: bool,
    pub magnitude: u64,
}

impl Integer {
    /// Reads `[+-] (digits | 0x digits | 0b digits)`. Leading zeros do not mean octal.
    pub fn parse(token: &[u8]) -> Result<Self> {
        let (negative, unsigned) = split_sign(token);
        let magnitude = match unsigned {
            [b'0', b'x' | b'X', digits @ ..] => power_of_two_base(digits, 4)?,
            [b'0', b'b' | b'B', digits @ ..] => power_of_two_base(digits, 1)?,
            digits => decimal(digits)?,
        };
        Ok(Self { negative, magnitude })
    }

    #[inline]
    pub fn to_i64(self) -> Option<i64> {
        if self.negative {
            0i64.checked_sub_unsigned(self.magnitude)
        } else {
            self.magnitude.try_into().ok()
        }
    }

    /// Writes it in `base` 2, 16 or else 10, with the prefix of that base.
    #[cfg_attr(speed, inline(always))]
    pub fn write(self, base: u8, sink: &mut Sink) {
        if self.negative {
            sink.byte(b'-');
        }
        match base {
            2 => write_power_of_two_base(self.magnitude, b"0b", 1, sink),
            16 => write_power_of_two_base(self.magnitude, b"0x", 4, sink),
            _ => sink.decimal(self.magnitude),
        }
    }
}

impl From<u64> for Integer {
    fn from(magnitude: u64) -> Self {
        Self { negative: false, magnitude }
    }
}

impl From<i64> for Integer {
    fn from(value: i64) -> Self {
        Self { negative: value < 0, magnitude: value.unsigned_abs() }
    }
}

/// Reads one or more decimal digits, and nothing else.
#[cfg_attr(speed, inline(always))]
pub(crate) fn decimal(digits: &[u8]) -> Result<u64> {
    match crate::decimal::leading(digits) {
        (_, 0) if digits.is_empty() => Err(NO_DIGITS),
        (_, len) if len < digits.len() => Err(NOT_A_DIGIT),
        (value, _) => value.ok_or(TOO_LARGE),
    }
}

fn power_of_two_base(digits: &[u8], bits: u32) -> Result<u64> {
    if digits.is_empty() {
        return Err(NO_DIGITS);
    }
    let mut value = Some(0u64);
    for &c in digits {
        let digit = hex_digit(c).filter(|digit| digit >> bits == 0).ok_or(NOT_A_DIGIT)?;
        value = value.and_then(|value| value.checked_mul(1 << bits)).map(|v| v | u64::from(digit));
    }
    value.ok_or(TOO_LARGE)
}

fn write_power_of_two_base(value: u64, prefix: &[u8], bits: u32, sink: &mut Sink) {
    sink.put(prefix);
    for place in (0..=value.checked_ilog2().unwrap_or(0) / bits).rev() {
        sink.byte(UPPER_HEX[(value >> (place * bits)) as usize & ((1 << bits) - 1)]);
    }
}
