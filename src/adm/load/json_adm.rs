//! What a JSON ADM of legacy AMP declares. An object's number is its position in its section.

use super::json::Json;
use super::placed;
use super::source::{FileCursor, ShortText};
use crate::Buffer;
use crate::adm::ion::spellings::adm_spelled;
use crate::adm::legacy::Declaration;
use crate::adm::store::{Owner, RecordKind};
use crate::adm::{Field, FieldList, Registry};
use crate::amp::Type;
use crate::ari::Id;
use crate::error::{Diagnosis, ErrorKind, Result, error};

/// The key of each collection, in the order of their numbers.
const SECTIONS: [&str; 11] =
    ["Const", "Ctrl", "Edd", "Mac", "Oper", "Rptt", "Sbr", "Tblt", "Tbr", "Var", "Mdat"];
const METADATA: u8 = 10;

/// The metadata item in which ANMS gives the ADM's number. Agents do not have it, so it takes no
/// position.
const NUMBER_ITEM: &str = "enum";

pub(super) fn load<B: Buffer>(
    registry: &mut Registry<B>,
    text: FileCursor,
) -> Result<(), Diagnosis> {
    let root = Json::document(text, registry.depth)?;
    let sections = root.members(SECTIONS)?;
    let missing = error!(Invalid, "this is no ADM: it has no Mdat section", root.offset());
    let (adm, is_built_in) =
        declare_adm(registry, sections[usize::from(METADATA)].ok_or(missing)?)?;
    for (collection, section) in (0..).zip(sections) {
        let Some(section) = section else { continue };
        let mut position = 0;
        for item in section.items()? {
            let name = required(item, "name")?;
            let word = name.text()?;
            if collection == METADATA && word.as_str().eq_ignore_ascii_case(NUMBER_ITEM) {
                continue;
            }
            let scope = adm.scope(RecordKind::LegacyObject(collection));
            let is_taken = |id| registry.names().first(scope, id).is_some();
            let ids = [word.as_str().into(), Id::Number(position.into())];
            if !(is_built_in && ids.into_iter().any(is_taken)) {
                let object =
                    registry.declare_legacy_object(adm, collection, word.as_str(), position);
                declare_fields(registry, placed(object, name.offset())?, item)?;
            }
            position += 1;
        }
    }
    Ok(())
}

/// Gives the ADM, and whether it is built in.
fn declare_adm<B: Buffer>(
    registry: &mut Registry<B>,
    metadata: Json,
) -> Result<(Owner, bool), Diagnosis> {
    let missing = error!(Invalid, "Mdat has no item that gives the ADM's name", metadata.offset());
    let name = metadata_value(metadata, "name")?.ok_or(missing)?;
    let word = name.text()?;
    let number = match metadata_value(metadata, NUMBER_ITEM)? {
        Some(number) => number.text()?.as_str().parse().map_err(|_| {
            error!(Range, "ADM number must be an integer from 0 to 4294967295", number.offset())
        })?,
        None => placed(number_by_name(registry, word.as_str()), name.offset())?,
    };
    placed(registry.declare_loaded_adm(word.as_str(), number), name.offset())
}

fn number_by_name<B: Buffer>(registry: &Registry<B>, name: &str) -> Result<u32, Diagnosis> {
    let given = registry.names().legacy_adm(name.into()).ok().map(|adm| adm.number());
    // ION compiles its numbers in, and leaves them out of its files.
    given.or(adm_spelled(name.as_bytes()).map(|(number, _)| number)).ok_or_else(|| {
        Diagnosis::from(error!(NotFound, "Mdat needs an enum item: no number is known for "))
            .with(name)
    })
}

fn metadata_value<'a>(metadata: Json<'a>, name: &str) -> Result<Option<Json<'a>>, Diagnosis> {
    for item in metadata.items()? {
        if required(item, "name")?.position_in(&[name])?.is_some() {
            return required(item, "value").map(Some);
        }
    }
    Ok(None)
}

fn declare_fields<B: Buffer>(
    registry: &mut Registry<B>,
    mut object: Declaration,
    item: Json,
) -> Result<(), Diagnosis> {
    let lists = item.members(["parmspec", "definition", "columns"])?;
    for (list, fields) in FieldList::ALL.into_iter().zip(lists) {
        let Some(fields) = fields else { continue };
        for json in fields.items()? {
            let is_entry = list == FieldList::Entries;
            let word = required(json, if is_entry { "nm" } else { "name" })?.text()?;
            let field = match is_entry {
                true => Field { name: entry_name(&word).into(), type_code: None },
                false => Field { name: word.as_str().into(), type_code: Some(type_of(json)?) },
            };
            placed(registry.declare_field(&mut object, list, field), json.offset())?;
        }
    }
    if let Ok(Some(Ok(operands))) = item.member("in-type").map(|it| it.map(Json::items)) {
        let declared = |json: Json| Type::from_name(json.text().ok()?.as_str());
        registry.declare_operands(&object, operands.map(declared))?;
    }
    placed(registry.finish_fields(&object), item.offset())
}

/// A reference reads `section.name`.
fn entry_name(reference: &ShortText) -> &str {
    let is_section = |text: &str| SECTIONS.iter().any(|section| section.eq_ignore_ascii_case(text));
    let parts = reference.as_str().split_once('.').filter(|(section, _)| is_section(section));
    parts.map_or(reference.as_str(), |(_, name)| name)
}

fn type_of(field: Json) -> Result<u8, Diagnosis> {
    let json = required(field, "type")?;
    let name = json.text()?;
    Type::from_name(name.as_str()).map(Type::code).ok_or_else(|| {
        Diagnosis::new(ErrorKind::Invalid, json.offset()).with("unknown type ").with(name.as_str())
    })
}

fn required<'a>(object: Json<'a>, key: &str) -> Result<Json<'a>, Diagnosis> {
    object.member(key)?.ok_or_else(|| {
        let cause = Diagnosis::new(ErrorKind::Invalid, object.offset());
        cause.with("the object has no \"").with(key).with("\"")
    })
}
