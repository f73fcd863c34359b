//! What a stock agent loses of controls that it can read.

#[path = "support/amp_wire.rs"]
mod wire;

use dtnma_ari::ErrorKind::Argument;
use dtnma_ari::amp::Dialect::{Draft08, DtnmaTools1, Ion, Ion36, Ion37};
use dtnma_ari::amp::{AmpBuf, Dialect, Kind, Type, check_stock_controls};
use wire::{decode, parse};

/// The type of each ARI that is at fault.
fn losses(value: &AmpBuf, dialect: Dialect, cause: &str) -> Vec<Type> {
    let mut found = Vec::new();
    check_stock_controls(value.as_amp(), dialect, &mut |ari, loss| {
        assert!(loss.message().contains(cause), "{loss}");
        found.extend(ari.ari_type());
    })
    .unwrap();
    found
}

fn ari(text: &str) -> AmpBuf {
    parse(Ion, Kind::Ari, text).unwrap()
}

/// A control of `len` bytes, which are the same in every dialect.
fn control_of(len: usize) -> String {
    format!("01 58{:02x} {}", len - 3, "63".repeat(len - 3))
}

#[test]
fn a_control_above_100_bytes_is_lost_where_it_is_stored() {
    let message = |start, len| format!("02 {start} 82 8115410f {}", control_of(len));
    let group = format!("82 00 586c {}", message("05", 101));
    for (kind, hex, is_lost_in_ion, is_lost_before_3_7_1) in [
        (Kind::Ari, control_of(100), false, false),
        (Kind::Ari, control_of(101), false, true),
        (Kind::Ari, control_of(101).replacen("01", "04", 1), false, true),
        (Kind::Ari, control_of(101).replacen("01", "02", 1), false, false),
        (Kind::Ac, format!("81 {}", control_of(101)), false, true),
        (Kind::Message, message("00", 101), false, true),
        (Kind::Message, message("05", 100), false, false),
        (Kind::Message, message("05", 101), true, true),
        (Kind::Message, message("1a6553f100", 101), true, true),
        (Kind::Group, group, true, true),
    ] {
        let value = decode(Ion, kind, &hex).unwrap();
        let counts = [Ion, Ion37, Ion36, DtnmaTools1].map(|it| losses(&value, it, "100").len());
        let expected = [is_lost_in_ion, is_lost_before_3_7_1, is_lost_before_3_7_1, false];
        assert_eq!(counts, expected.map(usize::from), "{hex}");
    }
}

#[test]
fn a_time_is_lost_as_the_parameter_of_any_control() {
    for (text, count) in [
        ("ari:/21/CTRL.h'0a'(ari:/TBR.bb,TV.600,UVAST.60)", 1),
        ("ari:/21/CTRL.h'0a'(ari:/TBR.bb,TV.0,TS.60)", 1),
        ("ari:/21/CTRL.h'0a'(ari:/TBR.bb,UVAST.600,UVAST.60)", 0),
        // A rule goes on with the 0 that was meant, where node_contact_add fails.
        ("ari:/21/CTRL.h'0b'(ari:/SBR.bb,TV.0)", 0),
        ("ari:/141/CTRL.h'06'(TV.0,UVAST.60)", 1),
        ("ari:/21/CTRL.h'07'(\"m\",ari:/MAC.mm,[ari:/21/CTRL.h'0b'(ari:/SBR.bb,TV.5)])", 1),
    ] {
        for dialect in [Ion, Ion37, Ion36] {
            assert_eq!(losses(&ari(text), dialect, "UVAST"), vec![Type::CTRL; count], "{text}");
        }
        assert_eq!(losses(&ari(text), DtnmaTools1, ""), []);
    }
}

#[test]
fn each_operator_without_the_flag_for_parameters_is_lost() {
    let terms = "(UINT)[UINT.1,UINT.2,ari:/24/OPER.h'01',UINT.3,ari:/24/OPER.h'01'()]";
    let control = ari(&format!("ari:/21/CTRL.h'00'(ari:/VAR.aa,{terms},{terms})"));
    let rule = parse(Ion, Kind::Sbr, &format!("(ari:/SBR.bb,0,{terms},1,1,[])")).unwrap();
    let report = parse(Ion, Kind::Rpt, &format!("(ari:/VAR.aa,[{terms}])")).unwrap();
    assert_eq!(losses(&control, Ion, "()"), [Type::OPER; 2]);
    assert_eq!(losses(&rule, Ion36, "()"), [Type::OPER]);
    assert_eq!(losses(&report, Ion, ""), []);
    assert_eq!(losses(&control, DtnmaTools1, ""), []);
}

#[test]
fn no_node_speaks_the_draft() {
    let checked = check_stock_controls(ari("UINT.1").as_amp(), Draft08, &mut |_, _| {});
    assert_eq!(checked.unwrap_err().kind(), Argument);
}
