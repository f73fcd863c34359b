//! What is probably not what the user meant is said so.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use command::*;

const GROUP: &str = "820052020081c11541050502252381871819410000";
const DAMAGED: &str = "820052020081c11541050503252381871819410000";

/// A command, and a value that only it reads.
const READERS: [(&str, &str); 10] = [
    ("", "84190384032307"),
    ("", "ari://acme/pump/EDD/flow"),
    ("eid", "ipn:7.3"),
    ("eid", "8202820703"),
    ("message decode", "01821482078401012205"),
    ("amp decode", GROUP),
    ("amp decode --kind ari", "c11541050502252381871819410000"),
    ("amp decode --kind message", "020081c11541050502252381871819410000"),
    ("amp encode", r#"{"time":0,"messages":[{"msg":"register_agent","agent":"ipn:2.1"}]}"#),
    ("amp encode --text", "ari:/VAR.total"),
];

#[test]
fn input_for_another_subcommand_gets_its_name() {
    for (right, input) in READERS {
        run(right, input).ok();
        for (wrong, _) in READERS.into_iter().filter(|&(other, _)| other != right) {
            let outcome = run(wrong, input);
            let advice = match right
                .strip_prefix("amp decode")
                .filter(|_| wrong.starts_with("amp decode"))
            {
                Some("") => "--kind group".into(),
                Some(option) => option.into(),
                None => format!("`{}`", format!("dtnma-ari {right}").trim_end()),
            };
            assert!(outcome.err.contains(&advice), "{wrong} on {input}: {outcome:?}");
        }
    }
    assert!(run("match ari://*/CTRL/*", GROUP).err.contains("--dialect"));
    assert!(run("explain", "ari:/UINT/4").err.contains("`dtnma-ari`"));
}

#[test]
fn misspellings_are_named() {
    for (args, input, advice) in [
        ("", "ari:\u{201c}a\u{201d}", "curly"),
        ("amp encode", "{\u{201c}time\u{201d}:0}", "curly"),
        ("eid", "ipn://7.3", "slashes"),
        ("", "ipn://7.3", "slashes"),
        ("", "ari:0x821482078401012205", "--inform cborhex"),
        ("message decode", "AYIUggeEAQEiBQ==", "--base64"),
        ("amp decode", "{0x82, 0x00}", "--whole"),
    ] {
        let outcome = run(args, input);
        assert!(outcome.status == 1 && outcome.err.contains(advice), "{input}: {outcome:?}");
    }
}

#[test]
fn what_is_valid_but_hardly_meant_is_converted_with_a_warning() {
    for (args, input, output, warning) in [
        ("", "ari:0x8401012302", "1B0000008401012302\n", "without ari: it is an ARI"),
        ("", "ari:0x82164104", "1A82164104\n", "amp decode --kind ari"),
        ("", "\"0x820504\"", "683078383230353034\n", "without the quotes"),
        ("", "\"ari:1\"", "656172693A31\n", "without the quotes"),
        ("explian 820504", "", "676578706C69616E\nari:/UINT/4\n", "subcommand is explain"),
        ("decode", "", "666465636F6465\n", "amp decode"),
    ] {
        let outcome = run(args, input);
        assert_eq!((outcome.status, outcome.out.as_str()), (0, output));
        assert!(outcome.err.contains("warning") && outcome.err.contains(warning), "{outcome:?}");
    }
    assert!(run("amp decode --kind ari", GROUP).err.contains("more likely for --kind group"));
    for (args, input) in
        [("", "ari:0x10"), ("", "\"10\""), ("-i text", "ari:0x820504"), ("hello", "")]
    {
        run(args, input).ok();
    }
}

#[test]
fn a_group_is_never_taken_for_an_edd() {
    let stamped = |group: &str| group.replacen("00", "1a6553f100", 1);
    for group in [GROUP.into(), stamped(GROUP)] {
        assert!(!run("explain", &group).ok().contains("AMP ari"));
        let selects = |pattern| run(&format!("match --dialect ion {pattern}"), &group).status == 0;
        assert_eq!(
            ["ari://1/CTRL/5", "ari://1/RPTT/*", "ari://*/EDD/*"].map(selects),
            [true, true, false]
        );
    }
    for damaged in [DAMAGED.into(), stamped(DAMAGED)] {
        assert_ne!(run("", &damaged).err, "");
        let outcome = run("explain", &damaged);
        assert!(
            outcome.status == 1 && outcome.out.contains("most like legacy AMP group"),
            "{outcome:?}"
        );
        assert_eq!(run("match --dialect ion ari://*/EDD/*", &damaged).status, 2);
    }
}

const CHECK: &str = "check --adm examples/pump";

/// What follows the cause in the report of a value that is refused.
#[track_caller]
fn hint(args: &str, input: &str) -> String {
    let outcome = run(args, input);
    assert_eq!(outcome.status, 1, "{input}: {outcome:?}");
    let report = outcome.err.lines().find(|line| line.starts_with("dtnma-ari: line 1: ")).unwrap();
    report.split_once("; ").map_or("", |(_, hint)| hint).into()
}

#[test]
fn a_missing_model_of_the_ietf_is_named() {
    let other = scratch("advice_other_ietf_model").join("ietf-other.yang");
    let model = r#"module ietf-other { namespace "ari://ietf/other/"; prefix other;
        import ietf-amm { prefix amm; } organization "IETF" { amm:enum 1; } amm:enum 99; }"#;
    std::fs::write(&other, model).unwrap();
    for call in ["//ietf/dtnma-agent/CTRL/inspect(1)", "/EXECSET/n=1;(//1/1/CTRL/5(1))"] {
        assert!(hint(CHECK, call).contains("examples/standard-controls.yang"), "{call}");
        let mut with_other = program(PROGRAM, &["check", "--adm", other.to_str().unwrap()]);
        let report = feed(&mut with_other, call).err;
        assert!(report.contains("unknown model") && report.contains("IETF's models"), "{report}");
    }
    assert!(hint("--must-nickname", "//ietf/dtnma-agent/CTRL/inspect").contains("IETF's models"));
    for call in ["//acme/fan/CTRL/stop(//ietf/dtnma-agent/EDD/x)", "//12/1/CTRL/5"] {
        assert_eq!(hint(CHECK, call), "");
    }
}

