//! The one way in which ARIs get onto a tape.
//!
//! Both readers, the builder and every transformation go through the [`Assembler`], which applies
//! the [rules](super::rules), so nothing invalid passes for an ARI.

mod containers;
mod draft;
mod literals;
mod references;

pub(super) use containers::check_key;

use super::layout::{self, mark, structural, tag};
use super::rules::Rules;
use super::{Ari, Draft, Options};
use crate::Buffer;
use crate::error::{Error, Result};
use crate::tape::{NodeKind, Progress, Tape};

pub(super) struct Assembler<B> {
    pub tape: Tape<B>,
    pub rules: Rules,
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
        Self { tape: Tape::new(buffer, options.limits.depth), rules: Rules::new(options) }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { progress: self.tape.progress(), draft: self.rules.draft }
    }

    pub fn go_back(&mut self, checkpoint: &Checkpoint) {
        self.tape.go_back(&checkpoint.progress);
        self.rules.draft = checkpoint.draft;
    }

    /// Appends an `item` that nests `levels` deep, and is no ARI because of `fault`. The `kind` of
    /// that is an index into [`KEPT_FAULTS`](super::value::KEPT_FAULTS).
    pub fn invalid(&mut self, item: &[u8], levels: u8, kind: u8, fault: Error) -> Result<()> {
        self.tape.open(structural(tag::INVALID), fault.offset() as u64)?;
        self.tape.mark(mark::INVALID);
        self.tape.set_open_height(levels);
        self.tape.blob(structural(tag::BYTES), item)?;
        self.tape.blob(NodeKind::new(tag::TEXT, kind), fault.message().as_bytes())?;
        self.tape.close_record();
        Ok(())
    }

    /// Appends a finished value.
    pub fn copy(&mut self, ari: Ari) -> Result<()> {
        self.rules.admit(ari.node().marks())?;
        if ari.node().kind() == layout::RPTSET {
            self.make_room_for_rpt_set()?;
        }
        self.tape.copy(ari.node())
    }
}
