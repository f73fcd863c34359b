//! Building ARIs.

use core::ffi::c_char;
use core::mem::MaybeUninit;
use core::ptr;

use super::{dtnma_ari_t, dtnma_id_t, dtnma_nonce_t, dtnma_objpat_part_t, dtnma_path_t};
use super::{literal_type, view};
use crate::ari::{Builder, Parameters, Primitive};
use crate::error::Result;
use crate::ffi::context::context;
use crate::ffi::support::{self, Block, Handle, Memory, ObjectFamily, guard, guard_or};
use crate::ffi::support::{guard_reporting, new_object, object_mut, required};
use crate::ffi::{DTNMA_OK, dtnma_ctx_t, dtnma_error_t, dtnma_status_t};

type Inner = Builder<Block<'static>>;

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
    type Object = Inner;
    const FAMILY: ObjectFamily = ObjectFamily::AriBuilder;

    fn memory(builder: &Inner) -> Memory {
        builder.buffer().memory()
    }
}

/// Makes one call on the builder. A fault in its arguments sticks like any other.
#[cfg_attr(speed, inline(always))]
fn step(
    builder: Option<&mut dtnma_ari_builder_t>,
    call: impl FnOnce(&mut Inner) -> Result<&mut Inner>,
) -> Result<()> {
    let builder = object_mut(builder)?;
    if let Err(fault) = call(builder) {
        builder.record(Err(fault));
    }
    builder.status()
}

/// Adds a primitive, by the short cut if it can. The value is made where it is needed, and each path
/// has a guard of its own, so that the short cut needs no stack frame.
#[cfg_attr(speed, inline(always))]
fn guard_adding<'a>(
    mut builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    value: impl Fn() -> Result<Primitive<'a>>,
) -> dtnma_status_t {
    #[cold]
    #[inline(never)]
    fn in_full<'a>(
        builder: Option<&mut dtnma_ari_builder_t>,
        type_code: i32,
        value: impl Fn() -> Result<Primitive<'a>>,
    ) -> dtnma_status_t {
        guard(|| step(builder, |builder| Ok(builder.primitive(literal_type(type_code), value()?))))
    }

    let short_cut = || match (object_mut(builder.as_deref_mut()), value()) {
        (Ok(builder), Ok(value)) => builder.try_item(literal_type(type_code), value),
        _ => false,
    };
    if cfg!(speed) && guard_or(false, short_cut) {
        DTNMA_OK
    } else {
        in_full(builder, type_code, value)
    }
}

/// Makes a builder with the context's memory, draft and nesting limit. The caller frees it with
/// `ari_builder_free`.
///
/// Errors: `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_new(
    ctx: Option<&dtnma_ctx_t>,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_builder_t>>,
) -> dtnma_status_t {
    guard(|| {
        new_object(out, || {
            context(ctx).map(|ctx| Builder::new(Block::new(ctx.memory), &ctx.options))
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
        let builder = object_mut(builder)?;
        let outcome = out.and_then(|out| {
            builder.finish()?;
            builder.buffer_mut().take_root().map(|root| *out = root)
        });
        builder.reset();
        outcome
    })
}

/// Writes the binary form of the value in the builder, as `ari_encode_cbor` would, and empties the
/// builder. That keeps its memory, so a loop that builds and sends stops allocating.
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
        let builder = object_mut(builder)?;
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
    guard(|| step(builder, |builder| Ok(builder.checkpoint())))
}

/// Takes back every call since `ari_builder_checkpoint`, and their failure. The checkpoint lasts
/// until the container in which it was set is closed.
///
/// Errors: a failure from before the checkpoint; `DTNMA_ERR_ARGUMENT` if there is no checkpoint.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_rollback(
    builder: Option<&mut dtnma_ari_builder_t>,
) -> dtnma_status_t {
    guard(|| step(builder, |builder| Ok(builder.rollback())))
}

/// Frees a builder, and any value that it has not handed over. For NULL it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_free(builder: *mut dtnma_ari_builder_t) {
    // SAFETY: the caller gives up a builder.
    guard_or((), || unsafe { support::free_object(builder) });
}

/// Adds `undefined`.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_undefined(
    builder: Option<&mut dtnma_ari_builder_t>,
) -> dtnma_status_t {
    guard(|| step(builder, |builder| Ok(builder.untyped(Primitive::Undefined))))
}

