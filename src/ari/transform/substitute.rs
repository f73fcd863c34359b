//! Parameters passed by name (3.3.4).

use super::keeping_draft;
use super::rewrite::{Rewrites, rewrite};
use crate::ari::{Ari, Entries, Id, Options, Primitive, Value};
use crate::error::{Diagnosis, ErrorKind, Result, bail};
use crate::limits::Allowance;
use crate::{Buffer, Text};

/// Replaces every LABEL in `ari` by the actual parameter that it names.
///
/// `actual` is an AC or an AM, or a reference that has them as its parameters. `formal` holds the
/// names of the parameters in order, and may be empty; it lets a name find a parameter that was
/// given by position, and a number find one that was given by name. Names ignore case.
pub fn substitute<'b, B: Buffer>(
    buffer: &'b mut B,
    ari: Ari,
    actual: Ari,
    formal: &[impl AsRef<[u8]>],
    options: &Options,
) -> Result<Ari<'b>, Diagnosis> {
    let size = |ari: Ari| ari.node().as_bytes().len();
    let allowance = Allowance::new(options.limits, size(ari) + size(actual));
    let actual = actual.reference().map_or(actual, |reference| reference.parameters()).value();
    if !matches!(actual, Value::Ac(_) | Value::Am(_)) {
        bail!(WrongType, "actual parameters must be an AC, an AM or a reference");
    }
    let leaf = |ari| {
        let Value::Label(label) = Ari::value(ari) else { return Ok(None) };
        let found = find(label, actual, formal, &allowance)?.ok_or_else(|| {
            Diagnosis::new(ErrorKind::NotFound, 0).with("no parameter for LABEL ").with_id(label)
        })?;
        allowance.spend(size(found))?;
        Ok(Some(found))
    };
    rewrite(buffer, ari, &keeping_draft(options), &Rewrites { leaf: &leaf, ..Rewrites::KEEP })
}

fn find<'a>(
    label: Id<Text>,
    actual: Value<'a>,
    formal: &[impl AsRef<[u8]>],
    allowance: &Allowance,
) -> Result<Option<Ari<'a>>> {
    let (name, position) = match label {
        Id::Name(name) => {
            let is_it = |formal: &[u8]| formal.eq_ignore_ascii_case(name.as_bytes());
            (Some(name), formal.iter().position(|formal| is_it(formal.as_ref())).map(|p| p as i64))
        }
        Id::Number(number) => {
            let name = usize::try_from(number).ok().and_then(|index| formal.get(index));
            (name.and_then(|name| Text::from_utf8(name.as_ref())), Some(number))
        }
    };
    Ok(match actual {
        Value::Ac(items) => position.and_then(|position| items.get(position.try_into().ok()?)),
        Value::Am(entries) => name
            .map_or(Ok(None), |name| by_name(entries, name, allowance))?
            .or_else(|| entries.lookup(Primitive::Signed(position?))),
        _ => None,
    })
}

fn by_name<'a>(
    mut entries: Entries<'a>,
    name: Text,
    allowance: &Allowance,
) -> Result<Option<Ari<'a>>> {
    if let Some(exact) = entries.lookup(Primitive::Text(name)) {
        return Ok(Some(exact));
    }
    allowance.spend(entries.len().saturating_mul(name.as_bytes().len()))?;
    Ok(entries.find_map(|(key, value)| match key.primitive()? {
        Primitive::Text(key) => Id::Name(key).is_same_as(&Id::Name(name)).then_some(value),
        _ => None,
    }))
}
