//! Making a value by appending to it.

use super::assemble::{Assembler, Checkpoint, check_key};
use super::layout::{self, tag};
use super::{Ari, Draft, Id, Nonce, Options, Part, Path, Primitive, Span, Type};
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
/// ```
/// use dtnma_ari::ari::{Builder, Options, Primitive, Type};
///
/// let mut builder = Builder::new(Vec::new(), &Options::DEFAULT);
/// builder.open_list().typed(Type::UINT, Primitive::Unsigned(4)).time_difference(500_000_000);
/// assert_eq!(builder.close().finish()?.to_string(), "ari:/AC/(/UINT/4,/TD/PT0.5S)");
/// # Ok::<(), dtnma_ari::Error>(())
/// ```
pub struct Builder<B> {
    output: Assembler<B>,
    /// The draft that is set.
    draft: Option<Draft>,
    next: Next,
    calls: Calls,
    checkpoint: Option<(Checkpoint, Next)>,
}

/// What the next call may append. The tape tells it too, but not in one comparison.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    /// Any number of ARIs.
    Items,
    /// The one ARI that is the whole value, or a report's source.
    One,
    Reports,
    /// The value is complete, or a call has failed.
    Nothing,
}

impl<B: Buffer> Builder<B> {
    /// A builder that replaces what `buffer` holds.
    pub fn new(buffer: B, options: &Options) -> Self {
        Self {
            output: Assembler::new(buffer, options),
            draft: options.draft,
            next: Next::One,
            calls: Calls::default(),
            checkpoint: None,
        }
    }

    /// Drops the value and any failure, to start on another.
    pub fn reset(&mut self) {
        self.output.tape.reset(self.output.max_depth);
        (self.output.draft, self.calls) = (self.draft, Calls::default());
        (self.next, self.checkpoint) = (Next::One, None);
    }

    /// The first failure so far.
    pub fn status(&self) -> Result<()> {
        self.calls.status()
    }

