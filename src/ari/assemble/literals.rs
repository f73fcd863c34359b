//! Literals that hold no other ARIs.

use super::Assembler;
use crate::ari::layout::{self, literal, tag};
use crate::ari::rules::{self, expect};
use crate::ari::{Id, Primitive, Type, name};
use crate::buffer::{Buffer, Source};
use crate::error::Result;

impl<B: Buffer> Assembler<B> {
    pub fn primitive(&mut self, literal_type: Option<Type>, value: Primitive) -> Result<()> {
        let Some(private) = literal_type.filter(|given| given.is_private()) else {
            return self.registered(literal_type, value);
        };
        self.open_private(private)?;
        self.primitive(None, value).map(|()| self.close_private())
    }

    /// Appends a primitive that is untyped, or of a registered type.
    #[cfg_attr(speed, inline(always))]
    pub fn registered(&mut self, literal_type: Option<Type>, value: Primitive) -> Result<()> {
        match value {
            Primitive::Undefined => self.undefined(literal_type),
            Primitive::Null => self.null(literal_type),
            Primitive::Bool(truth) => self.bool(literal_type, truth),
            Primitive::Signed(value @ ..0) => self.negative(literal_type, !value as u64),
            Primitive::Signed(value) => self.unsigned(literal_type, value as u64),
            Primitive::Unsigned(value) => self.unsigned(literal_type, value),
            Primitive::Float(value) => self.float(literal_type, value),
            Primitive::Text(text) => self.text(literal_type, text),
            Primitive::Bytes(bytes) => self.bytes(literal_type, bytes),
        }
    }

    /// Opens a literal of a type that [is private](Type::is_private). One untyped literal must
    /// follow.
    #[cold]
    pub fn open_private(&mut self, private: Type) -> Result<()> {
        let marks = self.rules.private(private)?;
        self.tape.open(layout::PRIVATE, private.0 as u64).map(|()| self.tape.mark(marks))
    }

    pub fn close_private(&mut self) {
        self.tape.close_record();
    }

    #[inline]
    pub fn undefined(&mut self, literal_type: Option<Type>) -> Result<()> {
        rules::check_undefined(literal_type)?;
        self.tape.leaf(literal(tag::UNDEFINED, None), 0)
    }

    #[inline]
    pub fn null(&mut self, literal_type: Option<Type>) -> Result<()> {
        expect(literal_type, Type::NULL)?;
        self.tape.leaf(literal(tag::NULL, literal_type), 0)
    }

    #[inline]
    pub fn bool(&mut self, literal_type: Option<Type>, truth: bool) -> Result<()> {
        expect(literal_type, Type::BOOL)?;
        self.tape.leaf(literal(tag::BOOL, literal_type), truth.into())
    }

    #[cfg_attr(speed, inline(always))]
    pub fn unsigned(&mut self, literal_type: Option<Type>, value: u64) -> Result<()> {
        rules::check_unsigned(literal_type, value)?;
        self.tape.leaf(literal(tag::UNSIGNED, literal_type), value)
    }

    /// Appends the integer `-1 - argument`.
    #[inline]
    pub fn negative(&mut self, literal_type: Option<Type>, argument: u64) -> Result<()> {
        rules::check_negative(literal_type, argument)?;
        self.tape.leaf(literal(tag::NEGATIVE, literal_type), !argument)
    }

    /// Appends a float; a REAL32 is rounded.
    #[inline]
    pub fn float(&mut self, literal_type: Option<Type>, value: f64) -> Result<()> {
        let bits = self.rules.float(literal_type, value)?.to_bits();
        self.tape.leaf(literal(tag::FLOAT, literal_type), bits)
    }

    /// Appends text that is known to be UTF-8.
    #[cfg_attr(speed, inline(always))]
    pub fn text(&mut self, literal_type: Option<Type>, text: impl Source) -> Result<()> {
        expect(literal_type, Type::TEXTSTR)?;
        self.tape.blob(literal(tag::TEXT, literal_type), text).map(drop)
    }

    /// Starts text that the caller appends to the tape's buffer.
    #[cfg(feature = "text")]
    #[inline]
    pub fn start_text(&mut self, literal_type: Option<Type>) -> Result<usize> {
        expect(literal_type, Type::TEXTSTR)?;
        self.tape.start_blob(literal(tag::TEXT, literal_type))
    }

    /// Appends a byte string, or a CBOR literal.
    #[inline]
    pub fn bytes(&mut self, literal_type: Option<Type>, bytes: impl Source) -> Result<()> {
        let start = self.start_bytes(literal_type)?;
        bytes.append_to(self.tape.buffer())?;
        self.finish_bytes(literal_type, start)
    }

    /// Starts bytes that the caller appends to the tape's buffer.
    #[inline]
    pub fn start_bytes(&mut self, literal_type: Option<Type>) -> Result<usize> {
        rules::check_bytes(literal_type)?;
        self.tape.start_blob(literal(tag::BYTES, literal_type))
    }

    #[inline]
    pub fn finish_bytes(&mut self, literal_type: Option<Type>, start: usize) -> Result<()> {
        let bytes = self.tape.finish_blob(start)?;
        if literal_type == Some(Type::CBOR) { self.rules.check_embedded(bytes) } else { Ok(()) }
    }

    /// Appends a TP or a TD.
    #[inline]
    pub fn time(&mut self, time_type: Type, nanoseconds: i64) -> Result<()> {
        self.tape.leaf(literal(tag::TIME, Some(time_type)), nanoseconds as u64)
    }

    #[inline]
    pub fn time_point(&mut self, nanoseconds: i64) -> Result<()> {
        self.time(Type::TP, nanoseconds)
    }

    #[inline]
    pub fn time_difference(&mut self, nanoseconds: i64) -> Result<()> {
        self.time(Type::TD, nanoseconds)
    }

    pub fn label(&mut self, label: Id<impl Source>) -> Result<()> {
        match label {
            Id::Name(name) => self.literal_name(Type::LABEL, name),
            Id::Number(number) => {
                let marks = self.rules.label_number(number)?;
                self.literal_number(Type::LABEL, number, marks)
            }
        }
    }

    /// Appends an ARITYPE. A registered name is the same value as its code.
    pub fn ari_type(&mut self, named: Id<impl Source>) -> Result<()> {
        let code = match named {
            Id::Name(name) => {
                match name.inspect(self.tape.buffer(), |n| Ok(self.rules.type_for_name(n)))? {
                    Some(Type(code)) => code.into(),
                    None => return self.literal_name(Type::ARITYPE, name),
                }
            }
            Id::Number(code) => code,
        };
        let marks = self.rules.ari_type_number(code)?;
        self.literal_number(Type::ARITYPE, code, marks)
    }

    fn literal_number(&mut self, literal_type: Type, number: i64, marks: u8) -> Result<()> {
        let start = self.tape.end();
        self.tape.leaf(literal(tag::NUMBER, Some(literal_type)), number as u64)?;
        self.tape.mark_node(start, marks);
        Ok(())
    }

    fn literal_name(&mut self, literal_type: Type, name: impl Source) -> Result<()> {
        let (start, kind) = (self.tape.end(), literal(tag::NAME, Some(literal_type)));
        let is_private = name::check_from(&name, self.tape.blob(kind, name)?)?;
        self.rules.literal_name(is_private).map(|marks| self.tape.mark_node(start, marks))
    }
}
