//! What an ARI is: its kind, its type and its draft.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{content, dtnma_ari_t, view};
use crate::ari::{Draft, Primitive, Type, Value};
use crate::error::error;
use crate::ffi::support::{self, guard, guard_or, put};
use crate::ffi::{DTNMA_DRAFT_02, DTNMA_DRAFT_09, DTNMA_DRAFT_AUTO, dtnma_status_t};

/// No type: that of an untyped literal. It is not a code of the registries.
pub const DTNMA_TYPE_UNTYPED: i32 = 2147483647;
/// The null value.
pub const DTNMA_TYPE_NULL: i32 = 0;
/// True or false.
pub const DTNMA_TYPE_BOOL: i32 = 1;
/// An unsigned integer of 8 bits.
pub const DTNMA_TYPE_BYTE: i32 = 2;
/// A signed integer of 32 bits.
pub const DTNMA_TYPE_INT: i32 = 4;
/// An unsigned integer of 32 bits.
pub const DTNMA_TYPE_UINT: i32 = 5;
/// A signed integer of 64 bits.
pub const DTNMA_TYPE_VAST: i32 = 6;
/// An unsigned integer of 64 bits.
pub const DTNMA_TYPE_UVAST: i32 = 7;
/// A float of 32 bits.
pub const DTNMA_TYPE_REAL32: i32 = 8;
/// A float of 64 bits.
pub const DTNMA_TYPE_REAL64: i32 = 9;
/// A text string.
pub const DTNMA_TYPE_TEXTSTR: i32 = 10;
/// A byte string.
pub const DTNMA_TYPE_BYTESTR: i32 = 11;
/// A point in time.
pub const DTNMA_TYPE_TP: i32 = 12;
/// A difference of times.
pub const DTNMA_TYPE_TD: i32 = 13;
/// The name or number of a parameter.
pub const DTNMA_TYPE_LABEL: i32 = 14;
/// One embedded CBOR item.
pub const DTNMA_TYPE_CBOR: i32 = 15;
/// A literal type or an object type.
pub const DTNMA_TYPE_ARITYPE: i32 = 16;
/// A list of ARIs.
pub const DTNMA_TYPE_AC: i32 = 17;
/// A map from untyped literals to ARIs.
pub const DTNMA_TYPE_AM: i32 = 18;
/// A table of ARIs.
pub const DTNMA_TYPE_TBL: i32 = 19;
/// A nonce and targets to execute.
pub const DTNMA_TYPE_EXECSET: i32 = 20;
/// A nonce, a time and reports.
pub const DTNMA_TYPE_RPTSET: i32 = 21;
/// A pattern of objects (draft -09).
pub const DTNMA_TYPE_OBJPAT: i32 = 24;
/// The class of all literals; it has no values of its own.
pub const DTNMA_TYPE_LITERAL: i32 = 255;
/// An identity object.
pub const DTNMA_TYPE_IDENT: i32 = -1;
/// A constant.
pub const DTNMA_TYPE_CONST: i32 = -2;
/// A control.
pub const DTNMA_TYPE_CTRL: i32 = -3;
/// Externally defined data.
pub const DTNMA_TYPE_EDD: i32 = -4;
/// An operator.
pub const DTNMA_TYPE_OPER: i32 = -6;
/// A state-based rule.
pub const DTNMA_TYPE_SBR: i32 = -8;
/// A time-based rule.
pub const DTNMA_TYPE_TBR: i32 = -10;
/// A variable.
pub const DTNMA_TYPE_VAR: i32 = -11;
/// A named semantic type.
pub const DTNMA_TYPE_TYPEDEF: i32 = -12;
/// The class of all namespace references (draft -09).
pub const DTNMA_TYPE_NAMESPACE: i32 = -255;
/// The class of all object references.
pub const DTNMA_TYPE_OBJECT: i32 = -256;

/// `undefined`.
pub const DTNMA_KIND_UNDEFINED: u32 = 0;
/// `null`.
pub const DTNMA_KIND_NULL: u32 = 1;
/// A truth value: `ari_get_bool`.
pub const DTNMA_KIND_BOOL: u32 = 2;
/// An integer: `ari_get_int64` and its like.
pub const DTNMA_KIND_INTEGER: u32 = 3;
/// A float: `ari_get_real64`.
pub const DTNMA_KIND_REAL: u32 = 4;
/// A text string: `ari_get_text`.
pub const DTNMA_KIND_TEXT: u32 = 5;
/// A byte string: `ari_get_bytes`.
pub const DTNMA_KIND_BYTES: u32 = 6;
/// A point in time: `ari_get_tp`.
pub const DTNMA_KIND_TP: u32 = 7;
/// A difference of times: `ari_get_td`.
pub const DTNMA_KIND_TD: u32 = 8;
/// A parameter's name or number: `ari_get_label`.
pub const DTNMA_KIND_LABEL: u32 = 9;
/// An embedded item: `ari_get_cbor`.
pub const DTNMA_KIND_CBOR: u32 = 10;
/// A type: `ari_get_aritype`.
pub const DTNMA_KIND_ARITYPE: u32 = 11;
/// A list: `ari_get_count` and `ari_get_item`.
pub const DTNMA_KIND_AC: u32 = 12;
/// A map: `ari_get_count`, `ari_get_entry` and `ari_find`.
pub const DTNMA_KIND_AM: u32 = 13;
/// A table: `ari_get_shape` and `ari_get_cell`.
pub const DTNMA_KIND_TBL: u32 = 14;
/// An execution set: `ari_get_nonce`, `ari_get_count` and `ari_get_item`.
pub const DTNMA_KIND_EXECSET: u32 = 15;
/// A reporting set: `ari_get_nonce`, `ari_get_count` and `ari_get_report`.
pub const DTNMA_KIND_RPTSET: u32 = 16;
/// A pattern of objects: `ari_get_objpat_part`.
pub const DTNMA_KIND_OBJPAT: u32 = 17;
/// A reference to an object: `ari_get_path` and `ari_get_params`.
pub const DTNMA_KIND_OBJECT_REF: u32 = 18;
/// A reference to a namespace: `ari_get_path`.
pub const DTNMA_KIND_NAMESPACE_REF: u32 = 19;
/// No valid ARI, which only `DTNMA_KEEP_INVALID` lets through: `ari_get_invalid`.
pub const DTNMA_KIND_INVALID: u32 = 20;

