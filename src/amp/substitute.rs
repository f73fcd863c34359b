//! Passing parameters by name into a macro, a rule or a template (8.4.4, 8.4.7, 8.4.8, 8.4.11).

use super::assemble::Assembler;
use super::layout::{tag, tnvc};
use super::{Amp, Kind, Options, Structures, Tnv, Type};
use crate::error::{Diagnosis, Error, Result, bail, error};
use crate::limits::Allowance;
use crate::tape::Node;
use crate::{Buffer, Text};

/// Copies `target` into `buffer`, and gives each parameter in it that has a name but no value the
/// type and value that were passed under that name.
///
/// `actuals` is a TNVC, or an ARI with parameters. If `target` is a definition, the parameters of
/// its ID name any actuals that have no names, by position, and supply the values that are not
/// passed; an actual that is none of them is refused. The ID stays as it is, and so does any
/// definition within that has parameters of its own.
pub fn substitute<'b, B: Buffer>(
    buffer: &'b mut B,
    target: Amp,
    actuals: Option<Amp>,
    options: &Options,
) -> Result<Amp<'b>, Diagnosis> {
    if actuals.is_some_and(|actuals| actuals.kind() != Kind::Tnvc && actuals.object().is_none()) {
        bail!(WrongType, "the actual parameters must be a TNVC or the ARI of an object");
    }
    let size = |value: Amp| value.0.as_bytes().len();
    let items = |holder: Option<_>| holder.map_or(Structures(Node::ABSENT.items()), Amp::items);
    let mut substitution = Substitution {
        output: Assembler::new(&mut *buffer, options),
        formals: items(formal_id(target)),
        actuals: items(actuals),
        allowance: Allowance::new(options.limits, size(target) + actuals.map_or(0, size)),
        faulty_name: None,
    };
    let outcome = substitution
        .check_actuals()
        .and_then(|()| substitution.rebuild(target, Surroundings::Outside));
    outcome.map_err(|fault| match substitution.faulty_name {
        Some(name) => Diagnosis::from(fault).with(": ").with(name),
        None => fault.into(),
    })?;
    Ok(Amp::in_buffer(buffer))
}

/// The ID of a definition that can take parameters.
fn formal_id(value: Amp<'_>) -> Option<Amp<'_>> {
    value.id().filter(|_| matches!(value.kind(), Kind::Mac | Kind::Rptt | Kind::Sbr | Kind::Tbr))
}

/// Where a value stands.
#[derive(Clone, Copy, PartialEq)]
enum Surroundings {
    /// Within no ARI, where nothing is replaced.
    Outside,
    /// Within an ARI. A name belongs to the enclosing definition and would mean nothing to the
    /// object that is called, so it is dropped.
    Call,
    /// On the way to the parameters of a report's template, which must keep their names (8.4.7).
    Template,
}

struct Substitution<'a, B> {
    output: Assembler<B>,
    formals: Structures<'a>,
    actuals: Structures<'a>,
    allowance: Allowance,
    /// The parameter that a refusal is about.
    faulty_name: Option<Text<'a>>,
}

impl<'a, B: Buffer> Substitution<'a, B> {
    /// Every formal parameter of a macro has a value, which would hide a misspelt actual.
    fn check_actuals(&mut self) -> Result<()> {
        if self.formals.is_empty() {
            return Ok(());
        }
        if self.actuals.len() > self.formals.len() {
            bail!(Invalid, "more parameters are passed than the definition has");
        }
        for name in self.actuals.filter_map(|actual| Tnv::of(actual.0).name) {
            if self.search(self.formals, name)?.is_none() {
                return Err(
                    self.fail_on(name, error!(NotFound, "the definition has no such parameter"))
                );
            }
        }
        Ok(())
    }

    /// Appends `value` with its children substituted.
    fn rebuild(&mut self, value: Amp<'a>, scope: Surroundings) -> Result<()> {
        let (node, tape) = (value.0, &mut self.output.tape);
        match node.tag() {
            leaf if tag::is_childless(leaf) => return tape.copy(node),
            tag::TNVC => self.output.open_tnvc(tnvc::EMPTY)?,
            tag::AC => self.output.open_ac()?,
            tag::VAR => self.output.open_variable()?,
            _ => tape.open(node.kind(), node.word())?,
        }
        let scope = match (node.tag(), scope) {
            (tag::OBJECT, Surroundings::Outside) | (tag::TNV, Surroundings::Template) => {
                Surroundings::Call
            }
            _ => scope,
        };
        if !tag::is_list(node.tag()) {
            let id = value.id().map(|id| id.0.as_bytes().as_ptr());
            for child in node.children().map(Amp) {
                match Some(child.0.as_bytes().as_ptr()) == id {
                    true if formal_id(value).is_some() => self.output.copy(child),
                    true if node.tag() == tag::RPT => self.rebuild(child, Surroundings::Template),
                    _ => self.child(child, scope),
                }?;
            }
            self.output.close();
            return Ok(());
        }
        node.items().try_for_each(|item| self.child(Amp(item), scope))?;
        if node.tag() == tag::TNVC { self.output.close_tnvc() } else { self.output.close_list() }
            .map(drop)
    }

    fn child(&mut self, child: Amp<'a>, scope: Surroundings) -> Result<()> {
        if scope != Surroundings::Outside && child.0.tag() == tag::TNV {
            if let Tnv { name: Some(name), value_type, content: None } = Tnv::of(child.0) {
                return self.replace(name, value_type, scope);
            }
        } else if formal_id(child).is_some_and(|id| !id.items().is_empty()) {
            return self.output.copy(child);
        }
        self.rebuild(child, scope)
    }

    #[inline(never)] // Its frame is no part of the recursion.
    fn replace(&mut self, name: Text<'a>, wanted: Option<Type>, scope: Surroundings) -> Result<()> {
        let formal = self.search(self.formals, name)?;
        let by_name = self.search(self.actuals, name)?.and_then(|index| self.actuals.get(index));
        let by_position = formal.and_then(|index| self.actuals.get(index));
        let by_position = by_position.filter(|actual| Tnv::of(actual.0).name.is_none());
        let default = formal.and_then(|index| self.formals.get(index));
        let (passed, value) = [by_name, by_position, default]
            .into_iter()
            .flatten()
            .find_map(|passed| Some((Tnv::of(passed.0).value_type, Tnv::fields(passed.0).1?)))
            .ok_or_else(|| {
                self.fail_on(name, error!(NotFound, "no value is passed for a parameter"))
            })?;
        let declared = [wanted, default.and_then(|formal| Tnv::of(formal.0).value_type)];
        if declared.iter().any(|&declared| declared.is_some() && declared != passed) {
            return Err(self.fail_on(
                name,
                error!(WrongType, "a parameter is passed a value of another type"),
            ));
        }
        self.allowance.spend(value.as_bytes().len())?;
        self.output.open_tnv(passed, (scope == Surroundings::Template).then_some(name))?;
        self.output.tape.copy(value)?;
        self.output.close_tnv()
    }

    fn search(&self, list: Structures, name: Text) -> Result<Option<usize>> {
        let found = list.index_of(name);
        let compared = found.unwrap_or(list.len());
        self.allowance.spend(compared.saturating_mul(name.as_bytes().len() + 1)).map(|()| found)
    }

    fn fail_on(&mut self, name: Text<'a>, fault: Error) -> Error {
        self.faulty_name = Some(name);
        fault
    }
}
