//! From given to actual parameters (draft-ietf-dtn-amm-07, 6.3.1).

use super::translate::is_private;
use super::types::{self, Checker, Member, Members, Mode, Output, SemanticType};
use super::{Names, ObjectEntry};
use crate::ari::{
    Ari, Builder, Entries, Flow, Items, Options, Parameters, Primitive, Reference, Value,
};
use crate::error::{Diagnosis, ErrorKind, Result, bail, error};
use crate::{Buffer, Text};

/// What binding refuses besides what the draft does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checks {
    /// A parameter that has neither a value nor a default.
    pub complete: bool,
    /// A reference within a parameter, at any depth, that would not bind itself. One to an unknown
    /// object of an ODM passes, as does a LABEL among its parameters: the agent may know those.
    pub nested: bool,
}

impl Checks {
    /// The draft's rules alone, as an agent applies them.
    pub const NONE: Self = Self { complete: false, nested: false };
    /// All that can be checked before a call is sent.
    pub const ALL: Self = Self { complete: true, nested: true };
}

/// A call with its actual parameters.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Bound<'a, 'b> {
    /// What is called.
    pub object: ObjectEntry<'a>,
    /// The path as it was given, with the actual parameters as a list.
    pub call: Ari<'b>,
    /// One value for each formal parameter.
    pub parameters: Items<'b>,
}

impl core::fmt::Debug for Bound<'_, '_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Bound").field("object", &self.object).field("call", &self.call).finish()
    }
}

impl<'a> Names<'a> {
    /// Finds the object of `call`, and makes its actual parameters in `buffer`: in order, with
    /// defaults, and converted to their types. A refusal reads `object: parameter: cause`.
    ///
    /// ```
    /// use dtnma_ari::adm::{Checks, Registry};
    /// use dtnma_ari::ari::{AriBuf, Options};
    ///
    /// let mut registry = Registry::new(Vec::new());
    /// registry.load_text("pump.yang", r#"
    ///     module acme-pump {
    ///       namespace "ari://acme/pump/";
    ///       import ietf-amm { prefix amm; }
    ///       amm:ctrl prime {
    ///         amm:enum 0;
    ///         amm:parameter duration { amm:type "/ARITYPE/TD"; }
    ///         amm:parameter level { amm:type "/ARITYPE/BYTE"; amm:default 50; }
    ///       }
    ///     }"#)?;
    ///
    /// let (mut buffer, options) = (Vec::new(), Options::DEFAULT);
    /// let call = AriBuf::parse("//acme/pump/CTRL/prime(duration=5)", &options)?;
    /// let bound = registry.names().bind(&mut buffer, call.as_ari(), Checks::ALL, &options)?;
    /// assert_eq!(bound.call.to_string(), "ari://acme/pump/CTRL/prime(/TD/PT5S,/BYTE/50)");
    /// # Ok::<(), dtnma_ari::Diagnosis>(())
    /// ```
    pub fn bind<'b>(
        self,
        buffer: &'b mut impl Buffer,
        call: Ari,
        checks: Checks,
        options: &Options,
    ) -> Result<Bound<'a, 'b>, Diagnosis> {
        let object = self.referent(call)?;
        bind(Checker::new(self, Output(buffer), call, options), object, call, checks)?;
        let call = types::stored(Buffer::bytes(buffer));
        let parameters = call.reference().and_then(|call| types::list(call.parameters()));
        Ok(Bound { object, call, parameters: parameters.ok_or(NO_REFERENCE)? })
    }
}

const NO_REFERENCE: crate::Error = error!(WrongType, "the value is no reference");

