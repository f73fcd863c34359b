//! Which lines may be skipped. This is the one place where a line is passed over.
//!
//! In a list of values, every line is a value or an error. In a log, prose is skipped and counted,
//! and whatever looks like a value is still read or reported.

mod cace;
mod ion;
mod stamp;

use std::mem;

use super::dump::Dump;
use super::framing::Framing;
use super::likeness::{looks_like_value, value_within};
use super::line::Line;
use super::record::{Entry, Origin};
use crate::fault::Fault;
use crate::hex;
use crate::output::log;

/// How much memory the lines before the first traffic may take.
const MOST_HELD: usize = 1 << 20;

/// What is kept of a line.
pub enum Kept {
    /// It is to be read like a line of a list.
    Line(Line),
    /// A value that a peer has logged.
    Traffic(Entry),
}

/// What the input has shown itself to be.
enum State {
    /// It starts with a line that is no value. That is prose if traffic follows, or else an error.
    Undecided(Held),
    Log,
    List,
}

#[derive(Default)]
struct Held {
    lines: Vec<Line>,
    size: usize,
    has_value: bool,
}

pub struct Sieve {
    state: State,
    cace: cace::Log,
    kept: Vec<Kept>,
    /// What is reported if a log ends without a value.
    if_empty: Option<Line>,
    has_kept: bool,
    skipped: u64,
}

impl Sieve {
    /// Only with `may_wait` are lines held back.
    pub fn new(may_wait: bool) -> Self {
        let state = if may_wait { State::Undecided(Held::default()) } else { State::List };
        let (cace, kept) = Default::default();
        Self { state, cace, kept, if_empty: None, has_kept: false, skipped: 0 }
    }

    /// How many lines were skipped, if the input is a log.
    pub fn skipped(&self) -> Option<u64> {
        matches!(self.state, State::Log).then_some(self.skipped)
    }

    /// What has been kept since the last call.
    pub fn take(&mut self) -> Vec<Kept> {
        self.has_kept |= !self.kept.is_empty();
        mem::take(&mut self.kept)
    }

    /// Whether a backslash at the end of `line` is only a part of its prose.
    pub fn is_prose(&self, line: &Line, framing: &Framing) -> bool {
        cace::Event::parse(&line.text).is_some()
            || matches!(self.state, State::Log)
                && !is_of_peer(line, framing)
                && !looks_like_value(&line.text, framing)
    }

    pub fn feed(&mut self, line: Line, framing: &Framing) {
        let is_prompt = ion::is_prompt(&line.text);
        if line.is_blank_or_comment() && !is_prompt {
            return;
        }
        if is_of_peer(&line, framing) {
            self.start_log(framing);
            return self.take_from_peer(line, framing);
        }
        let is_undecided = matches!(self.state, State::Undecided(_));
        if framing.expects_logs && (is_prompt || is_undecided && ion::is_heading(&line.text)) {
            self.start_log(framing);
            warn_of_value_in(&line.text, line.origin, framing);
            self.skip_as_sign_of_log(line, "nm_mgr", ion::HOW_TO_LOG);
        } else if !is_prompt && !ion::is_wait(&line.text) {
            self.sift(line, framing);
        }
    }

    /// Whether what is held must not wait for more input. A value never does, and an error only
    /// where ION's logs are expected, whose first traffic may come long after their first line.
    pub fn is_urgent(&self, framing: &Framing) -> bool {
        match &self.state {
            State::Undecided(held) => {
                held.has_value || !held.lines.is_empty() && !framing.expects_logs
            }
            _ => self.cace.is_waiting(),
        }
    }

    /// Waits for no further line.
    pub fn release(&mut self) {
        self.kept.extend(self.cace.release().into_iter().map(Kept::Traffic));
        if let State::Undecided(held) = &mut self.state {
            self.kept.extend(held.lines.drain(..).map(Kept::Line));
            self.state = State::List;
        }
    }

    pub fn finish(&mut self) {
        self.release();
        if let Some(sign) = self.if_empty.take().filter(|_| !self.has_kept && self.kept.is_empty())
        {
            self.skipped -= 1;
            self.kept.push(Kept::Line(sign));
        }
    }

    fn start_log(&mut self, framing: &Framing) {
        if let State::Undecided(held) = mem::replace(&mut self.state, State::Log) {
            held.lines.into_iter().for_each(|line| self.sift(line, framing));
        }
    }

    fn take_from_peer(&mut self, line: Line, framing: &Framing) {
        let traffic = match cace::Event::parse(&line.text).filter(|_| !ion::has_traffic(&line.text))
        {
            Some(event) => {
                let (has_value, traffic) = self.cace.feed(&event, line.origin);
                if !has_value {
                    self.skip_as_sign_of_log(line, "refda or refdm", cace::HOW_TO_LOG);
                }
                traffic
            }
            None => {
                warn_of_value_in(ion::after_traffic(&line.text), line.origin, framing);
                self.cace.release().into_iter().chain(ion::traffic(&line)).collect()
            }
        };
        self.kept.extend(traffic.into_iter().map(Kept::Traffic));
    }

    fn skip_as_sign_of_log(&mut self, line: Line, program: &str, how_to_log: &str) {
        self.skipped += 1;
        self.if_empty.get_or_insert_with(|| {
            let cause = format!("this is a log of {program}, but it shows no traffic");
            Line { fault: Some(Fault::whole(cause).with_hint(how_to_log)), ..line }
        });
    }

    /// Takes a line that no peer's log claims.
    fn sift(&mut self, line: Line, framing: &Framing) {
        match &mut self.state {
            State::List => self.kept.push(Kept::Line(line)),
            State::Log if looks_like_value(&line.text, framing) => {
                self.release();
                self.kept.push(Kept::Line(line));
            }
            State::Log => {
                self.skipped += 1;
                warn_of_value_in(&line.text, line.origin, framing);
            }
            State::Undecided(held) => {
                let is_value =
                    looks_like_value(&line.text, framing) || framing.is_value_in_line(&line.text);
                // The rows of a dump are not sifted, so it cannot wait.
                let starts_list = held.lines.is_empty() && (is_value || hex::resembles(&line.text))
                    || Dump::starts_at(&line.text);
                held.has_value |= is_value;
                held.size += size_of::<Line>() + line.text.len();
                held.lines.push(line);
                if starts_list || held.size > MOST_HELD {
                    self.release();
                }
            }
        }
    }
}

fn warn_of_value_in(prose: &str, origin: Origin, framing: &Framing) {
    if !ion::repeats_traffic(prose)
        && let Some(part) = value_within(prose, framing)
    {
        log::warning(format_args!(
            "{origin}: skipped as prose, though {part:.40} looks like a value"
        ));
    }
}

/// Whether ION has logged traffic in `line`, or libcace anything. A string may cite such a line.
pub fn is_of_peer(line: &Line, framing: &Framing) -> bool {
    (ion::has_traffic(&line.text) || cace::Event::parse(&line.text).is_some())
        && !line.text.starts_with("ari:")
        && !framing.is_value_in_line(&line.text)
}
