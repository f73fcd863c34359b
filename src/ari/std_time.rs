//! Conversions to and from `Duration` and `SystemTime`. What does not fit is refused as
//! [`Range`](crate::ErrorKind::Range), and a value of another type as `WrongType`.

use core::time::Duration;

#[cfg(feature = "alloc")]
use super::AriBuf;
use super::convert::WRONG_TYPE;
use super::value::TIME_OUT_OF_RANGE;
use super::{Ari, Seconds, Value};
use crate::error::{Error, Result, bail};

impl TryFrom<Duration> for Seconds {
    type Error = Error;

    fn try_from(duration: Duration) -> Result<Self> {
        let whole = duration.as_secs().try_into().map_err(|_| TIME_OUT_OF_RANGE)?;
        Ok(Self { whole, nanoseconds: duration.subsec_nanos() })
    }
}

/// Refuses a time below zero.
impl TryFrom<Seconds> for Duration {
    type Error = Error;

    fn try_from(time: Seconds) -> Result<Self> {
        let Ok(whole) = time.whole.try_into() else {
            bail!(Range, "a Duration cannot be negative");
        };
        Ok(Self::new(whole, time.fraction()?))
    }
}

/// Takes a TD that is not negative.
impl TryFrom<Ari<'_>> for Duration {
    type Error = Error;

    fn try_from(ari: Ari) -> Result<Self> {
        let Value::TimeDifference(nanoseconds) = ari.value() else { return Err(WRONG_TYPE) };
        Seconds::from_time_difference(nanoseconds).try_into()
    }
}

/// Takes a TD that is not negative.
#[cfg(feature = "alloc")]
impl TryFrom<&AriBuf> for Duration {
    type Error = Error;

    fn try_from(ari: &AriBuf) -> Result<Self> {
        ari.as_ari().try_into()
    }
}

/// Makes a TD, which holds about 292 years.
#[cfg(feature = "alloc")]
impl TryFrom<Duration> for AriBuf {
    type Error = Error;

    fn try_from(duration: Duration) -> Result<Self> {
        let nanoseconds = Seconds::try_from(duration)?.to_time_difference()?;
        Self::built(|builder| builder.time_difference(nanoseconds).status())
    }
}

#[cfg(feature = "std")]
mod system_time {
    use std::time::{SystemTime, UNIX_EPOCH};

    use super::*;
    use crate::ari::value::NANOSECONDS;

    /// Gives the Unix time.
    impl TryFrom<SystemTime> for Seconds {
        type Error = Error;

        fn try_from(time: SystemTime) -> Result<Self> {
            let total = match time.duration_since(UNIX_EPOCH) {
                Ok(after) => after.as_nanos() as i128,
                Err(before) => -(before.duration().as_nanos() as i128),
            };
            let whole = total.div_euclid(NANOSECONDS.into());
            Ok(Self {
                whole: whole.try_into().map_err(|_| TIME_OUT_OF_RANGE)?,
                nanoseconds: total.rem_euclid(NANOSECONDS.into()) as u32,
            })
        }
    }

    /// Takes a Unix time. The result has the system's resolution, which on Windows is 100 ns.
    impl TryFrom<Seconds> for SystemTime {
        type Error = Error;

        fn try_from(unix: Seconds) -> Result<Self> {
            let whole = Duration::from_secs(unix.whole.unsigned_abs());
            let fraction = Duration::new(0, unix.fraction()?);
            let second = match unix.whole {
                0.. => UNIX_EPOCH.checked_add(whole),
                _ => UNIX_EPOCH.checked_sub(whole),
            };
            second.and_then(|second| second.checked_add(fraction)).ok_or(TIME_OUT_OF_RANGE)
        }
    }

    /// Takes a TP.
    impl TryFrom<Ari<'_>> for SystemTime {
        type Error = Error;

        fn try_from(ari: Ari) -> Result<Self> {
            let Value::TimePoint(nanoseconds) = ari.value() else { return Err(WRONG_TYPE) };
            Seconds::unix_from_time_point(nanoseconds).try_into()
        }
    }

    /// Takes a TP.
    impl TryFrom<&AriBuf> for SystemTime {
        type Error = Error;

        fn try_from(ari: &AriBuf) -> Result<Self> {
            ari.as_ari().try_into()
        }
    }

    /// Makes a TP, which reaches about 292 years from 2000.
    impl TryFrom<SystemTime> for AriBuf {
        type Error = Error;

        fn try_from(time: SystemTime) -> Result<Self> {
            let nanoseconds = Seconds::try_from(time)?.unix_to_time_point()?;
            Self::built(|builder| builder.time_point(nanoseconds).status())
        }
    }
}
