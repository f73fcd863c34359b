//! What a user probably meant: another subcommand, another spelling, or a longer value.

use std::fmt;

use dtnma_ari::amp::{self, Dialect, Kind};
use dtnma_ari::ari::{self, Options, message};
use dtnma_ari::eid::Eid;

use crate::fault::{Fault, Spot};
use crate::input::likeness::is_id;
use crate::input::{Entry, Forms, Framing, Origin, Record, Subject, base64, bundle};
use crate::legacy::{dialects, reading, words};
use crate::{eids, hex};

const GOES_ON: &str = "if it goes on in the next line, give --whole";
const CURLY_QUOTES: [char; 6] = ['‘', '’', '‚', '“', '”', '„'];

/// A format that some input is in, and the command that reads it.
pub struct Recognition {
    subject: Subject,
    what: String,
    command: String,
}

impl Recognition {
    fn new(subject: Subject, what: impl Into<String>, arguments: &str) -> Option<Self> {
        let command = format!("dtnma-ari {arguments}").trim_end().into();
        Some(Self { subject, what: what.into(), command })
    }

    pub fn is_ari(&self) -> bool {
        self.subject == Subject::Ari
    }

    pub fn is_legacy(&self) -> bool {
        self.subject == Subject::LegacyBytes
    }
}

impl fmt::Display for Recognition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, which `{}` reads", self.what, self.command)
    }
}

/// Adds to a fault whatever may explain it.
pub fn add(fault: Fault, entry: &Entry, framing: &Framing) -> Fault {
    let Entry { record, may_go_on, .. } = entry;
    let text = record.text().unwrap_or_default();
    let may_be_wrapped = *may_go_on && fault.is_cut_short;
    // It is refused for what it holds, or it is hex that would also be valid text.
    if framing.is_value(record) {
        return if may_be_wrapped { fault.with_hint(GOES_ON) } else { fault };
    }
    if let Some(found) = recognize(record).filter(|found| !is_read_by(found, record, framing)) {
        return fault.with_hint(format!("this is {found}"));
    }
    let is_value =
        |bytes: Vec<u8>| bundle::starts(&bytes) || framing.is_value(&Record::Bytes(bytes));
    let takes_bytes = framing.forms.has_bytes();
    let hint = if text.contains(CURLY_QUOTES) {
        "it has curly quotes, where only straight ones will do"
    } else if text.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("ipn://")) {
        "an ipn EID has no slashes, and is written like ipn:7.3"
    } else if let Some(spelling) = spelling_of_container(text, fault.spot) {
        spelling
    } else if takes_bytes
        && text.starts_with("ari:0")
        && record.bytes().is_ok_and(|it| is_value(it.into()))
    {
        "for ANMS's spelling of bytes, drop ari: or give --inform cborhex"
    } else if takes_bytes && record.bytes().is_err() && base64::decode(text).is_ok_and(is_value) {
        "it is valid with --base64"
    } else if takes_bytes
        && text.contains("0x")
        && text.contains(['{', '['])
        && !text.starts_with("ari:")
    {
        "--whole reads a C array"
    } else if follows_other_column(text, framing) {
        "what comes before the value is probably an id or a time; cut that column off"
    } else if may_be_wrapped {
        GOES_ON
    } else if entry.origin == Origin::Line(1) && takes_bytes && is_header(text) {
        "if it is the header of a table, put # before it"
    } else {
        return fault;
    };
    fault.with_hint(hint)
}

/// `show` prints lists and maps in brackets, which ARI text does not have.
fn spelling_of_container(text: &str, spot: Spot) -> Option<&'static str> {
    let Spot::Text(offset) = spot else { return None };
    let (before, rest) = text.split_at_checked(offset)?;
    match rest.trim_start().chars().next().filter(|_| before.ends_with(['(', ',', '=']))? {
        '[' => Some("a list is written like /AC/(1,2)"),
        '{' => Some("a map is written like /AM/(a=1,b=2)"),
        _ => None,
    }
}

/// Whether a number or a time comes first, and a value that is longer than a group of bytes last.
fn follows_other_column(text: &str, framing: &Framing) -> bool {
    text.rsplit_once([' ', ',', ';']).is_some_and(|(before, last)| {
        let is_time = before.contains(':') && !before.contains(char::is_lowercase);
        (is_time || is_id(before.trim_end())) && last.len() > 4 && framing.is_value_in_line(last)
    })
}

