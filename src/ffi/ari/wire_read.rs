//! Reading bytes where they lie. A reader gives one item after another, makes no value, and takes
//! no memory. Each container says how many members follow it, so nothing has to be closed.

use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::ptr::{self, NonNull};

use super::types::{kind_of_primitive, type_code};
use super::wire_write::framing_of;
use super::*;
use crate::ari::{Item, Parameters, Primitive, Reader, Type};
use crate::ffi::context::context;
use crate::ffi::support::{self, Handle, ObjectFamily, Sealed, guard_or, guard_reporting};
use crate::ffi::support::{WRONG_HANDLE, put_optional, required, unanchored};
use crate::ffi::{DTNMA_OK, dtnma_ctx_t, dtnma_error_t, dtnma_status_t};

/// A report of a RPTSET, which only a reader gives. Its members are its source and its items.
pub const DTNMA_KIND_REPORT: u32 = 21;

/// A reader, such as on the stack. It must not be moved or copied while it is in use.
#[repr(C)]
#[derive(Debug)]
pub struct dtnma_reader_t {
    /// Not for the caller.
    pub opaque: [u64; 48],
}

const _: () = assert!(size_of::<Sealed<Reader>>() <= size_of::<dtnma_reader_t>());
const _: () = assert!(align_of::<Sealed<Reader>>() <= align_of::<dtnma_reader_t>());

impl Handle for dtnma_reader_t {
    type Object = Reader<'static>;
    const FAMILY: ObjectFamily = ObjectFamily::AriReader;
}

/// What a reader has found. Beside the first three fields, only those of its kind are set. Strings
/// and names point into the input, and have no NUL after them.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_item_t {
    /// A `DTNMA_KIND_` constant.
    pub kind: u32,
    /// As `ari_get_type` gives it; `DTNMA_TYPE_UNTYPED` for a report.
    pub type_code: i32,
    /// How many of the items that follow lie directly in it. A map's keys count too.
    pub members: usize,
    /// BOOL.
    pub truth: bool,
    /// INTEGER: whether its value is in `as_int`, and not in `as_uint`.
    pub is_negative: bool,
    /// OBJECT_REF: whether its members are keys and values in turn.
    pub is_map: bool,
    /// INTEGER from 0 up; the columns of a TBL.
    pub as_uint: u64,
    /// INTEGER below 0; the nanoseconds of a TP, a TD, a RPTSET's reference time or a REPORT's time.
    pub as_int: i64,
    /// REAL.
    pub as_real: f64,
    /// TEXT, BYTES and CBOR; for OBJPAT the whole ARI, which `ari_decode_cbor` reads.
    pub data: *const c_void,
    /// How many bytes that is.
    pub len: usize,
    /// LABEL and ARITYPE.
    pub id: dtnma_id_t,
    /// EXECSET and RPTSET.
    pub nonce: dtnma_nonce_t,
    /// OBJECT_REF and NAMESPACE_REF.
    pub path: dtnma_path_t,
}

/// Sets some fields of an item, and leaves the others as they are.
macro_rules! set {
    ($out:ident: $($field:ident = $value:expr),+) => {{
        $(
            let value = $value;
            // SAFETY: the field lies within what the caller has given to be written.
            unsafe { (&raw mut (*$out.as_mut_ptr()).$field).write(value) };
        )+
    }};
}

type ItemPlace = MaybeUninit<dtnma_item_t>;

#[cfg_attr(speed, inline(always))]
fn put_primitive(out: &mut ItemPlace, literal_type: Option<Type>, value: Primitive) {
    set!(out: kind = kind_of_primitive(value), type_code = type_code(literal_type), members = 0);
    match value {
        Primitive::Undefined | Primitive::Null => {}
        Primitive::Bool(truth) => set!(out: truth = truth),
        Primitive::Unsigned(number) => set!(out: is_negative = false, as_uint = number),
        Primitive::Signed(number) => set!(out: is_negative = true, as_int = number),
        Primitive::Float(number) => set!(out: as_real = number),
        Primitive::Text(text) => put_data(out, text.as_bytes()),
        Primitive::Bytes(bytes) => put_data(out, bytes),
    }
}

#[inline]
fn put_data(out: &mut ItemPlace, bytes: &[u8]) {
    set!(out: data = bytes.as_ptr().cast(), len = bytes.len());
}

fn put_item(out: &mut ItemPlace, item: &Item) {
    match *item {
        Item::Primitive(literal_type, value) => return put_primitive(out, literal_type, value),
        Item::TimePoint(time) | Item::TimeDifference(time) | Item::Report { time, .. } => {
            set!(out: as_int = time);
        }
        Item::Label(id) | Item::AriType(id) => set!(out: id = id.into()),
        Item::Cbor(bytes) | Item::ObjectPattern(bytes) => put_data(out, bytes),
        Item::Ac(_) | Item::Am(_) => {}
        Item::Table { columns, .. } => set!(out: as_uint = columns),
        Item::ExecSet { nonce, .. } => set!(out: nonce = nonce.into()),
        Item::RptSet { nonce, reference_time, .. } => {
            set!(out: nonce = nonce.into(), as_int = reference_time);
        }
        Item::Reference { path, parameters, .. } => {
            set!(out: path = path.into(), is_map = parameters == Parameters::Map);
        }
    }
    let (kind, code) = kind_and_type(item);
    set!(out: kind = kind, type_code = code, members = item.members());
}

