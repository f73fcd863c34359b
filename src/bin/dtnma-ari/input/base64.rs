//! Base64 in either alphabet of RFC 4648, with or without padding.

use base64::engine::general_purpose::{STANDARD_PAD_INDIFFERENT, URL_SAFE_PAD_INDIFFERENT};
use base64::{DecodeError, Engine};

use crate::fault::Fault;

pub fn decode(text: &str) -> Result<Vec<u8>, Fault> {
    let engine =
        if text.contains(['-', '_']) { URL_SAFE_PAD_INDIFFERENT } else { STANDARD_PAD_INDIFFERENT };
    engine.decode(text).map_err(|error| match error {
        DecodeError::InvalidByte(offset, _) => Fault::in_text("this is not a base64 digit", offset),
        _ => Fault::in_text("base64 ends inside a byte", text.len()).cut_short(),
    })
}
