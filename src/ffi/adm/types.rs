//! Checking calls and values against their models, and naming the items of reports.

use core::mem::MaybeUninit;

use super::entries::optional_handle;
use super::{dtnma_entry_t, dtnma_member_t, dtnma_registry_t, names};
use crate::adm::{Checks, Inexact, SemanticType};
use crate::ari::Value;
use crate::error::{Diagnosis, bail, error};
use crate::ffi::ari::{transform, view};
use crate::ffi::context::context;
use crate::ffi::support::{UNKNOWN_CONSTANT, guard_or, guard_reporting, produce, put};
use crate::ffi::{dtnma_ari_t, dtnma_ctx_t, dtnma_error_t, dtnma_status_t};

/// Also refuse a parameter that has neither a value nor a default.
pub const DTNMA_BIND_COMPLETE: u32 = 1;
/// Also refuse what is certain to fail when the agent uses a parameter: a reference at any depth
/// that would not bind, an expression that cannot be evaluated, a target that cannot be run, or a
/// value that does not fit the VAR that gets it. An unknown object of an ODM passes, as does a LABEL
/// in the parameters of a nested reference.
pub const DTNMA_BIND_NESTED: u32 = 2;
/// Also refuse a conversion that changes the meaning, as of text to BOOL or of a fraction to an
/// integer, and `undefined` or a repeated key at any depth. It includes `DTNMA_BIND_COMPLETE`.
pub const DTNMA_BIND_EXACT: u32 = 8;

/// Finds the object of `call`, by names or by numbers, and turns the given parameters, a list or a
/// map, into the actual ones: in order, with defaults, and converted to their types. `flags` is 0,
/// or `DTNMA_BIND_` constants joined by `|`. `call` is one reference, not a set. Its object may be
/// of any type, so an agent tests `entry->object_type` before it runs a control.
///
/// `entry`, which may be NULL, gets the object. `*out` is the same reference with one parameter
/// for each formal one, which `adm_parameter` gives. The caller frees `*out`.
///
/// Errors, as `object: parameter: cause`: `DTNMA_ERR_NOT_FOUND` for an object, a description or a
/// typedef that is unknown; `DTNMA_ERR_AMBIGUOUS`; `DTNMA_ERR_INVALID` for a parameter that is left
/// over, given twice, undefined or inexact; those of `adm_convert`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_bind(
    ctx: Option<&dtnma_ctx_t>,
    registry: Option<&dtnma_registry_t>,
    call: *const dtnma_ari_t,
    flags: u32,
    entry: Option<&mut MaybeUninit<dtnma_entry_t>>,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Diagnosis>(err, || {
        let object = produce::<_, _, Diagnosis>(ctx, 0, out, |buffer, options| {
            if flags & !(DTNMA_BIND_COMPLETE | DTNMA_BIND_NESTED | DTNMA_BIND_EXACT) != 0 {
                return Err(UNKNOWN_CONSTANT.into());
            }
            let checks = Checks {
                complete: flags & DTNMA_BIND_COMPLETE != 0,
                nested: flags & DTNMA_BIND_NESTED != 0,
            };
            let is_exact = flags & DTNMA_BIND_EXACT != 0;
            let inexact = if is_exact { Inexact::Refuse } else { Inexact::Allow };
            // SAFETY: the caller passes a live handle.
            let (names, call) = (names(registry)?, unsafe { view(call) }?);
            Ok(names.bind_with(buffer, call, checks, inexact, options)?.object)
        })?;
        if let Some(entry) = entry {
            entry.write(object.into());
        }
        Ok(())
    })
}

/// Borrows the parameter at `index` of what `adm_bind` has made. NULL if there is none, which every
/// getter refuses.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_parameter(
    bound: *const dtnma_ari_t,
    index: usize,
) -> *const dtnma_ari_t {
    guard_or(core::ptr::null(), || {
        // SAFETY: the caller passes a live handle.
        let call = unsafe { view(bound) }.ok().and_then(|bound| bound.reference());
        optional_handle(call.and_then(|call| match call.parameters().value() {
            Value::Ac(parameters) => parameters.get(index),
            _ => None,
        }))
    })
}

