//! The tests that need something from outside the repository: a peer, or other projects' data.

#[path = "../support/command.rs"]
mod command;
mod harness;
mod legacy_adms;
mod models;
mod peers;
mod public_adms;

fn main() -> std::process::ExitCode {
    harness::run(&[legacy_adms::TESTS, models::TESTS, peers::TESTS, public_adms::TESTS])
}
