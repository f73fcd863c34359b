//! The text form of legacy AMP, and matching by pattern.

#[path = "support/amp_wire.rs"]
mod wire;

use dtnma_ari::ErrorKind::*;
use dtnma_ari::Result;
use dtnma_ari::adm::Registry;
use dtnma_ari::amp::Dialect::Ion;
use dtnma_ari::amp::Kind::Ari;
use dtnma_ari::amp::{AmpBuf, Options};
use dtnma_ari::ari::{self, Pattern};
use wire::{bytes, decode};

/// The ADM `heater` has the number 40, so its nicknames start at 800 (0x320).
fn heater() -> Registry<Vec<u8>> {
    let mut registry = Registry::new(Vec::new());
    registry.load_text("heater.json", include_bytes!("adms/heater.json")).unwrap();
    registry
}

fn parse_named(text: &str) -> Result<AmpBuf> {
    AmpBuf::parse(Ion, Ari, text, &heater().names(), &Options::DEFAULT)
}

#[test]
fn names_stand_for_numbers_and_declarations_decide_what_a_list_is() {
    for (text, hex) in [
        ("ari:/IANA:heater/EDD.duty_by_zone(UINT.2)", "c2 190322 4101 05011402"),
        ("ari:/IANA:heater/MDAT.name", "80 19032a 4100"),
        (
            "ari:/IANA:heater/CTRL.set_point([true],[true])",
            "c1 190321 4101 05022523 8103f5 050110f5",
        ),
        ("ari:/IANA:heater/CTRL.set_point(TNVC.[],AC.[])", "c1 190321 4101 05022325 00 80"),
        // A position that the ADM lacks, a nickname of another type, and a position spelled long.
        ("ari:/802/EDD.h'09'", "82 190322 4109"),
        ("ari:/802/CTRL.h'00'", "81 190322 4100"),
        ("ari:/802/EDD.h'1800'", "82 190322 421800"),
    ] {
        assert_eq!(parse_named(text).expect(text).as_amp().to_bytes(Ion).unwrap(), bytes(hex));
        let value = decode(Ion, Ari, hex).unwrap();
        assert_eq!(value.as_amp().to_text(Ion, &heater().names()).unwrap(), text);
        let numbered = value.as_amp().to_text(Ion, &()).unwrap();
        assert_eq!(parse_named(&numbered).unwrap(), value, "{numbered}");
    }
}

#[test]
fn each_spelling_has_its_one_meaning() {
    for (text, hex) in [
        (" ARI:/heater/edd.TEMPERATURE\r\n", "82 190322 4100"),
        ("ari:/any:Heater/EDD.h'01'", "82 190322 4101"),
        ("/0x16/EDD.b32'AM'", "82 16 4103"),
        ("ari:/VAR.x", "0c 4178"),
        ("ari:/VAR.truest", "0c 46747275657374"),
        ("ari:/VAR.a.b=c / ISSUER = \"o\" /tag=b64'/w=='", "3c 45612e623d63 416f 41ff"),
        ("ari:/MAC.m(ari:UINT.1,ari:2,/VAR.v)", "44 416d 0503141524 01 02 0c4176"),
        ("TRUE", "03 f5"),
        ("bool.False", "03 f4"),
        ("+0b11", "53 03"),
        ("-0x1e", "53 381d"),
        (".5", "83 f93800"),
        ("1e1", "83 f94900"),
        ("-Infinity", "83 f9fc00"),
        ("REAL64.1", "83 f93c00"),
        ("\"a\\n\"", "23 63615c6e"),
        ("STR.h'220a'", "23 62220a"),
    ] {
        assert_eq!(
            parse_named(text).expect(text).as_amp().to_bytes(Ion).unwrap(),
            bytes(hex),
            "{text}"
        );
    }
}

