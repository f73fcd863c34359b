//! Arithmetic on nicknames and times, and the names of types.

use core::ffi::c_char;
use core::mem::MaybeUninit;
use core::ptr;

use super::{collection_of, dialect_of, type_of};
use crate::amp::{Kind, Nickname, Time, Type};
use crate::error::{Result, error};
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{self, guard, guard_or, put, put_optional};

fn time_of(dialect: u32, number: u64) -> Result<Time> {
    Time::from_field(dialect_of(dialect)?, Kind::Rpt, number)
}

/// Stores the nickname of a `DTNMA_AMP_COLLECTION_` of the ADM that has the number `adm`.
///
/// Errors: `DTNMA_ERR_ARGUMENT` for an unknown collection; `DTNMA_ERR_RANGE` beyond 64 bits.
#[unsafe(no_mangle)]
pub extern "C" fn amp_nickname_join(
    adm: u64,
    collection: u32,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    guard(|| put(out, Nickname::new(adm, collection_of(collection)?)?.0))
}

/// Stores the ADM number and the `DTNMA_AMP_COLLECTION_` constant of a nickname. Either pointer may
/// be NULL.
///
/// Errors: `DTNMA_ERR_INVALID` if the collection number is reserved.
#[unsafe(no_mangle)]
pub extern "C" fn amp_nickname_split(
    nickname: u64,
    adm: Option<&mut MaybeUninit<u64>>,
    collection: Option<&mut MaybeUninit<u32>>,
) -> dtnma_status_t {
    guard(|| {
        put_optional(collection, Nickname(nickname).collection()? as u32);
        put_optional(adm, Nickname(nickname).adm());
        Ok(())
    })
}

/// Stores whether a number is a relative time in a dialect: below 558230400 in the draft, below
/// 1504915200 for ION 4.1, and below 1347148800 for ION 3.6 and 3.7.
///
/// dtnma-tools counts in three ways. Here and in the next two functions its dialect stands for that
/// of groups, reports and rules, from 2017-09-09. Its TVs and TSs count as in `DTNMA_AMP_ION`.
///
/// Errors: `DTNMA_ERR_ARGUMENT` for an unknown dialect.
#[unsafe(no_mangle)]
pub extern "C" fn amp_time_is_relative(
    dialect: u32,
    time: u64,
    out: Option<&mut MaybeUninit<bool>>,
) -> dtnma_status_t {
    guard(|| put(out, time_of(dialect, time)?.relative_seconds().is_some()))
}

/// Stores the Unix time of a time in a dialect. A relative time counts from the Unix time `event`.
///
/// Errors: `DTNMA_ERR_RANGE` beyond 64 bits.
#[unsafe(no_mangle)]
pub extern "C" fn amp_time_to_unix(
    dialect: u32,
    time: u64,
    event: u64,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    guard(|| put(out, time_of(dialect, time)?.to_unix(event)?))
}

/// Stores the absolute time that a dialect has for a Unix time.
///
/// Errors: `DTNMA_ERR_RANGE` before the numbers of relative times end: on 2012-09-09 for ION 3.6
/// and 3.7, and else on 2017-09-09.
#[unsafe(no_mangle)]
pub extern "C" fn amp_time_from_unix(
    dialect: u32,
    unix_time: u64,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    guard(|| {
        let dialect = dialect_of(dialect)?;
        put(out, Time::from_unix_in(dialect, unix_time)?.to_wire(dialect)?)
    })
}

/// The name of a `DTNMA_AMP_TYPE_` constant in upper case, in static storage. NULL for `_NONE` and
/// for a reserved code.
#[unsafe(no_mangle)]
pub extern "C" fn amp_type_name(code: u32) -> *const c_char {
    guard_or(ptr::null(), || {
        type_of(code).map_or(ptr::null(), |found| found.terminated_name().as_ptr().cast())
    })
}

/// Stores the `DTNMA_AMP_TYPE_` constant of a name in any case.
///
/// Errors: `DTNMA_ERR_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_type_from_name(
    name: *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<u32>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes text and its length.
        let found = Type::from_name(unsafe { support::text(name, len) }?);
        put(out, found.ok_or(error!(NotFound, "no type has that name"))?.code().into())
    })
}
