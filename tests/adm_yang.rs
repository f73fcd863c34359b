//! What the YANG loader makes of types, groupings, submodules and imports, and of their faults.

#![cfg(feature = "loaders")]

#[path = "support/models.rs"]
mod models;

use dtnma_ari::adm::{Checks, Registry};
use dtnma_ari::{ErrorKind, Limits, SliceBuffer};

use self::models::*;

const FAMILY: [&str; 4] = [
    include_str!("adms/family/acme-m.yang"),
    include_str!("adms/family/acme-m-more.yang"),
    include_str!("adms/family/acme-common.yang"),
    include_str!("adms/family/acme-deep.yang"),
];

/// Every object with its number and its description, in a fixed order.
fn listing(registry: &Loaded) -> Vec<String> {
    let lines = registry
        .names()
        .objects()
        .map(|it| format!("{it:?} {:?} {:?}", it.number(), it.description()));
    let mut lines: Vec<_> = lines.collect();
    lines.sort();
    lines
}

#[test]
fn modules_load_in_any_order() {
    let expected = load(&FAMILY);
    assert_eq!(warnings(&expected), [""; 0]);
    assert!(expected.names().objects().all(|object| object.description().is_some()));
    assert_eq!(bind(&expected, "set(1.5)", Checks::ALL), Ok("/BYTE/1,/UINT/3,/TD/PT1S".into()));
    assert_eq!(
        bind(&expected, "set(101)", Checks::ALL),
        Err("set: level: outside the range 0..100".into())
    );
    assert_eq!(
        bind(&expected, "reset(//acme/common/IDENT/water)", Checks::NONE),
        Ok("//acme/common/IDENT/water,true".into())
    );
    for mut code in 0..24 {
        let (mut left, mut order) = (FAMILY.to_vec(), Vec::new());
        while let len @ 1.. = left.len() {
            order.push(left.remove(code % len));
            code /= len;
        }
        let registry = load(&order);
        assert_eq!((listing(&registry), warnings(&registry)), (listing(&expected), vec![]));
    }
}

#[test]
fn what_is_missing_is_a_warning_until_it_comes() {
    let alone = load(&FAMILY[..1]);
    let missing =
        ["acme-m-more", "acme-common"].map(|name| format!("f: no loaded ADM provides {name}"));
    assert_eq!(warnings(&alone), missing);
    assert_eq!(
        bind(&alone, "set(1)", Checks::NONE),
        Err("set: its parameters are not known".into())
    );
    assert_eq!(warnings(&load(&FAMILY[1..2])), ["f: no loaded ADM provides acme-m"]);
}

#[test]
fn both_syntaxes_give_one_model() {
    let public = "amm:typedef t { amm:enum 0; amm:type '/ARITYPE/UINT' { range '1..5 | 9'; units s; } }
        amm:ident i { amm:enum 0; }
        amm:edd e { amm:enum 0; amm:union {
          amm:type './TYPEDEF/t';
          amm:type '/aritype/ident' { amm:base './IDENT/i'; }
          amm:type '/ARITYPE/INT' { amm:int-labels { enum a { value 4; } enum b { value 5; } } }
          amm:type '/ARITYPE/TEXTSTR' { length 1..max; pattern 'a+'; pattern aa { modifier invert-match; } } } }";
    let native = "typedef t { amm:enum 0; type amm:uint { range 1..5|9; } units s; }
        amm:ident i { amm:enum 0; }
        leaf e { amm:enum 0; config false; type union {
          type m:t;
          type amm:ident { base i; }
          type enumeration { enum a { value 4; } enum b; }
          type string { length '1 .. max'; pattern 'a+'; pattern aa { modifier invert-match; } } } }";
    let [public, native] = [public, native].map(|body| load(&[module("m", body)]));
    assert_eq!((warnings(&public), warnings(&native)), (vec![], vec![]));
    assert_eq!(listing(&public), listing(&native));
    let typedef = native.names().objects().next().unwrap().description().unwrap();
    assert_eq!(
        typedef,
        parsed("/AM/(type=/AM/(type=/ARITYPE/UINT,range=/AC/(1,5,9,9),units=s))").as_ari()
    );
}