fn bind<'a>(
    mut checker: Checker<'a, '_>,
    object: ObjectEntry<'a>,
    call: Ari<'a>,
    checks: Checks,
) -> Result<(), Diagnosis> {
    let call = Call::new(&checker, object, call)?;
    let binding = Binding { checks, mode: Mode::Convert, takes_labels: false };
    checker.output.open_reference(&call.reference.path(), Parameters::List);
    binding.run(&mut checker, &call)?;
    checker.output.close().status().map_err(|error| error.at(0))?;
    if checks.nested {
        check_nested(&mut checker, &call, checks)?;
    }
    Ok(())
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

/// A reference whose given parameters each belong to one formal parameter.
pub(super) struct Call<'a> {
    pub object: ObjectEntry<'a>,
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
        let call = Self { object, reference, formal: object.parameters() };
        if object.description().is_none() {
            return Err(call.refusal(ErrorKind::NotFound).with("its parameters are not known"));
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

    /// The type of the parameter at `index`, if it takes the rest of a list.
    pub fn sequence(&self, index: usize) -> Option<SemanticType<'a>> {
        let wanted =
            self.formal.get(index).filter(|_| index + 1 == self.formal.len())?.value_type?;
        wanted.sequence_item().map(|_| wanted)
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

#[derive(Clone, Copy)]
struct Binding {
    checks: Checks,
    mode: Mode,
    /// A LABEL stands for a value that is put in later.
    takes_labels: bool,
}

impl Binding {
    fn run<'a>(self, checker: &mut Checker<'a, '_>, call: &Call<'a>) -> Result<(), Diagnosis> {
        call.formal.enumerate().try_for_each(|(index, parameter)| {
            self.parameter(checker, call, index, parameter)
                .map_err(|error| checker.explain(error, &[call.object.name(), parameter.name]))
        })
    }

    fn parameter<'a>(
        self,
        checker: &mut Checker<'a, '_>,
        call: &Call<'a>,
        index: usize,
        parameter: Member<'a>,
    ) -> Result<()> {
        let (wanted, mode) = (parameter.value_type, self.mode);
        match (call.given(index, &parameter), parameter.default, call.sequence(index)) {
            (Given::One(value), ..)
                if self.takes_labels && matches!(value.value(), Value::Label(_)) =>
            {
                Ok(())
            }
            (Given::One(value), ..) => checker.put(wanted, value, mode),
            (Given::Rest(wanted, items), ..) => {
                checker.write(mode, Builder::open_list)?;
                checker.uniform(wanted, items, mode)?;
                checker.write(mode, Builder::close)
            }
            (Given::Nothing, Some(default), _) => {
                checker.copies.spend(default.node().as_bytes().len())?;
                checker.put(wanted, default, mode)
            }
            (Given::Nothing, None, Some(sequence)) => {
                checker.check_size(sequence, 0)?;
                checker.write(mode, |output| output.open_list().close())
            }
            _ if self.checks.complete => bail!(Invalid, "undefined, and has no default"),
            _ => checker.write(mode, |output| output.untyped(Primitive::Undefined)),
        }
    }
}

/// Out of line, so that its frame is not under that of a plain binding.
#[inline(never)]
fn check_nested<'a>(
    checker: &mut Checker<'a, '_>,
    call: &Call<'a>,
    checks: Checks,
) -> Result<(), Diagnosis> {
    let binding = Binding { checks, mode: Mode::Try, takes_labels: true };
    for (index, parameter) in call.formal.enumerate() {
        let mut outcome = Ok(());
        let mut check = |value: Ari<'a>| {
            value.visit(|inner, _| {
                outcome = check_reference(checker, inner, binding);
                if outcome.is_ok() { Flow::Continue } else { Flow::Stop }
            })
        };
        match call.given(index, &parameter) {
            Given::One(value) => check(value),
            Given::Rest(_, mut items) => items.all(check),
            Given::Nothing => true,
        };
        outcome.map_err(|cause| within(call, parameter.name, &cause))?;
    }
    Ok(())
}

/// Out of line, to keep the frames of the walk small.
#[inline(never)]
fn check_reference<'a>(
    checker: &mut Checker<'a, '_>,
    ari: Ari<'a>,
    binding: Binding,
) -> Result<(), Diagnosis> {
    let Some(path) = ari.reference().map(Reference::path).filter(|path| path.object.is_some())
    else {
        return Ok(());
    };
    let object = checker.names.find(&path);
    let is_described = object.as_ref().is_ok_and(|object| object.description().is_some());
    if !is_described && path.namespace.as_ref().is_some_and(is_private) {
        return Ok(());
    }
    let call = Call::new(checker, object?, ari)?;
    binding.run(checker, &call)
}

fn within(call: &Call, parameter: Text, cause: &Diagnosis) -> Diagnosis {
    call.refusal(cause.kind()).with(parameter).with(": ").with(cause.message())
}
