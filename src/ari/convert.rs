//! Conversions between primitives and Rust's own types. None wraps, rounds or changes kind.

#[cfg(feature = "alloc")]
use super::AriBuf;
use super::{Ari, Primitive};
use crate::Text;
use crate::error::{Error, Result, error};

pub(crate) const WRONG_TYPE: Error =
    error!(WrongType, "the ARI does not hold a value of this kind");

macro_rules! into_primitive {
    ($($variant:ident: $($native:ty),*;)*) => {$($(
        impl<'a> From<$native> for Primitive<'a> {
            fn from(value: $native) -> Self {
                Self::$variant(value.into())
            }
        }
    )*)*};
}

into_primitive! {
    Bool: bool;
    Unsigned: u8, u16, u32, u64;
    Float: f32, f64;
    Text: &'a str, Text<'a>;
    Bytes: &'a [u8];
}

macro_rules! signed_into_primitive {
    ($($native:ty),*) => {$(
        /// It is what reading gives: `Unsigned` from 0 up.
        impl From<$native> for Primitive<'_> {
            fn from(value: $native) -> Self {
                value.try_into().map_or(Self::Signed(value.into()), Self::Unsigned)
            }
        }
    )*};
}

signed_into_primitive!(i8, i16, i32, i64);

macro_rules! from_ari {
    ($($($native:ty),* => $convert:expr;)*) => {$($(
        /// Takes a primitive of this kind, typed or not, if it fits exactly.
        impl<'a> TryFrom<Ari<'a>> for $native {
            type Error = Error;

            fn try_from(ari: Ari<'a>) -> Result<Self> {
                $convert(ari.primitive().ok_or(WRONG_TYPE)?)
            }
        }

        /// Takes a primitive of this kind, typed or not, if it fits exactly.
        #[cfg(feature = "alloc")]
        impl<'a> TryFrom<&'a AriBuf> for $native {
            type Error = Error;

            fn try_from(ari: &'a AriBuf) -> Result<Self> {
                ari.as_ari().try_into()
            }
        }
    )*)*};
}

from_ari! {
    bool => truth;
    u8, u16, u32, u64, i8, i16, i32, i64 => integer;
    f32 => single;
    f64 => double;
    &'a str => text;
    &'a [u8] => bytes;
}

#[inline]
pub(crate) fn truth(value: Primitive) -> Result<bool> {
    if let Primitive::Bool(truth) = value { Ok(truth) } else { Err(WRONG_TYPE) }
}

#[inline]
pub(crate) fn integer<T: TryFrom<u64> + TryFrom<i64>>(value: Primitive) -> Result<T> {
    match value {
        Primitive::Unsigned(value) => T::try_from(value).ok(),
        Primitive::Signed(value) => T::try_from(value).ok(),
        _ => return Err(WRONG_TYPE),
    }
    .ok_or(error!(Range, "the integer does not fit the type asked for"))
}

#[inline]
pub(crate) fn single(value: Primitive) -> Result<f32> {
    let (wide, inexact) = (double(value)?, error!(Range, "the float does not fit 32 bits exactly"));
    Some(wide as f32).filter(|&single| f64::from(single) == wide || wide.is_nan()).ok_or(inexact)
}

#[inline]
pub(crate) fn double(value: Primitive) -> Result<f64> {
    if let Primitive::Float(value) = value { Ok(value) } else { Err(WRONG_TYPE) }
}

fn text(value: Primitive<'_>) -> Result<&str> {
    checked_text(value).map(Text::as_str)
}

#[inline]
pub(crate) fn checked_text(value: Primitive<'_>) -> Result<Text<'_>> {
    if let Primitive::Text(text) = value { Ok(text) } else { Err(WRONG_TYPE) }
}

#[inline]
pub(crate) fn bytes(value: Primitive<'_>) -> Result<&[u8]> {
    if let Primitive::Bytes(bytes) = value { Ok(bytes) } else { Err(WRONG_TYPE) }
}
