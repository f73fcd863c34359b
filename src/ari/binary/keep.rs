//! Keeping a well-formed item that breaks a rule of ARIs, so that it costs only itself.

use super::Decoder;
use crate::Buffer;
use crate::ari::assemble::Checkpoint;
use crate::ari::value::KEPT_FAULTS;
use crate::cbor::Remaining;
use crate::error::{Error, Locate, Result};

/// The CBOR containers that an ARI can have without nesting, as in `[24, [[1, 2], ..]]`.
const LEAF_CONTAINERS: u8 = 3;

impl<B: Buffer> Decoder<'_, B> {
    /// An item that is refused has had its own members kept, so the fault is the item's own.
    #[inline(never)]
    pub(super) fn valid_or_kept(&mut self, mut members: Remaining) -> Result<()> {
        while self.input.next_member(&mut members) {
            let (start, before) = (self.input.position(), self.output.checkpoint());
            if let Err(fault) = self.valid_ari() {
                self.keep(fault, start, &before)?;
            }
        }
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn keep(&mut self, fault: Error, start: usize, before: &Checkpoint) -> Result<()> {
        let kind = KEPT_FAULTS.iter().position(|&kind| kind == fault.kind()).ok_or(fault)?;
        self.output.go_back(before);
        self.input.go_to(start);
        let allowed = self.output.tape.levels_left().saturating_add(LEAF_CONTAINERS);
        let levels = self.input.skip_nested(allowed)?.saturating_sub(LEAF_CONTAINERS);
        self.output.invalid(self.input.since(start), levels, kind as u8, fault).at(start)
    }
}
