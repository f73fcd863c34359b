//! Reading an EID, and saying in words what kind it is.

use dtnma_ari::Sink;
use dtnma_ari::eid::Eid;
use dtnma_ari::ipn::{self, AllocatorClass, ServiceClass};

use crate::fault::Fault;
use crate::hex;
use crate::input::Record;

/// The EID borrows from `record`, or from the `bytes` that it spells.
pub fn read<'a>(record: &'a Record, bytes: &'a mut Vec<u8>) -> Result<Eid<'a>, Fault> {
    let is_hex = |line: &str| {
        line[hex::within(line)].starts_with(|c: char| c.is_ascii_digit()) && !line.contains('.')
    };
    if let Some(text) = record.text().filter(|line| !is_hex(line)) {
        return Eid::parse(text).map_err(Fault::parsing);
    }
    *bytes = record.bytes()?.into_owned();
    Eid::decode(bytes).map_err(Fault::decoding)
}

pub fn text(eid: Eid) -> Result<String, Fault> {
    let ascii = Sink::collect(|sink| eid.format(sink)).map_err(Fault::converting)?;
    Ok(ascii.into_iter().map(char::from).collect())
}

/// Whether it is an ipn or a dtn EID. Nearly any URI, and any pair in CBOR, is one of some scheme.
pub fn has_known_scheme(eid: Eid) -> bool {
    matches!(eid, Eid::Ipn(_) | Eid::Dtn { .. })
}

/// The text and the kind of the ipn or dtn EID in `bytes`.
pub fn summary(bytes: &[u8]) -> dtnma_ari::Result<String> {
    if let Ok(Eid::Dtn { part, .. }) = Eid::decode(bytes) {
        let (_, demux) = node_and_demux(part.as_str());
        return Ok(format!("dtn:{part}, {}", dtn_kind(demux)));
    }
    ipn::Eid::decode(bytes).map(|eid| format!("{eid}, {}", kind(eid)))
}

/// Splits `//node/demux`.
pub fn node_and_demux(part: &str) -> (&str, &str) {
    part.strip_prefix("//").and_then(|path| path.split_once('/')).unwrap_or_default()
}

/// By RFC 9171, 4.2.5.1.1.
pub fn dtn_kind(demux: &str) -> &'static str {
    match demux.bytes().next() {
        None => "administrative endpoint of a node",
        Some(b'~') => "non-singleton endpoint",
        Some(_) => "singleton endpoint",
    }
}

pub fn kind(eid: ipn::Eid) -> String {
    let node = match eid {
        _ if eid.is_null() => return "null endpoint".into(),
        _ if eid.is_local_node() => "the LocalNode",
        _ if eid.is_private_use() => "a Private Use node",
        _ => "a globally unique node",
    };
    format!("{}endpoint of {node}", if eid.is_administrative() { "administrative " } else { "" })
}

pub fn allocator_class(allocator: u32) -> &'static str {
    match AllocatorClass::of(allocator) {
        AllocatorClass::Default => "the Default Allocator",
        AllocatorClass::Assignable => "assigned by expert review",
        AllocatorClass::Example => "for examples",
        AllocatorClass::Experimental => "for experiments",
        _ => "reserved",
    }
}

pub fn service_class(eid: ipn::Eid) -> &'static str {
    match ServiceClass::of(eid.service()) {
        _ if eid.is_null() => "none",
        ServiceClass::Administrative => "the node itself",
        ServiceClass::Private => "for private use",
        ServiceClass::StandardsAction => "assigned by standards action",
        ServiceClass::SpecificationRequired => "assigned given a specification",
        ServiceClass::Example => "for examples",
        _ => "reserved",
    }
}
