//! Writing ARIs (8.3), and the structures that are made of them (8.4).

use super::Encoder;
use crate::Sink;
use crate::amp::layout::{rule_array_len, tag};
use crate::amp::{Amp, Definition, Expression, Issuer, Kind, Object, Report, StateRule, Table};
use crate::amp::{TimeRule, Type, Variable};
use crate::cbor::Major;
use crate::error::{Result, bail};

impl Encoder {
    pub fn ari(self, value: Amp, sink: &mut Sink) -> Result<()> {
        if value.0.tag() != tag::OBJECT {
            sink.byte((value.0.aux() - Type::BOOL.0) << 4 | Type::LIT.0);
            return self.scalar(value.0, sink);
        }
        self.check(Kind::Ari, value)?;
        let Object { identity, parameters } = Object::of(value.0);
        sink.byte(value.0.aux());
        if let Some(nickname) = identity.nickname {
            sink.cbor_unsigned(nickname.0);
        }
        sink.cbor_string(Major::Bytes, identity.name);
        if let Some(parameters) = parameters {
            self.wrapped(sink, |sink| self.tnvc(parameters, sink))?;
        }
        if identity.issuer.is_some() {
            self.issuer(value, sink)?;
        }
        identity.tag.into_iter().for_each(|tag| sink.cbor_string(Major::Bytes, tag));
        Ok(())
    }

    fn issuer(self, object: Amp, sink: &mut Sink) -> Result<()> {
        match (object.issuer(), self.wire.has_integer_issuers) {
            (Some(Issuer::Bytes(bytes)), false) => sink.cbor_string(Major::Bytes, bytes),
            (Some(Issuer::Number(number)), true) => sink.cbor_unsigned(number),
            (_, true) => bail!(Unrepresentable, "ION 3.6 and 3.7 have only integers as issuers"),
            (_, false) => bail!(Unrepresentable, "only ION 3.6 and 3.7 have integers as issuers"),
        }
        Ok(())
    }

    /// Writes an ARI that is a field or a member of a structure.
    #[inline]
    fn inner_ari(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.wrapped(sink, |sink| self.ari(value, sink))
    }

    pub fn ac(self, value: Amp, sink: &mut Sink) -> Result<()> {
        sink.cbor_array(value.0.word() as usize);
        value.0.members().try_for_each(|item| self.inner_ari(Amp(item), sink))
    }

    pub fn expression(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Expr, value)?;
        let Expression { result, postfix } = Expression::of(value.0);
        self.wrapped(sink, |sink| {
            sink.byte(result.0);
            self.ac(postfix, sink)
        })
    }

    pub fn report(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Rpt, value)?;
        let Report { template, time, entries } = Report::of(value.0);
        if time.is_some_and(|time| self.wire.report_time(time).is_none()) {
            bail!(Unrepresentable, "ION takes a report time of 0 for none");
        }
        sink.cbor_array(2 + usize::from(time.is_some()));
        self.inner_ari(template, sink)?;
        if let Some(time) = time {
            self.time(Kind::Rpt, time, sink)?;
        }
        self.wrapped(sink, |sink| self.tnvc(entries, sink))
    }

    pub fn table(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Tbl, value)?;
        let Table { template, mut rows } = Table::of(value.0);
        sink.cbor_array(1 + rows.len());
        self.inner_ari(template, sink)?;
        rows.try_for_each(|row| self.wrapped(sink, |sink| self.tnvc(row, sink)))
    }

    /// Writes a MAC or a RPTT.
    pub fn definition(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(value.kind(), value)?;
        let Definition { id, items } = Definition::of(value.0);
        self.inner_ari(id, sink)?;
        match value.kind() {
            Kind::Mac => self.ac(items, sink),
            _ => self.wrapped(sink, |sink| self.ac(items, sink)),
        }
    }

    pub fn variable(self, variable: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Var, variable)?;
        let Variable { id, value } = Variable::of(variable.0);
        self.inner_ari(id, sink)?;
        self.wrapped(sink, |sink| self.tnv(value, sink))
    }

    /// Writes an SBR or a TBR.
    pub fn rule(self, value: Amp, sink: &mut Sink) -> Result<()> {
        let kind = value.kind();
        self.check(kind, value)?;
        if self.wire.wraps {
            sink.cbor_array(rule_array_len(kind));
        }
        let (id, start, condition, numbers, action) = if kind == Kind::Sbr {
            let it = StateRule::of(value.0);
            (it.id, it.start, Some(it.condition), [it.max_evaluations, it.max_firings], it.action)
        } else {
            let it = TimeRule::of(value.0);
            (it.id, it.start, None, [it.period, it.max_firings], it.action)
        };
        self.inner_ari(id, sink)?;
        self.time(kind, start, sink)?;
        if let Some(condition) = condition {
            self.wrapped(sink, |sink| self.expression(condition, sink))?;
        }
        numbers.into_iter().for_each(|number| sink.cbor_unsigned(number));
        self.wrapped(sink, |sink| self.ac(action, sink))
    }
}
