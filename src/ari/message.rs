//! The messages of draft-ietf-dtn-amp: the version, 1, and then EXECSETs or RPTSETs, as a CBOR
//! sequence. Through a proxy, one ARI that names the far end comes first.

use super::assemble::Assembler;
use super::binary::{Decoder, Encoder};
use super::layout::{self, mark};
use super::{Ari, Draft, Options, Primitive, Type, Value};
use crate::cbor::{Major, Reader};
use crate::error::{Error, Locate, Result, bail, error};
use crate::tape::Node;
use crate::{Buffer, ErrorKind, Sink};

pub(super) const VERSION: u64 = 1;
pub(super) const NOT_A_SET: Error =
    error!(Invalid, "message holds an ARI that is not an EXECSET or a RPTSET");
pub(super) const NO_SETS: Error = error!(Invalid, "message needs at least one EXECSET or RPTSET");
const NO_VERSION: Error = error!(Invalid, "message does not start with AMP version 1");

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
    all_sets(&mut decoder(buffer, input, options)?)?;
    Ok(Ari::in_buffer(buffer))
}

/// Reads a whole proxied message into `buffer`.
pub fn decode_proxied<'b, B: Buffer>(
    buffer: &'b mut B,
    input: &[u8],
    options: &Options,
) -> Result<Message<'b>> {
    let mut decoder = decoder(buffer, input, options)?;
    identity(&mut decoder)?;
    let identity_len = decoder.output.tape.end();
    all_sets(&mut decoder)?;
    // Whoever owns the buffer holds it by its first value, which is to be the sets.
    buffer.bytes_mut().rotate_left(identity_len);
    let bytes = B::bytes(buffer);
    let identity = Ari::from_node(Node::at(bytes, bytes.len() - identity_len));
    Ok(Message { identity: Some(identity), sets: Ari::in_buffer(buffer) })
}

/// Reads the identity at the start of a proxied message, and says where the message itself starts.
pub fn decode_identity<'b, B: Buffer>(
    buffer: &'b mut B,
    input: &[u8],
    options: &Options,
) -> Result<(Ari<'b>, usize)> {
    let mut decoder = decoder(buffer, input, options)?;
    identity(&mut decoder)?;
    decoder.output.finish();
    let len = decoder.input.position();
    Ok((Ari::in_buffer(buffer), len))
}

/// Reads the set at `offset` in a message, or its first set if that is 0.
///
/// Whether or not that succeeds, `offset` moves to the next set, or to the end of `input` if none
/// can be found. So a bad set does not cost the others. A message of another version is refused
/// as [`ErrorKind::UnknownVersion`].
///
/// ```
/// use dtnma_ari::ari::{Options, message};
///
/// let input = b"\x01\x82\x14\x80\x82\x14\x82\x07\x05";
/// let (mut buffer, mut offset) = (Vec::new(), 0);
/// assert!(message::decode_next(&mut buffer, input, &mut offset, &Options::DEFAULT).is_err());
/// let set = message::decode_next(&mut buffer, input, &mut offset, &Options::DEFAULT)?;
/// assert_eq!((set.to_string().as_str(), offset), ("ari:/EXECSET/n=7;(5)", input.len()));
/// # Ok::<(), dtnma_ari::Error>(())
/// ```
pub fn decode_next<'b, B: Buffer>(
    buffer: &'b mut B,
    input: &[u8],
    offset: &mut usize,
    options: &Options,
) -> Result<Ari<'b>> {
    let start = core::mem::replace(offset, input.len());
    let mut decoder = decoder(buffer, input, options)?;
    if start == 0 {
        version(&mut decoder.input)?;
    } else if start < input.len() {
        decoder.input.take(start as u64)?;
    } else {
        bail!(NotFound, "the message has no more sets", input.len());
    }
    let mut around = decoder.input.clone();
    decoder.output.prefer(Draft::V09);
    if let Err(fault) = set(&mut decoder) {
        *offset =
            around.skip_within(options.limits.depth).map_or(input.len(), |()| around.position());
        return Err(fault);
    }
    decoder.output.finish();
    *offset = decoder.input.position();
    Ok(Ari::in_buffer(buffer))
}

fn decoder<'a, 'b, B: Buffer>(
    buffer: &'b mut B,
    input: &'a [u8],
    options: &Options,
) -> Result<Decoder<'a, &'b mut B>> {
    options.limits.admit(input)?;
    Ok(Decoder { input: Reader::new(input), output: Assembler::new(buffer, options) })
}

fn identity(decoder: &mut Decoder<impl Buffer>) -> Result<()> {
    decoder.valid_ari()?;
    let (identity, strict) =
        (Ari::from_node(decoder.output.tape.node(0)), decoder.output.rules.strict);
    match identity.primitive() {
        Some(Primitive::Text(text)) if strict && !is_uri(text.as_bytes()) => {
            bail!(Invalid, "identity is not a URI")
        }
        _ => check_identity(identity, strict),
    }
}

