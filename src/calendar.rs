//! Dates of the Gregorian calendar.

use core::fmt;

/// A real date of the years 0000 to 9999.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

const DAYS_IN_400_YEARS: u32 = 146_097;

/// The conversions count from 1 March of the year -400, which puts each leap day at the end of
/// its year and keeps every term positive. This is the count on 1970-01-01.
const UNIX_EPOCH: i64 = 719_468 + DAYS_IN_400_YEARS as i64;

impl Date {
    /// The length of `YYYY-MM-DD`.
    pub(crate) const TEXT_LEN: usize = 10;

    /// The date, if the calendar has it.
    #[inline]
    pub const fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        let leap =
            year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let last_day = match month {
            1 | 3 | 5 | 7 | 8 | 10 | 12 => 31,
            4 | 6 | 9 | 11 => 30,
            2 => 28 + leap as u8,
            _ => return None,
        };
        if year > 9999 || day == 0 || day > last_day {
            return None;
        }
        Some(Self { year, month, day })
    }

    /// Reads `YYYY-MM-DD`.
    pub fn parse(text: &[u8]) -> Option<Self> {
        let &[y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2] = text else { return None };
        let year = u16::from(two_digits([y1, y2])?) * 100 + u16::from(two_digits([y3, y4])?);
        Self::new(year, two_digits([m1, m2])?, two_digits([d1, d2])?)
    }

    /// The year.
    pub const fn year(self) -> u16 {
        self.year
    }

    /// The month, from 1.
    pub const fn month(self) -> u8 {
        self.month
    }

    /// The day of the month, from 1.
    pub const fn day(self) -> u8 {
        self.day
    }

    /// The date `days` after 1970-01-01.
    #[inline]
    pub fn from_unix_days(days: i64) -> Option<Self> {
        let count = u32::try_from(days.checked_add(UNIX_EPOCH)?).ok()?;
        let quarters = count.checked_mul(4)? + 3;
        let century = quarters / DAYS_IN_400_YEARS;
        let quarters = (quarters % DAYS_IN_400_YEARS) | 3;
        let day_of_year = quarters % 1461 / 4;
        let months_since_march = (5 * day_of_year + 2) / 153;
        let day = day_of_year - days_before(months_since_march) + 1;
        let month = (months_since_march + 2) % 12 + 1;
        let year = (century * 100 + quarters / 1461 + u32::from(month <= 2)).checked_sub(400)?;
        (year <= 9999).then_some(Self { year: year as u16, month: month as u8, day: day as u8 })
    }

    /// The days since 1970-01-01.
    #[inline]
    pub fn unix_days(self) -> i64 {
        let year = u32::from(self.year) + 400 - u32::from(self.month <= 2);
        let day_of_year = days_before((u32::from(self.month) + 9) % 12) + u32::from(self.day) - 1;
        i64::from(year * 365 + year / 4 - year / 100 + year / 400 + day_of_year) - UNIX_EPOCH
    }

    /// `YYYY-MM-DD`.
    #[inline]
    pub(crate) fn to_text(self) -> [u8; Self::TEXT_LEN] {
        let [y1, y2] = digit_pair((self.year / 100) as u8);
        let [y3, y4] = digit_pair((self.year % 100) as u8);
        let ([m1, m2], [d1, d2]) = (digit_pair(self.month), digit_pair(self.day));
        [y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2]
    }

    /// One word that orders as the date does.
    pub(crate) const fn to_word(self) -> u64 {
        (self.year as u64) << 16 | (self.month as u64) << 8 | self.day as u64
    }

    pub(crate) const fn from_word(word: u64) -> Self {
        Self { year: (word >> 16) as u16, month: (word >> 8) as u8, day: word as u8 }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::Text::from_checked(&self.to_text()).fmt(f)
    }
}

/// From March on, the months repeat in runs of five that hold 153 days.
const fn days_before(months_since_march: u32) -> u32 {
    (153 * months_since_march + 2) / 5
}

#[inline]
pub(crate) fn two_digits([tens, ones]: [u8; 2]) -> Option<u8> {
    match (tens.wrapping_sub(b'0'), ones.wrapping_sub(b'0')) {
        (tens @ ..10, ones @ ..10) => Some(tens * 10 + ones),
        _ => None,
    }
}

/// The two decimal digits of a number below 100.
#[inline]
pub(crate) const fn digit_pair(number: u8) -> [u8; 2] {
    [b'0' + number / 10, b'0' + number % 10]
}

#[cfg(test)]
mod tests {
    use super::Date;

    #[test]
    fn every_date_is_one_day_after_the_last() {
        let mut days = -719_528; // 0000-01-01: 1970 years, of which 478 are leap years
        assert_eq!(Date::from_unix_days(days - 1), None);
        for year in 0..=9999 {
            for month in 1..=12 {
                for date in (1..=31).filter_map(|day| Date::new(year, month, day)) {
                    assert_eq!(date.unix_days(), days);
                    assert_eq!(Date::from_unix_days(days), Some(date));
                    days += 1;
                }
            }
        }
        assert_eq!(Date::from_unix_days(days), None);
        assert_eq!(Date::from_unix_days(i64::MAX), None);
        assert_eq!(Date::parse(b"1970-01-01").map(Date::unix_days), Some(0));
    }
}
