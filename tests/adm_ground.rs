//! What is checked before a call is sent: exactness, expressions, targets and stored values.
//! Sections are those of draft-ietf-dtn-amm-07.

#![cfg(feature = "loaders")]

#[path = "support/models.rs"]
mod models;
#[path = "support/random.rs"]
#[allow(dead_code)]
mod random;

use dtnma_ari::adm::{Checks, Inexact, Model, Registry, SemanticType};
use dtnma_ari::ari::{self, Type};
use dtnma_ari::{ErrorKind, SliceBuffer};

use self::models::*;
use self::random::Random;

const NESTED: Checks = Checks { complete: false, nested: true };

/// What would be sent, or else the refusal; and the warnings.
fn prepare(
    registry: &Loaded,
    target: &str,
    is_exact: bool,
) -> (Result<String, String>, Vec<String>) {
    let (names, given) = (registry.names(), parsed(target));
    let (mut resolved, mut bound, mut losses) = (Vec::new(), Vec::new(), Vec::new());
    let given = names.resolve_enum_names(&mut resolved, given.as_ari(), OPTIONS).unwrap();
    let mut warn = |loss: dtnma_ari::Diagnosis| losses.push(loss.to_string());
    let inexact = if is_exact { Inexact::Refuse } else { Inexact::Warn(&mut warn) };
    let outcome = names.bind_target(&mut bound, given, NESTED, inexact, OPTIONS);
    (outcome.map(|it| it.to_string()).map_err(|it| it.to_string()), losses)
}

/// Gives `value` to a parameter of the type `wanted`.
fn give(wanted: &str, value: &str, is_exact: bool) -> (Result<String, String>, Vec<String>) {
    let registry =
        load(&[module("m", &format!("amm:ctrl c {{ amm:parameter p {{ {wanted} }} }}"))]);
    let (outcome, losses) = prepare(&registry, &format!("//acme/m/CTRL/c({value})"), is_exact);
    (outcome.map(|call| call["ari://acme/m/CTRL/c(".len()..call.len() - 1].into()), losses)
}

const TABLE: &str = "amm:tblt { amm:key k; amm:column k { type amm:uint; } }";
const MAP: &str = "amm:umap { amm:keys { type amm:uint; } amm:values { type amm:bool; } }";

#[test]
fn a_conversion_that_loses_nothing_is_exact() {
    for (wanted, value, expected) in [
        ("type amm:bool;", "1", "true"),
        ("type amm:bool;", "0.0", "false"),
        ("type amm:uint;", "7.0", "/UINT/7"),
        ("type amm:real32;", "0.1", "/REAL32/0.1"),
        ("type amm:real32;", "16777216", "/REAL32/16777216.0"),
        ("type amm:td;", "0.3", "/TD/PT0.3S"),
        ("type amm:td;", "-0.000000001", "/TD/-PT0.000000001S"),
        ("type amm:tp;", "823176000.1", "/TP/20260131T120000.1Z"),
        ("amm:union { type amm:byte; type amm:real64; }", "2.5", "2.5"),
        ("type amm:uint; amm:default 7.5;", "undefined", "/UINT/7"),
        (TABLE, "/TBL/c=1;(1)(2.0)", "/TBL/c=1;(/UINT/1)(/UINT/2)"),
        (MAP, "/AM/(1=true,2.0=0)", "/AM/(1=true,2=false)"),
    ] {
        for is_exact in [false, true] {
            let (actual, losses) = give(wanted, value, is_exact);
            assert_eq!((actual.map(|it| parsed(&it)), losses), (Ok(parsed(expected)), vec![]));
        }
    }
}

