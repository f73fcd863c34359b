//! Spellings at the edges of the text grammars: what is read, and that what is written keeps to them.

use dtnma_ari::ErrorKind;
use dtnma_ari::ari::{AriBuf, BytesForm, Draft, Options, Pattern, Style};

const STRICT: Options = Options::DEFAULT.with_strict(true);
const CANONICAL: Options = Options::DEFAULT.with_canonical(true);

fn read(text: &str) -> AriBuf {
    AriBuf::parse(text, &Options::DEFAULT).expect(text)
}

fn refusal(text: &str, options: &Options) -> ErrorKind {
    AriBuf::parse(text, options).expect_err(text).kind()
}

/// The text of `input` under `options`, which strict reading must take as the same value.
fn rewritten(input: &str, options: &Options) -> String {
    let value = read(input);
    let text = value.as_ari().to_text(options).unwrap();
    let strict = options.with_strict(true);
    assert_eq!(AriBuf::parse(&text, &strict), Ok(value), "{text}");
    text
}

#[test]
fn a_control_character_may_be_percent_encoded_alone() {
    for code in 0..0x20 {
        for (open, close) in [("%22", "%22"), ("'", "'"), ("/CBOR/%3C%3C%22", "%22%3E%3E")] {
            let text = format!("{open}a%{code:02X}b{close}");
            assert_eq!(read(&text), read(&format!("{open}a%5Cu{code:04X}b{close}")));
            assert_eq!(refusal(&text, &STRICT), ErrorKind::Syntax);
        }
    }
    assert_eq!(refusal("%22a\0b%22", &Options::DEFAULT), ErrorKind::Syntax);
}

#[test]
fn draft_09_reads_diagnostic_notation_unless_strict() {
    let text = "//a/b/CTRL/x(/CBOR/%3C%3C10%3E%3E)";
    assert_eq!(rewritten(text, &CANONICAL), "ari://a/b/CTRL/x(/CBOR/h'0A')");
    assert_eq!(refusal(text, &STRICT), ErrorKind::WrongDraft);
}

/// The bytes are those of RFC 8949, appendix A, RFC 8610, G.6, and RFC 4648, 10.
#[test]
fn diagnostic_notation_has_bignums_comments_and_base32hex() {
    for (notation, expected) in [
        ("18446744073709551616", "c249010000000000000000"),
        ("-18446744073709551617", "c349010000000000000000"),
        ("-18446744073709551616", "3bffffffffffffffff"),
        (
            "[0x10000000000000000, 0o2000000000000000000000]",
            "82c249010000000000000000c249010000000000000000",
        ),
        ("-0x1000000000000000000", "c349ffffffffffffffffff"),
        ("340282366920938463463374607431768211455", "c250ffffffffffffffffffffffffffffffff"),
        ("[-0, 000000000000000000000000000001, -256, -257]", "84000138ff390100"),
        ("h'68 65 6c /doubled l!/ 6c 6f /it's/'", "4568656c6c6f"),
        ("b32'MZ /x/ XW6'", "43666f6f"),
        ("b64'//8'", "42ffff"),
        ("h32'CPNMUOJ1E8======'", "46666f6f626172"),
        ("'f' H32'dtng'", "43666f6f"),
    ] {
        let literal = read(&format!("/CBOR/<<{notation}>>"));
        assert_eq!(literal, read(&format!("/CBOR/h'{expected}'")), "{notation}");
    }
    for notation in ["18446744073709551616(0)", "18446744073709551616_3", "0x", "0o8", "h32'W0'"] {
        assert_eq!(refusal(&format!("/CBOR/<<{notation}>>"), &Options::DEFAULT), ErrorKind::Syntax);
    }
    let digits = |count| format!("/CBOR/<<0x{}>>", "f".repeat(count));
    assert_eq!(read(&digits(4096)), read(&format!("/CBOR/h'c2590800{}'", "f".repeat(4096))));
    assert_eq!(refusal(&digits(4097), &Options::DEFAULT), ErrorKind::Limit);
    assert_eq!(refusal("h'01/one/'", &Options::DEFAULT), ErrorKind::Syntax);
}

#[test]
fn printed_diagnostic_notation_is_ascii_without_brackets() {
    assert_eq!(
        rewritten("/CBOR/<<\"<é>𝄞\\u007f \">>", &CANONICAL),
        "ari:/CBOR/%3C%3C%22%5Cu003C%5Cu00E9%5Cu003E%5CuD834%5CuDD1E%5Cu007F%20%22%3E%3E"
    );
}

#[test]
fn a_raw_byte_string_has_the_escapes_of_json() {
    let raw = Options::DEFAULT.with_style(Style::DEFAULT.with_bytes(BytesForm::Raw));
    assert_eq!(rewritten("h'22275c0a'", &raw), "ari:'%5C%22%5Cu0027%5C%5C%5Cn'");
}

#[test]
fn a_float_of_draft_09_has_a_point() {
    let floats = "/AC/(1e30,-5e-324,/REAL32/1e20,1.5e30,1e3,Infinity)";
    assert_eq!(
        rewritten(floats, &Options::DEFAULT.with_draft(Draft::V09)),
        "ari:/AC/(1.0e+30,-5.0e-324,/REAL32/1.0e+20,1.5e+30,1000.0,Infinity)"
    );
}

