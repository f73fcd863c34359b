//! Loading YANG modules and legacy JSON ADMs.

use core::ffi::c_char;
use core::mem::MaybeUninit;
use std::path::Path;

use super::buffer::RegistryBuffer;
#[cfg(target_os = "linux")]
use super::linux::Linux as Files;
use super::{RegistryIn, dtnma_registry_t, optional_name_at, registry_mut};
#[cfg(not(target_os = "linux"))]
use crate::adm::StandardFiles as Files;
use crate::adm::{LoadSource, Loading};
use crate::error::{Diagnosis, Error, ErrorKind, Result, bail};
use crate::ffi::support::{self, Memory, guard, guard_reporting, object_mut};
use crate::ffi::{dtnma_error_t, dtnma_status_t};

/// Names, numbers and types. A caller's block gets the types only if they leave it enough room
/// (docs/limits.md), and otherwise a warning. This is the default.
pub const DTNMA_LOAD_WHAT_FITS: u32 = 0;
/// Names and numbers, without types or warnings. They translate, but do not bind.
pub const DTNMA_LOAD_NAMES: u32 = 1;
/// Names, numbers and types, or else `DTNMA_ERR_NO_MEMORY`.
pub const DTNMA_LOAD_TYPES: u32 = 2;

/// Says what later calls load of YANG modules: `loading` is a `DTNMA_LOAD_` constant.
///
/// Errors: `DTNMA_ERR_ARGUMENT` for any other.
#[unsafe(no_mangle)]
pub extern "C" fn adm_set_loading(
    registry: Option<&mut dtnma_registry_t>,
    loading: u32,
) -> dtnma_status_t {
    guard(|| {
        registry_mut(registry)?.set_loading(match loading {
            DTNMA_LOAD_WHAT_FITS => Loading::WhatFits,
            DTNMA_LOAD_NAMES => Loading::Names,
            DTNMA_LOAD_TYPES => Loading::Types,
            _ => bail!(Argument, "this is no DTNMA_LOAD_ constant"),
        });
        Ok(())
    })
}

/// Parses in the registry's own memory, or else with malloc: that memory may have been sized for
/// the result alone.
fn load(registry: Option<&mut dtnma_registry_t>, source: LoadSource) -> Result<(), Diagnosis> {
    let RegistryIn { registry, memory } = object_mut(registry)?;
    let tries_own_memory = match memory {
        Memory::Host(host) => !host.is_malloc(),
        // Files are read with malloc anyway, and parsing them would only raise the block's peak.
        Memory::Arena(_) => matches!(source, LoadSource::Text { .. }),
    };
    let mut outcome = Err(Error::no_memory().into());
    if tries_own_memory {
        let block = memory.arena().map(|arena| (arena, arena.mark()));
        outcome = registry.load_whole(source, &|| RegistryBuffer::scratch(*memory));
        if let Some((arena, mark)) = block {
            // SAFETY: only scratch buffers are newer than the mark, and they have been dropped.
            unsafe { arena.release_to(mark) };
        }
    }
    if outcome.as_ref().is_err_and(|refusal| refusal.kind() == ErrorKind::NoMemory) {
        outcome = registry.load(source, &|| RegistryBuffer::scratch(Memory::DEFAULT));
    }
    registry.buffer_mut().give_back();
    outcome
}

/// Adds a YANG module or a legacy JSON ADM, whichever `text` is, copying what it needs. It may be
/// in UTF-8, UTF-16, UTF-32 or a code page that extends ASCII. `name` is NUL-terminated and stands
/// for the file in messages; NULL means "text". Modules and submodules may come in any order.
/// `adm_warnings` tells of the faults that were survived, and of types that found no room.
///
/// YANG is parsed in the registry's own memory, or with malloc if that has no room. What parsing
/// takes is given back.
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
        load(registry, LoadSource::Text { name: name.unwrap_or("text"), text })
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
    guard_reporting(err, || {
        // SAFETY: the caller passes a C string.
        load(registry, LoadSource::Path { files: &Files, path: unsafe { path_at(path) }? })
    })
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
