//! The input that all subcommands share: whatever people paste and their tools write, as records.

pub mod base64;
pub mod bundle;
mod capture;
mod dump;
mod dump_row;
pub mod excerpt;
mod folding;
mod framing;
mod gather;
mod json_text;
pub mod likeness;
mod line;
mod lines;
mod logs;
mod payloads;
mod provenance;
mod reassembly;
mod record;
mod sequence;
mod several;
mod sniff;
mod source_code;
mod table;
mod unicode;
mod version_6;
mod window;

use std::ffi::OsString;
use std::iter::Zip;
use std::ops::RangeFrom;
use std::path::Path;
use std::{mem, vec};

use crate::fault::Fault;
use crate::output::{Output, log};
use crate::stop::Stop;
use capture::Capture;
pub use excerpt::report;
pub use framing::{Division, Forms, Framing, Spelling, Subject};
use gather::Gatherer;
use lines::Lines;
use payloads::Payloads;
pub use provenance::{Provenance, Time};
pub use record::{Entry, Origin, Record};
use sequence::Sequence;
pub use sniff::starts_as_message;
pub use window::Window;

enum Stream {
    Arguments(Zip<RangeFrom<u64>, vec::IntoIter<OsString>>),
    /// Nothing has been read yet.
    Fresh(Window),
    Lines(Lines),
    Items(Sequence),
    Packets(Box<Capture>),
    Ended,
}

pub struct Input<'a> {
    stream: Stream,
    gatherer: Gatherer<'a>,
    payloads: Payloads,
    has_ended: bool,
}

/// What a log or a capture has beside its values.
pub enum Skipped {
    Lines(u64),
    Packets(u64),
}

impl<'a> Input<'a> {
    pub fn of_stream(window: Window, framing: Framing<'a>, spelling: Spelling) -> Self {
        let gatherer = Gatherer::new(framing, spelling, window.is_terminal);
        Self::new(Stream::Fresh(window), gatherer)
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
        let stream = Stream::Arguments((1..).zip(arguments));
        Self::new(stream, Gatherer::new(framing, spelling, false))
    }

    fn new(stream: Stream, gatherer: Gatherer<'a>) -> Self {
        Self { stream, gatherer, payloads: Payloads::default(), has_ended: false }
    }

    /// What has been skipped, unless the input is nothing but values.
    pub fn skipped(&self) -> Option<Skipped> {
        match (&self.stream, self.gatherer.sieve.skipped()) {
            (Stream::Packets(capture), _) => {
                Some(Skipped::Packets(capture.skipped + self.payloads.skipped))
            }
            (Stream::Arguments(_), Some(0)) => None,
            (_, lines) => lines.map(Skipped::Lines),
        }
    }

    pub fn framing(&self) -> &Framing<'a> {
        &self.gatherer.framing
    }

    /// The next record. `output` is flushed before any wait for it.
    pub fn next(&mut self, output: &mut Output) -> Result<Option<Entry>, Stop> {
        while self.payloads.ready.is_empty() {
            if let Some(entry) = self.gatherer.ready.pop_front() {
                self.payloads.feed(entry, &self.gatherer.framing);
            } else if self.has_ended {
                self.payloads.finish();
                break;
            } else if self.read_on(output)?.is_none() {
                self.has_ended = true;
                self.gatherer.finish();
            }
        }
        Ok(self.payloads.ready.pop_front())
    }

    /// Takes one step through the stream, unless that has ended.
    fn read_on(&mut self, output: &mut Output) -> Result<Option<()>, Stop> {
        let gatherer = &mut self.gatherer;
        Ok(match &mut self.stream {
            Stream::Arguments(rest) => rest.next().map(|(number, argument)| {
                gatherer.feed_argument(Origin::Argument(number), argument.as_encoded_bytes());
            }),
            Stream::Lines(lines)
                if gatherer.sieve.is_urgent(&gatherer.framing) && lines.may_wait() =>
            {
                gatherer.release();
                Some(())
            }
            Stream::Lines(lines) => lines.next(output)?.map(|line| gatherer.feed(line)),
            Stream::Packets(capture) => (capture.next(&gatherer.framing, output)?)
                .map(|entries| entries.into_iter().for_each(|entry| gatherer.push(entry))),
            Stream::Items(items) => items.next(output)?.map(|item| gatherer.ready.push_back(item)),
            Stream::Fresh(window) => {
                let window = mem::take(window);
                self.stream = self.look_at(window, output)?;
                Some(())
            }
            Stream::Ended => None,
        })
    }

    /// Tells from its start how a stream is to be read.
    fn look_at(&mut self, mut window: Window, output: &mut Output) -> Result<Stream, Stop> {
        let (forms, spelling) = (self.framing().forms, self.gatherer.spelling);
        let is_declared_raw = spelling.raw || forms == Forms::Raw && !spelling.base64;
        while window.fill(output)? && !is_declared_raw && !sniff::is_enough(window.unread()) {}
        let start = window.unread();
        if sniff::is_capture(start) && !forms.has_bytes() {
            let name = window.name;
            return Err(Stop::failure(format!("{name} is a packet capture, but this reads text")));
        }
        if sniff::is_capture(start) {
            return Ok(Stream::Packets(Box::new(Capture::open(window, output)?)));
        }
        if let Some(program) = sniff::compressor(start) {
            let name = window.name;
            return Err(Stop::failure(format!(
                "{name} is compressed; feed it in with: {program} -dc FILE | dtnma-ari ..."
            )));
        }
        if version_6::starts(start) {
            let fault = Fault::whole(version_6::NOT_READ);
            self.gatherer.ready.push_back(Entry::unread(Origin::Input, start, fault));
            return Ok(Stream::Ended);
        }
        match unicode::wide_encoding_of(start) {
            _ if is_declared_raw => self.divide(window, output),
            Some(encoding) => Ok(Stream::Lines(Lines::new(window.decoded(encoding)))),
            None if !spelling.base64 && sniff::is_raw(start, self.framing()) => {
                self.divide(window, output)
            }
            None => Ok(Stream::Lines(Lines::new(window))),
        }
    }

    /// Starts on raw bytes.
    fn divide(&mut self, window: Window, output: &mut Output) -> Result<Stream, Stop> {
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
            return Ok(Stream::Items(sequence));
        }
        self.gatherer.ready.extend(sequence.into_one(output)?);
        Ok(Stream::Ended)
    }
}
