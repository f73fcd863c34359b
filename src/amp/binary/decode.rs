//! The decoder, and the octets and CBOR items of which all structures are made.

use super::{Field, Observer, Place};
use crate::Buffer;
use crate::amp::assemble::Assembler;
use crate::amp::value::mismatch;
use crate::amp::{Dialect, Kind, Time, Type, rules};
use crate::cbor::{Head, Major, Reader};
use crate::error::{Error, Locate, Result};

pub(super) struct Decoder<'a, B> {
    pub input: Reader<'a>,
    pub output: Assembler<B>,
    pub dialect: Dialect,
    /// Not a type parameter, which would double the code of a program that uses both.
    pub observer: Option<&'a mut dyn Observer>,
}

impl<'a, B: Buffer> Decoder<'a, B> {
    pub fn structure(&mut self, kind: Kind, place: Place) -> Result<()> {
        match kind {
            Kind::Group => self.group(place),
            Kind::Message => self.message(place),
            Kind::Ari => self.ari(place),
            Kind::Tnv => self.tnv(place),
            Kind::Tnvc => self.tnvc(place),
            Kind::Ac => self.ac(place),
            Kind::Expr => self.expression(place),
            Kind::Rpt => self.report(place),
            Kind::Tbl => self.table(place),
            Kind::Rptt | Kind::Mac => self.definition(kind, place),
            Kind::Var => self.variable(place),
            Kind::Sbr | Kind::Tbr => self.rule(kind, place),
        }
    }

    /// Starts on a structure, and returns its offset in the input.
    #[cfg_attr(speed, inline(always))]
    pub fn enter(&mut self, kind: Kind, place: Place) -> usize {
        if let Some(observer) = &mut self.observer {
            observer.enter(kind, place, self.input.position());
        }
        self.input.position()
    }

    /// Holds the structure that was read from `start`, and lies at `node`, to the dialect's rules.
    #[cfg_attr(speed, inline(always))]
    pub fn leave(&mut self, kind: Kind, place: Place, start: usize, node: usize) -> Result<()> {
        self.dialect.check(kind, || self.output.at(node)).at(start)?;
        self.tell_end(kind, place);
        Ok(())
    }

    #[cfg_attr(speed, inline(always))]
    pub fn tell_end(&mut self, kind: Kind, place: Place) {
        if let Some(observer) = &mut self.observer {
            observer.leave(kind, place);
        }
    }

    /// Tells the observer what the bytes from `start` on were.
    #[cfg_attr(speed, inline(always))]
    pub fn note(&mut self, field: Field, start: usize) {
        if self.observer.is_some() {
            self.tell_field(&field, start);
        }
    }

    #[cold]
    #[inline(never)]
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

    #[cfg_attr(speed, inline(always))]
    pub fn octet(&mut self, field: impl FnOnce(u8) -> Field<'a>) -> Result<u8> {
        self.noted(field, |this| this.input.byte())
    }

    /// Reads a head that is not that of a float.
    #[inline(never)]
    pub fn head(&mut self) -> Result<Head> {
        let start = self.input.position();
        let head = self.input.head()?;
        // A float is refused by the caller, for its type.
        let shortest = self.dialect == Dialect::Draft08 && head.major() != Major::Simple;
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
        self.dialect.check_text(text).at(start).map(|()| text)
    }

    /// Reads a time that is a field of a structure.
    #[cfg_attr(speed, inline(always))]
    pub fn time(&mut self, field: impl FnOnce(Time) -> Field<'a>) -> Result<Time> {
        self.noted(field, |this| {
            let number = this.argument(Major::Unsigned, || mismatch(Type::TV))?;
            Ok(Time::from_wire(this.dialect, number))
        })
    }
}
