//! `eid`: endpoint identifiers, and patterns of them.

mod convert;
mod patterns;

use clap::Subcommand;

use crate::console::Console;
use crate::stop::{Status, Stop};

#[derive(clap::Args)]
#[group(id = "eid")]
pub struct Args {
    #[command(subcommand)]
    action: Option<Action>,
    #[command(flatten)]
    convert: convert::Args,
}

#[derive(Subcommand)]
enum Action {
    /// Convert EID patterns between text and CBOR, in their canonical form
    #[command(after_help = include_str!("../help/eid-pattern.txt"))]
    Pattern(patterns::Convert),
    /// Print the EIDs that match a pattern
    #[command(after_help = include_str!("../help/eid-match.txt"))]
    Match(patterns::Match),
}

pub fn run(args: Args, console: &mut Console) -> Result<Status, Stop> {
    match args.action {
        None => convert::run(args.convert, console)?,
        Some(_) if args.convert.outform.is_some() => {
            return Err(Stop::failure("--outform cannot come before pattern or match"));
        }
        Some(Action::Pattern(args)) => patterns::convert(args, console)?,
        Some(Action::Match(args)) => return patterns::select(args, console),
    }
    Ok(Status::Success)
}
