//! TV and TS (8.2.2.2).

use core::ops::Range;

use super::dialect::{DialectTraits, Lineage};
use super::{Dialect, Kind};
use crate::error::{Error, Result, bail, error};

// In Unix seconds.
const UNIX_EPOCH: u64 = 0;
const JANUARY_1_2000: u64 = 946_684_800;
const SEPTEMBER_9_2012: u64 = 1_347_148_800;
const SEPTEMBER_9_2017: u64 = 1_504_915_200;

/// The numbers that are dates to ION up to 4.1.1, and delays from 4.1.2 on. Releases that share a
/// dialect disagree on them, so they keep their number from one of ION's dialects to another.
const DISPUTED: Range<u64> = SEPTEMBER_9_2012..SEPTEMBER_9_2017;

/// How numbers on the wire stand for times.
#[derive(Clone, Copy)]
pub(super) struct Clock {
    /// The Unix time from which absolute times count.
    epoch: u64,
    /// Any lesser number is a relative time.
    first_absolute: u64,
}

impl Clock {
    pub const DRAFT: Self =
        Self { epoch: JANUARY_1_2000, first_absolute: SEPTEMBER_9_2017 - JANUARY_1_2000 };
    /// As the draft's pseudo-code has it, which takes the threshold itself for relative.
    pub const AFTER_DRAFT_EPOCH: Self =
        Self { first_absolute: Self::DRAFT.first_absolute + 1, ..Self::DRAFT };
    pub const UNIX_FROM_2012: Self = Self { epoch: UNIX_EPOCH, first_absolute: SEPTEMBER_9_2012 };
    pub const UNIX_FROM_2017: Self = Self { epoch: UNIX_EPOCH, first_absolute: SEPTEMBER_9_2017 };
    /// Its only relative time is 0.
    pub const SINCE_2017: Self = Self { epoch: SEPTEMBER_9_2017, first_absolute: 1 };

    /// The time that `number` stands for. One that lies beyond all that a `Time` holds is refused.
    #[inline]
    pub fn time(self, number: u64) -> Result<Time> {
        if self.lead() > 0 && number.checked_add_signed(self.lead()).is_none() {
            bail!(Range, "time does not fit 64 bits of seconds since 2000");
        }
        Ok(self.nearest_time(number))
    }

    #[inline]
    const fn nearest_time(self, number: u64) -> Time {
        if number < self.first_absolute {
            return Time::relative(number);
        }
        Time { seconds: number.saturating_add_signed(self.lead()), is_absolute: true }
    }

    #[inline]
    pub fn number(self, time: Time) -> Result<u64> {
        let (number, is_absolute) = match time.relative_seconds() {
            Some(seconds) => (Some(seconds), false),
            None => (time.seconds.checked_add_signed(-self.lead()), true),
        };
        match number {
            Some(number) if (number >= self.first_absolute) == is_absolute => Ok(number),
            Some(number) if self.epoch == UNIX_EPOCH && DISPUTED.contains(&number) => Ok(number),
            _ => Err(self.refusal(time)),
        }
    }

    /// By how many seconds its epoch is later than 2000.
    const fn lead(self) -> i64 {
        self.epoch as i64 - JANUARY_1_2000 as i64
    }

    #[cold]
    fn refusal(self, time: Time) -> Error {
        match (time.is_absolute, self.epoch) {
            (true, UNIX_EPOCH) => {
                error!(Unrepresentable, "time does not fit 64 bits of Unix seconds")
            }
            (true, _) => {
                error!(Unrepresentable, "the dialect's absolute times start later, on 2017-09-09")
            }
            (false, UNIX_EPOCH) => {
                error!(Unrepresentable, "relative time is so long that ION takes it for a date")
            }
            (false, SEPTEMBER_9_2017) => error!(
                Unrepresentable,
                "dtnma-tools has no relative time for a group, a report or the start of a rule"
            ),
            (false, _) => error!(
                Unrepresentable,
                "the draft has no relative time of 558230400 seconds or more"
            ),
        }
    }
}

/// The clocks of a dialect. They differ only in dtnma-tools.
#[derive(Clone, Copy)]
pub(super) struct Clocks {
    /// For a TV and a TS.
    pub values: Clock,
    /// For the time of a report or of a group, and the start of a rule.
    pub reports_and_rules: Clock,
    /// For the start of a message's controls.
    pub controls: Clock,
}

