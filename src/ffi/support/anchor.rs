//! The handles of builders and registries in a caller's block.
//!
//! Such a handle may be freed after a reset, when a peer's message can lie where its object was.
//! So it points into the context, at an [`Anchor`], which no message can reach. A free acts only
//! through an anchor that no reset has left a handle to, since only then is it sure which object is
//! meant. Every other handle is odd, and freeing it reads nothing.

use core::cell::Cell;
use core::ptr::NonNull;

/// Leads from a handle to its object.
#[derive(Default)]
#[repr(C, align(4))]
pub(super) struct Anchor {
    seal: Cell<[u8; 3]>,
    /// Whether a program can still hold a handle from an earlier use of it.
    was_abandoned: Cell<bool>,
    /// How far after it the object lies, or 0 while it has none.
    distance: Cell<u32>,
}

/// Neither an object nor a [value](crate::tape::family) starts with this.
const FAMILY: u8 = 0xef;

/// Whether a free of `handle` is to do nothing.
pub(super) fn is_only_for_use(handle: NonNull<u8>) -> bool {
    !handle.addr().get().is_multiple_of(2)
}

/// The address of the anchor or the object at which `handle` points.
pub(super) fn target(handle: NonNull<u8>) -> usize {
    handle.addr().get() & !1
}

impl Anchor {
    /// An even and an odd handle both find the family in their first byte.
    fn seal_for(address: usize) -> [u8; 3] {
        [FAMILY, FAMILY, (address >> 2) as u8]
    }

    /// The anchor at which `handle` points, if it does and is its current handle.
    ///
    /// # Safety
    /// The library made `handle`, and its memory can be read for `'a`.
    pub unsafe fn behind<'a>(handle: NonNull<u8>) -> Option<&'a Self> {
        let place = core::ptr::with_exposed_provenance::<Self>(target(handle));
        // SAFETY: handles of every family have this many bytes, and the seal shows an anchor.
        let anchor = unsafe {
            if place.cast::<[u8; 3]>().read() != Self::seal_for(place.addr()) {
                return None;
            }
            place.as_ref()?
        };
        (anchor.handle().addr() == handle.addr()).then_some(anchor)
    }

    fn address(&self) -> usize {
        core::ptr::from_ref(self).addr()
    }

    fn handle(&self) -> NonNull<u8> {
        let place = NonNull::from(self).cast();
        if self.was_abandoned.get() { Self::bypass(place) } else { place }
    }

    /// The odd handle that points at `place` itself. An object has one if no anchor is vacant.
    pub fn bypass(place: NonNull<u8>) -> NonNull<u8> {
        place.map_addr(|address| address | 1)
    }

    /// The address of its object, if it has one.
    pub fn object(&self) -> Option<usize> {
        let distance = self.distance.get() as usize;
        (distance != 0).then(|| self.address() + distance)
    }

    /// Leads to `object` from now on and gives the handle, if it is vacant.
    pub fn attach(&self, object: NonNull<u8>) -> Option<NonNull<u8>> {
        if self.object().is_some() {
            return None;
        }
        self.distance.set((object.addr().get() - self.address()).try_into().ok()?);
        self.seal.set(Self::seal_for(self.address()));
        Some(self.handle())
    }

    /// Lets go of an object that the program has freed.
    pub fn detach(&self) {
        self.distance.set(0);
    }

    /// Lets go of `object`, if that is its own, although the program still has the handle.
    pub fn abandon(&self, object: NonNull<u8>) {
        if self.object() == Some(object.addr().get()) {
            self.detach();
            self.was_abandoned.set(true);
        }
    }
}