#[test]
fn nothing_is_dropped_or_invented_in_silence() {
    let control = |body: &str| format!("amm:ctrl c {{ amm:enum 0;\n{body} }}");
    let parameter = |body: &str| control(&format!("amm:parameter p {{ {body} }}"));
    let (ignored, lost) = ("is not understood here, and is ignored", "the object has no types");
    let path = "//acme/m/CTRL/c";
    for (body, expected) in [
        ("amm:edd e;".into(), "f:2: e has no enum, and so takes its position, 0".into()),
        ("typedef t { type string; }".into(), "f:2: t has no enum, and so no number".into()),
        (
            "leaf l { type string; }".into(),
            "f:2: leaf is ignored: only one with config false is an EDD".into(),
        ),
        ("container c { leaf l; }".into(), format!("f:2: container {ignored}")),
        (
            "grouping g; grouping g;".into(),
            "f:2: another grouping has this name; it is ignored".into(),
        ),
        (
            "grouping g { uses g; } uses g;".into(),
            "f:2: types and groupings nest deeper than the limit; it is ignored".into(),
        ),
        ("uses g;".into(), "f:2: no grouping has this name; it is ignored".into()),
        (control("amm:paramter p;"), format!("f:3: amm:paramter {ignored}")),
        (control("amm:operand p;"), format!("f:3: amm:operand {ignored}")),
        (control("uses g;"), format!("f:3: no grouping has this name; {lost}")),
        (control("uses g { refine p; }") + "grouping g;", format!("f:3: refine {ignored}")),
        (parameter(""), format!("{path}: p has no type, and takes any value")),
        (parameter("amm:type amm:int; range 1;"), format!("f:3: range {ignored}")),
        (
            parameter("amm:type amm:int; amm:type amm:td;"),
            format!("f:3: a statement or a label within this one is repeated; {lost}"),
        ),
        (
            parameter("type string { pattern a { modifier match; } }"),
            format!("f:3: expected invert-match; {lost}"),
        ),
        (
            parameter("type t { length 1; units s; }")
                + "amm:typedef t { amm:enum 0; amm:ulist { type string; } }",
            format!("{path}: length is ignored, since it does not apply to a container"),
        ),
        (
            parameter("type int8;"),
            format!("f:3: no type of an ARI has the values of this type of YANG; {lost}"),
        ),
        (
            parameter("amm:type amm:int { range 1..x; }"),
            format!("f:2: range: expected a number, min or max; {lost}"),
        ),
        (
            parameter("amm:type amm:byte; amm:default /BYTE/256;"),
            format!("f:3: BYTE is above 255; {lost}"),
        ),
        (
            parameter("amm:type amm:byte; amm:default 256;"),
            format!("{path}: the model's own value is refused: p: outside BYTE"),
        ),
        (parameter("amm:type './TYPEDEF/t';"), format!("{path}: unknown TYPEDEF t in m")),
        (
            parameter("amm:type amm:cbor { amm:cddl uint; }"),
            format!("{path}: cddl is kept, but not checked"),
        ),
        (
            parameter("type string { pattern (; }"),
            format!("{path}: cannot check a pattern that is no I-Regexp: ("),
        ),
    ] {
        assert_eq!(warnings(&load(&[module("m", &body)])), [expected], "{body}");
    }
}

#[test]
fn a_fault_in_a_submodule_names_that_file_and_undoes_the_loading() {
    let part = "submodule p { belongs-to acme-m { prefix m; } import ietf-amm { prefix amm; }
        description 'on\nthree\nlines';
        amm:edd b { amm:enum 0; } }";
    let whole = module("m", "include p; amm:edd a { amm:enum 0; }");
    let (mut before, mut after) = (Vec::new(), Vec::new());
    Registry::new(&mut before).load_text("whole", &whole).unwrap();
    let mut registry = Registry::new(&mut after);
    registry.load_text("whole", &whole).unwrap();
    let refusal = registry.load_text("part", part).unwrap_err();
    assert_eq!(refusal.message(), "part:5: number 0 is given to both a and b");
    assert_eq!(before, after);
}

#[test]
fn a_refused_revision_leaves_the_newest_as_it_was() {
    let revision =
        |year, body| module("m", &format!("revision {year}-01-01; amm:enum {year}; {body}"));
    let fill = |registry: &mut Registry<&mut Vec<u8>>| {
        (2024..=2025)
            .for_each(|year| registry.load_text("f", revision(year, "amm:ident i;")).unwrap());
    };
    let (mut before, mut after) = (Vec::new(), Vec::new());
    fill(&mut Registry::new(&mut before));
    let mut registry = Registry::new(&mut after);
    fill(&mut registry);
    let refusal =
        registry.load_text("f", revision(2026, "amm:ident i { am:enum 7; }")).unwrap_err();
    assert_eq!(refusal.message(), "f:2: am:enum has a prefix that is not declared");
    assert_eq!(before, after);
}

