//! TV and TS (8.2.2.2).

use super::Dialect;
use crate::error::{Result, bail, error};

/// 2000-01-01T00:00:00Z in Unix seconds.
const YEAR_2000: u64 = 946_684_800;
/// 2017-09-09T00:00:00Z in Unix seconds. A number for any earlier time is a relative time.
const RELATIVE_TIME_EPOCH: u64 = 1_504_915_200;

impl Dialect {
    /// The number that 2000-01-01T00:00:00Z would have: ION counts Unix seconds.
    #[cfg_attr(speed, inline(always))]
    const fn year_2000(self) -> u64 {
        match self {
            Self::Draft08 => 0,
            Self::Ion => YEAR_2000,
        }
    }

    /// The least number that is an absolute time.
    #[cfg_attr(speed, inline(always))]
    pub const fn first_absolute_time(self) -> u64 {
        RELATIVE_TIME_EPOCH - YEAR_2000 + self.year_2000()
    }
}

/// A number of seconds after some event, or a moment from 2017-09-09 on.
///
/// It is kept by its meaning, so each dialect can write it in its own epoch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Time {
    /// After the event, or since 2000.
    pub(super) seconds: u64,
    pub(super) is_absolute: bool,
}

impl Time {
    /// No delay: at once.
    pub const ZERO: Self = Self { seconds: 0, is_absolute: false };

    /// The time that `number` stands for in `dialect`.
    #[cfg_attr(speed, inline(always))]
    pub const fn from_wire(dialect: Dialect, number: u64) -> Self {
        let is_absolute = number >= dialect.first_absolute_time();
        Self {
            seconds: if is_absolute { number - dialect.year_2000() } else { number },
            is_absolute,
        }
    }

    /// It as the time of a report. To ION, a time of 0 is none.
    #[cfg_attr(speed, inline(always))]
    pub(crate) fn of_report(self, dialect: Dialect) -> Option<Self> {
        (self != Self::ZERO || dialect != Dialect::Ion).then_some(self)
    }

    /// The number that stands for it in `dialect`, if there is one.
    #[cfg_attr(speed, inline(always))]
    pub fn to_wire(self, dialect: Dialect) -> Result<u64> {
        if self.is_absolute {
            let too_late = error!(Unrepresentable, "time does not fit 64 bits of Unix seconds");
            self.seconds.checked_add(dialect.year_2000()).ok_or(too_late)
        } else if self.seconds < dialect.first_absolute_time() {
            Ok(self.seconds)
        } else {
            bail!(Unrepresentable, "the draft has no relative time of 558230400 seconds or more")
        }
    }

    /// The absolute time of a Unix time, which must not be before 2017-09-09.
    pub fn from_unix(seconds: u64) -> Result<Self> {
        if seconds < RELATIVE_TIME_EPOCH {
            bail!(Range, "AMP has no absolute time before 2017-09-09");
        }
        Ok(Self::from_wire(Dialect::Ion, seconds))
    }

    /// The Unix time that it stands for. A relative time counts from the Unix time `event`.
    pub fn to_unix(self, event: u64) -> Result<u64> {
        let origin = if self.is_absolute { YEAR_2000 } else { event };
        origin.checked_add(self.seconds).ok_or(error!(Range, "Unix time does not fit 64 bits"))
    }

    /// The seconds of a relative time.
    pub const fn relative_seconds(self) -> Option<u64> {
        if self.is_absolute { None } else { Some(self.seconds) }
    }
}
