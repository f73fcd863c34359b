//! Conveniences that use the heap.

use alloc::alloc::{Layout, handle_alloc_error};
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::{Amp, Builder, Dialect, Kind, Options, Scalar};
use crate::Sink;
use crate::error::Result;
use crate::tape::HEAD_LEN;

/// An AMP structure that owns its memory.
///
/// `FromStr` reads the text of an ARI. Numbers and truth values convert into literal ARIs, and
/// `TryFrom<&AmpBuf>` takes a primitive out of a literal or a TNV. Bytes do not tell their dialect or
/// their kind, so [`decode`](Self::decode) reads those.
///
/// ```
/// use dtnma_ari::amp::{AmpBuf, Dialect};
///
/// let count: AmpBuf = "UINT.300".parse()?;
/// assert_eq!(count, AmpBuf::from(300_u32));
/// assert_eq!(count.to_bytes(Dialect::Ion)?, b"\x43\x19\x01\x2c");
/// assert_eq!(u64::try_from(&count)?, 300);
/// assert_eq!(AmpBuf::literal("up")?.to_string(), "\"up\"");
/// # Ok::<(), dtnma_ari::Error>(())
/// ```
#[derive(Clone)]
pub struct AmpBuf(Vec<u8>);

impl AmpBuf {
    /// Reads the structure that fills `input`.
    pub fn decode(dialect: Dialect, kind: Kind, input: &[u8], options: &Options) -> Result<Self> {
        let mut buffer = Vec::new();
        super::decode(&mut buffer, dialect, kind, input, options)?;
        Ok(Self(buffer))
    }

    /// Reads the text form, as [`parse`](super::parse) does.
    #[cfg(feature = "text")]
    pub fn parse(
        dialect: Dialect,
        kind: Kind,
        text: impl AsRef<[u8]>,
        names: &dyn super::Names,
        options: &Options,
    ) -> Result<Self> {
        let mut buffer = Vec::new();
        super::parse(&mut buffer, dialect, kind, text, names, options)?;
        Ok(Self(buffer))
    }

    /// A literal ARI. No literal is a time or a byte string.
    pub fn literal<'a>(value: impl Into<Scalar<'a>>) -> Result<Self> {
        let mut buffer = Vec::new();
        Builder::new(&mut buffer, &Options::DEFAULT).literal(value.into()).finish()?;
        Ok(Self(buffer))
    }

    /// A view of the value, which has the rest of its methods.
    pub fn as_amp(&self) -> Amp<'_> {
        Amp::in_buffer(&self.0)
    }

    /// Its bytes in `dialect`.
    pub fn to_bytes(&self, dialect: Dialect) -> Result<Vec<u8>> {
        self.as_amp().to_bytes(dialect)
    }
}

/// Reads an ARI that names no ADM, with times as ION counts them. [`AmpBuf::parse`] reads the rest.
#[cfg(feature = "text")]
impl core::str::FromStr for AmpBuf {
    type Err = crate::Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(Dialect::Ion, Kind::Ari, text, &(), &Options::DEFAULT)
    }
}

macro_rules! literal_from {
    ($($native:ty),*) => {$(
        /// Makes a literal ARI. Like `Clone`, and unlike [`AmpBuf::literal`], it cannot report that
        /// memory has run out.
        impl From<$native> for AmpBuf {
            fn from(value: $native) -> Self {
                Self::literal(value)
                    .unwrap_or_else(|_| handle_alloc_error(Layout::new::<[u8; HEAD_LEN]>()))
            }
        }
    )*};
}

literal_from!(bool, u8, i32, u32, i64, u64, f32, f64);

impl<'a> From<&'a AmpBuf> for Amp<'a> {
    fn from(owned: &'a AmpBuf) -> Self {
        owned.as_amp()
    }
}

impl From<Amp<'_>> for AmpBuf {
    fn from(value: Amp) -> Self {
        Self(value.0.as_bytes().into())
    }
}

impl PartialEq for AmpBuf {
    fn eq(&self, other: &Self) -> bool {
        self.as_amp() == other.as_amp()
    }
}

impl Eq for AmpBuf {}

impl Hash for AmpBuf {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_amp().hash(state);
    }
}

impl fmt::Debug for AmpBuf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.as_amp(), f)
    }
}

#[cfg(feature = "text")]
impl fmt::Display for AmpBuf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.as_amp(), f)
    }
}

/// Writes the text form, with ADMs by number and times as ION counts them. What has no such text, as
/// a message has none, is written as by `Debug`.
#[cfg(feature = "text")]
impl fmt::Display for Amp<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_text(Dialect::Ion, &()) {
            Ok(text) => f.pad(&text),
            Err(_) => fmt::Debug::fmt(self, f),
        }
    }
}

impl Amp<'_> {
    /// Its bytes in `dialect`.
    pub fn to_bytes(self, dialect: Dialect) -> Result<Vec<u8>> {
        Sink::collect(|sink| self.encode(dialect, sink))
    }

    /// Its text form, as [`format`](Self::format) writes it.
    #[cfg(feature = "text")]
    pub fn to_text(
        self,
        dialect: Dialect,
        names: &dyn super::Names,
    ) -> Result<alloc::string::String> {
        let text = Sink::collect(|sink| self.format(dialect, names, sink))?;
        Ok(alloc::string::String::from_utf8(text).unwrap_or_default())
    }
}
