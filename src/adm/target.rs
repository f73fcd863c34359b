//! Checking what a manager is about to send.

use super::Names;
use super::bind::{Binder, Checks, Inexact, Layout};
use super::call::{Call, Given};
use super::types::{self, AnyBuffer, Checker};
use crate::Buffer;
use crate::ari::{Ari, Options, Value};
use crate::error::{Diagnosis, Result, bail};

impl Names<'_> {
    /// Binds a call, or each call of a macro or an EXECSET, and writes it into `buffer` with its
    /// actual parameters. Unlike [`Bound::call`](super::Bound::call), the result can be sent in
    /// place of `target`: it binds to the same, also where a parameter is a sequence.
    ///
    /// The targets of an EXECSET must be such as can be run, and with [`Checks::nested`] so must
    /// those of a lone macro. A call of an unknown object of an ODM stays as it is.
    pub fn bind_target<'b>(
        self,
        buffer: &'b mut impl Buffer,
        target: Ari,
        checks: Checks,
        inexact: Inexact,
        options: &Options,
    ) -> Result<Ari<'b>, Diagnosis> {
        if target.has_invalid() {
            return Err(types::HAS_INVALID.into());
        }
        let checker = &mut Checker::new(self, AnyBuffer(buffer), target, options);
        Binder::new(checker, checks, inexact).target(target)?;
        let to_run = match target.value() {
            Value::ExecSet(set) => Some(set.targets()),
            Value::Ac(targets) if checks.nested => Some(targets),
            _ => None,
        };
        for target in to_run.into_iter().flatten() {
            checker.check_runnable(target).map_err(|refusal| checker.explain(refusal, &[]))?;
        }
        Ok(types::stored(Buffer::bytes(buffer)))
    }
}

impl<'a> Binder<'_, 'a, '_, '_> {
    fn target(&mut self, target: Ari<'a>) -> Result<(), Diagnosis> {
        let output = &mut self.checker.output;
        let mut targets = match target.value() {
            Value::Reference(_) => return self.call(target),
            Value::Ac(targets) => output.open_list().status().map(|()| targets)?,
            Value::ExecSet(set) => {
                output.open_exec_set(set.nonce()).status().map(|()| set.targets())?
            }
            _ => bail!(WrongType, "expected a call, a list of calls or an EXECSET"),
        };
        targets.try_for_each(|target| self.target(target))?;
        Ok(self.checker.output.close().status()?)
    }

    #[inline(never)] // Its frame stays out of the recursion.
    fn call(&mut self, call: Ari<'a>) -> Result<(), Diagnosis> {
        let names = self.checker.names;
        if names.is_left_to_agent(call) {
            self.checker.output.value(call).status()?;
            return if self.checks.nested { self.check_nested(call) } else { Ok(()) };
        }
        let call = Call::new(self.checker, names.referent(call)?, call)?;
        self.write(&call, layout_for(&call))
    }
}

/// A list cannot give a sequence that is empty in spite of its default, or is only `undefined`.
fn layout_for(call: &Call) -> Layout {
    let last = call.formal.len().saturating_sub(1);
    let Some(formal) = call.formal.get(last).filter(|_| call.sequence(last).is_some()) else {
        return Layout::Spread;
    };
    let Given::One(whole) = call.given(last, &formal) else { return Layout::Spread };
    match types::list(whole) {
        Some(none) if none.is_empty() && formal.default.is_some() => Layout::Keyed,
        Some(one) if one.len() == 1 && one.get(0).is_some_and(types::is_undefined) => Layout::Keyed,
        _ => Layout::Spread,
    }
}
