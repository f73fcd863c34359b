//! The messages of the current AMP draft, which carry ARIs.

use core::mem::MaybeUninit;

use super::{dtnma_ari_t, view};
use crate::ari::message::{self, Message};
use crate::error::Error;
use crate::ffi::context::context;
use crate::ffi::support::{self, guard_reporting, produce, required};
use crate::ffi::{dtnma_ctx_t, dtnma_error_t, dtnma_status_t};

/// Reads a message of draft-ietf-dtn-amp, whole or not at all: version 1, then one or more
/// EXECSETs or RPTSETs. `*out` is an AC of the sets, which the caller frees with `ari_free`. Strict
/// reading also refuses revisions and empty sets.
///
/// Errors: any input error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_message_decode(
    ctx: Option<&dtnma_ctx_t>,
    buf: *const u8,
    len: usize,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes a buffer and its length.
        let input = unsafe { support::bytes(buf, len) };
        produce(ctx, len, out, |buffer, options| message::decode(buffer, input?, options).map(drop))
    })
}

/// Like `ari_message_decode`, for a message that came through a proxy. `*identity` is the far
/// end, as text or as an IDENT reference; it is borrowed from `*out`.
///
/// Errors: any input error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_message_decode_proxied(
    ctx: Option<&dtnma_ctx_t>,
    buf: *const u8,
    len: usize,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    identity: Option<&mut MaybeUninit<*const dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Error>(err, || {
        let identity = identity.map(|identity| identity.write(core::ptr::null()));
        let out = required(out)?;
        let (identity, sets_len) = produce(ctx, len, Some(&mut *out), |buffer, options| {
            // SAFETY: the caller passes a buffer and its length.
            let (input, identity) = (unsafe { support::bytes(buf, len) }?, required(identity)?);
            let message = message::decode_proxied(buffer, input, options)?;
            Ok::<_, Error>((identity, message.sets.node().as_bytes().len()))
        })?;
        // SAFETY: `produce` has stored the root, and the identity follows it in the same block.
        *identity = unsafe { out.assume_init().byte_add(sets_len) };
        Ok(())
    })
}

/// Reads a message one set at a time, so that a bad set does not cost the others. Start with
/// `*offset` 0, and call it while `*offset` is below `len`. The caller frees each `*out`.
///
/// Whether or not the call succeeds, `*offset` moves to the next set, or to `len` if none can be
/// found.
///
/// Errors: `DTNMA_ERR_UNKNOWN_VERSION` for a message that the draft says to ignore; any input error;
/// `DTNMA_ERR_NOT_FOUND` after the last set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_message_decode_next(
    ctx: Option<&dtnma_ctx_t>,
    buf: *const u8,
    len: usize,
    offset: Option<&mut usize>,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // A wrong argument ends the caller's loop too.
        let offsets = offset.map(|next| (core::mem::replace(next, len), next));
        produce(ctx, len, out, |buffer, options| {
            // SAFETY: the caller passes a buffer and its length.
            let (input, (start, next)) = (unsafe { support::bytes(buf, len) }?, required(offsets)?);
            *next = start;
            message::decode_next(buffer, input, next, options).map(drop)
        })
    })
}

/// Reads the identity at the start of a proxied message: text, or an IDENT reference. The caller
/// frees `*out`. The message itself, for `ari_message_decode_next`, starts `*used` bytes on. Strict
/// reading also refuses text that is not a URI.
///
/// Errors: any input error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_message_decode_identity(
    ctx: Option<&dtnma_ctx_t>,
    buf: *const u8,
    len: usize,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    used: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        produce(ctx, 0, out, |buffer, options| {
            // SAFETY: the caller passes a buffer and its length.
            let input = unsafe { support::bytes(buf, len) }?;
            support::account(used, message::decode_identity(buffer, input, options)?.1, input)
        })
    })
}

/// Writes a message of draft-ietf-dtn-amp. `sets` is an EXECSET, a RPTSET, or an AC of them.
/// `identity` is NULL, or the far end of a proxied message as text or as an IDENT reference.
/// Relative references are written as draft -09 has them, unless the context is set to -02 or the
/// value has a part that only -02 has.
///
/// Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_WRONG_DRAFT`; `DTNMA_ERR_INVALID` for what no
/// message may carry: no sets, other ARIs, an empty set, or a revision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_message_encode(
    ctx: Option<&dtnma_ctx_t>,
    identity: *const dtnma_ari_t,
    sets: *const dtnma_ari_t,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes live handles, and a buffer and its capacity.
    guard_reporting(err, || unsafe {
        let identity = if identity.is_null() { None } else { Some(view(identity)?) };
        let message = Message { identity, sets: view(sets)? };
        let options = &context(ctx)?.options;
        support::write_binary(buf, cap, len, |sink| message.encode(options, sink))
    })
}
