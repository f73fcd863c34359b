//! Runs of decimal digits.

/// No number of this many digits overflows 64 bits.
pub(crate) const SAFE_DIGITS: usize = 19;

pub(crate) const POWERS_OF_TEN: [u64; SAFE_DIGITS + 1] = {
    let mut powers = [1; SAFE_DIGITS + 1];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// The value of the digits that start `text`, if it fits, and how many they are.
#[inline(always)]
pub(crate) fn leading(text: &[u8]) -> (Option<u64>, usize) {
    let (value, len) = run(text, 0);
    (if len <= SAFE_DIGITS { Some(value) } else { checked(&text[..len]) }, len)
}

/// Appends the digits that start `text` to `value`, modulo 2^64, and counts them.
#[inline(always)]
pub(crate) fn run(text: &[u8], mut value: u64) -> (u64, usize) {
    let len = crate::text::count_while(text, |&character| {
        let digit = u64::from(character).wrapping_sub(b'0'.into());
        if digit < 10 {
            value = value.wrapping_mul(10).wrapping_add(digit);
        }
        digit < 10
    });
    (value, len)
}

#[cold]
fn checked(digits: &[u8]) -> Option<u64> {
    digits.iter().try_fold(0u64, |value, c| value.checked_mul(10)?.checked_add((c - b'0').into()))
}
