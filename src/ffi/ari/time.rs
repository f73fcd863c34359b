//! Times and clocks. A TP counts nanoseconds from 2000-01-01T00:00:00Z, and Unix time counts
//! seconds from 1970. Neither counts leap seconds.

use core::mem::MaybeUninit;

use crate::ari::Seconds;
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{guard, guard_or, put};

/// A time as a `struct timespec` holds it, but with the same widths everywhere.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct dtnma_seconds_t {
    /// Rounded down, also below zero.
    pub seconds: i64,
    /// From 0 to 999,999,999.
    pub nanoseconds: i32,
}

impl From<Seconds> for dtnma_seconds_t {
    fn from(time: Seconds) -> Self {
        Self { seconds: time.whole, nanoseconds: time.nanoseconds as i32 }
    }
}

fn given(whole: i64, nanoseconds: i64) -> Seconds {
    Seconds { whole, nanoseconds: nanoseconds.try_into().unwrap_or(u32::MAX) }
}

/// Stores the TP of a Unix time.
///
/// Errors: `DTNMA_ERR_RANGE` more than about 292 years from 2000, or if `nanoseconds` is not from 0
/// to 999,999,999.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_tp_from_unix(
    seconds: i64,
    nanoseconds: i64,
    out: Option<&mut MaybeUninit<i64>>,
) -> dtnma_status_t {
    guard(|| put(out, given(seconds, nanoseconds).unix_to_time_point()?))
}

/// The Unix time of a TP. It cannot fail.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_tp_to_unix(tp: i64) -> dtnma_seconds_t {
    guard_or(dtnma_seconds_t::default(), || Seconds::unix_from_time_point(tp).into())
}

/// Stores the TD of so many seconds and nanoseconds.
///
/// Errors: `DTNMA_ERR_RANGE` beyond about 292 years, or if `nanoseconds` is not from 0 to
/// 999,999,999.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_td_from_seconds(
    seconds: i64,
    nanoseconds: i64,
    out: Option<&mut MaybeUninit<i64>>,
) -> dtnma_status_t {
    guard(|| put(out, given(seconds, nanoseconds).to_time_difference()?))
}

/// The seconds and nanoseconds of a TD. It cannot fail.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_td_to_seconds(td: i64) -> dtnma_seconds_t {
    guard_or(dtnma_seconds_t::default(), || Seconds::from_time_difference(td).into())
}
