//! The traffic of a capture that may hold values, but is not read.

use std::mem::discriminant;

use crate::fault::Fault;
use crate::input::version_6;

/// IANA's ports for bundles over UDP and TCP, and for LTP.
pub const BUNDLE_PORT: u16 = 4556;
pub const LTP_PORT: u16 = 1113;
/// At further ports, a protocol is not named again.
const MOST_PORTS: usize = 16;
/// With this and a filter, `tshark` prints whole bundles.
const TSHARK: &str = "tshark -r FILE --disable-protocol bpv7 -T fields -e data.data";
pub const SNAPPED: &str = "only the start of this packet was captured";
pub const RAISE_LENGTH: &str = "raise the snapshot length";

#[derive(Clone, Copy, PartialEq)]
pub enum Unread {
    /// With the port by which `tshark` can know it.
    Ltp(u16),
    Tcpcl(u16),
    Version6,
    /// A bundle under a link layer, a tunnel or a convergence layer of another kind.
    Wrapping,
    /// Something else at the port of bundles.
    NoBundle,
    /// A datagram of which too little was captured to tell what it is.
    Snapped,
}

/// Of the two ports of a packet, the one that is listened at. Systems give high ones to clients.
pub fn service_port(ports: [u16; 2], usual: u16) -> u16 {
    if ports.contains(&usual) { usual } else { ports[0].min(ports[1]) }
}

/// What has been reported of a capture.
#[derive(Default)]
pub struct Named(Vec<Unread>);

impl Named {
    /// The report of `what`, unless it was given before.
    pub fn add(&mut self, what: Unread) -> Option<Fault> {
        let is_alike = |other: &&Unread| discriminant(*other) == discriminant(&what);
        if self.0.contains(&what) || self.0.iter().filter(is_alike).count() == MOST_PORTS {
            return None;
        }
        self.0.push(what);
        // At a port that it is not told of, `tshark` passes over the traffic in silence.
        let ports: String = self.0.iter().filter(is_alike).filter_map(Unread::decode_as).collect();
        Some(what.fault(&ports))
    }
}

impl Unread {
    /// The option that `tshark` needs for its port.
    fn decode_as(&self) -> Option<String> {
        match *self {
            Self::Ltp(port) if port != LTP_PORT => Some(format!(" -d udp.port=={port},ltp")),
            Self::Tcpcl(port) if port != BUNDLE_PORT => Some(format!(" -d tcp.port=={port},tcpcl")),
            _ => None,
        }
    }

    fn fault(self, ports: &str) -> Fault {
        let piped = |filter| {
            format!("feed its bundles in with: {TSHARK}{ports} -Y {filter} | dtnma-ari ...")
        };
        let (cause, hint) = match self {
            Self::Ltp(_) => ("this is LTP, which is not read", Some(piped("ltp"))),
            Self::Tcpcl(_) => ("this is TCPCL, which is not read", Some(piped("tcpcl"))),
            Self::Version6 => (version_6::NOT_READ, None),
            Self::Wrapping => {
                ("this holds a bundle, but in a link layer or a tunnel that is not read", None)
            }
            Self::Snapped => (SNAPPED, Some(RAISE_LENGTH.into())),
            Self::NoBundle => {
                ("this is at the port of bundles, but is none; it may be encrypted", None)
            }
        };
        let fault = Fault::whole(format!("{cause} (later packets like it are counted as skipped)"));
        hint.into_iter().fold(fault, Fault::with_hint)
    }
}
