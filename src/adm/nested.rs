//! What an agent finds out only when it uses a parameter: [`Checks::nested`](super::Checks).

use core::mem;

use super::ObjectEntry;
use super::bind::{Binder, Layout};
use super::call::{Call, Given};
use super::report_items::in_revision;
use super::types::{self, Checked, LEVELS_PER_CONTAINER, Member, Mode, Purpose};
use crate::ari::{Ari, Flow, Items};
use crate::error::{Diagnosis, ErrorKind, Result};

/// Where the visitors of a walk leave their refusal.
type Outcome = Result<(), Diagnosis>;

impl<'a> Binder<'_, 'a, '_, '_> {
    /// Requires that a parameter can be stored, evaluated or run, if that is what it is for.
    #[inline(never)]
    pub fn check_use(
        &mut self,
        call: &Call<'a>,
        formal: &Member<'a>,
        given: Given<'a>,
    ) -> Result<(), Diagnosis> {
        let is_stored = call.stored_type(self.checker.names, formal).is_some();
        if is_stored {
            let outcome = self.put_as_used(call, formal, given, Mode::Try);
            outcome.map_err(|refusal| self.explain(refusal, call, formal))?;
        }
        // The expressions of a template are checked one by one, with their references.
        if self.template(call, formal, given).is_some() {
            return Ok(());
        }
        match self.put_as_used(call, formal, given, Mode::Usable) {
            // Storing a value succeeds, though nothing can use it.
            Err(refusal) if is_stored => self.lose(self.explain(refusal, call, formal)),
            outcome => outcome.map_err(|refusal| self.explain(refusal, call, formal)),
        }
    }

    /// Treats a parameter as its own type, or as that of the object that it is stored in.
    pub fn put_as_used(
        &mut self,
        call: &Call<'a>,
        formal: &Member<'a>,
        given: Given<'a>,
        mode: Mode,
    ) -> Checked<'a> {
        match call.stored_type(self.checker.names, formal).filter(|_| self.checks.nested) {
            Some(stored) => self.taking_labels(|this| given.put(this.checker, Some(stored), mode)),
            None => given.put(self.checker, formal.value_type, mode),
        }
    }

    fn taking_labels<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let took_labels = mem::replace(&mut self.checker.takes_labels, true);
        let outcome = check(self);
        self.checker.takes_labels = took_labels;
        outcome
    }

    /// The entries of a parameter that is a report template.
    #[inline(never)]
    fn template(
        &self,
        call: &Call<'a>,
        formal: &Member<'a>,
        given: Given<'a>,
    ) -> Option<Items<'a>> {
        let (Given::One(value), names) = (given, self.checker.names) else { return None };
        let entries = types::list(value)?;
        let wanted = call.stored_type(names, formal).or(formal.value_type)?;
        (names.purpose(wanted) == Some(Purpose::Reporting)).then_some(entries)
    }

    /// Checks every reference and every template within the parameters of `call`.
    ///
    /// The functions below it keep their diagnoses out of one another's frames, to bound the stack.
    #[inline(never)]
    pub fn check_nested(&mut self, call: Ari<'a>) -> Result<(), Diagnosis> {
        let (mut outcome, mut parameter, mut stored_at) = (Ok(()), call, None);
        self.taking_labels(|this| {
            call.visit(|inner, place| {
                let Some(parent) = place.parent else { return Flow::Continue };
                if place.depth == 1 {
                    parameter = inner;
                }
                if stored_at.is_none_or(|depth| place.depth <= depth) {
                    stored_at = this.is_stored_by(parent, inner).then_some(place.depth);
                }
                let flow = match this.template_in(parent, inner) {
                    None => this.check_reference(inner, place.depth, &mut outcome),
                    Some(entries) => this.check_template(entries, place.depth, &mut outcome),
                };
                if outcome.is_err() && stored_at.is_some() {
                    this.excuse(&mut outcome)
                } else {
                    flow
                }
            })
        });
        outcome.map_err(|cause| self.placed(call, parameter, &cause))
    }

    /// Whether `parent` is a call that stores `value`, which may hold references.
    #[inline(never)]
    fn is_stored_by(&self, parent: Ari<'a>, value: Ari<'a>) -> bool {
        value.primitive().is_none()
            && self.parameter_of(parent, value).is_some_and(|(call, it, _)| call.stores(&it))
    }

    /// An agent stores a value without following its references, so a fault in one is only a loss.
    #[inline(never)]
    fn excuse(&mut self, outcome: &mut Outcome) -> Flow {
        let is_fault = |kind| kind == ErrorKind::NotFound || types::is_mismatch(kind);
        if let Some(cause) = outcome.as_ref().err().filter(|cause| is_fault(cause.kind())) {
            let loss = Diagnosis::new(cause.kind(), 0).with("what is stored cannot be used: ");
            *outcome = self.lose(loss.with(cause.message()));
        }
        if outcome.is_ok() { Flow::Skip } else { Flow::Stop }
    }

    /// The call that `ari` is, and the formal parameter that takes `value` in it.
    fn parameter_of(
        &self,
        ari: Ari<'a>,
        value: Ari<'a>,
    ) -> Option<(Call<'a>, Member<'a>, Given<'a>)> {
        let object = ari.reference().and_then(|_| self.checker.names.known(ari))?;
        let call = Call::new(self.checker, object, ari).ok()?;
        let is_it = |it: Ari| core::ptr::eq(it.node().as_bytes(), value.node().as_bytes());
        let mut all = call.formal.enumerate().map(|(index, it)| (it, call.given(index, &it)));
        let (formal, given) = all.find(|&(_, given)| match given {
            Given::Nothing => false,
            Given::One(one) => is_it(one),
            Given::Rest(..) => true,
        })?;
        Some((call, formal, given))
    }

    /// The entries of `value`, if `parent` is a call that takes it as a template.
    #[inline(never)]
    fn template_in(&self, parent: Ari<'a>, value: Ari<'a>) -> Option<Items<'a>> {
        types::list(value)?;
        let (call, formal, given) = self.parameter_of(parent, value)?;
        self.template(&call, &formal, given)
    }

    /// Puts the names of the object and of a parameter before the cause of a refusal.
    #[inline(never)]
    fn placed(&self, call: Ari<'a>, parameter: Ari<'a>, cause: &Diagnosis) -> Diagnosis {
        match self.parameter_of(call, parameter) {
            Some((call, formal, _)) => call.within(formal.name, cause),
            None => cause.clone(),
        }
    }

    /// Runs `check` with the levels that are left below `depth` containers.
    fn below<T>(&mut self, depth: usize, check: impl FnOnce(&mut Self) -> T) -> T {
        let levels_left = self.checker.levels_left;
        self.checker.levels_left = levels_left.saturating_sub(LEVELS_PER_CONTAINER * depth);
        let outcome = check(self);
        self.checker.levels_left = levels_left;
        outcome
    }

    /// An expression that fails costs only its own item of the report, so it is a loss. A template
    /// is refused if it names an unknown object, or if no entry is left.
    #[inline(never)]
    fn check_template(&mut self, entries: Items<'a>, depth: usize, outcome: &mut Outcome) -> Flow {
        let mut entries_left = entries.len();
        for entry in entries {
            entry.visit(|inner, place| {
                self.check_reference(inner, depth + 1 + place.depth, outcome)
            });
            if let Some(items) = types::list(entry) {
                self.below(depth + 1, |this| this.check_entry(items, &mut entries_left, outcome));
            }
            if outcome.is_err() {
                return Flow::Stop;
            }
        }
        Flow::Skip
    }

    /// Checks an expression of a template, given the `outcome` for the references in it.
    #[inline(never)]
    fn check_entry(&mut self, items: Items<'a>, entries_left: &mut usize, outcome: &mut Outcome) {
        if let (Ok(()), Err(refusal)) = (&outcome, self.checker.check_expression(items)) {
            *outcome = Err(self.checker.explain(refusal, &[]));
        }
        let Err(cause) = outcome else { return };
        *entries_left -= 1;
        if types::is_mismatch(cause.kind()) && *entries_left > 0 {
            let loss = Diagnosis::new(cause.kind(), 0).with("an item of the report is undefined: ");
            *outcome = self.lose(loss.with(cause.message()));
        }
    }

    #[inline(never)]
    fn check_reference(&mut self, ari: Ari<'a>, depth: usize, outcome: &mut Outcome) -> Flow {
        *outcome = match self.nested_call(ari) {
            Ok(None) => Ok(()),
            Ok(Some(ref call)) => self.below(depth, |it| it.bind(call, Mode::Try, Layout::Actual)),
            Err(cause) => Err(cause),
        };
        if outcome.is_ok() { Flow::Continue } else { Flow::Stop }
    }

    /// The call that `ari` is, unless it is none or only the agent knows its object.
    #[inline(never)]
    fn nested_call(&self, ari: Ari<'a>) -> Result<Option<Call<'a>>, Diagnosis> {
        let names = self.checker.names;
        if ari.reference().and_then(|it| it.object_type()).is_none() || names.is_left_to_agent(ari)
        {
            return Ok(None);
        }
        Call::new(self.checker, names.referent(ari)?, ari).map(Some)
    }
}

impl ObjectEntry<'_> {
    /// Tells `report` of each unknown object in its value, its defaults, or the parts of its rule.
    #[inline(never)]
    pub(super) fn report_unknown_references(self, report: &mut dyn FnMut(Diagnosis)) {
        let setting = |key| types::property(self.description()?, key);
        let settings = types::key::SETTINGS.into_iter().filter_map(setting);
        let defaults = self.parameters().filter_map(|parameter| parameter.default);
        for value in self.value().into_iter().chain(settings).chain(defaults) {
            value.visit(|inner, _| self.report_if_unknown(inner, report));
        }
    }

    #[inline(never)] // The diagnosis stays off the stack of the walk.
    fn report_if_unknown(self, ari: Ari, report: &mut dyn FnMut(Diagnosis)) -> Flow {
        let (names, object_type) =
            (self.0.names(), ari.reference().and_then(|it| it.object_type()));
        // The newest revision need not have what an older one refers to.
        if object_type.is_some()
            && !names.is_left_to_agent(ari)
            && in_revision(self.model(), ari).is_none()
        {
            names.referent(ari).err().into_iter().for_each(report);
        }
        Flow::Continue
    }
}
