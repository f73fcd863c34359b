//! Passing over items, and checking on the way that they are well formed (RFC 8949, appendix C).

use super::{Major, Reader, Remaining, SIMPLE};
use crate::Limits;
use crate::error::{Error, Result, bail, error};

pub(super) const TOO_DEEP: Error = error!(Limit, "CBOR nests deeper than the limit");

impl Reader<'_> {
    /// Passes over one well-formed item, within the default nesting limit.
    pub fn skip(&mut self) -> Result<()> {
        self.skip_within(Limits::DEFAULT.depth)
    }

    /// Passes over one well-formed item. Only containers of indefinite length take stack, so only
    /// they count against `depth`.
    pub fn skip_within(&mut self, depth: u8) -> Result<()> {
        self.skip_items(1, depth)
    }

    /// Passes over one well-formed item in which at most `depth` arrays, maps and tags nest, of any
    /// length. It returns how many do.
    pub(crate) fn skip_nested(&mut self, depth: u8) -> Result<u8> {
        let start = self.position();
        let (mut members, entry_len) = match self.peek().map(Major::of) {
            Some(Major::Array) => self.head().and_then(|head| Ok((self.members(head)?, 1)))?,
            Some(Major::Map) => self.head().and_then(|head| Ok((self.members(head)?, 2)))?,
            Some(Major::Tag) => self.head().map(|_| (Remaining::ONE, 1))?,
            _ => return self.skip_within(0).map(|()| 0),
        };
        let (depth, mut deepest) = (depth.checked_sub(1).ok_or(TOO_DEEP.at(start))?, 0);
        while self.next_member(&mut members) {
            for _ in 0..entry_len {
                deepest = deepest.max(self.skip_nested(depth)?);
            }
        }
        Ok(deepest + 1)
    }

    fn skip_items(&mut self, mut pending: usize, frames_left: u8) -> Result<()> {
        while pending > 0 {
            pending -= 1;
            let start = self.position();
            let head = self.head()?;
            match head.major() {
                Major::Bytes | Major::Text => drop(self.content(head)?),
                major @ (Major::Array | Major::Map) => {
                    let entry_len = if major == Major::Map { 2 } else { 1 };
                    if head.is_indefinite() {
                        let frames_left = frames_left.checked_sub(1).ok_or(TOO_DEEP.at(start))?;
                        while !self.eat_break() {
                            self.skip_items(entry_len, frames_left)?;
                        }
                    } else {
                        let items = head.argument.saturating_mul(entry_len as u64);
                        pending = self.plausible_count(items.saturating_add(pending as u64))?;
                    }
                }
                Major::Tag => pending += 1,
                Major::Simple if head.initial == SIMPLE && head.argument < 32 => {
                    bail!(Syntax, "CBOR simple value below 32 takes one byte", start);
                }
                Major::Unsigned | Major::Negative | Major::Simple => {}
            }
        }
        Ok(())
    }
}

/// Requires `bytes` to be exactly one well-formed item.
pub(crate) fn check_single_item(bytes: &[u8], depth: u8) -> Result<()> {
    let mut reader = Reader::new(bytes);
    reader.skip_within(depth)?;
    reader.finish()
}
