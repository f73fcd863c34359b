//! The forms of RFC 7950 and draft-ietf-dtn-adm-yang-08 that the published modules do not use.

#![cfg(feature = "loaders")]

#[path = "support/models.rs"]
mod models;

use std::fs;
use std::path::Path;

use dtnma_ari::adm::{Checks, Loading, Registry};
use dtnma_ari::{ErrorKind, SliceBuffer};

use self::models::*;

/// Requires the control `c` of some modules to have `parameters`, in whichever order they come.
#[track_caller]
fn assert_parameters(texts: &[String], parameters: &str) {
    let expected = parsed(&format!("/AM/(parameters=/AC/({parameters}))"));
    let (mut order, count) = (texts.to_vec(), texts.len());
    for turn in 0..2 * count {
        if turn == count {
            order.reverse()
        } else {
            order.rotate_left(1)
        }
        let registry = load(&order);
        assert_eq!(warnings(&registry), [""; 0], "{order:?}");
        let control = registry.names().objects().find(|it| it.name().as_str() == "c").unwrap();
        assert_eq!(control.description(), Some(expected.as_ari()), "{order:?}");
    }
}

fn control(body: &str) -> String {
    format!("amm:ctrl c {{ amm:enum 0; {body} }}")
}

fn parameter(body: &str) -> String {
    control(&format!("amm:parameter p {{ {body} }}"))
}

#[track_caller]
fn assert_type(body: &str, expected: &str) {
    assert_parameters(&[module("m", &parameter(body))], &format!("/AM/(name=p,type={expected})"));
}

#[test]
fn the_outermost_refine_changes_a_default_or_a_bound() {
    let library = "grouping inner {
          amm:parameter a { type amm:edd; amm:default ./EDD/a; }
          amm:parameter b { amm:ulist { type uint8; min-elements 1; max-elements 2; } } }
        grouping outer { uses inner { refine a { amm:default ./EDD/b; } refine b { min-elements 0; } } }";
    let user = control(
        "uses l:outer { refine a { default ./EDD/e; } refine b { max-elements unbounded; } }",
    );
    let texts = [
        module("lib", library),
        module("m", &format!("import acme-lib {{ prefix l; }} amm:edd e {{ amm:enum 0; }} {user}")),
    ];
    assert_parameters(
        &texts,
        "/AM/(name=a,type=/ARITYPE/EDD,default=//acme/m/EDD/e),\
         /AM/(name=b,type=/AM/(ulist=/ARITYPE/BYTE,min-elements=0))",
    );
}

#[test]
fn a_refine_reaches_a_column_by_its_path() {
    let load_with = |path: &str| {
        let groupings = "grouping hops { amm:column hops { amm:ulist { type uint8; } } }
            grouping g { amm:parameter routes { amm:tblt { uses hops; } } }";
        let user = control(&format!("uses g {{ refine {path} {{ max-elements 1; }} }}"));
        load(&[module("m", &format!("{groupings} {user}"))])
    };
    let call = "c(/TBL/c=1;(/AC/(1,2))(/AC/(3)))";
    for path in ["routes/hops", "m:routes/m:hops"] {
        let registry = load_with(path);
        assert_eq!(warnings(&registry), [""; 0]);
        let refusal = bind(&registry, call, Checks::ALL).unwrap_err();
        assert_eq!(refusal, "c: routes: hops: size is above 1");
    }
    for path in ["hops", "other/hops", "c/routes", "routes/hops/hops"] {
        let registry = load_with(path);
        assert_eq!(warnings(&registry), ["f:3: refine is not understood here, and is ignored"]);
        assert!(bind(&registry, call, Checks::ALL).is_ok());
    }
}

#[test]
fn bounds_that_take_nothing_and_unknown_objects_get_warnings() {
    for (body, expected) in [
        (
            parameter("amm:ulist { type uint8; min-elements 3; max-elements 2; }"),
            "//acme/m/CTRL/c: min-elements is above max-elements, so no value fits",
        ),
        (
            parameter("type amm:edd; amm:default ./EDD/typo;"),
            "//acme/m/CTRL/c: unknown EDD typo in m",
        ),
        (
            "amm:tbr r { amm:enum 0; amm:action '/AC/(./CTRL/typo)'; }".into(),
            "//acme/m/TBR/r: unknown CTRL typo in m",
        ),
    ] {
        assert_eq!(warnings(&load(&[module("m", &body)])), [expected]);
    }
}

