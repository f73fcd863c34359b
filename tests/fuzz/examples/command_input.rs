//! The input layer of the command: logs, dumps, folded lines, JSON, base64, raw items and bundles.
//! It is no library, so its modules are compiled in here.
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

    // Raw items end in the same places however their bytes arrive. A capture file gives none, but
    // is known only if its start comes at once.
    let (start, end) = input.split_at(input.len() / 2);
    let in_halves = Cursor::new(start.to_vec()).chain(Cursor::new(end.to_vec()));
    let expected = read(at_once(), RAW);
    assert!(expected.is_empty() || expected == read(in_halves, RAW));

    if !input.is_empty() && !bundle::starts(input) {
        for spelled in [dumped(input), format!("{input:?}")] {
            assert_eq!(read(Cursor::new(spelled), WHOLE), [Some(input.to_vec())]);
        }
    }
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
