//! Making a value by appending to it.

mod on_tape;
mod output;

use core::marker::PhantomData;

use on_tape::OnTape;
pub(crate) use output::Output;
pub(super) use output::{Container, NOTHING_OPEN, Next};

use super::{Ari, Id, Nonce, Options, Part, Path, Primitive, Span, Type};
use crate::error::{Result, bail, error};
use crate::tape::Calls;
use crate::{Buffer, Text};

/// How the parameters of a reference are given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameters {
    /// By position.
    List,
    /// As keys and values in turn.
    Map,
}

/// Builds one value: append, open, close, and check once at the end.
///
/// The first failure sticks. Later calls do nothing, and [`finish`](Self::finish) reports it with
/// the number of calls before the one that failed as its offset.
///
/// A [`Writer`](super::Writer) takes the same calls, and writes bytes instead.
///
/// ```
/// use dtnma_ari::ari::{Builder, Options, Primitive, Type};
///
/// let mut builder = Builder::new(Vec::new(), &Options::DEFAULT);
/// builder.open_list().typed(Type::UINT, Primitive::Unsigned(4)).time_difference(500_000_000);
/// assert_eq!(builder.close().finish()?.to_string(), "ari:/AC/(/UINT/4,/TD/PT0.5S)");
/// # Ok::<(), dtnma_ari::Error>(())
/// ```
pub struct Builder<B, O: ?Sized = OnTape<B>> {
    next: Next,
    calls: Calls,
    /// What was next at the checkpoint, if there is one and the output still has it.
    checkpoint: Option<Next>,
    buffer: PhantomData<B>,
    output: O,
}

impl<B: Buffer> Builder<B> {
    /// A builder that replaces what `buffer` holds.
    pub fn new(buffer: B, options: &Options) -> Self {
        Self::with(OnTape::new(buffer, options))
    }

    /// Drops the value and any failure, to start on another.
    pub fn reset(&mut self) {
        self.output.reset();
        (self.next, self.calls) = (Next::One, Calls::default());
    }

    /// The value, if it is complete and no call failed.
    pub fn finish(&self) -> Result<Ari<'_>> {
        self.status()?;
        self.output.assembler.tape.built(self.calls.count()).map(Ari::from_node)
    }

    #[cfg(feature = "ffi")]
    pub(crate) fn buffer(&self) -> &B {
        self.output.assembler.tape.shared_buffer()
    }

    #[cfg(feature = "ffi")]
    pub(crate) fn buffer_mut(&mut self) -> &mut B {
        self.output.assembler.tape.buffer()
    }

    /// Appends an OBJPAT from its organization, model, object type and object. Spans may come in
    /// any order, and overlap.
    pub fn object_pattern(
        &mut self,
        parts: [Part<impl IntoIterator<Item = Span>>; 4],
    ) -> &mut Self {
        self.append(|output| output.assembler.object_pattern(parts))
    }
}

#[expect(private_bounds, reason = "only the library has outputs")]
impl<B, O: Output + ?Sized> Builder<B, O> {
    #[inline]
    pub(crate) fn with(output: O) -> Self
    where
        O: Sized,
    {
        let calls = Calls::default();
        Self { next: Next::One, calls, checkpoint: None, buffer: PhantomData, output }
    }

    pub(crate) fn output(&self) -> &O {
        &self.output
    }

    /// Lets `add` put items straight into the output if any number of them may come next, and counts
    /// as many calls as it returns.
    #[cfg(feature = "ffi")]
    #[cfg_attr(speed, inline(always))]
    pub(super) fn add_items(&mut self, add: impl FnOnce(&mut O) -> usize) -> usize {
        let count = if self.next == Next::Items { add(&mut self.output) } else { 0 };
        self.calls.succeed(count);
        count
    }

    /// How many calls it has had.
    pub(super) fn calls(&self) -> usize {
        self.calls.count()
    }

    /// The first failure so far.
    pub fn status(&self) -> Result<()> {
        self.calls.status()
    }

    /// Remembers this point for [`rollback`](Self::rollback), in place of any earlier one.
    pub fn checkpoint(&mut self) -> &mut Self {
        self.checkpoint = self.status().ok().map(|()| self.next);
        self.output.set_checkpoint();
        self.record(Ok(()))
    }

    /// Takes back every call since the checkpoint, and their failure. The checkpoint lasts until
    /// the container in which it was set is closed.
    ///
    /// ```
    /// use dtnma_ari::ari::{Builder, Options, Primitive, Type};
    ///
    /// let mut builder = Builder::new(Vec::new(), &Options::DEFAULT);
    /// builder.open_list().checkpoint().open_table(1).typed(Type::BYTE, Primitive::Unsigned(256));
    /// builder.rollback().untyped(Primitive::Undefined).close();
    /// assert_eq!(builder.finish()?.to_string(), "ari:/AC/(undefined)");
    /// # Ok::<(), dtnma_ari::Error>(())
    /// ```
    pub fn rollback(&mut self) -> &mut Self {
        let Some(next) = self.checkpoint.filter(|_| self.output.roll_back()) else {
            return self.record(Err(error!(Argument, "no open container has a checkpoint")));
        };
        self.next = next;
        self.calls.forget_failure();
        self.record(Ok(()))
    }

    /// Counts a call, and keeps its failure if it is the first.
    #[inline]
    pub(crate) fn record(&mut self, outcome: Result<()>) -> &mut Self {
        if outcome.is_err() {
            self.next = Next::Nothing;
        }
        self.calls.record(outcome);
        self
    }

