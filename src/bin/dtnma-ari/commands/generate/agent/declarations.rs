//! The part of the header that a programmer reads: types, handlers, VARs and functions.

use super::super::source::{Source, WIDTH, in_comment, namespace_of};
use super::field::{CField, CForm};
use super::first_values::initialiser_of;
use super::plan::{ObjectPart, Plan, PlannedObject};
use super::{Generated, reports};

pub fn write(source: &mut Source, plan: &Plan) -> Generated {
    let (prefix, namespace) = (&plan.prefix, namespace_of(plan.model));
    for declaration in &plan.declarations {
        source.heading(&declaration.origin);
        source.line(format_args!("typedef {} {};", declaration.definition, declaration.name));
        source.constants(None, &declaration.constants);
    }
    source.heading(format_args!(
        "The handlers of {namespace}. One that is NULL is an object that the agent lacks."
    ));
    source.line("typedef struct {");
    for (_, object, member) in plan.handlers() {
        source.line(format_args!("    /* {} */", in_comment(summary(object))));
        source.line(wrapped(&format!("    bool (*{member})"), &signature(object), ";"));
    }
    if plan.handlers().next().is_none() {
        source.line("    char none;");
    }
    source.line(format_args!("}} {prefix}_handlers_t;"));
    if plan.has_vars() {
        vars(source, plan)?;
    }
    source.heading(
        "The model, for a dtnma_agent_t. It keeps the pointers, and passes `user` to each handler.",
    );
    source.line(model_function(plan, ";"));
    reports::declare(source, plan);
    Ok(())
}

/// The head of the function that gives the model.
pub fn model_function(plan: &Plan, end: &str) -> String {
    let prefix = &plan.prefix;
    let vars = plan.has_vars().then(|| format!("{prefix}_vars_t *vars"));
    let parameters =
        [Some(format!("const {prefix}_handlers_t *handlers")), vars, Some("void *user".into())];
    let parameters: Vec<_> = parameters.into_iter().flatten().collect();
    format!(
        "static inline dtnma_agent_model_t\n{}",
        wrapped(&format!("{prefix}_model"), &parameters, end)
    )
}

fn vars(source: &mut Source, plan: &Plan) -> Generated {
    let mut first_values = Vec::new();
    source.heading("The VARs, which the program owns.");
    source.line("typedef struct {");
    for object in &plan.objects {
        let (ObjectPart::Var { is_set }, Some(field)) = (&object.role, &object.value) else {
            continue;
        };
        source.line(field.commented_members().trim_end());
        let mut first = initialiser_of(plan.names, object.entry, field)?;
        if let Some(is_set) = is_set {
            source.line(format_args!("    bool {is_set};"));
            first += ", false";
        }
        first_values.push(format!("     /* {} */ {first}, \\\n", field.c_name));
    }
    source.line(format_args!("}} {}_vars_t;", plan.prefix));
    source.heading("Initialises them with their first values.");
    source.line(format_args!(
        "#define {}_VARS_INIT \\\n    {{ \\\n{}    }}",
        plan.macro_prefix(),
        first_values.concat()
    ));
    Ok(())
}

/// Its name, and the units of its values.
pub fn summary(object: &PlannedObject) -> String {
    let units =
        object.fields().filter_map(|it| Some(format!("; {} in {}", it.c_name, it.units.as_ref()?)));
    object.title() + &units.collect::<String>()
}

/// The parameters of its handler.
pub fn signature(object: &PlannedObject) -> Vec<String> {
    let (given, taken) = (
        object.parameters.iter().flat_map(CField::input),
        object.value.iter().flat_map(CField::output),
    );
    ["void *user".into()].into_iter().chain(given).chain(taken).collect()
}

/// A function's head or a call, in lines that line up.
pub fn wrapped(start: &str, parameters: &[String], end: &str) -> String {
    let mut lines = vec![format!("{start}(")];
    for (index, parameter) in parameters.iter().enumerate() {
        let piece = format!("{parameter}{}", if index + 1 < parameters.len() { "," } else { "" });
        match lines.last_mut() {
            Some(line) if index == 0 => *line += &piece,
            Some(line) if line.len() + piece.len() + end.len() + 2 <= WIDTH => {
                *line += &format!(" {piece}")
            }
            _ => lines.push(format!("{} {piece}", " ".repeat(start.len()))),
        }
    }
    format!("{}){end}", lines.join("\n"))
}

impl CField {
    /// Its lines in a struct that the program uses.
    pub fn commented_members(&self) -> String {
        let remark = if matches!(self.form, CForm::Ari(_)) {
            Some("the CBOR of an ARI")
        } else {
            self.units.as_deref()
        };
        let mut lines = self.members();
        lines[0] += &remark.map(|it| format!(" /* {} */", in_comment(it))).unwrap_or_default();
        lines.iter().map(|line| format!("    {line}\n")).collect()
    }

    /// The parameters by which a function is given it.
    pub fn input(&self) -> Vec<String> {
        let name = &self.c_name;
        match &self.form {
            CForm::Scalar(_, c_type) => vec![format!("{c_type} {name}")],
            CForm::Text(_) => vec![format!("const char *{name}")],
            CForm::Bytes(_) => vec![format!("const uint8_t *{name}"), format!("size_t {name}_len")],
            CForm::Ari(_) => vec![format!("const dtnma_ari_t *{name}")],
            CForm::Rows(rows) => {
                vec![format!("const {} *{name}", rows.row_type), format!("size_t {name}_count")]
            }
        }
    }

    /// Those by which a handler gives it.
    fn output(&self) -> Vec<String> {
        let name = &self.c_name;
        let array = |of: &str, counter| {
            vec![
                format!("{of} *{name}"),
                format!("size_t {name}_cap"),
                format!("size_t *{name}{counter}"),
            ]
        };
        match &self.form {
            CForm::Scalar(_, c_type) => vec![format!("{c_type} *{name}")],
            CForm::Text(_) => vec![format!("char *{name}"), format!("size_t {name}_size")],
            CForm::Bytes(_) => array("uint8_t", "_len"),
            CForm::Ari(_) => vec![format!("dtnma_ari_builder_t *{name}")],
            CForm::Rows(rows) => array(&rows.row_type, "_count"),
        }
    }
}
