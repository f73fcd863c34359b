//! The function that adds a model to a registry.

use dtnma_ari::Date;
use dtnma_ari::adm::{Model, ModelEntry, Names, ObjectEntry};
use dtnma_ari::ari::{self, Flow, Namespace, Options, Organization};

use super::source::{Literal, Source, integer, namespace_of, type_name};

const BYTES_PER_LINE: usize = 15;
const ADD_OBJECTS: &str = "    \
    for (size_t i = 0, at = 0; i < sizeof objects / sizeof *objects && status == DTNMA_OK; i++) {
        const char *name = objects[i].name;
        int32_t type = objects[i].type, number = objects[i].number;
        size_t len = objects[i].description_len;

        status = number < 0 ? adm_add_unnumbered(registry, &model, type, name, err)
                            : adm_add_object(registry, &model, type, name, number, err);
        if (status == DTNMA_OK && len > 0)
            status = adm_describe_cbor(registry, &model, type, name, descriptions + at, len, err);
        at += len;
    }";

/// Every object of `models`, and every other that their types and values refer to.
pub fn needed<'a>(names: Names<'a>, models: &[ModelEntry<'a>]) -> Vec<ObjectEntry<'a>> {
    let mut objects: Vec<_> = names.objects().filter(|it| models.contains(&it.model())).collect();
    let mut next = 0;
    while let Some(&object) = objects.get(next) {
        next += 1;
        for referred in references(names, object) {
            if !models.contains(&referred.model()) && !objects.contains(&referred) {
                objects.push(referred);
            }
        }
    }
    objects
}

fn references<'a>(names: Names<'a>, object: ObjectEntry<'a>) -> Vec<ObjectEntry<'a>> {
    let (model, mut buffer, mut found) = (object.model().model(), Vec::new(), Vec::new());
    let given = |name: &'a str| Organization::Given(name.into());
    let organization = model.organization.map_or(Organization::Absent, given);
    let base = Namespace { organization, model: model.name.into(), revision: model.revision };
    let absolute =
        object.description().map(|it| ari::resolve(&mut buffer, it, &base, &Options::DEFAULT));
    if let Some(Ok(description)) = absolute {
        description.visit(|ari, _| {
            found.extend(ari.reference().and_then(|it| names.find(&it.path()).ok()));
            Flow::Continue
        });
    }
    found
}

/// Writes the function `name`, which adds `model` with `objects`.
pub fn write(
    source: &mut Source,
    name: &str,
    model: ModelEntry,
    objects: &[ObjectEntry],
) -> dtnma_ari::Result<()> {
    source.heading(format_args!("Adds {}", namespace_of(model)));
    source.open_function(name);
    let (Model { organization, name, revision }, own) = (model.model(), model.definition());
    declare(source, "model", organization, Some(name), revision);
    let mut calls = Vec::new();
    match model.organization().map(|it| it.number.map(integer)) {
        Some(Some(number)) => {
            calls
                .push(format!("adm_add_organization(registry, model.organization, {number}, err)"));
        }
        Some(None) => {
            declare(source, "organization", organization, None, None);
            calls.push("adm_add_unnumbered(registry, &organization, 0, NULL, err)".into());
        }
        None => {}
    }
    calls.push(match own.number.map(integer) {
        Some(number) => format!("adm_add_model(registry, &model, {number}, err)"),
        None => "adm_add_unnumbered(registry, &model, 0, NULL, err)".into(),
    });
    tables(source, objects)?;
    source.calls(&calls);
    if !objects.is_empty() {
        source.line(ADD_OBJECTS);
    }
    source.close_function();
    Ok(())
}

/// Writes a constant `dtnma_model_t`.
fn declare(
    source: &mut Source,
    variable: &str,
    organization: Option<&str>,
    name: Option<&str>,
    revision: Option<Date>,
) {
    let (year, month, day) = revision.map_or((0, 0, 0), |it| (it.year(), it.month(), it.day()));
    let names = format!("{}, {}", Literal(organization), Literal(name));
    let value = format!("{{{names}, {{{year}, {month}, {day}}}}}");
    source.line(format_args!("    static const dtnma_model_t {variable} = {value};"));
}

/// Writes the table of objects, and the CBOR of their descriptions, one after the other.
fn tables(source: &mut Source, objects: &[ObjectEntry]) -> dtnma_ari::Result<()> {
    if objects.is_empty() {
        return Ok(());
    }
    source.line("    static const struct {\n        const char *name;");
    source.line(
        "        int32_t type, number;\n        uint32_t description_len;\n    } objects[] = {",
    );
    let mut descriptions = Vec::new();
    for &object in objects {
        let description = object.description().map(|it| it.to_cbor(&Options::DEFAULT));
        let description = description.transpose()?.unwrap_or_default();
        let (kind, number) = (type_name(object), object.number().unwrap_or(-1));
        let (name, len) = (object.name(), description.len());
        source.line(format_args!("        {{\"{name}\", DTNMA_TYPE_{kind}, {number}, {len}}},"));
        descriptions.extend(description);
    }
    source.line("    };\n    static const uint8_t descriptions[] = {");
    // C has no empty array.
    descriptions.resize(descriptions.len().max(1), 0);
    for bytes in descriptions.chunks(BYTES_PER_LINE) {
        let spelled: Vec<_> = bytes.iter().map(|byte| format!("0x{byte:02x},")).collect();
        source.line(format_args!("        {}", spelled.join(" ")));
    }
    source.line("    };");
    Ok(())
}
