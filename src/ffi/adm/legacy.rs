//! The ADMs of legacy AMP.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{dtnma_definition_t, dtnma_registry_t, name_at, names, registry_mut};
use crate::adm::{Definition, Field, FieldList, LegacyObject};
use crate::error::{Diagnosis, Result, error};
use crate::ffi::support::{self, UNKNOWN_CONSTANT, guard_reporting, put};
use crate::ffi::{dtnma_error_t, dtnma_id_t, dtnma_status_t};

/// The formal parameters of a legacy object.
pub const DTNMA_FIELDS_PARAMETERS: u32 = 0;
/// The entries of a report template.
pub const DTNMA_FIELDS_ENTRIES: u32 = 1;
/// The columns of a table template.
pub const DTNMA_FIELDS_COLUMNS: u32 = 2;
/// The type of a field that declares none, as the report entries in a file do.
pub const DTNMA_FIELD_UNTYPED: u32 = 256;

/// A parameter, a report entry or a column of a legacy object.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_field_t {
    /// The `DTNMA_FIELDS_` constant of the list that it is in.
    pub list: u32,
    /// Its AMP type, or `DTNMA_FIELD_UNTYPED`.
    pub type_code: u32,
    /// NUL-terminated. That of an entry includes any literal arguments: `bytes_by_priority(2)`.
    pub name: *const c_char,
}

impl dtnma_field_t {
    /// # Safety
    /// The name is NULL or a C string that stays unchanged for `'a`.
    unsafe fn read<'a>(&self) -> Result<(FieldList, Field<'a>)> {
        let type_code = match self.type_code {
            DTNMA_FIELD_UNTYPED => None,
            code => Some(code.try_into().map_err(|_| UNKNOWN_CONSTANT)?),
        };
        // SAFETY: the caller's promise.
        let name = unsafe { name_at(self.name) }?.into();
        Ok((list_of(self.list)?, Field { name, type_code }))
    }
}

fn list_of(list: u32) -> Result<FieldList> {
    match list {
        DTNMA_FIELDS_PARAMETERS => Ok(FieldList::Parameters),
        DTNMA_FIELDS_ENTRIES => Ok(FieldList::Entries),
        DTNMA_FIELDS_COLUMNS => Ok(FieldList::Columns),
        _ => Err(UNKNOWN_CONSTANT),
    }
}

/// A number that is too large stays too large.
fn collection_of(collection: u32) -> u8 {
    collection.try_into().unwrap_or(u8::MAX)
}

/// # Safety
/// As for [`dtnma_id_t::read`], for both IDs.
unsafe fn find_object(
    registry: Option<&dtnma_registry_t>,
    adm: dtnma_id_t,
    collection: u32,
    object: dtnma_id_t,
) -> Result<LegacyObject<'_>, Diagnosis> {
    // SAFETY: the caller's promise.
    let (adm, object) = unsafe { (adm.read()?, object.read()?) };
    names(registry)?.legacy_adm(adm)?.object(collection_of(collection), object)
}

/// Adds an ADM of legacy AMP, copying its NUL-terminated name, which has no `IANA:`. Another may
/// have the same number, which is then ambiguous. This is also how to give a number to an ADM
/// whose JSON file has none, before loading it.
///
/// Errors: `DTNMA_ERR_SYNTAX` for a name that the text form cannot hold; `DTNMA_ERR_INVALID` if the
/// name has another number; `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_add_legacy_adm(
    registry: Option<&mut dtnma_registry_t>,
    name: *const c_char,
    number: u32,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes a C string.
        registry_mut(registry)?.add_legacy_adm(unsafe { name_at(name) }?, number)
    })
}

/// Adds an object to the legacy ADM named `adm`, copying all names. `collection` is the number
/// that nicknames use, not the type. `fields` may be NULL with a count of 0; those of one list are
/// in order.
///
/// Errors: `DTNMA_ERR_NOT_FOUND` if the ADM has not been added; `DTNMA_ERR_SYNTAX` for a name that
/// the text form cannot hold; `DTNMA_ERR_RANGE` for a collection above 19; `DTNMA_ERR_INVALID` if
/// the name or the position is taken, or the object is known with other fields;
/// `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_add_legacy_object(
    registry: Option<&mut dtnma_registry_t>,
    adm: *const c_char,
    collection: u32,
    name: *const c_char,
    position: u32,
    fields: *const dtnma_field_t,
    field_count: usize,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes C strings, and an array of fields and its length.
    guard_reporting(err, || unsafe {
        let (adm, name, collection) = (name_at(adm)?, name_at(name)?, collection_of(collection));
        let fields = support::slice(fields, field_count)?.iter().map(|field| field.read());
        fields.clone().try_for_each(|field| field.map(drop))?;
        let registry = registry_mut(registry)?;
        registry.add_legacy_object(adm, collection, name, position, fields.flatten())
    })
}

