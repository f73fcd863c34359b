//! Times: whole seconds, or a decimal fraction `[exponent, mantissa]` (5.2).

use super::Decoder;
use crate::ari::Draft;
use crate::ari::value::{NANOSECONDS, TIME_OUT_OF_RANGE};
use crate::cbor::{Head, Major};
use crate::decimal::POWERS_OF_TEN;
use crate::error::{Error, Result, bail, error};
use crate::{Buffer, Sink};

const NOT_A_TIME: Error = error!(Invalid, "time must be an integer or [exponent, mantissa]");

impl<B: Buffer> Decoder<'_, B> {
    /// The nanoseconds of the time that `head` starts.
    #[inline]
    pub(super) fn time(&mut self, head: Head, start: usize) -> Result<i64> {
        let (mantissa, scale) = match head.major() {
            Major::Unsigned | Major::Negative => (head, NANOSECONDS),
            _ => self.fraction(head, start)?,
        };
        mantissa.as_i64().and_then(|m| m.checked_mul(scale)).ok_or(TIME_OUT_OF_RANGE.at(start))
    }

    fn fraction(&mut self, head: Head, start: usize) -> Result<(Head, i64)> {
        if head.major() != Major::Array || !(head.argument == 2 || head.is_indefinite()) {
            return Err(NOT_A_TIME.at(start));
        }
        let (exponent, mantissa) = (self.input.head()?, self.input.head()?);
        if !exponent.is_integer() || !mantissa.is_integer() {
            return Err(NOT_A_TIME.at(start));
        }
        if head.is_indefinite() {
            self.end_of_indefinite()?;
        }
        match exponent.as_i64() {
            Some(exponent @ -9..=9) => {
                Ok((mantissa, POWERS_OF_TEN[(exponent + 9) as usize] as i64))
            }
            _ => bail!(Range, "time exponent must be from -9 to 9", start),
        }
    }
}

/// Writes whole seconds as an integer, except that draft -09 takes the fraction if it is shorter.
pub(super) fn write(nanoseconds: i64, draft: Draft, sink: &mut Sink) {
    let seconds = nanoseconds / NANOSECONDS;
    let is_whole = nanoseconds % NANOSECONDS == 0;
    if is_whole && (draft == Draft::V02 || seconds % 10 != 0 || seconds == 0) {
        return sink.cbor_integer(seconds);
    }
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
