//! Matching, converting, binding, shortening and naming items, where the vectors say nothing.
//! Sections are those of draft-ietf-dtn-amm-07.

#![cfg(feature = "loaders")]

#[path = "support/models.rs"]
mod models;

use dtnma_ari::ErrorKind::{self, Invalid, Limit, NotFound, Range, Unrepresentable, WrongType};
use dtnma_ari::adm::{Checks, Model, Registry, SemanticType};
use dtnma_ari::ari::{self, Builder, Draft, Primitive, Type, Value};

use self::models::*;

fn check(registry: &Loaded, wanted: &str, value: &str) -> Result<(), ErrorKind> {
    let (wanted, value) = (parsed(wanted), parsed(value));
    let wanted = SemanticType::new(wanted.as_ari()).unwrap();
    registry.names().check(wanted, value.as_ari(), OPTIONS).map_err(|refusal| refusal.kind())
}

#[track_caller]
fn assert_converts(wanted: &str, value: &str, expected: Result<&str, ErrorKind>) {
    let (description, given, mut buffer) = (parsed(wanted), parsed(value), Vec::new());
    let of = SemanticType::new(description.as_ari()).unwrap();
    let actual = Loaded::new(Vec::new()).names().convert(&mut buffer, of, given.as_ari(), OPTIONS);
    let actual = actual.map(ari::AriBuf::from).map_err(|refusal| refusal.kind());
    assert_eq!(actual, expected.map(parsed), "{value} to {wanted}");
}

#[test]
fn built_in_types_match_as_in_6_10() {
    let none = Loaded::new(Vec::new());
    for (wanted, matching, others) in [
        ("UINT", "7 /UINT/7 4294967295", "/BYTE/7 -1 4294967296 7.0 undefined //a/b/VAR/c"),
        ("REAL32", "1.5 /REAL32/1.5 NaN", "1 1.0e39 /REAL64/1.5"),
        ("TD", "5 -1.5 /TD/PT1S", "/TP/0 /UINT/5 NaN 1.0e10 soon"),
        ("LABEL", "7 name /LABEL/x", "%22two%20words%22 /TEXTSTR/name 1.5"),
        ("CBOR", "h'8101' /CBOR/h'01'", "h'8202' h'0101' h'' /BYTESTR/h'01'"),
        ("NULL", "null /NULL/null", "0 false undefined"),
        ("LITERAL", "1 /AC/() undefined", "//a/b/ //a/b/VAR/c"),
        ("OBJECT", "//a/b/VAR/c ./EDD/1", "//a/b/ 1"),
        ("NAMESPACE", "//a/b/", "//a/b/VAR/c b"),
    ] {
        let outcome = |value| check(&none, &format!("/ARITYPE/{wanted}"), value);
        matching
            .split(' ')
            .for_each(|value| assert_eq!(outcome(value), Ok(()), "{wanted} {value}"));
        others.split(' ').for_each(|value| assert!(outcome(value).is_err(), "{wanted} {value}"));
    }
}

#[test]
fn values_convert_as_in_6_11() {
    for (wanted, value, expected) in [
        ("UINT", "true", Err(WrongType)),
        ("UINT", "null", Err(WrongType)),
        ("UINT", "/LABEL/7", Err(WrongType)),
        ("UINT", "-0.5", Ok("/UINT/0")),
        ("UINT", "4294967295.5", Ok("/UINT/4294967295")),
        ("UVAST", "1.8446744073709552e19", Err(Range)),
        ("VAST", "-9.223372036854775808e18", Ok("/VAST/-9223372036854775808")),
        // Rounding to 64 bits first would give 2^60.
        ("REAL32", "1152921573326323713", Ok("/REAL32/1152921642045800448.0")),
        ("BOOL", "NaN", Ok("false")),
        ("BOOL", "/AC/()", Ok("true")),
        ("BOOL", "/TP/0", Ok("true")),
        ("BOOL", "undefined", Ok("undefined")),
        ("TD", "1.5", Ok("/TD/PT1.5S")),
        ("TD", "-0.1", Ok("/TD/-PT0.1S")),
        ("TD", "9223372037", Err(Range)),
        ("NULL", "5", Err(WrongType)),
        ("ARITYPE", "uint", Ok("/ARITYPE/UINT")),
        ("LITERAL", "/TEXTSTR/a", Ok("/TEXTSTR/a")),
    ] {
        assert_converts(&format!("/ARITYPE/{wanted}"), value, expected);
    }
    let map = "/AM/(umap=/AM/(keys=/ARITYPE/UINT))";
    assert_converts(map, "/AM/(2.5=a,2=b)", Err(Invalid));
    let tenth = "/AM/(type=/ARITYPE/REAL32,range=/AC/(min,0.1))";
    assert_converts(tenth, "0.1", Ok("/REAL32/0.1"));
    assert_converts(tenth, "NaN", Err(Range));
    let top = "/AM/(type=/ARITYPE/BYTE,range=/AC/(max,max))";
    assert_converts(top, "255", Ok("/BYTE/255"));
    assert_converts(top, "254", Err(Range));
}

