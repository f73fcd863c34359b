//! The tests that need something from outside the repository: a peer, or other projects' data.

#[path = "../support/cases.rs"]
mod cases;
mod check_show;
#[path = "../support/command.rs"]
mod command;
mod field_cases;
mod harness;
mod legacy_adms;
mod models;
mod peers;
mod public_adms;
#[path = "../support/typing.rs"]
mod typing;

fn main() -> std::process::ExitCode {
    harness::run(&[
        field_cases::TESTS,
        check_show::TESTS,
        legacy_adms::TESTS,
        models::TESTS,
        peers::TESTS,
        public_adms::TESTS,
    ])
}
