//! Where ION departs from the draft, and what a stock ION cannot read.

#[path = "support/amp_wire.rs"]
mod wire;

use dtnma_ari::ErrorKind::{Invalid, Range, TrailingData, Unrepresentable};
use dtnma_ari::amp::Dialect::{Draft08, Ion};
use dtnma_ari::amp::Kind::{self, *};
use dtnma_ari::amp::{Options, check_stock_ion};
use wire::{bytes, decode, parse};

#[test]
fn a_value_read_in_one_dialect_is_written_in_the_other() {
    for (kind, draft, ion) in [
        (Ari, "13 18c8", "13 c8"),
        (Ari, "63 1bffffffffffffffff", "63 20"),
        (Ari, "83 f90200", "83 fa38000000"),
        (Ari, "73 fa00000001", "73 fb36a0000000000000"),
        (Tnv, "82 24 82164103", "84 24 82164103"),
        (Tnv, "82 24 74416d 00 416f 4176", "86 24 74416d 00 416f 4176"),
        (Tnv, "82 01 8115410f", "82 01 8115410f"),
        (Tnv, "82 26 1480", "83 26 1480"),
        (Message, "00 4161", "00 6161"),
        // The longest relative time of the draft, and the first absolute one: 2017-09-09.
        (Tnv, "82 20 1a2145eb7f", "82 20 1a2145eb7f"),
        (Tnv, "82 20 1a2145eb80", "82 20 1a59b32f00"),
        // 600000000 is 2019-01-05T10:40:00Z, the Unix time 1546684800, wherever it stands.
        (Tnvc, "05 01 21 1a23c34600", "05 01 21 1a5c308980"),
        (Rpt, "83 074100 1a23c34600 00", "83 074100 1a5c308980 00"),
        (Tbr, "0b4100 1a23c34600 1a23c34600 00 80", "0b4100 1a5c308980 1a23c34600 00 80"),
        (Sbr, "084100 1a23c34600 1080 00 00 80", "084100 1a5c308980 1080 00 00 80"),
        (Group, "82 1a23c34600 47 02 1a23c34600 80", "82 1a5c308980 47 02 1a5c308980 80"),
    ] {
        let (from_draft, from_ion) =
            (decode(Draft08, kind, draft).unwrap(), decode(Ion, kind, ion).unwrap());
        assert_eq!(from_draft, from_ion);
        assert_eq!(from_draft.as_amp().to_bytes(Ion).unwrap(), bytes(ion));
        assert_eq!(from_ion.as_amp().to_bytes(Draft08).unwrap(), bytes(draft));
    }
}

#[test]
fn all_nans_are_equal_and_the_draft_has_one() {
    let [usual, other] = ["83 f97e00", "83 f9fe01"].map(|hex| decode(Ion, Ari, hex).unwrap());
    assert_eq!((&usual, usual.as_amp().hash_code()), (&other, other.as_amp().hash_code()));
    assert_eq!(other.as_amp().to_bytes(Draft08).unwrap(), bytes("83 f97e00"));
}

#[test]
fn a_report_time_of_zero_is_not_dropped_on_the_way_to_ion() {
    let report = decode(Draft08, Rpt, "83 074100 00 00").unwrap();
    assert_eq!(report.as_amp().to_bytes(Ion).unwrap_err().kind(), Unrepresentable);
}

#[test]
fn ion_is_sent_its_own_spelling_of_what_it_reads() {
    for (dialect, kind, given, written) in [
        (Ion, Ari, "03 01", "03 f5"),
        (Ion, Ari, "43 1b0000000000000005", "43 05"),
        (Ion, Ari, "63 1bffffffffffffffff", "63 20"),
        (Ion, Ari, "73 fb3f50624dd2f1a9fc", "73 fa3a83126f"),
        (Ion, Ari, "23 62e9ff", "23 62e9ff"),
        (Ion, Tnvc, "05 00", "00"),
        (Ion, Message, "fa 00 80", "fa 00 80"),
        (Draft08, Tnvc, "08 02 821405 821406", "05 02 1414 05 06"),
        (Ion, Rpt, "83 074100 00 00", "82 074100 00"),
        // ION keeps the sign and the payload of a NaN. On x86, 0.0 / 0.0 is the first.
        (Ion, Ari, "83 f9fe00", "83 f9fe00"),
        (Ion, Ari, "83 f97e01", "83 f97e01"),
        (Ion, Ari, "83 fbfff8000000000000", "83 f9fe00"),
        (Ion, Ari, "83 fb7ff8000000000001", "83 f97e01"),
        (Ion, Ari, "83 fb7ff0000000000001", "83 f97c01"),
        // ION would read a half as another NaN.
        (Ion, Ari, "83 fb7ff8040000000000", "83 fb7ff8040000000000"),
    ] {
        assert_eq!(
            decode(dialect, kind, given).unwrap().as_amp().to_bytes(Ion).unwrap(),
            bytes(written)
        );
    }
}

