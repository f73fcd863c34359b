//! The part of a caller's block that is handed out.
//!
//! ```text
//! | objects and the buffers that grow ->      free      <- finished values |
//! ```
//!
//! So values come and go without getting in the way of a builder, which grows where it lies and
//! needs no room to spare. Values start at odd addresses, by which [`release`](super::release)
//! knows them without reading a byte.
//!
//! Objects and buffers are a stack of [`Chunk`]s. One that is freed leaves the stack as soon as all
//! above it are free too.

use core::cell::Cell;
use core::iter::successors;
use core::ops::RangeInclusive;
use core::ptr::NonNull;

use super::anchor::{self, AnchorNumber, Anchors};

/// No object needs more.
pub(crate) const OBJECT_ALIGN: usize = 8;
/// The byte in front of a value, which makes its address odd.
const ODD: usize = 1;

/// Lies just before the memory that it hands out. All offsets count from there.
#[repr(C, align(8))]
pub(crate) struct Arena {
    /// They come first, so that a handle leads to the arena.
    anchors: Anchors,
    size: u32,
    /// The end of the objects and buffers, which is aligned for an object.
    low: Cell<u32>,
    /// The start of the values.
    high: Cell<u32>,
    peak: Cell<u32>,
    /// The offset of the last chunk, unless `low` is 0.
    last: Cell<u32>,
    /// Counts the objects that have been made, and goes back with a release.
    serial: Cell<u32>,
}

/// Drops the object at an address, and wipes its seal.
pub(super) type Finalizer = unsafe fn(NonNull<u8>);

/// Lies just before each buffer, and starts the head of each object.
#[repr(C)]
struct Chunk {
    /// The offset of the chunk before it. The one at 0 is the first.
    previous: u32,
    holds: Cell<Occupant>,
}

#[derive(Clone, Copy, PartialEq)]
enum Occupant {
    Nothing,
    Buffer,
    /// With its anchor, if one was left for it.
    Object(Option<AnchorNumber>),
}

