//! Matching and converting to the built-in types (6.10, 6.11.1 and 6.11.2).
//!
//! These are functions of a value and a built-in type alone, which use no registry.

use core::ops::RangeInclusive;

use super::integer;
use crate::ari::{self, Ari, Id, Primitive, Type, Value};
use crate::error::{Error, Result, error};
use crate::{Text, cbor};

const NANOSECONDS: i64 = 1_000_000_000;

/// These go on with the name of the type.
pub(super) const OTHER_TYPE: Error = error!(WrongType, "not ");
const OUTSIDE: Error = error!(Range, "outside ");
const ROUNDED: Error = error!(Invalid, "is rounded as ");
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

    /// The count of a TP or a TD.
    pub fn nanoseconds(self) -> Option<i64> {
        match self {
            Self::Time(_, time) => Some(time),
            Self::Same(ari) => match ari.value() {
                Value::TimePoint(time) | Value::TimeDifference(time) => Some(time),
                _ => None,
            },
            _ => None,
        }
    }

    /// The untyped value that converts back to it, where there is one (6.13.2). A CBOR
    /// literal keeps its type, since libcace converts nothing to it.
    pub fn without_type(self) -> Self {
        let value = match self {
            Self::Same(ari) => ari.value(),
            Self::Primitive(Some(Type::CBOR), _) | Self::Container => return self,
            Self::Primitive(_, value) => Value::Primitive(value),
            Self::Time(_, time) => Value::TimeDifference(time),
            Self::Named(_, id) => Value::Label(id),
        };
        Self::Primitive(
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
                _ => return self,
            },
        )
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
        _ if wanted == Type::LITERAL => !value.has_invalid(),
        (_, Some(found), _) => wanted == found,
        (_, None, Some(untyped)) => return with_type(wanted, untyped).map(drop),
        (_, None, None) => false,
    };
    if is_match { Ok(()) } else { Err(OTHER_TYPE) }
}

pub(super) fn convert(wanted: Type, value: Ari<'_>) -> Result<Actual<'_>> {
    match value.primitive() {
        Some(primitive) if wanted != Type::LITERAL => {
            convert_primitive(wanted, value.literal_type(), primitive)
        }
        _ if wanted == Type::BOOL => {
            let is_zero = matches!(value.value(), Value::TimeDifference(0));
            Ok(Actual::Primitive(None, Primitive::Bool(!is_zero)))
        }
        _ => check(wanted, value).map(|()| Actual::Same(value)),
    }
}

/// Converts a primitive that has the type `found`, or none.
pub(super) fn convert_primitive(
    wanted: Type,
    found: Option<Type>,
    value: Primitive<'_>,
) -> Result<Actual<'_>> {
    match wanted {
        Type::BOOL => Ok(Actual::Primitive(None, Primitive::Bool(is_truthy(value)))),
        _ if domain(wanted).is_some() => with_type(wanted, truncated(value)?),
        _ if is_float(wanted) => {
            with_type(wanted, integer(value).map_or(value, |whole| nearest(wanted, whole)))
        }
        _ if found.is_none_or(|found| found == wanted) => with_type(wanted, value),
        _ => Err(OTHER_TYPE),
    }
}

