//! What all agents share: running the sets of a message, and reporting (draft-ietf-dtn-amm-07, 6).
//!
//! It keeps no state, and builds no value. Calls stay in the message, and their parameters go straight
//! into a *frame*: a C struct in the program's working memory, which also takes the result. Constant
//! [tables] say where in a frame each value lies, and what the model allows there.

mod arguments;
mod execute;
mod field;
mod load;
mod objects;
mod outbox;
mod standard;
mod store;
pub(crate) mod tables;
mod vars;

use self::execute::Execution;
use self::outbox::Outbox;
use self::tables::{Name, ServedModel};
use crate::adm::Fit;
use crate::ari::encoded::{Opened, for_each_set};
use crate::ari::{Item, Nonce, Type};
use crate::error::{Diagnosis, Error, ErrorKind, Result, bail};

/// What a peer wants of an object.
#[derive(Clone, Copy)]
pub(crate) enum Access {
    Execute,
    Read,
    Write,
}

/// An object, by all its names and numbers.
pub(crate) struct ObjectNames<'a> {
    pub organization: Name<'a>,
    pub model: Name<'a>,
    pub object_type: Type,
    pub object: Name<'a>,
}

/// The program's part, while it deals with one peer.
pub(crate) trait Program {
    fn model(&self, index: usize) -> Option<&dyn ServedModel>;
    /// Nanoseconds since 2000.
    fn now(&self) -> i64;
    fn send(&self, message: &[u8]) -> bool;
    /// `object` is run only if the program wants to know.
    fn allows<'a>(&self, object: &dyn Fn() -> ObjectNames<'a>, access: Access) -> bool;
    /// Hears why something was refused or lost.
    fn log(&self, cause: &Diagnosis);
}

/// An agent, for the length of one call by the program.
#[derive(Clone, Copy)]
pub(crate) struct Agent<'a> {
    pub program: &'a dyn Program,
    /// The rules for what a peer gives.
    pub fit: Fit,
}

/// A frame lies at a multiple of this.
pub(crate) const FRAME_ALIGN: usize = 8;

impl Agent<'_> {
    /// Runs every set of `message`, and writes the answers in `buffer`. It fails as the first set
    /// does that could not be read, or whose answers could not be sent. `memory` is aligned for a frame.
    pub fn receive(
        self,
        message: &[u8],
        memory: &mut [u8],
        buffer: &mut [u8],
    ) -> Result<(), ErrorKind> {
        let mut outcome = Ok(());
        let read = for_each_set(message, |set| {
            let ran = set.map_err(Diagnosis::from).and_then(|set| self.run(set, memory, buffer));
            outcome = outcome.and(ran.map_err(|cause| self.log(cause)));
        });
        read.map_err(|fault| self.log(fault.into())).and(outcome)
    }

    fn run(self, set: &Opened, memory: &mut [u8], buffer: &mut [u8]) -> Result<(), Diagnosis> {
        let Item::ExecSet { nonce, .. } = *set.item() else {
            bail!(WrongType, "an agent takes only EXECSETs");
        };
        let mut execution = Execution::new(self, Outbox::new(self.program, nonce, buffer));
        set.members().for_each(|target| execution.execute(target, memory));
        Ok(execution.outbox.finish()?)
    }

    /// Sends a report that no control has asked for.
    pub fn report(
        self,
        template: &[u8],
        memory: &mut [u8],
        buffer: &mut [u8],
    ) -> Result<(), ErrorKind> {
        let mut outbox = Outbox::new(self.program, Nonce::Null, buffer);
        let mut send = || {
            let template = Opened::checked(template)?;
            standard::check_template(&template)?;
            self.report_on(&template, &mut outbox, memory)
        };
        send().map_err(|cause| self.log(cause))
    }

    #[cold]
    fn log(self, cause: Diagnosis) -> ErrorKind {
        self.program.log(&cause);
        cause.kind()
    }
}

/// Splits off `size` bytes of the working memory. The rest stays aligned.
fn take(memory: &mut [u8], size: u32) -> Result<(&mut [u8], &mut [u8])> {
    let size = (size as usize).checked_next_multiple_of(FRAME_ALIGN);
    size.and_then(|size| memory.split_at_mut_checked(size)).ok_or(Error::no_memory())
}

/// Puts the name of an object, a parameter or a column before a cause.
#[cold]
fn within(name: &[u8], cause: &Diagnosis) -> Diagnosis {
    if name.is_empty() {
        return cause.clone();
    }
    let parts = [name, b": ", cause.message().as_bytes()];
    parts.into_iter().fold(Diagnosis::new(cause.kind(), 0), Diagnosis::with)
}
