//! Lines as people save them: any line ends, byte-order marks, blank lines and comments.

use std::borrow::Cow;

use dtnma_ari::Limits;

use super::record::{Entry, Origin, Record};
use super::window::Window;
use crate::fault::Fault;
use crate::output::Output;
use crate::stop::Stop;

/// The longest value, as hex with spaces.
const LONGEST: usize = 3 * Limits::DEFAULT.input;
/// How much of a longer line is kept, to show it.
const SHOWN: usize = 200;

pub struct Lines {
    window: Window,
    number: u64,
    /// The last line ended in CR, so an LF that comes next belongs to it.
    follows_return: bool,
    current: String,
}

pub fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Space, and what editors leave unseen: byte-order marks, zero-width spaces and DOS's end of file.
fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// A line without its padding, and a fault if it is not UTF-8.
pub fn as_text(line: &[u8]) -> (Cow<'_, str>, Option<Fault>) {
    match str::from_utf8(line) {
        Ok(text) => (text.trim_matches(is_padding).into(), None),
        Err(error) => {
            let whole = String::from_utf8_lossy(line);
            let text = whole.trim_start_matches(is_padding);
            let offset = error.valid_up_to() - (whole.len() - text.len());
            let fault = Fault::in_text("this is not UTF-8 or UTF-16 text", offset);
            (text.to_owned().into(), Some(fault))
        }
    }
}

impl Lines {
    pub fn new(window: Window) -> Self {
        Self { window, number: 0, follows_return: false, current: String::new() }
    }

    /// The next line that is neither blank nor a comment.
    pub fn next(&mut self, output: &mut Output) -> Result<Option<Entry<'_>>, Stop> {
        loop {
            self.number += 1;
            let Some(len) = self.find_line(output)? else { return Ok(None) };
            let fault = if len > LONGEST { self.pass_over(output)? } else { self.take(len) };
            let is_blank = self.current.is_empty() && fault.is_none();
            if !is_blank && !self.current.starts_with('#') {
                let (origin, record) = (Origin::Line(self.number), Record::Line(&self.current));
                return Ok(Some(Entry { origin, record, fault }));
            }
        }
    }

    /// Reads until the window starts with a whole line or with too long a one, and gives its length.
    fn find_line(&mut self, output: &mut Output) -> Result<Option<usize>, Stop> {
        let mut searched = 0;
        loop {
            if self.follows_return && !self.window.unread().is_empty() {
                self.follows_return = false;
                self.window.take(usize::from(self.window.unread()[0] == b'\n'));
            }
            if let Some(found) = self.window.unread()[searched..].iter().position(is_line_end) {
                return Ok(Some(searched + found));
            }
            searched = self.window.unread().len();
            if searched > LONGEST || !self.window.fill(output)? {
                return Ok(Some(searched).filter(|&len| len > 0));
            }
        }
    }

    /// Makes the next `len` bytes the current line.
    fn take(&mut self, len: usize) -> Option<Fault> {
        let (text, fault) = as_text(self.window.take(len));
        text.as_ref().clone_into(&mut self.current);
        self.take_line_end();
        fault
    }

    fn take_line_end(&mut self) {
        let len = self.window.unread().len().min(1);
        self.follows_return = self.window.take(len) == b"\r";
    }

    /// Drops a line that is too long as it comes, but for its start.
    fn pass_over(&mut self, output: &mut Output) -> Result<Option<Fault>, Stop> {
        self.current = as_text(self.window.take(SHOWN)).0.into_owned();
        loop {
            let end = self.window.unread().iter().position(is_line_end);
            self.window.take(end.unwrap_or(self.window.unread().len()));
            if end.is_some() || !self.window.fill(output)? {
                self.take_line_end();
                return Ok(Some(Fault::whole(format!(
                    "line is longer than {} MiB",
                    LONGEST >> 20
                ))));
            }
        }
    }
}
