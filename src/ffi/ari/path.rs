//! References and their paths.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::{WRONG_TYPE, dtnma_ari_t, put_found, view};
use crate::ari::{Id, Namespace, Object, Organization, Path, Type};
use crate::error::{Result, bail, error};
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{self, UNKNOWN_CONSTANT, guard, guard_or, put};
use crate::{Date, Text};

/// `//model/`: draft -02, where the model is the whole namespace ID.
pub const DTNMA_SCOPE_MODEL: u32 = 0;
/// `//organization/model/`: draft -09.
pub const DTNMA_SCOPE_ORGANIZATION: u32 = 1;
/// `../model/`: a model of the resolving context's organization, in draft -09.
pub const DTNMA_SCOPE_SIBLING: u32 = 2;
/// `./`: the namespace of the resolving context.
pub const DTNMA_SCOPE_LOCAL: u32 = 3;

/// A name or a number. Names borrowed from the library have a NUL after them.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_id_t {
    /// The name, with its `!` if it is private; NULL for a number.
    pub name: *const c_char,
    /// The length of the name. The caller may give `DTNMA_NUL_TERMINATED`.
    pub name_len: usize,
    /// The number, if there is no name.
    pub number: i64,
}

/// A date, or none if all three are 0.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct dtnma_date_t {
    /// Up to 9999.
    pub year: u16,
    /// From 1.
    pub month: u8,
    /// From 1.
    pub day: u8,
}

/// What a reference points to. Fields that do not apply are zero in what the library stores, and
/// are ignored in what it is given. But the builder of a strict context refuses a path that has an
/// organization and leaves `scope` at 0, with `DTNMA_ERR_ARGUMENT`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_path_t {
    /// A `DTNMA_SCOPE_` constant.
    pub scope: u32,
    /// With `DTNMA_SCOPE_ORGANIZATION`.
    pub organization: dtnma_id_t,
    /// With every scope but `DTNMA_SCOPE_LOCAL`.
    pub model: dtnma_id_t,
    /// The revision of the model, if it has one.
    pub revision: dtnma_date_t,
    /// The negative object type, or 0 for a reference to the namespace itself.
    pub object_type: i32,
    /// With an object type.
    pub object: dtnma_id_t,
}

impl From<Id<Text<'_>>> for dtnma_id_t {
    fn from(id: Id<Text>) -> Self {
        match id {
            Id::Number(number) => Self { number, ..Self::ZERO },
            Id::Name(name) => {
                let name = name.as_bytes();
                Self { name: name.as_ptr().cast(), name_len: name.len(), number: 0 }
            }
        }
    }
}

impl dtnma_id_t {
    pub(crate) const ZERO: Self = Self { name: core::ptr::null(), name_len: 0, number: 0 };

    fn is_zero(&self) -> bool {
        self.name.is_null() && self.number == 0
    }

    /// # Safety
    /// The name is NULL, or text of its length that stays unchanged for `'a`.
    #[cfg_attr(speed, inline(always))]
    pub(crate) unsafe fn read<'a>(&self) -> Result<Id<Text<'a>>> {
        if self.name.is_null() {
            return Ok(Id::Number(self.number));
        }
        // SAFETY: the caller's promise.
        unsafe { support::utf8(self.name, self.name_len) }.map(Id::Name)
    }
}

impl From<Option<Date>> for dtnma_date_t {
    fn from(date: Option<Date>) -> Self {
        date.map_or_else(Self::default, |d| Self { year: d.year(), month: d.month(), day: d.day() })
    }
}

impl dtnma_date_t {
    #[inline]
    pub(crate) fn read(self) -> Result<Option<Date>> {
        if self == Self::default() {
            return Ok(None);
        }
        let date = Date::new(self.year, self.month, self.day);
        date.ok_or(error!(Invalid, "revision is not a date")).map(Some)
    }
}