#[test]
fn any_other_gets_a_warning_or_is_refused() {
    for (wanted, value, converted, loss) in [
        ("type amm:bool;", "no", "true", "becomes true as BOOL"),
        ("type amm:bool;", "2", "true", "becomes true as BOOL"),
        ("type amm:bool;", "null", "false", "becomes false as BOOL"),
        ("type amm:int;", "-0.5", "/INT/0", "loses its fraction as INT"),
        ("type amm:real32;", "16777217", "/REAL32/16777216.0", "is rounded as REAL32"),
        ("type amm:real32;", "1.0e-60", "/REAL32/0.0", "is rounded as REAL32"),
        ("type amm:td;", "0.9999999999", "/TD/PT0.999999999S", "is cut to nanoseconds as TD"),
        (
            "amm:union { type amm:byte; type amm:null; }",
            "1.5",
            "/BYTE/1",
            "loses its fraction as BYTE",
        ),
        (
            "amm:ulist { type amm:bool; }",
            "/AC/(true,off)",
            "/AC/(true,true)",
            "becomes true as BOOL",
        ),
        (MAP, "/AM/(1.5=true)", "/AM/(1=true)", "loses its fraction as UINT"),
        (TABLE, "/TBL/c=1;(1)(/BYTE/1)", "/TBL/c=1;(/UINT/1)(/UINT/1)", "two rows have the same k"),
    ] {
        let (loss, (actual, losses)) = (format!("c: p: {loss}"), give(wanted, value, false));
        assert_eq!(
            (actual.map(|it| parsed(&it)), &losses[..]),
            (Ok(parsed(converted)), &[loss.clone()][..])
        );
        assert_eq!(give(wanted, value, true).0, Err(loss));
    }
}

#[test]
fn undefined_is_not_exact_at_any_depth() {
    for value in ["undefined", "/AC/(/AM/(1=undefined))", "/TBL/c=1;(undefined)"] {
        assert_eq!(give("type amm:literal;", value, false), (Ok(value.into()), vec![]));
        assert!(give("type amm:literal;", value, true).0.unwrap_err().contains("undefined"));
    }
}

#[test]
fn keys_that_become_the_same_are_found_in_a_nested_call() {
    let control =
        format!("amm:ctrl c {{ amm:parameter p {{ amm:union {{ type amm:ctrl; {MAP} }} }} }}");
    let call = "//acme/m/CTRL/c(//acme/m/CTRL/c(/AM/(1=true,1.0=false)))";
    let refusal = prepare(&load(&[module("m", &control)]), call, true).0;
    assert_eq!(refusal, Err("c: p: c: p: two keys become the same".into()));
}

#[test]
fn min_and_max_are_those_of_the_restricted_type() {
    let registry = load(&[module(
        "m",
        "typedef wide { type amm:uint { range '10..20'; } } typedef same { type wide { range 'min..max'; } }
         amm:ctrl c { amm:parameter p { type same { range 'min | max'; } } }",
    )]);
    let fits = |value| bind(&registry, &format!("c({value})"), Checks::NONE).is_ok();
    assert_eq!([0, 10, 11, 20, u32::MAX].map(fits), [false, true, false, true, false]);
}

#[test]
fn a_list_that_matches_keeps_its_items_in_their_sequences() {
    let both = "amm:dlist { amm:seq { type amm:uint; } amm:seq { type amm:real64; } }";
    for list in ["/AC/(/UINT/1,/REAL64/2.5)", "/AC/(undefined,/REAL64/2.5)"] {
        assert_eq!(give(both, list, false), (Ok(list.into()), vec![]));
    }
}

/// `@` stands for the path of the model.
fn agent(target: &str) -> (Result<String, String>, Vec<String>) {
    let registry = load(&[include_str!("vectors/example-agent.yang")]);
    let (outcome, losses) = prepare(&registry, &target.replace('@', "//ietf/example/"), false);
    (outcome.map(|it| it.replace("//ietf/example/", "@").replacen("ari:", "", 1)), losses)
}

#[track_caller]
fn assert_passes(target: &str) {
    assert_eq!(agent(target), (Ok(target.into()), vec![]));
}

#[track_caller]
fn assert_refused(target: &str, cause: &str) {
    let refusal = agent(target).0.expect_err(target);
    assert!(refusal.ends_with(cause), "{target}: {refusal}");
}

#[test]
fn an_expression_is_refused_only_if_it_is_certain_to_fail() {
    let deep = "1,".repeat(100) + &"@OPER/add,".repeat(98) + "@OPER/add";
    for items in [
        "@EDD/count,2.5,@OPER/add",
        "@EDD/name,@OPER/length,undefined,@OPER/add",
        "/LABEL/0,@OPER/length",
        "//ietf/!odm/VAR/x,@OPER/length",
        "1,2,3,//ietf/!odm/OPER/own",
        "1,2,3,@OPER/sum",
        &deep,
    ] {
        assert_passes(&format!("@CTRL/when(/AC/({items}))"));
    }
    for (items, cause) in [
        ("", "the expression is empty"),
        ("1,@OPER/add", "add: too few operands: it takes 2"),
        ("1,2,3,@OPER/add", "must leave one value, but leaves 2"),
        ("a,1,2,@OPER/add,@OPER/add", "add: the wrong type of value for the operand left"),
        ("1,@EDD/name,@OPER/add", "operand right"),
        ("1,@CONST/template,@OPER/add", "operand right"),
        ("1,2,@OPER/add,@OPER/length", "length: the wrong type of value for the operand of"),
    ] {
        let call = format!("@CTRL/when(/AC/({items}))");
        assert_refused(&call, cause);
        assert_refused(&format!("@CTRL/run(/AC/({call}))"), cause);
    }
    assert_passes("@CTRL/when(@VAR/condition)");
    assert_refused("@CTRL/when(@EDD/count)", "no expression is given by count");
    assert_refused(
        "@CTRL/when(@CONST/two-values)",
        "two-values: the expression must leave one value, but leaves 2",
    );
}