    /// The value, if it is complete and no call failed.
    pub fn finish(&self) -> Result<Ari<'_>> {
        self.status()?;
        self.output.tape.built(self.calls.count()).map(Ari::from_node)
    }

    #[cfg(feature = "ffi")]
    pub(crate) fn is_strict(&self) -> bool {
        self.output.strict
    }

    #[cfg(feature = "ffi")]
    pub(crate) fn buffer(&self) -> &B {
        self.output.tape.shared_buffer()
    }

    #[cfg(feature = "ffi")]
    pub(crate) fn buffer_mut(&mut self) -> &mut B {
        self.output.tape.buffer()
    }

    /// Remembers this point for [`rollback`](Self::rollback), in place of any earlier one.
    pub fn checkpoint(&mut self) -> &mut Self {
        self.checkpoint = self.status().ok().map(|()| (self.output.checkpoint(), self.next));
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
        let Some((checkpoint, next)) = self.checkpoint else {
            return self.record(Err(error!(Argument, "no open container has a checkpoint")));
        };
        self.output.go_back(&checkpoint);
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
    fn append(&mut self, write: impl FnOnce(&mut Assembler<B>) -> Result<()>) -> &mut Self {
        let outcome = self.admit().and_then(|()| write(&mut self.output));
        let outcome =
            outcome.and_then(|()| if self.next == Next::One { self.go_on() } else { Ok(()) });
        self.record(outcome)
    }

    /// Runs a call that opens an ARI, which holds `next`.
    fn open(
        &mut self,
        next: Next,
        write: impl FnOnce(&mut Assembler<B>) -> Result<()>,
    ) -> &mut Self {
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

    fn open_tag(&self) -> Option<u8> {
        self.output.tape.open_kind().map(|kind| kind.tag)
    }

    /// Finds what follows the ARI or the report that has just become complete.
    fn go_on(&mut self) -> Result<()> {
        self.next = match self.open_tag() {
            // A report is innermost only until its source is complete.
            Some(tag::REPORT) => self.output.open_report_items().map(|()| Next::Items)?,
            Some(tag::RPTSET) => Next::Reports,
            Some(_) => Next::Items,
            None => {
                self.output.finish();
                Next::Nothing
            }
        };
        Ok(())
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

    /// A short cut for the usual call, which adds an item that is valid and has room. As it calls
    /// no function, it needs no stack frame. Otherwise it does nothing, and says so.
    #[cfg(feature = "ffi")]
    #[cfg_attr(speed, inline(always))]
    pub(crate) fn try_item(&mut self, literal_type: Option<Type>, value: Primitive) -> bool {
        let len = match value {
            Primitive::Text(text) => crate::tape::HEAD_LEN + text.as_bytes().len() + 1,
            // A CBOR literal is checked only once it has been written.
            Primitive::Bytes(_) => return false,
            _ => crate::tape::HEAD_LEN,
        };
        let is_added = self.next == Next::Items
            && self.buffer().has_room(len)
            && self.output.registered(literal_type, value).is_ok();
        if is_added {
            self.calls.record(Ok(()));
        }
        is_added
    }

    /// Appends a TP, in nanoseconds since 2000-01-01T00:00:00Z.
    pub fn time_point(&mut self, nanoseconds: i64) -> &mut Self {
        self.append(|output| output.time_point(nanoseconds))
    }

    /// Appends a TD.
    pub fn time_difference(&mut self, nanoseconds: i64) -> &mut Self {
        self.append(|output| output.time_difference(nanoseconds))
    }

    /// Appends a LABEL.
    pub fn label(&mut self, label: Id<Text>) -> &mut Self {
        self.append(|output| output.label(label))
    }

    /// Appends an ARITYPE.
    pub fn ari_type(&mut self, named: Id<Text>) -> &mut Self {
        self.append(|output| output.ari_type(named))
    }

    /// Appends an OBJPAT from its organization, model, object type and object. Spans may come in
    /// any order, and overlap.
    pub fn object_pattern(
        &mut self,
        parts: [Part<impl IntoIterator<Item = Span>>; 4],
    ) -> &mut Self {
        self.append(|output| output.object_pattern(parts))
    }

    /// Appends a reference without parameters.
    #[inline]
    pub fn reference(&mut self, path: &Path<Text>) -> &mut Self {
        self.append(|output| output.open_path(path).map(|()| output.close_reference()))
    }

    /// Appends a copy of a finished value.
    pub fn value(&mut self, ari: Ari) -> &mut Self {
        self.append(|output| output.copy(ari))
    }

    /// Opens an object reference, whose parameters follow.
    pub fn open_reference(&mut self, path: &Path<Text>, parameters: Parameters) -> &mut Self {
        self.open(Next::Items, |output| {
            path.object.ok_or(error!(Invalid, "a namespace reference takes no parameters"))?;
            output.open_path(path)?;
            match parameters {
                Parameters::List => output.open_list(),
                Parameters::Map => output.open_map(),
            }
        })
    }

    /// Opens an AC.
    pub fn open_list(&mut self) -> &mut Self {
        self.open(Next::Items, Assembler::open_list)
    }

    /// Opens an AM, whose keys and values follow in turn. Keys are untyped literals.
    pub fn open_map(&mut self) -> &mut Self {
        self.open(Next::Items, Assembler::open_map)
    }

    /// Opens a TBL, whose cells follow row after row.
    pub fn open_table(&mut self, columns: u64) -> &mut Self {
        self.open(Next::Items, |output| output.open_table(columns))
    }

    /// Opens an EXECSET, whose targets follow.
    pub fn open_exec_set(&mut self, nonce: Nonce) -> &mut Self {
        self.open(Next::Items, |output| {
            output.open_exec_set()?;
            output.nonce(nonce)
        })
    }

    /// Opens a RPTSET, whose reports follow. The time is as for [`time_point`](Self::time_point).
    pub fn open_rpt_set(&mut self, nonce: Nonce, reference_time: i64) -> &mut Self {
        self.open(Next::Reports, |output| {
            output.open_rpt_set()?;
            output.nonce(nonce)?;
            output.time_point(reference_time)
        })
    }

    /// Opens a report, made `nanoseconds` after the reference time. The first value that follows
    /// is its source, and the rest are its items.
    pub fn open_report(&mut self, nanoseconds: i64) -> &mut Self {
        let outcome = match core::mem::replace(&mut self.next, Next::One) {
            Next::Reports => self.output.open_report(nanoseconds),
            _ => Err(error!(Argument, "a report belongs directly in a RPTSET")),
        };
        self.record(outcome)
    }

    /// Closes what was opened last.
    pub fn close(&mut self) -> &mut Self {
        let outcome = self.status().and_then(|()| self.close_innermost());
        self.checkpoint.take_if(|(point, _)| !self.output.tape.is_within(&point.progress));
        let outcome = outcome.and_then(|()| self.go_on());
        self.record(outcome)
    }

    fn close_innermost(&mut self) -> Result<()> {
        let Some(innermost) = self.open_tag() else { bail!(Argument, "no container is open") };
        if innermost == tag::AM {
            self.check_entries()?;
        }
        match (innermost, self.output.tape.open_parent_kind()) {
            (tag::REPORT, _) => bail!(Invalid, "report has no source"),
            (_, Some(layout::REFERENCE)) => {
                self.output.close_parameters().map(|()| self.output.close_reference())
            }
            // The items of a report come after its time and its source.
            (_, Some(layout::REPORT))
                if !self.output.tape.open_siblings().after_leaf().is_empty() =>
            {
                self.output.close_report()
            }
            (tag::AM, _) => self.output.close_map(),
            (tag::TBL, _) => self.output.close_table(),
            (tag::EXECSET, _) => self.output.close_exec_set(),
            (tag::RPTSET, _) => self.output.close_rpt_set(),
            _ => self.output.close_list(),
        }
    }

    fn check_entries(&self) -> Result<()> {
        let mut members = self.output.tape.open_children();
        while let Some(key) = members.next() {
            check_key(key)?;
            members.next().ok_or(error!(Invalid, "map key has no value"))?;
        }
        Ok(())
    }
}
