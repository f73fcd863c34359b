//! Reading UTF-16 and UTF-32 as UTF-8.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

/// Stands for a broken character. No UTF-8 has it, so its line is refused.
const BROKEN: u8 = 0xff;
const BYTE_ORDER_MARK: u32 = 0xfeff;
const FIRST_PRINTABLE_BEYOND_ASCII: u32 = 0xa0;

#[derive(Clone, Copy)]
pub struct Encoding {
    unit_len: usize,
    is_big_endian: bool,
}

impl Encoding {
    /// The wide encoding in which `start` is a byte-order mark, two characters of ASCII, or the
    /// opening of a comment or a string, where other characters can stand.
    pub fn of(start: &[u8]) -> Option<Self> {
        let is_ascii = |unit| matches!(unit, Some(0x20..0x7f | 0x09 | 0x0a | 0x0d));
        let opens_text = |unit: u32| matches!(char::from_u32(unit), Some('#' | '"' | '\''));
        [(4, false), (4, true), (2, false), (2, true)]
            .map(|(unit_len, is_big_endian)| Self { unit_len, is_big_endian })
            .into_iter()
            .find(|encoding| {
                let mut units = start.chunks_exact(encoding.unit_len).map(|it| encoding.unit(it));
                let (first, second) = (units.next(), units.next());
                first == Some(BYTE_ORDER_MARK)
                    || is_ascii(first) && is_ascii(second)
                    || first.is_some_and(opens_text) && second >= Some(FIRST_PRINTABLE_BEYOND_ASCII)
            })
    }

    fn unit(self, bytes: &[u8]) -> u32 {
        let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        if self.is_big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rfold(0, append)
        }
    }

    /// The first character of `bytes`, unless it is broken, and its length. `None` if it is cut off.
    fn first_character(self, bytes: &[u8]) -> Option<(Option<char>, usize)> {
        let unit = self.unit(bytes.get(..self.unit_len)?);
        if self.unit_len == 4 || !(0xd800..0xdc00).contains(&unit) {
            return Some((char::from_u32(unit), self.unit_len));
        }
        let pair = [unit as u16, self.unit(bytes.get(2..4)?) as u16];
        let character = char::decode_utf16(pair).next()?.ok();
        Some((character, if character.is_some() { 4 } else { 2 }))
    }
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
        while let Some((character, len)) = self.encoding.first_character(&self.undecoded[used..]) {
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
