//! `check` and `show`.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;
#[path = "support/typing.rs"]
mod typing;

use command::*;

/// The example as 0.2 had it.
const PUMP: &str = "--adm tests/releases/0.2/acme-pump.yang";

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
fn a_conversion_that_changes_the_meaning_is_never_silent() {
    let call = "//acme/pump/CTRL/set-valve(0,no)";
    for form in ["", "--shortest", "-o cborhex"] {
        let outcome = check(form, call);
        let warning = "dtnma-ari: warning: line 1: set-valve: open: becomes true as BOOL\n";
        assert_eq!((outcome.status, outcome.err.as_str()), (0, warning), "{form}");
        let outcome = check(&format!("--exact {form}"), call);
        assert_eq!((outcome.status, outcome.out.as_str()), (1, ""), "{form}");
    }
}

#[test]
fn the_name_of_a_value_is_sent_as_its_number() {
    let call = "//acme/pump/CTRL/set-valve(outlet,false)";
    assert_eq!(check("--exact", call).ok(), "ari://acme/pump/CTRL/set-valve(/BYTE/1,false)\n");
    assert_eq!(check("--shortest", call).ok(), "ari://acme/pump/CTRL/set-valve(1,false)\n");
}

#[test]
fn a_legacy_expression_that_cannot_be_evaluated_is_refused() {
    let adm = "ari:/IANA:amp_agent";
    let (count, plus) = (format!("{adm}/EDD.num_tbr"), format!("{adm}/OPER.plusUINT"));
    let check = |terms: String| {
        let call = format!("{adm}/CTRL.add_var(ari:/VAR.total,(UINT)[{terms}],BYTE.20)");
        run("check --ion-names --dialect ion --nested", call)
    };
    check(format!("{count},UINT.1,{plus},{adm}/OPER.bitNOT")).ok();
    check(format!("{count},UINT.1,ari:/OPER.own")).ok();
    for (terms, cause) in [
        (format!("{count},{plus}"), "OPER.plusUINT: too few operands: it takes 2"),
        (format!("{count},{count}"), "must leave one value, but leaves 2"),
        (format!("{count},\"a\",{plus}"), "a string is no operand of type UINT"),
        (format!("{adm}/CTRL.reset_counts"), "an expression cannot hold a CTRL"),
    ] {
        let outcome = check(terms);
        assert!(outcome.status == 1 && outcome.err.contains(cause), "{outcome:?}");
    }
}

#[test]
fn list_selects_by_a_pattern_or_by_a_part_of_a_name() {
    let list = |pattern: &str| run(&format!("list {PUMP} {pattern}"), "");
    let flow = "//acme/pump/EDD/flow: UINT 0..500 l/min\n";
    let valves =
        "//acme/pump/EDD/valves: table (valve: BYTE {inlet = 0, outlet = 1}, open: BOOL)\n";
    assert_eq!(list("").ok().lines().count(), 8);
    assert_eq!(list("ari://900/3/EDD/*").ok(), format!("{flow}{valves}"));
    assert_eq!(list("edd*FLOW").ok(), flow);
    assert_eq!((list("absent").status, list("//(").status, run("list", "").status), (1, 2, 2));
    let legacy = run("list --ion-names //ion_bp_admin/CTRL/protocol_start", "").ok();
    assert_eq!(legacy, "ari:/IANA:ion_bp_admin/CTRL.protocol_start(protocol_name: STR)\n");
}

#[test]
fn the_warnings_of_a_model_can_be_fatal() {
    let file = scratch("deny-warnings").join("m.yang");
    let model = std::fs::read_to_string("examples/pump/acme-pump.yang").unwrap();
    std::fs::write(&file, model.replace("./EDD/valves", "./EDD/typo")).unwrap();
    for subcommand in ["check", "list", "generate"] {
        let run = |options: &[&str]| {
            feed(program(PROGRAM, &[subcommand]).args(options).arg("--adm").arg(&file), "")
        };
        assert_eq!(run(&[]).status, 0, "{subcommand}");
        let denied = run(&["--deny-warnings"]);
        assert_eq!((denied.status, denied.out.as_str()), (2, ""), "{subcommand}");
        assert!(denied.err.contains("CONST/status: unknown EDD typo"), "{}", denied.err);
    }
    check("--deny-warnings", "").ok();
}

#[test]
fn the_known_faults_of_the_published_modules_are_not_fatal_to_another_model() {
    let file = scratch("deny-published").join("ietf-inet-base.yang");
    let status = |name: &str, others: &[&str]| {
        let module = format!(
            "module ietf-inet-base {{ namespace ari://ietf/inet-base/; import ietf-amm {{ prefix amm; }}
             amm:typedef {name} {{ amm:enum 0; type amm:uint {{ length 0..65535; }} }} }}"
        );
        std::fs::write(&file, module).unwrap();
        feed(program(PROGRAM, &["list", "--deny-warnings", "--adm"]).arg(&file).args(others), "")
            .status
    };
    let own = &["--adm", "examples/pump/acme-pump.yang"];
    assert_eq!(
        [status("port-number", own), status("port-number", &[]), status("other", own)],
        [0, 2, 2]
    );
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
