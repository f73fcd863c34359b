//! The input layer of the command: logs, dumps, folded lines, JSON, base64, raw items, bundles and
//! captures. It is no library, so its modules are compiled in here.
#![no_main]
#![allow(dead_code, unused_imports, reason = "only the subcommands use the rest of these modules")]

#[path = "../../../src/bin/dtnma-ari/fault.rs"]
mod fault;
#[path = "../../../src/bin/dtnma-ari/hex.rs"]
mod hex;
#[path = "../../../src/bin/dtnma-ari/input/mod.rs"]
mod input;
#[path = "../../../src/bin/dtnma-ari/output/mod.rs"]
mod output;
#[path = "../../../src/bin/dtnma-ari/stop.rs"]
mod stop;
#[path = "../../../src/bin/dtnma-ari/streams/mod.rs"]
mod streams;

use std::io::{Cursor, Read};
use std::path::Path;

use dtnma_ari::ari::{self, Options};

use input::{Division, Forms, Framing, Input, Record, Spelling, Subject, Window, bundle, excerpt};
use output::Output;

type Setting = (Subject, Forms, Division, Spelling);

const PLAIN: Spelling = Spelling { whole: false, base64: false, raw: false };
const RAW: Setting = (Subject::Ari, Forms::Raw, Division::Items, PLAIN);
const WHOLE: Setting =
    (Subject::Ari, Forms::Hex, Division::Items, Spelling { whole: true, ..PLAIN });
const SETTINGS: [Setting; 5] = [
    (Subject::Ari, Forms::TextHexOrRaw, Division::ItemsOrMessage, PLAIN),
    (Subject::LegacyBytes, Forms::HexOrRaw, Division::ByFirstItem, PLAIN),
    (Subject::LegacyJson, Forms::Json, Division::Items, PLAIN),
    (Subject::Ari, Forms::Hex, Division::Items, Spelling { base64: true, ..PLAIN }),
    WHOLE,
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| check(input));

fn check(input: &[u8]) {
    let at_once = || Cursor::new(input.to_vec());
    for setting in SETTINGS {
        read(at_once(), setting);
    }

    // Raw items end in the same places however their bytes arrive. A capture and a BPv6 bundle are
    // known only if their start comes at once.
    let (start, end) = input.split_at(input.len() / 2);
    let in_halves = Cursor::new(start.to_vec()).chain(Cursor::new(end.to_vec()));
    if !matches!(input, [0x06 | 0x0a | 0x4d | 0xa1 | 0xd4, ..]) {
        assert_eq!(read(at_once(), RAW), read(in_halves, RAW));
    }
    check_captures(input);

    if !input.is_empty() && !bundle::starts(input) && input[0] != 0x06 {
        for spelled in [dumped(input), format!("{input:?}")] {
            assert_eq!(read(Cursor::new(spelled), WHOLE), [Some(input.to_vec())]);
        }
    }
}

/// The input is what follows the header of a capture, a frame of each link, and a bundle's payload.
fn check_captures(input: &[u8]) {
    let words = |words: &[u32]| words.iter().flat_map(|it| it.to_le_bytes()).collect::<Vec<u8>>();
    let pcap = |link| words(&[0xa1b2_c3d4, 0x4_0002, 0, 0, 0xffff, link]);
    let packet =
        |frame: &[u8]| [&words(&[0, 0, frame.len() as u32, frame.len() as u32]), frame].concat();
    let pcapng = words(&[0x0a0d_0d0a, 28, 0x1a2b_3c4d, 1, !0, !0, 28, 1, 20, 1, 0xffff, 20]);
    for header in [pcap(1), pcapng] {
        let (start, end) = input.split_at(input.len() / 2);
        let in_halves = Cursor::new([&header, start].concat()).chain(Cursor::new(end.to_vec()));
        assert_eq!(read(Cursor::new([&header, input].concat()), RAW), read(in_halves, RAW));
    }
    for link in [0, 1, 101, 113, 276] {
        read(Cursor::new([pcap(link), packet(input)].concat()), RAW);
    }

    let Ok(len) = u16::try_from(input.len() + 64).map(|_| input.len() as u16) else { return };
    let primary = b"\x9f\x88\x07\0\0\x82\x01\0\x82\x01\0\x82\x01\0\x82\0\0\0";
    let bundle =
        [primary, &b"\x85\x01\x01\0\0\x59"[..], &len.to_be_bytes(), input, b"\xff"].concat();
    let udp_len = (8 + bundle.len() as u16).to_be_bytes();
    let ipv6 = [&[0x60, 0, 0, 0][..], &udp_len, &[17, 64], &[0; 32]].concat();
    let frame = [&ipv6[..], &[0; 4], &udp_len, &[0; 2], &bundle].concat();
    assert_eq!(
        read(Cursor::new([pcap(101), packet(&frame)].concat()), RAW),
        [Some(input.to_vec())]
    );
}

/// The bytes of each record that has some. Every fault is also marked in its record.
fn read(source: impl Read + 'static, setting: Setting) -> Vec<Option<Vec<u8>>> {
    let (subject, forms, division, spelling) = setting;
    let is_value = |record: &Record| {
        record.bytes().is_ok_and(|it| ari::decode(&mut Vec::new(), &it, &Options::DEFAULT).is_ok())
    };
    let framing = Framing::new(subject, forms, is_value).divided(division);
    let mut input = Input::of_stream(Window::of(source, "input"), framing, spelling);
    let (mut output, mut values) = (Output::open(Path::new("-")).ok().unwrap(), Vec::new());
    while let Ok(Some(entry)) = input.next(&mut output) {
        let bytes = entry.fault.map_or_else(|| entry.record.bytes().map(Vec::from), Err);
        values.push(bytes.map_err(|fault| excerpt::marked(&fault, &entry.record)).ok());
    }
    values
}

/// As `hexdump -Cv` shows `bytes`.
fn dumped(bytes: &[u8]) -> String {
    let row = |(index, row): (usize, &[u8])| {
        let halves: Vec<_> = row.chunks(8).map(hex::spaced).collect();
        let shown = |&byte: &u8| if matches!(byte, b' '..=b'~') { char::from(byte) } else { '.' };
        let text: String = row.iter().map(shown).collect();
        format!("{:08x}  {:48}  |{text}|\n", 16 * index, halves.join("  "))
    };
    bytes.chunks(16).enumerate().map(row).collect::<String>() + &format!("{:08x}\n", bytes.len())
}