/// Lies just before each object.
#[repr(C, align(8))]
struct ObjectHead {
    chunk: Chunk,
    /// Tells whether it is newer than a mark. Its offset cannot, as a freed object's is used again.
    serial: u32,
    finalizer: Finalizer,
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
        let [low, high, peak, last, serial] = [0, size, 0, 0, 0].map(Cell::new);
        let anchors = Anchors::new();
        // SAFETY: the caller's promise.
        unsafe { place.write(Self { anchors, size, low, high, peak, last, serial }) };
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
        let start = self.low.get() as usize;
        let taken = self.take_from(start + size_of::<Chunk>(), size)?;
        // SAFETY: that memory has just been taken, and is aligned.
        unsafe { self.at(start).cast().write(self.push(start, Occupant::Buffer)) };
        Some((self.at(start + size_of::<Chunk>()), taken))
    }

    fn push(&self, start: usize, occupant: Occupant) -> Chunk {
        Chunk { previous: self.last.replace(start as u32), holds: Cell::new(occupant) }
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

    pub(super) fn is_last(&self, buffer: NonNull<u8>) -> bool {
        self.low.get() > 0
            && self.offset_of(buffer) == self.last.get() as usize + size_of::<Chunk>()
    }

    /// Changes the size of the last buffer, and says whether it has.
    pub(super) fn resize(&self, buffer: NonNull<u8>, size: usize) -> bool {
        self.is_last(buffer) && self.take_from(self.offset_of(buffer), size..=size).is_some()
    }

    /// Takes back a buffer. One that lies among the values stays until they go.
    ///
    /// # Safety
    /// `buffer` came from [`take`](Self::take) or [`take_value`](Self::take_value), and has not
    /// been given back.
    pub(super) unsafe fn release(&self, buffer: NonNull<u8>) {
        let offset = self.offset_of(buffer);
        if offset <= self.low.get() as usize {
            // SAFETY: the caller's promise.
            unsafe { self.free_chunk(offset - size_of::<Chunk>()) };
        }
    }

    /// # Safety
    /// A chunk starts at `start`, or did so with nothing taken since.
    unsafe fn chunk_at(&self, start: usize) -> &Chunk {
        // SAFETY: the caller's promise.
        unsafe { self.at(start).cast().as_ref() }
    }

    /// The chunks with their offsets, from the last down. The caller may free some, but takes none.
    fn chunks(&self) -> impl Iterator<Item = (usize, &Chunk)> {
        // SAFETY: `last` and `previous` hold only the offsets of chunks.
        let at = |start: u32| (start as usize, unsafe { self.chunk_at(start as usize) });
        let last = (self.low.get() > 0).then(|| at(self.last.get()));
        successors(last, move |&(start, chunk)| (start > 0).then(|| at(chunk.previous)))
    }

    /// # Safety
    /// A chunk starts at `start`, and what it holds is not used again.
    unsafe fn free_chunk(&self, start: usize) {
        // SAFETY: the caller's promise.
        unsafe { self.chunk_at(start) }.holds.set(Occupant::Nothing);
        for (start, chunk) in self.chunks() {
            if chunk.holds.get() != Occupant::Nothing {
                break;
            }
            self.low.set(start as u32);
            self.last.set(chunk.previous);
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

    /// Gives the place of a new object, and its handle.
    ///
    /// # Safety
    /// The caller moves an object there at once, which `finalizer` can drop.
    pub(super) unsafe fn take_object(
        &self,
        size: usize,
        finalizer: Finalizer,
    ) -> Option<(NonNull<u8>, NonNull<u8>)> {
        let start = self.low.get() as usize;
        self.take_from(start + size_of::<ObjectHead>(), size..=size)?;
        let serial = self.serial.get().saturating_add(1);
        self.serial.set(serial);
        let object = self.object_at(start);
        let (anchor, handle) = self.anchors.take().unzip();
        let chunk = self.push(start, Occupant::Object(anchor));
        // SAFETY: that memory has just been taken, and is aligned.
        unsafe { self.at(start).cast().write(ObjectHead { chunk, serial, finalizer }) };
        Some((object, handle.unwrap_or(anchor::only_for_use(object))))
    }

    fn object_at(&self, start: usize) -> NonNull<u8> {
        self.at(start + size_of::<ObjectHead>())
    }

    /// The arena at whose anchor `handle` points, that anchor, and the offset of its object's chunk.
    ///
    /// # Safety
    /// The library made `handle`, and its memory can be read for `'a`.
    unsafe fn behind<'a>(handle: NonNull<u8>) -> Option<(&'a Self, AnchorNumber, usize)> {
        // SAFETY: the caller's promise.
        let (address, anchor) = unsafe { Anchors::behind(handle) }?;
        // SAFETY: anchors lie only at the start of an arena.
        let arena = unsafe { &*core::ptr::with_exposed_provenance::<Self>(address) };
        let wanted = Occupant::Object(Some(anchor));
        let (start, _) = arena.chunks().find(|(_, chunk)| chunk.holds.get() == wanted)?;
        Some((arena, anchor, start))
    }

    /// The object of a handle that points at an anchor.
    ///
    /// # Safety
    /// The library made `handle`, and its memory can be read.
    pub(super) unsafe fn anchored_object(handle: NonNull<u8>) -> Option<NonNull<u8>> {
        // SAFETY: the caller's promise.
        unsafe { Self::behind(handle) }.map(|(arena, _, start)| arena.object_at(start))
    }

    /// Frees the object of a handle that points at an anchor, and does nothing for any other.
    ///
    /// # Safety
    /// The library made `handle`, its memory can be read, and nothing borrows its object.
    pub(super) unsafe fn free_anchored(handle: NonNull<u8>) {
        // SAFETY: the caller's promise.
        if let Some((arena, anchor, start)) = unsafe { Self::behind(handle) } {
            arena.anchors.vacate(anchor);
            // SAFETY: that chunk has been found to hold the object.
            unsafe { arena.free_object(start) };
        }
    }

    /// # Safety
    /// The chunk at `start` holds an object.
    unsafe fn head_at(&self, start: usize) -> &ObjectHead {
        // SAFETY: the caller's promise.
        unsafe { self.at(start).cast().as_ref() }
    }

    /// # Safety
    /// The chunk at `start` holds an object, which nothing borrows.
    unsafe fn free_object(&self, start: usize) {
        // SAFETY: the caller's promise.
        unsafe {
            (self.head_at(start).finalizer)(self.object_at(start));
            self.free_chunk(start);
        }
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
        for (start, chunk) in self.chunks() {
            let Occupant::Object(anchor) = chunk.holds.get() else { continue };
            // SAFETY: the chunk holds an object.
            if unsafe { self.head_at(start) }.serial <= mark.serial {
                break;
            }
            if let Some(anchor) = anchor {
                self.anchors.abandon(anchor);
            }
            // SAFETY: the caller's promise.
            unsafe { self.free_object(start) };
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
