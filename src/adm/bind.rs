//! From given to actual parameters (draft-ietf-dtn-amm-07, 6.3.1).

use super::call::{Call, Given, NO_REFERENCE};
use super::types::{self, AnyBuffer, Checked, Checker, Member, Mode, Refusal};
use super::{Names, ObjectEntry};
use crate::Buffer;
use crate::ari::{Ari, Builder, Items, Options, Parameters, Primitive};
use crate::error::{Diagnosis, Result, bail, error};

/// What binding refuses besides what the draft does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checks {
    /// A parameter that has neither a value nor a default.
    pub complete: bool,
    /// What is certain to fail when the agent uses a parameter: a reference at any depth that would
    /// not bind, an expression that cannot be evaluated, a target that cannot be run, or a value
    /// that does not fit the VAR that gets it. An unknown object of an ODM passes, as does a LABEL
    /// in the parameters of a nested reference: the agent may know those.
    pub nested: bool,
}

impl Checks {
    /// The draft's rules alone, as an agent applies them.
    pub const NONE: Self = Self { complete: false, nested: false };
    /// All that can be checked before a call is sent.
    pub const ALL: Self = Self { complete: true, nested: true };
}

/// What binding does where the draft lets a part of what was meant be lost: a conversion changes
/// the meaning, as of text to BOOL or of a fraction to an integer, or two rows get the same key.
/// [`Checks::nested`] adds two: an expression that cannot be evaluated costs a report one of its
/// items, and a value is stored that cannot be used.
#[non_exhaustive]
pub enum Inexact<'w> {
    /// It follows the draft.
    Allow,
    /// It follows the draft, and tells of the first such loss in each parameter.
    Warn(&'w mut dyn FnMut(Diagnosis)),
    /// It refuses the call, as it does for `undefined` at any depth of an actual parameter.
    Refuse,
}

impl core::fmt::Debug for Inexact<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(match self {
            Self::Allow => "Allow",
            Self::Warn(_) => "Warn",
            Self::Refuse => "Refuse",
        })
    }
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
    /// registry.load_text("engine.yang", r#"
    ///     module acme-engine {
    ///       namespace "ari://acme/engine/";
    ///       import ietf-amm { prefix amm; }
    ///       amm:ctrl prime {
    ///         amm:enum 0;
    ///         amm:parameter duration { amm:type "/ARITYPE/TD"; }
    ///         amm:parameter level { amm:type "/ARITYPE/BYTE"; amm:default 50; }
    ///       }
    ///     }"#)?;
    ///
    /// let (mut buffer, options) = (Vec::new(), Options::DEFAULT);
    /// let call = AriBuf::parse("//acme/engine/CTRL/prime(duration=5)", &options)?;
    /// let bound = registry.names().bind(&mut buffer, call.as_ari(), Checks::ALL, &options)?;
    /// assert_eq!(bound.call.to_string(), "ari://acme/engine/CTRL/prime(/TD/PT5S,/BYTE/50)");
    /// # Ok::<(), dtnma_ari::Diagnosis>(())
    /// ```
    pub fn bind<'b>(
        self,
        buffer: &'b mut impl Buffer,
        call: Ari,
        checks: Checks,
        options: &Options,
    ) -> Result<Bound<'a, 'b>, Diagnosis> {
        self.bind_with(buffer, call, checks, Inexact::Allow, options)
    }

    /// Like [`bind`](Self::bind), with a choice of what happens to an inexact conversion.
    pub fn bind_with<'b>(
        self,
        buffer: &'b mut impl Buffer,
        call: Ari,
        checks: Checks,
        inexact: Inexact,
        options: &Options,
    ) -> Result<Bound<'a, 'b>, Diagnosis> {
        let object = self.referent(call)?;
        let checker = &mut Checker::new(self, AnyBuffer(buffer), call, options);
        let given = Call::new(checker, object, call)?;
        Binder::new(checker, checks, inexact).write(&given, Layout::Actual)?;
        let call = types::stored(Buffer::bytes(buffer));
        let parameters = call.reference().and_then(|call| types::list(call.parameters()));
        Ok(Bound { object, call, parameters: parameters.ok_or(NO_REFERENCE)? })
    }
}

/// How the actual parameters of a call are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// A list with one value for each formal parameter, so that a sequence is one AC.
    Actual,
    /// A list that ends with the items of a sequence, as it is given.
    Spread,
    /// A map from positions, in which a sequence is one AC.
    Keyed,
}

