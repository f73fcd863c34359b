//! The CBOR of the draft (8.1): canonical by RFC 7049, 3.9, and without tags.

use super::check_utf8;
use crate::cbor::{Float, Head, Major, Reader, SIMPLE};
use crate::error::{Locate, Result, bail};
use crate::tape::TOO_DEEP;

/// Checks any head but that of a float. Only `shortest` is the draft's alone.
#[inline]
pub(in crate::amp) fn check_head(head: Head, shortest: bool) -> Result<()> {
    if head.major() == Major::Tag {
        bail!(Invalid, "AMP does not use CBOR tags");
    }
    if head.is_indefinite() {
        bail!(Invalid, "AMP does not use indefinite lengths");
    }
    if shortest && !head.is_shortest() {
        bail!(Invalid, "CBOR head is not in its shortest form");
    }
    Ok(())
}

pub(in crate::amp) fn check_float(head: Head, value: f64) -> Result<()> {
    if Float::shortest(value).head() != head {
        bail!(Invalid, "float is not in its shortest form, or NaN is not f97e00");
    }
    Ok(())
}

/// The item that starts `input`, in which at most `levels` containers may nest.
pub(in crate::amp) fn item(input: &[u8], levels: u8) -> Result<&[u8]> {
    next_item(&mut Reader::new(input), levels)
}

fn next_item<'a>(input: &mut Reader<'a>, levels: u8) -> Result<&'a [u8]> {
    let start = input.position();
    let head = input.head()?;
    match head.as_f64() {
        Some(value) => check_float(head, value).at(start)?,
        None => check_head(head, true).at(start)?,
    }
    match head.major() {
        Major::Bytes => drop(input.take(head.argument)?),
        Major::Text => check_utf8(input.take(head.argument)?).at(start)?,
        Major::Array | Major::Map => {
            members(input, head, levels.checked_sub(1).ok_or(TOO_DEEP.at(start))?)?;
        }
        Major::Simple if head.initial == SIMPLE && head.argument < 32 => {
            bail!(Syntax, "CBOR simple value from 24 to 31 is reserved", start)
        }
        _ => {}
    }
    Ok(input.since(start))
}

fn members(input: &mut Reader, head: Head, levels: u8) -> Result<()> {
    let mut last_key: &[u8] = &[];
    for _ in 0..input.plausible_count(head.argument)? {
        if head.major() == Major::Map {
            let start = input.position();
            let key = next_item(input, levels)?;
            if (key.len(), key) <= (last_key.len(), last_key) {
                bail!(Invalid, "map keys repeat, or are not in canonical order", start);
            }
            last_key = key;
        }
        next_item(input, levels)?;
    }
    Ok(())
}
