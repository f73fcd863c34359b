//! `explain`: which formats some bytes are valid in, and what each of their fields means.

mod bundle;
mod formats;
mod items;
mod legacy;
mod listing;

use std::cmp::Reverse;
use std::ffi::OsString;

use dtnma_ari::adm::Names;
use dtnma_ari::amp::{self, Dialect, Kind};
use dtnma_ari::cbor::Reader;
use dtnma_ari::{Error, ErrorKind};

use crate::adms::{self, Adms};
use crate::console::Console;
use crate::fault::Fault;
use crate::input::bundle::{self as bundles, Bundle};
use crate::input::{Division, Forms, Framing, Record, Subject};
use crate::legacy::reading;
use crate::output::Answer;
use crate::stop::Stop;
use formats::Format;
use listing::Listing;

/// How many zeros stand in for the missing end of a value.
const PADDING: usize = 64 << 10;

#[derive(clap::Args)]
pub struct Args {
    /// Bytes as hex; without any, the source is read
    #[arg(value_name = "HEX")]
    values: Vec<OsString>,
    #[command(flatten)]
    pub adms: adms::Args,
}

/// What the bytes mean in one or more formats.
struct Reading {
    formats: Vec<Format>,
    summary: Vec<String>,
    listing: Listing,
}

pub fn run(adms: &Adms, args: Args, console: &mut Console) -> Result<(), Stop> {
    let (names, mut is_first) = (adms.names(), true);
    let is_value = |record: &Record| {
        let is_valid = |bytes: &[u8]| Format::all().any(|it| it.summarize(bytes, Names::default()).is_ok());
        record.bytes().is_ok_and(|bytes| is_valid(&bytes))
    };
    let framing = Framing::new(Subject::Any, Forms::HexOrRaw, is_value);
    console.open(args.values, framing.divided(Division::ByFirstItem))?.run(|record, out| {
        let bytes = record.bytes()?;
        if !std::mem::take(&mut is_first) {
            out.line("");
        }
        if !bundles::starts(&bytes) {
            return explain(&bytes, record.legacy_kind(), names, out);
        }
        let bundle = Bundle::decode(&bytes)?;
        bundle::describe(&bundle, out);
        let payload = bundle.payload()?;
let start = payload.as_ptr().addr() - bytes.as_ptr().addr();
        out.line("its payload:");
        explain(payload, None, names, out).map_err(|fault| fault.in_part_from(start))
    })
}

/// Where a log says which `kind` of legacy AMP the bytes are, no other format is tried.
fn explain(bytes: &[u8], kind: Option<Kind>, names: Names, out: &mut Answer) -> Result<(), Fault> {
    let is_group = is_shaped_like_group(bytes);
    let is_candidate = |format: &Format| match *format {
        Format::Legacy(other, _) => kind.or(is_group.then_some(Kind::Group)).is_none_or(|it| it == other),
        _ => kind.is_none(),
    };
    let readings = valid_readings(Format::all().filter(is_candidate), bytes, names);
    if readings.is_empty() {
        let is_suspect = |format: &Format| is_candidate(format) && (!is_group || matches!(format, Format::Legacy(..)));
        return Err(write_likeliest(Format::all_for_faults().filter(is_suspect), bytes, names, out));
    }
    for reading in readings {
        out.line(&format!("valid as {}", Format::title(&reading.formats)));
        reading.summary.iter().for_each(|line| out.line(&format!("  {line}")));
        reading.listing.write(bytes, "not shown", out);
    }
    Ok(())
}

fn is_shaped_like_group(bytes: &[u8]) -> bool {
    amp::decode(&mut Vec::new(), Dialect::Ion, Kind::Ari, bytes, &amp::Options::DEFAULT)
        .is_ok_and(|value| reading::is_group_taken_for_ari(value, bytes))
}

/// Drafts and dialects that agree on everything share a reading.
fn valid_readings(formats: impl Iterator<Item = Format>, bytes: &[u8], names: Names) -> Vec<Reading> {
    let mut readings: Vec<Reading> = Vec::new();
    for format in formats {
        let Ok(summary) = format.summarize(bytes, names) else { continue };
        let listing = format.annotate(bytes, bytes.len(), names);
        match readings.last_mut() {
            Some(last)
                if last.formats[0].family() == format.family()
                    && (&last.summary, &last.listing) == (&summary, &listing) =>
            {
                last.formats.push(format);
            }
            _ => readings.push(Reading { formats: vec![format], summary, listing }),
        }
    }
    readings
}

/// Shows the format that accounts for most fields before its fault, and gives that fault.
fn write_likeliest(formats: impl Iterator<Item = Format>, bytes: &[u8], names: Names, out: &mut Answer) -> Fault {
    let mut reader = Reader::new(bytes);
    let is_one_item = reader.skip().is_ok() && reader.rest().is_empty();
    let attempts = formats.filter_map(|format| {
        let error = format.summarize(bytes, names).err()?;
        let listing = annotate_to_fault(format, bytes, error, names);
        let score = listing
            .weight()
            .saturating_add_signed(format.head_start(is_one_item, listing.fields()));
        (score > 0).then_some((score, format, error, listing))
    });
    let Some((_, format, error, listing)) = attempts.min_by_key(|attempt| Reverse(attempt.0))
    else {
        return Fault::in_bytes("no format starts like this", 0);
    };
    let title = Format::title(&[format]);
    out.line(&format!("not valid in any format; most like {title}"));
    listing.write(bytes, "not read", out);
    out.line(&format!("  fault at byte {}: {}", error.offset(), error.message()));
    Fault::decoding(error)
}

/// Logs cut values short, and a reader gives up at the first head that claims too much. With zeros
/// for the missing end, it goes on through the fields that are there.
fn annotate_to_fault(format: Format, bytes: &[u8], error: Error, names: Names) -> Listing {
    if error.kind() != ErrorKind::Truncated {
        return format.annotate(bytes, error.offset(), names);
    }
    let padded = [bytes, &[0; PADDING]].concat();
    let reach = format.summarize(&padded, names).err().map_or(bytes.len(), |later| later.offset());
    format.annotate(&padded, reach.max(error.offset()).min(bytes.len()), names)
}
