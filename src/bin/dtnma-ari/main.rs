//! The `dtnma-ari` command, a thin layer over the library. docs/command.md is its manual.

mod adms;
mod amp;
mod args;
mod console;
mod eid;
mod explain;
mod fault;
mod file_id;
mod filter;
mod hex;
mod input;
mod log;
mod output;
mod reading;
mod style;
mod terminal;
mod transcode;

use std::fmt::Display;
use std::io;
use std::path::Path;
use std::process::ExitCode;

use adms::Adms;
use args::{Command, CommandLine};
use console::Console;
use output::Output;

/// The exit statuses, which for `match` are grep's.
#[derive(Clone, Copy)]
enum Status {
    Success = 0,
    /// A line was bad, or nothing matched.
    Negative = 1,
    /// The command could not do its work, or `match` met a bad line.
    Trouble = 2,
}

/// Why the command ends before its input does.
enum Stop {
    /// Nobody reads the output any more, which is no error.
    ClosedPipe,
    Failure(String),
    /// A failure that standard error already shows.
    Reported,
}

impl Stop {
    fn failure(cause: impl Display) -> Self {
        Self::Failure(cause.to_string())
    }

    fn io(verb: &str, file: impl Display, error: &io::Error) -> Self {
        Self::Failure(format!("cannot {verb} {file}: {error}"))
    }

    fn report(self) -> Status {
        match self {
            Self::ClosedPipe => return Status::Success,
            Self::Failure(cause) => log::error(cause),
            Self::Reported => {}
        }
        Status::Trouble
    }
}

fn main() -> ExitCode {
    let status = match CommandLine::read() {
        Ok(command_line) => run(command_line),
        Err(usage) => show_usage(&usage).unwrap_or_else(Stop::report),
    };
    ExitCode::from(status as u8)
}

/// Shows the help, the version, or what is wrong with the arguments.
fn show_usage(usage: &clap::Error) -> Result<Status, Stop> {
    let text = usage.render().to_string();
    if usage.use_stderr() {
        log::lines(text.lines());
        return Ok(Status::Trouble);
    }
    let mut output = Output::open(Path::new("-"))?;
    output.pending.extend(text.as_bytes());
    output.flush().map(|()| Status::Success)
}

fn run(CommandLine { command, streams, log_level, adms, transcode, .. }: CommandLine) -> Status {
    log::set_level(log_level);
    let matching = if let Some(Command::Match(args)) = &command { Some(args) } else { None };
    let (is_match, is_quiet) = (matching.is_some(), matching.is_some_and(|args| args.quiet));
    let mut console = Console::new(streams);
    match dispatch(command, &adms, transcode, &mut console).unwrap_or_else(Stop::report) {
        // As with grep, a match is all that counts for `--quiet`.
        Status::Success if is_quiet => Status::Success,
        _ if console.has_faults() && is_match => Status::Trouble,
        Status::Success if console.has_faults() => Status::Negative,
        status => status,
    }
}

fn dispatch(
    command: Option<Command>,
    adms: &adms::Args,
    transcode: transcode::Args,
    console: &mut Console,
) -> Result<Status, Stop> {
    let load = |more: &[&adms::Args]| Adms::load(&[&[adms], more].concat());
    match command {
        None => transcode::run(&load(&[])?, transcode, console)?,
        Some(Command::Eid(args)) => eid::run(args, console)?,
        Some(Command::Amp(args)) => amp::run(&load(&args.adms())?, args, console)?,
        Some(Command::Explain(args)) => explain::run(&load(&[&args.adms])?, args, console)?,
        Some(Command::Match(args)) => {
            if !filter::run(&load(&[&args.adms])?, args, console)? {
                return Ok(Status::Negative);
            }
        }
    }
    Ok(Status::Success)
}
