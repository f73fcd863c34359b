//! One value of the input, and where it came from.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use dtnma_ari::amp::Kind;

use super::provenance::Provenance;
use crate::fault::Fault;
use crate::hex;

/// How many bytes are kept of what cannot be read, to show it.
const SHOWN: usize = 64;

/// One thing to convert.
pub enum Record {
    /// Text or hex, without the space around it.
    Line(String),
    /// Bytes that came raw, as a dump, as base64 or in a bundle.
    Bytes(Vec<u8>),
    /// A line of ION's that shows a structure of legacy AMP in hex.
    Traffic { line: String, hex: Range<usize>, kind: Kind },
    /// An ARI from a log of libcace's: text with its scheme, or hex.
    LoggedAri(String),
}

impl Record {
    /// The line, and the part of it that would be hex. Raw bytes have none.
    pub fn spelling(&self) -> Option<(&str, Range<usize>)> {
        match self {
            Self::Line(line) | Self::LoggedAri(line) => Some((line, hex::within(line))),
            Self::Traffic { line, hex, .. } => Some((line, hex.clone())),
            Self::Bytes(_) => None,
        }
    }

    /// The bytes that it is or that it spells.
    pub fn bytes(&self) -> Result<Cow<'_, [u8]>, Fault> {
        let decode = |line: &str, hex: Range<usize>| {
            let decoded = hex::decode(&line[hex.clone()]);
            decoded.map(Cow::Owned).map_err(|fault| fault.moved_by(hex.start))
        };
        match self {
            Self::Line(line) | Self::LoggedAri(line) => decode(line, hex::within(line)),
            Self::Traffic { line, hex, .. } => decode(line, hex.clone()),
            Self::Bytes(bytes) => Ok(bytes.into()),
        }
    }

    /// The line, unless it can only stand for bytes.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Line(line) if !hex::is_escaped(line) => Some(line),
            Self::LoggedAri(line) if line.starts_with("ari:") => Some(line),
            _ => None,
        }
    }

    /// Rules out nearly every line by its first digit that is not zero, without decoding it.
    pub fn may_start_with_digit(&self, digit: char) -> bool {
        self.spelling().is_none_or(|(line, part)| {
            line[part].trim_start_matches(['0', 'x', 'X', '\\']).starts_with(digit)
        })
    }

    /// The structure that a log says it is.
    pub fn legacy_kind(&self) -> Option<Kind> {
        if let Self::Traffic { kind, .. } = self { Some(*kind) } else { None }
    }
}

/// Where a record starts. Numbers count from 1.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Argument(u64),
    Line(u64),
    Packet(u64),
    Item {
        number: u64,
        offset: u64,
    },
    /// It is all of the input.
    Input,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Argument(number) => write!(f, "argument {number}"),
            Self::Line(number) => write!(f, "line {number}"),
            Self::Packet(number) => write!(f, "packet {number}"),
            Self::Item { number, offset } => write!(f, "item {number} (from byte {offset})"),
            Self::Input => f.write_str("input"),
        }
    }
}

pub struct Entry {
    pub origin: Origin,
    pub record: Record,
    /// Why it cannot be read at all. The record is then only good for showing.
    pub fault: Option<Fault>,
    /// Whether only the end of a line ended it, so that the next line may hold its rest.
    pub may_go_on: bool,
    /// Whether a tab came last in its line, as in a row whose last cell is empty.
    pub ends_in_tab: bool,
    pub provenance: Provenance,
}

impl Entry {
    pub fn new(origin: Origin, record: Record) -> Self {
        Self {
            origin,
            record,
            fault: None,
            may_go_on: false,
            ends_in_tab: false,
            provenance: Provenance::default(),
        }
    }

    /// Bytes that cannot be read.
    pub fn unread(origin: Origin, bytes: &[u8], fault: Fault) -> Self {
        Self::new(origin, Record::Bytes(bytes[..bytes.len().min(SHOWN)].into())).refused(fault)
    }

    /// What reading `text` as bytes has given.
    pub fn decoded(origin: Origin, text: String, bytes: Result<Vec<u8>, Fault>) -> Self {
        match bytes {
            Ok(bytes) => Self::new(origin, Record::Bytes(bytes)),
            Err(fault) => Self::new(origin, Record::Line(text)).refused(fault),
        }
    }

    pub fn refused(self, fault: Fault) -> Self {
        Self { fault: Some(fault), ..self }
    }
}
