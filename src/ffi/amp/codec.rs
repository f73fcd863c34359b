//! Reading, writing, comparing and freeing AMP structures.

use core::mem::MaybeUninit;

use super::{
    DTNMA_AMP_ION, NO_SUCH_ITEM, amp_options, dialect_of, dtnma_amp_t, kind_of, put_found,
    structure, view,
};
use crate::amp;
use crate::error::Result;
use crate::ffi::context::context;
use crate::ffi::support::{self, ContextBuffer, guard, guard_or, guard_reporting, produce, put};
use crate::ffi::{dtnma_ctx_t, dtnma_error_t, dtnma_status_t};

/// Reads one structure of a `kind` from `DTNMA_AMP_GROUP` to `_TBR`, in a `dialect` such as
/// `DTNMA_AMP_ION`. A group is read whole or not at all. The caller frees
/// `*out` with `amp_free`. To read a sequence, pass `used` and go on from there.
///
/// Errors: any input error; `DTNMA_ERR_UNREPRESENTABLE` for a form that only other dialects have;
/// `DTNMA_ERR_ARGUMENT` for an unknown constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_decode(
    ctx: Option<&dtnma_ctx_t>,
    dialect: u32,
    kind: u32,
    buf: *const u8,
    len: usize,
    out: Option<&mut MaybeUninit<*mut dtnma_amp_t>>,
    used: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // AMP is denser than the ARIs for which the first guess at the size is made.
        produce(ctx, len.saturating_mul(2), out, |buffer, options| {
            // SAFETY: the caller passes a buffer and its length.
            let input = unsafe { support::bytes(buf, len) }?;
            let (dialect, kind, options) =
                (dialect_of(dialect)?, kind_of(kind)?, &amp_options(options));
            match used {
                Some(_) => put(used, amp::decode_prefix(buffer, dialect, kind, input, options)?.1),
                None => amp::decode(buffer, dialect, kind, input, options).map(drop),
            }
        })
    })
}

/// Writes a structure, or one within another, in a dialect. Absolute times are written in that
/// dialect's epoch. No option of `ctx` has an effect at present.
///
/// Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_INVALID` or `DTNMA_ERR_RANGE` if the value
/// breaks a rule of the draft; `DTNMA_ERR_UNREPRESENTABLE` if the dialect has no form for it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_encode(
    ctx: Option<&dtnma_ctx_t>,
    dialect: u32,
    value: *const dtnma_amp_t,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle, and a buffer and its capacity.
    guard_reporting(err, || unsafe {
        context(ctx)?;
        support::write_binary(buf, cap, len, |sink| view(value)?.encode(dialect_of(dialect)?, sink))
    })
}

/// # Safety
/// `buf` is NULL or has `len` bytes.
unsafe fn check_stock(
    ctx: Option<&dtnma_ctx_t>,
    dialect: u32,
    kind: u32,
    buf: *const u8,
    len: usize,
) -> Result<()> {
    let ctx = context(ctx)?;
    // SAFETY: the caller's promise.
    let input = unsafe { support::bytes(buf, len) }?;
    amp::check_stock(
        &mut ContextBuffer::new(ctx.memory),
        dialect_of(dialect)?,
        kind_of(kind)?,
        input,
        &amp_options(&ctx.options),
    )
}

/// Says whether an unmodified node would read these bytes, as `amp_encode` wrote them, and would lose
/// no part of them without a word. `dialect` names the node: ION 4.1, ION 3.6.2, ION 3.7.0 or
/// dtnma-tools 1. It cannot know which table templates and controls the node has, nor how full its
/// tables of nicknames, issuers and tags are. It takes memory from the context, up to twice what
/// `amp_decode` would, and gives it back. For controls, call `amp_check_stock_controls` as well.
///
/// Errors: `DTNMA_ERR_UNREPRESENTABLE`, with the reason and the offset, if the node would fail or
/// lose something; `DTNMA_ERR_ARGUMENT` for `DTNMA_AMP_DRAFT_08`, which no node speaks; those of
/// `amp_decode`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_check_stock(
    ctx: Option<&dtnma_ctx_t>,
    dialect: u32,
    kind: u32,
    buf: *const u8,
    len: usize,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a buffer and its length.
    guard_reporting(err, || unsafe { check_stock(ctx, dialect, kind, buf, len) })
}

/// `amp_check_stock` for `DTNMA_AMP_ION`.
///
/// Errors: those of `amp_check_stock`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_check_stock_ion(
    ctx: Option<&dtnma_ctx_t>,
    kind: u32,
    buf: *const u8,
    len: usize,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a buffer and its length.
    guard_reporting(err, || unsafe { check_stock(ctx, DTNMA_AMP_ION, kind, buf, len) })
}

