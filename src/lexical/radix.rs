//! Bytes as base16, base32 and base64 (RFC 4648).

use crate::Sink;
use crate::buffer::Buffer;
use crate::error::{Result, bail};

pub(crate) const UPPER_HEX: &[u8; 16] = b"0123456789ABCDEF";
const BASE64_URL: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

#[inline]
pub(crate) fn hex_digit(character: u8) -> Option<u8> {
    const VALUES: [u8; 256] = {
        let mut values = [u8::MAX; 256];
        let mut value = 0;
        while value < UPPER_HEX.len() {
            values[UPPER_HEX[value] as usize] = value as u8;
            values[UPPER_HEX[value].to_ascii_lowercase() as usize] = value as u8;
            value += 1;
        }
        values
    };
    Some(VALUES[usize::from(character)]).filter(|&value| value < 16)
}

#[inline]
pub(crate) fn hex_pair([high, low]: [u8; 2]) -> Option<u8> {
    Some(hex_digit(high)? << 4 | hex_digit(low)?)
}

#[inline]
pub(crate) fn to_hex_pair(byte: u8) -> [u8; 2] {
    [UPPER_HEX[usize::from(byte >> 4)], UPPER_HEX[usize::from(byte & 15)]]
}

/// An encoding of bytes as characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Radix {
    Base16,
    Base32,
    Base32Hex,
    /// Either alphabet: `+/` or `-_`.
    Base64,
}

impl Radix {
    /// The encoding that the word before a quote names: `h`, `b32`, `h32` or `b64`, in any case.
    pub fn of_prefix(prefix: &[u8]) -> Option<Self> {
        match prefix {
            [b'h' | b'H'] => Some(Self::Base16),
            [b'b' | b'B', b'3', b'2'] => Some(Self::Base32),
            [b'h' | b'H', b'3', b'2'] => Some(Self::Base32Hex),
            [b'b' | b'B', b'6', b'4'] => Some(Self::Base64),
            _ => None,
        }
    }

    /// How many bits each character holds.
    const fn bits(self) -> u32 {
        match self {
            Self::Base16 => 4,
            Self::Base32 | Self::Base32Hex => 5,
            Self::Base64 => 6,
        }
    }

    fn digit(self, character: u8) -> Result<u8> {
        Ok(match (self, character) {
            (Self::Base16, _) => match hex_digit(character) {
                Some(digit) => digit,
                None => bail!(Syntax, "byte string has a character that is not a hex digit"),
            },
            (Self::Base32Hex, _) => match char::from(character).to_digit(32) {
                Some(digit) => digit as u8,
                None => bail!(Syntax, "byte string has a character that is not base32hex"),
            },
            (_, b'A'..=b'Z') => character - b'A',
            (Self::Base32, b'a'..=b'z') => character - b'a',
            (Self::Base32, b'2'..=b'7') => character - b'2' + 26,
            (Self::Base32, _) => bail!(Syntax, "byte string has a character that is not base32"),
            (_, b'a'..=b'z') => character - b'a' + 26,
            (_, b'0'..=b'9') => character - b'0' + 52,
            (_, b'-' | b'+') => 62,
            (_, b'_' | b'/') => 63,
            _ => bail!(Syntax, "byte string has a character that is not base64"),
        })
    }
}

/// Turns characters into bytes as they come. Padding is optional.
pub(crate) struct RadixDecoder {
    radix: Radix,
    pending: u32,
    pending_bits: u32,
    padded: bool,
}

impl RadixDecoder {
    pub fn new(radix: Radix) -> Self {
        Self { radix, pending: 0, pending_bits: 0, padded: false }
    }

    pub fn push(&mut self, character: u8, output: &mut impl Buffer) -> Result<()> {
        if character == b'=' && self.radix != Radix::Base16 {
            self.padded = true;
            return Ok(());
        }
        if self.padded {
            bail!(Syntax, "byte string goes on after its padding");
        }
        self.pending = self.pending << self.radix.bits() | u32::from(self.radix.digit(character)?);
        self.pending_bits += self.radix.bits();
        if self.pending_bits >= 8 {
            self.pending_bits -= 8;
            output.append(&[(self.pending >> self.pending_bits) as u8])?;
        }
        Ok(())
    }

    /// Refuses a last character that completes no byte.
    pub fn finish(self) -> Result<()> {
        match self.radix {
            radix if self.pending_bits < radix.bits() => Ok(()),
            Radix::Base16 => bail!(Syntax, "byte string has an odd number of hex digits"),
            _ => bail!(Syntax, "byte string ends with a character that completes no byte"),
        }
    }
}

/// Writes upper-case base16.
pub(crate) fn write_hex(bytes: &[u8], sink: &mut Sink) {
    bytes.iter().for_each(|&byte| sink.put(&to_hex_pair(byte)));
}

/// Writes base64url without padding.
pub(crate) fn write_base64_url(bytes: &[u8], sink: &mut Sink) {
    for group in bytes.chunks(3) {
        let bits = group.iter().fold(0, |bits, &byte| bits << 8 | u32::from(byte));
        let aligned = bits << (8 * (3 - group.len()));
        for place in 0..=group.len() {
            sink.byte(BASE64_URL[(aligned >> (18 - 6 * place)) as usize & 63]);
        }
    }
}
