//! Which statements may stand within which (draft-ietf-dtn-adm-yang-08, 3 and 6).
//!
//! The keywords are those of a resolved tree. Most are also the keys of descriptions.

use crate::adm::types::key;
use crate::ari::Type;

/// The keyword of an extension of `ietf-amm`. It keeps the prefix only where YANG has another
/// statement of that name, since the draft itself writes several both ways.
pub(super) fn extension(name: &str) -> &str {
    match name {
        "enum" => "amm:enum",
        "typedef" => "amm:typedef",
        "default" => "amm:default",
        _ => name,
    }
}

/// Whether it changes no name, number or type, once the prefixes are known.
pub(super) fn is_remark(keyword: &str) -> bool {
    matches!(keyword, "description" | "reference" | "contact" | "status" | "extension")
        || matches!(keyword, "error-message" | "error-app-tag" | "feature" | "if-feature")
        || matches!(keyword, "yang-version" | "prefix" | "import")
}

/// Whether it is about the module, and says all that matters by its argument.
pub(super) fn is_header(keyword: &str) -> bool {
    matches!(keyword, "namespace" | "revision" | "belongs-to" | "include")
}

pub(super) fn object_type(keyword: &str) -> Option<Type> {
    match keyword {
        "leaf" => Some(Type::EDD),
        "typedef" | "amm:typedef" => Some(Type::TYPEDEF),
        "ident" | "const" | "ctrl" | "edd" | "oper" | "sbr" | "tbr" | "var" => {
            Type::from_name(keyword)
        }
        _ => None,
    }
}

pub(super) fn is_member(keyword: &str) -> bool {
    matches!(keyword, "parameter" | "operand" | "result" | "column")
}

pub(super) fn is_type(keyword: &str) -> bool {
    matches!(keyword, "type" | "ulist" | "dlist" | "seq" | "umap" | "tblt" | "union")
}

/// Whether its argument is an ARI that a constant, a variable or a rule starts with.
pub(super) fn is_setting(keyword: &str) -> bool {
    keyword == key::INIT_VALUE || key::SETTINGS.contains(&keyword)
}

/// Whether `child` means anything directly within `parent`.
pub(super) fn takes(parent: &str, child: &str) -> bool {
    let is_reuse = matches!(child, "uses" | "grouping");
    let is_bound = matches!(child, "min-elements" | "max-elements");
    let is_typed = is_reuse || is_type(child) || child == "units";
    let is_common = is_reuse || matches!(child, "amm:enum" | "parameter");
    match parent {
        "module" | "submodule" => {
            let is_about = is_header(child) || matches!(child, "organization" | "amm:enum");
            is_reuse || is_about || object_type(child).is_some()
        }
        "organization" => child == "amm:enum",
        "grouping" => HOLDERS.iter().any(|holder| takes(holder, child)),
        "uses" => child == "refine",
        "refine" => is_bound || matches!(child, "default" | "amm:default"),

        "typedef" | "amm:typedef" => is_typed || child == "amm:enum",
        "ident" => is_common || matches!(child, "abstract" | "base"),
        "const" | "var" => is_common || is_typed || is_setting(child),
        "edd" | "leaf" => is_common || is_typed || child == "config",
        "ctrl" => is_common || child == "result",
        "oper" => is_common || matches!(child, "operand" | "result"),
        "sbr" | "tbr" => is_common || is_setting(child),

        "parameter" => is_typed || child == "amm:default",
        "operand" | "result" | "column" | "keys" | "values" => is_typed,
        "ulist" | "seq" => is_typed || is_bound,
        "dlist" | "union" => is_reuse || is_type(child),
        "umap" => is_reuse || matches!(child, "keys" | "values"),
        "tblt" => is_reuse || is_bound || matches!(child, "column" | "key" | "unique"),
        "type" => {
            takes("int-labels", child)
                || matches!(child, "range" | "length" | "pattern" | "int-labels" | "base" | "type")
                || matches!(child, "units" | "cddl" | "display-hint")
        }
        "int-labels" => is_reuse || matches!(child, "enum" | "bit"),
        "enum" | "bit" => matches!(child, "value" | "position"),
        "pattern" => child == "modifier",
        _ => false,
    }
}

/// Between them, these take all that a grouping may hold.
const HOLDERS: [&str; 9] =
    ["oper", "parameter", "var", "ident", "leaf", "tblt", "umap", "type", "module"];
