//! Diagnostic notation (RFC 8949, 8; RFC 8610, appendix G).

mod parse;
mod print;

pub(crate) use parse::parse_embedded;
pub(crate) use print::{is_printable, print};

/// How many arrays, maps, tags and embedded items may nest.
const MAX_DEPTH: u8 = 64;
