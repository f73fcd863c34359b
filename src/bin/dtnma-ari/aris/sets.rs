//! Going through a current AMP message, so that a bad set costs only itself.

use dtnma_ari::ari::{Ari, Options, message};
use dtnma_ari::cbor::{Major, Reader};

use super::invalid;
use crate::fault::Fault;
use crate::output::Answer;

/// How many bad sets of one message are shown.
const MOST_FAULTS: usize = 20;

/// What an ARI is to its message.
#[derive(Clone, Copy, PartialEq)]
pub enum MessagePart {
    Identity,
    Set,
}

/// A plain message starts with its version, which is a number.
fn is_proxied(bytes: &[u8]) -> bool {
    Reader::new(bytes).head().is_ok_and(|head| matches!(head.major(), Major::Text | Major::Array))
}

pub fn is_message(bytes: &[u8], options: &Options) -> bool {
    match is_proxied(bytes) {
        true => message::decode_proxied(&mut Vec::new(), bytes, options).is_ok(),
        false => message::decode(&mut Vec::new(), bytes, options).is_ok(),
    }
}

/// Gives `take` the identity, if the message is proxied, and then each set that can be read.
pub fn each(
    bytes: &[u8],
    options: &Options,
    out: &mut Answer,
    mut take: impl FnMut(MessagePart, Ari, &mut Answer) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let (mut buffer, mut start) = (Vec::new(), 0);
    if is_proxied(bytes) {
        let (identity, len) =
            message::decode_identity(&mut buffer, bytes, options).map_err(Fault::decoding)?;
        if len == bytes.len() {
            return Err(Fault::in_bytes("no message follows the identity", len).cut_short());
        }
        take(MessagePart::Identity, identity, out)?;
        start = len;
    }
    let (rest, mut offset, mut faults) = (&bytes[start..], 0, 0);
    loop {
        let outcome = message::decode_next(&mut buffer, rest, &mut offset, options)
            .map_err(Fault::decoding)
            .and_then(invalid::unless_whole)
            .map_err(|fault| fault.in_part_from(start))
            .and_then(|set| {
                take(MessagePart::Set, set, out).map(|()| invalid::report(set, start, out))
            });
        let is_last = offset == rest.len();
        faults += usize::from(outcome.is_err());
        match outcome {
            _ if is_last && faults > MOST_FAULTS => {
                return Err(Fault::whole(format!("{faults} sets are bad in all")));
            }
            outcome if is_last => return outcome,
            Err(fault) if faults <= MOST_FAULTS => out.refuse(fault),
            _ => {}
        }
    }
}
