//! The recorded runs of the command. Those that need other projects' ADMs are in `external`.
#![cfg(feature = "cli")]

#[path = "support/cases.rs"]
mod cases;
#[path = "support/command.rs"]
mod command;

#[test]
fn what_peers_send_is_read() {
    cases::check("field-cases.jsonl", "peers", None);
}

#[test]
fn adms_from_the_field_are_read() {
    cases::check("field-cases.jsonl", "adms", None);
}

#[test]
fn what_operators_have_in_hand_is_read() {
    cases::check("field-cases.jsonl", "input", None);
}

#[test]
fn what_stock_peers_lose_or_send_is_told() {
    cases::check("field-cases.jsonl", "stock", None);
}

#[test]
fn no_value_of_an_operator_is_invented_or_dropped() {
    cases::check("field-cases.jsonl", "operators", None);
}

#[test]
fn models_mean_what_they_say() {
    cases::check("field-cases.jsonl", "models", None);
}

/// The outputs are those of that release's own command.
#[test]
fn command_lines_of_release_0_1_give_the_same_output() {
    cases::check("command-0.1.jsonl", "0.1", None);
}