pub(super) struct Binder<'c, 'a, 'b, 'w> {
    pub checker: &'c mut Checker<'a, 'b>,
    pub checks: Checks,
    inexact: Inexact<'w>,
}

impl<'c, 'a, 'b, 'w> Binder<'c, 'a, 'b, 'w> {
    pub fn new(checker: &'c mut Checker<'a, 'b>, checks: Checks, inexact: Inexact<'w>) -> Self {
        let complete = checks.complete || matches!(inexact, Inexact::Refuse);
        Self { checker, checks: Checks { complete, ..checks }, inexact }
    }

    /// Writes a call with its actual parameters.
    pub fn write(&mut self, call: &Call<'a>, layout: Layout) -> Result<(), Diagnosis> {
        let form = if layout == Layout::Keyed { Parameters::Map } else { Parameters::List };
        self.checker.output.open_reference(&call.reference.path(), form);
        self.bind(call, Mode::Convert, layout)?;
        self.checker.output.close().status().map_err(|error| error.at(0))?;
        if self.checks.nested { self.check_nested(call.ari) } else { Ok(()) }
    }

    /// Treats each parameter as `mode` says, and checks all but the references within it.
    pub fn bind(&mut self, call: &Call<'a>, mode: Mode, layout: Layout) -> Result<(), Diagnosis> {
        for (index, formal) in call.formal.enumerate() {
            if layout == Layout::Keyed {
                self.checker.output.untyped(Primitive::Unsigned(index as u64));
            }
            let given = call.given(index, &formal);
            let is_spread = layout == Layout::Spread;
            let outcome = self.parameter(call, index, given, mode, is_spread);
            outcome.map_err(|refusal| self.explain(refusal, call, &formal))?;
            if self.checks.nested {
                self.check_use(call, &formal, given)?;
            }
            self.check_exact(call, &formal, given)?;
        }
        Ok(())
    }

    #[cold]
    #[inline(never)]
    pub fn explain(&self, refusal: Refusal, call: &Call, formal: &Member) -> Diagnosis {
        self.checker.explain(refusal, &[call.object.name(), formal.name])
    }

    /// Does with a loss what the caller has asked for.
    pub fn lose(&mut self, loss: Diagnosis) -> Result<(), Diagnosis> {
        match &mut self.inexact {
            Inexact::Allow => {}
            Inexact::Warn(warn) => warn(loss),
            Inexact::Refuse => return Err(loss),
        }
        Ok(())
    }

    fn parameter(
        &mut self,
        call: &Call<'a>,
        index: usize,
        mut given: Given<'a>,
        mode: Mode,
        is_spread: bool,
    ) -> Checked<'a> {
        let (checker, sequence) = (&mut *self.checker, call.sequence(index));
        let Some(formal) = call.formal.get(index) else { return Ok(()) };
        if let (Given::Nothing, Some(default)) = (given, formal.default) {
            checker.copies.spend(default.node().as_bytes().len())?;
            given = Given::One(default);
        }
        if let (Given::One(whole), Some(sequence)) = (given, sequence) {
            given = types::list(whole).map_or(given, |items| Given::Rest(sequence, items));
        }
        match (given, sequence) {
            (Given::Nothing, Some(sequence)) => sequence.check_size(0)?,
            (Given::Nothing, None) if self.checks.complete => {
                bail!(Invalid, "undefined, and has no default")
            }
            (Given::Nothing, None) => {
                return checker.write(mode, |output| output.untyped(Primitive::Undefined));
            }
            (Given::One(_), _) => return given.put(checker, formal.value_type, mode),
            (Given::Rest(..), _) => {}
        }
        if is_spread {
            return given.put(checker, sequence, mode);
        }
        checker.write(mode, Builder::open_list)?;
        given.put(checker, sequence, mode)?;
        checker.write(mode, Builder::close)
    }

    /// A default is the model's own choice, and so is never a loss.
    #[inline(never)]
    fn check_exact(
        &mut self,
        call: &Call<'a>,
        formal: &Member<'a>,
        given: Given<'a>,
    ) -> Result<(), Diagnosis> {
        let outcome = match self.inexact {
            Inexact::Allow => Ok(()),
            Inexact::Refuse if given.values().any(types::holds_undefined) => {
                Err(error!(Invalid, "holds undefined").into())
            }
            _ => self.put_as_used(call, formal, given, Mode::Exact),
        };
        outcome.or_else(|loss| self.lose(self.explain(loss, call, formal)))
    }
}