#[test]
fn bad_text_gets_a_place_and_a_cause() {
    for (text, kind, offset, cause) in [
        ("", Truncated, 0, "ends"),
        ("hello", Syntax, 0, "expected a literal"),
        ("010", Syntax, 0, "leading zero"),
        ("UINT.1.5", Syntax, 5, "digits"),
        ("UINT.4294967296", Range, 5, "UINT"),
        ("BYTE.-1", Range, 5, "BYTE"),
        ("9223372036854775808", Range, 0, "VAST"),
        ("REAL32.1e39", Range, 7, "REAL32"),
        ("STR.5", Invalid, 4, "STR"),
        ("INT.\"5\"", Invalid, 4, "INT"),
        ("TV.5", Invalid, 0, "primitive"),
        ("h'00'", Invalid, 0, "primitive"),
        ("\"open", Truncated, 5, "quote"),
        ("1 2", TrailingData, 2, "remains"),
        ("ari:/IANA:boiler/EDD.x", NotFound, 5, "no ADM"),
        ("ari:/IANA:heater/EDD.reset", NotFound, 21, "no object"),
        ("ari:/IANA:heater/UINT.x", Syntax, 17, "object type"),
        ("ari:/IANA:heater/EDD.\"reset\"", NotFound, 21, "no object"),
        ("ari:/FOO.x", Syntax, 5, "object type"),
        ("ari:/MDAT.name", Invalid, 5, "needs an ADM"),
        ("ari:/VAR.()", Syntax, 9, "no name"),
        ("ari:/VAR.h'0g'", Syntax, 12, "hex digit"),
        ("ari:/VAR.v/issuer=ops", Syntax, 18, "quoted"),
        ("ari:/MAC.m(1,)", Syntax, 13, "expected a literal"),
        ("ari:/MAC.m(1 2)", Syntax, 13, "comma"),
        ("ari:/MAC.m([1)", Syntax, 13, "comma"),
        ("ari:/MAC.m(1", Truncated, 12, "ends"),
        ("ari:/MAC.m((FOO)[])", Syntax, 12, "its type"),
        ("ari:/MAC.m(?)", Invalid, 11, "needs a type, a name or a value"),
        ("ari:/MAC.m(1,\"n\"=?)", Invalid, 11, "needs a type"),
        ("ari:/MAC.m(h'ff'=1)", Invalid, 11, "UTF-8"),
        ("ari:/MAC.m(TNV.1)", Invalid, 11, "not be TNV"),
        ("ari:/MAC.m(CBOR.h'0000')", TrailingData, 16, "one CBOR item"),
    ] {
        let fault = parse_named(text).expect_err(text);
        assert_eq!((fault.kind(), fault.offset()), (kind, offset), "{text}: {fault}");
        assert!(fault.message().contains(cause), "{text}: {fault}");
    }
}

#[test]
fn patterns_match_by_adm_type_and_object() {
    const DUTY: &str = "ari:/IANA:heater/EDD.duty_by_zone(UINT.2)";
    // The pattern, the ARI, and whether they match with the ADM loaded and without it.
    for (pattern, text, expected) in [
        ("ari://*/*/*", DUTY, (true, true)),
        ("ari://Heater/edd/DUTY_BY_ZONE", DUTY, (true, false)),
        ("ari://40/EDD/1", DUTY, (true, true)),
        ("ari://40/-4/*", DUTY, (true, true)),
        ("ari://40/2/*", DUTY, (true, true)),
        ("ari://802/*/*", DUTY, (false, false)),
        ("ari://*/CTRL/*", DUTY, (false, false)),
        ("ari://heater/*/temperature", DUTY, (false, false)),
        ("ari://*/*/*/*", DUTY, (false, false)),
        ("ari://*/RPTT/status", "ari:/IANA:heater/RPTT.status", (true, false)),
        ("ari://*/VAR/total", "ari:/VAR.total/issuer='ops'", (true, true)),
        ("ari://0/VAR/total", "ari:/VAR.total", (false, false)),
        ("ari://*/*/*", "UINT.1", (false, false)),
    ] {
        let (mut buffer, registry, value) = (Vec::new(), heater(), parse_named(text).unwrap());
        let compiled = Pattern::parse(&mut buffer, pattern, &ari::Options::DEFAULT).unwrap();
        let [with, without] = [registry.names(), Default::default()]
            .map(|names| names.matches_legacy(compiled, value.as_amp()));
        assert_eq!((with, without), expected, "{pattern} on {text}");
    }
}
