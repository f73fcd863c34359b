//! The constant tables of a model. `src/agent/tables.rs` gives their layout, which this writes in
//! version 1.

use std::collections::HashMap;

use dtnma_ari::adm::Definition;

use super::super::source::{Literal, Source, in_comment, integer, type_name};
use super::declarations::model_function;
use super::field::{CField, CForm};
use super::plan::{ObjectPart, Plan, PlannedObject};

const NONE: &str = "-1";
const NO_RUN: &str = "0, 0";

#[derive(Default)]
struct Tables {
    /// Rows, each with a comment.
    objects: Vec<(String, String)>,
    fields: Vec<(String, String)>,
    numbers: Vec<u64>,
    bytes: Vec<u8>,
    /// Where `bytes` already has a run.
    known_bytes: HashMap<Vec<u8>, usize>,
    needs_converter: bool,
}

pub fn write(source: &mut Source, plan: &Plan) {
    let (prefix, mut tables) = (&plan.prefix, Tables::default());
    plan.objects.iter().for_each(|object| tables.object(object, prefix));

    source.heading("Type, number, name; frame size, parameters, value, its size; constant, LABELs; place among the VARs");
    rows(source, &format!("{prefix}_objects"), &tables.objects);
    source.heading("Name, form, place; row size, columns; intervals, bits, keys; default, description, is a sequence");
    rows(source, &format!("{prefix}_fields"), &tables.fields);
    source.line(format_args!("\nstatic const uint64_t {prefix}_numbers[] = {{"));
    let number = |it: &u64| if *it < 1 << 31 { it.to_string() } else { format!("0x{it:x}u") };
    source.array(tables.numbers.iter().map(number), "    ");
    source.line(format_args!("}};\n\nstatic const uint8_t {prefix}_bytes[] = {{"));
    source.array(tables.bytes.iter().map(|byte| format!("0x{byte:02x}")), "    ");
    source.line("};\n");
    root(source, plan, &tables);

    let vars = if plan.has_vars() { "vars" } else { "NULL" };
    source.line(format_args!("\n{}\n{{", model_function(plan, "")));
    source.line(format_args!(
        "    dtnma_agent_model_t model = {{&{prefix}_tables, handlers, {vars}, user}};"
    ));
    source.line("    return model;\n}");
}

fn rows(source: &mut Source, name: &str, rows: &[(String, String)]) {
    source.line(format_args!("static const int32_t {name}[] = {{"));
    for (comment, row) in rows {
        source.line(format_args!("    /* {} */", in_comment(comment)));
        source.array(row.split(", ").map(|word| word.replace(',', ", ")), "    ");
    }
    source.line(if rows.is_empty() { "    0,\n};" } else { "};" });
}

fn root(source: &mut Source, plan: &Plan, tables: &Tables) {
    let (prefix, macros) = (&plan.prefix, plan.macro_prefix());
    let id = |it: Definition| {
        let number = integer(it.number.unwrap_or(i64::MIN));
        format!("{{{}, {}, {number}}}", Literal(Some(it.name.as_str())), it.name.as_bytes().len())
    };
    let mut vars = "NULL, 0".to_string();
    if plan.has_vars() {
        source.line(format_args!(
            "static const {prefix}_vars_t {prefix}_first_vars = {macros}_VARS_INIT;\n"
        ));
        vars = format!("&{prefix}_first_vars, sizeof {prefix}_first_vars");
    }
    let model = plan.model.definition();
    let (year, month, day) =
        model.revision.map_or((0, 0, 0), |it| (it.year(), it.month(), it.day()));
    let organization = plan.model.organization().map(id).unwrap_or_default();
    source.line(format_args!("static const dtnma_agent_tables_t {prefix}_tables = {{"));
    source.line(format_args!("    1, {organization}, {}, {{{year}, {month}, {day}}},", id(model)));
    let Tables { objects, fields, numbers, bytes, .. } = tables;
    for (name, count) in [
        ("objects", objects.len()),
        ("fields", fields.len()),
        ("numbers", numbers.len()),
        ("bytes", bytes.len()),
    ] {
        source.line(format_args!("    {prefix}_{name}, {count},"));
    }
    let call =
        if plan.handlers().next().is_some() { format!("{prefix}_call") } else { "NULL".into() };
    let converter = if tables.needs_converter { "dtnma_agent_converter" } else { "NULL" };
    source.line(format_args!("    {vars},\n    {macros}_AGENT_MEMORY, {call}, {converter},\n}};"));
}

/// Where a struct has a member, as one word of a row.
fn offset(holder: &str, member: Option<&str>) -> String {
    member.map_or(NONE.into(), |member| format!("offsetof({holder},{member})"))
}

