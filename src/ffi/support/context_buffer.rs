//! The buffer that holds one value, from its first node to the handle that C frees.

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ptr::{self, NonNull};

use super::value::Deallocator;
use super::{Failure, Memory, ValueHandle, required};
use crate::ari::Options;
use crate::buffer::{Buffer, MAX_LEN};
use crate::error::{Error, Result, bail};
use crate::ffi::context::{context, dtnma_ctx_t};
use crate::tape::HEAD_LEN;

/// Most values are made on the stack, and then moved to one allocation of their exact size.
const SCRATCH_LEN: usize = if cfg!(feature = "std") { 2048 } else { 256 };
/// Past the stack, this many bytes per byte of input are a generous first guess.
const TYPICAL_GROWTH: usize = 6;
/// The guess stops here, since the input may be a long sequence of which one value is wanted.
const LARGEST_GUESS: usize = 64 << 10;
const SMALLEST_GUESS: usize = 256;

/// A [`Buffer`] in a context's memory. It may start out in scratch space that lasts for `'s`.
pub(crate) struct ContextBuffer<'s> {
    start: NonNull<u8>,
    len: usize,
    capacity: usize,
    is_allocated: bool,
    first_guess: usize,
    memory: Memory,
    scratch: PhantomData<&'s mut [MaybeUninit<u8>]>,
}

impl<'s> ContextBuffer<'s> {
    /// An empty buffer that allocates when it is first written to.
    pub fn new(memory: Memory) -> Self {
        Self::in_scratch(memory, &mut [], SMALLEST_GUESS)
    }

    #[inline]
    fn in_scratch(memory: Memory, scratch: &'s mut [MaybeUninit<u8>], first_guess: usize) -> Self {
        let (capacity, start) = (scratch.len(), NonNull::from(scratch).cast());
        Self {
            start,
            len: 0,
            capacity,
            is_allocated: false,
            first_guess,
            memory,
            scratch: PhantomData,
        }
    }

    pub fn memory(&self) -> Memory {
        self.memory
    }

    #[cold]
    fn grow(&mut self, extra: usize) -> Result<()> {
        let needed = self.len.checked_add(extra).filter(|&len| len <= MAX_LEN);
        let needed = needed.ok_or(Error::no_memory())?;
        if self.resize_in_place(needed) {
            return Ok(());
        }
        let guess = match self.memory {
            Memory::Host(_) => (self.capacity * 2).max(self.first_guess),
            // Another buffer is in its way, and may be again.
            Memory::Arena(_) if self.is_allocated => self.capacity * 2,
            Memory::Arena(_) => needed,
        };
        self.relocate(needed, guess.clamp(needed, MAX_LEN))
    }

    fn resize_in_place(&mut self, size: usize) -> bool {
        let is_resized = self.is_allocated && self.memory.resize(self.start, size);
        if is_resized {
            self.capacity = size;
        }
        is_resized
    }

    #[inline]
    fn relocate(&mut self, needed: usize, wanted: usize) -> Result<()> {
        let (start, capacity) = self.memory.allocate_or_less(needed..=wanted)?;
        // SAFETY: the new allocation has room for `needed >= len` bytes.
        unsafe { start.copy_from_nonoverlapping(self.start, self.len) };
        self.release();
        (self.start, self.capacity, self.is_allocated) = (start, capacity, true);
        Ok(())
    }

    #[inline]
    fn release(&mut self) {
        if core::mem::take(&mut self.is_allocated) {
            // SAFETY: that is what `relocate` allocated, and the callers stop using it.
            unsafe { self.memory.release(self.start) };
        }
    }

    /// Gives the value that fills the buffer to C. The buffer must be truncated before it is reused.
    #[cfg_attr(speed, inline(always))]
    pub fn take_root<H: ValueHandle>(&mut self) -> Result<*mut H> {
        if self.len < HEAD_LEN {
            bail!(Argument, "there is no value");
        }
        let root = match (self.is_allocated, self.memory) {
            (false, _) => self.copy_out()?,
            (true, Memory::Host(_)) => self.take_allocation(),
            (true, Memory::Arena(_)) => self.move_out()?,
        };
        if let Memory::Host(host) = &self.memory {
            // SAFETY: it is a value's memory from this host, and holds a head.
            unsafe { Deallocator::put_before(root, host) };
        }
        Ok(root.as_ptr().cast())
    }

