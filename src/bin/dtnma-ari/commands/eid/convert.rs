//! `eid` by itself: endpoint identifiers in each form, and what kind they are.

use std::ffi::OsString;

use clap::ValueEnum;
use dtnma_ari::Sink;
use dtnma_ari::eid::Eid;
use dtnma_ari::ipn::{self, Form};

use crate::console::Console;
use crate::eids::{self, allocator_class, dtn_kind, kind, service_class};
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
    pub outform: Option<EidForm>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum EidForm {
    #[value(alias = "uri")]
    Text,
    #[value(alias = "cborhex")]
    Recommended,
    TwoElement,
    ThreeElement,
}

impl EidForm {
    fn of(self, eid: Eid) -> Result<String, Fault> {
        let form = match self {
            Self::Text => return eids::text(eid),
            Self::Recommended => Form::Recommended,
            Self::TwoElement => Form::TwoElement,
            Self::ThreeElement => Form::ThreeElement,
        };
        let eid = match (eid, form) {
            (Eid::Ipn(none), Form::Recommended) if none.form() == Form::DtnNone => eid,
            (Eid::Ipn(eid), _) => eid.with_form(form).map_err(Fault::converting)?.into(),
            (_, Form::Recommended) => eid,
            _ => return Err(Fault::whole("only an ipn EID has two or three elements")),
        };
        Ok(hex::upper(&Sink::collect(|sink| eid.encode(sink)).map_err(Fault::converting)?))
    }
}

pub fn run(args: Args, console: &mut Console) -> Result<(), Stop> {
    let is_value = |record: &Record| read(record, &mut Vec::new()).is_ok();
    let framing = Framing::new(Subject::Eid, Forms::TextHexOrRaw, is_value);
    console.open(args.values, framing)?.run(|record, out| {
        let mut bytes = Vec::new();
        let eid = read(record, &mut bytes)?;
        match args.outform {
            Some(spelling) => out.line(&spelling.of(eid)?),
            None => describe(eid, out)?,
        }
        Ok(())
    })
}

/// An EID of an unknown scheme has only the form that it came in, so it is refused.
fn read<'a>(record: &'a Record, bytes: &'a mut Vec<u8>) -> Result<Eid<'a>, Fault> {
    const UNKNOWN_SCHEME: &str = "EID is not of the ipn scheme or the dtn scheme";

    match eids::read(record, bytes)? {
        Eid::OtherText { .. } => Err(Fault::in_text(UNKNOWN_SCHEME, 0)),
        Eid::OtherCbor { .. } => Err(Fault::in_bytes(UNKNOWN_SCHEME, 0)),
        eid => Ok(eid),
    }
}

fn describe(eid: Eid, out: &mut Answer) -> Result<(), Fault> {
    let facts = match eid {
        Eid::Ipn(eid) => ipn_facts(eid)?,
        Eid::Dtn { part, .. } => {
            let (node, demux) = eids::node_and_demux(part.as_str());
            vec![
                ("kind", dtn_kind(demux).into()),
                ("node", node.into()),
                ("demux", demux.into()),
                ("recommended", EidForm::Recommended.of(eid)?),
            ]
        }
        _ => Vec::new(),
    };
    out.line(&eids::text(eid)?);
    for (caption, fact) in facts.iter().filter(|(_, fact)| !fact.is_empty()) {
        out.line(&format!("  {caption:<14} {fact}"));
    }
    Ok(())
}

fn ipn_facts(eid: ipn::Eid) -> Result<Vec<(&'static str, String)>, Fault> {
    let facts = [
        ("kind", kind(eid)),
        ("allocator", format!("{}, {}", eid.allocator(), allocator_class(eid.allocator()))),
        ("node", eid.node().to_string()),
        ("service", format!("{}, {}", eid.service(), service_class(eid))),
        ("recommended", EidForm::Recommended.of(eid.into())?),
        ("two-element", EidForm::TwoElement.of(eid.into())?),
        ("three-element", EidForm::ThreeElement.of(eid.into())?),
    ];
    let checks = [eid.check_leaves_domain(), eid.check_bpv6()];
    let limits = checks.into_iter().filter_map(Result::err);
    Ok(facts.into_iter().chain(limits.map(|it| ("limit", it.message().into()))).collect())
}
