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
    let manual = Man::new(command.clone().after_help(None)).source(source);
    let (path, mut page) = (directory.join(manual.get_filename()), Vec::new());
    let examples = command.get_after_help().map(|text| examples(&text.to_string()));
    let written = manual.render(&mut page).and_then(|()| {
        page.extend(examples.unwrap_or_default().as_bytes());
        fs::write(&path, page)
    });
    written.map_err(|error| Stop::io("write", path.display(), &error))?;
    command.get_subcommands().try_for_each(|subcommand| write_pages(subcommand, directory))
}

/// The end of a help as a section of its own, in which the indented lines are not filled.
fn examples(help: &str) -> String {
    let line = |line: &str| {
        let line = line.replace('\\', "\\e").replace('\'', "\\(aq").replace('-', "\\-");
        format!("{}\n\\&{line}\n", if line.starts_with(' ') { ".nf" } else { ".fi" })
    };
    ".SH EXAMPLES\n".to_owned() + &help.lines().skip(1).map(line).collect::<String>()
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