/// Adds the nine ADMs of a stock ION 4.1.3, with every object where its agent has it, and with the
/// types that the agent reads and sends. Call it before loading JSON files: of a file for one of
/// these ADMs, only the objects whose name and position are both new are then taken. A build has
/// this function if it has the option `DTNMA_ARI_ION_NAMES`.
///
/// Errors: `DTNMA_ERR_INVALID` if the registry already says otherwise; `DTNMA_ERR_NO_MEMORY`.
#[cfg(feature = "ion-names")]
#[unsafe(no_mangle)]
pub extern "C" fn adm_add_ion_names(
    registry: Option<&mut dtnma_registry_t>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || registry_mut(registry)?.add_ion_names())
}

/// Checks that all in a legacy value fits the registry: parameters, the entries of reports and the
/// rows of tables. Objects that it does not have are passed over. It never allocates.
///
/// `agent` is NULL, or holds what the node really has, such as the names of `adm_add_ion_names`.
/// For an ADM that both registries have, its positions and types are the ones that count.
///
/// Errors, for the first misfit: `DTNMA_ERR_NOT_FOUND` for an object that `agent` does not have at
/// that position; `DTNMA_ERR_INVALID` for any other.
#[cfg(feature = "amp")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_check_legacy(
    registry: Option<&dtnma_registry_t>,
    agent: Option<&dtnma_registry_t>,
    value: *const crate::ffi::dtnma_amp_t,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes a live handle.
        let (value, mut first) = (unsafe { crate::ffi::amp::view(value) }?, None);
        names(registry)?.check_legacy(value, super::optional_names(agent)?, &mut |misfit| {
            first.get_or_insert(misfit);
        });
        first.map_or(Ok(()), Err)
    })
}

/// Finds a legacy ADM by its name or its number, and borrows its name.
///
/// Errors: `DTNMA_ERR_NOT_FOUND`; `DTNMA_ERR_AMBIGUOUS` for a number that two share.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_find_legacy_adm(
    registry: Option<&dtnma_registry_t>,
    id: dtnma_id_t,
    out: Option<&mut MaybeUninit<dtnma_definition_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Diagnosis>(err, || {
        // SAFETY: the caller passes a valid ID.
        let found = names(registry)?.legacy_adm(unsafe { id.read() }?)?;
        Ok(put(out, Definition::from(found).into())?)
    })
}

/// Finds a legacy object by its name or its position, and borrows its name. The number in `*out` is
/// its position.
///
/// Errors: `DTNMA_ERR_NOT_FOUND`, naming the ADM or the object; `DTNMA_ERR_AMBIGUOUS` for a number
/// that two ADMs share.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_find_legacy_object(
    registry: Option<&dtnma_registry_t>,
    adm: dtnma_id_t,
    collection: u32,
    object: dtnma_id_t,
    out: Option<&mut MaybeUninit<dtnma_definition_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Diagnosis>(err, || {
        // SAFETY: the caller passes valid IDs.
        let found = unsafe { find_object(registry, adm, collection, object) }?;
        Ok(put(out, Definition::from(found).into())?)
    })
}

/// Finds the field at `index`, from 0, in one list of a legacy object, and borrows its name. `list`
/// is a `DTNMA_FIELDS_` constant.
///
/// Errors: those of `adm_find_legacy_object`; `DTNMA_ERR_NOT_FOUND` past the last field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_find_legacy_field(
    registry: Option<&dtnma_registry_t>,
    adm: dtnma_id_t,
    collection: u32,
    object: dtnma_id_t,
    list: u32,
    index: usize,
    out: Option<&mut MaybeUninit<dtnma_field_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Diagnosis>(err, || {
        // SAFETY: the caller passes valid IDs.
        let object = unsafe { find_object(registry, adm, collection, object) }?;
        let field = object.field(list_of(list)?, index);
        let Field { name, type_code } =
            field.ok_or(error!(NotFound, "the list has no such field"))?;
        let type_code = type_code.map_or(DTNMA_FIELD_UNTYPED, u32::from);
        Ok(put(out, dtnma_field_t { list, type_code, name: name.as_bytes().as_ptr().cast() })?)
    })
}
