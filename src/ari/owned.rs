//! Conveniences that use the heap.

use alloc::alloc::{Layout, handle_alloc_error};
use alloc::vec::Vec;

use super::message::Message;
use super::{Ari, Builder, Options, Primitive, Type, Value};
use crate::Sink;
use crate::error::{Error, Result};
use crate::tape::HEAD_LEN;

/// An ARI that owns its memory.
///
/// `FromStr` reads its text and `TryFrom<&[u8]>` its CBOR, both with the default options. Numbers
/// and truth values convert into untyped literals, and `TryFrom<&AriBuf>` takes a primitive out.
/// `TryFrom` also goes both ways between a `Duration` and a TD, and a `SystemTime` and a TP.
///
/// ```
/// use dtnma_ari::ari::{AriBuf, Type};
///
/// assert_eq!(AriBuf::from(-3).to_string(), "ari:-3");
/// assert_eq!(AriBuf::typed(Type::UINT, 4)?, "/UINT/4".parse()?);
/// assert_eq!(<&str>::try_from(&AriBuf::untyped("a b")?)?, "a b");
/// assert!(u8::try_from(&AriBuf::from(256)).is_err());
/// # Ok::<(), dtnma_ari::Error>(())
/// ```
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

    /// Reads the binary form at the start of `input`, and says how many bytes it took.
    pub fn decode_prefix(input: &[u8], options: &Options) -> Result<(Self, usize)> {
        let mut buffer = Vec::new();
        let (_, len) = super::decode_prefix(&mut buffer, input, options)?;
        Ok((Self(buffer), len))
    }

    /// An untyped literal.
    pub fn untyped<'a>(value: impl Into<Primitive<'a>>) -> Result<Self> {
        Self::literal(None, value.into())
    }

    /// A literal of a type from NULL to BYTESTR, or bytes as CBOR. A REAL32 is rounded.
    pub fn typed<'a>(literal_type: Type, value: impl Into<Primitive<'a>>) -> Result<Self> {
        Self::literal(Some(literal_type), value.into())
    }

    fn literal(literal_type: Option<Type>, value: Primitive) -> Result<Self> {
        Self::built(|builder| builder.primitive(literal_type, value).status())
    }

    /// The value that `build` adds.
    pub(super) fn built(
        build: impl FnOnce(&mut Builder<&mut Vec<u8>>) -> Result<()>,
    ) -> Result<Self> {
        let mut buffer = Vec::new();
        let mut builder = Builder::new(&mut buffer, &Options::DEFAULT);
        build(&mut builder)?;
        builder.finish()?;
        Ok(Self(buffer))
    }

    /// A view of the value, which has the rest of its methods.
    pub fn as_ari(&self) -> Ari<'_> {
        Ari::in_buffer(&self.0)
    }

    /// What it holds.
    pub fn value(&self) -> Value<'_> {
        self.as_ari().value()
    }

    /// The binary form.
    pub fn to_cbor(&self, options: &Options) -> Result<Vec<u8>> {
        self.as_ari().to_cbor(options)
    }

    /// The text form.
    #[cfg(feature = "text")]
    pub fn to_text(&self, options: &Options) -> Result<alloc::string::String> {
        self.as_ari().to_text(options)
    }
}

#[cfg(feature = "text")]
impl core::str::FromStr for AriBuf {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Options::DEFAULT)
    }
}

/// Reads the binary form. For a byte string as a value, see [`AriBuf::untyped`].
impl TryFrom<&[u8]> for AriBuf {
    type Error = Error;

    fn try_from(cbor: &[u8]) -> Result<Self> {
        Self::decode(cbor, &Options::DEFAULT)
    }
}

macro_rules! untyped_from {
    ($($native:ty),*) => {$(
        /// Makes an untyped literal. Like `Clone`, and unlike [`AriBuf::untyped`], it cannot report
        /// that memory has run out.
        impl From<$native> for AriBuf {
            fn from(value: $native) -> Self {
                let out_of_memory = |_| handle_alloc_error(Layout::new::<[u8; HEAD_LEN]>());
                Self::untyped(value).unwrap_or_else(out_of_memory)
            }
        }
    )*};
}

untyped_from!(bool, u8, u16, u32, u64, i8, i16, i32, i64, f32, f64);

impl<'a> From<&'a AriBuf> for Ari<'a> {
    fn from(owned: &'a AriBuf) -> Self {
        owned.as_ari()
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

#[cfg(feature = "text")]
impl core::fmt::Display for AriBuf {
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

impl Message<'_> {
    /// The bytes that [`encode`](Self::encode) writes.
    pub fn to_cbor(&self, options: &Options) -> Result<Vec<u8>> {
        Sink::collect(|sink| self.encode(options, sink))
    }
}

/// The text form, with `<invalid h'..'>` for what is no valid ARI.
#[cfg(feature = "text")]
impl core::fmt::Display for Ari<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let text = Sink::collect(|sink| self.format_for_display(&Options::DEFAULT, sink));
        f.pad(crate::Text::from_checked(&text.map_err(|_| core::fmt::Error)?).as_str())
    }
}