/// Like [`convert`], but refuses to change what the value means.
pub(super) fn convert_exactly(wanted: Type, value: Ari<'_>) -> Result<Actual<'_>> {
    let actual = convert(wanted, value)?;
    check_exact(value.primitive(), actual.primitive()).map(|()| actual)
}

/// Requires that a conversion has lost nothing; `None` is what is no primitive. 0 and 1 are truth
/// values, and a float is as good as the nearest REAL32, unless that is zero.
pub(super) fn check_exact(given: Option<Primitive>, converted: Option<Primitive>) -> Result<()> {
    let given_integer = given.and_then(integer);
    let loss = match (given, converted) {
        (Some(Primitive::Bool(_)), _) => None,
        (Some(Primitive::Float(0.0 | 1.0)), Some(Primitive::Bool(_))) => None,
        (_, Some(Primitive::Bool(_))) if matches!(given_integer, Some(0 | 1)) => None,
        (_, Some(Primitive::Bool(true))) => Some(error!(Invalid, "becomes true as ")),
        (_, Some(Primitive::Bool(false))) => Some(error!(Invalid, "becomes false as ")),
        (Some(Primitive::Float(wide)), Some(Primitive::Float(narrow))) => {
            (narrow == 0.0 && wide != 0.0).then_some(ROUNDED)
        }
        (_, Some(Primitive::Float(float))) => {
            (given_integer != Some(float as i128)).then_some(ROUNDED)
        }
        (Some(Primitive::Float(float)), Some(_)) => {
            (float as i128 as f64 != float).then_some(error!(Invalid, "loses its fraction as "))
        }
        (Some(Primitive::Float(seconds)), None) => whole_nanoseconds(seconds)
            .is_none()
            .then_some(error!(Invalid, "is cut to nanoseconds as ")),
        _ => None,
    };
    loss.map_or(Ok(()), Err)
}

/// Whether any value of the type `from` converts to `wanted`.
pub(super) fn may_convert(wanted: Type, from: Type) -> bool {
    let is_number = |of| domain(of).is_some() || is_float(of);
    let is_reference =
        |of: Type| of.is_object_type() || matches!(of, Type::OBJECT | Type::NAMESPACE);
    match (wanted, from) {
        (Type::BOOL, _) => true,
        (Type::LITERAL, other) | (other, Type::LITERAL) => !is_reference(other),
        (Type::OBJECT, other) | (other, Type::OBJECT) => {
            other == Type::OBJECT || other.is_object_type()
        }
        // These take a value that has been left untyped.
        (Type::TP | Type::TD | Type::LABEL | Type::ARITYPE, _) if is_number(from) => true,
        (Type::LABEL | Type::ARITYPE, Type::TEXTSTR) | (Type::CBOR, Type::BYTESTR) => true,
        _ => wanted == from || is_number(wanted) && is_number(from),
    }
}

/// Gives a type to an untyped value that matches it. The four types that say nothing more than
/// the value does are left off (6.13.2).
pub(super) fn with_type(wanted: Type, value: Primitive<'_>) -> Result<Actual<'_>> {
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
            let cut = ((seconds - whole as f64) * NANOSECONDS as f64) as i64;
            time(wanted, whole, whole_nanoseconds(seconds).unwrap_or(cut))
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

/// The nanoseconds of the fraction of `seconds`, if it is the float of a decimal with at most nine
/// places. So 0.3 s is 300 ms, though its float is a little less.
fn whole_nanoseconds(seconds: f64) -> Option<i64> {
    let whole = seconds as i64;
    let fraction = seconds - whole as f64;
    (0..=9).map(|places| 10_i64.pow(places)).find_map(|scale| {
        let digits = (fraction * scale as f64 + 0.5_f64.copysign(fraction)) as i64;
        let scaled = whole.checked_mul(scale)?.checked_add(digits)?;
        (scaled as f64 / scale as f64 == seconds).then_some(digits * (NANOSECONDS / scale))
    })
}

pub(super) fn from_integer<'a>(number: i128) -> Option<Primitive<'a>> {
    let unsigned = number.try_into().map(Primitive::Unsigned);
    unsigned.or(number.try_into().map(Primitive::Signed)).ok()
}

/// Cuts a float toward zero, and leaves any other value.
fn truncated(value: Primitive<'_>) -> Result<Primitive<'_>> {
    match value {
        Primitive::Float(float) if !float.is_finite() => Err(NOT_FINITE),
        Primitive::Float(float) => from_integer(float as i128).ok_or(OUTSIDE),
        other => Ok(other),
    }
}

/// Rounds once, so that a REAL32 does not pass through a REAL64.
fn nearest<'a>(wanted: Type, whole: i128) -> Primitive<'a> {
    Primitive::Float(if wanted == Type::REAL32 { (whole as f32).into() } else { whole as f64 })
}

fn is_truthy(value: Primitive) -> bool {
    match value {
        Primitive::Undefined | Primitive::Null => false,
        Primitive::Bool(truth) => truth,
        Primitive::Float(float) => float != 0.0 && !float.is_nan(),
        Primitive::Text(text) => !text.as_bytes().is_empty(),
        Primitive::Bytes(bytes) => !bytes.is_empty(),
        number => integer(number) != Some(0),
    }
}
