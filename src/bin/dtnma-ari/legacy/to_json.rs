//! Writing legacy AMP as JSON. docs/command.md has the schema.

use std::fmt::{Display, Write};

use dtnma_ari::Result;
use dtnma_ari::amp::{Amp, Body, Content, Dialect, Items, Message, Object, Recipients, Scalar};
use dtnma_ari::amp::{Issuer, Kind, Time, Tnv, Tnvc, Value};

use super::words;
use crate::hex;

pub fn write(value: Amp, dialect: Dialect) -> Result<String> {
    let mut writer = JsonWriter { dialect, json: String::new() };
    writer.structure(value)?;
    Ok(writer.json)
}

struct JsonWriter {
    dialect: Dialect,
    json: String,
}

impl JsonWriter {
    fn put(&mut self, json: impl Display) {
        // A `String` takes everything.
        let _ = write!(self.json, "{json}");
    }

    fn separate(&mut self) -> &mut Self {
        if !self.json.ends_with(['{', '[']) {
            self.json.push(',');
        }
        self
    }

    fn key(&mut self, key: &str) -> &mut Self {
        self.separate().json.extend(["\"", key, "\":"]);
        self
    }

    /// Writes a string that needs no escapes.
    fn word(&mut self, word: &str) {
        self.json.extend(["\"", word, "\""]);
    }

    fn hex(&mut self, bytes: &[u8]) {
        self.word(&hex::lower(bytes));
    }

