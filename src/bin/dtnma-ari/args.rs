//! The command line. Each subcommand declares its own options.

use std::io;
use std::path::{Path, PathBuf};

use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{ArgAction, CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::file_id::{self, FileId};
use crate::{adms, amp, eid, explain, filter, log, transcode};

/// Converts DTNMA ARIs between text and CBOR, and reads and makes AMP messages and EIDs
#[derive(Parser)]
#[command(name = "dtnma-ari", bin_name = "dtnma-ari", version, disable_version_flag = true)]
#[command(args_override_self = true, after_help = include_str!("help/transcode.txt"))]
#[command(
    override_usage = "dtnma-ari [OPTIONS] [ARI]...\n       dtnma-ari <COMMAND> [OPTIONS] ..."
)]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub streams: Streams,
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

/// Puts the options that all subcommands share after their own.
const LAST: usize = 100;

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

#[derive(clap::Args)]
pub struct Streams {
    /// The file to read, or - for standard input
    #[arg(short, long, visible_alias = "input", global = true, display_order = LAST)]
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true)]
    pub source: PathBuf,
    /// The file to write, or - for standard output
    #[arg(short, long, visible_alias = "output", global = true, display_order = LAST)]
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true)]
    pub dest: PathBuf,
}

impl Streams {
    /// Whether writing would empty the source, or feed it without end.
    pub fn are_one_file(&self) -> bool {
        let source = if is_standard_stream(&self.source) {
            file_id::of_stream(io::stdin())
        } else {
            file_id::of_path(&self.source)
        };
        source.is_some_and(|source| source.is_regular && Some(source) == self.dest_id())
    }

    /// Whether results and errors have one reader, as after `2>&1`.
    pub fn is_dest_standard_error(&self) -> bool {
        self.dest_id().is_some_and(|dest| Some(dest) == file_id::of_stream(io::stderr()))
    }

    fn dest_id(&self) -> Option<FileId> {
        if is_standard_stream(&self.dest) {
            file_id::of_stream(io::stdout())
        } else {
            file_id::of_path(&self.dest)
        }
    }
}

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

impl CommandLine {
    /// Reads the arguments. Before a subcommand, an option of transcoding would have no effect.
    pub fn read() -> Result<Self, clap::Error> {
        let mut command = Self::command();
        let matches = command.try_get_matches_from_mut(std::env::args_os())?;
        let misplaced = command.get_arguments().find(|arg| {
            !(arg.is_global_set() || arg.get_long() == Some("adm"))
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
