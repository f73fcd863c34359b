//! Standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::OnceLock;

use clap::ValueEnum;

use crate::terminal;

/// The levels of `cace_ari` and `ace_ari`. Errors are shown at all of them.
#[derive(Clone, Copy, PartialEq, PartialOrd, ValueEnum)]
pub enum Level {
    #[value(alias = "critical")]
    Crit,
    Error,
    Warning,
    Info,
    Debug,
}

static LEVEL: OnceLock<Level> = OnceLock::new();

pub fn set_level(level: Level) {
    LEVEL.get_or_init(|| level);
}

pub fn error(message: impl Display) {
    lines([format!("dtnma-ari: {message}").as_str()]);
}

pub fn warning(message: impl Display) {
    if LEVEL.get() >= Some(&Level::Warning) {
        error(format_args!("warning: {message}"));
    }
}

pub fn info(message: impl Display) {
    if LEVEL.get() >= Some(&Level::Info) {
        error(message);
    }
}

/// Writes lines, which may quote the input.
pub fn lines<'a>(lines: impl IntoIterator<Item = &'a str>) {
    let text: String = lines.into_iter().map(|line| terminal::inert(line) + "\n").collect();
    // There is nowhere left to report this failure.
    let _ = io::stderr().write_all(text.as_bytes());
}
