//! Handles of what can change: contexts, builders and registries.
//!
//! Each such object starts with a seal, made of its family and its own address. A handle is used
//! only if the seal is there, and the seal is wiped before the memory goes back. So a handle of
//! another family, or one that was freed, gives a status. In a caller's block, a handle leads to
//! its object by way of an [anchor](super::anchor).

use core::mem::MaybeUninit;
use core::ptr::{self, NonNull};

use super::{Arena, Memory, OBJECT_ALIGN, anchor, required};
use crate::error::{Error, Result, error};

pub(crate) const WRONG_HANDLE: Error =
    error!(Argument, "a handle is of another kind, was freed, or is from before a reset");

/// The first bytes of an object. No [value](crate::tape::family) starts with one of these.
#[derive(Clone, Copy)]
pub(crate) enum ObjectFamily {
    Context = 0xe0,
    AriBuilder,
    AriWriter,
    AriReader,
    #[cfg(feature = "amp")]
    AmpBuilder,
    #[cfg(feature = "adm")]
    Registry,
}

/// The opaque type by which C holds an object. It has no size, so that a reference to it says
/// nothing about memory that has not been checked.
pub(crate) trait Handle: Sized {
    type Object;
    const FAMILY: ObjectFamily;
}

/// A handle whose object lies in a context's memory, and not in room that the caller gives.
pub(crate) trait Allocated: Handle {
    /// The memory that the object itself lies in.
    fn memory(object: &Self::Object) -> Memory;
}

type Seal = [u8; 8];

#[repr(C)]
pub(crate) struct Sealed<T> {
    seal: Seal,
    object: T,
}

/// An even and an odd handle both find the family in their first byte.
#[inline]
fn seal_for<H: Handle>(address: usize) -> Seal {
    ((address as u64) << 16 | (H::FAMILY as u64 * 0x0101)).to_le_bytes()
}

/// Moves `object` to `place`, and makes its handle.
///
/// # Safety
/// `place` is aligned and writable, and is used for nothing else while the seal is on it.
pub(crate) unsafe fn seal<H: Handle>(
    place: NonNull<Sealed<H::Object>>,
    object: H::Object,
) -> *mut H {
    let seal = seal_for::<H>(place.as_ptr().expose_provenance());
    // SAFETY: the caller's promise.
    unsafe { place.write(Sealed { seal, object }) };
    place.as_ptr().cast()
}

/// Drops the object at `place`, and wipes its seal.
///
/// # Safety
/// An object of this type is alive there, and nothing borrows it.
unsafe fn finalize<H: Handle>(place: NonNull<u8>) {
    // SAFETY: the caller's promise. The write is volatile because a compiler may drop one that comes
    // just before `free`.
    unsafe {
        place.cast::<Sealed<H::Object>>().drop_in_place();
        place.cast::<Seal>().write_volatile(Seal::default());
    }
}

/// Moves what `make` makes into its memory, and stores its handle. That is NULL after any failure.
pub(crate) fn new_object<H: Allocated>(
    out: Option<&mut MaybeUninit<*mut H>>,
    make: impl FnOnce() -> Result<H::Object>,
) -> Result<()> {
    const { assert!(align_of::<H::Object>() <= OBJECT_ALIGN) };
    let (size, align) = (size_of::<Sealed<H::Object>>(), align_of::<Sealed<H::Object>>());
    let out = required(out)?.write(ptr::null_mut());
    let object = make()?;
    // SAFETY: each place is new and gets its object at once, and its seal is wiped before it is
    // given back. The arena is that of the caller's context.
    *out = unsafe {
        match H::memory(&object) {
            Memory::Host(host) => seal(host.allocate(size, align)?.cast(), object),
            Memory::Arena(arena) => {
                let taken = arena.as_ref().take_object(size, finalize::<H>);
                let (place, handle) = taken.ok_or(Error::no_memory())?;
                seal::<H>(place.cast(), object);
                handle.as_ptr().cast()
            }
        }
    };
    Ok(())
}

/// The object at `address`, if it has its seal.
///
/// # Safety
/// `address` is that of a handle or of an object.
#[inline]
unsafe fn sealed_at<H: Handle>(address: usize) -> Option<NonNull<Sealed<H::Object>>> {
    let sealed = ptr::with_exposed_provenance_mut::<Sealed<H::Object>>(address);
    // SAFETY: handles of every family have this many bytes.
    let found = unsafe { sealed.cast::<Seal>().read() };
    if found == seal_for::<H>(address) { NonNull::new(sealed) } else { None }
}

/// The address of the object that a handle from a caller's block stands for.
#[cold]
fn follow(handle: NonNull<u8>) -> usize {
    // SAFETY: only the library makes handles.
    match unsafe { Arena::anchored_object(handle) } {
        Some(object) => object.addr().get(),
        None => anchor::target(handle),
    }
}

/// The object behind a handle.
#[inline]
fn verify<H: Handle>(handle: Option<&H>) -> Result<NonNull<Sealed<H::Object>>> {
    let handle = NonNull::from(required(handle)?).cast();
    // SAFETY: only the library makes handles.
    let found =
        unsafe { sealed_at::<H>(handle.addr().get()).or_else(|| sealed_at::<H>(follow(handle))) };
    found.ok_or(WRONG_HANDLE)
}

#[inline]
pub(crate) fn object<H: Handle>(handle: Option<&H>) -> Result<&H::Object> {
    // SAFETY: the seal shows a live object of this type, which is borrowed with its handle.
    verify(handle).map(|sealed| unsafe { &(*sealed.as_ptr()).object })
}

#[inline]
pub(crate) fn object_mut<H: Handle>(handle: Option<&mut H>) -> Result<&mut H::Object> {
    // SAFETY: the seal shows a live object of this type, which is borrowed with its handle.
    verify(handle.as_deref()).map(|sealed| unsafe { &mut (*sealed.as_ptr()).object })
}

/// The object of family `H` that lies right at `handle`, or else the handle again.
#[inline]
pub(crate) fn unanchored<H: Handle, G>(handle: &mut G) -> Result<&mut H::Object, &mut G> {
    // SAFETY: the seal shows a live object of this type, which is borrowed with its handle.
    unsafe {
        match sealed_at::<H>(ptr::from_mut(handle).expose_provenance()) {
            Some(sealed) => Ok(&mut (*sealed.as_ptr()).object),
            None => Err(handle),
        }
    }
}

/// Frees what [`new_object`] made, and does nothing for any other handle.
///
/// # Safety
/// `handle` is NULL or came from the library, and nothing borrows its object.
pub(crate) unsafe fn free_object<H: Allocated>(handle: *mut H) {
    let Some(handle) = NonNull::new(handle) else { return };
    if anchor::is_only_for_use(handle.cast()) {
        return;
    }
    // SAFETY: the seal shows a live object of this type, which the caller gives up.
    unsafe {
        let Ok(sealed) = verify(Some(handle.as_ref())) else { return };
        match H::memory(&sealed.as_ref().object) {
            Memory::Host(host) => {
                finalize::<H>(sealed.cast());
                host.release(sealed.cast());
            }
            // A context in a block has no anchor, and is not freed.
            Memory::Arena(_) => Arena::free_anchored(handle.cast()),
        }
    }
}
