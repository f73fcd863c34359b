//! The traits of legacy AMP's owned values and options.

#[path = "support/amp_wire.rs"]
mod wire;

use dtnma_ari::ErrorKind::{Invalid, Limit, Range, WrongType};
use dtnma_ari::amp::Dialect::{Draft08, Ion};
use dtnma_ari::amp::{AmpBuf, Builder, Kind, Options, Scalar, Time, Type};
use wire::{bytes, decode};

#[test]
fn an_ari_is_parsed_and_displayed() {
    let text = "ari:/21/CTRL.h'05'([ari:/25/RPTT.h'00'],TNVC.[])";
    let control: AmpBuf = text.parse().unwrap();
    assert_eq!(control.to_bytes(Ion), Ok(bytes("c1 15 4105 05 02 25 23 81 87 1819 4100 00")));
    assert_eq!(control.to_string(), text);
    assert_eq!(format!("{:>8}", AmpBuf::from(true)), "    true");
    assert!(decode(Ion, Kind::Message, "02 00 80").unwrap().to_string().contains("PerformControl"));
}

#[test]
fn each_primitive_becomes_the_literal_of_its_width() {
    let literals: [(AmpBuf, &str); 8] = [
        (false.into(), "03 f4"),
        (7_u8.into(), "13 07"),
        ((-1_i32).into(), "33 20"),
        (7_u32.into(), "43 07"),
        (7_i64.into(), "53 07"),
        (7_u64.into(), "63 07"),
        (1.5_f32.into(), "73 f93e00"),
        (1.5_f64.into(), "83 f93e00"),
    ];
    for (literal, hex) in literals {
        assert_eq!(literal.to_bytes(Draft08), Ok(bytes(hex)));
    }
    assert_eq!(AmpBuf::literal(&b"no"[..]).unwrap_err().kind(), Invalid);
}

#[test]
fn a_primitive_is_taken_out_only_if_it_fits() {
    let tnv = |hex| decode(Ion, Kind::Tnv, hex).unwrap();
    assert_eq!(i32::try_from(&tnv("8216 07")), Ok(7));
    assert_eq!(u64::try_from(&tnv("8213 20")).unwrap_err().kind(), Range);
    assert_eq!(u64::try_from(&tnv("8220 07")).unwrap_err().kind(), WrongType);
    assert_eq!(Time::try_from(&tnv("8220 07")), Ok(Time::relative(7)));
    assert_eq!(f64::try_from(&tnv("8217 f93e00")), Ok(1.5));
    assert_eq!(f32::try_from(&tnv("8218 f93e00")).unwrap_err().kind(), WrongType);
    assert_eq!(<&str>::try_from(&tnv("8212 6161")), Ok("a"));
    assert_eq!(<&str>::try_from(&tnv("8212 61ff")).unwrap_err().kind(), Invalid);
    assert_eq!(<&[u8]>::try_from(&tnv("8227 41ff")), Ok(&[0xff][..]));
    assert_eq!(Scalar::from("a"), Scalar::Str(b"a"));
}

#[test]
fn options_are_set_by_methods() {
    let nested = bytes("05 01 23 00");
    let read = |options| AmpBuf::decode(Ion, Kind::Tnvc, &nested, &options).map_err(|e| e.kind());
    assert!(read(Options::DEFAULT.with_max_depth(2).with_max_input(4)).is_ok());
    assert_eq!(read(Options::DEFAULT.with_max_depth(1)), Err(Limit));
    assert_eq!(read(Options::DEFAULT.with_max_input(3)), Err(Limit));
}

#[test]
fn types_and_builders_can_be_printed() {
    assert_eq!("uvast".parse::<Type>().unwrap().to_string(), "UVAST");
    let mut builder = Builder::new(Vec::new(), &Options::DEFAULT);
    assert!(format!("{:?}", builder.close()).contains("no structure is open"));
}
