//! Reading the usual items: primitives in their shortest frame.

use super::parse;
use crate::Text;
use crate::ari::binary::TYPED;
use crate::ari::rules::{Rules, check_unsigned, expect};
use crate::ari::{Primitive, Type};
use crate::cbor::{self, Major, Reader, split_argument};

/// The next item, for whoever expects a primitive.
pub(crate) struct NextPrimitive<'r, 'a> {
    pub(super) rest: &'r mut &'a [u8],
    pub(super) rules: &'r Rules,
}

impl<'a> NextPrimitive<'_, 'a> {
    /// Reads it, if it is a valid primitive and `convert` takes it. Where the caller knows its
    /// `major` type, no code for the others is run.
    #[cfg_attr(speed, inline(always))]
    pub fn take<T>(
        self,
        major: Option<Major>,
        convert: impl FnOnce(Option<Type>, Primitive<'a>) -> Option<T>,
    ) -> Option<T> {
        let (literal_type, item) = match *self.rest {
            [TYPED, code, item @ ..] => (Some(Type((*code).into())), item),
            item => (None, item),
        };
        let (&initial, after_initial) = item.split_first()?;
        let (converted, rest) = match major.unwrap_or(Major::of(initial)) {
            Major::Unsigned => {
                let (number, rest) = split_argument(item, Major::Unsigned)?;
                check_unsigned(literal_type, number).ok()?;
                (convert(literal_type, Primitive::Unsigned(number))?, rest)
            }
            Major::Text => {
                let (len, content) = split_argument(item, Major::Text)?;
                let (text, rest) = content.split_at_checked(len.try_into().ok()?)?;
                expect(literal_type, Type::TEXTSTR).ok()?;
                (convert(literal_type, Primitive::Text(Text::from_utf8(text)?))?, rest)
            }
            Major::Simple if matches!(initial, cbor::FALSE | cbor::TRUE) => {
                expect(literal_type, Type::BOOL).ok()?;
                (convert(literal_type, Primitive::Bool(initial == cbor::TRUE))?, after_initial)
            }
            _ => {
                let (value, rest) = any_primitive(item, self.rules, literal_type)?;
                (convert(literal_type, value)?, rest)
            }
        };
        *self.rest = rest;
        Some(converted)
    }
}

#[inline(never)]
fn any_primitive<'a>(
    item: &'a [u8],
    rules: &Rules,
    literal_type: Option<Type>,
) -> Option<(Primitive<'a>, &'a [u8])> {
    // A CBOR literal is an item of its own kind.
    if literal_type > Some(Type::BYTESTR) {
        return None;
    }
    let mut input = Reader::new(item);
    parse::primitive(&mut input, rules, literal_type).ok().map(|value| (value, input.rest()))
}
