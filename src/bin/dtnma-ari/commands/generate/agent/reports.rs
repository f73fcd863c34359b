//! A function for each template, which sends its report unasked.

use dtnma_ari::Text;
use dtnma_ari::ari::{Builder, Id, Organization, Type};

use super::super::source::{Literal, Source, integer};
use super::Generated;
use super::declarations::{summary, wrapped};
use super::description::{ENCODING, path_of};
use super::field::{CField, CForm, LONGEST_HEAD};
use super::plan::{ObjectPart, Plan, PlannedObject};

/// Each template with its function. One that takes a list or a table has none.
fn templates<'p, 'a>(plan: &'p Plan<'a>) -> impl Iterator<Item = (&'p PlannedObject<'a>, &'p str)> {
    let is_simple = |it: &&PlannedObject| it.parameters.iter().all(|it| addition(it).is_some());
    plan.objects.iter().filter(is_simple).filter_map(|object| match &object.role {
        ObjectPart::Const { report: Some(function), .. } => Some((object, function.as_str())),
        _ => None,
    })
}

fn head(object: &PlannedObject, function: &str, end: &str) -> String {
    let own = ["dtnma_agent_t *agent".to_string(), "void *peer".into()];
    let parameters: Vec<_> =
        own.into_iter().chain(object.parameters.iter().flat_map(CField::input)).collect();
    format!("static inline dtnma_status_t\n{}", wrapped(function, &parameters, end))
}

pub fn declare(source: &mut Source, plan: &Plan) {
    for (object, function) in templates(plan) {
        source.heading(format_args!("Sends `peer` a report on {}.", summary(object)));
        source.line(head(object, function, ";"));
    }
}

pub fn define(source: &mut Source, plan: &Plan) -> Generated {
    for (object, function) in templates(plan) {
        let mut reference = Builder::new(Vec::new(), &ENCODING);
        let reference = reference
            .reference(&path_of(object.entry, true))
            .finish()
            .and_then(|it| it.to_cbor(&ENCODING));
        let reference =
            reference.map_err(|cause| format!("{}: {}", object.title(), cause.message()))?;
        source.line(format_args!("\n{}\n{{", head(object, function, "")));
        if object.parameters.is_empty() {
            source.line("    static const uint8_t source[] = {");
            source.array(reference.iter().map(|byte| format!("0x{byte:02x}")), "        ");
            source.line(
                "    };\n    return dtnma_agent_report(agent, peer, source, sizeof source);\n}",
            );
        } else {
            with_parameters(source, object, reference.len() as u64);
        }
    }
    Ok(())
}

fn with_parameters(source: &mut Source, object: &PlannedObject, path_size: u64) {
    let id = |id: Id<Text>| match id {
        Id::Number(number) => format!("DTNMA_ID_NUMBER({})", integer(number)),
        Id::Name(name) => format!("DTNMA_ID_NAME({})", Literal(Some(name.as_str()))),
    };
    let path = path_of(object.entry, true);
    let (Some(namespace), Some(own)) = (path.namespace, path.object) else { return };
    let Organization::Given(organization) = namespace.organization else { return };
    let (organization, model, own) = (id(organization), id(namespace.model), id(own.id));
    // The list of parameters has a head of its own.
    let size = object.parameters.iter().map(|it| it.form.encoded_size()).sum::<u64>()
        + path_size
        + LONGEST_HEAD;
    source.line(format_args!(
        "    static const dtnma_path_t path = {{
        DTNMA_SCOPE_ORGANIZATION, {organization}, {model},
        {{0, 0, 0}}, DTNMA_TYPE_CONST, {own}}};
    struct {{
        uint8_t bytes[{size}];
        size_t len;
        dtnma_status_t status;
    }} source;
    dtnma_writer_t room;
    dtnma_ari_builder_t *builder;

    ari_builder_over(NULL, DTNMA_FRAMING_ARI, source.bytes, sizeof source.bytes, &room, &builder);
    ari_builder_open_reference(builder, &path);"
    ));
    for call in object.parameters.iter().filter_map(addition) {
        source.line(format_args!("    ari_builder_add_{call};"));
    }
    source.line(
        "    ari_builder_close(builder);
    source.status = ari_builder_end(builder, &source.len, NULL);
    if (source.status != DTNMA_OK)
        return source.status;
    return dtnma_agent_report(agent, peer, source.bytes, source.len);\n}",
    );
}

/// The call that adds a parameter, after `ari_builder_add_`, if one call can. The template gives it
/// its type.
fn addition(field: &CField) -> Option<String> {
    let name = &field.c_name;
    let untyped =
        |verb: &str, more: &str| format!("{verb}(builder, DTNMA_TYPE_UNTYPED, {name}{more})");
    Some(match field.form {
        CForm::Scalar(Type::BOOL, _) => untyped("bool", ""),
        CForm::Scalar(Type::INT | Type::VAST, _) => untyped("int", ""),
        CForm::Scalar(Type::REAL32 | Type::REAL64, _) => {
            format!("real(builder, DTNMA_TYPE_UNTYPED, (double){name})")
        }
        CForm::Scalar(Type::TP, _) => format!("tp(builder, {name})"),
        CForm::Scalar(Type::TD, _) => format!("td(builder, {name})"),
        CForm::Scalar(..) => untyped("uint", ""),
        CForm::Text(_) => untyped("text", ", DTNMA_NUL_TERMINATED"),
        CForm::Bytes(_) => untyped("bytes", &format!(", {name}_len")),
        CForm::Ari(_) if !field.is_sequence => format!("ari(builder, {name})"),
        CForm::Ari(_) | CForm::Rows(_) => return None,
    })
}
