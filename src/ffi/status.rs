//! Statuses, errors and the version.

use core::ffi::{CStr, c_char};

use super::support::guard_or;
use crate::ErrorKind;

/// The outcome of a call: `DTNMA_OK` or a `DTNMA_ERR_` constant. The numbers never change.
pub type dtnma_status_t = i32;

/// Success.
pub const DTNMA_OK: dtnma_status_t = 0;
/// A pointer is NULL, a constant is unknown, or a builder call came out of order.
pub const DTNMA_ERR_ARGUMENT: dtnma_status_t = 1;
/// The allocator failed, or the caller's block is full.
pub const DTNMA_ERR_NO_MEMORY: dtnma_status_t = 2;
/// The output does not fit; `*len` has the size that it needs.
pub const DTNMA_ERR_BUFFER_TOO_SMALL: dtnma_status_t = 3;
/// The input ends inside a value.
pub const DTNMA_ERR_TRUNCATED: dtnma_status_t = 4;
/// The input does not follow the grammar.
pub const DTNMA_ERR_SYNTAX: dtnma_status_t = 5;
/// A number, time or date is outside its domain.
pub const DTNMA_ERR_RANGE: dtnma_status_t = 6;
/// The value breaks a rule of its specification.
pub const DTNMA_ERR_INVALID: dtnma_status_t = 7;
/// Input remains after the value.
pub const DTNMA_ERR_TRAILING_DATA: dtnma_status_t = 8;
/// The input is longer, or nests deeper, than the context allows.
pub const DTNMA_ERR_LIMIT: dtnma_status_t = 9;
/// The value belongs to the other ARI draft, or mixes both.
pub const DTNMA_ERR_WRONG_DRAFT: dtnma_status_t = 10;
/// The value is not of the type that the function takes.
pub const DTNMA_ERR_WRONG_TYPE: dtnma_status_t = 11;
/// No such item, field, name or number exists.
pub const DTNMA_ERR_NOT_FOUND: dtnma_status_t = 12;
/// The EID is well formed, but of another scheme.
pub const DTNMA_ERR_OTHER_SCHEME: dtnma_status_t = 13;
/// The target draft, dialect or peer has no form for the value.
pub const DTNMA_ERR_UNREPRESENTABLE: dtnma_status_t = 14;
/// A name or number has more than one meaning.
pub const DTNMA_ERR_AMBIGUOUS: dtnma_status_t = 15;
/// The EID must not be used in that place.
pub const DTNMA_ERR_NOT_ALLOWED: dtnma_status_t = 16;
/// A file could not be read.
pub const DTNMA_ERR_IO: dtnma_status_t = 17;
/// The caller's callback ended the operation.
pub const DTNMA_ERR_STOPPED: dtnma_status_t = 18;
/// The library caught a fault of its own. No input should cause this.
pub const DTNMA_ERR_INTERNAL: dtnma_status_t = 19;
/// The message is of a version of its protocol that is not known.
pub const DTNMA_ERR_UNKNOWN_VERSION: dtnma_status_t = 20;

/// The major version of this header, and of the SONAME.
pub const DTNMA_VERSION_MAJOR: u32 = 0;
/// The minor version of this header.
pub const DTNMA_VERSION_MINOR: u32 = 3;
/// The patch version of this header.
pub const DTNMA_VERSION_PATCH: u32 = 0;

/// Why a call failed. It is written only on failure, and holds nothing to free.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_error_t {
    /// What the call returned.
    pub status: dtnma_status_t,
    /// The byte offset in the input, or 0 where the call reads none.
    pub offset: usize,
    /// The cause, in printable ASCII, NUL-terminated.
    pub message: [c_char; 128],
}

pub(super) const fn status_of(kind: ErrorKind) -> dtnma_status_t {
    match kind {
        ErrorKind::Argument => DTNMA_ERR_ARGUMENT,
        ErrorKind::NoMemory => DTNMA_ERR_NO_MEMORY,
        ErrorKind::BufferTooSmall => DTNMA_ERR_BUFFER_TOO_SMALL,
        ErrorKind::Truncated => DTNMA_ERR_TRUNCATED,
        ErrorKind::Syntax => DTNMA_ERR_SYNTAX,
        ErrorKind::Range => DTNMA_ERR_RANGE,
        ErrorKind::Invalid => DTNMA_ERR_INVALID,
        ErrorKind::TrailingData => DTNMA_ERR_TRAILING_DATA,
        ErrorKind::Limit => DTNMA_ERR_LIMIT,
        ErrorKind::WrongDraft => DTNMA_ERR_WRONG_DRAFT,
        ErrorKind::WrongType => DTNMA_ERR_WRONG_TYPE,
        ErrorKind::NotFound => DTNMA_ERR_NOT_FOUND,
        ErrorKind::OtherScheme => DTNMA_ERR_OTHER_SCHEME,
        ErrorKind::Unrepresentable => DTNMA_ERR_UNREPRESENTABLE,
        ErrorKind::Ambiguous => DTNMA_ERR_AMBIGUOUS,
        ErrorKind::NotAllowed => DTNMA_ERR_NOT_ALLOWED,
        ErrorKind::Io => DTNMA_ERR_IO,
        ErrorKind::Stopped => DTNMA_ERR_STOPPED,
        ErrorKind::UnknownVersion => DTNMA_ERR_UNKNOWN_VERSION,
    }
}

/// The fixed text of a status, in static storage. It is never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_status_text(status: dtnma_status_t) -> *const c_char {
    guard_or(UNKNOWN_STATUS.as_ptr(), || text_of(status).as_ptr())
}

const UNKNOWN_STATUS: &CStr = c"unknown status";

fn text_of(status: dtnma_status_t) -> &'static CStr {
    match status {
        DTNMA_OK => c"success",
        DTNMA_ERR_ARGUMENT => c"invalid argument",
        DTNMA_ERR_NO_MEMORY => c"out of memory",
        DTNMA_ERR_BUFFER_TOO_SMALL => c"buffer too small",
        DTNMA_ERR_TRUNCATED => c"truncated input",
        DTNMA_ERR_SYNTAX => c"malformed input",
        DTNMA_ERR_RANGE => c"out of range",
        DTNMA_ERR_INVALID => c"invalid value",
        DTNMA_ERR_TRAILING_DATA => c"data after the value",
        DTNMA_ERR_LIMIT => c"limit exceeded",
        DTNMA_ERR_WRONG_DRAFT => c"wrong draft",
        DTNMA_ERR_WRONG_TYPE => c"wrong type",
        DTNMA_ERR_NOT_FOUND => c"not found",
        DTNMA_ERR_OTHER_SCHEME => c"EID of another scheme",
        DTNMA_ERR_UNREPRESENTABLE => c"not representable",
        DTNMA_ERR_AMBIGUOUS => c"ambiguous",
        DTNMA_ERR_NOT_ALLOWED => c"not allowed there",
        DTNMA_ERR_IO => c"file error",
        DTNMA_ERR_STOPPED => c"stopped by the callback",
        DTNMA_ERR_INTERNAL => c"internal fault",
        DTNMA_ERR_UNKNOWN_VERSION => c"unknown version",
        _ => UNKNOWN_STATUS,
    }
}

/// The version of the library that is linked, as "major.minor.patch" in static storage.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_version() -> *const c_char {
    guard_or(c"".as_ptr(), || concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast())
}