pub(super) fn literal_type(code: i32) -> Option<Type> {
    (code != DTNMA_TYPE_UNTYPED).then_some(Type(code))
}

pub(super) fn type_code(literal_type: Option<Type>) -> i32 {
    literal_type.map_or(DTNMA_TYPE_UNTYPED, |Type(code)| code)
}

#[inline]
pub(super) fn kind_of_primitive(value: Primitive) -> u32 {
    match value {
        Primitive::Undefined => DTNMA_KIND_UNDEFINED,
        Primitive::Null => DTNMA_KIND_NULL,
        Primitive::Bool(_) => DTNMA_KIND_BOOL,
        Primitive::Unsigned(_) | Primitive::Signed(_) => DTNMA_KIND_INTEGER,
        Primitive::Float(_) => DTNMA_KIND_REAL,
        Primitive::Text(_) => DTNMA_KIND_TEXT,
        Primitive::Bytes(_) => DTNMA_KIND_BYTES,
    }
}

/// Stores the `DTNMA_KIND_` constant that tells which getters suit the ARI, typed or not.
///
/// Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_kind(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<u32>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let kind = match unsafe { content(ari) }? {
            Value::Primitive(value) => kind_of_primitive(value),
            Value::TimePoint(_) => DTNMA_KIND_TP,
            Value::TimeDifference(_) => DTNMA_KIND_TD,
            Value::Label(_) => DTNMA_KIND_LABEL,
            Value::Cbor(_) => DTNMA_KIND_CBOR,
            Value::AriType(_) => DTNMA_KIND_ARITYPE,
            Value::Ac(_) => DTNMA_KIND_AC,
            Value::Am(_) => DTNMA_KIND_AM,
            Value::Table(_) => DTNMA_KIND_TBL,
            Value::ExecSet(_) => DTNMA_KIND_EXECSET,
            Value::RptSet(_) => DTNMA_KIND_RPTSET,
            Value::ObjectPattern(_) => DTNMA_KIND_OBJPAT,
            Value::Reference(to) if to.object_type().is_some() => DTNMA_KIND_OBJECT_REF,
            Value::Reference(_) => DTNMA_KIND_NAMESPACE_REF,
            Value::Invalid(_) => DTNMA_KIND_INVALID,
        };
        put(out, kind)
    })
}

/// Stores the type of a literal (`DTNMA_TYPE_UNTYPED` if it has none), the object type of an object
/// reference, or `DTNMA_TYPE_NAMESPACE`.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE` for a value of `DTNMA_KIND_INVALID`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_type(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<i32>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let ari = unsafe { view(ari) }?;
        if ari.has_invalid() && matches!(ari.value(), Value::Invalid(_)) {
            return Err(super::WRONG_TYPE);
        }
        let of_reference = ari.reference().map(|to| to.object_type().unwrap_or(Type::NAMESPACE));
        put(out, type_code(of_reference.or(ari.literal_type())))
    })
}

/// Stores the draft that the value's shape commits it to, or -09 if it came in that form, or else
/// `DTNMA_DRAFT_AUTO`.
///
/// Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_draft(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<u32>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let draft = match unsafe { view(ari) }?.draft() {
            Some(Draft::V02) => DTNMA_DRAFT_02,
            Some(Draft::V09) => DTNMA_DRAFT_09,
            None => DTNMA_DRAFT_AUTO,
        };
        put(out, draft)
    })
}

/// The name of a literal type or an object type, in upper case and in static storage. NULL if the
/// code is not registered.
#[unsafe(no_mangle)]
pub extern "C" fn ari_type_name(code: i32) -> *const c_char {
    guard_or(core::ptr::null(), || {
        Type(code).terminated_name().map_or(core::ptr::null(), |name| name.as_ptr().cast())
    })
}

/// Stores the code of a type's name, in any case.
///
/// Errors: `DTNMA_ERR_NOT_FOUND` if the name is not registered.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_type_from_name(
    name: *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<i32>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes text and its length.
        let name = unsafe { support::text(name, len) }?;
        put(out, Type::from_name(name).ok_or(error!(NotFound, "no type has this name"))?.0)
    })
}
