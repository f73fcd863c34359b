//! Borrowed text.

use core::fmt;

/// UTF-8 text borrowed from a value or from the caller.
///
/// It is not a `&str` because safe code would have to validate it again at every access.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Text<'a>(&'a [u8]);

impl<'a> Text<'a> {
    /// Takes `bytes` as text, if they are UTF-8.
    #[cfg_attr(speed, inline(always))]
    pub fn from_utf8(bytes: &'a [u8]) -> Option<Self> {
        (is_ascii(bytes) || is_utf8(bytes)).then_some(Self(bytes))
    }

    /// Wraps bytes that have already been found to be UTF-8.
    pub(crate) const fn from_checked(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// The encoded bytes, in constant time.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.0
    }

    /// The text as a string slice, in linear time.
    pub fn as_str(self) -> &'a str {
        core::str::from_utf8(self.0).unwrap_or_default()
    }
}

impl<'a> From<&'a str> for Text<'a> {
    fn from(text: &'a str) -> Self {
        Self(text.as_bytes())
    }
}

impl AsRef<[u8]> for Text<'_> {
    fn as_ref(&self) -> &[u8] {
        self.0
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

/// Most text is short, and then a call costs more than the check. The last word may overlap.
#[cfg_attr(speed, inline(always))]
fn is_ascii(bytes: &[u8]) -> bool {
    let is_ascii = |word: &[u8; 8]| u64::from_ne_bytes(*word) & 0x8080_8080_8080_8080 == 0;
    match bytes.last_chunk() {
        Some(last) => is_ascii(last) && bytes.as_chunks().0.iter().all(is_ascii),
        None => bytes.iter().all(u8::is_ascii),
    }
}

#[cold]
fn is_utf8(bytes: &[u8]) -> bool {
    core::str::from_utf8(bytes).is_ok()
}

/// How many bytes at the start of `text` are accepted by `belongs`. Taking four at a time spares
/// three bounds checks, also where the compiler is told to keep the code small.
#[cfg_attr(speed, inline(always))]
pub(crate) fn count_while<T>(text: &[T], mut belongs: impl FnMut(&T) -> bool) -> usize {
    let mut len = 0;
    for [first, second, third, fourth] in text.as_chunks().0 {
        match () {
            () if !belongs(first) => return len,
            () if !belongs(second) => return len + 1,
            () if !belongs(third) => return len + 2,
            () if !belongs(fourth) => return len + 3,
            () => len += 4,
        }
    }
    while text.get(len).is_some_and(&mut belongs) {
        len += 1;
    }
    len
}
