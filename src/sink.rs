//! Where writers put their output.

use core::mem::MaybeUninit;

/// Fills a slice, and goes on counting when it is full.
///
/// So one pass both writes and measures: a sink over an empty slice asks for the size.
#[derive(Debug)]
pub struct Sink<'a> {
    room: Room<'a>,
    len: usize,
}

/// Rust's callers give bytes that can be read back, and C's give memory that may never have been
/// written. Safe code cannot view one as the other.
#[derive(Debug)]
enum Room<'a> {
    Bytes(&'a mut [u8]),
    #[cfg_attr(not(feature = "ffi"), expect(dead_code))]
    Uninitialised(&'a mut [MaybeUninit<u8>]),
}

impl Room<'_> {
    #[inline]
    fn len(&self) -> usize {
        match self {
            Self::Bytes(room) => room.len(),
            Self::Uninitialised(room) => room.len(),
        }
    }

    /// Stores `bytes` at `start` if they fit, and says whether they did.
    #[inline]
    fn store(&mut self, start: usize, bytes: &[u8]) -> bool {
        let end = start.wrapping_add(bytes.len());
        if end < start || end > self.len() {
            return false;
        }
        match self {
            Self::Bytes(room) => room[start..end].copy_from_slice(bytes),
            Self::Uninitialised(room) => {
                room[start..end]
                    .iter_mut()
                    .zip(bytes)
                    .for_each(|(to, &byte)| *to = MaybeUninit::new(byte));
            }
        }
        true
    }
}

impl<'a> Sink<'a> {
    /// A sink that fills `buffer` from its start.
    pub fn new(buffer: &'a mut [u8]) -> Self {
        Self { room: Room::Bytes(buffer), len: 0 }
    }

    #[cfg(feature = "ffi")]
    pub(crate) fn uninitialised(buffer: &'a mut [MaybeUninit<u8>]) -> Self {
        Self { room: Room::Uninitialised(buffer), len: 0 }
    }

    /// How many bytes the output has, whether or not they fit.
    pub fn needed(&self) -> usize {
        self.len
    }

    /// The output, if all of it fits.
    pub fn into_written(self) -> Option<&'a [u8]> {
        match self.room {
            Room::Bytes(room) => room.get(..self.len),
            Room::Uninitialised(_) => None,
        }
    }

    /// Like [`into_written`](Self::into_written), while it goes on.
    pub(crate) fn written(&self) -> Option<&[u8]> {
        let Room::Bytes(room) = &self.room else { return None };
        room.get(..self.len)
    }

    /// The output from `offset` on, for patching, if all of it fits.
    pub(crate) fn written_from(&mut self, offset: usize) -> Option<&mut [u8]> {
        let Room::Bytes(room) = &mut self.room else { return None };
        room.get_mut(offset..self.len)
    }

    /// A sink for what is left of a slice of bytes. What it takes is then to be [reserved](Self::reserve).
    #[cfg(feature = "ffi")]
    #[inline]
    pub(crate) fn rest(&mut self) -> Sink<'_> {
        let Room::Bytes(room) = &mut self.room else { return Sink::new(&mut []) };
        Sink::new(room.get_mut(self.len..).unwrap_or_default())
    }

    /// Takes back all but the first `len` bytes.
    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// Runs `write` to measure its output, and again to collect it.
    #[cfg(feature = "alloc")]
    pub fn collect<E: From<crate::Error>>(
        mut write: impl FnMut(&mut Sink<'_>) -> Result<(), E>,
    ) -> Result<alloc::vec::Vec<u8>, E> {
        let mut counter = Sink::new(&mut []);
        write(&mut counter)?;
        let mut output = alloc::vec::Vec::new();
        output.try_reserve_exact(counter.len).map_err(|_| crate::Error::no_memory())?;
        output.resize(counter.len, 0);
        write(&mut Sink::new(&mut output))?;
        Ok(output)
    }

    /// Leaves room for `len` bytes, which [`set`](Self::set) fills in.
    #[inline]
    pub(crate) fn reserve(&mut self, len: usize) {
        self.len = self.len.saturating_add(len);
    }

    #[inline]
    pub(crate) fn put(&mut self, bytes: &[u8]) {
        let start = self.len;
        self.len = match self.room.store(start, bytes) {
            true => start + bytes.len(),
            false => start.saturating_add(bytes.len()),
        };
    }

    #[inline]
    pub(crate) fn byte(&mut self, byte: u8) {
        self.set(self.len, byte);
        self.reserve(1);
    }

    /// Fills in the byte at `offset`, which was reserved.
    #[inline]
    pub(crate) fn set(&mut self, offset: usize, byte: u8) {
        match &mut self.room {
            Room::Bytes(room) if offset < room.len() => room[offset] = byte,
            Room::Uninitialised(room) if offset < room.len() => {
                room[offset] = MaybeUninit::new(byte)
            }
            _ => {}
        }
    }

    /// Puts `bytes` in front of all that was written from `offset` on.
    pub(crate) fn insert(&mut self, offset: usize, bytes: &[u8]) {
        let moved = offset..self.len;
        self.reserve(bytes.len());
        if self.len <= self.room.len() {
            match &mut self.room {
                Room::Bytes(room) => room.copy_within(moved, offset + bytes.len()),
                Room::Uninitialised(room) => room.copy_within(moved, offset + bytes.len()),
            }
            self.room.store(offset, bytes);
        }
    }

    /// Writes a name as it is, or in lower case.
    #[inline]
    pub(crate) fn put_name(&mut self, name: crate::Text, lower_case: bool) {
        if lower_case { self.put_lower_case(name.as_bytes()) } else { self.put(name.as_bytes()) }
    }

    #[cold]
    fn put_lower_case(&mut self, text: &[u8]) {
        text.iter().for_each(|character| self.byte(character.to_ascii_lowercase()));
    }

    #[inline]
    pub(crate) fn decimal(&mut self, number: u64) {
        if number < 10 {
            self.byte(b'0' + number as u8);
        } else {
            self.put(itoa::Buffer::new().format(number).as_bytes());
        }
    }
}
