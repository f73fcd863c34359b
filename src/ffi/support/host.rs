//! Memory from malloc, or from the host's callbacks.

use core::ffi::c_void;
use core::ptr::{self, NonNull};

use crate::error::{Error, Result, error};
use crate::ffi::context::dtnma_allocator_t;

/// An allocator that has both its functions.
#[derive(Clone, Copy)]
pub(crate) struct Host {
    allocate: unsafe extern "C" fn(*mut c_void, usize) -> *mut c_void,
    pub(super) release: unsafe extern "C" fn(*mut c_void, *mut c_void),
    pub(super) user: *mut c_void,
}

/// Without `std` there is no heap.
extern "C" fn malloc(_: *mut c_void, size: usize) -> *mut c_void {
    #[cfg(feature = "std")]
    // SAFETY: malloc takes any size.
    return unsafe { libc::malloc(size) };
    #[cfg(not(feature = "std"))]
    {
        let _ = size;
        ptr::null_mut()
    }
}

unsafe extern "C" fn free(_: *mut c_void, memory: *mut c_void) {
    #[cfg(feature = "std")]
    // SAFETY: it came from `malloc`.
    unsafe {
        libc::free(memory);
    }
    #[cfg(not(feature = "std"))]
    let _ = memory;
}

impl Host {
    pub const MALLOC: Self = Self { allocate: malloc, release: free, user: ptr::null_mut() };

    #[cfg(feature = "adm")]
    pub fn is_malloc(&self) -> bool {
        ptr::fn_addr_eq(self.allocate, Self::MALLOC.allocate)
    }

    pub fn of(allocator: &dtnma_allocator_t) -> Option<Self> {
        let dtnma_allocator_t { allocate, release, user } = *allocator;
        Some(Self { allocate: allocate?, release: release?, user })
    }

    #[inline]
    pub(super) fn allocate(&self, size: usize, align: usize) -> Result<NonNull<u8>> {
        // SAFETY: the host promised a function that works as malloc does.
        let start = unsafe { (self.allocate)(self.user, size) };
        let start = NonNull::new(start.cast::<u8>()).ok_or(Error::no_memory())?;
        if !start.addr().get().is_multiple_of(align) {
            // SAFETY: it has just been allocated.
            unsafe { self.release(start) };
            return Err(error!(Argument, "the allocator gives misaligned memory"));
        }
        Ok(start)
    }

    /// # Safety
    /// `start` came from [`allocate`](Self::allocate), and is not used again.
    #[inline]
    pub(super) unsafe fn release(&self, start: NonNull<u8>) {
        // SAFETY: the caller's promise, and the host's.
        unsafe { (self.release)(self.user, start.as_ptr().cast()) }
    }
}
