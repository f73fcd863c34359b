//! ipn EIDs. They are plain structures, so nothing here allocates.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::status::{dtnma_error_t, dtnma_status_t};
use super::support::{self, UNKNOWN_CONSTANT, guard, guard_or, guard_reporting, put, required};
use crate::error::{Error, ErrorKind, Result};
use crate::ipn::{self, AllocatorClass, AllocatorRange, Eid, Form, ServiceClass};

/// Two elements for allocator 0, otherwise three.
pub const DTNMA_IPN_RECOMMENDED: u32 = 0;
/// `[FQNN, service]`, the only form that an RFC 9171 node reads.
pub const DTNMA_IPN_TWO_ELEMENT: u32 = 1;
/// `[allocator, node, service]`.
pub const DTNMA_IPN_THREE_ELEMENT: u32 = 2;
/// The null endpoint as `dtn:none`; all three numbers are 0.
pub const DTNMA_IPN_DTN_NONE: u32 = 3;

/// The node number that, with allocator 0, means "this node".
pub const DTNMA_IPN_LOCAL_NODE: u32 = 4294967295;
/// A buffer of this size holds any EID as text, with its NUL.
pub const DTNMA_IPN_TEXT_SIZE: usize = 47;
/// A buffer of this size holds any EID as CBOR.
pub const DTNMA_IPN_CBOR_SIZE: usize = 22;

/// Allocator 0.
pub const DTNMA_IPN_ALLOCATOR_DEFAULT: u32 = 0;
/// An allocator that is assigned by expert review.
pub const DTNMA_IPN_ALLOCATOR_ASSIGNABLE: u32 = 1;
/// An allocator that is kept for examples.
pub const DTNMA_IPN_ALLOCATOR_EXAMPLE: u32 = 2;
/// An allocator that is kept for experiments.
pub const DTNMA_IPN_ALLOCATOR_EXPERIMENTAL: u32 = 3;
/// An allocator that is reserved for expansion.
pub const DTNMA_IPN_ALLOCATOR_RESERVED: u32 = 4;

/// Service 0.
pub const DTNMA_IPN_SERVICE_ADMINISTRATIVE: u32 = 0;
/// A service for private use.
pub const DTNMA_IPN_SERVICE_PRIVATE: u32 = 1;
/// A service that is assigned by standards action.
pub const DTNMA_IPN_SERVICE_STANDARDS_ACTION: u32 = 2;
/// A service that is assigned given a specification.
pub const DTNMA_IPN_SERVICE_SPECIFICATION_REQUIRED: u32 = 3;
/// A service that is kept for examples.
pub const DTNMA_IPN_SERVICE_EXAMPLE: u32 = 4;
/// A service that is reserved for expansion.
pub const DTNMA_IPN_SERVICE_RESERVED: u32 = 5;

const _: () = {
    assert!(DTNMA_IPN_LOCAL_NODE == ipn::LOCAL_NODE);
    assert!(DTNMA_IPN_TEXT_SIZE == Eid::MAX_TEXT_LEN + 1);
    assert!(DTNMA_IPN_CBOR_SIZE == Eid::MAX_CBOR_LEN);
};

/// An ipn EID (RFC 9758), or `dtn:none`.
///
/// Node 0 of allocator 0 is the null endpoint, and has no services. Comparisons and `ipn_eid_is_null`
/// ignore a service there (RFC 9758, 3.4.1). To the other functions such an EID is invalid, as is
/// `dtn:none` on any other node: they give `DTNMA_ERR_INVALID`, or false.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct dtnma_ipn_eid_t {
    /// The Allocator Identifier; 0 is the Default Allocator.
    pub allocator: u32,
    /// The Node Number.
    pub node: u32,
    /// The Service Number.
    pub service: u64,
    /// How it was decoded and will be encoded, from `DTNMA_IPN_RECOMMENDED` on. Comparison
    /// ignores it.
    pub form: u32,
}

impl From<Eid> for dtnma_ipn_eid_t {
    fn from(eid: Eid) -> Self {
        let form = match eid.form() {
            Form::Recommended => DTNMA_IPN_RECOMMENDED,
            Form::TwoElement => DTNMA_IPN_TWO_ELEMENT,
            Form::ThreeElement => DTNMA_IPN_THREE_ELEMENT,
            Form::DtnNone => DTNMA_IPN_DTN_NONE,
        };
        Self { allocator: eid.allocator(), node: eid.node(), service: eid.service(), form }
    }
}

