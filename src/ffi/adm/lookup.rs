//! Lookups and translation.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{dtnma_registry_t, names};
use crate::adm::{Definition, Form, UNRESOLVED, Unknown};
use crate::error::{Diagnosis, Result, error};
use crate::ffi::ari::transform;
use crate::ffi::support::{UNKNOWN_CONSTANT, guard_reporting, put, required};
use crate::ffi::{dtnma_ari_t, dtnma_ctx_t, dtnma_error_t, dtnma_status_t};
use crate::ffi::{dtnma_date_t, dtnma_id_t, dtnma_path_t};

/// What cannot be translated stays as it is. So does the whole path of an unknown or ambiguous model.
pub const DTNMA_UNKNOWN_KEEP: u32 = 0;
/// What cannot be translated is refused, and named.
pub const DTNMA_UNKNOWN_REFUSE: u32 = 1;
/// What cannot be translated stays within an ODM or a private organization, and is refused
/// elsewhere.
pub const DTNMA_UNKNOWN_KEEP_PRIVATE: u32 = 2;

/// An organization, a model or an object, as a registry knows it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_definition_t {
    /// Borrowed from the registry, in the case in which it was first given.
    pub name: *const c_char,
    /// The number, if it has one.
    pub number: i64,
    /// False only where a YANG module or `adm_add_unnumbered` gave none.
    pub has_number: bool,
    /// The revision of a model, if it has one.
    pub revision: dtnma_date_t,
}

impl dtnma_definition_t {
    pub(super) const NONE: Self = Self {
        name: core::ptr::null(),
        number: 0,
        has_number: false,
        revision: dtnma_date_t { year: 0, month: 0, day: 0 },
    };
}

impl From<Definition<'_>> for dtnma_definition_t {
    fn from(Definition { name, number, revision }: Definition) -> Self {
        Self {
            name: name.as_bytes().as_ptr().cast(),
            number: number.unwrap_or(0),
            has_number: number.is_some(),
            revision: revision.into(),
        }
    }
}

/// Finds an organization by its name or its number, and borrows its name.
///
/// Errors: `DTNMA_ERR_NOT_FOUND`; `DTNMA_ERR_AMBIGUOUS` for a number that two share.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_find_organization(
    registry: Option<&dtnma_registry_t>,
    id: dtnma_id_t,
    out: Option<&mut MaybeUninit<dtnma_definition_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Diagnosis>(err, || {
        // SAFETY: the caller passes a valid ID.
        let found = names(registry)?.organization(unsafe { id.read() }?)?;
        Ok(put(out, found.into())?)
    })
}

/// Finds the model of `path`, in the revision that it gives or else the newest, and borrows its
/// name. Each segment may be a name or a number.
///
/// Errors: `DTNMA_ERR_NOT_FOUND`, naming the segment, and for a relative path;
/// `DTNMA_ERR_AMBIGUOUS` for a number that two share.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_find_model(
    registry: Option<&dtnma_registry_t>,
    path: Option<&dtnma_path_t>,
    out: Option<&mut MaybeUninit<dtnma_definition_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Diagnosis>(err, || {
        // SAFETY: the caller passes valid IDs.
        let namespace = unsafe { required(path)?.read() }?.namespace.ok_or(UNRESOLVED)?;
        Ok(put(out, names(registry)?.model(&namespace)?.into())?)
    })
}

/// Finds the object of `path`, and borrows its name. A model number that two share stands for the
/// one that has such an object.
///
/// Errors: those of `adm_find_model`; `DTNMA_ERR_WRONG_TYPE` for the path of a namespace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_find_object(
    registry: Option<&dtnma_registry_t>,
    path: Option<&dtnma_path_t>,
    out: Option<&mut MaybeUninit<dtnma_definition_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Diagnosis>(err, || {
        // SAFETY: the caller passes valid IDs.
        let path = unsafe { required(path)?.read() }?;
        let object = path.object.ok_or(error!(WrongType, "the path is that of a namespace"))?;
        let namespace = path.namespace.ok_or(UNRESOLVED)?;
        Ok(put(out, names(registry)?.object(&namespace, &object)?.into())?)
    })
}

/// Turns the names in the path of every reference of `ari`, at any depth, into numbers. `unknown`
/// is a `DTNMA_UNKNOWN_` constant. LABELs, the keys of parameters, object patterns and revisions
/// stay as they are. The caller frees `*out`.
///
/// Errors: unless it is kept, `DTNMA_ERR_NOT_FOUND` naming what is unknown,
/// `DTNMA_ERR_UNREPRESENTABLE` for a revision in draft -02, which needs its ADM's name,
/// and `DTNMA_ERR_AMBIGUOUS` for a number that two share and the object does not settle. Always
/// `DTNMA_ERR_LIMIT` and `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_to_numbers(
    ctx: Option<&dtnma_ctx_t>,
    registry: Option<&dtnma_registry_t>,
    ari: *const dtnma_ari_t,
    unknown: u32,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard_reporting(err, || unsafe { translate(ctx, registry, ari, Form::Numbers, unknown, out) })
}

/// Like `adm_to_numbers`, from numbers to names. The caller frees `*out`.
///
/// Errors: unless it is kept, `DTNMA_ERR_NOT_FOUND` naming what is unknown, and
/// `DTNMA_ERR_AMBIGUOUS` for a number that two share and the object does not settle. Always
/// `DTNMA_ERR_LIMIT` and `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_to_names(
    ctx: Option<&dtnma_ctx_t>,
    registry: Option<&dtnma_registry_t>,
    ari: *const dtnma_ari_t,
    unknown: u32,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard_reporting(err, || unsafe { translate(ctx, registry, ari, Form::Names, unknown, out) })
}

/// # Safety
/// As for [`transform`].
unsafe fn translate(
    ctx: Option<&dtnma_ctx_t>,
    registry: Option<&dtnma_registry_t>,
    ari: *const dtnma_ari_t,
    form: Form,
    unknown: u32,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
) -> Result<(), Diagnosis> {
    // SAFETY: the caller's promise.
    unsafe {
        transform(ctx, ari, out, &|buffer, ari, options| {
            let names = names(registry)?;
            names.translate(buffer, ari, form, unknown_of(unknown)?, options).map(drop)
        })
    }
}

fn unknown_of(unknown: u32) -> Result<Unknown> {
    match unknown {
        DTNMA_UNKNOWN_KEEP => Ok(Unknown::Keep),
        DTNMA_UNKNOWN_REFUSE => Ok(Unknown::Refuse),
        DTNMA_UNKNOWN_KEEP_PRIVATE => Ok(Unknown::KeepPrivate),
        _ => Err(UNKNOWN_CONSTANT),
    }
}
