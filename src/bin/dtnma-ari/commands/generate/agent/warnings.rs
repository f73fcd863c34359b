//! What a model's own macros and templates ask of its agent in vain.

use dtnma_ari::ErrorKind;
use dtnma_ari::adm::Checks;
use dtnma_ari::ari::{Ari, Flow, Type};

use super::description::ENCODING;
use super::plan::Plan;
use super::semantic::items;
use crate::output::log;

/// Warns of each reference in the value of a CONST or a VAR that can never bind. Loading has told of
/// those to unknown objects, and what a LABEL stands for is known only later.
pub fn of_values(plan: &Plan) {
    let has_no_label = |entry: &Ari| {
        entry.visit(|it, _| {
            if it.literal_type() == Some(Type::LABEL) { Flow::Stop } else { Flow::Continue }
        })
    };
    for object in &plan.objects {
        let entries = object.entry.value().into_iter().flat_map(items);
        for entry in entries.filter(|it| it.reference().is_some()).filter(has_no_label) {
            match plan.names.bind(&mut Vec::new(), entry, Checks::ALL, &ENCODING) {
                Err(cause) if cause.kind() != ErrorKind::NotFound => {
                    log::warning(format_args!(
                        "{}: {cause}; the agent will refuse that",
                        object.title()
                    ));
                }
                _ => {}
            }
        }
    }
}
