//! The URI form (RFC 9171, 4.2.5.1).

use super::scheme::leading_name;
use super::{DTN, Eid, IPN, Scheme};
use crate::error::{Result, bail};
use crate::{Sink, Text, ipn};

impl<'a> Eid<'a> {
    /// Reads an ipn EID, `dtn:none`, `dtn://node/demux`, or visible ASCII after another scheme.
    pub fn parse(text: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<Self> {
        parse(text.as_ref())
    }

    /// Writes the text form. [`OtherCbor`](Self::OtherCbor) has none.
    pub fn format(&self, sink: &mut Sink) -> Result<()> {
        match self {
            Self::Ipn(eid) => eid.format(sink),
            Self::Dtn { part } => {
                sink.put(b"dtn:");
                sink.put(part.as_bytes());
            }
            Self::OtherText { uri } => sink.put(uri.as_bytes()),
            Self::OtherCbor { .. } => bail!(Unrepresentable, "the EID's scheme has no known name"),
        }
        Ok(())
    }

    /// The dtn EID that has `part` after its colon. Faults count from the offset `start`.
    pub(crate) fn from_dtn_part(part: &'a [u8], start: usize) -> Result<Self> {
        if part.eq_ignore_ascii_case(b"none") {
            return Ok(Self::Ipn(ipn::Eid::DTN_NONE));
        }
        Self::from_hierarchical_part(part, start)
    }

    /// The same for `//node/demux` alone.
    pub(super) fn from_hierarchical_part(part: &'a [u8], start: usize) -> Result<Self> {
        let Some(node_name) = part.strip_prefix(b"//") else {
            bail!(Syntax, "dtn EID must be dtn:none, or like dtn://node/demux", start);
        };
        let rest = after_registered_name(node_name);
        let rest_start = start + part.len() - rest.len();
        match rest {
            [b'/', ..] => check_visible(rest, rest_start)?,
            [] => bail!(Syntax, "dtn EID needs a slash after its node name", rest_start),
            [b'%', ..] => bail!(Syntax, "% needs two hex digits after it", rest_start),
            _ => bail!(Syntax, "a node name cannot hold this character", rest_start),
        }
        Ok(Self::Dtn { part: Text::from_checked(part) })
    }
}

fn parse(text: &[u8]) -> Result<Eid<'_>> {
    let name = leading_name(text);
    let Some(part) = text[name.len()..].strip_prefix(b":").filter(|_| !name.is_empty()) else {
        bail!(Syntax, "EID must start with a scheme, such as ipn: or dtn:");
    };
    let start = name.len() + 1;
    match Scheme::Name(name).known() {
        Some((IPN, _)) => ipn::Eid::parse(text).map(Eid::Ipn),
        Some((DTN, _)) => Eid::from_dtn_part(part, start),
        _ if part.is_empty() => bail!(Truncated, "EID ends after its scheme", start),
        _ => check_visible(part, start).map(|()| Eid::OtherText { uri: Text::from_checked(text) }),
    }
}

/// What follows the `reg-name` that starts `text` (RFC 3986, 3.2.2).
fn after_registered_name(mut text: &[u8]) -> &[u8] {
    loop {
        text = match text {
            [b'%', high, low, rest @ ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {
                rest
            }
            [c, rest @ ..] if c.is_ascii_alphanumeric() || b"-._~!$&'()*+,;=".contains(c) => rest,
            _ => return text,
        };
    }
}

fn check_visible(text: &[u8], start: usize) -> Result<()> {
    match text.iter().position(|character| !character.is_ascii_graphic()) {
        Some(index) => bail!(Syntax, "an EID holds only visible ASCII", start + index),
        None => Ok(()),
    }
}
