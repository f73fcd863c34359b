//! Conveniences that use the heap.

use alloc::vec::Vec;

use super::{Ari, Options};
use crate::Sink;
use crate::error::Result;

/// An ARI that owns its memory.
#[derive(Clone)]
pub struct AriBuf(Vec<u8>);

impl AriBuf {
    /// Reads the text form.
    #[cfg(feature = "text")]
    pub fn parse(text: impl AsRef<[u8]>, options: &Options) -> Result<Self> {
        let mut buffer = Vec::new();
        super::parse(&mut buffer, text, options)?;
        Ok(Self(buffer))
    }

    /// Reads the binary form.
    pub fn decode(input: &[u8], options: &Options) -> Result<Self> {
        let mut buffer = Vec::new();
        super::decode(&mut buffer, input, options)?;
        Ok(Self(buffer))
    }

    /// The value.
    pub fn as_ari(&self) -> Ari<'_> {
        Ari::in_buffer(&self.0)
    }
}

impl From<Ari<'_>> for AriBuf {
    fn from(ari: Ari) -> Self {
        Self(ari.node().as_bytes().into())
    }
}

impl PartialEq for AriBuf {
    fn eq(&self, other: &Self) -> bool {
        self.as_ari() == other.as_ari()
    }
}

impl Eq for AriBuf {}

impl PartialOrd for AriBuf {
    fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for AriBuf {
    fn cmp(&self, other: &Self) -> core::cmp::Ordering {
        self.as_ari().cmp(&other.as_ari())
    }
}

impl core::hash::Hash for AriBuf {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.as_ari().hash(state);
    }
}

impl core::fmt::Debug for AriBuf {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.as_ari().fmt(f)
    }
}

impl Ari<'_> {
    /// The binary form.
    pub fn to_cbor(self, options: &Options) -> Result<Vec<u8>> {
        Sink::collect(|sink| self.encode(options, sink))
    }

    /// The text form.
    #[cfg(feature = "text")]
    pub fn to_text(self, options: &Options) -> Result<alloc::string::String> {
        let text = Sink::collect(|sink| self.format(options, sink))?;
        Ok(alloc::string::String::from_utf8(text).unwrap_or_default())
    }
}

#[cfg(feature = "text")]
impl core::fmt::Display for Ari<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(&self.to_text(&Options::DEFAULT).map_err(|_| core::fmt::Error)?)
    }
}