/// Reads the version, after which a set must come.
pub(super) fn version(input: &mut Reader) -> Result<()> {
    let start = input.position();
    let version = input.head()?;
    match (version.major(), version.argument) {
        (Major::Unsigned, VERSION) if input.peek().is_none() => Err(NO_SETS.at(input.position())),
        (Major::Unsigned, VERSION) => Ok(()),
        (Major::Unsigned, _) => bail!(UnknownVersion, "message is not of AMP version 1", start),
        _ => Err(NO_VERSION.at(start)),
    }
}

fn set(decoder: &mut Decoder<impl Buffer>) -> Result<()> {
    let (start, set) = (decoder.input.position(), decoder.output.tape.end());
    decoder.ari()?;
    check_set(Ari::from_node(decoder.output.tape.node(set)), decoder.output.rules.strict).at(start)
}

fn all_sets(decoder: &mut Decoder<impl Buffer>) -> Result<()> {
    version(&mut decoder.input).map_err(|fault| match fault.kind() {
        ErrorKind::UnknownVersion => NO_VERSION.at(fault.offset()),
        _ => fault,
    })?;
    // The message is no container on the wire, so it takes none of the allowed nesting.
    decoder.output.tape.open(layout::AC, 0)?;
    while decoder.input.peek().is_some() {
        set(decoder)?;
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

/// Whether `text` has a scheme, and then only the characters of a URI (RFC 3986, 2 and 3.1).
fn is_uri(text: &[u8]) -> bool {
    let is_in = |others: &[u8], c: &u8| c.is_ascii_alphanumeric() || others.contains(c);
    let scheme_len = text.iter().take_while(|c| is_in(b"+-.", c)).count();
    let is_allowed = |at: usize| match &text[at..] {
        [b'%', high, low, ..] => high.is_ascii_hexdigit() && low.is_ascii_hexdigit(),
        [b'#', fragment @ ..] => !fragment.contains(&b'#'),
        _ => is_in(b"-._~:/?[]@!$&'()*+,;=", &text[at]),
    };
    text.first().is_some_and(u8::is_ascii_alphabetic)
        && text.get(scheme_len) == Some(&b':')
        && (scheme_len..text.len()).all(is_allowed)
}

fn check_set(set: Ari, strict: bool) -> Result<()> {
    if is_set(set) { check_sendable(set, strict) } else { Err(NOT_A_SET) }
}

#[inline]
pub(super) fn is_set(ari: Ari) -> bool {
    matches!(ari.literal_type(), Some(Type::EXECSET | Type::RPTSET)) || is_invalid_set(ari)
}

/// Whether it is kept as invalid, and starts as a set does.
#[cold]
fn is_invalid_set(ari: Ari) -> bool {
    let Value::Invalid(invalid) = ari.value() else { return false };
    let mut item = Reader::new(invalid.bytes());
    let (Ok(array), Ok(code)) = (item.head(), item.head()) else { return false };
    array.major() == Major::Array
        && (array.argument == 2 || array.is_indefinite())
        && [Type::EXECSET, Type::RPTSET].iter().any(|set| code.as_i64() == Some(set.0.into()))
}

fn check_sendable(ari: Ari, strict: bool) -> Result<()> {
    if strict { check_marks(ari.node().marks()) } else { Ok(()) }
}

/// What no sender may do, though libcace does.
pub(super) fn check_marks(marks: u8) -> Result<()> {
    if marks & mark::REVISION != 0 {
        bail!(Invalid, "a message must not carry model revisions; strip them first");
    }
    if marks & mark::EMPTY_SET != 0 {
        bail!(Invalid, "a message must not carry an empty EXECSET or RPTSET");
    }
    Ok(())
}

impl Message<'_> {
    /// Writes the message, or refuses it before writing anything.
    ///
    /// A message is of draft -09. Only options that name -02, or a value that -09 has no form for,
    /// give one with the ARIs of -02, which no peer reads.
    pub fn encode(&self, options: &Options, sink: &mut Sink) -> Result<()> {
        let list = match self.sets.value() {
            Value::Ac(sets) if sets.is_empty() => return Err(NO_SETS),
            Value::Ac(sets) => Some(sets),
            _ => None,
        };
        let sets = || list.into_iter().flatten().chain(list.is_none().then_some(self.sets));
        sets().try_for_each(|set| check_set(set, true))?;
        let mut options = *options;
        let shown = self.sets.draft().or(self.identity.and_then(Ari::draft));
        options.draft = options.draft.or(shown).or(Some(Draft::V09));
        if let Some(identity) = self.identity {
            check_identity(identity, true)?;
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
