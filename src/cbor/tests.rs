//! Heads and floats against minicbor, and well-formedness against RFC 8949.

use std::vec::Vec;

use super::{Float, Reader, check_single_item};
use crate::Sink;

#[test]
fn integers_agree_with_minicbor_at_every_width() {
    let edges = (0..63).flat_map(|bit| [(1i64 << bit) - 1, 1 << bit]).chain([23, 24, i64::MAX]);
    for value in edges.flat_map(|value| [value, !value]) {
        let expected = minicbor::to_vec(value).unwrap();
        let mut buffer = [0; 9];
        let mut sink = Sink::new(&mut buffer);
        sink.cbor_integer(value);
        assert_eq!(sink.into_written().unwrap(), expected);

        let head = Reader::new(&expected).head().unwrap();
        assert_eq!((head.as_i64(), head.encoded_len()), (Some(value), expected.len()));
        assert!(head.is_shortest());
    }
}

#[test]
fn every_half_agrees_with_minicbor_and_is_the_shortest_form_of_its_value() {
    for bits in 0..=u16::MAX {
        let [high, low] = bits.to_be_bytes();
        let expected = minicbor::Decoder::new(&[0xf9, high, low]).f16().unwrap();
        let value = Float::Half(bits).value();
        if expected.is_nan() {
            assert_eq!(Float::shortest(value), Float::Half(0x7e00));
            continue;
        }
        assert_eq!(value.to_bits(), f64::from(expected).to_bits());
        assert_eq!(Float::shortest(value), Float::Half(bits));
        if expected.is_finite() {
            let next = expected.to_bits() + 1;
            assert_eq!(Float::shortest(f32::from_bits(next).into()), Float::Single(next));
        }
    }
}

#[test]
fn values_just_outside_the_range_of_a_half_stay_singles() {
    for value in [65536.0f32, 2f32.powi(-25), 1.5 * 2f32.powi(-24), f32::MIN_POSITIVE] {
        assert_eq!(Float::shortest(value.into()), Float::Single(value.to_bits()));
    }
}

#[test]
fn malformed_items_of_every_kind_are_refused() {
    let malformed: [&[u8]; 16] = [
        &[],
        &[0x19, 0x01],
        &[0x42, 0x00],
        &[0x5b, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff],
        &[0xbb, 0x80, 0, 0, 0, 0, 0, 0, 0],
        &[0xa1, 0x00],
        &[0xc0],
        &[0x9f, 0x01],
        &[0x1c],
        &[0x1f],
        &[0xf8, 0x1f],
        &[0x5f, 0x61, 0x61, 0xff],
        &[0x5f, 0x5f, 0xff, 0xff],
        &[0x81, 0xff],
        &[0xbf, 0x00, 0xff],
        &[0x00, 0x00],
    ];
    for bytes in malformed {
        assert!(check_single_item(bytes, 64).is_err(), "{bytes:02x?}");
    }
}

#[test]
fn only_indefinite_nesting_is_bounded() {
    let definite: Vec<u8> = [0x81; 10_000].into_iter().chain([0xc1, 0x00]).collect();
    assert_eq!(check_single_item(&definite, 0), Ok(()));
    assert_eq!(check_single_item(&[[0x9f; 64], [0xff; 64]].concat(), 64), Ok(()));
    assert!(check_single_item(&[[0x9f; 65], [0xff; 65]].concat(), 64).is_err());
}
