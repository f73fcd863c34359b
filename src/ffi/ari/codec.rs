//! Reading, writing, comparing and freeing ARIs.

#[cfg(feature = "text")]
use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{dtnma_ari_t, view};
use crate::ari;
use crate::cbor::Reader;
use crate::ffi::context::context;
use crate::ffi::support::{self, guard, guard_or, guard_reporting, produce, put};
use crate::ffi::{dtnma_ctx_t, dtnma_error_t, dtnma_status_t};

/// Reads the text form of one ARI. The caller frees `*out` with `ari_free`.
///
/// Errors: any input error.
#[cfg(feature = "text")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_parse(
    ctx: Option<&dtnma_ctx_t>,
    text: *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes text and its length.
        let text = unsafe { support::text(text, len) };
        // Text is about twice as long as the binary form.
        produce(ctx, text.map_or(0, |text| text.len() / 2), out, |buffer, options| {
            ari::parse(buffer, text?, options).map(drop)
        })
    })
}

/// Reads the binary form of one ARI. The caller frees `*out` with `ari_free`. To read a sequence,
/// pass `used` and go on from there.
///
/// Errors: any input error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_decode_cbor(
    ctx: Option<&dtnma_ctx_t>,
    buf: *const u8,
    len: usize,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    used: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        produce(ctx, len, out, |buffer, options| {
            // SAFETY: the caller passes a buffer and its length.
            let input = unsafe { support::bytes(buf, len) }?;
            match used {
                Some(_) => put(used, ari::decode_prefix(buffer, input, options)?.1),
                None => ari::decode(buffer, input, options).map(drop),
            }
        })
    })
}

/// Stores the length of the CBOR item at the start of `buf`, whether or not it is an ARI. The reader
/// of a sequence can so go on after an item that `ari_decode_cbor` refuses. Only containers of
/// indefinite length count against the nesting limit, since the others take no stack to pass over.
///
/// Errors: `DTNMA_ERR_TRUNCATED`; `DTNMA_ERR_SYNTAX` if it is not well formed; `DTNMA_ERR_LIMIT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_measure_cbor(
    ctx: Option<&dtnma_ctx_t>,
    buf: *const u8,
    len: usize,
    out: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        let limits = context(ctx)?.options.limits;
        // SAFETY: the caller passes a buffer and its length.
        limits.on_prefix(unsafe { support::bytes(buf, len) }?, |input| {
            let mut reader = Reader::new(input);
            reader.skip_within(limits.depth).and_then(|()| put(out, reader.position()))
        })
    })
}

/// Writes the binary form.
///
/// Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_WRONG_DRAFT` if the value has no form in the
/// context's draft.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_encode_cbor(
    ctx: Option<&dtnma_ctx_t>,
    ari: *const dtnma_ari_t,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle, and a buffer and its capacity.
        unsafe {
            support::write_binary(buf, cap, len, |sink| {
                view(ari)?.encode(&context(ctx)?.options, sink)
            })
        }
    })
}

/// Writes the text form: a valid URI, in the context's style.
///
/// Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_WRONG_DRAFT` if the value has no form in the
/// context's draft; `DTNMA_ERR_UNREPRESENTABLE` if it holds a value of `DTNMA_KIND_INVALID`.
#[cfg(feature = "text")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_format(
    ctx: Option<&dtnma_ctx_t>,
    ari: *const dtnma_ari_t,
    buf: *mut c_char,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle, and a buffer and its capacity.
        unsafe {
            support::write_text(buf, cap, len, |sink| {
                view(ari)?.format(&context(ctx)?.options, sink)
            })
        }
    })
}

/// Copies an ARI, or one within another, into the context's memory. The caller frees `*out`.
///
/// Errors: `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_clone(
    ctx: Option<&dtnma_ctx_t>,
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let ari = unsafe { view(ari) };
        produce(ctx, 0, out, |buffer, _| ari?.copy_into(buffer).map(drop))
    })
}

/// Whether both are the same value. The case of names does not count, nor does the order of map
/// entries or of reports with different times; types do, and NaN equals NaN. False if either is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_equal(a: *const dtnma_ari_t, b: *const dtnma_ari_t) -> bool {
    // SAFETY: the caller passes live handles.
    guard_or(false, || unsafe { view(a).is_ok_and(|a| view(b).is_ok_and(|b| a == b)) })
}

/// Stores -1, 0 or 1 as `a` comes before, with or after `b` in a total order that agrees with
/// `ari_equal`: untyped literals, typed ones by type code, then references; within a type, by
/// value.
///
/// Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_order(
    a: *const dtnma_ari_t,
    b: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<i32>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes live handles.
    guard(|| put(out, unsafe { view(a)?.cmp(&view(b)?) } as i32))
}

/// Stores a hash that equal values share. It has no secret key, and may differ between releases
/// and machines, so it is not for storing.
///
/// Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_hash(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, unsafe { view(ari) }?.hash_code()))
}

/// Frees a root and every handle into it. For NULL, and for a value in a caller's block, it does
/// nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_free(ari: *mut dtnma_ari_t) {
    // SAFETY: the caller gives up a live handle.
    guard_or((), || unsafe { support::release(ari) });
}
