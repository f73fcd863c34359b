//! `generate --agent`: its options and its refusals. tests/agent compiles and runs what it writes.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use std::fs;

use command::*;

const TEXT: &str = r#"amm:type "/ARITYPE/TEXTSTR";"#;

/// Generates from the model `//a/m/` with this body, in a folder of the test's own.
fn generate(test: &str, body: &str, options: &str) -> Outcome {
    let file = scratch(&format!("agent_{test}")).join("m.yang");
    let head = r#"namespace "ari://a/m/"; import ietf-amm { prefix amm; }"#;
    fs::write(&file, format!("module a-m {{ {head} {body} }}")).unwrap();
    feed(program(PROGRAM, &["generate", "--agent"]).arg(file).args(options.split_whitespace()), "")
}

#[track_caller]
fn assert_refused(outcome: Outcome, cause: &str) {
    assert_eq!((outcome.status, outcome.out.as_str()), (2, ""), "{}", outcome.err);
    assert!(outcome.err.contains(cause), "{}", outcome.err);
}

#[track_caller]
fn assert_has(outcome: Outcome, parts: &[&str]) {
    let source = outcome.ok();
    for part in parts {
        assert!(source.contains(part), "no {part} in {source}");
    }
}

fn unbounded() -> String {
    format!(
        "amm:ctrl send {{ amm:enum 0; amm:parameter to {{ {TEXT} }}
           amm:parameter lines {{ amm:ulist {{ {TEXT} }} }} }}
         amm:var sender {{ amm:enum 0; {TEXT} }}"
    )
}

#[test]
fn each_missing_bound_is_named() {
    for option in [
        "--max-bytes send/to=COUNT",
        "--max-bytes send/lines=COUNT",
        "--max-items send/lines=COUNT",
        "--max-bytes sender=COUNT",
    ] {
        assert_refused(generate("missing", &unbounded(), ""), option);
    }
}

#[test]
fn the_bound_with_the_longest_name_holds() {
    let options = "--max-bytes SEND/to=5 --max-bytes send=20 --max-bytes 30 --max-items 3";
    assert_has(
        generate("longest", &unbounded(), options),
        &["char to[6];", "char text[21];", "char sender[31];", " lines[3];"],
    );
}

#[test]
fn only_a_bound_with_a_name_lowers_that_of_the_model_and_none_raises_it() {
    let model = r#"amm:var key { amm:enum 0; amm:type "/ARITYPE/BYTESTR" { length "0..16"; } }"#;
    for (options, size) in
        [("", 16), ("--max-bytes 4", 16), ("--max-bytes key=4", 4), ("--max-bytes key=99", 16)]
    {
        assert_has(generate("lowers", model, options), &[&format!("uint8_t key[{size}];")]);
    }
}

#[test]
fn a_bound_that_means_nothing_is_refused() {
    for (option, cause) in [
        ("--max-bytes sen=4", "--max-bytes sen: nothing of that name"),
        ("--max-items sender=4", "--max-items sender: nothing of that name"),
        ("--max-items 0", "from 1 to 16777216"),
        ("--max-items send=16777217", "from 1 to 16777216"),
        ("--max-bytes send=many", "from 1 to 16777216"),
        ("--max-items send=16777216 --max-bytes send=16777216", "CTRL send takes too much memory"),
    ] {
        let options = format!("--max-bytes 8 --max-items 8 {option}");
        assert_refused(generate("nothing", &unbounded(), &options), cause);
    }
}

#[test]
fn a_bound_that_no_value_fits_is_refused() {
    let model = r#"amm:var key { amm:enum 0; amm:type "/ARITYPE/BYTESTR" { length "4"; } }"#;
    assert_refused(generate("small", model, "--max-bytes key=3"), "--max-bytes of at least 4");
}