#[test]
fn groupings_and_types_are_bounded() {
    let doubling: String =
        (0..40).map(|n| format!("grouping g{n} {{ uses g{0}; uses g{0}; }}", n + 1)).collect();
    for user in ["amm:ctrl c { uses g0; }", "uses g0;"] {
        let text = module("m", &format!("{doubling} grouping g40; {user}"));
        assert_eq!(
            Loaded::new(Vec::new()).load_text("f", text).unwrap_err().kind(),
            ErrorKind::Limit
        );
    }
    let nested = "amm:ulist {".repeat(9) + "amm:type amm:int;" + &"}".repeat(9);
    let text = module("m", &format!("amm:edd e {{ amm:enum 0; {nested} }}"));
    let mut shallow = Registry::with_limits(Vec::new(), Limits { depth: 8, ..Limits::DEFAULT });
    shallow.load_text("f", &text).unwrap();
    let expected = "f:2: types and groupings nest deeper than the limit; the object has no types";
    assert_eq!((warnings(&shallow), warnings(&load(&[text]))), (vec![expected.into()], vec![]));
}

#[test]
fn warnings_of_one_file_are_bounded() {
    let objects: String = (0..500).map(|n| format!("amm:edd e{n};")).collect();
    let all = warnings(&load(&[module("m", &objects)]));
    assert_eq!((all.len(), all[100].as_str()), (101, "f: further warnings are not listed"));
}

#[test]
fn a_large_module_without_prose_is_within_the_bound_on_work() {
    let column = "amm:column c { amm:union { type other:t { range 1; } type amm:null; } }";
    let object = |n: usize| {
        format!("amm:edd e{n} {{ amm:enum {n}; x:note; amm:tblt {{ {} }} }}", column.repeat(n % 9))
    };
    let imports = "import acme-x { prefix x; } import acme-other { prefix other; }";
    let text = module("m", &(imports.to_owned() + &(0..1500).map(object).collect::<String>()));
    let registry = load(&[module("other", "typedef t { amm:enum 0; type uint8; }"), text]);
    assert_eq!(warnings(&registry), [""; 0]);
}

#[test]
fn a_statement_of_yang_may_mirror_an_object() {
    let (object, mirror) =
        ("amm:typedef t { amm:enum 3; type int32; }", "typedef t { type string; }");
    for body in [[object, mirror], [mirror, object]] {
        let registry = load(&[module("m", &body.concat())]);
        assert_eq!(listing(&registry), listing(&load(&[module("m", object)])));
        let warning = "f:2: typedef is ignored: an object with a number has its name";
        assert_eq!(warnings(&registry), [warning]);
    }
}

#[test]
fn a_long_header_is_not_paid_for_by_each_object() {
    let objects: String = (0..1000).map(|n| format!("amm:edd e{n} {{ amm:enum {n}; }}")).collect();
    let licence = format!("/* {} */", "x".repeat(20_000));
    let late_import = format!(
        "module m {{ namespace 'ari://acme/m/'; {objects} import ietf-amm {{ prefix amm; }} }}"
    );
    for text in [licence + &module("m", &objects), late_import] {
        assert_eq!(load(&[text]).names().objects().count(), 1000);
    }
}

#[test]
fn fixed_memory_without_room_for_types_gets_every_name() {
    let parameters: String =
        (0..40).map(|n| format!("amm:parameter p{n} {{ type int32; }}")).collect();
    let body = format!(
        "amm:ctrl c {{ amm:enum 0; {parameters} }} grouping g {{ amm:edd e {{ amm:enum 1; }} }} uses g;"
    );
    let (text, mut memory) = (module("m", &body), [0; 4096]);
    let mut registry = Registry::new(SliceBuffer::new(&mut memory));
    registry.load_text("f", &text).unwrap();
    let objects = registry.names().objects();
    let found: Vec<_> =
        objects.map(|it| (it.name().as_str(), it.number(), it.description())).collect();
    assert_eq!(found, [("c", Some(0), None), ("e", Some(1), None)]);
    let mut all = Vec::new();
    registry.names().warnings(|warning| all.push(warning.to_string()));
    assert_eq!(all, ["f: only its names were loaded: no room for its types and warnings"]);

    let mut registry = Registry::new(SliceBuffer::new(&mut memory[..200]));
    assert_eq!(registry.load_text("f", &text).unwrap_err().kind(), ErrorKind::NoMemory);
}
