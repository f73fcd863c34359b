//! Making one value from another. Each function replaces what its buffer holds, and reaches into
//! every container and parameter. One whose result would outgrow the input limit plus 16 times its
//! operands fails with [`ErrorKind::Limit`](crate::ErrorKind::Limit).

mod migrate;
mod rewrite;
mod substitute;

pub use migrate::{Correspondence, migrate};
pub use substitute::substitute;

use self::rewrite::{Rewrites, rewrite};
use super::{Ari, Id, Namespace, Options, Organization, Path};
use crate::error::{Diagnosis, Result, bail};
use crate::{Buffer, Text};

/// Replaces the path of every reference by what `map` makes of it.
pub fn map_paths<'a, 'b, B: Buffer>(
    buffer: &'b mut B,
    ari: Ari<'a>,
    options: &Options,
    map: impl Fn(Path<Text<'a>>) -> Result<Path<Text<'a>>, Diagnosis>,
) -> Result<Ari<'b>, Diagnosis> {
    rewrite(buffer, ari, &keeping_draft(options), &Rewrites { path: &map, ..Rewrites::KEEP })
}

/// Makes relative references absolute, with the same `base` at every depth (6.2).
///
/// `./` takes the whole base, with its revision. `../model/` takes only its organization.
pub fn resolve<'b, B: Buffer>(
    buffer: &'b mut B,
    ari: Ari,
    base: &Namespace<Text>,
    options: &Options,
) -> Result<Ari<'b>, Diagnosis> {
    if base.organization == Organization::Inherited {
        bail!(Invalid, "the base for resolving must be an absolute namespace");
    }
    let path = |mut path: Path<_>| {
        let namespace = path.namespace.get_or_insert(*base);
        if namespace.organization == Organization::Inherited {
            if base.organization == Organization::Absent {
                bail!(WrongDraft, "../ needs a base with an organization, as in draft -09");
            }
            namespace.organization = base.organization;
        }
        Ok(path)
    };
    let names_len = match base.organization {
        Organization::Given(organization) => name_len(organization) + name_len(base.model),
        _ => name_len(base.model),
    };
    rewrite(
        buffer,
        ari,
        &keeping_draft(options),
        &Rewrites { path: &path, names_len, ..Rewrites::KEEP },
    )
}

fn name_len(id: Id<Text>) -> usize {
    match id {
        Id::Name(name) => name.as_bytes().len(),
        Id::Number(_) => 0,
    }
}

/// Removes every model revision, as a manager must before it sends a value to an agent.
pub fn strip_revisions<'b, B: Buffer>(
    buffer: &'b mut B,
    ari: Ari,
    options: &Options,
) -> Result<Ari<'b>, Diagnosis> {
    map_paths(buffer, ari, options, |mut path| {
        path.namespace.iter_mut().for_each(|namespace| namespace.revision = None);
        Ok(path)
    })
}

/// Options under which the result is of whatever draft its parts are.
fn keeping_draft(options: &Options) -> Options {
    Options { draft: None, strict: false, ..*options }
}

impl Diagnosis {
    /// Extends the message by a name or a number.
    #[must_use]
    pub(crate) fn with_id(self, id: Id<Text>) -> Self {
        match id {
            Id::Number(number) => self.with_number(number),
            Id::Name(name) => self.with(name),
        }
    }
}
