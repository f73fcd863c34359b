//! The sticky failure of a builder.

use crate::error::{Error, Result};

/// How many calls a builder has had, and the first that failed.
#[derive(Default)]
pub(crate) struct Calls {
    count: usize,
    failure: Option<Error>,
}

impl Calls {
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn status(&self) -> Result<()> {
        self.failure.map_or(Ok(()), Err)
    }

    /// Counts a call. If it is the first to fail, its number becomes the failure's offset.
    #[inline(never)]
    pub fn record(&mut self, outcome: Result<()>) {
        self.failure = self.failure.or(outcome.err().map(|error| error.at(self.count)));
        self.count += 1;
    }
}
