//! The command on what the field has: other projects' ADMs, and the traffic of their programs.

use std::fs;
use std::path::Path;

use crate::cases;
use crate::command::*;
use crate::harness::{PUBLIC_DATA, Test, test};

pub const TESTS: &[Test] = &[
    test!(what_peers_send_is_read, PUBLIC_DATA),
    test!(adms_from_the_field_are_read, PUBLIC_DATA),
    test!(the_hints_of_the_base_models_are_followed, PUBLIC_DATA),
    test!(models_mean_what_they_say, PUBLIC_DATA),
    test!(a_capture_of_a_stock_ion_gives_its_groups, PUBLIC_DATA),
    test!(what_stock_peers_lose_or_send_is_told, PUBLIC_DATA),
    test!(the_messages_of_refda_get_names_and_are_written_back, PUBLIC_DATA),
];

fn what_peers_send_is_read(public: &Path) {
    cases::check("field-cases.jsonl", "peers", Some(public));
}

fn adms_from_the_field_are_read(public: &Path) {
    cases::check("field-cases.jsonl", "adms", Some(public));
}

fn the_hints_of_the_base_models_are_followed(public: &Path) {
    cases::check("field-cases.jsonl", "eids", Some(public));

    let mut show = program(PROGRAM, &["show", "--adm"]);
    let call = "//ietf/bp-base/OPER/match-eid-pattern(/CBOR/h'8282F601820283000304')";
    let shown = feed(show.arg(public.join("adms-yang")), call);
    assert!(shown.out.contains("pattern = dtn:**|ipn:0.3.4"), "{shown:?}");
}

fn models_mean_what_they_say(public: &Path) {
    cases::check("field-cases.jsonl", "models", Some(public));
}

/// Wireshark shows six bundles between these endpoints.
fn a_capture_of_a_stock_ion_gives_its_groups(public: &Path) {
    let outcome = run("show", fs::read(public.join("ion-udp.pcap")).unwrap());
    assert_eq!(outcome.status, 0);
    assert_eq!(outcome.err, "dtnma-ari: 6 values read, 0 packets skipped\n");
    let senders = outcome.out.lines().filter_map(|line| line.strip_prefix("# from ipn:1."));
    assert_eq!(senders.map(|rest| &rest[..1]).collect::<String>(), "656556");
    assert_eq!(outcome.out.lines().filter(|&line| line == "group").count(), 6);
}

fn what_stock_peers_lose_or_send_is_told(public: &Path) {
    cases::check("field-cases.jsonl", "stock", Some(public));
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
