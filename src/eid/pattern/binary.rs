//! The CBOR form (2.1.2, 2.3.4 and 2.4.4).

use super::assemble::{Assembler, LONG_NAME, ONLY_IPN_HAS_PARTS, assemble};
use super::layout::{Element, GREATEST, Interval, LONGEST_NAME, Spelling};
use super::{Options, Pattern};
use crate::buffer::Source;
use crate::cbor::{self, Head, Major, Reader, Remaining, TRAILING_BYTES};
use crate::eid::{IPN, Scheme};
use crate::error::{Error, Locate, Result, bail, error};
use crate::{Buffer, Sink, SliceBuffer};

const BAD_ITEM: Error = error!(Syntax, "pattern item must be [null, scheme, ...] or [2, [...]]");
const BAD_IPN_PART: Error = error!(Syntax, "ipn pattern must hold an array of three elements");

/// From the last value of an interval to the first of the next, over a gap whose width is 0.
const LEAST_STEP: u64 = 2;

impl<'a> Pattern<'a> {
    /// Reads the pattern that fills `input` into `buffer`.
    pub fn decode<B: Buffer>(buffer: &'a mut B, input: &[u8], options: &Options) -> Result<Self> {
        options.limits.admit(input)?;
        match Self::decode_prefix(buffer, input, options)? {
            (_, len) if len < input.len() => Err(TRAILING_BYTES.at(len)),
            (pattern, _) => Ok(pattern),
        }
    }

    /// Reads the pattern at the start of `input`, and says how many bytes it took.
    pub fn decode_prefix<B: Buffer>(
        buffer: &'a mut B,
        input: &[u8],
        options: &Options,
    ) -> Result<(Self, usize)> {
        options.limits.on_prefix(input, |input| {
            assemble(buffer, |output| Decoder { input: Reader::new(input), output }.pattern())
        })
    }

    /// Writes the canonical CBOR, in which dtn and ipn go by their codes alone.
    pub fn encode(&self, sink: &mut Sink) {
        if self.is_everything() {
            return sink.cbor_bool(true);
        }
        let has_schemes = !self.schemes.is_empty();
        sink.cbor_array(usize::from(has_schemes) + self.items().count());
        if has_schemes {
            self.encode_whole_schemes(sink);
        }
        for item in self.items() {
            sink.cbor_array(2);
            sink.cbor_unsigned(IPN);
            sink.cbor_array(GREATEST.len());
            for (element, greatest) in item.elements().into_iter().zip(GREATEST) {
                match element.spelling(greatest) {
                    Spelling::Number(number) => sink.cbor_unsigned(number),
                    Spelling::Wildcard => sink.cbor_bool(true),
                    Spelling::Range => encode_range(element, greatest, sink),
                }
            }
        }
    }

    fn encode_whole_schemes(&self, sink: &mut Sink) {
        let is_elided = |it: &Scheme| matches!(it, Scheme::Name(_)) && it.known().is_some();
        let schemes = self.schemes().filter(|scheme| !is_elided(scheme));
        sink.cbor_array(1 + schemes.clone().count());
        sink.byte(cbor::NULL);
        for scheme in schemes {
            match scheme {
                Scheme::Code(code) => sink.cbor_unsigned(code),
                Scheme::Name(name) => sink.cbor_string(Major::Text, name),
            }
        }
    }
}

/// Writes the least value, and then the widths of intervals and gaps in turn.
fn encode_range(element: Element, greatest: u64, sink: &mut Sink) {
    let is_open_ended = element.interval_from(greatest).is_some();
    sink.cbor_array(2 * element.intervals().len() - usize::from(is_open_ended));
    let mut previous_last = None;
    for Interval { first, last } in element.intervals() {
        sink.cbor_unsigned(previous_last.map_or(first, |previous| first - previous - LEAST_STEP));
        if last < greatest {
            sink.cbor_unsigned(last - first);
        }
        previous_last = Some(last);
    }
}

struct Decoder<'a, 'o, B> {
    input: Reader<'a>,
    output: &'o mut Assembler<B>,
}

