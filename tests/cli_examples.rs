//! The examples in `--help` print what they show. tests/manual does the same for the manual.
//!
//! A `$ ` line that starts with `dtnma-ari` or pipes into it is run by `sh` in the project root. The
//! lines up to the next are its output and its standard error. A command goes on after a final `\`
//! or `|`.
#![cfg(unix)]
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use std::env;
use std::path::Path;

use command::*;

/// Runs the commands of a block, and says how many there were.
fn check_block(source: &str, block: &[&str]) -> usize {
    let path = env::var("PATH").unwrap_or_default();
    let path = format!("{}:{path}", Path::new(PROGRAM).parent().unwrap().display());
    let mut count = 0;
    for example in block.chunk_by(|_, next| !next.starts_with("$ ")) {
        let end = example.iter().position(|line| !line.ends_with(['\\', '|'])).unwrap();
        let (script, expected) = (example[..=end].join("\n"), example[end + 1..].join("\n"));
        let Some(script) = script.strip_prefix("$ ") else { continue };
        if script.split('|').any(|stage| stage.trim_start().starts_with("dtnma-ari")) {
            let mut shell = program("sh", &["-c", &format!("exec 2>&1\n{script}")]);
            let found = feed(shell.env("PATH", &path), "").out;
            assert_eq!(found.trim_end(), expected.trim_end(), "{source}: {script}");
            count += 1;
        }
    }
    count
}

#[test]
fn the_examples_of_every_help_hold() {
    for subcommand in [
        "",
        "amp",
        "amp decode",
        "amp encode",
        "message",
        "completions",
        "eid",
        "eid pattern",
        "eid match",
        "match",
        "explain",
        "check",
        "show",
        "generate",
    ] {
        let help = run(&format!("{subcommand} --help"), "").ok();
        let lines = help.lines().skip_while(|&line| line != "Examples:").skip(1);
        let block: Vec<_> = lines.map_while(|line| line.strip_prefix("  ")).collect();
        assert!(check_block(subcommand, &block) > 0, "{subcommand}");
    }
}
