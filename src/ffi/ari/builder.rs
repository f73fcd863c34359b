//! Building ARIs.

use core::mem::MaybeUninit;
use core::ptr;

use super::{dtnma_ari_t, dtnma_writer_t};
use crate::ari::{Builder, Output, Wire};
use crate::error::Result;
use crate::ffi::context::context;
use crate::ffi::support::{
    self, Allocated, ContextBuffer, Handle, Memory, ObjectFamily, guard, guard_or,
};
use crate::ffi::support::{guard_reporting, new_object, object_mut, required, unanchored};
use crate::ffi::{dtnma_ctx_t, dtnma_error_t, dtnma_status_t};

type ValueBuilder = Builder<ContextBuffer<'static>>;
pub(super) type WireBuilder = Builder<ContextBuffer<'static>, Wire<'static>>;
/// Either of those.
pub(super) type AnyBuilder = Builder<ContextBuffer<'static>, dyn Output>;

/// A builder, with the way to see it as [any](AnyBuilder). Since only its maker names that, a
/// program links the code of only the kinds that it makes.
pub(crate) struct Viewed<T> {
    view: fn(&mut T) -> &mut AnyBuilder,
    pub builder: T,
}

impl<O: Output + 'static> Viewed<Builder<ContextBuffer<'static>, O>> {
    #[inline]
    pub(super) fn new(builder: Builder<ContextBuffer<'static>, O>) -> Self {
        Self { view: |builder| builder, builder }
    }

    #[inline]
    fn any(&mut self) -> &mut AnyBuilder {
        (self.view)(&mut self.builder)
    }
}

/// Builds one ARI at a time: add, open, close, and check once at `ari_builder_finish`. It copies
/// all that it is given, and belongs to one thread at a time.
///
/// The first failure sticks: later calls do nothing and return it too, so their statuses can be
/// ignored. Every call can fail with `DTNMA_ERR_NO_MEMORY`, with `DTNMA_ERR_LIMIT` when it nests too
/// deep, with `DTNMA_ERR_WRONG_DRAFT`, and with `DTNMA_ERR_ARGUMENT` when it comes out of order.
///
/// A call that takes a type also takes the code of a private literal type, unless the context is
/// strict.
pub struct dtnma_ari_builder_t {
    _opaque: [u8; 0],
}

impl Handle for dtnma_ari_builder_t {
    type Object = Viewed<ValueBuilder>;
    const FAMILY: ObjectFamily = ObjectFamily::AriBuilder;
}

impl Allocated for dtnma_ari_builder_t {
    fn memory(viewed: &Self::Object) -> Memory {
        viewed.builder.buffer().memory()
    }
}

/// The builder behind a handle, of either kind.
pub(super) fn any(builder: Option<&mut dtnma_ari_builder_t>) -> Result<&mut AnyBuilder> {
    match unanchored::<dtnma_writer_t, _>(required(builder)?) {
        Ok(over_buffer) => Ok(over_buffer.writer.any()),
        Err(other) => object_mut(Some(other)).map(Viewed::any),
    }
}

/// Makes one call on a builder. A fault in its arguments sticks like any other.
#[cfg_attr(speed, inline(always))]
pub(super) fn call<B, O: Output + ?Sized>(
    builder: &mut Builder<B, O>,
    call: impl FnOnce(&mut Builder<B, O>) -> Result<&mut Builder<B, O>>,
) -> Result<()> {
    if let Err(fault) = call(builder) {
        builder.record(Err(fault));
    }
    builder.status()
}

/// Makes one [`call`] on the builder behind a handle, with code for each kind of builder.
macro_rules! step_by_kind {
    ($handle:expr, $call:expr) => {{
        use $crate::ffi::ari::builder::call;
        use $crate::ffi::support::{object_mut, required, unanchored};
        match unanchored::<$crate::ffi::dtnma_writer_t, _>(required($handle)?) {
            Ok(over_buffer) => call(&mut over_buffer.writer.builder, $call),
            Err(other) => call(&mut object_mut(Some(other))?.builder, $call),
        }
    }};
}

/// The same, but a build for size has one piece of code for [`any`] builder.
macro_rules! step {
    ($handle:expr, $call:expr) => {{
        use $crate::ffi::ari::builder::{any, call};
        match cfg!(speed) {
            true => $crate::ffi::ari::builder::step_by_kind!($handle, $call),
            false => call(any($handle)?, $call),
        }
    }};
}
pub(super) use {step, step_by_kind};

/// Makes a builder with the context's memory, draft and nesting limit. The caller frees it with
/// `ari_builder_free`. Check this call: after a failure `*out` is NULL, and later calls can say
/// only that.
///
/// Errors: `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_new(
    ctx: Option<&dtnma_ctx_t>,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_builder_t>>,
) -> dtnma_status_t {
    guard(|| {
        new_object(out, || {
            context(ctx)
                .map(|ctx| Viewed::new(Builder::new(ContextBuffer::new(ctx.memory), &ctx.options)))
        })
    })
}

/// Hands over the value, which the caller frees with `ari_free`. Whether or not that succeeds, the
/// builder is then empty and ready for another value.
///
/// Errors: the first failure of any call, with the number of calls before that one as its offset;
/// `DTNMA_ERR_ARGUMENT` if a container is still open, or nothing was added.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_finish(
    builder: Option<&mut dtnma_ari_builder_t>,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        let out = required(out).map(|out| out.write(ptr::null_mut()));
        let builder = &mut object_mut(builder)?.builder;
        let outcome = out.and_then(|out| {
            builder.finish()?;
            builder.buffer_mut().take_root().map(|root| *out = root)
        });
        builder.reset();
        outcome
    })
}

/// Writes the binary form of the value in the builder, as `ari_encode_cbor` would, and empties the
/// builder. That keeps its memory, so a loop that builds and sends stops allocating. It writes a
/// bare ARI: for an AMP message, call `ari_builder_finish` and then `ari_message_encode`.
///
/// After a call that asks for the size, or whose buffer is too small, the value is still there.
///
/// Errors: those of `ari_builder_finish` and of `ari_encode_cbor`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_encode(
    ctx: Option<&dtnma_ctx_t>,
    builder: Option<&mut dtnma_ari_builder_t>,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        let builder = &mut object_mut(builder)?.builder;
        // SAFETY: the caller passes a buffer and its capacity.
        let outcome = unsafe {
            support::write_binary(buf, cap, len, |sink| {
                builder.finish()?.encode(&context(ctx)?.options, sink)
            })
        };
        if !support::was_measuring(outcome, buf) {
            builder.reset();
        }
        outcome
    })
}

/// Remembers this point for `ari_builder_rollback`, in place of any earlier one. An agent sets it
/// before a control adds its result.
///
/// Errors: only an earlier failure.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_checkpoint(
    builder: Option<&mut dtnma_ari_builder_t>,
) -> dtnma_status_t {
    guard(|| step!(builder, |builder| Ok(builder.checkpoint())))
}

/// Takes back every call since `ari_builder_checkpoint`, and their failure. The checkpoint lasts
/// until the container in which it was set is closed.
///
/// Errors: a failure from before the checkpoint; `DTNMA_ERR_ARGUMENT` if there is no checkpoint.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_rollback(
    builder: Option<&mut dtnma_ari_builder_t>,
) -> dtnma_status_t {
    guard(|| step!(builder, |builder| Ok(builder.rollback())))
}

/// Frees a builder, and any value that it has not handed over. For NULL it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_free(builder: *mut dtnma_ari_builder_t) {
    // SAFETY: the caller gives up a builder.
    guard_or((), || unsafe { support::free_object(builder) });
}
