//! What a stock libcace cannot take.

use core::mem::MaybeUninit;

use crate::ari::stock;
use crate::ffi::support::{self, guard_reporting};
use crate::ffi::{dtnma_error_t, dtnma_status_t};

/// Checks that the CBOR item in `buf` is within the limits of JHU/APL's libcace, and that its
/// decoder will return from it. Whether the item is an ARI is not checked. `max_nesting` counts
/// arrays and maps, and is 25 where libcace is built by its own scripts.
///
/// Errors: `DTNMA_ERR_LIMIT` for more nesting, or more than 65,534 items in a container;
/// `DTNMA_ERR_INVALID`, only within those limits, for what could be taken for an empty range of an
/// OBJPAT or for a revision with a NUL; any input error if it is not one well-formed item.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_check_stock(
    buf: *const u8,
    len: usize,
    max_nesting: u8,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a buffer and its length.
    guard_reporting(err, || stock::check(unsafe { support::bytes(buf, len) }?, max_nesting))
}
