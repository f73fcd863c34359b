//! The wire. It is not well-formed CBOR: raw octets lie between the items, and an array head
//! counts structures, each of which may span several items.
//!
//! Each call of `wrapped` marks a part that ION 3.6 and 3.7 put in a byte string of its own.

mod decode;
mod decode_messages;
mod decode_objects;
mod decode_values;
mod encode;
mod encode_messages;
mod encode_objects;
mod encode_values;
mod observe;
mod split;

pub use observe::{Field, Location, Observer};
pub use split::{Frame, Parts, split};

use super::{Amp, Dialect, Kind, Options};
use crate::cbor::Reader;
use crate::error::Result;
use crate::{Buffer, Sink};
use decode::Decoder;
use encode::Encoder;

/// Reads the structure that fills `input` into `buffer`, replacing what that held. A group is read
/// whole or not at all.
#[inline]
pub fn decode<'b, B: Buffer>(
    buffer: &'b mut B,
    dialect: Dialect,
    kind: Kind,
    input: &[u8],
    options: &Options,
) -> Result<Amp<'b>> {
    read_whole(buffer, dialect, kind, input, options, None)
}

/// Like [`decode`], and tells `observer` of each field up to the end or the fault.
#[inline]
pub fn decode_observed<'b, B: Buffer>(
    buffer: &'b mut B,
    dialect: Dialect,
    kind: Kind,
    input: &[u8],
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<Amp<'b>> {
    read_whole(buffer, dialect, kind, input, options, Some(observer))
}

#[inline]
fn read_whole<'a, 'b, B: Buffer>(
    buffer: &'b mut B,
    dialect: Dialect,
    kind: Kind,
    input: &'a [u8],
    options: &Options,
    observer: Option<&'a mut dyn Observer>,
) -> Result<Amp<'b>> {
    options.limits.admit(input)?;
    read_one(buffer, dialect, kind, input, options, observer)?.finish()?;
    Ok(Amp::in_buffer(buffer))
}

/// Reads the first structure of a sequence, and says how many bytes it took. The ACL trailer of a
/// message of the draft has no end of its own, and takes all the rest.
#[inline]
pub fn decode_prefix<'b, B: Buffer>(
    buffer: &'b mut B,
    dialect: Dialect,
    kind: Kind,
    input: &[u8],
    options: &Options,
) -> Result<(Amp<'b>, usize)> {
    let read = |input| read_one(buffer, dialect, kind, input, options, None);
    let len = options.limits.on_prefix(input, read)?.position();
    let value = Amp::in_buffer(buffer);
    if kind == Kind::Message && !super::Message::of(value.0).trailer.is_empty() {
        options.limits.admit(input)?;
    }
    Ok((value, len))
}

#[inline]
fn read_one<'a>(
    buffer: &mut impl Buffer,
    dialect: Dialect,
    kind: Kind,
    input: &'a [u8],
    options: &Options,
    observer: Option<&'a mut dyn Observer>,
) -> Result<Reader<'a>> {
    let mut decoder = Decoder { observer, ..Decoder::new(buffer, dialect, input, options) };
    decoder.structure(kind, Location::Root)?;
    Ok(decoder.input)
}

/// The length of the structure that starts `input`, whatever faults it has that leave that clear.
fn skim(
    scratch: &mut impl Buffer,
    dialect: Dialect,
    kind: Kind,
    input: &[u8],
    options: &Options,
) -> Result<usize> {
    options.limits.on_prefix(input, |input| {
        let mut decoder = Decoder { skims: true, ..Decoder::new(scratch, dialect, input, options) };
        decoder.structure(kind, Location::Root).map(|()| decoder.input.position())
    })
}

impl Amp<'_> {
    /// Writes it in `dialect`, with absolute times in that dialect's epoch. It fails if the value
    /// breaks a rule of the dialect or has no form in it; what `sink` then holds is of no use.
    #[inline]
    pub fn encode(self, dialect: Dialect, sink: &mut Sink) -> Result<()> {
        Encoder { wire: dialect.wire() }.structure(self, sink)
    }
}
