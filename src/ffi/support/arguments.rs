//! From C's pointers and lengths to slices, and back.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::Failure;
use crate::error::{Error, Result, bail, error};
use crate::text::count_while;
use crate::{Sink, Text};

const NULL_ARGUMENT: Error = error!(Argument, "a required pointer is NULL");
const NOT_UTF8: Error = error!(Invalid, "text is not UTF-8");
const TOO_SMALL: Error = error!(BufferTooSmall, "the buffer is too small");
pub(crate) const UNKNOWN_CONSTANT: Error = error!(Argument, "an argument is no known constant");

/// `DTNMA_NUL_TERMINATED`.
pub(crate) const NUL_TERMINATED: usize = usize::MAX;

#[inline]
pub(crate) fn required<T>(argument: Option<T>) -> Result<T> {
    argument.ok_or(NULL_ARGUMENT)
}

/// Stores a result that the caller must have asked for.
#[inline]
pub(crate) fn put<T>(out: Option<&mut MaybeUninit<T>>, value: T) -> Result<()> {
    required(out)?.write(value);
    Ok(())
}

/// Borrows bytes, with their length if the caller has asked for it.
pub(crate) fn put_slice<T>(
    out: Option<&mut MaybeUninit<*const T>>,
    len: Option<&mut MaybeUninit<usize>>,
    bytes: &[u8],
) -> Result<()> {
    put(out, bytes.as_ptr().cast())?;
    put_optional(len, bytes.len());
    Ok(())
}

/// Stores a result if the caller has asked for it.
#[inline]
pub(crate) fn put_optional<T>(out: Option<&mut MaybeUninit<T>>, value: T) {
    if let Some(out) = out {
        out.write(value);
    }
}

/// Text that must be UTF-8.
///
/// # Safety
/// As for [`text`].
pub(crate) unsafe fn utf8<'a>(start: *const c_char, len: usize) -> Result<Text<'a>> {
    // SAFETY: the caller's promise.
    Text::from_utf8(unsafe { text(start, len) }?).ok_or(NOT_UTF8)
}

/// The text in an array of `size` characters, up to its first NUL.
///
/// # Safety
/// `start` points to such an array, which stays unchanged for `'a`. What follows its first NUL need
/// not have been initialised.
#[cfg_attr(speed, inline(always))]
pub(crate) unsafe fn utf8_before_nul<'a>(start: *const u8, size: usize) -> Result<Text<'a>> {
    // SAFETY: the caller's promise. Each count stops at the first NUL, if not before.
    unsafe {
        let array = core::slice::from_raw_parts(start.cast::<MaybeUninit<u8>>(), size);
        let ascii_len = count_while(array, |it| (1..0x80).contains(&it.assume_init()));
        if array.get(ascii_len).is_none_or(|next| next.assume_init() == 0) {
            return Ok(Text::from_checked(core::slice::from_raw_parts(start, ascii_len)));
        }
        let len = array.iter().take_while(|it| it.assume_init() != 0).count();
        Text::from_utf8(core::slice::from_raw_parts(start, len)).ok_or(NOT_UTF8)
    }
}

/// An array, which may be NULL if it is empty.
///
/// # Safety
/// `start` is NULL or points to `len` items that stay unchanged for `'a`.
#[inline]
pub(crate) unsafe fn slice<'a, T>(start: *const T, len: usize) -> Result<&'a [T]> {
    if start.is_null() {
        return if len == 0 { Ok(&[]) } else { Err(NULL_ARGUMENT) };
    }
    if len > isize::MAX as usize / size_of::<T>() {
        bail!(Limit, "a length is larger than any object");
    }
    // SAFETY: the caller's promise, and the checks above.
    Ok(unsafe { core::slice::from_raw_parts(start, len) })
}

/// The input of a reader, which must not be NULL.
///
/// # Safety
/// As for [`slice`].
#[inline]
pub(crate) unsafe fn bytes<'a>(start: *const u8, len: usize) -> Result<&'a [u8]> {
    if start.is_null() {
        return Err(NULL_ARGUMENT);
    }
    // SAFETY: the caller's promise.
    unsafe { slice(start, len) }
}

/// Text, which must not be NULL.
///
/// # Safety
/// As for [`slice`], or `len` is `DTNMA_NUL_TERMINATED` and `start` is a C string.
#[inline]
pub(crate) unsafe fn text<'a>(start: *const c_char, len: usize) -> Result<&'a [u8]> {
    // SAFETY: the caller's promise.
    unsafe { if len == NUL_TERMINATED { c_string(start) } else { bytes(start.cast(), len) } }
}

