//! Reading the text form (2.1.1, 2.3.3 and 2.4.3).

use super::assemble::{Assembler, ONLY_IPN_HAS_PARTS, assemble};
use super::{Options, Pattern};
use crate::eid::scheme::leading_name;
use crate::eid::{IPN, Scheme};
use crate::error::{Error, Locate, Result, bail, error};
use crate::{Buffer, decimal, ipn};

const TOO_LARGE: Error = error!(Range, "number is above 18446744073709551615");
const NEEDS_THREE_ELEMENTS: Error =
    error!(Syntax, "a wildcard or a range needs all three elements, as in ipn:0.2.*");

impl<'a> Pattern<'a> {
    /// Reads the text form into `buffer`. The empty text is the pattern that matches nothing.
    pub fn parse<B: Buffer>(
        buffer: &'a mut B,
        text: impl AsRef<[u8]>,
        options: &Options,
    ) -> Result<Self> {
        let (text, strict) = (text.as_ref(), options.strict);
        options.limits.admit(text)?;
        let (pattern, ()) =
            assemble(buffer, |output| Parser { text, position: 0, strict, output }.pattern())?;
        Ok(pattern)
    }
}

struct Parser<'a, 'o, B> {
    text: &'a [u8],
    position: usize,
    strict: bool,
    output: &'o mut Assembler<B>,
}

impl<'a, B: Buffer> Parser<'a, '_, B> {
    fn pattern(&mut self) -> Result<()> {
        match self.text {
            b"" => return Ok(()),
            b"*:**" => {
                self.output.every_scheme();
                return Ok(());
            }
            _ => self.item()?,
        }
        while self.eat(b"|") {
            self.item()?;
        }
        if !self.rest().is_empty() {
            bail!(TrailingData, "expected | or the end of the pattern", self.position);
        }
        Ok(())
    }

    fn item(&mut self) -> Result<()> {
        let start = self.position;
        if self.rest().starts_with(b"*") {
            bail!(Syntax, "every scheme is matched by *:**, which must stand alone", start);
        }
        if self.eat(b"[") {
            self.list(|parser| {
                let (start, scheme) = (parser.position, parser.scheme()?);
                parser.output.whole_scheme(scheme).at(start)
            })?;
            return self.expect(b":**", error!(Syntax, "expected :** after the schemes"));
        }
        let scheme = self.scheme()?;
        self.expect(b":", error!(Syntax, "expected a colon after the scheme"))?;
        if self.eat(b"**") {
            return self.output.whole_scheme(scheme).at(start);
        }
        match (scheme, scheme.known()) {
            (Scheme::Name(_), Some((IPN, _))) => self.ipn_item(),
            (Scheme::Code(_), _) => {
                Err(self.here(error!(Syntax, "expected ** after the code of a scheme")))
            }
            _ => Err(self.here(ONLY_IPN_HAS_PARTS)),
        }
    }

    fn scheme(&mut self) -> Result<Scheme<'a>> {
        if self.rest().first().is_some_and(u8::is_ascii_digit) {
            return self.number().map(Scheme::Code);
        }
        let name = leading_name(self.rest());
        if name.is_empty() {
            return Err(self.here(error!(Syntax, "expected a scheme, such as ipn")));
        }
        self.position += name.len();
        Ok(Scheme::Name(name))
    }

    fn ipn_item(&mut self) -> Result<()> {
        let part = self.rest().split(|&character| character == b'|').next().unwrap_or_default();
        // ION's spelling of the whole scheme.
        if part == b"*" && !self.strict {
            self.position += part.len();
            return self.output.whole_scheme(Scheme::Code(IPN));
        }
        self.output.open_item()?;
        if part.iter().filter(|&&character| character == b'.').count() == 1 {
            // The draft has two elements only for a single EID. ION also has `ipn:2.*`.
            let set = part.iter().position(|character| matches!(character, b'*' | b'['));
            if let Some(index) = set.filter(|&index| self.strict || part[..=index] == *b"[") {
                return Err(NEEDS_THREE_ELEMENTS.at(self.position + index));
            }
            self.fully_qualified_node()?;
        } else {
            self.element()?;
            self.dot()?;
            self.element()?;
        }
        self.dot()?;
        self.element()
    }

    /// The first of two elements, which stands for both the allocator and the node.
    fn fully_qualified_node(&mut self) -> Result<()> {
        if self.eat(b"*") {
            self.output.wildcard()?;
            return self.output.wildcard();
        }
        let fqnn = if self.eat(b"!") { ipn::LOCAL_NODE.into() } else { self.number()? };
        self.output.number(fqnn >> u32::BITS)?;
        self.output.number((fqnn as u32).into())
    }

    fn element(&mut self) -> Result<()> {
        if self.eat(b"*") {
            self.output.wildcard()
        } else if self.eat(b"[") {
            self.list(Self::interval).map(|()| self.output.close_range())
        } else {
            let (start, number) = (self.position, self.number()?);
            self.output.number(number).at(start)
        }
    }

    fn interval(&mut self) -> Result<()> {
        let (start, one_end) = (self.position, self.any_number()?);
        let other_end = if self.eat(b"-") {
            self.any_number()?
        } else if self.eat(b"+") {
            None
        } else {
            one_end
        };
        // An end beyond 64 bits is cut, as any beyond the element is.
        match (one_end, other_end) {
            (Some(one), Some(other)) => self.output.interval(one, other),
            (Some(least), None) | (None, Some(least)) => self.output.interval(least, u64::MAX),
            (None, None) => Err(TOO_LARGE),
        }
        .at(start)
    }

    /// What follows an opening bracket.
    fn list(&mut self, member: fn(&mut Self) -> Result<()>) -> Result<()> {
        member(self)?;
        while self.eat(b",") {
            member(self)?;
        }
        self.expect(b"]", error!(Syntax, "expected a comma or a closing bracket"))
    }

    fn number(&mut self) -> Result<u64> {
        let start = self.position;
        self.any_number()?.ok_or(TOO_LARGE.at(start))
    }

    /// `None` is a number beyond 64 bits.
    fn any_number(&mut self) -> Result<Option<u64>> {
        match decimal::leading(self.rest()) {
            (_, 0) => Err(self.here(error!(Syntax, "expected a decimal number"))),
            (_, 2..) if self.rest().starts_with(b"0") => {
                bail!(Syntax, "number has a leading zero", self.position)
            }
            (value, len) => {
                self.position += len;
                Ok(value)
            }
        }
    }

    fn dot(&mut self) -> Result<()> {
        self.expect(b".", error!(Syntax, "expected a dot"))
    }

    fn rest(&self) -> &'a [u8] {
        self.text.get(self.position..).unwrap_or_default()
    }

    fn eat(&mut self, expected: &[u8]) -> bool {
        let found = self.rest().starts_with(expected);
        self.position += if found { expected.len() } else { 0 };
        found
    }

    fn expect(&mut self, expected: &[u8], otherwise: Error) -> Result<()> {
        if self.eat(expected) { Ok(()) } else { Err(self.here(otherwise)) }
    }

    /// Places `fault` at what comes next, which may be the end.
    fn here(&self, fault: Error) -> Error {
        if self.rest().is_empty() { fault.cut_short() } else { fault }.at(self.position)
    }
}
