//! The handles of builders and registries in a caller's block.
//!
//! Such a handle may be freed after a reset, when a peer's message can lie where its object was.
//! So it points into the context, at an *anchor*, which no message can reach. The anchor has only a
//! number, by which the arena finds the object.
//!
//! A free acts only through an anchor that no reset has left a handle to, since only then is it
//! sure which object is meant. Every other handle is odd, and freeing it reads nothing. That
//! limit is inherent: a context has few addresses, and a program may keep any number of old handles.

use core::cell::Cell;
use core::ptr::{self, NonNull};

/// As many as `DTNMA_CTX_OVERHEAD` has room for.
const COUNT: u8 = 16;
/// The tag of the first anchor. The others count up from it.
const FIRST_TAG: u8 = 0xf0;

/// Neither an object nor a [value](crate::tape::family) starts with one of its two bytes, so its
/// even and its odd handle are both told from those.
#[repr(C)]
struct Anchor {
    tag: u8,
    state: Cell<State>,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
enum State {
    Vacant = 0xec,
    /// Its object has the even handle.
    Taken,
    /// It has no object, but the program may hold its even handle for ever.
    Abandoned,
    /// It was abandoned, and a later object has the odd handle.
    Reused,
}

/// Which of a context's anchors is meant.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct AnchorNumber(u8);

/// All anchors of a context.
#[repr(C, align(8))]
pub(super) struct Anchors([Anchor; COUNT as usize]);

/// Whether a free of `handle` is to do nothing.
pub(super) fn is_only_for_use(handle: NonNull<u8>) -> bool {
    !handle.addr().get().is_multiple_of(2)
}

/// The odd handle that points at `place`. An object for which no anchor is left has its own.
pub(super) fn only_for_use(place: NonNull<u8>) -> NonNull<u8> {
    place.map_addr(|address| address | 1)
}

/// The address of the anchor or the object at which `handle` points.
pub(super) fn target(handle: NonNull<u8>) -> usize {
    handle.addr().get() & !1
}

impl Anchors {
    pub fn new() -> Self {
        let vacant = |at| Anchor { tag: FIRST_TAG + at as u8, state: Cell::new(State::Vacant) };
        Self(core::array::from_fn(vacant))
    }

    /// The address of the anchors into which `handle` points, and the number of its own, if that is
    /// the handle of an object now.
    ///
    /// # Safety
    /// The library made `handle`, and its memory can be read.
    pub unsafe fn behind(handle: NonNull<u8>) -> Option<(usize, AnchorNumber)> {
        let place = target(handle);
        let in_use = if is_only_for_use(handle) { State::Reused } else { State::Taken };
        // SAFETY: handles of every family have these bytes.
        let [tag, state] = unsafe { ptr::with_exposed_provenance::<[u8; 2]>(place).read() };
        let number = tag.checked_sub(FIRST_TAG).filter(|_| state == in_use as u8)?;
        let start = place - usize::from(number) * size_of::<Anchor>();
        if !start.is_multiple_of(align_of::<Self>()) {
            return None;
        }
        // What an allocator leaves in a freed object can pass for one anchor, but hardly for all.
        // SAFETY: every object is larger than the anchors, and the state has ruled out a value.
        let has_its_tag = |later: u8| unsafe {
            let anchor = start + usize::from(later) * size_of::<Anchor>();
            ptr::with_exposed_provenance::<u8>(anchor).read() == FIRST_TAG + later
        };
        (has_its_tag(COUNT - 2) && has_its_tag(COUNT - 1)).then_some((start, AnchorNumber(number)))
    }

    /// Takes an anchor for a new object, and gives its handle. An abandoned one goes first: a program
    /// that leaves its first builder to each reset would otherwise use up one more in every cycle.
    pub fn take(&self) -> Option<(AnchorNumber, NonNull<u8>)> {
        let first = |state| self.0.iter().find(|anchor| anchor.state.get() == state);
        let anchor = first(State::Abandoned).or_else(|| first(State::Vacant))?;
        let (number, place) = (AnchorNumber(anchor.tag - FIRST_TAG), NonNull::from(anchor).cast());
        let (state, handle) = match anchor.state.get() {
            State::Vacant => (State::Taken, place),
            _ => (State::Reused, only_for_use(place)),
        };
        anchor.state.set(state);
        Some((number, handle))
    }

    /// Lets go of an object that the program has freed.
    pub fn vacate(&self, number: AnchorNumber) {
        self.set(number, State::Vacant);
    }

    /// Lets go of an object although the program still has its handle.
    pub fn abandon(&self, number: AnchorNumber) {
        self.set(number, State::Abandoned);
    }

    fn set(&self, AnchorNumber(number): AnchorNumber, state: State) {
        self.0[usize::from(number % COUNT)].state.set(state);
    }
}
