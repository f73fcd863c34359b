//! Conveniences that use the heap.

use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::{Amp, Dialect, Kind, Options};
use crate::Sink;
use crate::error::Result;

/// An AMP structure that owns its memory.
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

    /// The value.
    pub fn as_amp(&self) -> Amp<'_> {
        Amp::in_buffer(&self.0)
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
        self.as_amp().fmt(f)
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
