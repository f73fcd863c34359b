//! ARIs that stay in their bytes: taking them apart, and writing those whose counts are known.
//!
//! All is of draft -09, as an AMP message is.

use super::Item;
use super::parse::Parser;
use crate::ari::rules::Rules;
use crate::ari::{Draft, Nonce, Options, Primitive, Type, binary, message};
use crate::error::Result;
use crate::tape::TOO_DEEP;
use crate::{Sink, cbor};

/// How encoded ARIs are read.
pub const OPTIONS: Options = Options::DEFAULT.with_draft(Draft::V09).with_max_depth(16);
const RULES: Rules = Rules::new(&OPTIONS);

/// The bytes of one valid ARI.
#[derive(Clone, Copy)]
pub struct EncodedAri<'a>(pub &'a [u8]);

/// An ARI, read up to its members.
pub struct Opened<'a> {
    pub whole: EncodedAri<'a>,
    item: Result<Item<'a>>,
    first_member: usize,
    /// How many break codes come after its members.
    breaks: u8,
}

/// What lies directly in an ARI. It is not for the reports of a RPTSET, which are no ARIs.
#[derive(Clone, Default)]
pub struct EncodedMembers<'a> {
    /// The bytes of those that are left.
    rest: &'a [u8],
    left: usize,
}

impl<'a> EncodedAri<'a> {
    pub fn is_undefined(self) -> bool {
        matches!(self.0, [cbor::UNDEFINED])
    }

    pub fn open(self) -> Opened<'a> {
        let mut parser = parser_of(self.0);
        Opened {
            whole: self,
            item: parser.ari(),
            first_member: parser.input.position(),
            breaks: parser.breaks,
        }
    }
}

impl<'a> Opened<'a> {
    /// Requires `input` to be one valid ARI.
    pub fn checked(input: &'a [u8]) -> Result<Self> {
        let mut first = EncodedAri(input).open();
        match first.cut_to_first()? {
            len if len < input.len() => Err(cbor::TRAILING_BYTES.at(len)),
            _ => Ok(first),
        }
    }

    /// Where unchecked bytes were opened: checks their first ARI, drops what follows, and gives its
    /// length.
    fn cut_to_first(&mut self) -> Result<usize> {
        let (item, mut parser) = (self.item.as_ref().map_err(|it| *it)?, parser_of(self.whole.0));
        parser.input.go_to(self.first_member);
        parser.breaks = self.breaks;
        check_members(&mut parser, item, 0, OPTIONS.limits.depth)?;
        self.whole.0 = parser.input.since(0);
        Ok(self.whole.0.len())
    }

    /// Bytes that are not valid after all read as `undefined`.
    #[inline]
    pub fn item(&self) -> &Item<'a> {
        self.item.as_ref().unwrap_or(&Item::Primitive(None, Primitive::Undefined))
    }

    pub fn members(&self) -> EncodedMembers<'a> {
        let end = self.whole.0.len().saturating_sub(self.breaks.into());
        let rest = self.whole.0.get(self.first_member..end).unwrap_or_default();
        EncodedMembers { rest, left: self.item().members() }
    }
}

#[inline]
fn parser_of(input: &[u8]) -> Parser<'_> {
    Parser::new(cbor::Reader::new(input), RULES)
}

/// Passes over the rest of `item`, which has just been read from `start`, if that is valid.
fn check_members(parser: &mut Parser, item: &Item, start: usize, levels_left: u8) -> Result<()> {
    let breaks = usize::from(core::mem::take(&mut parser.breaks));
    for _ in 0..item.members() {
        let levels_left = levels_left.checked_sub(1).ok_or(TOO_DEEP.at(start))?;
        let start = parser.input.position();
        let member =
            if matches!(item, Item::RptSet { .. }) { parser.report() } else { parser.ari() };
        check_members(parser, member.as_ref().map_err(|fault| *fault)?, start, levels_left)?;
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

/// Gives `take` the ARIs of a message. One that is not valid does not cost those after it.
pub fn for_each_set(message: &[u8], mut take: impl FnMut(Result<&Opened>)) -> Result<()> {
    let mut input = cbor::Reader::new(message);
    message::version(&mut input)?;
    while input.peek().is_some() {
        let (start, set) = (input.position(), &mut EncodedAri(input.rest()).open());
        let len = set.cut_to_first();
        match len {
            Ok(len) => input.go_to(start + len),
            Err(_) if input.skip().is_ok() => {}
            Err(_) => input.leave_unread(0),
        }
        take(len.map(|_| &*set).map_err(|fault| fault.at(start + fault.offset())));
    }
    Ok(())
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
