//! The lines of a stream, whichever ends they have.

use super::line::{LONGEST, Line, is_line_end, too_long};
use super::record::Origin;
use super::window::Window;
use crate::output::Output;
use crate::stop::Stop;

/// How much of too long a line is kept, to show it.
const SHOWN: usize = 200;

pub struct Lines {
    window: Window,
    number: u64,
    /// The last line ended in CR, so an LF that comes next belongs to it.
    follows_return: bool,
}

impl Lines {
    pub fn new(window: Window) -> Self {
        Self { window, number: 0, follows_return: false }
    }

    pub fn next(&mut self, output: &mut Output) -> Result<Option<Line>, Stop> {
        self.number += 1;
        let origin = Origin::Line(self.number);
        let line = match self.find_line(output)? {
            None => return Ok(None),
            Some(len) if len <= LONGEST => Line::new(origin, self.window.take(len)),
            Some(_) => {
                let start = Line::new(origin, self.window.take(SHOWN));
                self.pass_over(output)?;
                Line { fault: Some(too_long("line", LONGEST)), ..start }
            }
        };
        let len = self.window.unread().len().min(1);
        self.follows_return = self.window.take(len) == b"\r";
        Ok(Some(line))
    }

    /// Whether the next line may be long in coming.
    pub fn may_wait(&self) -> bool {
        let unread = self.window.unread().trim_ascii_start();
        unread.is_empty() || self.window.has_run_dry && !unread.iter().any(is_line_end)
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

    /// Drops the rest of a line as it comes.
    fn pass_over(&mut self, output: &mut Output) -> Result<(), Stop> {
        loop {
            let end = self.window.unread().iter().position(is_line_end);
            self.window.take(end.unwrap_or(self.window.unread().len()));
            if end.is_some() || !self.window.fill(output)? {
                return Ok(());
            }
        }
    }
}
