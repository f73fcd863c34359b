//! Showing a value as the display hint of its type asks.
#![cfg(feature = "loaders")]

#[path = "support/models.rs"]
mod models;

use models::{load, module, parsed};

fn hinted(built_in: &str, hint: &str) -> String {
    let ident = format!("//iana/display-hints/IDENT/display-{hint}");
    format!("amm:type /ARITYPE/{built_in} {{ amm:display-hint '{ident}'; }}")
}

/// How `value` is shown as a parameter of `its_type`, in a module that also has `more`.
fn shown(more: &str, its_type: &str, value: &str) -> String {
    let body = format!("{more} amm:ctrl c {{ amm:parameter p {{ {its_type} }} }}");
    let call = parsed(&format!("//acme/m/CTRL/c({value})"));
    let text = load(&[module("m", &body)]).names().show(call.as_ari()).to_string();
    let shown = text.split_once("p = ").unwrap().1.trim_end();
    if text.lines().count() == 1 { shown.strip_suffix(')').unwrap() } else { shown }.into()
}

#[test]
fn each_hint_is_followed() {
    for (built_in, hint, value, expected) in [
        ("INT", "int-dec", "0x10", "16"),
        ("INT", "int-hex", "/INT/-255", "-0xFF"),
        ("BYTE", "int-bin", "10", "0b1010"),
        ("REAL64", "float-dec", "1e20", "100000000000000000000.0"),
        ("REAL64", "float-exp", "1500.0", "1.5e+3"),
        ("REAL32", "float-hex", "/REAL32/1500", "0x1.77p+10"),
        ("TP", "time-text", "/TP/823176000", "20260131T120000Z"),
        ("TP", "time-dec", "/TP/20260131T120000Z", "823176000"),
        ("TD", "time-dec", "/TD/-PT1M0.5S", "-60.5"),
        ("TP", "time-text", "823176000", "20260131T120000Z"),
        ("BYTESTR", "bstr-text", "h'68C3A91B'", "\"hé\\u001b\""),
        ("BYTESTR", "bstr-base16", "'hi'", "h'6869'"),
        // RFC 4648, 10, and then the two digits in which base64url differs.
        ("BYTESTR", "bstr-base64", "'fooba'", "b64'Zm9vYmE'"),
        ("BYTESTR", "bstr-base64", "h'FBFF'", "b64'-_8'"),
        ("BYTESTR", "bstr-ipaddress", "h'C0000201'", "192.0.2.1"),
        // RFC 5952, 4.2.3.
        ("BYTESTR", "bstr-ipaddress", "h'20010DB8000000000001000000000001'", "2001:db8::1:0:0:1"),
        // RFC 9562, 4.
        (
            "BYTESTR",
            "bstr-uuid",
            "h'F81D4FAE7DEC11D0A76500A0C91E6BF6'",
            "f81d4fae-7dec-11d0-a765-00a0c91e6bf6",
        ),
        // SHA-256, and the example of X.690, 8.19.5.
        ("BYTESTR", "bstr-oid", "h'608648016503040201'", "2.16.840.1.101.3.4.2.1"),
        ("BYTESTR", "bstr-oid", "h'883703'", "2.999.3"),
        ("CBOR", "bstr-eid", "/CBOR/h'8202820102'", "ipn:1.2"),
        ("CBOR", "bstr-eid", "h'820100'", "dtn:none"),
        ("CBOR", "bstr-eid", "/CBOR/h'8201642F2F612F'", "dtn://a/"),
        ("CBOR", "bstr-eid-pattern", "/CBOR/h'8182028300038400040409'", "ipn:0.3.[0-4,10-19]"),
        ("CBOR", "bstr-eid-pattern", "/CBOR/h'F5'", "*:**"),
    ] {
        assert_eq!(shown("", &hinted(built_in, hint), value), expected, "{hint}");
    }
}

#[test]
fn the_longest_numbers_are_shown_whole() {
    let binary = shown("", &hinted("UVAST", "int-bin"), "/UVAST/18446744073709551615");
    assert_eq!(binary, format!("0b{}", "1".repeat(64)));
    for float in [f64::MIN, -f64::MIN_POSITIVE, -5e-324] {
        let text = shown("", &hinted("REAL64", "float-dec"), &format!("/REAL64/{float:e}"));
        assert_eq!((text.parse(), text.contains('e')), (Ok(float), false));
    }
}

#[test]
fn what_does_not_suit_its_hint_is_shown_as_without_one() {
    let large_pattern = format!("/CBOR/h'9828{}'", "820283000102".repeat(40));
    for (hint, value) in [
        ("int-hex", "1.5"),
        ("int-hex", "h'01'"),
        ("bstr-text", "h'FF'"),
        ("bstr-text", "7"),
        ("bstr-ipaddress", "h'C00002'"),
        ("bstr-uuid", "h'00'"),
        ("bstr-oid", "h''"),
        ("bstr-oid", "h'2B86'"),
        ("bstr-oid", "h'2B8001'"),
        ("bstr-oid", "h'2BFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF7F'"),
        ("bstr-eid", "/CBOR/h'820300'"),
        ("bstr-eid", "/CBOR/h'8201652F2F612F1B'"),
        ("bstr-eid-pattern", "/CBOR/h'80'"),
        ("bstr-eid-pattern", "/CBOR/h'F4'"),
        ("bstr-eid-pattern", &large_pattern),
        ("of-our-own", "h'6869'"),
    ] {
        let plain = shown("", "amm:type /ARITYPE/LITERAL;", value);
        assert_eq!(shown("", &hinted("LITERAL", hint), value), plain, "{hint}");
    }
}

#[test]
fn a_hint_is_found_through_typedefs_lists_and_unions() {
    let address = hinted("BYTESTR", "bstr-ipaddress");
    let typedefs = format!(
        "amm:typedef v4 {{ {address} }} amm:typedef v6 {{ {address} }}
         amm:typedef ip {{ amm:union {{ amm:type ./TYPEDEF/v4; amm:type ./TYPEDEF/v6; }} }}
         amm:typedef zone {{ amm:union {{ amm:type /ARITYPE/UINT; amm:type /ARITYPE/TEXTSTR; }} }}
         amm:ident display-bstr-oid {{ amm:enum 18; }}"
    );
    let (ip, zone) = ("amm:type ./TYPEDEF/ip;", "amm:type ./TYPEDEF/zone;");
    for (its_type, value, expected) in [
        (ip.to_owned(), "h'C0000201'", "192.0.2.1"),
        (format!("amm:ulist {{ {ip} }}"), "/AC/(h'C0000201')", "[192.0.2.1]"),
        (format!("amm:union {{ {zone} {ip} }}"), "h'C0000201'", "192.0.2.1"),
        (format!("amm:union {{ {ip} amm:type /ARITYPE/BYTESTR; }}"), "h'C0000201'", "h'C0000201'"),
        // The nearest hint counts, and this one is given by its number.
        (
            "amm:type ./TYPEDEF/v4 { amm:display-hint ./IDENT/18; }".into(),
            "h'2B060104'",
            "1.3.6.1.4",
        ),
    ] {
        assert_eq!(shown(&typedefs, &its_type, value), expected, "{its_type}");
    }
}
