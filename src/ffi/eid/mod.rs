//! EIDs of any scheme. They are plain structures that point into the input, so they need no memory.

mod pattern;

use core::ffi::c_char;
use core::mem::MaybeUninit;
use core::ptr;

pub use pattern::*;

use super::ipn::{self, dtnma_ipn_eid_t};
use super::status::{dtnma_error_t, dtnma_status_t};
use super::support::{self, guard, guard_reporting, put, required};
use crate::Limits;
use crate::cbor::check_single_item;
use crate::eid::{DTN, Eid, IPN, Scheme};
use crate::error::{Result, bail};

/// A scheme of which only the name is known.
pub const DTNMA_EID_NAMED: u64 = 0;
/// The code of the dtn scheme.
pub const DTNMA_EID_DTN: u64 = 1;
/// The code of the ipn scheme.
pub const DTNMA_EID_IPN: u64 = 2;

const _: () = assert!(DTNMA_EID_DTN == DTN && DTNMA_EID_IPN == IPN);

/// An EID of any scheme (RFC 9171). One that was read is valid as long as its input. To make one,
/// set `scheme` and the fields that the scheme uses.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_eid_t {
    /// The code of its scheme, or `DTNMA_EID_NAMED`.
    pub scheme: u64,
    /// For `DTNMA_EID_IPN`, the EID.
    pub ipn_eid: dtnma_ipn_eid_t,
    /// For `DTNMA_EID_DTN`, `none` or `//node/demux`. For `DTNMA_EID_NAMED`, the whole URI. For
    /// an unknown code, the CBOR of the scheme-specific part. No NUL need follow it.
    pub text: *const c_char,
    /// The length of `text`.
    pub len: usize,
}

impl From<Eid<'_>> for dtnma_eid_t {
    fn from(eid: Eid) -> Self {
        let (scheme, text) = match eid {
            Eid::Ipn(ipn) if matches!(eid.scheme(), Scheme::Code(IPN)) => {
                return Self { scheme: IPN, ipn_eid: ipn.into(), text: ptr::null(), len: 0 };
            }
            Eid::Ipn(_) => (DTN, c"none".to_bytes()),
            Eid::Dtn { part } => (DTN, part.as_bytes()),
            Eid::OtherText { uri } => (DTNMA_EID_NAMED, uri.as_bytes()),
            Eid::OtherCbor { scheme, part } => (scheme, part),
        };
        Self { scheme, ipn_eid: Default::default(), text: text.as_ptr().cast(), len: text.len() }
    }
}

/// The EID in a struct that C may have filled in.
///
/// # Safety
/// Unless its scheme is ipn, it holds text and its length, which stay unchanged for `'a`.
unsafe fn checked<'a>(eid: Option<&dtnma_eid_t>) -> Result<Eid<'a>> {
    let eid = required(eid)?;
    // SAFETY: the caller's promise.
    let text = || unsafe { support::text(eid.text, eid.len) };
    let read = match eid.scheme {
        IPN => return ipn::checked(Some(&eid.ipn_eid)).map(Eid::Ipn),
        DTN => Eid::from_dtn_part(text()?, 0),
        DTNMA_EID_NAMED => Eid::parse(text()?),
        scheme => {
            let part = text()?;
            check_single_item(part, Limits::DEFAULT.depth).map(|()| Eid::OtherCbor { scheme, part })
        }
    };
    let Ok(eid) = read else { bail!(Invalid, "the EID's text does not suit its scheme") };
    Ok(eid)
}

/// Reads an ipn EID, `dtn:none`, `dtn://node/demux`, or a URI of another scheme.
///
/// Errors: `DTNMA_ERR_SYNTAX`, `_RANGE`, `_TRUNCATED`, `_TRAILING_DATA`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_eid_parse(
    text: *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<dtnma_eid_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes text and its length.
        let text = unsafe { support::text(text, len) }?;
        put(out, Eid::parse(text)?.into())
    })
}

/// Reads an EID of any scheme in CBOR.
///
/// Errors: `DTNMA_ERR_UNREPRESENTABLE` for a dtn EID whose text is in chunks; any input error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_eid_decode(
    buf: *const u8,
    len: usize,
    out: Option<&mut MaybeUninit<dtnma_eid_t>>,
    used: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes a buffer and its length.
        let input = unsafe { support::bytes(buf, len) }?;
        let (eid, len) = Eid::decode_prefix(input)?;
        support::account(used, len, input)?;
        put(out, eid.into())
    })
}

/// Writes an EID as CBOR.
///
/// Errors: `DTNMA_ERR_UNREPRESENTABLE` if the code of its scheme is not known;
/// `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_INVALID`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_eid_encode(
    eid: Option<&dtnma_eid_t>,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes an EID whose text is live, and a buffer and its capacity.
    guard(|| unsafe { support::write_binary(buf, cap, len, |to| checked(eid)?.encode(to)) })
}

/// Writes an EID as text.
///
/// Errors: `DTNMA_ERR_UNREPRESENTABLE` if the name of its scheme is not known;
/// `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_INVALID`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_eid_format(
    eid: Option<&dtnma_eid_t>,
    buf: *mut c_char,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes an EID whose text is live, and a buffer and its capacity.
    guard(|| unsafe { support::write_text(buf, cap, len, |to| checked(eid)?.format(to)) })
}
