//! The messages of draft-ietf-dtn-amp: the version, 1, and then EXECSETs or RPTSETs, as a CBOR
//! sequence. Through a proxy, one ARI that names the far end comes first.

use super::assemble::Assembler;
use super::binary::{Decoder, Encoder};
use super::layout::{self, mark};
use super::{Ari, Options, Primitive, Type, Value};
use crate::cbor::{Major, Reader};
use crate::error::{Error, Locate, Result, bail, error};
use crate::tape::Node;
use crate::{Buffer, Sink};

const VERSION: u64 = 1;
const NO_SETS: Error = error!(Invalid, "message needs at least one EXECSET or RPTSET");

/// A message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Message<'a> {
    /// The far end of a proxied message: a URI as text, or an IDENT reference.
    pub identity: Option<Ari<'a>>,
    /// An AC of the sets. For writing, one set by itself will do.
    pub sets: Ari<'a>,
}

/// Reads a whole message into `buffer`, and returns an AC of its sets.
pub fn decode<'b, B: Buffer>(
    buffer: &'b mut B,
    input: &[u8],
    options: &Options,
) -> Result<Ari<'b>> {
    options.limits.admit(input)?;
    sets(&mut Decoder {
        input: Reader::new(input),
        output: Assembler::new(&mut *buffer, options),
    })?;
    Ok(Ari::in_buffer(buffer))
}

/// Reads a whole proxied message into `buffer`.
pub fn decode_proxied<'b, B: Buffer>(
    buffer: &'b mut B,
    input: &[u8],
    options: &Options,
) -> Result<Message<'b>> {
    options.limits.admit(input)?;
    let output = Assembler::new(&mut *buffer, options);
    let mut decoder = Decoder { input: Reader::new(input), output };
    decoder.ari()?;
    check_identity(Ari::from_node(decoder.output.tape.node(0)), options.strict)?;
    let identity_len = decoder.output.tape.end();
    sets(&mut decoder)?;
    // Whoever owns the buffer holds it by its first value, which is to be the sets.
    buffer.bytes_mut().rotate_left(identity_len);
    let bytes = B::bytes(buffer);
    let identity = Ari::from_node(Node::at(bytes, bytes.len() - identity_len));
    Ok(Message { identity: Some(identity), sets: Ari::in_buffer(buffer) })
}

fn sets(decoder: &mut Decoder<impl Buffer>) -> Result<()> {
    let start = decoder.input.position();
    let version = decoder.input.head()?;
    if version.major() != Major::Unsigned || version.argument != VERSION {
        bail!(Invalid, "message does not start with AMP version 1", start);
    }
    if decoder.input.peek().is_none() {
        return Err(NO_SETS.at(decoder.input.position()));
    }
    // The message is no container on the wire, so it takes none of the allowed nesting.
    decoder.output.tape.open(layout::AC, 0)?;
    while decoder.input.peek().is_some() {
        let (start, set) = (decoder.input.position(), decoder.output.tape.end());
        decoder.ari()?;
        check_set(Ari::from_node(decoder.output.tape.node(set)), decoder.output.strict)
            .at(start)?;
    }
    decoder.output.close_list().map(|()| decoder.output.finish())
}

fn check_identity(identity: Ari, strict: bool) -> Result<()> {
    match identity.value() {
        Value::Primitive(Primitive::Text(_)) => Ok(()),
        Value::Reference(reference) if reference.object_type() == Some(Type::IDENT) => {
            check_sendable(identity, strict)
        }
        _ => bail!(Invalid, "identity must be a text string or an IDENT reference"),
    }
}

fn check_set(set: Ari, strict: bool) -> Result<()> {
    match set.literal_type() {
        Some(Type::EXECSET | Type::RPTSET) => check_sendable(set, strict),
        _ => bail!(Invalid, "message holds an ARI that is not an EXECSET or a RPTSET"),
    }
}

/// What no sender may do, though libcace does.
fn check_sendable(ari: Ari, strict: bool) -> Result<()> {
    if strict && ari.has_revision() {
        bail!(Invalid, "a message must not carry model revisions; strip them first");
    }
    if strict && ari.node().marks() & mark::EMPTY_SET != 0 {
        bail!(Invalid, "a message must not carry an empty EXECSET or RPTSET");
    }
    Ok(())
}

impl Message<'_> {
    /// Writes the message, or refuses it before writing anything.
    pub fn encode(&self, options: &Options, sink: &mut Sink) -> Result<()> {
        let list = match self.sets.value() {
            Value::Ac(sets) if sets.is_empty() => return Err(NO_SETS),
            Value::Ac(sets) => Some(sets),
            _ => None,
        };
        let sets = || list.into_iter().flatten().chain(list.is_none().then_some(self.sets));
        sets().try_for_each(|set| check_set(set, true))?;
        let mut options = *options;
        if let Some(identity) = self.identity {
            check_identity(identity, true)?;
            options.draft = options.draft.or(self.sets.draft()).or(identity.draft());
            options.draft_for(identity)?;
        }
        let encoder =
            Encoder { draft: options.draft_for(self.sets)?, canonical: options.canonical };
        self.identity.into_iter().for_each(|identity| encoder.ari(identity, sink));
        sink.cbor_unsigned(VERSION);
        sets().for_each(|set| encoder.ari(set, sink));
        Ok(())
    }
}
