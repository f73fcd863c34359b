//! Making one ARI from another.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{dtnma_ari_t, dtnma_id_t, view};
use crate::ari::{self, Ari, Correspondence, Options};
use crate::error::{Diagnosis, Result, error};
use crate::ffi::context::draft_of;
use crate::ffi::support::{self, ContextBuffer, UNKNOWN_CONSTANT, guard_reporting, produce};
use crate::ffi::{dtnma_ctx_t, dtnma_error_t, dtnma_status_t};

/// One namespace as each draft names it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_correspondence_t {
    /// The namespace ID in draft -02.
    pub namespace_id: dtnma_id_t,
    /// The organization in draft -09.
    pub organization: dtnma_id_t,
    /// The model in draft -09.
    pub model: dtnma_id_t,
}

/// One of the caller's names: NULL, or a C string.
#[repr(transparent)]
struct FormalName(*const c_char);

impl AsRef<[u8]> for FormalName {
    fn as_ref(&self) -> &[u8] {
        // SAFETY: the only values of this type are the names given to `ari_substitute`.
        unsafe { support::c_string(self.0) }.unwrap_or_default()
    }
}

/// The body of a function that makes `*out` from `ari`.
///
/// # Safety
/// As for [`view`].
pub(crate) unsafe fn transform<'a>(
    ctx: Option<&dtnma_ctx_t>,
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    make: &dyn Fn(&mut ContextBuffer, Ari<'a>, &Options) -> Result<(), Diagnosis>,
) -> Result<(), Diagnosis> {
    // SAFETY: the caller's promise.
    produce(ctx, 0, out, |buffer, options| make(buffer, unsafe { view(ari) }?, options))
}

/// Makes every relative reference in `ari` absolute. `base` is an absolute reference, to a
/// namespace or to an object in it. `./` takes its whole namespace, with any revision, and
/// `../model/` its organization. The caller frees `*out`.
///
/// Errors: `DTNMA_ERR_INVALID` if `base` is no absolute reference; `DTNMA_ERR_WRONG_DRAFT` if it
/// is not of the value's draft; `DTNMA_ERR_LIMIT`; `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_resolve(
    ctx: Option<&dtnma_ctx_t>,
    ari: *const dtnma_ari_t,
    base: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes live handles.
    guard_reporting(err, || unsafe {
        transform(ctx, ari, out, &|buffer, ari, options| {
            let base = view(base)?.reference().and_then(|base| base.path().namespace);
            let base = base.ok_or(error!(Invalid, "the base must be an absolute reference"))?;
            ari::resolve(buffer, ari, &base, options).map(drop)
        })
    })
}

/// Replaces every LABEL in `ari` by the actual parameter that it names. `actual` is an AC or an
/// AM, or a reference that has them as its parameters. `formal` holds the NUL-terminated names of
/// the parameters in order, and may be NULL with a count of 0; it lets a name find a parameter
/// given by position, and a number find one given by name. Names ignore case. The caller frees
/// `*out`.
///
/// Errors: `DTNMA_ERR_NOT_FOUND`, naming the label; `DTNMA_ERR_WRONG_TYPE` for any other `actual`;
/// `DTNMA_ERR_WRONG_DRAFT`; `DTNMA_ERR_LIMIT`; `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_substitute(
    ctx: Option<&dtnma_ctx_t>,
    ari: *const dtnma_ari_t,
    actual: *const dtnma_ari_t,
    formal: *const *const c_char,
    formal_count: usize,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes live handles, and an array of C strings and its length.
    guard_reporting(err, || unsafe {
        transform(ctx, ari, out, &|buffer, ari, options| {
            let formal = support::slice(formal.cast::<FormalName>(), formal_count)?;
            ari::substitute(buffer, ari, view(actual)?, formal, options).map(drop)
        })
    })
}

/// Removes every model revision from `ari`, as a manager must before it sends a value to an
/// agent. The caller frees `*out`.
///
/// Errors: `DTNMA_ERR_LIMIT`; `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_strip_revisions(
    ctx: Option<&dtnma_ctx_t>,
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard_reporting(err, || unsafe {
        transform(ctx, ari, out, &|buffer, ari, options| {
            ari::strip_revisions(buffer, ari, options).map(drop)
        })
    })
}

/// Converts `ari` to `DTNMA_DRAFT_02` or `DTNMA_DRAFT_09`, looking namespaces up in `table`, which
/// may be NULL with a count of 0. Names ignore case, and never equal numbers. The caller frees
/// `*out`.
///
/// Errors: `DTNMA_ERR_UNREPRESENTABLE`, with the reason; `DTNMA_ERR_NOT_FOUND` or
/// `DTNMA_ERR_AMBIGUOUS`, naming the namespace; `DTNMA_ERR_LIMIT`; `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_migrate(
    ctx: Option<&dtnma_ctx_t>,
    ari: *const dtnma_ari_t,
    draft: u32,
    table: *const dtnma_correspondence_t,
    count: usize,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle, and an array of IDs and its length.
    guard_reporting(err, || unsafe {
        transform(ctx, ari, out, &|buffer, ari, options| {
            let rows = support::slice(table, count)?.iter().map(|row| -> Result<_> {
                let (namespace, organization) =
                    (row.namespace_id.read()?, row.organization.read()?);
                Ok(Correspondence { namespace, organization, model: row.model.read()? })
            });
            rows.clone().try_for_each(|row| row.map(drop))?;
            let target = draft_of(draft)?.ok_or(UNKNOWN_CONSTANT)?;
            ari::migrate(buffer, ari, target, rows.flatten(), options).map(drop)
        })
    })
}
