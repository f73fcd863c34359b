//! The URI form (RFC 9758, 4).

use core::{fmt, str};

use super::{Eid, Form, LOCAL_NODE};
use crate::decimal::SAFE_DIGITS;
use crate::error::{Error, Result, bail, error};
use crate::{Sink, Text};

/// The length of `ipn:` and of `dtn:`.
const SCHEME_LEN: usize = 4;

impl Eid {
    /// The length of the longest text form.
    pub const MAX_TEXT_LEN: usize = "ipn:4294967295.4294967295.18446744073709551615".len();

    /// Reads `ipn:[allocator.]node.service`, `ipn:!.service` or `dtn:none`.
    #[inline]
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self> {
        let text = text.as_ref();
        parse_usual(text).map_or_else(|| parse(text), Ok)
    }

    /// Writes the text form: no Default Allocator, and `!` for LocalNode.
    pub fn format(&self, sink: &mut Sink) {
        if self.form == Form::DtnNone {
            return sink.put(b"dtn:none");
        }
        sink.put(b"ipn:");
        if self.allocator != 0 {
            sink.decimal(self.allocator.into());
            sink.byte(b'.');
        }
        if self.is_local_node() {
            sink.byte(b'!');
        } else {
            sink.decimal(self.node.into());
        }
        sink.byte(b'.');
        sink.decimal(self.service);
    }
}

/// A short cut for valid EIDs in lower case. It need not locate a fault.
fn parse_usual(text: &[u8]) -> Option<Eid> {
    /// In an EID of this length no number can overflow 64 bits.
    const LONGEST: usize = "ipn:1.".len() + SAFE_DIGITS;

    if text.len() > LONGEST || text.first_chunk() != Some(b"ipn:") {
        return None;
    }
    let rest = &text[SCHEME_LEN..];
    let (first, [b'.', rest @ ..]) = short_number(rest)? else { return None };
    let (allocator, node, service) = match short_number(rest)? {
        (second, []) => (0, first, second),
        (second, [b'.', rest @ ..]) => match short_number(rest)? {
            (third, []) => (first, second, third),
            _ => return None,
        },
        _ => return None,
    };
    let (allocator, node) = (allocator.try_into().ok()?, node.try_into().ok()?);
    Some(Eid::received(allocator, node, service, Form::Recommended))
}

/// A first 0 ends the number, so that a digit after it is left over.
fn short_number(text: &[u8]) -> Option<(u64, &[u8])> {
    let digit = |character: u8| u64::from(character).wrapping_sub(b'0'.into());
    let (&first, mut rest) = text.split_first()?;
    let mut value = digit(first);
    if !(1..10).contains(&value) {
        return (value == 0).then_some((0, rest));
    }
    while let Some((&next, tail)) = rest.split_first()
        && digit(next) < 10
    {
        (value, rest) = (value.wrapping_mul(10).wrapping_add(digit(next)), tail);
    }
    Some((value, rest))
}

#[cold]
fn parse(text: &[u8]) -> Result<Eid> {
    if !text.get(..SCHEME_LEN).is_some_and(|scheme| scheme.eq_ignore_ascii_case(b"ipn:")) {
        return parse_other_scheme(text);
    }
    let mut cursor = Scanner { text, position: SCHEME_LEN };
    let (allocator, node, service);
    if cursor.eat(b'!') {
        cursor.dot()?;
        (allocator, node, service) = (0, LOCAL_NODE, cursor.number()?);
    } else {
        let first = cursor.number()?;
        cursor.dot()?;
        let second_start = cursor.position;
        let second = cursor.number()?;
        if cursor.eat(b'.') {
            allocator = super::binary::allocator(first, SCHEME_LEN)?;
            (node, service) = (super::binary::node(second, second_start)?, cursor.number()?);
        } else {
            (allocator, node, service) = (0, super::binary::node(first, SCHEME_LEN)?, second);
        }
    }
    if cursor.position < text.len() {
        bail!(TrailingData, "text remains after the service number", cursor.position);
    }
    Ok(Eid::received(allocator, node, service, Form::Recommended))
}

#[cold]
fn parse_other_scheme(text: &[u8]) -> Result<Eid> {
    let is_scheme_char = |c: &&u8| c.is_ascii_alphanumeric() || b"+-.".contains(c);
    let (scheme, rest) = text.split_at(text.iter().take_while(is_scheme_char).count());
    match rest {
        _ if text.eq_ignore_ascii_case(b"dtn:none") => Ok(Eid::DTN_NONE),
        [b':', _, ..] if scheme.first().is_some_and(u8::is_ascii_alphabetic) => {
            bail!(OtherScheme, "EID is not of the ipn scheme")
        }
        _ => bail!(Syntax, "EID must start with ipn:"),
    }
}

struct Scanner<'a> {
    text: &'a [u8],
    position: usize,
}

impl Scanner<'_> {
    fn eat(&mut self, expected: u8) -> bool {
        let found = self.text.get(self.position) == Some(&expected);
        self.position += usize::from(found);
        found
    }

    fn dot(&mut self) -> Result<()> {
        if self.eat(b'.') { Ok(()) } else { Err(self.or_end(error!(Syntax, "expected a dot"))) }
    }

    fn number(&mut self) -> Result<u64> {
        let rest = self.text.get(self.position..).unwrap_or_default();
        let (value, len) = crate::decimal::leading(rest);
        match (value, len) {
            (_, 0) => Err(self.or_end(error!(Syntax, "expected a decimal number"))),
            (_, 2..) if rest[0] == b'0' => {
                bail!(Syntax, "number has a leading zero", self.position)
            }
            (None, _) => bail!(Range, "number is above 18446744073709551615", self.position),
            (Some(value), _) => {
                self.position += len;
                Ok(value)
            }
        }
    }

    fn or_end(&self, unexpected: Error) -> Error {
        let at_end = self.position >= self.text.len();
        if at_end { error!(Truncated, "EID ends before its service number") } else { unexpected }
            .at(self.position)
    }
}

impl str::FromStr for Eid {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}

impl fmt::Display for Eid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut buffer = [0; Self::MAX_TEXT_LEN];
        let mut sink = Sink::new(&mut buffer);
        self.format(&mut sink);
        Text::from_checked(sink.into_written().ok_or(fmt::Error)?).fmt(f)
    }
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::*;

    #[test]
    fn the_short_cut_agrees_with_the_general_path() {
        let pieces = ["", "0", "1", "9", ".", "/", ":", "4294967295", "18446744073709551617"];
        let mut taken = 0;
        for number in 0..pieces.len().pow(6) {
            let piece = |place| pieces[number / pieces.len().pow(place) % pieces.len()];
            let text: std::string::String = ["ipn:"].into_iter().chain((0..6).map(piece)).collect();
            if let Some(eid) = parse_usual(text.as_bytes()) {
                assert_eq!(parse(text.as_bytes()), Ok(eid), "{text}");
                taken += 1;
            }
        }
        assert!(taken > 1000, "{taken}");
    }
}
