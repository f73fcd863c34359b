//! A C program's agent, as the safe core sees it.

use core::ffi::c_void;
use core::mem::MaybeUninit;

use super::*;
use crate::adm::Fit;
use crate::agent::tables::{Name, ServedModel};
use crate::agent::{Access, Agent, FRAME_ALIGN, ObjectNames, Program};
use crate::error::{Diagnosis, Error, ErrorKind, Result, bail};
use crate::ffi::status::status_of;
use crate::ffi::support::{self, UNKNOWN_CONSTANT, describe, required};
use crate::ffi::{
    DTNMA_ERR_ARGUMENT, DTNMA_OK, DTNMA_SCOPE_ORGANIZATION, dtnma_date_t, dtnma_id_t,
};

/// What the core does with some input, the working memory and the buffer.
type CoreCall = fn(Agent, &[u8], &mut [u8], &mut [u8]) -> Result<(), ErrorKind>;

/// Checks an agent, and keeps it busy while `task` runs.
///
/// # Safety
/// `agent` is NULL or as the header describes it, and `input` is NULL or has `len` bytes.
pub(super) unsafe fn serve(
    agent: *mut dtnma_agent_t,
    peer: *mut c_void,
    input: *const u8,
    len: usize,
    task: CoreCall,
) -> dtnma_status_t {
    // SAFETY: the caller's promise. It is copied, since the program's functions may write to it.
    let Some(&copy) = (unsafe { agent.as_ref() }) else { return DTNMA_ERR_ARGUMENT };
    // `log` is not told, since the call may have come from there.
    if copy.is_busy {
        return DTNMA_ERR_ARGUMENT;
    }
    let exchange = Exchange { agent: copy, peer };
    // SAFETY: the caller's promise. No other call uses its memory while it is busy.
    let outcome = unsafe {
        (*agent).is_busy = true;
        let outcome = exchange.run(input, len, task).unwrap_or_else(|fault| {
            exchange.log(&fault.into());
            Err(fault.kind())
        });
        (*agent).is_busy = false;
        outcome
    };
    outcome.map_or_else(status_of, |()| DTNMA_OK)
}

/// An agent that is as the header describes it, and the peer of one call.
struct Exchange {
    agent: dtnma_agent_t,
    peer: *mut c_void,
}

impl Exchange {
    /// Gives the outcome of `task`, or why it cannot start.
    ///
    /// # Safety
    /// As for [`serve`], and nothing else uses the agent's memory or buffer.
    unsafe fn run(
        &self,
        input: *const u8,
        len: usize,
        task: CoreCall,
    ) -> Result<Result<(), ErrorKind>> {
        let dtnma_agent_t { memory, memory_size, buffer, buffer_size, now, send, flags, .. } =
            self.agent;
        required(now.and(send))?;
        let fit = match flags {
            0 => Fit::Exact,
            DTNMA_AGENT_LOSSY => Fit::Draft,
            _ => return Err(UNKNOWN_CONSTANT),
        };
        let mut needed = 0_usize;
        for model in self.models()? {
            // SAFETY: an agent's models come from generated functions.
            needed = needed.saturating_add(unsafe { model.served() }?.tables().memory_size);
        }
        if memory_size < needed {
            bail!(NoMemory, "the working memory is smaller than the models need");
        }
        // SAFETY: the caller's promise. The core reads back only what it or a handler has written.
        let (input, memory, buffer) = unsafe {
            let memory = support::buffer(memory.cast(), memory_size);
            (
                support::bytes(input, len)?,
                required(memory)?,
                required(support::buffer(buffer, buffer_size))?,
            )
        };
        let padding = memory.as_ptr().addr().wrapping_neg() % FRAME_ALIGN;
        let memory = memory.get_mut(padding..).ok_or(Error::no_memory())?;
        Ok(task(Agent { program: self, fit }, input, memory, buffer))
    }

    fn models(&self) -> Result<&[dtnma_agent_model_t]> {
        // SAFETY: an agent points to that many.
        unsafe { support::slice(self.agent.models, self.agent.model_count) }
    }
}

fn id_of(name: Name) -> dtnma_id_t {
    let number = name.number.unwrap_or(NO_NUMBER);
    dtnma_id_t { name: name.text.as_ptr().cast(), name_len: name.text.len(), number }
}

impl Program for Exchange {
    fn model(&self, index: usize) -> Option<&dyn ServedModel> {
        // SAFETY: an agent's models come from generated functions.
        Some(unsafe { self.models().ok()?.get(index)?.served() }.ok()?)
    }

    fn now(&self) -> i64 {
        // SAFETY: the program's function takes its own pointer.
        self.agent.now.map_or(0, |now| unsafe { now(self.agent.user) })
    }

    fn send(&self, message: &[u8]) -> bool {
        let Some(send) = self.agent.send else { return false };
        // SAFETY: the program's function takes its own pointers, and reads that many bytes.
        unsafe { send(self.agent.user, self.peer, message.as_ptr(), message.len()) }
    }

    fn allows<'a>(&self, object: &dyn Fn() -> ObjectNames<'a>, access: Access) -> bool {
        let Some(allow) = self.agent.allow else { return true };
        let identity = object();
        let path = dtnma_path_t {
            scope: DTNMA_SCOPE_ORGANIZATION,
            organization: id_of(identity.organization),
            model: id_of(identity.model),
            revision: dtnma_date_t::default(),
            object_type: identity.object_type.0,
            object: id_of(identity.object),
        };
        let access = match access {
            Access::Execute => DTNMA_ACCESS_EXECUTE,
            Access::Read => DTNMA_ACCESS_READ,
            Access::Write => DTNMA_ACCESS_WRITE,
        };
        // SAFETY: the program's function takes its own pointers, and reads the path.
        unsafe { allow(self.agent.user, self.peer, &path, access) }
    }

    fn log(&self, cause: &Diagnosis) {
        let (Some(log), mut err) = (self.agent.log, MaybeUninit::uninit()) else { return };
        describe(Some(&mut err), (cause.kind(), cause.offset(), cause.message().as_bytes()));
        // SAFETY: the program's function takes its own pointers, and reads what was just filled in.
        unsafe { log(self.agent.user, self.peer, err.as_ptr()) }
    }
}
