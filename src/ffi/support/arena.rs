//! The part of a caller's block that is handed out.
//!
//! Values rise from the bottom, each at an odd address, by which [`release`](super::release) knows
//! them without reading a byte. Objects come down from the top, where a reset can wipe their seals.

use core::cell::Cell;
use core::ops::RangeInclusive;
use core::ptr::NonNull;

/// No object needs more. It is also the most that an arena loses at its two ends together.
pub(crate) const OBJECT_ALIGN: usize = 8;

pub(crate) struct Arena {
    /// Odd, while `start + size` is aligned for objects.
    start: NonNull<u8>,
    size: usize,
    /// The even offset at which the values end.
    values_end: Cell<usize>,
    objects_start: Cell<usize>,
}

impl Arena {
    /// # Safety
    /// `size` bytes at `start` are the arena's alone for as long as it or its memory is used.
    pub unsafe fn new(start: NonNull<u8>, size: usize) -> Self {
        let address = start.addr().get();
        let (before, after) =
            (usize::from(address.is_multiple_of(2)).min(size), (address + size) % OBJECT_ALIGN);
        let size = size.saturating_sub(before + after);
        // SAFETY: `before` is within the block.
        let start = unsafe { start.add(before) };
        Self { start, size, values_end: Cell::new(0), objects_start: Cell::new(size) }
    }

    pub fn used(&self) -> usize {
        self.values_end.get() + self.size - self.objects_start.get()
    }

    pub fn reset(&self) {
        let objects_start = self.objects_start.replace(self.size);
        // SAFETY: those bytes are within the arena, and the objects in them are not used again.
        unsafe { self.start.add(objects_start).write_bytes(0, self.size - objects_start) };
        self.values_end.set(0);
    }

    fn offset_of(&self, place: NonNull<u8>) -> usize {
        place.addr().get() - self.start.addr().get()
    }

    /// Takes as much of `size` as there is, for a value.
    pub(super) fn take(&self, size: RangeInclusive<usize>) -> Option<(NonNull<u8>, usize)> {
        let offset = self.values_end.get();
        // SAFETY: `offset` is within the arena.
        Some((unsafe { self.start.add(offset) }, self.take_from(offset, size)?))
    }

    fn take_from(&self, offset: usize, size: RangeInclusive<usize>) -> Option<usize> {
        let taken = ((self.objects_start.get() - offset) & !1).min(*size.end());
        (taken >= *size.start()).then(|| {
            self.values_end.set(offset + taken.next_multiple_of(2));
            taken
        })
    }

    /// Changes the size of a value's memory, if no value has come after it.
    pub(super) fn resize(
        &self,
        place: NonNull<u8>,
        old: usize,
        new: RangeInclusive<usize>,
    ) -> Option<usize> {
        let offset = self.offset_of(place);
        let is_last = offset + old.next_multiple_of(2) == self.values_end.get();
        is_last.then(|| self.take_from(offset, new))?
    }

    pub(super) fn take_object(&self, size: usize) -> Option<NonNull<u8>> {
        let offset = self.objects_start.get().checked_sub(size.next_multiple_of(OBJECT_ALIGN))?;
        (offset >= self.values_end.get()).then(|| {
            self.objects_start.set(offset);
            // SAFETY: `offset` is within the arena.
            unsafe { self.start.add(offset) }
        })
    }

    /// Takes an object's memory back, if no object has come after it.
    pub(super) fn release_object(&self, place: NonNull<u8>, size: usize) {
        if self.offset_of(place) == self.objects_start.get() {
            self.objects_start.set(self.offset_of(place) + size.next_multiple_of(OBJECT_ALIGN));
        }
    }
}
