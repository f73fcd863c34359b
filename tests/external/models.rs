//! Types, binding and report items, with the public ADMs and the traffic of the reference agent.

use std::path::Path;

use dtnma_ari::Limits;
use dtnma_ari::adm::{Checks, Registry};
use dtnma_ari::ari::{self, AriBuf, Options};

use crate::command::rows;
use crate::harness::{PUBLIC_DATA, Test, test};

pub const TESTS: &[Test] = &[
    test!(every_public_object_has_its_types, PUBLIC_DATA),
    test!(the_faults_of_the_public_modules_are_warnings, PUBLIC_DATA),
    test!(shortened_calls_bind_to_the_same, PUBLIC_DATA),
];

const OPTIONS: &Options = &Options::DEFAULT;

fn public_adms(public: &Path) -> Registry<Vec<u8>> {
    // No limit is too low for them to load.
    let mut registry = Registry::with_limits(Vec::new(), Limits { depth: 1, ..Limits::DEFAULT });
    registry.load_path(public.join("adms-yang")).unwrap();
    registry
}

/// The counts are those of the statements in the modules, with their groupings expanded.
fn every_public_object_has_its_types(public: &Path) {
    let registry = public_adms(public);
    let objects = || registry.names().objects();
    assert!(objects().all(|object| object.description().is_some()));
    let parameters = || objects().flat_map(|object| object.parameters());
    assert_eq!(objects().filter(|object| object.parameters().len() > 0).count(), 71);
    assert_eq!(parameters().count(), 139);
    assert_eq!(parameters().filter(|parameter| parameter.default.is_some()).count(), 27);
    assert_eq!(objects().filter(|object| object.is_abstract()).count(), 10);
    let typedefs = objects().filter(|object| object.object_type() == ari::Type::TYPEDEF);
    assert_eq!(typedefs.filter_map(|typedef| typedef.value_type()).count(), 54);
}

fn the_faults_of_the_public_modules_are_warnings(public: &Path) {
    let mut warnings = Vec::new();
    public_adms(public).names().warnings(|warning| warnings.push(warning.to_string()));
    let no_column = "a key is ignored, since there is no column";
    let expected = [
        "the models alarms and inet-base both have the number 4".into(),
        format!("//ietf/dtnma-agent/EDD/capability: {no_column} adm-name"),
        format!("//ietf/dtnma-agent/EDD/odm-list: {no_column} odm-name"),
        "//ietf/inet-base/TYPEDEF/port-number: length is ignored, since it does not apply to UINT"
            .into(),
    ];
    assert_eq!(warnings, expected);
}

fn shortened_calls_bind_to_the_same(public: &Path) {
    let mut registry = public_adms(public);
    registry.load_text("example", include_str!("../vectors/example-typing.yang")).unwrap();
    let (names, [mut short, mut bound]) = (registry.names(), <[Vec<u8>; 2]>::default());
    for row in rows("typing-09.tsv") {
        let call = AriBuf::parse(&row[0], OPTIONS).unwrap();
        let shortened = names.shorten(&mut short, call.as_ari(), OPTIONS);
        assert_eq!(shortened.is_ok(), row[1] == "ok", "{row:?}: {shortened:?}");
        if let Ok(shortened) = shortened {
            let actual = names.bind(&mut bound, shortened, Checks::NONE, OPTIONS).unwrap().call;
            assert_eq!(actual, AriBuf::parse(&row[2], OPTIONS).unwrap().as_ari(), "{shortened}");
        }
    }
}
