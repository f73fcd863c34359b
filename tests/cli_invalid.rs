//! The command on values that hold what is no valid ARI.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use command::*;

/// A report of `/UINT/-1` and `"a"`.
const MESSAGE: &str = "018215830100840084010123008205206161";

#[test]
fn show_marks_an_invalid_item_and_shows_the_rest() {
    let proxied = format!("6769706e3a312e32{MESSAGE}");
    for hex in [&MESSAGE[2..], MESSAGE, &proxied] {
        let shown = run("show", hex);
        assert!(shown.out.contains("[0] = <invalid h'820520': UINT is below 0>\n"), "{shown:?}");
        assert!(shown.out.contains("[1] = \"a\"\n") && shown.status == 1, "{shown:?}");
        let caret = format!("  {hex}\n  {:1$}^\n", "", hex.len() - "206161".len());
        assert!(shown.err.ends_with(&caret), "{shown:?}");
    }
}

#[test]
fn explain_marks_an_invalid_item_and_lists_the_rest() {
    let explained = run("explain", MESSAGE);
    assert!(explained.out.contains("value: -1  <- invalid\n"), "{explained:?}");
    assert!(explained.out.contains("item: \"a\"\n") && explained.status == 1, "{explained:?}");
}

#[test]
fn a_value_that_is_invalid_as_a_whole_is_only_reported() {
    let shown = run("show", "820520");
    assert_eq!((shown.status, shown.out.as_str()), (1, ""));
    assert!(shown.err.contains("UINT is below 0"));
}

#[test]
fn converting_does_not_pass_an_invalid_item_on() {
    let converted = run("message decode", MESSAGE);
    assert_eq!((converted.status, converted.out.as_str()), (1, ""));
}

#[test]
fn a_backslash_is_dropped_only_before_punctuation_and_with_a_warning() {
    let dropped = run("", "ari:%22a%5C.%5C%5C.%22");
    assert_eq!((dropped.status, dropped.out.as_str()), (0, "64612E5C2E\n"));
    assert!(dropped.err.contains("warning") && dropped.err.contains("backslash"));
    assert_eq!(run("", "ari:%22a%5C%5C.%22").ok(), "63615C2E\n");
    assert_eq!(run("", "ari:%22a%5Cd%22").status, 1);
    assert_eq!(run("--strict", "ari:%22a%5C.%22").status, 1);
}
