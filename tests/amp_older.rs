//! What sets ION 3.6, ION 3.7 and dtnma-tools 1 apart. `c-tests/amp_older_vectors.c` has their bytes.

#[path = "support/amp_wire.rs"]
mod wire;

use dtnma_ari::ErrorKind::{self, Argument, Invalid, Range, TrailingData, Unrepresentable};
use dtnma_ari::amp::Dialect::{Draft08, DtnmaTools1, Ion, Ion36, Ion37};
use dtnma_ari::amp::Kind::{Ac, Ari, Group, Message, Rpt, Tbr, Tnv, Tnvc, Var};
use dtnma_ari::amp::{Dialect, Issuer, Kind, Options, Time, check_stock};
use wire::{bytes, decode, parse};

#[track_caller]
fn assert_converts(kind: Kind, forms: &[(Dialect, &str)]) {
    for &(from, hex) in forms {
        let value = decode(from, kind, hex).unwrap();
        for &(to, expected) in forms {
            assert_eq!(value.as_amp().to_bytes(to), Ok(bytes(expected)), "{from} to {to}");
        }
    }
}

#[track_caller]
fn assert_has_no_form(kind: Kind, (from, hex): (Dialect, &str), to: Dialect, reason: &str) {
    let fault = decode(from, kind, hex).unwrap().as_amp().to_bytes(to).unwrap_err();
    assert!(fault.kind() == Unrepresentable && fault.message().contains(reason), "{fault}");
}

#[test]
fn dialects_have_the_names_of_the_command() {
    let names: Vec<_> = Dialect::ALL.iter().map(Dialect::to_string).collect();
    assert_eq!(names, ["draft-08", "ion", "ion-3.6", "ion-3.7", "dtnma-tools-1"]);
    assert_eq!("ION-3.6".parse(), Ok(Ion36));
    assert!("ion-3".parse::<Dialect>().is_err());
}

#[test]
fn each_release_gets_the_bool_and_the_floats_that_it_reads() {
    assert_converts(Ari, &[(Ion36, "03 e1"), (Ion37, "03 f5"), (DtnmaTools1, "03 f5")]);
    assert_converts(Ari, &[(Ion36, "03 e0"), (Ion, "03 f4")]);
    assert_converts(Ari, &[(Ion36, "73 fa3fc00000"), (Ion37, "73 f93e00")]);
    assert_converts(Ari, &[(Ion36, "83 fb3ff8000000000000"), (Ion37, "83 f93e00")]);
    assert!(decode(Ion37, Ari, "03 e1").is_err() && decode(Ion36, Ari, "03 e2").is_err());
}

#[test]
fn an_integer_issuer_is_no_string() {
    let number = decode(Ion37, Ari, "3c 4176 1841 4131").unwrap();
    let string = decode(Ion, Ari, "3c 4176 423635 4131").unwrap();
    assert_eq!(number.as_amp().issuer(), Some(Issuer::Number(65)));
    assert_eq!(string.as_amp().issuer(), Some(Issuer::Bytes(b"65")));
    assert!(number != string && !number.as_amp().eq_ignoring_parameters(string.as_amp()));
    assert_has_no_form(Ari, (Ion36, "2c 4176 1841"), Ion, "only ION 3.6");
    assert_has_no_form(Ari, (Ion, "2c 4176 423635"), Ion36, "only integers");

    let text = "ari:/VAR.h'76'/issuer=65/tag='1'";
    assert_eq!(number.as_amp().to_text(Ion37, &()).unwrap(), text);
    assert_eq!(parse(Ion37, Ari, text).unwrap(), number);
    let widest = parse(Ion36, Ari, "ari:/MAC.mm()/issuer=18446744073709551615").unwrap();
    assert_eq!(widest.as_amp().to_bytes(Ion36), Ok(bytes("64 426d6d 4180 1bffffffffffffffff")));
    assert!(parse(Ion36, Ari, "ari:/VAR.v/issuer=18446744073709551616").is_err());
}

#[test]
fn only_ion_3_6_lacks_table_sets() {
    let empty = "03 80 80";
    assert_converts(Message, &[(Ion, empty), (Ion37, empty)]);
    assert_has_no_form(Message, (Ion, empty), Ion36, "table set");
    assert_eq!(decode(Ion36, Message, empty).unwrap_err().kind(), Unrepresentable);
}

