//! Making a value by appending to it.

mod slot;

use core::fmt;

use super::assemble::{Assembler, Schedule};
use super::layout::{tag, tnvc};
use super::{
    AdmObject, Amp, Flags, Identity, Issuer, Kind, Nickname, Opcode, Options, Position, Scalar,
};
use super::{Time, Type};
use crate::error::{Result, bail, error};
use crate::tape::{self, Calls};
use crate::{Buffer, Text};

/// Builds one structure: append, open, close, and check once at the end.
///
/// What a structure holds follows its `open_` call in the order of the wire. Where that ends with
/// a TNVC or an AC, the members follow directly. Within a TNVC or a VAR, a scalar or a structure
/// becomes a TNV of its own type; where only an ARI can stand, a scalar becomes a literal.
///
/// The first failure sticks. Later calls do nothing, and [`finish`](Self::finish) reports it with
/// the number of calls before the one that failed as its offset. The rules of a dialect apply only
/// when the value is written.
///
/// ```
/// use dtnma_ari::amp::{AdmObject, Builder, Collection, Dialect, Options, Scalar};
///
/// let mut builder = Builder::new(Vec::new(), &Options::DEFAULT);
/// let template = AdmObject { adm: 1, collection: Collection::Rptt, position: 0 };
/// builder.open_report(None).adm_object(template).scalar(Scalar::Uint(5)).close();
/// let wire = builder.finish()?.to_bytes(Dialect::Ion)?;
/// assert_eq!(wire, b"\x82\x87\x18\x19\x41\0\x05\x01\x14\x05");
/// # Ok::<(), dtnma_ari::Error>(())
/// ```
pub struct Builder<B> {
    output: Assembler<B>,
    depth: u8,
    calls: Calls,
}

impl<B: Buffer> fmt::Debug for Builder<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("status", &self.status()).finish_non_exhaustive()
    }
}

impl<B: Buffer> Builder<B> {
    /// A builder that replaces what `buffer` holds.
    pub fn new(buffer: B, options: &Options) -> Self {
        let output = Assembler::new(buffer, options);
        Self { output, depth: options.limits.depth, calls: Calls::default() }
    }

    /// Drops the value and any failure, to start on another.
    pub fn reset(&mut self) {
        self.output.tape.reset(self.depth);
        self.calls = Calls::default();
    }

    /// The first failure so far.
    pub fn status(&self) -> Result<()> {
        self.calls.status()
    }

