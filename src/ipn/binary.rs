//! The CBOR forms (RFC 9758, 6).

use super::{Eid, Form};
use crate::cbor::{Head, Major, Reader};
use crate::error::{Error, Result, bail, error};
use crate::{Sink, cbor};

// Scheme codes (RFC 9171, 9.6).
const DTN: u64 = 1;
const IPN: u64 = 2;

impl Eid {
    /// The length of the longest CBOR form that is written.
    pub const MAX_CBOR_LEN: usize = 22;

    /// Reads an EID that fills `input`.
    #[inline]
    pub fn decode(input: &[u8]) -> Result<Self> {
        let mut reader = Reader::new(input);
        let eid = read(&mut reader)?;
        reader.finish()?;
        Ok(eid)
    }

    /// Reads the EID at the start of `input`, and says how many bytes it took. If that fails with
    /// [`OtherScheme`](crate::ErrorKind::OtherScheme), [`encoded_len`] tells how far to skip.
    #[inline]
    pub fn decode_prefix(input: &[u8]) -> Result<(Self, usize)> {
        let mut reader = Reader::new(input);
        Ok((read(&mut reader)?, reader.position()))
    }

    /// Writes the EID in its [`Form`].
    pub fn encode(&self, sink: &mut Sink) {
        sink.cbor_array(2);
        if self.form == Form::DtnNone {
            sink.cbor_unsigned(DTN);
            return sink.cbor_unsigned(0);
        }
        sink.cbor_unsigned(IPN);
        if self.form == Form::TwoElement || self.form == Form::Recommended && self.allocator == 0 {
            sink.cbor_array(2);
            sink.cbor_unsigned(self.fqnn());
        } else {
            sink.cbor_array(3);
            sink.cbor_unsigned(self.allocator.into());
            sink.cbor_unsigned(self.node.into());
        }
        sink.cbor_unsigned(self.service);
    }

    /// The EID in its [`Form`].
    #[cfg(feature = "alloc")]
    pub fn to_cbor(&self) -> Result<alloc::vec::Vec<u8>> {
        Sink::collect(|sink| {
            self.encode(sink);
            Ok(())
        })
    }
}

/// Reads the binary form.
impl TryFrom<&[u8]> for Eid {
    type Error = Error;

    fn try_from(cbor: &[u8]) -> Result<Self> {
        Self::decode(cbor)
    }
}

/// The length of the encoded EID, of whatever scheme, at the start of `input`.
pub fn encoded_len(input: &[u8]) -> Result<usize> {
    let mut reader = Reader::new(input);
    reader.skip()?;
    Ok(reader.position())
}

pub(super) fn allocator(number: u64, offset: usize) -> Result<u32> {
    number.try_into().map_err(|_| error!(Range, "allocator is above 4294967295", offset))
}

pub(super) fn node(number: u64, offset: usize) -> Result<u32> {
    number.try_into().map_err(|_| error!(Range, "node number is above 4294967295", offset))
}

fn read(reader: &mut Reader) -> Result<Eid> {
    /// `[2, ` in its shortest form, with which nearly every EID starts.
    const USUAL_START: [u8; 2] =
        [Head::new(Major::Array, 2).initial, Head::new(Major::Unsigned, IPN).initial];

    if reader.rest().starts_with(&USUAL_START) {
        reader.take(USUAL_START.len() as u64)?;
        return ipn_part(reader);
    }
    let (eid, len) = read_any_scheme(reader.rest())?;
    reader.take(len as u64)?;
    Ok(eid)
}

#[cold]
fn read_any_scheme(input: &[u8]) -> Result<(Eid, usize)> {
    let reader = &mut Reader::new(input);
    let outer = reader.head()?;
    if outer.major() != Major::Array || !(outer.is_indefinite() || outer.argument == 2) {
        bail!(Syntax, "EID must be an array of a scheme code and its part");
    }
    let eid = match unsigned(reader)? {
        IPN => Some(ipn_part(reader)?),
        DTN => dtn_part(reader)?,
        _ => reader.skip().map(|()| None)?,
    };
    if outer.is_indefinite() {
        end_of_array(reader)?;
    }
    Ok((eid.ok_or(error!(OtherScheme, "EID is not of the ipn scheme"))?, reader.position()))
}

fn ipn_part(reader: &mut Reader) -> Result<Eid> {
    let start = reader.position();
    let array = reader.head()?;
    if array.major() != Major::Array || !(matches!(array.argument, 2 | 3) || array.is_indefinite())
    {
        bail!(Syntax, "ipn EID must hold an array of two or three numbers", start);
    }
    let (first_start, first) = (reader.position(), unsigned(reader)?);
    let (second_start, second) = (reader.position(), unsigned(reader)?);
    if array.argument == 2 || array.is_indefinite() && reader.eat_break() {
        return Ok(Eid::received((first >> 32) as u32, first as u32, second, Form::TwoElement));
    }
    let (allocator, node) = (allocator(first, first_start)?, node(second, second_start)?);
    let service = unsigned(reader)?;
    if array.is_indefinite() {
        end_of_array(reader)?;
    }
    Ok(Eid::received(allocator, node, service, Form::ThreeElement))
}

/// Reads `dtn:none`, or passes over any other dtn EID (RFC 9171, 4.2.5.1.1).
fn dtn_part(reader: &mut Reader) -> Result<Option<Eid>> {
    let start = reader.position();
    let head = reader.head()?;
    match head.major() {
        Major::Unsigned if head.argument == 0 => Ok(Some(Eid::DTN_NONE)),
        Major::Text if reader.content(head)?.is_utf8() => Ok(None),
        _ => bail!(Syntax, "dtn EID must hold 0 or a text string", start),
    }
}

fn unsigned(reader: &mut Reader) -> Result<u64> {
    let start = reader.position();
    if reader.peek().is_some_and(|initial| Major::of(initial) != Major::Unsigned) {
        bail!(Syntax, "EID needs an unsigned integer here", start);
    }
    Ok(reader.head()?.argument)
}

fn end_of_array(reader: &mut Reader) -> Result<()> {
    if reader.byte()? != cbor::BREAK {
        bail!(Syntax, "EID array has too many elements", reader.position() - 1);
    }
    Ok(())
}
