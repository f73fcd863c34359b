//! The part of a caller's block that is handed out.
//!
//! ```text
//! | objects and the buffers that grow ->      free      <- finished values |
//! ```
//!
//! So values come and go without getting in the way of a builder, which grows where it lies and
//! needs no room to spare. Values and buffers start at odd addresses, by which
//! [`release`](super::release) knows them without reading a byte.

use core::cell::Cell;
use core::num::NonZero;
use core::ops::RangeInclusive;
use core::ptr::NonNull;

use super::anchor::Anchor;

/// No object needs more.
pub(crate) const OBJECT_ALIGN: usize = 8;
/// The byte in front of a buffer, which makes its address odd.
const ODD: usize = 1;

/// Lies just before the memory that it hands out. All offsets count from there.
#[repr(C, align(8))]
pub(crate) struct Arena {
    /// For a registry and a builder of each codec. Further objects do without.
    anchors: [Anchor; 3],
    size: u32,
    /// The end of the objects and buffers, which is aligned for an object.
    low: Cell<u32>,
    /// The start of the values.
    high: Cell<u32>,
    peak: Cell<u32>,
    /// The offset of the newest object, or 0 if there is none.
    newest: Cell<u32>,
    /// Counts the objects that have been made, and goes back with a release.
    serial: Cell<u32>,
}

/// Drops the object at an address, and wipes its seal.
pub(super) type Finalizer = unsafe fn(NonNull<u8>);

/// Lies just before each object, and links it to the one before.
#[repr(C, align(8))]
struct Link {
    older: u32,
    end: u32,
    /// Tells whether it is newer than a mark. Its offset cannot, as a freed object's is used again.
    serial: u32,
    /// `None` once the object has been freed.
    finalizer: Cell<Option<Finalizer>>,
}

/// How far an arena was filled.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub values_len: u32,
    pub serial: u32,
}

impl Arena {
    /// # Safety
    /// `place` is aligned. It and the `size` bytes after it have exposed provenance, and are the
    /// arena's alone for as long as it or its memory is used.
    pub unsafe fn write(place: NonNull<Self>, size: usize) {
        let size = u32::try_from(size).unwrap_or(u32::MAX) & !1;
        let [low, high, peak, newest, serial] = [0, size, 0, 0, 0].map(Cell::new);
        let anchors = Default::default();
        // SAFETY: the caller's promise.
        unsafe { place.write(Self { anchors, size, low, high, peak, newest, serial }) };
    }

    pub fn used(&self) -> usize {
        (self.low.get() + (self.size - self.high.get())) as usize
    }

    pub fn peak(&self) -> usize {
        self.peak.get() as usize
    }

    fn start(&self) -> usize {
        core::ptr::from_ref(self).addr() + size_of::<Self>()
    }

    fn at(&self, offset: usize) -> NonNull<u8> {
        let place = core::ptr::with_exposed_provenance_mut(self.start() + offset);
        // SAFETY: it lies after the arena itself, and so is not null.
        unsafe { NonNull::new_unchecked(place) }
    }

    fn offset_of(&self, place: NonNull<u8>) -> usize {
        place.addr().get() - self.start()
    }

    fn set(&self, end: &Cell<u32>, offset: usize) {
        end.set(offset as u32);
        self.peak.set(self.peak.get().max(self.used() as u32));
    }

    /// Takes as much of `size` as there is, for a buffer.
    pub(super) fn take(&self, size: RangeInclusive<usize>) -> Option<(NonNull<u8>, usize)> {
        let offset = self.low.get() as usize + ODD;
        Some((self.at(offset), self.take_from(offset, size)?))
    }

    fn take_from(&self, offset: usize, size: RangeInclusive<usize>) -> Option<usize> {
        let room = (self.high.get() as usize / OBJECT_ALIGN * OBJECT_ALIGN).checked_sub(offset)?;
        if room < *size.start() {
            return None;
        }
        let taken = room.min(*size.end());
        self.set(&self.low, (offset + taken).next_multiple_of(OBJECT_ALIGN));
        Some(taken)
    }

    pub(super) fn is_last(&self, buffer: NonNull<u8>, size: usize) -> bool {
        (self.offset_of(buffer) + size).next_multiple_of(OBJECT_ALIGN) == self.low.get() as usize
    }

    /// Changes the size of the last buffer, and says whether it has.
    pub(super) fn resize(&self, buffer: NonNull<u8>, old: usize, new: usize) -> bool {
        self.is_last(buffer, old) && self.take_from(self.offset_of(buffer), new..=new).is_some()
    }

