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

/// What is kept although it would be refused or rounded. It is for programs that show or pass on
/// what a peer has sent.
///
/// ```
/// use dtnma_ari::ari::{self, Options, Value};
///
/// let (mut buffer, mut options) = (Vec::new(), Options::DEFAULT);
/// options.keep.invalid = true;
/// let input = b"\x82\x11\x82\x82\x05\x20\x07";
/// let list = ari::decode(&mut buffer, input, &options)?;
/// let Value::Ac(items) = list.value() else { unreachable!() };
/// let Value::Invalid(first) = items.get(0).unwrap().value() else { unreachable!() };
/// assert_eq!(first.message(), "UINT is below 0");
/// assert_eq!(list.to_cbor(&options)?, input);
/// # Ok::<(), dtnma_ari::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Keep {
    /// In CBOR, a well-formed item that breaks a rule of ARIs stays in its place, as a
    /// [`Value::Invalid`](super::Value::Invalid).
    pub invalid: bool,
    /// A REAL32 is not rounded, and is written with all the bits that it has.
    pub real32_bits: bool,
    /// In quoted text, a backslash before a space or a punctuation mark that is no escape is
    /// dropped, as libcace drops it.
    pub escaped_punctuation: bool,
    /// An ARITYPE that is given by a registered name keeps it, and so differs from its code.
    pub type_names: bool,
}

/// How ARIs are read and written.
///
/// ```
/// use dtnma_ari::ari::{Draft, Options};
///
/// const FLIGHT: Options = Options::DEFAULT.with_draft(Draft::V09).with_max_depth(8);
/// assert_eq!((FLIGHT.draft, FLIGHT.limits.depth), (Some(Draft::V09), 8));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The draft to hold to. `None` tells it from each value, and takes -02 without evidence.
    pub draft: Option<Draft>,
    /// Take the specification alone, and not also what peers send and people type.
    pub strict: bool,
    /// Write the canonical form of the draft, whatever the style.
    pub canonical: bool,
    /// What is not refused or rounded.
    pub keep: Keep,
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
        keep: Keep {
            invalid: false,
            real32_bits: false,
            escaped_punctuation: false,
            type_names: false,
        },
        limits: Limits::DEFAULT,
        #[cfg(feature = "text")]
        style: super::Style::DEFAULT,
    };

    /// The same options, held to `draft`.
    #[must_use]
    pub const fn with_draft(self, draft: Draft) -> Self {
        Self { draft: Some(draft), ..self }
    }

    /// The same options, with [`strict`](Self::strict) reading on or off.
    #[must_use]
    pub const fn with_strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// The same options, with [`canonical`](Self::canonical) writing on or off.
    #[must_use]
    pub const fn with_canonical(self, canonical: bool) -> Self {
        Self { canonical, ..self }
    }

    /// The same options, with other limits.
    #[must_use]
    pub const fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The same options, where `depth` containers may nest.
    #[must_use]
    pub const fn with_max_depth(self, depth: u8) -> Self {
        self.with_limits(Limits { depth, ..self.limits })
    }

    /// The same options, where one value may span `input` bytes.
    #[must_use]
    pub const fn with_max_input(self, input: usize) -> Self {
        self.with_limits(Limits { input, ..self.limits })
    }

    /// The same options, with other spellings.
    #[cfg(feature = "text")]
    #[must_use]
    pub const fn with_style(self, style: super::Style) -> Self {
        Self { style, ..self }
    }

    /// The draft in which `ari` is to be written.
    #[inline]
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
