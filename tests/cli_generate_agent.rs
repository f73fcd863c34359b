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
