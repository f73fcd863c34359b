//! What is wrong with one value, and where.

use std::fmt::Display;

use dtnma_ari::{Diagnosis, Error, ErrorKind};

/// Why a line or an item is refused. The others are still converted.
#[derive(Clone)]
pub struct Fault {
    pub cause: String,
    pub spot: Spot,
    /// Whether the input ends before its value does.
    pub is_cut_short: bool,
    pub has_hint: bool,
}

#[derive(Clone, Copy)]
pub enum Spot {
    /// An offset in the line.
    Text(usize),
    /// An offset in the item, or in the bytes that the line spells in hex.
    Bytes(usize),
    /// The fault has no one place.
    Whole,
}

impl Fault {
    fn new(cause: impl Into<String>, spot: Spot) -> Self {
        Self { cause: cause.into(), spot, is_cut_short: false, has_hint: false }
    }

    pub fn in_text(cause: impl Into<String>, offset: usize) -> Self {
        Self::new(cause, Spot::Text(offset))
    }

    pub fn in_bytes(cause: impl Into<String>, offset: usize) -> Self {
        Self::new(cause, Spot::Bytes(offset))
    }

    pub fn whole(cause: impl Into<String>) -> Self {
        Self::new(cause, Spot::Whole)
    }

    pub fn parsing(error: Error) -> Self {
        Self::of(error, Spot::Text(error.offset()))
    }

    pub fn decoding(error: Error) -> Self {
        Self::of(error, Spot::Bytes(error.offset()))
    }

    fn of(error: Error, spot: Spot) -> Self {
        Self {
            is_cut_short: error.kind() == ErrorKind::Truncated,
            ..Self::new(error.message(), spot)
        }
    }

    pub fn cut_short(self) -> Self {
        Self { is_cut_short: true, ..self }
    }

    /// For what fails once the input has been read.
    pub fn converting(error: impl Into<Diagnosis>) -> Self {
        Self::whole(error.into().message())
    }

    /// Places a fault that was found in the part of a line from `start` on.
    pub fn moved_by(mut self, start: usize) -> Self {
        if let Spot::Text(offset) = &mut self.spot {
            *offset += start;
        }
        self
    }

    /// Places a fault that was found in the bytes from `start` on.
    pub fn in_part_from(mut self, start: usize) -> Self {
        if let Spot::Bytes(offset) = &mut self.spot {
            *offset += start;
        }
        self
    }

    /// Adds what the user might do about it.
    pub fn with_hint(mut self, hint: impl Display) -> Self {
        self.cause = format!("{}; {hint}", self.cause);
        self.has_hint = true;
        self
    }
}