fn kind_and_type(item: &Item) -> (u32, i32) {
    match *item {
        Item::Primitive(literal_type, value) => (kind_of_primitive(value), type_code(literal_type)),
        Item::TimePoint(_) => (DTNMA_KIND_TP, DTNMA_TYPE_TP),
        Item::TimeDifference(_) => (DTNMA_KIND_TD, DTNMA_TYPE_TD),
        Item::Label(_) => (DTNMA_KIND_LABEL, DTNMA_TYPE_LABEL),
        Item::Cbor(_) => (DTNMA_KIND_CBOR, DTNMA_TYPE_CBOR),
        Item::AriType(_) => (DTNMA_KIND_ARITYPE, DTNMA_TYPE_ARITYPE),
        Item::ObjectPattern(_) => (DTNMA_KIND_OBJPAT, DTNMA_TYPE_OBJPAT),
        Item::Ac(_) => (DTNMA_KIND_AC, DTNMA_TYPE_AC),
        Item::Am(_) => (DTNMA_KIND_AM, DTNMA_TYPE_AM),
        Item::Table { .. } => (DTNMA_KIND_TBL, DTNMA_TYPE_TBL),
        Item::ExecSet { .. } => (DTNMA_KIND_EXECSET, DTNMA_TYPE_EXECSET),
        Item::RptSet { .. } => (DTNMA_KIND_RPTSET, DTNMA_TYPE_RPTSET),
        Item::Report { .. } => (DTNMA_KIND_REPORT, DTNMA_TYPE_UNTYPED),
        Item::Reference { path, .. } => match path.object {
            Some(object) => (DTNMA_KIND_OBJECT_REF, object.object_type.0),
            None => (DTNMA_KIND_NAMESPACE_REF, DTNMA_TYPE_NAMESPACE),
        },
    }
}

/// The reader that `ari_reader_start` has put in the caller's room.
#[inline]
pub(super) fn started(
    room: Option<&mut MaybeUninit<dtnma_reader_t>>,
) -> Result<&mut Reader<'static>> {
    unanchored::<dtnma_reader_t, _>(required(room)?).map_err(|_| WRONG_HANDLE)
}

/// Starts `reader` on `buf`, which it keeps. `framing` is a `DTNMA_FRAMING_` constant; the items of
/// a message are its sets. There is nothing to free.
///
/// It checks each item as `ari_decode_cbor` does, and refuses three things more: a string in chunks,
/// with `DTNMA_ERR_UNREPRESENTABLE`; and with `DTNMA_ERR_LIMIT`, more than 32 open containers, or a
/// map of more than 128 keys that are not in order. Where it looks ahead, each array or map of
/// indefinite length counts against the nesting limit, even that of a typed literal.
///
/// Errors: `DTNMA_ERR_LIMIT`; for a message, `DTNMA_ERR_UNKNOWN_VERSION` and any input error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_reader_start(
    ctx: Option<&dtnma_ctx_t>,
    framing: u32,
    buf: *const u8,
    len: usize,
    reader: *mut dtnma_reader_t,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Error>(err, || {
        let room = required(NonNull::new(reader))?;
        // SAFETY: the caller gives a reader's room, and a buffer that outlives its use. After a
        // failure the room has no seal.
        unsafe {
            room.cast::<u64>().write(0);
            let input = support::bytes(buf, len)?;
            let started = Reader::new(input, framing_of(framing)?, &context(ctx)?.options)?;
            support::seal::<dtnma_reader_t>(room.cast(), started);
        }
        Ok(())
    })
}

/// Reads the next item, up to its members. After a failure the reader is still at that item.
///
/// Errors: any input error; after the last item `DTNMA_ERR_NOT_FOUND`, unless bytes remain.
#[unsafe(no_mangle)]
pub extern "C" fn ari_reader_next(
    reader: Option<&mut MaybeUninit<dtnma_reader_t>>,
    out: Option<&mut MaybeUninit<dtnma_item_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reading(reader, out, err)
}

/// Reads an item, by the short cut if it can. Each path has a guard of its own.
#[cfg_attr(speed, inline(always))]
fn guard_reading(
    mut reader: Option<&mut MaybeUninit<dtnma_reader_t>>,
    mut out: Option<&mut ItemPlace>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    #[inline(never)] // Its frame is no part of the short cut.
    extern "C" fn in_full(
        reader: Option<&mut MaybeUninit<dtnma_reader_t>>,
        out: Option<&mut ItemPlace>,
        err: Option<&mut MaybeUninit<dtnma_error_t>>,
    ) -> dtnma_status_t {
        guard_reporting(err, || {
            let (reader, out) = (started(reader)?, required(out)?);
            reader.read_if(|_| Ok(())).map(|item| put_item(out, &item))
        })
    }

    let short_cut = || {
        let (reader, out) = (started(reader.as_deref_mut()).ok()?, out.as_deref_mut()?);
        reader.take_primitive(
            #[cfg_attr(speed, inline(always))]
            |literal_type, value| put_primitive(out, literal_type, value),
        )
    };
    if cfg!(speed) && guard_or(None, short_cut).is_some() {
        DTNMA_OK
    } else {
        in_full(reader, out, err)
    }
}

/// Passes over the next item with all its members, even one that `ari_reader_next` has refused. It
/// stores where its bytes are, for `ari_decode_cbor` or another reader: they are well formed, and have
/// not been checked further. `out` and `len` may be NULL.
///
/// Errors: those of `ari_measure_cbor`; after the last item, those of `ari_reader_next`.
#[unsafe(no_mangle)]
pub extern "C" fn ari_reader_skip(
    reader: Option<&mut MaybeUninit<dtnma_reader_t>>,
    out: Option<&mut MaybeUninit<*const u8>>,
    len: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        let item = started(reader).and_then(Reader::skip_item);
        put_optional(out, item.map_or(ptr::null(), <[u8]>::as_ptr));
        put_optional(len, item.map_or(0, <[u8]>::len));
        item.map(drop)
    })
}
