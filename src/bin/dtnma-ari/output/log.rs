//! Standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::ValueEnum;

use super::terminal;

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
static IS_PIPE_CLOSED: AtomicBool = AtomicBool::new(false);

pub fn set_level(level: Level) {
    LEVEL.get_or_init(|| level);
}

pub fn error(message: impl Display) {
    lines([format!("dtnma-ari: {message}").as_str()]);
}

pub fn warning(message: impl Display) {
    note(format_args!("warning: {message}"));
}

/// What is shown and hidden with the warnings, but is none.
pub fn note(message: impl Display) {
    if LEVEL.get() >= Some(&Level::Warning) {
        error(message);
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
    // There is nowhere left to report a failure.
    let written = io::stderr().write_all(text.as_bytes());
    if written.is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe) {
        IS_PIPE_CLOSED.store(true, Ordering::Relaxed);
    }
}

/// Whether a write has found that nobody reads standard error any more.
pub fn is_pipe_closed() -> bool {
    IS_PIPE_CLOSED.load(Ordering::Relaxed)
}
