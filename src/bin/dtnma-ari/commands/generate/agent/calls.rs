//! The frames of a model, the memory that they take, and the function that calls a handler on one.

use super::super::source::Source;
use super::Generated;
use super::declarations::wrapped;
use super::field::{CField, CForm};
use super::plan::{ObjectPart, Plan, PlannedObject};

/// The library starts each part of the working memory at a multiple of this.
const ALIGN: u64 = 8;
/// Of the 16 levels of macros, each can be an object whose value is kept meanwhile. So is a template.
const MOST_VALUES_KEPT: usize = 17;
/// The tables have sizes of 32 bits.
const MOST_MEMORY: u64 = 1 << 30;

impl PlannedObject<'_> {
    pub fn has_frame(&self) -> bool {
        self.fields().next().is_some()
    }

    /// The most bytes of its value, if the agent must encode that to run it or report on it.
    pub fn encoded_size(&self) -> u64 {
        match (&self.role, &self.value) {
            (ObjectPart::Const { value, .. }, _) if !value.labels.is_empty() => {
                let sizes = value
                    .labels
                    .iter()
                    .map(|&[_, at]| self.parameters[at as usize].form.encoded_size());
                sizes.fold(value.cbor.len() as u64, u64::saturating_add)
            }
            (_, Some(CField { form: CForm::Ari(bytes), .. })) if self.entry.result().is_none() => {
                *bytes
            }
            _ => 0,
        }
    }

    /// The parameters that its handler gets as ARIs.
    fn ari_parameters(&self) -> impl Iterator<Item = &CField> {
        let has_handler = matches!(self.role, ObjectPart::Handler(_));
        self.parameters.iter().filter(move |it| has_handler && matches!(it.form, CForm::Ari(_)))
    }

    /// The size of the block in which those are decoded.
    fn block_size(&self) -> u64 {
        self.ari_parameters().map(|it| it.form.decoded_size()).sum()
    }
}

pub fn write(source: &mut Source, plan: &Plan) -> Generated {
    let prefix = &plan.prefix;
    let with_frames = || plan.objects.iter().filter(|object| object.has_frame());
    for object in with_frames() {
        source.line(format_args!("struct {} {{", object.frame));
        object
            .fields()
            .flat_map(CField::members)
            .for_each(|member| source.line(format_args!("    {member}")));
        if object.block_size() > 0 {
            source.line(format_args!(
                "    unsigned char block[DTNMA_CTX_OVERHEAD + {}];",
                object.block_size()
            ));
        }
        source.line("};");
    }
    source.line(format_args!("union {prefix}_frames {{\n    char none;"));
    for (index, object) in with_frames().enumerate() {
        source.line(format_args!("    struct {} frame_{index};", object.frame));
    }
    source.line("};");
    source.heading("The bytes of working memory that an agent needs for this model.");
    let (name, more) = (plan.macro_prefix(), memory_beside_frames(plan)?);
    source
        .line(format_args!("#define {name}_AGENT_MEMORY (sizeof(union {prefix}_frames) + {more})"));
    if plan.handlers().next().is_some() {
        call_function(source, plan);
    }
    Ok(())
}

fn memory_beside_frames(plan: &Plan) -> Generated<u64> {
    for object in &plan.objects {
        let sizes = object.fields().flat_map(|it| [it.form.encoded_size(), it.working_memory()]);
        if sizes.chain([object.encoded_size(), object.block_size()]).fold(0, u64::saturating_add)
            > MOST_MEMORY / 32
        {
            return Err(format!(
                "{} takes too much memory; give it smaller bounds",
                object.title()
            ));
        }
    }
    let converting =
        plan.objects.iter().flat_map(PlannedObject::fields).map(CField::working_memory).max();
    // The memory itself may be unaligned, and a frame's size is rounded up.
    Ok(2 * ALIGN + converting.unwrap_or(0) + memory_for_kept_values(&plan.objects))
}

