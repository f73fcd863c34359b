//! Times as dates, as durations and as seconds (4.2.1), exact to the nanosecond.

use super::TimeForm;
use crate::ari::value::{NANOSECONDS, TIME_OUT_OF_RANGE};
use crate::calendar::digit_pair;
use crate::error::{Error, ErrorKind, Result, bail, error};
use crate::lexical::integer::Integer;
use crate::lexical::{split_sign, split_while};
use crate::{Date, Sink, decimal};

const MINUTE: u64 = 60;
const HOUR: u64 = 60 * MINUTE;
const DAY: u64 = 24 * HOUR;
const WEEK: u64 = 7 * DAY;
const FRACTION_DIGITS: usize = 9;
/// 2000-01-01, in days since 1970-01-01.
const EPOCH_DAYS: i64 = 10_957;

const NOT_A_POINT: Error =
    error!(Syntax, "TP must be seconds, or a date and time like 20230102T030405Z");
const NOT_A_DURATION: Error =
    error!(Syntax, "TD must be seconds, or days, hours, minutes and seconds like P1DT2H3M4.5S");
const LARGE_UNIT: Error =
    error!(Syntax, "TD has no years or months, and whole weeks only by themselves, like P2W");

/// Reads a TP.
#[cfg_attr(speed, inline(always))]
pub(super) fn point(text: &[u8]) -> Result<i64> {
    match text {
        [date_time @ .., b'Z' | b'z'] => date_time_of(date_time),
        _ if text.iter().any(|&c| c | 0x20 == b't') && text[0].is_ascii_digit() => {
            bail!(Syntax, "TP must end in Z; no other offset is allowed")
        }
        _ => seconds(text, NOT_A_POINT),
    }
}

/// Reads a TD.
#[cfg_attr(speed, inline(always))]
pub(super) fn difference(text: &[u8]) -> Result<i64> {
    match split_sign(text) {
        (negative, [b'P' | b'p', count @ .., b'W' | b'w']) => signed(negative, weeks(count)?, 0),
        (negative, [b'P' | b'p', parts @ ..]) => {
            let (whole, fraction) = duration(parts)?;
            signed(negative, whole, fraction)
        }
        _ => seconds(text, NOT_A_DURATION),
    }
}

fn signed(negative: bool, seconds: u64, nanoseconds: u32) -> Result<i64> {
    let whole = seconds.checked_mul(NANOSECONDS as u64);
    let magnitude = whole.and_then(|whole| whole.checked_add(nanoseconds.into()));
    magnitude
        .and_then(|magnitude| Integer { negative, magnitude }.to_i64())
        .ok_or(TIME_OUT_OF_RANGE)
}

/// The nanoseconds that the digits after a point give, and what follows them.
#[cfg_attr(speed, inline(always))]
fn fraction(text: &[u8]) -> Result<(u32, &[u8])> {
    let (value, len) = decimal::leading(text.get(..FRACTION_DIGITS).unwrap_or(text));
    let (_, rest) = split_while(&text[len..], |&digit| digit == b'0');
    if rest.first().is_some_and(u8::is_ascii_digit) {
        bail!(Range, "time is finer than a nanosecond");
    }
    Ok(((value.unwrap_or(0) * decimal::POWERS_OF_TEN[FRACTION_DIGITS - len]) as u32, rest))
}

fn seconds(text: &[u8], malformed: Error) -> Result<i64> {
    let (negative, unsigned) = split_sign(text);
    let (whole, len) = decimal::leading(unsigned);
    match &unsigned[len..] {
        [b'.', digits @ ..] => match fraction(digits)? {
            (nanoseconds, []) if unsigned != b"." => {
                signed(negative, whole.ok_or(TIME_OUT_OF_RANGE)?, nanoseconds)
            }
            _ => Err(malformed),
        },
        _ => match Integer::parse(text) {
            Ok(integer) => signed(negative, integer.magnitude, 0),
            Err(fault) if fault.kind() == ErrorKind::Range => Err(TIME_OUT_OF_RANGE),
            Err(_) => Err(malformed),
        },
    }
}

const COMPACT_LEN: usize = "YYYYMMDDThhmmss".len();

