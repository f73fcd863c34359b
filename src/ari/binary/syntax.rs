//! The small parts of the binary form, as both the decoder and the direct reader take them.

use super::TYPED;
use crate::ari::rules::{BAD_NONCE, Rules, mismatch};
use crate::ari::{Id, Type};
use crate::cbor::{self, Head, Major, Reader, Remaining, StringContent};
use crate::error::{Error, Result, bail, error};

pub const NOT_UTF8: Error = error!(Invalid, "text is not UTF-8");
pub const NO_COLUMNS: Error = error!(Invalid, "TBL must start with its column count");
pub const NO_NONCE: Error = error!(Invalid, "set must start with its nonce");
pub const NO_REFERENCE_TIME: Error = error!(Invalid, "RPTSET has no reference time");
pub const NO_REPORT_TIME: Error = error!(Invalid, "report has no time");
pub const NOT_A_REPORT: Error =
    error!(Invalid, "report must be an array of its time, source and items");
pub const BAD_PARAMETERS: Error = error!(Invalid, "parameters must be an array or a map");

/// Whether an ARI that starts like this can be an untyped literal.
pub fn starts_as_primitive(ari: &[u8]) -> bool {
    let is_container =
        |&initial| matches!(Major::of(initial), Major::Array | Major::Map | Major::Tag);
    !ari.first().is_some_and(is_container)
}

/// Reads the type of a literal, which is private or up to OBJPAT.
pub fn read_type(input: &mut Reader) -> Result<Type> {
    let start = input.position();
    match input.head()?.as_i64().map(|code| code.try_into().map(Type)) {
        Some(Ok(known)) if (Type::NULL..=Type::OBJPAT).contains(&known) || known.is_private() => {
            Ok(known)
        }
        Some(Ok(other)) => Err(mismatch(other).at(start)),
        _ => bail!(Invalid, "literal type must be an integer of 32 bits", start),
    }
}

/// The float that `head` is, where no other primitive is left that it could be.
#[inline]
pub fn float(head: Head, literal_type: Option<Type>, rules: &Rules) -> Result<f64> {
    if head.initial == cbor::DOUBLE && literal_type == Some(Type::REAL32) && rules.strict {
        bail!(Invalid, "REAL32 is encoded in 64 bits");
    }
    head.as_f64().ok_or_else(|| literal_type.map_or_else(|| not_an_ari(head), mismatch))
}

#[cold]
fn not_an_ari(head: Head) -> Error {
    match head.major() {
        Major::Map => error!(Invalid, "a map is an ARI only as the value of an AM"),
        Major::Tag => error!(Invalid, "a tagged item is not an ARI"),
        _ => error!(Invalid, "this simple value is not an ARI"),
    }
}

/// The name or number that `head` starts, if it starts one.
#[inline]
pub fn read_id<'a>(
    input: &mut Reader<'a>,
    head: Head,
    start: usize,
) -> Result<Option<Id<StringContent<'a>>>> {
    match head.major() {
        Major::Text => Ok(Some(Id::Name(input.content(head)?))),
        Major::Unsigned | Major::Negative => match head.as_i64() {
            Some(number) => Ok(Some(Id::Number(number))),
            None => bail!(Range, "enumeration does not fit 64 bits with a sign", start),
        },
        _ => Ok(None),
    }
}

#[inline]
pub fn read_columns(input: &mut Reader) -> Result<u64> {
    let (start, columns) = (input.position(), input.head()?);
    if columns.major() == Major::Unsigned {
        Ok(columns.argument)
    } else {
        Err(NO_COLUMNS.at(start))
    }
}

/// The type of the nonce that comes next, if it has one. libcace keeps the type that a nonce was
/// given with, and default reading drops it.
#[inline]
pub fn nonce_type(input: &Reader, rules: &Rules) -> Result<Option<Type>> {
    match *input.rest() {
        [TYPED, code, ..] if !rules.strict && Type(code.into()).suits_nonce() => {
            Ok(Some(Type(code.into())))
        }
        [TYPED, ..] => Err(BAD_NONCE.at(input.position())),
        _ => Ok(None),
    }
}

/// Moves to a member that must be there, and returns its offset.
#[inline]
pub(super) fn required(
    input: &mut Reader,
    members: &mut Remaining,
    missing: Error,
) -> Result<usize> {
    let start = input.position();
    if input.next_member(members) { Ok(start) } else { Err(missing.at(start)) }
}

#[cold]
pub(super) fn end_of_indefinite(input: &mut Reader) -> Result<()> {
    if input.byte()? != cbor::BREAK {
        bail!(Invalid, "array goes on after the end of its ARI", input.position() - 1);
    }
    Ok(())
}

#[inline]
pub(super) fn next_is(input: &Reader, major: Major) -> bool {
    input.peek().map(Major::of) == Some(major)
}
