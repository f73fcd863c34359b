//! The one way in which ARIs get onto a tape.
//!
//! Both readers, the builder and every transformation go through the [`Assembler`], so the rules
//! of the data model stand once and nothing invalid passes for an ARI. Its errors have no offset; the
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

use super::layout::{self, mark, structural, tag};
use super::{Ari, Draft, Keep, Options};
use crate::Buffer;
use crate::error::{Error, Result};
use crate::tape::{Kind, Progress, Tape};

pub(super) struct Assembler<B> {
    pub tape: Tape<B>,
    /// The draft that is set, or that the value has shown so far.
    pub draft: Option<Draft>,
    pub strict: bool,
    pub keep: Keep,
    /// The nesting limit, which embedded CBOR has anew.
    pub max_depth: u8,
}

/// A point to which a value can be taken back.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    pub progress: Progress,
    /// The draft that the value had shown.
    draft: Option<Draft>,
}

impl<B: Buffer> Assembler<B> {
    #[inline]
    pub fn new(buffer: B, options: &Options) -> Self {
        let Options { draft, strict, keep, limits, .. } = *options;
        Self { tape: Tape::new(buffer, limits.depth), draft, strict, keep, max_depth: limits.depth }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { progress: self.tape.progress(), draft: self.draft }
    }

    pub fn go_back(&mut self, checkpoint: &Checkpoint) {
        self.tape.go_back(&checkpoint.progress);
        self.draft = checkpoint.draft;
    }

    /// Appends an `item` that nests `levels` deep, and is no ARI because of `fault`. The `kind` of
    /// that is an index into [`KEPT_FAULTS`](super::value::KEPT_FAULTS).
    pub fn invalid(&mut self, item: &[u8], levels: u8, kind: u8, fault: Error) -> Result<()> {
        self.tape.open(structural(tag::INVALID), fault.offset() as u64)?;
        self.tape.mark(mark::INVALID);
        self.tape.set_open_height(levels);
        self.tape.blob(structural(tag::BYTES), item)?;
        self.tape.blob(Kind::new(tag::TEXT, kind), fault.message().as_bytes())?;
        self.tape.close_record();
        Ok(())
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
