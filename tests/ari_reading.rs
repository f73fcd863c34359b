//! Readings of the drafts that the vectors do not reach, and the causes given for bad input.

#[path = "support/random.rs"]
#[allow(dead_code)]
mod random;

use dtnma_ari::ari::{AriBuf, Draft, Flow, Options, Primitive, Value};
use dtnma_ari::{Error, ErrorKind};
use random::Random;

fn parse(text: &str) -> Result<AriBuf, Error> {
    AriBuf::parse(text, &Options::DEFAULT)
}

fn hex_of(text: &str) -> String {
    let bytes = parse(text).expect(text).as_ari().to_cbor(&Options::DEFAULT).unwrap();
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn float(text: &str) -> Option<u64> {
    match parse(text).ok()?.as_ari().primitive() {
        Some(Primitive::Float(value)) => Some(value.to_bits()),
        other => panic!("{text} reads as {other:?}"),
    }
}

#[test]
fn decimal_floats_round_as_the_standard_library_does() {
    let mut random = Random(1);
    for _ in 0..200_000 {
        let (whole, fraction) = (random.unsigned(34), random.unsigned(30));
        let bits = random.pick(&[4, 6, 10]);
        let exponent = random.signed(bits);
        let text = format!("-{whole}.{fraction}e{exponent}");
        let finite_bits = |value: f64| value.is_finite().then_some(value.to_bits());
        assert_eq!(float(&text), finite_bits(text.parse().unwrap()), "{text}");
        let single: f32 = text.parse().unwrap();
        assert_eq!(float(&format!("/REAL32/{text}")), finite_bits(single.into()), "{text}");
    }
}

/// Casts from integers round to nearest even, and scaling within the normal range is exact.
#[test]
fn hex_floats_round_as_integer_casts_do() {
    let mut random = Random(2);
    for _ in 0..100_000 {
        let digits =
            u128::from(random.unsigned(64)) << random.below(40) | u128::from(random.one_in(2));
        let power = random.signed(5) as i32;
        let text = format!("0x{:x}.{:02x}p{}", digits >> 8, digits & 0xff, power + 8);
        let scale = 2f64.powi(power);
        assert_eq!(float(&text), Some((digits as f64 * scale).to_bits()), "{text}");
        let single = f64::from(digits as f32) * scale;
        assert_eq!(float(&format!("/REAL32/{text}")), Some(single.to_bits()), "{text}");
    }
}

#[test]
fn hex_floats_round_at_the_edges_of_their_range() {
    for (text, expected) in [
        ("0x1.00000000000008p0", Some(1.0)),
        ("0x1.00000000000008001p0", Some(1.0 + f64::EPSILON)),
        ("0x1p-1075", Some(0.0)),
        ("0x1.0000000000000000001p-1075", Some(5e-324)),
        ("0x1.8p-1074", Some(1e-323)),
        ("0x0.fffffffffffff8p-1022", Some(f64::MIN_POSITIVE)),
        ("0x1.fffffffffffff7ffp1023", Some(f64::MAX)),
        ("0x1.fffffffffffff8p1023", None),
        ("-0x0p99999999999999999999", Some(-0.0)),
        ("0x1p-99999999999999999999", Some(0.0)),
        ("0x1p99999999999999999999", None),
        ("/REAL32/0x1.8p-150", Some(f32::from_bits(1).into())),
        ("/REAL32/0x1.ffffffp127", None),
        // Through a double, this would be rounded twice and come out as 1.
        ("/REAL32/1.00000005960464477539062501", Some((1.0 + f32::EPSILON).into())),
    ] {
        assert_eq!(float(text), expected.map(f64::to_bits), "{text}");
    }
}

/// The expected bytes are those of RFC 8949, appendix A and section 8.1, and RFC 8610, appendix G.
#[test]
fn diagnostic_notation_gives_the_bytes_of_the_rfcs() {
    for (notation, expected) in [
        ("18446744073709551615", "1bffffffffffffffff"),
        ("-18446744073709551616", "3bffffffffffffffff"),
        (
            "[1.5, -4.1, 100000.0, -Infinity, NaN]",
            "85f93e00fbc010666666666666fa47c35000f9fc00f97e00",
        ),
        ("[simple(16), simple(255), undefined]", "83f0f8fff7"),
        ("1(1363896240.5)", "c1fb41d452d9ec200000"),
        ("24(h'6449455446')", "d818456449455446"),
        (r#"{"a": 1, "b": [2, 3]}"#, "a26161016162820203"),
        (r#""\ud800\udd51""#, "64f0908591"),
        (r#"(_ "strea", "ming")"#, "7f657374726561646d696e67ff"),
        ("(_ h'0102', h'030405')", "5f42010243030405ff"),
        (r#"{_ "a": 1, "b": [_ 2, 3]}"#, "bf61610161629f0203ffff"),
        ("[_ ]", "9fff"),
        ("''_", "5fff"),
        ("[_1 1_0, 1.5_2]", "9900021801fa3fc00000"),
        ("[0x1267, 0o11147, 0b1001001100111, 0x18p-4]", "84191267191267191267f93e00"),
        (r#"<<"foo", null>>"#, "4563666f6ff6"),
        ("<<>>", "40"),
        (r#""Hello " "world""#, "6b48656c6c6f20776f726c64"),
        ("'Hel' b64'bG8' b32'EA'", "4648656c6c6f20"),
        ("/grasp/ [1 /one/, \">>\"]", "8201623e3e"),
    ] {
        let literal = parse(&format!("/CBOR/<<{notation}>>")).expect(notation);
        assert_eq!(literal, parse(&format!("/CBOR/h'{expected}'")).unwrap(), "{notation}");
    }
    let deep = "[".repeat(100_000);
    for notation in
        ["", "1,2", "[1,]", "{1}", "simple(24)", "256_0", "0.1_1", "-1(0)", "(_ 'a', \"b\")", &deep]
    {
        assert!(parse(&format!("/CBOR/<<{notation}>>")).is_err(), "{notation}");
    }
}

#[test]
fn times_are_exact_to_the_nanosecond() {
    for (text, nanoseconds) in [
        ("/TD/P1D", 86_400_000_000_000),
        ("/TD/p1dt", 86_400_000_000_000),
        ("/TD/PT1H5S", 3_605_000_000_000),
        ("/TD/-0.000000001000", -1),
        ("/TD/-P106751DT23H47M16.854775808S", i64::MIN),
        ("/TP/1999-12-31t23:59:59.999999999z", -1),
        ("/TP/2100-0301T00:0000Z", 36_584 * 86_400_000_000_000),
    ] {
        let value = parse(text).unwrap();
        let (Value::TimePoint(time) | Value::TimeDifference(time)) = value.as_ari().value() else {
            panic!("{text} is no time");
        };
        assert_eq!(time, nanoseconds, "{text}");
    }
}

#[test]
fn a_neutral_value_is_written_in_the_draft_that_it_came_in() {
    assert_eq!(hex_of("./-2/30"), "83f621181e");
    assert_eq!(hex_of("./-2/30(.5)"), "85f6f621181e81f93800");
    assert_eq!(hex_of("//1/-2/30(.5)"), "840121181e81f93800");
    for bytes in [&b"\x83\xf6\x21\x01"[..], b"\x84\xf6\xf6\x21\x01"] {
        let value = AriBuf::decode(bytes, &Options::DEFAULT).unwrap();
        assert_eq!(value.as_ari().to_cbor(&Options::DEFAULT).unwrap(), bytes);
    }
}

#[test]
fn a_namespace_without_its_slash_is_taken_unless_it_looks_cut_short() {
    let mut draft_09 = Options::DEFAULT;
    draft_09.draft = Some(Draft::V09);
    assert_eq!(parse("//a/b"), parse("//a/b/"));
    assert_eq!(parse("//a/EDD").unwrap_err().kind(), ErrorKind::Truncated);
    assert_eq!(AriBuf::parse("//a/EDD", &draft_09), parse("//a/EDD/"));
}

#[test]
fn a_refusal_has_its_kind_its_place_and_its_cause() {
    use ErrorKind::*;
    for (text, kind, offset, cause) in [
        ("ari:/UINT/4294967296", Range, 10, "UINT is above 4294967295"),
        ("/AC/(1,/UVAST/99999999999999999999)", Range, 14, "UVAST is above"),
        ("/REAL32/16777217", Range, 8, "exactly"),
        ("/TP/20250101T000060Z", Range, 4, "leap seconds"),
        ("/TP/2025-01-01T00:00:01+02:00", Syntax, 4, "must end in Z"),
        ("/TD/P1M", Syntax, 4, "months"),
        ("/TD/PT0.0000000001S", Range, 4, "finer than a nanosecond"),
        ("/AC/(1", Truncated, 6, "closing parenthesis"),
        ("//a/EDD", Truncated, 7, "object ID"),
        ("//o/m/EDD", Syntax, 9, "object ID"),
        ("//a/EDD/x/y", Syntax, 10, "too many segments"),
        ("/AC/(1 2)", Syntax, 7, "comma"),
        ("/AM/(1=a,/INT/2=b)", Invalid, 9, "untyped literal"),
        ("/TBL/c=2;(1,2)(3)", Invalid, 14, "as many cells"),
        ("%22ab%5Cq%22", Syntax, 5, "escape"),
        ("//a/EDD/x%2", Syntax, 9, "two hex digits"),
        ("//a/WIDGET/x", Invalid, 4, "not registered"),
        ("//a@2023-02-29/", Invalid, 2, "not a date"),
        ("/AC/(//a/,//a/b/)", WrongDraft, 10, "draft -09, not -02"),
        ("ipn:5.1", Syntax, 0, "scheme"),
        ("1)", TrailingData, 1, "remains"),
    ] {
        let error = parse(text).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{text}: {error}");
        assert!(error.message().contains(cause), "{text}: {error}");
    }
    for (bytes, kind, offset, cause) in [
        (&b"\x82\x11\x82\x01\x82\x02\x19\x01\x00"[..], Range, 6, "BYTE is above 255"),
        (b"\x82\x11\x99\xff\xff\x00", Truncated, 5, "claims more items"),
        (b"\x84\x01\x01\x23\x63a b", Syntax, 4, "name may hold"),
        (b"\x84\x01\x01\x01\x01", Range, 3, "negative"),
        (b"\x82\x0d\x82\x0a\x01", Range, 2, "exponent"),
        (b"\x7f\x61\xc3\x61\xa9\xff", Invalid, 0, "UTF-8"),
        (b"\x82\x0f\x42\x01\x02", Invalid, 2, "more than one item"),
    ] {
        let error = AriBuf::decode(bytes, &Options::DEFAULT).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{bytes:02x?}: {error}");
        assert!(error.message().contains(cause), "{bytes:02x?}: {error}");
    }
}

#[test]
fn a_part_is_written_in_the_draft_of_the_whole_wherever_that_shows() {
    for (text, expected) in [
        ("/AC/(/AM/(1=./EDD/1),//a/b/)", &b"\x84\xf6\xf6\x23\x01"[..]),
        (
            "/RPTSET/n=1;r=/TP/0;(t=/TD/1;s=./EDD/1;(),t=/TD/0;s=./EDD/1;())",
            b"\x84\xf6\xf6\x23\x01",
        ),
        ("/AC/(.5,./EDD/1,//a/)", b"\x83\xf6\x23\x01"),
    ] {
        let mut written = Vec::new();
        parse(text).unwrap().as_ari().visit(|part, _| {
            if part.reference().is_some_and(|reference| reference.is_relative()) {
                written.push(part.to_cbor(&Options::DEFAULT).unwrap());
            }
            Flow::Continue
        });
        written.dedup();
        assert_eq!(written, [expected], "{text}");
    }
}

#[test]
fn strict_reading_refuses_what_is_only_tolerated() {
    for (draft, text, kind) in [
        (Draft::V09, "/EXECSET/n=+1;(1)", ErrorKind::WrongDraft),
        (Draft::V09, "/RPTSET/n=1;r=/TP/5;()", ErrorKind::Invalid),
        (Draft::V09, "0x.4", ErrorKind::Syntax),
        (Draft::V09, "0x1.4", ErrorKind::WrongDraft),
        (Draft::V09, "%22a%5C'b%22", ErrorKind::Syntax),
        (Draft::V09, "/LABEL/%22%21a%22", ErrorKind::Invalid),
        (Draft::V02, "/CBOR/%3C%3C%5B1,2%5D%3E%3E", ErrorKind::Syntax),
        (Draft::V02, "%22a,b%22", ErrorKind::WrongDraft),
        (Draft::V02, "/RPTSET/n=1;r=5;(t=PT1S;s=//a/EDD/x;())", ErrorKind::Invalid),
    ] {
        let mut options = Options::DEFAULT;
        options.draft = Some(draft);
        assert!(AriBuf::parse(text, &options).is_ok(), "{text}");
        options.strict = true;
        assert_eq!(AriBuf::parse(text, &options).unwrap_err().kind(), kind, "{text}");
    }
}
