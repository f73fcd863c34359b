//! The organization, the name, the revision and the number of a module's model.

use super::Loader;
use super::tree::Statement;
use crate::adm::Model;
use crate::adm::fill::check;
use crate::adm::load::placed;
use crate::adm::store::Owner;
use crate::error::{Diagnosis, Result, bail, error};
use crate::{Buffer, Date};

pub(super) fn looks_like_adm(root: Statement) -> bool {
    root.first("namespace").is_some_and(|uri| after_scheme(uri.word()).is_some())
}

fn after_scheme(uri: &str) -> Option<&str> {
    uri.split_once(':')
        .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("ari"))
        .map(|(_, rest)| rest)
}

/// The model of `ari://organization/model/` or `ari://model/`, either with any `@date`.
fn model_of(uri: &str) -> Option<Model<'_>> {
    let path = after_scheme(uri)?.strip_prefix('/')?;
    let path = path.strip_prefix('/').unwrap_or(path);
    let path = path.strip_suffix('/').unwrap_or(path);
    let (organization, model) =
        path.split_once('/').map_or((None, path), |(first, model)| (Some(first), model));
    Some(match model.split_once('@') {
        Some((name, date)) => {
            Model { organization, name, revision: Some(Date::parse(date.as_bytes())?) }
        }
        None => Model { organization, name: model, revision: None },
    })
}

pub(super) fn latest_revision(root: Statement) -> Result<Option<Date>> {
    root.all("revision").try_fold(None, |latest, it| match Date::parse(it.word().as_bytes()) {
        None => bail!(Invalid, "revision is not a date as YYYY-MM-DD", it.offset()),
        date => Ok(date.max(latest)),
    })
}

/// The `amm:enum` directly within `parent`, and its offset.
pub(super) fn number_of(parent: Statement) -> Result<Option<(i64, usize)>> {
    let Some(statement) = parent.only("amm:enum")? else { return Ok(None) };
    match statement.name()?.parse() {
        Ok(number) => Ok(Some((number, statement.offset()))),
        Err(_) => bail!(Syntax, "enum must be a decimal integer of 64 bits", statement.offset()),
    }
}

impl<B: Buffer, S: Buffer> Loader<'_, B, S> {
    #[inline(never)] // Its messages stay off the stack of the last stage.
    pub(super) fn declare_model(&mut self, root: Statement) -> Result<Owner, Diagnosis> {
        let missing = error!(Invalid, "the module has no namespace", root.offset());
        let namespace = root.only("namespace")?.ok_or(missing)?;
        let at = namespace.offset();
        let Some(mut model) = model_of(namespace.name()?) else {
            bail!(Invalid, "namespace must be ari://organization/model/ or ari://model/", at);
        };
        let (is_odm, latest) = (placed(check(model.name), at)?, latest_revision(root)?);
        if model.revision.zip(latest).is_some_and(|(dated, latest)| dated != latest) {
            bail!(Invalid, "the date in the namespace is not that of the latest revision", at);
        }
        // An ODM has no revision in an ARI, whatever its module says.
        model.revision = latest.or(model.revision).filter(|_| !is_odm);

        if let Some(organization) = model.organization {
            let (number, offset) = root.only("organization")?.map_or(Ok(None), number_of)?.unzip();
            placed(self.registry.declare_organization(organization, number), offset.unwrap_or(at))?;
        }
        let (number, offset) = number_of(root)?.unzip();
        placed(self.registry.declare_model(&model, number), offset.unwrap_or(at))
    }
}
