//! The standard traits and conversions of ARIs and EIDs.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use dtnma_ari::ErrorKind;
use dtnma_ari::ari::message::Message;
use dtnma_ari::ari::{AriBuf, BytesForm, Draft, FloatForm, IntegerBase, Options, Primitive};
use dtnma_ari::ari::{Id, Path, SchemeForm, Seconds, Style, TimeForm, Type};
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

/// The bytes are those of the examples in draft-ietf-dtn-amp-04.
#[test]
fn a_message_gives_its_bytes() {
    let cbor = b"\x01\x82\x14\x83\xf6\x84\x19\xff\xff\x01\x22\x12\x84\x19\xff\xff\x01\x21\x18\x2b";
    let set = ari("/EXECSET/n=null;(//65535/1/-3/18,//65535/1/-2/43)");
    let agent = AriBuf::untyped("ipn:974848.34.128").unwrap();
    let mut message = Message { identity: None, sets: set.as_ari() };
    assert_eq!(message.to_cbor(&Options::DEFAULT).unwrap(), cbor);
    message.identity = Some(agent.as_ari());
    let proxied = [&b"\x71ipn:974848.34.128"[..], cbor].concat();
    assert_eq!(message.to_cbor(&Options::DEFAULT), Ok(proxied));
    message.sets = agent.as_ari();
    assert_eq!(message.to_cbor(&Options::DEFAULT).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn a_path_is_read_from_text() {
    let path: Path<_> = "ari://example/adm-a/edd/num%2Dbytes".parse().unwrap();
    let object = path.object.clone().unwrap();
    assert_eq!((object.object_type, object.id), (Type::EDD, Id::Name("num-bytes".to_owned())));
    assert_eq!(path.to_string(), "ari://example/adm-a/EDD/num-bytes");
    for text in [
        "ari://example/adm-a@2024-06-25/EDD/num-bytes",
        "ari://65535/-10/VAR/2",
        "ari://example/adm-a/",
        "ari://example-adm-a/CTRL/do-thing",
        "../!odm10/VAR/threshold",
        "./EDD/3",
    ] {
        let (path, whole) = (text.parse::<Path<String>>().unwrap(), ari(text));
        assert_eq!(path.as_path(), whole.as_ari().reference().unwrap().path());
        assert_eq!(path.to_string(), whole.to_string());
    }
}

#[test]
fn only_a_bare_reference_is_a_path() {
    let refusal = |text: &str| text.parse::<Path<String>>().unwrap_err().kind();
    assert_eq!(refusal("/UINT/4"), ErrorKind::WrongType);
    assert_eq!(refusal("//example/adm-a/TYPEDEF/distance(20)"), ErrorKind::Invalid);
    assert_eq!(refusal("//example/adm-a/EDD/a%20b"), ErrorKind::Syntax);

    let mut path: Path<String> = "./EDD/a".parse().unwrap();
    path.object.as_mut().unwrap().id = Id::Name("a b".into());
    assert!(path.to_string().starts_with("<invalid path: "));
}

/// The first two are from draft-ietf-dtn-ari-09, 4.2.1 and A.8.
#[test]
fn a_duration_is_a_time_difference() {
    let longest = Duration::from_nanos(i64::MAX as u64);
    for (duration, text) in [
        (Duration::from_secs(3600), "/TD/+PT1H"),
        (Duration::from_millis(3_600_050), "/TD/PT1H0.05S"),
        (Duration::ZERO, "/TD/0"),
        (longest, "/TD/9223372036.854775807"),
    ] {
        assert_eq!(AriBuf::try_from(duration), Ok(ari(text)));
        assert_eq!(Duration::try_from(&ari(text)), Ok(duration));
    }
    for too_long in [longest + Duration::from_nanos(1), Duration::MAX] {
        assert_eq!(AriBuf::try_from(too_long).unwrap_err().kind(), ErrorKind::Range);
    }
    assert_eq!(refusal::<Duration>("/TD/-0.000000001"), ErrorKind::Range);
    assert_eq!(refusal::<Duration>("/TP/1"), ErrorKind::WrongType);
    assert_eq!(refusal::<Duration>("1"), ErrorKind::WrongType);
}

/// A TP counts from 2000 (4.2.1), which is 946,684,800 seconds after the Unix epoch.
#[test]
fn a_system_time_is_a_time_point() {
    let year_2000 = UNIX_EPOCH + Duration::from_secs(946_684_800);
    for (time, text) in [
        (year_2000 + Duration::from_secs(725_943_845), "/TP/20230102T030405Z"),
        (year_2000 + Duration::from_millis(804_081_600_300), "/TP/20250624T120000.3Z"),
        (year_2000 - Duration::from_millis(250), "/TP/19991231T235959.75Z"),
        (UNIX_EPOCH, "/TP/19700101T000000Z"),
        (UNIX_EPOCH - Duration::from_millis(1250), "/TP/19691231T235958.75Z"),
    ] {
        assert_eq!(AriBuf::try_from(time), Ok(ari(text)));
        assert_eq!(SystemTime::try_from(&ari(text)), Ok(time));
    }
    let three_centuries = Duration::from_secs(300 * 365 * 86_400);
    for far in [year_2000 + three_centuries, year_2000 - three_centuries] {
        assert_eq!(AriBuf::try_from(far).unwrap_err().kind(), ErrorKind::Range);
    }
    assert_eq!(refusal::<SystemTime>("/TD/1"), ErrorKind::WrongType);
}

#[test]
fn seconds_with_too_many_nanoseconds_are_no_time() {
    let malformed = Seconds { whole: i64::MAX, nanoseconds: 1_000_000_000 };
    assert_eq!(Duration::try_from(malformed).unwrap_err().kind(), ErrorKind::Range);
    assert_eq!(SystemTime::try_from(malformed).unwrap_err().kind(), ErrorKind::Range);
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
