//! What a subcommand reads, and what the user says of how it is spelled.

use super::record::Record;
use crate::streams::LAST;

#[derive(Clone, Copy, Default, clap::Args)]
#[group(id = "spelling")]
pub struct Spelling {
    /// The entire input is one value, as from xxd -p or in a C array
    #[arg(long, global = true, display_order = LAST)]
    pub whole: bool,
    /// Bytes are spelled in base64, not in hex
    #[arg(long, global = true, display_order = LAST)]
    pub base64: bool,
    /// The source is raw bytes, even if it looks like text
    #[arg(long, global = true, display_order = LAST, conflicts_with = "base64")]
    pub raw: bool,
}

/// What a subcommand takes its values to be.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Ari,
    Eid,
    Message,
    LegacyBytes,
    LegacyJson,
    LegacyText,
    /// Bytes in any format.
    Any,
}

/// The forms in which values may come.
#[derive(Clone, Copy, PartialEq)]
pub enum Forms {
    Text,
    Json,
    /// Bytes that are spelled in text.
    Hex,
    Raw,
    HexOrRaw,
    TextHexOrRaw,
}

impl Forms {
    pub fn has_bytes(self) -> bool {
        !matches!(self, Self::Text | Self::Json)
    }
}

/// How raw bytes divide into values.
#[derive(Clone, Copy, PartialEq)]
pub enum Division {
    /// Each CBOR item is a value.
    Items,
    /// The same, unless they start like a current AMP message, which only their end delimits.
    ItemsOrMessage,
    /// They are one value, unless their first CBOR array is a value by itself.
    ByFirstItem,
}

type Test<'a> = Box<dyn Fn(&Record) -> bool + 'a>;

/// All that the input needs to know of a subcommand, to find where its values start and end.
pub struct Framing<'a> {
    pub subject: Subject,
    pub forms: Forms,
    pub division: Division,
    /// Whether ION's traffic is among what it reads, whose logs may start with any line.
    pub expects_logs: bool,
    is_value: Test<'a>,
}

impl<'a> Framing<'a> {
    /// `is_value` says whether a record is exactly one valid value.
    pub fn new(subject: Subject, forms: Forms, is_value: impl Fn(&Record) -> bool + 'a) -> Self {
        let expects_logs = matches!(subject, Subject::LegacyBytes | Subject::Any);
        Self {
            subject,
            forms,
            division: Division::Items,
            expects_logs,
            is_value: Box::new(is_value),
        }
    }

    pub fn divided(self, division: Division) -> Self {
        Self { division, ..self }
    }

    /// Also takes the legacy AMP that `is_legacy` accepts, and so the logs that show it.
    pub fn with_legacy(self, is_legacy: impl Fn(&Record) -> bool + 'a) -> Self {
        let is_own = self.is_value;
        let is_value = Box::new(move |record: &Record| is_own(record) || is_legacy(record));
        Self { expects_logs: true, is_value, ..self }
    }

    pub fn is_value(&self, record: &Record) -> bool {
        (self.is_value)(record)
    }

    pub fn is_value_in_line(&self, text: &str) -> bool {
        self.is_value(&Record::Line(text.into()))
    }
}
