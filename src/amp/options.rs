//! What a caller can choose about reading and writing.

use crate::Limits;

/// How values are read and built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Bounds on what is read or built. Each TNVC, AC and VAR is one level of nesting.
    pub limits: Limits,
    /// Whether an ARI or an EXPR may have a reserved type that ION reads. Only C can ask for it.
    pub(crate) keeps_reserved_types: bool,
}

impl Options {
    /// The default limits.
    pub const DEFAULT: Self = Self { limits: Limits::DEFAULT, keeps_reserved_types: false };

    /// The same, with other limits.
    #[must_use]
    pub const fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The same, where at most `depth` containers may nest.
    #[must_use]
    pub const fn with_max_depth(self, depth: u8) -> Self {
        self.with_limits(Limits { depth, ..self.limits })
    }

    /// The same, where one value may span at most `input` bytes.
    #[must_use]
    pub const fn with_max_input(self, input: usize) -> Self {
        self.with_limits(Limits { input, ..self.limits })
    }
}

impl From<Limits> for Options {
    fn from(limits: Limits) -> Self {
        Self::DEFAULT.with_limits(limits)
    }
}
