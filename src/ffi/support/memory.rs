//! Where memory comes from: malloc, the host's callbacks, or the caller's block.

use core::ops::RangeInclusive;
use core::ptr::NonNull;

use super::arena::Arena;
use super::host::Host;
use super::value::Deallocator;
use crate::error::{Error, ErrorKind, Result};

/// A source of memory. Copies of it are interchangeable.
#[derive(Clone, Copy)]
pub(crate) enum Memory {
    Host(Host),
    /// The arena lies in the caller's block, with all that is made from it.
    Arena(NonNull<Arena>),
}

impl Memory {
    /// malloc, or without `std` no memory at all.
    pub const DEFAULT: Self = Self::Host(Host::MALLOC);

    #[inline]
    pub fn arena(&self) -> Option<&Arena> {
        match self {
            // SAFETY: whatever holds this `Memory` lies in the arena's block, or is a call that
            // was given the arena's context.
            Self::Arena(arena) => Some(unsafe { arena.as_ref() }),
            Self::Host(_) => None,
        }
    }

    /// Allocates a buffer: the most of `size` from a host, or as much of it as an arena has left. A
    /// host's has room for a [`Deallocator`] in front of it.
    #[inline]
    pub fn allocate(&self, size: RangeInclusive<usize>) -> Result<(NonNull<u8>, usize)> {
        match self {
            Self::Host(host) => Ok((buffer_from_host(host, *size.end())?, *size.end())),
            Self::Arena(_) => {
                self.arena().and_then(|arena| arena.take(size)).ok_or(Error::no_memory())
            }
        }
    }

    /// Like [`allocate`](Self::allocate), where all above the least of `size` is a guess that must
    /// not fail the call. A guess that is refused is halved rather than dropped, so that a buffer
    /// near the host's limit is not copied for every item.
    pub fn allocate_or_less(&self, size: RangeInclusive<usize>) -> Result<(NonNull<u8>, usize)> {
        let (needed, mut spare) = (*size.start(), size.end() - size.start());
        loop {
            match self.allocate(needed..=needed + spare) {
                Err(refusal) if spare > 0 && refusal.kind() == ErrorKind::NoMemory => spare /= 2,
                outcome => return outcome,
            }
        }
    }

    /// Allocates for a finished value.
    #[inline]
    pub fn allocate_value(&self, len: usize) -> Result<NonNull<u8>> {
        match self {
            Self::Host(host) => buffer_from_host(host, len),
            Self::Arena(_) => {
                self.arena().and_then(|arena| arena.take_value(len)).ok_or(Error::no_memory())
            }
        }
    }

    /// Changes the size of a buffer without moving it, and says whether it has.
    pub fn resize(&self, start: NonNull<u8>, size: usize) -> bool {
        self.arena().is_some_and(|arena| arena.resize(start, size))
    }

    /// # Safety
    /// `start` was allocated from this memory, and is not used again.
    #[inline]
    pub unsafe fn release(&self, start: NonNull<u8>) {
        match self {
            // SAFETY: the caller's promise.
            Self::Host(host) => unsafe { host.release(start.sub(size_of::<Deallocator>())) },
            // SAFETY: the caller's promise, and as in `arena`.
            Self::Arena(arena) => unsafe { arena.as_ref().release(start) },
        }
    }
}

#[inline]
fn buffer_from_host(host: &Host, size: usize) -> Result<NonNull<u8>> {
    let start = host.allocate(size_of::<Deallocator>() + size, align_of::<Deallocator>())?;
    // SAFETY: that is within the allocation.
    Ok(unsafe { start.add(size_of::<Deallocator>()) })
}
