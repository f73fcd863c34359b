//! The revisions of a model or a module.
//!
//! The first to be added has the name, and owns the others, which are found by their dates. It
//! also links to the newest, so that no step takes longer for there being many.

use super::Registry;
use super::fill::agree;
use super::store::{Detail, Owner, Record, RecordKind, Scope};
use crate::ari::Id;
use crate::error::{Diagnosis, Result};
use crate::{Buffer, Date, Text};

/// The name of the record of a further revision.
fn key(revision: Option<Date>) -> [u8; Date::TEXT_LEN] {
    revision.map_or(*b"0000-00-00", Date::to_text)
}

impl Record<'_> {
    pub(super) fn revision(self) -> Option<Date> {
        if let Detail::Revision(date) = self.detail() { Some(date) } else { None }
    }

    pub(super) fn first_revision(self) -> Self {
        self.owner().filter(|_| self.is(RecordKind::Revision)).unwrap_or(self)
    }

    /// Given the first revision, finds the one with that date, or the one without any.
    pub(super) fn exact_revision(self, revision: Option<Date>) -> Option<Self> {
        if self.revision() == revision {
            return Some(self);
        }
        let scope = self.as_owner().scope(RecordKind::Revision);
        self.names().first(scope, Id::Name(Text::from_checked(&key(revision))))
    }

    /// Given the first revision, finds the one with that date, or else the newest.
    pub(super) fn revision_or_newest(self, revision: Option<Date>) -> Option<Self> {
        match revision {
            Some(_) => self.exact_revision(revision),
            None => self.latest().or(Some(self)),
        }
    }
}

impl<B: Buffer> Registry<B> {
    pub(super) fn declare_revision(
        &mut self,
        scope: Scope,
        name: &str,
        revision: Option<Date>,
        number: Option<i64>,
    ) -> Result<Owner, Diagnosis> {
        let date = revision.map_or(Detail::None, Detail::Revision);
        let Some(first) = self.names().first(scope, name.into()) else {
            return Ok(self.insert(scope, name.into(), number, date)?);
        };
        if let Some(known) = first.exact_revision(revision) {
            return agree(known, number);
        }
        let is_newest = revision > first.latest().unwrap_or(first).revision();
        let scope = first.as_owner().scope(RecordKind::Revision);
        let added = self.insert(scope, Text::from_checked(&key(revision)), number, date)?;
        if is_newest {
            self.make_latest(added);
        }
        Ok(added)
    }
}
