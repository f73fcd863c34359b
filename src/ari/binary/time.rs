//! Times: whole seconds, or a decimal fraction `[exponent, mantissa]` (5.2).

use super::syntax::end_of_indefinite;
use crate::Sink;
use crate::ari::Draft;
use crate::ari::value::{NANOSECONDS, TIME_OUT_OF_RANGE};
use crate::cbor::{Head, Major, Reader};
use crate::decimal::POWERS_OF_TEN;
use crate::error::{Error, Result, bail, error};

const NOT_A_TIME: Error = error!(Invalid, "time must be an integer or [exponent, mantissa]");

/// The nanoseconds of the time that `head` starts.
#[inline]
pub fn read(input: &mut Reader, head: Head, start: usize) -> Result<i64> {
    let (mantissa, scale) = match head.major() {
        Major::Unsigned | Major::Negative => (head, NANOSECONDS),
        _ => fraction(input, head, start)?,
    };
    mantissa.as_i64().and_then(|m| m.checked_mul(scale)).ok_or(TIME_OUT_OF_RANGE.at(start))
}

fn fraction(input: &mut Reader, head: Head, start: usize) -> Result<(Head, i64)> {
    if head.major() != Major::Array || !(head.argument == 2 || head.is_indefinite()) {
        return Err(NOT_A_TIME.at(start));
    }
    let (exponent, mantissa) = (input.head()?, input.head()?);
    if !exponent.is_integer() || !mantissa.is_integer() {
        return Err(NOT_A_TIME.at(start));
    }
    if head.is_indefinite() {
        end_of_indefinite(input)?;
    }
    match exponent.as_i64() {
        Some(exponent @ -9..=9) => Ok((mantissa, POWERS_OF_TEN[(exponent + 9) as usize] as i64)),
        _ => bail!(Range, "time exponent must be from -9 to 9", start),
    }
}

/// Writes whole seconds as an integer, except that draft -09 takes the fraction if it is shorter.
#[inline]
pub fn write(nanoseconds: i64, draft: Draft, sink: &mut Sink) {
    // Most reports are made at their set's reference time.
    if nanoseconds == 0 {
        return sink.cbor_unsigned(0);
    }
    let seconds = nanoseconds / NANOSECONDS;
    let is_whole = nanoseconds % NANOSECONDS == 0;
    if is_whole && (draft == Draft::V02 || seconds % 10 != 0) {
        return sink.cbor_integer(seconds);
    }
    write_shortest(nanoseconds, sink);
}

#[inline(never)] // Its registers are no part of the usual case.
fn write_shortest(nanoseconds: i64, sink: &mut Sink) {
    let (seconds, is_whole) = (nanoseconds / NANOSECONDS, nanoseconds % NANOSECONDS == 0);
    let (mut exponent, mut mantissa) = if is_whole { (0, seconds) } else { (-9, nanoseconds) };
    while mantissa % 1000 == 0 {
        (exponent, mantissa) = (exponent + 3, mantissa / 1000);
    }
    while mantissa % 10 == 0 {
        (exponent, mantissa) = (exponent + 1, mantissa / 10);
    }
    let len = |integer| Head::integer(integer).encoded_len();
    if is_whole && len(seconds) <= 1 + len(exponent) + len(mantissa) {
        return sink.cbor_integer(seconds);
    }
    sink.cbor_array(2);
    sink.cbor_integer(exponent);
    sink.cbor_integer(mantissa);
}
