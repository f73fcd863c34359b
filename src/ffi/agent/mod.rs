//! Agents. `dtnma-ari generate --agent` writes the types and tables of a model, and these functions
//! do what all agents share. They keep no state and take no heap. See agents.md in the manual.

mod exchange;
mod tables;

use core::ffi::c_void;

pub use tables::*;

use self::exchange::serve;
use super::support::guard_or;
use super::{DTNMA_ERR_INTERNAL, dtnma_error_t, dtnma_path_t, dtnma_status_t};

/// Running a control.
pub const DTNMA_ACCESS_EXECUTE: u32 = 0;
/// Producing the value of a CONST, an EDD or a VAR.
pub const DTNMA_ACCESS_READ: u32 = 1;
/// Storing to a VAR, or resetting it.
pub const DTNMA_ACCESS_WRITE: u32 = 2;

/// Convert parameters by the draft's rules, which let 2.7 become 2, and not by those of
/// `DTNMA_BIND_EXACT`.
pub const DTNMA_AGENT_LOSSY: u32 = 1;

/// An agent, which the program fills in. What it leaves out must be zero. One thread at a time can use
/// it, and its handlers and functions must not call it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct dtnma_agent_t {
    /// The models that it serves.
    pub models: *const dtnma_agent_model_t,
    /// How many there are.
    pub model_count: usize,
    /// Working memory, which holds nothing between calls.
    pub memory: *mut c_void,
    /// At least the sum of the models' `_AGENT_MEMORY` constants.
    pub memory_size: usize,
    /// Where messages are made. It must not overlap one that is received.
    pub buffer: *mut u8,
    /// Its size, which is that of the longest message that is sent.
    pub buffer_size: usize,
    /// Gives the time, in nanoseconds since 2000-01-01T00:00:00Z.
    pub now: Option<unsafe extern "C" fn(user: *mut c_void) -> i64>,
    /// Sends one message, and says whether that worked.
    pub send: Option<
        unsafe extern "C" fn(
            user: *mut c_void,
            peer: *mut c_void,
            message: *const u8,
            len: usize,
        ) -> bool,
    >,
    /// May be NULL, to allow all. It is asked before each access, which is a `DTNMA_ACCESS_` constant,
    /// and twice for a step of a macro. Each ID of `object` has both its name and its number, which is
    /// `INT64_MIN` if the model gives none.
    pub allow: Option<
        unsafe extern "C" fn(
            user: *mut c_void,
            peer: *mut c_void,
            object: *const dtnma_path_t,
            access: u32,
        ) -> bool,
    >,
    /// May be NULL. It is told the cause of each `undefined`, and of all that is not run or not sent.
    pub log: Option<
        unsafe extern "C" fn(user: *mut c_void, peer: *mut c_void, cause: *const dtnma_error_t),
    >,
    /// Passed to these four functions.
    pub user: *mut c_void,
    /// 0 or `DTNMA_AGENT_LOSSY`.
    pub flags: u32,
    /// Not for the caller.
    pub is_busy: bool,
}

/// Runs the sets of a message from `peer`, and sends the answers before it returns. `peer` is the
/// program's own, and is only passed on. A control that fails is answered with `undefined`, and is no
/// error here. A set that is no valid ARI of draft -09 is not run, but the others are.
///
/// Errors, of which `log` is told: the first input error of a set; `DTNMA_ERR_UNKNOWN_VERSION`;
/// `DTNMA_ERR_WRONG_TYPE` for what is no EXECSET; `DTNMA_ERR_IO` if an answer could not be sent;
/// `DTNMA_ERR_NO_MEMORY` for too little working memory; `DTNMA_ERR_ARGUMENT`, also within a handler.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_agent_receive(
    agent: *mut dtnma_agent_t,
    peer: *mut c_void,
    message: *const u8,
    len: usize,
) -> dtnma_status_t {
    // SAFETY: the caller passes an agent as it is described, and `len` bytes.
    guard_or(DTNMA_ERR_INTERNAL, || unsafe {
        serve(agent, peer, message, len, |it, input, memory, buffer| {
            it.receive(input, memory, buffer)
        })
    })
}

/// Sends `peer` a report unasked, as `report-on` would. `source` is the CBOR of a template, or of a
/// reference to an object that gives one. A generated header has a function that calls this for each
/// CONST that is a list.
///
/// Errors, of which `log` is told: any input error; `DTNMA_ERR_NOT_FOUND`, `_NOT_ALLOWED`, `_STOPPED`
/// or `_WRONG_TYPE` if there is no such template; `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_IO`; and
/// the last two of `dtnma_agent_receive`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dtnma_agent_report(
    agent: *mut dtnma_agent_t,
    peer: *mut c_void,
    source: *const u8,
    len: usize,
) -> dtnma_status_t {
    // SAFETY: the caller passes an agent as it is described, and `len` bytes.
    guard_or(DTNMA_ERR_INTERNAL, || unsafe {
        serve(agent, peer, source, len, |it, input, memory, buffer| {
            it.report(input, memory, buffer)
        })
    })
}
