//! Reading arrays and tables in one call.

use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::ptr::NonNull;

use super::wire_read::started;
use super::{dtnma_column_t, dtnma_layout_t, dtnma_reader_t};
use crate::ari::{Item, Primitive, Reader, Type, convert};
use crate::error::{Error, Result, bail, error};
use crate::ffi::support::{guard_reporting, required};
use crate::ffi::{dtnma_error_t, dtnma_status_t};

/// Reads one cell in full.
///
/// # Safety
/// As for [`dtnma_column_t::store`].
#[inline(never)]
unsafe fn get_cell(reader: &mut Reader, column: &dtnma_column_t, row: NonNull<u8>) -> Result<()> {
    let store = |item: &Item| {
        let value = match (*item, column.literal_type()) {
            (Item::TimePoint(time), Some(Type::TP)) => time.into(),
            (Item::TimeDifference(time), Some(Type::TD)) => time.into(),
            (Item::Cbor(item), Some(Type::CBOR)) => Primitive::Bytes(item),
            (Item::Primitive(_, value), _) if takes_primitives(column) => value,
            _ => return Err(convert::WRONG_TYPE),
        };
        // SAFETY: the caller's promise.
        unsafe { column.store(row, value) }
    };
    reader.read_if(store).map(drop)
}

/// Reads the first cells of a row by the short cut, and returns how many.
///
/// # Safety
/// As for [`dtnma_column_t::store`].
#[inline(never)] // Its loop keeps all its state in registers.
unsafe fn try_row(reader: &mut Reader, columns: &[dtnma_column_t], row: NonNull<u8>) -> usize {
    reader.take_primitives(
        columns,
        #[cfg_attr(speed, inline(always))]
        // SAFETY: the caller's promise.
        |column, next| unsafe { column.store(row, next) }.is_ok(),
    )
}

#[inline]
fn takes_primitives(column: &dtnma_column_t) -> bool {
    !matches!(column.literal_type(), Some(Type::TP | Type::TD | Type::CBOR))
}

/// Goes into the AC or TBL that comes next, and returns its rows. Before any other item, it returns
/// how many of the rows that are left there are to be read.
fn find_rows(reader: &mut Reader, columns: usize, cap: usize, count: &mut usize) -> Result<usize> {
    const ELSEWHERE: Error = error!(NotFound, "no list comes next");

    let found = reader.read_if(|item| {
        let cells = match *item {
            Item::Table { columns: given, .. } if given != columns as u64 => None,
            Item::Table { cells, .. } | Item::Ac(cells) => Some(cells),
            _ => return Err(ELSEWHERE),
        };
        let Some(cells) = cells.filter(|cells| cells.is_multiple_of(columns)) else {
            bail!(WrongType, "the rows do not have the layout's number of columns");
        };
        if cells / columns > cap {
            *count = cells / columns;
            bail!(BufferTooSmall, "there are more rows than the array holds");
        }
        Ok(())
    });
    match found {
        Ok(list) => Ok(list.members() / columns),
        Err(fault) if fault == ELSEWHERE.at(fault.offset()) => {
            match reader.members_left() / columns {
                0 => bail!(WrongType, "less than a row is left", fault.offset()),
                left => Ok(left.min(cap)),
            }
        }
        Err(fault) => Err(fault),
    }
}

/// Fills an array that has room for `cap` structs, and stores how many it has filled, also after a
/// failure. If an AC or a TBL comes next, it reads all of that. Otherwise it reads up to `cap` rows
/// from the members that are left of the open container, such as the items of a report.
///
/// Errors: those of `ari_reader_next`; `DTNMA_ERR_WRONG_TYPE` or `DTNMA_ERR_RANGE` for a cell that does
/// not fit, and the reader is then at that cell; `DTNMA_ERR_WRONG_TYPE` for another number of columns;
/// `DTNMA_ERR_BUFFER_TOO_SMALL`, with the rows needed in `*count` and nothing read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_reader_get_rows(
    reader: Option<&mut MaybeUninit<dtnma_reader_t>>,
    layout: Option<&dtnma_layout_t>,
    rows: *mut c_void,
    cap: usize,
    count: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a layout, and room for `cap` structs which have it.
    guard_reporting::<Error>(err, || unsafe {
        let count = required(count)?.write(0);
        let (reader, layout) = (started(reader)?, required(layout)?);
        let (columns, room) = (layout.columns()?, layout.rows(rows, cap)?);
        let rows = room.first(find_rows(reader, columns.len(), cap, count)?);
        let is_plain = cfg!(speed) && columns.iter().all(takes_primitives);
        for row in rows {
            let done = if is_plain { try_row(reader, columns, row) } else { 0 };
            for column in &columns[done..] {
                get_cell(reader, column, row)?;
            }
            *count += 1;
        }
        Ok(())
    })
}
