//! Getters for the ARIs of objects, and for the fields of expressions and definitions.

use core::mem::MaybeUninit;
use core::ptr;

use super::builder::{Inner, type_for};
use super::{NO_SUCH_ITEM, WRONG_TYPE, dtnma_amp_t, put_found, structure};
use crate::amp::{Identity, Issuer, Nickname, StateRule, TimeRule, Value};
use crate::error::Result;
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{self, guard, put, put_optional};

/// All of an object's ARI but its parameters.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_amp_object_t {
    /// A `DTNMA_AMP_TYPE_` constant from `_CONST` to `_VAR`, other than `_LIT`.
    pub object_type: u32,
    /// Whether it has a nickname.
    pub has_nickname: bool,
    /// The ADM and collection that hold it.
    pub nickname: u64,
    /// With a nickname, its position as a CBOR integer; otherwise whatever its issuer chose.
    pub name: *const u8,
    /// The length of the name.
    pub name_len: usize,
    /// Who defined it; NULL for none. An integer shows here as its decimal digits, and
    /// `amp_get_issuer_number` tells it from a string.
    pub issuer: *const u8,
    /// The length of the issuer.
    pub issuer_len: usize,
    /// What tells it from others of that issuer and name; NULL for none.
    pub tag: *const u8,
    /// The length of the tag.
    pub tag_len: usize,
}

impl From<Identity<'_>> for dtnma_amp_object_t {
    fn from(identity: Identity) -> Self {
        let parts =
            |field: Option<&[u8]>| field.map_or((ptr::null(), 0), |it| (it.as_ptr(), it.len()));
        let ((issuer, issuer_len), (tag, tag_len)) = (parts(identity.issuer), parts(identity.tag));
        Self {
            object_type: identity.object_type.code().into(),
            has_nickname: identity.nickname.is_some(),
            nickname: identity.nickname.map_or(0, |nickname| nickname.0),
            name: identity.name.as_ptr(),
            name_len: identity.name.len(),
            issuer,
            issuer_len,
            tag,
            tag_len,
        }
    }
}

impl dtnma_amp_object_t {
    /// # Safety
    /// Each string that is not NULL has its length, and stays unchanged for `'a`.
    pub(super) unsafe fn read<'a>(&self, builder: &Inner) -> Result<Identity<'a>> {
        let field = |start: *const u8, len| -> Result<_> {
            // SAFETY: the caller's promise.
            let bytes = unsafe { support::slice(start, len) }?;
            Ok(if start.is_null() { None } else { Some(bytes) })
        };
        Ok(Identity {
            object_type: type_for(builder, self.object_type)?,
            nickname: self.has_nickname.then_some(Nickname(self.nickname)),
            name: field(self.name, self.name_len)?.unwrap_or_default(),
            issuer: field(self.issuer, self.issuer_len)?,
            tag: field(self.tag, self.tag_len)?,
        })
    }
}

/// Stores which object an ARI identifies, borrowing its strings. A NUL follows each. The parameters
/// are the ARI's items.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`, also for a literal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_object(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<dtnma_amp_object_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, unsafe { structure(value) }?.object().ok_or(WRONG_TYPE)?.identity.into()))
}

/// Stores the issuer of an object where that is an integer, as in ION 3.6 and 3.7.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`, also if the issuer is a string; `DTNMA_ERR_NOT_FOUND` if the
/// object has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_issuer_number(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let value = unsafe { structure(value) }?;
        match value.issuer() {
            Some(Issuer::Number(number)) => put(out, number),
            None if value.object().is_some() => Err(NO_SUCH_ITEM),
            _ => Err(WRONG_TYPE),
        }
    })
}

/// Stores the ADM number, the `DTNMA_AMP_COLLECTION_` constant and the position of an ADM's object.
/// Any of the three pointers may be NULL.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` unless the ARI has a nickname that fits
/// its type, and a position as its name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_adm_object(
    value: *const dtnma_amp_t,
    adm: Option<&mut MaybeUninit<u64>>,
    collection: Option<&mut MaybeUninit<u32>>,
    position: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let object = unsafe { structure(value) }?.object().ok_or(WRONG_TYPE)?;
        let place = object.identity.in_adm().ok_or(NO_SUCH_ITEM)?;
        put_optional(adm, place.adm);
        put_optional(collection, place.collection as u32);
        put_optional(position, place.position);
        Ok(())
    })
}

/// Borrows the ARI that heads a structure: the template of a RPT or TBL, or the ID of a RPTT, MAC,
/// VAR, SBR or TBR.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_id(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<*const dtnma_amp_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put_found(out, || unsafe { structure(value) }?.id().ok_or(WRONG_TYPE)))
}

/// Stores the `DTNMA_AMP_TYPE_` constant of the result of an EXPR.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_result_type(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<u32>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { structure(value) }?.value() {
        Value::Expr(expression) => put(out, expression.result.code().into()),
        _ => Err(WRONG_TYPE),
    })
}

/// Borrows the EXPR of an SBR.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_condition(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<*const dtnma_amp_t>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        put_found(out, || match unsafe { structure(value) }?.value() {
            Value::Sbr(rule) => Ok(rule.condition),
            _ => Err(WRONG_TYPE),
        })
    })
}

/// Stores the seconds between the runs of a TBR.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_period(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { structure(value) }?.value() {
        Value::Tbr(rule) => put(out, rule.period),
        _ => Err(WRONG_TYPE),
    })
}

/// Stores how often an SBR may be evaluated; 0 for no limit.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_max_evaluations(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { structure(value) }?.value() {
        Value::Sbr(rule) => put(out, rule.max_evaluations),
        _ => Err(WRONG_TYPE),
    })
}

/// Stores how often an SBR or a TBR may run its action; 0 for no limit.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_get_max_firings(
    value: *const dtnma_amp_t,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| match unsafe { structure(value) }?.value() {
        Value::Sbr(StateRule { max_firings, .. }) | Value::Tbr(TimeRule { max_firings, .. }) => {
            put(out, max_firings)
        }
        _ => Err(WRONG_TYPE),
    })
}
