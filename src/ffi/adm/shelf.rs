//! The memory of a registry.

use core::ptr::NonNull;

use crate::buffer::{Buffer, MAX_LEN};
use crate::error::{Error, Result};
use crate::ffi::support::Memory;

const SMALLEST: usize = 256;

/// A [`Buffer`] that keeps each allocation that it outgrows until it is dropped, so that what a
/// registry has lent stays valid. Since they double, the old ones together are smaller than the new.
pub(crate) struct Shelf {
    current: Allocation,
    len: usize,
    memory: Memory,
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

impl Shelf {
    pub fn new(memory: Memory) -> Self {
        Self {
            current: Allocation { base: NonNull::dangling(), size: 0, prefix: 0 },
            len: 0,
            memory,
        }
    }

    #[cold]
    fn grow(&mut self, needed: usize) -> Result<()> {
        let old = self.current;
        let wanted = (old.capacity() * 2).max(SMALLEST).clamp(needed, MAX_LEN);
        let sizes = |prefix: usize| prefix + needed..=prefix + wanted;
        let in_place =
            || self.memory.resize(old.base, old.size as usize, sizes(old.prefix as usize));
        if let Some(size) = (old.size > 0).then(in_place).flatten() {
            self.current.size = size as u32;
            return Ok(());
        }
        let prefix = if old.size > 0 { size_of::<Allocation>() } else { 0 };
        let (base, size) = self.memory.allocate(sizes(prefix))?;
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

impl Drop for Shelf {
    fn drop(&mut self) {
        let mut next = Some(self.current).filter(|current| current.size > 0);
        while let Some(Allocation { base, size, prefix }) = next {
            // SAFETY: `grow` made the allocation and wrote its prefix, and it is not used again.
            unsafe {
                next = (prefix > 0).then(|| base.cast().read_unaligned());
                self.memory.release(base, size as usize);
            }
        }
    }
}

impl Buffer for Shelf {
    fn bytes(&self) -> &[u8] {
        // SAFETY: the first `len` bytes have been written.
        unsafe { core::slice::from_raw_parts(self.current.content().as_ptr(), self.len) }
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        // SAFETY: the first `len` bytes have been written. A caller may hold names and descriptions
        // among them, and a registry never writes to those.
        unsafe { core::slice::from_raw_parts_mut(self.current.content().as_ptr(), self.len) }
    }

    fn append(&mut self, bytes: &[u8]) -> Result<()> {
        let end = self.len.checked_add(bytes.len()).filter(|&end| end <= MAX_LEN);
        let end = end.ok_or(Error::no_memory())?;
        if end > self.current.capacity() {
            self.grow(end)?;
        }
        // SAFETY: there is room. If `bytes` were lent, they lie before it or in an older allocation.
        unsafe {
            let place = self.current.content().add(self.len).as_ptr();
            place.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
        }
        self.len = end;
        Ok(())
    }

    fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }
}
