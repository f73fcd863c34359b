//! The bodies of quoted strings.

use super::escape::unescape;
use super::radix::{Radix, RadixDecoder, hex_pair};
use crate::buffer::Buffer;
use crate::error::{Error, Locate, Result, bail, error};

/// Characters from an input that may have an encoding of its own, such as that of URIs.
pub(crate) trait Characters {
    /// The offset of the next character in the input.
    fn position(&self) -> usize;

    /// The input from there on, as it is.
    fn rest(&self) -> &[u8];

    /// Passes over `len` bytes of [`rest`](Self::rest).
    fn advance(&mut self, len: usize);

    /// The next character, left unread.
    fn peek_character(&self) -> Result<Option<u8>>;

    /// Reads the next character.
    fn next_character(&mut self) -> Result<Option<u8>>;

    /// Whether the grammar alone is to be taken.
    fn is_strict(&self) -> bool {
        false
    }

    /// Whether a backslash makes a space or any punctuation mark stand for itself.
    fn keeps_escaped_punctuation(&self) -> bool {
        false
    }

    /// Reads the characters that stand for themselves within any string, and may read none.
    fn plain_run(&mut self) -> &[u8];
}

const UNTERMINATED: Error = error!(Truncated, "string has no closing quote");

fn required(input: &mut impl Characters) -> Result<u8> {
    input.next_character()?.ok_or_else(|| UNTERMINATED.at(input.position()))
}

#[cold]
fn is_kept_after_backslash(input: &impl Characters) -> Result<bool> {
    Ok(input.keeps_escaped_punctuation()
        && input.peek_character()?.is_some_and(|next| next == b' ' || next.is_ascii_punctuation()))
}

/// Reads text with JSON's escapes, up to and including `quote`, and requires it to be UTF-8.
pub(crate) fn read_text(
    input: &mut impl Characters,
    quote: u8,
    output: &mut impl Buffer,
) -> Result<()> {
    let (start, output_start) = (input.position(), output.bytes().len());
    loop {
        output.append(input.plain_run())?;
        let here = input.position();
        match required(input)? {
            character if character == quote => break,
            b'\\'
                if quote == b'"' && input.is_strict() && input.peek_character()? == Some(b'\'') =>
            {
                bail!(Syntax, "JSON has no escape for an apostrophe", here)
            }
            b'\\' if is_kept_after_backslash(input)? => output.append(&[required(input)?])?,
            b'\\' => unescape(&mut || required(input), output).at(here)?,
            // ACE hides a control character by the input's own encoding alone.
            ..b' ' if input.is_strict() || input.position() == here + 1 => {
                bail!(Syntax, "control character in a string must be escaped", here)
            }
            character => output.append(&[character])?,
        }
    }
    match crate::Text::from_utf8(&output.bytes()[output_start..]) {
        Some(_) => Ok(()),
        None => bail!(Invalid, "text is not UTF-8", start),
    }
}

/// What may stand among the digits of encoded bytes. Each takes all that those before it take.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Latitude {
    /// Digits alone, and for base64 those of the URL alphabet.
    Digits,
    /// White space, and the `+` and `/` of plain base64.
    Spaces,
    /// A `/comment/`, wherever `/` is no digit (RFC 8610, G.6).
    Comments,
}

/// Reads encoded bytes up to and including `'`.
pub(crate) fn read_encoded(
    input: &mut impl Characters,
    radix: Radix,
    latitude: Latitude,
    output: &mut impl Buffer,
) -> Result<()> {
    let mut decoder = RadixDecoder::new(radix);
    if radix == Radix::Base16 {
        read_plain_hex(input, output)?;
    }
    loop {
        let here = input.position();
        match required(input)? {
            b'\'' => return decoder.finish().at(here),
            character if character.is_ascii_whitespace() && latitude >= Latitude::Spaces => {}
            b'+' | b'/' if radix == Radix::Base64 && latitude == Latitude::Digits => {
                bail!(Syntax, "base64 must use the URL alphabet, with - and _", here)
            }
            b'/' if radix != Radix::Base64 && latitude == Latitude::Comments => {
                while required(input)? != b'/' {}
            }
            character => decoder.push(character, output).at(here)?,
        }
    }
}

/// Reads the pairs of hex digits that come next, a block at a time.
fn read_plain_hex(input: &mut impl Characters, output: &mut impl Buffer) -> Result<()> {
    loop {
        let (mut block, mut len) = ([0; 32], 0);
        for (place, &pair) in block.iter_mut().zip(input.rest().as_chunks().0) {
            let Some(byte) = hex_pair(pair) else { break };
            (*place, len) = (byte, len + 1);
        }
        output.append(&block[..len])?;
        input.advance(2 * len);
        if len < block.len() {
            return Ok(());
        }
    }
}
