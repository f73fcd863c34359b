//! The command on what the field has: other projects' ADMs, and the traffic of their programs.

use std::fs;
use std::path::Path;

use crate::cases;
use crate::command::*;
use crate::harness::{PUBLIC_DATA, Test, test};

pub const TESTS: &[Test] = &[
    test!(what_peers_send_is_read, PUBLIC_DATA),
    test!(adms_from_the_field_are_read, PUBLIC_DATA),
    test!(the_messages_of_refda_get_names_and_are_written_back, PUBLIC_DATA),
];

fn what_peers_send_is_read(public: &Path) {
    cases::check("field-cases.jsonl", "peers", Some(public));
}

fn adms_from_the_field_are_read(public: &Path) {
    cases::check("field-cases.jsonl", "adms", Some(public));
}

fn the_messages_of_refda_get_names_and_are_written_back(public: &Path) {
    let traffic = fs::read_to_string(public.join("refda-traffic.tsv")).unwrap();
    let messages: Vec<_> = traffic.lines().filter(|line| !line.starts_with('#')).collect();
    let sets = run("message decode", &traffic).ok();
    // Each of these messages has one set.
    assert_same_lines(&run("message encode", sets).ok(), &messages.join("\n").to_uppercase());

    let mut naming = program(PROGRAM, &["message", "decode", "--adm"]);
    let named = feed(naming.arg(public.join("adms-yang")), &traffic);
    // Two of the models have the number 4, and objects of the same numbers.
    assert!(named.status == 0 && named.err.lines().all(|it| it.contains("model 4 is ambiguous")));
    let named = named.out;
    assert_eq!(named.lines().count(), messages.len());
    assert!(
        named.contains("s=//ietf/dtnma-agent/CTRL/inspect(") && !named.contains("s=//1/1/CTRL/5(")
    );
}
