//! The tests that need something from outside the repository: a peer, or other projects' data.

#[path = "../support/cases.rs"]
mod cases;
#[path = "../support/command.rs"]
mod command;
mod field_cases;
mod harness;
mod legacy_adms;
mod models;
mod peers;
mod public_adms;

fn main() -> std::process::ExitCode {
    harness::run(&[
        field_cases::TESTS,
        legacy_adms::TESTS,
        models::TESTS,
        peers::TESTS,
        public_adms::TESTS,
    ])
}
