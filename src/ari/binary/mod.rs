//! The binary form (section 5).

mod decode;
mod encode;
mod keep;
mod object_pattern;
mod path;
mod syntax;
pub(super) mod time;

pub(super) use decode::Decoder;
pub(super) use encode::{Encoder, write_primitive, write_short_literal, write_type};
pub(super) use object_pattern::{PatternOutput, read_object_pattern};
pub(super) use path::read_path;
pub(super) use syntax::*;

use super::assemble::Assembler;
use super::{Ari, Options};
use crate::cbor::{Head, Major, Reader};
use crate::error::Result;
use crate::{Buffer, Sink};

/// The head of a typed literal.
pub(super) const TYPED: u8 = Head::new(Major::Array, 2).initial;
/// The tag of a revision as `YYYY-MM-DD` (RFC 8943).
const DATE_TEXT: u64 = 1004;
/// The tag of a revision as days since 1970-01-01, which an example of draft -09 uses.
const DATE_DAYS: u64 = 100;

/// Reads the ARI that fills `input` into `buffer`, replacing what that held.
#[inline]
pub fn decode<'b, B: Buffer>(
    buffer: &'b mut B,
    input: &[u8],
    options: &Options,
) -> Result<Ari<'b>> {
    options.limits.admit(input)?;
    read_one(buffer, input, options)?.finish()?;
    Ok(Ari::in_buffer(buffer))
}

/// Reads the first ARI of a sequence, and says how many bytes it took.
#[inline]
pub fn decode_prefix<'b, B: Buffer>(
    buffer: &'b mut B,
    input: &[u8],
    options: &Options,
) -> Result<(Ari<'b>, usize)> {
    let reader = options.limits.on_prefix(input, |input| read_one(buffer, input, options))?;
    Ok((Ari::in_buffer(buffer), reader.position()))
}

#[inline]
fn read_one<'a>(
    buffer: &mut impl Buffer,
    input: &'a [u8],
    options: &Options,
) -> Result<Reader<'a>> {
    let mut decoder =
        Decoder { input: Reader::new(input), output: Assembler::new(buffer, options) };
    decoder.ari()?;
    decoder.output.finish();
    Ok(decoder.input)
}

impl Ari<'_> {
    /// Writes the binary form. It fails only if the value has no form in the draft that is set.
    #[inline]
    pub fn encode(self, options: &Options, sink: &mut Sink) -> Result<()> {
        Encoder { draft: options.draft_for(self)?, canonical: options.canonical }.ari(self, sink);
        Ok(())
    }
}
