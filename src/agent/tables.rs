//! The constant tables of a model, in version 1 of their layout.
//!
//! `dtnma-ari generate --agent` writes them, and programs keep them: a change needs a new version
//! beside this one. Objects and fields are rows of 32-bit words. They hold no pointers, so a wrong
//! table gives refusals and nothing worse.

use crate::Date;
use crate::adm::Fit;
use crate::ari::Id;
use crate::ari::encoded::EncodedAri;
use crate::error::Diagnosis;

/// In place of an index or an offset.
pub const NONE: u32 = u32::MAX;

/// A run of one of the tables.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Run {
    start: u32,
    len: u32,
}

impl Run {
    pub fn of<T>(self, table: &[T]) -> &[T] {
        let from_start = table.get(self.start as usize..).unwrap_or_default();
        from_start.get(..self.len as usize).unwrap_or_default()
    }

    pub fn is_empty(self) -> bool {
        self.len == 0
    }
}

/// A CONST, a CTRL, an EDD or a VAR.
#[repr(C)]
pub struct ObjectRecord {
    pub object_type: i32,
    /// Negative if it has none.
    pub number: i32,
    /// Bytes, with a NUL after them.
    pub name: Run,
    pub frame_size: u32,
    /// Fields.
    pub parameters: Run,
    /// The field of its value or result, or [`NONE`].
    pub value: u32,
    /// The most bytes that its value has encoded, if that can be a template or a macro.
    pub encoded_size: u32,
    /// Bytes: the value of a CONST, without its LABELs.
    pub constant: Run,
    /// Numbers, in pairs: where in the constant a LABEL was, and the position of its parameter.
    pub labels: Run,
    /// Where the struct of VARs has its value, its count, and whether it is set. The last two can be
    /// [`NONE`].
    pub var_offset: u32,
    pub var_count_offset: u32,
    pub var_is_set_offset: u32,
}

/// A parameter, a value, a result, a column or the item of a list, and its member in a frame or a row.
#[repr(C)]
pub struct FieldRecord {
    /// Bytes.
    pub name: Run,
    /// One from BOOL to TD; AC or TBL for an array of rows; or CBOR for any ARI, which is held encoded.
    pub form: i32,
    pub offset: u32,
    pub size: u32,
    /// Where a `size_t` counts its bytes or rows, or [`NONE`]. Text ends with a NUL instead.
    pub count_offset: u32,
    pub row_size: u32,
    /// Fields: the columns of a table, or the one item of a list.
    pub columns: Run,
    /// Numbers, in pairs: the intervals in which its value, length or count lies. None is no limit.
    pub intervals: Run,
    /// Numbers: at most one, with the bits that may be set.
    pub bits: Run,
    /// Numbers: for each key of a table, a bit for each of its columns.
    pub keys: Run,
    /// Bytes: the default of a parameter.
    pub default: Run,
    /// Bytes: the whole type, where the above cannot say it.
    pub description: Run,
    /// 1 for a last parameter that takes the rest of a list.
    pub is_sequence: u32,
}

/// A name, with its number if it has one.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    /// A NUL follows it.
    pub text: &'a [u8],
    pub number: Option<i64>,
}

impl Name<'_> {
    pub fn is(&self, id: &Id<crate::Text>) -> bool {
        match *id {
            Id::Number(number) => self.number == Some(number),
            Id::Name(name) => self.text.eq_ignore_ascii_case(name.as_bytes()),
        }
    }
}

/// What holds a value against a description. Only the tables that need it name it, so other agents
/// do not link it.
pub type Converter =
    for<'a> fn(&[u8], EncodedAri<'a>, Fit, &'a mut [u8]) -> Result<EncodedAri<'a>, Diagnosis>;

/// A model as a program serves it: its tables, handlers and VARs.
pub trait ServedModel {
    fn organization(&self) -> Name<'_>;
    fn name(&self) -> Name<'_>;
    fn has_revision(&self, revision: Date) -> bool;

    fn objects(&self) -> &[ObjectRecord];
    fn fields(&self) -> &[FieldRecord];
    fn numbers(&self) -> &[u64];
    fn bytes(&self) -> &[u8];
    fn converter(&self) -> Option<Converter>;

    /// Runs the handler of the object at `index` on its frame. Without a frame it only says whether
    /// there is a handler.
    fn call(&self, index: usize, frame: Option<&mut [u8]>) -> bool;
    /// Gives `access` the struct of VARs, and the one with their first values. It says whether the
    /// program has that struct.
    fn with_vars(&self, access: &mut dyn FnMut(&mut [u8], &[u8])) -> bool;
}
