//! Where a builder's calls go, once they are known to come in order.

use super::Parameters;
use crate::Text;
use crate::ari::{Ari, Id, Nonce, Path, Primitive, Type};
use crate::error::{Error, Result, error};

pub(in crate::ari) const NOTHING_OPEN: Error = error!(Argument, "no container is open");

/// What the next call may append. The output tells it too, but not in one comparison.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Next {
    /// Any number of ARIs.
    Items,
    /// One ARI, after which the output is asked again: the whole value, a report's source, or a
    /// set of a message.
    One,
    Reports,
    /// The value is complete, or a call has failed.
    Nothing,
}

/// What can be opened, with the fields that come before its members.
#[derive(Clone, Copy)]
pub(crate) enum Container<'a> {
    List,
    Map,
    Table { columns: u64 },
    ExecSet(Nonce<'a>),
    RptSet(Nonce<'a>, i64),
    Report(i64),
}

/// A tape or the wire. Each applies the [rules](crate::ari::rules) to what it is given.
pub(crate) trait Output {
    #[cfg_attr(not(feature = "ffi"), expect(dead_code))]
    fn is_strict(&self) -> bool;

    fn primitive(&mut self, literal_type: Option<Type>, value: Primitive) -> Result<()>;

    /// A short cut for a primitive that is valid and has room, which calls no function and so needs
    /// no stack frame. Otherwise it does nothing, and says so.
    #[cfg_attr(not(feature = "ffi"), expect(dead_code))]
    fn try_primitive(&mut self, literal_type: Option<Type>, value: Primitive) -> bool
    where
        Self: Sized;

    /// Appends a TP or a TD.
    fn time(&mut self, time_type: Type, nanoseconds: i64) -> Result<()>;

    fn label(&mut self, label: Id<Text>) -> Result<()>;

    fn ari_type(&mut self, named: Id<Text>) -> Result<()>;

    /// Appends a reference, or opens it if it is to have `parameters`.
    fn reference(&mut self, path: &Path<Text>, parameters: Option<Parameters>) -> Result<()>;

    /// It is no part of `dyn Output`, or every program that writes would link the whole encoder.
    fn copy(&mut self, ari: Ari) -> Result<()>
    where
        Self: Sized;

    fn open(&mut self, container: Container) -> Result<()>;

    /// Closes the innermost container, and [goes on](Self::go_on). A checkpoint that was set in it
    /// ends with it.
    fn close(&mut self) -> Result<Next>;

    /// Finds what follows the ARI or the report that has just become complete.
    fn go_on(&mut self) -> Result<Next>;

    fn set_checkpoint(&mut self);

    /// Takes back all since the checkpoint, and says whether there is one.
    fn roll_back(&mut self) -> bool;
}