#[test]
fn a_bound_that_no_cbor_of_a_type_fits_is_refused() {
    let of = |name: &str| format!(r#"amm:type "/ARITYPE/{name}";"#);
    let long = |name: &str, length: &str| {
        format!(r#"amm:type "/ARITYPE/{name}" {{ length "{length}"; }}"#)
    };
    let union = |a: &str, b: &str| format!("amm:union {{ {a} {b} }}");
    let (edd, own) = (of("EDD"), r#"amm:type "./TYPEDEF/t";"#);
    let any = of("LITERAL");
    // Each with its shortest value (draft-ietf-dtn-ari-09, 5).
    for (semantic_type, shortest) in [
        (union(&long("TEXTSTR", "9..20"), &long("BYTESTR", "8..20")), "48 0000000000000000"),
        (
            union(&long("TEXTSTR", "24"), &long("BYTESTR", "30")),
            &format!("7818 {}", "61".repeat(24)),
        ),
        (union(&long("TEXTSTR", "8"), &edd), "84 01 01 23 00"),
        (union(&long("TEXTSTR", "8"), &of("BOOL")), "f4"),
        (of("OBJECT"), "84 01 01 23 00"),
        (of("AM"), "82 12 a0"),
        (format!("amm:ulist {{ min-elements 2; {any} }}"), "82 11 82 00 00"),
        (format!("amm:ulist {{ {own} }}"), "82 11 80"),
        (format!("amm:dlist {{ {any} amm:seq {{ {edd} }} }}"), "82 11 81 00"),
        (
            format!(
                "amm:tblt {{ min-elements 2; amm:column a {{ {any} }} amm:column b {{ {any} }} }}"
            ),
            "82 13 85 02 00 00 00 00",
        ),
        (union(own, &edd), "84 01 01 23 00"),
    ] {
        let model = format!(
            "amm:typedef t {{ amm:enum 0; {semantic_type} }}
             amm:ctrl go {{ amm:enum 0; amm:parameter p {{ {own} }} }}"
        );
        let least = bytes_of(shortest).len();
        let with = |bound| generate("small_ari", &model, &format!("--max-bytes {bound}"));
        assert_has(with(least), &[&format!("uint8_t p[{least}];")]);
        if least > 1 {
            assert_refused(
                with(least - 1),
                &format!("go/p needs --max-bytes of at least {least}\n"),
            );
        }
    }
}

const LIST: &str = r#"amm:type "/ARITYPE/AC";"#;
const STANDARD: &str = "//ietf/dtnma-agent/CTRL";
const REFUSED: &str = "; the agent will refuse that\n";
const LOSSY: &str = "; without DTNMA_AGENT_LOSSY, the agent will refuse that\n";

/// Generates from a model whose CONST or VAR `x` holds a list of `entries`.
fn with_list(test: &str, kind: &str, of: &str, entries: &str, options: &str) -> Outcome {
    let byte = r#"amm:type "/ARITYPE/BYTE";"#;
    let model = format!(
        r#"amm:ctrl go {{ amm:enum 0; amm:parameter n {{ {byte} }} }}
        amm:ctrl permit {{ amm:enum 1; amm:parameter what {{ amm:type "/ARITYPE/CTRL"; }} }}
        amm:edd level {{ amm:enum 0; amm:parameter n {{ {byte} }} {byte} }}
        amm:var limit {{ amm:enum 0; {byte} }}
        amm:var last {{ amm:enum 1; amm:type "/ARITYPE/CTRL"; }}
        amm:var home {{ amm:enum 3; amm:type "/ARITYPE/NAMESPACE"; }}
        amm:typedef unit {{ amm:enum 0; {byte} }}
        amm:{kind} x {{ amm:enum 2; {of} amm:init-value "/AC/({entries})"; }}"#
    );
    let imports = "--adm examples/standard-controls.yang --adm tests/agent/amm-base.yang";
    generate(test, &model, &format!("{imports} --max-bytes 200 {options}"))
}

#[test]
fn what_an_agent_accepts_or_never_binds_is_not_warned_of() {
    let controls = r#"amm:ulist { amm:type "/ARITYPE/CTRL"; }"#;
    for (kind, of, entries) in [
        ("var", controls, "./CTRL/go"),
        ("const", controls, "./CTRL/go"),
        ("const", r#"amm:ulist { amm:type "/ARITYPE/EDD"; }"#, "./EDD/level"),
        ("var", LIST, "./CTRL/go"),
        ("const", LIST, "./CTRL/go,first"),
        ("const", LIST, "./EDD/level,./TYPEDEF/unit"),
        ("const", LIST, "./CTRL/go(3.0),./CTRL/permit(./CTRL/go)"),
        ("const", LIST, &format!("{STANDARD}/var-store(./VAR/last,./CTRL/go)")),
        ("const", LIST, &format!("{STANDARD}/var-store(./VAR/limit,3)")),
        ("const", LIST, &format!("{STANDARD}/var-store(./VAR/home,//ietf/dtnma-agent/)")),
        ("const", LIST, &format!("{STANDARD}/report-on(/AC/(./EDD/level(1)),/AC/())")),
    ] {
        let outcome = with_list("data", kind, of, entries, "--deny-warnings");
        assert_eq!((outcome.status, outcome.err.as_str()), (0, ""), "{kind} {of} {entries}");
    }
}

#[test]
fn a_warning_says_by_which_rules_the_agent_refuses() {
    let template = r#"amm:type "//ietf/amm-base/TYPEDEF/rptt";"#;
    for (kind, of, entries, cause, ending) in [
        ("const", LIST, "./CTRL/go(300)", "go: n: outside BYTE", REFUSED),
        ("const", LIST, "./CTRL/go", "go: n: undefined", REFUSED),
        ("const", LIST, "./CTRL/go(3.5)", "go: n: loses its fraction", LOSSY),
        ("const", LIST, "./VAR/limit,./EDD/level(0.5)", "level: n: loses its fraction", LOSSY),
        ("var", template, "./EDD/level", "level: n: undefined", REFUSED),
        (
            "const",
            LIST,
            &format!("{STANDARD}/inspect(./EDD/level)"),
            "level: n: undefined",
            REFUSED,
        ),
        (
            "const",
            LIST,
            &format!("{STANDARD}/report-on(/AC/(./EDD/level(0.5)))"),
            "fraction",
            LOSSY,
        ),
        ("const", LIST, &format!("{STANDARD}/inspect"), "inspect: ref: undefined", REFUSED),
        ("const", LIST, &format!("{STANDARD}/inspect(1)"), "inspect: ref: ", REFUSED),
        ("const", LIST, &format!("{STANDARD}/inspect(./VAR/limit,1)"), "inspect: ", REFUSED),
        ("const", LIST, &format!("{STANDARD}/var-reset(./EDD/level(1))"), "not VAR", REFUSED),
        ("const", LIST, &format!("{STANDARD}/var-store(./VAR/limit)"), "value: undefined", REFUSED),
        ("const", LIST, &format!("{STANDARD}/var-store(./VAR/limit,300)"), "outside BYTE", REFUSED),
        ("const", LIST, &format!("{STANDARD}/var-store(./VAR/limit,3.5)"), "fraction", LOSSY),
    ] {
        let Outcome { status, err, .. } = with_list("rules", kind, of, entries, "");
        assert_eq!((status, err.lines().count()), (0, 1), "{entries}: {err}");
        assert!(err.contains(cause) && err.ends_with(ending), "{entries}: {err}");
    }
}

#[test]
fn the_warnings_of_an_agent_can_be_fatal() {
    for options in
        ["--deny-warnings", "--deny-warnings --log-level error", "--deny-warnings --handlers m.h"]
    {
        let outcome = with_list("deny", "const", LIST, "./CTRL/go(300),./CTRL/go(3.5)", options);
        assert!(outcome.err.starts_with("dtnma-ari: CONST x: go: n: outside"), "{}", outcome.err);
        assert_refused(outcome, "the ADMs have 2 warning(s)");
    }
}

#[test]
fn a_step_that_can_never_bind_is_warned_of() {
    let model = r#"amm:ctrl go { amm:enum 0; amm:parameter to { amm:type "/ARITYPE/BYTE"; } }
        amm:ctrl stop { amm:enum 1; }
        amm:const tour { amm:enum 0; amm:parameter to { amm:type "/ARITYPE/BYTE"; } amm:type "/ARITYPE/AC";
          amm:init-value "/AC/(./CTRL/go(/LABEL/to),./CTRL/go(1),./CTRL/go(home),./CTRL/stop)"; }"#;
    let outcome = generate("step", model, "");
    let warning = "dtnma-ari: warning: CONST tour: go: to: not BYTE; the agent will refuse that\n";
    assert_eq!((outcome.status, outcome.err.as_str()), (0, warning));
}

#[test]
fn the_options_of_an_agent_need_agent() {
    for option in ["--max-items 1", "--max-bytes 1", "--handlers a.h"] {
        assert_refused(run(&format!("generate tests/agent/lab.yang {option}"), ""), "--agent");
    }
}

#[test]
fn a_first_value_that_c_cannot_hold_is_refused() {
    for (value, cause) in [("abcde", "bound of 4"), ("%22a%5Cu0000%22", "NUL"), ("5", "TEXTSTR")] {
        let model = format!(r#"amm:var name {{ amm:enum 0; {TEXT} amm:init-value "{value}"; }}"#);
        let outcome = generate("first", &model, "--max-bytes 4");
        assert!(outcome.err.contains("the first value of VAR name: "), "{outcome:?}");
        assert_refused(outcome, cause);
    }
}

#[test]
fn a_type_that_cannot_be_followed_is_refused() {
    let unknown = r#"amm:edd level { amm:enum 0; amm:type "//other/m/TYPEDEF/t"; }"#;
    assert_refused(generate("unknown", unknown, ""), "give its model with --adm");
    let misspelt = r#"amm:edd level { amm:enum 0; amm:type "./TYPEDEF/t"; }"#;
    assert_refused(generate("misspelt", misspelt, ""), "unknown TYPEDEF t in m\n");
    for kind in ["edd", "var", "const"] {
        let unread = format!(r#"amm:{kind} level {{ amm:enum 0; amm:type "/ARITYPE/TEXT"; }}"#);
        assert_refused(generate("unread", &unread, "--max-bytes 8"), "its types could not be read");
    }
    let endless = r#"amm:typedef t { amm:enum 0; amm:type "./TYPEDEF/t"; }
        amm:edd level { amm:enum 0; amm:type "./TYPEDEF/t"; }"#;
    assert_refused(generate("endless", endless, ""), "without end");
}

#[test]
fn first_handlers_need_no_bounds_and_replace_no_file() {
    assert_has(
        generate("handlers", &unbounded(), "--handlers my_agent.h"),
        &["#include \"my_agent.h\"", ".send = handle_send,"],
    );
    assert_refused(generate("handlers", "", "--handlers a\"b"), "name of the generated header");

    let file = scratch("agent_own_handlers").join("handlers.c");
    let arguments =
        ["generate", "--agent", "tests/agent/lab.yang", "--handlers", "lab.h", "--dest"];
    let write = || feed(program(PROGRAM, &arguments).arg(&file), "");
    write().ok();
    assert!(fs::read_to_string(&file).unwrap().contains("handle_echo("));
    fs::write(&file, "my own").unwrap();
    assert_refused(write(), "may hold your own handlers");
    assert_eq!(fs::read_to_string(&file).unwrap(), "my own");
}

#[test]
fn a_legacy_adm_is_refused() {
    assert_refused(run("generate --agent tests/adms/heater.json", ""), "not for legacy ADMs");
}