    /// Runs a call that appends an ARI whole.
    #[cfg_attr(speed, inline(always))]
    fn append(&mut self, write: impl FnOnce(&mut O) -> Result<()>) -> &mut Self {
        let outcome = self.admit().and_then(|()| write(&mut self.output));
        let outcome = outcome.and_then(|()| {
            if self.next == Next::One {
                self.output.go_on().map(|next| self.next = next)
            } else {
                Ok(())
            }
        });
        self.record(outcome)
    }

    /// Runs a call that opens an ARI, which holds `next`.
    #[cfg_attr(speed, inline(always))]
    fn open(&mut self, next: Next, write: impl FnOnce(&mut O) -> Result<()>) -> &mut Self {
        let outcome = self.admit().and_then(|()| write(&mut self.output));
        self.next = next;
        self.record(outcome)
    }

    #[inline]
    fn admit(&self) -> Result<()> {
        match self.next {
            Next::Items | Next::One => Ok(()),
            Next::Reports => bail!(Argument, "a RPTSET holds only reports"),
            Next::Nothing => bail!(Argument, "the value is already complete"),
        }
    }

    /// Appends an untyped literal.
    pub fn untyped(&mut self, value: Primitive) -> &mut Self {
        self.primitive(None, value)
    }

    /// Appends a literal of a type from NULL to BYTESTR or of a private type, or bytes as CBOR.
    /// A REAL32 is rounded.
    pub fn typed(&mut self, literal_type: Type, value: Primitive) -> &mut Self {
        self.primitive(Some(literal_type), value)
    }

    pub(crate) fn primitive(&mut self, literal_type: Option<Type>, value: Primitive) -> &mut Self {
        self.append(|output| output.primitive(literal_type, value))
    }

    /// A short cut for the usual call, which adds an item that is valid and has room. Otherwise it
    /// does nothing, and says so.
    #[cfg(feature = "ffi")]
    #[cfg_attr(speed, inline(always))]
    pub(crate) fn try_item(&mut self, literal_type: Option<Type>, value: Primitive) -> bool
    where
        O: Sized,
    {
        let is_added = self.next == Next::Items && self.output.try_primitive(literal_type, value);
        if is_added {
            self.calls.record(Ok(()));
        }
        is_added
    }

    /// Appends a TP, in nanoseconds since 2000-01-01T00:00:00Z.
    pub fn time_point(&mut self, nanoseconds: i64) -> &mut Self {
        self.append(|output| output.time(Type::TP, nanoseconds))
    }

    /// Appends a TD.
    pub fn time_difference(&mut self, nanoseconds: i64) -> &mut Self {
        self.append(|output| output.time(Type::TD, nanoseconds))
    }

    /// Appends a LABEL.
    pub fn label(&mut self, label: Id<Text>) -> &mut Self {
        self.append(|output| output.label(label))
    }

    /// Appends an ARITYPE.
    pub fn ari_type(&mut self, named: Id<Text>) -> &mut Self {
        self.append(|output| output.ari_type(named))
    }

    /// Appends a reference without parameters.
    #[cfg_attr(speed, inline(always))]
    pub fn reference(&mut self, path: &Path<Text>) -> &mut Self {
        self.append(|output| output.reference(path, None))
    }

    /// Appends a copy of a finished value.
    pub fn value(&mut self, ari: Ari) -> &mut Self
    where
        O: Sized,
    {
        self.append(|output| output.copy(ari))
    }

    /// Opens an object reference, whose parameters follow.
    pub fn open_reference(&mut self, path: &Path<Text>, parameters: Parameters) -> &mut Self {
        self.open(Next::Items, |output| {
            path.object.ok_or(error!(Invalid, "a namespace reference takes no parameters"))?;
            output.reference(path, Some(parameters))
        })
    }

    /// Opens an AC.
    pub fn open_list(&mut self) -> &mut Self {
        self.open(Next::Items, |output| output.open(Container::List))
    }

    /// Opens an AM, whose keys and values follow in turn. Keys are untyped literals.
    pub fn open_map(&mut self) -> &mut Self {
        self.open(Next::Items, |output| output.open(Container::Map))
    }

    /// Opens a TBL, whose cells follow row after row.
    pub fn open_table(&mut self, columns: u64) -> &mut Self {
        self.open(Next::Items, |output| output.open(Container::Table { columns }))
    }

    /// Opens an EXECSET, whose targets follow.
    pub fn open_exec_set(&mut self, nonce: Nonce) -> &mut Self {
        self.open(Next::Items, |output| output.open(Container::ExecSet(nonce)))
    }

    /// Opens a RPTSET, whose reports follow. The time is as for [`time_point`](Self::time_point).
    pub fn open_rpt_set(&mut self, nonce: Nonce, reference_time: i64) -> &mut Self {
        self.open(Next::Reports, |output| output.open(Container::RptSet(nonce, reference_time)))
    }

    /// Opens a report, made `nanoseconds` after the reference time. The first value that follows
    /// is its source, and the rest are its items.
    pub fn open_report(&mut self, nanoseconds: i64) -> &mut Self {
        let outcome = match core::mem::replace(&mut self.next, Next::One) {
            Next::Reports => self.output.open(Container::Report(nanoseconds)),
            _ => Err(error!(Argument, "a report belongs directly in a RPTSET")),
        };
        self.record(outcome)
    }

    /// Closes what was opened last.
    #[cfg_attr(speed, inline(always))]
    pub fn close(&mut self) -> &mut Self {
        let outcome = self.status().and_then(|()| self.output.close()).map(|next| self.next = next);
        self.record(outcome)
    }
}
