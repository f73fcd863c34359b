//! How the command ends.

use std::fmt::Display;
use std::io;

/// The exit statuses, which for `match` are grep's.
#[derive(Clone, Copy)]
pub enum Status {
    Success = 0,
    /// A value was bad, or nothing matched.
    Negative = 1,
    /// The command could not do its work, or `match` met a bad value.
    Trouble = 2,
}

/// Why the command ends before its input does.
pub enum Stop {
    /// Nobody reads the output any more, which is no error.
    ClosedPipe,
    Failure(String),
    /// A failure that standard error already shows.
    Reported,
}

impl Stop {
    pub fn failure(cause: impl Display) -> Self {
        Self::Failure(cause.to_string())
    }

    pub fn io(verb: &str, file: impl Display, error: &io::Error) -> Self {
        Self::Failure(format!("cannot {verb} {file}: {error}"))
    }
}