pub(super) fn checked(eid: Option<&dtnma_ipn_eid_t>) -> Result<Eid> {
    let eid = required(eid)?;
    Eid::new(eid.allocator, eid.node, eid.service)?.with_form(match eid.form {
        DTNMA_IPN_RECOMMENDED => Form::Recommended,
        DTNMA_IPN_TWO_ELEMENT => Form::TwoElement,
        DTNMA_IPN_THREE_ELEMENT => Form::ThreeElement,
        DTNMA_IPN_DTN_NONE => Form::DtnNone,
        _ => return Err(UNKNOWN_CONSTANT),
    })
}

/// Like [`checked`], but any service of the null node is the null endpoint.
pub(super) fn endpoint(eid: Option<&dtnma_ipn_eid_t>) -> Result<Eid> {
    match *required(eid)? {
        null @ dtnma_ipn_eid_t { allocator: 0, node: 0, .. } => {
            checked(Some(&dtnma_ipn_eid_t { service: 0, ..null }))
        }
        _ => checked(eid),
    }
}

/// Reads `ipn:[allocator.]node.service`, `ipn:!.service` or `dtn:none`. Any service of the null
/// node reads as the null endpoint.
///
/// Errors: `DTNMA_ERR_OTHER_SCHEME`; `DTNMA_ERR_SYNTAX`, `_RANGE`, `_TRUNCATED`, `_TRAILING_DATA`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipn_eid_parse(
    text: *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<dtnma_ipn_eid_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes text and its length.
        let text = unsafe { support::text(text, len) }?;
        put(out, Eid::parse(text)?.into())
    })
}

/// Reads an EID in CBOR, and records its form.
///
/// Errors: `DTNMA_ERR_OTHER_SCHEME` for a well-formed EID of another scheme, whose length is then
/// in `*used`; `DTNMA_ERR_SYNTAX`, `_RANGE`, `_TRUNCATED`, `_TRAILING_DATA`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipn_eid_decode(
    buf: *const u8,
    len: usize,
    out: Option<&mut MaybeUninit<dtnma_ipn_eid_t>>,
    used: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes a buffer and its length.
        let input = unsafe { support::bytes(buf, len) }?;
        let out = required(out)?;
        let (eid, len) = match Eid::decode_prefix(input) {
            Ok((eid, len)) => (Ok(eid), len),
            Err(other) if other.kind() == ErrorKind::OtherScheme => {
                (Err(other), ipn::encoded_len(input)?)
            }
            Err(fault) => return Err(fault),
        };
        support::account(used, len, input)?;
        out.write(eid?.into());
        Ok(())
    })
}

/// Writes an EID as CBOR, in its form.
///
/// Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_INVALID`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipn_eid_encode(
    eid: Option<&dtnma_ipn_eid_t>,
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a buffer and its capacity.
    guard(|| unsafe {
        support::write_binary(buf, cap, len, |to| checked(eid).map(|e| e.encode(to)))
    })
}

/// Writes an EID as text: without allocator 0, and with `!` for LocalNode.
///
/// Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_INVALID`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipn_eid_format(
    eid: Option<&dtnma_ipn_eid_t>,
    buf: *mut c_char,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a buffer and its capacity.
    guard(|| unsafe { support::write_text(buf, cap, len, |to| checked(eid).map(|e| e.format(to))) })
}

/// Makes an EID from a packed Fully Qualified Node Number, `allocator << 32 | node`.
///
/// Errors: `DTNMA_ERR_INVALID` for a service on FQNN 0.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_eid_from_fqnn(
    fqnn: u64,
    service: u64,
    out: Option<&mut MaybeUninit<dtnma_ipn_eid_t>>,
) -> dtnma_status_t {
    guard(|| put(out, Eid::from_fqnn(fqnn, service)?.into()))
}

/// Stores the packed Fully Qualified Node Number.
///
/// Errors: `DTNMA_ERR_INVALID`.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_eid_get_fqnn(
    eid: Option<&dtnma_ipn_eid_t>,
    out: Option<&mut MaybeUninit<u64>>,
) -> dtnma_status_t {
    guard(|| put(out, checked(eid)?.fqnn()))
}

/// Whether both name the same endpoint, in whatever form. False if either is NULL.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_eid_equal(a: Option<&dtnma_ipn_eid_t>, b: Option<&dtnma_ipn_eid_t>) -> bool {
    guard_or(false, || endpoint(a).is_ok_and(|a| endpoint(b) == Ok(a)))
}

/// Stores -1, 0 or 1 as `a` comes before, with or after `b`: by allocator, node and service.
///
/// Errors: `DTNMA_ERR_INVALID`.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_eid_order(
    a: Option<&dtnma_ipn_eid_t>,
    b: Option<&dtnma_ipn_eid_t>,
    out: Option<&mut MaybeUninit<i32>>,
) -> dtnma_status_t {
    guard(|| put(out, endpoint(a)?.cmp(&endpoint(b)?) as i32))
}

