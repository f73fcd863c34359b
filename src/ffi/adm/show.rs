//! Showing values to people.

use core::ffi::c_char;
use core::fmt::{self, Write};
use core::mem::MaybeUninit;

use super::{dtnma_registry_t, optional_names};
use crate::Sink;
use crate::error::error;
use crate::ffi::ari::view;
use crate::ffi::support::{self, guard};
use crate::ffi::{dtnma_ari_t, dtnma_status_t};

struct TextSink<'s, 'b>(&'s mut Sink<'b>);

impl Write for TextSink<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.put(text.as_bytes());
        Ok(())
    }
}

/// Writes an ARI as a tree for people, in UTF-8, with every line ended: named items and parameters,
/// tables with their headings, dates, and text without percent-encoding. Characters that a terminal
/// would act on or hide are escaped. `registry` may be NULL; what it does not know keeps its numbers.
///
/// The layout may change between releases. `ari_format` writes the form that can be read back.
///
/// Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_show(
    registry: Option<&dtnma_registry_t>,
    ari: *const dtnma_ari_t,
    buf: *mut c_char,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle, and a buffer and its capacity.
    guard(|| unsafe {
        support::write_text(buf, cap, len, |sink| {
            write!(TextSink(sink), "{}", optional_names(registry)?.show(view(ari)?))
                .map_err(|_| error!(Unrepresentable, "the value cannot be shown"))
        })
    })
}
