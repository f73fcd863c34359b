//! Many legacy AMP values in one call: a report's entries, a table's row or a control's parameters.

use core::mem::MaybeUninit;
use core::ptr;

use super::{dialect_of, dtnma_amp_t, items, structure, type_constant};
use crate::amp::{Amp, Dialect, Kind, Scalar, Type};
use crate::error::Result;
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{guard, handle_of, required};

/// An item with its type and, if it is a scalar, its value. Of the values, only the one that `type_code`
/// names is set; the others are 0.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_amp_scalar_t {
    /// The item, as `amp_get_item` gives it.
    pub item: *const dtnma_amp_t,
    /// What `amp_get_type` gives for it, or else `DTNMA_AMP_TYPE_NONE`.
    pub type_code: u32,
    /// False for a structure, and for a TNV that has no value or no type.
    pub is_scalar: bool,
    /// A BYTE, UINT or UVAST; a BOOL as 0 or 1; a TV or TS as the dialect's number.
    pub uint_value: u64,
    /// An INT or VAST.
    pub int_value: i64,
    /// A REAL32 or REAL64.
    pub real_value: f64,
    /// A STR or BYTESTR, which is borrowed. A NUL follows it.
    pub bytes: *const u8,
    /// The length of the bytes.
    pub len: usize,
}

impl dtnma_amp_scalar_t {
    /// An item, as yet without a value.
    #[inline]
    fn new(item: Amp, value_type: Option<Type>) -> Self {
        Self {
            item: handle_of(item.node()),
            type_code: type_constant(value_type),
            is_scalar: false,
            uint_value: 0,
            int_value: 0,
            real_value: 0.0,
            bytes: ptr::null(),
            len: 0,
        }
    }

    #[cfg_attr(speed, inline(always))]
    fn set(&mut self, scalar: Scalar, dialect: Dialect) -> Result<()> {
        match scalar {
            Scalar::Bool(truth) => self.uint_value = truth.into(),
            Scalar::Byte(number) => self.uint_value = number.into(),
            Scalar::Uint(number) => self.uint_value = number.into(),
            Scalar::Uvast(number) => self.uint_value = number,
            Scalar::Tv(time) | Scalar::Ts(time) => {
                self.uint_value = time.to_field(dialect, Kind::Tnv)?
            }
            Scalar::Int(number) => self.int_value = number.into(),
            Scalar::Vast(number) => self.int_value = number,
            Scalar::Real32(number) => self.real_value = number.into(),
            Scalar::Real64(number) => self.real_value = number,
            Scalar::Str(bytes) | Scalar::Bytes(bytes) => {
                (self.bytes, self.len) = (bytes.as_ptr(), bytes.len())
            }
        }
        self.is_scalar = true;
        Ok(())
    }
}

/// Stores up to `cap` of the items that `amp_get_count` counts, from the one at `first` on, each with
/// its type and its value. `*count` says how many it stored, which is 0 past the end.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_UNREPRESENTABLE` for a time that `dialect` has no number
/// for, after the `*count` items before it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_scalars(
    value: *const dtnma_amp_t,
    dialect: u32,
    first: usize,
    out: *mut dtnma_amp_scalar_t,
    cap: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    guard(|| {
        let count = required(count)?.write(0);
        // SAFETY: the caller passes a live handle.
        let (items, dialect) = (items(unsafe { structure(value) }?)?, dialect_of(dialect)?);
        for item in items.skip(first).take(cap) {
            let out = required(ptr::NonNull::new(out))?;
            // SAFETY: the caller passes room for `cap` of them, and fewer have been stored.
            let place = unsafe { out.add(*count).cast::<MaybeUninit<_>>().as_mut() };
            let value_type = item.own_type().flatten();
            let stored = place.write(dtnma_amp_scalar_t::new(item, value_type));
            if let Some(scalar) = item.bare_scalar() {
                stored.set(scalar, dialect)?;
            } else if let Some(named) = value_type.and_then(|_| item.scalar()) {
                stored.set(named, dialect)?;
            }
            *count += 1;
        }
        Ok(())
    })
}
