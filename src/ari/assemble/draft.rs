//! Which draft a value is of.
//!
//! A value shows its draft in three ways, from the strongest down:
//!
//! | What was read | Call | In the other draft |
//! |---|---|---|
//! | Something that only one draft has | `commit` | it is neither read nor written |
//! | One draft's spelling of what both have | `spelled` | it is not read, but can be written |
//! | A spelling that peers use in both | `prefer` | it is read and written |
//!
//! The first of the two strong kinds decides the draft of the whole value. The marks on the tape
//! keep the outcome for the writers.

use super::Assembler;
use crate::Buffer;
use crate::ari::Draft;
use crate::ari::layout::{mark, tag};
use crate::error::{Error, Result};

/// Something that only one draft has.
#[derive(Clone, Copy)]
pub(in crate::ari) struct Evidence {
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
pub(in crate::ari) use only;

impl Evidence {
    const fn mark(self) -> u8 {
        match self.draft {
            Draft::V02 => mark::ONLY_02,
            Draft::V09 => mark::ONLY_09,
        }
    }
}

impl<B: Buffer> Assembler<B> {
    /// Notes that the open container has no form in the other draft.
    #[inline]
    pub(super) fn commit(&mut self, evidence: Evidence) -> Result<()> {
        self.tape.mark(evidence.mark());
        self.decide(evidence)
    }

    /// Like [`commit`](Self::commit), for the leaf or blob at `offset`.
    #[cold]
    pub(super) fn commit_node(&mut self, offset: usize, evidence: Evidence) -> Result<()> {
        self.tape.mark_node(offset, evidence.mark());
        self.decide(evidence)
    }

    /// Notes a spelling of one draft, for a value that both have.
    #[inline]
    pub fn spelled(&mut self, evidence: Evidence) -> Result<()> {
        self.decide(evidence).map(|()| self.prefer(evidence.draft))
    }

    /// Notes a spelling of one draft that lenient reading takes in the other too.
    #[cfg(feature = "text")]
    #[cold]
    pub fn tolerated(&mut self, evidence: Evidence) -> Result<()> {
        self.prefer(evidence.draft);
        if self.strict { self.decide(evidence) } else { Ok(()) }
    }

    /// Has the value written in `draft`, unless something stronger decides.
    #[inline]
    pub fn prefer(&mut self, draft: Draft) {
        if draft == Draft::V09 && self.draft != Some(Draft::V02) {
            self.tape.mark(mark::PREFERS_09);
        }
    }

    #[inline]
    pub(super) fn decide(&mut self, evidence: Evidence) -> Result<()> {
        if *self.draft.get_or_insert(evidence.draft) != evidence.draft {
            return Err(evidence.conflict);
        }
        Ok(())
    }

    /// Ends the value.
    #[inline]
    pub fn finish(&mut self) {
        if self.tape.marks() & mark::EITHER_DRAFT != 0 {
            self.hand_draft_down();
        }
    }

    /// A part that suits either draft can be written by itself. It should then be in the draft of
    /// the whole, which it cannot see, and which may have shown only after it.
    #[cold]
    fn hand_draft_down(&mut self) {
        let prefers_09 = self.tape.marks() & mark::PREFERS_09 != 0;
        let is_09 = self.draft.map_or(prefers_09, |draft| draft == Draft::V09);
        self.tape.remark(&|node| {
            let others = Some(node.marks() & !mark::PREFERS_09)
                .filter(|marks| marks & mark::EITHER_DRAFT != 0)?;
            let marks = if is_09 { others | mark::PREFERS_09 } else { others };
            let is_list = tag::is_list(node.tag());
            Some((marks, if is_list { node.items().len() } else { node.children().count() }))
        });
    }
}
