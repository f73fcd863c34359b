//! `eid` and `match`.
#![cfg(feature = "cli")]

#[path = "support/cases.rs"]
mod cases;
#[path = "support/command.rs"]
mod command;

use command::*;

#[test]
fn eids_convert_between_all_forms() {
    let rows = rows("ipn.tsv");
    for from in [0, 4, 5, 6] {
        for (form, to) in
            [("recommended", 4), ("two-element", 5), ("three-element", 6), ("text", 7)]
        {
            let found = run(&format!("eid -o {form}"), column(&rows, from)).ok();
            assert_same_lines(&found.to_lowercase(), &column(&rows, to));
        }
    }
    assert_eq!(run("eid -o recommended dtn:none", "").ok(), "820100\n");
}

#[test]
fn invalid_eids_are_refused() {
    let mut rows = rows("ipn-invalid.tsv");
    rows.retain(|row| !row[1].is_empty() && row[1].trim() == row[1]);
    let outcome = run("eid", column(&rows, 1));
    assert_eq!(outcome.bad_lines(), (1..=rows.len()).collect::<Vec<_>>());
    assert_eq!((outcome.status, outcome.out.as_str()), (1, ""));
}

#[test]
fn the_kind_of_an_eid_is_named() {
    for (eid, fact) in [
        ("ipn:0.0", "null endpoint"),
        ("dtn:none", "null endpoint"),
        ("ipn:!.7", "endpoint of the LocalNode"),
        ("ipn:16383.1", "endpoint of a Private Use node"),
        ("ipn:16384.0", "administrative endpoint of a globally unique node"),
        ("ipn:977000.1.1", "977000, for examples"),
        ("ipn:977000.1.1", "BPv6 takes only"),
        ("ipn:16384.128", "128, assigned by standards action"),
    ] {
        assert!(run("eid", eid).ok().contains(fact), "{eid}");
    }
}

#[test]
fn pattern_vectors_give_the_status_of_grep() {
    for row in rows("patterns-02.tsv") {
        let outcome = feed(&mut program(PROGRAM, &["match", &row[0]]), &row[1]);
        let expected =
            if row[2] == "match" { (0, format!("{}\n", row[1])) } else { (1, String::new()) };
        assert_eq!((outcome.status, outcome.out), expected, "{row:?}");
    }
}

#[test]
fn matching_inverts_counts_and_reports_errors() {
    let input = "ari:/UINT/0x4\nari:/INT/4\n82 05 05\n";
    assert_eq!(run("match ari:/UINT/*", input).ok(), "ari:/UINT/0x4\n82 05 05\n");
    assert_eq!(run("match -v ari:/UINT/*", input).ok(), "ari:/INT/4\n");
    assert_eq!(run("match -c ari:/UINT/*", input).ok(), "2\n");
    assert_eq!(run("match -q ari:/UINT/*", input).ok(), "");
    assert_eq!(run("match ari:/UINT/*", b"\x82\x05\x04\x01").ok(), "ari:/UINT/4\n");
    let none = run("match -c ari:/BOOL/*", input);
    assert_eq!((none.status, none.out.as_str()), (1, "0\n"));
    let bad_line = run("match ari:/UINT/*", "ari:/\nari:/UINT/4");
    assert_eq!((bad_line.status, bad_line.out.as_str()), (2, "ari:/UINT/4\n"));
    assert_eq!(run("match -q ari:/UINT/*", "ari:/\nari:/UINT/4").status, 0);
    let bad_pattern = run("match ari://a*/*/*", input);
    assert!(bad_pattern.status == 2 && bad_pattern.err.contains("pattern: "), "{bad_pattern:?}");
}

#[test]
fn with_adms_names_and_numbers_match_each_other() {
    for pattern in ["ari://acme/pump/EDD/flow", "ari://900/3/*/7", "ari://acme/3/EDD/flow"] {
        let input = "84190384032307\nari://acme/pump/EDD/flow\nari://900/pump/EDD/8\n";
        assert_eq!(run(&format!("match -c {pattern} --adm tests/adms"), input).ok(), "2\n");
    }
    let legacy = "ari:/IANA:heater/EDD.temperature\n821903224100\nari:/IANA:heater/CTRL.reset";
    assert_eq!(
        run("match -c ari://heater/EDD/* --dialect ion --adm tests/adms", legacy).ok(),
        "2\n"
    );
}

#[test]
fn a_legacy_line_with_control_characters_keeps_its_value() {
    let selected = |line| run("match -v ari://1/*/* --dialect ion", line).ok();
    // A literal STR is 23, and then the CBOR of its text.
    for (line, hex) in [("\"a\tb\"", "2363610962\n"), ("\"a\u{1b}b\"", "2363611B62\n")] {
        assert_eq!(run("amp encode --text", selected(line)).ok(), hex);
    }
    assert_eq!(selected("23\t61\u{b}61"), "23 61 61\n");
}

fn eid(args: &[&str]) -> Outcome {
    feed(program(PROGRAM, &["eid"]).args(args), "")
}

