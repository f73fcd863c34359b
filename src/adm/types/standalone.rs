//! The rules of types for an agent, which has no registry and keeps its values encoded.

use super::checker::{AnyBuffer, Checker, Mode};
use super::scalar::{self, Actual, OTHER_TYPE};
use super::{SemanticType, holds_undefined, stored};
use crate::adm::Names;
use crate::ari::encoded::{EncodedAri, OPTIONS};
use crate::ari::{self, Ari, Item, Options, Primitive, Type};
use crate::error::{Diagnosis, Error, Result, bail};
use crate::{Buffer, Sink, SliceBuffer};

/// Which values a type takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fit {
    /// Those that are of it already.
    AsItIs,
    /// Those that convert to it without a loss.
    Exact,
    /// Those that the draft converts to it.
    Draft,
}

/// Converts to BOOL, a number, a string or a time, which comes as its nanoseconds.
pub(crate) fn convert_item<'a>(
    wanted: Type,
    item: &Item<'a>,
    fit: Fit,
) -> Result<Primitive<'a>, Diagnosis> {
    let given = if let Item::Primitive(_, value) = *item { Some(value) } else { None };
    let converted = match (wanted, *item) {
        (_, Item::Primitive(found, value)) => scalar::convert_primitive(wanted, found, value),
        (Type::TP, Item::TimePoint(time)) | (Type::TD, Item::TimeDifference(time)) => {
            Ok(Actual::Time(wanted, time))
        }
        (Type::BOOL, other) => {
            Ok(Actual::Primitive(None, Primitive::Bool(!matches!(other, Item::TimeDifference(0)))))
        }
        _ => Err(OTHER_TYPE),
    };
    let value = converted.and_then(|actual| {
        let (primitive, value) = match actual {
            Actual::Primitive(_, value) => (Some(value), value),
            Actual::Time(_, time) => (None, Primitive::Signed(time)),
            _ => return Err(OTHER_TYPE),
        };
        if fit == Fit::Exact {
            scalar::check_exact(given, primitive)?;
        }
        Ok(value)
    });
    value.map_err(|cause| Diagnosis::from(cause).with(wanted.name().unwrap_or_default()))
}

/// Holds `value` against any type, and gives what it is converted to. `description` is the CBOR of a
/// type with its typedefs written out. All memory comes from `room`.
pub(crate) fn convert_encoded<'a>(
    description: &[u8],
    value: EncodedAri<'a>,
    fit: Fit,
    room: &'a mut [u8],
) -> Result<EncodedAri<'a>, Diagnosis> {
    let any_depth = Options::DEFAULT.with_max_depth(u8::MAX);
    let (wanted, room) =
        make_in(room, |tape| Ok(ari::decode(tape, description, &any_depth).map(drop)?))?;
    let (given, room) = make_in(room, |tape| Ok(ari::decode(tape, value.0, &OPTIONS).map(drop)?))?;
    let put = |mode, tape: &mut SliceBuffer| {
        let mut checker = Checker::new(Names::default(), AnyBuffer(tape), given, &OPTIONS);
        let outcome = checker.put(Some(SemanticType(wanted)), given, mode);
        outcome.map_err(|refusal| checker.explain(refusal, &[]))
    };
    let nowhere = &mut SliceBuffer::new(&mut []);
    match fit {
        Fit::AsItIs => return put(Mode::Match, nowhere).map(|()| value),
        Fit::Exact if holds_undefined(given) => bail!(Invalid, "holds undefined"),
        Fit::Exact => put(Mode::Exact, nowhere)?,
        Fit::Draft => {}
    }
    let (converted, room) = make_in(room, |tape| put(Mode::Convert, tape))?;
    let mut sink = Sink::new(room);
    converted.encode(&OPTIONS, &mut sink)?;
    Ok(sink.into_written().map(EncodedAri).ok_or(Error::no_memory())?)
}

/// The value that `make` leaves at the start of `room`, and the room after it.
fn make_in(
    room: &mut [u8],
    make: impl FnOnce(&mut SliceBuffer) -> Result<(), Diagnosis>,
) -> Result<(Ari<'_>, &mut [u8]), Diagnosis> {
    let mut tape = SliceBuffer::new(room);
    make(&mut tape)?;
    let len = tape.bytes().len();
    let (value, rest) = room.split_at_mut(len);
    Ok((stored(value), rest))
}