#[test]
fn what_the_other_dialect_lacks_is_refused_with_the_reason() {
    for (from, kind, hex, cause) in [
        (Draft08, Tnv, "83 94 616e 05", "names"),
        (Draft08, Tnv, "81 14", "without values"),
        (Draft08, Tnvc, "01 01 05", "without types"),
        (Draft08, Tnvc, "07 01 14 616e 05", "names"),
        (Draft08, Ari, "41 4100 04 01 14", "without values"),
        (Draft08, Tnvc, "08 02 8114 821405", "mixed"),
        (Draft08, Tnvc, "05 01 05 8518184101", "OPER"),
        (Draft08, Tnv, "82 0a 8a181b4100", "TBLT"),
        (Draft08, Message, "22 00 80 ee", "trailer"),
        (Draft08, Tnv, "82 21 1bffffffffffffffff", "64 bits"),
        (Ion, Tnv, "82 20 1a2145eb80", "relative"),
        (Ion, Message, "02 1a59b32eff 80", "relative"),
    ] {
        let to = if from == Ion { Draft08 } else { Ion };
        let fault = decode(from, kind, hex).expect(hex).as_amp().to_bytes(to).expect_err(hex);
        assert!(
            fault.kind() == Unrepresentable && fault.message().contains(cause),
            "{hex}: {fault}"
        );
    }
    let rule = parse(Ion, Tbr, "(ari:/SBR.rr,0,0,0,[])").unwrap();
    assert_eq!(rule.as_amp().to_bytes(Ion).unwrap_err().kind(), Unrepresentable);
}

#[test]
fn the_defects_of_ions_reader_are_not_copied() {
    for (kind, hex, expected) in [
        (Ari, "33 1a80000000", Range),
        (Ari, "43 1b0000000100000000", Range),
        (Ari, "73 fb7fefffffffffffff", Range),
        (Ari, "03 02", Invalid),
        (Ari, "0e 4100", Invalid),
        (Ac, "9f ff", Invalid),
        (Rpt, "84 074100 00 00 00", Invalid),
        (Tnv, "83 94 616e 05", Unrepresentable),
        (Tnvc, "07 01 14 616e 05", Unrepresentable),
        (Message, "00 4161", Invalid),
        (Message, "22 00 80 ee", TrailingData),
        (Group, "82 00 41 04", Invalid),
    ] {
        assert_eq!(decode(Ion, kind, hex).expect_err(hex).kind(), expected, "{hex}");
    }
}

fn stock_ion(kind: Kind, hex: &str) -> Option<(usize, &'static str)> {
    let fault = check_stock_ion(&mut Vec::new(), kind, &bytes(hex), &Options::DEFAULT).err()?;
    assert_eq!(fault.kind(), Unrepresentable, "{hex}: {fault}");
    Some((fault.offset(), fault.message()))
}

#[test]
fn a_sender_is_told_why_stock_ion_would_fail() {
    let items = |head: &str, item: &str, count| format!("{head}{}", item.repeat(count));
    let (literal, row, message) = ("1301", "00", "43 006161");
    for (kind, hex, offset, cause) in [
        (Ari, "73 f93c00".into(), 1, "REAL32"),
        (Ari, "03 01".into(), 1, "BOOL"),
        (Tnvc, "05 01 27 40".into(), 3, "empty"),
        (Ari, "3c 4161 416f 40".into(), 5, "empty"),
        (Ari, "23 626100".into(), 1, "NUL"),
        (Message, items("00 70", "61", 16), 1, "15 bytes"),
        (Ac, items("9865", literal, 101), 0, "100 members"),
        (Tnvc, items("05 1865", "11", 202), 1, "100 members"),
        (Tbl, items("9866 0a4100", row, 101), 0, "100 members"),
        (Group, items("9866 00", message, 101), 0, "100 members"),
        (Ac, "82 82164100 3c 4178 416f 4176".into(), 5, "look-ahead"),
        // The 19 bytes that 53 would announce must lie in the same message.
        (Group, items("87 00 47 02 00 82 4301 5301", message, 5), 8, "look-ahead"),
        (Ari, items("", "41 4100 05 01 24", 8) + "41 4100 05 01 25 81 4301", 54, "deeper"),
    ] {
        let (at, message) = stock_ion(kind, &hex).expect(&hex);
        assert!(at == offset && message.contains(cause), "{hex}: {message} at {at}");
    }
    for (kind, hex) in [
        (Ari, "03 f5".into()),
        (Message, items("00 6f", "61", 15)),
        (Ac, items("9864", literal, 100)),
        (Tbl, items("9865 0a4100", row, 100)),
        (Group, items("9865 00", message, 100)),
        (Ac, "81 3c 4178 416f 4176".into()),
        (Ac, items("8b 4301 5301", literal, 9)),
    ] {
        assert_eq!(stock_ion(kind, &hex), None, "{hex}");
    }
}
