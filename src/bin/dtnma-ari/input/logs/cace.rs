//! What libcace's `refda` and `refdm` log of the sets that they send and receive.
//!
//! They also log each step of an execution with its ARIs. That is prose.

use std::collections::VecDeque;
use std::mem;

use super::stamp;
use crate::input::provenance::{Endpoint, Provenance};
use crate::input::record::{Entry, Origin, Record};

pub const HOW_TO_LOG: &str = "start it with -l debug";
/// How many sets of one message wait for the line that names their receiver.
const MOST_WAITING: usize = 256;
/// How many receiving threads are told apart in logs that were merged.
const MOST_THREADS: usize = 256;
/// No endpoint is longer, and each value has a copy.
const LONGEST_ENDPOINT: usize = 1024;

/// A line of the form `TIME T:THREAD <LEVEL> [FILE:LINE:FUNCTION] MESSAGE`.
pub struct Event<'a> {
    /// Ends in the time, after whatever a journal puts before it.
    start: &'a str,
    thread: &'a str,
    message: &'a str,
}

impl<'a> Event<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let (start, rest) = text.split_once("Z T:")?;
        let (thread, rest) = rest.split_once(" <")?;
        let (_, message) = rest.split_once("> [")?.1.split_once(']')?;
        let start = text[..=start.len()].rsplit([' ', '"']).next()?;
        let is_thread = thread.bytes().all(|digit| digit.is_ascii_hexdigit());
        is_thread.then_some(Self { start, thread, message: message.trim_start() })
    }

    /// The word after `label`, with which the message starts. A log in JSON may go on after it.
    fn after(&self, label: &str) -> Option<&'a str> {
        self.message.strip_prefix(label).map(first_word)
    }

    /// The far end of a datagram, in a message that starts with one of `starts`.
    fn endpoint(&self, starts: &[&str], preposition: &str) -> Option<String> {
        let rest = starts.iter().find_map(|start| self.message.strip_prefix(start))?;
        let endpoint = rest.split_once(preposition)?.1;
        // The path of a socket lacks its scheme.
        let scheme = if endpoint.starts_with('/') { "file:" } else { "" };
        Some(format!("{scheme}{:.LONGEST_ENDPOINT$}", first_word(endpoint)))
    }
}

fn first_word(text: &str) -> &str {
    text.trim_start().split([' ', '\\', '"']).next().unwrap_or_default()
}

/// What earlier lines have said of the values in later ones.
#[derive(Default)]
pub struct Log {
    own_endpoint: Option<String>,
    /// The thread that has read a datagram, and who sent that.
    datagram: Option<(String, String)>,
    /// The thread that has logged a value in hex, and will log it again as text.
    decoding: Option<String>,
    /// The threads that log at the level `debug`, where `Received value` repeats a value.
    debugging: VecDeque<String>,
    /// The sets of a message, which are logged before its receiver.
    unsent: Vec<Entry>,
    sending_thread: String,
}

impl Log {
    /// Whether `event` shows a new value, and the values that wait no longer.
    pub fn feed(&mut self, event: &Event, origin: Origin) -> (bool, Vec<Entry>) {
        let own = self.own_endpoint.clone();
        let entry = |value: &str, sender: Option<String>, receiver: Option<String>| Entry {
            provenance: Provenance {
                sender: sender.map(Endpoint::Named),
                receiver: receiver.map(Endpoint::Named),
                time: stamp::within(event.start),
            },
            ..Entry::new(origin, Record::LoggedAri(value.into()))
        };
        if let Some(set) = event.after("encoding ARI item:") {
            let goes_on = self.sending_thread == event.thread && self.unsent.len() < MOST_WAITING;
            let earlier = if goes_on { Vec::new() } else { self.release() };
            self.sending_thread = event.thread.into();
            self.unsent.push(entry(set, own, None));
            return (true, earlier);
        }
        let value = if let Some(hex) = event.after("encoded ARI item to base-16:") {
            entry(hex, own, None)
        } else if let Some((value, sender)) = self.received(event) {
            entry(value, sender, own)
        } else {
            return (false, self.note_endpoint(event));
        };
        (true, self.release().into_iter().chain([value]).collect())
    }

    /// The value that has come in, unless it was logged before, and its sender.
    fn received<'a>(&mut self, event: &Event<'a>) -> Option<(&'a str, Option<String>)> {
        if let Some(hex) = event.after("decoding ARI item from base-16:") {
            self.decoding = Some(event.thread.into());
            return Some((hex, None));
        }
        let is_repeated = self.decoding.take_if(|thread| thread == event.thread).is_some();
        let is_debugging = self.debugging.iter().any(|thread| thread == event.thread);
        if let Some(text) = event.after("decoded ARI item:") {
            if !is_debugging {
                self.debugging.truncate(MOST_THREADS - 1);
                self.debugging.push_front(event.thread.into());
            }
            let datagram = self.datagram.as_ref().filter(|(thread, _)| thread == event.thread);
            return (!is_repeated).then(|| (text, datagram.map(|(_, sender)| sender.clone())));
        }
        let rest = event.message.strip_prefix("Received value from ")?;
        let (sender, text) = rest.split_once(" with ").filter(|_| !is_debugging)?;
        Some((first_word(text), Some(sender.into())))
    }

    /// Gives the sets whose receiver `event` names.
    fn note_endpoint(&mut self, event: &Event) -> Vec<Entry> {
        if let Some(own) = event.endpoint(&["Running as"], " endpoint ") {
            self.own_endpoint = Some(own);
        } else if let Some(sender) = event.endpoint(&["read datagram", "read ADU"], " from ") {
            self.datagram = Some((event.thread.into(), sender));
        } else if let Some(receiver) = event.endpoint(&["sending datagram"], " to ")
            && self.sending_thread == event.thread
        {
            for entry in &mut self.unsent {
                entry.provenance.receiver = Some(Endpoint::Named(receiver.clone()));
            }
            return self.release();
        }
        Vec::new()
    }

    pub fn is_waiting(&self) -> bool {
        !self.unsent.is_empty()
    }

    pub fn release(&mut self) -> Vec<Entry> {
        mem::take(&mut self.unsent)
    }
}