/// Adds null, as `DTNMA_TYPE_UNTYPED` or `DTNMA_TYPE_NULL`.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_null(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move || Ok(Primitive::Null))
}

/// Adds a truth value, as `DTNMA_TYPE_UNTYPED` or `DTNMA_TYPE_BOOL`.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_bool(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    value: bool,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move || Ok(Primitive::Bool(value)))
}

/// Adds an integer, as `DTNMA_TYPE_UNTYPED` or any type from `DTNMA_TYPE_BYTE` to `_UVAST`.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_int(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    value: i64,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move || Ok(Primitive::Signed(value)))
}

/// Like `ari_builder_add_int`, for an unsigned argument.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type; `DTNMA_ERR_RANGE` if it does not fit.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_uint(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    value: u64,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move || Ok(Primitive::Unsigned(value)))
}

/// Adds a float, as `DTNMA_TYPE_UNTYPED`, `_REAL64`, or `_REAL32`, which rounds it.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type; `DTNMA_ERR_RANGE` if a REAL32 overflows.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_real(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    value: f64,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move || Ok(Primitive::Float(value)))
}

/// Adds text, as `DTNMA_TYPE_UNTYPED` or `DTNMA_TYPE_TEXTSTR`.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type, or if it is not UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_text(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    text: *const c_char,
    len: usize,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move || {
        // SAFETY: the caller passes text and its length.
        unsafe { support::utf8(text, len) }.map(Primitive::Text)
    })
}

/// Adds bytes, as `DTNMA_TYPE_UNTYPED`, `_BYTESTR` or `_CBOR`. With a length of 0, `bytes` may be
/// NULL.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type; an input error if CBOR is not one well-formed
/// item.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_bytes(
    builder: Option<&mut dtnma_ari_builder_t>,
    type_code: i32,
    bytes: *const u8,
    len: usize,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder| {
            // SAFETY: the caller passes a buffer and its length.
            let bytes = unsafe { support::slice(bytes, len) }?;
            Ok(builder.primitive(literal_type(type_code), Primitive::Bytes(bytes)))
        })
    })
}

/// Adds a TP, in nanoseconds since 2000-01-01T00:00:00Z without leap seconds.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_tp(
    builder: Option<&mut dtnma_ari_builder_t>,
    nanoseconds: i64,
) -> dtnma_status_t {
    guard(|| step(builder, |builder| Ok(builder.time_point(nanoseconds))))
}

/// Adds a TD, in nanoseconds.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_add_td(
    builder: Option<&mut dtnma_ari_builder_t>,
    nanoseconds: i64,
) -> dtnma_status_t {
    guard(|| step(builder, |builder| Ok(builder.time_difference(nanoseconds))))
}

/// Adds a LABEL.
///
/// Errors: `DTNMA_ERR_SYNTAX` for a malformed name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_label(
    builder: Option<&mut dtnma_ari_builder_t>,
    label: dtnma_id_t,
) -> dtnma_status_t {
    // SAFETY: the caller passes a valid ID.
    guard(|| step(builder, |builder| Ok(builder.label(unsafe { label.read() }?))))
}

/// Adds an ARITYPE, by code or by name.
///
/// Errors: `DTNMA_ERR_SYNTAX` for a malformed name; `DTNMA_ERR_RANGE` beyond 32 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_aritype(
    builder: Option<&mut dtnma_ari_builder_t>,
    named: dtnma_id_t,
) -> dtnma_status_t {
    // SAFETY: the caller passes a valid ID.
    guard(|| step(builder, |builder| Ok(builder.ari_type(unsafe { named.read() }?))))
}

/// Adds an OBJPAT from an array of four parts: organization, model, object type and object. Spans
/// may come in any order, and overlap.
///
/// Errors: `DTNMA_ERR_SYNTAX` for a malformed name; `DTNMA_ERR_INVALID` for a part without spans, or a
/// span that ends before it starts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_objpat(
    builder: Option<&mut dtnma_ari_builder_t>,
    parts: *const dtnma_objpat_part_t,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes four valid parts.
        step(builder, |builder| unsafe {
            let parts = support::slice(parts, 4)?;
            Ok(builder.object_pattern([
                parts[0].read()?,
                parts[1].read()?,
                parts[2].read()?,
                parts[3].read()?,
            ]))
        })
    })
}

