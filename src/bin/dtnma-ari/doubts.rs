//! Input that more likely means something else. It is read as it stands, and this is the one place
//! that warns of it.

use std::mem;

use dtnma_ari::ari::{self, Options, Primitive};

use crate::input::likeness::{is_base64_of_array, is_id, is_time_of_day};
use crate::input::{Entry, Forms, Framing, Origin, Record, Subject};
use crate::{advice, hex};

/// What only the value after it can show to be no value.
enum Suspect {
    /// A bare word in the first line.
    Header,
    /// A number at the start of a line.
    Id,
}

/// Follows the records, for what their neighbours say of them.
#[derive(Default)]
pub struct Doubts {
    suspect: Option<(Suspect, Origin, String)>,
    /// Where the last record was.
    last: Option<Origin>,
    /// Whether a value had psql's `\x`, so that a number without it is of another column.
    has_escapes: bool,
    has_named_id: bool,
}

impl Doubts {
    /// The warnings of `entry`, and of the value before it.
    pub fn after(&mut self, entry: &Entry, framing: &Framing) -> Vec<String> {
        let (origin, last) = (entry.origin, self.last.replace(entry.origin));
        let text = entry.record.text().unwrap_or_default();
        self.has_escapes |= matches!(&entry.record, Record::Line(line) if hex::is_escaped(line));
        let number = text.trim_end_matches(',');
        let has_empty_cell = entry.ends_in_tab || number != text;
        let may_be_id =
            framing.forms.has_bytes() && is_id(number) && framing.is_value(&entry.record);
        let mut warnings = Vec::from_iter(match self.suspect.take() {
            Some((Suspect::Header, at, word)) if !is_name(text) => Some(format!(
                "{at}: {word:.40} is read as a string, but is probably the header of a column; \
                 put # before it"
            )),
            Some((Suspect::Id, at, number)) if at == origin && !may_be_id => self.id(at, &number),
            _ => None,
        });
        if let Some(meaning) = likelier_meaning(text, framing) {
            warnings.push(format!("{origin}: {text:.60} is read as {meaning}"));
        } else if may_be_id && (self.has_escapes || has_empty_cell) {
            warnings.extend(self.id(origin, number));
        } else if may_be_id && last != Some(origin) {
            self.suspect = Some((Suspect::Id, origin, text.into()));
        } else if last.is_none()
            && matches!(origin, Origin::Line(_))
            && guesses_form(framing)
            && is_name(text)
            && framing.is_value(&entry.record)
        {
            self.suspect = Some((Suspect::Header, origin, text.into()));
        }
        warnings
    }

    /// One warning stands for the whole column.
    fn id(&mut self, origin: Origin, number: &str) -> Option<String> {
        (!mem::replace(&mut self.has_named_id, true)).then(|| {
            format!("{origin}: {number} is read as a value, but is probably the id of a row")
        })
    }
}

/// Whether a line may be a string or an integer, and the user has not said that it is text.
fn guesses_form(framing: &Framing) -> bool {
    framing.forms == Forms::TextHexOrRaw && framing.subject != Subject::Eid
}

/// Whether it is a string without quotes, and so no keyword, number or hex.
fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && !text.contains([':', '\''])
        && !hex::resembles(text)
        && ari::parse(&mut Vec::new(), text, &Options::DEFAULT)
            .is_ok_and(|ari| matches!(ari.primitive(), Some(Primitive::Text(_))))
}

/// What `text` is read as, and what it is more likely.
fn likelier_meaning(text: &str, framing: &Framing) -> Option<String> {
    let meaning = match text.chars().next()? {
        _ if framing.forms.has_bytes() && is_time_of_day(text) => {
            return Some("hex, but is probably a time of day".into());
        }
        _ if !guesses_form(framing) || hex::resembles(text) => return None,
        '"' | '\'' => format!("a string; without the quotes it is {}", in_quotes(text, framing)?),
        _ if text.starts_with("ari:0") => {
            format!("an integer; without ari: it is {}", after_scheme(text, framing)?)
        }
        _ if is_base64_of_array(text, |bytes| advice::is_recognized(&bytes)) => {
            "a string; with --base64 it is the bytes of a value".into()
        }
        _ => return None,
    };
    framing.is_value_in_line(text).then_some(meaning)
}

fn in_quotes(text: &str, framing: &Framing) -> Option<String> {
    let inner = &text[hex::within(text)];
    let is_ari =
        text[1..].starts_with("ari:") || inner.contains('/') && framing.is_value_in_line(inner);
    in_hex(inner).or_else(|| is_ari.then(|| "an ARI".into()))
}

/// Where legacy AMP is read, ANMS's spelling of it is taken as bytes.
fn after_scheme(text: &str, framing: &Framing) -> Option<String> {
    let digits = &text[hex::within(text)];
    let bytes = hex::decode(digits).ok()?;
    let is_ari = ari::decode(&mut Vec::new(), &bytes, &Options::DEFAULT).is_ok();
    let is_read = framing.subject == Subject::LegacyBytes
        || framing.expects_logs && !is_ari && framing.is_value(&Record::Bytes(bytes));
    in_hex(digits).filter(|_| !is_read)
}

fn in_hex(digits: &str) -> Option<String> {
    let found = advice::recognize_bytes(&hex::decode(digits).ok()?)?;
    Some(if found.is_ari() { "an ARI in hex".into() } else { found.to_string() })
}
