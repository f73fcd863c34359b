//! Who sent a value to whom, and when.

use std::fmt;
use std::net::SocketAddr;

/// As much as the log, the bundle or the datagram says.
#[derive(Default)]
pub struct Provenance {
    pub sender: Option<Endpoint>,
    pub receiver: Option<Endpoint>,
    pub time: Option<Time>,
}

pub enum Endpoint {
    /// As a log or a bundle has it.
    Named(String),
    /// It is seldom shown, since a bundle's own EIDs take its place.
    Socket(SocketAddr),
}

impl fmt::Display for Endpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name) => name.fmt(f),
            Self::Socket(address) => address.fmt(f),
        }
    }
}

pub enum Time {
    /// As the log has it, which need not name its zone.
    Logged(String),
    /// A bundle's creation time, in milliseconds since 2000.
    Created(u64),
}
