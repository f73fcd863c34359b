//! Adding organizations, models, objects and their descriptions.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{dtnma_registry_t, name_at, optional_name_at, registry_mut};
use crate::adm::Model;
use crate::ari::Type;
use crate::error::Result;
use crate::ffi::ari::view;
use crate::ffi::support::{bytes, guard_reporting, required};
use crate::ffi::{dtnma_ari_t, dtnma_date_t, dtnma_error_t, dtnma_status_t};

/// An ADM or an ODM, by NUL-terminated names.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_model_t {
    /// NULL for a namespace of draft -02.
    pub organization: *const c_char,
    /// With its `!` if it is an ODM.
    pub name: *const c_char,
    /// The revision of an ADM, if it has one.
    pub revision: dtnma_date_t,
}

impl dtnma_model_t {
    /// # Safety
    /// Each name is NULL or a C string that stays unchanged for `'a`.
    unsafe fn read<'a>(&self) -> Result<Model<'a>> {
        // SAFETY: the caller's promise.
        let (organization, name) =
            unsafe { (optional_name_at(self.organization)?, name_at(self.name)?) };
        Ok(Model { organization, name, revision: self.revision.read()? })
    }
}

/// Adds an organization of draft -09, copying its NUL-terminated name. A private one has a `!`
/// before its name, and a negative number.
///
/// Errors: `DTNMA_ERR_SYNTAX` for a malformed name; `DTNMA_ERR_INVALID` if the name has another
/// number, or only one of the two is private; `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_add_organization(
    registry: Option<&mut dtnma_registry_t>,
    name: *const c_char,
    number: i32,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes a C string.
        registry_mut(registry)?.add_organization(unsafe { name_at(name) }?, number)
    })
}

/// Adds a model, or one more revision of it, copying its name. An ODM has a `!` before its name,
/// and a negative number. Another model may have the same number, which is then ambiguous.
///
/// Errors: `DTNMA_ERR_NOT_FOUND` if its organization has not been added; `DTNMA_ERR_SYNTAX` for a
/// malformed name; `DTNMA_ERR_RANGE` beyond 32 bits in draft -09; `DTNMA_ERR_INVALID` if that
/// revision has another number, only one of name and number is private, or an ODM has a revision;
/// `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_add_model(
    registry: Option<&mut dtnma_registry_t>,
    model: Option<&dtnma_model_t>,
    number: i64,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes C strings.
        registry_mut(registry)?.add_model(&unsafe { required(model)?.read() }?, number)
    })
}

/// Adds an object to a model, copying its NUL-terminated name. Numbers count separately for each
/// object type. If `model` has no revision and was not added without one, that is its newest.
///
/// Errors: `DTNMA_ERR_NOT_FOUND` if the model has not been added; `DTNMA_ERR_SYNTAX` for a
/// malformed name; `DTNMA_ERR_RANGE` for a negative number; `DTNMA_ERR_INVALID` for a type that no
/// object has, or if the name or the number is taken; `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_add_object(
    registry: Option<&mut dtnma_registry_t>,
    model: Option<&dtnma_model_t>,
    object_type: i32,
    name: *const c_char,
    number: i32,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes C strings.
        let (model, name) = unsafe { (required(model)?.read()?, name_at(name)?) };
        registry_mut(registry)?.add_object(&model, Type(object_type), name, number)
    })
}

/// Adds an object that has only a name. If `name` is NULL it adds such a model instead, and if
/// `model->name` is NULL too, such an organization. A YANG module may leave these numbers out.
///
/// Errors: those of `adm_add_object`, `adm_add_model` or `adm_add_organization`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_add_unnumbered(
    registry: Option<&mut dtnma_registry_t>,
    model: Option<&dtnma_model_t>,
    object_type: i32,
    name: *const c_char,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes C strings.
    guard_reporting(err, || unsafe {
        let (registry, model) = (registry_mut(registry)?, required(model)?);
        match optional_name_at(name)? {
            Some(name) => registry.add_unnumbered_object(&model.read()?, Type(object_type), name),
            None if model.name.is_null() => {
                registry.add_unnumbered_organization(name_at(model.organization)?)
            }
            None => registry.add_unnumbered_model(&model.read()?),
        }
    })
}

/// Says what an object that has been added takes and gives, copying `description`. That is an AM,
/// such as `/AM/(parameters=/AC/(/AM/(name=level,type=/ARITYPE/BYTE,default=50)))`, whose keys
/// docs/writing-a-model.md lists. Relative references are resolved against `model`, and the
/// typedefs that it names may be added later. An object without parameters needs `/AM/()` before it
/// can be bound.
///
/// Errors: `DTNMA_ERR_NOT_FOUND` if the object has not been added; `DTNMA_ERR_INVALID` for a
/// malformed description, or if the object has another; `DTNMA_ERR_WRONG_DRAFT`;
/// `DTNMA_ERR_LIMIT`; `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_describe(
    registry: Option<&mut dtnma_registry_t>,
    model: Option<&dtnma_model_t>,
    object_type: i32,
    name: *const c_char,
    description: *const dtnma_ari_t,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes C strings and a live handle.
        let (model, name, description) =
            unsafe { (required(model)?.read()?, name_at(name)?, view(description)?) };
        registry_mut(registry)?.describe(&model, Type(object_type), name, description)
    })
}

/// Like `adm_describe`, from the binary form. It uses no memory but the registry's.
///
/// Errors: those of `adm_describe`; any input error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_describe_cbor(
    registry: Option<&mut dtnma_registry_t>,
    model: Option<&dtnma_model_t>,
    object_type: i32,
    name: *const c_char,
    cbor: *const u8,
    len: usize,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes C strings, and bytes and their length.
        let (model, name, cbor) =
            unsafe { (required(model)?.read()?, name_at(name)?, bytes(cbor, len)?) };
        registry_mut(registry)?.describe_cbor(&model, Type(object_type), name, cbor)
    })
}
