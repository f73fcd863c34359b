//! `message decode` and `message encode`: current AMP messages and the sets in them.

use std::ffi::OsString;

use clap::Subcommand;
use dtnma_ari::ari::message::Message;
use dtnma_ari::ari::{Ari, AriBuf, Draft, Options, Primitive, Type, Value};

use crate::adms::{self, Adms};
use crate::aris::paths::{self, Paths};
use crate::aris::reading::{self, AriForm, AriReader};
use crate::aris::{sets, style, writing};
use crate::console::Console;
use crate::fault::Fault;
use crate::input::{Division, Forms, Framing, Record, Subject};
use crate::output::{Answer, Scratch};
use crate::stop::Stop;

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    direction: Direction,
    #[command(flatten)]
    adms: adms::Args,
}

impl Args {
    /// The ADMs that are given before and after the direction.
    pub fn adms(&self) -> [&adms::Args; 2] {
        match &self.direction {
            Direction::Decode(args) => [&self.adms, &args.adms],
            Direction::Encode(args) => [&self.adms, &args.adms],
        }
    }
}

#[derive(Subcommand)]
enum Direction {
    /// Print each set of a message on a line, after the identity of a proxied one
    #[command(after_help = include_str!("help/message.txt"))]
    Decode(Decode),
    /// Make a message of each line's set, or AC of sets
    #[command(after_help = include_str!("help/message.txt"))]
    Encode(Encode),
}

#[derive(clap::Args)]
struct Decode {
    /// Messages as hex; without any, the source is read
    #[arg(value_name = "HEX")]
    values: Vec<OsString>,
    /// Take only what the draft allows, not also what peers send
    #[arg(long)]
    strict: bool,
    /// The form of each set
    #[arg(short, long, value_name = "FORM", default_value = "text", ignore_case = true)]
    outform: AriForm,
    #[command(flatten)]
    paths: paths::Args,
    #[command(flatten)]
    adms: adms::Args,
    #[command(flatten)]
    style: style::Args,
}

#[derive(clap::Args)]
struct Encode {
    /// Sets, or ACs of sets, as text or hex; without any, the source is read
    #[arg(value_name = "ARI")]
    values: Vec<OsString>,
    /// Make the proxied form, for this far end: a URI such as ipn:2.1, or an IDENT reference
    #[arg(long, value_name = "URI", value_parser = identity)]
    identity: Option<AriBuf>,
    #[command(flatten)]
    reading: reading::Args,
    /// The form of each message
    #[arg(short, long, value_name = "FORM", default_value = "cborhex", ignore_case = true)]
    outform: Bytes,
    /// Write the draft's canonical CBOR
    #[arg(long)]
    canonical: bool,
    #[command(flatten)]
    paths: paths::Args,
    #[command(flatten)]
    adms: adms::Args,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Bytes {
    Cborhex,
    Cbor,
}

/// An ARI stands for itself, so that what `decode` prints can be given back.
fn identity(text: &str) -> dtnma_ari::Result<AriBuf> {
    if text.starts_with("ari:") || text.starts_with("//") {
        return AriBuf::parse(text, &Options::DEFAULT);
    }
    AriBuf::untyped(text)
}

pub fn run(adms: &Adms, args: Args, console: &mut Console) -> Result<(), Stop> {
    match args.direction {
        Direction::Decode(args) => decode(adms, args, console),
        Direction::Encode(args) => encode(adms, args, console),
    }
}

fn decode(adms: &Adms, args: Decode, console: &mut Console) -> Result<(), Stop> {
    let mut options = args.style.apply(Options::DEFAULT);
    options.strict = args.strict;
    let (mut paths, mut scratch) = (Paths::new(args.paths, adms), Scratch::default());
    let is_value = |record: &Record| record.bytes().is_ok_and(|it| sets::is_message(&it, &options));
    let framing = Framing::new(Subject::Message, Forms::HexOrRaw, is_value);

    let job = console.open(args.values, framing.divided(Division::ByFirstItem))?;
    writing::check_destination(args.outform, &job.output)?;
    job.run(|record, out| {
        let mut write = |ari: Ari, out: &mut Answer| {
            let options = for_message(ari, options);
            let ari = paths.convert(ari, args.outform, &options, out)?;
            writing::write(ari, args.outform, &options, &mut scratch, out)
        };
        match record {
            Record::LoggedAri(_) => write(logged_set(record, &options)?.as_ari(), out),
            _ => sets::each(&record.bytes()?, &options, out, |_, ari, out| write(ari, out)),
        }
    })
}

/// libcace logs each set of a message by itself.
fn logged_set(record: &Record, options: &Options) -> Result<AriBuf, Fault> {
    match record.text() {
        Some(text) => AriBuf::parse(text, options).map_err(Fault::parsing),
        None => AriBuf::decode(&record.bytes()?, options).map_err(Fault::decoding),
    }
}

/// A set that fits both drafts is of -09, like its message.
fn for_message(ari: Ari, mut options: Options) -> Options {
    options.draft = ari.draft().or(Some(Draft::V09));
    options
}

fn encode(adms: &Adms, args: Encode, console: &mut Console) -> Result<(), Stop> {
    let mut options = args.reading.options();
    options.canonical = args.canonical;
    options.draft = options.draft.or(Some(Draft::V09));
    let mut reader = AriReader::new(&args.reading, args.values.is_empty());
    let (mut paths, mut scratch) = (Paths::new(args.paths, adms), Scratch::default());
    let form = if let Bytes::Cbor = args.outform { AriForm::Cbor } else { AriForm::Cborhex };

    let job = console.open(args.values, args.reading.framing())?;
    writing::check_destination(form, &job.output)?;
    let identity = match &args.identity {
        Some(given) => paths
            .convert(given.as_ari(), form, &options, &mut Default::default())
            .map(AriBuf::from)
            .map(Some),
        None => Ok(None),
    };
    let identity =
        identity.map_err(|fault| Stop::failure(format!("--identity: {}", fault.cause)))?;
    job.run(|record, out| {
        let sets = paths.convert(reader.read(record)?.0, form, &options, out)?;
        let message = Message { identity: identity.as_ref().map(AriBuf::as_ari), sets };
        let bytes = scratch.fill(|sink| message.encode(&options, sink)).map_err(|error| {
            hint_for(sets).into_iter().fold(Fault::converting(error), Fault::with_hint)
        })?;
        writing::write_in(form, bytes, out);
        Ok(())
    })
}

/// What to do with a value that was given in place of a set.
fn hint_for(given: Ari) -> Option<&'static str> {
    let is_call = |ari: Ari| {
        matches!(ari.reference().and_then(|it| it.object_type()), Some(Type::CTRL | Type::CONST))
    };
    let has_call = match given.value() {
        Value::Ac(mut items) => items.any(is_call),
        _ => is_call(given),
    };
    match given.primitive() {
        Some(Primitive::Text(_)) => Some("a proxy's far end is given with --identity"),
        _ => has_call.then_some("put calls in a set, as in /EXECSET/n=1;(CALL,CALL)"),
    }
}
