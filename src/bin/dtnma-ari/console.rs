//! The loop that every subcommand runs: read a record, answer it, and report it if it is bad.

use std::ffi::OsString;

use crate::fault::Fault;
use crate::input::{self, Framing, Input, Record};
use crate::output::{Answer, Output, log};
use crate::stop::Stop;
use crate::streams::{Streams, is_standard_stream};

pub struct Console {
    streams: Streams,
    has_faults: bool,
}

/// The input and the output, once they are open.
pub struct Job<'s> {
    input: Input,
    pub output: Output,
    streams: &'s Streams,
    has_faults: &'s mut bool,
}

impl Console {
    pub fn new(streams: Streams) -> Self {
        Self { streams, has_faults: false }
    }

    /// Whether any record was refused.
    pub fn has_faults(&self) -> bool {
        self.has_faults
    }

    /// Starts on `arguments`, or on the source if there are none. This empties the destination, so
    /// all else that can fail comes first.
    pub fn open(&mut self, arguments: Vec<OsString>, framing: Framing) -> Result<Job<'_>, Stop> {
        let Streams { source, dest } = &self.streams;
        let input = match (arguments.is_empty() || arguments == ["-"], is_standard_stream(source)) {
            (true, _) if self.streams.are_one_file() => {
                return Err(Stop::failure("one file is both source and destination"));
            }
            (true, _) => Input::open(source, framing)?,
            (false, false) => return Err(Stop::failure("give arguments or --source, not both")),
            (false, true) if framing == Framing::Items => {
                return Err(Stop::failure("raw CBOR cannot be an argument; use --inform cborhex"));
            }
            (false, true) => Input::of_arguments(arguments),
        };
        let output = Output::open(dest)?;
        Ok(Job { input, output, streams: &self.streams, has_faults: &mut self.has_faults })
    }

    /// Answers every line.
    pub fn each_line(
        &mut self,
        arguments: Vec<OsString>,
        mut answer: impl FnMut(&str, &mut Answer) -> Result<(), Fault>,
    ) -> Result<(), Stop> {
        self.open(arguments, Framing::Lines)?.run(|record, out| match record {
            Record::Line(line) => answer(line, out),
            Record::Item(_) => unreachable!("lines were asked for"),
        })
    }
}

impl Job<'_> {
    /// Answers every record.
    pub fn run(
        mut self,
        mut answer: impl FnMut(Record, &mut Answer) -> Result<(), Fault>,
    ) -> Result<(), Stop> {
        while self.step(&mut answer)? {}
        self.output.flush()
    }

    /// Answers the next record, and says whether there was one.
    pub fn step(
        &mut self,
        answer: impl FnOnce(Record, &mut Answer) -> Result<(), Fault>,
    ) -> Result<bool, Stop> {
        let Some(entry) = self.input.next(&mut self.output)? else { return Ok(false) };
        let outcome = match entry.fault {
            Some(fault) => Err(fault),
            None => answer(entry.record, &mut self.output.pending),
        };
        for warning in self.output.pending.take_warnings() {
            self.output.flush()?;
            log::warning(format_args!("{}: {warning}", entry.origin));
        }
        if let Err(fault) = outcome {
            *self.has_faults = true;
            // On a terminal, the report stands between the answers to its neighbours.
            self.output.flush()?;
            input::report(&fault, entry.origin, entry.record);
            // While all lines are bad, no write of a result can find that the reader has gone.
            if log::is_pipe_closed() && self.streams.is_dest_standard_error() {
                return Err(Stop::ClosedPipe);
            }
        }
        self.output.flush_if_full().map(|()| true)
    }
}
