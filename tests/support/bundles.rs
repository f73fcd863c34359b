//! Bundles without CRCs (RFC 9171, 4), from ipn:2.1 to ipn:1.1.
#![allow(dead_code, reason = "each test program uses a part")]

use minicbor::Encoder;

pub const ADMINISTRATIVE: u64 = 2;
/// 2022-12-29T16:47:51.675Z.
const CREATED: u64 = 0xa8_f3f8_c17b;

pub fn bundle(payload: &[u8]) -> Vec<u8> {
    with_flags(0, 0, &[], payload)
}

/// The fragments of the bundle with that sequence `number`, each with `len` bytes of `payload`.
pub fn fragments(number: u64, payload: &[u8], len: usize) -> Vec<Vec<u8>> {
    let parts = payload.chunks(len).enumerate();
    parts.map(|(index, part)| fragment(number, index * len, payload.len(), part)).collect()
}

pub fn fragment(number: u64, offset: usize, total: usize, part: &[u8]) -> Vec<u8> {
    with_flags(1, number, &[offset, total], part)
}

pub fn with_flags(flags: u64, number: u64, place: &[usize], payload: &[u8]) -> Vec<u8> {
    let mut out = Encoder::new(vec![0x9f, 0x88 + place.len() as u8, 7]);
    out.u64(flags).unwrap().u8(0).unwrap();
    out.encode((2, (1, 1))).unwrap().encode((2, (2, 1))).unwrap().encode((1, 0)).unwrap();
    out.encode((CREATED, number)).unwrap().u32(1000).unwrap();
    for field in place {
        out.encode(field).unwrap();
    }
    out.writer_mut().extend([0x85, 1, 1, 0, 0]);
    out.bytes(payload).unwrap().end().unwrap();
    out.into_writer()
}

pub fn hex_of(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
