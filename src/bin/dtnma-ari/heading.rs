//! The line that says where a value came from.

use crate::input::{Provenance, Time};
use crate::legacy::words;

/// The DTN epoch, 2000-01-01, in Unix time (RFC 9171, 4.2.6).
const EPOCH: u64 = 946_684_800;

/// A comment, so that the output can be read again. There is none if nothing is known.
pub fn of(Provenance { sender, receiver, time }: &Provenance) -> Option<String> {
    let time = time.as_ref().map(|time| match time {
        Time::Logged(text) => text.clone(),
        Time::Created(milliseconds) => dtn_time(*milliseconds),
    });
    let [sender, receiver] = [sender, receiver].map(|end| end.as_ref().map(ToString::to_string));
    let facts = [("from", sender), ("to", receiver), ("at", time)].into_iter();
    let facts: String =
        facts.filter_map(|(word, fact)| Some(format!(" {word} {}", fact?))).collect();
    (!facts.is_empty()).then(|| format!("#{facts}"))
}

pub fn dtn_time(milliseconds: u64) -> String {
    match words::date_and_time(EPOCH + milliseconds / 1000) {
        _ if milliseconds == 0 => "without a clock".into(),
        Some(text) => format!("{text}{}Z", fraction(milliseconds)),
        None => format!("{milliseconds} ms after 2000-01-01"),
    }
}

pub fn fraction(milliseconds: u64) -> String {
    match milliseconds % 1000 {
        0 => String::new(),
        rest => format!(".{rest:03}"),
    }
}
