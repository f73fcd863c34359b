//! Packet captures: the bundles that UDP carries, and the name of whatever else may hold a value.

mod file;
mod layers;
mod unread;

use std::net::{IpAddr, SocketAddr};

use etherparse::{IpNumber, TcpSlice, UdpSlice};
use pcap_parser::Linktype;

use super::framing::Framing;
use super::provenance::{Endpoint, Provenance};
use super::reassembly::{Fragment, Reassembly};
use super::record::{Entry, Origin, Record};
use super::sniff::starts_as_message;
use super::window::Window;
use super::{bundle, version_6};
use crate::fault::Fault;
use crate::output::Output;
use crate::stop::Stop;
use file::{File, Step};
use unread::{BUNDLE_PORT, LTP_PORT, Named, RAISE_LENGTH, SNAPPED, Unread, service_port};

/// So many bytes show whether a bundle or a message starts.
const TELLING_LEN: usize = 4;
/// A datagram is given up after about so many packets, before IPv4 uses its 16-bit number again.
const PATIENCE: u64 = 16384;

pub struct Capture {
    file: File,
    /// The number of the present packet, as Wireshark counts.
    number: u64,
    datagrams: Reassembly,
    named: Named,
    has_ended: bool,
    pub skipped: u64,
}

/// What a packet gives.
#[allow(clippy::large_enum_variant, reason = "it is only returned, and never stored")]
enum Content {
    Value(Entry),
    Unread(Unread),
    /// A part of a datagram that is still to be finished.
    Fragment,
    /// Traffic of no concern.
    Other,
}

impl Capture {
    /// Reads the header.
    pub fn open(window: Window, output: &mut Output) -> Result<Self, Stop> {
        let mut file = File::new(window);
        if let Step::Broken(how) = file.next(output)? {
            return Err(Stop::failure(format!(
                "{} is a packet capture whose header {how}; tshark -r FILE may say more",
                file.window.name
            )));
        }
        let (datagrams, named) = Default::default();
        Ok(Self { file, number: 0, datagrams, named, has_ended: false, skipped: 0 })
    }

    /// What the next packet gives, unless the capture has ended.
    pub fn next(
        &mut self,
        framing: &Framing,
        output: &mut Output,
    ) -> Result<Option<Vec<Entry>>, Stop> {
        if self.has_ended {
            return Ok(None);
        }
        let step = self.file.next(output)?;
        self.has_ended = matches!(step, Step::End | Step::Broken(_));
        self.number += u64::from(!matches!(step, Step::Other));
        let entry = match step {
            Step::Packet(link, frame) => self.take(link, &frame, framing),
            Step::Broken(how) => {
                let fault = Fault::whole(format!("the capture {how}, and ends here"));
                Some(Entry::unread(self.origin(), self.file.window.unread(), fault))
            }
            Step::Other | Step::End => None,
        };
        let lost = if self.has_ended {
            self.datagrams.finish()
        } else {
            self.datagrams.make_room(PATIENCE)
        };
        Ok(Some(lost.into_iter().chain(entry).collect()))
    }

    fn origin(&self) -> Origin {
        Origin::Packet(self.number)
    }

    fn take(&mut self, link: Linktype, frame: &[u8], framing: &Framing) -> Option<Entry> {
        self.datagrams.note_packet();
        match self.content(link, frame, framing) {
            Content::Value(entry) => return Some(entry),
            Content::Unread(what) => match self.named.add(what) {
                Some(fault) => return Some(Entry::unread(self.origin(), frame, fault)),
                None => self.skipped += 1,
            },
            Content::Other => self.skipped += 1,
            Content::Fragment => {}
        }
        None
    }

