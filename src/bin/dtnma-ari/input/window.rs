//! The part of a stream that has been read but not yet used.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Cursor, IsTerminal, Read};
use std::path::Path;

use dtnma_ari::unicode::Encoding;

use super::unicode::Decoder;
use crate::output::Output;
use crate::stop::Stop;
use crate::streams::is_standard_stream;

const CHUNK: usize = 64 << 10;

#[derive(Default)]
pub struct Window {
    /// `None` once it has ended, as a terminal would wait for a second end.
    source: Option<Box<dyn Read>>,
    pub name: String,
    pub is_terminal: bool,
    bytes: Vec<u8>,
    start: usize,
    end: usize,
    /// Whether the last read gave less than was asked for, so that the next may wait.
    pub has_run_dry: bool,
}

impl Window {
    pub fn open(path: &Path) -> Result<Self, Stop> {
        if is_standard_stream(path) {
            let is_terminal = io::stdin().is_terminal();
            return Ok(Self { is_terminal, ..Self::of(io::stdin().lock(), "standard input") });
        }
        let file = File::open(path).map_err(|error| Stop::io("open", path.display(), &error))?;
        Ok(Self::of(file, path.display()))
    }

    pub fn of(source: impl Read + 'static, name: impl Display) -> Self {
        Self { source: Some(Box::new(source)), name: name.to_string(), ..Self::default() }
    }

    /// The unread part and all the rest, as UTF-8.
    pub fn decoded(self, encoding: Encoding) -> Self {
        let unread = Cursor::new(self.unread().to_vec());
        let whole = unread.chain(self.source.unwrap_or(Box::new(io::empty())));
        Self::of(Decoder::new(whole, encoding), self.name)
    }

    pub fn unread(&self) -> &[u8] {
        &self.bytes[self.start..self.end]
    }

    /// Uses up `len` bytes.
    pub fn take(&mut self, len: usize) -> &[u8] {
        self.start += len;
        &self.bytes[self.start - len..self.start]
    }

    /// Uses up what is unread, and reads no more.
    pub fn abandon(&mut self) -> &[u8] {
        self.source = None;
        self.take(self.end - self.start)
    }

    /// Waits for more, after sending what `output` holds, and says whether any came.
    pub fn fill(&mut self, output: &mut Output) -> Result<bool, Stop> {
        let Some(source) = &mut self.source else { return Ok(false) };
        output.flush()?;
        if self.start > 0 {
            self.bytes.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        self.bytes.resize(self.end + CHUNK, 0);
        let len = loop {
            match source.read(&mut self.bytes[self.end..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => break read.map_err(|error| Stop::io("read", &self.name, &error))?,
            }
        };
        self.end += len;
        self.has_run_dry = len < CHUNK;
        if len == 0 {
            self.source = None;
        }
        Ok(len > 0)
    }
}
