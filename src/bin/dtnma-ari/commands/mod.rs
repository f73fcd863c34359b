//! The subcommands. Each is a module with its `Args` and a `run`, a variant of `Command`, and an
//! arm of the `run` here.

mod amp;
mod eid;
mod explain;
mod filter;
pub mod transcode;

use clap::Subcommand;

use crate::adms::{self, Adms};
use crate::console::Console;
use crate::stop::{Status, Stop};

#[derive(Subcommand)]
pub enum Command {
    /// Convert legacy AMP between hex and JSON or text
    #[command(after_help = include_str!("help/amp.txt"))]
    Amp(amp::Args),
    /// Convert ipn EIDs, and say what kind they are
    #[command(after_help = include_str!("help/eid.txt"))]
    Eid(eid::Args),
    /// Print the ARIs that fit a pattern
    #[command(after_help = include_str!("help/match.txt"))]
    Match(filter::Args),
    /// Say what format hex is in, and annotate its bytes
    #[command(after_help = include_str!("help/explain.txt"))]
    Explain(explain::Args),
}

/// Runs a subcommand, or else transcodes. `adms` are those that were given before the subcommand.
pub fn run(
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
        Some(Command::Match(args)) => return filter::run(&load(&[&args.adms])?, args, console),
    }
    Ok(Status::Success)
}