#[test]
fn a_small_model_gets_its_types_in_any_block_that_holds_them() {
    let edds: String =
        (0..40).map(|n| format!("amm:edd e{n} {{ amm:enum {n}; type uint8; }}")).collect();
    let text = module("m", &edds);
    let mut block = vec![0; image(&[&text]).len()];
    let mut registry = Registry::new(SliceBuffer::new(&mut block));
    registry.load_text("f", &text).unwrap();
    assert_eq!(registry.names().objects().filter_map(|it| it.value_type()).count(), 40);
}

#[test]
fn a_refine_holds_for_its_own_uses_alone_and_must_apply() {
    let body = |refine| {
        let grouping = "grouping g { amm:parameter p { type uint8; amm:default 1; } }";
        let other = format!("amm:ctrl d {{ amm:enum 1; uses g {{ refine p {{ {refine} }} }} }}");
        load(&[module("m", &format!("{grouping} {other} {}", control("uses g;")))])
    };
    let registry = body("amm:default 7;");
    assert_eq!(bind(&registry, "d", Checks::ALL), Ok("/BYTE/7".into()));
    assert_eq!(bind(&registry, "c", Checks::ALL), Ok("/BYTE/1".into()));
    let expected = "f:2: this does not apply to what is refined; the object has no types";
    assert_eq!(warnings(&body("min-elements 1;")), [expected]);
}

#[test]
fn a_nested_grouping_is_known_within_its_parent_alone() {
    let nested = |name: &str, of: &str| {
        format!(
            "grouping {name} {{ uses t; grouping t {{ amm:parameter {name} {{ type {of}; }} }} }}"
        )
    };
    let library = module("lib", &(nested("a", "uint8") + &nested("b", "string")));
    let own = "amm:parameter own { uses t; } grouping t { type boolean; }";
    let user = control(&format!("uses l:a; uses l:b; {own}"));
    assert_parameters(
        &[library, module("m", &format!("import acme-lib {{ prefix l; }} {user}"))],
        "/AM/(name=a,type=/ARITYPE/BYTE),/AM/(name=b,type=/ARITYPE/TEXTSTR),\
         /AM/(name=own,type=/ARITYPE/BOOL)",
    );
    let outside = load(&[module("m", &(nested("a", "uint8") + &control("uses t;")))]);
    assert_eq!(warnings(&outside), ["f:2: no grouping has this name; the object has no types"]);
}

#[test]
fn uses_may_stand_for_any_type() {
    for (body, expected) in [
        ("amm:umap { amm:keys { uses g; } amm:values { uses g; } }", "umap=/AM/(keys=T,values=T)"),
        ("amm:ulist { uses g; }", "ulist=T"),
        ("amm:dlist { uses g; amm:seq { uses g; } }", "dlist=/AC/(T,/AM/(seq=T))"),
        ("type union { uses g; }", "union=/AC/(T)"),
        ("amm:tblt { amm:column x { uses g; } }", "tblt=/AC/(/AM/(name=x,type=T))"),
    ] {
        let expected = format!("/AM/({})", expected.replace('T', "/ARITYPE/TD"));
        assert_type(&format!("grouping g {{ type amm:td; }} {body}"), &expected);
    }
}

#[test]
fn the_forms_of_the_current_draft_are_read() {
    assert_type("type empty;", "/ARITYPE/NULL");
    let union = "/AM/(union=/AC/(/ARITYPE/INT,/AM/(ulist=/ARITYPE/NULL)))";
    for keyword in ["union", "amm:union", "type union"] {
        assert_type(
            &format!("{keyword} {{ type amm:int; amm:ulist {{ type amm:null; }} }}"),
            union,
        );
    }
    assert_type(
        "amm:ulist { amm:type '/aritype/real32'; amm:units meter; min-elements 3; }",
        "/AM/(ulist=/AM/(type=/ARITYPE/REAL32,units=meter),min-elements=3)",
    );
    let members = "parameter n { type uint8; } operand a { type uint8; } result r { type uint8; }";
    let registry = load(&[module("m", &format!("amm:oper o {{ amm:enum 0; {members} }}"))]);
    let oper = registry.names().objects().next().unwrap();
    let all = oper.parameters().chain(oper.operands()).chain(oper.result());
    assert_eq!(all.map(|it| it.name.as_str()).collect::<Vec<_>>(), ["n", "a", "r"]);
}

