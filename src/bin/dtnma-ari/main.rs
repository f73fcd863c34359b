//! The `dtnma-ari` command, a thin layer over the library. docs/command.md is its manual.
//!
//! Each module uses only those that come after it:
//!
//! - `command_line` reads the arguments, and `commands` has one module for each subcommand.
//! - `console` runs the loop from input to output.
//! - `aris`, `doubts`, `advice`, `heading`, `legacy`, `eids` and `adms` hold what several
//!   subcommands know of formats.
//! - `input` turns whatever it is given into records, and `output` sends the answers.
//! - `hex`, `fault`, `streams` and `stop` serve all of them.

mod adms;
mod advice;
mod aris;
mod command_line;
mod commands;
mod console;
mod doubts;
mod eids;
mod fault;
mod heading;
mod hex;
mod input;
mod legacy;
mod output;
mod stop;
mod streams;

use std::path::Path;
use std::process::ExitCode;

use clap::CommandFactory;

use command_line::CommandLine;
use commands::Command;
use console::Console;
use output::{Output, log};
use stop::{Status, Stop};

fn main() -> ExitCode {
    let status = match CommandLine::read() {
        Ok(command_line) => run(command_line),
        Err(usage) => show_usage(&usage).unwrap_or_else(report),
    };
    ExitCode::from(status as u8)
}

fn report(stop: Stop) -> Status {
    match stop {
        Stop::ClosedPipe => return Status::Success,
        Stop::Failure(cause) => log::error(cause),
        Stop::Reported => {}
    }
    Status::Trouble
}

/// Shows the help, the version, or what is wrong with the arguments.
fn show_usage(usage: &clap::Error) -> Result<Status, Stop> {
    let text = usage.render().to_string();
    if usage.use_stderr() {
        log::lines(text.lines());
        return Ok(Status::Trouble);
    }
    let mut output = Output::open(Path::new("-"))?;
    output.pending.raw(text.as_bytes());
    output.flush().map(|()| Status::Success)
}

fn run(
    CommandLine { command, streams, spelling, log_level, adms, transcode, .. }: CommandLine,
) -> Status {
    log::set_level(log_level);
    let matching = if let Some(Command::Match(args)) = &command { Some(args) } else { None };
    let (is_match, is_quiet) = (matching.is_some(), matching.is_some_and(|args| args.quiet));
    let mut console = Console::new(streams, spelling);
    match commands::run(command, &adms, transcode, CommandLine::command, &mut console)
        .unwrap_or_else(report)
    {
        // As with grep, a match is all that counts for `--quiet`.
        Status::Success if is_quiet => Status::Success,
        _ if console.has_faults() && is_match => Status::Trouble,
        Status::Success if console.has_faults() => Status::Negative,
        status => status,
    }
}
