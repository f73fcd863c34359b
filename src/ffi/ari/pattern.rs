//! Compiled patterns.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{dtnma_ari_t, view};
use crate::ari::Pattern;
use crate::error::Result;
use crate::ffi::support::{self, ValueHandle, guard_or, guard_reporting, produce};
use crate::ffi::{dtnma_ctx_t, dtnma_error_t, dtnma_status_t};
use crate::tape::family;

/// A compiled pattern. It is immutable, so threads can share it.
pub struct dtnma_pattern_t {
    _opaque: [u8; 0],
}

impl ValueHandle for dtnma_pattern_t {
    const FAMILY: u8 = family::PATTERN;
}

impl dtnma_pattern_t {
    /// # Safety
    /// `handle` is NULL or a pattern that lives for `'a`.
    pub(crate) unsafe fn view<'a>(handle: *const Self) -> Result<Pattern<'a>> {
        // SAFETY: the caller's promise.
        unsafe { support::borrow(handle) }.map(Pattern::from_node)
    }
}

/// Compiles a pattern, which the caller frees with `ari_pattern_free`. It is a path in which any
/// segment may be an asterisk: `ari:/type/value` for typed literals, `ari://namespace/type/object`
/// for draft -02, or `ari://organization/model/type/object` for draft -09. It may also be the text
/// of an OBJPAT literal.
///
/// Errors: any input error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_pattern_parse(
    ctx: Option<&dtnma_ctx_t>,
    text: *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<*mut dtnma_pattern_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes text and its length.
        let text = unsafe { support::text(text, len) };
        produce(ctx, 0, out, |buffer, options| Pattern::parse(buffer, text?, options).map(drop))
    })
}

/// Whether the ARI itself fits the pattern, whatever its parameters and contents. It never
/// allocates. False if either is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_pattern_match(
    pattern: *const dtnma_pattern_t,
    ari: *const dtnma_ari_t,
) -> bool {
    // SAFETY: the caller passes live handles.
    guard_or(false, || match unsafe { (dtnma_pattern_t::view(pattern), view(ari)) } {
        (Ok(pattern), Ok(ari)) => pattern.matches(ari),
        _ => false,
    })
}

/// Frees a pattern. For NULL, and for one in a caller's block, it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_pattern_free(pattern: *mut dtnma_pattern_t) {
    // SAFETY: the caller gives up a live handle.
    guard_or((), || unsafe { support::release(pattern) });
}
