//! The encoder. Each structure is held to the rules of the dialect as it is reached.

use crate::Sink;
use crate::amp::dialect::DialectTraits;
use crate::amp::{Amp, Kind, Time};
use crate::cbor::Major;
use crate::error::Result;

#[derive(Clone, Copy)]
pub(super) struct Encoder {
    pub wire: &'static DialectTraits,
}

impl Encoder {
    pub fn structure(self, value: Amp, sink: &mut Sink) -> Result<()> {
        match value.kind() {
            Kind::Group => self.group(value, sink),
            Kind::Message => self.message(value, sink),
            Kind::Ari => self.ari(value, sink),
            Kind::Tnv => self.tnv(value, sink),
            Kind::Tnvc => self.tnvc(value, sink),
            Kind::Ac => self.ac(value, sink),
            Kind::Expr => self.expression(value, sink),
            Kind::Rpt => self.report(value, sink),
            Kind::Tbl => self.table(value, sink),
            Kind::Rptt | Kind::Mac => self.definition(value, sink),
            Kind::Var => self.variable(value, sink),
            Kind::Sbr | Kind::Tbr => self.rule(value, sink),
        }
    }

    #[inline]
    pub fn check(self, kind: Kind, value: Amp) -> Result<()> {
        self.wire.check(kind, || value)
    }

    /// Runs `write`, and puts its output in a byte string if the dialect wraps.
    #[inline]
    pub fn wrapped(
        self,
        sink: &mut Sink,
        write: impl FnOnce(&mut Sink) -> Result<()>,
    ) -> Result<()> {
        let start = sink.needed();
        write(sink)?;
        if self.wire.wraps {
            sink.cbor_enclose(start);
        }
        Ok(())
    }

    #[cfg_attr(speed, inline(always))]
    pub fn text(self, text: &[u8], sink: &mut Sink) -> Result<()> {
        self.wire.check_text(text).map(|()| sink.cbor_string(Major::Text, text))
    }

    /// Writes the time of a structure of the kind `owner`.
    #[inline]
    pub fn time(self, owner: Kind, time: Time, sink: &mut Sink) -> Result<()> {
        self.wire.clocks.of(owner).number(time).map(|number| sink.cbor_unsigned(number))
    }
}
