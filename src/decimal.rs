//! Runs of decimal digits.

/// No number of this many digits overflows 64 bits.
const SAFE_DIGITS: usize = 19;

/// The value of the digits that start `text`, if it fits, and how many they are.
#[inline(always)]
pub(crate) fn leading(text: &[u8]) -> (Option<u64>, usize) {
    let (mut value, mut len) = (0u64, 0);
    while let Some(digit @ 0..10) = text.get(len).map(|&c| u64::from(c).wrapping_sub(b'0'.into())) {
        value = value.wrapping_mul(10).wrapping_add(digit);
        len += 1;
    }
    (if len <= SAFE_DIGITS { Some(value) } else { checked(&text[..len]) }, len)
}

#[cold]
fn checked(digits: &[u8]) -> Option<u64> {
    digits.iter().try_fold(0u64, |value, c| value.checked_mul(10)?.checked_add((c - b'0').into()))
}
