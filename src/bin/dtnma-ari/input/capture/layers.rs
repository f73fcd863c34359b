//! From a frame to the payload of its IP packet.

use std::net::IpAddr;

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

/// The source and the destination of a packet.
pub fn hosts(net: &LaxNetSlice) -> Option<[IpAddr; 2]> {
    match net {
        LaxNetSlice::Ipv4(it) => {
            Some([it.header().source_addr(), it.header().destination_addr()].map(IpAddr::from))
        }
        LaxNetSlice::Ipv6(it) => {
            Some([it.header().source_addr(), it.header().destination_addr()].map(IpAddr::from))
        }
        _ => None,
    }
}

/// The fragment of a datagram that a packet is (RFC 791, 3.2, and RFC 8200, 4.5).
pub fn fragment<'a>(net: &LaxNetSlice, payload: &LaxIpPayloadSlice<'a>) -> Option<Fragment<'a>> {
    let (id, offset, has_more) = match net {
        LaxNetSlice::Ipv4(packet) if payload.fragmented => {
            let it = packet.header();
            (it.identification().into(), it.fragments_offset(), it.more_fragments())
        }
        LaxNetSlice::Ipv6(packet) if payload.fragmented => {
            let it = packet.extensions().clone().into_iter().find_map(|header| match header {
                Ipv6ExtensionSlice::Fragment(header) => Some(header),
                _ => None,
            })?;
            (it.identification(), it.fragment_offset(), it.more_fragments())
        }
        _ => return None,
    };
    let (offset, data) = (u64::from(offset.byte_offset()), payload.payload);
    let total = (!has_more).then_some(offset + data.len() as u64);
    let [from, to] = hosts(net)?;
    Some(Fragment { whole: format!("{from} {to} {id}"), offset, data, total })
}