#[test]
fn the_recorded_runs_with_eids_hold() {
    cases::check("field-cases.jsonl", "eids", None);
}

#[test]
fn dtn_eids_convert_and_are_described() {
    let cbor = "82016D2F2F72656C61792F696E626F78";
    assert_eq!(eid(&["-o", "text", cbor, "DTN://a/"]).ok(), "dtn://relay/inbox\ndtn://a/\n");
    assert_eq!(run("eid -o text", bytes_of(cbor)).ok(), "dtn://relay/inbox\n");
    for (given, fact) in [
        ("dtn://relay/", " administrative endpoint"),
        ("dtn://relay/inbox", " singleton endpoint"),
        ("dtn://relay/~all", " non-singleton endpoint"),
        ("dtn://relay/a/b", "node           relay\n  demux          a/b\n"),
    ] {
        assert!(eid(&[given]).ok().contains(fact), "{given}");
    }
    for (args, cause) in [
        (&["dtn://relay"][..], "needs a slash"),
        (&["-o", "two-element", "dtn://relay/"], "only an ipn EID"),
        (&["lunar:base"], "not of the ipn scheme"),
        (&["8203820102"], "not of the ipn scheme"),
    ] {
        let outcome = eid(args);
        assert!(outcome.status == 1 && outcome.err.contains(cause), "{outcome:?}");
    }
}

#[test]
fn other_subcommands_know_a_dtn_eid() {
    let cbor = "82016D2F2F72656C61792F696E626F78";
    let explained = run("explain", cbor).ok();
    assert!(explained.starts_with("valid as EID\n  dtn://relay/inbox, singleton"), "{explained}");
    for (given, is_eid) in
        [(cbor, true), ("dtn://relay/inbox", true), ("lunar:base", false), ("8203820102", false)]
    {
        let outcome = run("", given);
        assert_eq!(outcome.err.contains("an EID"), is_eid, "{outcome:?}");
    }
    assert_eq!(run("explain", "8203820102").status, 1);
}

#[test]
fn eid_pattern_vectors_convert_and_match() {
    let (invalid, valid): (Vec<_>, _) =
        rows("eid-patterns.tsv").into_iter().partition(|row| row[3] == "invalid");
    let hex = column(&valid, 1).to_uppercase();
    assert_same_lines(&run("eid pattern --strict", column(&valid, 0)).ok(), &hex);
    let texts = run("eid pattern --strict", column(&valid, 1)).ok();
    assert_same_lines(&run("eid pattern --strict", texts).ok(), &hex);
    for row in &valid {
        let expected =
            if row[3] == "match" { (0, format!("{}\n", row[2])) } else { (1, String::new()) };
        for pattern in &row[..2] {
            let outcome = eid(&["match", pattern, &row[2]]);
            assert_eq!((outcome.status, outcome.out), expected, "{row:?}");
        }
    }
    for row in invalid {
        let outcome = eid(&["pattern", "--strict", &row[usize::from(row[0] == "-")]]);
        assert_eq!((outcome.status, outcome.out.as_str()), (1, ""), "{row:?}");
    }
}

#[test]
fn eid_patterns_come_in_any_spelling() {
    assert_eq!(eid(&["pattern", "", "80", "h'f5'", "0x8182f602"]).ok(), "80\n\n*:**\nipn:**\n");
    assert_eq!(eid(&["pattern", "-o", "cborhex", "9f83f6026369706eff"]).ok(), "8182F602\n");
    assert_eq!(run("eid pattern", b"\xf5\x81\x82\xf6\x01").ok(), "*:**\ndtn:**\n");
    assert_eq!(eid(&["pattern", "-o", "text", "ipn:2.*"]).ok(), "ipn:0.2.*\n");
    assert_eq!(eid(&["pattern", "--strict", "ipn:2.*"]).status, 1);
    assert_eq!(eid(&["-o", "text", "pattern", "f5"]).status, 2);
}

#[test]
fn eid_match_prints_eids_as_they_came_and_gives_the_status_of_grep() {
    let input = "ipn:0.2.7\n8202820307\n8202820207\nLunar:base\n8203820102\n";
    let selected = run("eid match ipn:0.2.*|lunar:**", input).ok();
    assert_eq!(selected, "ipn:0.2.7\n8202820207\nLunar:base\n");
    assert_eq!(run("eid match *:**", b"\x82\x01\x00\x82\x03\x00").ok(), "dtn:none\n820300\n");
    assert_eq!(eid(&["match", "", "ipn:2.7"]).status, 1);
    let bad_eid = eid(&["match", "ipn:**", "ipn:2", "ipn:2.7"]);
    assert_eq!((bad_eid.status, bad_eid.out.as_str()), (2, "ipn:2.7\n"));
    let bad_pattern = eid(&["match", "--strict", "ipn:2.*", "ipn:2.7"]);
    assert!(bad_pattern.status == 2 && bad_pattern.err.contains("pattern: "), "{bad_pattern:?}");
}
