//! Writing. Each structure is held to the rules of the dialect as it is reached.

use crate::Sink;
use crate::amp::layout::{UNTYPED, tag, tnv, tnvc};
use crate::amp::{Amp, Body, Content, Definition, Dialect, Expression, Group, Items, Kind};
use crate::amp::{Message, Object, Recipients, Report, Scalar, StateRule, Table, Time, TimeRule};
use crate::amp::{Tnv, Type, Variable, rules};
use crate::cbor::Major;
use crate::error::{Result, bail};
use crate::tape::Node;

#[derive(Clone, Copy)]
pub(super) struct Encoder {
    pub dialect: Dialect,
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
            Kind::Rptt | Kind::Mac | Kind::Var | Kind::Sbr | Kind::Tbr => {
                self.definition(value, sink)
            }
        }
    }

    #[cfg_attr(speed, inline(always))]
    fn check(self, kind: Kind, value: Amp) -> Result<()> {
        self.dialect.check(kind, || value)
    }

    #[cfg_attr(speed, inline(always))]
    fn scalar(self, value: Scalar, sink: &mut Sink) -> Result<()> {
        match value {
            Scalar::Bool(truth) => sink.cbor_bool(truth),
            Scalar::Byte(octet) if self.dialect == Dialect::Ion => sink.byte(octet),
            Scalar::Byte(number) => sink.cbor_unsigned(number.into()),
            Scalar::Str(text) => self.text(text, sink)?,
            Scalar::Int(number) => sink.cbor_integer(number.into()),
            Scalar::Uint(number) => sink.cbor_unsigned(number.into()),
            Scalar::Vast(number) => sink.cbor_integer(number),
            Scalar::Uvast(number) => self.uvast(number, sink),
            Scalar::Real32(number) => self.float(number.into(), sink),
            Scalar::Real64(number) => self.float(number, sink),
            Scalar::Tv(time) | Scalar::Ts(time) => self.uvast(time.to_wire(self.dialect)?, sink),
            Scalar::Bytes(bytes) => sink.cbor_string(Major::Bytes, bytes),
        }
        Ok(())
    }

    /// ION writes those from 2^63 up as the negative integers that have the same bits.
    #[cfg_attr(speed, inline(always))]
    fn uvast(self, number: u64, sink: &mut Sink) {
        if number > i64::MAX as u64 && self.dialect == Dialect::Ion {
            sink.cbor_integer(number as i64);
        } else {
            sink.cbor_unsigned(number);
        }
    }

    fn float(self, number: f64, sink: &mut Sink) {
        match self.dialect {
            Dialect::Draft08 => sink.cbor_float(number),
            Dialect::Ion => sink.cbor_exact_head(rules::ion_float(number).head()),
        }
    }

    #[cfg_attr(speed, inline(always))]
    fn text(self, text: &[u8], sink: &mut Sink) -> Result<()> {
        self.dialect.check_text(text).map(|()| sink.cbor_string(Major::Text, text))
    }

    /// Writes a time that is a field of a structure.
    #[cfg_attr(speed, inline(always))]
    fn time(self, time: Time, sink: &mut Sink) -> Result<()> {
        time.to_wire(self.dialect).map(|number| sink.cbor_unsigned(number))
    }

    #[cfg_attr(speed, inline(always))]
    fn content(self, tnv: Tnv, sink: &mut Sink) -> Result<()> {
        match tnv.content {
            Some(Content::Structure(value)) => return self.structure(value, sink),
            Some(Content::Scalar(value)) => return self.lone_scalar(value, sink),
            Some(Content::Untyped(item)) => sink.put(item),
            None => {}
        }
        Ok(())
    }

    /// Spares all but the loop over a TNVC's values a copy of [`scalar`](Self::scalar).
    #[inline(never)]
    fn lone_scalar(self, value: Scalar, sink: &mut Sink) -> Result<()> {
        self.scalar(value, sink)
    }

    #[inline(never)]
    fn tnv(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Tnv, value)?;
        let tnv = Tnv::of(value.0);
        let Some(value_type) = tnv.value_type else {
            bail!(Unrepresentable, "a TNV without a type can stand only in a TNVC");
        };
        sink.cbor_array(match self.dialect {
            Dialect::Draft08 => Tnv::shape(value.0).count_ones() as usize,
            Dialect::Ion => rules::ion_tnv_array_len(tnv),
        });
        sink.byte(value_type.0 | tnv.name.map_or(0, |_| tnv::NAME));
        tnv.name.iter().for_each(|name| sink.cbor_string(Major::Text, name.as_bytes()));
        self.content(tnv, sink)
    }

    fn tnvc(self, value: Amp, sink: &mut Sink) -> Result<()> {
        let form = value.0.aux();
        let flags = match self.dialect {
            Dialect::Draft08 if form & tnvc::MIXED != 0 => tnvc::MIXED,
            // Members that are all alike need no mixed form.
            Dialect::Ion if form > tnvc::MIXED => form & !tnvc::MIXED,
            _ => form,
        };
        self.dialect.check_tnvc_flags(flags)?;
        sink.byte(flags);
        match flags {
            tnvc::EMPTY => Ok(()),
            tnvc::TYPED_VALUES => self.typed_values(value.0, sink),
            _ => self.other_members(flags, value.items(), sink),
        }
    }

    /// Writes the one form that ION has, which is also the usual one. Most values are counters,
    /// which both dialects write alike.
    #[cfg_attr(speed, inline(always))]
    fn typed_values(self, list: Node, sink: &mut Sink) -> Result<()> {
        let members = list.members();
        sink.cbor_unsigned(list.word());
        let mut next_type = sink.needed();
        sink.reserve(list.word() as usize);
        for member in members {
            sink.set(next_type, member.aux());
            next_type = next_type.wrapping_add(1);
            match (member.tag(), Type(member.aux())) {
                (tag::SCALAR, Type::UINT | Type::UVAST) if member.word() <= i64::MAX as u64 => {
                    sink.inlined_cbor_unsigned(member.word());
                }
                (tag::TNV, _) => self.member(Amp(member), sink)?,
                _ => self.scalar(Scalar::of(member), sink)?,
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn member(self, member: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Tnv, member)?;
        self.content(Tnv::of(member.0), sink)
    }

    #[inline(never)]
    fn other_members(self, flags: u8, mut members: Items, sink: &mut Sink) -> Result<()> {
        sink.cbor_unsigned(members.len() as u64);
        if flags == tnvc::MIXED {
            return members.try_for_each(|member| self.tnv(member, sink));
        }
        let codes = members.map(|member| member.0.aux()).filter(|&code| code != UNTYPED);
        codes.for_each(|code| sink.byte(code));
        let names = members.filter_map(|member| Tnv::of(member.0).name);
        names.for_each(|name| sink.cbor_string(Major::Text, name.as_bytes()));
        members.try_for_each(|member| self.member(member, sink))
    }

    fn ari(self, value: Amp, sink: &mut Sink) -> Result<()> {
        if value.0.tag() != tag::OBJECT {
            sink.byte((value.0.aux() - Type::BOOL.0) << 4 | Type::LIT.0);
            return self.lone_scalar(Scalar::of(value.0), sink);
        }
        self.check(Kind::Ari, value)?;
        let Object { identity, parameters } = Object::of(value.0);
        sink.byte(value.0.aux());
        if let Some(nickname) = identity.nickname {
            sink.cbor_unsigned(nickname.0);
        }
        sink.cbor_string(Major::Bytes, identity.name);
        if let Some(parameters) = parameters {
            self.tnvc(parameters, sink)?;
        }
        identity.issuer.into_iter().for_each(|issuer| sink.cbor_string(Major::Bytes, issuer));
        identity.tag.into_iter().for_each(|tag| sink.cbor_string(Major::Bytes, tag));
        Ok(())
    }

    fn ac(self, value: Amp, sink: &mut Sink) -> Result<()> {
        sink.cbor_array(value.0.word() as usize);
        value.0.members().try_for_each(|item| self.ari(Amp(item), sink))
    }

    #[inline(never)]
    fn expression(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Expr, value)?;
        let Expression { result, postfix } = Expression::of(value.0);
        sink.byte(result.0);
        self.ac(postfix, sink)
    }

    #[inline(never)]
    fn report(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Rpt, value)?;
        let Report { template, time, entries } = Report::of(value.0);
        if time == Some(Time::ZERO) && self.dialect == Dialect::Ion {
            bail!(Unrepresentable, "ION takes a report time of 0 for none");
        }
        sink.cbor_array(2 + usize::from(time.is_some()));
        self.ari(template, sink)?;
        if let Some(time) = time {
            self.time(time, sink)?;
        }
        self.tnvc(entries, sink)
    }

    #[inline(never)]
    fn table(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Tbl, value)?;
        let Table { template, mut rows } = Table::of(value.0);
        sink.cbor_array(1 + rows.len());
        self.ari(template, sink)?;
        rows.try_for_each(|row| self.tnvc(row, sink))
    }

    #[inline(never)]
    fn definition(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(value.kind(), value)?;
        let last = match value.kind() {
            Kind::Sbr => {
                let rule = StateRule::of(value.0);
                self.ari(rule.id, sink)?;
                self.time(rule.start, sink)?;
                self.expression(rule.condition, sink)?;
                sink.cbor_unsigned(rule.max_evaluations);
                sink.cbor_unsigned(rule.max_firings);
                rule.action
            }
            Kind::Tbr => {
                let rule = TimeRule::of(value.0);
                self.ari(rule.id, sink)?;
                self.time(rule.start, sink)?;
                sink.cbor_unsigned(rule.period);
                sink.cbor_unsigned(rule.max_firings);
                rule.action
            }
            Kind::Var => {
                let Variable { id, value } = Variable::of(value.0);
                self.ari(id, sink).map(|()| value)?
            }
            _ => {
                let Definition { id, items } = Definition::of(value.0);
                self.ari(id, sink).map(|()| items)?
            }
        };
        self.structure(last, sink)
    }

    #[inline(never)]
    fn message(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Message, value)?;
        let Message { body, trailer, .. } = Message::of(value.0);
        sink.byte(value.0.aux());
        match body {
            Body::RegisterAgent { agent } => match self.dialect {
                Dialect::Draft08 => sink.cbor_string(Major::Bytes, agent),
                Dialect::Ion => self.text(agent, sink)?,
            },
            Body::PerformControl { start, controls } => {
                self.time(start, sink)?;
                self.ac(controls, sink)?;
            }
            Body::ReportSet { recipients, reports: members }
            | Body::TableSet { recipients, tables: members } => {
                self.set(recipients, members, sink)?
            }
        }
        if !trailer.is_empty() {
            sink.put(trailer);
        }
        Ok(())
    }

    #[cfg_attr(speed, inline(always))]
    fn set(self, mut recipients: Recipients, mut members: Items, sink: &mut Sink) -> Result<()> {
        sink.cbor_array(recipients.len());
        recipients.try_for_each(|name| self.text(name, sink))?;
        sink.cbor_array(members.len());
        members.try_for_each(|member| self.structure(member, sink))
    }

    #[inline(never)]
    fn group(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Group, value)?;
        let Group { time, messages } = Group::of(value.0);
        sink.cbor_array(1 + messages.len());
        self.time(time, sink)?;
        for message in messages {
            let start = sink.needed();
            self.message(message, sink)?;
            sink.cbor_enclose(start);
        }
        Ok(())
    }
}
