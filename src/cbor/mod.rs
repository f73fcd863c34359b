//! CBOR (RFC 8949) one head at a time: what the three codecs share.

#[cfg(feature = "text")]
pub(crate) mod diagnostic;
mod float;
mod read;
mod well_formed;
mod write;

pub(crate) use float::{Float, narrow_to_f32};
pub use read::Reader;
pub(crate) use read::{Remaining, StringContent, TRAILING_BYTES, split_argument};
pub(crate) use well_formed::check_single_item;

/// The kind of a data item (RFC 8949, 3.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Major {
    /// An integer from 0 up.
    Unsigned = 0,
    /// The integer -1 minus the argument.
    Negative = 1,
    /// A byte string.
    Bytes = 2,
    /// A text string.
    Text = 3,
    /// An array.
    Array = 4,
    /// A map.
    Map = 5,
    /// A tag on the next item.
    Tag = 6,
    /// A simple value, a float or the break code.
    Simple = 7,
}

impl Major {
    #[inline]
    pub(crate) const fn of(initial: u8) -> Self {
        match initial >> 5 {
            0 => Self::Unsigned,
            1 => Self::Negative,
            2 => Self::Bytes,
            3 => Self::Text,
            4 => Self::Array,
            5 => Self::Map,
            6 => Self::Tag,
            _ => Self::Simple,
        }
    }

    #[inline]
    const fn with_info(self, info: u8) -> u8 {
        (self as u8) << 5 | info
    }
}

// Initial bytes of major type 7.
pub(crate) const FALSE: u8 = 0xf4;
pub(crate) const TRUE: u8 = 0xf5;
pub(crate) const NULL: u8 = 0xf6;
pub(crate) const UNDEFINED: u8 = 0xf7;
pub(crate) const SIMPLE: u8 = 0xf8;
pub(crate) const HALF: u8 = 0xf9;
pub(crate) const SINGLE: u8 = 0xfa;
pub(crate) const DOUBLE: u8 = 0xfb;
pub(crate) const BREAK: u8 = 0xff;

const INFO_MASK: u8 = 0x1f;
const INDEFINITE: u8 = 31;

/// The start of a data item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Head {
    /// The first byte: major type and additional information.
    pub initial: u8,
    /// The value, length, count, tag or float bits; 0 for an indefinite length.
    pub argument: u64,
}

impl Head {
    /// The shortest head of its kind for `argument`.
    #[inline]
    pub const fn new(major: Major, argument: u64) -> Self {
        let info = match argument {
            0..24 => argument as u8,
            24..=0xff => 24,
            0x100..=0xffff => 25,
            0x1_0000..=0xffff_ffff => 26,
            _ => 27,
        };
        Self { initial: major.with_info(info), argument }
    }

    /// The shortest head of an integer.
    #[inline]
    pub const fn integer(value: i64) -> Self {
        if value < 0 {
            Self::new(Major::Negative, !value as u64)
        } else {
            Self::new(Major::Unsigned, value as u64)
        }
    }

    /// The major type.
    #[inline]
    pub const fn major(self) -> Major {
        Major::of(self.initial)
    }

    /// Whether a break code will end the item.
    #[inline]
    pub const fn is_indefinite(self) -> bool {
        self.initial & INFO_MASK == INDEFINITE
    }

    /// Whether no shorter head has the same argument. Floats have their own rule.
    #[inline]
    pub const fn is_shortest(self) -> bool {
        self.initial == Self::new(self.major(), self.argument).initial
    }

    /// How many bytes the head takes.
    pub const fn encoded_len(self) -> usize {
        match self.initial & INFO_MASK {
            info @ 24..=27 => 1 + (1 << (info - 24)),
            _ => 1,
        }
    }

    /// Whether this is an integer, of any size.
    #[inline]
    pub const fn is_integer(self) -> bool {
        matches!(self.major(), Major::Unsigned | Major::Negative)
    }

    /// The value of an integer, if it is one and fits.
    #[inline]
    pub const fn as_i64(self) -> Option<i64> {
        match self.major() {
            _ if self.argument > i64::MAX as u64 => None,
            Major::Unsigned => Some(self.argument as i64),
            Major::Negative => Some(!(self.argument as i64)),
            _ => None,
        }
    }

    /// The value of a float, if it is one.
    #[inline]
    pub fn as_f64(self) -> Option<f64> {
        match self.initial {
            HALF => Some(Float::Half(self.argument as u16).value()),
            SINGLE => Some(Float::Single(self.argument as u32).value()),
            DOUBLE => Some(Float::Double(self.argument).value()),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests;
