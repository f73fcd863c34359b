//! What a caller can choose about reading and writing.

use super::Ari;
use super::layout::mark;
use crate::Limits;
use crate::error::{Result, bail};

/// A revision of draft-ietf-dtn-ari.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Draft {
    /// `//namespace/type/object`.
    V02,
    /// `//organization/model/type/object`.
    V09,
}

/// How ARIs are read and written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The draft to hold to. `None` tells it from each value, and takes -02 without evidence.
    pub draft: Option<Draft>,
    /// Take the specification alone, and not also what peers send and people type.
    pub strict: bool,
    /// Write the canonical form of the draft, whatever the style.
    pub canonical: bool,
    /// Bounds on what is read or built.
    pub limits: Limits,
    /// The preferred spellings.
    #[cfg(feature = "text")]
    pub style: super::Style,
}

impl Options {
    /// Either draft, lenient reading, the default limits and style.
    pub const DEFAULT: Self = Self {
        draft: None,
        strict: false,
        canonical: false,
        limits: Limits::DEFAULT,
        #[cfg(feature = "text")]
        style: super::Style::DEFAULT,
    };

    /// The draft in which `ari` is to be written.
    #[inline(always)]
    pub(super) fn draft_for(&self, ari: Ari) -> Result<Draft> {
        let marks = ari.node().marks();
        let draft = self.draft.or(ari.draft()).unwrap_or(Draft::V02);
        match draft {
            Draft::V02 if marks & mark::ONLY_09 != 0 => {
                bail!(WrongDraft, "value belongs to draft -09, not -02")
            }
            Draft::V09 if marks & mark::ONLY_02 != 0 => {
                bail!(WrongDraft, "value belongs to draft -02, not -09")
            }
            Draft::V09 if marks & mark::EMPTY_SET != 0 && self.strict => {
                bail!(WrongDraft, "an empty EXECSET or RPTSET belongs to draft -02, not -09")
            }
            _ => Ok(draft),
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::DEFAULT
    }
}
