//! What the exports share: the guards, the conversion of arguments, and memory.

mod arguments;
mod block;
mod builder;
mod guard;
mod memory;
#[cfg(all(feature = "panic-handler", not(feature = "std"), not(test)))]
mod panic;

#[cfg(feature = "adm")]
pub(super) use arguments::NUL_TERMINATED;
pub(super) use arguments::{UNKNOWN_CONSTANT, bytes, c_string, put, required, slice, text};
pub(super) use arguments::{account, put_optional, put_slice, utf8, write_binary, write_text};
pub(super) use block::{Block, borrow, lend, produce, put_lent, release};
pub(super) use builder::{BuilderBlock, free_builder, new_builder};
pub(super) use guard::{Failure, guard, guard_or, guard_reporting};
pub(super) use memory::{Arena, Memory};
