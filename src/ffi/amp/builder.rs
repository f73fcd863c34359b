//! The builder, and the calls that add a value whole.

use core::ffi::c_char;
use core::mem::MaybeUninit;
use core::ptr;

use super::{DTNMA_AMP_AS_LITERAL, collection_of, dialect_of, dtnma_amp_object_t, dtnma_amp_t};
use super::{DTNMA_AMP_TYPE_UINT, DTNMA_AMP_TYPE_UVAST};
use super::{amp_options, structure, type_of, view};
use crate::amp::{AdmObject, Builder, Dialect, Scalar, Type, mismatch};
use crate::error::Result;
use crate::ffi::context::context;
use crate::ffi::support::{
    self, Allocated, ContextBuffer, Handle, Memory, ObjectFamily, guard, guard_or,
};
use crate::ffi::support::{guard_reporting, new_object, object_mut, required};
use crate::ffi::{DTNMA_OK, dtnma_ctx_t, dtnma_error_t, dtnma_status_t};

pub(super) type Inner = Builder<ContextBuffer<'static>>;

/// Builds one AMP structure at a time: add, open, close, and check once at `amp_builder_finish`. It
/// copies all that it is given, and belongs to one thread at a time.
///
/// What a structure holds follows its `_open_` call in the order of the wire. Where that ends with
/// a TNVC or an AC, the members follow directly. Within a TNVC or a VAR, a scalar or a structure
/// becomes a TNV of its own type; where only an ARI can stand, a scalar becomes a literal.
///
/// The first failure sticks: later calls do nothing and return it too, so their statuses can be
/// ignored. Every call can fail with `DTNMA_ERR_NO_MEMORY`, with `DTNMA_ERR_LIMIT` when it nests
/// too deep, with `DTNMA_ERR_INVALID` for a value that is not of its TNV's type, and with
/// `DTNMA_ERR_ARGUMENT` when it comes out of order or with an unknown constant.
pub struct dtnma_amp_builder_t {
    _opaque: [u8; 0],
}

impl Handle for dtnma_amp_builder_t {
    type Object = DialectBuilder;
    const FAMILY: ObjectFamily = ObjectFamily::AmpBuilder;
}

impl Allocated for dtnma_amp_builder_t {
    fn memory(builder: &DialectBuilder) -> Memory {
        builder.inner.buffer().memory()
    }
}

pub(crate) struct DialectBuilder {
    inner: Inner,
    /// In whose epoch times are given, and which `amp_builder_encode` writes.
    dialect: Dialect,
}

/// Makes one call on the builder. A fault in its arguments sticks like any other.
#[inline]
pub(super) fn step(
    builder: Option<&mut dtnma_amp_builder_t>,
    call: impl FnOnce(&mut Inner, Dialect) -> Result<&mut Inner>,
) -> Result<()> {
    let DialectBuilder { inner, dialect } = object_mut(builder)?;
    if let Err(fault) = call(inner, *dialect) {
        inner.record(Err(fault));
    }
    inner.status()
}

/// Adds the scalar that `make` gives for a type code, which may ask for a literal. The short cut and
/// the full path each have a guard of their own, so that the former needs little of the stack.
#[cfg_attr(speed, inline(always))]
fn guard_adding<'a>(
    mut builder: Option<&mut dtnma_amp_builder_t>,
    type_code: u32,
    make: impl Fn(Type, Dialect) -> Result<Scalar<'a>> + Copy,
) -> dtnma_status_t {
    #[cold]
    #[inline(never)] // Its frame is no part of the short cut.
    fn in_full<'a>(
        builder: Option<&mut dtnma_amp_builder_t>,
        type_code: u32,
        make: impl Fn(Type, Dialect) -> Result<Scalar<'a>>,
    ) -> dtnma_status_t {
        guard(|| {
            step(builder, |builder, dialect| {
                let wanted = type_of(type_code & !DTNMA_AMP_AS_LITERAL)?;
                match make(wanted, dialect)? {
                    value if value.value_type() != wanted => Err(mismatch(wanted)),
                    value if type_code & DTNMA_AMP_AS_LITERAL != 0 => Ok(builder.literal(value)),
                    value => Ok(builder.scalar(value)),
                }
            })
        })
    }

    #[cfg_attr(speed, inline(always))]
    fn try_as<'a>(
        DialectBuilder { inner, dialect }: &mut DialectBuilder,
        wanted: Type,
        make: impl Fn(Type, Dialect) -> Result<Scalar<'a>>,
    ) -> bool {
        match make(wanted, *dialect) {
            Ok(value) => value.value_type() == wanted && inner.try_member(value),
            Err(_) => false,
        }
    }

    let short_cut = || match (object_mut(builder.as_deref_mut()), type_code) {
        // Counters get code for their type alone.
        (Ok(builder), DTNMA_AMP_TYPE_UINT) => try_as(builder, Type::UINT, make),
        (Ok(builder), DTNMA_AMP_TYPE_UVAST) => try_as(builder, Type::UVAST, make),
        (Ok(builder), _) => type_of(type_code).is_ok_and(|wanted| try_as(builder, wanted, make)),
        (Err(_), _) => false,
    };
    if cfg!(speed) && guard_or(false, short_cut) {
        DTNMA_OK
    } else {
        in_full(builder, type_code, make)
    }
}

