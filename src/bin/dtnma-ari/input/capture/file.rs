//! The packets of a pcap or pcapng stream, one at a time.

use dtnma_ari::Limits;
use pcap_parser::traits::PcapNGPacketBlock;
use pcap_parser::{Block, Linktype, PcapError, nom};

use crate::input::sniff;
use crate::input::window::Window;
use crate::output::Output;
use crate::stop::Stop;

/// The upper bits of a pcap file's link type say whether frames end in a checksum.
const LINK_TYPE_BITS: i32 = 0xffff;
/// Stands for the link of an interface that was never described.
const NO_LINK: Linktype = Linktype(-1);
/// The type of block that held packets in the first pcapng files. Its fields are not read.
const OBSOLETE_PACKET: u32 = 2;
const MOST_INTERFACES: usize = 1 << 16;

pub enum Step {
    Packet(Linktype, Vec<u8>),
    /// A header, or a block without a packet.
    Other,
    End,
    /// Nothing more can be read, for this reason.
    Broken(&'static str),
}

enum Format {
    /// The header of a pcap file is still to come.
    PcapHeader,
    Pcap(Linktype),
    /// The link of each interface of the section.
    Pcapng(Vec<Linktype>),
}

pub struct File {
    pub window: Window,
    layout: Layout,
}

struct Layout {
    format: Format,
    is_big_endian: bool,
}

impl File {
    pub fn new(window: Window) -> Self {
        let is_pcapng = sniff::is_pcapng(window.unread());
        let format = if is_pcapng { Format::Pcapng(Vec::new()) } else { Format::PcapHeader };
        Self { window, layout: Layout { format, is_big_endian: false } }
    }

    pub fn next(&mut self, output: &mut Output) -> Result<Step, Stop> {
        loop {
            let unread = self.window.unread();
            match self.layout.parse(unread) {
                Ok((rest, step)) => {
                    self.window.take(unread.len() - rest.len());
                    return Ok(step);
                }
                Err(nom::Err::Incomplete(_)) if unread.len() <= Limits::DEFAULT.input => {}
                Err(_) => return Ok(Step::Broken("is damaged")),
            }
            if !self.window.fill(output)? {
                let is_whole = self.window.unread().is_empty();
                return Ok(if is_whole { Step::End } else { Step::Broken("is cut short") });
            }
        }
    }
}

impl Layout {
    fn parse<'a>(&mut self, bytes: &'a [u8]) -> nom::IResult<&'a [u8], Step, PcapError<&'a [u8]>> {
        match &mut self.format {
            Format::PcapHeader => {
                let (rest, header) = pcap_parser::parse_pcap_header(bytes)?;
                self.is_big_endian = header.is_bigendian();
                self.format = Format::Pcap(Linktype(header.network.0 & LINK_TYPE_BITS));
                Ok((rest, Step::Other))
            }
            Format::Pcap(link) => {
                let (rest, frame) = match self.is_big_endian {
                    true => pcap_parser::parse_pcap_frame_be(bytes)?,
                    false => pcap_parser::parse_pcap_frame(bytes)?,
                };
                Ok((rest, Step::Packet(*link, frame.data.into())))
            }
            Format::Pcapng(links) => {
                let (rest, block) = match self.is_big_endian {
                    true => pcap_parser::parse_block_be(bytes)?,
                    false => pcap_parser::parse_block_le(bytes)?,
                };
                let packet = |interface: u32, data: &[u8]| {
                    let link = links.get(interface as usize).copied();
                    Step::Packet(link.unwrap_or(NO_LINK), data.into())
                };
                match block {
                    Block::EnhancedPacket(it) => {
                        return Ok((rest, packet(it.if_id, it.packet_data())));
                    }
                    Block::SimplePacket(it) => return Ok((rest, packet(0, it.packet_data()))),
                    Block::Unknown(it)
                        if [OBSOLETE_PACKET, OBSOLETE_PACKET.swap_bytes()]
                            .contains(&it.block_type) =>
                    {
                        return Ok((rest, Step::Packet(NO_LINK, it.data.into())));
                    }
                    Block::SectionHeader(section) => {
                        self.is_big_endian = section.big_endian();
                        links.clear();
                    }
                    Block::InterfaceDescription(it) if links.len() < MOST_INTERFACES => {
                        links.push(it.linktype);
                    }
                    _ => {}
                }
                Ok((rest, Step::Other))
            }
        }
    }
}
