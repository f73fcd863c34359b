//! The organization, the name, the revision and the number of a module's model.

use super::Loader;
use super::describe::argument;
use super::syntax::Statement;
use super::unit::Unit;
use crate::adm::Model;
use crate::adm::fill::check;
use crate::adm::load::placed;
use crate::adm::load::source::Phrase;
use crate::adm::store::Owner;
use crate::error::{Diagnosis, Result, bail, error};
use crate::{Buffer, Date};

#[inline(never)] // Its phrase stays off the stack of the loading.
pub(super) fn claims_to_be_adm(unit: &Unit) -> Result<bool> {
    let Some(namespace) = unit.only(unit.root, &|it| it.is("namespace"))? else { return Ok(false) };
    Ok(after_scheme(namespace.argument(&mut Phrase::new())?).is_some())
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

/// The latest date of the statements `keyword` within `parent`.
pub(super) fn latest_date<'a>(
    unit: &Unit<'a>,
    parent: Statement<'a>,
    keyword: &str,
) -> Result<Option<Date>> {
    unit.children(parent).filter(|it| it.is(keyword)).try_fold(None, |latest, statement| {
        let mut room = [0; 2 * Date::TEXT_LEN];
        match argument(&mut room, statement)
            .ok()
            .and_then(|(text, _)| Date::parse(text.trim().as_bytes()))
        {
            None => bail!(Invalid, "revision is not a date as YYYY-MM-DD", statement.offset()),
            date => Ok(date.max(latest)),
        }
    })
}

impl<B: Buffer> Loader<'_, B> {
    #[inline(never)] // Its phrase stays off the stack of the loading.
    pub(super) fn declare_model(&mut self, unit: &Unit) -> Result<Owner, Diagnosis> {
        let missing = error!(Invalid, "the module has no namespace", unit.root.offset());
        let namespace = unit.only(unit.root, &|it| it.is("namespace"))?.ok_or(missing)?;
        let mut phrase = Phrase::new();
        let (uri, at) = (namespace.argument(&mut phrase)?, namespace.offset());
        let malformed =
            error!(Invalid, "namespace must be ari://organization/model/ or ari://model/", at);
        let mut model = model_of(uri).ok_or(malformed)?;
        let is_odm = placed(check(model.name), at)?;
        let latest = latest_date(unit, unit.root, "revision")?;
        if model.revision.zip(latest).is_some_and(|(dated, latest)| dated != latest) {
            bail!(Invalid, "the date in the namespace is not that of the latest revision", at);
        }
        // An ODM has no revision in an ARI, whatever its module says.
        model.revision = latest.or(model.revision).filter(|_| !is_odm);

        if let Some(organization) = model.organization {
            let statement = unit.only(unit.root, &|it| it.is("organization"))?;
            let (number, offset) =
                statement.map(|it| unit.number(it)).transpose()?.flatten().unzip();
            placed(self.registry.declare_organization(organization, number), offset.unwrap_or(at))?;
        }
        let (number, offset) = unit.number(unit.root)?.unzip();
        placed(self.registry.declare_model(&model, number), offset.unwrap_or(at))
    }
}
