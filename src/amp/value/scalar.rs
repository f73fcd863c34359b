//! The values that hold no structure.

use crate::amp::layout::tag;
use crate::amp::{Dialect, Kind, Time, Type};
use crate::cbor::{self, Major, Reader, narrow_to_f32};
use crate::error::{Error, Result, error};
use crate::tape::Node;

/// A value of a primitive type, a time or a byte string.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scalar<'a> {
    /// BOOL.
    Bool(bool),
    /// BYTE.
    Byte(u8),
    /// STR. The draft requires UTF-8; ION sends whatever its C strings hold.
    Str(&'a [u8]),
    /// INT.
    Int(i32),
    /// UINT.
    Uint(u32),
    /// VAST.
    Vast(i64),
    /// UVAST.
    Uvast(u64),
    /// REAL32.
    Real32(f32),
    /// REAL64.
    Real64(f64),
    /// TV.
    Tv(Time),
    /// TS.
    Ts(Time),
    /// BYTESTR.
    Bytes(&'a [u8]),
}

impl<'a> Scalar<'a> {
    /// An integer as any type from BYTE to UVAST, or as a TV or TS in the epoch of `dialect`.
    #[cfg_attr(speed, inline(always))]
    pub fn integer(value_type: Type, value: i128, dialect: Dialect) -> Result<Self> {
        let time = |number| Time::from_field(dialect, Kind::Tnv, number);
        match value_type {
            Type::BYTE => value.try_into().map(Self::Byte),
            Type::INT => value.try_into().map(Self::Int),
            Type::UINT => value.try_into().map(Self::Uint),
            Type::VAST => value.try_into().map(Self::Vast),
            Type::UVAST => value.try_into().map(Self::Uvast),
            Type::TV | Type::TS => match value.try_into() {
                Ok(number) if value_type == Type::TV => return time(number).map(Self::Tv),
                Ok(number) => return time(number).map(Self::Ts),
                Err(overflow) => Err(overflow),
            },
            _ => return Err(mismatch(value_type)),
        }
        .map_err(|_| out_of_range(value_type))
    }

    /// A float as a REAL64, or rounded to a REAL32.
    #[inline]
    pub fn real(value_type: Type, value: f64) -> Result<Self> {
        match value_type {
            Type::REAL32 => narrow_to_f32(value).map(Self::Real32).ok_or(out_of_range(value_type)),
            Type::REAL64 => Ok(Self::Real64(value)),
            _ => Err(mismatch(value_type)),
        }
    }

    /// Its type.
    #[inline]
    pub const fn value_type(self) -> Type {
        match self {
            Self::Bool(_) => Type::BOOL,
            Self::Byte(_) => Type::BYTE,
            Self::Str(_) => Type::STR,
            Self::Int(_) => Type::INT,
            Self::Uint(_) => Type::UINT,
            Self::Vast(_) => Type::VAST,
            Self::Uvast(_) => Type::UVAST,
            Self::Real32(_) => Type::REAL32,
            Self::Real64(_) => Type::REAL64,
            Self::Tv(_) => Type::TV,
            Self::Ts(_) => Type::TS,
            Self::Bytes(_) => Type::BYTESTR,
        }
    }

    /// The number of any type from BYTE to UVAST.
    #[inline]
    pub fn as_integer(self) -> Option<i128> {
        match self {
            Self::Byte(value) => Some(value.into()),
            Self::Int(value) => Some(value.into()),
            Self::Uint(value) => Some(value.into()),
            Self::Vast(value) => Some(value.into()),
            Self::Uvast(value) => Some(value.into()),
            _ => None,
        }
    }

    #[cfg_attr(speed, inline(always))]
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        let word = node.word();
        match Type(node.aux()) {
            Type::BOOL => Self::Bool(word != 0),
            Type::BYTE => Self::Byte(word as u8),
            Type::STR => Self::Str(node.blob()),
            Type::INT => Self::Int(word as i32),
            Type::UINT => Self::Uint(word as u32),
            Type::VAST => Self::Vast(word as i64),
            Type::UVAST => Self::Uvast(word),
            Type::REAL32 => Self::Real32(f64::from_bits(word) as f32),
            Type::REAL64 => Self::Real64(f64::from_bits(word)),
            Type::TV => Self::Tv(Time::of(node)),
            Type::TS => Self::Ts(Time::of(node)),
            _ => Self::Bytes(node.blob()),
        }
    }

    pub(super) fn from_cbor(item: &'a [u8]) -> Option<Self> {
        let mut reader = Reader::new(item);
        let head = reader.head().ok()?;
        match (head.major(), head.initial) {
            (Major::Unsigned, _) => Some(Self::Uvast(head.argument)),
            (Major::Negative, _) => head.as_i64().map(Self::Vast),
            (Major::Bytes, _) => Some(Self::Bytes(reader.rest())),
            (Major::Text, _) => Some(Self::Str(reader.rest())),
            (_, cbor::FALSE | cbor::TRUE) => Some(Self::Bool(head.initial == cbor::TRUE)),
            _ => head.as_f64().map(Self::Real64),
        }
    }
}

impl Time {
    #[inline]
    pub(super) fn of(node: Node) -> Self {
        Self { seconds: node.word(), is_absolute: node.tag() == tag::ABSOLUTE_TIME }
    }
}

/// Why something is no value of a type.
#[cold]
pub(crate) fn mismatch(wanted: Type) -> Error {
    match wanted {
        Type::BOOL => error!(Invalid, "BOOL must be true or false"),
        Type::BYTE => error!(Invalid, "BYTE must be an unsigned integer"),
        Type::STR => error!(Invalid, "STR must be a text string"),
        Type::INT | Type::VAST => error!(Invalid, "INT and VAST must be integers"),
        Type::UINT | Type::UVAST => error!(Invalid, "UINT and UVAST must be unsigned integers"),
        Type::REAL32 | Type::REAL64 => error!(Invalid, "REAL32 and REAL64 must be floats"),
        Type::TV | Type::TS => error!(Invalid, "a time must be an unsigned integer"),
        Type::BYTESTR => error!(Invalid, "BYTESTR must be a byte string"),
        _ => error!(Invalid, "value is not the structure that its type names"),
    }
}

#[cold]
pub(crate) fn out_of_range(wanted: Type) -> Error {
    match wanted {
        Type::BYTE => error!(Range, "BYTE is outside 0 to 255"),
        Type::INT => error!(Range, "INT is outside -2147483648 to 2147483647"),
        Type::UINT => error!(Range, "UINT is outside 0 to 4294967295"),
        Type::VAST => error!(Range, "VAST does not fit 64 bits with a sign"),
        Type::REAL32 => error!(Range, "REAL32 is beyond the range of a 32-bit float"),
        _ => error!(Range, "UVAST, TV or TS is outside 0 to 18446744073709551615"),
    }
}
