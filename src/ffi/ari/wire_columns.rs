//! How a C struct holds a row. A constant layout describes it once, for both directions.

use core::ffi::{c_int, c_void};
use core::ptr::NonNull;

use super::literal_type;
use crate::Text;
use crate::ari::{NextPrimitive, Primitive, Type, convert};
use crate::cbor::Major;
use crate::error::{Error, Result, bail, error};
use crate::ffi::support::{self, required};

/// A `bool`.
pub const DTNMA_COLUMN_BOOL: u32 = 0;
/// An `int` in which 0 is false.
pub const DTNMA_COLUMN_INT_BOOL: u32 = 1;
/// A `uint8_t`.
pub const DTNMA_COLUMN_UINT8: u32 = 2;
/// A `uint16_t`.
pub const DTNMA_COLUMN_UINT16: u32 = 3;
/// A `uint32_t`.
pub const DTNMA_COLUMN_UINT32: u32 = 4;
/// A `uint64_t`.
pub const DTNMA_COLUMN_UINT64: u32 = 5;
/// An `int8_t`.
pub const DTNMA_COLUMN_INT8: u32 = 6;
/// An `int16_t`.
pub const DTNMA_COLUMN_INT16: u32 = 7;
/// An `int32_t`.
pub const DTNMA_COLUMN_INT32: u32 = 8;
/// An `int64_t`. With `DTNMA_TYPE_TP` or `_TD`, nanoseconds.
pub const DTNMA_COLUMN_INT64: u32 = 9;
/// A `float`.
pub const DTNMA_COLUMN_FLOAT: u32 = 10;
/// A `double`.
pub const DTNMA_COLUMN_DOUBLE: u32 = 11;
/// Text in an array of `char`. It is sent up to its first NUL, and is read only if a NUL fits too.
pub const DTNMA_COLUMN_CHARS: u32 = 12;
/// An array of `uint8_t`, which a byte string fills exactly.
pub const DTNMA_COLUMN_OCTETS: u32 = 13;
/// A `dtnma_slice_t` of text.
pub const DTNMA_COLUMN_TEXT: u32 = 14;
/// A `dtnma_slice_t` of bytes.
pub const DTNMA_COLUMN_BYTES: u32 = 15;

/// A string that lies elsewhere. After reading, it points into the input and has no NUL after it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_slice_t {
    /// It may be NULL if the length is 0.
    pub data: *const c_void,
    /// For text that is sent, it may be `DTNMA_NUL_TERMINATED`.
    pub len: usize,
}

/// One member of a struct, which is one ARI. `DTNMA_COLUMN` makes it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_column_t {
    /// A `DTNMA_COLUMN_` constant.
    pub kind: u32,
    /// The type that it is sent with, or `DTNMA_TYPE_UNTYPED`. Reading takes any type whose value
    /// fits exactly, as the getters do, but a TP or a TD only where this says so.
    pub type_code: i32,
    /// Where it lies in the struct.
    pub offset: usize,
    /// How many bytes it has.
    pub size: usize,
}

/// A struct. `DTNMA_LAYOUT` makes it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_layout_t {
    /// Its members, in the order of the wire.
    pub columns: *const dtnma_column_t,
    /// How many there are.
    pub column_count: usize,
    /// The size of the struct.
    pub row_size: usize,
}

const TOO_LARGE: Error = error!(Range, "the value does not fit its member");

impl dtnma_layout_t {
    /// Its columns, each of which has the size of its kind and lies within a row.
    ///
    /// # Safety
    /// It points to its columns, which stay unchanged for `'a`.
    #[inline]
    pub(crate) unsafe fn columns<'a>(&self) -> Result<&'a [dtnma_column_t]> {
        // SAFETY: the caller's promise.
        let columns = unsafe { support::slice(self.columns, self.column_count) }?;
        let is_sound = |it: &dtnma_column_t| {
            it.has_its_size() && it.offset.saturating_add(it.size) <= self.row_size
        };
        if columns.is_empty() || !columns.iter().all(is_sound) {
            bail!(Argument, "a layout has no columns, or one of the wrong size or outside its row");
        }
        Ok(columns)
    }

    /// The address of each of `count` rows.
    ///
    /// # Safety
    /// `first` points to that many, unless that is 0.
    #[inline]
    pub(crate) unsafe fn rows(&self, first: *mut c_void, count: usize) -> Result<Rows> {
        let first =
            if count == 0 { NonNull::dangling() } else { required(NonNull::new(first.cast()))? };
        Ok(Rows { next: first, size: self.row_size, left: count })
    }

    /// The same for rows that are all to be sent, whose count may be a negative number by mistake.
    ///
    /// # Safety
    /// As for [`rows`](Self::rows), unless no array can have that many. They are only read.
    #[inline]
    pub(crate) unsafe fn rows_to_send(&self, first: *const c_void, count: usize) -> Result<Rows> {
        if count.saturating_mul(self.row_size) > isize::MAX as usize {
            bail!(Limit, "a length is larger than any object");
        }
        // SAFETY: the caller's promise.
        unsafe { self.rows(first.cast_mut(), count) }
    }
}

