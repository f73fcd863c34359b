//! `man-pages` and `completions`, which are made from the definitions of the arguments.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::console::Console;
use crate::stop::Stop;

#[derive(clap::Args)]
pub struct ManPages {
    /// Where the pages go; it is made if need be
    directory: PathBuf,
}

#[derive(clap::Args)]
pub struct Completions {
    /// The shell that is to read them
    shell: Shell,
}

pub fn write_man_pages(args: ManPages, definition: Command) -> Result<(), Stop> {
    let directory = &args.directory;
    fs::create_dir_all(directory)
        .map_err(|error| Stop::io("create", directory.display(), &error))?;
    let mut definition = definition.disable_help_subcommand(true);
    definition.build();
    write_pages(&definition, directory)
}

fn write_pages(command: &Command, directory: &Path) -> Result<(), Stop> {
    let source = concat!(env!("CARGO_PKG_NAME"), " ", env!("CARGO_PKG_VERSION"));
    let written = Man::new(command.clone()).source(source).generate_to(directory);
    written.map_err(|error| Stop::io("write to", directory.display(), &error))?;
    command.get_subcommands().try_for_each(|subcommand| write_pages(subcommand, directory))
}

pub fn write_completions(
    args: Completions,
    mut definition: Command,
    console: &Console,
) -> Result<(), Stop> {
    let (name, mut script) = (definition.get_name().to_owned(), Vec::new());
    clap_complete::generate(args.shell, &mut definition, name, &mut script);
    let mut output = console.output()?;
    output.pending.raw(&script);
    output.flush()
}
