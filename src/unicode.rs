//! Decoding the characters of a file, for the ADM loaders and for the command.

/// How a file spells its characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8, or a code page that extends ASCII.
    Utf8,
    /// UTF-16.
    Utf16 {
        /// Whether the high byte of a unit comes first.
        big_endian: bool,
    },
    /// UTF-32.
    Utf32 {
        /// Whether the high byte of a unit comes first.
        big_endian: bool,
    },
}

impl Encoding {
    /// The most bytes that a character takes in any encoding.
    pub const LONGEST_CHARACTER: usize = 4;

    /// The bytes in a code unit.
    pub const fn unit_len(self) -> usize {
        match self {
            Self::Utf8 => 1,
            Self::Utf16 { .. } => 2,
            Self::Utf32 { .. } => 4,
        }
    }

    /// The whole code units of `bytes`.
    pub fn units(self, bytes: &[u8]) -> impl Iterator<Item = u32> {
        let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        bytes.chunks_exact(self.unit_len()).map(move |unit| match self {
            Self::Utf16 { big_endian: false } | Self::Utf32 { big_endian: false } => {
                unit.iter().rfold(0, append)
            }
            _ => unit.iter().fold(0, append),
        })
    }

    /// The first character of `bytes` and its length. What is no character takes one code unit,
    /// so that a letter of a code page never swallows the quote after it.
    pub fn decode(self, bytes: &[u8]) -> (Option<char>, usize) {
        let bytes = &bytes[..bytes.len().min(Self::LONGEST_CHARACTER)];
        match self {
            Self::Utf8 => {
                let character = bytes.utf8_chunks().next().and_then(|it| it.valid().chars().next());
                (character, character.map_or(1, char::len_utf8))
            }
            Self::Utf16 { .. } => {
                let units = self.units(bytes).map(|unit| unit as u16);
                let character = char::decode_utf16(units).next().and_then(Result::ok);
                (character, 2 * character.map_or(1, char::len_utf16))
            }
            Self::Utf32 { .. } => (self.units(bytes).next().and_then(char::from_u32), 4),
        }
    }
}
