//! Recognising a BPv6 bundle (RFC 5050, 4.5), so that its fields are not taken for values.

use super::record::Record;

pub const NOT_READ: &str = "this is a BPv6 bundle, and only BPv7 is read";
const VERSION: u8 = 6;
const IS_FRAGMENT: u64 = 0x01;
/// Eight offsets of EIDs, the creation time, its sequence number and the lifetime.
const FIELDS_BEFORE_DICTIONARY: usize = 11;

pub fn is_in(record: &Record) -> bool {
    record.may_start_with_digit('6') && record.bytes().is_ok_and(|bytes| starts(&bytes))
}

/// Whether a primary block comes first, whose fields fill the length that it states.
pub fn starts(bytes: &[u8]) -> bool {
    let leftover = |mut rest: &[u8]| {
        let (flags, len) = (sdnv(&mut rest)?, sdnv(&mut rest)?);
        let mut block = rest.get(..usize::try_from(len).ok()?)?;
        (0..FIELDS_BEFORE_DICTIONARY).try_for_each(|_| sdnv(&mut block).map(drop))?;
        let dictionary_len = usize::try_from(sdnv(&mut block)?).ok()?;
        block = block.get(dictionary_len..)?;
        if flags & IS_FRAGMENT != 0 {
            sdnv(&mut block).and(sdnv(&mut block))?;
        }
        Some(block.len())
    };
    bytes.strip_prefix(&[VERSION]).and_then(leftover) == Some(0)
}

/// A number with seven bits in each byte (RFC 6256).
fn sdnv(bytes: &mut &[u8]) -> Option<u64> {
    let len = bytes.iter().take(10).position(|byte| byte & 0x80 == 0)? + 1;
    let digits = bytes.split_off(..len)?;
    Some(digits.iter().fold(0, |number, byte| number << 7 | u64::from(byte & 0x7f)))
}
