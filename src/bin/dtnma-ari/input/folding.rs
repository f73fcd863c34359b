//! Joining lines that were folded with a backslash (RFC 8792).

use super::framing::Framing;
use super::line::Line;

/// The headers of the two strategies (7.1.1 and 8.1.1).
const SINGLE: &str = r"NOTE: '\' line wrapping per RFC 8792";
const DOUBLE: &str = r"NOTE: '\\' line wrapping per RFC 8792";

#[derive(Default)]
pub struct Folding {
    start: Option<Line>,
    /// Whether `start` ends inside quotes, where a backslash may begin an escape.
    is_in_quotes: bool,
    /// Whether continuations begin with a backslash too, if a header has said.
    is_double: Option<bool>,
}

impl Folding {
    /// Takes a line, and gives one back once it is whole.
    pub fn feed(&mut self, mut line: Line, framing: &Framing) -> Option<Line> {
        if self.start.is_none() {
            let bare = line.text.trim_matches(['=', '#', ' ']);
            if bare == SINGLE || bare == DOUBLE {
                self.is_double = Some(bare == DOUBLE);
                return None;
            }
            let goes_on = line.text.ends_with('\\') && !line.is_blank_or_comment();
            if !goes_on || framing.is_value_in_line(&line.text) {
                return Some(line);
            }
            self.is_in_quotes = false;
        } else if line.text.starts_with('\\') && self.is_double.unwrap_or(!self.is_in_quotes) {
            line.text.remove(0);
        }
        let goes_on = line.text.ends_with('\\');
        line.text.truncate(line.text.len() - usize::from(goes_on));
        self.is_in_quotes ^= line.text.matches(['"', '\'']).count() % 2 == 1;
        match &mut self.start {
            Some(start) => start.append("", line),
            None => self.start = Some(line),
        }
        self.start.take_if(|_| !goes_on)
    }

    pub fn is_open(&self) -> bool {
        self.start.is_some()
    }

    /// Whether `line` is an ARI by itself, and no end of the one before, whose backslash is a typo.
    pub fn is_broken_by(&self, line: &Line, framing: &Framing) -> bool {
        self.start.as_ref().is_some_and(|start| {
            line.text.starts_with("ari:")
                && !self.is_in_quotes
                && framing.is_value_in_line(&line.text)
                && !framing.is_value_in_line(&[&*start.text, &line.text].concat())
        })
    }

    /// What has been cut off, with its last backslash.
    pub fn finish(&mut self) -> Option<Line> {
        let mut start = self.start.take()?;
        start.text.push('\\');
        Some(start)
    }
}
