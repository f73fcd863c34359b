//! The traffic of a capture that may hold values, but is not read.

use crate::fault::Fault;
use crate::input::version_6;

/// With this and a filter, `tshark` prints whole bundles.
const TSHARK: &str = "tshark -r FILE --disable-protocol bpv7 -T fields -e data.data";
pub const SNAPPED: &str = "only the start of this packet was captured";
pub const RAISE_LENGTH: &str = "raise the snapshot length";

#[derive(Clone, Copy, PartialEq)]
pub enum Unread {
    Ltp,
    Tcpcl,
    Version6,
    /// A bundle under a link layer, a tunnel or a convergence layer of another kind.
    Wrapping,
    /// Something else at the port of bundles.
    NoBundle,
    /// A datagram of which too little was captured to tell what it is.
    Snapped,
}

impl Unread {
    pub fn fault(self) -> Fault {
        let piped =
            |filter| format!("feed its bundles in with: {TSHARK} -Y {filter} | dtnma-ari ...");
        let (cause, hint) = match self {
            Self::Ltp => ("this is LTP, which is not read", Some(piped("ltp"))),
            Self::Tcpcl => ("this is TCPCL, which is not read", Some(piped("tcpcl"))),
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