#[test]
fn a_time_of_2023_stays_that_instant() {
    assert_converts(
        Rpt,
        &[
            (DtnmaTools1, "83 82164101 1a0ba0c200 00"),
            (Ion, "83 82164101 1a6553f100 00"),
            (Draft08, "83 82164101 1a2ce6ad80 00"),
            (Ion36, "83 4482164101 1a6553f100 4180"),
        ],
    );
    assert_converts(
        Tbr,
        &[
            (DtnmaTools1, "0b4174 1a0ba0c200 183c 00 80"),
            (Ion37, "85 430b4174 1a6553f100 183c 00 4180"),
        ],
    );
    // dtnma-tools counts a control's start from 2000, and the parameter of add_tbr from 1970.
    assert_converts(Message, &[(DtnmaTools1, "02 1a2ce6ad80 80"), (Ion, "02 1a6553f100 80")]);
    assert_converts(Tnv, &[(DtnmaTools1, "8220 1a6553f100"), (Ion, "8220 1a6553f100")]);
    assert_converts(Tnv, &[(DtnmaTools1, "8220 181e"), (Ion, "8220 181e")]);
    assert_eq!(Time::from_wire(DtnmaTools1, 195_084_800).to_unix(0), Ok(1_700_000_000));
}

#[test]
fn dtnma_tools_counts_the_time_of_a_group_like_that_of_a_report() {
    // 1504915200 + 0x0ba0c200 is 0x6553f100, and 0 is no time in either.
    assert_converts(Group, &[(DtnmaTools1, "81 1a0ba0c200"), (Ion, "81 1a6553f100")]);
    assert_converts(Group, &[(DtnmaTools1, "81 00"), (Ion, "81 00")]);
    assert_has_no_form(Group, (Ion, "81 1818"), DtnmaTools1, "no relative time");
}

#[test]
fn a_number_on_which_releases_of_ion_disagree_is_kept() {
    // 1400000000 is in 2014 to ION up to 4.1.1, and a delay of 44 years to ION 4.1.3.
    let hex = "8220 1a53724e00";
    assert_converts(Tnv, &[(Ion37, hex), (Ion, hex)]);
    let [date, delay] = [Ion37, Ion].map(|dialect| decode(dialect, Tnv, hex).unwrap());
    assert_eq!((&date, date.as_amp().hash_code()), (&delay, delay.as_amp().hash_code()));
    assert_eq!(Time::try_from(&date), Time::from_unix_in(Ion37, 1_400_000_000));
    assert_eq!(Time::try_from(&delay), Ok(Time::relative(1_400_000_000)));
}

#[test]
fn a_time_that_would_change_its_meaning_is_refused() {
    assert_has_no_form(Tnv, (Ion37, "8220 1a53724e00"), Draft08, "2017");
    assert!(Time::relative(1_504_915_200).to_wire(Ion37).is_err());
    assert_has_no_form(Tbr, (Ion, "0b4174 05 183c 00 80"), DtnmaTools1, "no relative time");
    assert_has_no_form(Rpt, (Ion, "83 82164101 1a59b32f00 00"), DtnmaTools1, "2017");
    let too_late = decode(DtnmaTools1, Rpt, "83 82164101 1bffffffffffffffff 00").unwrap_err();
    assert_eq!((too_late.kind(), too_late.offset()), (Range, 5));

    assert_eq!(Time::from_wire(Ion36, 1_347_148_799), Time::relative(1_347_148_799));
    assert_eq!(Time::from_unix_in(Ion36, 1_347_148_800), Ok(Time::from_wire(Ion36, 1_347_148_800)));
    assert!(Time::from_unix_in(Ion36, 1_347_148_799).is_err());
    assert!(Time::from_unix(1_504_915_199).is_err());
}

