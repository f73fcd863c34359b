//! Walking over an ARI.

use core::ffi::c_void;

use super::{dtnma_ari_t, handle, view};
use crate::ari::{Flow, Role};
use crate::error::bail;
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{guard, required};

/// The value that the walk started at.
pub const DTNMA_ROLE_ROOT: u32 = 0;
/// An item of an AC or of a parameter list, a cell, a target, or an item of a report.
pub const DTNMA_ROLE_ITEM: u32 = 1;
/// A key of an AM or of a parameter map.
pub const DTNMA_ROLE_KEY: u32 = 2;
/// A value of an AM or of a parameter map.
pub const DTNMA_ROLE_MAP_VALUE: u32 = 3;
/// The source of a report.
pub const DTNMA_ROLE_SOURCE: u32 = 4;

/// Go on, into what the ARI holds.
pub const DTNMA_VISIT_CONTINUE: u32 = 0;
/// Go on, past what the ARI holds.
pub const DTNMA_VISIT_SKIP: u32 = 1;
/// End the walk. So does any value that is not one of the other two.
pub const DTNMA_VISIT_STOP: u32 = 2;

/// Where a walk has found an ARI.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_place_t {
    /// The container, or the reference whose parameter it is; NULL at the start.
    pub parent: *const dtnma_ari_t,
    /// How many ARIs are around it.
    pub depth: usize,
    /// A `DTNMA_ROLE_` constant.
    pub role: u32,
}

/// Is shown one ARI, and returns a `DTNMA_VISIT_` constant. It must not `longjmp` or throw.
pub type dtnma_visitor_t = Option<
    unsafe extern "C" fn(
        user: *mut c_void,
        ari: *const dtnma_ari_t,
        place: *const dtnma_place_t,
    ) -> u32,
>;

/// Shows `visitor` the ARI and then, depth first, every ARI in it. It never allocates.
///
/// Errors: `DTNMA_ERR_STOPPED` if the visitor ended the walk.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_visit(
    ari: *const dtnma_ari_t,
    visitor: dtnma_visitor_t,
    user: *mut c_void,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a live handle.
        let (root, visitor) = (unsafe { view(ari) }?, required(visitor)?);
        let completed = root.visit(|ari, place| {
            let role = match place.role {
                Role::Root => DTNMA_ROLE_ROOT,
                Role::Item => DTNMA_ROLE_ITEM,
                Role::Key => DTNMA_ROLE_KEY,
                Role::MapValue => DTNMA_ROLE_MAP_VALUE,
                Role::Source => DTNMA_ROLE_SOURCE,
            };
            let parent = place.parent.map_or(core::ptr::null(), handle);
            let place = dtnma_place_t { parent, depth: place.depth, role };
            // SAFETY: the caller's function takes these arguments.
            match unsafe { visitor(user, handle(ari), &place) } {
                DTNMA_VISIT_CONTINUE => Flow::Continue,
                DTNMA_VISIT_SKIP => Flow::Skip,
                _ => Flow::Stop,
            }
        });
        if completed { Ok(()) } else { bail!(Stopped, "the visitor ended the walk") }
    })
}
