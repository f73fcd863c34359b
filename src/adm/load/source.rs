//! The characters of a file, however it was saved.

use crate::error::{Error, Result, error};
use crate::text::count_while;
use crate::unicode::Encoding;
use crate::{Buffer, Text};

const BYTE_ORDER_MARK: char = '\u{feff}';
/// What old editors put at the end of a file.
const END_OF_FILE_MARK: char = '\x1a';
/// The columns that a tab counts for (RFC 7950, 6.1.3).
pub(super) const TAB_WIDTH: usize = 8;

/// Without a byte-order mark the zeros tell, since both languages start with ASCII.
fn encoding_of(bytes: &[u8]) -> Encoding {
    match bytes {
        [0, 0, ..] => Encoding::Utf32 { big_endian: true },
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => Encoding::Utf32 { big_endian: false },
        [0xfe, 0xff, ..] | [0, ..] => Encoding::Utf16 { big_endian: true },
        [0xff, 0xfe, ..] | [_, 0, ..] => Encoding::Utf16 { big_endian: false },
        _ => Encoding::Utf8,
    }
}

/// A place in a file. It yields every line end as `\n`, and what is no character as U+FFFD.
#[derive(Clone, Copy)]
pub(super) struct FileCursor<'a> {
    bytes: &'a [u8],
    offset: usize,
    encoding: Encoding,
}

impl<'a> FileCursor<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, offset: 0, encoding: encoding_of(bytes) }
    }

    pub fn offset(&self) -> usize {
        self.offset
    }

    /// How many bytes the whole file has.
    pub fn len(self) -> usize {
        self.bytes.len()
    }

    pub fn peek(mut self) -> Option<char> {
        self.next()
    }

    /// Passes `expected` if it comes next.
    pub fn take(&mut self, expected: &str) -> bool {
        let mut after = *self;
        let is_there = expected.chars().all(|character| after.next() == Some(character));
        if is_there {
            *self = after;
        }
        is_there
    }

    pub fn starts_with(mut self, expected: &str) -> bool {
        self.take(expected)
    }

    pub fn next_if(&mut self, is_wanted: impl FnOnce(char) -> bool) -> Option<char> {
        let mut after = *self;
        after.next().filter(|&character| is_wanted(character)).inspect(|_| *self = after)
    }

    /// Passes white space, and the marks that editors add.
    pub fn skip_space(&mut self) {
        self.take_ascii(|byte| byte.is_ascii_whitespace());
        while self.next_if(is_space).is_some() {}
    }

    /// A short cut that takes some or all of the ASCII characters ahead that are `plain`.
    pub fn take_ascii(&mut self, plain: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = if self.encoding == Encoding::Utf8 { &self.bytes[self.offset..] } else { &[] };
        let len = count_while(rest, |&byte| byte.is_ascii() && plain(byte));
        self.offset += len;
        &rest[..len]
    }

    fn decode(&mut self) -> Option<char> {
        let rest = &self.bytes[self.offset..];
        let (character, len) = rest.first().map(|_| self.encoding.decode(rest))?;
        self.offset += len.min(rest.len());
        Some(character.unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    #[inline]
    pub fn next(&mut self) -> Option<char> {
        match (self.encoding, self.bytes.get(self.offset)) {
            (Encoding::Utf8, Some(&ascii @ ..0x80)) if ascii != b'\r' => {
                self.offset += 1;
                Some(ascii.into())
            }
            _ => self.next_decoded(),
        }
    }

    fn next_decoded(&mut self) -> Option<char> {
        let character = self.decode()?;
        if character != '\r' {
            return Some(character);
        }
        let mut after = *self;
        if after.decode() == Some('\n') {
            *self = after;
        }
        Some('\n')
    }
}

/// Counts lines and columns, behind a reader.
pub(super) struct LineCounter<'a> {
    text: FileCursor<'a>,
    /// From 1.
    pub line: usize,
    /// From 0.
    pub column: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(start: FileCursor<'a>) -> Self {
        Self { text: start, line: 1, column: 0 }
    }

    /// Moves on to `offset`. The end of the file counts to its last line.
    pub fn advance_to(&mut self, offset: usize) -> &Self {
        while self.text.offset < offset {
            let mut before =
                FileCursor { bytes: &self.text.bytes[..offset.min(self.text.len())], ..self.text };
            self.column += before.take_ascii(|byte| byte >= b' ').len();
            self.text.offset = before.offset;
            match before.peek().and_then(|_| self.text.next()) {
                Some('\n') if self.text.peek().is_some() => {
                    (self.line, self.column) = (self.line + 1, 0)
                }
                Some('\t') => self.column += TAB_WIDTH,
                Some(character) => self.column += usize::from(character != BYTE_ORDER_MARK),
                None => break,
            }
        }
        self
    }
}

pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, BYTE_ORDER_MARK | END_OF_FILE_MARK)
}

/// A string of the file that the registry needs, in UTF-8.
pub(super) struct ShortText {
    bytes: [u8; Self::CAPACITY],
    len: usize,
}

impl ShortText {
    pub const CAPACITY: usize = 1024;
    pub const TOO_LONG: Error = error!(Limit, "a name is longer than 1024 bytes");
    pub const NOT_UNICODE: Error =
        error!(Invalid, "this holds bytes that are not Unicode: save the file as UTF-8");

    pub fn new() -> Self {
        Self { bytes: [0; Self::CAPACITY], len: 0 }
    }

    pub fn push(&mut self, character: char) -> Result<()> {
        if character == char::REPLACEMENT_CHARACTER {
            return Err(Self::NOT_UNICODE);
        }
        self.append(character.encode_utf8(&mut [0; 4]).as_bytes())
    }

    /// The string, without the spaces around it.
    pub fn as_str(&self) -> &str {
        Text::from_checked(self.bytes()).as_str().trim_matches(is_space)
    }
}

impl Buffer for ShortText {
    fn bytes(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.bytes[..self.len]
    }

    fn append(&mut self, bytes: &[u8]) -> Result<()> {
        let place = self.bytes[self.len..].get_mut(..bytes.len());
        place.ok_or(Self::TOO_LONG)?.copy_from_slice(bytes);
        self.len += bytes.len();
        Ok(())
    }

    fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }
}
