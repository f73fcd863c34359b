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
#[cfg_attr(speed, inline(always))]
pub(crate) fn leading(text: &[u8]) -> (Option<u64>, usize) {
    let mut value = 0u64;
    let len = crate::text::count_while(text, |&character| {
        let digit = u64::from(character).wrapping_sub(b'0'.into());
        if digit < 10 {
            value = value.wrapping_mul(10).wrapping_add(digit);
        }
        digit < 10
    });
    (if len <= SAFE_DIGITS { Some(value) } else { checked(&text[..len]) }, len)
}

#[cold]
fn checked(digits: &[u8]) -> Option<u64> {
    digits.iter().try_fold(0u64, |value, c| value.checked_mul(10)?.checked_add((c - b'0').into()))
}
