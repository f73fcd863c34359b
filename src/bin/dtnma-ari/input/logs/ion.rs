//! What ION's `nm_mgr` and `nm_agent` write to their logs and screens, and the command files of
//! `nm_mgr`.

use dtnma_ari::amp::Kind;
use dtnma_ari::cbor::Reader;

use super::stamp;
use crate::fault::Fault;
use crate::input::line::Line;
use crate::input::provenance::{Endpoint, Provenance};
use crate::input::record::{Entry, Record};

pub const HOW_TO_LOG: &str = "start nm_mgr with -R and -T";
const PROMPT: &str = "#-NM->";
/// How `nm_mgr` heads what it prints.
const HEADINGS: [&str; 2] = ["Rpt Name", "Table Name"];
/// The buffer is `AMP_GMSG_BUFLEN`, and what does not fit is left out.
const CUT_SHORT: &str = "ION cut this value short, as its Sending lines hold only 255 characters";
/// How much is looked at, and kept, on each side of a value.
const CONTEXT: usize = 512;
/// Lines that ran together have a few values. Each has a copy of its context.
const MOST_IN_LINE: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// `RX: msgs:0x..` or `RX from EID: msgs:0x..`
    Received,
    /// `TX: msg:0x..`
    Transmitted,
    /// `Sending msgs:0x.. to EID:`
    Sending,
}

/// Where each value starts. A line has several if standard output and standard error were mixed.
fn marks(text: &str) -> impl Iterator<Item = (Form, usize)> {
    text.match_indices(" msg").filter_map(|(at, _)| {
        let (before, after) = (last(&text[..at], CONTEXT), &text[at..]);
        let label = [" msgs:", " msg:"].into_iter().find(|it| after.starts_with(it))?;
        let follows = |word| before.ends_with(':') && before.contains(word);
        let form = match label {
            " msgs:" if before.ends_with("Sending") => Form::Sending,
            " msgs:" if follows("RX") => Form::Received,
            " msg:" if follows("TX") => Form::Transmitted,
            _ => return None,
        };
        Some((form, at + label.len()))
    })
}

/// Up to `len` bytes from the end of `text`.
fn last(text: &str, len: usize) -> &str {
    (text.len().saturating_sub(len)..).find_map(|start| text.get(start..)).unwrap_or_default()
}

pub fn has_traffic(text: &str) -> bool {
    text.contains(" msg") && marks(text).next().is_some()
}

/// What follows the last value of a line, up to the other fields of a log in JSON.
pub fn after_traffic(text: &str) -> &str {
    let rest = marks(text).last().and_then(|(_, start)| text[start..].split('"').next());
    rest.and_then(|it| it.split_once([' ', '\t'])).unwrap_or_default().1
}

pub fn traffic(line: &Line) -> impl Iterator<Item = Entry> {
    marks(&line.text).take(MOST_IN_LINE + 1).enumerate().map(|(index, (form, start))| {
        let (before, rest) = (last(&line.text[..start], CONTEXT), &line.text[start..]);
        // Quotes and escapes are those of a log in JSON, and a bracket starts a line of ION's.
        let ends_hex = |c: char| c.is_whitespace() || c.is_control() || "\"'\\[)".contains(c);
        let (digits, after) = rest.split_at(rest.find(ends_hex).unwrap_or(rest.len()));
        let end = after.char_indices().nth(CONTEXT).map_or(after.len(), |(end, _)| end);
        let after = &after[..end];
        let record = Record::Traffic {
            line: [before, digits, after].concat(),
            hex: before.len()..before.len() + digits.len(),
            kind: if form == Form::Transmitted { Kind::Message } else { Kind::Group },
        };
        let sender = before.rsplit_once("RX from ").filter(|_| form == Form::Received);
        let receiver = after.strip_prefix(" to ").filter(|_| form == Form::Sending);
        let provenance = Provenance {
            sender: sender.and_then(|(_, rest)| endpoint(rest)).map(Endpoint::Named),
            receiver: receiver.and_then(endpoint).map(Endpoint::Named),
            time: stamp::within(before),
        };
        let is_whole = || record.bytes().is_ok_and(|bytes| Reader::new(&bytes).skip().is_ok());
        let is_cut = form == Form::Sending && receiver.is_none() && !is_whole();
        let fault = is_cut.then(|| {
            Fault::in_text(CUT_SHORT, before.len() + digits.len())
                .with_hint("the RX lines of nm_mgr, its TX lines and a capture have whole values")
        });
        let too_many = || Fault::whole("this line has too many values, and the rest is not read");
        let fault = (index == MOST_IN_LINE).then(too_many).or(fault);
        Entry { fault, provenance, ..Entry::new(line.origin, record) }
    })
}

/// The EID that `text` starts with. A colon ends it, unless the line was cut short.
fn endpoint(text: &str) -> Option<String> {
    let word = text.split([' ', '\t', '\\', '"', ')']).next()?;
    word.strip_suffix(':').filter(|eid| eid.contains(':')).map(String::from)
}

/// The prompt starts like a comment.
pub fn is_prompt(text: &str) -> bool {
    text.starts_with(PROMPT)
}

pub fn is_heading(text: &str) -> bool {
    HEADINGS.iter().any(|heading| text.starts_with(heading))
}

/// Whether `nm_mgr` prints a part of a report or a table in this line.
pub fn repeats_traffic(text: &str) -> bool {
    is_heading(text) || text.starts_with("Entry ") || text.starts_with('|')
}

/// Whether it is a command file's `WAIT 2`.
pub fn is_wait(text: &str) -> bool {
    let seconds = text.strip_prefix("WAIT").and_then(|rest| rest.strip_prefix([' ', '\t']));
    seconds.is_some_and(|it| it.trim_start().starts_with(|c: char| c.is_ascii_digit()))
}
