//! EID patterns. They follow draft-ietf-dtn-eid-pattern-08, and are normalised as they are read.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{DTNMA_EID_NAMED, checked, dtnma_eid_t};
use crate::ari;
use crate::eid::{Eid, IPN, Options, Pattern, Scheme};
use crate::error::Result;
use crate::ffi::context::context;
use crate::ffi::support::{self, ValueHandle, guard, guard_or, guard_reporting};
use crate::ffi::support::{produce, put};
use crate::ffi::{dtnma_ctx_t, dtnma_error_t, dtnma_status_t, ipn};
use crate::tape::family;

/// A set of EIDs. It is immutable, so threads can share it.
pub struct dtnma_eid_pattern_t {
    _opaque: [u8; 0],
}

impl ValueHandle for dtnma_eid_pattern_t {
    const FAMILY: u8 = family::EID_PATTERN;
}

/// # Safety
/// `handle` is NULL or a handle that lives for `'a`.
#[inline]
unsafe fn view<'a>(handle: *const dtnma_eid_pattern_t) -> Result<Pattern<'a>> {
    // SAFETY: the caller's promise.
    unsafe { support::borrow(handle) }.map(Pattern::from_node)
}

fn options_of(context: &ari::Options) -> Options {
    Options::DEFAULT.with_strict(context.strict).with_limits(context.limits)
}

/// Reads a pattern such as `dtn:**|ipn:0.3.[1-9,20+]`, which the caller frees with
/// `dtnma_eid_pattern_free`. Unless the context is strict, it also takes ION's `ipn:2.*`.
///
/// Errors: `DTNMA_ERR_OTHER_SCHEME` for a part of a scheme other than ipn; any input error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_eid_pattern_parse(
    ctx: Option<&dtnma_ctx_t>,
    text: *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<*mut dtnma_eid_pattern_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes text and its length.
        let text = unsafe { support::text(text, len) };
        produce(ctx, text.map_or(0, <[u8]>::len), out, |buffer, options| {
            Pattern::parse(buffer, text?, &options_of(options)).map(drop)
        })
    })
}

/// Reads a pattern in CBOR, which the caller frees with `dtnma_eid_pattern_free`.
///
/// Errors: `DTNMA_ERR_OTHER_SCHEME` for a part of a scheme other than ipn; any input error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_eid_pattern_decode(
    ctx: Option<&dtnma_ctx_t>,
    buf: *const u8,
    len: usize,
    out: Option<&mut MaybeUninit<*mut dtnma_eid_pattern_t>>,
    used: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        produce(ctx, len, out, |buffer, options| {
            // SAFETY: the caller passes a buffer and its length.
            let input = unsafe { support::bytes(buf, len) }?;
            let (_, len) = Pattern::decode_prefix(buffer, input, &options_of(options))?;
            support::account(used, len, input)
        })
    })
}

/// Writes a pattern as canonical CBOR.
///
/// Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_eid_pattern_encode(
    pattern: *const dtnma_eid_pattern_t,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle, and a buffer and its capacity.
    guard(|| unsafe {
        support::write_binary(buf, cap, len, |to| view(pattern).map(|it| it.encode(to)))
    })
}

/// Writes a pattern as canonical text. That is empty for the pattern that has no items.
///
/// Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_eid_pattern_format(
    pattern: *const dtnma_eid_pattern_t,
    buf: *mut c_char,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle, and a buffer and its capacity.
    guard(|| unsafe {
        support::write_text(buf, cap, len, |to| view(pattern).map(|it| it.format(to)))
    })
}

/// Whether the EID is in the pattern's set. It never allocates. It goes by the scheme as written,
/// so `dtn:**` matches `dtn:none` and `ipn:**` does not. False if either is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_eid_pattern_match(
    pattern: *const dtnma_eid_pattern_t,
    eid: Option<&dtnma_eid_t>,
) -> bool {
    // SAFETY: the caller passes a live handle, and an EID whose text is live.
    guard_or(false, || unsafe {
        let (Ok(pattern), Some(eid)) = (view(pattern), eid) else { return false };
        let ipn_eid = match eid.scheme {
            IPN => ipn::endpoint(Some(&eid.ipn_eid)),
            DTNMA_EID_NAMED => match checked(Some(eid)) {
                Ok(Eid::Ipn(eid)) => Ok(eid),
                other => return other.is_ok_and(|eid| pattern.has_whole_scheme(eid.scheme())),
            },
            code => return pattern.has_whole_scheme(Scheme::Code(code)),
        };
        ipn_eid.is_ok_and(|eid| pattern.matches_ipn(&eid))
    })
}

/// Stores whether `outer` matches every EID that `inner` matches. It never allocates. Two patterns
/// are the same set if each includes the other.
///
/// Errors: `DTNMA_ERR_LIMIT` if that takes more steps than the context's input limit, and 16 for
/// each byte of memory that the ipn items take.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_eid_pattern_includes(
    ctx: Option<&dtnma_ctx_t>,
    outer: *const dtnma_eid_pattern_t,
    inner: *const dtnma_eid_pattern_t,
    out: Option<&mut MaybeUninit<bool>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes live handles.
        let (outer, inner) = unsafe { (view(outer)?, view(inner)?) };
        put(out, outer.includes(&inner, &options_of(&context(ctx)?.options))?)
    })
}

/// Frees a pattern. For NULL, and for one in a caller's block, it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_eid_pattern_free(pattern: *mut dtnma_eid_pattern_t) {
    // SAFETY: the caller gives up a live handle.
    guard_or((), || unsafe { support::release(pattern) });
}
