//! `explain`: which formats some bytes are valid in, and what each of their fields means.

mod bundle;
mod candidates;
mod formats;
mod items;
mod legacy;
mod listing;

use std::cmp::Reverse;
use std::ffi::OsString;

use dtnma_ari::adm::Names;
use dtnma_ari::amp::Kind;
use dtnma_ari::ari::{self, Options};
use dtnma_ari::cbor::Reader;
use dtnma_ari::{Error, ErrorKind};

use crate::adms::{self, Adms};
use crate::console::Console;
use crate::fault::Fault;
use crate::input::bundle::{self as bundles, Bundle};
use crate::input::{Division, Forms, Framing, Record, Subject};
use crate::output::Answer;
use crate::stop::Stop;
use formats::WireFormat;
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
    formats: Vec<WireFormat>,
    summary: Vec<String>,
    listing: Listing,
}

pub fn run(adms: &Adms, args: Args, console: &mut Console) -> Result<(), Stop> {
    console.show_origins();
    let (names, mut is_first) = (adms.names(), true);
    let is_value = |record: &Record| {
        record.bytes().is_ok_and(|bytes| WireFormat::all().any(|it| it.is_valid(&bytes)))
    };
    let framing = Framing::new(Subject::Any, Forms::HexOrRaw, is_value);
    console.open(args.values, framing.divided(Division::ByFirstItem))?.run(|record, out| {
        let encoded = logged_text(record).map(encode).transpose()?;
        let bytes = encoded.as_deref().map_or_else(|| record.bytes(), |it| Ok(it.into()))?;
        if !std::mem::take(&mut is_first) {
            out.line("");
        }
        if encoded.is_some() {
            out.line("logged as text, so the bytes that were sent may differ from these");
        }
        if !bundles::starts(&bytes) {
            return explain(&bytes, record.legacy_kind(), names, out);
        }
        let bundle = Bundle::decode(&bytes)?;
        bundle::describe(&bundle, out);
        let payload = bundle.payload()?;
        // The whole payload comes as a record of its own, after its last fragment.
        if bundle.fragment.is_some() {
            return Ok(());
        }
        let start = payload.as_ptr().addr() - bytes.as_ptr().addr();
        out.line("its payload:");
        explain(payload, None, names, out).map_err(|fault| fault.in_part_from(start))
    })
}

/// libcace logs most ARIs as text, and not as the bytes that it sends.
fn logged_text(record: &Record) -> Option<&str> {
    record.text().filter(|_| matches!(record, Record::LoggedAri(_)))
}

fn encode(text: &str) -> Result<Vec<u8>, Fault> {
    let (mut buffer, options) = (Vec::new(), &Options::DEFAULT);
    let ari = ari::parse(&mut buffer, text, options).map_err(Fault::parsing)?;
    ari.to_cbor(options).map_err(Fault::converting)
}

fn explain(
    bytes: &[u8],
    logged: Option<Kind>,
    names: Names,
    out: &mut Answer,
) -> Result<(), Fault> {
    let readings = valid_readings(bytes, logged, names);
    if readings.is_empty() {
        return Err(write_likeliest(bytes, logged, names, out));
    }
    for reading in readings {
        out.line(&format!("valid as {}", WireFormat::title(&reading.formats)));
        reading.summary.iter().for_each(|line| out.line(&format!("  {line}")));
        reading.listing.write(bytes, "not shown", out);
    }
    Ok(())
}

/// Drafts and dialects that agree on everything share a reading.
fn valid_readings(bytes: &[u8], logged: Option<Kind>, names: Names) -> Vec<Reading> {
    let mut readings: Vec<Reading> = Vec::new();
    for format in candidates::for_readings(bytes, logged) {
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

/// Shows the format that accounts for most fields before its fault, and gives that fault. Where
/// only parts of an ARI are invalid and bytes follow, it goes on past them.
fn write_likeliest(bytes: &[u8], logged: Option<Kind>, names: Names, out: &mut Answer) -> Fault {
    let mut reader = Reader::new(bytes);
    let is_one_item = reader.skip().is_ok() && reader.rest().is_empty();
    let attempts = candidates::for_faults(bytes, logged).filter_map(|format| {
        let error = format.summarize(bytes, names).err()?;
        let listing = annotate_to_fault(format, bytes, error, names);
        let score = listing
            .weight()
            .saturating_add_signed(format.head_start(is_one_item, listing.fields()));
        (score > 0).then_some((score, format, error, listing))
    });
    let Some((_, format, error, mut listing)) = attempts.min_by_key(|attempt| Reverse(attempt.0))
    else {
        return Fault::in_bytes("no format starts like this", 0);
    };
    let title = WireFormat::title(&[format]);
    out.line(&format!("not valid in any format; most like {title}"));
    let mut faults = format.invalid_parts(bytes);
    if faults.is_empty() || error.offset() + 1 == bytes.len() {
        faults = vec![(error.offset(), error.message().into())];
    } else {
        listing = format.annotate(bytes, bytes.len(), names);
        faults.iter().for_each(|&(offset, _)| listing.mark(offset));
    }
    listing.write(bytes, "not read", out);
    for (offset, cause) in faults {
        out.line(&format!("  fault at byte {offset}: {cause}"));
    }
    Fault::decoding(error)
}

/// Logs cut values short, and a reader gives up at the first head that claims too much. With zeros
/// for the missing end, it goes on through the fields that are there.
fn annotate_to_fault(format: WireFormat, bytes: &[u8], error: Error, names: Names) -> Listing {
    if error.kind() != ErrorKind::Truncated {
        return format.annotate(bytes, error.offset(), names);
    }
    let padded = [bytes, &[0; PADDING]].concat();
    let reach = format.summarize(&padded, names).err().map_or(bytes.len(), |later| later.offset());
    format.annotate(&padded, reach.max(error.offset()).min(bytes.len()), names)
}