fn is_header(text: &str) -> bool {
    let is_of_names = |c: char| c.is_ascii_alphabetic() || "_ \t|,;".contains(c);
    !text.is_empty() && !hex::resembles(text) && text.chars().all(is_of_names)
}

fn is_read_by(found: &Recognition, record: &Record, framing: &Framing) -> bool {
    let reads_legacy_text =
        framing.subject == Subject::LegacyBytes && framing.forms == Forms::TextHexOrRaw;
    found.subject == Subject::LegacyText && reads_legacy_text
        || found.subject == framing.subject
        || framing.subject == Subject::Any && record.bytes().is_ok()
}

fn recognize(record: &Record) -> Option<Recognition> {
    match record.bytes() {
        Ok(bytes) => recognize_bytes(&bytes),
        Err(_) => recognize_text(record.text()?),
    }
}

pub fn is_recognized(bytes: &[u8]) -> bool {
    bundle::starts(bytes) || recognize_bytes(bytes).is_some()
}

/// Only formats that few bytes are in by chance count.
pub fn recognize_bytes(bytes: &[u8]) -> Option<Recognition> {
    let (buffer, options) = (&mut Vec::new(), &Options::DEFAULT);
    if message::decode(buffer, bytes, options).is_ok()
        || message::decode_proxied(buffer, bytes, options).is_ok()
    {
        return Recognition::new(Subject::Message, "an AMP message", "message decode");
    }
    if Eid::decode(bytes).is_ok_and(eids::has_known_scheme) && bytes.len() > 3 {
        return Recognition::new(Subject::Eid, "an EID", "eid");
    }
    let is_array = matches!(bytes, [0x82..=0x9f, ..]);
    if is_array
        && !reading::is_shaped_like_dated_group(bytes)
        && ari::decode(buffer, bytes, options).is_ok()
    {
        return Recognition::new(Subject::Ari, "an ARI in CBOR", "");
    }
    reading::USUAL_KINDS.into_iter().find_map(|kind| {
        let dialect = dialects::all().find(|&dialect| is_telling(bytes, dialect, kind))?;
        let mut arguments = "amp decode".to_owned();
        if kind != Kind::Group {
            arguments += &format!(" --kind {}", words::kind(kind));
        }
        if dialect != Dialect::Ion {
            arguments += &format!(" --dialect {}", dialects::name(dialect));
        }
        let what = format!("a legacy AMP {}", words::kind(kind));
        Recognition::new(Subject::LegacyBytes, what, &arguments)
    })
}

fn is_telling(bytes: &[u8], dialect: Dialect, kind: Kind) -> bool {
    let mut buffer = Vec::new();
    amp::decode(&mut buffer, dialect, kind, bytes, &amp::Options::DEFAULT).is_ok_and(|value| {
        let is_in_adm = value.object().is_some_and(|object| object.identity.in_adm().is_some());
        match kind {
            Kind::Ari => is_in_adm && !reading::is_group_taken_for_ari(value, bytes),
            _ => !value.items().is_empty(),
        }
    })
}

fn recognize_text(text: &str) -> Option<Recognition> {
    let buffer = &mut Vec::new();
    if Eid::parse(text).is_ok_and(eids::has_known_scheme) {
        return Recognition::new(Subject::Eid, "an EID", "eid");
    }
    if text
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with('"') || rest.is_empty())
    {
        return Recognition::new(Subject::LegacyJson, "JSON", "amp encode");
    }
    let is_marked = text.starts_with("ari:") || text.starts_with('/');
    if is_marked && ari::parse(buffer, text, &Options::DEFAULT).is_ok() {
        return Recognition::new(Subject::Ari, "an ARI as text", "");
    }
    // Without the ADMs its names cannot be read, but `TYPE.name` is the operators' form alone.
    let path = text.split(['(', '"', '\'', '%']).next()?;
    let (legacy_type, _) = path.rsplit('/').next()?.split_once('.')?;
    amp::Type::from_name(legacy_type)?;
    Recognition::new(Subject::LegacyText, "legacy AMP as text", "amp encode --text")
}