#[inline]
fn integer(
    value: impl Into<i128> + Copy,
) -> impl Fn(Type, Dialect) -> Result<Scalar<'static>> + Copy {
    #[cfg_attr(speed, inline(always))]
    move |wanted, dialect| Scalar::integer(wanted, value.into(), dialect)
}

/// The type of an object or of an EXPR, which may be a reserved one if `builder` keeps those.
pub(super) fn type_for(builder: &Inner, code: u32) -> Result<Type> {
    code.try_into()
        .ok()
        .and_then(|code| builder.type_from_code(code))
        .ok_or(support::UNKNOWN_CONSTANT)
}

pub(super) fn adm_object(adm: u64, collection: u32, position: u64) -> Result<AdmObject> {
    Ok(AdmObject { adm, collection: collection_of(collection)?, position })
}

/// Makes a builder with the context's memory and nesting limit. The caller frees it with
/// `amp_builder_free`. Times are given to it as the numbers that `dialect` has for them; the values
/// that it makes can be written in any dialect, whose rules apply then.
///
/// Errors: `DTNMA_ERR_NO_MEMORY`; `DTNMA_ERR_ARGUMENT` for an unknown dialect.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_new(
    ctx: Option<&dtnma_ctx_t>,
    dialect: u32,
    out: Option<&mut MaybeUninit<*mut dtnma_amp_builder_t>>,
) -> dtnma_status_t {
    guard(|| {
        new_object(out, || {
            let ctx = context(ctx)?;
            let inner = Builder::new(ContextBuffer::new(ctx.memory), &amp_options(&ctx.options));
            Ok(DialectBuilder { inner, dialect: dialect_of(dialect)? })
        })
    })
}

/// Hands over the value, which the caller frees with `amp_free`. Whether or not that succeeds, the
/// builder is then empty and ready for another value.
///
/// Errors: the first failure of any call, with the number of calls before that one as its offset;
/// `DTNMA_ERR_ARGUMENT` if a structure is still open, or nothing was added.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_finish(
    builder: Option<&mut dtnma_amp_builder_t>,
    out: Option<&mut MaybeUninit<*mut dtnma_amp_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        let out = required(out).map(|out| out.write(ptr::null_mut()));
        let builder = &mut object_mut(builder)?.inner;
        let outcome = out.and_then(|out| {
            builder.finish()?;
            builder.buffer_mut().take_root().map(|root| *out = root)
        });
        builder.reset();
        outcome
    })
}

/// Writes the value in the builder, as `amp_encode` would in the builder's dialect, and empties the
/// builder. That keeps its memory, so a loop that builds and sends stops allocating.
///
/// After a call that asks for the size, or whose buffer is too small, the value is still there.
///
/// Errors: those of `amp_builder_finish` and of `amp_encode`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_encode(
    builder: Option<&mut dtnma_amp_builder_t>,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        let DialectBuilder { inner, dialect } = object_mut(builder)?;
        // SAFETY: the caller passes a buffer and its capacity.
        let outcome = unsafe {
            support::write_binary(buf, cap, len, |sink| inner.finish()?.encode(*dialect, sink))
        };
        if !support::was_measuring(outcome, buf) {
            inner.reset();
        }
        outcome
    })
}

/// Frees a builder, and any value that it has not handed over. For NULL it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_free(builder: *mut dtnma_amp_builder_t) {
    // SAFETY: the caller gives up a builder.
    guard_or((), || unsafe { support::free_object(builder) });
}

/// Adds a truth value, as `DTNMA_AMP_TYPE_BOOL`. Here and for the other scalars,
/// `DTNMA_AMP_AS_LITERAL` may be joined to the type.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_add_bool(
    builder: Option<&mut dtnma_amp_builder_t>,
    type_code: u32,
    value: bool,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move |_, _| Ok(Scalar::Bool(value)))
}

/// Adds an integer, as `DTNMA_AMP_TYPE_BYTE`, `_INT`, `_UINT`, `_VAST`, `_UVAST`, `_TV` or `_TS`.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type, or a time as a literal; `DTNMA_ERR_RANGE` if it
/// does not fit.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_add_int(
    builder: Option<&mut dtnma_amp_builder_t>,
    type_code: u32,
    value: i64,
) -> dtnma_status_t {
    guard_adding(builder, type_code, integer(value))
}

