//! The memory that a value is read or built into.

use core::ops::Range;

use crate::Text;
use crate::error::{Error, Result};

/// No buffer grows beyond this, so that every offset within a value fits 32 bits.
pub(crate) const MAX_LEN: usize = i32::MAX as usize;

/// A run of bytes that grows at its end, and reports when it cannot.
pub trait Buffer {
    /// What has been appended.
    fn bytes(&self) -> &[u8];

    /// What has been appended, for patching.
    fn bytes_mut(&mut self) -> &mut [u8];

    /// The bytes before `part`, and `part` for patching. A buffer whose other bytes are borrowed
    /// need not borrow them mutably for this.
    #[inline]
    fn part_mut(&mut self, part: Range<usize>) -> (&[u8], &mut [u8]) {
        let (before, part) = self.bytes_mut()[..part.end].split_at_mut(part.start);
        (before, part)
    }

    /// Adds `bytes` whole, or fails with [`Error::no_memory`]. The length must stay below 2 GiB.
    fn append(&mut self, bytes: &[u8]) -> Result<()>;

    /// Adds each of `parts` in turn. A buffer can make room for them at once.
    #[inline]
    fn append_three(&mut self, parts: [&[u8]; 3]) -> Result<()> {
        parts.into_iter().try_for_each(|part| self.append(part))
    }

    /// Whether `len` more bytes are known to fit without growing. It only makes builders faster.
    #[inline]
    fn has_room(&self, len: usize) -> bool {
        let _ = len;
        false
    }

    /// Whether it lies in memory of a fixed size, so that what does not fit now never will.
    #[inline]
    fn is_fixed(&self) -> bool {
        false
    }

    /// Drops all but the first `len` bytes.
    fn truncate(&mut self, len: usize);
}

impl<B: Buffer> Buffer for &mut B {
    #[inline]
    fn bytes(&self) -> &[u8] {
        B::bytes(self)
    }

    #[inline]
    fn bytes_mut(&mut self) -> &mut [u8] {
        B::bytes_mut(self)
    }

    #[inline]
    fn part_mut(&mut self, part: Range<usize>) -> (&[u8], &mut [u8]) {
        B::part_mut(self, part)
    }

    #[cfg_attr(speed, inline(always))]
    fn append(&mut self, bytes: &[u8]) -> Result<()> {
        B::append(self, bytes)
    }

    #[cfg_attr(speed, inline(always))]
    fn append_three(&mut self, parts: [&[u8]; 3]) -> Result<()> {
        B::append_three(self, parts)
    }

    #[inline]
    fn has_room(&self, len: usize) -> bool {
        B::has_room(self, len)
    }

    #[inline]
    fn is_fixed(&self) -> bool {
        B::is_fixed(self)
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        B::truncate(self, len);
    }
}

#[cfg(feature = "alloc")]
impl Buffer for alloc::vec::Vec<u8> {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn bytes_mut(&mut self) -> &mut [u8] {
        self
    }

    #[inline]
    fn append(&mut self, bytes: &[u8]) -> Result<()> {
        if self.len() + bytes.len() > MAX_LEN || self.try_reserve(bytes.len()).is_err() {
            return Err(Error::no_memory());
        }
        self.extend_from_slice(bytes);
        Ok(())
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        Self::truncate(self, len);
    }
}

/// A [`Buffer`] in memory of fixed size.
#[derive(Debug)]
pub struct SliceBuffer<'a> {
    memory: &'a mut [u8],
    len: usize,
}

impl<'a> SliceBuffer<'a> {
    /// An empty buffer that can fill `memory`.
    pub fn new(memory: &'a mut [u8]) -> Self {
        let usable = memory.len().min(MAX_LEN);
        Self { memory: &mut memory[..usable], len: 0 }
    }
}

impl Buffer for SliceBuffer<'_> {
    #[inline]
    fn bytes(&self) -> &[u8] {
        &self.memory[..self.len]
    }

    #[inline]
    fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.memory[..self.len]
    }

    #[inline]
    fn append(&mut self, bytes: &[u8]) -> Result<()> {
        let end = self.len + bytes.len();
        self.memory.get_mut(self.len..end).ok_or(Error::no_memory())?.copy_from_slice(bytes);
        self.len = end;
        Ok(())
    }

    #[inline]
    fn is_fixed(&self) -> bool {
        true
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }
}

/// A string that may have to be decoded or joined on its way into a buffer.
pub(crate) trait Source: Copy {
    fn append_to(self, buffer: &mut impl Buffer) -> Result<()>;

    /// The string itself, if it lies in the input as it is.
    fn as_plain(&self) -> Option<&[u8]>;

    /// Whether it is already known to hold only letters, digits and `_ . -`.
    #[inline]
    fn has_only_name_characters(&self) -> bool {
        false
    }

    /// Shows the string to `inspect`, borrowing the end of `scratch` if it has to be put together.
    #[cfg_attr(speed, inline(always))]
    fn inspect<T>(
        self,
        scratch: &mut impl Buffer,
        inspect: impl FnOnce(&[u8]) -> Result<T>,
    ) -> Result<T> {
        let (string, assembled_len) = match self.as_plain() {
            Some(plain) => (plain, 0),
            None => self.assemble(scratch).map(|string| (string, string.len()))?,
        };
        let result = inspect(string);
        if assembled_len > 0 {
            scratch.truncate(scratch.bytes().len() - assembled_len);
        }
        result
    }

    /// Appends the string, and returns it.
    #[cold]
    fn assemble(self, buffer: &mut impl Buffer) -> Result<&[u8]> {
        let start = buffer.bytes().len();
        self.append_to(buffer)?;
        Ok(&Buffer::bytes(buffer)[start..])
    }
}

impl Source for &[u8] {
    #[inline]
    fn append_to(self, buffer: &mut impl Buffer) -> Result<()> {
        buffer.append(self)
    }

    #[inline]
    fn as_plain(&self) -> Option<&[u8]> {
        Some(self)
    }
}

impl Source for Text<'_> {
    #[inline]
    fn append_to(self, buffer: &mut impl Buffer) -> Result<()> {
        buffer.append(self.as_bytes())
    }

    #[inline]
    fn as_plain(&self) -> Option<&[u8]> {
        Some(self.as_bytes())
    }
}
