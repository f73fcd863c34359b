//! Getters for kinds and types, for TNVs, and for the members of any structure.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{NO_SUCH_ITEM, WRONG_TYPE, dtnma_amp_t, kind_constant};
use super::{put_found, structure, type_constant, view};
use crate::amp::{Amp, Content, Kind, Structures, Tnv, Type, Value};
use crate::error::Result;
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{self, guard, put, put_slice};

fn tnv(value: Amp<'_>) -> Result<Tnv<'_>> {
    value.tnv().ok_or(WRONG_TYPE)
}

#[inline]
pub(super) fn items(value: Amp<'_>) -> Result<Structures<'_>> {
    let items = value.items();
    if items.is_empty() && has_no_items(value) { Err(WRONG_TYPE) } else { Ok(items) }
}

#[cold]
fn has_no_items(value: Amp) -> bool {
    matches!(value.kind(), Kind::Tnv | Kind::Var) || value.ari_type() == Some(Type::LIT)
}

/// Stores which structure it is, from `DTNMA_AMP_GROUP` to `_TBR`. A member of a TNVC is always
/// `DTNMA_AMP_TNV`.
///
/// Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_kind(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<u32>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, kind_constant(unsafe { view(value) }?.kind())))
}

/// Stores a `DTNMA_AMP_TYPE_` constant: the type of a TNV, which may be `_NONE`; the primitive type
/// of a literal; or the type of the object that an ARI identifies.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_type(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<u32>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let found = unsafe { view(value) }?.own_type().ok_or(WRONG_TYPE)?;
        put(out, type_constant(found))
    })
}

/// Borrows the name of a TNV: UTF-8, NUL-terminated. `len` may be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_name(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<*const c_char>>,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        put_slice(out, len, tnv(unsafe { view(value) }?)?.name.ok_or(NO_SUCH_ITEM)?.as_bytes())
    })
}

/// Borrows the value of a TNV: the structure that it holds, or for a scalar or an untyped value the
/// TNV itself. For a VAR it is the TNV.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` if a TNV has no value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_value(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<*const dtnma_amp_t>>,
) -> dtnma_status_t {
    guard(|| {
        put_found(out, || {
            // SAFETY: the caller passes a live handle.
            let value = unsafe { view(value) }?;
            match value.value() {
                Value::Tnv(Tnv { content: Some(Content::Structure(inner)), .. }) => Ok(inner),
                Value::Tnv(tnv) => tnv.content.map(|_| value).ok_or(NO_SUCH_ITEM),
                Value::Var(variable) => Ok(variable.value),
                _ => Err(WRONG_TYPE),
            }
        })
    })
}

/// Stores how many items a structure has: the members of a TNVC or AC, the parameters of an
/// object's ARI, the terms of an EXPR, the entries of a RPT, the rows of a TBL, the ARIs of a RPTT
/// or MAC, the action of a rule, the controls, reports or tables of a message, or the messages of a
/// group.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_count(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, items(unsafe { structure(value) }?)?.len()))
}

/// Borrows one of the items that `amp_get_count` counts, in constant time.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_item(
    value: *const dtnma_amp_t,
    index: usize,
    out: Option<&mut MaybeUninit<*const dtnma_amp_t>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        put_found(out, || items(unsafe { structure(value) }?)?.get(index).ok_or(NO_SUCH_ITEM))
    })
}

/// Borrows the first TNV of that name among the items, in linear time. Case counts.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_find(
    value: *const dtnma_amp_t,
    name: *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<*const dtnma_amp_t>>,
) -> dtnma_status_t {
    guard(|| {
        put_found(out, || {
            // SAFETY: the caller passes a live handle, and text and its length.
            let (items, name) = unsafe { (items(structure(value)?)?, support::text(name, len)?) };
            items.index_of(name).and_then(|index| items.get(index)).ok_or(NO_SUCH_ITEM)
        })
    })
}

/// Borrows the TNVC or AC that holds the items, as a structure of its own.
///
/// Errors: `DTNMA_ERR_NOT_FOUND` if there is none, as for an ARI without parameters. That is
/// another ARI than one with an empty TNVC.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_collection(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<*const dtnma_amp_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put_found(out, || unsafe { structure(value) }?.collection().ok_or(NO_SUCH_ITEM)))
}

/// Stores whether the draft dialect writes a TNVC in the mixed form. It must if the members differ
/// in what they have, and does if it was read or built so.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_mixed(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<bool>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { structure(value) }?.value() {
        Value::Tnvc(tnvc) => put(out, tnvc.is_mixed),
        _ => Err(WRONG_TYPE),
    })
}

/// Borrows a cell of a TBL as a TNV, in constant time.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` outside the table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_cell(
    value: *const dtnma_amp_t,
    row: usize,
    column: usize,
    out: Option<&mut MaybeUninit<*const dtnma_amp_t>>,
) -> dtnma_status_t {
    guard(|| {
        put_found(out, || {
            // SAFETY: the caller passes a live handle.
            let table = unsafe { structure(value) }?;
            let fault = || if table.kind() == Kind::Tbl { NO_SUCH_ITEM } else { WRONG_TYPE };
            table.cell(row, column).ok_or_else(fault)
        })
    })
}
