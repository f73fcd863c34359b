//! Memory in a caller's block.

use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::ptr::{self, NonNull};

use super::context::Context;
use super::support::{self, Arena, Mark, Memory, Sealed, guard, guard_or, object, put, required};
use super::{dtnma_ctx_t, dtnma_status_t};
use crate::error::{Error, Result, bail, error};

/// The most of a caller's block that the context itself takes, in bytes.
pub const DTNMA_CTX_OVERHEAD: usize = 128;

/// What lies at the start of a caller's block.
#[repr(C)]
struct Header {
    ctx: Sealed<Context>,
    arena: Arena,
}

// Aligning the header can take seven bytes, and the arena leaves an odd one at its end.
const _: () = assert!(size_of::<Header>() + align_of::<Header>() <= DTNMA_CTX_OVERHEAD);

fn arena(ctx: Option<&dtnma_ctx_t>) -> Result<&Arena> {
    object(ctx)?.memory.arena().ok_or(error!(WrongType, "the context is not in a caller's block"))
}

/// Makes a context within the caller's block, of any alignment, which then holds all that is made
/// with it. It must not be shared by threads, and uses at most 4 GiB. The block is the caller's
/// again once nothing in it is used or freed any more.
///
/// A reset returns all of the block. A freed builder or registry returns its memory once all that
/// were made or have grown after it are freed too. That holds for up to 16 at once, in a program that
/// leaves none to a reset or a release. Otherwise some keep their memory until the next reset.
///
/// Errors: `DTNMA_ERR_NO_MEMORY` if the context does not fit; `DTNMA_CTX_OVERHEAD` is enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_ctx_new_in(
    memory: *mut c_void,
    size: usize,
    out: Option<&mut MaybeUninit<*mut dtnma_ctx_t>>,
) -> dtnma_status_t {
    guard(|| {
        let out = required(out)?.write(ptr::null_mut());
        let start = required(NonNull::new(memory.cast::<u8>()))?;
        let padding = start.as_ptr().expose_provenance().wrapping_neg() % align_of::<Header>();
        let rest = size.checked_sub(padding + size_of::<Header>()).ok_or(Error::no_memory())?;
        // SAFETY: the caller gives up `size` bytes, and the aligned header has been found to fit.
        unsafe {
            let header = start.add(padding).cast::<Header>();
            let ctx = NonNull::new_unchecked(&raw mut (*header.as_ptr()).ctx);
            let arena = NonNull::new_unchecked(&raw mut (*header.as_ptr()).arena);
            Arena::write(arena, rest);
            *out = support::seal(ctx, Context::new(Memory::Arena(arena)));
        }
        Ok(())
    })
}

/// Gives back everything that was made in a caller's block: values, patterns, builders and
/// registries. They must not be used afterwards, and freeing one of them does nothing. The options
/// stay. For NULL, and for any other context, it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_ctx_reset(ctx: Option<&mut dtnma_ctx_t>) {
    guard_or((), || {
        if let Ok(arena) = arena(ctx.as_deref()) {
            // SAFETY: the caller gives up all that lies in the block.
            unsafe { arena.reset() };
        }
    });
}

/// Stores a mark for `dtnma_ctx_release`. It lasts until a reset, or a release to an earlier mark.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE` if the context is not in a caller's block.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_mark(
    ctx: Option<&dtnma_ctx_t>,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    guard(|| {
        let Mark { values_len, serial } = arena(ctx)?.mark();
        put(out, u64::from(serial) << u32::BITS | u64::from(values_len))
    })
}

/// Like `dtnma_ctx_reset`, for only what was made since `mark`. A builder or a registry from before
/// the mark keeps all that has been added to it.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE` if the context is not in a caller's block; `DTNMA_ERR_ARGUMENT`
/// if less is taken now than at the mark.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_ctx_release(
    ctx: Option<&mut dtnma_ctx_t>,
    mark: u64,
) -> dtnma_status_t {
    guard(|| {
        let mark = Mark { values_len: mark as u32, serial: (mark >> u32::BITS) as u32 };
        // SAFETY: the caller gives up all that was made since the mark.
        if !unsafe { arena(ctx.as_deref())?.release_to(mark) } {
            bail!(Argument, "the mark is from before a reset or a release");
        }
        Ok(())
    })
}

/// Stores how many bytes of a caller's block are taken now, apart from the context itself.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE` if the context is not in a caller's block.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_get_used(
    ctx: Option<&dtnma_ctx_t>,
    out: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    guard(|| put(out, arena(ctx)?.used()))
}

/// Stores the most bytes of a caller's block that have been taken at once, also within a call and
/// before any reset. If no call has run out of memory, a block of that size plus
/// `DTNMA_CTX_OVERHEAD` serves the same calls.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE` if the context is not in a caller's block.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_get_peak(
    ctx: Option<&dtnma_ctx_t>,
    out: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    guard(|| put(out, arena(ctx)?.peak()))
}