impl<B: Buffer> Decoder<'_, '_, B> {
    /// Returns how many bytes it took.
    fn pattern(&mut self) -> Result<usize> {
        let head = self.input.head()?;
        if head.initial == cbor::TRUE {
            self.output.every_scheme();
        } else if head.major() == Major::Array {
            let mut items = self.input.members(head)?;
            while self.input.next_member(&mut items) {
                self.item()?;
            }
        } else {
            bail!(Syntax, "pattern must be true, or an array of items");
        }
        Ok(self.input.position())
    }

    fn item(&mut self) -> Result<()> {
        let fault = BAD_ITEM.at(self.input.position());
        let mut fields = self.array(fault)?;
        self.require(&mut fields, fault)?;
        let (scheme_start, scheme) = (self.input.position(), self.input.head()?);
        self.require(&mut fields, fault)?;
        match (scheme.major(), scheme.argument) {
            _ if scheme.initial == cbor::NULL => {
                self.whole_scheme()?;
                while self.input.next_member(&mut fields) {
                    self.whole_scheme()?;
                }
                Ok(())
            }
            (Major::Unsigned, IPN) => self.ipn_part().and_then(|()| self.end(fields, fault)),
            (Major::Unsigned, _) => Err(ONLY_IPN_HAS_PARTS.at(scheme_start)),
            _ => Err(fault),
        }
    }

    fn whole_scheme(&mut self) -> Result<()> {
        let (start, head) = (self.input.position(), self.input.head()?);
        let mut memory = [0; LONGEST_NAME];
        let mut name = SliceBuffer::new(&mut memory);
        let scheme = match head.major() {
            Major::Unsigned => Scheme::Code(head.argument),
            Major::Text => {
                self.input.content(head)?.append_to(&mut name).map_err(|_| LONG_NAME.at(start))?;
                Scheme::Name(name.bytes())
            }
            _ => bail!(Syntax, "scheme must be an unsigned integer or text", start),
        };
        self.output.whole_scheme(scheme).at(start)
    }

    fn ipn_part(&mut self) -> Result<()> {
        let fault = BAD_IPN_PART.at(self.input.position());
        let mut elements = self.array(fault)?;
        self.output.open_item()?;
        for _ in GREATEST {
            self.require(&mut elements, fault)?;
            let (start, head) = (self.input.position(), self.input.head()?);
            match head.major() {
                _ if head.initial == cbor::TRUE => self.output.wildcard()?,
                Major::Unsigned => self.output.number(head.argument).at(start)?,
                Major::Array => self.range(head, start)?,
                _ => bail!(Syntax, "element must be an unsigned integer, true or a range", start),
            }
        }
        self.end(elements, fault)
    }

    fn range(&mut self, head: Head, start: usize) -> Result<()> {
        let mut numbers = self.input.members(head)?;
        self.require(&mut numbers, error!(Syntax, "range is empty", start))?;
        let (mut base, mut step) = (0, 0);
        loop {
            let (start, first) = (self.input.position(), self.added_to(base, step)?);
            let has_width = self.input.next_member(&mut numbers);
            let last = if has_width { self.added_to(first, 0)? } else { u64::MAX };
            self.output.interval(first, last).at(start)?;
            if !has_width || !self.input.next_member(&mut numbers) {
                self.output.close_range();
                return Ok(());
            }
            (base, step) = (last, LEAST_STEP);
        }
    }

    /// The value that lies the next width, and `step` more, above `base`.
    fn added_to(&mut self, base: u64, step: u64) -> Result<u64> {
        let (start, width) = (self.input.position(), self.input.head()?);
        if width.major() != Major::Unsigned {
            bail!(Syntax, "range holds only unsigned integers", start);
        }
        let sum = base.checked_add(step).and_then(|sum| sum.checked_add(width.argument));
        sum.ok_or(error!(Range, "range goes beyond 18446744073709551615", start))
    }

    fn array(&mut self, otherwise: Error) -> Result<Remaining> {
        let head = self.input.head()?;
        if head.major() == Major::Array { self.input.members(head) } else { Err(otherwise) }
    }

    fn require(&mut self, members: &mut Remaining, otherwise: Error) -> Result<()> {
        if self.input.next_member(members) { Ok(()) } else { Err(otherwise) }
    }

    fn end(&mut self, mut members: Remaining, otherwise: Error) -> Result<()> {
        if self.input.next_member(&mut members) {
            // The input may only have ended before a break code.
            return self.input.byte().and(Err(otherwise));
        }
        Ok(())
    }
}