    /// ION's strings need not be UTF-8.
    fn string(&mut self, bytes: &[u8]) {
        match str::from_utf8(bytes) {
            Ok(text) => self.put(serde_json::Value::from(text)),
            Err(_) => self.put(format_args!(r#"{{"hex":"{}"}}"#, hex::lower(bytes))),
        }
    }

    fn time(&mut self, owner: Kind, time: Time) -> Result<()> {
        time.to_field(self.dialect, owner).map(|number| self.put(number))
    }

    fn record(&mut self, fields: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.json.push('{');
        fields(self).map(|()| self.json.push('}'))
    }

    fn list(&mut self, mut items: Items) -> Result<()> {
        self.json.push('[');
        items.try_for_each(|item| self.separate().structure(item)).map(|()| self.json.push(']'))
    }

    fn structure(&mut self, value: Amp) -> Result<()> {
        match value.value() {
            Value::Tnvc(tnvc) if is_mixed_by_choice(tnvc) => {
                self.record(|this| this.key("mixed").list(tnvc.members))
            }
            Value::Tnvc(_) | Value::Ac(_) => self.list(value.items()),
            _ => self.record(|this| this.fields(value)),
        }
    }

    fn fields(&mut self, value: Amp) -> Result<()> {
        match value.value() {
            Value::Literal(scalar) => self.key("lit").record(|this| {
                this.key("type").word(scalar.value_type().name());
                this.scalar(scalar)
            }),
            Value::Object(object) => self.object(object, value.issuer()),
            Value::Tnv(tnv) => self.tnv(tnv),
            Value::Expr(expression) => {
                self.key("result").word(expression.result.name());
                self.key("postfix").structure(expression.postfix)
            }
            Value::Rpt(report) => {
                self.key("template").structure(report.template)?;
                report.time.map_or(Ok(()), |time| self.key("time").time(Kind::Rpt, time))?;
                self.key("entries").structure(report.entries)
            }
            Value::Tbl(table) => {
                self.key("template").structure(table.template)?;
                self.key("rows").list(table.rows)
            }
            Value::Rptt(definition) | Value::Mac(definition) => {
                self.key("id").structure(definition.id)?;
                self.key("items").structure(definition.items)
            }
            Value::Var(variable) => {
                self.key("id").structure(variable.id)?;
                self.key("value").structure(variable.value)
            }
            Value::Sbr(rule) => {
                self.key("id").structure(rule.id)?;
                self.key("start").time(Kind::Sbr, rule.start)?;
                self.key("condition").structure(rule.condition)?;
                self.key("max_evals").put(rule.max_evaluations);
                self.key("max_fires").put(rule.max_firings);
                self.key("action").structure(rule.action)
            }
            Value::Tbr(rule) => {
                self.key("id").structure(rule.id)?;
                self.key("start").time(Kind::Tbr, rule.start)?;
                self.key("period").put(rule.period);
                self.key("max_fires").put(rule.max_firings);
                self.key("action").structure(rule.action)
            }
            Value::Message(message) => self.message(message),
            Value::Group(group) => {
                self.key("time").time(Kind::Group, group.time)?;
                self.key("messages").list(group.messages)
            }
            Value::Tnvc(_) | Value::Ac(_) => unreachable!("a collection has no fields"),
        }
    }

    fn object(
        &mut self,
        Object { identity, parameters }: Object,
        issuer: Option<Issuer>,
    ) -> Result<()> {
        self.key("obj").word(identity.object_type.name());
        if let Some(nickname) = identity.nickname {
            self.key("nn").put(nickname.0);
        }
        self.key("name").hex(identity.name);
        parameters.map_or(Ok(()), |parameters| self.key("params").structure(parameters))?;
        match issuer {
            Some(Issuer::Bytes(bytes)) => self.key("issuer").hex(bytes),
            Some(Issuer::Number(number)) => self.key("issuer").put(number),
            None => {}
        }
        if let Some(tag) = identity.tag {
            self.key("tag").hex(tag);
        }
        Ok(())
    }

    fn tnv(&mut self, Tnv { value_type, name, content }: Tnv) -> Result<()> {
        if let Some(value_type) = value_type {
            self.key("type").word(value_type.name());
        }
        if let Some(name) = name {
            self.key("name").string(name.as_bytes());
        }
        match content {
            Some(Content::Scalar(scalar)) => self.scalar(scalar)?,
            Some(Content::Structure(value)) => self.key("value").structure(value)?,
            Some(Content::Untyped(item)) => self.key("cbor").hex(item),
            None => {}
        }
        Ok(())
    }

    fn scalar(&mut self, scalar: Scalar) -> Result<()> {
        self.key("value");
        match scalar {
            Scalar::Bool(truth) => self.put(truth),
            Scalar::Str(text) => self.string(text),
            Scalar::Bytes(bytes) => self.hex(bytes),
            Scalar::Real32(real) => self.real(real.into(), &real.to_be_bytes()),
            Scalar::Real64(real) => self.real(real, &real.to_be_bytes()),
            Scalar::Tv(time) | Scalar::Ts(time) => self.time(Kind::Tnv, time)?,
            _ => self.put(scalar.as_integer().unwrap_or_default()),
        }
        Ok(())
    }

    fn real(&mut self, real: f64, bits: &[u8]) {
        match serde_json::Number::from_f64(real) {
            Some(number) => self.put(number),
            None if real.is_nan() => self.word("NaN"),
            None => self.word(if real < 0.0 { "-Infinity" } else { "Infinity" }),
        }
        self.key("bits").hex(bits);
    }

    fn message(&mut self, Message { flags, body, trailer }: Message) -> Result<()> {
        self.key("msg").word(words::opcode(body.opcode()));
        for (flag, key) in words::FLAGS {
            self.key(key).put(flags.contains(flag));
        }
        if let reserved @ 1.. = flags.bits() >> words::RESERVED_SHIFT {
            self.key("reserved").put(reserved);
        }
        match body {
            Body::RegisterAgent { agent } => self.key("agent").string(agent),
            Body::ReportSet { recipients, reports } => self.set(recipients, "reports", reports)?,
            Body::TableSet { recipients, tables } => self.set(recipients, "tables", tables)?,
            Body::PerformControl { start, controls } => {
                self.key("start").time(Kind::Message, start)?;
                self.key("controls").structure(controls)?;
            }
        }
        if !trailer.is_empty() {
            self.key("trailer").hex(trailer);
        }
        Ok(())
    }

    fn set(&mut self, recipients: Recipients, key: &str, members: Items) -> Result<()> {
        self.key("rx").json.push('[');
        recipients.for_each(|name| self.separate().string(name));
        self.json.push(']');
        self.key(key).list(members)
    }
}

/// Whether it is in the mixed form though its members are alike, which a plain array would lose.
fn is_mixed_by_choice(tnvc: Tnvc) -> bool {
    let shape = |tnv: Tnv| (tnv.value_type.is_some(), tnv.name.is_some(), tnv.content.is_some());
    let mut shapes = tnvc.members.filter_map(Amp::tnv).map(shape);
    tnvc.is_mixed && shapes.next().is_some_and(|first| shapes.all(|other| other == first))
}