/// The addresses of the structs of an array.
#[derive(Clone, Copy)]
pub(crate) struct Rows {
    next: NonNull<u8>,
    size: usize,
    left: usize,
}

impl Rows {
    /// The first `count` of them, or all if there are fewer.
    pub fn first(self, count: usize) -> Self {
        Self { left: self.left.min(count), ..self }
    }

    /// Those after the first `count`.
    pub fn after(self, count: usize) -> Self {
        let count = count.min(self.left);
        // SAFETY: that is within the array, or its end.
        Self { next: unsafe { self.next.add(count * self.size) }, left: self.left - count, ..self }
    }
}

impl Iterator for Rows {
    type Item = NonNull<u8>;

    #[inline]
    fn next(&mut self) -> Option<NonNull<u8>> {
        if self.left == 0 {
            return None;
        }
        let row = self.next;
        *self = self.after(1);
        Some(row)
    }
}

/// Where the value of one cell comes from.
pub(crate) trait CellSource<'a> {
    /// Gives `convert` the value, which it refuses unless that is of the `major` type.
    fn take<T>(
        self,
        major: Option<Major>,
        convert: impl FnOnce(Primitive<'a>) -> Result<T>,
    ) -> Result<T>;
}

impl<'a> CellSource<'a> for Primitive<'a> {
    fn take<T>(self, _: Option<Major>, convert: impl FnOnce(Self) -> Result<T>) -> Result<T> {
        convert(self)
    }
}

impl<'a> CellSource<'a> for NextPrimitive<'_, 'a> {
    #[cfg_attr(speed, inline(always))]
    fn take<T>(
        self,
        major: Option<Major>,
        convert: impl FnOnce(Primitive<'a>) -> Result<T>,
    ) -> Result<T> {
        NextPrimitive::take(
            self,
            major,
            #[cfg_attr(speed, inline(always))]
            |_, value| convert(value).ok(),
        )
        .ok_or(convert::WRONG_TYPE)
    }
}

impl dtnma_column_t {
    pub(crate) fn literal_type(&self) -> Option<Type> {
        literal_type(self.type_code)
    }

    #[inline]
    fn has_its_size(&self) -> bool {
        match self.kind {
            DTNMA_COLUMN_BOOL | DTNMA_COLUMN_UINT8 | DTNMA_COLUMN_INT8 => self.size == 1,
            DTNMA_COLUMN_UINT16 | DTNMA_COLUMN_INT16 => self.size == 2,
            DTNMA_COLUMN_UINT32 | DTNMA_COLUMN_INT32 | DTNMA_COLUMN_FLOAT => self.size == 4,
            DTNMA_COLUMN_UINT64 | DTNMA_COLUMN_INT64 | DTNMA_COLUMN_DOUBLE => self.size == 8,
            DTNMA_COLUMN_INT_BOOL => self.size == size_of::<c_int>(),
            DTNMA_COLUMN_TEXT | DTNMA_COLUMN_BYTES => self.size == size_of::<dtnma_slice_t>(),
            DTNMA_COLUMN_CHARS | DTNMA_COLUMN_OCTETS => true,
            _ => false,
        }
    }

    /// Gives its value in `row` to `take`, which so gets code of its own for each kind.
    ///
    /// # Safety
    /// It is one of a layout's [`columns`](dtnma_layout_t::columns). `row` points to a struct of that
    /// layout, and what that points to is valid.
    #[cfg_attr(speed, inline(always))]
    pub(crate) unsafe fn load<T>(
        &self,
        row: NonNull<u8>,
        take: impl FnOnce(Primitive) -> T,
    ) -> Result<T> {
        // SAFETY: the caller's promise. Each arm reads the size of its kind.
        unsafe {
            let member = row.add(self.offset);
            Ok(match self.kind {
                DTNMA_COLUMN_BOOL => take(Primitive::Bool(get::<u8>(member) != 0)),
                DTNMA_COLUMN_INT_BOOL => take(Primitive::Bool(get::<c_int>(member) != 0)),
                DTNMA_COLUMN_UINT8 => take(get::<u8>(member).into()),
                DTNMA_COLUMN_UINT16 => take(get::<u16>(member).into()),
                DTNMA_COLUMN_UINT32 => take(get::<u32>(member).into()),
                DTNMA_COLUMN_UINT64 => take(get::<u64>(member).into()),
                DTNMA_COLUMN_INT8 => take(Primitive::Signed(get::<i8>(member).into())),
                DTNMA_COLUMN_INT16 => take(Primitive::Signed(get::<i16>(member).into())),
                DTNMA_COLUMN_INT32 => take(Primitive::Signed(get::<i32>(member).into())),
                DTNMA_COLUMN_INT64 => take(Primitive::Signed(get(member))),
                DTNMA_COLUMN_FLOAT => take(get::<f32>(member).into()),
                DTNMA_COLUMN_DOUBLE => take(get::<f64>(member).into()),
                DTNMA_COLUMN_CHARS => {
                    take(Primitive::Text(support::utf8_before_nul(member.as_ptr(), self.size)?))
                }
                DTNMA_COLUMN_OCTETS => {
                    take(Primitive::Bytes(core::slice::from_raw_parts(member.as_ptr(), self.size)))
                }
                DTNMA_COLUMN_TEXT => take(Primitive::Text(match get(member) {
                    dtnma_slice_t { len: 0, .. } => Text::default(),
                    dtnma_slice_t { data, len } => support::utf8(data.cast(), len)?,
                })),
                _ => {
                    let dtnma_slice_t { data, len } = get(member);
                    take(Primitive::Bytes(support::slice(data.cast(), len)?))
                }
            })
        }
    }

