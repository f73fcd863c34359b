//! A cursor over encoded bytes.

use super::{BREAK, Head, INDEFINITE, INFO_MASK, Major};
use crate::Text;
use crate::buffer::{Buffer, Source};
use crate::error::{Error, Result, bail, error};

pub(crate) const TRAILING_BYTES: Error = error!(TrailingData, "bytes remain after the value");

/// Reads heads and strings from a slice, never past its end.
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    input: &'a [u8],
    position: usize,
}

impl<'a> Reader<'a> {
    /// A reader at the start of `input`.
    pub const fn new(input: &'a [u8]) -> Self {
        Self { input, position: 0 }
    }

    /// How many bytes have been read.
    #[inline]
    pub const fn position(&self) -> usize {
        self.position
    }

    /// The bytes not yet read.
    #[inline(always)]
    pub fn rest(&self) -> &'a [u8] {
        self.input.get(self.position..).unwrap_or_default()
    }

    /// Goes to where `len` bytes are left.
    #[inline]
    pub(crate) fn leave_unread(&mut self, len: usize) {
        self.position = self.input.len() - len;
    }

    /// The next byte, left unread.
    #[inline(always)]
    pub fn peek(&self) -> Option<u8> {
        self.input.get(self.position).copied()
    }

    #[cold]
    fn truncated(&self) -> Error {
        error!(Truncated, "input ends inside a value", self.input.len())
    }

    /// Reads one bare octet.
    #[inline(always)]
    pub fn byte(&mut self) -> Result<u8> {
        let byte = self.peek().ok_or_else(|| self.truncated())?;
        self.position += 1;
        Ok(byte)
    }

    /// Reads `len` bare octets.
    #[inline]
    pub fn take(&mut self, len: u64) -> Result<&'a [u8]> {
        let Some(bytes) =
            usize::try_from(len).ok().and_then(|len| self.input.get(self.position..)?.get(..len))
        else {
            bail!(Truncated, "string claims more bytes than remain", self.position);
        };
        self.position += bytes.len();
        Ok(bytes)
    }

    #[inline]
    fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        let bytes = *self.rest().first_chunk().ok_or_else(|| self.truncated())?;
        self.position += N;
        Ok(bytes)
    }

    /// Reads the head of an item, shortest or not. A break code starts no item, and is an error.
    #[cfg_attr(speed, inline(always))]
    pub fn head(&mut self) -> Result<Head> {
        let initial = self.byte()?;
        let argument = match initial & INFO_MASK {
            info @ 0..24 => info.into(),
            24 => self.byte()?.into(),
            25 => u16::from_be_bytes(self.array()?).into(),
            26 => u32::from_be_bytes(self.array()?).into(),
            27 => u64::from_be_bytes(self.array()?),
            _ => self.indefinite(initial)?,
        };
        Ok(Head { initial, argument })
    }

    /// Reads the argument of the next head if that is whole, of `major` type and in its shortest
    /// form, as nearly all are. Otherwise it reads nothing.
    #[cfg(feature = "amp")]
    #[inline]
    pub(crate) fn shortest_argument(&mut self, major: Major) -> Option<u64> {
        let (initial, rest) = self.input.get(self.position..)?.split_first()?;
        let (argument, least, len) = match initial.wrapping_sub(major.with_info(0)) {
            info @ 0..24 => (info.into(), 0, 1),
            24 => ((*rest.first()?).into(), 24, 2),
            25 => (u16::from_be_bytes(*rest.first_chunk()?).into(), 1 << 8, 3),
            26 => (u32::from_be_bytes(*rest.first_chunk()?).into(), 1 << 16, 5),
            27 => (u64::from_be_bytes(*rest.first_chunk()?), 1 << 32, 9),
            _ => return None,
        };
        (argument >= least).then(|| {
            self.position += len;
            argument
        })
    }

    #[cold]
    fn indefinite(&self, initial: u8) -> Result<u64> {
        let start = self.position - 1;
        match Major::of(initial) {
            _ if initial & INFO_MASK != INDEFINITE => {
                bail!(Syntax, "CBOR head has reserved additional information", start)
            }
            Major::Bytes | Major::Text | Major::Array | Major::Map => Ok(0),
            Major::Simple => bail!(Syntax, "CBOR break code where an item is expected", start),
            _ => bail!(Syntax, "CBOR integer or tag cannot have an indefinite length", start),
        }
    }

    /// Reads the break code, if it comes next.
    #[inline]
    pub fn eat_break(&mut self) -> bool {
        let found = self.peek() == Some(BREAK);
        self.position += usize::from(found);
        found
    }

    /// Refuses a `count` of items that the remaining bytes cannot hold.
    #[inline]
    pub(crate) fn plausible_count(&self, count: u64) -> Result<usize> {
        match usize::try_from(count) {
            Ok(count) if count <= self.rest().len() => Ok(count),
            _ => bail!(Truncated, "container claims more items than bytes remain", self.position),
        }
    }

    /// Starts on the members of the array or map that `head` opens.
    #[inline]
    pub(crate) fn members(&self, head: Head) -> Result<Remaining> {
        if head.is_indefinite() {
            return Ok(Remaining::UNTIL_BREAK);
        }
        self.plausible_count(head.argument).map(|count| Remaining(count as isize))
    }

    /// Says whether another member follows. At the end, it reads the break code if there is one.
    #[inline]
    pub(crate) fn next_member(&mut self, members: &mut Remaining) -> bool {
        match *members {
            Remaining(left @ 1..) => {
                members.0 = left - 1;
                true
            }
            Remaining(0) => false,
            _ => !self.eat_break(),
        }
    }

    /// Passes over `len` octets, and returns a reader of them alone that keeps their offsets.
    #[cfg(feature = "amp")]
    #[inline]
    pub(crate) fn enclosed(&mut self, len: u64) -> Result<Self> {
        let position = self.position;
        self.take(len)?;
        Ok(Self { input: &self.input[..self.position], position })
    }

    /// The bytes that have been read from `start` on.
    pub(crate) fn since(&self, start: usize) -> &'a [u8] {
        self.input.get(start..self.position).unwrap_or_default()
    }

    /// Moves to a [`position`](Self::position) that this reader or a copy of it has had.
    #[inline]
    pub(crate) fn go_to(&mut self, position: usize) {
        self.position = position;
    }

    /// Refuses anything that is left.
    #[inline]
    pub(crate) fn finish(&self) -> Result<()> {
        if self.position < self.input.len() {
            return Err(TRAILING_BYTES.at(self.position));
        }
        Ok(())
    }

    /// Reads the content of the string that `head` starts. Text is not checked for UTF-8.
    #[inline]
    pub(crate) fn content(&mut self, head: Head) -> Result<StringContent<'a>> {
        if head.is_indefinite() {
            return self.chunks(head.major());
        }
        let bytes = self.take(head.argument)?;
        Ok(StringContent { bytes, len: bytes.len() })
    }

    #[cold]
    fn chunks(&mut self, major: Major) -> Result<StringContent<'a>> {
        let (start, mut len) = (self.position, 0);
        while !self.eat_break() {
            let chunk_start = self.position;
            let chunk = self.head()?;
            if chunk.major() != major || chunk.is_indefinite() {
                bail!(Syntax, "CBOR string has a chunk of another kind", chunk_start);
            }
            len += self.take(chunk.argument)?.len();
        }
        Ok(StringContent { bytes: &self.input[start..self.position], len })
    }
}