#[test]
fn what_release_0_1_printed_still_reads() {
    for (printed, meant) in [
        ("ari:'a%22b'", "h'612262'"),
        ("ari:'it%5C's'", "h'69742773'"),
        ("ari:/CBOR/%3C%3C%22%3C%C3%A9%3E%3E%22%3E%3E", "/CBOR/h'653CC3A93E3E'"),
        ("ari://a/b/CTRL/x(1e+30,5e-324)", "//a/b/CTRL/x(1.0e30,0x1p-1074)"),
    ] {
        assert_eq!(read(printed), read(meant));
    }
}

#[test]
fn weeks_stand_alone_and_only_in_draft_02() {
    assert_eq!(read("/TD/P2W"), read("/TD/1209600"));
    assert_eq!(read("/TD/-p1w"), read("/TD/-P7D"));
    for (text, kind) in [
        ("/TD/PW", ErrorKind::Syntax),
        ("/TD/P1W1D", ErrorKind::Syntax),
        ("/TD/P1D1W", ErrorKind::Syntax),
        ("/TD/P1.5W", ErrorKind::Syntax),
        ("/TD/P99999999999999999999W", ErrorKind::Range),
        ("//a/b/CTRL/x(/TD/P1W)", ErrorKind::WrongDraft),
    ] {
        assert_eq!(refusal(text, &Options::DEFAULT), kind, "{text}");
    }
}

#[test]
fn a_key_has_no_scheme_in_strict_reading() {
    for text in ["/AM/(ari:1=2)", "/AM/(1=2,ARI:a=3)", "//a/CTRL/x(ari:1=2)"] {
        read(text);
        assert_eq!(refusal(text, &STRICT), ErrorKind::Syntax);
    }
    assert!(AriBuf::parse("/AM/(aria=ari:1)", &STRICT).is_ok());
}

#[test]
fn any_character_of_an_object_pattern_may_be_percent_encoded() {
    let plain = "(1,3..5)(name)(*)(-1..)";
    let encode = |character: char| format!("%{:02X}", u32::from(character));
    let one_each =
        plain.char_indices().map(|(at, c)| [&plain[..at], &encode(c), &plain[at + 1..]].concat());
    let (strict, mut buffer) = (STRICT, Vec::new());
    for spelling in one_each.chain([plain.chars().map(encode).collect()]) {
        let list = AriBuf::parse(format!("/AC/(/OBJPAT/{spelling},2)"), &strict);
        assert_eq!(list, Ok(read(&format!("/AC/(/OBJPAT/{plain},2)"))), "{spelling}");
        let pattern = Pattern::parse(&mut buffer, format!("ari:/OBJPAT/{spelling}"), &strict);
        assert!(pattern.expect(&spelling).matches(read("//4/name/EDD/1").as_ari()));
    }
}

#[test]
fn the_nesting_limit_bounds_diagnostic_notation() {
    for depth in [0, 4, 64, 255] {
        let options = Options::DEFAULT.with_max_depth(depth);
        let depth = usize::from(depth);
        for (open, close) in [("[", "]"), ("{1:", "}"), ("1(", ")"), ("<<", ">>"), ("(_<<", ">>)")]
        {
            let nested = |n| format!("/CBOR/<<{}0{}>>", open.repeat(n), close.repeat(n));
            assert!(AriBuf::parse(nested(depth), &options).is_ok(), "{depth} of {open}");
            assert_eq!(refusal(&nested(depth + 1), &options), ErrorKind::Limit);
        }
    }
    let shallow = CANONICAL.with_max_depth(1);
    assert_eq!(rewritten("/CBOR/<<[1]>>", &shallow), "ari:/CBOR/%3C%3C%5B1%5D%3E%3E");
    assert_eq!(rewritten("/CBOR/<<[[1]]>>", &shallow), "ari:/CBOR/h'818101'");
}

#[test]
fn the_deepest_embedded_cbor_may_lie_in_the_deepest_ari() {
    let [lists, arrays, array_ends, list_ends] = ["/AC/(", "[_ ", "]", ")"].map(|s| s.repeat(64));
    read(&format!("{lists}/CBOR/<<{arrays}{array_ends}>>{list_ends}"));
}

#[test]
fn the_nesting_limit_bounds_indefinite_lengths_in_embedded_cbor() {
    let options = Options::DEFAULT.with_max_depth(4);
    for (levels, expected) in [(4, Ok(())), (5, Err(ErrorKind::Limit))] {
        let text = format!("/CBOR/h'{}{}'", "9F".repeat(levels), "FF".repeat(levels));
        let cbor = read(&text).to_cbor(&options).unwrap();
        for outcome in [AriBuf::parse(&text, &options), AriBuf::decode(&cbor, &options)] {
            assert_eq!(outcome.map(drop).map_err(|fault| fault.kind()), expected);
        }
    }
}

