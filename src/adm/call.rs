//! Which of the given parameters of a call belongs to which formal one (draft-ietf-dtn-amm-07, 6.3).

use super::translate::is_private;
use super::types::{self, Checked, Checker, HAS_INVALID, Member, Members, Mode, SemanticType};
use super::{Names, ObjectEntry};
use crate::Text;
use crate::ari::{Ari, Entries, Items, Primitive, Reference, Value};
use crate::error::{Diagnosis, Error, ErrorKind, Result, error};

pub(super) const NO_REFERENCE: Error = error!(WrongType, "the value is no reference");

impl Names<'_> {
    /// Whether `ari` refers to an object of an ODM that is not described here. An agent makes those
    /// as it runs, so nothing can be said against one.
    #[inline(never)] // The path stays off the stack of a recursion.
    pub(super) fn is_left_to_agent(self, ari: Ari) -> bool {
        let path = ari.reference().map(Reference::path).filter(|path| path.object.is_some());
        path.and_then(|path| path.namespace).as_ref().is_some_and(is_private)
            && self.known(ari).is_none_or(|object| object.description().is_none())
    }
}

/// What a call gives for one formal parameter.
#[derive(Clone, Copy)]
pub(super) enum Given<'a> {
    /// No value, or `undefined`.
    Nothing,
    One(Ari<'a>),
    /// The rest of a list, for a last parameter that is a sequence, and its type.
    Rest(SemanticType<'a>, Items<'a>),
}

impl<'a> Given<'a> {
    /// Treats it as `mode` says. The rest of a list is written without a list around it.
    pub fn put(
        self,
        checker: &mut Checker<'a, '_>,
        wanted: Option<SemanticType<'a>>,
        mode: Mode,
    ) -> Checked<'a> {
        match self {
            Self::Nothing => Ok(()),
            Self::One(value) => checker.put(wanted, value, mode),
            Self::Rest(sequence, items) => checker.uniform(sequence, items, mode),
        }
    }

    pub fn values(self) -> impl Iterator<Item = Ari<'a>> {
        let (one, rest) = match self {
            Self::Nothing => (None, None),
            Self::One(value) => (Some(value), None),
            Self::Rest(_, items) => (None, Some(items)),
        };
        one.into_iter().chain(rest.into_iter().flatten())
    }
}

/// A reference whose given parameters each belong to one formal parameter.
pub(super) struct Call<'a> {
    pub object: ObjectEntry<'a>,
    pub ari: Ari<'a>,
    pub reference: Reference<'a>,
    pub formal: Members<'a>,
}

impl<'a> Call<'a> {
    pub fn new(
        checker: &Checker,
        object: ObjectEntry<'a>,
        call: Ari<'a>,
    ) -> Result<Self, Diagnosis> {
        let reference = call.reference().ok_or(NO_REFERENCE)?;
        let call = Self { object, ari: call, reference, formal: object.parameters() };
        if object.description().is_none() {
            return Err(call.refusal(ErrorKind::NotFound).with("its parameters are not known"));
        } else if call.ari.has_invalid() {
            return Err(call.refusal(HAS_INVALID.kind()).with(HAS_INVALID.message()));
        }
        checker.spend(call.formal.len())?;
        match reference.parameters().value() {
            Value::Am(entries) => call.check_keys(checker, entries)?,
            Value::Ac(items) if items.len() > call.capacity() => {
                let refusal =
                    call.refusal(ErrorKind::Invalid).with("too many parameters: it takes ");
                return Err(refusal.with_number(call.capacity() as u64));
            }
            _ => {}
        }
        Ok(call)
    }

    fn refusal(&self, kind: ErrorKind) -> Diagnosis {
        Diagnosis::new(kind, 0).with(self.object.name()).with(": ")
    }

    /// Puts the names of the object and of a parameter before the cause of a refusal.
    #[cold]
    pub fn within(&self, parameter: Text, cause: &Diagnosis) -> Diagnosis {
        self.refusal(cause.kind()).with(parameter).with(": ").with(cause.message())
    }

    /// Whether the call only stores `parameter`, as the value of a VAR or a CONST.
    pub fn stores(&self, parameter: &Member) -> bool {
        const STORING: [&str; 3] = ["var-store", "ensure-var", "ensure-const"];
        matches!(parameter.name.as_str(), "value" | "init-value")
            && STORING.iter().any(|name| self.object.is_standard(name))
    }