/// Adds a reference without parameters, to an object or to a namespace.
///
/// Errors: `DTNMA_ERR_SYNTAX` for a malformed name; `DTNMA_ERR_RANGE` for a number out of range;
/// `DTNMA_ERR_INVALID` for a revision that is no date, or that the model cannot have.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_reference(
    builder: Option<&mut dtnma_ari_builder_t>,
    path: Option<&dtnma_path_t>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a valid path.
    guard(|| step(builder, |builder| Ok(builder.reference(&unsafe { required(path)?.read() }?))))
}

/// Adds a copy of an ARI, or of one within another.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_add_ari(
    builder: Option<&mut dtnma_ari_builder_t>,
    ari: *const dtnma_ari_t,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| step(builder, |builder| Ok(builder.value(unsafe { view(ari) }?))))
}

/// Opens an object reference, whose parameters follow in order.
///
/// Errors: those of `ari_builder_add_reference`; `DTNMA_ERR_INVALID` for a namespace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_open_reference(
    builder: Option<&mut dtnma_ari_builder_t>,
    path: Option<&dtnma_path_t>,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder| {
            // SAFETY: the caller passes a valid path.
            Ok(builder.open_reference(&unsafe { required(path)?.read() }?, Parameters::List))
        })
    })
}

/// Opens an object reference, whose parameters follow as for `ari_builder_open_am`.
///
/// Errors: those of `ari_builder_add_reference`; `DTNMA_ERR_INVALID` for a namespace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_open_reference_map(
    builder: Option<&mut dtnma_ari_builder_t>,
    path: Option<&dtnma_path_t>,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder| {
            // SAFETY: the caller passes a valid path.
            Ok(builder.open_reference(&unsafe { required(path)?.read() }?, Parameters::Map))
        })
    })
}

/// Opens an AC, whose items follow.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_open_ac(builder: Option<&mut dtnma_ari_builder_t>) -> dtnma_status_t {
    guard(|| step(builder, |builder| Ok(builder.open_list())))
}

/// Opens an AM, whose keys and values follow in turn. Keys are untyped literals, in any order.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_open_am(builder: Option<&mut dtnma_ari_builder_t>) -> dtnma_status_t {
    guard(|| step(builder, |builder| Ok(builder.open_map())))
}

/// Opens a TBL, whose cells follow row after row.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_open_tbl(
    builder: Option<&mut dtnma_ari_builder_t>,
    columns: u64,
) -> dtnma_status_t {
    guard(|| step(builder, |builder| Ok(builder.open_table(columns))))
}

/// Opens an EXECSET, whose targets follow. NULL is the null nonce.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_open_execset(
    builder: Option<&mut dtnma_ari_builder_t>,
    nonce: Option<&dtnma_nonce_t>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a valid nonce.
        step(builder, |builder| Ok(builder.open_exec_set(unsafe { dtnma_nonce_t::read(nonce) }?)))
    })
}

/// Opens a RPTSET, whose reports follow. NULL is the null nonce, and the time is as for
/// `ari_builder_add_tp`.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_open_rptset(
    builder: Option<&mut dtnma_ari_builder_t>,
    nonce: Option<&dtnma_nonce_t>,
    reference_time: i64,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder| {
            // SAFETY: the caller passes a valid nonce.
            Ok(builder.open_rpt_set(unsafe { dtnma_nonce_t::read(nonce) }?, reference_time))
        })
    })
}

/// Opens a report of a RPTSET, made `nanoseconds` after the reference time. The first value that
/// follows is its source, and the rest are its items.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_open_report(
    builder: Option<&mut dtnma_ari_builder_t>,
    nanoseconds: i64,
) -> dtnma_status_t {
    guard(|| step(builder, |builder| Ok(builder.open_report(nanoseconds))))
}

/// Closes what was opened last.
///
/// Errors: `DTNMA_ERR_INVALID` for a map with a typed, repeated or lone key, a table with part of a
/// row, or a report without its source.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_close(builder: Option<&mut dtnma_ari_builder_t>) -> dtnma_status_t {
    guard(|| step(builder, |builder| Ok(builder.close())))
}
