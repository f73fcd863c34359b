//! Values as a tree for people.
#![cfg(feature = "loaders")]

#[path = "support/models.rs"]
mod models;

use dtnma_ari::adm::{Names, Registry};
use dtnma_ari::ari::{self, Options};

fn shown(names: Names, text: &str) -> String {
    names.show(ari::parse(&mut Vec::new(), text, &Options::DEFAULT).expect(text)).to_string()
}

fn pump() -> Registry<Vec<u8>> {
    let mut registry = Registry::new(Vec::new());
    registry.load_text("pump", include_str!("../examples/pump/acme-pump.yang")).unwrap();
    registry
}

#[test]
fn short_values_take_one_line() {
    for (text, expected) in [
        ("undefined", "undefined"),
        ("/VAST/-9223372036854775808", "-9223372036854775808"),
        ("/REAL32/0.1", "0.1"),
        ("-1.7976931348623157e+308", "-1.7976931348623157e+308"),
        ("%22caf%C3%A9%20100%25%22", "\"café 100%\""),
        ("h'00ff'", "h'00FF'"),
        ("/TP/725943845.5", "2023-01-02T03:04:05.5Z"),
        ("/TD/-5400", "-PT1H30M"),
        ("/LABEL/rate", "rate"),
        ("/ARITYPE/5", "UINT"),
        ("/CBOR/h'82016161'", "<<[1,\"a\"]>>"),
        ("/CBOR/h'1801'", "h'1801'"),
        ("/AM/(1=/AC/(),a=null)", "{1 = [], \"a\" = null}"),
        ("/OBJPAT/(acme)(..-1,5)(*)(10..100)", "objects //acme/[..-1, 5]/*/[10..100]"),
        ("//1/2@2026-01-31/", "//1/2@2026-01-31/"),
        ("//old/EDD/3(a=1)", "//old/EDD/3(\"a\" = 1)"),
        ("../pump/EDD/0", "../pump/EDD/0"),
    ] {
        assert_eq!(shown(Names::default(), text), format!("{expected}\n"));
    }
}

#[test]
fn nothing_can_drive_a_terminal_or_forge_a_line() {
    let text = "%22a%5Cn%5Cu001b%5B2J%C2%9B%E2%80%AE%5C%22%5C%5C%22";
    assert_eq!(shown(Names::default(), text), "\"a\\n\\u001b[2J\\u009b\\u202e\\\"\\\\\"\n");
    assert_eq!(shown(Names::default(), "/CBOR/h'65C29BE280AE'"), "<<\"\\u009B\\u202E\">>\n");
}

#[test]
fn calls_have_the_names_of_their_parameters() {
    let calls = "/EXECSET/n=7;(//900/3/CTRL/1(1,false),//900/3/CTRL/0(0=20),//900/3/CTRL/9(1))";
    let expected = "\
execute, nonce 7
  [0] = //acme/pump/CTRL/set-valve(valve = 1 (outlet), open = false)
  [1] = //acme/pump/CTRL/set-flow(rate = 20 l/min)
  [2] = //acme/pump/CTRL/9(1)
";
    assert_eq!(shown(pump().names(), calls), expected);
}

#[test]
fn report_items_have_names_and_tables_have_headings() {
    let set = "/RPTSET/n=null;r=/TP/20260131T120000Z;(\
        t=/TD/PT1.5S;s=//900/3/CONST/0;(20,/TBL/c=2;(0,true)(1,false)),\
        t=/TD/PT2S;s=//900/3/CTRL/0(5);(20),\
        t=/TD/PT3S;s=//900/3/CONST/0;(20))";
    let with_names = "\
reports, no nonce
  //acme/pump/CONST/status at 2026-01-31T12:00:01.5Z
    flow = 20 l/min
    valves = table of 2 rows
      valve       open
      0 (inlet)   true
      1 (outlet)  false
  //acme/pump/CTRL/set-flow(rate = 5 l/min) at 2026-01-31T12:00:02Z
    previous = 20 l/min
  //acme/pump/CONST/status at 2026-01-31T12:00:03Z
    [0] = 20
";
    assert_eq!(shown(pump().names(), set), with_names);
    let bare = shown(Names::default(), set);
    assert!(bare.contains("    [1] = table of 2 rows\n      0  true\n      1  false\n"), "{bare}");
}

