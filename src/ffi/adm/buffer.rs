//! The memory of a registry, and of its loaders.

use core::ops::Range;
use core::ptr::NonNull;
use core::slice;

use crate::buffer::{Buffer, MAX_LEN};
use crate::error::{Error, Result};
use crate::ffi::support::Memory;

const SMALLEST: usize = 256;

/// A [`Buffer`] that keeps each allocation that it outgrows until it is dropped, so that what a
/// callers have borrowed stays valid. While they can double, the old ones together are smaller than
/// the new.
pub(crate) struct RegistryBuffer {
    current: Allocation,
    len: usize,
    memory: Memory,
    /// In a caller's block it lies among the values, so that a registry can grow meanwhile.
    is_scratch: bool,
}

/// Each but the first starts with a copy of this for the one before it.
#[derive(Clone, Copy)]
struct Allocation {
    base: NonNull<u8>,
    size: u32,
    /// The bytes that are not content: 0, or the size of this.
    prefix: u32,
}

impl Allocation {
    fn content(self) -> NonNull<u8> {
        // SAFETY: the prefix is part of the allocation.
        unsafe { self.base.add(self.prefix as usize) }
    }

    fn capacity(self) -> usize {
        (self.size - self.prefix) as usize
    }
}

impl RegistryBuffer {
    pub fn new(memory: Memory) -> Self {
        Self {
            current: Allocation { base: NonNull::dangling(), size: 0, prefix: 0 },
            len: 0,
            memory,
            is_scratch: false,
        }
    }

    #[cfg(feature = "loaders")]
    pub fn scratch(memory: Memory) -> Self {
        let mut buffer = Self::new(memory);
        buffer.is_scratch = true;
        buffer
    }

    /// Gives a caller's block back what lies unused at the end.
    #[cfg(feature = "loaders")]
    pub fn give_back(&mut self) {
        self.shrink_to(self.len.max(1));
    }

    fn shrink_to(&mut self, capacity: usize) {
        if capacity < self.current.capacity() {
            self.resize_in_place(capacity);
        }
    }

    fn resize_in_place(&mut self, capacity: usize) -> bool {
        let size = self.current.prefix as usize + capacity;
        let is_resized = self.current.size > 0 && self.memory.resize(self.current.base, size);
        if is_resized {
            self.current.size = size as u32;
        }
        is_resized
    }

    #[cold]
    fn grow(&mut self, needed: usize) -> Result<()> {
        if self.resize_in_place(needed) {
            return Ok(());
        }
        let old = self.current;
        let wanted = (old.capacity() * 2).max(SMALLEST).clamp(needed, MAX_LEN);
        let prefix = if old.size > 0 { size_of::<Allocation>() } else { 0 };
        let (least, most) = (prefix + needed, prefix + wanted);
        let (base, size) = match self.memory {
            memory if self.is_scratch => (memory.allocate_value(most)?, most),
            // A load promises to fail whenever malloc does.
            Memory::Host(host) if host.is_malloc() => self.memory.allocate(least..=most)?,
            memory => memory.allocate_or_less(least..=most)?,
        };
        self.current = Allocation { base, size: size as u32, prefix: prefix as u32 };
        if prefix > 0 {
            // SAFETY: the new allocation has room for the prefix and for `needed >= len` bytes.
            unsafe {
                base.cast().write_unaligned(old);
                self.current.content().copy_from_nonoverlapping(old.content(), self.len);
            }
        }
        Ok(())
    }
}

impl Drop for RegistryBuffer {
    fn drop(&mut self) {
        let mut next = Some(self.current).filter(|current| current.size > 0);
        while let Some(Allocation { base, prefix, .. }) = next {
            // SAFETY: `grow` made the allocation and wrote its prefix, and it is not used again.
            unsafe {
                next = (prefix > 0).then(|| base.cast().read_unaligned());
                self.memory.release(base);
            }
        }
    }
}

impl Buffer for RegistryBuffer {
    fn bytes(&self) -> &[u8] {
        // SAFETY: the first `len` bytes have been written.
        unsafe { slice::from_raw_parts(self.current.content().as_ptr(), self.len) }
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        self.part_mut(0..self.len).1
    }

    fn part_mut(&mut self, part: Range<usize>) -> (&[u8], &mut [u8]) {
        let (content, len) = (self.current.content().as_ptr(), self.bytes()[part.clone()].len());
        // SAFETY: indexing has shown that both have been written. A caller may hold names and
        // descriptions, but a registry asks only for links and for room after its records.
        unsafe {
            let before = slice::from_raw_parts(content, part.start);
            (before, slice::from_raw_parts_mut(content.add(part.start), len))
        }
    }

    fn append(&mut self, bytes: &[u8]) -> Result<()> {
        let end = self.len.checked_add(bytes.len()).filter(|&end| end <= MAX_LEN);
        let end = end.ok_or(Error::no_memory())?;
        if end > self.current.capacity() {
            self.grow(end)?;
        }
        // SAFETY: there is room. If `bytes` were borrowed, they lie before it or in an older
        // allocation.
        unsafe {
            let place = self.current.content().add(self.len).as_ptr();
            place.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
        }
        self.len = end;
        Ok(())
    }

    fn is_fixed(&self) -> bool {
        self.memory.arena().is_some()
    }

    /// A caller's block gets back what a far larger attempt took, since values may share it.
    fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
        let enough = (2 * self.len).max(SMALLEST);
        if self.current.capacity() / 2 > enough {
            self.shrink_to(enough);
        }
    }
}