#[test]
fn a_table_matches_only_with_unique_keys() {
    let none = Loaded::new(Vec::new());
    let table = |keys: &str| format!("/AM/({keys},tblt=/AC/(/AM/(name=a),/AM/(name=b)))");
    let (repeated, both) = ("/TBL/c=2;(2,1)(1,1)(2,2)", "key=%22a%20b%22");
    assert_eq!(check(&none, &table("key=a"), repeated), Err(Invalid));
    assert_eq!(check(&none, &table(both), repeated), Ok(()));
    assert_eq!(check(&none, &table(&format!("{both},unique=/AC/(b)")), repeated), Err(Invalid));
    assert_eq!(check(&none, &table("key=%22a%20missing%22"), repeated), Ok(()));
    assert_converts(&table("key=a"), repeated, Ok(repeated));

    let rows: String = (0..5000).map(|row| format!("({},0)", row * 7919 % 5000)).collect();
    assert_eq!(check(&none, &table("key=a"), &format!("/TBL/c=2;{rows}")), Ok(()));
    assert_eq!(check(&none, &table("key=a"), &format!("/TBL/c=2;{rows}(0,1)")), Err(Invalid));
}

fn check_pattern(pattern: &str, text: &str) -> Result<(), ErrorKind> {
    let word = |text| Primitive::Text(dtnma_ari::Text::from(text));
    let (mut wanted, mut value) =
        (Builder::new(Vec::new(), OPTIONS), Builder::new(Vec::new(), OPTIONS));
    wanted.open_map().untyped(word("type")).ari_type("TEXTSTR".into());
    wanted.untyped(word("pattern")).open_list().untyped(word(pattern)).close().close();
    let wanted = SemanticType::new(wanted.finish().unwrap()).unwrap();
    let value = value.untyped(word(text)).finish().unwrap();
    Loaded::new(Vec::new()).names().check(wanted, value, OPTIONS).map_err(|refusal| refusal.kind())
}

#[test]
fn patterns_are_those_of_rfc_9485() {
    for (pattern, matching, others) in [
        ("ab|c|", &["ab", "c", ""][..], &["abc", "a", "b"][..]),
        ("(ab)+c?", &["ab", "ababc"], &["", "aba", "c"]),
        ("a{2,3}b{2}c{1,}d{0}", &["aabbc", "aaabbccc"], &["abbc", "aaaabbc", "aabb", "aabbcd"]),
        ("(a?){3}(b*)*", &["", "aaab"], &["aaaa"]),
        ("[^a-c][-x][y-]", &["d--", "\nxy"], &["a--", "dyy"]),
        ("^.$", &["^é$"], &["é", "^\n$", "^\r$"]),
        (r"\.\n[\]\-]", &[".\n]", ".\n-"], &["x\n]"]),
        (r"\p{Lu}\P{L}[\p{Nd}\s]\d\w\W", &["A-71a_", "A1 0+ "], &["AA71a_", "A-71__"]),
        (r"\p{L}\p{Lu}\d\w\P{Sc}", &["日É٣ß日"], &["日é٣ß日", "日É½ß日", "日É٣«日", "日É٣ß€"]),
        ("(a|aa)*b", &[], &["aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"]),
    ] {
        matching
            .iter()
            .for_each(|text| assert_eq!(check_pattern(pattern, text), Ok(()), "{pattern} {text}"));
        others.iter().for_each(|text| {
            assert_eq!(check_pattern(pattern, text), Err(Invalid), "{pattern} {text}")
        });
    }
}

#[test]
fn a_pattern_that_cannot_be_checked_says_so() {
    let deep = "(".repeat(9) + &")".repeat(9);
    for pattern in
        ["(a", "a)", "a**", "[a", "[]", "[b-a]", "a{2,1}", r"\1", r"\p{Xx}", "(a{99}){99}", &deep]
    {
        assert_eq!(check_pattern(pattern, "a"), Err(Unrepresentable), "{pattern}");
    }
    assert_eq!(check_pattern("(((){4000}){4000}){4000}", ""), Err(Limit));
}

fn typedefs(bodies: impl Iterator<Item = String>) -> Loaded {
    let all: String = bodies
        .enumerate()
        .map(|(n, body)| format!("amm:typedef t{n} {{ amm:enum {n}; {body} }}"))
        .collect();
    load(&[module("m", &all)])
}

