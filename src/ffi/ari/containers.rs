//! Getters for lists, maps, tables and sets.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{NO_SUCH_ITEM, WRONG_TYPE, content, dtnma_ari_t, handle, view};
use crate::ari::{Ari, Nonce, Primitive, Value};
use crate::error::{Result, bail};
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{self, UNKNOWN_CONSTANT, guard, put, put_optional};

/// The nonce is null.
pub const DTNMA_NONCE_NULL: u32 = 0;
/// The nonce is a number.
pub const DTNMA_NONCE_NUMBER: u32 = 1;
/// The nonce is a byte string.
pub const DTNMA_NONCE_BYTES: u32 = 2;

/// What ties a RPTSET to the EXECSET that caused it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_nonce_t {
    /// A `DTNMA_NONCE_` constant.
    pub kind: u32,
    /// With `DTNMA_NONCE_NUMBER`.
    pub number: u64,
    /// With `DTNMA_NONCE_BYTES`.
    pub bytes: *const u8,
    /// How many bytes.
    pub len: usize,
}

/// One report of a RPTSET. The handles are valid as long as the set.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_report_t {
    /// Nanoseconds after the set's reference time.
    pub time: i64,
    /// What the report is about: an object reference, or an inline template or any other ARI.
    pub source: *const dtnma_ari_t,
    /// An AC of the reported values.
    pub items: *const dtnma_ari_t,
}

impl From<Nonce<'_>> for dtnma_nonce_t {
    fn from(nonce: Nonce) -> Self {
        let null = Self { kind: DTNMA_NONCE_NULL, number: 0, bytes: core::ptr::null(), len: 0 };
        match nonce {
            Nonce::Null => null,
            Nonce::Number(number) => Self { kind: DTNMA_NONCE_NUMBER, number, ..null },
            Nonce::Bytes(bytes) => {
                Self { kind: DTNMA_NONCE_BYTES, bytes: bytes.as_ptr(), len: bytes.len(), ..null }
            }
        }
    }
}

impl dtnma_nonce_t {
    /// # Safety
    /// If it is a byte string, that stays unchanged for `'a`.
    #[inline]
    pub(super) unsafe fn read<'a>(nonce: Option<&Self>) -> Result<Nonce<'a>> {
        let Some(nonce) = nonce else { return Ok(Nonce::Null) };
        match nonce.kind {
            DTNMA_NONCE_NULL => Ok(Nonce::Null),
            DTNMA_NONCE_NUMBER => Ok(Nonce::Number(nonce.number)),
            DTNMA_NONCE_BYTES => {
                // SAFETY: the caller's promise.
                unsafe { support::slice(nonce.bytes, nonce.len) }.map(Nonce::Bytes)
            }
            _ => Err(UNKNOWN_CONSTANT),
        }
    }
}

/// Stores the handle of what `find` finds, and NULL after any failure.
pub(super) fn put_found<'a>(
    out: Option<&mut MaybeUninit<*const dtnma_ari_t>>,
    find: impl FnOnce() -> Result<Option<Ari<'a>>>,
) -> Result<()> {
    support::put_borrowed(out, || find()?.map(Ari::node).ok_or(NO_SUCH_ITEM))
}

fn lookup<'a>(map: Value<'a>, key: Option<Primitive>) -> Result<Option<Ari<'a>>> {
    match map {
        Value::Am(entries) => Ok(key.and_then(|key| entries.lookup(key))),
        _ => Err(WRONG_TYPE),
    }
}

/// Stores how many items an AC has, entries an AM, rows a TBL, targets an EXECSET, or reports a
/// RPTSET.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_count(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { content(ari) }? {
        Value::Ac(items) => put(out, items.len()),
        Value::Am(entries) => put(out, entries.len()),
        Value::Table(table) => put(out, table.row_count()),
        Value::ExecSet(set) => put(out, set.targets().len()),
        Value::RptSet(set) => put(out, set.reports().len()),
        _ => Err(WRONG_TYPE),
    })
}

/// Borrows an item of an AC, or a target of an EXECSET, in constant time.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_item(
    ari: *const dtnma_ari_t,
    index: usize,
    out: Option<&mut MaybeUninit<*const dtnma_ari_t>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        put_found(out, || match unsafe { content(ari) }? {
            Value::Ac(items) => Ok(items.get(index)),
            Value::ExecSet(set) => Ok(set.targets().get(index)),
            _ => Err(WRONG_TYPE),
        })
    })
}

