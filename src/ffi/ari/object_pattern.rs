//! OBJPAT literals.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{NO_SUCH_ITEM, WRONG_TYPE, content, dtnma_ari_t, view};
use crate::ari::{Part, Span, Value};
use crate::error::Result;
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{self, UNKNOWN_CONSTANT, guard, guard_or, put};

/// The part matches anything.
pub const DTNMA_PART_ANY: u32 = 0;
/// The part matches one name, in any case.
pub const DTNMA_PART_NAME: u32 = 1;
/// The part matches the numbers in its spans.
pub const DTNMA_PART_NUMBERS: u32 = 2;

/// The numbers from `min` to `max`, both included.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct dtnma_span_t {
    /// The least.
    pub min: i32,
    /// The greatest.
    pub max: i32,
}

/// One part of an OBJPAT.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_objpat_part_t {
    /// A `DTNMA_PART_` constant.
    pub kind: u32,
    /// With `DTNMA_PART_NAME`.
    pub name: *const c_char,
    /// The length of the name. The caller may give `DTNMA_NUL_TERMINATED`.
    pub name_len: usize,
    /// With `DTNMA_PART_NUMBERS`, for the builder. The getter leaves it NULL: see
    /// `ari_get_objpat_span`.
    pub spans: *const dtnma_span_t,
    /// How many spans.
    pub span_count: usize,
}

impl dtnma_objpat_part_t {
    /// # Safety
    /// The name or the spans, whichever applies, stay unchanged for `'a`.
    pub(super) unsafe fn read<'a>(&self) -> Result<Part<'a, impl Iterator<Item = Span> + 'a>> {
        match self.kind {
            DTNMA_PART_ANY => Ok(Part::Any),
            // SAFETY: the caller's promise.
            DTNMA_PART_NAME => unsafe { support::utf8(self.name, self.name_len) }.map(Part::Name),
            // SAFETY: the caller's promise.
            DTNMA_PART_NUMBERS => unsafe { support::slice(self.spans, self.span_count) }
                .map(|spans| Part::Numbers(spans.iter().map(|s| Span { min: s.min, max: s.max }))),
            _ => Err(UNKNOWN_CONSTANT),
        }
    }
}

fn part(pattern: Value, index: usize) -> Result<Part> {
    let Value::ObjectPattern(pattern) = pattern else { return Err(WRONG_TYPE) };
    pattern.parts().get(index).copied().ok_or(NO_SUCH_ITEM)
}

/// Stores a part of an OBJPAT, borrowing its name: 0 is the organization, 1 the model, 2 the object
/// type and 3 the object.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` above 3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_objpat_part(
    ari: *const dtnma_ari_t,
    index: usize,
    out: Option<&mut MaybeUninit<dtnma_objpat_part_t>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let (kind, name, span_count) = match part(unsafe { content(ari) }?, index)? {
            Part::Any => (DTNMA_PART_ANY, None, 0),
            Part::Name(name) => (DTNMA_PART_NAME, Some(name.as_bytes()), 0),
            Part::Numbers(spans) => (DTNMA_PART_NUMBERS, None, spans.len()),
        };
        let (name, name_len) =
            name.map_or((core::ptr::null(), 0), |n| (n.as_ptr().cast(), n.len()));
        put(out, dtnma_objpat_part_t { kind, name, name_len, spans: core::ptr::null(), span_count })
    })
}

/// Stores a span of a part of an OBJPAT. The spans ascend, and neither touch nor overlap.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`, also for a part without numbers; `DTNMA_ERR_NOT_FOUND` past
/// the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_objpat_span(
    ari: *const dtnma_ari_t,
    part_index: usize,
    index: usize,
    out: Option<&mut MaybeUninit<dtnma_span_t>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let Part::Numbers(spans) = part(unsafe { content(ari) }?, part_index)? else {
            return Err(WRONG_TYPE);
        };
        let Span { min, max } = spans.get(index).ok_or(NO_SUCH_ITEM)?;
        put(out, dtnma_span_t { min, max })
    })
}

/// Whether `ari` is an absolute object reference of draft -09 that fits the OBJPAT literal
/// `objpat`. False if either is NULL, or `objpat` is not an OBJPAT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_objpat_match(
    objpat: *const dtnma_ari_t,
    ari: *const dtnma_ari_t,
) -> bool {
    // SAFETY: the caller passes live handles.
    guard_or(false, || match unsafe { (content(objpat), view(ari)) } {
        (Ok(Value::ObjectPattern(pattern)), Ok(ari)) => pattern.matches(ari),
        _ => false,
    })
}