#[test]
fn types_without_end_are_refused_for_the_limit() {
    let named = |n: usize| format!("amm:type './TYPEDEF/t{n}';");
    let first = "//acme/m/TYPEDEF/t0";
    let circle = typedefs([named(1), named(0)].into_iter());
    assert_eq!(check(&circle, first, "1"), Err(Limit));
    assert!(warnings(&circle)[0].ends_with("t0: its typedefs lead to no type"));
    let own_choice = typedefs([format!("amm:union {{ {} }}", named(0))].into_iter());
    assert_eq!(check(&own_choice, first, "1"), Err(Limit));
    let doubling = (1..60).map(|n| format!("amm:union {{ {0} {0} }}", named(n)));
    let doubling = typedefs(doubling.chain(["amm:type '/ARITYPE/NULL';".into()]));
    assert_eq!(check(&doubling, first, "null"), Ok(()));
    assert_eq!(check(&doubling, first, "1"), Err(Limit));
    assert_eq!(check(&doubling, "//acme/m/TYPEDEF/none", "1"), Err(NotFound));

    let tree = typedefs(
        [format!("amm:ulist {{ amm:union {{ amm:type amm:int; {} }} }}", named(0))].into_iter(),
    );
    assert_eq!(check(&tree, first, &("/AC/(".repeat(64) + "1" + &")".repeat(64))), Ok(()));
}

#[test]
fn a_base_is_met_at_any_distance_but_not_by_itself() {
    let registry = load(&[module(
        "m",
        "amm:ident top; amm:ident other; amm:ident middle { amm:base './IDENT/top'; }
         amm:ident low { amm:base './IDENT/other'; amm:base './IDENT/middle'; }
         amm:ident own { amm:base './IDENT/own'; }",
    )]);
    let meets = |name| {
        check(
            &registry,
            "/AM/(type=/ARITYPE/IDENT,base=/AC/(//acme/m/IDENT/top))",
            &format!("//acme/m/IDENT/{name}"),
        )
    };
    let expected = [Ok(()), Ok(()), Ok(()), Err(Invalid), Err(Invalid), Err(Limit)];
    assert_eq!(["middle", "low", "3", "top", "other", "own"].map(meets), expected);
}

fn controls() -> Loaded {
    load(&[module(
        "m",
        "amm:ctrl set { amm:parameter id { amm:type amm:uint; } amm:parameter span { amm:type amm:td; amm:default 1; }
                        amm:parameter limit { amm:union { amm:type amm:byte; amm:type amm:int; } } }
         amm:ctrl sum { amm:parameter name { amm:type amm:textstr; } amm:parameter terms { amm:seq { amm:type amm:int; } } }
         amm:ctrl run { amm:parameter steps { amm:type amm:ac; } }",
    )])
}

#[test]
fn a_sequence_takes_the_rest_of_a_list_or_one_value_of_a_map() {
    let bound = |call| bind(&controls(), call, Checks::ALL);
    assert_eq!(bound("sum(a)"), Ok("a,/AC/()".into()));
    assert_eq!(bound("sum(a,/BYTE/1)"), Ok("a,/AC/(/INT/1)".into()));
    assert_eq!(bound("sum(Name=a,terms=/AC/(1,2))"), Ok("a,/AC/(/INT/1,/INT/2)".into()));
    assert_eq!(bound("sum(name=a,NAME=b)"), Err("sum: name: given twice".into()));
}

#[test]
fn references_within_parameters_are_checked_on_request() {
    let bound = |steps| bind(&controls(), &format!("run(/AC/({steps}))"), Checks::ALL).map(drop);
    assert_eq!(bound("//acme/!ops/VAR/x(1),//acme/m/,//acme/m/CTRL/set(/LABEL/n,2,3)"), Ok(()));
    assert_eq!(bound("//acme/m/CTRL/sett"), Err("run: steps: unknown CTRL sett in m".into()));
    let deep = "//acme/m/CTRL/run(/AC/(//acme/m/CTRL/set(1)))";
    assert_eq!(bound(deep), Err("run: steps: set: limit: undefined, and has no default".into()));
}

#[test]
fn defaults_spend_from_the_allowance() {
    let parameter =
        format!("amm:parameter p {{ amm:type amm:textstr; amm:default {}; }}", "a".repeat(5000));
    let registry = load(&[module("m", &format!("amm:ctrl c {{ {parameter} }}"))]);
    let (call, mut options) = (parsed("//acme/m/CTRL/c"), *OPTIONS);
    let mut kind = |input| {
        options.limits.input = input;
        registry
            .names()
            .bind(&mut Vec::new(), call.as_ari(), Checks::NONE, &options)
            .err()
            .map(|it| it.kind())
    };
    assert_eq!((kind(100), kind(10_000)), (Some(Limit), None));
}

