//! From one dialect of legacy AMP to another, and telling them apart.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use std::collections::BTreeMap;

use command::*;
use serde_json::Value;

/// The vectors of the older releases, by the dialect of the last that wrote each and by kind.
fn older_vectors() -> BTreeMap<(&'static str, String), Vec<Value>> {
    let mut found: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for line in vector_file("older-vectors.jsonl").lines() {
        let vector: Value = serde_json::from_str(line).unwrap();
        let dialect = match vector["peers"].as_array().unwrap().last().unwrap().as_str().unwrap() {
            "ion-3.6.2" => "ion-3.6",
            release if release.starts_with("ion") => "ion-3.7",
            _ => "dtnma-tools-1",
        };
        found.entry((dialect, vector["kind"].as_str().unwrap().into())).or_default().push(vector);
    }
    found
}

fn lines(vectors: &[Value], key: &str) -> String {
    vectors.iter().map(|vector| vector[key].as_str().unwrap().to_uppercase() + "\n").collect()
}

/// The twin of such a vector has the time of the group as the number that was on the wire.
fn has_group_time(vector: &Value) -> bool {
    vector["kind"] == "group" && vector["value"]["time"] != 0
}

#[test]
fn older_bytes_convert_to_those_of_ion_and_back() {
    let mut count = 0;
    for ((dialect, kind), mut vectors) in older_vectors() {
        let twin = if dialect == "dtnma-tools-1" { "given_v8_hex" } else { "v8_hex" };
        vectors.retain(|vector| dialect != "dtnma-tools-1" || !has_group_time(vector));
        // These quirks are defects, which are read but not written.
        vectors.retain(|vector| {
            let quirks = vector["quirks"].to_string();
            vector[twin].is_string()
                && !quirks.contains("bool-raw")
                && !quirks.contains("times-lost")
        });
        let convert = |from, to, input| {
            run(&format!("amp convert --kind {kind} --dialect {from} --to-dialect {to}"), input)
                .ok()
        };
        assert_same_lines(&convert(dialect, "ion", lines(&vectors, "hex")), &lines(&vectors, twin));
        count += vectors.len();
        vectors.retain(|vector| vector["peer_decodes"] == true);
        assert_same_lines(&convert("ion", dialect, lines(&vectors, twin)), &lines(&vectors, "hex"));
    }
    assert!(count > 150, "{count}");
}

#[test]
fn explain_and_refusals_name_an_older_dialect_where_ion_does_not_read_the_bytes() {
    let mut count = 0;
    for ((dialect, kind), mut vectors) in older_vectors() {
        vectors.retain(|vector| vector["hex"].as_str().unwrap().len() >= 8);
        let hex = lines(&vectors, "hex");
        let (as_ion, explained) =
            (run(&format!("amp decode --kind {kind}"), &hex), run("explain", &hex).ok());
        let refusals = as_ion.err.lines().filter(|line| line.starts_with("dtnma-ari: line"));
        for (number, refusal) in as_ion.bad_lines().into_iter().zip(refusals) {
            assert!(refusal.contains("valid with --dialect"), "{refusal}");
            let answer = explained.split("\n\n").nth(number - 1).unwrap();
            let title = format!("valid as legacy AMP {kind} (");
            let is_named = |line: &str| line.starts_with(&title) && line.contains(dialect);
            assert!(answer.lines().any(is_named) && !answer.contains("not shown"), "{answer}");
            count += 1;
        }
    }
    assert!(count > 100, "{count}");
}

#[test]
fn explain_recognises_a_report_of_dtnma_tools_by_its_time() {
    let group = "821a0ba0c200581901816769706e3a312e318183821641011a0ba0c20005011405";
    let answer = run("explain", group).ok();
    let (_, reading) = answer.split_once("valid as legacy AMP group (dtnma-tools-1)").unwrap();
    // 1504915200 + 0x0ba0c200 is 1700000000.
    assert_eq!(reading.matches("time 2023-11-14T22:13:20Z").count(), 2, "{reading}");
    assert!(!run("explain", group.replace("0ba0c200", "6553f100")).ok().contains("dtnma-tools"));
}

#[test]
fn what_a_stock_node_would_lose_is_warned_of_when_asked() {
    // ION 3.7.0 drops a control of more than 100 bytes.
    let parameter = format!(r#"{{"type":"STR","value":"{}"}}"#, "a".repeat(101));
    let control = format!(r#"{{"obj":"CTRL","nn":21,"name":"05","params":[{parameter}]}}"#);
    let message = format!(r#"{{"msg":"perform_control","start":0,"controls":[{control}]}}"#);
    let hex = run("amp encode --kind message --dialect ion-3.7", &message).ok();
    let as_ion = run("amp encode --kind message --check-stock", &message).ok();
    for checked in [
        run("amp encode --kind message --dialect ion-3.7 --check-stock", &message),
        run("amp convert --kind message --to-dialect ion-3.7 --check-stock", as_ion),
    ] {
        assert!(
            checked.status == 0 && checked.out == hex && checked.err.contains("100"),
            "{checked:?}"
        );
    }
}

#[test]
fn a_control_that_a_stock_agent_would_lose_is_named() {
    let warnings = |control: &str| {
        let control = format!("ari:/IANA:amp_agent/CTRL.{control}");
        let checked = run("amp encode --text --ion-names --check-stock", control);
        assert!(checked.status == 0 && !checked.out.is_empty(), "{checked:?}");
        checked.err
    };
    let sum = |operator| {
        format!("add_var(ari:/VAR.aa,(UINT)[UINT.1,UINT.2,ari:/IANA:amp_agent/{operator}],BYTE.20)")
    };
    assert!(warnings(&sum("OPER.plusUINT")).contains("OPER.plusUINT: ION finds an operator only"));
    assert_eq!(warnings(&sum("OPER.plusUINT()")), "");

    let rule = |time| format!(r#"add_tbr(ari:/TBR.bb,{time}.600,{time}.60,UVAST.3,[],"d")"#);
    assert!(warnings(&rule("TV")).contains("CTRL.add_tbr: ION before 4.1.2"));
    assert_eq!(warnings(&rule("UVAST")), "");
}