#[test]
fn a_string_of_several_lines_loses_its_layout() {
    // The quote stands in the third column.
    for (written, expected) in [
        ("\"a \t\n   b\"", "a%5Cnb"),
        ("\"a\n     b \"", "a%5Cn%20%20b%20"),
        ("\"a\r\n\r\n b\"", "a%5Cn%5Cnb"),
        ("\"a\\t\n\tb\"", "a%5Ct%5Cn%20%20%20%20%20b"),
        ("'a \n   b'", "a%20%5Cn%20%20%20b"),
    ] {
        let expected = format!("/AM/(type=/ARITYPE/TEXTSTR,pattern=/AC/(%22{expected}%22))");
        assert_type(&format!("type string {{ pattern\n  {written}; }}"), &expected);
    }
}

#[test]
fn a_restricted_enumeration_keeps_its_numbers() {
    let base = "typedef speed { amm:enum 0; type enumeration { enum off; enum slow { value 5; } enum fast; } }
        typedef flags { amm:enum 1; type bits { bit a; bit b; bit c; } }";
    let user = "import acme-lib { prefix l; }
        amm:ctrl c { amm:enum 0;
          amm:parameter p { type moving { enum fast; } }
          amm:parameter q { amm:type '//acme/lib/TYPEDEF/flags' { bit c; } } }
        typedef moving { amm:enum 0; type alias { enum slow; enum fast; } }
        typedef alias { amm:enum 1; type l:speed; }";
    assert_parameters(
        &[module("lib", base), module("m", user)],
        "/AM/(name=p,type=/AM/(type=//acme/m/TYPEDEF/moving,enum=/AM/(fast=6))),\
         /AM/(name=q,type=/AM/(type=//acme/lib/TYPEDEF/flags,bit=/AM/(c=2)))",
    );
    let stray = load(&[module("m", &(base.to_owned() + &parameter("type speed { enum warp; }")))]);
    let expected =
        "f:3: the type that is restricted has no such enum or bit; the object has no types";
    assert_eq!(warnings(&stray), [expected]);
    let alone = load(&[module("m", &parameter("type speed { enum slow; }"))]);
    assert_eq!(warnings(&alone), ["f: no loaded ADM provides the typedef speed"]);
}

fn library(year: u32) -> String {
    let body = format!("grouping g {{ amm:parameter of{year} {{ type uint8; }} }}");
    module("lib", &format!("revision {year}-01-01; typedef t {{ amm:enum 0; type uint8; }} {body}"))
}

#[test]
fn the_revision_of_an_import_holds_however_a_name_is_written() {
    for name in ["l:t", "'//acme/lib/TYPEDEF/t'", "'ari://acme/lib/TYPEDEF/t'", "../lib/typedef/t"]
    {
        let import = "import acme-lib { prefix l; revision-date 2025-01-01; }";
        let user = control(&format!("uses l:g; amm:parameter p {{ amm:type {name}; }}"));
        assert_parameters(
            &[library(2025), library(2026), module("m", &format!("{import} {user}"))],
            "/AM/(name=of2025,type=/ARITYPE/BYTE),/AM/(name=p,type=//acme/lib@2025-01-01/TYPEDEF/t)",
        );
    }
}

#[test]
fn what_waits_in_a_directory_takes_the_newest_revision() {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("adm_yang_forms");
    let user = module("m", &format!("import acme-lib {{ prefix l; }} {}", control("uses l:g;")));
    fs::create_dir_all(&directory).unwrap();
    for (name, text) in [("a.yang", user), ("b.yang", library(2025)), ("c.yang", library(2026))] {
        fs::write(directory.join(name), text).unwrap();
    }
    let mut registry = Loaded::new(Vec::new());
    registry.load_path(directory).unwrap();
    let control = registry.names().objects().next().unwrap();
    assert_eq!(control.parameters().next().unwrap().name.as_str(), "of2026");
}

#[test]
fn a_submodule_need_not_import_the_extensions() {
    let part = "submodule s { belongs-to acme-m { prefix m; } typedef t { type uint32; } }";
    let whole = module("m", &format!("include s; {}", parameter("type t;")));
    for texts in [[part, &whole], [&whole, part]] {
        assert_eq!(bind(&load(&texts), "c(1)", Checks::ALL), Ok("/UINT/1".into()));
    }
}

