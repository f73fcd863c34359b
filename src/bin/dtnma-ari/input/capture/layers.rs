//! From a frame to the payload of its IP packet.

use etherparse::{EtherType, Ipv6ExtensionSlice, LaxIpPayloadSlice, LaxNetSlice, LaxSlicedPacket};
use pcap_parser::Linktype;

use crate::input::reassembly::Fragment;

/// The layers of `frame`, unless its link is of a type that is not read.
pub fn slice(link: Linktype, frame: &[u8]) -> Option<LaxSlicedPacket<'_>> {
    let after_header = |len: usize, type_offset: usize| {
        let (header, rest) = frame.split_at_checked(len)?;
        let ether_type = u16::from_be_bytes([header[type_offset], header[type_offset + 1]]);
        Some(LaxSlicedPacket::from_ether_type(EtherType(ether_type), rest))
    };
    match link {
        Linktype::ETHERNET => LaxSlicedPacket::from_ethernet(frame).ok(),
        Linktype::LINUX_SLL => after_header(16, 14),
        Linktype::LINUX_SLL2 => after_header(20, 0),
        // The address family differs between systems, and the packet gives its version too.
        Linktype::NULL | Linktype::LOOP => LaxSlicedPacket::from_ip(frame.get(4..)?).ok(),
        Linktype::RAW | Linktype::IPV4 | Linktype::IPV6 => LaxSlicedPacket::from_ip(frame).ok(),
        _ => None,
    }
}

/// The fragment of a datagram that a packet is (RFC 791, 3.2, and RFC 8200, 4.5).
pub fn fragment<'a>(net: &LaxNetSlice, payload: &LaxIpPayloadSlice<'a>) -> Option<Fragment<'a>> {
    let (whole, offset, has_more) = match net {
        LaxNetSlice::Ipv4(packet) if payload.fragmented => {
            let it = packet.header();
            let (from, to, id) = (it.source_addr(), it.destination_addr(), it.identification());
            (format!("{from} {to} {id}"), it.fragments_offset(), it.more_fragments())
        }
        LaxNetSlice::Ipv6(packet) if payload.fragmented => {
            let it = packet.extensions().clone().into_iter().find_map(|header| match header {
                Ipv6ExtensionSlice::Fragment(header) => Some(header),
                _ => None,
            })?;
            let (from, to) = (packet.header().source_addr(), packet.header().destination_addr());
            let id = it.identification();
            (format!("{from} {to} {id}"), it.fragment_offset(), it.more_fragments())
        }
        _ => return None,
    };
    let (offset, data) = (u64::from(offset.byte_offset()), payload.payload);
    let total = (!has_more).then_some(offset + data.len() as u64);
    Some(Fragment { whole, offset, data, total })
}
