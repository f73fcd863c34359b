//! ARIs that stay in their bytes: taking them apart, and writing those whose counts are known.
//!
//! All is of draft -09, as an AMP message is.

use super::parse::Parser;
use super::{Framing, Item, Reader};
use crate::ari::rules::Rules;
use crate::ari::{Draft, Nonce, Options, Primitive, Type, binary, message};
use crate::error::Result;
use crate::{Sink, cbor};

/// How encoded ARIs are read.
pub const OPTIONS: Options = Options::DEFAULT.with_draft(Draft::V09).with_max_depth(16);

/// The bytes of one valid ARI.
#[derive(Clone, Copy)]
pub struct Encoded<'a>(pub &'a [u8]);

/// An ARI, read up to its members.
pub struct Opened<'a> {
    pub whole: Encoded<'a>,
    pub item: Item<'a>,
    pub members: Members<'a>,
}

/// What lies directly in an ARI. It is not for the reports of a RPTSET, which are no ARIs.
#[derive(Clone)]
pub struct Members<'a> {
    input: cbor::Reader<'a>,
    left: usize,
}

impl<'a> Encoded<'a> {
    /// Requires `input` to be one valid ARI.
    pub fn new(input: &'a [u8]) -> Result<Self> {
        let first = Self::first_in(input)?;
        if first.0.len() < input.len() {
            Err(cbor::TRAILING_BYTES.at(first.0.len()))
        } else {
            Ok(first)
        }
    }

    /// Checks the ARI that `input` starts with.
    fn first_in(input: &'a [u8]) -> Result<Self> {
        let (reader, mut pending) = (&mut Reader::new(input, Framing::Ari, &OPTIONS)?, 1);
        while pending > 0 {
            pending = pending - 1 + reader.read()?.members();
        }
        Ok(Self(input.get(..reader.position()).unwrap_or_default()))
    }

    pub fn is_undefined(self) -> bool {
        matches!(self.0, [cbor::UNDEFINED])
    }

    pub fn open(self) -> Result<Opened<'a>> {
        let mut parser = Parser::new(cbor::Reader::new(self.0), Rules::new(&OPTIONS));
        let item = parser.ari()?;
        Ok(Opened {
            whole: self,
            members: Members { input: parser.input, left: item.members() },
            item,
        })
    }
}

impl<'a> Iterator for Members<'a> {
    type Item = Encoded<'a>;

    fn next(&mut self) -> Option<Encoded<'a>> {
        self.left = self.left.checked_sub(1)?;
        let start = self.input.position();
        self.input.skip().ok().map(|()| Encoded(self.input.since(start)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl ExactSizeIterator for Members<'_> {}

impl Default for Members<'_> {
    fn default() -> Self {
        Self { input: cbor::Reader::new(&[]), left: 0 }
    }
}

/// The ARIs of a message. One that is not valid does not cost those after it.
pub struct Sets<'a>(cbor::Reader<'a>);

impl<'a> Sets<'a> {
    pub fn of(message: &'a [u8]) -> Result<Self> {
        let mut input = cbor::Reader::new(message);
        message::version(&mut input).map(|()| Self(input))
    }
}

impl<'a> Iterator for Sets<'a> {
    type Item = Result<Encoded<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        let (start, input) = (self.0.position(), &mut self.0);
        input.peek()?;
        let set = Encoded::first_in(input.rest()).map_err(|fault| fault.at(start + fault.offset()));
        match set {
            Ok(Encoded(bytes)) => input.go_to(start + bytes.len()),
            Err(_) if input.skip().is_ok() => {}
            Err(_) => input.leave_unread(0),
        }
        Some(set)
    }
}

/// The caller sees to it that values are valid for their types, and that members follow.
impl Sink<'_> {
    pub(crate) fn ari_untyped(&mut self, value: Primitive) {
        binary::write_primitive(value, self);
    }

    /// Starts a typed literal.
    pub(crate) fn ari_type(&mut self, literal_type: Type) {
        binary::write_type(literal_type, self);
    }

    pub(crate) fn ari_time(&mut self, nanoseconds: i64) {
        binary::time::write(nanoseconds, Draft::V09, self);
    }

    /// Starts a message of one RPTSET. Returns the place of the head of the array that holds these
    /// two fields and the reports.
    pub(crate) fn ari_report_message(&mut self, nonce: Nonce, reference_time: i64) -> usize {
        self.cbor_unsigned(message::VERSION);
        self.ari_type(Type::RPTSET);
        let head = self.needed();
        self.reserve(1);
        self.ari_untyped(nonce.into());
        self.ari_time(reference_time);
        head
    }
}
