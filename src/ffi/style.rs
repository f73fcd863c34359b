//! The preferred encodings of ARI text.

use super::context::dtnma_ctx_t;
use super::status::dtnma_status_t;
use super::support::{UNKNOWN_CONSTANT, guard, object_mut};
use crate::ari::{BytesForm, FloatForm, IntegerBase, SchemeForm, Style, TimeForm};
use crate::error::Result;

/// The default: `1.5` for moderate magnitudes, else `1e+30`, which in draft -09 is `1.0e+30`.
pub const DTNMA_FLOAT_GENERAL: u32 = 0;
/// Never an exponent: `1500.0`.
pub const DTNMA_FLOAT_FRACTION: u32 = 1;
/// Always an exponent: `1.5e+3`.
pub const DTNMA_FLOAT_EXPONENT: u32 = 2;
/// Hexadecimal: `0x1.77p+10`.
pub const DTNMA_FLOAT_HEX: u32 = 3;

/// `h'6869'`. The default.
pub const DTNMA_BYTES_BASE16: u32 = 0;
/// `b64'aGk'`.
pub const DTNMA_BYTES_BASE64URL: u32 = 1;
/// `'hi'` where the bytes are UTF-8, otherwise base16.
pub const DTNMA_BYTES_RAW: u32 = 2;

/// `20230102T030405Z` and `PT1H`. The default.
pub const DTNMA_TIME_COMPACT: u32 = 0;
/// `2023-01-02T03:04:05Z` and `PT1H`.
pub const DTNMA_TIME_DELIMITED: u32 = 1;
/// `725943845` and `3600`.
pub const DTNMA_TIME_SECONDS: u32 = 2;

/// `ari:` before the outermost value. The default.
pub const DTNMA_SCHEME_OUTERMOST: u32 = 0;
/// No `ari:` at all.
pub const DTNMA_SCHEME_NEVER: u32 = 1;
/// `ari:` before every value but a map key.
pub const DTNMA_SCHEME_ALWAYS: u32 = 2;

fn style(ctx: Option<&mut dtnma_ctx_t>) -> Result<&mut Style> {
    object_mut(ctx).map(|ctx| &mut ctx.options.style)
}

/// Sets the base in which integer values are written: 2, 10 (the default) or 16.
///
/// Errors: `DTNMA_ERR_ARGUMENT` for any other base.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_integer_base(
    ctx: Option<&mut dtnma_ctx_t>,
    base: u32,
) -> dtnma_status_t {
    guard(|| {
        style(ctx)?.integers = match base {
            2 => IntegerBase::Binary,
            10 => IntegerBase::Decimal,
            16 => IntegerBase::Hexadecimal,
            _ => return Err(UNKNOWN_CONSTANT),
        };
        Ok(())
    })
}

/// Sets how floats are written, to a `DTNMA_FLOAT_` constant. Each form reads back exactly.
///
/// Errors: `DTNMA_ERR_ARGUMENT` for an unknown constant.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_float_form(
    ctx: Option<&mut dtnma_ctx_t>,
    form: u32,
) -> dtnma_status_t {
    guard(|| {
        style(ctx)?.floats = match form {
            DTNMA_FLOAT_GENERAL => FloatForm::General,
            DTNMA_FLOAT_FRACTION => FloatForm::Fraction,
            DTNMA_FLOAT_EXPONENT => FloatForm::Exponent,
            DTNMA_FLOAT_HEX => FloatForm::Hexadecimal,
            _ => return Err(UNKNOWN_CONSTANT),
        };
        Ok(())
    })
}

/// Sets how byte strings are written, to a `DTNMA_BYTES_` constant.
///
/// Errors: `DTNMA_ERR_ARGUMENT` for an unknown constant.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_bytes_form(
    ctx: Option<&mut dtnma_ctx_t>,
    form: u32,
) -> dtnma_status_t {
    guard(|| {
        style(ctx)?.bytes = match form {
            DTNMA_BYTES_BASE16 => BytesForm::Base16,
            DTNMA_BYTES_BASE64URL => BytesForm::Base64Url,
            DTNMA_BYTES_RAW => BytesForm::Raw,
            _ => return Err(UNKNOWN_CONSTANT),
        };
        Ok(())
    })
}

/// Sets how TP and TD values are written, to a `DTNMA_TIME_` constant.
///
/// Errors: `DTNMA_ERR_ARGUMENT` for an unknown constant.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_time_form(
    ctx: Option<&mut dtnma_ctx_t>,
    form: u32,
) -> dtnma_status_t {
    guard(|| {
        style(ctx)?.times = match form {
            DTNMA_TIME_COMPACT => TimeForm::Compact,
            DTNMA_TIME_DELIMITED => TimeForm::Delimited,
            DTNMA_TIME_SECONDS => TimeForm::Seconds,
            _ => return Err(UNKNOWN_CONSTANT),
        };
        Ok(())
    })
}

/// Sets which values have `ari:` before them, to a `DTNMA_SCHEME_` constant. A relative reference
/// of draft -09 never has.
///
/// Errors: `DTNMA_ERR_ARGUMENT` for an unknown constant.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_scheme_form(
    ctx: Option<&mut dtnma_ctx_t>,
    form: u32,
) -> dtnma_status_t {
    guard(|| {
        style(ctx)?.scheme = match form {
            DTNMA_SCHEME_OUTERMOST => SchemeForm::Outermost,
            DTNMA_SCHEME_NEVER => SchemeForm::Never,
            DTNMA_SCHEME_ALWAYS => SchemeForm::Always,
            _ => return Err(UNKNOWN_CONSTANT),
        };
        Ok(())
    })
}

/// Sets whether CBOR literals are written as `<<..>>`, in draft -02 and where that shows their
/// exact bytes. By default they are byte strings.
///
/// Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_diagnostic_cbor(
    ctx: Option<&mut dtnma_ctx_t>,
    on: bool,
) -> dtnma_status_t {
    guard(|| style(ctx).map(|style| style.diagnostic_cbor = on))
}

/// Sets whether types are written as codes. By default they are written by name.
///
/// Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_numeric_types(
    ctx: Option<&mut dtnma_ctx_t>,
    on: bool,
) -> dtnma_status_t {
    guard(|| style(ctx).map(|style| style.numeric_types = on))
}

/// Sets whether all text is quoted. By default text that looks like a name stands bare.
///
/// Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_quote_text(
    ctx: Option<&mut dtnma_ctx_t>,
    on: bool,
) -> dtnma_status_t {
    guard(|| style(ctx).map(|style| style.quote_text = on))
}
