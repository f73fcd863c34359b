//! C source text: its lines, identifiers and literals.

use std::collections::HashMap;
use std::fmt::{self, Display};

use dtnma_ari::adm::{Model, ModelEntry, ObjectEntry};

pub const WIDTH: usize = 100;

/// C that is being written.
#[derive(Default)]
pub struct Source {
    text: String,
    /// What each constant stands for.
    constants: HashMap<String, String>,
    clash: Option<String>,
}

/// A named number.
pub struct Constant {
    pub name: String,
    pub value: i128,
    /// What it stands for, in the words of the ADM.
    pub meaning: String,
}

impl Source {
    pub fn line(&mut self, line: impl Display) {
        self.text += &format!("{line}\n");
    }

    /// Starts a paragraph with a comment.
    pub fn heading(&mut self, comment: impl Display) {
        self.line(format_args!("\n/* {} */", in_comment(comment)));
    }

    pub fn define(&mut self, constant: &Constant) {
        self.reserve(constant);
        self.line(format_args!("#define {} {}", constant.name, integer(constant.value)));
    }

    /// Writes an enumeration, unless it would be empty. With a name, compilers can tell that a
    /// `switch` has left a case out.
    pub fn enumeration(&mut self, comment: &str, type_name: Option<&str>, constants: &[Constant]) {
        if constants.is_empty() {
            return;
        }
        self.heading(comment);
        self.constants(type_name, constants);
    }

    /// The same without a comment.
    pub fn constants(&mut self, type_name: Option<&str>, constants: &[Constant]) {
        // An enumerator must fit an `int`.
        let (small, large): (Vec<_>, Vec<_>) =
            constants.iter().partition(|it| i32::try_from(it.value).is_ok());
        large.into_iter().for_each(|constant| self.define(constant));
        if small.is_empty() {
            return;
        }
        self.line(if type_name.is_some() { "typedef enum {" } else { "enum {" });
        for constant in small {
            self.reserve(constant);
            self.line(format_args!("    {} = {},", constant.name, integer(constant.value)));
        }
        self.line(type_name.map_or("};".into(), |name| format!("}} {name};")));
    }

    /// Writes the elements of an array, as many to a line as fit. C has no empty array, so none is a 0.
    pub fn array(&mut self, elements: impl IntoIterator<Item = String>, indent: &str) {
        let mut line = String::new();
        for element in elements {
            if !line.is_empty() && indent.len() + line.len() + element.len() >= WIDTH {
                self.line(format_args!("{indent}{}", std::mem::take(&mut line).trim_end()));
            }
            line += &format!("{element}, ");
        }
        self.line(format_args!("{indent}{}", if line.is_empty() { "0," } else { line.trim_end() }));
    }

    /// Starts a function that adds to a registry.
    pub fn open_function(&mut self, name: &str) {
        self.line("static inline dtnma_status_t");
        self.line(format_args!("{name}(dtnma_registry_t *registry, dtnma_error_t *err)\n{{"));
    }

    /// Declares `status`, and makes each call while it is good.
    pub fn calls(&mut self, calls: &[String]) {
        self.line("    dtnma_status_t status = DTNMA_OK;\n");
        for call in calls {
            self.line(format_args!("    if (status == DTNMA_OK)\n        status = {call};"));
        }
    }

    pub fn close_function(&mut self) {
        self.line("    return status;\n}");
    }

    fn reserve(&mut self, Constant { name, meaning, .. }: &Constant) {
        if let Some(other) = self.constants.insert(name.clone(), meaning.clone()) {
            self.clash.get_or_insert(format!("{other} and {meaning} would both be {name} in C"));
        }
    }

    pub fn constant_names(&self) -> impl Iterator<Item = &str> {
        self.constants.keys().map(String::as_str)
    }

    /// The text, unless two constants have one name.
    pub fn finish(self) -> Result<String, String> {
        self.clash.map_or(Ok(self.text), Err)
    }
}

/// Joins words to an identifier in upper case. A private name's `!` becomes `PRIVATE_`.
pub fn identifier(words: &[&str]) -> String {
    let joined = words.join("_").replace('!', "private_").to_ascii_uppercase();
    let name = joined.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("ADM_{name}") }
}

pub fn in_comment(text: impl Display) -> String {
    let is_safe = |c: char| c == ' ' || c.is_ascii_graphic() && !matches!(c, '*' | '?' | '\\');
    text.to_string().replace(|c| !is_safe(c), "_")
}

pub fn integer(value: impl Into<i128>) -> String {
    match value.into() {
        least if least == i64::MIN.into() => "INT64_MIN".into(),
        negative @ ..0 => format!("({negative})"),
        large if large > i64::MAX.into() => format!("{large}u"),
        value => value.to_string(),
    }
}

pub fn namespace_of(model: ModelEntry) -> String {
    let Model { organization, name, revision } = model.model();
    let revision = revision.map(|date| format!("@{date}")).unwrap_or_default();
    format!("//{}{name}{revision}/", organization.map(|it| format!("{it}/")).unwrap_or_default())
}

pub fn type_name(object: ObjectEntry) -> &'static str {
    object.object_type().name().unwrap_or("OBJECT")
}

/// A string literal, or `NULL`.
pub struct Literal<'a>(pub Option<&'a str>);

impl Display for Literal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(text) = self.0 else { return f.write_str("NULL") };
        f.write_str("\"")?;
        for byte in text.bytes() {
            match byte {
                // Two question marks start a trigraph.
                b'"' | b'\\' | b'?' => write!(f, "\\{}", char::from(byte))?,
                b' '..=b'~' => write!(f, "{}", char::from(byte))?,
                _ => write!(f, "\\{byte:03o}")?,
            }
        }
        f.write_str("\"")
    }
}
