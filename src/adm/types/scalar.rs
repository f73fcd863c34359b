//! Matching and converting to the built-in types (6.10, 6.11.1 and 6.11.2).

use core::ops::RangeInclusive;

use super::integer;
use crate::ari::{self, Ari, Id, Primitive, Type, Value};
use crate::error::{Error, Result, error};
use crate::{Text, cbor};

const NANOSECONDS: i64 = 1_000_000_000;

/// These go on with the name of the type.
pub(super) const OTHER_TYPE: Error = error!(WrongType, "not ");
const OUTSIDE: Error = error!(Range, "outside ");
const NOT_FINITE: Error = error!(Range, "not finite, and so outside ");

/// What a value has become.
#[derive(Clone, Copy)]
pub(super) enum Actual<'a> {
    Same(Ari<'a>),
    Primitive(Option<Type>, Primitive<'a>),
    /// A TP or a TD.
    Time(Type, i64),
    /// A LABEL or an ARITYPE.
    Named(Type, Id<Text<'a>>),
    /// A container, which has been written if that was asked for.
    Container,
}

impl<'a> Actual<'a> {
    pub fn primitive(self) -> Option<Primitive<'a>> {
        match self {
            Self::Same(ari) => match ari.value() {
                Value::Cbor(bytes) => Some(Primitive::Bytes(bytes)),
                _ => ari.primitive(),
            },
            Self::Primitive(_, value) => Some(value),
            _ => None,
        }
    }

    /// Makes it the untyped value that converts back to it, where there is one (6.13.2). A CBOR
    /// literal keeps its type, since libcace converts nothing to it.
    #[inline(never)] // Its locals stay off the stack of a recursion.
    pub fn drop_type(&mut self) {
        let value = match *self {
            Self::Same(ari) => ari.value(),
            Self::Primitive(Some(Type::CBOR), _) | Self::Container => return,
            Self::Primitive(_, value) => Value::Primitive(value),
            Self::Time(_, time) => Value::TimeDifference(time),
            Self::Named(_, id) => Value::Label(id),
        };
        *self = Self::Primitive(
            None,
            match value {
                Value::Primitive(value) => value,
                Value::TimePoint(time) | Value::TimeDifference(time) if time % NANOSECONDS == 0 => {
                    Primitive::Signed(time / NANOSECONDS)
                }
                Value::Label(Id::Name(name)) | Value::AriType(Id::Name(name)) => {
                    Primitive::Text(name)
                }
                Value::Label(Id::Number(number)) | Value::AriType(Id::Number(number))
                    if i32::try_from(number).is_ok() =>
                {
                    Primitive::Signed(number)
                }
                _ => return,
            },
        );
    }
}

/// The values of an integer type.
pub(super) fn domain(of: Type) -> Option<RangeInclusive<i128>> {
    match of {
        Type::BYTE => Some(0..=u8::MAX.into()),
        Type::INT => Some(i32::MIN.into()..=i32::MAX.into()),
        Type::UINT => Some(0..=u32::MAX.into()),
        Type::VAST => Some(i64::MIN.into()..=i64::MAX.into()),
        Type::UVAST => Some(0..=u64::MAX.into()),
        _ => None,
    }
}

pub(super) fn is_float(of: Type) -> bool {
    matches!(of, Type::REAL32 | Type::REAL64)
}

/// Requires `value` to be of a type as it is. Whether bytes are CBOR is left to the caller.
pub(super) fn check(wanted: Type, value: Ari) -> Result<()> {
    let is_match = match (value.reference(), value.literal_type(), value.primitive()) {
        (Some(reference), ..) => match reference.object_type() {
            Some(found) => wanted == found || wanted == Type::OBJECT,
            None => wanted == Type::NAMESPACE,
        },
        _ if wanted == Type::LITERAL => true,
        (_, Some(found), _) => wanted == found,
        (_, None, Some(untyped)) => return with_type(wanted, untyped).map(drop),
        (_, None, None) => false,
    };
    if is_match { Ok(()) } else { Err(OTHER_TYPE) }
}

pub(super) fn convert(wanted: Type, value: Ari<'_>) -> Result<Actual<'_>> {
    match value.primitive() {
        _ if wanted == Type::BOOL => Ok(Actual::Primitive(None, Primitive::Bool(is_truthy(value)))),
        Some(number) if domain(wanted).is_some() => with_type(wanted, truncated(number)?),
        Some(number) if is_float(wanted) => {
            with_type(wanted, integer(number).map_or(number, |whole| nearest(wanted, whole)))
        }
        Some(primitive) if wanted != Type::LITERAL => {
            check(wanted, value).and_then(|()| with_type(wanted, primitive))
        }
        _ => check(wanted, value).map(|()| Actual::Same(value)),
    }
}

/// Gives a type to an untyped value that matches it. The four types that say nothing more than
/// the value does are left off (6.13.2).
fn with_type(wanted: Type, value: Primitive<'_>) -> Result<Actual<'_>> {
    let typed_if =
        |fits: bool| fits.then_some(Actual::Primitive(Some(wanted), value)).ok_or(OUTSIDE);
    match (wanted, value, integer(value)) {
        (Type::NULL, Primitive::Null, _)
        | (Type::BOOL, Primitive::Bool(_), _)
        | (Type::TEXTSTR, Primitive::Text(_), _)
        | (Type::BYTESTR, Primitive::Bytes(_), _) => Ok(Actual::Primitive(None, value)),
        (Type::REAL64, Primitive::Float(_), _) => typed_if(true),
        (Type::REAL32, Primitive::Float(wide), _) => {
            let narrow = cbor::narrow_to_f32(wide).ok_or(OUTSIDE)?;
            Ok(Actual::Primitive(Some(wanted), Primitive::Float(narrow.into())))
        }
        (Type::CBOR, Primitive::Bytes(_), _) => typed_if(true),
        (Type::TP | Type::TD, Primitive::Float(seconds), _) => {
            let whole = integer(truncated(value)?).unwrap_or_default();
            let fraction = (seconds - whole as f64) * NANOSECONDS as f64;
            time(wanted, whole, (fraction + 0.5_f64.copysign(fraction)) as i64)
        }
        (Type::TP | Type::TD, _, Some(seconds)) => time(wanted, seconds, 0),
        (Type::LABEL | Type::ARITYPE, Primitive::Text(name), _)
            if ari::check_name(name.as_bytes()).is_ok() =>
        {
            Ok(Actual::Named(wanted, Id::Name(name)))
        }
        (Type::LABEL | Type::ARITYPE, _, Some(number)) => {
            let number = i32::try_from(number).map_err(|_| OUTSIDE)?;
            Ok(Actual::Named(wanted, Id::Number(number.into())))
        }
        (_, _, Some(number)) => typed_if(domain(wanted).ok_or(OTHER_TYPE)?.contains(&number)),
        _ => Err(OTHER_TYPE),
    }
}

fn time<'a>(wanted: Type, seconds: i128, nanoseconds: i64) -> Result<Actual<'a>> {
    let total = seconds * i128::from(NANOSECONDS) + i128::from(nanoseconds);
    total.try_into().map(|total| Actual::Time(wanted, total)).map_err(|_| OUTSIDE)
}

/// Cuts a float toward zero, and leaves any other value.
fn truncated(value: Primitive<'_>) -> Result<Primitive<'_>> {
    match value {
        Primitive::Float(float) if !float.is_finite() => Err(NOT_FINITE),
        Primitive::Float(float) => {
            let whole = float as i128;
            let unsigned = whole.try_into().map(Primitive::Unsigned);
            unsigned.or(whole.try_into().map(Primitive::Signed)).map_err(|_| OUTSIDE)
        }
        other => Ok(other),
    }
}

/// Rounds once, so that a REAL32 does not pass through a REAL64.
fn nearest<'a>(wanted: Type, whole: i128) -> Primitive<'a> {
    Primitive::Float(if wanted == Type::REAL32 { (whole as f32).into() } else { whole as f64 })
}

fn is_truthy(value: Ari) -> bool {
    match value.value() {
        Value::Primitive(Primitive::Undefined | Primitive::Null) => false,
        Value::Primitive(Primitive::Bool(truth)) => truth,
        Value::Primitive(Primitive::Float(float)) => float != 0.0 && !float.is_nan(),
        Value::Primitive(Primitive::Text(text)) => !text.as_bytes().is_empty(),
        Value::Primitive(Primitive::Bytes(bytes)) => !bytes.is_empty(),
        Value::Primitive(number) => integer(number) != Some(0),
        Value::TimeDifference(nanoseconds) => nanoseconds != 0,
        _ => true,
    }
}
