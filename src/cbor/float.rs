//! The three float widths.

use super::{DOUBLE, HALF, Head, SINGLE};

/// The bits of a float at the width in which it is encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Float {
    Half(u16),
    Single(u32),
    Double(u64),
}

/// The unit in the last place of a subnormal half: 2^-24.
const HALF_ULP: f32 = 1.0 / 16_777_216.0;
const HALF_INFINITY: u16 = 0x7c00;
/// How many more fraction bits a single has than a half.
const EXTRA_BITS: u32 = 13;
/// The difference between the exponent biases, at the place of a half's exponent.
const REBIAS: u32 = (127 - 15) << 10;

impl Float {
    pub const NAN: Self = Self::Half(0x7e00);

    /// The narrowest exact form (RFC 8949, 4.2.2), with one NaN for all.
    #[inline]
    pub fn shortest(value: f64) -> Self {
        let single = value as f32;
        if f64::from(single) == value {
            exact_half(single).map_or(Self::Single(single.to_bits()), Self::Half)
        } else if value.is_nan() {
            Self::NAN
        } else {
            Self::Double(value.to_bits())
        }
    }

    #[inline]
    pub fn value(self) -> f64 {
        match self {
            Self::Half(bits) => widen_half(bits).into(),
            Self::Single(bits) => f32::from_bits(bits).into(),
            Self::Double(bits) => f64::from_bits(bits),
        }
    }

    #[inline]
    pub fn head(self) -> Head {
        match self {
            Self::Half(bits) => Head { initial: HALF, argument: bits.into() },
            Self::Single(bits) => Head { initial: SINGLE, argument: bits.into() },
            Self::Double(bits) => Head { initial: DOUBLE, argument: bits },
        }
    }
}

/// Rounds to the nearest single, unless a finite value would overflow.
#[inline]
pub(crate) fn narrow_to_f32(value: f64) -> Option<f32> {
    let single = value as f32;
    (single.is_finite() || !value.is_finite()).then_some(single)
}

fn widen_half(half: u16) -> f32 {
    let magnitude = match half & 0x7fff {
        bits @ 0..0x400 => f32::from(bits) * HALF_ULP,
        bits @ 0x400..HALF_INFINITY => f32::from_bits((u32::from(bits) + REBIAS) << EXTRA_BITS),
        bits => f32::from_bits(f32::INFINITY.to_bits() | u32::from(bits) << EXTRA_BITS),
    };
    f32::from_bits(magnitude.to_bits() | u32::from(half & 0x8000) << 16)
}

fn exact_half(single: f32) -> Option<u16> {
    let bits = single.abs().to_bits();
    if bits.trailing_zeros() < EXTRA_BITS {
        return None;
    }
    let magnitude = match (bits >> EXTRA_BITS).saturating_sub(REBIAS) {
        0..0x400 => Some((single.abs() / HALF_ULP) as u16)
            .filter(|&units| f32::from(units) * HALF_ULP == single.abs())?,
        normal @ 0x400..0x7c00 => normal as u16,
        _ if single.is_infinite() => HALF_INFINITY,
        _ => return None,
    };
    Some(magnitude | (single.to_bits() >> 16) as u16 & 0x8000)
}
