//! What generated code is made of. A program needs to know only that its header has a function which
//! gives a `dtnma_agent_model_t`.

use core::ffi::c_void;
use core::ptr;

use crate::Date;
use crate::adm::convert_encoded;
use crate::agent::tables::{Converter, FieldRecord, Name, ObjectRecord, ServedModel};
use crate::error::{Result, bail};
use crate::ffi::support::{self, guard_or, required};
use crate::ffi::{dtnma_date_t, dtnma_id_t};

/// The number of an ID that has only its name.
pub(super) const NO_NUMBER: i64 = i64::MIN;

/// The constant tables of a model. Later libraries keep reading every version.
#[repr(C)]
#[derive(Debug)]
pub struct dtnma_agent_tables_t {
    /// That of their layout, which is 1.
    pub version: u32,
    /// The name of the organization, and its number or else `INT64_MIN`.
    pub organization: dtnma_id_t,
    /// The same for the model.
    pub model: dtnma_id_t,
    /// Its revision.
    pub revision: dtnma_date_t,
    /// 16 words for each object.
    pub objects: *const i32,
    /// How many objects there are.
    pub object_count: usize,
    /// 20 words for each parameter, value, result and column.
    pub fields: *const i32,
    /// How many of those there are.
    pub field_count: usize,
    /// Ranges, keys and the places of LABELs.
    pub numbers: *const u64,
    /// How many there are.
    pub number_count: usize,
    /// Names, and the CBOR of constants, defaults and types.
    pub bytes: *const u8,
    /// How many there are.
    pub byte_count: usize,
    /// The struct of VARs with their first values, or NULL.
    pub first_vars: *const c_void,
    /// Its size.
    pub vars_size: usize,
    /// The working memory that the model needs.
    pub memory_size: usize,
    /// Calls the handler of an object with what `frame` holds. For a NULL frame it says whether there
    /// is a handler.
    pub call: Option<
        unsafe extern "C" fn(
            handlers: *const c_void,
            user: *mut c_void,
            object: usize,
            frame: *mut c_void,
        ) -> bool,
    >,
    /// `dtnma_agent_converter` if a type needs it, or else NULL.
    pub converter: Option<extern "C" fn() -> *const c_void>,
}

const _: () = assert!(size_of::<ObjectRecord>() == 16 * 4 && align_of::<ObjectRecord>() == 4);
const _: () = assert!(size_of::<FieldRecord>() == 20 * 4 && align_of::<FieldRecord>() == 4);

/// A model that an agent serves.
#[repr(C)]
#[derive(Debug)]
pub struct dtnma_agent_model_t {
    /// Its tables.
    pub tables: *const dtnma_agent_tables_t,
    /// Its struct of handlers, or NULL for none.
    pub handlers: *const c_void,
    /// Its struct of VARs, or NULL for none.
    pub vars: *mut c_void,
    /// Passed to its handlers.
    pub user: *mut c_void,
}

/// Stands for the code that checks unions, maps, patterns and the like. Tables name it only if they
/// have such a type, so other agents do not link that code.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_agent_converter() -> *const c_void {
    guard_or(ptr::null(), || ptr::from_ref(&CONVERTER).cast())
}

static CONVERTER: Converter = convert_encoded;

impl dtnma_agent_model_t {
    /// Requires tables of a known version.
    ///
    /// # Safety
    /// It came from a generated function. The methods of [`Served`] rely on that.
    pub(super) unsafe fn served(&self) -> Result<&Served> {
        // SAFETY: the caller's promise. Tables of any version start with that.
        if *required(unsafe { self.tables.cast::<u32>().as_ref() })? != 1 {
            bail!(UnknownVersion, "the tables of a model need a later library");
        }
        // SAFETY: the two types have one layout.
        Ok(unsafe { &*ptr::from_ref(self).cast() })
    }
}

/// A model with generated tables of version 1.
#[repr(transparent)]
pub(super) struct Served(dtnma_agent_model_t);

impl Served {
    pub fn tables(&self) -> &dtnma_agent_tables_t {
        // SAFETY: `served` has checked the pointer and the version.
        unsafe { &*self.0.tables }
    }

    /// One of its tables.
    ///
    /// # Safety
    /// The pointer and the count are a pair in [`tables`](Self::tables), and rows are `T`.
    unsafe fn table<T, Word>(&self, start: *const Word, count: usize) -> &[T] {
        // SAFETY: the caller's promise. Generated tables are constant.
        unsafe { support::slice(start.cast(), count) }.unwrap_or_default()
    }

    fn name_of(&self, id: &dtnma_id_t) -> Name<'_> {
        // SAFETY: only the IDs of the tables come here, and they have their lengths.
        let text = unsafe { self.table(id.name, id.name_len) };
        Name { text, number: Some(id.number).filter(|&number| number != NO_NUMBER) }
    }
}

impl ServedModel for Served {
    fn organization(&self) -> Name<'_> {
        self.name_of(&self.tables().organization)
    }

    fn name(&self) -> Name<'_> {
        self.name_of(&self.tables().model)
    }

    fn has_revision(&self, revision: Date) -> bool {
        self.tables().revision == Some(revision).into()
    }

    fn objects(&self) -> &[ObjectRecord] {
        // SAFETY: any 16 words are an object.
        unsafe { self.table(self.tables().objects, self.tables().object_count) }
    }

    fn fields(&self) -> &[FieldRecord] {
        // SAFETY: any 20 words are a field.
        unsafe { self.table(self.tables().fields, self.tables().field_count) }
    }

    fn numbers(&self) -> &[u64] {
        // SAFETY: that is their type.
        unsafe { self.table(self.tables().numbers, self.tables().number_count) }
    }

    fn bytes(&self) -> &[u8] {
        // SAFETY: that is their type.
        unsafe { self.table(self.tables().bytes, self.tables().byte_count) }
    }

    fn converter(&self) -> Option<Converter> {
        // SAFETY: the function is `dtnma_agent_converter`, which points to one.
        unsafe { self.tables().converter?().cast::<Converter>().as_ref() }.copied()
    }

    fn call(&self, index: usize, frame: Option<&mut [u8]>) -> bool {
        let dtnma_agent_model_t { handlers, user, .. } = self.0;
        let Some(call) = self.tables().call.filter(|_| !handlers.is_null()) else { return false };
        let frame = frame.map_or(ptr::null_mut(), |frame| frame.as_mut_ptr().cast());
        // SAFETY: the frame is aligned, and has the size that the same tables give for that object.
        unsafe { call(handlers, user, index, frame) }
    }

    fn with_vars(&self, access: &mut dyn FnMut(&mut [u8], &[u8])) -> bool {
        let &dtnma_agent_tables_t { first_vars, vars_size, .. } = self.tables();
        // SAFETY: both structs have that size. The core runs nothing of the program's in `access`.
        unsafe {
            let vars = support::buffer(self.0.vars.cast(), vars_size);
            vars.map(|vars| access(vars, self.table(first_vars, vars_size))).is_some()
        }
    }
}
