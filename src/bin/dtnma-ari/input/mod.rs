//! The input that all subcommands share: whatever people paste and their tools write, as records.

pub mod base64;
pub mod bundle;
mod dump;
mod dump_row;
pub mod excerpt;
mod folding;
mod framing;
mod gather;
mod json_text;
mod line;
mod lines;
mod manager_log;
mod record;
mod sequence;
mod several;
mod sniff;
mod source_code;
mod unicode;
mod window;

use std::ffi::OsString;
use std::iter::Zip;
use std::ops::RangeFrom;
use std::path::Path;
use std::{mem, vec};

use crate::output::{Output, log};
use crate::stop::Stop;
use bundle::Bundle;
pub use excerpt::report;
pub use framing::{Division, Forms, Framing, Spelling, Subject};
use gather::Gatherer;
use lines::Lines;
pub use record::{Entry, Origin, Record};
use sequence::Sequence;
pub use sniff::starts_as_message;
pub use window::Window;

/// Prints the payload of each bundle, whichever convergence layer carried it.
const TSHARK: &str = "-Y bpv7 --disable-protocol amp -T fields -E aggregator=/s -e data.data";

enum Source {
    Arguments(Zip<RangeFrom<u64>, vec::IntoIter<OsString>>),
    /// Nothing has been read yet.
    Fresh(Window),
    Lines(Lines),
    Items(Sequence),
    Ended,
}

pub struct Input<'a> {
    source: Source,
    gatherer: Gatherer<'a>,
}

impl<'a> Input<'a> {
    pub fn of_stream(window: Window, framing: Framing<'a>, spelling: Spelling) -> Self {
        let gatherer = Gatherer::new(framing, spelling, window.is_terminal);
        Self { source: Source::Fresh(window), gatherer }
    }

    pub fn of_arguments(
        arguments: Vec<OsString>,
        framing: Framing<'a>,
        spelling: Spelling,
    ) -> Self {
        for file in arguments.iter().map(Path::new).filter(|path| path.is_file()) {
            let name = file.display();
            log::warning(format_args!("{name} is taken as a value; --source reads the file"));
        }
        let source = Source::Arguments((1..).zip(arguments));
        Self { source, gatherer: Gatherer::new(framing, spelling, false) }
    }

    pub fn framing(&self) -> &Framing<'a> {
        &self.gatherer.framing
    }

    /// The next record. `output` is flushed before any wait for it.
    pub fn next(&mut self, output: &mut Output) -> Result<Option<Entry>, Stop> {
        while self.gatherer.ready.is_empty() && !matches!(self.source, Source::Ended) {
            if self.read_on(output)?.is_none() {
                self.source = Source::Ended;
                self.gatherer.finish();
            }
        }
        let entry = self.gatherer.ready.pop_front();
        // `explain` looks at the bundle itself.
        let wants_payload =
            self.framing().forms.has_bytes() && self.framing().subject != Subject::Any;
        Ok(if wants_payload {
            entry.map(|entry| unwrap_bundle(entry, self.framing()))
        } else {
            entry
        })
    }

    /// Takes one step through the source, unless that has ended.
    fn read_on(&mut self, output: &mut Output) -> Result<Option<()>, Stop> {
        let gatherer = &mut self.gatherer;
        Ok(match &mut self.source {
            Source::Arguments(rest) => rest.next().map(|(number, argument)| {
                gatherer.feed_argument(Origin::Argument(number), argument.as_encoded_bytes());
            }),
            Source::Lines(lines) => lines.next(output)?.map(|line| gatherer.feed(line)),
            Source::Items(items) => items.next(output)?.map(|item| gatherer.ready.push_back(item)),
            Source::Fresh(window) => {
                let window = mem::take(window);
                self.source = self.look_at(window, output)?;
                Some(())
            }
            Source::Ended => None,
        })
    }

    /// Tells from its start how a stream is to be read.
    fn look_at(&mut self, mut window: Window, output: &mut Output) -> Result<Source, Stop> {
        let (forms, spelling) = (self.framing().forms, self.gatherer.spelling);
        let is_declared_raw = spelling.raw || forms == Forms::Raw && !spelling.base64;
        while window.fill(output)? && !is_declared_raw && !sniff::is_enough(window.unread()) {}
        let start = window.unread();
        if sniff::is_capture(start) {
            return Err(Stop::failure(format!(
                "{} is a packet capture; feed its bundles in with: \
                 tshark -r FILE {TSHARK} | dtnma-ari ...",
                window.name
            )));
        }
        match unicode::wide_encoding_of(start) {
            _ if is_declared_raw => self.divide(window, output),
            Some(encoding) => Ok(Source::Lines(Lines::new(window.decoded(encoding)))),
            None if !spelling.base64 && sniff::is_raw(start, self.framing()) => {
                self.divide(window, output)
            }
            None => Ok(Source::Lines(Lines::new(window))),
        }
    }

    /// Starts on raw bytes.
    fn divide(&mut self, window: Window, output: &mut Output) -> Result<Source, Stop> {
        let (start, framing) = (window.unread(), self.framing());
        let (is_message, is_array) = (starts_as_message(start), matches!(start, [0x80..=0x9f, ..]));
        let mut sequence = Sequence::new(window);
        let has_items = match framing.division {
            _ if self.gatherer.spelling.whole => false,
            Division::Items => true,
            _ if is_message => false,
            Division::ItemsOrMessage => true,
            Division::ByFirstItem => {
                let is_value =
                    |item: &[u8]| several::is_value_or_bundle(&Record::Bytes(item.into()), framing);
                is_array && sequence.peek(output)?.is_some_and(is_value)
            }
        };
        if has_items {
            return Ok(Source::Items(sequence));
        }
        self.gatherer.ready.extend(sequence.into_one(output)?);
        Ok(Source::Ended)
    }
}

/// Puts the payload in the place of a bundle. An ARI such as `h'9f89..'` stays what it is.
fn unwrap_bundle(entry: Entry, framing: &Framing) -> Entry {
    if entry.fault.is_some() || !bundle::is_in(&entry.record) || framing.is_value(&entry.record) {
        return entry;
    }
    match entry.record.bytes().and_then(|bytes| Ok(Bundle::decode(&bytes)?.payload()?.to_vec())) {
        Ok(payload) => Entry::new(entry.origin, Record::Bytes(payload)),
        Err(fault) => entry.refused(fault),
    }
}
