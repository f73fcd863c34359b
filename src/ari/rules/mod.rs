//! The rules of ARIs, apart from where a value goes.
//!
//! The [assembler](super::assemble) calls them on the way to a tape, and the [direct
//! path](super::wire) on the way to and from bytes. Their errors have no offset.

mod containers;
mod draft;
mod literals;
mod references;

pub(super) use containers::*;
pub(super) use draft::{Evidence, only};
pub(super) use literals::*;
pub(super) use references::object_type;

use super::{Draft, Keep, Options};

/// The [marks](super::layout::mark) that a part gives the value that it is in.
pub(super) type Marks = u8;

/// What the rules depend on while one value is read or built.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    /// The draft that is set, or that the value has shown so far.
    pub draft: Option<Draft>,
    pub strict: bool,
    pub keep: Keep,
    /// The nesting limit, which embedded CBOR has anew.
    pub max_depth: u8,
}

impl Rules {
    #[inline]
    pub const fn new(options: &Options) -> Self {
        let Options { draft, strict, keep, limits, .. } = *options;
        Self { draft, strict, keep, max_depth: limits.depth }
    }
}
