//! `amp decode` and `amp encode` in the dialects of older nodes.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use std::collections::BTreeMap;

use command::*;
use serde_json::{Value, json};

const RELEASES: [(&str, &str); 6] = [
    ("ion-3.6.2", "ion-3.6"),
    ("ion-3.7.0", "ion-3.7"),
    ("ion-4.1.1/v6", "ion-3.7"),
    ("ion-4.1.3/v6", "ion-3.7"),
    ("dtnma-tools-1.0.0", "dtnma-tools-1"),
    ("dtnma-tools-1.1.0", "dtnma-tools-1"),
];

/// The vectors that name a release under each of `keys`, by the options for its dialect and their
/// kind.
fn vectors_by_options(keys: &[&str]) -> BTreeMap<String, Vec<Value>> {
    let mut found: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for line in vector_file("older-vectors.jsonl").lines() {
        let vector: Value = serde_json::from_str(line).unwrap();
        for (release, dialect) in RELEASES {
            if keys.iter().all(|key| vector[key].as_array().unwrap().contains(&json!(release))) {
                let kind = vector["kind"].as_str().unwrap();
                let options = format!("--dialect {dialect} --kind {kind}");
                found.entry(options).or_default().push(vector.clone());
            }
        }
    }
    assert!(found.len() > 30);
    found
}

fn lines(vectors: &[Value], line: impl Fn(&Value) -> String) -> String {
    vectors.iter().map(|vector| line(vector) + "\n").collect()
}

fn hex_lines(vectors: &[Value]) -> String {
    lines(vectors, |vector| vector["hex"].as_str().unwrap().to_uppercase())
}

#[test]
fn what_a_release_wrote_decodes_to_its_value() {
    for (options, vectors) in vectors_by_options(&["peers"]) {
        let json = run(&format!("amp decode {options}"), hex_lines(&vectors)).ok();
        let found: Vec<Value> = json.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
        assert!(found.iter().eq(vectors.iter().map(|vector| &vector["value"])), "{options}");
    }
}

#[test]
fn what_a_release_reads_back_is_written_to_its_bytes_from_json_and_from_text() {
    for (options, vectors) in vectors_by_options(&["peers", "read_by"]) {
        let (json, hex) = (lines(&vectors, |it| it["value"].to_string()), hex_lines(&vectors));
        assert_same_lines(&run(&format!("amp encode {options}"), json).ok(), &hex);
        if !options.ends_with("group") && !options.ends_with("message") {
            let text = run(&format!("amp decode --text {options}"), &hex).ok();
            assert_same_lines(&run(&format!("amp encode --text {options}"), text).ok(), &hex);
        }
    }
}

#[test]
fn a_report_of_dtnma_tools_is_shown_with_its_date() {
    let group = "821a0ba0c200581901816769706e3a312e318183821641011a0ba0c20005011405";
    let tree = run("amp decode --text --dialect dtnma-tools-1", group).ok();
    assert_eq!(tree.matches("2023-11-14T22:13:20Z").count(), 2, "{tree}");
}