/// Whether it is the null endpoint: `dtn:none`, or any service of node 0. False for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_eid_is_null(eid: Option<&dtnma_ipn_eid_t>) -> bool {
    guard_or(false, || endpoint(eid).is_ok_and(|eid| eid.is_null()))
}

/// Whether it is a LocalNode EID, `ipn:!.service`. False for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_eid_is_local_node(eid: Option<&dtnma_ipn_eid_t>) -> bool {
    guard_or(false, || checked(eid).is_ok_and(|eid| eid.is_local_node()))
}

/// Whether its node is for private use: 1 to 16383 of allocator 0. False for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_eid_is_private_use(eid: Option<&dtnma_ipn_eid_t>) -> bool {
    guard_or(false, || checked(eid).is_ok_and(|eid| eid.is_private_use()))
}

/// Whether it is a node's administrative endpoint: service 0, and not null. False for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_eid_is_administrative(eid: Option<&dtnma_ipn_eid_t>) -> bool {
    guard_or(false, || checked(eid).is_ok_and(|eid| eid.is_administrative()))
}

/// Checks that an EID may stand in a bundle that leaves or enters the node (RFC 9758, 5.4).
///
/// Errors: `DTNMA_ERR_NOT_ALLOWED` for LocalNode; `DTNMA_ERR_INVALID`.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_eid_check_leaves_node(
    eid: Option<&dtnma_ipn_eid_t>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Error>(err, || checked(eid)?.check_leaves_node())
}

/// Checks that an EID may cross into another administrative domain (RFC 9758, 5.5).
///
/// Errors: `DTNMA_ERR_NOT_ALLOWED` for LocalNode and private use; `DTNMA_ERR_INVALID`.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_eid_check_leaves_domain(
    eid: Option<&dtnma_ipn_eid_t>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Error>(err, || checked(eid)?.check_leaves_domain())
}

/// Checks that an EID may be used with BPv6 (RFC 9758, 7.4).
///
/// Errors: `DTNMA_ERR_NOT_ALLOWED` for an allocator other than 0, and for LocalNode, which BPv6
/// would route; `DTNMA_ERR_INVALID`.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_eid_check_bpv6(
    eid: Option<&dtnma_ipn_eid_t>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Error>(err, || checked(eid)?.check_bpv6())
}

/// Stores whether `allocator` is among the `2^bits` identifiers from `first` (RFC 9758, 3.2.1).
///
/// Errors: `DTNMA_ERR_RANGE` above 32 bits; `DTNMA_ERR_INVALID` if `first` is not a multiple of
/// the range's size.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_allocator_in_range(
    allocator: u32,
    first: u32,
    bits: u32,
    out: Option<&mut MaybeUninit<bool>>,
) -> dtnma_status_t {
    guard(|| put(out, AllocatorRange::new(first, bits)?.contains(allocator)))
}

/// The `DTNMA_IPN_ALLOCATOR_` class of an Allocator Identifier. It cannot fail.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_allocator_class(allocator: u32) -> u32 {
    guard_or(DTNMA_IPN_ALLOCATOR_RESERVED, || match AllocatorClass::of(allocator) {
        AllocatorClass::Default => DTNMA_IPN_ALLOCATOR_DEFAULT,
        AllocatorClass::Assignable => DTNMA_IPN_ALLOCATOR_ASSIGNABLE,
        AllocatorClass::Example => DTNMA_IPN_ALLOCATOR_EXAMPLE,
        AllocatorClass::Experimental => DTNMA_IPN_ALLOCATOR_EXPERIMENTAL,
        AllocatorClass::Reserved => DTNMA_IPN_ALLOCATOR_RESERVED,
    })
}

/// The `DTNMA_IPN_SERVICE_` class of a Service Number. It cannot fail.
#[unsafe(no_mangle)]
pub extern "C" fn ipn_service_class(service: u64) -> u32 {
    guard_or(DTNMA_IPN_SERVICE_RESERVED, || match ServiceClass::of(service) {
        ServiceClass::Administrative => DTNMA_IPN_SERVICE_ADMINISTRATIVE,
        ServiceClass::Private => DTNMA_IPN_SERVICE_PRIVATE,
        ServiceClass::StandardsAction => DTNMA_IPN_SERVICE_STANDARDS_ACTION,
        ServiceClass::SpecificationRequired => DTNMA_IPN_SERVICE_SPECIFICATION_REQUIRED,
        ServiceClass::Example => DTNMA_IPN_SERVICE_EXAMPLE,
        ServiceClass::Reserved => DTNMA_IPN_SERVICE_RESERVED,
    })
}