    /// Stores the value of `cell` in `row`, if it fits exactly.
    ///
    /// # Safety
    /// It is one of a layout's [`columns`](dtnma_layout_t::columns). `row` points to a struct of that
    /// layout, which nothing else borrows.
    #[cfg_attr(speed, inline(always))]
    pub(crate) unsafe fn store<'a>(
        &self,
        row: NonNull<u8>,
        cell: impl CellSource<'a>,
    ) -> Result<()> {
        use convert::{bytes, double, integer, single, truth};
        const SIMPLE: Option<Major> = Some(Major::Simple);
        const UNSIGNED: Option<Major> = Some(Major::Unsigned);

        let slice = |it: &[u8]| dtnma_slice_t { data: it.as_ptr().cast(), len: it.len() };
        let that = |fits: bool, it| if fits { Ok(it) } else { Err(TOO_LARGE) };
        // SAFETY: the caller's promise. Each arm writes no more than the size of its member.
        unsafe {
            let member = || row.add(self.offset);
            match self.kind {
                DTNMA_COLUMN_BOOL => put(cell.take(SIMPLE, truth)?, member()),
                DTNMA_COLUMN_INT_BOOL => put(c_int::from(cell.take(SIMPLE, truth)?), member()),
                DTNMA_COLUMN_UINT8 => put(cell.take(UNSIGNED, integer::<u8>)?, member()),
                DTNMA_COLUMN_UINT16 => put(cell.take(UNSIGNED, integer::<u16>)?, member()),
                DTNMA_COLUMN_UINT32 => put(cell.take(UNSIGNED, integer::<u32>)?, member()),
                DTNMA_COLUMN_UINT64 => put(cell.take(UNSIGNED, integer::<u64>)?, member()),
                DTNMA_COLUMN_INT8 => put(cell.take(None, integer::<i8>)?, member()),
                DTNMA_COLUMN_INT16 => put(cell.take(None, integer::<i16>)?, member()),
                DTNMA_COLUMN_INT32 => put(cell.take(None, integer::<i32>)?, member()),
                DTNMA_COLUMN_INT64 => put(cell.take(None, integer::<i64>)?, member()),
                DTNMA_COLUMN_FLOAT => put(cell.take(SIMPLE, single)?, member()),
                DTNMA_COLUMN_DOUBLE => put(cell.take(SIMPLE, double)?, member()),
                DTNMA_COLUMN_CHARS => {
                    let text = cell.take(Some(Major::Text), |value| {
                        let text = text_bytes(value)?;
                        that(text.len() < self.size && text.iter().all(|&it| it != 0), text)
                    })?;
                    member().as_ptr().copy_from(text.as_ptr(), text.len());
                    put(0u8, member().add(text.len()));
                }
                DTNMA_COLUMN_OCTETS => {
                    let octets = cell.take(Some(Major::Bytes), |value| {
                        bytes(value).and_then(|octets| that(octets.len() == self.size, octets))
                    })?;
                    member().as_ptr().copy_from(octets.as_ptr(), self.size);
                }
                DTNMA_COLUMN_TEXT => {
                    put(slice(cell.take(Some(Major::Text), text_bytes)?), member())
                }
                _ => put(slice(cell.take(Some(Major::Bytes), bytes)?), member()),
            }
        }
        Ok(())
    }
}

#[inline]
fn text_bytes(value: Primitive<'_>) -> Result<&[u8]> {
    convert::checked_text(value).map(Text::as_bytes)
}

/// # Safety
/// `member` points to a `T`, which may lie in a packed struct.
#[inline]
unsafe fn get<T>(member: NonNull<u8>) -> T {
    // SAFETY: the caller's promise.
    unsafe { member.cast().read_unaligned() }
}

/// # Safety
/// `member` points to room for a `T`, which may lie in a packed struct.
#[inline]
unsafe fn put<T>(value: T, member: NonNull<u8>) {
    // SAFETY: the caller's promise.
    unsafe { member.cast().write_unaligned(value) }
}
