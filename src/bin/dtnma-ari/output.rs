//! Where results go. They gather in memory, and are sent before any wait for input.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use dtnma_ari::Sink;

use crate::args::is_standard_stream;
use crate::{Stop, terminal};

/// How much gathers before it is sent anyway.
const BATCH: usize = 64 << 10;

pub struct Output {
    destination: Box<dyn Write>,
    name: String,
    pub is_terminal: bool,
    pub pending: Vec<u8>,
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
        Self { destination: Box::new(destination), name, is_terminal, pending: Vec::new() }
    }

    pub fn flush(&mut self) -> Result<(), Stop> {
        let sent =
            self.destination.write_all(&self.pending).and_then(|()| self.destination.flush());
        self.pending.clear();
        sent.map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Stop::ClosedPipe,
            _ => Stop::io("write", &self.name, &error),
        })
    }

    pub fn flush_if_full(&mut self) -> Result<(), Stop> {
        if self.pending.len() < BATCH { Ok(()) } else { self.flush() }
    }
}

/// Appends a line that may quote the input.
pub fn write_line(text: &str, out: &mut Vec<u8>) {
    out.extend(terminal::inert(text).as_bytes());
    out.push(b'\n');
}

/// Room for the library's writers, which grows to the longest value so far.
#[derive(Default)]
pub struct Scratch(Vec<u8>);

impl Scratch {
    /// What `write` writes.
    pub fn fill(
        &mut self,
        write: impl Fn(&mut Sink) -> dtnma_ari::Result<()>,
    ) -> dtnma_ari::Result<&[u8]> {
        loop {
            let mut sink = Sink::new(&mut self.0);
            write(&mut sink)?;
            match sink.needed() {
                len if len <= self.0.len() => return Ok(&self.0[..len]),
                len => self.0.resize(len, 0),
            }
        }
    }
}
