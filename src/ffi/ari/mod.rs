//! ARIs.

mod builder;
mod builder_items;
mod builder_structures;
mod codec;
mod containers;
mod invalid;
mod message;
mod object_pattern;
mod path;
#[cfg(feature = "text")]
mod pattern;
mod scalars;
mod stock;
mod time;
mod transform;
mod types;
mod visit;
mod wire_columns;
mod wire_read;
mod wire_rows;
mod wire_rows_read;
mod wire_write;

pub use builder::*;
pub use builder_items::*;
pub use builder_structures::*;
pub use codec::*;
pub use containers::*;
pub use invalid::*;
pub use message::*;
pub use object_pattern::*;
pub use path::*;
#[cfg(feature = "text")]
pub use pattern::*;
pub use scalars::*;
pub use stock::*;
pub use time::*;
pub use transform::*;
pub use types::*;
pub use visit::*;
pub use wire_columns::*;
pub use wire_read::*;
pub use wire_rows::*;
pub use wire_rows_read::*;
pub use wire_write::*;

use super::support::{ValueHandle, borrow, handle_of};
use crate::ari::{Ari, Value};
use crate::error::{Error, Result, error};
use crate::tape::family;

/// An immutable ARI. A root is one block, freed by `ari_free`. The ARIs within it are `const`
/// handles of this same type, valid as long as the root. Threads can share both.
pub struct dtnma_ari_t {
    _opaque: [u8; 0],
}

impl ValueHandle for dtnma_ari_t {
    const FAMILY: u8 = family::ARI;
}

const WRONG_TYPE: Error = error!(WrongType, "the ARI is not of the type that the function takes");
const NO_SUCH_ITEM: Error = error!(NotFound, "the ARI has no such item");

/// # Safety
/// `handle` is NULL or an ARI whose root lives for `'a`.
#[inline]
pub(super) unsafe fn view<'a>(handle: *const dtnma_ari_t) -> Result<Ari<'a>> {
    // SAFETY: the caller's promise.
    unsafe { borrow(handle) }.map(Ari::from_node)
}

/// # Safety
/// As for [`view`].
#[cfg_attr(speed, inline(always))]
unsafe fn content<'a>(handle: *const dtnma_ari_t) -> Result<Value<'a>> {
    // SAFETY: the caller's promise.
    unsafe { view(handle) }.map(Ari::value)
}

#[inline]
fn handle(ari: Ari) -> *const dtnma_ari_t {
    handle_of(ari.node())
}
