//! The YANG and JSON loaders, rule by rule.

#![cfg(feature = "loaders")]

use std::fs;
use std::path::{Path, PathBuf};

use dtnma_ari::adm::{FieldList, Form, Registry, Unknown};
use dtnma_ari::ari::{self, Id, Options};
use dtnma_ari::{Diagnosis, ErrorKind};

const PUMP: &str = include_str!("adms/acme-pump.yang");
const HEATER: &str = include_str!("adms/heater.json");

type Loaded = Registry<Vec<u8>>;

fn load(texts: &[impl AsRef<[u8]>]) -> Result<Loaded, Diagnosis> {
    let mut registry = Registry::new(Vec::new());
    texts.iter().try_for_each(|text| registry.load_text("f", text))?;
    Ok(registry)
}

/// Every byte of the registry that `fill` makes.
fn image(fill: impl FnOnce(&mut Registry<&mut Vec<u8>>)) -> Vec<u8> {
    let mut bytes = Vec::new();
    fill(&mut Registry::new(&mut bytes));
    bytes
}

fn image_of(text: impl AsRef<[u8]>) -> Vec<u8> {
    image(|registry| registry.load_text("f", text).unwrap())
}

/// Requires `named` to become `numbered`, where what is unknown is kept.
#[track_caller]
fn assert_numbers(registry: &Loaded, named: &str, numbered: &str) {
    let ([mut a, mut b, mut c], options) = (<[Vec<u8>; 3]>::default(), &Options::DEFAULT);
    let given = ari::parse(&mut a, named, options).unwrap();
    let result = registry.names().translate(&mut b, given, Form::Numbers, Unknown::Keep, options);
    assert_eq!(result.unwrap(), ari::parse(&mut c, numbered, options).unwrap());
}

/// A module whose `body` starts on line 2.
fn module(body: &str) -> String {
    format!("module m {{ namespace 'ari://acme/fan/'; import ietf-amm {{ prefix amm; }}\n{body} }}")
}

/// An ADM whose `sections` start on line 2.
fn json_adm(name: &str, sections: &str) -> String {
    format!("{{\"Mdat\": [{{\"name\": \"name\", \"value\": \"{name}\"}}],\n{sections}}}")
}

fn directory(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("adm_loaders").join(name);
    fs::create_dir_all(&path).unwrap();
    files.iter().for_each(|(name, text)| fs::write(path.join(name), text).unwrap());
    path
}

#[test]
fn only_the_modules_own_statements_count() {
    let registry = load(&[PUMP]).unwrap();
    for (named, numbered) in [
        ("EDD/flow", "EDD/7"),
        ("EDD/inlet-pressure", "EDD/8"),
        ("EDD/decoy", "EDD/decoy"),
        ("CTRL/prime", "CTRL/7"),
        ("CONST/first", "CONST/0"),
        ("CONST/second", "CONST/10"),
        ("CONST/third", "CONST/2"),
        ("IDENT/fluid", "IDENT/0"),
        ("OPER/scale", "OPER/1"),
        ("SBR/on-dry", "SBR/2"),
        ("TBR/hourly", "TBR/3"),
        ("VAR/limit", "VAR/4"),
        ("TYPEDEF/litres", "TYPEDEF/5"),
    ] {
        assert_numbers(&registry, &format!("//acme/pump/{named}"), &format!("//900/3/{numbered}"));
    }
    assert_numbers(&registry, "//acme/pump@2026-01-31/", "//900/3@2026-01-31/");
    assert_numbers(&registry, "//acme/pump@2025-03-01/", "//acme/pump@2025-03-01/");
}

#[test]
fn a_missing_number_leaves_only_that_name() {
    let fan = module("amm:edd speed { amm:enum 2; }");
    assert_numbers(&load(&[&fan]).unwrap(), "//acme/fan/EDD/speed", "//acme/fan/EDD/2");
    for texts in [[&fan, PUMP], [PUMP, &fan]] {
        assert_numbers(&load(&texts).unwrap(), "//acme/fan/EDD/speed", "//900/fan/EDD/2");
    }
}

#[test]
fn the_newest_revision_serves_whatever_the_order_of_loading() {
    let old = module("revision 2025-01-01; amm:enum 4; amm:edd speed { amm:enum 1; }");
    let new = module("revision 2026-01-01; amm:enum 4; amm:edd speed { amm:enum 2; }");
    for texts in [[&old, &new], [&new, &old]] {
        let registry = load(&texts).unwrap();
        assert_numbers(&registry, "//acme/4/EDD/speed", "//acme/4/EDD/2");
        assert_numbers(&registry, "//acme/fan@2025-01-01/EDD/speed", "//acme/4@2025-01-01/EDD/1");
    }
}

