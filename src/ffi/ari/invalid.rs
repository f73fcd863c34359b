//! Keeping what is no valid ARI.

use core::mem::MaybeUninit;

use super::{WRONG_TYPE, content, dtnma_ari_t};
use crate::ari::Value;
use crate::ffi::support::{UNKNOWN_CONSTANT, describe, guard, object_mut, put_slice};
use crate::ffi::{dtnma_ctx_t, dtnma_error_t, dtnma_status_t};

/// In CBOR, a well-formed item that breaks a rule of ARIs, such as `/UINT/-1`, stays in its place
/// as a value of `DTNMA_KIND_INVALID`. It is encoded as it came, and has no text form. Limits still
/// hold. In legacy AMP, an ARI or an EXPR of a reserved type that ION reads is read and built with
/// that code as its type. It has no text form, and none in `DTNMA_AMP_DRAFT_08`.
pub const DTNMA_KEEP_INVALID: u32 = 1;
/// A REAL32 that is read or built is not rounded, and is written with all the bits that it has.
pub const DTNMA_KEEP_REAL32_BITS: u32 = 2;
/// In quoted text, a backslash before a space or a punctuation mark that is no escape is dropped,
/// as libcace drops it: `\.` reads as `.`.
pub const DTNMA_KEEP_ESCAPED_PUNCTUATION: u32 = 4;
/// An ARITYPE that is read or built from a registered name keeps it, and so differs from its code.
pub const DTNMA_KEEP_TYPE_NAMES: u32 = 8;

/// Sets what is kept although it would be refused or rounded, as a sum of `DTNMA_KEEP_` flags. It
/// is for programs that show or pass on what a peer has sent. A new context has 0.
///
/// Errors: `DTNMA_ERR_ARGUMENT` for an unknown flag.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_keep(ctx: Option<&mut dtnma_ctx_t>, flags: u32) -> dtnma_status_t {
    guard(|| {
        let keep = &mut object_mut(ctx)?.options.keep;
        let known = DTNMA_KEEP_INVALID
            | DTNMA_KEEP_REAL32_BITS
            | DTNMA_KEEP_ESCAPED_PUNCTUATION
            | DTNMA_KEEP_TYPE_NAMES;
        if flags & !known != 0 {
            return Err(UNKNOWN_CONSTANT);
        }
        keep.invalid = flags & DTNMA_KEEP_INVALID != 0;
        keep.real32_bits = flags & DTNMA_KEEP_REAL32_BITS != 0;
        keep.escaped_punctuation = flags & DTNMA_KEEP_ESCAPED_PUNCTUATION != 0;
        keep.type_names = flags & DTNMA_KEEP_TYPE_NAMES != 0;
        Ok(())
    })
}

/// Borrows the CBOR of a value of `DTNMA_KIND_INVALID`, and stores in `cause` the error that
/// decoding would have given for it. `len` and `cause` may be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_invalid(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<*const u8>>,
    len: Option<&mut MaybeUninit<usize>>,
    cause: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let Value::Invalid(invalid) = unsafe { content(ari) }? else { return Err(WRONG_TYPE) };
        put_slice(out, len, invalid.bytes())?;
        describe(cause, (invalid.kind(), invalid.offset(), invalid.message().as_bytes()));
        Ok(())
    })
}