impl Clocks {
    pub const fn all(clock: Clock) -> Self {
        Self { values: clock, reports_and_rules: clock, controls: clock }
    }

    /// The clock for the time that a structure of the kind `owner` holds.
    #[inline]
    pub const fn of(&self, owner: Kind) -> Clock {
        match owner {
            Kind::Group | Kind::Rpt | Kind::Sbr | Kind::Tbr => self.reports_and_rules,
            Kind::Message => self.controls,
            _ => self.values,
        }
    }
}

impl DialectTraits {
    /// What `time` means as the time of a report. To ION, a time of 0 is none.
    #[inline]
    pub fn report_time(&self, time: Time) -> Option<Time> {
        (time != Time::ZERO || self.lineage != Lineage::Ion).then_some(time)
    }
}

impl Dialect {
    /// The least number that is an absolute time in a report.
    pub const fn first_absolute_time(self) -> u64 {
        self.clock(Kind::Rpt).first_absolute
    }

    #[inline]
    const fn clock(self, owner: Kind) -> Clock {
        self.wire().clocks.of(owner)
    }
}

/// A number of seconds after some event, or a moment.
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
    pub const ZERO: Self = Self::relative(0);

    /// So many seconds after some event.
    pub const fn relative(seconds: u64) -> Self {
        Self { seconds, is_absolute: false }
    }

    /// The time that `number` stands for in `dialect`.
    ///
    /// dtnma-tools counts in three ways, and this is that of its reports;
    /// [`from_field`](Self::from_field) has them all.
    pub const fn from_wire(dialect: Dialect, number: u64) -> Self {
        dialect.clock(Kind::Rpt).nearest_time(number)
    }

    /// The number that stands for it in `dialect`, if there is one. It is the reverse of
    /// [`from_wire`](Self::from_wire).
    pub fn to_wire(self, dialect: Dialect) -> Result<u64> {
        self.to_field(dialect, Kind::Rpt)
    }

    /// The time that `number` stands for in `dialect`, as the time of a structure of the kind
    /// `owner`. For a TV or a TS that is [`Kind::Tnv`].
    #[inline]
    pub fn from_field(dialect: Dialect, owner: Kind, number: u64) -> Result<Self> {
        dialect.clock(owner).time(number)
    }

    /// The reverse of [`from_field`](Self::from_field).
    #[inline]
    pub fn to_field(self, dialect: Dialect, owner: Kind) -> Result<u64> {
        dialect.clock(owner).number(self)
    }

    /// It as the time of a report. To ION, a time of 0 is none.
    #[cfg(feature = "ffi")]
    pub(crate) fn of_report(self, dialect: Dialect) -> Option<Self> {
        dialect.wire().report_time(self)
    }

    /// The absolute time of a Unix time, which must not be before 2017-09-09.
    pub fn from_unix(seconds: u64) -> Result<Self> {
        Self::from_unix_in(Dialect::Ion, seconds)
    }

    /// The absolute time of a Unix time, which must not be before the first that `dialect` has:
    /// 2012-09-09 for ION 3.6 and 3.7, and else 2017-09-09.
    pub fn from_unix_in(dialect: Dialect, seconds: u64) -> Result<Self> {
        let Clock { epoch, first_absolute } = dialect.clock(Kind::Rpt);
        match epoch + first_absolute {
            first if seconds >= first => Ok(Clock::UNIX_FROM_2012.nearest_time(seconds)),
            SEPTEMBER_9_2012 => bail!(Range, "ION 3 has no absolute time before 2012-09-09"),
            _ => bail!(Range, "AMP has no absolute time before 2017-09-09"),
        }
    }

    /// The Unix time that it stands for. A relative time counts from the Unix time `event`.
    pub fn to_unix(self, event: u64) -> Result<u64> {
        let origin = if self.is_absolute { JANUARY_1_2000 } else { event };
        origin.checked_add(self.seconds).ok_or(error!(Range, "Unix time does not fit 64 bits"))
    }

    /// The delay that has its number in ION's dialects, if it is a date among the [`DISPUTED`].
    pub(super) fn as_disputed_delay(self) -> Option<Self> {
        let unix = self.seconds.checked_add(JANUARY_1_2000).filter(|_| self.is_absolute)?;
        DISPUTED.contains(&unix).then_some(Self::relative(unix))
    }

    /// The seconds of a relative time.
    pub const fn relative_seconds(self) -> Option<u64> {
        if self.is_absolute { None } else { Some(self.seconds) }
    }
}
