//! What the parts of legacy AMP are called, for people.

use dtnma_ari::Date;
use dtnma_ari::adm::{LegacyObject, Names};
use dtnma_ari::amp::{AdmObject, Dialect, Flags, Kind, Opcode, Time};
use dtnma_ari::ari::Id;

use crate::hex;

pub const FLAGS: [(Flags, &str); 3] =
    [(Flags::ACK, "ack"), (Flags::NACK, "nack"), (Flags::ACL, "acl")];
/// The two bits of a message's header that have no meaning lie this far up.
pub const RESERVED_SHIFT: u8 = 6;

const SECONDS_PER_DAY: u64 = 86_400;

pub fn kind(kind: Kind) -> &'static str {
    match kind {
        Kind::Group => "group",
        Kind::Message => "message",
        Kind::Ari => "ari",
        Kind::Tnv => "tnv",
        Kind::Tnvc => "tnvc",
        Kind::Ac => "ac",
        Kind::Expr => "expr",
        Kind::Rpt => "rpt",
        Kind::Tbl => "tbl",
        Kind::Rptt => "rptt",
        Kind::Mac => "mac",
        Kind::Var => "var",
        Kind::Sbr => "sbr",
        Kind::Tbr => "tbr",
    }
}

pub fn opcode(opcode: Opcode) -> &'static str {
    match opcode {
        Opcode::RegisterAgent => "register_agent",
        Opcode::ReportSet => "report_set",
        Opcode::PerformControl => "perform_control",
        Opcode::TableSet => "table_set",
    }
}

/// `, ack, acl`, or nothing.
pub fn flags(flags: Flags) -> String {
    let set = FLAGS.into_iter().filter(|&(flag, _)| flags.contains(flag));
    let mut text: String = set.flat_map(|(_, name)| [", ", name]).collect();
    if flags.bits() >> RESERVED_SHIFT != 0 {
        text += ", reserved bits set";
    }
    text
}

/// A Unix time in UTC, up to its seconds.
pub fn date_and_time(unix: u64) -> Option<String> {
    let date = Date::from_unix_days((unix / SECONDS_PER_DAY) as i64)?;
    let (hour, minute, second) = (unix / 3600 % 24, unix / 60 % 60, unix % 60);
    Some(format!("{date}T{hour:02}:{minute:02}:{second:02}"))
}

/// A date in UTC, or `+5s` for a relative time.
pub fn time(time: Time) -> String {
    if let Some(seconds) = time.relative_seconds() {
        return format!("+{seconds}s");
    }
    let date = time.to_unix(0).ok().and_then(date_and_time).map(|text| text + "Z");
    let since_2000 = || time.to_wire(Dialect::Draft08).unwrap_or_default();
    date.unwrap_or_else(|| format!("{}s after 2000-01-01", since_2000()))
}

/// Text in quotes, and other bytes in hex.
pub fn string(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => serde_json::Value::from(text).to_string(),
        Err(_) => format!("h'{}'", hex::lower(bytes)),
    }
}

/// What the ADMs say of an object.
pub fn declaration(names: Names<'_>, place: AdmObject) -> Option<LegacyObject<'_>> {
    let adm = names.legacy_adm(Id::Number(place.adm.try_into().ok()?)).ok()?;
    adm.object(place.collection as u8, Id::Number(place.position.try_into().ok()?)).ok()
}
