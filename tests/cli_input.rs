//! Files as people save them, and what the command says of bad ones.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use command::*;

/// A subcommand and a line that it takes.
const JOBS: [(&str, &str); 8] = [
    ("", "ari:\"\u{e9}\u{1f680}\""),
    ("", "820504"),
    ("match ari:/UINT/*", "ari:/UINT/4"),
    ("eid", "ipn:2.1"),
    ("explain", "820504"),
    ("amp decode", "820049006769706e3a322e31"),
    ("amp encode --kind tnv", "{\"type\": \"STR\", \"value\": \"\u{1f680}\"}"),
    ("amp encode --text", "UINT.4"),
];

fn encodings(text: &str) -> [Vec<u8>; 5] {
    [
        text.into(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
    ]
}

#[test]
fn a_file_without_a_mark_may_start_with_any_string() {
    // RFC 8949, appendix A.
    for (text, hex) in [("\"\u{fc}\"\n", "62C3BC\n"), ("\"\u{10151}\"\n", "64F0908591\n")] {
        for file in encodings(text) {
            assert_eq!(run("", &file).ok(), hex, "{file:?}");
        }
    }
}

#[test]
fn saved_files_read_like_clean_ones() {
    for (args, line) in JOBS {
        let expected = run(args, format!("{line}\n{line}\n")).ok();
        for text in [
            format!("{line}\r\n{line}"),
            format!("#\u{e9}t\u{e9}\n{line}\n{line}\n"),
            format!("#\u{4e0a}\u{884c}\n{line}\n{line}\n"),
            format!("\u{feff}{line}\r\u{feff}{line}\r\u{1a}"),
            format!("\r\n# a note\n \t{line} \u{a0}\n\n  #another\r\n{line}\t\n \n"),
        ] {
            for file in encodings(&text) {
                assert_eq!(run(args, &file).ok(), expected, "{args}: {file:?}");
            }
        }
        let in_code_page = [b"# caf\xe9\n", format!("{line}\n{line}").as_bytes()].concat();
        assert_eq!(run(args, in_code_page).ok(), expected);
    }
}

#[test]
fn characters_and_line_ends_may_straddle_reads() {
    let text = format!("\u{feff}{}ari:/UINT/-1", "ari:\"\u{1f680}\"\r\n".repeat(30_000));
    for file in encodings(&text) {
        let outcome = run("", file);
        assert_eq!(outcome.bad_lines(), [30_001]);
        assert!(outcome.out == "64F09F9A80\n".repeat(30_000));
    }
}

#[test]
fn hex_is_read_in_every_spelling() {
    let spellings = "820518ab\n0x820518AB\n0X820518aB\n82 05 18 ab\n82:05:18:AB\n0x82, 0x05,0x18 0xab\n8205\t18ab";
    assert_eq!(run("", spellings).ok(), "ari:/UINT/171\n".repeat(7));
}

#[test]
fn a_bad_line_is_reported_and_the_others_convert() {
    let outcome = run("", "ari:1\r\n\r\n# note\r\nari:/BYTE/256\r\nari:2\r\n");
    assert_eq!((outcome.status, outcome.out.as_str()), (1, "01\n02\n"));
    assert_eq!(outcome.bad_lines(), [4]);
    assert!(
        outcome.err.contains("BYTE") && outcome.err.ends_with("\n  ari:/BYTE/256\n            ^\n")
    );
}

/// What stands above the caret, and after it.
fn at_caret(args: &str, input: impl AsRef<[u8]>) -> String {
    let err = run(args, input).err;
    let [_, text, caret] = err.lines().collect::<Vec<_>>()[..] else { panic!("{err}") };
    assert!(text.chars().count() < 120);
    // These tests use one character that is two columns wide.
    text.replace('\u{6f22}', "##").chars().skip(caret.find('^').unwrap()).collect()
}

#[test]
fn the_caret_stands_under_the_fault() {
    for hex in ["8205F7", "0x8205F7", "82 05  F7", "  82:05:F7", "0x82, 0x05, 0xF7", "82\t05\tF7"] {
        assert_eq!(at_caret("", hex), "F7");
    }
    assert_eq!(at_caret("", "82 05 1g"), "g");
    assert_eq!(at_caret("", "82 5 10"), "5 10");
    assert_eq!(at_caret("", "82 05"), "");
    assert_eq!(at_caret("", "ari:/AC/(\"\u{e9}\u{6f22}\u{202e}\",/BYTE/256)"), "256)");
    assert_eq!(at_caret("", b"ari:\"caf\xe9\""), "\u{fffd}\"");
    assert_eq!(at_caret("", b"\xff\xfea\0r\0i\0:\0\x00\xd8x\0"), "\u{fffd}x");
    assert_eq!(at_caret("", b"\x82\x05\xf7"), "F7");
    assert_eq!(at_caret("eid", "ipn:1.02"), "02");
    assert_eq!(at_caret("amp encode --kind tnv", r#"{"type":"BYTE","value":256}"#), "256}");
    assert_eq!(at_caret("amp encode --kind tnv", r#"{"type":"BYTESTR","value":"00z"}"#), "z\"}");
    assert_eq!(at_caret("amp encode", r#"{"time":0 "messages":[]}"#), "\"messages\":[]}");

    let long = at_caret("", format!("ari:/AC/({0}/BYTE/256,{0}1)", "1,".repeat(5000)));
    assert!(long.starts_with("256,1,") && long.ends_with("..."), "{long}");
}

#[test]
fn a_raw_sequence_goes_on_while_its_items_are_well_formed() {
    let outcome = run("-i cbor", b"\x01\x82\x05\xf7\x02\xff\x03");
    assert_eq!((outcome.status, outcome.out.as_str()), (1, "ari:1\nari:2\n"));
    assert!(
        outcome.err.contains("item 2 (from byte 1)")
            && outcome.err.contains("item 4 (from byte 5)")
    );
    let cut = run("-i cbor", b"\x01\x82\x05");
    assert_eq!((cut.status, cut.out.as_str()), (1, "ari:1\n"));
}

#[test]
fn control_characters_never_come_out_raw() {
    for c in ['\u{1b}', '\u{7}', '\u{7f}', '\u{9b}', '\u{202e}', '\u{2066}', '\u{200f}'] {
        let payload: String = format!("a{c}b").bytes().map(|byte| format!("{byte:02x}")).collect();
        let text = format!("{:02x}{payload}", 0x60 + payload.len() / 2);
        let group = format!("8200{:02x}00{text}", 0x42 + payload.len() / 2);
        let named_entry = format!("01816081820c416107 01 12{text}{text}");
        let mut runs = vec![
            (String::new(), text.clone()),
            ("-o text --bytes raw".into(), format!("ari:'a%{:02X}b'", 0x1b)),
            ("match -v ari:/UINT/*".into(), format!("ari:\"a{c}b\"")),
            ("match -v ari:/UINT/* --dialect ion".into(), format!("\"a{c}b\"")),
            ("explain".into(), format!("{text}\n{group}\n23{text}\n{named_entry}\n{text}ff")),
            ("amp decode".into(), group.clone()),
            ("amp decode --text".into(), group),
            ("amp decode --text --kind message --dialect draft-08".into(), named_entry),
            ("amp decode --text --kind ari".into(), format!("23{text}")),
            ("amp encode".into(), format!(r#"{{"time":0,"messages":[],"\u{:04x}":0}}"#, c as u32)),
        ];
        runs.extend(JOBS.map(|(args, line)| (args.into(), format!("{line}\n{line}{c}x"))));
        runs.extend(
            ["--", "--inform=", "-s", "--adm=", "match "]
                .map(|it| (format!("{it}a{c}b"), String::new())),
        );
        for (args, input) in runs {
            let outcome = run(&args, &input);
            let shown = outcome.out + &outcome.err;
            assert!(!shown.is_empty() && !shown.contains(c), "{args:?} on {input:?}: {shown:?}");
        }
    }
}
