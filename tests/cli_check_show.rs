//! `check` and `show`.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;
#[path = "support/typing.rs"]
mod typing;

use command::*;

const PUMP: &str = "--adm examples/pump/acme-pump.yang";

fn check(options: &str, input: impl AsRef<[u8]>) -> Outcome {
    run(&format!("check {PUMP} {options}"), input)
}

#[test]
fn the_vectors_of_our_own_model_hold() {
    let mut rows = rows("typing-09.tsv");
    // `count` takes a type of another project's model.
    rows.retain(|row| row[0].starts_with("ari://example/typing/") && !row[0].contains("/count("));
    assert!(rows.len() > 45);
    typing::check_rows(&rows, &["tests/vectors/example-typing.yang"]);
}

#[test]
fn a_refused_call_costs_only_its_line() {
    let calls =
        "//acme/pump/CTRL/set-valve(1)\n//acme/pump/CTRL/set-flow(501)\n5\n//900/3/CTRL/0(7)\n";
    let outcome = check("", calls);
    assert_eq!(
        outcome.out,
        "ari://acme/pump/CTRL/set-valve(/BYTE/1,true)\nari://900/3/CTRL/0(/UINT/7)\n"
    );
    assert_eq!((outcome.status, outcome.bad_lines()), (1, vec![2, 3]));
    assert!(outcome.err.contains("line 2: set-flow: rate: "), "{}", outcome.err);
}

#[test]
fn every_call_of_a_set_or_a_message_is_checked() {
    let set = |rate| format!("/EXECSET/n=1;(/AC/(//900/3/CTRL/0({rate})),//900/3/CTRL/1(0))");
    let actual = "ari:/EXECSET/n=1;(/AC/(//900/3/CTRL/0(/UINT/5)),//900/3/CTRL/1(/BYTE/0,true))\n";
    assert_eq!(check("", set(5)).ok(), actual);
    let message = |rate| format!("01{}", run("", set(rate)).ok());
    assert_eq!(check("", message(5)).ok(), actual);
    assert_eq!(check("", bytes_of(&message(5))).ok(), actual);
    for input in [set(501), message(501)] {
        let outcome = check("", input);
        assert_eq!((outcome.status, outcome.out.as_str()), (1, ""));
    }
}

#[test]
fn the_options_refuse_more() {
    let (undefined, misspelt) =
        ("//acme/pump/CTRL/set-flow", "//acme/pump/CTRL/report-on(//acme/pump/CONST/statsu)");
    for (option, call) in [("--complete", undefined), ("--nested", misspelt)] {
        check("", call).ok();
        assert_eq!(check(option, call).status, 1, "{option}");
    }
    assert_eq!(run("check", undefined).status, 2);
}

#[test]
fn the_shortest_form_has_numbers_and_no_needless_type() {
    // [900, 3, CTRL, 0, [20]]
    let call = "//acme/pump/CTRL/set-flow(rate=/UINT/20)";
    assert_eq!(check("--shortest -o cborhex", call).ok(), "851903840322008114\n");
}

#[test]
fn a_legacy_call_that_the_agent_would_misread_is_refused() {
    let check = |call| run("check --ion-names", call);
    let call = "ari:/IANA:ion_bp_admin/CTRL.protocol_start(\"tcp\")";
    assert_eq!(check(call).ok(), format!("{call}\n  protocol_name = \"tcp\"\n"));
    assert_eq!(check("ari:/IANA:ion_bp_admin/CTRL.protocol_start(7)").status, 1);
    assert_eq!(check("ari:/101/CTRL.h'1863'").status, 1);
}

#[test]
fn show_takes_text_hex_and_raw_messages() {
    let set = "/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=//900/3/CTRL/0(5);(20))";
    let expected = "reports, nonce 1
  //acme/pump/CTRL/set-flow(rate = 5 l/min) at 2000-01-01T00:00:00Z
    previous = 20 l/min
";
    let hex = run("", set).ok();
    let message = format!("01{}{hex}", hex.trim());
    assert_eq!(run(&format!("show {PUMP}"), set).ok(), expected);
    assert_eq!(run(&format!("show {PUMP}"), hex).ok(), expected);
    assert_eq!(run(&format!("show {PUMP}"), &message).ok(), expected.repeat(2));
    assert_eq!(run(&format!("show {PUMP}"), bytes_of(&message)).ok(), expected.repeat(2));
    assert!(run("show", set).ok().contains("[0] = 20\n"));
}

#[test]
fn show_warns_of_a_report_that_does_not_fit_its_template() {
    let outcome =
        run(&format!("show {PUMP}"), "/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=//900/3/CONST/0;(20))");
    assert!(outcome.status == 0 && outcome.err.contains("warning: line 1: "), "{outcome:?}");
}

#[test]
fn show_takes_legacy_groups() {
    let group = "8200581901816769706E3A312E31818287181941000503141414070809";
    assert!(run("show", group).ok().starts_with("group\n  report_set to \"ipn:1.1\"\n"));
    assert!(run("show --ion-names", group).out.contains("RPTT.full_report"));
}
