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