impl Tables {
    fn object(&mut self, object: &PlannedObject, prefix: &str) {
        let (entry, frame) = (object.entry, format!("struct {}", object.frame));
        let first = self.fields(&object.fields().collect::<Vec<_>>(), &frame, &object.title());
        let value_index = first + object.parameters.len();
        let vars = format!("{prefix}_vars_t");
        let (constant, var) = match (&object.role, &object.value) {
            (ObjectPart::Const { value, .. }, _) => (
                format!(
                    "{}, {}",
                    self.bytes(&value.cbor),
                    self.numbers(value.labels.as_flattened())
                ),
                Default::default(),
            ),
            (ObjectPart::Var { is_set }, Some(field)) => (
                format!("{NO_RUN}, {NO_RUN}"),
                [Some(field.c_name.clone()), field.counter(), is_set.clone()],
            ),
            _ => (format!("{NO_RUN}, {NO_RUN}"), Default::default()),
        };
        let row = [
            format!("DTNMA_TYPE_{}", type_name(entry)),
            entry.number().unwrap_or(-1).to_string(),
            self.name(entry.name().as_str()),
            if object.has_frame() { format!("sizeof({frame})") } else { "0".into() },
            format!("{first}, {}", object.parameters.len()),
            if object.value.is_some() { value_index.to_string() } else { NONE.into() },
            object.encoded_size().to_string(),
            constant,
            var.map(|member| offset(&vars, member.as_deref())).join(", "),
        ];
        self.objects.push((object.title(), row.join(", ")));
    }

    /// Adds the fields of one struct next to each other, and gives the index of the first.
    fn fields(&mut self, fields: &[&CField], holder: &str, owner: &str) -> usize {
        let rows: Vec<_> = fields.iter().map(|field| self.field(field, holder, owner)).collect();
        self.fields.extend(rows);
        self.fields.len() - fields.len()
    }

    fn field(&mut self, field: &CField, holder: &str, owner: &str) -> (String, String) {
        let title = format!("{owner} {}", field.name).trim_end().to_string();
        let (mut row_size, mut columns, mut keys) =
            ("0".to_string(), NO_RUN.to_string(), NO_RUN.to_string());
        let form = match &field.form {
            CForm::Scalar(built_in, _) => built_in.name().unwrap_or_default(),
            CForm::Text(_) => "TEXTSTR",
            CForm::Bytes(_) => "BYTESTR",
            CForm::Ari(_) => "CBOR",
            CForm::Rows(rows) => {
                let first =
                    self.fields(&rows.columns.iter().collect::<Vec<_>>(), &rows.row_type, &title);
                (row_size, columns) = (
                    format!("sizeof({})", rows.row_type),
                    format!("{first}, {}", rows.columns.len()),
                );
                keys = self.numbers(&rows.keys);
                rows.container.name().unwrap_or_default()
            }
        };
        let place = match field.c_name.as_str() {
            "" => format!("0, sizeof({holder})"),
            member => {
                format!("{}, sizeof((({holder} *)0)->{member})", offset(holder, Some(member)))
            }
        };
        self.needs_converter |= !field.description.is_empty();
        let row = [
            self.name(&field.name),
            format!("DTNMA_TYPE_{form}"),
            place,
            offset(holder, field.counter().as_deref()),
            row_size,
            columns,
            self.numbers(field.constraints.intervals.as_flattened()),
            self.numbers(field.constraints.bits.as_slice()),
            keys,
            self.bytes(&field.default),
            self.bytes(&field.description),
            u8::from(field.is_sequence).to_string(),
        ];
        (title, row.join(", "))
    }

    /// Each of these adds a run, and gives its start and its length.
    fn numbers(&mut self, numbers: &[u64]) -> String {
        if numbers.is_empty() {
            return NO_RUN.into();
        }
        self.numbers.extend(numbers);
        format!("{}, {}", self.numbers.len() - numbers.len(), numbers.len())
    }

    fn bytes(&mut self, bytes: &[u8]) -> String {
        if bytes.is_empty() {
            NO_RUN.into()
        } else {
            format!("{}, {}", self.start_of(bytes), bytes.len())
        }
    }

    fn name(&mut self, name: &str) -> String {
        format!("{}, {}", self.start_of(format!("{name}\0").as_bytes()), name.len())
    }

    fn start_of(&mut self, bytes: &[u8]) -> usize {
        *self.known_bytes.entry(bytes.into()).or_insert_with(|| {
            self.bytes.extend(bytes);
            self.bytes.len() - bytes.len()
        })
    }
}
