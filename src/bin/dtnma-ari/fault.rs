//! What is wrong with one value, and where.

use std::fmt::Display;

use dtnma_ari::{Diagnosis, Error};

/// Why a line or an item is refused. The others are still converted.
pub struct Fault {
    pub cause: String,
    pub spot: Spot,
}

#[derive(Clone, Copy)]
pub enum Spot {
    /// An offset in the line.
    Text(usize),
    /// An offset in the item, or in the bytes that the line spells in hex.
    Bytes(usize),
    /// No one place is to blame.
    Whole,
}

impl Fault {
    pub fn in_text(cause: impl Into<String>, offset: usize) -> Self {
        Self { cause: cause.into(), spot: Spot::Text(offset) }
    }

    pub fn in_bytes(cause: impl Into<String>, offset: usize) -> Self {
        Self { cause: cause.into(), spot: Spot::Bytes(offset) }
    }

    pub fn whole(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), spot: Spot::Whole }
    }

    pub fn parsing(error: Error) -> Self {
        Self::in_text(error.message(), error.offset())
    }

    pub fn decoding(error: Error) -> Self {
        Self::in_bytes(error.message(), error.offset())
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

    /// Adds what the user might do about it.
    pub fn with_hint(mut self, hint: impl Display) -> Self {
        self.cause = format!("{}; {hint}", self.cause);
        self
    }
}
