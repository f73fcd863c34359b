//! What a subcommand says of a value.

use std::fmt::Display;

use super::terminal;
use crate::fault::Fault;
use crate::hex;

/// Results, warnings and faults that have not been sent yet.
#[derive(Default)]
pub struct Answer {
    pub(super) bytes: Vec<u8>,
    warnings: Vec<String>,
    faults: Vec<Fault>,
}

impl Answer {
    /// Adds a line that may quote the input.
    pub fn line(&mut self, text: &str) {
        self.raw(terminal::inert(text).as_bytes());
        self.raw(b"\n");
    }

    /// Adds a line in the form that both `cace_ari` and `ace_ari` read.
    pub fn hex_line(&mut self, bytes: &[u8]) {
        self.bytes.extend(hex::digits(bytes));
        self.raw(b"\n");
    }

    /// Adds bytes that are known to be safe for the destination.
    pub fn raw(&mut self, bytes: &[u8]) {
        self.bytes.extend(bytes);
    }

    /// Puts `heading` above whatever `write` adds, and below a blank line that this starts with.
    pub fn under<T>(&mut self, heading: Option<String>, write: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.bytes.len();
        let outcome = write(self);
        if let Some((heading, &first)) = heading.zip(self.bytes.get(start)) {
            let answer = self.bytes.split_off(start + usize::from(first == b'\n'));
            self.line(&heading);
            self.raw(&answer);
        }
        outcome
    }

    /// Warns of the present value. The console adds where it came from.
    pub fn warn(&mut self, warning: impl Display) {
        self.warnings.push(warning.to_string());
    }

    /// Refuses a part of the present value, while the rest is still answered.
    pub fn refuse(&mut self, fault: Fault) {
        self.faults.push(fault);
    }

    pub fn take_remarks(&mut self) -> (Vec<String>, Vec<Fault>) {
        (std::mem::take(&mut self.warnings), std::mem::take(&mut self.faults))
    }
}
