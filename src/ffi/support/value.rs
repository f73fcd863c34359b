//! Handles of what cannot change: ARIs, legacy structures and patterns.
//!
//! Such a handle points at a node of a tape, whose tag tells its family. A root from a host's
//! allocator has the tape's reserved mark, and a sealed [`Deallocator`] in front of it.
//!
//! Only the handles of such roots are aligned. So a free of any other does nothing, and reads no
//! byte, where after a reset a peer's message may lie. A root in a caller's block starts at an odd
//! address. The handle of a child that happens to be aligned points at its marks instead.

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

// The marks of an aligned node must not be aligned too.
const _: () = assert!(!MARKS.is_multiple_of(align_of::<Deallocator>()));

#[inline]
fn is_aligned(head: *const u8) -> bool {
    head.cast::<Deallocator>().is_aligned()
}

/// The handle of a node within a value.
#[inline]
pub(crate) fn handle_of<H: ValueHandle>(node: Node) -> *const H {
    let bytes = node.as_bytes();
    let is_child = || bytes.get(MARKS).is_some_and(|marks| marks & RESERVED_MARK == 0);
    let offset = if is_aligned(bytes.as_ptr()) && is_child() { MARKS } else { 0 };
    bytes.as_ptr().wrapping_add(offset).cast()
}

/// Undoes [`handle_of`]. Every tag has the bit that the marks of a child lack.
#[inline]
fn head_of(handle: *const u8, first_byte: u8) -> *const u8 {
    let before_marks = handle.wrapping_sub(MARKS);
    if first_byte & RESERVED_MARK == 0 && is_aligned(before_marks) { before_marks } else { handle }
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
    let handle = handle.cast::<u8>();
    // SAFETY: every handle has a first byte. One of this family leads to a head, and a node has as
    // many bytes as its head says.
    unsafe {
        let head = head_of(handle, *required(handle.as_ref())?);
        if family::of(head.read()) != H::FAMILY {
            return Err(WRONG_HANDLE);
        }
        let size = tape::size_of_node(&*head.cast()).max(HEAD_LEN);
        Ok(Node::whole(core::slice::from_raw_parts(head, size)))
    }
}

/// Frees a root from a host's allocator, and does nothing for any other handle.
///
/// # Safety
/// `handle` is NULL or came from the library; a root is not used again.
#[inline]
pub(crate) unsafe fn release<H: ValueHandle>(handle: *mut H) {
    let (head, deallocator) = (handle.cast::<u8>(), handle.cast::<Deallocator>().wrapping_sub(1));
    if head.is_null() || !is_aligned(head) {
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
