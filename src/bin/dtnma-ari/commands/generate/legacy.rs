//! The constants and the filling function of a legacy ADM.

use dtnma_ari::adm::{FieldList, LegacyAdm, LegacyObject};
use dtnma_ari::amp::{Collection, Type};

use super::constants::part_of;
use super::source::{Constant, Literal, Source, identifier};

/// Each list of fields, its word in a constant, and its constant in the C API.
const LISTS: [(FieldList, &str, &str); 3] = [
    (FieldList::Parameters, "PARAM", "DTNMA_FIELDS_PARAMETERS"),
    (FieldList::Entries, "ENTRY", "DTNMA_FIELDS_ENTRIES"),
    (FieldList::Columns, "COLUMN", "DTNMA_FIELDS_COLUMNS"),
];

fn collections() -> impl Iterator<Item = Collection> {
    (0..).map_while(Collection::from_number)
}

fn word(collection: Collection) -> &'static str {
    if collection == Collection::Metadata { "MDAT" } else { collection.object_type().name() }
}

pub fn constants(source: &mut Source, adm: LegacyAdm) {
    let (prefix, meaning) = (identifier(&[adm.name().as_str()]), format!("IANA:{}", adm.name()));
    source.heading(&meaning);
    let (name, value) = (format!("{prefix}_ADM"), adm.number().into());
    source.define(&Constant { name, value, meaning: meaning.clone() });
    for collection in collections() {
        let kind = word(collection);
        let named = |object: LegacyObject| Constant {
            name: identifier(&[&prefix, kind, object.name().as_str()]),
            value: object.position().into(),
            meaning: format!("{meaning}/{kind}.{}", object.name()),
        };
        let constants: Vec<_> = adm.objects(collection as u8).map(named).collect();
        let type_name = format!("{prefix}_{kind}_t").to_ascii_lowercase();
        source.enumeration(&format!("{meaning}/{kind}"), Some(&type_name), &constants);
        for (object, owner) in adm.objects(collection as u8).zip(&constants) {
            source.enumeration(&owner.meaning, None, &fields(object, owner));
        }
    }
}

fn fields(object: LegacyObject, owner: &Constant) -> Vec<Constant> {
    let mut constants = Vec::<Constant>::new();
    for (list, role, _) in LISTS {
        for (position, field) in (0..).zip(object.fields(list)) {
            // The name of an entry may end in arguments, and may be there twice.
            let name = field.name.as_str().trim_end_matches(')');
            let constant = part_of(owner, role, name, position);
            if list != FieldList::Entries || constants.iter().all(|it| it.name != constant.name) {
                constants.push(constant);
            }
        }
    }
    constants
}

/// Writes the function `name`, which adds `adm`.
pub fn fill(source: &mut Source, name: &str, adm: LegacyAdm) {
    let (mut objects, mut fields) = (Vec::new(), Vec::new());
    for collection in collections() {
        for object in adm.objects(collection as u8) {
            let before = fields.len();
            for (list, _, constant) in LISTS {
                fields.extend(object.fields(list).map(|field| {
                    let known = field.type_code.and_then(Type::from_code);
                    let type_code =
                        known.map_or("DTNMA_FIELD_UNTYPED".into(), |it| it.code().to_string());
                    format!("{{{constant}, {type_code}, {}}}", Literal(Some(field.name.as_str())))
                }));
            }
            let (name, position) = (Literal(Some(object.name().as_str())), object.position());
            let (collection, count) = (collection as u8, fields.len() - before);
            objects.push(format!("{{{name}, {collection}, {position}, {count}}}"));
        }
    }
    // C has no empty array, so each ends in a row that is not used.
    objects.push("{NULL, 0, 0, 0}".into());
    fields.push("{0, 0, NULL}".into());

    source.heading(format_args!("Adds IANA:{}", adm.name()));
    source.open_function(name);
    source.line(format_args!("    const char *adm = {};", Literal(Some(adm.name().as_str()))));
    source.line("    static const struct {\n        const char *name;");
    source.line("        uint32_t collection, position, field_count;\n    } objects[] = {");
    objects.iter().for_each(|row| source.line(format_args!("        {row},")));
    source.line("    };\n    static const dtnma_field_t fields[] = {");
    fields.iter().for_each(|row| source.line(format_args!("        {row},")));
    source.line("    };");
    source.calls(&[format!("adm_add_legacy_adm(registry, adm, {}u, err)", adm.number())]);
    source.line(ADD_OBJECTS);
    source.close_function();
}

const ADD_OBJECTS: &str = "    \
    for (size_t i = 0, at = 0; objects[i].name && status == DTNMA_OK; i++) {
        status = adm_add_legacy_object(registry, adm, objects[i].collection, objects[i].name,
                                       objects[i].position, fields + at, objects[i].field_count,
                                       err);
        at += objects[i].field_count;
    }";