/// Each text is as it is written, and has the bytes that the drafts' rules give.
#[test]
fn what_only_peers_send_has_a_text_form() {
    for (text, cbor) in [
        ("ari:/64512/1", &b"\x82\x19\xfc\x00\x01"[..]),
        ("ari:/65280/true", b"\x82\x19\xff\x00\xf5"),
        ("ari:/65280/%22true%22", b"\x82\x19\xff\x00\x64true"),
        ("ari:/65280/undefined", b"\x82\x19\xff\x00\xf7"),
        ("ari:/2147483647/h'01'", b"\x82\x1a\x7f\xff\xff\xff\x41\x01"),
        ("ari://1/1/-256/1", b"\x84\x01\x01\x38\xff\x01"),
        ("ari://1/1/EDD/-100", b"\x84\x01\x01\x23\x38\x63"),
        (
            "ari:/RPTSET/n=null;r=/TP/20000101T000007Z;(t=/TD/PT1S;s=/AC/(//1/1/EDD/1);(7))",
            b"\x82\x15\x83\xf6\x07\x83\x01\x82\x11\x81\x84\x01\x01\x23\x01\x07",
        ),
    ] {
        assert_eq!(read(text).to_cbor(&Options::DEFAULT).unwrap(), cbor, "{text}");
        assert_eq!(AriBuf::try_from(cbor).unwrap().to_string(), text);
        assert!(AriBuf::parse(text, &STRICT).is_err(), "{text}");
    }
    for text in ["/65280/(1)", "/65280//INT/1", "/2147483648/1", "/WIDGET/1", "/22/1", "/255/1"] {
        assert_eq!(refusal(text, &Options::DEFAULT), ErrorKind::Invalid, "{text}");
    }
}

#[test]
fn any_ari_is_a_source_in_either_draft() {
    let inner = "/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=5;())";
    for source in ["null", "/TBL/c=1;", "/TBL/c=1;(1)", "./EDD/1", "/EXECSET/n=1;(2)", inner] {
        let text = format!("/RPTSET/n=1;r=/TP/0;(t=/TD/0;s={source};(1))");
        let value = read(&text);
        for options in [Draft::V02, Draft::V09].map(|draft| Options::DEFAULT.with_draft(draft)) {
            assert_eq!(AriBuf::parse(value.to_text(&options).unwrap(), &options).unwrap(), value);
        }
    }
    let endless = "/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=".repeat(100_000);
    assert_eq!(refusal(&endless, &Options::DEFAULT), ErrorKind::Limit);
}

#[test]
fn patterns_match_private_types_and_negative_numbers() {
    let mut buffer = Vec::new();
    for (pattern, value, expected) in [
        ("ari:/65280/*", "/65280/a", true),
        ("ari:/65280/0x10", "/65280/16", true),
        ("ari:/65280/16", "/65281/16", false),
        ("ari:/65280/true", "/65280/%22true%22", false),
        ("ari:/*/NaN", "/65280/NaN", true),
        ("ari:/*/5", "5", false),
        ("ari:/INT/5", "/65280/5", false),
        ("ari://1/1/EDD/-100", "//1/1/EDD/-100", true),
        ("ari:/OBJPAT/(*)(*)(*)(..-1)", "//1/1/EDD/-100", true),
    ] {
        let compiled = Pattern::parse(&mut buffer, pattern, &Options::DEFAULT).expect(pattern);
        assert_eq!(compiled.matches(read(value).as_ari()), expected, "{pattern} on {value}");
    }
}

#[test]
fn default_reading_takes_the_spellings_of_libcace() {
    let report = |r, t| format!("/RPTSET/n=1;r={r};(t={t};s=//1/1/EDD/1;())");
    for (text, meant) in [
        ("/EXECSET/n=/UINT/5;(1)", "/EXECSET/n=5;(1)"),
        ("/EXECSET/n=/BYTESTR/'a';(1)", "/EXECSET/n=h'61';(1)"),
        ("/EXECSET/n=/NULL/null;(1)", "/EXECSET/n=null;(1)"),
        (&report("/UVAST/0b1000", "/INT/-5"), &report("/TP/8", "/TD/-5")),
        ("/TBL/c=003;(1,2,3)", "/TBL/c=3;(1,2,3)"),
        (".", "./"),
        ("/AC/(.,.5,.)", "/AC/(./,0.5,./)"),
    ] {
        assert_eq!(read(text), read(meant), "{text}");
        assert!(AriBuf::parse(text, &STRICT).is_err(), "{text}");
    }
    for (text, kind) in [
        ("/EXECSET/n=/BYTE/256;(1)", ErrorKind::Range),
        ("/EXECSET/n=/INT/-1;(1)", ErrorKind::Invalid),
        ("/EXECSET/n=/TD/1;(1)", ErrorKind::Invalid),
        (&report("/UINT/-1", "/TD/0"), ErrorKind::Range),
        (&report("/INT/1.5", "/TD/0"), ErrorKind::Invalid),
        (&report("/TD/1", "/TD/0"), ErrorKind::Invalid),
        ("..", ErrorKind::Syntax),
    ] {
        assert_eq!(refusal(text, &Options::DEFAULT), kind, "{text}");
    }
}
