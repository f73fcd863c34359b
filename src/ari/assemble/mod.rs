//! The one way in which ARIs get onto a tape.
//!
//! Both readers, the builder and every transformation go through the [`Assembler`], so the rules
//! of the data model stand once and no invalid value can exist. Its errors have no offset; the
//! readers add it.

mod containers;
mod literals;
mod references;

pub(super) use containers::{BAD_NONCE, BAD_SOURCE, FOUR_PARTS, check_key};
pub(super) use literals::mismatch;
#[cfg(feature = "text")]
pub(super) use literals::out_of_range;
pub(super) use references::object_type;

use super::layout::{mark, tag};
use super::{Ari, Draft, Options};
use crate::Buffer;
use crate::error::{Error, Result};
use crate::tape::Tape;

/// Something that only one draft has.
#[derive(Clone, Copy)]
pub(super) struct Evidence {
    pub draft: Draft,
    /// What to report where the other draft is set, or has been seen in the same value.
    pub conflict: Error,
}

/// Makes the [`Evidence`] of a draft from a description of it.
macro_rules! only {
    (V02, $what:literal) => {
        $crate::ari::assemble::only!(@ V02, concat!($what, " belongs to draft -02, not -09"))
    };
    (V09, $what:literal) => {
        $crate::ari::assemble::only!(@ V09, concat!($what, " belongs to draft -09, not -02"))
    };
    (@ $draft:ident, $message:expr) => {
        $crate::ari::assemble::Evidence {
            draft: $crate::ari::Draft::$draft,
            conflict: $crate::error::error!(WrongDraft, $message),
        }
    };
}
pub(super) use only;

pub(super) struct Assembler<B> {
    pub tape: Tape<B>,
    /// The draft that is set, or that the value has shown so far.
    pub draft: Option<Draft>,
    pub strict: bool,
}

impl<B: Buffer> Assembler<B> {
    #[inline(always)]
    pub fn new(buffer: B, options: &Options) -> Self {
        let tape = Tape::new(buffer, options.limits.depth);
        Self { tape, draft: options.draft, strict: options.strict }
    }

    #[inline(always)]
    fn settle(&mut self, evidence: Evidence) -> Result<()> {
        if *self.draft.get_or_insert(evidence.draft) != evidence.draft {
            return Err(evidence.conflict);
        }
        Ok(())
    }

    /// Notes that the open container has no form in the other draft.
    #[inline(always)]
    fn commit(&mut self, evidence: Evidence) -> Result<()> {
        self.tape.mark(commitment(evidence.draft));
        self.settle(evidence)
    }

    /// Notes that the leaf or blob at `offset` has no form in the other draft.
    #[cold]
    fn commit_node(&mut self, offset: usize, evidence: Evidence) -> Result<()> {
        self.tape.mark_node(offset, commitment(evidence.draft));
        self.settle(evidence)
    }

    /// Notes a spelling of one draft, for a value that both have.
    #[inline]
    pub fn spelled(&mut self, evidence: Evidence) -> Result<()> {
        self.settle(evidence)?;
        self.came_as(evidence.draft);
        Ok(())
    }

    /// Notes a spelling of one draft that lenient reading takes in the other too.
    #[cfg(feature = "text")]
    #[cold]
    pub fn tolerated(&mut self, evidence: Evidence) -> Result<()> {
        if self.strict {
            return self.spelled(evidence);
        }
        self.came_as(evidence.draft);
        Ok(())
    }

    /// Has the value written in `draft`, unless something else decides.
    #[inline]
    pub fn came_as(&mut self, draft: Draft) {
        if draft == Draft::V09 && self.draft != Some(Draft::V02) {
            self.tape.mark(mark::CAME_AS_09);
        }
    }

    /// Ends the value. A part that suits either draft can be written by itself, and should then be
    /// in the draft of the whole, which may have shown only after it.
    #[inline(always)]
    pub fn finish(&mut self) {
        if self.tape.marks() & mark::EITHER_DRAFT != 0 {
            self.spread_draft();
        }
    }

    #[cold]
    fn spread_draft(&mut self) {
        let came_as_09 = self.tape.marks() & mark::CAME_AS_09 != 0;
        let is_09 = self.draft.map_or(came_as_09, |draft| draft == Draft::V09);
        self.tape.remark(&|node| {
            let others = Some(node.marks() & !mark::CAME_AS_09)
                .filter(|marks| marks & mark::EITHER_DRAFT != 0)?;
            let marks = if is_09 { others | mark::CAME_AS_09 } else { others };
            let is_list = (tag::AC..=tag::OBJPAT).contains(&node.tag());
            Some((marks, if is_list { node.items().len() } else { node.children().count() }))
        });
    }

    /// Appends a finished value.
    pub fn copy(&mut self, ari: Ari) -> Result<()> {
        let marks = ari.node().marks();
        if marks & mark::ONLY_02 != 0 || marks & mark::EMPTY_SET != 0 && self.strict {
            self.settle(only!(V02, "the value"))?;
        }
        if marks & mark::ONLY_09 != 0 {
            self.settle(only!(V09, "the value"))?;
        }
        self.tape.copy(ari.node())
    }
}

const fn commitment(draft: Draft) -> u8 {
    match draft {
        Draft::V02 => mark::ONLY_02,
        Draft::V09 => mark::ONLY_09,
    }
}
