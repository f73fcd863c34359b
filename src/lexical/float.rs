//! Floats in decimal and in hexadecimal, correctly rounded both ways.

use super::integer::{Integer, decimal};
use super::radix::{UPPER_HEX, hex_digit};
use super::{split_sign, split_while};
use crate::error::{Error, Result, bail, error};
use crate::{Sink, Text};

/// The precision that a float is rounded to, or printed for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    Single,
    Double,
}

impl Width {
    /// The bits of the significand, and the exponent of the last bit of a subnormal.
    const fn precision(self) -> (i64, i64) {
        match self {
            Self::Single => (24, -149),
            Self::Double => (53, -1074),
        }
    }

    const fn overflow(self) -> Error {
        match self {
            Self::Single => error!(Range, "REAL32 is beyond the range of a 32-bit float"),
            Self::Double => error!(Range, "float is beyond the range of 64 bits"),
        }
    }
}

const MALFORMED: Error = error!(Syntax, "malformed number");

/// Reads `NaN` or `[+-]Infinity`, in any case.
pub(crate) fn non_finite(token: &[u8]) -> Option<f64> {
    if token.eq_ignore_ascii_case(b"nan") {
        return Some(f64::NAN);
    }
    let (negative, word) = split_sign(token);
    let infinity = if negative { f64::NEG_INFINITY } else { f64::INFINITY };
    word.eq_ignore_ascii_case(b"infinity").then_some(infinity)
}

/// A finite float taken apart, so that a grammar can say which parts it requires.
#[derive(Clone, Copy)]
pub(crate) struct Numeral<'a> {
    token: &'a [u8],
    negative: bool,
    pub hexadecimal: bool,
    pub whole: &'a [u8],
    /// The digits after the point, if there is a point.
    pub fraction: Option<&'a [u8]>,
    pub exponent: Option<i64>,
}

impl<'a> Numeral<'a> {
    /// Reads `[+-] [0x] [digits] [. [digits]] [(e|p) [+-] digits]` with at least one digit.
    pub fn parse(token: &'a [u8]) -> Result<Self> {
        let (negative, unsigned) = split_sign(token);
        let (hexadecimal, digits) = match unsigned {
            [b'0', b'x' | b'X', digits @ ..] => (true, digits),
            digits => (false, digits),
        };
        let is_digit = |c: &u8| c.is_ascii_digit() || hexadecimal && c.is_ascii_hexdigit();
        let (whole, mut rest) = split_while(digits, is_digit);
        let mut fraction = None;
        if let [b'.', after @ ..] = rest {
            let digits;
            (digits, rest) = split_while(after, is_digit);
            fraction = Some(digits);
        }
        let exponent = match (rest, hexadecimal) {
            _ if whole.is_empty() && fraction.is_none_or(<[u8]>::is_empty) => {
                return Err(MALFORMED);
            }
            ([], _) => None,
            ([b'e' | b'E', power @ ..], false) | ([b'p' | b'P', power @ ..], true) => {
                Some(exponent(power)?)
            }
            _ => return Err(MALFORMED),
        };
        Ok(Self { token, negative, hexadecimal, whole, fraction, exponent })
    }

    /// Whether it has neither a point nor an exponent.
    pub fn is_integer(&self) -> bool {
        self.fraction.is_none() && self.exponent.is_none()
    }

    /// The nearest float of that width, ties to even. Overflow is an error.
    pub fn round(self, width: Width) -> Result<f64> {
        let text = Text::from_checked(self.token);
        let value = match width {
            _ if self.hexadecimal => self.round_hexadecimal(width),
            Width::Single => text.as_str().parse::<f32>().map_err(|_| MALFORMED)?.into(),
            Width::Double => text.as_str().parse().map_err(|_| MALFORMED)?,
        };
        if value.is_finite() { Ok(value) } else { Err(width.overflow()) }
    }

    #[cold]
    fn round_hexadecimal(self, width: Width) -> f64 {
        // The value is `significand * 2^power`. Digits beyond 60 bits only break ties, so they
        // are folded into the lowest bit.
        let fraction = self.fraction.unwrap_or_default();
        let mut power = self.exponent.unwrap_or(0) - 4 * fraction.len() as i64;
        let mut significand = 0u64;
        for digit in self.whole.iter().chain(fraction).filter_map(|&c| hex_digit(c)) {
            if significand >> 60 == 0 {
                significand = significand << 4 | u64::from(digit);
            } else {
                significand |= u64::from(digit != 0);
                power += 4;
            }
        }
        let magnitude = compose(significand, power, width);
        if self.negative { -magnitude } else { magnitude }
    }
}

/// Reads an exponent, held at a bound that no float reaches whatever its digits are.
fn exponent(text: &[u8]) -> Result<i64> {
    const BOUND: u64 = 1 << 48;

    let (negative, digits) = split_sign(text);
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        bail!(Syntax, "exponent needs decimal digits");
    }
    let magnitude = decimal(digits).map_or(BOUND, |value| value.min(BOUND)) as i64;
    Ok(if negative { -magnitude } else { magnitude })
}

