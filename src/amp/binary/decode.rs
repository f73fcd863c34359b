//! The decoder, and the octets and CBOR items of which all structures are made.

use super::{Field, Location, Observer};
use crate::Buffer;
use crate::amp::assemble::Assembler;
use crate::amp::dialect::DialectTraits;
use crate::amp::value::mismatch;
use crate::amp::{Dialect, Kind, Options, Time, Type, rules};
use crate::cbor::{Head, Major, Reader};
use crate::error::{Error, Locate, Result, error};

pub(super) struct Decoder<'a, B> {
    pub whole: &'a [u8],
    /// Of the whole, what lies before the end of the innermost byte string that has been entered.
    pub input: Reader<'a>,
    pub output: Assembler<B>,
    pub wire: &'static DialectTraits,
    /// Not a type parameter, which would double the code of a program that uses both.
    pub observer: Option<&'a mut dyn Observer>,
    /// Whether only the end of the structure is wanted. The output is then of no use.
    pub skims: bool,
}

impl<'a, B: Buffer> Decoder<'a, B> {
    #[inline]
    pub fn new(buffer: B, dialect: Dialect, input: &'a [u8], options: &Options) -> Self {
        Self {
            whole: input,
            input: Reader::new(input),
            output: Assembler::new(buffer, options),
            wire: dialect.wire(),
            observer: None,
            skims: false,
        }
    }

    /// Fails with a fault that leaves the layout clear, unless this is only skimming.
    #[cold]
    pub fn unless_skimming(&self, fault: Error) -> Result<()> {
        if self.skims { Ok(()) } else { Err(fault) }
    }

    pub fn structure(&mut self, kind: Kind, location: Location) -> Result<()> {
        match kind {
            Kind::Group => self.group(location),
            Kind::Message => self.message(location),
            Kind::Ari => self.ari(location),
            Kind::Tnv => self.tnv(location),
            Kind::Tnvc => self.tnvc(location),
            Kind::Ac => self.ac(location),
            Kind::Expr => self.expression(location),
            Kind::Rpt => self.report(location),
            Kind::Tbl => self.table(location),
            Kind::Rptt | Kind::Mac => self.definition(kind, location),
            Kind::Var => self.variable(location),
            Kind::Sbr | Kind::Tbr => self.rule(kind, location),
        }
    }

    /// Starts on a structure, and returns its offset in the input.
    #[inline]
    pub fn enter(&mut self, kind: Kind, location: Location) -> usize {
        if let Some(observer) = &mut self.observer {
            observer.enter(kind, location, self.input.position());
        }
        self.input.position()
    }

    /// Holds the structure that was read from `start`, and lies at `node`, to the dialect's rules.
    #[cfg_attr(speed, inline(always))]
    pub fn leave(
        &mut self,
        kind: Kind,
        location: Location,
        start: usize,
        node: usize,
    ) -> Result<()> {
        self.check(kind, start, node)?;
        self.tell_end(kind, location);
        Ok(())
    }

    #[cfg_attr(speed, inline(always))]
    pub fn check(&self, kind: Kind, start: usize, node: usize) -> Result<()> {
        let checked = self.wire.check(kind, || self.output.at(node));
        checked.or_else(|fault| self.unless_skimming(fault.at(start)))
    }

    #[inline]
    pub fn tell_end(&mut self, kind: Kind, location: Location) {
        if let Some(observer) = &mut self.observer {
            observer.leave(kind, location);
        }
    }

    /// Tells the observer what the bytes from `start` on were.
    #[inline]
    pub fn note(&mut self, field: Field, start: usize) {
        if self.observer.is_some() {
            self.tell_field(&field, start);
        }
    }

    #[cold]
    fn tell_field(&mut self, field: &Field, start: usize) {
        if let Some(observer) = &mut self.observer {
            observer.field(*field, start..self.input.position());
        }
    }

    /// Reads one field with `read`, and shows it to the observer as `field`.
    #[cfg_attr(speed, inline(always))]
    pub fn noted<T: Copy>(
        &mut self,
        field: impl FnOnce(T) -> Field<'a>,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let start = self.input.position();
        let value = read(self)?;
        self.note(field(value), start);
        Ok(value)
    }