    /// Copies the bytes to a value of their size, which may overlap a buffer that was released.
    #[inline]
    fn copy_out(&self) -> Result<NonNull<u8>> {
        let root = self.memory.allocate_value(self.len)?;
        // SAFETY: both have room for `len` bytes.
        unsafe { root.copy_from(self.start, self.len) };
        Ok(root)
    }

    /// The last buffer of a caller's block makes room for its own value.
    fn move_out(&mut self) -> Result<NonNull<u8>> {
        if !self.is_last() {
            return self.copy_out();
        }
        self.release();
        let root = self.copy_out();
        self.forget();
        root
    }

    /// Lets go of a host's allocation, or of a smaller copy if most of it is unused.
    fn take_allocation(&mut self) -> NonNull<u8> {
        // A builder's next value is most often like its last.
        self.first_guess = self.len;
        if self.capacity / 2 > self.len {
            // If no smaller buffer can be had, the large one serves.
            self.relocate(self.len, self.len).ok();
        }
        let root = self.start;
        self.forget();
        root
    }

    fn is_last(&self) -> bool {
        self.memory.arena().is_some_and(|arena| arena.is_last(self.start))
    }

    fn forget(&mut self) {
        (self.start, self.is_allocated) = (NonNull::dangling(), false);
        (self.len, self.capacity) = (0, 0);
    }

    /// Gives what it does not use back to a caller's block, where other values may need it.
    #[cold]
    fn trim(&mut self) {
        if self.len == 0 && self.is_last() {
            self.release();
            self.forget();
        } else {
            self.resize_in_place(self.len);
        }
    }
}

impl Drop for ContextBuffer<'_> {
    #[inline]
    fn drop(&mut self) {
        self.release();
    }
}

impl Buffer for ContextBuffer<'_> {
    #[inline]
    fn bytes(&self) -> &[u8] {
        // SAFETY: the first `len` bytes have been written.
        unsafe { core::slice::from_raw_parts(self.start.as_ptr(), self.len) }
    }

    #[inline]
    fn bytes_mut(&mut self) -> &mut [u8] {
        // SAFETY: the first `len` bytes have been written, and are this buffer's alone.
        unsafe { core::slice::from_raw_parts_mut(self.start.as_ptr(), self.len) }
    }

    #[cfg_attr(speed, inline(always))]
    fn append(&mut self, bytes: &[u8]) -> Result<()> {
        self.append_three([bytes, &[], &[]])
    }

    #[cfg_attr(speed, inline(always))]
    fn append_three(&mut self, [first, second, third]: [&[u8]; 3]) -> Result<()> {
        let extra = first.len() + second.len() + third.len();
        if !self.has_room(extra) {
            self.grow(extra)?;
        }
        let end = self.len;
        self.len += extra;
        // SAFETY: there is room, and no part can lie in a buffer that is borrowed mutably.
        unsafe {
            let place = self.start.as_ptr().add(end);
            place.copy_from_nonoverlapping(first.as_ptr(), first.len());
            place.add(extra - third.len()).copy_from_nonoverlapping(third.as_ptr(), third.len());
            place.add(first.len()).copy_from_nonoverlapping(second.as_ptr(), second.len());
        }
        Ok(())
    }

    #[inline]
    fn has_room(&self, len: usize) -> bool {
        len <= self.capacity - self.len
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
        if self.is_allocated && matches!(self.memory, Memory::Arena(_)) {
            self.trim();
        }
    }
}

/// Has `make` fill a buffer from `input_len` bytes of input, and stores its handle in `out`. That
/// is NULL after any failure, so `make` is the place to check the other arguments.
#[inline]
pub(crate) fn produce<H: ValueHandle, T, E: Failure>(
    ctx: Option<&dtnma_ctx_t>,
    input_len: usize,
    out: Option<&mut MaybeUninit<*mut H>>,
    make: impl FnOnce(&mut ContextBuffer, &Options) -> Result<T, E>,
) -> Result<T, E> {
    let out = required(out)?.write(ptr::null_mut());
    let ctx = context(ctx)?;
    let mut scratch = [MaybeUninit::uninit(); SCRATCH_LEN];
    let first_guess = input_len.min(LARGEST_GUESS / TYPICAL_GROWTH) * TYPICAL_GROWTH;
    let mut buffer = ContextBuffer::in_scratch(ctx.memory, &mut scratch, first_guess);
    let result = make(&mut buffer, &ctx.options)?;
    *out = buffer.take_root()?;
    Ok(result)
}
