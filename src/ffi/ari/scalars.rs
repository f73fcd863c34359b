//! Getters for literals that hold no other ARIs.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{WRONG_TYPE, content, dtnma_ari_t, dtnma_id_t};
use crate::ari::{Primitive, Value, convert};
use crate::error::Result;
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{guard, put, put_slice};

#[inline]
fn primitive(value: Value<'_>) -> Result<Primitive<'_>> {
    if let Value::Primitive(primitive) = value { Ok(primitive) } else { Err(WRONG_TYPE) }
}

#[inline]
fn integer<T: TryFrom<u64> + TryFrom<i64>>(value: Value) -> Result<T> {
    convert::integer(primitive(value)?)
}

/// Stores a truth value, typed or not.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_bool(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<bool>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { content(ari) }? {
        Value::Primitive(Primitive::Bool(truth)) => put(out, truth),
        _ => Err(WRONG_TYPE),
    })
}

/// Stores an integer of any type, or of none, as a `uint8_t`.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_uint8(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<u8>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, integer(unsafe { content(ari) }?)?))
}

/// Stores an integer of any type, or of none, as an `int32_t`.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_int32(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<i32>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, integer(unsafe { content(ari) }?)?))
}

/// Stores an integer of any type, or of none, as a `uint32_t`.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_uint32(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<u32>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, integer(unsafe { content(ari) }?)?))
}

/// Stores an integer of any type, or of none, as an `int64_t`.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_int64(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<i64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, integer(unsafe { content(ari) }?)?))
}

/// Stores an integer of any type, or of none, as a `uint64_t`.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_uint64(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, integer(unsafe { content(ari) }?)?))
}

/// Stores a float of either type, or of none, as a `float`. A REAL32 always fits.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it would have to be rounded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_real32(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<f32>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, convert::single(primitive(unsafe { content(ari) }?)?)?))
}

/// Stores a float of either type, or of none.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`, for an integer too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_real64(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<f64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, convert::double(primitive(unsafe { content(ari) }?)?)?))
}

/// Borrows a text string, typed or not. It is UTF-8 and has a NUL after it, but may also hold NULs.
/// `len` may be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_text(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<*const c_char>>,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { content(ari) }? {
        Value::Primitive(Primitive::Text(text)) => put_slice(out, len, text.as_bytes()),
        _ => Err(WRONG_TYPE),
    })
}

/// Borrows a byte string, typed or not. `len` may be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_bytes(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<*const u8>>,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { content(ari) }? {
        Value::Primitive(Primitive::Bytes(bytes)) => put_slice(out, len, bytes),
        _ => Err(WRONG_TYPE),
    })
}

/// Borrows the encoded item of a CBOR literal. `len` may be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_cbor(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<*const u8>>,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { content(ari) }? {
        Value::Cbor(item) => put_slice(out, len, item),
        _ => Err(WRONG_TYPE),
    })
}

/// Stores a TP, in nanoseconds since 2000-01-01T00:00:00Z without leap seconds.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_tp(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<i64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { content(ari) }? {
        Value::TimePoint(nanoseconds) => put(out, nanoseconds),
        _ => Err(WRONG_TYPE),
    })
}

/// Stores a TD, in nanoseconds.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_td(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<i64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { content(ari) }? {
        Value::TimeDifference(nanoseconds) => put(out, nanoseconds),
        _ => Err(WRONG_TYPE),
    })
}

/// Stores the number of a LABEL, or borrows its name.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_label(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<dtnma_id_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { content(ari) }? {
        Value::Label(label) => put(out, label.into()),
        _ => Err(WRONG_TYPE),
    })
}

/// Stores the code of an ARITYPE, or borrows its name if that is not registered.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_aritype(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<dtnma_id_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { content(ari) }? {
        Value::AriType(named) => put(out, named.into()),
        _ => Err(WRONG_TYPE),
    })
}
