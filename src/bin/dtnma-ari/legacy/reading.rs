//! Reading a record as whichever of a group, a message and an ARI it is.

use dtnma_ari::adm::Names;
use dtnma_ari::amp::{self, Amp, Dialect, Kind, Nickname, Options};

use super::{dialects, words};
use crate::fault::Fault;
use crate::hex;
use crate::input::{Division, Forms, Framing, Record, Subject};

/// What stands by itself on a wire or in a command file.
pub const USUAL_KINDS: [Kind; 3] = [Kind::Ari, Kind::Group, Kind::Message];
/// The head of an array of two, and also the flags of an EDD that has a nickname.
const GROUP_OR_EDD: u8 = 0x82;
const FOUR_BYTE_NUMBER: u8 = 0x1a;
/// No ADM has so high a nickname, and every time since its epoch's first year is higher.
pub const LEAST_TIME: u64 = 1 << 24;

pub fn framing(dialect: Dialect, names: Names<'_>) -> Framing<'_> {
    let is_value = move |record: &Record| read(&mut Vec::new(), dialect, record, names).is_ok();
    Framing::new(Subject::LegacyBytes, Forms::TextHexOrRaw, is_value).divided(Division::ByFirstItem)
}

/// A group, a message or an ARI in bytes, or an ARI in the operators' text.
pub fn read<'b>(
    buffer: &'b mut Vec<u8>,
    dialect: Dialect,
    record: &Record,
    names: Names,
) -> Result<Amp<'b>, Fault> {
    if let Some(text) = record.text().filter(|text| !hex::resembles(text) && !is_of_anms(text)) {
        return amp::parse(buffer, dialect, Kind::Ari, text, &names, &Options::DEFAULT)
            .map_err(Fault::parsing);
    }
    let bytes = record.bytes()?;
    let kind = record.legacy_kind().unwrap_or_else(|| kind_of(&bytes, dialect));
    decode(buffer, dialect, kind, &bytes)
}

/// ANMS puts `ari:0x` before the bytes of an ARI. Those of an object are at least three.
fn is_of_anms(text: &str) -> bool {
    let digits = text.strip_prefix("ari:0x").or(text.strip_prefix("ari:0X"));
    digits.is_some_and(|digits| digits.len() >= 6)
}

/// If the bytes are none of the three, the one that reads furthest.
fn kind_of(bytes: &[u8], dialect: Dialect) -> Kind {
    let reach = |&kind: &Kind| match amp::decode(
        &mut Vec::new(),
        dialect,
        kind,
        bytes,
        &Options::DEFAULT,
    ) {
        Ok(value) if is_group_taken_for_ari(value, bytes) => 0,
        Ok(_) => usize::MAX,
        Err(error) => error.offset() + 1,
    };
    USUAL_KINDS.into_iter().rev().max_by_key(reach).unwrap_or(Kind::Ari)
}

/// Decodes `bytes`, or names the options under which they are valid, if there are any.
pub fn decode<'b>(
    buffer: &'b mut Vec<u8>,
    dialect: Dialect,
    kind: Kind,
    bytes: &[u8],
) -> Result<Amp<'b>, Fault> {
    amp::decode(buffer, dialect, kind, bytes, &Options::DEFAULT).map_err(|error| {
        let fault = Fault::decoding(error);
        match dialects::all().find(|&other| is_valid(other, kind, bytes)) {
            Some(other) => {
                fault.with_hint(format!("it is valid with --dialect {}", dialects::name(other)))
            }
            None => fault,
        }
    })
}

/// Adds the `--kind` under which `bytes` are valid, unless the fault has its advice already.
pub fn advise_kind(fault: Fault, dialect: Dialect, bytes: &[u8]) -> Fault {
    let own = Kind::ALL.into_iter().map(|kind| (dialect, kind));
    let others = dialects::all().flat_map(|other| USUAL_KINDS.map(|kind| (other, kind)));
    let found = own.chain(others).find(|&(dialect, kind)| is_valid(dialect, kind, bytes));
    let Some((found, kind)) = found.filter(|_| !fault.has_hint) else { return fault };
    let also = if found == dialect {
        String::new()
    } else {
        format!(" --dialect {}", dialects::name(found))
    };
    fault.with_hint(format!("it is valid with --kind {}{also}", words::kind(kind)))
}

pub fn is_valid(dialect: Dialect, kind: Kind, bytes: &[u8]) -> bool {
    amp::decode(&mut Vec::new(), dialect, kind, bytes, &Options::DEFAULT)
        .is_ok_and(|value| !is_group_taken_for_ari(value, bytes))
}

/// A group of one message, sound or damaged, also reads as an EDD: its time as the nickname and its
/// message as the name. But ADM 0 is reserved (draft-birrane-dtn-amp-08, 7.1), and a time is no ADM.
pub fn is_group_taken_for_ari(value: Amp, bytes: &[u8]) -> bool {
    value.object().filter(|_| bytes.first() == Some(&GROUP_OR_EDD)).is_some_and(|object| {
        let is_of_no_adm = |it: Nickname| it.adm() == 0 || it.0 >= LEAST_TIME;
        let has_position = object.identity.in_adm().is_some();
        object.identity.nickname.is_some_and(|it| it.0 == 0 || is_of_no_adm(it) && !has_position)
    })
}

pub fn is_shaped_like_group(bytes: &[u8]) -> bool {
    amp::decode(&mut Vec::new(), Dialect::Ion, Kind::Ari, bytes, &Options::DEFAULT)
        .is_ok_and(|value| is_group_taken_for_ari(value, bytes))
}

/// Such a group also reads as a current ARI: its time as a private type, with bytes as the value.
pub fn is_shaped_like_dated_group(bytes: &[u8]) -> bool {
    matches!(bytes, [GROUP_OR_EDD, FOUR_BYTE_NUMBER, ..]) && is_shaped_like_group(bytes)
}
