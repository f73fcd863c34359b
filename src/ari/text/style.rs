//! The preferred encodings (4.2.3).

use super::FloatForm;

/// The base in which integer values are written. Enumerations are always decimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntegerBase {
    /// `0b1010`.
    Binary = 2,
    /// `10`.
    Decimal = 10,
    /// `0xA`.
    Hexadecimal = 16,
}

/// How byte strings are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BytesForm {
    /// `h'6869'`.
    Base16,
    /// `b64'aGk'`.
    Base64Url,
    /// `'hi'` where the bytes are UTF-8, otherwise base16.
    Raw,
}

/// How times are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeForm {
    /// `20230102T030405Z` and `PT1H`.
    Compact,
    /// `2023-01-02T03:04:05Z` and `PT1H`.
    Delimited,
    /// `725943845` and `3600`.
    Seconds,
}

/// Which values have `ari:` before them. A relative reference of draft -09 never has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SchemeForm {
    /// The outermost.
    Outermost,
    /// None.
    Never,
    /// All but map keys.
    Always,
}

/// A choice among the equivalent spellings of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// For integers.
    pub integers: IntegerBase,
    /// For floats.
    pub floats: FloatForm,
    /// For byte strings, and CBOR literals written as such.
    pub bytes: BytesForm,
    /// For TP and TD.
    pub times: TimeForm,
    /// For the scheme.
    pub scheme: SchemeForm,
    /// Write CBOR literals as `<<..>>` where that shows their exact bytes (draft -02 only).
    pub diagnostic_cbor: bool,
    /// Write types as codes, not as names.
    pub numeric_types: bool,
    /// Quote all text, even what could stand bare.
    pub quote_text: bool,
}

impl Style {
    /// What libcace and ACE write.
    pub const DEFAULT: Self = Self {
        integers: IntegerBase::Decimal,
        floats: FloatForm::General,
        bytes: BytesForm::Base16,
        times: TimeForm::Compact,
        scheme: SchemeForm::Outermost,
        diagnostic_cbor: false,
        numeric_types: false,
        quote_text: false,
    };

    /// Section 8.
    pub(super) const CANONICAL: Self =
        Self { diagnostic_cbor: true, quote_text: true, ..Self::DEFAULT };

    /// The same style, but for [`integers`](Self::integers).
    #[must_use]
    pub const fn with_integers(self, integers: IntegerBase) -> Self {
        Self { integers, ..self }
    }

    /// The same style, but for [`floats`](Self::floats).
    #[must_use]
    pub const fn with_floats(self, floats: FloatForm) -> Self {
        Self { floats, ..self }
    }

    /// The same style, but for [`bytes`](Self::bytes).
    #[must_use]
    pub const fn with_bytes(self, bytes: BytesForm) -> Self {
        Self { bytes, ..self }
    }

    /// The same style, but for [`times`](Self::times).
    #[must_use]
    pub const fn with_times(self, times: TimeForm) -> Self {
        Self { times, ..self }
    }

    /// The same style, but for [`scheme`](Self::scheme).
    #[must_use]
    pub const fn with_scheme(self, scheme: SchemeForm) -> Self {
        Self { scheme, ..self }
    }

    /// The same style, but for [`diagnostic_cbor`](Self::diagnostic_cbor).
    #[must_use]
    pub const fn with_diagnostic_cbor(self, diagnostic_cbor: bool) -> Self {
        Self { diagnostic_cbor, ..self }
    }

    /// The same style, but for [`numeric_types`](Self::numeric_types).
    #[must_use]
    pub const fn with_numeric_types(self, numeric_types: bool) -> Self {
        Self { numeric_types, ..self }
    }

    /// The same style, but for [`quote_text`](Self::quote_text).
    #[must_use]
    pub const fn with_quote_text(self, quote_text: bool) -> Self {
        Self { quote_text, ..self }
    }
}

impl Default for Style {
    fn default() -> Self {
        Self::DEFAULT
    }
}
