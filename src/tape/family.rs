//! The top bits of a tag tell whose node it is, so that C cannot pass one codec's value to another.
//! No family starts with ASCII or with a zero: all have the top bit.

pub const ARI: u8 = 0x80;
#[cfg(any(feature = "amp", feature = "ffi"))]
pub const AMP: u8 = 0xa0;
#[cfg(any(feature = "text", feature = "ffi"))]
pub const PATTERN: u8 = 0xc0;
/// An EID pattern is a single node, so this family is one tag, which `PATTERN` leaves free.
pub const EID_PATTERN: u8 = 0xdf;

#[cfg(feature = "ffi")]
pub const NONE: u8 = 0;

#[cfg(feature = "ffi")]
#[inline]
pub const fn of(tag: u8) -> u8 {
    if tag == EID_PATTERN { tag } else { tag & 0xe0 }
}

#[cfg(feature = "ffi")]
#[inline]
pub const fn is_value(tag: u8) -> bool {
    matches!(of(tag), ARI | AMP | PATTERN | EID_PATTERN)
}
