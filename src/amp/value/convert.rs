//! Conversions between scalars and Rust's primitives.

use super::{Amp, Scalar};
use crate::amp::Time;
use crate::error::{Error, Result, error};

const OTHER_TYPE: Error = error!(WrongType, "the value is not of the type that is asked for");

macro_rules! scalar_from {
    ($($native:ty => $variant:ident),*) => {$(
        impl<'a> From<$native> for Scalar<'a> {
            fn from(value: $native) -> Self {
                Self::$variant(value)
            }
        }
    )*};
}

scalar_from!(bool => Bool, u8 => Byte, i32 => Int, u32 => Uint, i64 => Vast, u64 => Uvast);
scalar_from!(f32 => Real32, f64 => Real64, &'a [u8] => Bytes);

impl<'a> From<&'a str> for Scalar<'a> {
    fn from(text: &'a str) -> Self {
        Self::Str(text.as_bytes())
    }
}

impl<'a> Amp<'a> {
    /// Gives `pick` its scalar, or that of a literal that is its value.
    #[cfg_attr(speed, inline(always))]
    pub(crate) fn pick_scalar<T>(self, pick: impl Fn(Scalar<'a>) -> Result<T>) -> Result<T> {
        #[cold]
        #[inline(never)] // Its frame is no part of the usual path.
        fn in_full<'a, T>(value: Amp<'a>, pick: impl Fn(Scalar<'a>) -> Result<T>) -> Result<T> {
            pick(value.through_tnv().scalar().ok_or(OTHER_TYPE)?)
        }

        match self.bare_scalar() {
            Some(scalar) => pick(scalar),
            None => in_full(self, pick),
        }
    }
}

/// Lets each primitive be taken out of a literal or a TNV, by `$take`.
macro_rules! take_out {
    ($($(#[$doc:meta])* $native:ty: |$scalar:ident| $take:expr;)*) => {$(
        $(#[$doc])*
        impl<'a> TryFrom<Amp<'a>> for $native {
            type Error = Error;

            #[inline]
            fn try_from(value: Amp<'a>) -> Result<Self> {
                value.pick_scalar(|$scalar| $take)
            }
        }

        #[cfg(feature = "alloc")]
        $(#[$doc])*
        impl<'a> TryFrom<&'a crate::amp::AmpBuf> for $native {
            type Error = Error;

            fn try_from(value: &'a crate::amp::AmpBuf) -> Result<Self> {
                value.as_amp().try_into()
            }
        }
    )*};
}

/// An integer of any type from BYTE to UVAST.
#[cfg_attr(speed, inline(always))]
fn integer<T: TryFrom<u64> + TryFrom<i64>>(scalar: Scalar) -> Result<T> {
    match scalar {
        Scalar::Byte(number) => u64::from(number).try_into().ok(),
        Scalar::Uint(number) => u64::from(number).try_into().ok(),
        Scalar::Uvast(number) => number.try_into().ok(),
        Scalar::Int(number) => i64::from(number).try_into().ok(),
        Scalar::Vast(number) => number.try_into().ok(),
        _ => return Err(OTHER_TYPE),
    }
    .ok_or(error!(Range, "the integer does not fit the type that is asked for"))
}

take_out! {
    u8: |scalar| integer(scalar);
    i32: |scalar| integer(scalar);
    u32: |scalar| integer(scalar);
    i64: |scalar| integer(scalar);
    u64: |scalar| integer(scalar);
    bool: |scalar| match scalar {
        Scalar::Bool(truth) => Ok(truth),
        _ => Err(OTHER_TYPE),
    };
    f32: |scalar| match scalar {
        Scalar::Real32(number) => Ok(number),
        _ => Err(OTHER_TYPE),
    };
    /// Takes a REAL64 or a REAL32.
    f64: |scalar| match scalar {
        Scalar::Real32(number) => Ok(number.into()),
        Scalar::Real64(number) => Ok(number),
        _ => Err(OTHER_TYPE),
    };
    /// Takes a STR that is UTF-8.
    &'a str: |scalar| match scalar {
        Scalar::Str(text) => str::from_utf8(text).map_err(|_| crate::amp::rules::NOT_UTF8),
        _ => Err(OTHER_TYPE),
    };
    /// Takes a BYTESTR.
    &'a [u8]: |scalar| match scalar {
        Scalar::Bytes(bytes) => Ok(bytes),
        _ => Err(OTHER_TYPE),
    };
    /// Takes a TV or a TS.
    Time: |scalar| match scalar {
        Scalar::Tv(time) | Scalar::Ts(time) => Ok(time),
        _ => Err(OTHER_TYPE),
    };
}
