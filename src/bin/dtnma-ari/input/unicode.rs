//! Reading UTF-16 and UTF-32 as UTF-8.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};
use std::ops::Range;

use dtnma_ari::unicode::Encoding;

/// Stands for a broken character. No UTF-8 has it, so its line is refused.
const BROKEN: u8 = 0xff;
const BYTE_ORDER_MARK: u32 = 0xfeff;
const FIRST_PRINTABLE_BEYOND_ASCII: u32 = 0xa0;
const HIGH_SURROGATES: Range<u32> = 0xd800..0xdc00;

/// The wide encoding in which `start` is a byte-order mark, two characters of ASCII, or the
/// opening of a comment or a string, where other characters can stand.
pub fn wide_encoding_of(start: &[u8]) -> Option<Encoding> {
    let is_ascii = |unit| matches!(unit, Some(0x20..0x7f | 0x09 | 0x0a | 0x0d));
    let opens_text = |unit: u32| matches!(char::from_u32(unit), Some('#' | '"' | '\''));
    let widest = [false, true].map(|big_endian| Encoding::Utf32 { big_endian });
    let wide = [false, true].map(|big_endian| Encoding::Utf16 { big_endian });
    widest.into_iter().chain(wide).find(|encoding| {
        let mut units = encoding.units(start);
        let (first, second) = (units.next(), units.next());
        first == Some(BYTE_ORDER_MARK)
            || is_ascii(first) && is_ascii(second)
            || first.is_some_and(opens_text) && second >= Some(FIRST_PRINTABLE_BEYOND_ASCII)
    })
}

/// Whether `bytes` hold all of their first character, be it sound or broken.
fn starts_whole(encoding: Encoding, bytes: &[u8]) -> bool {
    bytes.len() >= Encoding::LONGEST_CHARACTER
        || encoding.units(bytes).next().is_some_and(|unit| !HIGH_SURROGATES.contains(&unit))
}

/// Waits for its source only when it has nothing to give.
pub struct Decoder<R> {
    source: BufReader<R>,
    encoding: Encoding,
    undecoded: Vec<u8>,
    decoded: VecDeque<u8>,
}

impl<R: Read> Decoder<R> {
    pub fn new(source: R, encoding: Encoding) -> Self {
        let source = BufReader::new(source);
        Self { source, encoding, undecoded: Vec::new(), decoded: VecDeque::new() }
    }

    /// Decodes what one read gives, and says whether that was anything.
    fn refill(&mut self) -> io::Result<bool> {
        let chunk = self.source.fill_buf()?;
        let len = chunk.len();
        self.undecoded.extend(chunk);
        self.source.consume(len);
        let mut used = 0;
        while starts_whole(self.encoding, &self.undecoded[used..]) {
            let (character, len) = self.encoding.decode(&self.undecoded[used..]);
            match character {
                Some(c) => self.decoded.extend(c.encode_utf8(&mut [0; 4]).as_bytes()),
                None => self.decoded.push_back(BROKEN),
            }
            used += len;
        }
        self.undecoded.drain(..used);
        if len == 0 && !self.undecoded.is_empty() {
            self.undecoded.clear();
            self.decoded.push_back(BROKEN);
        }
        Ok(len > 0)
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.decoded.is_empty() && self.refill()? {}
        self.decoded.read(out)
    }
}
