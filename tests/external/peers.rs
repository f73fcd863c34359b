//! Exchanging values with the commands of ACE and libcace.

use std::path::Path;

use crate::command::*;
use crate::harness::{ACE_PREFIX, CACE_PREFIX, Test, test};

pub const TESTS: &[Test] = &[
    test!(ace_reads_our_output_and_we_read_its, ACE_PREFIX),
    test!(libcace_reads_our_output_and_we_read_its, CACE_PREFIX),
];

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

/// Sends the vectors that `is_sound` selects each way, in each form.
fn exchange(peer: &Path, is_sound: impl Fn(&Row) -> bool) {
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
        let answer = feed(&mut program(peer, &args), sent);
        assert_eq!(answer.status, 0, "{from} to {to}: {}", answer.err);
        let back = ours(&format!("-i {to} -o cborhex"), &answer.bytes);
        assert_same_lines(str::from_utf8(&back).unwrap(), &hex);
    }
}

fn ace_reads_our_output_and_we_read_its(prefix: &Path) {
    let is_sound = |row: &Row| !BEYOND_ACE.iter().any(|part| row[0].contains(part));
    exchange(&prefix.join("bin/ace_ari"), is_sound);
}

fn libcace_reads_our_output_and_we_read_its(prefix: &Path) {
    exchange(&prefix.join("bin/cace_ari"), |_| true);
}
