//! Where results go. They gather in memory, and are sent before any wait for input.

mod answer;
pub mod log;
mod scratch;
pub mod terminal;

use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use crate::stop::Stop;
use crate::streams::is_standard_stream;
pub use answer::Answer;
pub use scratch::Scratch;

/// How much gathers before it is sent anyway.
const BATCH: usize = 64 << 10;

pub struct Output {
    destination: Box<dyn Write>,
    name: String,
    pub is_terminal: bool,
    /// Whether a line may say where each value came from.
    pub has_headings: bool,
    pub pending: Answer,
}

impl Output {
    pub fn open(path: &Path) -> Result<Self, Stop> {
        if is_standard_stream(path) {
            return Ok(Self::to(io::stdout().lock(), "standard output"));
        }
        let file =
            File::create(path).map_err(|error| Stop::io("create", path.display(), &error))?;
        Ok(Self::to(file, path.display()))
    }

    fn to(destination: impl Write + IsTerminal + 'static, name: impl Display) -> Self {
        let (is_terminal, name) = (destination.is_terminal(), name.to_string());
        Self {
            destination: Box::new(destination),
            name,
            is_terminal,
            has_headings: false,
            pending: Answer::default(),
        }
    }

    pub fn flush(&mut self) -> Result<(), Stop> {
        let sent =
            self.destination.write_all(&self.pending.bytes).and_then(|()| self.destination.flush());
        self.pending.bytes.clear();
        sent.map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Stop::ClosedPipe,
            _ => Stop::io("write", &self.name, &error),
        })
    }

    pub fn flush_if_full(&mut self) -> Result<(), Stop> {
        if self.pending.bytes.len() < BATCH { Ok(()) } else { self.flush() }
    }
}

/// `1 item`, `2 items`.
pub fn counted(count: impl TryInto<u8> + Display + Copy, noun: &str) -> String {
    format!("{count} {noun}{}", if count.try_into().is_ok_and(|it| it == 1) { "" } else { "s" })
}
