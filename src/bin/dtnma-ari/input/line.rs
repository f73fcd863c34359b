//! One line of text, or several that were joined.

use dtnma_ari::Limits;

use super::record::{Entry, Origin, Record};
use crate::fault::Fault;

/// The longest value, as hex with spaces.
pub const LONGEST: usize = 3 * Limits::DEFAULT.input;

pub struct Line {
    pub origin: Origin,
    /// Without the space around it.
    pub text: String,
    pub is_indented: bool,
    pub ends_in_tab: bool,
    pub fault: Option<Fault>,
}

/// Space, and what editors leave unseen: byte-order marks, zero-width spaces and DOS's end of file.
fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

pub fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

pub fn too_long(what: &str, limit: usize) -> Fault {
    Fault::whole(format!("{what} is longer than {} MiB", limit >> 20))
}

impl Line {
    pub fn new(origin: Origin, bytes: &[u8]) -> Self {
        let whole = String::from_utf8_lossy(bytes);
        let text = whole.trim_start_matches(is_padding);
        let fault = str::from_utf8(bytes).err().map(|error| {
            let offset = error.valid_up_to() - (whole.len() - text.len());
            Fault::in_text("this is not UTF-8 or UTF-16 text", offset)
        });
        let (is_indented, ends_in_tab) = (whole.starts_with([' ', '\t']), whole.ends_with('\t'));
        Self {
            origin,
            text: text.trim_end_matches(is_padding).into(),
            is_indented,
            ends_in_tab,
            fault,
        }
    }

    pub fn is_blank_or_comment(&self) -> bool {
        self.text.is_empty() && self.fault.is_none() || self.text.starts_with('#')
    }

    /// Adds a further line. Nothing is kept after the first fault.
    pub fn append(&mut self, separator: &str, next: Self) {
        if self.fault.is_some() {
            return;
        }
        self.text += separator;
        if self.text.len() + next.text.len() > LONGEST {
            self.fault = Some(too_long("value", LONGEST));
        } else {
            self.fault = next.fault.map(|fault| fault.moved_by(self.text.len()));
            self.text += &next.text;
        }
    }
}

impl From<Line> for Entry {
    fn from(Line { origin, text, ends_in_tab, fault, .. }: Line) -> Self {
        Self { fault, ends_in_tab, ..Self::new(origin, Record::Line(text)) }
    }
}
