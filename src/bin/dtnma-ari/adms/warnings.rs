//! What the command warns of in the ADMs, and in legacy values that do not fit them.

use std::sync::LazyLock;

use dtnma_ari::ErrorKind;
use dtnma_ari::adm::{ModelEntry, Names, Registry};
use dtnma_ari::amp::{Amp, Dialect};

use crate::output::log;
use crate::stop::Stop;

/// How the registry's warning of two legacy ADMs with one number starts.
const SHARED_NUMBER: &str = "the legacy ADMs ";

/// How the warnings of the IETF's published modules start.
const PUBLISHED_FAULTS: [&str; 5] = [
    "the models alarms and inet-base both have the number",
    "the models inet-base and alarms both have the number",
    "//ietf/dtnma-agent/EDD/capability: a key is ignored",
    "//ietf/dtnma-agent/EDD/odm-list: a key is ignored",
    "//ietf/inet-base/TYPEDEF/port-number: length is ignored",
];

/// What a stock ION has, to hold the files against.
static STOCK_ION: LazyLock<Registry<Vec<u8>>> = LazyLock::new(|| {
    let mut registry = Registry::new(Vec::new());
    registry.add_ion_names().unwrap_or_else(log::warning);
    registry
});

pub fn of_shared_numbers(names: Names) {
    if names.legacy_adms().next().is_some() {
        names.warnings(|warning| {
            if warning.message().starts_with(SHARED_NUMBER) {
                log::warning(format_args!("{warning}; load one of them, or see --adm-number"));
            }
        });
    }
}

/// The published models have faults, so only the subcommands that rest on types tell of them.
pub fn of_models(names: Names) {
    names.warnings(|warning| {
        if !warning.message().starts_with(SHARED_NUMBER) {
            log::warning(warning);
        }
    });
}

/// Refuses the warnings of the registry. The faults of the published modules count only if those
/// are all the `subjects`: the author of another cannot mend them.
pub fn deny(names: Names, subjects: &[ModelEntry]) -> Result<(), Stop> {
    let is_own = |it: &ModelEntry| !matches!(it.model().organization, Some("ietf" | "iana"));
    let excused: &[_] = if subjects.iter().any(is_own) { &PUBLISHED_FAULTS } else { &[] };
    let mut faults = Vec::new();
    names.warnings(|warning| {
        if !excused.iter().any(|fault| warning.message().starts_with(fault)) {
            faults.push(warning.to_string());
        }
    });
    refuse(&faults)
}

/// Tells of each fault as an error, and fails if there is any.
pub(super) fn refuse(faults: &[String]) -> Result<(), Stop> {
    faults.iter().for_each(log::error);
    match faults.len() {
        0 => Ok(()),
        count => Err(Stop::failure(format!("--deny-warnings: the ADMs have {count} warning(s)"))),
    }
}

/// What in a legacy value does not fit the ADMs or, in its dialect, a stock ION.
pub fn legacy_faults(names: Names, value: Amp, dialect: Dialect) -> Vec<String> {
    let agent = if dialect == Dialect::Ion { STOCK_ION.names() } else { Names::default() };
    let mut faults = Vec::new();
    names.check_legacy(value, agent, &mut |fault| {
        let is_misplaced = fault.kind() == ErrorKind::NotFound;
        let advice = if is_misplaced { "; for a stock ION, use --ion-names" } else { "" };
        faults.push(format!("{fault}{advice}"));
    });
    faults
}