/// Rounds `significand * 2^power` to `width`.
fn compose(significand: u64, power: i64, width: Width) -> f64 {
    let Some(top_bit) = significand.checked_ilog2() else { return 0.0 };
    let (bits, least_power) = width.precision();
    let last_place = (power + i64::from(top_bit) + 1 - bits).max(least_power);
    let units = match last_place - power {
        shift @ ..=0 => significand << -shift,
        shift @ 1..=64 => {
            let wide = u128::from(significand);
            let odd = (wide >> shift) & 1;
            ((wide + (1 << (shift - 1)) - 1 + odd) >> shift) as u64
        }
        _ => 0,
    };
    // Adding the leading bit to the exponent field serves subnormals and a carry alike.
    let steps = (last_place - least_power).min(0x7ff) as u64;
    let encoded = (steps << (bits - 1)) + units;
    match width {
        Width::Single => f32::from_bits(encoded.min(f32::INFINITY.to_bits().into()) as u32).into(),
        Width::Double => f64::from_bits(encoded.min(f64::INFINITY.to_bits())),
    }
}

/// How a finite float is laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FloatForm {
    /// A fraction for moderate magnitudes, else an exponent: `1.5`, `1e+30` (in draft -09,
    /// `1.0e+30`).
    #[default]
    General,
    /// Never an exponent: `1500.0`.
    Fraction,
    /// Always an exponent: `1.5e+3`.
    Exponent,
    /// Hexadecimal: `0x1.77p+10`.
    Hexadecimal,
}

/// Writes the fewest digits that read back as `value` at `width`, with a point or an exponent.
pub(crate) fn write(value: f64, width: Width, form: FloatForm, sink: &mut Sink) {
    write_as(value, width, form, false, sink);
}

fn write_as(value: f64, width: Width, form: FloatForm, needs_point: bool, sink: &mut Sink) {
    if value.is_nan() {
        return sink.put(b"NaN");
    }
    if value.is_sign_negative() {
        sink.byte(b'-');
    }
    let magnitude = value.abs();
    if magnitude.is_infinite() {
        return sink.put(b"Infinity");
    }
    let mut buffer = zmij::Buffer::new();
    let shortest = match width {
        Width::Single => buffer.format_finite(magnitude as f32),
        Width::Double => buffer.format_finite(magnitude),
    };
    match form {
        FloatForm::General => match shortest.as_bytes() {
            [_, b'e', ..] if needs_point => Digits::of(shortest).write_exponent(sink),
            text => sink.put(text),
        },
        FloatForm::Fraction => Digits::of(shortest).write_fraction(sink),
        FloatForm::Exponent => Digits::of(shortest).write_exponent(sink),
        FloatForm::Hexadecimal => write_hexadecimal(magnitude, sink),
    }
}

/// Like [`write`], but with a point even before an exponent: `1.0e+30`.
pub(crate) fn write_with_point(value: f64, width: Width, form: FloatForm, sink: &mut Sink) {
    write_as(value, width, form, true, sink);
}

/// Significant decimal digits, the first of which is worth `10^power`.
struct Digits {
    digits: [u8; 24],
    len: usize,
    power: i64,
}

impl Digits {
    fn of(shortest: &str) -> Self {
        let mut this = Self { digits: [b'0'; 24], len: 1, power: 0 };
        let Ok(numeral) = Numeral::parse(shortest.as_bytes()) else { return this };
        let all = || numeral.whole.iter().chain(numeral.fraction.unwrap_or_default());
        let Some(zeros) = all().position(|&digit| digit != b'0') else { return this };
        this.power = numeral.exponent.unwrap_or(0) + numeral.whole.len() as i64 - 1 - zeros as i64;
        this.digits.iter_mut().zip(all().skip(zeros)).for_each(|(to, from)| *to = *from);
        this.len = this.digits.iter().rposition(|&digit| digit != b'0').map_or(1, |last| last + 1);
        this
    }

    fn write_fraction(&self, sink: &mut Sink) {
        let last_place = (self.power + 1 - self.len as i64).min(-1);
        for place in (last_place..=self.power.max(0)).rev() {
            let digit = usize::try_from(self.power - place).ok().and_then(|i| self.digits.get(i));
            sink.byte(*digit.unwrap_or(&b'0'));
            if place == 0 {
                sink.byte(b'.');
            }
        }
    }

    fn write_exponent(&self, sink: &mut Sink) {
        sink.put(&[self.digits[0], b'.']);
        sink.put(&self.digits[1..self.len.max(2)]);
        write_power(b'e', self.power, sink);
    }
}

fn write_hexadecimal(magnitude: f64, sink: &mut Sink) {
    let bits = magnitude.to_bits();
    let (lead, power) = match (bits >> 52) as i64 {
        0 => (b"0x0.", if bits == 0 { 0 } else { -1022 }),
        biased => (b"0x1.", biased - 1023),
    };
    sink.put(lead);
    let mut fraction = bits << 12;
    loop {
        sink.byte(UPPER_HEX[(fraction >> 60) as usize]);
        fraction <<= 4;
        if fraction == 0 {
            return write_power(b'p', power, sink);
        }
    }
}

fn write_power(letter: u8, power: i64, sink: &mut Sink) {
    sink.byte(letter);
    if power >= 0 {
        sink.byte(b'+');
    }
    Integer::from(power).write(10, sink);
}
