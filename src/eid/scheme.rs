//! URI schemes, which text gives by name and CBOR by code (RFC 9171, 9.6).

use crate::error::{Error, error};

pub(crate) const DTN: u64 = 1;
pub(crate) const IPN: u64 = 2;

pub(super) const RESERVED_CODE: Error = error!(Invalid, "scheme code 0 is reserved");

/// The schemes of which both the code and the name are known.
const KNOWN: [(u64, &[u8]); 2] = [(DTN, b"dtn"), (IPN, b"ipn")];

#[derive(Clone, Copy, Debug)]
pub(crate) enum Scheme<'a> {
    Code(u64),
    /// In any case.
    Name(&'a [u8]),
}

impl Scheme<'_> {
    /// Its code and its name, if both are known.
    pub(super) fn known(self) -> Option<(u64, &'static [u8])> {
        KNOWN.into_iter().find(|&(code, name)| match self {
            Self::Code(given) => given == code,
            Self::Name(given) => given.eq_ignore_ascii_case(name),
        })
    }
}

/// The name of a scheme with which `text` starts (RFC 3986, 3.1), or nothing.
pub(super) fn leading_name(text: &[u8]) -> &[u8] {
    if !text.first().is_some_and(u8::is_ascii_alphabetic) {
        return &[];
    }
    let belongs = |c: &&u8| c.is_ascii_alphanumeric() || matches!(c, b'+' | b'-' | b'.');
    &text[..text.iter().take_while(belongs).count()]
}