/// Takes `YYYY[-]MM[-]DDThh[:]mm[:]ss` off `text`, and gives it without the delimiters.
#[cold]
fn without_delimiters(text: &mut &[u8]) -> Option<[u8; COMPACT_LEN]> {
    let mut compact = [0; COMPACT_LEN];
    for (index, place) in compact.iter_mut().enumerate() {
        match (index, text.first()) {
            (4 | 6, Some(b'-')) | (11 | 13, Some(b':')) => *text = &text[1..],
            _ => {}
        }
        *place = *text.split_off_first()?;
    }
    Some(compact)
}

/// Whether it is `YYYYMMDDThhmmss`.
#[cfg_attr(speed, inline(always))]
fn is_compact(text: &[u8; COMPACT_LEN]) -> bool {
    // Without an early exit, the digits are checked together.
    let are_digits = |run: &[u8]| run.iter().fold(true, |all, c| all & c.is_ascii_digit());
    are_digits(&text[..8]) && text[8].eq_ignore_ascii_case(&b'T') && are_digits(&text[9..])
}

/// Reads a date and a time of day, with any fraction.
fn date_time_of(text: &[u8]) -> Result<i64> {
    let (assembled, mut after_delimited);
    let (compact, text) = match text.split_first_chunk() {
        Some((compact, rest)) if is_compact(compact) => (compact, rest),
        _ => {
            after_delimited = text;
            assembled = without_delimiters(&mut after_delimited).filter(is_compact);
            (assembled.as_ref().ok_or(NOT_A_POINT)?, after_delimited)
        }
    };
    let pair = |at: usize| (compact[at] - b'0') * 10 + (compact[at + 1] - b'0');
    let (year, month, day) = (u16::from(pair(0)) * 100 + u16::from(pair(2)), pair(4), pair(6));
    let (hour, minute, second) = (pair(9), pair(11), pair(13));
    let (nanoseconds, rest) = match text {
        [b'.', b'0'..=b'9', ..] => fraction(&text[1..])?,
        _ => (0, text),
    };
    if !rest.is_empty() {
        return Err(NOT_A_POINT);
    }
    let date = Date::new(year, month, day).ok_or(error!(Range, "the calendar has no such date"))?;
    if hour >= 24 || minute >= 60 || second >= 60 {
        bail!(Range, "the clock has no such time; leap seconds are not counted");
    }
    let of_day = u64::from(hour) * HOUR + u64::from(minute) * MINUTE + u64::from(second);
    let seconds = (date.unix_days() - EPOCH_DAYS) * DAY as i64 + of_day as i64;
    let total = i128::from(seconds) * i128::from(NANOSECONDS) + i128::from(nanoseconds);
    total.try_into().map_err(|_| TIME_OUT_OF_RANGE)
}

/// Weeks stand alone (RFC 3339, appendix A).
#[cold]
fn weeks(count: &[u8]) -> Result<u64> {
    match decimal::leading(count) {
        (weeks, len @ 1..) if len == count.len() => {
            Ok(weeks.unwrap_or(u64::MAX).saturating_mul(WEEK))
        }
        _ => Err(LARGE_UNIT),
    }
}

/// Reads `[nD] [T [nH] [nM] [n[.f]S]]`, as seconds and nanoseconds.
fn duration(mut text: &[u8]) -> Result<(u64, u32)> {
    if text.is_empty() {
        return Err(NOT_A_DURATION);
    }
    // Each unit must be below the last; `T` takes the place between days and hours.
    const BEFORE_T: u64 = u64::MAX;
    const AFTER_T: u64 = DAY - 1;
    let (mut total, mut nanoseconds, mut last_unit) = (0u64, 0, BEFORE_T);
    while !text.is_empty() {
        if last_unit > AFTER_T && text[0] | 0x20 == b't' {
            (text, last_unit) = (&text[1..], AFTER_T);
            continue;
        }
        let (count, len) = decimal::leading(text);
        let mut rest = &text[len..];
        let has_fraction = matches!(rest, [b'.', b'0'..=b'9', ..]);
        if has_fraction {
            (nanoseconds, rest) = fraction(&rest[1..])?;
        }
        let unit = match (rest.split_off_first().map(u8::to_ascii_uppercase), last_unit <= AFTER_T)
        {
            (Some(b'D'), false) => DAY,
            (Some(b'H'), true) => HOUR,
            (Some(b'M'), true) => MINUTE,
            (Some(b'S'), true) => 1,
            (Some(b'Y' | b'M' | b'W'), false) => return Err(LARGE_UNIT),
            _ => return Err(NOT_A_DURATION),
        };
        if len == 0 || unit >= last_unit || has_fraction && unit > 1 {
            return Err(NOT_A_DURATION);
        }
        total = total.saturating_add(count.unwrap_or(u64::MAX).saturating_mul(unit));
        (text, last_unit) = (rest, unit);
    }
    Ok((total, nanoseconds))
}

