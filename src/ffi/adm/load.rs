//! Loading YANG modules and legacy JSON ADMs.

use core::ffi::c_char;
use core::mem::MaybeUninit;
use std::path::Path;

#[cfg(target_os = "linux")]
use super::linux::Linux as Files;
use super::{dtnma_registry_t, optional_name_at, registry_mut};
#[cfg(not(target_os = "linux"))]
use crate::adm::StandardFiles as Files;
use crate::error::Result;
use crate::ffi::support::{self, guard_reporting};
use crate::ffi::{dtnma_error_t, dtnma_status_t};

/// Adds a YANG module or a legacy JSON ADM, whichever `text` is, copying what it needs. It may be
/// in UTF-8, UTF-16, UTF-32 or a code page that extends ASCII. Only the registry's own memory is
/// used. `name` is NUL-terminated and stands for the file in messages; NULL means "text". Modules
/// and submodules may come in any order. `adm_warnings` tells of the faults that were survived,
/// and of a module that got only its names because a caller's block has no room for its types.
///
/// Errors: any input error, as `name:line: cause`; `DTNMA_ERR_NOT_FOUND` for a JSON ADM with no
/// number, which `adm_add_legacy_adm` can give it beforehand.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_load_text(
    registry: Option<&mut dtnma_registry_t>,
    name: *const c_char,
    text: *const c_char,
    len: usize,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        // SAFETY: the caller passes a C string, and text and its length.
        let (name, text) = unsafe { (optional_name_at(name)?, support::text(text, len)?) };
        registry_mut(registry)?.load_text(name.unwrap_or("text"), text)
    })
}

/// Adds a file as `adm_load_text` does, or every `.yang` and `.json` file directly within a
/// directory: all of them, or none. `index.json` is skipped. So are, in a directory, hidden files
/// and YANG modules that are no ADMs. Files are read into memory from malloc, one at a time.
///
/// Errors: those of `adm_load_text`; `DTNMA_ERR_IO`; `DTNMA_ERR_NOT_FOUND` for a directory that
/// holds no such file; `DTNMA_ERR_NO_MEMORY`. Outside Linux, Rust's standard library lists the
/// directory, and ends the process if it cannot allocate a path.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_load_path(
    registry: Option<&mut dtnma_registry_t>,
    path: *const c_char,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a C string.
    guard_reporting(err, || registry_mut(registry)?.load_from(&Files, unsafe { path_at(path) }?))
}

/// # Safety
/// As for [`support::c_string`].
unsafe fn path_at<'a>(path: *const c_char) -> Result<&'a Path> {
    #[cfg(unix)]
    // SAFETY: the caller's promise.
    let path: &std::ffi::OsStr =
        std::os::unix::ffi::OsStrExt::from_bytes(unsafe { support::c_string(path) }?);
    #[cfg(not(unix))]
    // SAFETY: the caller's promise.
    let path = unsafe { super::name_at(path) }?;
    Ok(Path::new(path))
}
