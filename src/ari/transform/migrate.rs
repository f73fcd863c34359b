//! Converting between drafts -02 and -09.

use super::name_len;
use super::rewrite::{Rewrites, rewrite};
use crate::ari::layout::mark;
use crate::ari::{Ari, Draft, Id, Namespace, Options, Organization, Path, Value};
use crate::error::{Diagnosis, ErrorKind, Result, bail};
use crate::{Buffer, Text};

/// One namespace as each draft names it. No rule derives one from the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Correspondence<'a> {
    /// The namespace ID in draft -02.
    pub namespace: Id<Text<'a>>,
    /// The organization in draft -09.
    pub organization: Id<Text<'a>>,
    /// The model in draft -09.
    pub model: Id<Text<'a>>,
}

/// The type codes that draft -09 does not reserve.
const USABLE_TYPES: core::ops::RangeInclusive<i64> = -65536..=65535;

/// Converts `ari` to the draft `target`, looking namespaces up in `table`.
///
/// What has no counterpart there is refused as [`ErrorKind::Unrepresentable`], with the reason.
pub fn migrate<'a, 'b, B: Buffer>(
    buffer: &'b mut B,
    ari: Ari<'a>,
    target: Draft,
    table: impl Iterator<Item = Correspondence<'a>> + Clone,
    options: &Options,
) -> Result<Ari<'b>, Diagnosis> {
    let check_type = |code| {
        if target == Draft::V09 && !USABLE_TYPES.contains(&code) {
            bail!(Unrepresentable, "draft -09 reserves type codes beyond -65536 to 65535");
        }
        Ok::<(), Diagnosis>(())
    };
    let path = |Path { namespace, object }| {
        object.map_or(Ok(()), |object| check_type(object.object_type.0.into()))?;
        let namespace = namespace.map(|n| convert(n, target, table.clone())).transpose()?;
        Ok(Path { namespace, object })
    };
    let leaf = |ari| match Ari::value(ari) {
        Value::AriType(Id::Number(code)) => check_type(code).map(|()| None),
        _ => Ok(None),
    };
    if target == Draft::V09 && ari.node().marks() & mark::EMPTY_SET != 0 {
        bail!(Unrepresentable, "draft -09 allows no empty EXECSET or RPTSET");
    }
    let options = Options { draft: Some(target), strict: false, ..*options };
    let names = table.clone().flat_map(|row| [row.namespace, row.organization, row.model]);
    let names_len = names.map(name_len).fold(0, usize::saturating_add);
    rewrite(buffer, ari, &options, &Rewrites { path: &path, leaf: &leaf, names_len }).map_err(
        |refusal| match refusal.kind() {
            ErrorKind::WrongDraft | ErrorKind::Invalid | ErrorKind::Range => {
                Diagnosis::new(ErrorKind::Unrepresentable, 0).with(refusal.message())
            }
            _ => refusal,
        },
    )
}

fn convert<'a>(
    from: Namespace<Text<'a>>,
    target: Draft,
    table: impl Iterator<Item = Correspondence<'a>>,
) -> Result<Namespace<Text<'a>>, Diagnosis> {
    let (organization, model) = match (from.organization, target) {
        (Organization::Absent, Draft::V09) => {
            let row = sole(&mut table.filter(|row| row.namespace.is_same_as(&from.model)), from)?;
            (Organization::Given(row.organization), row.model)
        }
        (Organization::Given(organization), Draft::V02) => {
            let is_it = |row: &Correspondence| {
                row.organization.is_same_as(&organization) && row.model.is_same_as(&from.model)
            };
            (Organization::Absent, sole(&mut table.filter(is_it), from)?.namespace)
        }
        _ => return Ok(from),
    };
    Ok(Namespace { organization, model, revision: from.revision })
}

/// The one row for `namespace`, which may be repeated.
fn sole<'a>(
    mut rows: &mut dyn Iterator<Item = Correspondence<'a>>,
    namespace: Namespace<Text>,
) -> Result<Correspondence<'a>, Diagnosis> {
    let refuse = |kind, reason| {
        let start = Diagnosis::new(kind, 0).with(reason);
        match namespace.organization {
            Organization::Given(id) => start.with_id(id).with("/").with_id(namespace.model),
            _ => start.with_id(namespace.model),
        }
    };
    let first = rows.next().ok_or_else(|| refuse(ErrorKind::NotFound, "the table lacks //"))?;
    let agrees = |row: Correspondence| {
        row.namespace.is_same_as(&first.namespace)
            && row.organization.is_same_as(&first.organization)
            && row.model.is_same_as(&first.model)
    };
    if (&mut rows).all(agrees) {
        Ok(first)
    } else {
        Err(refuse(ErrorKind::Ambiguous, "the table has more than one counterpart for //"))
    }
}
