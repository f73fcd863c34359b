//! `eid`: endpoint identifiers in each form, and what kind they are.

use std::ffi::OsString;

use clap::ValueEnum;
use dtnma_ari::Sink;
use dtnma_ari::ipn::{AllocatorClass, Eid, Form, ServiceClass};

use crate::console::Console;
use crate::fault::Fault;
use crate::{Stop, hex, output};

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
    let mut bytes = Vec::new();
    console.each_line(args.values, |line, out| {
        let eid = if line.starts_with(|c: char| c.is_ascii_digit()) && !line.contains('.') {
            Eid::decode(hex::decode(line, &mut bytes)?).map_err(Fault::decoding)?
        } else {
            Eid::parse(line).map_err(Fault::parsing)?
        };
        match args.outform {
            Some(spelling) => output::write_line(&spelling.of(eid)?, out),
            None => describe(eid, out)?,
        }
        Ok(())
    })
}

fn describe(eid: Eid, out: &mut Vec<u8>) -> Result<(), Fault> {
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
    output::write_line(&eid.to_string(), out);
    for (label, fact) in facts.into_iter().chain(limits.map(|it| ("limit", it.message().into()))) {
        output::write_line(&format!("  {label:<14} {fact}"), out);
    }
    Ok(())
}

pub fn kind(eid: Eid) -> String {
    let node = match eid {
        _ if eid.is_null() => return "null endpoint".into(),
        _ if eid.is_local_node() => "the LocalNode",
        _ if eid.is_private_use() => "a Private Use node",
        _ => "a globally unique node",
    };
    format!("{}endpoint of {node}", if eid.is_administrative() { "administrative " } else { "" })
}

pub fn allocator_class(allocator: u32) -> &'static str {
    match AllocatorClass::of(allocator) {
        AllocatorClass::Default => "the Default Allocator",
        AllocatorClass::Assignable => "assigned by expert review",
        AllocatorClass::Example => "for examples",
        AllocatorClass::Experimental => "for experiments",
        _ => "reserved",
    }
}

fn service_class(eid: Eid) -> &'static str {
    match ServiceClass::of(eid.service()) {
        _ if eid.is_null() => "none",
        ServiceClass::Administrative => "the node itself",
        ServiceClass::Private => "for private use",
        ServiceClass::StandardsAction => "assigned by standards action",
        ServiceClass::SpecificationRequired => "assigned given a specification",
        ServiceClass::Example => "for examples",
        _ => "reserved",
    }
}
