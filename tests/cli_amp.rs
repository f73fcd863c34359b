//! `amp decode` and `amp encode`.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use command::*;
use serde_json::{Value, json};

fn vectors() -> Vec<Value> {
    let text = vector_file("ion-vectors.jsonl") + &vector_file("ion-captured.jsonl");
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn is_aliased(vector: &Value) -> bool {
    vector["quirks"].as_array().is_some_and(|it| it.contains(&json!("literal-type-aliased")))
}

/// Runs `check` on the vectors of each kind, with the options for that kind.
fn by_kind(is_wanted: impl Fn(&Value) -> bool, check: impl Fn(&str, &[Value])) -> usize {
    let mut vectors = vectors();
    vectors.retain(|vector| !is_aliased(vector) && is_wanted(vector));
    vectors.sort_by_key(|vector| vector["kind"].to_string());
    for alike in vectors.chunk_by(|a, b| a["kind"] == b["kind"]) {
        check(&format!("--dialect ion --kind {}", alike[0]["kind"].as_str().unwrap()), alike);
    }
    vectors.len()
}

fn hex_of(vectors: &[Value]) -> String {
    vectors.iter().flat_map(|vector| [vector["hex"].as_str().unwrap(), "\n"]).collect()
}

#[test]
fn every_vector_decodes_to_its_value() {
    let count = by_kind(
        |_| true,
        |args, vectors| {
            let json = run(&format!("amp decode {args}"), hex_of(vectors)).ok();
            assert_eq!(json.lines().count(), vectors.len());
            for (line, vector) in json.lines().zip(vectors) {
                assert_eq!(
                    serde_json::from_str::<Value>(line).unwrap(),
                    vector["value"],
                    "{}",
                    vector["id"]
                );
            }
        },
    );
    assert_eq!(count, 325);
}

#[test]
fn every_value_that_ion_reads_encodes_to_its_hex() {
    let count = by_kind(
        |vector| vector["ion_decodes"] == true,
        |args, vectors| {
            let json: String =
                vectors.iter().map(|vector| format!("{}\n", vector["value"])).collect();
            let hex = run(&format!("amp encode {args}"), json).ok();
            assert_same_lines(&hex, &hex_of(vectors).to_uppercase());
        },
    );
    assert!(count > 250);
}

#[test]
fn the_text_form_loses_nothing_of_the_vectors() {
    let has_text = |vector: &Value| vector["kind"] != "group" && vector["kind"] != "message";
    by_kind(has_text, |args, vectors| {
        let text = run(&format!("amp decode --text {args}"), hex_of(vectors)).ok();
        let hex = run(&format!("amp encode --text {args}"), text).ok();
        let decode = |hex| run(&format!("amp decode {args}"), hex).ok();
        assert_same_lines(&decode(hex), &decode(hex_of(vectors)));
    });
}

#[test]
fn what_the_vectors_lack_goes_both_ways() {
    let register = r#""msg":"register_agent","ack":false,"nack":false"#;
    for (args, hex, json) in [
        ("draft-08 --kind tnv", "8394616E04", r#"{"type":"UINT","name":"n","value":4}"#),
        ("draft-08 --kind tnv", "8114", r#"{"type":"UINT"}"#),
        ("draft-08 --kind tnvc", "0201616E", r#"[{"name":"n"}]"#),
        ("draft-08 --kind tnvc", "0101820102", r#"[{"cbor":"820102"}]"#),
        ("draft-08 --kind tnvc", "0801821404", r#"{"mixed":[{"type":"UINT","value":4}]}"#),
        (
            "draft-08 --kind tnvc",
            "08028214048110",
            r#"[{"type":"UINT","value":4},{"type":"BOOL"}]"#,
        ),
        (
            "draft-08 --kind message",
            "2041FF0102",
            &format!(r#"{{{register},"acl":true,"agent":{{"hex":"ff"}},"trailer":"0102"}}"#),
        ),
        (
            "ion --kind message",
            "806161",
            &format!(r#"{{{register},"acl":false,"reserved":2,"agent":"a"}}"#),
        ),
        ("ion --kind ari", "2361FF", r#"{"lit":{"type":"STR","value":{"hex":"ff"}}}"#),
        ("ion --kind ari", "2363E280AE", r#"{"lit":{"type":"STR","value":"\u202e"}}"#),
        ("ion --kind ari --text", "2363E280AE", "STR.h'e280ae'"),
        (
            "draft-08 --kind ari",
            "631BFFFFFFFFFFFFFFFF",
            r#"{"lit":{"type":"UVAST","value":18446744073709551615}}"#,
        ),
    ] {
        assert_eq!(run(&format!("amp decode --dialect {args}"), hex).ok().trim_end(), json);
        assert_eq!(run(&format!("amp encode --dialect {args}"), json).ok().trim_end(), hex);
    }
}

#[test]
fn a_float_is_its_bits_or_else_its_value_rounded_once() {
    let encode = |fields| {
        run("amp encode --kind tnv --dialect draft-08", format!(r#"{{"type":"REAL32",{fields}}}"#))
    };
    assert_eq!(encode(r#""bits":"3dcccccd""#).ok(), "8217FA3DCCCCCD\n");
    assert_eq!(encode(r#""value":"-Infinity""#).ok(), "8217F9FC00\n");
    // Just above the midpoint of two singles, which is the nearest double.
    assert_eq!(encode(r#""value":1.00000005960464477539062501"#).ok(), "8217FA3F800001\n");
    let edited = encode(r#""value":2,"bits":"3dcccccd""#);
    assert!(edited.out == "8217FA3DCCCCCD\n" && edited.err.contains("warning"), "{edited:?}");
}

#[test]
fn the_bits_of_a_nan_reach_ion_but_not_the_draft() {
    // ION puts a half's payload into the lowest bits. IEEE 754 narrows a double by dropping those.
    for (hex, real, bits) in [
        ("83F9FE00", "REAL64", "fff8000000000000"),
        ("83F97E01", "REAL64", "7ff8000000000001"),
        ("83FB7FF8000020000000", "REAL64", "7ff8000020000000"),
        ("73FBFFF8000020000000", "REAL32", "ffc00001"),
    ] {
        let json = format!(r#"{{"lit":{{"type":"{real}","value":"NaN","bits":"{bits}"}}}}"#);
        assert_eq!(run("amp decode --kind ari", hex).ok().trim_end(), json);
        assert_eq!(run("amp encode --kind ari", &json).ok().trim_end(), hex);
        let draft = run("amp encode --kind ari --dialect draft-08", &json).ok();
        assert_eq!(draft, format!("{}F97E00\n", &hex[..2]));
    }
}

#[test]
fn a_report_time_of_zero_is_shown_in_the_draft_and_not_sent_to_ion() {
    let message = "01 816161 81 83 074100 00 00";
    let decode = |options| run(&format!("amp decode --kind message {options}"), message).ok();
    assert!(decode("--text --dialect draft-08").ends_with("RPTT.h'00' at +0s\n"));
    assert!(decode("--text --dialect ion").ends_with("RPTT.h'00'\n"));
    assert_eq!(run("amp encode --kind message", decode("--dialect draft-08")).bad_lines(), [1]);
}

#[test]
fn a_whole_number_may_have_a_point() {
    assert_eq!(run("amp encode --kind tnv", r#"{"type":"INT","value":-7.0}"#).ok(), "821326\n");
}

#[test]
fn bad_json_gets_its_cause() {
    for (kind, json, cause) in [
        ("group", "[]", "expected an object for the group"),
        ("group", r#"{"time":0}"#, r#"needs "messages""#),
        ("group", r#"{"time":0,"time":1}"#, "given twice"),
        ("group", r#"{"time":18446744073709551616}"#, "outside 0 to"),
        ("group", r#"{"time":0,"messages":[]} x"#, "trailing characters"),
        ("group", r#"{"time":0,"#, "JSON ends inside a value"),
        ("tnv", r#"{"type":"UINT","value":1.5}"#, "expected an integer"),
        ("tnv", r#"{"type":"UVAST","value":9007199254740992.0}"#, "expected an integer"),
        ("tnv", r#"{"type":"UINT","vaule":1}"#, r#""vaule" does not belong"#),
        ("tnv", r#"{"type":"UNIT","value":1}"#, "no AMP type"),
        ("tnv", r#"{"type":"REAL32","value":1e39}"#, "beyond the range"),
        ("tnv", r#"{"type":"REAL64","bits":"3dcccccd"}"#, "16"),
        ("tnv", r#"{"type":"STR","value":"\ud800"}"#, "bad JSON"),
        ("tnv", r#"{"value":1}"#, r#"needs a "type""#),
        ("ari", r#"{"lit":{"type":"UINT"}}"#, r#"needs "value""#),
        ("ari", r#"{"lit":{"type":"TV","value":5}}"#, "literal"),
        ("message", r#"{"msg":"register_agent","agent":"a","trailer":"00"}"#, "ACL flag"),
    ] {
        let outcome = run(&format!("amp encode --kind {kind}"), json);
        assert_eq!((outcome.status, outcome.bad_lines()), (1, vec![1]), "{json}");
        assert!(outcome.err.lines().next().unwrap().contains(cause), "{json}: {}", outcome.err);
    }
}

#[test]
fn deep_json_is_refused_at_the_limit() {
    let nested =
        |open: &str, close: &str, depth| open.repeat(depth) + "null" + &close.repeat(depth);
    let tnvcs = |depth| nested(r#"{"type":"TNVC","value":["#, "]}", depth).replace("null", "");
    run("amp encode --kind tnv", tnvcs(60)).ok();
    for json in [
        tnvcs(20_000),
        nested(r#"{"type":"TNV","value":"#, "}", 20_000),
        nested(r#"{"type":"VAR","value":{"id":{"obj":"VAR","name":"00"},"value":"#, "}}", 20_000),
        nested(r#"{"type":"ARI","value":{"obj":"VAR","name":"00","params":["#, "]}}", 20_000),
        nested("[", "]", 1_000_000),
    ] {
        assert_eq!(run("amp encode --kind tnv", json).bad_lines(), [1]);
    }
}

#[test]
fn the_tree_has_names_and_dates() {
    let text = |value: &str| json!({"type": "STR", "value": value});
    let group = json!({"time": 1_700_000_000, "messages": [
        {"msg": "report_set", "ack": true, "rx": ["ipn:1.1"], "reports": [
            {"template": {"obj": "RPTT", "nn": 805, "name": "00"}, "time": 1_700_000_061,
             "entries": [text("v1"), {"type": "UINT", "value": 7}, {"type": "TS", "value": 1_709_164_800}]},
            {"template": {"obj": "EDD", "nn": 802, "name": "00"}, "entries": [{"type": "TV", "value": 5}]}]},
        {"msg": "table_set", "rx": ["ipn:1.1"], "tables": [
            {"template": {"obj": "TBLT", "nn": 807, "name": "00"},
             "rows": [[text("aft"), {"type": "BYTESTR", "value": "01"}]]}]}]});
    let hex = run("amp encode", group.to_string()).ok();
    let expected = r#"group at 2023-11-14T22:13:20Z
  report_set to "ipn:1.1", ack
    report ari:/IANA:heater/RPTT.status at 2023-11-14T22:14:21Z
      version = "v1"
      duty_by_zone(2) = UINT.7
      [2] = 2024-02-29T00:00:00Z
    report ari:/IANA:heater/EDD.temperature
      temperature = +5s
  table_set to "ipn:1.1"
    table ari:/IANA:heater/TBLT.zones
      row 0
        zone name = "aft"
        state = h'01'
"#;
    for args in [
        "--adm tests/adms amp decode",
        "amp --adm tests/adms decode",
        "amp decode --adm tests/adms",
    ] {
        let shown = run(&format!("{args} --text"), &hex);
        assert_same_lines(&shown.out, expected);
        assert!(shown.err.ends_with("RPTT.status has 2 entries, but the report has 3\n"));
    }
    // The draft counts from 2000.
    let draft = run("amp decode --text --dialect draft-08", "821A2B45062543004161").ok();
    assert!(draft.starts_with("group at 2023-01-02T03:04:05Z\n"), "{draft}");
}

#[test]
fn a_wrong_kind_or_dialect_is_pointed_out() {
    assert!(run("amp decode 8718194100", "").err.contains("valid with --kind"));
    assert!(run("amp decode --kind ari 1318c8", "").err.contains("valid with --dialect draft-08"));
    assert_eq!(run("amp encode --text --kind group", "").status, 2);
}