#[test]
fn a_long_list_has_a_line_for_each_item() {
    let word = "w".repeat(40);
    let expected = format!("list of 3\n  [0] = \"{word}\"\n  [1] = \"{word}\"\n  [2] = [1, 2]\n");
    assert_eq!(shown(Names::default(), &format!("/AC/({word},{word},/AC/(1,2))")), expected);
}

#[test]
fn every_value_of_the_vectors_is_shown_in_harmless_lines() {
    let registry = pump();
    for file in [include_str!("vectors/ari-02.tsv"), include_str!("vectors/ari-09.tsv")] {
        for line in file.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let text = shown(registry.names(), line.split('\t').next().unwrap());
            assert!(text.ends_with('\n') && !text.contains(|c: char| c.is_control() && c != '\n'));
        }
    }
}

#[test]
fn a_table_with_a_long_cell_has_a_line_for_each_cell() {
    let word = "w".repeat(50);
    let set = format!("/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=//900/3/EDD/1;(/TBL/c=2;(0,{word})))");
    let rows = format!("      row 0\n        valve = 0 (inlet)\n        open = \"{word}\"\n");
    assert!(shown(pump().names(), &set).ends_with(&rows));
}

#[test]
fn wide_characters_are_aligned_and_invisible_ones_escaped() {
    let table = "/TBL/c=2;(%22%E6%97%A5%E6%9C%AC%22,1)(%22e%CC%81%22,2)(abcde,3)";
    let expected = "table of 3 rows\n  \"日本\"   1\n  \"e\u{301}\"      2\n  \"abcde\"  3\n";
    assert_eq!(shown(Names::default(), table), expected);
    // A zero-width space, a no-break space, a soft hyphen, a byte order mark and a language tag.
    let hidden = "%22%E2%80%8B%C2%A0%C2%AD%EF%BB%BF%F3%A0%80%81%22";
    let escaped = "\"\\u200b\\u00a0\\u00ad\\ufeff\\udb40\\udc01\"\n";
    assert_eq!(shown(Names::default(), hidden), escaped);
    assert_eq!(shown(Names::default(), "/AC/(/LABEL/0,0)"), "[label 0, 0]\n");
}

#[test]
fn the_type_of_a_number_gives_times_and_the_names_of_bits() {
    let bits =
        "amm:type amm:byte { amm:int-labels { bit hot { position 2; } bit dry { position 0; } } }";
    for (wanted, given, expected) in [
        ("type amm:tp;", "823176000", "p = 2026-01-31T12:00:00Z"),
        ("type amm:td;", "1.5", "p = PT1.5S"),
        ("type amm:td;", "/UINT/5", "p = 5"),
        ("amm:union { type amm:td; type amm:null; }", "60", "p = PT1M"),
        ("amm:union { type amm:td; type amm:tp; }", "60", "p = 60"),
        ("amm:umap { amm:values { type amm:td; } }", "/AM/(1=2)", "p = {1 = PT2S}"),
        (
            "amm:dlist { type amm:int; amm:seq { type amm:td; } }",
            "/AC/(1,2,3)",
            "p = [1, PT2S, PT3S]",
        ),
        ("amm:seq { type amm:td; }", "1,2", "p = PT1S, p = PT2S"),
        (bits, "5", "p = 5 (dry, hot)"),
        (bits, "6", "p = 6 (bit 1, hot)"),
        (bits, "0", "p = 0"),
    ] {
        let control = format!("amm:ctrl c {{ amm:parameter p {{ {wanted} }} }}");
        let registry = models::load(&[models::module("m", &control)]);
        let call = format!("//acme/m/CTRL/c({given})");
        assert_eq!(shown(registry.names(), &call), format!("//acme/m/CTRL/c({expected})\n"));
    }
}
