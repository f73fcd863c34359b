//! The source and the destination.

mod file_id;

use std::io;
use std::path::{Path, PathBuf};

use file_id::FileId;

/// Puts the options that all subcommands share after their own.
pub const LAST: usize = 100;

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
    /// Head each value of a log or a bundle with a # line: its sender, receiver and time
    #[arg(long, global = true, display_order = LAST)]
    pub origin: bool,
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
