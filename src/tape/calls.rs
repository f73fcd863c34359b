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

    #[inline]
    pub fn status(&self) -> Result<()> {
        self.failure.map_or(Ok(()), Err)
    }

    /// Counts a call. If it is the first to fail, its number becomes the failure's offset.
    #[inline]
    pub fn record(&mut self, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.fail(error);
        }
        self.count += 1;
    }

    /// Counts so many calls, none of which has failed.
    #[cfg(feature = "ffi")]
    #[inline]
    pub fn succeed(&mut self, calls: usize) {
        self.count += calls;
    }

    #[cold]
    fn fail(&mut self, error: Error) {
        self.failure.get_or_insert(error.at(self.count));
    }

    pub fn forget_failure(&mut self) {
        self.failure = None;
    }
}