#[test]
fn a_target_must_be_such_as_can_be_run() {
    for form in ["/EXECSET/n=1;(#)", "/AC/(#)", "@CTRL/run(/AC/(#))"] {
        for target in ["@CONST/macro", "//ietf/!odm/CONST/mac", "//1/-1/VAR/0(1)"] {
            assert_passes(&form.replace('#', target));
        }
        for (target, cause) in [
            ("@OPER/add", "cannot run add"),
            ("@EDD/name", "cannot run name"),
            ("@CONST/template", "cannot run count"),
            ("//ietf/!odm/TBR/t", "cannot run t"),
        ] {
            assert_refused(&form.replace('#', target), cause);
        }
    }
    assert_passes("@OPER/add");
}

#[test]
fn a_stored_value_must_fit_its_variable() {
    assert_passes("@CTRL/var-store(@VAR/level,9)");
    assert_passes("@CTRL/var-store(//ietf/!odm/VAR/x,//ietf/!odm/)");
    assert_refused("@CTRL/var-store(@VAR/level,99)", "value: outside the range 5..50");
    assert_refused("@CTRL/run(/AC/(@CTRL/var-store(value=a,target=@VAR/level)))", "not BYTE");
    assert_eq!(
        agent("@CTRL/var-store(@VAR/level,9.5)").1,
        ["var-store: value: loses its fraction as BYTE"]
    );
    let (outcome, losses) = agent("@CTRL/var-store(@VAR/condition,/AC/())");
    assert!(outcome.is_ok() && losses == ["var-store: value: the expression is empty"]);
}

/// refda's own tests store a template that names an EDD which does not exist yet.
#[test]
fn a_bad_reference_in_a_stored_value_is_a_loss() {
    let store = "@CTRL/var-store(@VAR/condition,/AC/(@EDD/typo))";
    for call in [store.into(), format!("@CTRL/run(/AC/({store}))")] {
        let loss = "what is stored cannot be used: unknown EDD typo in example";
        assert_eq!(agent(&call), (Ok(call.clone()), vec![loss.into()]));
    }
    assert_refused(&format!("@CTRL/run(/AC/({store},@CTRL/when(/AC/(@EDD/typo))))"), "in example");
    assert_refused("@CTRL/var-store(value=/AC/(1),target=@VAR/typo)", "VAR typo in example");
}

#[test]
fn a_bad_expression_costs_a_report_only_its_item() {
    let report = |entries| format!("@CTRL/report-on(/AC/({entries}))");
    let partial = report("@EDD/count,/AC/(@OPER/add)");
    for call in [format!("@CTRL/run(/AC/({partial}))"), partial] {
        let loss = "an item of the report is undefined: add: too few operands: it takes 2";
        assert_eq!(agent(&call), (Ok(call.clone()), vec![loss.into()]));
    }
    assert_refused(&report("/AC/(@OPER/add)"), "too few operands: it takes 2");
    assert_refused(&report("@EDD/count,/AC/(@EDD/typo)"), "unknown EDD typo in example");
}

