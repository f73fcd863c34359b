//! A first file of handlers, each of which fails until its programmer fills it in.

use super::super::source::Source;
use super::Generated;
use super::declarations::{signature, summary, wrapped};
use super::plan::Plan;
use super::scope::CScope;

pub fn write(source: &mut Source, header: &str, plans: &[Plan], file: &mut CScope) -> Generated {
    if header.is_empty() || header.contains(|c: char| c.is_control() || c == '"') {
        return Err("--handlers needs the name of the generated header".into());
    }
    source.line("/* Each handler returns whether it has succeeded. Delete those that the agent is not to have. */");
    source.line(format_args!("#include \"{header}\""));
    for plan in plans {
        let mut members = Vec::new();
        for (_, object, member) in plan.handlers() {
            let (function, parameters) =
                (file.unique_name(&format!("handle_{member}"), &[""]), signature(object));
            source.heading(summary(object));
            source.line(wrapped(&format!("static bool {function}"), &parameters, "\n{"));
            for name in parameters.iter().filter_map(|it| it.rsplit([' ', '*']).next()) {
                source.line(format_args!("    (void){name};"));
            }
            source.line("    return false;\n}");
            members.push(format!("    .{member} = {function},\n"));
        }
        let (prefix, members) =
            (&plan.prefix, if members.is_empty() { "    0,\n".into() } else { members.concat() });
        source
            .line(format_args!("\nconst {prefix}_handlers_t {prefix}_handlers = {{\n{members}}};"));
    }
    Ok(())
}
