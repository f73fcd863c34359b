//! The command line. Each subcommand declares its own options.

use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{ArgAction, CommandFactory, FromArgMatches, Parser};

use crate::adms;
use crate::commands::{Command, transcode};
use crate::input::Spelling;
use crate::output::log;
use crate::streams::{LAST, Streams};

/// Converts DTNMA ARIs between text and CBOR, and reads and makes AMP messages and EIDs
#[derive(Parser)]
#[command(name = "dtnma-ari", bin_name = "dtnma-ari", version, disable_version_flag = true)]
#[command(args_override_self = true, after_help = include_str!("commands/help/transcode.txt"))]
#[command(
    override_usage = "dtnma-ari [OPTIONS] [ARI]...\n       dtnma-ari <COMMAND> [OPTIONS] ..."
)]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub streams: Streams,
    #[command(flatten)]
    pub spelling: Spelling,
    /// What standard error shows beside errors
    #[arg(short, long, global = true, display_order = LAST, value_name = "LEVEL")]
    #[arg(default_value = "warning", ignore_case = true)]
    pub log_level: log::Level,
    /// Print the version
    #[arg(short = 'v', short_alias = 'V', long, action = ArgAction::Version, display_order = LAST)]
    version: (),
    #[command(flatten)]
    pub adms: adms::Args,
    #[command(flatten)]
    pub transcode: transcode::Args,
}

impl CommandLine {
    /// Reads the arguments. Before a subcommand, an option of transcoding would have no effect.
    pub fn read() -> Result<Self, clap::Error> {
        let mut command = Self::command();
        let matches = command.try_get_matches_from_mut(std::env::args_os())?;
        let for_adms = <adms::Args as clap::Args>::augment_args(clap::Command::new(""));
        let misplaced = command.get_arguments().find(|arg| {
            !(arg.is_global_set() || for_adms.get_arguments().any(|it| it.get_id() == arg.get_id()))
                && matches.ids().any(|id| id == arg.get_id())
                && matches.value_source(arg.get_id().as_str()) == Some(ValueSource::CommandLine)
        });
        if let (Some(arg), Some(subcommand)) = (misplaced, matches.subcommand_name()) {
            let message = format!("'{arg}' cannot come before '{subcommand}'");
            return Err(command.error(ErrorKind::ArgumentConflict, message));
        }
        Self::from_arg_matches(&matches)
    }
}