#[test]
fn a_wrapper_holds_exactly_its_structure() {
    let faults: [(Kind, &str, ErrorKind, usize); 7] = [
        (Ac, "81 82164101", Invalid, 1),
        (Ac, "81 43 4305 00", TrailingData, 4),
        (Tnvc, "05 01 14 05", Invalid, 0),
        (Tnvc, "84 05 4114 4105 4105", Invalid, 0),
        (Tnvc, "83 07 4114 4105", Unrepresentable, 1),
        (Tnvc, "83 05 4128 4105", Invalid, 3),
        (Tbr, "86 430b4174 05 183c 00 4180", Invalid, 0),
    ];
    for (kind, hex, expected, offset) in faults {
        let fault = decode(Ion37, kind, hex).unwrap_err();
        assert_eq!((fault.kind(), fault.offset()), (expected, offset), "{hex}: {fault}");
    }
}

fn stock_fault(dialect: Dialect, kind: Kind, wire: &[u8]) -> Option<(usize, &'static str)> {
    let fault = check_stock(&mut Vec::new(), dialect, kind, wire, &Options::DEFAULT).err()?;
    assert_eq!(fault.kind(), Unrepresentable, "{fault}");
    Some((fault.offset(), fault.message()))
}

fn written(dialect: Dialect, kind: Kind, text: &str) -> Vec<u8> {
    parse(dialect, kind, text).unwrap().as_amp().to_bytes(dialect).unwrap()
}

#[test]
fn ion_3_7_0_drops_a_member_above_100_bytes_and_parameters_above_512() {
    let list = |len: usize| written(Ion37, Ac, &format!("[ari:/CTRL.{}]", "c".repeat(len - 3)));
    assert_eq!(list(100)[1..3], [0x58, 100]);
    assert_eq!(stock_fault(Ion37, Ac, &list(100)), None);
    assert!(matches!(stock_fault(Ion37, Ac, &list(101)), Some((3, why)) if why.contains("100")));
    assert_eq!(stock_fault(Ion36, Ac, &list(101)), None);

    let call = |len: usize| written(Ion37, Ari, &format!("/CTRL.c(\"{}\")", "s".repeat(len - 10)));
    assert_eq!(call(512)[3..6], [0x59, 2, 0]);
    assert_eq!(stock_fault(Ion37, Ari, &call(512)), None);
    assert!(matches!(stock_fault(Ion37, Ari, &call(513)), Some((6, why)) if why.contains("512")));
}

#[test]
fn the_check_names_each_defect_of_a_release() {
    let defects = [
        (Ion36, Ari, "03 f5", 1, "e0"),
        (Ion36, Ari, "83 f93e00", 1, "64 bits"),
        (Ion36, Ari, "73 f93e00", 1, "32 bits"),
        (Ion36, Ari, "64 416d 4180 02", 0, "issuer"),
        (Ion36, Ari, "5a 40 4180 4168", 0, "tag after"),
        (Ion36, Ari, "1c 4176 4101", 0, "head"),
        (Ion36, Tnvc, "83 05 4111 411c", 5, "head"),
        (Ion36, Ari, "12 4165 40", 3, "empty tag"),
        (Ion37, Ari, "41 4163 48 83054126 43 421480", 11, "empty EXPR"),
        (Ion36, Var, "430c4176 44 8212 6161", 7, "aborts"),
        (Ion36, Tnv, "8225 81 424305", 2, "empty"),
        (Ion37, Ari, "73 fa3fc00000", 1, "REAL32"),
        (Ion37, Tnvc, "83 05 4127 4140", 5, "empty"),
        (Ion37, Message, "03 80 80", 0, "table set"),
        (DtnmaTools1, Message, "02 181e 80", 1, "ticks"),
        (DtnmaTools1, Ac, "82 82164101 3c417641 6f4131", 5, "look-ahead"),
    ];
    for (dialect, kind, hex, offset, reason) in defects {
        let found = stock_fault(dialect, kind, &bytes(hex));
        assert!(
            found.is_some_and(|it| it.0 == offset && it.1.contains(reason)),
            "{hex}: {found:?}"
        );
    }
    let no_node = check_stock(&mut Vec::new(), Draft08, Ac, &[0x80], &Options::DEFAULT);
    assert_eq!(no_node.unwrap_err().kind(), Argument);
}

#[test]
fn a_wrapped_tnvc_holds_100_members() {
    let members = |count| written(Ion37, Tnvc, &format!("[{}]", vec!["1"; count].join(",")));
    assert_eq!(stock_fault(Ion37, Tnvc, &members(100)), None);
    assert!(stock_fault(Ion37, Tnvc, &members(101)).is_some());
}
