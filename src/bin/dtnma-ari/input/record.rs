//! One value of the input, and where it came from.

use std::fmt;

use crate::fault::Fault;

/// One thing to convert.
#[derive(Clone, Copy)]
pub enum Record<'a> {
    /// A line or an argument, without the space around it.
    Line(&'a str),
    /// One item of a CBOR sequence.
    Item(&'a [u8]),
}

/// Where a record came from. Numbers count from 1.
#[derive(Clone, Copy)]
pub enum Origin {
    Argument(u64),
    Line(u64),
    Item { number: u64, offset: u64 },
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Argument(number) => write!(f, "argument {number}"),
            Self::Line(number) => write!(f, "line {number}"),
            Self::Item { number, offset } => write!(f, "item {number} (from byte {offset})"),
        }
    }
}

pub struct Entry<'a> {
    pub origin: Origin,
    pub record: Record<'a>,
    /// Why it cannot be read at all. The record is then only good for showing.
    pub fault: Option<Fault>,
}
