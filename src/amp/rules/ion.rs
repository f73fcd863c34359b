//! What ION has no form for, and the forms that are its own.

use crate::amp::layout::{ari, tnvc};
use crate::amp::{Amp, Content, Flags, Kind, Message, Tnv, Type};
use crate::cbor::{self, Float, Head};
use crate::error::{Error, Result, bail, error};

#[inline]
pub(super) fn check<'a>(kind: Kind, structure: impl FnOnce() -> Amp<'a>) -> Result<()> {
    match kind {
        Kind::Tnv => tnv(structure()),
        Kind::Sbr | Kind::Tbr => rule(structure()),
        Kind::Message => message(structure()),
        _ => Ok(()),
    }
}

#[inline]
pub(super) fn tnvc_flags(flags: u8) -> Result<()> {
    match flags {
        tnvc::EMPTY | tnvc::TYPED_VALUES => Ok(()),
        _ => Err(missing_form(flags)),
    }
}

#[cold]
fn missing_form(flags: u8) -> Error {
    match flags {
        _ if flags & tnvc::RESERVED != 0 => error!(Invalid, "TNVC has a reserved flag set"),
        _ if flags & tnvc::MIXED != 0 => error!(Unrepresentable, "ION has no mixed TNVC"),
        _ if flags & tnvc::NAMES != 0 => error!(Unrepresentable, "ION has no names for values"),
        tnvc::VALUES => error!(Unrepresentable, "ION has no values without types"),
        _ => error!(Unrepresentable, "ION writes no types without values"),
    }
}

fn tnv(tnv: Amp) -> Result<()> {
    if matches!(Type(tnv.0.aux()), Type::OPER | Type::TBLT) {
        bail!(Unrepresentable, "ION has no values of type OPER or TBLT; use type ARI");
    }
    tnvc_flags(Tnv::shape(tnv.0))
}

fn rule(rule: Amp) -> Result<()> {
    if (rule.id().and_then(Amp::ari_type) == Some(Type::SBR)) != (rule.kind() == Kind::Sbr) {
        bail!(Unrepresentable, "ION takes a rule for an SBR exactly if its ID is one");
    }
    Ok(())
}

#[inline]
fn message(message: Amp) -> Result<()> {
    let has_acl = message.0.aux() & Flags::ACL.bits() != 0;
    if has_acl && !Message::of(message.0).trailer.is_empty() {
        bail!(Unrepresentable, "ION has no ACL trailer");
    }
    Ok(())
}

/// ION counts each piece of a TNV's value as a member of the array.
pub(in crate::amp) fn tnv_array_len(tnv: Tnv, wraps: bool) -> usize {
    let Some(Content::Structure(value)) = tnv.content else { return 2 };
    1 + match value.kind() {
        Kind::Ari if tnv.value_type == Some(Type::CTRL) => 1,
        Kind::Ari if value.object().is_some() => {
            2 + (value.0.aux() & !ari::TYPE).count_ones() as usize
        }
        Kind::Expr if wraps => 1,
        Kind::Ari | Kind::Expr | Kind::Var | Kind::Mac | Kind::Rptt => 2,
        _ => 1,
    }
}

/// The narrowest exact form in which `value` is not subnormal.
#[inline]
pub(in crate::amp) fn float(value: f64) -> Float {
    const LEAST_NORMAL_HALF: f64 = 1.0 / 16384.0;

    match value.abs() {
        0.0 => Float::shortest(value),
        magnitude if magnitude.is_nan() => nan(value.to_bits()),
        magnitude if magnitude < f32::MIN_POSITIVE.into() => Float::Double(value.to_bits()),
        magnitude if magnitude < LEAST_NORMAL_HALF && f64::from(value as f32) == value => {
            Float::Single((value as f32).to_bits())
        }
        _ => Float::shortest(value),
    }
}

/// ION keeps the payload of a half's NaN in the lowest bits of a double, where IEEE 754 hardware
/// has it in the highest. The bits above, from the sign to the quiet bit, correspond as usual.
const HALF_PAYLOAD: u64 = 0x1ff;
const HALF_SIGN: u64 = 1 << 15;
const HALF_QUIET: u64 = 1 << 9;
const DOUBLE_QUIET: u64 = 1 << 51;

fn widen_nan(half: u64) -> u64 {
    let quiet = if half & HALF_QUIET == 0 { 0 } else { DOUBLE_QUIET };
    (half & HALF_SIGN) << 48 | f64::INFINITY.to_bits() | quiet | half & HALF_PAYLOAD
}

/// A half if ION reads that as the same NaN, and else a double.
fn nan(double: u64) -> Float {
    const HALF_EXPONENT: u64 = 0x7c00;

    let quiet = if double & DOUBLE_QUIET == 0 { 0 } else { HALF_QUIET };
    let half = double >> 48 & HALF_SIGN | HALF_EXPONENT | quiet | double & HALF_PAYLOAD;
    if widen_nan(half) == double { Float::Half(half as u16) } else { Float::Double(double) }
}

/// What ION makes of `head`, whose value by RFC 8949 is `value`.
pub(in crate::amp) fn read_float(head: Head, value: f64) -> f64 {
    if value.is_nan() && head.initial == cbor::HALF {
        f64::from_bits(widen_nan(head.argument))
    } else {
        value
    }
}