/// Like `amp_builder_add_int`, for an unsigned argument.
///
/// Errors: those of `amp_builder_add_int`.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_add_uint(
    builder: Option<&mut dtnma_amp_builder_t>,
    type_code: u32,
    value: u64,
) -> dtnma_status_t {
    guard_adding(builder, type_code, integer(value))
}

/// Adds a float, as `DTNMA_AMP_TYPE_REAL64`, or `_REAL32`, which rounds it.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type; `DTNMA_ERR_RANGE` if a REAL32 overflows.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_add_real(
    builder: Option<&mut dtnma_amp_builder_t>,
    type_code: u32,
    value: f64,
) -> dtnma_status_t {
    guard_adding(builder, type_code, move |wanted, _| Scalar::real(wanted, value))
}

/// Adds text, as `DTNMA_AMP_TYPE_STR`. The draft dialect will write it only if it is UTF-8.
///
/// Errors: `DTNMA_ERR_INVALID` for any other type.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_add_text(
    builder: Option<&mut dtnma_amp_builder_t>,
    type_code: u32,
    text: *const c_char,
    len: usize,
) -> dtnma_status_t {
    // SAFETY: the caller passes text and its length.
    guard_adding(builder, type_code, move |_, _| unsafe {
        support::text(text, len).map(Scalar::Str)
    })
}

/// Adds a BYTESTR. With a length of 0, `bytes` may be NULL.
///
/// Errors: `DTNMA_ERR_ARGUMENT` where only an ARI can stand.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_add_bytes(
    builder: Option<&mut dtnma_amp_builder_t>,
    bytes: *const u8,
    len: usize,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, _| {
            // SAFETY: the caller passes a buffer and its length.
            Ok(builder.scalar(Scalar::Bytes(unsafe { support::slice(bytes, len) }?)))
        })
    })
}

/// Adds a TNV without a type, or the value of one. Only the draft dialect has these.
///
/// Errors: an input error unless `item` is one canonical CBOR item without tags.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_add_untyped(
    builder: Option<&mut dtnma_amp_builder_t>,
    item: *const u8,
    len: usize,
) -> dtnma_status_t {
    // SAFETY: the caller passes a buffer and its length.
    guard(|| step(builder, |builder, _| Ok(builder.untyped(unsafe { support::bytes(item, len) }?))))
}

/// Adds the ARI of an object, without parameters.
///
/// Errors: `DTNMA_ERR_INVALID` for a type that no object has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_add_object(
    builder: Option<&mut dtnma_amp_builder_t>,
    object: Option<&dtnma_amp_object_t>,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, _| {
            // SAFETY: the caller passes a valid object.
            Ok(builder.object(&unsafe { required(object)?.read(builder) }?))
        })
    })
}

/// Like `amp_builder_add_object`, with an integer in place of `object->issuer`, as ION 3.6 and 3.7
/// have it.
///
/// Errors: those of `amp_builder_add_object`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_add_object_issued_by(
    builder: Option<&mut dtnma_amp_builder_t>,
    object: Option<&dtnma_amp_object_t>,
    issuer: u64,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, _| {
            // SAFETY: the caller passes a valid object.
            Ok(builder.object_issued_by(&unsafe { required(object)?.read(builder) }?, issuer))
        })
    })
}

/// Like `amp_builder_add_object`, for the one at `position` in a `DTNMA_AMP_COLLECTION_` of the ADM
/// that has the number `adm`.
///
/// Errors: `DTNMA_ERR_RANGE` if the nickname would not fit 64 bits.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_add_adm_object(
    builder: Option<&mut dtnma_amp_builder_t>,
    adm: u64,
    collection: u32,
    position: u64,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, _| Ok(builder.adm_object(adm_object(adm, collection, position)?)))
    })
}

/// Adds a copy of a structure, or of one within another.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_add_value(
    builder: Option<&mut dtnma_amp_builder_t>,
    value: *const dtnma_amp_t,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| step(builder, |builder, _| Ok(builder.value(unsafe { view(value) }?))))
}

/// Adds a copy of each item that `amp_get_item` gives for `value`.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_add_items(
    builder: Option<&mut dtnma_amp_builder_t>,
    value: *const dtnma_amp_t,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| step(builder, |builder, _| Ok(builder.items(unsafe { structure(value) }?))))
}

/// Adds the name of a manager to a report set or a table set, before its first report or table.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_add_recipient(
    builder: Option<&mut dtnma_amp_builder_t>,
    name: *const c_char,
    len: usize,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes text and its length.
        step(builder, |builder, _| Ok(builder.recipient(unsafe { support::text(name, len) }?)))
    })
}