/// Drops the types and keys that the model makes needless from a call, or from each call of an
/// EXECSET or an AC. The result binds to the same actual parameters. Paths stay as they are, for
/// `adm_to_numbers`, and so does a call of an unknown object of an ODM. The caller frees `*out`.
///
/// Errors: those of `adm_bind`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_shorten(
    ctx: Option<&dtnma_ctx_t>,
    registry: Option<&dtnma_registry_t>,
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard_reporting(err, || unsafe {
        transform(ctx, ari, out, &|buffer, ari, options| {
            names(registry)?.shorten(buffer, ari, options).map(drop)
        })
    })
}

/// Requires `value` to be of `type` as it is, with its constraints. `type` is an ARITYPE, a
/// reference to a TYPEDEF, or any other type as descriptions have them. It never allocates.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` for a number, a length or a size;
/// `DTNMA_ERR_INVALID` for another constraint. These say that there is no telling:
/// `DTNMA_ERR_NOT_FOUND` for an unknown typedef; `DTNMA_ERR_UNREPRESENTABLE` for a pattern that
/// cannot be checked; `DTNMA_ERR_LIMIT`; `DTNMA_ERR_ARGUMENT` if `type` is no type.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_match(
    ctx: Option<&dtnma_ctx_t>,
    registry: Option<&dtnma_registry_t>,
    r#type: *const dtnma_ari_t,
    value: *const dtnma_ari_t,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        let options = &context(ctx)?.options;
        // SAFETY: the caller passes live handles.
        let (wanted, value) = unsafe { (view(r#type)?, view(value)?) };
        names(registry)?.check(SemanticType::within(wanted, options.limits)?, value, options)
    })
}

/// Converts `value` to `type`. `undefined` stays as it is, and so does a value that matches a
/// union. NULL, BOOL, TEXTSTR and BYTESTR come out untyped. The caller frees `*out`.
///
/// Errors: those of `adm_match`; `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_convert(
    ctx: Option<&dtnma_ctx_t>,
    registry: Option<&dtnma_registry_t>,
    r#type: *const dtnma_ari_t,
    value: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes live handles.
    guard_reporting(err, || unsafe {
        transform(ctx, value, out, &|buffer, value, options| {
            let wanted = SemanticType::within(view(r#type)?, options.limits)?;
            names(registry)?.convert(buffer, wanted, value, options).map(drop)
        })
    })
}

/// Gives the name and the type of the item at `index` of a report, from the `source` and the
/// `items` of a `dtnma_report_t`. The source is a template, named or inline, or a control. `value`
/// gets the template's entry, or else the source. An expression has neither name nor type, and an
/// unknown object no type. What is borrowed lasts while both the registry and the report do.
///
/// Errors: `DTNMA_ERR_NOT_FOUND` for an unknown source, and after the last item;
/// `DTNMA_ERR_INVALID` if the source gives another number of items; `DTNMA_ERR_WRONG_TYPE`;
/// `DTNMA_ERR_AMBIGUOUS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_label_item(
    registry: Option<&dtnma_registry_t>,
    source: *const dtnma_ari_t,
    items: *const dtnma_ari_t,
    index: usize,
    out: Option<&mut MaybeUninit<dtnma_member_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Diagnosis>(err, || {
        // SAFETY: the caller passes live handles.
        let (source, items) = unsafe { (view(source)?, view(items)?) };
        let Value::Ac(items) = items.value() else {
            bail!(WrongType, "the items of a report are an AC")
        };
        let item = names(registry)?.report_items(source, items.len())?.get(index);
        let item = item.ok_or(error!(NotFound, "the report has no such item"))?;
        Ok(put(out, dtnma_member_t::new(item.name, item.value_type, Some(item.origin)))?)
    })
}

/// Like `ari_pattern_match`, where each name that the registry knows also matches its number, and
/// each number its name. False if any argument is NULL.
#[cfg(feature = "text")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_pattern_match(
    registry: Option<&dtnma_registry_t>,
    pattern: *const crate::ffi::dtnma_pattern_t,
    ari: *const dtnma_ari_t,
) -> bool {
    guard_or(false, || {
        // SAFETY: the caller passes live handles.
        match unsafe { (names(registry), crate::ffi::dtnma_pattern_t::view(pattern), view(ari)) } {
            (Ok(names), Ok(pattern), Ok(ari)) => names.matches_pattern(pattern, ari),
            _ => false,
        }
    })
}