    #[inline]
    pub fn octet(&mut self, field: impl FnOnce(u8) -> Field<'a>) -> Result<u8> {
        self.noted(field, |this| this.input.byte())
    }

    /// Reads a head that is not that of a float.
    #[cold]
    pub fn head(&mut self) -> Result<Head> {
        let start = self.input.position();
        let head = self.input.head()?;
        // A float is refused by the caller, for its type.
        let shortest = self.wire.is_draft() && head.major() != Major::Simple;
        rules::check_head(head, shortest).at(start)?;
        Ok(head)
    }

    /// Reads the argument of a head that must be of `major` type.
    #[cfg_attr(speed, inline(always))]
    pub fn argument(&mut self, major: Major, otherwise: impl FnOnce() -> Error) -> Result<u64> {
        if let Some(argument) = self.input.shortest_argument(major) {
            return Ok(argument);
        }
        let start = self.input.position();
        let head = self.head()?;
        if head.major() == major { Ok(head.argument) } else { Err(otherwise().at(start)) }
    }

    /// Reads the head of an array, whose members the remaining bytes must be able to hold.
    #[cfg_attr(speed, inline(always))]
    pub fn array(&mut self, otherwise: Error) -> Result<usize> {
        self.noted(Field::Array, |this| {
            let count = this.argument(Major::Array, || otherwise)?;
            this.input.plausible_count(count)
        })
    }

    #[cfg_attr(speed, inline(always))]
    pub fn bytes(&mut self, otherwise: impl FnOnce() -> Error) -> Result<&'a [u8]> {
        let len = self.argument(Major::Bytes, otherwise)?;
        self.input.take(len)
    }

    #[cfg_attr(speed, inline(always))]
    pub fn text(&mut self, otherwise: impl FnOnce() -> Error) -> Result<&'a [u8]> {
        let start = self.input.position();
        let len = self.argument(Major::Text, otherwise)?;
        let text = self.input.take(len)?;
        self.wire.check_text(text).at(start).map(|()| text)
    }

    /// Runs `read` on what comes next, which lies in a byte string if the dialect wraps.
    #[cfg_attr(speed, inline(always))]
    pub fn wrapped(&mut self, read: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        const NO_WRAPPER: Error = error!(Invalid, "ION 3.6 and 3.7 wrap this in a byte string");
        const TOO_LONG: Error = error!(TrailingData, "bytes remain in a wrapping byte string");

        let outer_end =
            self.wire.wraps.then(|| self.enter_string(Field::Wrapper, NO_WRAPPER)).transpose()?;
        read(self)?;
        outer_end.map_or(Ok(()), |end| self.leave_string(end, TOO_LONG))
    }

    /// Narrows the input to the byte string that comes next, and returns where it ended before. That
    /// is all that each level of a recursion has to keep.
    pub fn enter_string(
        &mut self,
        field: fn(usize) -> Field<'a>,
        otherwise: Error,
    ) -> Result<usize> {
        let (start, outer_end) =
            (self.input.position(), self.input.position() + self.input.rest().len());
        let len = self.argument(Major::Bytes, || otherwise)?;
        self.input = self.input.enclosed(len)?;
        self.note(field(self.input.rest().len()), start);
        Ok(outer_end)
    }

    /// Goes on after a byte string, in which nothing may be left, up to `outer_end`.
    pub fn leave_string(&mut self, outer_end: usize, otherwise: Error) -> Result<()> {
        let position = self.input.position();
        if self.input.peek().is_some() {
            return Err(otherwise.at(position));
        }
        self.input = Reader::new(self.whole.get(..outer_end).unwrap_or_default());
        self.input.take(position as u64).map(drop)
    }

    /// Reads the time of a structure of the kind `owner`.
    #[cfg_attr(speed, inline(always))]
    pub fn time(&mut self, owner: Kind, field: impl FnOnce(Time) -> Field<'a>) -> Result<Time> {
        let start = self.input.position();
        let number = self.argument(Major::Unsigned, || mismatch(Type::TV))?;
        let time = self.wire.clocks.of(owner).time(number).at(start)?;
        self.note(field(time), start);
        Ok(time)
    }
}
