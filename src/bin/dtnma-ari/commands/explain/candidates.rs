//! Which formats are worth showing for some bytes. `logged` is the kind that a log gives them.

use dtnma_ari::amp::{self, Amp, Dialect, Kind, Value};

use super::formats::WireFormat;
use crate::legacy::reading::{self, LEAST_TIME};

/// The dialects of today. The older ones share most of their bytes with these.
const CURRENT: [Dialect; 2] = [Dialect::Ion, Dialect::Draft08];
/// Fewer bytes are something in an older dialect by chance.
const SHORTEST_TELLING: usize = 4;

pub fn for_readings(bytes: &[u8], logged: Option<Kind>) -> impl Iterator<Item = WireFormat> {
    let (is_group, is_dated_group) = (is_group(bytes), reading::is_shaped_like_dated_group(bytes));
    let fits = move |format: &WireFormat| match (*format, logged) {
        (WireFormat::Legacy(kind, _), Some(logged)) => kind == logged,
        (_, Some(_)) => false,
        (WireFormat::Legacy(Kind::Ari, _), None) => !is_group,
        (WireFormat::Ari(_), None) => !is_dated_group,
        _ => true,
    };
    let is_known =
        WireFormat::all().filter(fits).any(|format| !is_older(format) && format.is_valid(bytes));
    WireFormat::all().filter(fits).filter(move |&format| match format {
        WireFormat::Legacy(kind, dialect) if is_older(format) && is_known => {
            adds_to_current(bytes, kind, dialect)
        }
        _ => true,
    })
}

pub fn for_faults(bytes: &[u8], logged: Option<Kind>) -> impl Iterator<Item = WireFormat> {
    let kind = logged.or(is_group(bytes).then_some(Kind::Group));
    WireFormat::all_for_faults().filter(move |format| {
        kind.is_none_or(|kind| matches!(*format, WireFormat::Legacy(other, _) if other == kind))
    })
}

/// A current ARI such as `/BYTESTR/h'00'` has the shape of a group too.
fn is_group(bytes: &[u8]) -> bool {
    reading::is_shaped_like_dated_group(bytes)
        || reading::is_shaped_like_group(bytes) && !WireFormat::Ari(None).is_valid(bytes)
}

fn is_older(format: WireFormat) -> bool {
    matches!(format, WireFormat::Legacy(_, dialect) if !CURRENT.contains(&dialect))
}

/// Whether an older dialect's reading says something beside those of the current formats.
fn adds_to_current(bytes: &[u8], kind: Kind, dialect: Dialect) -> bool {
    if dialect == Dialect::DtnmaTools1 {
        let mut buffer = Vec::new();
        let as_ion = amp::decode(&mut buffer, Dialect::Ion, kind, bytes, &amp::Options::DEFAULT);
        if as_ion.is_ok_and(has_report_years_ahead) {
            return true;
        }
    }
    bytes.len() >= SHORTEST_TELLING
        && !CURRENT.iter().any(|&it| WireFormat::Legacy(kind, it).is_valid(bytes))
}

/// dtnma-tools 1 counts from 2017, so to ION the time of its report looks like a long delay.
fn has_report_years_ahead(value: Amp) -> bool {
    match value.value() {
        Value::Rpt(report) => {
            report.time.and_then(|time| time.relative_seconds()) >= Some(LEAST_TIME)
        }
        Value::Group(_) | Value::Message(_) => value.items().any(has_report_years_ahead),
        _ => false,
    }
}
