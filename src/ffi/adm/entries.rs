//! Listing and inspecting what a registry holds.

use core::ffi::{c_char, c_void};
use core::mem::MaybeUninit;
use core::ptr;

use super::{dtnma_definition_t, dtnma_registry_t, names, registry_of};
use crate::adm::{Entry, Member, ModelEntry, ObjectEntry, Outline, SemanticType};
use crate::ari::Ari;
use crate::error::{Diagnosis, Error, error};
use crate::ffi::ari::view;
use crate::ffi::support::{UNKNOWN_CONSTANT, guard, guard_reporting, handle_of, put, required};
use crate::ffi::{dtnma_ari_t, dtnma_error_t, dtnma_status_t};

/// An organization, a model or an object, with what it belongs to. All of it is borrowed.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_entry_t {
    /// Its `name` is NULL in draft -02.
    pub organization: dtnma_definition_t,
    /// Its `name` is NULL in the entry of an organization.
    pub model: dtnma_definition_t,
    /// Its `name` is NULL in the entry of an organization or a model.
    pub object: dtnma_definition_t,
    /// The `DTNMA_TYPE_` of the object, or else 0.
    pub object_type: i32,
    /// The description of the object, as `adm_describe` takes it. NULL if it has none.
    pub description: *const dtnma_ari_t,
}

impl dtnma_entry_t {
    const NONE: Self = Self {
        organization: dtnma_definition_t::NONE,
        model: dtnma_definition_t::NONE,
        object: dtnma_definition_t::NONE,
        object_type: 0,
        description: ptr::null(),
    };
}

impl From<ModelEntry<'_>> for dtnma_entry_t {
    fn from(model: ModelEntry) -> Self {
        let organization = model.organization().map_or(dtnma_definition_t::NONE, Into::into);
        Self { organization, model: model.definition().into(), ..Self::NONE }
    }
}

impl From<ObjectEntry<'_>> for dtnma_entry_t {
    fn from(object: ObjectEntry) -> Self {
        Self {
            object: object.definition().into(),
            object_type: object.object_type().0,
            description: optional_handle(object.description()),
            ..object.model().into()
        }
    }
}

/// A parameter, an operand, a result, a column or an item of a report. All of it is borrowed, and
/// each part is NULL where there is none.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_member_t {
    /// Its name.
    pub name: *const c_char,
    /// Its type, as `adm_match`, `adm_convert` and `adm_find_column` take it.
    pub r#type: *const dtnma_ari_t,
    /// The default of a parameter, the value of a CONST or a VAR, or the entry of a template.
    pub value: *const dtnma_ari_t,
}

impl dtnma_member_t {
    pub(super) fn new(
        name: Option<crate::Text>,
        of: Option<SemanticType>,
        value: Option<Ari>,
    ) -> Self {
        Self {
            name: name.map_or(ptr::null(), |name| name.as_bytes().as_ptr().cast()),
            r#type: optional_handle(of.map(SemanticType::as_ari)),
            value: optional_handle(value),
        }
    }
}

impl From<Member<'_>> for dtnma_member_t {
    fn from(member: Member) -> Self {
        Self::new(Some(member.name), member.value_type, member.default)
    }
}

pub(super) fn optional_handle(ari: Option<Ari>) -> *const dtnma_ari_t {
    ari.map_or(ptr::null(), |ari| handle_of(ari.node()))
}

const NO_SUCH_MEMBER: Error = error!(NotFound, "there is no such member");

/// Gives the organizations, models and objects one by one, in the order in which they were added.
/// `*cursor` is 0 before the first call.
///
/// Errors: `DTNMA_ERR_NOT_FOUND` after the last.
#[unsafe(no_mangle)]
pub extern "C" fn adm_next_entry(
    registry: Option<&dtnma_registry_t>,
    cursor: Option<&mut usize>,
    out: Option<&mut MaybeUninit<dtnma_entry_t>>,
) -> dtnma_status_t {
    guard(|| {
        let cursor = required(cursor)?;
        let (entry, next) = names(registry)?.entry_after(*cursor)?;
        let entry = match entry {
            Entry::Organization(found) => {
                dtnma_entry_t { organization: found.into(), ..dtnma_entry_t::NONE }
            }
            Entry::Model(model) => model.into(),
            Entry::Object(object) => object.into(),
        };
        put(out, entry).map(|()| *cursor = next)
    })
}

/// Finds the object that `reference` stands for, by names or by numbers.
///
/// Errors: those of `adm_find_object`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_find_entry(
    registry: Option<&dtnma_registry_t>,
    reference: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<dtnma_entry_t>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting::<Diagnosis>(err, || {
        // SAFETY: the caller passes a live handle.
        Ok(put(out, names(registry)?.referent(unsafe { view(reference) }?)?.into())?)
    })
}

