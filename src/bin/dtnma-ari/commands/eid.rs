//! `eid`: endpoint identifiers in each form, and what kind they are.

use std::ffi::OsString;

use clap::ValueEnum;
use dtnma_ari::Sink;
use dtnma_ari::ipn::{Eid, Form};

use crate::console::Console;
use crate::eids::{allocator_class, kind, service_class};
use crate::fault::Fault;
use crate::hex;
use crate::input::{Forms, Framing, Record, Subject};
use crate::output::Answer;
use crate::stop::Stop;

#[derive(clap::Args)]
pub struct Args {
    /// EIDs as text or hex; without any, the source is read
    #[arg(value_name = "EID")]
    values: Vec<OsString>,
    /// Print only this form, one line for each EID
    #[arg(short, long, value_name = "FORM")]
    outform: Option<Spelling>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Spelling {
    #[value(alias = "uri")]
    Text,
    #[value(alias = "cborhex")]
    Recommended,
    TwoElement,
    ThreeElement,
}

impl Spelling {
    fn of(self, eid: Eid) -> Result<String, Fault> {
        let form = match self {
            Self::Text => return Ok(eid.to_string()),
            Self::Recommended if eid.form() == Form::DtnNone => Form::DtnNone,
            Self::Recommended => Form::Recommended,
            Self::TwoElement => Form::TwoElement,
            Self::ThreeElement => Form::ThreeElement,
        };
        let mut bytes = [0; Eid::MAX_CBOR_LEN];
        let mut sink = Sink::new(&mut bytes);
        eid.with_form(form).map_err(Fault::converting)?.encode(&mut sink);
        Ok(hex::upper(sink.into_written().unwrap_or_default()))
    }
}

pub fn run(args: Args, console: &mut Console) -> Result<(), Stop> {
    let framing = Framing::new(Subject::Eid, Forms::TextHexOrRaw, |record| read(record).is_ok());
    console.open(args.values, framing)?.run(|record, out| {
        let eid = read(record)?;
        match args.outform {
            Some(spelling) => out.line(&spelling.of(eid)?),
            None => describe(eid, out)?,
        }
        Ok(())
    })
}

fn read(record: &Record) -> Result<Eid, Fault> {
    let is_hex = |line: &str| {
        line[hex::within(line)].starts_with(|c: char| c.is_ascii_digit()) && !line.contains('.')
    };
    match record.text().filter(|line| !is_hex(line)) {
        Some(text) => Eid::parse(text).map_err(Fault::parsing),
        None => Eid::decode(&record.bytes()?).map_err(Fault::decoding),
    }
}

fn describe(eid: Eid, out: &mut Answer) -> Result<(), Fault> {
    let facts = [
        ("kind", kind(eid)),
        ("allocator", format!("{}, {}", eid.allocator(), allocator_class(eid.allocator()))),
        ("node", eid.node().to_string()),
        ("service", format!("{}, {}", eid.service(), service_class(eid))),
        ("recommended", Spelling::Recommended.of(eid)?),
        ("two-element", Spelling::TwoElement.of(eid)?),
        ("three-element", Spelling::ThreeElement.of(eid)?),
    ];
    let checks = [eid.check_leaves_domain(), eid.check_bpv6()];
    let limits = checks.into_iter().filter_map(Result::err);
    out.line(&eid.to_string());
    for (label, fact) in facts.into_iter().chain(limits.map(|it| ("limit", it.message().into()))) {
        out.line(&format!("  {label:<14} {fact}"));
    }
    Ok(())
}
