//! What the exports share: the guards, the conversion of arguments, handles and memory.

mod anchor;
mod arena;
mod arguments;
mod context_buffer;
mod guard;
mod host;
mod memory;
mod object;
#[cfg(all(feature = "panic-handler", not(feature = "std"), not(test)))]
mod panic;
mod value;

pub(super) use arena::{Arena, Mark, OBJECT_ALIGN};
#[cfg(feature = "adm")]
pub(super) use arguments::NUL_TERMINATED;
pub(super) use arguments::{UNKNOWN_CONSTANT, bytes, c_string, put, required, slice, text};
pub(super) use arguments::{
    account, buffer, put_needed, put_optional, put_slice, utf8, utf8_before_nul, was_measuring,
    write_binary, write_text,
};
pub(super) use context_buffer::{ContextBuffer, produce};
pub(super) use guard::{Failure, describe, guard, guard_or, guard_reporting};
pub(super) use host::Host;
pub(super) use memory::Memory;
pub(super) use object::{
    Allocated, Handle, ObjectFamily, Sealed, WRONG_HANDLE, free_object, new_object, object,
    object_mut, seal, unanchored,
};
pub(super) use value::{ValueHandle, borrow, handle_of, put_borrowed, release};
