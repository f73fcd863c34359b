//! The direct path: from a program's variables to bytes and back, with no value in between.
//!
//! It shares the [rules](super::rules) with the assembler, and the spelling of times, paths and
//! patterns with the [decoder and the encoder](super::binary). It keeps only the containers that
//! are open.

#[cfg(feature = "ffi")]
mod append;
#[cfg(feature = "agent")]
pub(crate) mod encoded;
mod item;
mod keys;
mod order;
mod output;
mod parse;
mod reader;
mod short_cut;
mod writer;

pub use item::Item;
pub use output::Wire;
pub use reader::Reader;
pub use writer::Writer;
#[cfg(feature = "ffi")]
pub(crate) use {append::Appender, append::LoneReport, short_cut::NextPrimitive};

use crate::error::{Error, error};

/// How many containers can be open at once, counting each RPTSET and each report.
const MOST_OPEN: usize = 32;
const TOO_MANY_OPEN: Error = error!(Limit, "more than 32 containers are open");

/// What the bytes of a [`Writer`] or a [`Reader`] are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Framing {
    /// One ARI.
    Ari,
    /// An AMP [message](super::message): its version, and then EXECSETs or RPTSETs.
    Message,
}
