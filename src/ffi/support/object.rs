//! Handles of what can change: contexts, builders and registries.
//!
//! Each such object starts with a seal, made of its family and its own address. A handle is used
//! only if the seal is there, and the seal is wiped before the memory goes back. So a handle of
//! another family, one that was freed, and one from before a reset all give a status.

use core::mem::MaybeUninit;
use core::ptr::{self, NonNull};

use super::{Memory, required};
use crate::error::{Error, Result, error};

pub(super) const WRONG_HANDLE: Error =
    error!(Argument, "a handle is of another kind, was freed, or is from before a reset");

/// The first byte of an object. No [value](crate::tape::family) starts with one of these.
#[derive(Clone, Copy)]
pub(crate) enum ObjectFamily {
    Context = 0xe0,
    AriBuilder,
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

    /// The memory that the object itself lies in.
    fn memory(object: &Self::Object) -> Memory;
}

type Seal = [u8; 8];

#[repr(C)]
pub(crate) struct Sealed<T> {
    seal: Seal,
    object: T,
}

#[inline]
fn seal_for<H: Handle>(address: usize) -> Seal {
    ((address as u64) << 8 | H::FAMILY as u64).to_le_bytes()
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

/// Moves what `make` makes into its memory, and stores its handle. That is NULL after any failure.
pub(crate) fn new_object<H: Handle>(
    out: Option<&mut MaybeUninit<*mut H>>,
    make: impl FnOnce() -> Result<H::Object>,
) -> Result<()> {
    let out = required(out)?.write(ptr::null_mut());
    let object = make()?;
    let place = H::memory(&object).allocate_object()?;
    // SAFETY: the place is new, and is given back only by `free_object` or a reset, which wipe it.
    *out = unsafe { seal(place, object) };
    Ok(())
}

/// The object behind a handle, if it has its seal.
#[inline]
fn verify<H: Handle>(handle: Option<&H>) -> Result<*mut Sealed<H::Object>> {
    let address = ptr::from_ref(required(handle)?).addr();
    let sealed = ptr::with_exposed_provenance_mut::<Sealed<H::Object>>(address);
    // SAFETY: only the library makes handles, and those of every family have this many bytes.
    let found = unsafe { sealed.cast::<Seal>().read() };
    if found == seal_for::<H>(address) { Ok(sealed) } else { Err(WRONG_HANDLE) }
}

#[inline]
pub(crate) fn object<H: Handle>(handle: Option<&H>) -> Result<&H::Object> {
    // SAFETY: the seal shows a live object of this type, which is borrowed with its handle.
    verify(handle).map(|sealed| unsafe { &(*sealed).object })
}

#[inline]
pub(crate) fn object_mut<H: Handle>(handle: Option<&mut H>) -> Result<&mut H::Object> {
    // SAFETY: the seal shows a live object of this type, which is borrowed with its handle.
    verify(handle.as_deref()).map(|sealed| unsafe { &mut (*sealed).object })
}

/// Frees what [`new_object`] made, and does nothing for any other handle.
///
/// # Safety
/// `handle` is NULL or came from the library, and nothing borrows its object.
pub(crate) unsafe fn free_object<H: Handle>(handle: *mut H) {
    // SAFETY: the seal shows a live object of this type, which the caller gives up. The write is
    // volatile because a compiler may drop one that comes just before `free`.
    unsafe {
        let Some(sealed) = verify(handle.as_ref()).ok().and_then(NonNull::new) else { return };
        let memory = H::memory(&sealed.as_ref().object);
        sealed.drop_in_place();
        sealed.cast::<Seal>().write_volatile(Seal::default());
        memory.release_object(sealed);
    }
}
