//! The subcommands. Each is a module with its `Args` and a `run`, a variant of `Command`, and an
//! arm of the `run` here.

mod amp;
mod check;
mod eid;
mod explain;
mod filter;
mod generate;
mod list;
mod manuals;
mod message;
mod show;
pub mod transcode;

use std::ffi::OsString;

use clap::Subcommand;

use crate::adms::{self, Adms};
use crate::console::Console;
use crate::output::log;
use crate::stop::{Status, Stop};

#[derive(Subcommand)]
pub enum Command {
    /// Check calls against the ADMs, and print their actual parameters
    #[command(after_help = include_str!("help/check.txt"))]
    Check(check::Args),
    /// Print any value or message as a tree for people
    #[command(after_help = include_str!("help/show.txt"))]
    Show(show::Args),
    /// Print the objects of the ADMs, with their signatures
    #[command(after_help = include_str!("help/list.txt"))]
    List(list::Args),
    /// Write a C header with the constants of ADMs, and a function that fills a registry
    #[command(after_help = include_str!("help/generate.txt"))]
    Generate(generate::Args),
    /// Convert between current AMP messages and their sets
    #[command(after_help = include_str!("help/message.txt"))]
    Message(message::Args),
    /// Convert legacy AMP between hex and JSON or text
    #[command(after_help = include_str!("help/amp.txt"))]
    Amp(amp::Args),
    /// Convert EIDs and their patterns, say what kind they are, and match them
    #[command(after_help = include_str!("help/eid.txt"))]
    Eid(eid::Args),
    /// Print the ARIs that fit a pattern
    #[command(after_help = include_str!("help/match.txt"))]
    Match(filter::Args),
    /// Say what format hex is in, and annotate its bytes
    #[command(after_help = include_str!("help/explain.txt"))]
    Explain(explain::Args),
    /// Print the completions for a shell
    #[command(after_help = include_str!("help/manuals.txt"))]
    Completions(manuals::Completions),
    /// Write the man pages into a directory
    ManPages(manuals::ManPages),
}

/// Runs a subcommand, or else transcodes. `adms` are those that were given before the subcommand.
pub fn run(
    command: Option<Command>,
    adms: &adms::Args,
    transcode: transcode::Args,
    definition: fn() -> clap::Command,
    console: &mut Console,
) -> Result<Status, Stop> {
    let load = |more: &[&adms::Args]| Adms::load(&[&[adms], more].concat());
    match command {
        None => {
            warn_of_typo(&transcode.values, definition);
            transcode::run(&load(&[])?, transcode, console)?;
        }
        Some(Command::Check(args)) => check::run(&load(&[&args.adms])?, args, console)?,
        Some(Command::Show(args)) => show::run(&load(&[&args.adms])?, args, console)?,
        Some(Command::List(args)) => return list::run(&load(&[&args.adms])?, args, console),
        Some(Command::Generate(args)) => {
            generate::run(&Adms::load_after(&args.subjects, &[adms, &args.adms])?, args, console)?;
        }
        Some(Command::Message(args)) => message::run(&load(&args.adms())?, args, console)?,
        Some(Command::Completions(args)) => {
            manuals::write_completions(args, definition(), console)?
        }
        Some(Command::ManPages(args)) => manuals::write_man_pages(args, definition())?,
        Some(Command::Eid(args)) => return eid::run(args, console),
        Some(Command::Amp(args)) => amp::run(&load(&args.adms())?, args, console)?,
        Some(Command::Explain(args)) => explain::run(&load(&[&args.adms])?, args, console)?,
        Some(Command::Match(args)) => return filter::run(&load(&[&args.adms])?, args, console),
    }
    Ok(Status::Success)
}

/// A bare word is a valid ARI, so a mistyped subcommand would be converted.
fn warn_of_typo(values: &[OsString], definition: fn() -> clap::Command) {
    let is_word =
        |it: &&str| it.len() > 1 && it.bytes().all(|c| c.is_ascii_alphabetic() || c == b'-');
    let Some(word) = values.first().and_then(|first| first.to_str()).filter(is_word) else {
        return;
    };
    let is_near = |command: &&clap::Command| {
        let name = command.get_name();
        strsim::damerau_levenshtein(&word.to_ascii_lowercase(), name) <= name.len().div_ceil(5)
    };
    let mut meant = Vec::new();
    for command in definition().get_subcommands() {
        let name = command.get_name();
        meant.extend(is_near(&command).then(|| name.to_owned()));
        let below = command.get_subcommands().filter(is_near);
        meant.extend(below.map(|below| format!("{name} {}", below.get_name())));
    }
    if !meant.is_empty() {
        let meant = meant.join(" or ");
        log::warning(format_args!("{word} is taken as a value; the subcommand is {meant}"));
    }
}
