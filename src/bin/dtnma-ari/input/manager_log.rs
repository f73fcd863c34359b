//! What ION's `nm_mgr` writes to its logs and its screen, and what it reads as a command file.

use dtnma_ari::amp::Kind;

use super::dump::Dump;
use super::framing::Framing;
use super::line::Line;
use super::record::{Entry, Record};
use crate::fault::Fault;
use crate::hex;

/// What precedes the hex, after `RX` or `TX`.
const MARKS: [(&str, &str, Kind); 2] =
    [("RX", ": msgs:", Kind::Group), ("TX", ": msg:", Kind::Message)];
const PROMPT: &str = "#-NM->";
/// How `nm_mgr` heads what it prints.
const HEADINGS: [&str; 2] = ["Rpt Name", "Table Name"];
/// How much memory the lines before the first traffic may take.
const MOST_HELD: usize = 1 << 20;
const SHORTEST_VALUE: usize = 8;

/// What the input has shown itself to be.
pub enum ManagerLog {
    /// No value has come. The lines so far are the start of a log if traffic follows, or else bad.
    Undecided {
        held: Vec<Line>,
        size: usize,
    },
    /// `heading` is what showed that, as long as no traffic has come.
    Log {
        heading: Option<Line>,
    },
    NoLog,
}

impl ManagerLog {
    /// Only with `may_wait` are lines held back.
    pub fn new(may_wait: bool) -> Self {
        if may_wait { Self::Undecided { held: Vec::new(), size: 0 } } else { Self::NoLog }
    }

    /// Takes a line, and gives back those that are to be read as values.
    pub fn feed(&mut self, line: Line, framing: &Framing) -> impl Iterator<Item = Line> + use<> {
        let is_value = || is_surely_value(&line.text, framing);
        let (released, line) = match self {
            Self::NoLog => (Vec::new(), Some(line)),
            Self::Log { .. } => (Vec::new(), is_value().then_some(line)),
            Self::Undecided { .. } if HEADINGS.iter().any(|it| line.text.starts_with(it)) => {
                *self = Self::Log { heading: Some(line) };
                (Vec::new(), None)
            }
            Self::Undecided { held, size } => {
                let is_data = Dump::starts_at(&line)
                    || is_value()
                    || held.is_empty()
                        && (hex::resembles(&line.text) || framing.is_value_in_line(&line.text));
                *size += size_of::<Line>() + line.text.len();
                if is_data || *size > MOST_HELD {
                    (self.release(), Some(line))
                } else {
                    held.push(line);
                    (Vec::new(), None)
                }
            }
        };
        released.into_iter().chain(line)
    }

    /// Gives up waiting for traffic, and gives back what was held.
    pub fn release(&mut self) -> Vec<Line> {
        match std::mem::replace(self, Self::NoLog) {
            Self::Undecided { held, .. } => held,
            Self::Log { heading: Some(heading) } => {
                let fault =
                    Fault::whole("this is a log of nm_mgr's, but it shows no traffic in hex");
                vec![Line {
                    fault: Some(fault.with_hint("start nm_mgr with -R and -T")),
                    ..heading
                }]
            }
            Self::Log { heading: None } | Self::NoLog => Vec::new(),
        }
    }

    /// The traffic that `line` shows, after which the input is a log. Any other line comes back.
    pub fn traffic(&mut self, line: Line) -> Result<Entry, Line> {
        let Some((start, kind)) = find_hex(&line.text) else { return Err(line) };
        *self = Self::Log { heading: None };
        let Line { origin, text, fault, .. } = line;
        let len = text[start..].find(|c: char| c.is_whitespace() || c.is_control());
        let hex = start..len.map_or(text.len(), |len| start + len);
        Ok(Entry { fault, ..Entry::new(origin, Record::Traffic { line: text, hex, kind }) })
    }
}

/// Words and short numbers of a log may be values by chance.
fn is_surely_value(text: &str, framing: &Framing) -> bool {
    let is_marked = text.starts_with("ari:") || hex::resembles(text) || hex::is_escaped(text);
    text.len() >= SHORTEST_VALUE && is_marked && framing.is_value_in_line(text)
}

/// A prompt or a time stamp may come first, but no quote, as in a string that cites a log.
fn find_hex(text: &str) -> Option<(usize, Kind)> {
    if !text.contains('X') {
        return None;
    }
    MARKS.into_iter().find_map(|(direction, mark, kind)| {
        let (before, _) = text.split_once(mark)?;
        let is_traffic = before.contains(direction) && !before.contains(['"', '\'', '%']);
        is_traffic.then_some((before.len() + mark.len(), kind))
    })
}

/// The prompt starts like a comment.
pub fn is_prompted_traffic(text: &str) -> bool {
    text.starts_with(PROMPT) && find_hex(text).is_some()
}

/// Whether it is a command file's `WAIT 2`.
pub fn is_wait(text: &str) -> bool {
    let seconds = text.strip_prefix("WAIT").and_then(|rest| rest.strip_prefix([' ', '\t']));
    seconds.is_some_and(|it| it.trim_start().starts_with(|c: char| c.is_ascii_digit()))
}
