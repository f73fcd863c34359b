//! What a model's own macros and templates ask of its agent in vain.
//!
//! A warning can fail a build, so there is none where the agent may accept a call, or never make it.

use dtnma_ari::adm::{Checks, Inexact, ModelEntry, Names, ObjectEntry};
use dtnma_ari::ari::{Ari, Type};
use dtnma_ari::{Diagnosis, ErrorKind};

use super::description::ENCODING;
use super::plan::{is_built_in, title};
use super::semantic::{Chain, ChainLink, items};
use crate::aris::search::holds;

/// The IETF's typedefs for what is run or reported on (draft-ietf-dtn-amm-07, 4.2.4).
const TYPEDEFS: [&str; 5] = ["mac", "exec-tgt", "exec-item", "rptt", "rpt-tgt"];

/// The rules of an agent, which leaves the references among the parameters to the handler.
const AS_A_CALL: Checks = Checks { complete: true, nested: false };

/// A warning for each call in a macro or a template that can never bind. What a LABEL stands for is
/// known only later.
pub fn of_values<'a>(names: Names<'a>, models: &[ModelEntry<'a>]) -> Vec<String> {
    let mut warnings = Vec::new();
    for object in names.objects().filter(|it| models.contains(&it.model())) {
        let value = object.value().filter(|_| is_macro_or_template(names, object));
        for call in value.into_iter().flat_map(calls_in) {
            if !holds(call, |it| it.literal_type() == Some(Type::LABEL))
                && let Some(warning) = of_call(names, call)
            {
                warnings.push(format!("{}: {warning}", title(object)));
            }
        }
    }
    warnings
}

/// Whether its type says so, or it is a CONST and a plain AC. Any other list may be only data.
fn is_macro_or_template<'a>(names: Names<'a>, object: ObjectEntry<'a>) -> bool {
    let Some(Ok(chain)) = object.value_type().map(|of| Chain::of(names, of.as_ari())) else {
        return false;
    };
    let says_so = |link: &ChainLink| {
        link.typedef.is_some_and(|it| {
            it.model().model().organization == Some("ietf")
                && TYPEDEFS.contains(&it.name().as_str())
        })
    };
    chain.links.iter().any(says_so)
        || object.object_type() == Type::CONST && chain.built_in() == Some(Type::AC)
}

/// The references that an agent binds to run `value` or to report on it. There are none if it can do
/// neither.
fn calls_in(value: Ari<'_>) -> Vec<Ari<'_>> {
    let entries: Vec<_> = value.reference().map_or(items(value).collect(), |_| vec![value]);
    let all_fit = |fits: fn(Ari, Option<Type>) -> bool| {
        entries.iter().all(|&entry| match entry.reference().and_then(|it| it.object_type()) {
            Some(Type::CONST | Type::EDD | Type::VAR) => true,
            object_type => fits(entry, object_type),
        })
    };
    let is_macro =
        all_fit(|it, of| of == Some(Type::CTRL) || it.literal_type() == Some(Type::LABEL));
    let is_template = all_fit(|it, _| it.reference().is_none());
    entries.into_iter().filter(|it| (is_macro || is_template) && it.reference().is_some()).collect()
}

fn of_call(names: Names, call: Ari) -> Option<String> {
    // Loading has told of unknown objects.
    let refusal = |is_exact| {
        check(names, call, is_exact).err().filter(|cause| cause.kind() != ErrorKind::NotFound)
    };
    if let Some(cause) = refusal(false) {
        return Some(format!("{cause}; the agent will refuse that"));
    }
    Some(format!("{}; without DTNMA_AGENT_LOSSY, the agent will refuse that", refusal(true)?))
}

fn check(names: Names, call: Ari, is_exact: bool) -> Result<(), Diagnosis> {
    let bind = |checks| {
        let inexact = if is_exact { Inexact::Refuse } else { Inexact::Allow };
        names.bind_with(&mut Vec::new(), call, checks, inexact, &ENCODING).map(drop)
    };
    let object = call.reference().and_then(|it| names.find(&it.path()).ok());
    let Some(built_in) = object.filter(|&it| is_built_in(it)) else { return bind(AS_A_CALL) };
    let mut buffer = Vec::new();
    let bound = match names.bind(&mut buffer, call, AS_A_CALL, &ENCODING) {
        // The loaded model need not agree with the agent on `destinations`, or on a template's type.
        Err(_) if built_in.name().as_str() == "report-on" => return Ok(()),
        bound => bound?,
    };
    let mut subjects = bound.parameters.get(0).into_iter().flat_map(calls_in);
    subjects.try_for_each(|subject| check(names, subject, is_exact))?;
    // Only a nested check holds a value against its VAR, but that would follow references too.
    let stored = bound.parameters.get(1).filter(|_| built_in.name().as_str() == "var-store");
    match stored {
        Some(value) if !holds(value, |it| it.reference().is_some()) => bind(Checks::ALL),
        _ => Ok(()),
    }
}