/// # Safety
/// `start` is NULL or a C string that stays unchanged for `'a`.
pub(crate) unsafe fn c_string<'a>(start: *const c_char) -> Result<&'a [u8]> {
    if start.is_null() {
        return Err(NULL_ARGUMENT);
    }
    #[cfg(feature = "std")]
    // SAFETY: the caller's promise.
    let len = unsafe { libc::strlen(start) };
    #[cfg(not(feature = "std"))]
    // SAFETY: the caller's promise. The reads are volatile so that the compiler cannot turn the
    // loop into a call of `strlen`, which a bare target need not have.
    let len = (0..).take_while(|&index| unsafe { start.add(index).read_volatile() } != 0).count();
    // SAFETY: that many bytes have just been read.
    unsafe { slice(start.cast(), len) }
}

/// Tells the caller that a value took `len` bytes, or requires it to fill `input` if they have
/// not asked.
#[inline]
pub(crate) fn account(
    used: Option<&mut MaybeUninit<usize>>,
    len: usize,
    input: &[u8],
) -> Result<()> {
    match used {
        Some(_) => put(used, len),
        None if len < input.len() => Err(crate::cbor::TRAILING_BYTES.at(len)),
        None => Ok(()),
    }
}

/// Runs a writer on the caller's buffer, which is NULL to ask for the size.
///
/// # Safety
/// `buf` is NULL or points to `cap` writable bytes that nothing else uses meanwhile.
#[inline]
pub(crate) unsafe fn write_binary<E: Failure>(
    buf: *mut u8,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    write: impl FnOnce(&mut Sink) -> Result<(), E>,
) -> Result<(), E> {
    let len = required(len)?;
    let place: &mut [MaybeUninit<u8>] = if buf.is_null() {
        &mut []
    } else {
        // SAFETY: the caller's promise. The bytes need not have been initialised.
        unsafe { core::slice::from_raw_parts_mut(buf.cast(), cap.min(isize::MAX as usize)) }
    };
    let mut sink = Sink::uninitialised(place);
    write(&mut sink)?;
    Ok(put_needed(len, &sink, buf, cap)?)
}

/// Stores the size of what has been written for the caller's buffer, and says whether it fits.
#[inline]
pub(crate) fn put_needed(
    len: &mut MaybeUninit<usize>,
    sink: &Sink,
    buf: *mut u8,
    cap: usize,
) -> Result<()> {
    if *len.write(sink.needed()) > cap && !buf.is_null() { Err(TOO_SMALL) } else { Ok(()) }
}

/// A buffer that is kept, and is NULL to ask for the size.
///
/// # Safety
/// `buf` is NULL or points to `cap` writable bytes that nothing else uses for `'a`. None of them is
/// read before it has been written.
#[inline]
pub(crate) unsafe fn buffer<'a>(buf: *mut u8, cap: usize) -> Option<&'a mut [u8]> {
    if buf.is_null() {
        return None;
    }
    // SAFETY: the caller's promise.
    Some(unsafe { core::slice::from_raw_parts_mut(buf, cap.min(isize::MAX as usize)) })
}

/// Whether a call of [`write_binary`] has told the caller only the size.
pub(crate) fn was_measuring(outcome: Result<()>, buf: *mut u8) -> bool {
    match outcome {
        Ok(()) => buf.is_null(),
        Err(fault) => fault == TOO_SMALL,
    }
}

/// Like [`write_binary`], with a NUL after the text. After a failure the text is empty.
///
/// # Safety
/// As for [`write_binary`].
#[inline]
pub(crate) unsafe fn write_text<E: Failure>(
    buf: *mut c_char,
    cap: usize,
    len: Option<&mut MaybeUninit<usize>>,
    write: impl FnOnce(&mut Sink) -> Result<(), E>,
) -> Result<(), E> {
    let mut end = 0;
    // SAFETY: the caller's promise, less the byte for the NUL.
    let outcome = unsafe {
        write_binary(buf.cast(), cap.saturating_sub(1), len, |sink| {
            write(sink).map(|()| end = sink.needed())
        })
    };
    match (buf.is_null(), cap) {
        (true, _) => outcome,
        (false, 0) => outcome.and(Err(TOO_SMALL.into())),
        (false, _) => {
            // SAFETY: `cap` is not 0, and success means that `end` is below it.
            unsafe { buf.add(if outcome.is_ok() { end } else { 0 }).write(0) };
            outcome
        }
    }
}
