//! Taking groups and sets apart.

#[path = "support/amp_wire.rs"]
mod wire;

use dtnma_ari::ErrorKind::{self, Argument, Invalid, Limit, NotFound, Truncated, WrongType};
use dtnma_ari::amp::Dialect::{Draft08, Ion, Ion37};
use dtnma_ari::amp::{Dialect, Kind, Options, Parts, split};
use wire::{bytes, decode};

const REPORT: &str = "82 82164100 05 01 14 01";
/// A report whose one entry follows, as its type and its value.
const REPORT_OF: &str = "82 82164102 05 01";

/// The parts that can be found, and why there are no more.
fn take_all(mut parts: Parts, dialect: Dialect) -> (Vec<Vec<u8>>, ErrorKind) {
    let mut found = Vec::new();
    loop {
        match parts.take(&mut Vec::new(), dialect, &Options::DEFAULT) {
            Ok(part) => found.push(part.to_vec()),
            Err(fault) => return (found, fault.kind()),
        }
    }
}

fn members(dialect: Dialect, kind: Kind, hex: &str) -> (Vec<Vec<u8>>, ErrorKind) {
    take_all(split(dialect, kind, &bytes(hex)).unwrap().members, dialect)
}

#[test]
fn a_group_gives_its_time_and_the_messages_before_a_cut() {
    let group = bytes("84 1818 4107 40 43 0200");
    let frame = split(Ion, Kind::Group, &group).unwrap();
    assert_eq!((frame.time, frame.members.count, frame.recipients.count), (24, 3, 0));
    assert_eq!(take_all(frame.members, Ion), (vec![vec![7], vec![]], Truncated));
    assert_eq!(members(Ion, Kind::Group, "82 00 01"), (vec![], Invalid));
}

#[test]
fn a_set_gives_its_recipients_and_its_members() {
    let set = bytes("03 82 6161 626263 82 818a181b4101 818a181b4102 ff");
    let frame = split(Ion, Kind::Message, &set).unwrap();
    assert_eq!(take_all(frame.recipients, Ion), (vec![b"a".into(), b"bc".into()], NotFound));
    let tables = vec![bytes("818a181b4101"), bytes("818a181b4102")];
    assert_eq!(take_all(frame.members, Ion), (tables, NotFound));

    let wrapped = "82 4482164101 46 830541144105";
    let found = members(Ion37, Kind::Message, &format!("01 80 81 {wrapped}"));
    assert_eq!(found, (vec![bytes(wrapped)], NotFound));
}

#[test]
fn a_fault_that_leaves_the_layout_clear_costs_only_its_report() {
    for bad in [
        "82 8d164100 00".into(),
        format!("{REPORT_OF} 24 7f 4178 05011401 416f 4174"),
        format!("{REPORT_OF} 14 1b0000000100000000"),
        format!("{REPORT_OF} 13 3bffffffffffffffff"),
        format!("{REPORT_OF} 24 43 20"),
        format!("{REPORT_OF} 26 0d 81 4301"),
        format!("{REPORT_OF} 05 8518184101"),
        format!("{REPORT_OF} 0c 0c4176 83 94 616e 07"),
        format!("{REPORT_OF} 08 0b4172 00 0a 05 80"),
        format!("{REPORT_OF} 0b 084172 00 14814301 07 05 80"),
    ] {
        assert!(decode(Ion, Kind::Rpt, &bad).is_err(), "{bad}");
        let found = members(Ion, Kind::Message, &format!("01 80 82 {bad} {REPORT}"));
        assert_eq!(found, (vec![bytes(&bad), bytes(REPORT)], NotFound), "{bad}");
    }
}

#[test]
fn nothing_is_found_behind_any_other_fault() {
    let deep = format!("{REPORT_OF} {} 1401", "230501".repeat(64));
    for (bad, fault) in
        [(format!("{REPORT_OF} 1f 00"), Invalid), ("82 93 00".into(), Invalid), (deep, Limit)]
    {
        let found = members(Ion, Kind::Message, &format!("01 80 83 {REPORT} {bad} {REPORT}"));
        assert_eq!(found, (vec![bytes(REPORT)], fault), "{bad}");
    }
}

#[test]
fn a_bad_frame_is_refused() {
    for (dialect, kind, hex, fault) in [
        (Ion, Kind::Group, "80", Invalid),
        (Ion, Kind::Group, "82", Truncated),
        (Draft08, Kind::Group, "82 1800", Invalid),
        (Ion, Kind::Message, "02 00 80", WrongType),
        (Ion, Kind::Message, "01 81 4161 80", Invalid),
        (Ion, Kind::Message, "01 9bffffffffffffffff 6161", Truncated),
        (Ion, Kind::Ac, "80", Argument),
    ] {
        assert_eq!(split(dialect, kind, &bytes(hex)).unwrap_err().kind(), fault, "{hex}");
    }
}
