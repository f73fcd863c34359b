//! `show`: any value or message as a tree for people.

use std::ffi::OsString;

use dtnma_ari::ErrorKind;
use dtnma_ari::adm::Names;
use dtnma_ari::amp::{Dialect, Kind};
use dtnma_ari::ari::{self, Ari, Value};

use crate::adms::{self, Adms};
use crate::aris::reading::{self, AriReader};
use crate::console::Console;
use crate::fault::Fault;
use crate::input::Record;
use crate::legacy::{self, dialects, tree};
use crate::output::Answer;
use crate::stop::Stop;

#[derive(clap::Args)]
#[group(id = "show")]
pub struct Args {
    /// ARIs or messages, as text or hex; without any, the source is read
    #[arg(value_name = "VALUE", allow_negative_numbers = true)]
    values: Vec<OsString>,
    #[command(flatten)]
    reading: reading::Args,
    /// Read legacy AMP in this dialect
    #[arg(long, conflicts_with = "reading", ignore_case = true, value_parser = dialects::parser())]
    dialect: Option<Dialect>,
    #[command(flatten)]
    pub adms: adms::Args,
}

pub fn run(adms: &Adms, mut args: Args, console: &mut Console) -> Result<(), Stop> {
    console.show_origins();
    if let Some(dialect) = args.dialect {
        let job = console.open(args.values, legacy::reading::framing(dialect, adms.names()))?;
        return job.run(|record, out| show_legacy(adms, dialect, record, out));
    }
    args.reading.keeps_invalid = true;
    let mut reader = AriReader::new(&args.reading, args.values.is_empty());
    let framing = args.reading.framing_with_messages().with_legacy(|it| is_legacy(adms, it));
    console.open(args.values, framing)?.run(|record, out| {
        if record.legacy_kind().is_some() {
            reader.expect_log();
        }
        if is_legacy(adms, record) {
            return show_legacy(adms, Dialect::Ion, record, out);
        }
        reader.read_each(record, out, |ari, out| {
            show(adms.names(), ari, out);
            Ok(())
        })
    })
}

fn show(names: Names, ari: Ari, out: &mut Answer) {
    if let Value::RptSet(set) = ari.value() {
        let refusals = set.reports().filter_map(|report| names.labels(&report).err());
        let misfits = refusals.filter(|cause| cause.kind() == ErrorKind::Invalid);
        misfits.for_each(|cause| out.warn(format_args!("{cause}, so they have no names")));
    }
    out.raw(names.show(ari).to_string().as_bytes());
}

/// Whether a record is legacy AMP like all the ADMs, or can only be a legacy group.
fn is_legacy(adms: &Adms, record: &Record) -> bool {
    let reads_in =
        |dialect| legacy::reading::read(&mut Vec::new(), dialect, record, adms.names()).is_ok();
    record.legacy_kind().is_some()
        || adms.implied_dialect().is_some_and(reads_in)
        || record.bytes().is_ok_and(|bytes| {
            let is_ari = ari::decode(&mut Vec::new(), &bytes, &ari::Options::DEFAULT).is_ok();
            (!is_ari || legacy::reading::is_shaped_like_dated_group(&bytes))
                && legacy::reading::is_valid(Dialect::Ion, Kind::Group, &bytes)
        })
}

fn show_legacy(
    adms: &Adms,
    dialect: Dialect,
    record: &Record,
    out: &mut Answer,
) -> Result<(), Fault> {
    let mut buffer = Vec::new();
    let value = legacy::reading::read(&mut buffer, dialect, record, adms.names())?;
    adms.warn_of_legacy(value, dialect, out);
    tree::write(value, dialect, adms.names(), out).map_err(Fault::converting)
}
