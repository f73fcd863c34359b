//! What each dialect refuses. The decoder and the encoder apply the same functions.

mod canonical;
mod draft;
mod ion;

pub(super) use canonical::{check_float, check_head, item as canonical_item};
pub(super) use ion::{
    float as ion_float, read_float as ion_read_float, tnv_array_len as ion_tnv_array_len,
};

use super::{Amp, Dialect, Kind, Place};
use crate::Text;
use crate::error::{Error, Result, error};

pub(super) const NOT_UTF8: Error = error!(Invalid, "text is not UTF-8");

impl Dialect {
    /// Checks one structure of `kind`, but not those within it. Where `kind` is a constant and has
    /// no rule, this costs nothing.
    #[cfg_attr(speed, inline(always))]
    pub(super) fn check<'a>(self, kind: Kind, structure: impl FnOnce() -> Amp<'a>) -> Result<()> {
        match self {
            Self::Draft08 => draft::check(structure()),
            Self::Ion => ion::check(kind, structure),
        }
    }

    /// Checks an ARI of the AC at `place`. [`check`](Self::check) of the owner covers this and the
    /// next two; the decoder calls them as well, to fail at the offset of the member.
    #[cfg_attr(speed, inline(always))]
    pub(super) fn check_listed<'a>(
        self,
        place: Place,
        ari: impl FnOnce() -> Amp<'a>,
    ) -> Result<()> {
        match (self, place) {
            (Self::Draft08, Place::In(owner)) => draft::listed(owner, ari()),
            _ => Ok(()),
        }
    }

    /// Checks a row of a table against the first.
    #[cfg_attr(speed, inline(always))]
    pub(super) fn check_row<'a>(self, rows: impl FnOnce() -> [Amp<'a>; 2]) -> Result<()> {
        if self == Self::Draft08 { draft::alike(rows()) } else { Ok(()) }
    }

    pub(super) fn check_rule_number(self, number: u64) -> Result<()> {
        if self == Self::Draft08 { draft::rule_number(number) } else { Ok(()) }
    }

    /// Checks the first octet of a TNVC.
    #[cfg_attr(speed, inline(always))]
    pub(super) fn check_tnvc_flags(self, flags: u8) -> Result<()> {
        match self {
            Self::Draft08 => draft::tnvc_flags(flags),
            Self::Ion => ion::tnvc_flags(flags),
        }
    }

    /// Checks the content of a text string. ION sends C strings, in whatever encoding.
    #[cfg_attr(speed, inline(always))]
    pub(super) fn check_text(self, text: &[u8]) -> Result<()> {
        match self {
            Self::Draft08 => check_utf8(text),
            Self::Ion => Ok(()),
        }
    }
}

fn check_utf8(text: &[u8]) -> Result<()> {
    Text::from_utf8(text).map(drop).ok_or(NOT_UTF8)
}
