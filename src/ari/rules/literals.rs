//! The rules of literals that hold no other ARIs.

use super::{Marks, Rules, only};
use crate::ari::{Id, Primitive, Type, name};
use crate::error::{Error, ErrorKind, Result, bail, error};
use crate::{Text, cbor};

/// Why a value is not of `literal_type`.
#[cold]
pub fn mismatch(literal_type: Type) -> Error {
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
pub fn out_of_range(literal_type: Option<Type>, negative: bool) -> Error {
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
    /// The least integer that is too large, by type code.
    const BOUNDS: [u64; 7] = {
        let mut bounds = [0; 7];
        bounds[Type::BYTE.0 as usize] = 1 << 8;
        bounds[Type::INT.0 as usize] = 1 << 31;
        bounds[Type::UINT.0 as usize] = 1 << 32;
        bounds[Type::VAST.0 as usize] = 1 << 63;
        bounds
    };
    literal_type == Type::UVAST
        || BOUNDS.get(literal_type.0 as u32 as usize).is_some_and(|&bound| value < bound)
}

#[inline]
pub fn expect(given: Option<Type>, expected: Type) -> Result<()> {
    match given {
        Some(other) if other != expected => Err(mismatch(other)),
        _ => Ok(()),
    }
}

#[cfg_attr(speed, inline(always))]
pub fn check_unsigned(literal_type: Option<Type>, value: u64) -> Result<()> {
    if literal_type.is_some_and(|given| !fits(value, given)) {
        return Err(out_of_range(literal_type, false));
    }
    Ok(())
}

/// Checks the integer `-1 - argument`.
#[inline]
pub fn check_negative(literal_type: Option<Type>, argument: u64) -> Result<()> {
    let fits = match literal_type {
        None | Some(Type::VAST) => i64::try_from(argument).is_ok(),
        Some(Type::INT) => i32::try_from(argument).is_ok(),
        Some(_) => false,
    };
    if fits { Ok(()) } else { Err(out_of_range(literal_type, true)) }
}

#[inline]
pub fn check_undefined(literal_type: Option<Type>) -> Result<()> {
    literal_type.map_or(Ok(()), |given| Err(mismatch(given)))
}

/// Bytes are a byte string or a CBOR literal.
#[inline]
pub fn check_bytes(literal_type: Option<Type>) -> Result<()> {
    expect(literal_type.filter(|&given| given != Type::CBOR), Type::BYTESTR)
}

impl Rules {
    /// Checks a primitive that is untyped or of a registered type, and gives it as it is held.
    #[cfg_attr(speed, inline(always))]
    pub fn primitive<'a>(
        &self,
        literal_type: Option<Type>,
        value: Primitive<'a>,
    ) -> Result<Primitive<'a>> {
        match value {
            Primitive::Undefined => check_undefined(literal_type),
            Primitive::Null => expect(literal_type, Type::NULL),
            Primitive::Bool(_) => expect(literal_type, Type::BOOL),
            Primitive::Signed(value @ ..0) => check_negative(literal_type, !value as u64),
            Primitive::Signed(value) => check_unsigned(literal_type, value as u64),
            Primitive::Unsigned(value) => check_unsigned(literal_type, value),
            Primitive::Float(value) => {
                return self.float(literal_type, value).map(Primitive::Float);
            }
            Primitive::Text(_) => expect(literal_type, Type::TEXTSTR),
            Primitive::Bytes(item) if literal_type == Some(Type::CBOR) => self.check_embedded(item),
            Primitive::Bytes(_) => check_bytes(literal_type),
        }
        .map(|()| value)
    }

    /// Checks a float, and rounds a REAL32.
    #[inline]
    pub fn float(&self, literal_type: Option<Type>, mut value: f64) -> Result<f64> {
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
        Ok(if value.is_nan() { f64::NAN.abs() } else { value })
    }

    /// Checks the item of a CBOR literal.
    pub fn check_embedded(self, item: &[u8]) -> Result<()> {
        // A fault within the literal does not mean that the input around it is cut short.
        cbor::check_single_item(item, self.max_depth).map_err(|fault| match fault.kind() {
            ErrorKind::Truncated => error!(Invalid, "CBOR literal ends inside its item"),
            ErrorKind::TrailingData => error!(Invalid, "CBOR literal holds more than one item"),
            _ => fault,
        })
    }

    /// A type that [is private](Type::is_private). No draft gives its literals a syntax, but libcace
    /// carries them.
    #[cold]
    pub fn private(&mut self, private: Type) -> Result<Marks> {
        if self.strict {
            bail!(Invalid, "literal type is not registered");
        }
        match (Type::PRIVATE_IN_02.contains(&private), Type::PRIVATE_IN_09.contains(&private)) {
            (true, false) => self.commit(only!(V02, "a private literal type above 65535")),
            (false, true) => self.commit(only!(V09, "a private literal type below 65280")),
            _ => Ok(0),
        }
    }

    pub fn label_number(&mut self, number: i64) -> Result<Marks> {
        match i32::try_from(number) {
            Ok(_) => Ok(0),
            Err(_) => self.commit(only!(V02, "a LABEL beyond 32 bits")),
        }
    }

    pub fn ari_type_number(&mut self, code: i64) -> Result<Marks> {
        match code.try_into().map(Type) {
            Ok(Type::NAMESPACE) => self.commit(only!(V09, "the ARITYPE NAMESPACE")),
            Ok(_) => Ok(0),
            Err(_) => bail!(Range, "ARITYPE code does not fit 32 bits"),
        }
    }

    /// The name of a LABEL or an ARITYPE, for which [checking](name::check) has found `is_private`.
    #[inline]
    pub fn literal_name(&mut self, is_private: bool) -> Result<Marks> {
        let evidence = only!(V09, "a LABEL or ARITYPE name that starts with !");
        if is_private { self.commit(evidence) } else { Ok(0) }
    }

    pub fn label(&mut self, label: Id<Text>) -> Result<()> {
        match label {
            Id::Number(number) => self.label_number(number),
            Id::Name(name) => self.literal_name(name::check(name.as_bytes())?),
        }
        .map(drop)
    }

    /// The type by whose code an ARITYPE of this name is held.
    pub fn type_for_name(&self, name: &[u8]) -> Option<Type> {
        Type::from_name(name).filter(|_| !self.keep.type_names)
    }

    /// Checks an ARITYPE, and gives it as it is held: a registered name is the same as its code.
    pub fn ari_type<'a>(&mut self, named: Id<Text<'a>>) -> Result<Id<Text<'a>>> {
        let code = match named {
            Id::Number(code) => code,
            Id::Name(name) => match self.type_for_name(name.as_bytes()) {
                Some(Type(code)) => code.into(),
                None => return self.label(named).map(|()| named),
            },
        };
        self.ari_type_number(code).map(|_| Id::Number(code))
    }
}