/// The argument of the head that starts `bytes`, if that is whole, definite and of the `major` type;
/// and what follows it.
#[cfg_attr(speed, inline(always))]
pub(crate) fn split_argument(bytes: &[u8], major: Major) -> Option<(u64, &[u8])> {
    let (initial, rest) = bytes.split_first()?;
    match initial.wrapping_sub(major.with_info(0)) {
        info @ 0..24 => Some((info.into(), rest)),
        24 => rest.split_first().map(|(&byte, rest)| (byte.into(), rest)),
        25 => rest.split_first_chunk().map(|(&two, rest)| (u16::from_be_bytes(two).into(), rest)),
        26 => rest.split_first_chunk().map(|(&four, rest)| (u32::from_be_bytes(four).into(), rest)),
        27 => rest.split_first_chunk().map(|(&eight, rest)| (u64::from_be_bytes(eight), rest)),
        _ => None,
    }
}

/// How many members of an array or map are still to come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Remaining(isize);

impl Remaining {
    pub const ONE: Self = Self(1);
    const UNTIL_BREAK: Self = Self(-1);
}

/// The content of a string, whole or in chunks.
#[derive(Clone, Copy)]
pub(crate) struct StringContent<'a> {
    /// The content, or else its chunks with their heads and the break code, which are longer.
    bytes: &'a [u8],
    len: usize,
}

impl<'a> StringContent<'a> {
    /// The content, unless it is in chunks.
    #[inline]
    pub fn whole(self) -> Option<&'a [u8]> {
        (self.bytes.len() == self.len).then_some(self.bytes)
    }

    /// The first `len` bytes.
    pub fn prefix(self, len: usize) -> Self {
        let whole = self.bytes.get(..len).filter(|_| self.as_plain().is_some());
        Self { bytes: whole.unwrap_or(self.bytes), len }
    }

    fn chunks(self) -> impl Iterator<Item = &'a [u8]> {
        let mut reader = Reader::new(self.bytes);
        core::iter::from_fn(move || reader.head().and_then(|head| reader.take(head.argument)).ok())
    }

    /// Whether it is UTF-8. No character may straddle two chunks (RFC 8949, 3.2.3).
    #[inline]
    pub fn is_utf8(self) -> bool {
        match self.as_plain() {
            Some(whole) => Text::from_utf8(whole).is_some(),
            None => self.chunks_are_utf8(),
        }
    }

    #[cold]
    fn chunks_are_utf8(self) -> bool {
        self.chunks().all(|chunk| Text::from_utf8(chunk).is_some())
    }

    #[cold]
    fn append_chunks(self, buffer: &mut impl Buffer) -> Result<()> {
        let end = buffer.bytes().len() + self.len;
        self.chunks().try_for_each(|chunk| buffer.append(chunk))?;
        buffer.truncate(end);
        Ok(())
    }
}

impl Source for StringContent<'_> {
    #[inline]
    fn append_to(self, buffer: &mut impl Buffer) -> Result<()> {
        match self.as_plain() {
            Some(whole) => buffer.append(whole),
            None => self.append_chunks(buffer),
        }
    }

    #[inline]
    fn as_plain(&self) -> Option<&[u8]> {
        self.whole()
    }
}
