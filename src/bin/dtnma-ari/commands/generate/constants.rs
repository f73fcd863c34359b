//! The constants of a model: its numbers, and those of its objects, parameters and columns.

use std::collections::HashMap;

use dtnma_ari::Text;
use dtnma_ari::adm::{Definition, Members, Model, ModelEntry, Names, ObjectEntry, SemanticType};

use super::source::{Constant, Source, identifier};
use super::source::{namespace_of, type_name};

/// What the names of a model's constants start with.
pub fn prefix_of(model: ModelEntry) -> String {
    let Model { organization, name, .. } = model.model();
    identifier(&organization.into_iter().chain([name]).collect::<Vec<_>>())
}

pub fn write(source: &mut Source, names: Names, model: ModelEntry) {
    let (organization, own) = (model.organization(), model.definition());
    let (prefix, namespace) = (prefix_of(model), namespace_of(model));

    source.heading(&namespace);
    let numbers = [("ORGANIZATION", organization.and_then(|it| it.number)), ("MODEL", own.number)];
    for (part, value) in numbers {
        let Some(value) = value.map(i128::from) else { continue };
        source.define(&Constant {
            name: format!("{prefix}_{part}"),
            value,
            meaning: namespace.clone(),
        });
    }
    path_macro(source, model, &prefix);

    let mut objects: Vec<_> = names.objects().filter(|object| object.model() == model).collect();
    objects.sort_by_key(|object| (-object.object_type().0, object.number()));
    for group in objects.chunk_by(|a, b| a.object_type() == b.object_type()) {
        let kind = type_name(group[0]);
        let named = |object: &ObjectEntry| Constant {
            name: identifier(&[&prefix, kind, object.name().as_str()]),
            value: object.number().unwrap_or_default().into(),
            meaning: format!("{namespace}{kind}/{}", object.name()),
        };
        let numbered = group.iter().filter(|object| object.number().is_some());
        let constants: Vec<_> = numbered.map(named).collect();
        let type_name = format!("{prefix}_{kind}_t").to_ascii_lowercase();
        source.enumeration(&format!("{namespace}{kind}"), Some(&type_name), &constants);
        group.iter().for_each(|object| members(source, names, *object, &named(object)));
    }
}

/// Writes the initialiser of an object's path: by numbers, where the model has them.
fn path_macro(source: &mut Source, model: ModelEntry, prefix: &str) {
    let id = |definition: Definition, part| match definition.number {
        Some(_) => format!("DTNMA_ID_NUMBER({prefix}_{part})"),
        None => format!("DTNMA_ID_NAME(\"{}\")", definition.name),
    };
    let (scope, organization) = match model.organization() {
        Some(organization) => ("ORGANIZATION", id(organization, "ORGANIZATION")),
        None => ("MODEL", "DTNMA_ID_NUMBER(0)".into()),
    };
    source.heading(format_args!("Initialises a dtnma_path_t: {prefix}_PATH(EDD, SOME_NAME)"));
    source.line(format_args!("#define {prefix}_PATH(type, name) \\"));
    source.line(format_args!("    {{DTNMA_SCOPE_{scope}, {organization}, \\"));
    source.line(format_args!("     {}, {{0, 0, 0}}, \\", id(model.definition(), "MODEL")));
    source
        .line(format_args!("     DTNMA_TYPE_##type, DTNMA_ID_NUMBER({prefix}_##type##_##name)}}"));
}

/// Writes the positions of an object's parameters, operands and columns, and what their types name.
fn members(source: &mut Source, names: Names, object: ObjectEntry, owner: &Constant) {
    let mut constants = positions(owner, "PARAM", object.parameters(), |parameter, its_type| {
        of_type(names, parameter, its_type.filter(is_anonymous))
    });
    constants.extend(positions(owner, "OPERAND", object.operands(), |_, _| Vec::new()));
    let own_type = object.value_type().or(object.result().and_then(|result| result.value_type));
    constants.extend(of_type(names, owner, own_type));
    source.enumeration(&owner.meaning, None, &constants);
}

/// The position of each member, followed by what `further` makes of its type, and then their count.
fn positions<'a>(
    owner: &Constant,
    role: &str,
    members: Members<'a>,
    further: impl Fn(&Constant, Option<SemanticType<'a>>) -> Vec<Constant>,
) -> Vec<Constant> {
    let (count, mut constants) = (members.len() as i128, Vec::new());
    for (position, member) in (0..).zip(members) {
        let constant = part_of(owner, role, member.name.as_str(), position);
        let rest = further(&constant, member.value_type);
        constants.extend([constant].into_iter().chain(rest));
    }
    if count > 0 {
        let (name, meaning) = (format!("{}_{role}S", owner.name), owner.meaning.clone());
        constants.push(Constant { name, value: count, meaning });
    }
    constants
}

/// The columns of a table, or else the labels of an integer.
fn of_type(names: Names, owner: &Constant, value_type: Option<SemanticType>) -> Vec<Constant> {
    match value_type.and_then(|table| names.columns(table)) {
        Some(columns) => {
            positions(owner, "COLUMN", columns, |column, it| labels(names, column, it))
        }
        None => labels(names, owner, value_type),
    }
}

fn labels(names: Names, owner: &Constant, value_type: Option<SemanticType>) -> Vec<Constant> {
    let own = value_type.filter(is_anonymous);
    let labels = own.into_iter().flat_map(|it| names.enum_labels(it)).collect();
    let constant = |(word, name, value): (String, Text, i128)| Constant {
        name: identifier(&[&owner.name, "IS", &word]),
        ..part_of(owner, "IS", name.as_str(), value)
    };
    words_for(labels).map(constant).collect()
}

/// The named values of an integer in their order, each after the word by which C knows it.
pub fn words_for(
    mut named: Vec<(Text<'_>, i128)>,
) -> impl Iterator<Item = (String, Text<'_>, i128)> {
    named.sort_by_key(|&(_, value)| value);
    let mut words: Vec<_> = named.iter().map(|(name, _)| name.to_string()).collect();
    respell_clashes(&mut words, |word, _| with_signs(word));
    respell_clashes(&mut words, |word, at| {
        format!("{word}_{}", with_signs(&named[at].1.to_string()))
    });
    words.into_iter().zip(named).map(|(word, (name, value))| (word, name, value))
}

/// Has `respell` change each word, given its index, that would be the same in C as another.
fn respell_clashes(words: &mut [String], respell: impl Fn(&str, usize) -> String) {
    let mut counts = HashMap::<_, usize>::new();
    words.iter().for_each(|word| *counts.entry(identifier(&[word])).or_default() += 1);
    for (index, word) in words.iter_mut().enumerate() {
        if counts[&identifier(&[word])] > 1 {
            *word = respell(word, index);
        }
    }
}

/// A hyphen within a word is no sign.
fn with_signs(word: &str) -> String {
    let word = word.strip_prefix('-').map_or(word.into(), |rest| format!("minus_{rest}"));
    let word = word.strip_suffix('-').map_or(word.clone(), |rest| format!("{rest}_minus"));
    word.replace('+', "_plus_").trim_matches('_').into()
}

/// Whether a type is spelled out, and is not just a typedef, which has constants of its own.
fn is_anonymous(value_type: &SemanticType) -> bool {
    value_type.as_ari().reference().is_none()
}

pub fn part_of(owner: &Constant, role: &str, name: &str, value: i128) -> Constant {
    let meaning = format!("{name} of {}", owner.meaning);
    Constant { name: identifier(&[&owner.name, role, name]), value, meaning }
}