/// That of the macros which lie in one another, and of a template in the last.
fn memory_for_kept_values(objects: &[PlannedObject]) -> u64 {
    let mut sizes: Vec<_> =
        objects.iter().map(|it| it.encoded_size().next_multiple_of(ALIGN)).collect();
    sizes.sort_unstable();
    // An ARI can name any object, even one that is already in use at an outer level.
    let gives_any_ari = |object: &PlannedObject| {
        object.encoded_size() > 0 && object.fields().any(|it| matches!(it.form, CForm::Ari(_)))
    };
    match sizes.last() {
        Some(largest) if objects.iter().any(gives_any_ari) => largest * MOST_VALUES_KEPT as u64,
        _ => sizes.iter().rev().take(MOST_VALUES_KEPT).sum(),
    }
}

fn call_function(source: &mut Source, plan: &Plan) {
    let prefix = &plan.prefix;
    source.line(format_args!(
        "\nstatic bool {prefix}_call(const void *all, void *user, size_t object, void *memory)\n{{"
    ));
    source.line(format_args!(
        "    const {prefix}_handlers_t *handlers = (const {prefix}_handlers_t *)all;\n"
    ));
    source.line("    switch (object) {");
    for (index, object, member) in plan.handlers() {
        source.line(format_args!("    case {index}: {{"));
        if object.has_frame() {
            source.line(format_args!(
                "        struct {0} *frame = (struct {0} *)memory;",
                object.frame
            ));
        }
        source.line(format_args!("        if (!memory || !handlers->{member})"));
        source.line(format_args!("            return handlers->{member} != NULL;"));
        call(source, object, member);
        source.line("    }");
    }
    source.line("    default:\n        return false;\n    }\n}");
}

/// Writes the statements that run one handler.
fn call(source: &mut Source, object: &PlannedObject, member: &str) {
    let require = |source: &mut Source, function: &str, arguments: &str| {
        source.line(format_args!(
            "        if ({function}({arguments}) != DTNMA_OK)\n            return false;"
        ));
    };
    // The parentheses keep a macro of that name, such as `log` of <tgmath.h>, from being expanded.
    let handler = format!("(handlers->{member})");
    if object.block_size() > 0 {
        let count = object.ari_parameters().count();
        source.line(format_args!("        dtnma_ctx_t *ctx;\n        dtnma_ari_t *ari[{count}];"));
        require(source, "dtnma_ctx_new_in", "frame->block, sizeof frame->block, &ctx");
    }
    let (mut arguments, mut decoded) = (vec!["user".to_string()], 0);
    for field in &object.parameters {
        let members = [Some(field.c_name.clone()), field.counter()].into_iter().flatten();
        let members: Vec<_> = members.map(|name| format!("frame->{name}")).collect();
        if let CForm::Ari(_) = field.form {
            require(
                source,
                "ari_decode_cbor",
                &format!("ctx, {}, &ari[{decoded}], NULL, NULL", members.join(", ")),
            );
            arguments.push(format!("ari[{decoded}]"));
            decoded += 1;
        } else {
            arguments.extend(members);
        }
    }
    let Some(result) = &object.value else {
        return source.line(wrapped(&format!("        return {handler}"), &arguments, ";"));
    };
    let (value, counter) = (
        format!("frame->{}", result.c_name),
        format!("frame->{}", result.counter().unwrap_or_default()),
    );
    arguments.extend(match &result.form {
        CForm::Scalar(..) => vec![format!("&{value}")],
        CForm::Text(_) => vec![value.clone(), format!("sizeof {value}")],
        CForm::Bytes(capacity) => vec![value.clone(), capacity.to_string(), format!("&{counter}")],
        CForm::Rows(rows) => vec![value.clone(), rows.capacity.to_string(), format!("&{counter}")],
        CForm::Ari(_) => vec!["builder".into()],
    });
    let CForm::Ari(capacity) = result.form else {
        return source.line(wrapped(&format!("        return {handler}"), &arguments, ";"));
    };
    source.line("        dtnma_writer_t room;\n        dtnma_ari_builder_t *builder;");
    require(
        source,
        "ari_builder_over",
        &format!("NULL, DTNMA_FRAMING_ARI, {value}, {capacity}, &room, &builder"),
    );
    source.line(wrapped(&format!("        bool is_done = {handler}"), &arguments, ";"));
    // The library tells a value that is too long from one that is not valid by its length.
    source.line(format_args!("        if (ari_builder_end(builder, &{counter}, NULL) != DTNMA_OK && {counter} <= {capacity})"));
    source.line(format_args!("            {counter} = 0;\n        return is_done;"));
}
