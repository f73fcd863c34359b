//! What a caller can choose about reading and writing.

use crate::Limits;

/// A way of putting AMP on the wire. The bytes do not tell which one they are in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// draft-birrane-dtn-amp-08, with canonical CBOR and its MUST rules enforced.
    Draft08,
    /// What ION 4.1 writes, without its size limits and the defects of its reader.
    Ion,
}

/// How values are read and built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Bounds on what is read or built. Each TNVC, AC and VAR is one level of nesting.
    pub limits: Limits,
}

impl Options {
    /// The default limits.
    pub const DEFAULT: Self = Self { limits: Limits::DEFAULT };
}

impl From<Limits> for Options {
    fn from(limits: Limits) -> Self {
        Self { limits }
    }
}
