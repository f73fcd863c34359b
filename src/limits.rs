//! How much input a reader takes.

use core::cell::Cell;

use crate::error::{ErrorKind, Result, bail, error};

/// Bounds on what is read or built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// How many containers may nest. The stack that every operation needs grows with it.
    pub depth: u8,
    /// How many bytes one value may span.
    pub input: usize,
}

impl Limits {
    /// 64 containers and 16 MiB.
    pub const DEFAULT: Self = Self { depth: 64, input: 16 << 20 };

    /// Refuses input that is too long as a whole.
    #[inline]
    pub(crate) fn admit(&self, input: &[u8]) -> Result<()> {
        if input.len() > self.input {
            bail!(Limit, "input is longer than the limit", self.input);
        }
        Ok(())
    }

    /// Runs `read` on as much of a sequence as its first value may span.
    #[inline]
    pub(crate) fn on_prefix<'a, T>(
        &self,
        input: &'a [u8],
        read: impl FnOnce(&'a [u8]) -> Result<T>,
    ) -> Result<T> {
        read(input.get(..self.input).unwrap_or(input)).map_err(|error| {
            if error.kind() == ErrorKind::Truncated && input.len() > self.input {
                error!(Limit, "value is longer than the limit", error.offset())
            } else {
                error
            }
        })
    }
}

/// What a transformation may still copy or search. All of its operands can come off the wire, and
/// without a bound its cost would be their product.
pub(crate) struct Allowance(Cell<usize>);

impl Allowance {
    const PER_BYTE: usize = 16;

    /// For operands that take `size` bytes of memory together.
    pub fn new(limits: Limits, size: usize) -> Self {
        Self(Cell::new(limits.input.saturating_add(size.saturating_mul(Self::PER_BYTE))))
    }

    pub fn spend(&self, bytes: usize) -> Result<()> {
        let left = self.0.get().checked_sub(bytes);
        self.0.set(
            left.ok_or(error!(
                Limit,
                "the operation copies or searches too much for its operands"
            ))?,
        );
        Ok(())
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}
