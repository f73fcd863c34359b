//! The time stamp that a logger puts before a line.

use crate::input::likeness::is_time_of_day;
use crate::input::provenance::Time;

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// The first time of day in `text`, with the date before it, as they are written.
pub fn within(text: &str) -> Option<Time> {
    let words: Vec<_> =
        text.split([' ', '\t', '[', ']', '"']).filter(|it| !it.is_empty()).collect();
    let has_time = |word: &&str| {
        (0..word.len()).any(|at| word.get(at..at + "00:00:00".len()).is_some_and(is_time_of_day))
    };
    let last = words.iter().position(has_time)?;
    let is_date = |word: &str| {
        word.contains(['-', '/']) && word.chars().all(|c| c.is_ascii_digit() || "-/".contains(c))
    };
    let first = match words[..last] {
        [.., month, _] if MONTHS.contains(&month) => last - 2,
        [.., date] if is_date(date) => last - 1,
        _ => last,
    };
    Some(Time::Logged(words[first..=last].join(" ").trim_end_matches([':', ',']).into()))
}
