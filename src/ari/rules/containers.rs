//! The rules of maps, tables, sets and OBJPAT.

use super::{Evidence, Marks, Rules};
use crate::ari::layout::mark;
use crate::ari::{Draft, Nonce, Primitive, Span};
use crate::error::{Error, Result, bail, error};

pub const BAD_NONCE: Error =
    error!(Invalid, "nonce must be null, an unsigned integer or a byte string");
pub const BAD_KEY: Error = error!(Invalid, "map key must be an untyped literal");
pub const LONE_KEY: Error = error!(Invalid, "map key has no value");
pub const REPEATED_KEY: Error = error!(Invalid, "map has the same key twice");
pub const NO_SOURCE: Error = error!(Invalid, "report has no source");
pub const FOUR_PARTS: Error = error!(Invalid, "OBJPAT needs four parts");

#[inline]
pub fn check_table(columns: u64, cells: usize) -> Result<()> {
    if !(cells as u64).is_multiple_of(columns) {
        bail!(Invalid, "TBL cells do not fill whole rows");
    }
    Ok(())
}

/// The nonce that an untyped literal is.
#[inline]
pub fn nonce(value: Primitive<'_>) -> Result<Nonce<'_>> {
    match value {
        Primitive::Null => Ok(Nonce::Null),
        Primitive::Unsigned(number) => Ok(Nonce::Number(number)),
        Primitive::Bytes(bytes) => Ok(Nonce::Bytes(bytes)),
        _ => Err(BAD_NONCE),
    }
}

/// A span of an OBJPAT.
pub fn span(min: i64, max: i64) -> Result<Span> {
    let (Ok(min), Ok(max)) = (min.try_into(), max.try_into()) else {
        bail!(Range, "OBJPAT number does not fit 32 bits");
    };
    if min > max {
        bail!(Invalid, "OBJPAT range ends before it starts");
    }
    Ok(Span { min, max })
}

impl Rules {
    /// RFC 8949, 5.6.1.
    #[inline]
    pub fn check_zeros(&self, has_key: impl Fn(f64) -> bool) -> Result<()> {
        if self.strict && has_key(0.0) && has_key(-0.0) {
            bail!(Invalid, "map has both 0.0 and -0.0, which are one key");
        }
        Ok(())
    }

    /// Draft -09 forbids empty sets, though its implementations send them.
    #[cold]
    pub fn empty_set(&mut self) -> Result<Marks> {
        if self.strict {
            let conflict = error!(Invalid, "draft -09 allows no empty EXECSET or RPTSET");
            self.decide(Evidence { draft: Draft::V02, conflict })?;
        }
        Ok(mark::EMPTY_SET | mark::EITHER_DRAFT)
    }

    /// The drafts' CDDL has an object reference as a report's source, but the reference agent
    /// reports on an inline template with the template itself.
    pub fn source_that_is_no_object(&self) -> Result<Marks> {
        if self.strict {
            bail!(Invalid, "report source must be an object reference");
        }
        Ok(mark::EITHER_DRAFT)
    }
}
