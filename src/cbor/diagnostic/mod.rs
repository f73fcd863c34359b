//! Diagnostic notation (RFC 8949, 8; RFC 8610, appendix G).
//!
//! Both directions recurse, so each is told how many arrays, maps, tags and embedded items may nest.

mod integer;
mod parse;
mod print;

pub(crate) use parse::parse_embedded;
pub(crate) use print::{is_printable, print};
