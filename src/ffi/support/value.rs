//! Handles of what cannot change: ARIs, legacy structures and patterns.
//!
//! Such a handle points at a node of a tape, whose tag tells its family. A root from a host's
//! allocator is aligned, has the tape's reserved mark, and has a sealed [`Deallocator`] in front of
//! it. Freeing any other handle does nothing.

use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::ptr::{self, NonNull};

use super::object::WRONG_HANDLE;
use super::{Host, required};
use crate::error::Result;
use crate::tape::{self, HEAD_LEN, MARKS, Node, RESERVED_MARK, family};

/// The opaque type by which C holds a value.
pub(crate) trait ValueHandle {
    /// One of [`family`].
    const FAMILY: u8;
}

/// How to free a value, so that it does not depend on its context.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Deallocator {
    release: Option<unsafe extern "C" fn(*mut c_void, *mut c_void)>,
    user: *mut c_void,
    seal: usize,
}

impl Deallocator {
    /// It ties the two pointers to the address of the root, so that neither leftover bytes nor
    /// bytes that were copied from elsewhere are called.
    #[inline]
    fn seal_for(self, root: usize) -> usize {
        let release = self.release.map_or(0, |release| release as usize);
        !root ^ release.rotate_left(usize::BITS / 2) ^ self.user.addr()
    }

    /// Makes `root` a value that [`release`] gives back to `host`.
    ///
    /// # Safety
    /// An allocation of `host` starts with room for a deallocator, and `root` is the node after
    /// that.
    #[inline]
    pub(super) unsafe fn put_before(root: NonNull<u8>, host: &Host) {
        let deallocator = Self { release: Some(host.release), user: host.user, seal: 0 };
        // SAFETY: the caller's promise; a host's memory is aligned.
        unsafe {
            root.cast::<Self>()
                .sub(1)
                .write(Self { seal: deallocator.seal_for(root.addr().get()), ..deallocator });
            *root.add(MARKS).as_mut() |= RESERVED_MARK;
        }
    }
}

/// The handle of a node within a value.
#[inline]
pub(crate) fn handle_of<H: ValueHandle>(node: Node) -> *const H {
    node.as_bytes().as_ptr().cast()
}

/// Stores the handle of the node that `find` finds, and NULL after any failure.
#[inline]
pub(crate) fn put_borrowed<'a, H: ValueHandle>(
    out: Option<&mut MaybeUninit<*const H>>,
    find: impl FnOnce() -> Result<Node<'a>>,
) -> Result<()> {
    let out = required(out)?;
    let found = find();
    out.write(found.map_or(ptr::null(), handle_of));
    found.map(drop)
}

/// The node behind a handle.
///
/// # Safety
/// `handle` is NULL, or a handle of any family that stays valid for `'a`.
#[inline]
pub(crate) unsafe fn borrow<'a, H: ValueHandle>(handle: *const H) -> Result<Node<'a>> {
    // SAFETY: every handle has a head's worth of bytes, and a node as many as its head says.
    unsafe {
        if family::of(*required(handle.cast::<u8>().as_ref())?) != H::FAMILY {
            return Err(WRONG_HANDLE);
        }
        let size = tape::size_of_node(&*handle.cast()).max(HEAD_LEN);
        Ok(Node::whole(core::slice::from_raw_parts(handle.cast(), size)))
    }
}

/// Frees a root from a host's allocator, and does nothing for any other handle.
///
/// # Safety
/// `handle` is NULL or came from the library; a root is not used again.
#[inline]
pub(crate) unsafe fn release<H: ValueHandle>(handle: *mut H) {
    let (head, deallocator) = (handle.cast::<u8>(), handle.cast::<Deallocator>().wrapping_sub(1));
    // A root in a caller's block is never aligned. Its bytes may be another message's by now.
    if head.is_null() || !deallocator.is_aligned() {
        return;
    }
    // SAFETY: a head lies there, and only `put_before` makes the mark and the seal. The writes are
    // volatile because a compiler may drop those that come just before `free`.
    unsafe {
        if !family::is_value(head.read()) || head.add(MARKS).read() & RESERVED_MARK == 0 {
            return;
        }
        let found = deallocator.read();
        if let Some(release) = found.release.filter(|_| found.seal == found.seal_for(head.addr())) {
            head.write_volatile(family::NONE);
            (&raw mut (*deallocator).seal).write_volatile(0);
            release(found.user, deallocator.cast());
        }
    }
}
