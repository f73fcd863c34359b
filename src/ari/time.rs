//! Between the nanoseconds of a TP or a TD, and the seconds of a clock.

use super::value::{NANOSECONDS, TIME_OUT_OF_RANGE};
use crate::error::{Result, bail};

/// The Unix time of 2000-01-01T00:00:00Z, from which a TP counts.
const EPOCH: i64 = 946_684_800;

/// A time as a `timespec` holds it. It converts to and from a `Duration`, and as a Unix time to and
/// from a `SystemTime`.
///
/// ```
/// use dtnma_ari::ari::Seconds;
///
/// let unix = Seconds { whole: 946_684_799, nanoseconds: 750_000_000 };
/// assert_eq!(unix.unix_to_time_point(), Ok(-250_000_000));
/// assert_eq!(Seconds::unix_from_time_point(-250_000_000), unix);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Seconds {
    /// Rounded down, also below zero.
    pub whole: i64,
    /// From 0 to 999,999,999.
    pub nanoseconds: u32,
}

impl Seconds {
    /// The length of a TD.
    pub const fn from_time_difference(nanoseconds: i64) -> Self {
        Self {
            whole: nanoseconds.div_euclid(NANOSECONDS),
            nanoseconds: nanoseconds.rem_euclid(NANOSECONDS) as u32,
        }
    }

    /// The Unix time of a TP. Neither counts leap seconds.
    pub const fn unix_from_time_point(nanoseconds: i64) -> Self {
        let since_epoch = Self::from_time_difference(nanoseconds);
        Self { whole: since_epoch.whole + EPOCH, ..since_epoch }
    }

    /// The nanoseconds of the TD of this length.
    pub fn to_time_difference(self) -> Result<i64> {
        let total = i128::from(self.whole) * i128::from(NANOSECONDS) + i128::from(self.fraction()?);
        total.try_into().map_err(|_| TIME_OUT_OF_RANGE)
    }

    /// Its nanoseconds, which must be less than a second.
    pub(super) fn fraction(self) -> Result<u32> {
        if i64::from(self.nanoseconds) >= NANOSECONDS {
            bail!(Range, "nanoseconds must be from 0 to 999999999");
        }
        Ok(self.nanoseconds)
    }

    /// The nanoseconds of the TP at this Unix time.
    pub fn unix_to_time_point(self) -> Result<i64> {
        Self { whole: self.whole.saturating_sub(EPOCH), ..self }.to_time_difference()
    }
}
