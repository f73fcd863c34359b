//! Adding to a builder. Each call adds one whole ARI.

use core::ffi::c_char;

use super::builder::{step, step_by_kind};
use super::{dtnma_ari_builder_t, dtnma_ari_t, dtnma_id_t, dtnma_objpat_part_t, dtnma_path_t};
use super::{dtnma_writer_t, literal_type, view};
use crate::ari::Output;
use crate::ari::Primitive;
use crate::error::Result;
use crate::ffi::support::{self, guard, guard_or, required, unanchored};
use crate::ffi::{DTNMA_OK, dtnma_status_t};

/// Adds a primitive, by the short cut if it can. The value is made where it is needed, and each path
/// has a guard of its own, and cannot unwind, so that a short cut needs no stack frame.
#[cfg_attr(speed, inline(always))]
fn guard_adding<'a>(
    mut builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    value: impl Fn() -> Result<Primitive<'a>>,
) -> dtnma_status_t {
    #[cold]
    #[inline(never)]
    extern "C" fn in_full<'a>(
        builder: Option<&mut dtnma_ari_builder_t>,
        type_code: i32,
        value: impl Fn() -> Result<Primitive<'a>>,
    ) -> dtnma_status_t {
        guard(|| step!(builder, |builder| Ok(builder.primitive(literal_type(type_code), value()?))))
    }

    #[inline(never)] // Its registers are no part of the other short cut.
    extern "C" fn on_wire<'a>(
        mut builder: Option<&mut dtnma_ari_builder_t>,
        type_code: i32,
        value: impl Fn() -> Result<Primitive<'a>>,
    ) -> dtnma_status_t {
        let short_cut = || match builder.as_deref_mut().map(unanchored::<dtnma_writer_t, _>) {
            Some(Ok(over_buffer)) => value()
                .is_ok_and(|it| over_buffer.writer.builder.try_item(literal_type(type_code), it)),
            _ => false,
        };
        if guard_or(false, short_cut) { DTNMA_OK } else { in_full(builder, type_code, value) }
    }

    let short_cut = || match builder.as_deref_mut().map(unanchored::<dtnma_ari_builder_t, _>) {
        Some(Ok(viewed)) => {
            value().is_ok_and(|value| viewed.builder.try_item(literal_type(type_code), value))
        }
        _ => false,
    };
    match cfg!(speed) {
        true if guard_or(false, short_cut) => DTNMA_OK,
        true => on_wire(builder, type_code, value),
        false => in_full(builder, type_code, value),
    }
}

/// Adds `undefined`.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_undefined(
    builder: Option<&mut dtnma_ari_builder_t>,
) -> dtnma_status_t {
    guard(|| step!(builder, |builder| Ok(builder.untyped(Primitive::Undefined))))
}

/// Adds null, as `DTNMA_TYPE_UNTYPED` or `DTNMA_TYPE_NULL`.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_null(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move || Ok(Primitive::Null))
}

/// Adds a truth value, as `DTNMA_TYPE_UNTYPED` or `DTNMA_TYPE_BOOL`.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_bool(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    value: bool,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move || Ok(Primitive::Bool(value)))
}

/// Adds an integer, as `DTNMA_TYPE_UNTYPED` or any type from `DTNMA_TYPE_BYTE` to `_UVAST`.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_int(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    value: i64,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move || Ok(Primitive::Signed(value)))
}

/// Like `ari_builder_add_int`, for an unsigned argument.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_uint(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    value: u64,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move || Ok(Primitive::Unsigned(value)))
}

/// Adds a float, as `DTNMA_TYPE_UNTYPED`, `_REAL64`, or `_REAL32`, which rounds it.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type; `DTNMA_ERR_RANGE` if a REAL32 overflows.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_real(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    value: f64,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move || Ok(Primitive::Float(value)))
}

/// Adds text, as `DTNMA_TYPE_UNTYPED` or `DTNMA_TYPE_TEXTSTR`.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type, or if it is not UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_text(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    text: *const c_char,
    len: usize,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move || {
        // SAFETY: the caller passes text and its length.
        unsafe { support::utf8(text, len) }.map(Primitive::Text)
    })
}

