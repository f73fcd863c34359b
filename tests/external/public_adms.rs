//! The command, with the ADMs that other projects publish.

use std::path::Path;

use crate::command::*;
use crate::harness::{PUBLIC_DATA, Test, test};

pub const TESTS: &[Test] = &[
    test!(public_adms_translate_as_in_ace, PUBLIC_DATA),
    test!(operators_text_converts_as_in_ace, PUBLIC_DATA),
];

fn public_adms_translate_as_in_ace(public: &Path) {
    let adms = public.join("adms-yang");
    let rows = rows("translate-09.tsv");
    let convert = |input: &str| feed(program(PROGRAM, &[]).env("ADM_PATH", &adms), input);
    let hex = column(&rows, 1).to_uppercase();
    assert_same_lines(&convert(&column(&rows, 0)).ok(), &hex);
    let named = convert(&hex);
    assert!(named.status == 0 && named.out.starts_with("ari://ietf/"), "{named:?}");
    assert_same_lines(&convert(&named.out).ok(), &hex);
}

fn operators_text_converts_as_in_ace(public: &Path) {
    let adms = public.join("adms-json/anms");
    let mut rows = rows("legacy-text-vectors.detail.tsv");
    // ACE writes every float as a double, and ION has forms of its own.
    rows.retain(|row| row[3] == "same" && !row[2].is_empty() && !row[2].contains("REAL"));
    assert!(rows.len() > 40);
    let convert = |direction, index| {
        let args = ["amp", direction, "--text", "--kind", "ari", "--adm", adms.to_str().unwrap()];
        // Three of the calls are not what a stock ION reads, and get a warning.
        feed(program(PROGRAM, &args).args(["--log-level", "error"]), column(&rows, index)).ok()
    };
    assert_same_lines(&convert("encode", 0), &column(&rows, 1).to_uppercase());
    assert_same_lines(&convert("decode", 1), &column(&rows, 2));
}
