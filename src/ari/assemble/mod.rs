//! The one way in which ARIs get onto a tape.
//!
//! Both readers, the builder and every transformation go through the [`Assembler`], so the rules
//! of the data model stand once and no invalid value can exist. Its errors have no offset; the
//! readers add it.

mod containers;
mod draft;
mod literals;
mod references;

pub(super) use containers::{BAD_NONCE, FOUR_PARTS, check_key};
pub(super) use draft::{Evidence, only};
pub(super) use literals::mismatch;
#[cfg(feature = "text")]
pub(super) use literals::out_of_range;
pub(super) use references::object_type;

use super::layout::{self, mark};
use super::{Ari, Draft, Options};
use crate::Buffer;
use crate::error::Result;
use crate::tape::Tape;

pub(super) struct Assembler<B> {
    pub tape: Tape<B>,
    /// The draft that is set, or that the value has shown so far.
    pub draft: Option<Draft>,
    pub strict: bool,
    /// The nesting limit, which embedded CBOR has anew.
    pub max_depth: u8,
}

impl<B: Buffer> Assembler<B> {
    #[inline]
    pub fn new(buffer: B, options: &Options) -> Self {
        let tape = Tape::new(buffer, options.limits.depth);
        Self { tape, draft: options.draft, strict: options.strict, max_depth: options.limits.depth }
    }

    /// Appends a finished value.
    pub fn copy(&mut self, ari: Ari) -> Result<()> {
        let marks = ari.node().marks();
        if marks & mark::ONLY_02 != 0 || marks & mark::EMPTY_SET != 0 && self.strict {
            self.decide(only!(V02, "the value"))?;
        }
        if marks & mark::ONLY_09 != 0 {
            self.decide(only!(V09, "the value"))?;
        }
        if ari.node().kind() == layout::RPTSET {
            self.make_room_for_rpt_set()?;
        }
        self.tape.copy(ari.node())
    }
}