    /// Takes back the last buffer. Any other stays until no object is left.
    pub(super) fn release(&self, buffer: NonNull<u8>, size: usize) {
        if self.is_last(buffer, size) {
            self.low.set((self.offset_of(buffer) - ODD) as u32);
        }
    }

    pub(super) fn take_value(&self, len: usize) -> Option<NonNull<u8>> {
        let even_start = (self.high.get() as usize).checked_sub(ODD + len)? & !1;
        if even_start < self.low.get() as usize {
            return None;
        }
        self.set(&self.high, even_start);
        Some(self.at(even_start + ODD))
    }

    /// # Safety
    /// The caller moves an object there at once, which `finalizer` can drop.
    pub(super) unsafe fn take_object(
        &self,
        size: usize,
        finalizer: Finalizer,
    ) -> Option<NonNull<u8>> {
        let offset = self.low.get() as usize + size_of::<Link>();
        self.take_from(offset, size..=size)?;
        let (older, end) = (self.newest.replace(offset as u32), self.low.get());
        let serial = self.serial.get().saturating_add(1);
        self.serial.set(serial);
        let link = Link { older, end, serial, finalizer: Cell::new(Some(finalizer)) };
        // SAFETY: that memory has just been taken, and is aligned.
        unsafe { self.at(offset).cast::<Link>().sub(1).write(link) };
        Some(self.at(offset))
    }

    /// The handle of a new object.
    pub(super) fn handle_of(&self, object: NonNull<u8>) -> NonNull<u8> {
        let anchored = self.anchors.iter().find_map(|anchor| anchor.attach(object));
        anchored.unwrap_or_else(|| Anchor::bypass(object))
    }

    /// # Safety
    /// `object` came from [`take_object`](Self::take_object), and is still in the list.
    unsafe fn link_of(&self, object: NonNull<u8>) -> &Link {
        // SAFETY: the caller's promise.
        unsafe { object.cast::<Link>().sub(1).as_ref() }
    }

    /// # Safety
    /// `object` is alive in this arena, and nothing borrows it.
    pub(super) unsafe fn free_object(&self, object: NonNull<u8>) {
        // SAFETY: the caller's promise.
        unsafe { self.finalize(object) };
        while self.newest().is_some_and(|(_, link)| link.finalizer.get().is_none()) {
            self.unlink_newest();
        }
    }

    /// # Safety
    /// `object` is in the list, and nothing borrows it.
    unsafe fn finalize(&self, object: NonNull<u8>) {
        // SAFETY: the caller's promise. A finalizer is taken, so it runs once.
        unsafe {
            if let Some(finalizer) = self.link_of(object).finalizer.take() {
                finalizer(object);
            }
        }
    }

    fn newest(&self) -> Option<(NonNull<u8>, &Link)> {
        let object = self.at(NonZero::new(self.newest.get())?.get() as usize);
        // SAFETY: it is the head of the list.
        Some((object, unsafe { self.link_of(object) }))
    }

    fn unlink_newest(&self) {
        let Some((_, link)) = self.newest() else { return };
        if link.older == 0 {
            // Every buffer belongs to an object.
            self.low.set(0);
        } else if link.end == self.low.get() {
            self.low.set(self.newest.get() - size_of::<Link>() as u32);
        }
        self.newest.set(link.older);
    }

    pub fn mark(&self) -> Mark {
        Mark { values_len: self.size - self.high.get(), serial: self.serial.get() }
    }

    /// Ends the values and objects that are newer than `mark`, unless it is none of this arena's.
    ///
    /// # Safety
    /// Nothing borrows them.
    pub unsafe fn release_to(&self, mark: Mark) -> bool {
        if mark.values_len > self.mark().values_len || !mark.values_len.is_multiple_of(2) {
            return false;
        }
        self.high.set(self.size - mark.values_len);
        self.serial.set(self.serial.get().min(mark.serial));
        while let Some((object, link)) = self.newest()
            && link.serial > mark.serial
        {
            self.anchors.iter().for_each(|anchor| anchor.abandon(object));
            // SAFETY: the caller's promise.
            unsafe { self.finalize(object) };
            self.unlink_newest();
        }
        true
    }

    /// # Safety
    /// Nothing borrows what lies in it.
    pub unsafe fn reset(&self) {
        // SAFETY: the caller's promise.
        unsafe { self.release_to(Mark { values_len: 0, serial: 0 }) };
    }
}
