//! The standard traits and conversions of ARIs and EIDs.

use dtnma_ari::ErrorKind;
use dtnma_ari::ari::{AriBuf, BytesForm, Draft, FloatForm, IntegerBase, Options, Primitive};
use dtnma_ari::ari::{SchemeForm, Style, TimeForm, Type};
use dtnma_ari::ipn::Eid;

fn ari(text: &str) -> AriBuf {
    text.parse().expect(text)
}

fn refusal<T: for<'a> TryFrom<&'a AriBuf, Error = dtnma_ari::Error>>(text: &str) -> ErrorKind {
    T::try_from(&ari(text)).err().expect(text).kind()
}

#[test]
fn primitives_become_literals() {
    for (made, text) in [
        (AriBuf::from(true), "true"),
        (AriBuf::from(u64::MAX), "18446744073709551615"),
        (AriBuf::from(i64::MIN), "-9223372036854775808"),
        (AriBuf::from(7i8), "7"),
        (AriBuf::from(0.5f32), "0.5"),
        (AriBuf::untyped("true").unwrap(), "%22true%22"),
        (AriBuf::untyped(&b"\x01"[..]).unwrap(), "h'01'"),
        (AriBuf::typed(Type::REAL32, 0.1).unwrap(), "/REAL32/0.1"),
    ] {
        assert_eq!(made, ari(text));
        assert_eq!(made.to_string(), format!("ari:{text}"));
    }
    assert_eq!(Some(Primitive::from(7i32)), ari("7").as_ari().primitive());
    assert_eq!(AriBuf::typed(Type::BYTE, 256).unwrap_err().kind(), ErrorKind::Range);
}

#[test]
fn a_primitive_comes_out_exactly_or_not_at_all() {
    assert_eq!(bool::try_from(&ari("/BOOL/true")), Ok(true));
    assert_eq!(i8::try_from(&ari("/VAST/-128")), Ok(-128));
    assert_eq!(f32::try_from(&ari("/REAL32/0.1")), Ok(0.1));
    assert_eq!(f64::try_from(ari("0.1").as_ari()), Ok(0.1));
    assert_eq!(<&str>::try_from(&ari("/TEXTSTR/hi")), Ok("hi"));
    assert_eq!(<&[u8]>::try_from(&ari("'hi'")), Ok(&b"hi"[..]));
    assert_eq!(refusal::<i8>("128"), ErrorKind::Range);
    assert_eq!(refusal::<u64>("-1"), ErrorKind::Range);
    assert_eq!(refusal::<f32>("0.1"), ErrorKind::Range);
    assert_eq!(refusal::<f64>("1"), ErrorKind::WrongType);
    assert_eq!(refusal::<u8>("1.0"), ErrorKind::WrongType);
    assert_eq!(refusal::<i64>("/TD/1"), ErrorKind::WrongType);
    assert_eq!(refusal::<bool>("null"), ErrorKind::WrongType);
}

#[test]
fn bytes_are_one_whole_item() {
    let trailing = &b"\x82\x05\x04\x00"[..];
    assert_eq!(AriBuf::try_from(trailing).unwrap_err().kind(), ErrorKind::TrailingData);
    assert_eq!(AriBuf::decode_prefix(trailing, &Options::DEFAULT), Ok((ari("/UINT/4"), 3)));
}

#[test]
fn each_option_has_its_method() {
    let style = Style::DEFAULT
        .with_integers(IntegerBase::Binary)
        .with_floats(FloatForm::Exponent)
        .with_bytes(BytesForm::Raw)
        .with_times(TimeForm::Seconds)
        .with_scheme(SchemeForm::Never)
        .with_diagnostic_cbor(true)
        .with_numeric_types(true)
        .with_quote_text(true);
    let (value, options) = (ari("/AC/(2,15.0,'a',/TD/PT1M,/CBOR/h'01',b)"), Options::DEFAULT);
    assert_eq!(
        value.to_text(&options.with_style(style)).unwrap(),
        "/17/(0b10,1.5e+1,'a',/13/60,/15/%3C%3C1%3E%3E,%22b%22)"
    );
    assert_eq!(ari("//A/").to_text(&options.with_canonical(true)).unwrap(), "ari://a/");
    for (narrowed, kind) in [
        (options.with_draft(Draft::V09), ErrorKind::WrongDraft),
        (options.with_strict(true), ErrorKind::Syntax),
        (options.with_max_depth(0), ErrorKind::Limit),
        (options.with_max_input(8), ErrorKind::Limit),
    ] {
        assert_eq!(AriBuf::parse("/AC/( //a/)", &narrowed).unwrap_err().kind(), kind);
    }
}

/// The bytes are those of RFC 9758, 6.1.2.
#[test]
fn an_eid_converts() {
    let cbor = b"\x82\x02\x83\x1a\x00\x0e\xe8\x68\x18\x64\x01";
    let eid = Eid::try_from((977_000, 100, 1)).unwrap();
    assert_eq!(eid.to_cbor().unwrap(), cbor);
    assert_eq!(Eid::try_from(&cbor[..]).map(Into::into), Ok((977_000, 100, 1)));
    assert_eq!(Eid::try_from((0, 0, 1)).unwrap_err().kind(), ErrorKind::Invalid);
}

#[cfg(feature = "minicbor")]
#[test]
fn aris_and_eids_embed_in_other_cbor() {
    type Record = (Vec<AriBuf>, Eid, u8);

    let cbor = b"\x83\x82\x82\x05\x04\x84\xf6\xf6\x23\x01\x82\x01\x00\x09";
    let record: Record = minicbor::decode(cbor).unwrap();
    assert_eq!(record, (vec![ari("/UINT/4"), ari("./EDD/1")], Eid::DTN_NONE, 9));
    assert_eq!(minicbor::to_vec(&record).unwrap(), cbor);
    assert_eq!(minicbor::len(&record), cbor.len());

    for len in 0..cbor.len() {
        assert!(minicbor::decode::<Record>(&cbor[..len]).unwrap_err().is_end_of_input(), "{len}");
    }
    let error = minicbor::decode::<(u8, AriBuf)>(b"\x82\x00\x82\x02\x19\x01\x00").unwrap_err();
    assert_eq!(error.position(), Some(4));
    assert!(error.to_string().contains("BYTE is above 255"), "{error}");
}

#[test]
fn debug_shows_the_content_of_a_view() {
    for (text, shown) in [
        ("/AC/(1,a)", "Ac([ari:1, ari:a])"),
        ("/AM/(1=2)", "Am({ari:1: ari:2})"),
        ("/TBL/c=1;(1)(2)", "Table(Table { columns: 1, rows: [[ari:1], [ari:2]] })"),
        ("/EXECSET/n=7;(1)", "ExecSet(ExecSet { nonce: Number(7), targets: [ari:1] })"),
    ] {
        assert_eq!(format!("{:?}", ari(text).value()), shown);
    }
}
