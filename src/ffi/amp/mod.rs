//! Legacy AMP.

mod builder;
mod builder_structures;
mod codec;
mod collections;
mod constants;
mod messages;
mod numbers;
mod objects;
mod parts;
mod rows;
mod scalars;
#[cfg(all(feature = "text", feature = "adm"))]
mod text;

pub use builder::*;
pub use builder_structures::*;
pub use codec::*;
pub use collections::*;
pub use constants::*;
pub use messages::*;
pub use numbers::*;
pub use objects::*;
pub use parts::*;
pub use rows::*;
pub use scalars::*;
#[cfg(all(feature = "text", feature = "adm"))]
pub use text::*;

use core::mem::MaybeUninit;

use super::support::{ValueHandle, borrow, put_borrowed};
use crate::amp::{Amp, Options};
use crate::error::{Error, Result, error};
use crate::tape::family;

/// Any immutable structure of legacy AMP, from a TNV to a message group. A root is one block, freed
/// by `amp_free`. The structures within it are `const` handles of this same type, valid as long as
/// the root. Threads can share both.
///
/// A getter for a structure also takes a TNV that has that structure as its value.
pub struct dtnma_amp_t {
    _opaque: [u8; 0],
}

impl ValueHandle for dtnma_amp_t {
    const FAMILY: u8 = family::AMP;
}

const WRONG_TYPE: Error =
    error!(WrongType, "the structure is not of the kind that the function takes");
const NO_SUCH_ITEM: Error = error!(NotFound, "the structure has no such item");

/// # Safety
/// `handle` is NULL or a structure whose root lives for `'a`.
#[inline]
pub(super) unsafe fn view<'a>(handle: *const dtnma_amp_t) -> Result<Amp<'a>> {
    // SAFETY: the caller's promise.
    unsafe { borrow(handle) }.map(Amp::from_node)
}

/// Like [`view`], but sees through a TNV to the structure that is its value.
///
/// # Safety
/// As for [`view`].
#[inline]
unsafe fn structure<'a>(handle: *const dtnma_amp_t) -> Result<Amp<'a>> {
    // SAFETY: the caller's promise.
    unsafe { view(handle) }.map(Amp::through_tnv)
}

/// Stores the handle of what `find` finds, and NULL after any failure.
#[inline]
fn put_found<'a>(
    out: Option<&mut MaybeUninit<*const dtnma_amp_t>>,
    find: impl FnOnce() -> Result<Amp<'a>>,
) -> Result<()> {
    put_borrowed(out, || find().map(Amp::node))
}

/// What legacy AMP takes from a context's options.
#[inline]
fn amp_options(options: &crate::ari::Options) -> Options {
    Options { limits: options.limits, keeps_reserved_types: options.keep.invalid }
}
