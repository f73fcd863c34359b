//! Shorthands for tests that spell out the bytes of legacy AMP.

#![allow(dead_code, reason = "each test program uses a part")]

use dtnma_ari::Result;
use dtnma_ari::amp::{AmpBuf, Dialect, Kind, Options};

/// The bytes of hex digits, between which spaces may stand.
pub fn bytes(hex: &str) -> Vec<u8> {
    let digits: Vec<u8> =
        hex.chars().filter(|c| *c != ' ').map(|c| c.to_digit(16).unwrap() as u8).collect();
    digits.chunks(2).map(|pair| pair[0] << 4 | pair[1]).collect()
}

pub fn decode(dialect: Dialect, kind: Kind, hex: &str) -> Result<AmpBuf> {
    AmpBuf::decode(dialect, kind, &bytes(hex), &Options::DEFAULT)
}

pub fn parse(dialect: Dialect, kind: Kind, text: &str) -> Result<AmpBuf> {
    AmpBuf::parse(dialect, kind, text, &(), &Options::DEFAULT)
}
