//! Reading a type of a model, through its typedefs.

use dtnma_ari::adm::{Names, ObjectEntry};
use dtnma_ari::ari::{Ari, Id, Primitive, Type, Value};

use super::Generated;

/// As many typedefs as the library follows in a row.
pub const LONGEST_CHAIN: usize = 64;

/// The entries of a map whose keys are text.
pub fn properties(map: Ari<'_>) -> impl Iterator<Item = (&str, Ari<'_>)> {
    let entries = if let Value::Am(entries) = map.value() { Some(entries) } else { None };
    entries.into_iter().flatten().filter_map(|(key, value)| Some((text(key)?, value)))
}

pub fn property<'a>(map: Ari<'a>, key: &str) -> Option<Ari<'a>> {
    properties(map).find(|(name, _)| *name == key).map(|(_, value)| value)
}

/// The items of an AC.
pub fn items(list: Ari<'_>) -> impl Iterator<Item = Ari<'_>> {
    if let Value::Ac(items) = list.value() { Some(items) } else { None }.into_iter().flatten()
}

pub fn text(value: Ari<'_>) -> Option<&str> {
    value.try_into().ok()
}

pub fn integer(value: Ari) -> Option<i128> {
    match value.primitive()? {
        Primitive::Unsigned(number) => Some(number.into()),
        Primitive::Signed(number) => Some(number.into()),
        _ => None,
    }
}

/// The TYPEDEF that a reference stands for, and its type.
pub fn typedef<'a>(names: Names<'a>, reference: Ari<'a>) -> Generated<(ObjectEntry<'a>, Ari<'a>)> {
    let path = reference.reference().ok_or(format!("{reference} is no type"))?.path();
    let found = names.find(&path).map_err(|cause| {
        let has_model = path.namespace.is_some_and(|it| names.model(&it).is_ok());
        let advice = if has_model { "" } else { "; give its model with --adm" };
        format!("{reference}: {cause}{advice}")
    })?;
    let of =
        found.value_type().ok_or(format!("{reference} could not be read; a warning says why"))?;
    Ok((found, of.as_ari()))
}

/// One step of a chain.
#[derive(Clone, Copy)]
pub struct ChainLink<'a> {
    /// The typedef whose type it is, unless it is the first.
    pub typedef: Option<ObjectEntry<'a>>,
    pub ari: Ari<'a>,
}

/// A type, and then what each typedef in turn stands for. The constraints of all hold together.
pub struct Chain<'a> {
    pub links: Vec<ChainLink<'a>>,
    pub last: ChainLink<'a>,
}

impl<'a> Chain<'a> {
    pub fn of(names: Names<'a>, first: Ari<'a>) -> Generated<Self> {
        let (mut links, mut last) = (Vec::new(), ChainLink { typedef: None, ari: first });
        while links.len() < LONGEST_CHAIN {
            links.push(last);
            let named = property(last.ari, "type").unwrap_or(last.ari);
            if named.reference().is_none() {
                return Ok(Self { links, last });
            }
            let (typedef, ari) = typedef(names, named)?;
            last = ChainLink { typedef: Some(typedef), ari };
        }
        Err("typedefs stand for one another without end".into())
    }

    /// The built-in type at its end, unless that is a list, a map, a table or a union.
    pub fn built_in(&self) -> Option<Type> {
        match property(self.last.ari, "type").unwrap_or(self.last.ari).value() {
            Value::AriType(Id::Number(code)) => code.try_into().ok().map(Type),
            _ => None,
        }
    }

    /// What each link has under `key`, from the first on.
    pub fn all(&self, key: &str) -> impl DoubleEndedIterator<Item = Ari<'a>> {
        self.links.iter().filter_map(move |link| property(link.ari, key))
    }
}