    fn content(&mut self, link: Linktype, frame: &[u8], framing: &Framing) -> Content {
        let net = layers::slice(link, frame).and_then(|packet| packet.net);
        let Some((net, ip, hosts)) =
            net.as_ref().and_then(|net| Some((net, net.ip_payload_ref()?, layers::hosts(net)?)))
        else {
            return unread_if_bundle(frame, Unread::Wrapping);
        };
        match (ip.ip_number, layers::fragment(net, ip)) {
            (IpNumber::UDP, Some(fragment)) => self.add(fragment, hosts, framing),
            (IpNumber::UDP, None) => self.datagram(ip.payload, hosts, framing),
            (IpNumber::TCP, _) => segment(ip.payload),
            // An error quotes a packet that the capture has too.
            (IpNumber::ICMP | IpNumber::IPV6_ICMP, _) => Content::Other,
            _ => unread_if_bundle(ip.payload, Unread::Wrapping),
        }
    }

    fn add(&mut self, fragment: Fragment, hosts: [IpAddr; 2], framing: &Framing) -> Content {
        let (origin, data) = (self.origin(), fragment.data);
        let cause = "this is a fragment of a UDP datagram, and not all of the rest was captured";
        let if_lost = || {
            let hint = "a filter on ports or a short snapshot length loses parts";
            Entry::unread(origin, data, Fault::whole(cause).with_hint(hint))
        };
        match self.datagrams.add(fragment, if_lost) {
            Ok(Some(datagram)) => self.datagram(&datagram, hosts, framing),
            Ok(None) => Content::Fragment,
            Err(fault) => Content::Value(Entry::unread(origin, data, fault)),
        }
    }

    /// Bundles are known by their bytes, since nodes use any port.
    fn datagram(&self, bytes: &[u8], hosts: [IpAddr; 2], framing: &Framing) -> Content {
        let Ok(udp) = UdpSlice::from_slice_lax(bytes) else {
            return Content::Unread(Unread::Snapped);
        };
        let is_snapped = usize::from(udp.length()) > bytes.len();
        let (data, ports) = (udp.payload(), [udp.source_port(), udp.destination_port()]);
        let is_bare_value = || {
            starts_as_message(data)
                || matches!(data, [0x82..=0x97, ..])
                    && framing.is_value(&Record::Bytes(data.into()))
        };
        if bundle::starts(data) || is_bare_value() {
            let fault = is_snapped.then(|| Fault::whole(SNAPPED).with_hint(RAISE_LENGTH));
            let [sender, receiver] =
                [0, 1].map(|end| Some(Endpoint::Socket(SocketAddr::new(hosts[end], ports[end]))));
            return Content::Value(Entry {
                fault,
                provenance: Provenance { sender, receiver, time: None },
                ..Entry::new(self.origin(), Record::Bytes(data.into()))
            });
        }
        match data {
            _ if is_snapped && data.len() < TELLING_LEN => Content::Unread(Unread::Snapped),
            _ if version_6::starts(data) => Content::Unread(Unread::Version6),
            // The version and type of a data segment (RFC 5326, 3.1).
            [0..=7, ..] if ports.contains(&LTP_PORT) || bundle::is_within(data) => {
                Content::Unread(Unread::Ltp(service_port(ports, LTP_PORT)))
            }
            // Four zeros keep a link alive (RFC 7122, 3.4).
            [] | [0, 0, 0, 0] => Content::Other,
            _ if bundle::is_within(data) => Content::Unread(Unread::Wrapping),
            _ if udp.destination_port() == BUNDLE_PORT => Content::Unread(Unread::NoBundle),
            _ => Content::Other,
        }
    }
}

fn segment(bytes: &[u8]) -> Content {
    let Ok(tcp) = TcpSlice::from_slice(bytes) else { return Content::Other };
    let port = service_port([tcp.source_port(), tcp.destination_port()], BUNDLE_PORT);
    match tcp.payload() {
        [] => Content::Other,
        // TCPCL's contact header starts with these bytes (RFC 9174, 4.2).
        data if port == BUNDLE_PORT || data.starts_with(b"dtn!") => {
            Content::Unread(Unread::Tcpcl(port))
        }
        data => unread_if_bundle(data, Unread::Tcpcl(port)),
    }
}

fn unread_if_bundle(bytes: &[u8], what: Unread) -> Content {
    if bundle::is_within(bytes) { Content::Unread(what) } else { Content::Other }
}