#[test]
fn shortening_drops_what_binding_restores() {
    let registry = controls();
    for (call, expected) in [
        ("set(span=/TD/PT1M,id=/UINT/7)", "set(7,60)"),
        ("set(7.5,/TD/PT0.5S,undefined)", "set(7,/TD/PT0.5S)"),
        ("set(/BYTE/7,undefined,/INT/1)", "set(0=7,2=/INT/1)"),
        ("set(limit=1.5)", "set(2=/BYTE/1)"),
        ("set(undefined)", "set"),
        ("sum(/TEXTSTR/a,/INT/1,/INT/2)", "sum(a,1,2)"),
        ("sum(undefined,/INT/1)", "sum(1=/AC/(1))"),
        ("sum(name=a,terms=/AC/(/INT/1))", "sum(0=a,1=/AC/(1))"),
    ] {
        let [given, expected] =
            [call, expected].map(|it| parsed(&format!("/EXECSET/n=1;(/AC/(//acme/m/CTRL/{it}))")));
        let mut buffer = Vec::new();
        assert_eq!(
            registry.names().shorten(&mut buffer, given.as_ari(), OPTIONS),
            Ok(expected.as_ari())
        );
    }
}

#[test]
fn templates_name_the_items_of_reports() {
    let old = "revision 2025-01-01; amm:edd a { amm:type amm:int; } amm:edd b { amm:type amm:bool; }
        amm:const t { amm:parameter extra { amm:type amm:edd; } amm:init-value '/AC/(./EDD/a,/LABEL/extra,./EDD/gone)'; }
        amm:ctrl c;";
    let registry = load(&[
        module("m", old),
        module("m", "revision 2026-01-01; amm:edd a { amm:type amm:td; }"),
    ]);
    let items = |report: &str| {
        let set = parsed(&format!("/RPTSET/n=1;r=/TP/0;(t=/TD/0;s={report})"));
        let Value::RptSet(set) = set.as_ari().value() else { unreachable!() };
        let items = registry.names().labels(&set.report(0).unwrap()).map_err(|it| it.kind())?;
        let words = items.map(|it| {
            format!(
                "{}:{}",
                it.name.unwrap_or_default(),
                it.value_type.map_or(String::new(), |it| it.to_string())
            )
        });
        Ok(words.collect::<Vec<_>>().join(" "))
    };
    let named = "//acme/m@2025-01-01/CONST/t(//acme/m@2025-01-01/EDD/1)";
    assert_eq!(items(&format!("{named};(1,2,3)")), Ok("a:INT b:BOOL gone:".into()));
    assert_eq!(items(&format!("{named};(1)")), Err(Invalid));
    assert_eq!(items("/AC/(//acme/m/EDD/0,/AC/(1));(1,2)"), Ok("a:TD :".into()));
    assert_eq!(items("//acme/m@2025-01-01/CTRL/c;(null)"), Ok("c:NULL".into()));
    assert_eq!(items("//acme/!ops/VAR/t;(1)"), Err(NotFound));
}

#[test]
fn many_revisions_take_no_longer_each() {
    let mut registry = Registry::new(Vec::new());
    assert_eq!(registry.names().draft(), None);
    registry.add_organization("acme", 1).unwrap();
    let model = |day| Model {
        organization: Some("acme"),
        name: "m",
        revision: dtnma_ari::Date::from_unix_days(day),
    };
    // A quadratic fill would take minutes.
    let days = (0..60_000).map(|index| index * 7919 % 60_000);
    for day in days {
        registry.add_model(&model(day), day / 2).unwrap();
        registry.add_object(&model(day), Type::EDD, "e", day as i32).unwrap();
    }
    let find = |text| {
        registry
            .names()
            .find(&parsed(text).as_ari().reference().unwrap().path())
            .map(|it| it.number())
    };
    assert_eq!(find("//1/29999/EDD/e"), Ok(Some(59_999)));
    assert_eq!(find("//1/1@1970-01-03/EDD/e"), Ok(Some(2)));
    assert!(find("//1/1/EDD/e").is_err());
    assert_eq!(registry.names().draft(), Some(Draft::V09));
    registry.add_model(&Model { organization: None, ..model(0) }, 1).unwrap();
    assert_eq!(registry.names().draft(), None);
}

#[test]
fn keys_that_become_the_same_time_are_refused() {
    assert_converts("/AM/(umap=/AM/(keys=/ARITYPE/TD))", "/AM/(1=a,1.0=b)", Err(Invalid));
}

#[test]
fn a_name_that_two_parameters_have_is_no_key() {
    let body = "grouping g { amm:parameter p { type int32; } } amm:ctrl c { uses g; uses g; }";
    let registry = load(&[module("m", body)]);
    let refusal = "c: p: two parameters have this name";
    assert_eq!(bind(&registry, "c(p=1)", Checks::NONE), Err(refusal.into()));
    assert_eq!(bind(&registry, "c(1=2)", Checks::NONE), Ok("undefined,/INT/2".into()));
}