#[test]
fn loading_again_changes_nothing() {
    for text in [PUMP, HEATER] {
        let twice = image(|registry| (0..2).for_each(|_| registry.load_text("f", text).unwrap()));
        assert_eq!(twice, image_of(text));
    }
}

#[test]
fn files_as_people_save_them_read_like_clean_ones() {
    for clean in [PUMP, HEATER] {
        let expected = image_of(clean);
        let marked = format!("\u{feff}{clean}");
        for text in [clean, &marked, &clean.replace('\n', " \t\r\n"), &clean.replace('\n', "\r")] {
            let encodings: [Vec<u8>; 5] = [
                text.into(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
            ];
            encodings.iter().for_each(|bytes| assert_eq!(image_of(bytes), expected));
        }
        assert_eq!(image_of(latin_1(clean)), expected);
    }
}

fn latin_1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

#[test]
fn a_code_page_is_never_guessed_for_a_name() {
    let text = HEATER.replace("zone name", "température");
    let registry = load(&[&text]).unwrap();
    let zones = registry.names().legacy_adm("heater".into()).unwrap().object(7, Id::Number(0));
    assert_eq!(zones.unwrap().field(FieldList::Columns, 0).unwrap().name.as_str(), "température");
    let refusal = load(&[latin_1(&text)]).err().unwrap();
    assert!(refusal.message().ends_with("save the file as UTF-8"), "{refusal}");
}

#[test]
fn a_json_adm_gives_positions_and_fields() {
    let registry = load(&[HEATER]).unwrap();
    let heater = registry.names().legacy_adm(Id::Number(40)).unwrap();
    let describe = |collection, name: &str, list| {
        let object = heater.object(collection, name.into()).unwrap();
        let fields = object.fields(list).map(|field| (field.name.as_str(), field.type_code));
        (object.position(), fields.collect::<Vec<_>>())
    };
    assert_eq!(describe(1, "RESET", FieldList::Parameters), (0, vec![]));
    assert_eq!(describe(2, "duty_by_zone", FieldList::Parameters), (1, vec![("zone", Some(20))]));
    let entries = vec![("version", None), ("duty_by_zone(2)", None)];
    assert_eq!(describe(5, "status", FieldList::Entries), (0, entries));
    let columns = vec![("zone name", Some(18)), ("state", Some(39))];
    assert_eq!(describe(7, "zones", FieldList::Columns), (0, columns));
    // The enum item takes no position.
    assert_eq!(describe(10, "version", FieldList::Parameters), (2, vec![]));
}

#[test]
fn a_json_adm_without_a_number_takes_the_callers_or_else_ions() {
    for (name, given, expected) in [("bpsec", None, 10), ("bpsec", Some(4), 4), ("x", Some(9), 9)] {
        let mut registry = Registry::new(Vec::new());
        given.into_iter().for_each(|number| registry.add_legacy_adm(name, number).unwrap());
        registry.load_text("f", json_adm(name, "\"Edd\": []")).unwrap();
        assert_eq!(registry.names().legacy_adm(name.into()).unwrap().number(), expected);
    }
}

#[test]
fn a_refusal_gives_the_line_and_the_cause_and_changes_nothing() {
    let ctrl = |rest: &str| json_adm("bpsec", &format!("\"Ctrl\": [{{\"name\": \"a\"{rest}}}]"));
    let cases = [
        (" \n".into(), "1: the text is empty"),
        ("\n<html>".into(), "2: expected a YANG module or a JSON object"),
        ("module m { prefix m; }".into(), "1: this is no ADM: it does not import ietf-amm"),
        (module("") + "\n}", "3: text follows the end of the module"),
        (module("description \"a;\n\n"), "2: string is never closed"),
        (module("\n/* a\n"), "3: comment is never closed"),
        (module("amm:edd a\namm:edd b;"), "2: expected ; or { to end the statement"),
        (module("description 'a' + b;"), "2: expected a quoted string after +"),
        (module(&"a {".repeat(100_000)), "2: statements nest deeper than 64 levels"),
        (module("amm:edd;"), "2: the statement needs an argument"),
        (module("amm:enum 1;\namm:enum 2;"), "3: this statement is repeated"),
        (module("amm:enum one;"), "2: enum must be a decimal integer of 64 bits"),
        (module("amm:enum 2147483648;"), "2: model number does not fit 32 bits"),
        (module("revision 2026-02-30;"), "2: revision is not a date as YYYY-MM-DD"),
        (module("amm:edd a;\namm:edd A;"), "3: two numbers, 0 and 1, are given to a"),
        (module("amm:edd a;\namm:edd b { amm:enum 0; }"), "3: number 0 is given to both a and b"),
        (module("amm:edd 'a b';"), "2: name may hold only letters, digits and _ . -: \"a b\""),
        (module(&format!("amm:edd {};", "a".repeat(1025))), "2: a name is longer than 1024 bytes"),
        (module("organization x { amm:enum 1; }"), "2: two numbers, 900 and 1, are given to acme"),
        (
            module("").replace("ari://acme/fan/", "urn:fan"),
            "1: namespace must be ari://organization/model/ or ari://model/",
        ),
        ("{}".into(), "1: this is no ADM: it has no Mdat section"),
        ("[".repeat(100_000), "1: JSON nests deeper than 64 levels"),
        (json_adm("x", "\"Edd\": []"), "1: Mdat needs an enum item: no number is known for x"),
        (json_adm("bpsec", "Edd: []"), "2: expected a key in double quotes"),
        (json_adm("bpsec", ""), "1: JSON allows no comma after the last item or member"),
        ("\n// a\n{}".into(), "2: JSON has no comments"),
        (json_adm("bpsec", "\"Edd\": {}"), "2: expected an array"),
        (json_adm("bpsec", "\"Edd\": [\n{}]"), "3: the object has no \"name\""),
        (ctrl(",\n\"Name\": \"b\""), "3: the object has this key twice"),
        (ctrl(", \"x\": 01"), "2: number is malformed"),
        (ctrl(", \"x\": \"a\n"), "2: string is not closed on its line"),
        (ctrl("\n\"x\": 1"), "3: expected , or } after a member"),
        (ctrl(", \"parmspec\": [{\"name\": \"p\",\n\"type\": \"U8\"}]"), "3: unknown type U8"),
        (
            HEATER.replace("\"uint\"", "\"int\""),
            "4: other parameters, entries or columns are already known for duty_by_zone",
        ),
    ];
    let fill = |registry: &mut Registry<&mut Vec<u8>>| {
        [PUMP, HEATER].iter().for_each(|text| registry.load_text("f", text).unwrap());
    };
    for (text, expected) in cases {
        let utf_16 = text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.into_bytes(), utf_16] {
            let after = image(|registry| {
                fill(registry);
                let refusal = registry.load_text("f", bytes).unwrap_err();
                assert_eq!(refusal.message(), format!("f:{expected}"));
            });
            assert_eq!(after, image(fill));
        }
    }
}

