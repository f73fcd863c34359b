//! Literals that hold no other ARIs.

use super::{Assembler, only};
use crate::ari::layout::{self, literal, tag};
use crate::ari::{Id, Primitive, Type, name};
use crate::buffer::{Buffer, Source};
use crate::cbor;
use crate::error::{Error, ErrorKind, Result, bail, error};

/// Why a value is not of `literal_type`.
#[cold]
pub(in crate::ari) fn mismatch(literal_type: Type) -> Error {
    match literal_type {
        Type::NULL => error!(Invalid, "NULL holds only null"),
        Type::BOOL => error!(Invalid, "BOOL holds only true or false"),
        Type::BYTE => error!(Invalid, "BYTE needs an integer"),
        Type::INT => error!(Invalid, "INT needs an integer"),
        Type::UINT => error!(Invalid, "UINT needs an integer"),
        Type::VAST => error!(Invalid, "VAST needs an integer"),
        Type::UVAST => error!(Invalid, "UVAST needs an integer"),
        Type::REAL32 => error!(Invalid, "REAL32 needs a float"),
        Type::REAL64 => error!(Invalid, "REAL64 needs a float"),
        Type::TEXTSTR => error!(Invalid, "TEXTSTR needs a text string"),
        Type::BYTESTR => error!(Invalid, "BYTESTR needs a byte string"),
        Type::TP => error!(Invalid, "TP needs a point in time"),
        Type::TD => error!(Invalid, "TD needs a duration"),
        Type::LABEL => error!(Invalid, "LABEL needs a name or an integer"),
        Type::CBOR => error!(Invalid, "CBOR needs a byte string"),
        Type::ARITYPE => error!(Invalid, "ARITYPE needs a type's name or code"),
        Type::AC => error!(Invalid, "AC needs a list"),
        Type::AM => error!(Invalid, "AM needs a map"),
        Type::TBL => error!(Invalid, "TBL needs a column count and its cells"),
        Type::EXECSET => error!(Invalid, "EXECSET needs a nonce and its targets"),
        Type::RPTSET => error!(Invalid, "RPTSET needs a nonce, a reference time and its reports"),
        Type::OBJPAT => super::FOUR_PARTS,
        Type::LITERAL => error!(Invalid, "LITERAL names a class of types, and has no values"),
        _ if literal_type < Type::NULL => {
            error!(Invalid, "an object type cannot be the type of a literal")
        }
        _ if literal_type.is_private() => {
            error!(Invalid, "a literal of a private type holds only an untyped literal")
        }
        _ => error!(Invalid, "literal type is not registered"),
    }
}

/// Why an integer that lies beyond one end of the range of `literal_type` is refused.
#[cold]
pub(in crate::ari) fn out_of_range(literal_type: Option<Type>, negative: bool) -> Error {
    match (literal_type, negative) {
        (None, false) => error!(Range, "integer is above 18446744073709551615"),
        (None, true) => error!(Range, "integer is below -9223372036854775808"),
        (Some(Type::BYTE), false) => error!(Range, "BYTE is above 255"),
        (Some(Type::BYTE), true) => error!(Range, "BYTE is below 0"),
        (Some(Type::INT), false) => error!(Range, "INT is above 2147483647"),
        (Some(Type::INT), true) => error!(Range, "INT is below -2147483648"),
        (Some(Type::UINT), false) => error!(Range, "UINT is above 4294967295"),
        (Some(Type::UINT), true) => error!(Range, "UINT is below 0"),
        (Some(Type::VAST), false) => error!(Range, "VAST is above 9223372036854775807"),
        (Some(Type::VAST), true) => error!(Range, "VAST is below -9223372036854775808"),
        (Some(Type::UVAST), false) => error!(Range, "UVAST is above 18446744073709551615"),
        (Some(Type::UVAST), true) => error!(Range, "UVAST is below 0"),
        (Some(other), _) => mismatch(other),
    }
}

/// Whether an integer from 0 up is a value of a type.
#[inline]
fn fits(value: u64, literal_type: Type) -> bool {
    let bits = match literal_type {
        Type::UVAST => return true,
        Type::UINT => u32::BITS,
        Type::VAST => i64::BITS - 1,
        Type::INT => i32::BITS - 1,
        Type::BYTE => u8::BITS,
        _ => return false,
    };
    value >> bits == 0
}

