//! Which draft a value is of.
//!
//! A value shows its draft in three ways, from the strongest down:
//!
//! | What was read | Call | In the other draft |
//! |---|---|---|
//! | Something that only one draft has | `Rules::commit` | it is neither read nor written |
//! | One draft's spelling of what both have | `spelled` | it is not read, but can be written |
//! | A spelling that peers use in both | `prefer` | it is read and written |
//!
//! The first of the two strong kinds decides the draft of the whole value. The marks on the tape
//! keep the outcome for the writers.

use super::Assembler;
use crate::Buffer;
use crate::ari::Draft;
use crate::ari::layout::{mark, tag};
#[cfg(feature = "text")]
use crate::{ari::rules::Evidence, error::Result};

impl<B: Buffer> Assembler<B> {
    /// Notes a spelling of one draft, for a value that both have.
    #[cfg(feature = "text")]
    #[inline]
    pub fn spelled(&mut self, evidence: Evidence) -> Result<()> {
        self.rules.decide(evidence).map(|()| self.prefer(evidence.draft))
    }

    /// Notes a spelling of one draft that lenient reading takes in the other too.
    #[cfg(feature = "text")]
    #[cold]
    pub fn tolerated(&mut self, evidence: Evidence) -> Result<()> {
        self.prefer(evidence.draft);
        if self.rules.strict { self.rules.decide(evidence) } else { Ok(()) }
    }

    /// Has the value written in `draft`, unless something stronger decides.
    #[inline]
    pub fn prefer(&mut self, draft: Draft) {
        if draft == Draft::V09 && self.rules.draft != Some(Draft::V02) {
            self.tape.mark(mark::PREFERS_09);
        }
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
        let is_09 = self.rules.draft.map_or(prefers_09, |draft| draft == Draft::V09);
        self.tape.remark(&|node| {
            let others = Some(node.marks() & !mark::PREFERS_09)
                .filter(|marks| marks & mark::EITHER_DRAFT != 0)?;
            let marks = if is_09 { others | mark::PREFERS_09 } else { others };
            let is_list = tag::is_list(node.tag());
            Some((marks, if is_list { node.items().len() } else { node.children().count() }))
        });
    }
}
