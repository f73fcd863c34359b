//! The CBOR form (RFC 9171, 4.2.5.1).

use super::scheme::RESERVED_CODE;
use super::{DTN, Eid};
use crate::cbor::{Major, Reader, TRAILING_BYTES};
use crate::error::{ErrorKind, Result, bail};
use crate::{Sink, ipn};

impl<'a> Eid<'a> {
    /// Reads an EID that fills `input`.
    pub fn decode(input: &'a [u8]) -> Result<Self> {
        match Self::decode_prefix(input)? {
            (_, len) if len < input.len() => Err(TRAILING_BYTES.at(len)),
            (eid, _) => Ok(eid),
        }
    }

    /// Reads the EID at the start of `input`, and says how many bytes it took.
    pub fn decode_prefix(input: &'a [u8]) -> Result<(Self, usize)> {
        match ipn::Eid::decode_prefix(input) {
            Err(fault) if fault.kind() == ErrorKind::OtherScheme => read_other_scheme(input),
            outcome => outcome.map(|(eid, len)| (Self::Ipn(eid), len)),
        }
    }

    /// Writes the CBOR form. [`OtherText`](Self::OtherText) has none.
    pub fn encode(&self, sink: &mut Sink) -> Result<()> {
        match *self {
            Self::Ipn(eid) => eid.encode(sink),
            Self::Dtn { part } => {
                sink.cbor_array(2);
                sink.cbor_unsigned(DTN);
                sink.cbor_string(Major::Text, part.as_bytes());
            }
            Self::OtherCbor { scheme, part } => {
                sink.cbor_array(2);
                sink.cbor_unsigned(scheme);
                sink.put(part);
            }
            Self::OtherText { .. } => bail!(Unrepresentable, "the EID's scheme has no known code"),
        }
        Ok(())
    }
}

/// The ipn reader has found a well-formed pair of a code and a part, which for dtn is text.
fn read_other_scheme(input: &[u8]) -> Result<(Eid<'_>, usize)> {
    let mut reader = Reader::new(input);
    let is_indefinite = reader.head()?.is_indefinite();
    let (scheme_start, scheme) = (reader.position(), reader.head()?.argument);
    let part_start = reader.position();
    let eid = match scheme {
        0 => return Err(RESERVED_CODE.at(scheme_start)),
        DTN => {
            let text = reader.head()?;
            if text.is_indefinite() {
                bail!(Unrepresentable, "the text of a dtn EID must be in one piece", part_start);
            }
            let text_start = reader.position();
            Eid::from_hierarchical_part(reader.take(text.argument)?, text_start)?
        }
        _ => {
            reader.skip()?;
            Eid::OtherCbor { scheme, part: &input[part_start..reader.position()] }
        }
    };
    Ok((eid, reader.position() + usize::from(is_indefinite)))
}
