//! What a reader finds.

use crate::Text;
use crate::ari::{Id, Nonce, Parameters, Path, Primitive, Type};

/// One ARI or report, without its [members](Self::members). Strings point into the input.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Item<'a> {
    /// A primitive, with its type if it has one.
    Primitive(Option<Type>, Primitive<'a>),
    /// Nanoseconds since 2000-01-01T00:00:00Z, without leap seconds.
    TimePoint(i64),
    /// Nanoseconds.
    TimeDifference(i64),
    /// The name or number of a parameter.
    Label(Id<Text<'a>>),
    /// One well-formed CBOR item.
    Cbor(&'a [u8]),
    /// A type: its code, or a name that is not registered.
    AriType(Id<Text<'a>>),
    /// An OBJPAT, as the bytes of the whole ARI for [`decode`](crate::ari::decode).
    ObjectPattern(&'a [u8]),
    /// A list of so many items.
    Ac(usize),
    /// A map of so many entries. Keys and values follow in turn, in the order of the input.
    Am(usize),
    /// A table, whose cells follow row after row.
    Table {
        /// How many cells each row has.
        columns: u64,
        /// How many there are in all.
        cells: usize,
    },
    /// An execution set.
    ExecSet {
        /// The nonce for the reports.
        nonce: Nonce<'a>,
        /// How many targets follow.
        targets: usize,
    },
    /// A reporting set.
    RptSet {
        /// The nonce of the execution set that it answers.
        nonce: Nonce<'a>,
        /// As for a time point.
        reference_time: i64,
        /// How many reports follow.
        reports: usize,
    },
    /// A report of a reporting set. Its source follows, and then its items.
    Report {
        /// Nanoseconds after the set's reference time.
        time: i64,
        /// How many items follow the source.
        items: usize,
    },
    /// A reference to an object or to a namespace.
    Reference {
        /// What it points to.
        path: Path<Text<'a>>,
        /// Whether its parameters follow by position, or as keys and values in turn.
        parameters: Parameters,
        /// How many parameters it has.
        count: usize,
    },
}

impl Item<'_> {
    /// How many of the items that follow lie directly in it.
    pub fn members(&self) -> usize {
        match *self {
            Self::Am(count) | Self::Reference { parameters: Parameters::Map, count, .. } => {
                2 * count
            }
            Self::Ac(count)
            | Self::Table { cells: count, .. }
            | Self::ExecSet { targets: count, .. }
            | Self::RptSet { reports: count, .. }
            | Self::Reference { count, .. } => count,
            Self::Report { items, .. } => 1 + items,
            _ => 0,
        }
    }
}
