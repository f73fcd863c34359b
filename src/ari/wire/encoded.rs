//! ARIs that stay in their bytes: taking them apart, and writing those whose counts are known.
//!
//! All is of draft -09, as an AMP message is.

use core::ops::Range;

use super::Item;
use super::parse::Parser;
use crate::ari::rules::Rules;
use crate::ari::{Draft, Nonce, Options, Primitive, Type, binary, message};
use crate::error::Result;
use crate::tape::TOO_DEEP;
use crate::{Sink, cbor};

/// How encoded ARIs are read.
pub const OPTIONS: Options = Options::DEFAULT.with_draft(Draft::V09).with_max_depth(16);

/// The bytes of one valid ARI.
#[derive(Clone, Copy)]
pub struct EncodedAri<'a>(pub &'a [u8]);

/// An ARI, read up to its members.
pub struct Opened<'a> {
    pub whole: EncodedAri<'a>,
    item: Result<Item<'a>>,
    members: Range<usize>,
}

/// What lies directly in an ARI. It is not for the reports of a RPTSET, which are no ARIs.
#[derive(Clone, Default)]
pub struct EncodedMembers<'a> {
    /// The bytes of those that are left.
    rest: &'a [u8],
    left: usize,
}

impl<'a> EncodedAri<'a> {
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
        let mut parser = parser_of(input);
        check(&mut parser, false, OPTIONS.limits.depth)?;
        Ok(Self(parser.input.since(0)))
    }

    pub fn is_undefined(self) -> bool {
        matches!(self.0, [cbor::UNDEFINED])
    }

    pub fn open(self) -> Opened<'a> {
        let mut parser = parser_of(self.0);
        Opened {
            whole: self,
            item: parser.ari(),
            members: parser.input.position()..self.0.len().saturating_sub(parser.breaks.into()),
        }
    }
}

impl<'a> Opened<'a> {
    /// Bytes that are not valid after all read as `undefined`.
    #[inline]
    pub fn item(&self) -> &Item<'a> {
        self.item.as_ref().unwrap_or(&Item::Primitive(None, Primitive::Undefined))
    }

    pub fn members(&self) -> EncodedMembers<'a> {
        let rest = self.whole.0.get(self.members.clone()).unwrap_or_default();
        EncodedMembers { rest, left: self.item().members() }
    }
}

#[inline]
fn parser_of(input: &[u8]) -> Parser<'_> {
    Parser::new(cbor::Reader::new(input), Rules::new(&OPTIONS))
}

/// Passes over a valid ARI or report, with all its members.
fn check(parser: &mut Parser, is_report: bool, levels_left: u8) -> Result<()> {
    let start = parser.input.position();
    parser.breaks = 0;
    let (count, has_reports) = match &if is_report { parser.report() } else { parser.ari() } {
        Ok(item) => (item.members(), matches!(item, Item::RptSet { .. })),
        Err(fault) => return Err(*fault),
    };
    let breaks = usize::from(parser.breaks);
    for _ in 0..count {
        check(parser, has_reports, levels_left.checked_sub(1).ok_or(TOO_DEEP.at(start))?)?;
    }
    parser.input.go_to(parser.input.position() + breaks);
    Ok(())
}

impl<'a> Iterator for EncodedMembers<'a> {
    type Item = EncodedAri<'a>;

    fn next(&mut self) -> Option<EncodedAri<'a>> {
        self.left = self.left.checked_sub(1)?;
        if self.left == 0 {
            return Some(EncodedAri(self.rest));
        }
        let mut input = cbor::Reader::new(self.rest);
        input.skip().ok()?;
        self.rest = input.rest();
        Some(EncodedAri(input.since(0)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl ExactSizeIterator for EncodedMembers<'_> {}

/// The ARIs of a message. One that is not valid does not cost those after it.
pub struct Sets<'a>(cbor::Reader<'a>);

impl<'a> Sets<'a> {
    pub fn of(message: &'a [u8]) -> Result<Self> {
        let mut input = cbor::Reader::new(message);
        message::version(&mut input).map(|()| Self(input))
    }
}

impl<'a> Iterator for Sets<'a> {
    type Item = Result<EncodedAri<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        let (start, input) = (self.0.position(), &mut self.0);
        input.peek()?;
        let set =
            EncodedAri::first_in(input.rest()).map_err(|fault| fault.at(start + fault.offset()));
        match set {
            Ok(EncodedAri(bytes)) => input.go_to(start + bytes.len()),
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