impl From<Path<Text<'_>>> for dtnma_path_t {
    fn from(Path { namespace, object }: Path<Text>) -> Self {
        let (scope, organization) = match namespace.map(|namespace| namespace.organization) {
            None => (DTNMA_SCOPE_LOCAL, dtnma_id_t::ZERO),
            Some(Organization::Absent) => (DTNMA_SCOPE_MODEL, dtnma_id_t::ZERO),
            Some(Organization::Inherited) => (DTNMA_SCOPE_SIBLING, dtnma_id_t::ZERO),
            Some(Organization::Given(id)) => (DTNMA_SCOPE_ORGANIZATION, id.into()),
        };
        Self {
            scope,
            organization,
            model: namespace.map_or(dtnma_id_t::ZERO, |namespace| namespace.model.into()),
            revision: namespace.and_then(|namespace| namespace.revision).into(),
            object_type: object.map_or(0, |object| object.object_type.0),
            object: object.map_or(dtnma_id_t::ZERO, |object| object.id.into()),
        }
    }
}

impl dtnma_path_t {
    /// Like [`read`](Self::read), for a builder that may be `strict`.
    ///
    /// # Safety
    /// As for that.
    #[cfg_attr(speed, inline(always))]
    pub(super) unsafe fn read_to_build<'a>(&self, strict: bool) -> Result<Path<Text<'a>>> {
        if self.scope == DTNMA_SCOPE_MODEL && strict && !self.organization.is_zero() {
            bail!(Argument, "the path has an organization, but not DTNMA_SCOPE_ORGANIZATION");
        }
        // SAFETY: the caller's promise.
        unsafe { self.read() }
    }

    /// # Safety
    /// As for [`dtnma_id_t::read`], for each ID that applies.
    #[cfg_attr(speed, inline(always))]
    pub(crate) unsafe fn read<'a>(&self) -> Result<Path<Text<'a>>> {
        // SAFETY: the caller's promise.
        let id = |id: &dtnma_id_t| unsafe { id.read() };
        let organization = match self.scope {
            DTNMA_SCOPE_MODEL => Some(Organization::Absent),
            DTNMA_SCOPE_ORGANIZATION => Some(Organization::Given(id(&self.organization)?)),
            DTNMA_SCOPE_SIBLING => Some(Organization::Inherited),
            DTNMA_SCOPE_LOCAL => None,
            _ => return Err(UNKNOWN_CONSTANT),
        };
        let namespace = match organization {
            Some(organization) => Some(Namespace {
                organization,
                model: id(&self.model)?,
                revision: self.revision.read()?,
            }),
            None => None,
        };
        let object = match self.object_type {
            0 => None,
            code => Some(Object { object_type: Type(code), id: id(&self.object)? }),
        };
        Ok(Path { namespace, object })
    }
}

/// An ID that borrows a NUL-terminated name. For NULL it is an empty name, which is refused where
/// it is used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_id_name(name: *const c_char) -> dtnma_id_t {
    guard_or(dtnma_id_t::ZERO, || {
        // SAFETY: the caller passes a C string.
        let name = unsafe { support::c_string(name) }.unwrap_or(c"".to_bytes());
        dtnma_id_t { name: name.as_ptr().cast(), name_len: name.len(), number: 0 }
    })
}

/// An ID that is a number. It cannot fail.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_id_number(number: i64) -> dtnma_id_t {
    guard_or(dtnma_id_t::ZERO, || Id::Number(number).into())
}

/// Stores the path of a reference, borrowing its names.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE` for a literal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_path(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<dtnma_path_t>>,
) -> dtnma_status_t {
    // SAFETY: the caller passes a live handle.
    guard(|| put(out, unsafe { view(ari) }?.reference().ok_or(WRONG_TYPE)?.path().into()))
}

/// Borrows the parameters of a reference as an AC or an AM. No parameters are an empty AC.
///
/// Errors: `DTNMA_ERR_WRONG_TYPE` for a literal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_get_params(
    ari: *const dtnma_ari_t,
    out: Option<&mut MaybeUninit<*const dtnma_ari_t>>,
) -> dtnma_status_t {
    guard(|| {
        put_found(out, || {
            // SAFETY: the caller passes a live handle.
            let reference = unsafe { view(ari) }?.reference().ok_or(WRONG_TYPE)?;
            Ok(Some(reference.parameters()))
        })
    })
}
