//! Telling raw bytes from lines of text, by the start of the stream.

use dtnma_ari::ari::{self, Options};
use dtnma_ari::cbor::{Major, Reader};
use dtnma_ari::{ErrorKind, Limits};

use super::framing::{Forms, Framing, Subject};
use super::line::is_line_end;

/// How much is looked at.
const SAMPLE: usize = 4096;
/// What lines start with, and raw bytes hardly could.
const TEXT_STARTS: [&[u8]; 3] = [b"ari:", b"# ", "\u{feff}".as_bytes()];
/// The controls that a copy of a screen holds: bell, backspace, tabs, form feed, DOS's end, escape.
const SCREEN_CONTROLS: &[u8] = b"\x07\x08\t\x0b\x0c\x1a\x1b";
/// How the files of each program start. No sequence of values does.
const COMPRESSORS: [(&[u8], &str); 4] = [
    (b"\x1f\x8b\x08", "gzip"),
    (b"\x28\xb5\x2f\xfd", "zstd"),
    (b"\xfd7zXZ\0", "xz"),
    (b"BZh91AY&SY", "bzip2"),
];

/// Arrays, simple values and floats, with which no text starts.
fn starts_as_cbor(start: &[u8]) -> bool {
    matches!(start.first(), Some(0x80..=0x9f | 0xf4..=0xfb))
}

/// The first line that is not blank, and whether it has ended.
fn first_line(start: &[u8]) -> (&[u8], bool) {
    let rest = start.trim_ascii_start();
    rest.iter().position(is_line_end).map_or((rest, false), |len| (&rest[..len], true))
}

/// Whether `start` is enough to judge by. It never waits beyond the first line.
pub fn is_enough(start: &[u8]) -> bool {
    starts_as_cbor(start) || is_capture(start) || start.len() >= SAMPLE || first_line(start).1
}

pub fn is_raw(start: &[u8], framing: &Framing) -> bool {
    let line = first_line(start).0;
    let is_marked = TEXT_STARTS.iter().any(|mark| line.starts_with(mark));
    let starts_as_no_text = str::from_utf8(line).is_err_and(|error| error.valid_up_to() == 0);
    match framing.forms {
        Forms::Text | Forms::Json | Forms::Hex => false,
        Forms::Raw => true,
        _ if starts_as_cbor(start) => true,
        _ if is_marked => false,
        _ if starts_as_message(start) => true,
        Forms::HexOrRaw => {
            line.iter().any(|byte| byte.is_ascii_control() && !SCREEN_CONTROLS.contains(byte))
                || starts_as_no_text
        }
        Forms::TextHexOrRaw if framing.subject != Subject::Ari => starts_as_no_text,
        Forms::TextHexOrRaw => {
            let is_binary =
                |c| c == char::REPLACEMENT_CHARACTER || char::is_control(c) && c != '\t';
            String::from_utf8_lossy(line).contains(is_binary) && is_sequence_of_aris(start)
        }
    }
}

fn is_sequence_of_aris(start: &[u8]) -> bool {
    let (mut buffer, mut rest) = (Vec::new(), start);
    while !rest.is_empty() {
        match ari::decode_prefix(&mut buffer, rest, &Options::DEFAULT) {
            Ok((_, len)) => rest = &rest[len..],
            Err(error) => {
                let is_cut = error.kind() == ErrorKind::Truncated && start.len() >= SAMPLE;
                return is_cut && !claims_too_much(rest);
            }
        }
    }
    true
}

/// In text, `[`, `{`, `Z` and `z` read as the head of a string that is longer than any value.
fn claims_too_much(item: &[u8]) -> bool {
    Reader::new(item).head().is_ok_and(|head| {
        matches!(head.major(), Major::Bytes | Major::Text)
            && head.argument > Limits::DEFAULT.input as u64
    })
}

/// Whether AMP's version and the start of an EXECSET or RPTSET come first, or after an identity.
pub fn starts_as_message(start: &[u8]) -> bool {
    let is_plain = |bytes: &[u8]| matches!(bytes, [0x01, 0x82, 0x14 | 0x15, ..]);
    let mut reader = Reader::new(start);
    let may_be_identity = reader.clone().head().is_ok_and(|head| {
        head.major() == Major::Text || head.major() == Major::Array && head.argument > 2
    });
    is_plain(start) || may_be_identity && reader.skip().is_ok() && is_plain(reader.rest())
}

/// The program that has compressed a file.
pub fn compressor(start: &[u8]) -> Option<&'static str> {
    COMPRESSORS.iter().find(|(magic, _)| start.starts_with(magic)).map(|&(_, program)| program)
}

/// Whether it has the magic number of pcap, in either byte order and resolution, or of pcapng.
pub fn is_capture(bytes: &[u8]) -> bool {
    has_magic(bytes, 0, 0xa1b2_c3d4) || has_magic(bytes, 0, 0xa1b2_3c4d) || is_pcapng(bytes)
}

pub fn is_pcapng(bytes: &[u8]) -> bool {
    has_magic(bytes, 0, pcap_parser::SHB_MAGIC) && has_magic(bytes, 8, pcap_parser::BOM_MAGIC)
}

fn has_magic(bytes: &[u8], offset: usize, magic: u32) -> bool {
    let field = bytes.get(offset..offset + 4);
    field == Some(&magic.to_be_bytes()) || field == Some(&magic.to_le_bytes())
}
