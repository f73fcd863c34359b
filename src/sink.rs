//! Where writers put their output.

/// Fills a slice, and goes on counting when it is full.
///
/// So one pass both writes and measures: a sink over an empty slice asks for the size.
#[derive(Debug)]
pub struct Sink<'a> {
    buffer: &'a mut [u8],
    len: usize,
}

impl<'a> Sink<'a> {
    /// A sink that fills `buffer` from its start.
    pub fn new(buffer: &'a mut [u8]) -> Self {
        Self { buffer, len: 0 }
    }

    /// How many bytes the output has, whether or not they fit.
    pub fn needed(&self) -> usize {
        self.len
    }

    /// The output, if all of it fits.
    pub fn into_written(self) -> Option<&'a [u8]> {
        self.buffer.get(..self.len)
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

    /// Counts `len` more bytes, and returns their place if they fit.
    #[cfg(any(feature = "text", feature = "amp"))]
    #[cfg_attr(speed, inline(always))]
    pub(crate) fn reserve(&mut self, len: usize) -> Option<&mut [u8]> {
        let start = self.len;
        self.len = start.saturating_add(len);
        self.buffer.get_mut(start..self.len)
    }

    #[cfg_attr(speed, inline(always))]
    pub(crate) fn put(&mut self, bytes: &[u8]) {
        let (start, end) = (self.len, self.len.wrapping_add(bytes.len()));
        match self.buffer.get_mut(start..end) {
            Some(place) => {
                place.copy_from_slice(bytes);
                self.len = end;
            }
            None => self.len = start.saturating_add(bytes.len()),
        }
    }

    #[cfg_attr(speed, inline(always))]
    pub(crate) fn byte(&mut self, byte: u8) {
        match self.buffer.get_mut(self.len) {
            Some(place) => {
                *place = byte;
                self.len += 1;
            }
            None => self.len = self.len.saturating_add(1),
        }
    }

    /// Fills in the byte at `offset`, which was reserved.
    #[cfg(feature = "amp")]
    #[cfg_attr(speed, inline(always))]
    pub(crate) fn set(&mut self, offset: usize, byte: u8) {
        if let Some(place) = self.buffer.get_mut(offset) {
            *place = byte;
        }
    }

    /// Puts `bytes` in front of all that was written from `offset` on.
    #[cfg(feature = "amp")]
    pub(crate) fn insert(&mut self, offset: usize, bytes: &[u8]) {
        let moved = self.len - offset;
        self.len = self.len.saturating_add(bytes.len());
        if let Some(tail) = self.buffer.get_mut(offset..self.len) {
            tail.copy_within(..moved, bytes.len());
            tail[..bytes.len()].copy_from_slice(bytes);
        }
    }

    /// Writes a name as it is, or in lower case.
    #[cfg_attr(speed, inline(always))]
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