/// Adds bytes, as `DTNMA_TYPE_UNTYPED`, `_BYTESTR` or `_CBOR`. With a length of 0, `bytes` may be
/// NULL.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type; an input error if CBOR is not one well-formed
/// item.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_bytes(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    bytes: *const u8,
    len: usize,
) -> dtnma_status_t {
    guard(|| {
        step!(builder, |builder| {
            // SAFETY: the caller passes a buffer and its length.
            let bytes = unsafe { support::slice(bytes, len) }?;
            Ok(builder.primitive(literal_type(type_code), Primitive::Bytes(bytes)))
        })
    })
}

/// Adds a TP, in nanoseconds since 2000-01-01T00:00:00Z without leap seconds.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_tp(
    builder: Option<&mut dtnma_ari_builder_t>,
    nanoseconds: i64,
) -> dtnma_status_t {
    guard(|| step!(builder, |builder| Ok(builder.time_point(nanoseconds))))
}

/// Adds a TD, in nanoseconds.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_td(
    builder: Option<&mut dtnma_ari_builder_t>,
    nanoseconds: i64,
) -> dtnma_status_t {
    guard(|| step!(builder, |builder| Ok(builder.time_difference(nanoseconds))))
}

/// Adds a LABEL.
///
/// Errors: `DTNMA_ERR_SYNTAX` for a malformed name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_label(
    builder: Option<&mut dtnma_ari_builder_t>,
    label: dtnma_id_t,
) -> dtnma_status_t {
    // SAFETY: the caller passes a valid ID.
    guard(|| step!(builder, |builder| Ok(builder.label(unsafe { label.read() }?))))
}

/// Adds an ARITYPE, by code or by name.
///
/// Errors: `DTNMA_ERR_SYNTAX` for a malformed name; `DTNMA_ERR_RANGE` beyond 32 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_aritype(
    builder: Option<&mut dtnma_ari_builder_t>,
    named: dtnma_id_t,
) -> dtnma_status_t {
    // SAFETY: the caller passes a valid ID.
    guard(|| step!(builder, |builder| Ok(builder.ari_type(unsafe { named.read() }?))))
}

/// Adds an OBJPAT from an array of four parts: organization, model, object type and object. Spans
/// may come in any order, and overlap. Over a buffer, there is room for 400 bytes of names and spans,
/// at 8 for a span.
///
/// Errors: `DTNMA_ERR_SYNTAX` for a malformed name; `DTNMA_ERR_INVALID` for a part without spans, or a
/// span that ends before it starts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_objpat(
    builder: Option<&mut dtnma_ari_builder_t>,
    parts: *const dtnma_objpat_part_t,
) -> dtnma_status_t {
    guard(|| {
        step_by_kind!(builder, |builder| {
            // SAFETY: the caller passes four valid parts.
            let parts = unsafe {
                let parts = support::slice(parts, 4)?;
                [parts[0].read()?, parts[1].read()?, parts[2].read()?, parts[3].read()?]
            };
            Ok(builder.object_pattern(parts))
        })
    })
}

/// Adds a reference without parameters, to an object or to a namespace.
///
/// Errors: `DTNMA_ERR_SYNTAX` for a malformed name; `DTNMA_ERR_RANGE` for a number out of range;
/// `DTNMA_ERR_INVALID` for a revision that is no date, or that the model cannot have.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_reference(
    builder: Option<&mut dtnma_ari_builder_t>,
    path: Option<&dtnma_path_t>,
) -> dtnma_status_t {
    guard(|| {
        step!(builder, |builder| {
            // SAFETY: the caller passes a valid path.
            let path = unsafe { required(path)?.read_to_build(builder.output().is_strict()) }?;
            Ok(builder.reference(&path))
        })
    })
}

/// Adds a copy of an ARI, or of one within another.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_ari(
    builder: Option<&mut dtnma_ari_builder_t>,
    ari: *const dtnma_ari_t,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| step_by_kind!(builder, |builder| Ok(builder.value(unsafe { view(ari) }?))))
}