    /// The type of the object that gets `parameter` as its value, if the call is one that stores.
    #[inline(never)]
    pub fn stored_type(&self, names: Names<'a>, parameter: &Member) -> Option<SemanticType<'a>> {
        let given = |call, formal: Members, name: &str| {
            let (index, it) = formal.enumerate().find(|(_, it)| it.is_named(name.into()))?;
            given_for(call, index, &it)
        };
        if !self.stores(parameter) {
            return None;
        }
        if self.object.is_standard("var-store") {
            return names.known(given(self.reference, self.formal, "target")?)?.value_type();
        }
        let semtype = given(self.reference, self.formal, "type")?;
        let type_use = names.known(semtype).filter(|ident| ident.is_standard("type-use"))?;
        let name = given(semtype.reference()?, type_use.parameters(), "name")?;
        SemanticType::named(name).filter(|_| !names.is_left_to_agent(name))
    }

    /// The type of the parameter at `index`, if it takes the rest of a list.
    pub fn sequence(&self, index: usize) -> Option<SemanticType<'a>> {
        let wanted =
            self.formal.get(index).filter(|_| index + 1 == self.formal.len())?.value_type?;
        wanted.sequence_item().map(|_| wanted)
    }

    /// Which formal parameter a key of the map stands for.
    pub fn position_of(&self, key: Ari) -> Option<usize> {
        self.formal.enumerate().position(|(index, it)| is_key_of(key, index, &it))
    }

    /// How many parameters a list may have.
    fn capacity(&self) -> usize {
        let last = self.formal.len().saturating_sub(1);
        self.sequence(last).map_or(self.formal.len(), |rest| last.saturating_add(rest.bounds().1))
    }

    fn check_keys(&self, checker: &Checker, entries: Entries<'a>) -> Result<(), Diagnosis> {
        checker.spend(entries.len().saturating_mul(entries.len() + self.formal.len()))?;
        for (key, _) in entries {
            let mut formal = self.formal.enumerate();
            let Some((index, parameter)) = formal.find(|(index, it)| is_key_of(key, *index, it))
            else {
                let refusal = self.refusal(ErrorKind::Invalid).with("unknown key");
                return Err(match key.primitive() {
                    Some(Primitive::Text(name)) => refusal.with(" ").with(name),
                    Some(Primitive::Unsigned(position)) => refusal.with(" ").with_number(position),
                    Some(Primitive::Signed(position)) => refusal.with(" ").with_number(position),
                    _ => refusal,
                });
            };
            if formal.any(|(index, it)| is_key_of(key, index, &it)) {
                let refusal = self.refusal(ErrorKind::Ambiguous).with(parameter.name);
                return Err(refusal.with(": two parameters have this name"));
            }
            if entries.filter(|&(key, _)| is_key_of(key, index, &parameter)).count() > 1 {
                return Err(self
                    .refusal(ErrorKind::Invalid)
                    .with(parameter.name)
                    .with(": given twice"));
            }
        }
        Ok(())
    }

    pub fn given(&self, index: usize, parameter: &Member) -> Given<'a> {
        let value = match (self.reference.parameters().value(), self.sequence(index)) {
            (Value::Ac(mut rest), Some(wanted)) if rest.len() > index => {
                rest.by_ref().take(index).for_each(drop);
                if rest.len() > 1 || !rest.get(0).is_some_and(types::is_undefined) {
                    return Given::Rest(wanted, rest);
                }
                None
            }
            _ => given_for(self.reference, index, parameter),
        };
        value.filter(|&value| !types::is_undefined(value)).map_or(Given::Nothing, Given::One)
    }
}

/// The one value that a reference has for a formal parameter.
pub(super) fn given_for<'a>(
    call: Reference<'a>,
    index: usize,
    parameter: &Member,
) -> Option<Ari<'a>> {
    match call.parameters().value() {
        Value::Ac(items) => items.get(index),
        Value::Am(mut entries) => {
            entries.find(|&(key, _)| is_key_of(key, index, parameter)).map(|(_, value)| value)
        }
        _ => None,
    }
}

/// Names ignore case, as all others do, and as in libcace.
fn is_key_of(key: Ari, index: usize, parameter: &Member) -> bool {
    match key.primitive() {
        Some(Primitive::Unsigned(position)) => position == index as u64,
        Some(Primitive::Text(name)) => parameter.is_named(name),
        _ => false,
    }
}
