//! Where memory comes from: malloc, the host's callbacks, or the caller's block.

use core::ffi::c_void;
use core::ops::RangeInclusive;
use core::ptr::NonNull;

use super::arena::{Arena, OBJECT_ALIGN};
use super::value::Owner;
use crate::error::{Error, Result, error};
use crate::ffi::context::dtnma_allocator_t;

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

    #[inline]
    pub fn arena(&self) -> Option<&Arena> {
        match self {
            // SAFETY: whatever holds this `Memory` lies in the arena's block, or is a call that
            // was given the arena's context.
            Self::Arena(arena) => Some(unsafe { arena.as_ref() }),
            Self::Host(_) => None,
        }
    }

    /// Allocates for a value: the most of `size` from a host, or as much of it as an arena has left.
    /// A host's has room for an [`Owner`] in front of it.
    #[inline]
    pub fn allocate(&self, size: RangeInclusive<usize>) -> Result<(NonNull<u8>, usize)> {
        match self {
            Self::Host(host) => {
                let owner = from_host(host, size_of::<Owner>() + size.end(), align_of::<Owner>())?;
                // SAFETY: that is within the allocation.
                Ok((unsafe { owner.add(size_of::<Owner>()) }, *size.end()))
            }
            Self::Arena(_) => {
                self.arena().and_then(|arena| arena.take(size)).ok_or(Error::no_memory())
            }
        }
    }

    /// Changes the size of a value's memory without moving it, if that can be done.
    pub fn resize(
        &self,
        start: NonNull<u8>,
        old: usize,
        new: RangeInclusive<usize>,
    ) -> Option<usize> {
        self.arena()?.resize(start, old, new)
    }

    /// # Safety
    /// `start` and `size` came from [`allocate`](Self::allocate), and are not used again.
    #[inline]
    pub unsafe fn release(&self, start: NonNull<u8>, size: usize) {
        match self {
            // SAFETY: the caller's promise.
            Self::Host(host) => unsafe { to_host(host, start.sub(size_of::<Owner>())) },
            Self::Arena(_) => drop(self.resize(start, size, 0..=0)),
        }
    }

    pub fn allocate_object<T>(&self) -> Result<NonNull<T>> {
        const { assert!(align_of::<T>() <= OBJECT_ALIGN) };
        match self {
            Self::Host(host) => from_host(host, size_of::<T>(), align_of::<T>()),
            Self::Arena(_) => self
                .arena()
                .and_then(|arena| arena.take_object(size_of::<T>()))
                .ok_or(Error::no_memory()),
        }
        .map(NonNull::cast)
    }

    /// # Safety
    /// `object` came from [`allocate_object`](Self::allocate_object), and is not used again.
    pub unsafe fn release_object<T>(&self, object: NonNull<T>) {
        match self {
            // SAFETY: the caller's promise.
            Self::Host(host) => unsafe { to_host(host, object.cast()) },
            Self::Arena(_) => {
                self.arena().map_or((), |arena| arena.release_object(object.cast(), size_of::<T>()))
            }
        }
    }
}

#[inline]
fn from_host(host: &dtnma_allocator_t, size: usize, align: usize) -> Result<NonNull<u8>> {
    // SAFETY: the host promised a function that works as malloc does.
    let start =
        host.allocate.and_then(|allocate| NonNull::new(unsafe { allocate(host.user, size) }));
    let start = start.ok_or(Error::no_memory())?.cast::<u8>();
    if !start.addr().get().is_multiple_of(align) {
        // SAFETY: it has just been allocated.
        unsafe { to_host(host, start) };
        return Err(error!(Argument, "the allocator gives misaligned memory"));
    }
    Ok(start)
}

/// # Safety
/// `start` came from `host`, and is not used again.
#[inline]
unsafe fn to_host(host: &dtnma_allocator_t, start: NonNull<u8>) {
    if let Some(release) = host.release {
        // SAFETY: the caller's promise, and the host's.
        unsafe { release(host.user, start.as_ptr().cast::<c_void>()) }
    }
}
