//! Writing arrays and tables in one call.

use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::ptr::NonNull;

use super::builder::{AnyBuilder, any, call};
use super::wire_columns::Rows;
use super::wire_write::framing_of;
use super::{DTNMA_COLUMN_UINT64, DTNMA_TYPE_UVAST, dtnma_ari_builder_t, dtnma_column_t};
use super::{dtnma_layout_t, dtnma_nonce_t, dtnma_path_t, dtnma_writer_t};
use crate::Sink;
use crate::ari::{Appender, LoneReport, Primitive, Type};
use crate::error::{Error, Result};
use crate::ffi::context::context;
use crate::ffi::support::{self, guard, guard_reporting, required, unanchored};
use crate::ffi::{dtnma_ctx_t, dtnma_error_t, dtnma_status_t};

/// Adds one cell in full.
///
/// # Safety
/// As for [`dtnma_column_t::load`].
unsafe fn add_cell(
    builder: &mut AnyBuilder,
    column: &dtnma_column_t,
    row: NonNull<u8>,
) -> Result<()> {
    let add = |value: Primitive| match (column.literal_type(), value) {
        (Some(Type::TP), Primitive::Signed(time)) => builder.time_point(time).status(),
        (Some(Type::TD), Primitive::Signed(time)) => builder.time_difference(time).status(),
        (literal_type, _) => builder.primitive(literal_type, value).status(),
    };
    // SAFETY: the caller's promise.
    unsafe { column.load(row, add) }?
}

/// Appends cells up to the first that is refused.
///
/// # Safety
/// As for [`dtnma_column_t::load`], for each row.
#[inline]
unsafe fn append_rows(appender: &mut Appender, columns: &[dtnma_column_t], rows: Rows) {
    // SAFETY: the caller's promise.
    unsafe {
        match *columns {
            [
                dtnma_column_t {
                    kind: DTNMA_COLUMN_UINT64,
                    type_code: DTNMA_TYPE_UVAST,
                    offset,
                    ..
                },
            ] if cfg!(speed) => append_counters(appender, offset, rows),
            _ => append_cells(appender, columns, rows),
        }
    }
}

/// # Safety
/// Each row has a `uint64_t` at `offset`.
#[inline(never)] // Its loop keeps all its state in registers.
unsafe fn append_counters(appender: &mut Appender, offset: usize, mut rows: Rows) {
    appender.locally(|appender| {
        rows.all(|row| {
            // SAFETY: the caller's promise.
            let counter = unsafe { row.add(offset).cast().read_unaligned() };
            appender.append(Some(Type::UVAST), Primitive::Unsigned(counter)).is_ok()
        });
    });
}

/// # Safety
/// As for [`append_rows`].
#[inline(never)]
unsafe fn append_cells(appender: &mut Appender, columns: &[dtnma_column_t], rows: Rows) {
    appender.locally(
        #[cfg_attr(speed, inline(always))]
        |appender| {
            for row in rows {
                for column in columns {
                    // SAFETY: the caller's promise.
                    let is_appended = unsafe {
                        column.load(
                            row,
                            #[cfg_attr(speed, inline(always))]
                            |value| appender.append(column.literal_type(), value).is_ok(),
                        )
                    };
                    if !matches!(is_appended, Ok(true)) {
                        return;
                    }
                }
            }
        },
    );
}

/// The error of the cell at which [`append_rows`] has stopped, if it has, with the number of cells
/// before that one as its offset.
///
/// # Safety
/// As for that.
#[cold]
unsafe fn refusal(appender: &mut Appender, columns: &[dtnma_column_t], rows: Rows) -> Result<()> {
    let cell = appender.count();
    let column = &columns[cell % columns.len()];
    let Some(row) = rows.after(cell / columns.len()).next() else { return Ok(()) };
    // SAFETY: the caller's promise.
    let loaded = unsafe { column.load(row, |value| appender.append(column.literal_type(), value)) };
    loaded.and_then(|appended| appended).map_err(|fault| fault.at(cell))
}

/// Adds the cells in full, but for the first `done`.
///
/// # Safety
/// As for [`dtnma_column_t::load`], for each row.
#[inline(never)]
unsafe fn add_cells(
    builder: &mut AnyBuilder,
    columns: &[dtnma_column_t],
    rows: Rows,
    done: usize,
) -> Result<()> {
    let mut first = done % columns.len();
    for row in rows.after(done / columns.len()) {
        for column in &columns[core::mem::take(&mut first)..] {
            // SAFETY: the caller's promise.
            unsafe { add_cell(builder, column, row) }?;
        }
    }
    Ok(())
}

/// Adds each column of each of `count` structs to the open container: the items of an AC or of a
/// report, or the rows of a TBL. Each cell counts as one call. With a count of 0, `rows` may be NULL.
///
/// Errors: those of the calls that add each value; `DTNMA_ERR_ARGUMENT` for a bad layout.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_rows(
    builder: Option<&mut dtnma_ari_builder_t>,
    layout: Option<&dtnma_layout_t>,
    rows: *const c_void,
    count: usize,
) -> dtnma_status_t {
    // SAFETY: the caller passes a layout, and that many structs which have it. They are only read.
    guard(|| unsafe {
        let builder = required(builder)?;
        let given = required(layout)
            .and_then(|layout| Ok((layout.columns()?, layout.rows_to_send(rows, count)?)));
        let mut done = 0;
        if cfg!(speed)
            && let Ok((columns, rows)) = given
            && let Ok(over_buffer) = unanchored::<dtnma_writer_t, _>(builder)
        {
            done = over_buffer.writer.builder.append_many(|it| append_rows(it, columns, rows));
            if done > 0 && done == count * columns.len() {
                return Ok(());
            }
        }
        call(any(Some(builder))?, |builder| {
            given
                .and_then(|(columns, rows)| add_cells(builder, columns, rows, done))
                .map(|()| builder)
        })
    })
}

/// Writes a RPTSET of one report, whose items are the columns of `count` structs: all that periodic
/// telemetry needs. `framing` is a `DTNMA_FRAMING_` constant, a NULL `nonce` is the null nonce, and
/// `time` is as for `ari_builder_add_tp`. The bytes are those of `ari_builder_over`, but no column can
/// have a private type.
///
/// Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; those of `ari_builder_add_reference` and of
/// `ari_builder_add_rows`, where a cell's offset is the number of cells before it; `DTNMA_ERR_INVALID`
/// for a revision in a message.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_encode_report(
    ctx: Option<&dtnma_ctx_t>,
    framing: u32,
    nonce: Option<&dtnma_nonce_t>,
    time: i64,
    source: Option<&dtnma_path_t>,
    layout: Option<&dtnma_layout_t>,
    rows: *const c_void,
    count: usize,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a valid nonce and path, a layout and that many structs which have it,
    // and a buffer and its capacity. The structs are only read.
    guard_reporting::<Error>(err, || unsafe {
        let (options, layout, len) = (&context(ctx)?.options, required(layout)?, required(len)?);
        let (columns, rows) = (layout.columns()?, layout.rows_to_send(rows, count)?);
        let (nonce, source) =
            (dtnma_nonce_t::read(nonce)?, required(source)?.read_to_build(options.strict)?);
        let report = LoneReport { nonce, time, source, items: count * columns.len() };
        let mut sink = Sink::new(support::buffer(buf, cap).unwrap_or_default());
        report.write(framing_of(framing)?, options, &mut sink, |appender| {
            append_rows(appender, columns, rows);
            if appender.count() == report.items { Ok(()) } else { refusal(appender, columns, rows) }
        })?;
        support::put_needed(len, &sink, buf, cap)
    })
}
