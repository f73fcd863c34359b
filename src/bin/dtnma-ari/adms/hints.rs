//! What to do about a value that the models refuse.

use std::iter::successors;

use dtnma_ari::adm::{Names, SemanticType};
use dtnma_ari::ari::{Ari, Flow, Id, Organization, Path, Type};
use dtnma_ari::{Diagnosis, Text};

use crate::fault::Fault;

const LOAD_IETF: &str = "give --adm with the IETF's models or, for the standard controls, with \
                         examples/standard-controls.yang, which is installed with the manual";
const READ_INSTEAD: &str = "to read a value or a report template, give it to inspect or report-on \
                            of //ietf/dtnma-agent/CTRL/";
const IETF_NUMBER: i64 = 1;
const INTEGER_TYPES: [&str; 5] = ["BYTE", "INT", "UINT", "VAST", "UVAST"];
const MOST_NAMES: usize = 16;
/// A typedef may be a list of itself.
const MOST_LEVELS: usize = 8;

/// The fault of `given`, with a hint where there is one.
pub fn fault(refusal: &Diagnosis, given: Ari, names: Names) -> Fault {
    let (message, paths) = (refusal.message(), paths_in(given));
    let hint = if lacks_ietf_model(message, &paths, names) {
        Some(LOAD_IETF.into())
    } else if runs_a_value(message, names) {
        Some(READ_INSTEAD.into())
    } else {
        paths.iter().find_map(|path| enum_names(refused_integer(message, path, names)?, names))
    };
    hint.into_iter().fold(Fault::whole(message), Fault::with_hint)
}

fn paths_in(given: Ari<'_>) -> Vec<Path<Text<'_>>> {
    let mut paths = Vec::new();
    given.visit(|ari, _| {
        paths.extend(ari.reference().map(|it| it.path()));
        Flow::Continue
    });
    paths
}

fn lacks_ietf_model(message: &str, paths: &[Path<Text>], names: Names) -> bool {
    let is_ietf = |organization: Organization<Text>| match organization {
        Organization::Given(Id::Name(name)) => name.as_bytes().eq_ignore_ascii_case(b"ietf"),
        Organization::Given(Id::Number(number)) => number == IETF_NUMBER,
        _ => false,
    };
    let of_ietf = paths.iter().filter_map(|it| it.namespace).filter(|it| is_ietf(it.organization));
    let mut lacks = of_ietf.filter_map(|namespace| names.model(&namespace).err());
    // A type of the model may need it too, where the value does not name it.
    message.ends_with("unknown organization ietf")
        || message.contains("unknown ") && lacks.any(|lack| message.ends_with(lack.message()))
}

/// For a template, the refusal names its first entry.
fn runs_a_value(message: &str, names: Names) -> bool {
    message.split_once("cannot run ").is_some_and(|(_, name)| {
        let mut named = names.objects().filter(|it| it.name().as_bytes() == name.as_bytes());
        named.any(|it| matches!(it.object_type(), Type::CONST | Type::EDD | Type::VAR))
    })
}

/// The type that wanted an integer, if `message` is about a parameter of the object at `path`.
fn refused_integer<'a>(
    message: &str,
    path: &Path<Text>,
    names: Names<'a>,
) -> Option<SemanticType<'a>> {
    let (place, wanted) = message.rsplit_once(": not ")?;
    if !INTEGER_TYPES.contains(&wanted) && wanted != "a value of the enumeration" {
        return None;
    }
    let object = names.find(path).ok()?;
    let mut parameters = object.parameters();
    let parameter = parameters.find(|it| {
        let own_place = format!("{}: {}", object.name(), it.name);
        place == own_place || place.ends_with(&format!(": {own_place}"))
    })?;
    successors(parameter.value_type, |&list| names.item_type(list)).take(MOST_LEVELS).last()
}

fn enum_names(of: SemanticType, names: Names) -> Option<String> {
    let mut labels: Vec<_> = names.enum_labels(of).collect();
    labels.sort_by_key(|&(_, number)| number);
    let shown: Vec<_> = labels.iter().take(MOST_NAMES).map(|(name, _)| name.to_string()).collect();
    let rest = if labels.len() > MOST_NAMES { ", and more that `list` shows" } else { "" };
    (!shown.is_empty()).then(|| format!("its names are {}{rest}", shown.join(", ")))
}