/// Says whether an unmodified agent that can read `value` would also run its controls as they are
/// meant. It finds a control that is too long for the agent's store, a time that the agent takes
/// for 0, and an operator that it cannot look up. A control that stands in no message is taken to
/// start at once. `part` may be NULL; it gets the first ARI that is at fault, or NULL.
///
/// Errors: `DTNMA_ERR_UNREPRESENTABLE`, with the reason, if the agent would lose something;
/// `DTNMA_ERR_ARGUMENT` for `DTNMA_AMP_DRAFT_08`, which no node speaks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_check_stock_controls(
    dialect: u32,
    value: *const dtnma_amp_t,
    part: Option<&mut MaybeUninit<*const dtnma_amp_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        let mut first = None;
        // SAFETY: the caller passes a live handle.
        let checked = unsafe { view(value) }.and_then(|value| {
            amp::check_stock_controls(value, dialect_of(dialect)?, &mut |ari, loss| {
                first.get_or_insert((ari, loss));
            })
        });
        // This fails only to say that there is no part, or no place for one.
        let _ = put_found(part, || first.map(|(ari, _)| ari).ok_or(NO_SUCH_ITEM));
        checked.and(first.map_or(Ok(()), |(_, loss)| Err(loss)))
    })
}

/// Copies a structure, or one within another, into the context's memory. The caller frees `*out`.
///
/// Errors: `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_clone(
    ctx: Option<&dtnma_ctx_t>,
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<*mut dtnma_amp_t>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let value = unsafe { view(value) };
        produce(ctx, 0, out, |buffer, _| value?.copy_into(buffer).map(drop))
    })
}

/// Copies `target`, and gives each parameter in it that has a name but no value the type and value
/// that were passed under that name. The caller frees `*out`.
///
/// `actuals` is a TNVC, an ARI with parameters, or NULL for none. If `target` is a MAC, RPTT, SBR
/// or TBR, the parameters of its ID name any actuals that have no names, by position, and supply
/// the values that are not passed. The ID stays as it is.
///
/// Errors: `DTNMA_ERR_NOT_FOUND` for a name that has no value, or that the ID's parameters lack;
/// `DTNMA_ERR_WRONG_TYPE` for a value of another type than is declared; `DTNMA_ERR_INVALID` for
/// more actuals than the ID has parameters, or if typed and untyped parameters would mix;
/// `DTNMA_ERR_LIMIT`; `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_substitute(
    ctx: Option<&dtnma_ctx_t>,
    target: *const dtnma_amp_t,
    actuals: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<*mut dtnma_amp_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        produce(ctx, 0, out, |buffer, options| {
            // SAFETY: the caller passes live handles.
            let (target, actuals) = unsafe {
                (view(target)?, if actuals.is_null() { None } else { Some(structure(actuals)?) })
            };
            amp::substitute(buffer, target, actuals, &amp_options(options)).map(drop)
        })
    })
}

/// Whether both are the same value, whichever dialects they came in. Types count, and NaN equals
/// NaN. False if either is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_equal(a: *const dtnma_amp_t, b: *const dtnma_amp_t) -> bool {
    // SAFETY: the caller passes live handles.
    guard_or(false, || unsafe { view(a).is_ok_and(|a| view(b).is_ok_and(|b| a == b)) })
}

/// Like `amp_equal`, but two ARIs need only identify the same object, whatever parameters they have
/// or lack. This is how an agent looks an object up, so either may also be the value of a TNV.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_equal_ignoring_parameters(
    a: *const dtnma_amp_t,
    b: *const dtnma_amp_t,
) -> bool {
    // SAFETY: the caller passes live handles.
    guard_or(false, || unsafe {
        structure(a).is_ok_and(|a| structure(b).is_ok_and(|b| a.eq_ignoring_parameters(b)))
    })
}

/// Stores a hash that equal values share. It has no secret key, and may differ between releases and
/// machines, so it is not for storing.
///
/// Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_hash(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, unsafe { view(value) }?.hash_code()))
}

/// Like `amp_hash`, for `amp_equal_ignoring_parameters`.
///
/// Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_hash_ignoring_parameters(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, unsafe { structure(value) }?.hash_code_ignoring_parameters()))
}

/// Frees a root and every handle into it. For NULL, and for a value in a caller's block, it does
/// nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_free(value: *mut dtnma_amp_t) {
    // SAFETY: the caller gives up a live handle.
    guard_or((), || unsafe { support::release(value) });
}
