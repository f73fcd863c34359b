//! The operators' text form, and matching by pattern. Both take their names from a registry.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{amp_options, dialect_of, dtnma_amp_t, kind_of, structure, view};
use crate::amp;
use crate::ffi::adm::optional_names;
use crate::ffi::context::context;
use crate::ffi::support::{self, guard, guard_or, guard_reporting, produce};
use crate::ffi::{dtnma_ctx_t, dtnma_error_t, dtnma_pattern_t, dtnma_registry_t, dtnma_status_t};

/// Reads the text form of a `kind`, usually `DTNMA_AMP_ARI`, such as
/// `ari:/IANA:amp_agent/CTRL.reset_counts`. The caller frees `*out` with `amp_free`. `registry` may
/// be NULL if the text names no ADM. Times are numbers in the epoch of `dialect`, whose rules apply
/// only when the value is encoded.
///
/// Errors: any input error; `DTNMA_ERR_NOT_FOUND` for an unknown ADM or object;
/// `DTNMA_ERR_WRONG_TYPE` for a message or a group, which have no text form.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_parse(
    ctx: Option<&dtnma_ctx_t>,
    registry: Option<&dtnma_registry_t>,
    dialect: u32,
    kind: u32,
    text: *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<*mut dtnma_amp_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes text and its length.
        let text = unsafe { support::text(text, len) };
        produce(ctx, text.map_or(0, <[u8]>::len), out, |buffer, options| {
            let (dialect, kind) = (dialect_of(dialect)?, kind_of(kind)?);
            amp::parse(
                buffer,
                dialect,
                kind,
                text?,
                &optional_names(registry)?,
                &amp_options(options),
            )
            .map(drop)
        })
    })
}

/// Writes the text form, which `amp_parse` reads back as an equal value. It is UTF-8 without
/// control characters. What `registry` does not know, or all if it is NULL, is given by number. No
/// option of `ctx` has an effect at present.
///
/// Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_WRONG_TYPE` for a message or a group;
/// `DTNMA_ERR_UNREPRESENTABLE` for a time that `dialect` has no number for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_format(
    ctx: Option<&dtnma_ctx_t>,
    registry: Option<&dtnma_registry_t>,
    dialect: u32,
    value: *const dtnma_amp_t,
    buf: *mut c_char,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle, and a buffer and its capacity.
    guard(|| unsafe {
        support::write_text(buf, cap, len, |sink| {
            context(ctx)?;
            view(value)?.format(dialect_of(dialect)?, &optional_names(registry)?, sink)
        })
    })
}

/// Whether a legacy ARI is an object that fits a pattern `ari://adm/type/object`, whatever its
/// parameters, issuer and tag. It never allocates. False if `pattern` or `ari` is NULL.
///
/// The ADM and the object match by number, and by name if `registry`, which may be NULL, knows
/// them. The type matches by its name, by its `DTNMA_AMP_TYPE_` code, and by its `DTNMA_TYPE_` code
/// if it has one. An object without a nickname is in no ADM, and has its own name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_pattern_match(
    registry: Option<&dtnma_registry_t>,
    pattern: *const dtnma_pattern_t,
    ari: *const dtnma_amp_t,
) -> bool {
    guard_or(false, || {
        // SAFETY: the caller passes live handles.
        match unsafe { (optional_names(registry), dtnma_pattern_t::view(pattern), structure(ari)) }
        {
            (Ok(names), Ok(pattern), Ok(ari)) => names.matches_legacy(pattern, ari),
            _ => false,
        }
    })
}