#[test]
fn a_damaged_file_is_taken_whole_or_not_at_all() {
    for text in [PUMP, HEATER].map(|text| text.trim_end().as_bytes()) {
        // Each place gets one of the bytes, in turn: all of them everywhere take minutes.
        for (index, &byte) in (0..text.len()).zip(b"\0\"'\\{}[;/\xe9".iter().cycle()) {
            assert!(image(|registry| drop(registry.load_text("f", &text[..index]))).is_empty());
            let damaged = [&text[..index], &[byte], &text[index + 1..]].concat();
            let mut outcome = Ok(());
            let after = image(|registry| outcome = registry.load_text("f", &damaged));
            assert_eq!(outcome.is_err(), after.is_empty());
        }
    }
}

#[test]
fn a_directory_is_loaded_whole_or_not_at_all() {
    let files = [("a.YANG", PUMP), ("b.json", HEATER), ("._a.yang", "\0"), ("notes.txt", "?")];
    let mut registry = Registry::new(Vec::new());
    registry.load_path(directory("good", &files)).unwrap();
    assert_numbers(&registry, "//acme/pump/", "//900/3/");

    let broken = directory(&"long".repeat(40), &[files[0], files[1], ("c.yang", "module c {\n;")]);
    let after = image(|registry| {
        let refusal = registry.load_path(broken).unwrap_err();
        let message = refusal.message();
        assert!(message.starts_with("...") && message.len() == Diagnosis::CAPACITY, "{message}");
        assert!(message.ends_with("c.yang:2: expected the keyword of a statement"), "{message}");
    });
    assert!(after.is_empty());

    let refusal = registry.load_path(directory("empty", &files[2..])).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::NotFound);
}