/// Borrows an entry of an AM, in constant time. Entries are in the bytewise order of their encoded
/// keys. Either of `key` and `value` may be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_entry(
    ari: *const dtnma_ari_t,
    index: usize,
    key: Option<&mut MaybeUninit<*const dtnma_ari_t>>,
    value: Option<&mut MaybeUninit<*const dtnma_ari_t>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let entry = unsafe { content(ari) }.and_then(|map| match map {
            Value::Am(entries) => entries.get(index).ok_or(NO_SUCH_ITEM),
            _ => Err(WRONG_TYPE),
        });
        put_optional(key, entry.map_or(core::ptr::null(), |(key, _)| handle(key)));
        put_optional(value, entry.map_or(core::ptr::null(), |(_, value)| handle(value)));
        entry.map(drop)
    })
}

/// Borrows the value that an AM has for `key`, in logarithmic time. A typed key is never found.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_find(
    ari: *const dtnma_ari_t,
    key: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<*const dtnma_ari_t>>,
) -> dtnma_status_t {
    guard(|| {
        put_found(out, || {
            // SAFETY: the caller passes live handles.
            let (map, key) = unsafe { (content(ari)?, view(key)?) };
            lookup(map, key.primitive().filter(|_| key.literal_type().is_none()))
        })
    })
}

/// Like `ari_find`, for a key that is text. Case counts.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_find_text(
    ari: *const dtnma_ari_t,
    key: *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<*const dtnma_ari_t>>,
) -> dtnma_status_t {
    guard(|| {
        put_found(out, || {
            // SAFETY: the caller passes a live handle, and text and its length.
            let (map, key) = unsafe { (content(ari)?, support::text(key, len)?) };
            lookup(map, crate::Text::from_utf8(key).map(Primitive::Text))
        })
    })
}

/// Like `ari_find`, for a key that is an integer.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_find_int(
    ari: *const dtnma_ari_t,
    key: i64,
    out: Option<&mut MaybeUninit<*const dtnma_ari_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put_found(out, || lookup(unsafe { content(ari) }?, Some(Primitive::Signed(key)))))
}

/// Stores the rows and columns of a TBL. Either pointer may be NULL. A table without rows can
/// have any number of columns.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_shape(
    ari: *const dtnma_ari_t,
    rows: Option<&mut MaybeUninit<usize>>,
    columns: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let Value::Table(table) = unsafe { content(ari) }? else { return Err(WRONG_TYPE) };
        put_optional(rows, table.row_count());
        put_optional(columns, table.columns());
        Ok(())
    })
}

/// Borrows a cell of a TBL, in constant time.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` outside the table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_cell(
    ari: *const dtnma_ari_t,
    row: usize,
    column: usize,
    out: Option<&mut MaybeUninit<*const dtnma_ari_t>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        put_found(out, || match unsafe { content(ari) }? {
            Value::Table(table) => Ok(table.cell(row, column)),
            _ => Err(WRONG_TYPE),
        })
    })
}

/// Borrows all the cells of a row of a TBL at once. `count` is the length of the array `cells`, and
/// the number of columns that the caller expects. After a failure the array is unchanged.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`, also for a table with another number of columns;
/// `DTNMA_ERR_NOT_FOUND` past the last row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_row(
    ari: *const dtnma_ari_t,
    row: usize,
    cells: *mut *const dtnma_ari_t,
    count: usize,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle, and an array with room for `count` handles.
    guard(|| unsafe {
        let Value::Table(table) = content(ari)? else { return Err(WRONG_TYPE) };
        let cells = support::required(core::ptr::NonNull::new(cells))?;
        if table.columns() != count as u64 {
            bail!(WrongType, "the table has another number of columns");
        }
        for (column, cell) in (0..count).zip(table.row(row).ok_or(NO_SUCH_ITEM)?) {
            cells.add(column).write(handle(cell));
        }
        Ok(())
    })
}

/// Stores the nonce of an EXECSET or a RPTSET, borrowing its bytes.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_nonce(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<dtnma_nonce_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { content(ari) }? {
        Value::ExecSet(set) => put(out, set.nonce().into()),
        Value::RptSet(set) => put(out, set.nonce().into()),
        _ => Err(WRONG_TYPE),
    })
}

/// Stores the reference time of a RPTSET, as for `ari_get_tp`.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_reference_time(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<i64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { content(ari) }? {
        Value::RptSet(set) => put(out, set.reference_time()),
        _ => Err(WRONG_TYPE),
    })
}

/// Borrows a report of a RPTSET, in constant time.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_report(
    ari: *const dtnma_ari_t,
    index: usize,
    out: Option<&mut MaybeUninit<dtnma_report_t>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let Value::RptSet(set) = unsafe { content(ari) }? else { return Err(WRONG_TYPE) };
        let report = set.report(index).ok_or(NO_SUCH_ITEM)?;
        let (source, items) = (handle(report.source), handle(report.items));
        put(out, dtnma_report_t { time: report.time, source, items })
    })
}
