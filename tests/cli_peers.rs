//! Exchanging values with `ace_ari` and `cace_ari`, from the PATH or from `ACE_ARI` and `CACE_ARI`.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use std::env;
use std::path::PathBuf;

use command::*;

/// Parts of the vectors that `ace_ari` 2.4.0 does not pass on as they are.
const BEYOND_ACE: [&str; 9] = [
    // A relative reference ends its run.
    "./",
    // It prints control characters without the escapes that the draft requires.
    "%5Cn",
    "%5Ct",
    "%5Cu0001",
    "%5Cu001f",
    // It drops the leading zeros of a fraction of a second.
    ".001Z",
    ".000001Z",
    ".000000001",
    // It has ADMs of its own, which give this one names.
    "//1/1/-4/1",
];

fn peer(name: &str) -> Option<PathBuf> {
    let (variable, path) = (name.to_uppercase(), env::var_os("PATH").unwrap_or_default());
    let on_path = || env::split_paths(&path).map(|it| it.join(name)).find(|it| it.is_file());
    let found = env::var_os(&variable).map(PathBuf::from).or_else(on_path);
    if found.is_none() {
        skipped(&format!("{name} is not on the PATH, and {variable} is not set"));
    }
    found
}

/// Sends the vectors that `is_sound` selects each way, in each form.
fn exchange(name: &str, is_sound: impl Fn(&Row) -> bool) {
    let Some(peer) = peer(name) else { return };
    let mut rows = rows("ari-09.tsv");
    rows.retain(|row| row[3] == "both" && row[2] != "-" && is_sound(row));
    assert!(rows.len() > 400, "{}", rows.len());
    let hex = column(&rows, 1).to_uppercase();
    let ours = |args: &str, input: &[u8]| {
        let outcome = run(&format!("--draft 09 {args}"), input);
        assert_eq!((outcome.status, outcome.err.as_str()), (0, ""));
        outcome.bytes
    };
    let forms = [("text", "cborhex"), ("text", "cbor"), ("cborhex", "text"), ("cbor", "text")];
    for (from, to) in forms {
        let sent = ours(&format!("-o {from}"), hex.as_bytes());
        let args = ["--inform", from, "--outform", to, "--log-level", "error"];
        let answer = feed(&mut program(&peer, &args), sent);
        assert_eq!(answer.status, 0, "{from} to {to}: {}", answer.err);
        let back = ours(&format!("-i {to} -o cborhex"), &answer.bytes);
        assert_same_lines(str::from_utf8(&back).unwrap(), &hex);
    }
}

#[test]
fn ace_reads_our_output_and_we_read_its() {
    exchange("ace_ari", |row| !BEYOND_ACE.iter().any(|part| row[0].contains(part)));
}

#[test]
fn libcace_reads_our_output_and_we_read_its() {
    exchange("cace_ari", |_| true);
}
