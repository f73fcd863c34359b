//! Getters for literals and for the values of TNVs.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{WRONG_TYPE, dtnma_amp_t, view};
use crate::amp::{Amp, Content, Scalar};
use crate::error::{Error, Result};
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{guard, put, put_slice};

/// The body of a getter for the primitive `T`.
///
/// # Safety
/// As for [`view`].
#[inline]
unsafe fn get<'a, T: TryFrom<Amp<'a>, Error = Error>>(
    handle: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<T>>,
) -> Result<()> {
    // SAFETY: the caller's promise.
    put(out, unsafe { view(handle) }?.try_into()?)
}

/// The bytes of a STR, which need not be UTF-8.
#[inline]
fn text_of(scalar: Scalar<'_>) -> Result<&[u8]> {
    match scalar {
        Scalar::Str(text) => Ok(text),
        _ => Err(WRONG_TYPE),
    }
}

/// Stores the BOOL of a literal or a TNV. Like the other getters of scalars, it also takes an
/// untyped value whose CBOR item fits.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_bool(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<bool>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| unsafe { get(value, out) })
}

/// Stores an integer of any type from BYTE to UVAST as a `uint8_t`.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_uint8(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<u8>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| unsafe { get(value, out) })
}

/// Stores an integer of any type from BYTE to UVAST as an `int32_t`.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_int32(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<i32>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| unsafe { get(value, out) })
}

/// Stores an integer of any type from BYTE to UVAST as a `uint32_t`.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_uint32(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<u32>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| unsafe { get(value, out) })
}

/// Stores an integer of any type from BYTE to UVAST as an `int64_t`.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_int64(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<i64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| unsafe { get(value, out) })
}

/// Stores an integer of any type from BYTE to UVAST as a `uint64_t`. A TV or TS has `amp_get_time`.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_uint64(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| unsafe { get(value, out) })
}

/// Stores a REAL32.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_real32(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<f32>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| unsafe { get(value, out) })
}

/// Stores a REAL64 or a REAL32.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_real64(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<f64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| unsafe { get(value, out) })
}

/// Borrows a STR. It is NUL-terminated, and may also hold NULs. It is UTF-8 if it was read in the
/// draft dialect; ION sends any bytes. `len` may be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_text(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<*const c_char>>,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put_slice(out, len, unsafe { view(value) }?.pick_scalar(text_of)?))
}

/// Borrows a BYTESTR. `len` may be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_bytes(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<*const u8>>,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put_slice(out, len, <&[u8]>::try_from(unsafe { view(value) }?)?))
}

/// Borrows the CBOR item that is the value of a TNV without a type. `len` may be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_untyped(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<*const u8>>,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { view(value) }?.tnv().and_then(|tnv| tnv.content) {
        Some(Content::Untyped(item)) => put_slice(out, len, item),
        _ => Err(WRONG_TYPE),
    })
}