#[test]
fn the_names_of_an_enumeration_become_numbers_at_any_depth() {
    for (given, expected) in [
        ("@CTRL/open(Outlet)", "@CTRL/open(/BYTE/9)"),
        ("@CTRL/run(/AC/(@CTRL/open(which=inlet)))", "@CTRL/run(/AC/(@CTRL/open(which=/BYTE/4)))"),
        ("@CTRL/var-store(@VAR/valve,inlet)", "@CTRL/var-store(@VAR/valve,/BYTE/4)"),
    ] {
        assert_eq!(agent(given), (Ok(expected.into()), vec![]));
    }
    assert_refused("@CTRL/open(drain)", "not BYTE");

    let named = "type enumeration { enum on { value 3; } enum ON { value 5; } }";
    for (wanted, value, expected) in [
        (named.into(), "ON", Ok("/INT/5")),
        (named.into(), "On", Err("c: p: not INT")),
        (format!("amm:union {{ type amm:bool; {named} }}"), "on", Ok("/INT/3")),
        (format!("amm:union {{ {named} type amm:textstr; }}"), "on", Ok("on")),
        (format!("amm:seq {{ {named} }}"), "on,5,ON", Ok("/INT/3,/INT/5,/INT/5")),
        (format!("amm:umap {{ amm:keys {{ {named} }} }}"), "/AM/(on=on)", Ok("/AM/(3=on)")),
    ] {
        assert_eq!(give(&wanted, value, true).0, expected.map(Into::into).map_err(Into::into));
    }
}

#[test]
fn a_megabyte_of_host_names_is_not_too_much_work() {
    let label = r"([a-zA-Z0-9_]([a-zA-Z0-9\-_]){0,61})?[a-zA-Z0-9]";
    let list = format!(r"amm:ulist {{ type amm:textstr {{ pattern '({label}\.)*{label}\.?'; }} }}");
    let registry = load(&[module("m", &format!("amm:ctrl c {{ amm:parameter p {{ {list} }} }}"))]);
    let hosts: Vec<_> =
        (0..7000).map(|n| format!("n{n}.{0}.{0}.example", "a".repeat(63))).collect();
    let call = parsed(&format!("//acme/m/CTRL/c(/AC/({}))", hosts.join(",")));
    // The least input limit leaves only what the text itself brings.
    let mut options = *OPTIONS;
    options.limits.input = 1;
    registry.names().bind(&mut Vec::new(), call.as_ari(), Checks::NONE, &options).unwrap();
}

#[test]
fn a_choice_of_many_words_is_not_too_much_work() {
    let word = (0..60).map(|n| format!("command{n}word")).collect::<Vec<_>>().join("|");
    let list = format!("amm:ulist {{ type amm:textstr {{ pattern '({word})(-({word}))*'; }} }}");
    let value = format!("/AC/({})", ["command7word-command59word"; 240].join(","));
    let registry = load(&[module("m", &format!("amm:ctrl c {{ amm:parameter p {{ {list} }} }}"))]);
    assert_eq!(bind(&registry, &format!("c({value})"), Checks::NONE), Ok(value));
    let refusal = bind(&registry, "c(/AC/(command7word-command60word))", Checks::NONE).unwrap_err();
    assert!(refusal.contains("does not match the pattern"), "{refusal}");
}

#[test]
fn what_holds_an_invalid_item_fits_no_type_and_does_not_bind() {
    let mut registry = load(&[module("m", "amm:ctrl c { amm:parameter untyped; }")]);
    let mut keeping = *OPTIONS;
    keeping.keep.invalid = true;
    // Puts `[5, -1]`, a UINT that is negative, in the place of `/UINT/23`.
    let spoiled = |text: &str| {
        let mut cbor = parsed(text).as_ari().to_cbor(OPTIONS).unwrap();
        let at = cbor.windows(3).position(|it| it == [0x82, 5, 23]).unwrap();
        cbor[at + 2] = 0x20;
        ari::decode(Box::leak(Box::new(Vec::new())), &cbor, &keeping).unwrap()
    };
    let (names, output) = (registry.names(), &mut Vec::new());
    for form in ["#", "/AC/(/AC/(#))", "/AM/(1=#)", "/TBL/c=1;(#)", "//acme/m/CTRL/c(#)"] {
        let text = form.replace('#', "/UINT/23");
        let value = spoiled(&text);
        for name in ["BOOL", "LITERAL", "OBJECT", "AC", "AM", "TBL", "CTRL", "UINT"] {
            let wanted = parsed(&format!("/ARITYPE/{name}"));
            let wanted = SemanticType::new(wanted.as_ari()).unwrap();
            assert!(names.check(wanted, value, OPTIONS).is_err(), "{form} is {name}");
            assert!(names.convert(output, wanted, value, OPTIONS).is_err(), "{form} to {name}");
        }
        for path in ["//acme/m/CTRL/c", "//acme/!odm/CTRL/c"] {
            let call = spoiled(&format!("{path}({text})"));
            assert!(names.bind(output, call, Checks::NONE, OPTIONS).is_err(), "{form}");
            let sent = names.bind_target(output, call, Checks::NONE, Inexact::Allow, OPTIONS);
            assert_eq!(sent.unwrap_err().kind(), ErrorKind::WrongType, "{form}");
            assert!(names.shorten(output, call, OPTIONS).is_err(), "{form}");
        }
    }
    let model = Model { organization: Some("acme"), name: "m", revision: None };
    registry.add_object(&model, Type::VAR, "w", 7).unwrap();
    let described = registry.describe(&model, Type::VAR, "w", spoiled("/AM/(init-value=/UINT/23)"));
    assert!(described.is_err());
}

