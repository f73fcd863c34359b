//! The registry of names.

use dtnma_ari::adm::*;
use dtnma_ari::ari::{AriBuf, Id, Options, Type};

#[test]
fn names_translate_to_numbers() {
    let model = Model { organization: Some("example"), name: "adm-a", revision: None };
    let mut registry = Registry::new(Vec::new());
    registry.add_organization("example", 65535).unwrap();
    registry.add_model(&model, 1).unwrap();
    registry.add_object(&model, Type::EDD, "num-bytes", 3).unwrap();

    let names: Names = registry.names();
    let Definition { name, number, revision, .. } = names.organization(Id::Number(65535)).unwrap();
    assert_eq!((name.as_str(), number, revision), ("example", Some(65535), None));

    let (options, mut buffer) = (Options::DEFAULT, Vec::new());
    let named = AriBuf::parse("//example/adm-a/EDD/num-bytes", &options).unwrap();
    let (form @ (Form::Numbers | Form::Names), unknown) = (Form::Numbers, Unknown::Refuse);
    let numbered = names.translate(&mut buffer, named.as_ari(), form, unknown, &options).unwrap();
    assert_eq!(numbered.to_cbor(&options).unwrap(), crate::bytes("8419ffff012303"));
}

#[test]
fn legacy_objects_have_fields() {
    let field = Field { name: "zone".into(), type_code: Some(20) };
    let list @ (FieldList::Parameters | FieldList::Entries | FieldList::Columns) =
        FieldList::Parameters;
    let mut registry = Registry::new(Vec::new());
    registry.add_legacy_adm("probe", 9).unwrap();
    registry.add_legacy_object("probe", 2, "level", 4, [(list, field)]).unwrap();

    let adm: LegacyAdm = registry.names().legacy_adm("probe".into()).unwrap();
    let object: LegacyObject = adm.object(2, Id::Number(4)).unwrap();
    assert_eq!((adm.number(), object.name().as_str(), object.position()), (9, "level", 4));
    assert_eq!(object.fields(list).collect::<Vec<_>>(), [field]);
}

#[test]
fn files_are_loaded() {
    let mut registry = Registry::new(Vec::new());
    registry.load_path(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/adms/heater.json")).unwrap();
    registry.load_text("acme-pump.yang", include_str!("../adms/acme-pump.yang")).unwrap();
    assert_eq!(registry.names().organization("acme".into()).unwrap().number, Some(900));
    assert!(registry.names().legacy_adm(Id::Number(40)).is_ok());
}
