//! Taking a group or a set apart. A fault then costs only the message, report or table that it is
//! in.

use core::mem::MaybeUninit;

use super::{amp_options, dialect_of, kind_constant, kind_of};
use crate::amp::{self, Parts};
use crate::ffi::context::context;
use crate::ffi::support::{self, ContextBuffer, guard_reporting, put, put_slice, required};
use crate::ffi::{dtnma_ctx_t, dtnma_error_t, dtnma_status_t};

/// Parts that follow one another, and are still encoded. They lie in the caller's input.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_amp_parts_t {
    /// `DTNMA_AMP_MESSAGE`, `DTNMA_AMP_RPT` or `DTNMA_AMP_TBL`; 0 for recipients.
    pub kind: u32,
    /// How many the input says that there are.
    pub count: usize,
    /// The input from the next part on.
    pub rest: *const u8,
    /// Its length.
    pub rest_len: usize,
}

impl From<Parts<'_>> for dtnma_amp_parts_t {
    fn from(Parts { kind, count, rest }: Parts) -> Self {
        Self {
            kind: kind.map_or(0, kind_constant),
            count,
            rest: rest.as_ptr(),
            rest_len: rest.len(),
        }
    }
}

/// What a group, a report set or a table set says before its members.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_amp_frame_t {
    /// The time of a group, as the number on the wire; 0 for a set.
    pub time: u64,
    /// The recipients of a set, all of which are there. A group has none.
    pub recipients: dtnma_amp_parts_t,
    /// The messages, reports or tables, of which nothing has been checked.
    pub members: dtnma_amp_parts_t,
}

/// Reads the frame of a `DTNMA_AMP_GROUP`, or of a `DTNMA_AMP_MESSAGE` that is a report set or a
/// table set. It does not allocate.
///
/// Errors: any input error; `DTNMA_ERR_WRONG_TYPE` for another message; `DTNMA_ERR_ARGUMENT` for
/// another kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_split(
    dialect: u32,
    kind: u32,
    buf: *const u8,
    len: usize,
    out: Option<&mut MaybeUninit<dtnma_amp_frame_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes a buffer and its length.
        let input = unsafe { support::bytes(buf, len) }?;
        let frame = amp::split(dialect_of(dialect)?, kind_of(kind)?, input)?;
        let (recipients, members) = (frame.recipients.into(), frame.members.into());
        put(out, dtnma_amp_frame_t { time: frame.time, recipients, members })
    })
}

/// Borrows the bytes of the next part, and advances `parts`. A message, a report or a table is then
/// ready for `amp_decode`, and a recipient is its name, without a NUL.
///
/// A report or a table has no length on the wire, so it is read to its end, in memory from the
/// context. That passes over the faults that leave the layout clear, such as a number beyond its
/// type or an ARI of a reserved type. After a failure no later part can be found.
///
/// Errors: `DTNMA_ERR_NOT_FOUND` after the last part; those of `amp_decode`, with an offset from
/// `rest`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_take_part(
    ctx: Option<&dtnma_ctx_t>,
    dialect: u32,
    parts: Option<&mut dtnma_amp_parts_t>,
    bytes: Option<&mut MaybeUninit<*const u8>>,
    len: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        let (ctx, parts, len) = (context(ctx)?, required(parts)?, required(len)?);
        let kind = if parts.kind == 0 { None } else { Some(kind_of(parts.kind)?) };
        // SAFETY: the caller keeps the input that `parts` lie in.
        let rest = unsafe { support::bytes(parts.rest, parts.rest_len) }?;
        let mut left = Parts { kind, count: parts.count, rest };
        let options = amp_options(&ctx.options);
        let part =
            left.take(&mut ContextBuffer::new(ctx.memory), dialect_of(dialect)?, &options)?;
        put_slice(bytes, Some(len), part).map(|()| *parts = left.into())
    })
}