    /// The value, if it is complete and no call failed.
    pub fn finish(&self) -> Result<Amp<'_>> {
        self.status()?;
        self.output.tape.built(self.calls.count()).map(Amp)
    }

    #[cfg(feature = "ffi")]
    pub(crate) fn buffer(&self) -> &B {
        self.output.tape.shared_buffer()
    }

    #[cfg(feature = "ffi")]
    pub(crate) fn buffer_mut(&mut self) -> &mut B {
        self.output.tape.buffer()
    }

    #[cfg(feature = "ffi")]
    pub(crate) fn type_from_code(&self, code: u8) -> Option<Type> {
        self.output.type_from_code(code)
    }

    /// Makes one call unless an earlier one failed.
    #[cfg_attr(speed, inline(always))]
    fn call(&mut self, call: impl FnOnce(&mut Self) -> Result<()>) -> &mut Self {
        let outcome = self.status().and_then(|()| call(self));
        self.record(outcome)
    }

    /// Counts a call, and keeps its failure if it is the first.
    pub(crate) fn record(&mut self, outcome: Result<()>) -> &mut Self {
        self.calls.record(outcome);
        self
    }

    /// Runs a call that appends a structure of `kind` whole, or opens one.
    #[cfg_attr(speed, inline(always))]
    fn append(
        &mut self,
        kind: Kind,
        write: impl FnOnce(&mut Assembler<B>) -> Result<()>,
    ) -> &mut Self {
        self.call(|this| {
            this.make_room_for(kind)?;
            write(&mut this.output)?;
            this.go_on()
        })
    }

    /// Appends a scalar: as a literal where only an ARI can stand, and else as a TNV.
    pub fn scalar(&mut self, value: Scalar) -> &mut Self {
        self.call(|this| this.place_scalar(value))
    }

    /// A short cut for the usual call, which adds a scalar to a TNVC that has room for it. Otherwise
    /// it does nothing, and says so.
    #[cfg(feature = "ffi")]
    #[cfg_attr(speed, inline(always))]
    pub(crate) fn try_member(&mut self, value: Scalar) -> bool {
        let len = match value {
            Scalar::Str(bytes) | Scalar::Bytes(bytes) => tape::HEAD_LEN + bytes.len() + 1,
            _ => tape::HEAD_LEN,
        };
        let is_added = self.status().is_ok()
            && self.open_tag() == Some(tag::TNVC)
            && self.output.tape.buffer().has_room(len)
            && self.output.scalar(value).is_ok();
        if is_added {
            self.record(Ok(()));
        }
        is_added
    }

    /// Appends a literal ARI.
    pub fn literal(&mut self, value: Scalar) -> &mut Self {
        self.append(Kind::Ari, |output| output.literal(value))
    }

    /// Appends a TNV without a type, or the value of one: a canonical CBOR item without tags.
    pub fn untyped(&mut self, item: &[u8]) -> &mut Self {
        self.call(|this| {
            this.make_room_for_value(None)?;
            this.output.whole_untyped(item)
        })
    }

    /// Appends a copy of a finished structure.
    pub fn value(&mut self, value: Amp) -> &mut Self {
        self.call(|this| this.place_copy(value))
    }

    /// Appends a copy of each of [`Amp::items`].
    pub fn items(&mut self, of: Amp) -> &mut Self {
        self.call(|this| of.items().try_for_each(|item| this.place_copy(item)))
    }

    /// Appends the ARI of an object, without parameters.
    pub fn object(&mut self, identity: &Identity) -> &mut Self {
        self.append(Kind::Ari, |output| start_object(output, identity, None, false))
    }

    /// Opens the ARI of an object, whose parameters follow.
    pub fn open_object(&mut self, identity: &Identity) -> &mut Self {
        self.append(Kind::Ari, |output| start_object(output, identity, None, true))
    }

    /// Like [`object`](Self::object), with an integer in place of the issuer of `identity`, as
    /// ION 3.6 and 3.7 have it.
    pub fn object_issued_by(&mut self, identity: &Identity, issuer: u64) -> &mut Self {
        self.append(Kind::Ari, |output| start_object(output, identity, Some(issuer), false))
    }

    /// Like [`open_object`](Self::open_object), with an integer as the issuer.
    pub fn open_object_issued_by(&mut self, identity: &Identity, issuer: u64) -> &mut Self {
        self.append(Kind::Ari, |output| start_object(output, identity, Some(issuer), true))
    }

    /// Like [`object`](Self::object), for an object of an ADM.
    pub fn adm_object(&mut self, object: AdmObject) -> &mut Self {
        self.append(Kind::Ari, |output| start_adm_object(output, object, false))
    }

    /// Like [`open_object`](Self::open_object), for an object of an ADM.
    pub fn open_adm_object(&mut self, object: AdmObject) -> &mut Self {
        self.append(Kind::Ari, |output| start_adm_object(output, object, true))
    }

    /// Opens a TNV, whose value may follow. It is needed only for a name, for no value, or for an
    /// ARI as a value of its own type rather than of type ARI.
    pub fn open_tnv(&mut self, value_type: Option<Type>, name: Option<Text>) -> &mut Self {
        self.append(Kind::Tnv, |output| output.open_tnv(value_type, name))
    }

    /// Opens a TNVC, whose members follow.
    pub fn open_tnvc(&mut self) -> &mut Self {
        self.append(Kind::Tnvc, |output| output.open_tnvc(tnvc::EMPTY))
    }

    /// Has the TNVC that is being filled written in the mixed form, even if its members are alike.
    pub fn mixed(&mut self) -> &mut Self {
        self.call(|this| {
            if this.open_tag() != Some(tag::TNVC) {
                bail!(Argument, "only a TNVC can be mixed");
            }
            this.output.tape.set_open_kind(tape::NodeKind::new(tag::TNVC, tnvc::MIXED));
            Ok(())
        })
    }

    /// Opens an AC, whose ARIs follow.
    pub fn open_ac(&mut self) -> &mut Self {
        self.append(Kind::Ac, Assembler::open_ac)
    }

    /// Opens an EXPR, whose operands and operators follow in postfix order.
    pub fn open_expression(&mut self, result: Type) -> &mut Self {
        self.append(Kind::Expr, |output| {
            output.open_expression(result).and_then(|()| output.open_ac())
        })
    }

    /// Opens a RPT. Its template follows, and then its entries.
    pub fn open_report(&mut self, time: Option<Time>) -> &mut Self {
        self.append(Kind::Rpt, |output| {
            output.open_report().map(|report| output.set_report_time(report, time))
        })
    }

    /// Opens a TBL. Its template follows, and then a TNVC for each row.
    pub fn open_table(&mut self) -> &mut Self {
        self.append(Kind::Tbl, Assembler::open_table)
    }

    /// Opens a RPTT. Its ID follows, and then the ARIs that it reports.
    pub fn open_report_template(&mut self) -> &mut Self {
        self.append(Kind::Rptt, |output| output.open_definition(tag::RPTT))
    }

    /// Opens a MAC. Its ID follows, and then the ARIs that it runs.
    pub fn open_macro(&mut self) -> &mut Self {
        self.append(Kind::Mac, |output| output.open_definition(tag::MAC))
    }

    /// Opens a VAR. Its ID follows, and then its value.
    pub fn open_variable(&mut self) -> &mut Self {
        self.append(Kind::Var, Assembler::open_variable)
    }

    /// Opens an SBR. Its ID follows, then its condition, and then the ARIs of its action.
    pub fn open_state_rule(
        &mut self,
        start: Time,
        max_evaluations: u64,
        max_firings: u64,
    ) -> &mut Self {
        let schedule = Schedule { start, pace: max_evaluations, max_firings };
        self.append(Kind::Sbr, |output| output.open_rule(tag::SBR, schedule).map(drop))
    }

    /// Opens a TBR. Its ID follows, and then the ARIs of its action.
    pub fn open_time_rule(&mut self, start: Time, period: u64, max_firings: u64) -> &mut Self {
        let schedule = Schedule { start, pace: period, max_firings };
        self.append(Kind::Tbr, |output| output.open_rule(tag::TBR, schedule).map(drop))
    }

    fn open_message(
        &mut self,
        opcode: Opcode,
        flags: Flags,
        start_body: impl FnOnce(&mut Assembler<B>) -> Result<()>,
    ) -> &mut Self {
        self.append(Kind::Message, |output| {
            output.open_message(opcode, flags)?;
            start_body(output)
        })
    }

    /// Opens a message that registers `agent`. Nothing follows but its close.
    pub fn open_register_agent(&mut self, flags: Flags, agent: &[u8]) -> &mut Self {
        self.open_message(Opcode::RegisterAgent, flags, |output| output.string(agent))
    }

    /// Opens a message whose controls and macros follow.
    pub fn open_perform_control(&mut self, flags: Flags, start: Time) -> &mut Self {
        self.open_message(Opcode::PerformControl, flags, |output| {
            output.scalar(Scalar::Tv(start))?;
            output.open_ac()
        })
    }

    /// Opens a message whose recipients follow, and then its reports.
    pub fn open_report_set(&mut self, flags: Flags) -> &mut Self {
        self.open_message(Opcode::ReportSet, flags, Assembler::open_recipients)
    }

    /// Opens a message whose recipients follow, and then its tables.
    pub fn open_table_set(&mut self, flags: Flags) -> &mut Self {
        self.open_message(Opcode::TableSet, flags, Assembler::open_recipients)
    }

    /// Appends the name of a manager to a report set or a table set.
    pub fn recipient(&mut self, name: &[u8]) -> &mut Self {
        self.call(|this| match this.open_tag() {
            Some(tag::RECIPIENTS) => this.output.string(name),
            _ => Err(error!(Argument, "recipients come first in a report set or a table set")),
        })
    }

    /// Opens a group, whose messages follow.
    pub fn open_group(&mut self, time: Time) -> &mut Self {
        self.append(Kind::Group, |output| output.open_group(time))
    }

    /// Closes what was opened last.
    pub fn close(&mut self) -> &mut Self {
        self.call(|this| this.close_innermost(None))
    }

    /// Closes a message that has the ACL flag, with the octets of its access control list.
    pub fn close_with_trailer(&mut self, trailer: &[u8]) -> &mut Self {
        self.call(|this| this.close_innermost(Some(trailer)))
    }
}

fn start_object(
    output: &mut Assembler<impl Buffer>,
    identity: &Identity,
    issuer_number: Option<u64>,
    stays_open: bool,
) -> Result<()> {
    let issuer = issuer_number.map(Issuer::Number).or(identity.issuer.map(Issuer::Bytes));
    output.open_identified(identity, issuer, stays_open)?;
    if stays_open {
        return output.open_tnvc(tnvc::EMPTY);
    }
    output.close();
    Ok(())
}

fn start_adm_object(
    output: &mut Assembler<impl Buffer>,
    AdmObject { adm, collection, position }: AdmObject,
    stays_open: bool,
) -> Result<()> {
    let (nickname, name) = (Some(Nickname::new(adm, collection)?), Position::new(position));
    let identity =
        Identity { nickname, ..Identity::new(collection.object_type(), name.as_bytes()) };
    start_object(output, &identity, None, stays_open)
}