/// Every byte of a registry with `texts`.
fn image(texts: &[&str]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut registry = Registry::new(&mut bytes);
    texts.iter().for_each(|text| drop(registry.load_text("f", text)));
    bytes
}

#[test]
fn what_waits_is_untouched_by_a_repeat_or_a_refusal() {
    let user = module("m", "import acme-lib { prefix l; } amm:edd e { amm:enum 0; } uses l:g;");
    let clashing = module("lib", "grouping g { amm:edd other { amm:enum 0; } }");
    assert_eq!(image(&[&user, &user, &clashing]), image(&[&user]));
    let refusal = load(&[&user]).load_text("lib", clashing).unwrap_err();
    assert_eq!(refusal.message(), "lib:2: number 0 is given to both e and other");
}

#[test]
fn an_object_that_waits_for_many_modules_is_kept_once() {
    let size = |count: usize| {
        let imports: String =
            (0..count).map(|n| format!("import acme-l{n} {{ prefix l{n}; }}")).collect();
        let members: String =
            (0..count).map(|n| format!("amm:parameter p{n} {{ type l{n}:t; }}")).collect();
        let mut texts = vec![module("m", &(imports + &control(&members)))];
        texts.extend(
            (0..count).map(|n| module(&format!("l{n}"), "typedef t { amm:enum 0; type uint8; }")),
        );
        let registry = load(&texts);
        assert_eq!(registry.names().objects().next().unwrap().parameters().len(), count);
        image(&texts.iter().map(String::as_str).collect::<Vec<_>>()).len()
    };
    assert!(size(200) < 11 * size(20));
}

#[test]
fn a_program_can_ask_for_names_or_insist_on_types() {
    let members: String =
        (0..40).map(|n| format!("amm:parameter p{n} {{ type int32; }}")).collect();
    let (text, mut memory) = (module("m", &control(&members)), [0; 4096]);
    let mut small = Registry::new(SliceBuffer::new(&mut memory));
    small.set_loading(Loading::Types);
    assert_eq!(small.load_text("f", &text).unwrap_err().kind(), ErrorKind::NoMemory);
    assert_eq!(small.names().models().count(), 0);

    let mut large = Loaded::new(Vec::new());
    for (loading, count) in [(Loading::Names, 0), (Loading::Types, 40)] {
        large.set_loading(loading);
        large.load_text("f", &text).unwrap();
        assert_eq!(large.names().objects().next().unwrap().parameters().len(), count);
        assert_eq!(warnings(&large), [""; 0]);
    }
}

#[test]
fn a_range_that_takes_nothing_gets_a_warning() {
    for (of, keyword, parts, is_empty) in [
        ("uint", "range", "20..10", true),
        ("int", "range", "-9..-8 | 1..-1", true),
        ("real64", "range", "0.5..0", true),
        ("uvast", "range", "18446744073709551615..18446744073709551614", true),
        ("textstr", "length", "3..2", true),
        ("uint", "range", "min..3 | 4 | 9..max", false),
    ] {
        let body = parameter(&format!("type amm:{of} {{ {keyword} '{parts}'; }}"));
        let cause = "has a part that ends before it starts, and takes no value";
        let expected = is_empty.then(|| format!("//acme/m/CTRL/c: {keyword} {cause}"));
        assert_eq!(warnings(&load(&[module("m", &body)])), expected.as_slice());
    }
}

#[test]
fn all_defaults_share_one_allowance_of_work() {
    let typedef =
        |n| format!("typedef t{n} {{ amm:enum {n}; union {{ type t{0}; type t{0}; }} }}", n + 1);
    let member = |n| format!("amm:parameter p{n} {{ type t0; amm:default x; }}");
    // Refusing one default takes a small part of the allowance.
    let doubling =
        (0..10).map(typedef).collect::<String>() + "typedef t10 { amm:enum 10; type uint8; }";
    let text = module("m", &(doubling + &control(&(0..400).map(member).collect::<String>())));
    let all = warnings(&load(&[text]));
    let (last, others) = all.split_last().unwrap();
    assert!(last.starts_with("//acme/m/CTRL/c: no further values are checked: p"), "{last}");
    assert!((1..399).contains(&others.len()), "{}", others.len());
    assert!(others.iter().all(|it| it.contains("the model's own value is refused")));
}
