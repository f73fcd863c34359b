//! Where memory comes from: malloc, the host's callbacks, or the caller's block.

use core::cell::Cell;
use core::ffi::c_void;
use core::ops::RangeInclusive;
use core::ptr::NonNull;

use crate::error::{Error, Result};
use crate::ffi::context::dtnma_allocator_t;

/// The part of a caller's block that is handed out, from the bottom up.
pub(crate) struct Arena {
    start: NonNull<u8>,
    size: usize,
    used: Cell<usize>,
}

impl Arena {
    /// # Safety
    /// `size` bytes at `start` are the arena's alone for as long as it or its memory is used.
    pub unsafe fn new(start: NonNull<u8>, size: usize) -> Self {
        Self { start, size, used: Cell::new(0) }
    }

    pub fn used(&self) -> usize {
        self.used.get()
    }

    pub fn reset(&self) {
        self.used.set(0);
    }

    /// Takes as much of `size` as there is, at `offset` and beyond.
    fn take(&self, offset: usize, size: RangeInclusive<usize>) -> Option<(NonNull<u8>, usize)> {
        let taken = self.size.checked_sub(offset)?.min(*size.end());
        (taken >= *size.start()).then(|| {
            self.used.set(offset + taken);
            // SAFETY: `offset` is within the arena.
            (unsafe { self.start.add(offset) }, taken)
        })
    }

    fn take_aligned(
        &self,
        size: RangeInclusive<usize>,
        align: usize,
    ) -> Option<(NonNull<u8>, usize)> {
        let address = self.start.addr().get() + self.used();
        self.take(self.used() + address.wrapping_neg() % align, size)
    }

    /// The offset of an allocation, if nothing has been taken after it.
    fn offset_if_last(&self, start: NonNull<u8>, size: usize) -> Option<usize> {
        Some(start.addr().get() - self.start.addr().get()).filter(|at| at + size == self.used())
    }
}

/// A source of memory. Copies of it are interchangeable.
#[derive(Clone, Copy)]
pub(crate) enum Memory {
    Host(dtnma_allocator_t),
    /// The arena lies in the caller's block, with all that is made from it.
    Arena(NonNull<Arena>),
}

impl Memory {
    /// malloc, or without `std` no memory at all.
    pub const DEFAULT: Self = {
        #[cfg(feature = "std")]
        {
            unsafe extern "C" fn allocate(_: *mut c_void, size: usize) -> *mut c_void {
                // SAFETY: malloc takes any size.
                unsafe { libc::malloc(size) }
            }
            unsafe extern "C" fn release(_: *mut c_void, memory: *mut c_void) {
                // SAFETY: it came from `allocate`.
                unsafe { libc::free(memory) }
            }
            let user = core::ptr::null_mut();
            Self::Host(dtnma_allocator_t { allocate: Some(allocate), release: Some(release), user })
        }
        #[cfg(not(feature = "std"))]
        Self::Host(dtnma_allocator_t { allocate: None, release: None, user: core::ptr::null_mut() })
    };

    #[cfg_attr(speed, inline(always))]
    pub fn arena(&self) -> Option<&Arena> {
        match self {
            // SAFETY: whatever holds this `Memory` lies in the arena's block, or is a call that
            // was given the arena's context.
            Self::Arena(arena) => Some(unsafe { arena.as_ref() }),
            Self::Host(_) => None,
        }
    }

    /// Allocates the most of `size` from a host, or as much of it as an arena has left.
    #[cfg_attr(speed, inline(always))]
    pub fn allocate(
        &self,
        size: RangeInclusive<usize>,
        align: usize,
    ) -> Result<(NonNull<u8>, usize)> {
        match self {
            Self::Host(host) => host.allocate.and_then(|allocate| {
                // SAFETY: the host promised a function that works as malloc does.
                let start = unsafe { allocate(host.user, *size.end()) };
                NonNull::new(start.cast()).map(|start| (start, *size.end()))
            }),
            Self::Arena(_) => self.arena().and_then(|arena| arena.take_aligned(size, align)),
        }
        .ok_or(Error::no_memory())
    }

    /// Changes the size of an allocation without moving it, if that can be done.
    pub fn resize(
        &self,
        start: NonNull<u8>,
        old: usize,
        new: RangeInclusive<usize>,
    ) -> Option<usize> {
        let arena = self.arena()?;
        arena.take(arena.offset_if_last(start, old)?, new).map(|(_, size)| size)
    }

    /// # Safety
    /// `start` and `size` are an allocation from this memory, which is not used again.
    #[inline]
    pub unsafe fn release(&self, start: NonNull<u8>, size: usize) {
        match self {
            Self::Host(dtnma_allocator_t { release: Some(release), user, .. }) => {
                // SAFETY: the caller's promise, and the host's.
                unsafe { release(*user, start.as_ptr().cast::<c_void>()) }
            }
            _ => drop(self.resize(start, size, 0..=0)),
        }
    }

    /// Moves `value` into this memory.
    pub fn boxed<T>(&self, value: T) -> Result<NonNull<T>> {
        let (start, _) = self.allocate(size_of::<T>()..=size_of::<T>(), align_of::<T>())?;
        if !start.cast::<T>().is_aligned() {
            // SAFETY: it has just been allocated.
            unsafe { self.release(start, size_of::<T>()) };
            return Err(crate::error::error!(Argument, "the allocator gives misaligned memory"));
        }
        // SAFETY: it is new, aligned and large enough.
        unsafe { start.cast().write(value) };
        Ok(start.cast())
    }

    /// Drops what [`boxed`](Self::boxed) made.
    ///
    /// # Safety
    /// `boxed` came from this memory, and is not used again.
    pub unsafe fn unbox<T>(self, boxed: NonNull<T>) {
        // SAFETY: the caller's promise.
        unsafe {
            boxed.drop_in_place();
            self.release(boxed.cast(), size_of::<T>());
        }
    }
}
