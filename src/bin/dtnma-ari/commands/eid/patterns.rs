//! `eid pattern` and `eid match`.

use std::ffi::OsString;

use clap::ValueEnum;
use dtnma_ari::eid::{Options, Pattern};

use crate::console::Console;
use crate::fault::Fault;
use crate::input::{self, Forms, Framing, Record, Subject};
use crate::output::Scratch;
use crate::stop::{Status, Stop};
use crate::{eids, hex};

#[derive(clap::Args)]
pub struct Convert {
    /// Patterns as text or hex; without any, the source is read
    #[arg(value_name = "PATTERN")]
    values: Vec<OsString>,
    #[command(flatten)]
    reading: ReadingArgs,
    /// The form to print; by default, the one that was not given
    #[arg(short, long, value_name = "FORM", ignore_case = true)]
    outform: Option<PatternForm>,
}

#[derive(clap::Args)]
pub struct Match {
    /// A pattern such as ipn:0.2.[1-9], as text or hex
    pattern: String,
    /// EIDs as text or hex; without any, the source is read
    #[arg(value_name = "EID")]
    values: Vec<OsString>,
    #[command(flatten)]
    reading: ReadingArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum PatternForm {
    Cborhex,
    Text,
}

#[derive(Clone, Copy, clap::Args)]
struct ReadingArgs {
    /// Take only the draft's patterns, not also ION's ipn:2.*
    #[arg(long)]
    strict: bool,
}

impl ReadingArgs {
    fn read<'a>(self, record: &Record, buffer: &'a mut Vec<u8>) -> Result<Pattern<'a>, Fault> {
        let options = Options::DEFAULT.with_strict(self.strict);
        match text_of(record) {
            Some(text) => Pattern::parse(buffer, text, &options).map_err(Fault::parsing),
            None => Pattern::decode(buffer, &record.bytes()?, &options).map_err(Fault::decoding),
        }
    }
}

/// Each item of a pattern's text has a dot or an asterisk, so none resembles hex.
fn text_of(record: &Record) -> Option<&str> {
    record.text().filter(|line| !hex::resembles(&line[hex::within(line)]))
}

pub fn convert(args: Convert, console: &mut Console) -> Result<(), Stop> {
    let Convert { values, reading, outform } = args;
    let is_value = |record: &Record| reading.read(record, &mut Vec::new()).is_ok();
    let framing = Framing::new(Subject::Eid, Forms::TextHexOrRaw, is_value);
    let (mut buffer, mut scratch) = (Vec::new(), Scratch::default());
    console.open(values, framing)?.run(|record, out| {
        let pattern = reading.read(record, &mut buffer)?;
        match outform.unwrap_or(text_of(record).map_or(PatternForm::Text, |_| PatternForm::Cborhex))
        {
            PatternForm::Text => out.line(&pattern.to_string()),
            PatternForm::Cborhex => {
                let cbor = scratch.fill(|sink| {
                    pattern.encode(sink);
                    Ok(())
                });
                out.hex_line(cbor.map_err(Fault::converting)?);
            }
        }
        Ok(())
    })
}

pub fn select(args: Match, console: &mut Console) -> Result<Status, Stop> {
    let (given, mut buffer) = (Record::Line(args.pattern.trim().into()), Vec::new());
    let pattern = args.reading.read(&given, &mut buffer).map_err(|fault| {
        input::report(&fault, "pattern", &given);
        Stop::Reported
    })?;
    let is_value = |record: &Record| eids::read(record, &mut Vec::new()).is_ok();
    let framing = Framing::new(Subject::Eid, Forms::TextHexOrRaw, is_value);
    let (mut status, mut bytes) = (Status::Negative, Vec::new());
    console.open(args.values, framing)?.run(|record, out| {
        let eid = eids::read(record, &mut bytes)?;
        if pattern.matches(&eid) {
            status = Status::Success;
            match (record.spelling(), eids::text(eid)) {
                (Some((line, _)), _) => out.line(line),
                (None, Ok(text)) => out.line(&text),
                (None, Err(_)) => out.hex_line(&bytes),
            }
        }
        Ok(())
    })?;
    Ok(if console.has_faults() { Status::Trouble } else { status })
}
