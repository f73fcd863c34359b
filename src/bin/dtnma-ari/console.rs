//! The loop that every subcommand runs: read a record, answer it, and report it if it is bad.

use std::ffi::OsString;
use std::path::Path;

use crate::doubts::Doubts;
use crate::fault::Fault;
use crate::input::{self, Forms, Framing, Input, Record, Skipped, Spelling, Window};
use crate::output::{Answer, Output, counted, log};
use crate::stop::Stop;
use crate::streams::{Streams, is_standard_stream};
use crate::{advice, heading};

pub struct Console {
    streams: Streams,
    spelling: Spelling,
    has_faults: bool,
}

/// The input and the output, once they are open.
pub struct Job<'a> {
    input: Input<'a>,
    pub output: Output,
    console: &'a mut Console,
    doubts: Doubts,
    /// How many records were answered, and how many had faults.
    read: u64,
    refused: u64,
}

impl Console {
    pub fn new(streams: Streams, spelling: Spelling) -> Self {
        Self { streams, spelling, has_faults: false }
    }

    /// Whether any record was refused.
    pub fn has_faults(&self) -> bool {
        self.has_faults
    }

    /// Heads each answer with where its value came from, as `--origin` does.
    pub fn show_origins(&mut self) {
        self.streams.origin = true;
    }

    pub fn dest(&self) -> &Path {
        &self.streams.dest
    }

    /// Opens the destination, and empties it.
    pub fn output(&self) -> Result<Output, Stop> {
        Output::open(&self.streams.dest)
    }

    /// Starts on `arguments`, or on the source if there are none. This empties the destination, so
    /// all else that can fail comes first.
    pub fn open<'a>(
        &'a mut self,
        arguments: Vec<OsString>,
        framing: Framing<'a>,
    ) -> Result<Job<'a>, Stop> {
        let (source, spelling) = (&self.streams.source, self.spelling);
        if (spelling.base64 || spelling.raw) && !framing.forms.has_bytes() {
            return Err(Stop::failure("--base64 and --raw are for bytes, but this reads text"));
        }
        let input = match (arguments.is_empty() || arguments == ["-"], is_standard_stream(source)) {
            (true, _) if self.streams.are_one_file() => {
                return Err(Stop::failure("one file is both source and destination"));
            }
            (true, _) => Input::of_stream(Window::open(source)?, framing, spelling),
            (false, false) => return Err(Stop::failure("give arguments or --source, not both")),
            (false, true) if spelling.raw => {
                return Err(Stop::failure("raw bytes cannot be an argument; give them as hex"));
            }
            (false, true) if framing.forms == Forms::Raw && !spelling.base64 => {
                return Err(Stop::failure("raw CBOR cannot be an argument; use --inform cborhex"));
            }
            (false, true) => Input::of_arguments(arguments, framing, spelling),
        };
        let mut output = self.output()?;
        output.has_headings = self.streams.origin;
        Ok(Job { input, output, console: self, doubts: Doubts::default(), read: 0, refused: 0 })
    }
}

impl Job<'_> {
    /// Answers every record.
    pub fn run(
        mut self,
        mut answer: impl FnMut(&Record, &mut Answer) -> Result<(), Fault>,
    ) -> Result<(), Stop> {
        while self.step(&mut answer)? {}
        self.output.flush()
    }

    /// Answers the next record, and says whether there was one.
    pub fn step(
        &mut self,
        answer: impl FnOnce(&Record, &mut Answer) -> Result<(), Fault>,
    ) -> Result<bool, Stop> {
        let Some(mut entry) = self.input.next(&mut self.output)? else {
            return self.close().map(|()| false);
        };
        let heading = self.output.has_headings.then(|| heading::of(&entry.provenance)).flatten();
        let (out, framing) = (&mut self.output.pending, self.input.framing());
        let outcome = match entry.fault.take() {
            Some(fault) => Err(fault),
            None => out.under(heading, |out| answer(&entry.record, out)),
        };
        let doubts = self.doubts.after(&entry, framing);
        if let Err(fault) = outcome {
            out.refuse(advice::add(fault, &entry, framing));
        }
        let (warnings, faults) = out.take_remarks();
        *(if faults.is_empty() { &mut self.read } else { &mut self.refused }) += 1;
        if doubts.is_empty() && warnings.is_empty() && faults.is_empty() {
            return self.output.flush_if_full().map(|()| true);
        }
        self.console.has_faults |= !faults.is_empty();
        // On a terminal, the remarks stand between the answers to their neighbours.
        self.output.flush()?;
        doubts.iter().for_each(log::warning);
        warnings.iter().for_each(|it| log::warning(format_args!("{}: {it}", entry.origin)));
        faults.iter().for_each(|fault| input::report(fault, entry.origin, &entry.record));
        // While all lines are bad, no write of a result can find that the reader has gone.
        if log::is_pipe_closed() && self.console.streams.is_dest_standard_error() {
            return Err(Stop::ClosedPipe);
        }
        Ok(true)
    }

    /// Accounts for a log or a capture.
    fn close(&mut self) -> Result<(), Stop> {
        let skipped = match self.input.skipped() {
            Some(Skipped::Lines(count)) => counted(count, "line"),
            Some(Skipped::Packets(count)) => counted(count, "packet"),
            None => return Ok(()),
        };
        let refused =
            if self.refused == 0 { String::new() } else { format!(", {} refused", self.refused) };
        self.output.flush()?;
        log::note(format_args!("{} read{refused}, {skipped} skipped", counted(self.read, "value")));
        Ok(())
    }
}
