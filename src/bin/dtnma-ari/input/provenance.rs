//! Who sent a value to whom, and when.

/// As much as the log, the bundle or the datagram says.
#[derive(Default)]
pub struct Provenance {
    pub sender: Option<String>,
    pub receiver: Option<String>,
    pub time: Option<Time>,
}

pub enum Time {
    /// As the log has it, which need not name its zone.
    Logged(String),
    /// A bundle's creation time, in milliseconds since 2000.
    Created(u64),
}
