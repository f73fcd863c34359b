//! What each dialect refuses. The decoder and the encoder apply the same functions.

mod canonical;
mod draft;
mod ion;

pub(super) use canonical::{check_float, check_head, item as canonical_item};
pub(super) use ion::{
    float as ion_float, read_float as ion_read_float, tnv_array_len as ion_tnv_array_len,
};

use super::dialect::{DialectTraits, Lineage};
use super::{Amp, Kind, Location, Opcode};
use crate::Text;
use crate::error::{Error, Result, bail, error};

pub(super) const NOT_UTF8: Error = error!(Invalid, "text is not UTF-8");

impl DialectTraits {
    /// Checks one structure of `kind`, but not those within it. Where `kind` is a constant and has
    /// no rule, this costs nothing.
    #[inline]
    pub(super) fn check<'a>(&self, kind: Kind, structure: impl FnOnce() -> Amp<'a>) -> Result<()> {
        match self.lineage {
            Lineage::Draft => draft::check(structure()),
            Lineage::Ion => ion::check(kind, structure),
        }
    }

    /// Checks an ARI of the AC at `location`. [`check`](Self::check) of the owner covers this and
    /// the next two; the decoder calls them as well, to fail at the offset of the member.
    #[inline]
    pub(super) fn check_listed<'a>(
        &self,
        location: Location,
        ari: impl FnOnce() -> Amp<'a>,
    ) -> Result<()> {
        match location {
            Location::In(owner) if self.is_draft() => draft::listed(owner, ari()),
            _ => Ok(()),
        }
    }

    /// Checks a row of a table against the first.
    #[inline]
    pub(super) fn check_row<'a>(&self, rows: impl FnOnce() -> [Amp<'a>; 2]) -> Result<()> {
        if self.is_draft() { draft::alike(rows()) } else { Ok(()) }
    }

    pub(super) fn check_rule_number(&self, number: u64) -> Result<()> {
        if self.is_draft() { draft::rule_number(number) } else { Ok(()) }
    }

    #[inline]
    pub(super) fn check_opcode(&self, opcode: Opcode) -> Result<()> {
        if opcode == Opcode::TableSet && !self.has_table_sets {
            bail!(Unrepresentable, "ION 3.6 has no table set; it sends a table within a report");
        }
        Ok(())
    }

    /// Checks the flags of a TNVC.
    #[inline]
    pub(super) fn check_tnvc_flags(&self, flags: u8) -> Result<()> {
        match self.lineage {
            Lineage::Draft => draft::tnvc_flags(flags),
            Lineage::Ion => ion::tnvc_flags(flags),
        }
    }

    /// Checks the content of a text string. ION sends C strings, in whatever encoding.
    #[inline]
    pub(super) fn check_text(&self, text: &[u8]) -> Result<()> {
        if self.is_draft() { check_utf8(text) } else { Ok(()) }
    }
}

fn check_utf8(text: &[u8]) -> Result<()> {
    Text::from_utf8(text).map(drop).ok_or(NOT_UTF8)
}