#[test]
fn the_names_of_an_enumeration_are_listed() {
    for call in ["set-valve(middle)", "set-valve(valve=7)", "close-valves(/AC/(inlet,middle))"] {
        let set = format!("/EXECSET/n=1;(//acme/pump/CTRL/set-flow(1),//acme/pump/CTRL/{call})");
        assert_eq!(hint(CHECK, &set), "its names are inlet, outlet");
    }
    for call in ["set-flow(fast)", "close-valves(inlet)"] {
        assert_eq!(hint(CHECK, &format!("//acme/pump/CTRL/{call}")), "");
    }
}

#[test]
fn what_can_only_be_read_is_sent_to_inspect() {
    let set = |object| format!("/EXECSET/n=1;(//acme/pump/{object})");
    for object in ["EDD/flow", "VAR/max-flow", "CONST/status"] {
        assert!(hint(CHECK, &set(object)).contains("inspect or report-on"), "{object}");
    }
    assert_eq!(hint(CHECK, &set("TYPEDEF/rate")), "");
}

#[test]
fn the_brackets_of_show_get_their_spelling() {
    for args in ["", CHECK, "message encode"] {
        for (parameters, spelling) in [
            ("[1,2]", "/AC/(1,2)"),
            ("[1, 2]", "/AC/(1,2)"),
            ("0,[0x1]", "/AC/(1,2)"),
            ("zones=[1]", "/AC/(1,2)"),
            ("{a=1}", "/AM/(a=1"),
        ] {
            let call = format!("//acme/pump/CTRL/scan({parameters})");
            assert!(hint(args, &call).contains(spelling), "{args}: {call}");
        }
    }
}

#[test]
fn a_bare_call_is_told_to_go_in_a_set() {
    for calls in ["//1/1/CTRL/5(1)", "/AC/(//1/1/CTRL/5,//1/1/CTRL/6)", "//1/1/CONST/0"] {
        assert!(hint("message encode", calls).contains("/EXECSET/n=1;("), "{calls}");
    }
    assert_eq!(hint("message encode", "/UINT/4"), "");
}
