//! Contexts: options, limits and memory.

use core::ffi::c_void;
use core::mem::MaybeUninit;

use super::status::dtnma_status_t;
use super::support::{self, Allocated, Handle, Host, Memory, ObjectFamily, UNKNOWN_CONSTANT};
use super::support::{guard, guard_or, new_object, object, object_mut, required};
use crate::ari::{Draft, Options};
use crate::error::{Result, error};

/// Tell the draft from each value's shape, and take -02 where there is no evidence.
pub const DTNMA_DRAFT_AUTO: u32 = 0;
/// draft-ietf-dtn-ari-02.
pub const DTNMA_DRAFT_02: u32 = 2;
/// draft-ietf-dtn-ari-09.
pub const DTNMA_DRAFT_09: u32 = 9;

/// The nesting limit of a new context.
pub const DTNMA_DEFAULT_MAX_DEPTH: u32 = 64;
/// The input limit of a new context, in bytes.
pub const DTNMA_DEFAULT_MAX_INPUT: usize = 16777216;

const _: () = {
    assert!(Options::DEFAULT.limits.depth as u32 == DTNMA_DEFAULT_MAX_DEPTH);
    assert!(Options::DEFAULT.limits.input == DTNMA_DEFAULT_MAX_INPUT);
};

/// The host's allocator. The functions must suit every thread that makes or frees a value.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_allocator_t {
    /// Returns `size` bytes aligned for a pointer and a `uint64_t`, or NULL.
    pub allocate: Option<unsafe extern "C" fn(user: *mut c_void, size: usize) -> *mut c_void>,
    /// Takes back what `allocate` returned. It is never given NULL.
    pub release: Option<unsafe extern "C" fn(user: *mut c_void, memory: *mut c_void)>,
    /// Passed to both. It must stay valid until the last value is freed.
    pub user: *mut c_void,
}

/// Options, limits and memory. Wherever one is only read, NULL means the defaults and malloc.
///
/// Once it is set up, threads can share it, unless it lies in a caller's block.
pub struct dtnma_ctx_t {
    _opaque: [u8; 0],
}

impl Handle for dtnma_ctx_t {
    type Object = Context;
    const FAMILY: ObjectFamily = ObjectFamily::Context;
}

impl Allocated for dtnma_ctx_t {
    fn memory(ctx: &Context) -> Memory {
        ctx.memory
    }
}

pub(crate) struct Context {
    pub options: Options,
    pub memory: Memory,
}

impl Context {
    pub(super) const fn new(memory: Memory) -> Self {
        Self { options: Options::DEFAULT, memory }
    }
}

/// The context that a call reads, where NULL is the default one.
#[inline]
pub(crate) fn context(ctx: Option<&dtnma_ctx_t>) -> Result<&Context> {
    if ctx.is_some() { object(ctx) } else { Ok(const { &Context::new(Memory::DEFAULT) }) }
}

pub(super) fn draft_of(draft: u32) -> Result<Option<Draft>> {
    match draft {
        DTNMA_DRAFT_AUTO => Ok(None),
        DTNMA_DRAFT_02 => Ok(Some(Draft::V02)),
        DTNMA_DRAFT_09 => Ok(Some(Draft::V09)),
        _ => Err(UNKNOWN_CONSTANT),
    }
}

/// Makes a context that uses malloc. Free it with `dtnma_ctx_free`; its values may outlive it.
///
/// Errors: `DTNMA_ERR_NO_MEMORY`, always so in a build without a heap.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_new(out: Option<&mut MaybeUninit<*mut dtnma_ctx_t>>) -> dtnma_status_t {
    guard(|| new_object(out, || Ok(Context::new(Memory::DEFAULT))))
}

/// Makes a context that takes all memory, its own too, from `allocator`, which it copies. Free it
/// with `dtnma_ctx_free`; its values may outlive it.
///
/// Errors: `DTNMA_ERR_ARGUMENT` if either function is NULL; `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_ctx_new_with(
    allocator: Option<&dtnma_allocator_t>,
    out: Option<&mut MaybeUninit<*mut dtnma_ctx_t>>,
) -> dtnma_status_t {
    guard(|| {
        new_object(out, || Ok(Context::new(Memory::Host(required(allocator.and_then(Host::of))?))))
    })
}

/// Frees a context. For NULL, and for one in a caller's block, it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_ctx_free(ctx: *mut dtnma_ctx_t) {
    // SAFETY: the caller gives up a context.
    guard_or((), || unsafe { support::free_object(ctx) });
}

/// Sets the ARI draft to a `DTNMA_DRAFT_` constant. Values of the other draft are then refused.
///
/// Errors: `DTNMA_ERR_ARGUMENT` for an unknown constant.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_draft(ctx: Option<&mut dtnma_ctx_t>, draft: u32) -> dtnma_status_t {
    guard(|| {
        object_mut(ctx)?.options.draft = draft_of(draft)?;
        Ok(())
    })
}

/// Sets whether reading takes the specification alone. By default it also takes what the peers
/// really send, and what people type where that has one meaning.
///
/// Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_strict(
    ctx: Option<&mut dtnma_ctx_t>,
    strict: bool,
) -> dtnma_status_t {
    guard(|| object_mut(ctx).map(|ctx| ctx.options.strict = strict))
}

/// Sets whether ARIs are written in the canonical form of their draft, whatever the other styles:
/// names in lower case, all text quoted, and in -09 reports by rising time.
///
/// Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_canonical(
    ctx: Option<&mut dtnma_ctx_t>,
    canonical: bool,
) -> dtnma_status_t {
    guard(|| object_mut(ctx).map(|ctx| ctx.options.canonical = canonical))
}

/// Sets how many containers may nest in what is read or built. The stack that is needed grows
/// with it.
///
/// Errors: `DTNMA_ERR_RANGE` above 255.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_max_depth(
    ctx: Option<&mut dtnma_ctx_t>,
    depth: u32,
) -> dtnma_status_t {
    guard(|| {
        let depth =
            depth.try_into().map_err(|_| error!(Range, "the nesting limit is above 255"))?;
        object_mut(ctx).map(|ctx| ctx.options.limits.depth = depth)
    })
}

/// Sets how many bytes of input one value may span.
///
/// Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_ctx_set_max_input(
    ctx: Option<&mut dtnma_ctx_t>,
    bytes: usize,
) -> dtnma_status_t {
    guard(|| object_mut(ctx).map(|ctx| ctx.options.limits.input = bytes))
}
