//! Describing a BPv7 bundle.

use crate::heading::{dtn_time, fraction};
use crate::input::bundle::{Bundle, CONFIDENTIALITY, Crc, PAYLOAD};
use crate::output::{Answer, counted};

/// The bundle processing control flags (RFC 9171, 4.2.3).
const FLAGS: [(u64, &str); 9] = [
    (0x01, "fragment"),
    (0x02, "administrative record"),
    (0x04, "must not be fragmented"),
    (0x20, "acknowledge"),
    (0x40, "times in status reports"),
    (0x4000, "report reception"),
    (0x1_0000, "report forwarding"),
    (0x2_0000, "report delivery"),
    (0x4_0000, "report deletion"),
];

pub fn describe(bundle: &Bundle, out: &mut Answer) {
    out.line("BPv7 bundle");
    let mut fact = |caption: &str, text: &str| out.line(&format!("  {caption:<14} {text}"));
    fact("source", &bundle.source);
    fact("destination", &bundle.destination);
    fact("report to", &bundle.report_to);
    fact(
        "created",
        &format!("{}, sequence number {}", dtn_time(bundle.created), bundle.sequence_number),
    );
    let end = bundle.created.checked_add(bundle.lifetime).filter(|_| bundle.created != 0);
    let end = end.map(|end| format!(", until {}", dtn_time(end))).unwrap_or_default();
    fact("lifetime", &format!("{}{}s{end}", bundle.lifetime / 1000, fraction(bundle.lifetime)));
    let set = FLAGS.iter().filter(|flag| bundle.flags & flag.0 != 0);
    let names: String = set.flat_map(|flag| [", ", flag.1]).collect();
    fact("flags", &format!("{:#x}{names}", bundle.flags));
    if let Some((offset, total)) = bundle.fragment {
        fact("fragment", &format!("from offset {offset} of {}", counted(total, "byte")));
    }
    fact("block 0", &format!("primary, {}", crc(bundle.crc)));
    for block in &bundle.blocks {
        let (name, len) = (block_name(block.block_type), counted(block.data.len(), "byte"));
        fact(&format!("block {}", block.number), &format!("{name}, {len}, {}", crc(block.crc)));
    }
}

/// RFC 9171, 9.1, and RFC 9172, 11.1.
fn block_name(block_type: u64) -> String {
    match block_type {
        PAYLOAD => "payload".into(),
        6 => "previous node".into(),
        7 => "bundle age".into(),
        10 => "hop count".into(),
        11 => "integrity (BIB)".into(),
        CONFIDENTIALITY => "confidentiality (BCB)".into(),
        _ => format!("type {block_type}"),
    }
}

fn crc(crc: Option<Crc>) -> String {
    crc.map_or("no CRC".into(), |crc| {
        format!("{} CRC-{}", if crc.is_right { "good" } else { "bad" }, crc.bits)
    })
}
