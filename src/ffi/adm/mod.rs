//! The registry of names, numbers and types.

mod buffer;
mod entries;
mod fill;
mod legacy;
#[cfg(all(feature = "loaders", target_os = "linux"))]
mod linux;
#[cfg(feature = "loaders")]
mod load;
mod lookup;

#[cfg(feature = "text")]
mod show;
mod types;

use core::ffi::c_char;
use core::mem::MaybeUninit;

pub use entries::*;
pub use fill::*;
pub use legacy::*;
#[cfg(feature = "loaders")]
pub use load::*;
pub use lookup::*;
#[cfg(feature = "text")]
pub use show::*;
pub use types::*;

use self::buffer::RegistryBuffer;
use super::context::context;
use super::support::{self, Allocated, Handle, Memory, ObjectFamily, guard, guard_or};
use super::support::{new_object, object, object_mut};
use super::{dtnma_ctx_t, dtnma_status_t};
use crate::adm::{Names, Registry};
use crate::error::Result;

/// Names, numbers and types of models and their objects, for both ARI drafts and legacy AMP.
///
/// It copies all that it is given. A call that fails leaves it as it was, and so does one that
/// repeats what it already holds. Lookups ignore the case of names, take logarithmic time and never
/// allocate; threads can share them while nothing is being added.
///
/// Names borrowed from it are NUL-terminated. They and borrowed ARIs stay valid until it
/// is freed, and may be passed back to it.
pub struct dtnma_registry_t {
    _opaque: [u8; 0],
}

impl Handle for dtnma_registry_t {
    type Object = RegistryIn;
    const FAMILY: ObjectFamily = ObjectFamily::Registry;
}

impl Allocated for dtnma_registry_t {
    fn memory(registry: &RegistryIn) -> Memory {
        registry.memory
    }
}

/// A registry, with the memory that it lies in.
pub(crate) struct RegistryIn {
    registry: Registry<RegistryBuffer>,
    memory: Memory,
}

pub(super) fn names(registry: Option<&dtnma_registry_t>) -> Result<Names<'_>> {
    registry_of(registry).map(Registry::names)
}

fn registry_of(registry: Option<&dtnma_registry_t>) -> Result<&Registry<RegistryBuffer>> {
    object(registry).map(|found| &found.registry)
}

/// Like [`names`], where NULL knows none.
#[cfg(any(feature = "text", feature = "amp"))]
pub(super) fn optional_names(registry: Option<&dtnma_registry_t>) -> Result<Names<'_>> {
    if registry.is_some() { names(registry) } else { Ok(Names::default()) }
}

fn registry_mut(registry: Option<&mut dtnma_registry_t>) -> Result<&mut Registry<RegistryBuffer>> {
    object_mut(registry).map(|found| &mut found.registry)
}

/// A name as a C string.
///
/// # Safety
/// As for [`support::c_string`].
unsafe fn name_at<'a>(name: *const c_char) -> Result<&'a str> {
    // SAFETY: the caller's promise.
    unsafe { support::utf8(name, support::NUL_TERMINATED) }.map(|name| name.as_str())
}

/// Like [`name_at`], where NULL means none.
///
/// # Safety
/// As for [`support::c_string`].
unsafe fn optional_name_at<'a>(name: *const c_char) -> Result<Option<&'a str>> {
    if name.is_null() {
        return Ok(None);
    }
    // SAFETY: the caller's promise.
    unsafe { name_at(name) }.map(Some)
}

/// Makes an empty registry in the context's memory. The caller frees it with `adm_registry_free`.
/// In a caller's block `dtnma_ctx_reset` ends it, so give it a block of its own. The nesting limit
/// that the context has now bounds the types and values that are added.
///
/// Errors: `DTNMA_ERR_NO_MEMORY`.
#[unsafe(no_mangle)]
pub extern "C" fn adm_registry_new(
    ctx: Option<&dtnma_ctx_t>,
    out: Option<&mut MaybeUninit<*mut dtnma_registry_t>>,
) -> dtnma_status_t {
    guard(|| {
        new_object(out, || {
            let (memory, limits) = context(ctx).map(|ctx| (ctx.memory, ctx.options.limits))?;
            Ok(RegistryIn {
                registry: Registry::with_limits(RegistryBuffer::new(memory), limits),
                memory,
            })
        })
    })
}

/// Frees a registry. Values that it has translated stay valid. For NULL it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_registry_free(registry: *mut dtnma_registry_t) {
    // SAFETY: the caller gives up a registry.
    guard_or((), || unsafe { support::free_object(registry) });
}
