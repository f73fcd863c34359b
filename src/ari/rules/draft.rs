//! The evidence by which a value shows its draft.

use super::{Marks, Rules};
use crate::ari::Draft;
use crate::ari::layout::mark;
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
        $crate::ari::rules::only!(@ V02, concat!($what, " belongs to draft -02, not -09"))
    };
    (V09, $what:literal) => {
        $crate::ari::rules::only!(@ V09, concat!($what, " belongs to draft -09, not -02"))
    };
    (@ $draft:ident, $message:expr) => {
        $crate::ari::rules::Evidence {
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

impl Rules {
    /// Holds the value to the draft of `evidence`.
    #[inline]
    pub fn decide(&mut self, evidence: Evidence) -> Result<()> {
        if *self.draft.get_or_insert(evidence.draft) != evidence.draft {
            return Err(evidence.conflict);
        }
        Ok(())
    }

    /// Like [`decide`](Self::decide), for what has no form in the other draft.
    #[inline]
    pub(super) fn commit(&mut self, evidence: Evidence) -> Result<Marks> {
        self.decide(evidence).map(|()| evidence.mark())
    }

    /// Takes in a finished value that has `marks`.
    pub fn admit(&mut self, marks: Marks) -> Result<()> {
        if marks & mark::ONLY_02 != 0 || marks & mark::EMPTY_SET != 0 && self.strict {
            self.decide(only!(V02, "the value"))?;
        }
        if marks & mark::ONLY_09 != 0 {
            self.decide(only!(V09, "the value"))?;
        }
        Ok(())
    }

    pub fn object_pattern(&mut self) -> Result<Marks> {
        self.commit(only!(V09, "OBJPAT"))
    }
}
