//! The memory of a builder.
//!
//! A builder borrows its block, as a reader does, so that both share one copy of the assembler.

use core::ptr::NonNull;

use super::{Block, Memory};
use crate::error::Result;

/// A block that lives until its builder is freed.
pub(crate) type BuilderBlock = &'static mut Block<'static>;

/// Puts a block into `memory`, and then the builder that `make` makes around it.
pub(crate) fn new_builder<T>(
    memory: Memory,
    make: impl FnOnce(BuilderBlock) -> T,
) -> Result<*mut T> {
    let mut block = memory.boxed(Block::new(memory))?;
    // SAFETY: the block is new, and is freed only when the builder is gone.
    unsafe {
        let builder = memory.boxed(make(block.as_mut()));
        builder.inspect_err(|_| memory.unbox(block)).map(NonNull::as_ptr)
    }
}

/// Frees a builder, and the block that `block_of` finds in it. For NULL it does nothing.
///
/// # Safety
/// `builder` is NULL, or came from [`new_builder`] and is not used again.
pub(crate) unsafe fn free_builder<T>(builder: *mut T, block_of: fn(&mut T) -> &mut BuilderBlock) {
    let Some(mut builder) = NonNull::new(builder) else { return };
    // SAFETY: the caller's promise. Both lie in the block's memory, and the borrower goes first.
    unsafe {
        let block = NonNull::from(&mut **block_of(builder.as_mut()));
        let memory = block.as_ref().memory();
        memory.unbox(builder);
        memory.unbox(block);
    }
}