/// The formal parameters of an object.
pub const DTNMA_MEMBERS_PARAMETERS: u32 = 0;
/// The operands of an OPER.
pub const DTNMA_MEMBERS_OPERANDS: u32 = 1;
/// The one result of a CTRL or an OPER.
pub const DTNMA_MEMBERS_RESULT: u32 = 2;
/// The object itself, if it has a type or a value: a CONST, an EDD, a VAR or a TYPEDEF. It is
/// at index 0. The `value` of a report template is the AC of what it reports.
pub const DTNMA_MEMBERS_VALUE: u32 = 3;

/// Gives the member at `index` of an object. `list` is a `DTNMA_MEMBERS_` constant.
///
/// Errors: `DTNMA_ERR_NOT_FOUND` after the last, and for an entry without a description.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_entry_member(
    entry: Option<&dtnma_entry_t>,
    list: u32,
    index: usize,
    out: Option<&mut MaybeUninit<dtnma_member_t>>,
) -> dtnma_status_t {
    guard(|| {
        let entry = required(entry)?;
        let outline = if entry.description.is_null() {
            Outline(None)
        } else {
            // SAFETY: the caller passes an entry of a live registry.
            Outline(Some(unsafe { view(entry.description) }?))
        };
        let member = match list {
            DTNMA_MEMBERS_PARAMETERS => outline.parameters().get(index).map(Into::into),
            DTNMA_MEMBERS_OPERANDS => outline.operands().get(index).map(Into::into),
            DTNMA_MEMBERS_RESULT => outline.result().filter(|_| index == 0).map(Into::into),
            DTNMA_MEMBERS_VALUE => {
                let (of, value) = (outline.value_type(), outline.value());
                let member = dtnma_member_t {
                    name: entry.object.name,
                    ..dtnma_member_t::new(None, of, value)
                };
                (index == 0 && (of.is_some() || value.is_some())).then_some(member)
            }
            _ => return Err(UNKNOWN_CONSTANT),
        };
        put(out, member.ok_or(NO_SUCH_MEMBER)?)
    })
}

/// Gives the column at `index` of a table type, through any typedefs.
///
/// Errors: `DTNMA_ERR_NOT_FOUND` after the last; `DTNMA_ERR_WRONG_TYPE` if `type` is no table type.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_find_column(
    registry: Option<&dtnma_registry_t>,
    r#type: *const dtnma_ari_t,
    index: usize,
    out: Option<&mut MaybeUninit<dtnma_member_t>>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let columns = names(registry)?.columns(SemanticType::unchecked(unsafe { view(r#type) }?));
        let columns = columns.ok_or(error!(WrongType, "the type is not that of a table"))?;
        put(out, columns.get(index).ok_or(NO_SUCH_MEMBER)?.into())
    })
}

/// Borrows the name that an enumeration gives to `value`, through any typedefs.
///
/// Errors: `DTNMA_ERR_NOT_FOUND` if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_find_enum_name(
    registry: Option<&dtnma_registry_t>,
    r#type: *const dtnma_ari_t,
    value: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> dtnma_status_t {
    guard(|| {
        let out = required(out)?.write(ptr::null());
        // SAFETY: the caller passes live handles.
        let (of, value) = unsafe { (SemanticType::unchecked(view(r#type)?), view(value)?) };
        let name = names(registry)?.enum_name(of, value).ok_or(NO_SUCH_MEMBER);
        name.map(|name| *out = name.as_bytes().as_ptr().cast())
    })
}

/// Is shown one warning, in printable ASCII, which lasts for the call. It must not change the
/// registry, `longjmp` or throw.
pub type dtnma_warning_handler_t =
    Option<unsafe extern "C" fn(user: *mut c_void, message: *const c_char)>;

/// Shows `handler` each warning about what has been added: statements that were passed over,
/// modules and typedefs that are missing, and constraints that cannot be checked. Ask when all has
/// been loaded, since a later module may supply what is missing. It never allocates.
///
/// Errors: `DTNMA_ERR_ARGUMENT` if `handler` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adm_warnings(
    registry: Option<&dtnma_registry_t>,
    handler: dtnma_warning_handler_t,
    user: *mut c_void,
) -> dtnma_status_t {
    guard(|| {
        let (registry, handler) = (registry_of(registry)?, required(handler)?);
        registry.names().warnings_within(registry.limits(), &mut |warning| {
            let mut message = [0; Diagnosis::CAPACITY + 1];
            message[..warning.message().len()].copy_from_slice(warning.message().as_bytes());
            // SAFETY: the caller's function takes these arguments.
            unsafe { handler(user, message.as_ptr().cast()) }
        });
        Ok(())
    })
}