#[inline]
fn expect(given: Option<Type>, expected: Type) -> Result<()> {
    match given {
        Some(other) if other != expected => Err(mismatch(other)),
        _ => Ok(()),
    }
}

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
    /// follow. No draft gives such a literal a syntax, but libcace carries it.
    #[cold]
    pub fn open_private(&mut self, private: Type) -> Result<()> {
        if self.strict {
            bail!(Invalid, "literal type is not registered");
        }
        self.tape.open(layout::PRIVATE, private.0 as u64)?;
        match (Type::PRIVATE_IN_02.contains(&private), Type::PRIVATE_IN_09.contains(&private)) {
            (true, false) => self.commit(only!(V02, "a private literal type above 65535")),
            (false, true) => self.commit(only!(V09, "a private literal type below 65280")),
            _ => Ok(()),
        }
    }

    pub fn close_private(&mut self) {
        self.tape.close_record();
    }

    #[inline]
    pub fn undefined(&mut self, literal_type: Option<Type>) -> Result<()> {
        match literal_type {
            Some(other) => Err(mismatch(other)),
            None => self.tape.leaf(literal(tag::UNDEFINED, None), 0),
        }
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
        if literal_type.is_some_and(|given| !fits(value, given)) {
            return Err(out_of_range(literal_type, false));
        }
        self.tape.leaf(literal(tag::UNSIGNED, literal_type), value)
    }

    /// Appends the integer `-1 - argument`.
    #[inline]
    pub fn negative(&mut self, literal_type: Option<Type>, argument: u64) -> Result<()> {
        let fits = match literal_type {
            None | Some(Type::VAST) => i64::try_from(argument).is_ok(),
            Some(Type::INT) => i32::try_from(argument).is_ok(),
            Some(_) => false,
        };
        if !fits {
            return Err(out_of_range(literal_type, true));
        }
        self.tape.leaf(literal(tag::NEGATIVE, literal_type), !argument)
    }

    /// Appends a float; a REAL32 is rounded.
    #[inline]
    pub fn float(&mut self, literal_type: Option<Type>, mut value: f64) -> Result<()> {
        if literal_type == Some(Type::REAL32) {
            let overflow = error!(Range, "REAL32 is beyond the range of a 32-bit float");
            let rounded = cbor::narrow_to_f32(value).ok_or(overflow)?;
            if !self.keep.real32_bits {
                value = rounded.into();
            }
        } else {
            expect(literal_type, Type::REAL64)?;
        }
        // Text has one NaN, so the model has one.
        let bits = if value.is_nan() { f64::NAN.abs() } else { value }.to_bits();
        self.tape.leaf(literal(tag::FLOAT, literal_type), bits)
    }

    /// Appends text that is known to be UTF-8.
    #[inline]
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
        expect(literal_type.filter(|&given| given != Type::CBOR), Type::BYTESTR)?;
        self.tape.start_blob(literal(tag::BYTES, literal_type))
    }

    #[inline]
    pub fn finish_bytes(&mut self, literal_type: Option<Type>, start: usize) -> Result<()> {
        let bytes = self.tape.finish_blob(start)?;
        if literal_type != Some(Type::CBOR) {
            return Ok(());
        }
        // A fault within the literal does not mean that the input around it is cut short.
        cbor::check_single_item(bytes, self.max_depth).map_err(|fault| match fault.kind() {
            ErrorKind::Truncated => error!(Invalid, "CBOR literal ends inside its item"),
            ErrorKind::TrailingData => error!(Invalid, "CBOR literal holds more than one item"),
            _ => fault,
        })
    }

    #[inline]
    pub fn time_point(&mut self, nanoseconds: i64) -> Result<()> {
        self.tape.leaf(literal(tag::TIME, Some(Type::TP)), nanoseconds as u64)
    }

    #[inline]
    pub fn time_difference(&mut self, nanoseconds: i64) -> Result<()> {
        self.tape.leaf(literal(tag::TIME, Some(Type::TD)), nanoseconds as u64)
    }

    pub fn label(&mut self, label: Id<impl Source>) -> Result<()> {
        let start = self.tape.end();
        match label {
            Id::Name(name) => self.literal_name(Type::LABEL, name),
            Id::Number(number) => {
                self.tape.leaf(literal(tag::NUMBER, Some(Type::LABEL)), number as u64)?;
                if i32::try_from(number).is_err() {
                    self.commit_node(start, only!(V02, "a LABEL beyond 32 bits"))?;
                }
                Ok(())
            }
        }
    }

    /// Appends an ARITYPE. A registered name is the same value as its code.
    pub fn ari_type(&mut self, named: Id<impl Source>) -> Result<()> {
        let code = match named {
            Id::Name(name) => match name.inspect(self.tape.buffer(), |n| Ok(Type::from_name(n)))? {
                Some(registered) => registered,
                None => return self.literal_name(Type::ARITYPE, name),
            },
            Id::Number(number) => match number.try_into() {
                Ok(code) => Type(code),
                Err(_) => bail!(Range, "ARITYPE code does not fit 32 bits"),
            },
        };
        let start = self.tape.end();
        self.tape.leaf(literal(tag::NUMBER, Some(Type::ARITYPE)), i64::from(code.0) as u64)?;
        if code == Type::NAMESPACE {
            self.commit_node(start, only!(V09, "the ARITYPE NAMESPACE"))?;
        }
        Ok(())
    }

    fn literal_name(&mut self, literal_type: Type, name: impl Source) -> Result<()> {
        let start = self.tape.end();
        if name::check_from(&name, self.tape.blob(literal(tag::NAME, Some(literal_type)), name)?)? {
            self.commit_node(start, only!(V09, "a LABEL or ARITYPE name that starts with !"))?;
        }
        Ok(())
    }
}
