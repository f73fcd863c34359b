//! The spellings of numbers and strings that the text forms share.
//!
//! Readers take one whole token and report offsets within it; the caller adds where it began.

pub(crate) mod escape;
pub(crate) mod float;
pub(crate) mod integer;
pub(crate) mod quoted;
pub(crate) mod radix;

/// Splits off a leading sign, and says whether it is a minus.
#[inline]
pub(crate) fn split_sign(token: &[u8]) -> (bool, &[u8]) {
    match token {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, token),
    }
}

/// Splits after the leading run of bytes that `belongs` accepts.
pub(crate) fn split_while(text: &[u8], belongs: impl Fn(&u8) -> bool) -> (&[u8], &[u8]) {
    text.split_at(crate::text::count_while(text, belongs))
}