/// A pattern over `a` and `b`, as a tree that can be matched by its definition.
enum Regexp {
    Letter(u8),
    Either(Box<[Regexp; 2]>),
    Both(Box<[Regexp; 2]>),
    Repeat(Box<Regexp>, usize, Option<usize>),
}

impl Regexp {
    fn random(random: &mut Random, depth: usize) -> Self {
        let (kind, least) = (if depth == 0 { 0 } else { random.below(6) }, random.below(3));
        let most = random.pick(&[None, Some(least), Some(least + 2)]);
        let letter = random.pick(b"ab");
        let mut inner = || Self::random(random, depth - 1);
        match kind {
            0 => Self::Letter(letter),
            1 => Self::Either(Box::new([inner(), inner()])),
            2 | 3 => Self::Both(Box::new([inner(), inner()])),
            _ => Self::Repeat(Box::new(inner()), least, most),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Letter(letter) => char::from(*letter).into(),
            Self::Either(two) => format!("({}|{})", two[0].text(), two[1].text()),
            Self::Both(two) => two[0].text() + &two[1].text(),
            Self::Repeat(inner, least, most) => {
                format!(
                    "({}){{{least},{}}}",
                    inner.text(),
                    most.map_or("".into(), |it| it.to_string())
                )
            }
        }
    }

    /// From a set of offsets in `text`, as bits, the set of those at which a match ends.
    fn ends(&self, text: &[u8], starts: u32) -> u32 {
        match self {
            Self::Letter(letter) => {
                let places = (0..).zip(text).filter(|it| it.1 == letter).map(|it| 1 << it.0);
                (starts & places.sum::<u32>()) << 1
            }
            Self::Either(two) => two[0].ends(text, starts) | two[1].ends(text, starts),
            Self::Both(two) => two[1].ends(text, two[0].ends(text, starts)),
            Self::Repeat(inner, least, most) => {
                let rounds = std::iter::successors(Some(starts), |&it| Some(inner.ends(text, it)));
                let most = most.unwrap_or(least + text.len());
                rounds.take(most + 1).skip(*least).fold(0, |all, ends| all | ends)
            }
        }
    }
}

#[test]
fn a_pattern_matches_what_its_definition_gives() {
    let (random, mut matches) = (&mut Random(9485), 0);
    for round in 0..400 {
        let regexp = Regexp::random(random, 4);
        // Half of the patterns have more pieces than a check compiles for itself.
        let pattern = "c?".repeat(round % 2 * 100) + &regexp.text();
        let body = format!(
            "amm:ctrl c {{ amm:parameter p {{ type amm:textstr {{ pattern '{pattern}'; }} }} }}"
        );
        let (registry, mut block) = (load(&[module("m", &body)]), [0; 8192]);
        let mut fixed = Registry::new(SliceBuffer::new(&mut block));
        fixed.load_text("f", module("m", &body)).unwrap();
        for _ in 0..12 {
            let text: String = (0..random.below(7)).map(|_| random.pick(&['a', 'b'])).collect();
            let expected = regexp.ends(text.as_bytes(), 1) >> text.len() == 1;
            let outcome = bind(&registry, &format!("c(%22{text}%22)"), Checks::NONE);
            assert_eq!(outcome.is_ok(), expected, "{pattern} on {text}: {outcome:?}");
            let (call, mut bound) = (parsed(&format!("//acme/m/CTRL/c(%22{text}%22)")), Vec::new());
            let outcome = fixed.names().bind(&mut bound, call.as_ari(), Checks::NONE, OPTIONS);
            assert_eq!(outcome.is_ok(), expected, "{pattern} on {text}: {outcome:?}");
            matches += usize::from(expected);
        }
    }
    assert!(matches > 500, "{matches}");
}