/// Writes a TP.
pub(super) fn write_point(nanoseconds: i64, form: TimeForm, sink: &mut Sink) {
    let seconds = nanoseconds.div_euclid(NANOSECONDS);
    let date = Date::from_unix_days(seconds.div_euclid(DAY as i64) + EPOCH_DAYS);
    let Some(date) = date.filter(|_| form != TimeForm::Seconds) else {
        return write_seconds(nanoseconds, sink);
    };
    let of_day = seconds.rem_euclid(DAY as i64) as u32;
    let [y1, y2, y3, y4, _, m1, m2, _, d1, d2] = date.to_text();
    let [[h1, h2], [i1, i2], [s1, s2]] =
        [of_day / 3600, of_day / 60 % 60, of_day % 60].map(|part| digit_pair(part as u8));
    if form == TimeForm::Delimited {
        sink.put(&date.to_text());
        sink.put(&[b'T', h1, h2, b':', i1, i2, b':', s1, s2]);
    } else {
        sink.put(&[y1, y2, y3, y4, m1, m2, d1, d2, b'T', h1, h2, i1, i2, s1, s2]);
    }
    write_fraction(nanoseconds.rem_euclid(NANOSECONDS) as u32, sink);
    sink.byte(b'Z');
}

/// Writes a TD. The `T` and something after it are always there, as the peers require.
pub(super) fn write_difference(nanoseconds: i64, form: TimeForm, sink: &mut Sink) {
    if form == TimeForm::Seconds {
        return write_seconds(nanoseconds, sink);
    }
    let (seconds, fraction) = write_sign(nanoseconds, sink);
    let part = |count: u64, unit: u8, sink: &mut Sink| {
        if count > 0 {
            sink.decimal(count);
            sink.byte(unit);
        }
    };
    sink.byte(b'P');
    part(seconds / DAY, b'D', sink);
    sink.byte(b'T');
    let of_day = seconds % DAY;
    part(of_day / HOUR, b'H', sink);
    part(of_day % HOUR / MINUTE, b'M', sink);
    if !of_day.is_multiple_of(MINUTE) || fraction > 0 || of_day == 0 {
        sink.decimal(of_day % MINUTE);
        write_fraction(fraction, sink);
        sink.byte(b'S');
    }
}

fn write_seconds(nanoseconds: i64, sink: &mut Sink) {
    let (seconds, fraction) = write_sign(nanoseconds, sink);
    sink.decimal(seconds);
    write_fraction(fraction, sink);
}

/// Writes any minus sign, and returns the magnitude in seconds and nanoseconds.
fn write_sign(nanoseconds: i64, sink: &mut Sink) -> (u64, u32) {
    if nanoseconds < 0 {
        sink.byte(b'-');
    }
    let magnitude = nanoseconds.unsigned_abs();
    (magnitude / NANOSECONDS as u64, (magnitude % NANOSECONDS as u64) as u32)
}

fn write_fraction(mut nanoseconds: u32, sink: &mut Sink) {
    const TENTH: u32 = 100_000_000;

    if nanoseconds > 0 {
        sink.byte(b'.');
    }
    while nanoseconds > 0 {
        sink.byte(b'0' + (nanoseconds / TENTH) as u8);
        nanoseconds = nanoseconds % TENTH * 10;
    }
}
