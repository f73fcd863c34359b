//! Getters for messages, and for times wherever they stand.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{NO_SUCH_ITEM, WRONG_TYPE, dialect_of, dtnma_amp_t, structure, view};
use crate::amp::{Amp, Body, Group, Message, Recipients, Scalar, StateRule, Time};
use crate::amp::{TimeRule, Value};
use crate::error::Result;
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{guard, put, put_optional, put_slice};

/// # Safety
/// As for [`view`].
unsafe fn message<'a>(handle: *const dtnma_amp_t) -> Result<Message<'a>> {
    // SAFETY: the caller's promise.
    match unsafe { view(handle) }?.value() {
        Value::Message(message) => Ok(message),
        _ => Err(WRONG_TYPE),
    }
}

fn recipients(message: Message<'_>) -> Result<Recipients<'_>> {
    match message.body {
        Body::ReportSet { recipients, .. } | Body::TableSet { recipients, .. } => Ok(recipients),
        _ => Err(WRONG_TYPE),
    }
}

fn time(value: Amp) -> Result<Time> {
    if let Some(Scalar::Tv(time) | Scalar::Ts(time)) = value.scalar() {
        return Ok(time);
    }
    match value.value() {
        Value::Rpt(report) => report.time.ok_or(NO_SUCH_ITEM),
        Value::Group(Group { time, .. })
        | Value::Sbr(StateRule { start: time, .. })
        | Value::Tbr(TimeRule { start: time, .. })
        | Value::Message(Message { body: Body::PerformControl { start: time, .. }, .. }) => {
            Ok(time)
        }
        _ => Err(WRONG_TYPE),
    }
}

/// Stores a time as the number that `dialect` has for it: a TV or TS, the time of a group or a RPT,
/// or the start of a rule or of a message's controls.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` for a RPT that has no time of its own;
/// `DTNMA_ERR_UNREPRESENTABLE` if `dialect` has no number for the time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_time(
    value: *const dtnma_amp_t,
    dialect: u32,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let value = unsafe { structure(value) }?;
        put(out, time(value)?.to_field(dialect_of(dialect)?, value.kind())?)
    })
}

/// Like `amp_get_time` for a RPT, but one without a time has that of the group that carried it.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_UNREPRESENTABLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_report_time(
    report: *const dtnma_amp_t,
    group: *const dtnma_amp_t,
    dialect: u32,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes live handles.
    guard(|| match unsafe { (structure(report)?.value(), view(group)?.value()) } {
        (Value::Rpt(report), Value::Group(group)) => {
            put(out, report.time_in(&group).to_wire(dialect_of(dialect)?)?)
        }
        _ => Err(WRONG_TYPE),
    })
}

/// Stores the opcode of a message, from `DTNMA_AMP_REGISTER_AGENT` to `_TABLE_SET`, and its
/// `DTNMA_AMP_FLAG_` bits, with the two reserved bits that ION carries through. Either pointer may
/// be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_header(
    value: *const dtnma_amp_t,
    opcode: Option<&mut MaybeUninit<u32>>,
    flags: Option<&mut MaybeUninit<u32>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let message = unsafe { message(value) }?;
        put_optional(opcode, message.body.opcode() as u32);
        put_optional(flags, message.flags.bits().into());
        Ok(())
    })
}

/// Borrows the address of the agent that a message registers, NUL-terminated. `len` may be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_agent(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<*const c_char>>,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { message(value) }?.body {
        Body::RegisterAgent { agent } => put_slice(out, len, agent),
        _ => Err(WRONG_TYPE),
    })
}

/// Stores how many recipients a report set or a table set has.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_recipient_count(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, recipients(unsafe { message(value) }?)?.len()))
}

/// Borrows the name of a recipient, NUL-terminated, in constant time. `len` may be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_recipient(
    value: *const dtnma_amp_t,
    index: usize,
    out: Option<&mut MaybeUninit<*const c_char>>,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let name = recipients(unsafe { message(value) }?)?.get(index);
        put_slice(out, len, name.ok_or(NO_SUCH_ITEM)?)
    })
}

/// Borrows the access control list after the body of a message, to which the draft gives no format.
/// `len` may be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_trailer(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<*const u8>>,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { message(value) }?.trailer {
        [] => Err(NO_SUCH_ITEM),
        trailer => put_slice(out, len, trailer),
    })
}
