//! Writing the text form: as ACE prints it wherever that loses nothing.

use super::scan::is_in_word;
use super::{METADATA, MIXED, NO_TEXT_FORM, Named, Names, UNTYPED};
use crate::amp::layout::tnvc;
use crate::amp::{
    Amp, Collection, Content, Dialect, Identity, Issuer, Kind, Object, Scalar, Structures, Time,
};
use crate::amp::{Tnv, Type, Value};
use crate::error::{Result, bail};
use crate::lexical::float::{self, FloatForm, Width};
use crate::lexical::radix::to_hex_pair;
use crate::{Sink, Text};

pub(super) struct Formatter<'a, 's> {
    pub dialect: Dialect,
    pub names: &'a dyn Names,
    pub sink: &'a mut Sink<'s>,
}

/// Whether `name` reads back as it is, without quotes.
fn is_word(name: &[u8]) -> bool {
    let is_plain = |c: &u8| c.is_ascii_graphic() && is_in_word(c) && !b"'\"".contains(c);
    !name.is_empty() && name.iter().all(is_plain)
}

/// The text form has no escapes, so what would drive a terminal or reorder a line goes in hex.
fn can_be_quoted(string: &[u8], quote: char) -> bool {
    let is_directional =
        |c| matches!(c as u32, 0x61c | 0x200e | 0x200f | 0x2028..=0x202e | 0x2066..=0x2069);
    let needs_hex = |c: char| c == quote || c.is_control() || is_directional(c);
    str::from_utf8(string).is_ok_and(|text| !text.contains(needs_hex))
}

impl<'a> Formatter<'a, '_> {
    pub fn structure(&mut self, value: Amp) -> Result<()> {
        match value.kind() {
            Kind::Group | Kind::Message => Err(NO_TEXT_FORM),
            Kind::Ari => self.ari(value),
            Kind::Tnv => self.tnv(Tnv::of(value.0), Kind::Ac),
            Kind::Tnvc => self.members(*b"[]", value, None),
            Kind::Ac => self.ac(value.items()),
            _ => self.fields(value),
        }
    }

    fn put(&mut self, text: &str) {
        self.sink.put(text.as_bytes());
    }

    fn prefix(&mut self, type_name: &str) {
        self.put(type_name);
        self.put(".");
    }

    fn hex(&mut self, bytes: &[u8]) {
        self.put("h'");
        for &byte in bytes {
            self.sink.put(&to_hex_pair(byte).map(|digit| digit.to_ascii_lowercase()));
        }
        self.put("'");
    }

    /// Writes a string between two of `quote` if it can stand there, and else in hex.
    fn quoted(&mut self, string: &[u8], quote: u8) {
        if !can_be_quoted(string, quote.into()) {
            return self.hex(string);
        }
        self.sink.byte(quote);
        self.sink.put(string);
        self.sink.byte(quote);
    }

    fn scalar(&mut self, value: Scalar) -> Result<()> {
        match value {
            Scalar::Bool(_) | Scalar::Bytes(_) => {}
            Scalar::Str(text) if can_be_quoted(text, '"') => {}
            _ => self.prefix(value.value_type().name()),
        }
        match value {
            Scalar::Bool(truth) => self.put(if truth { "true" } else { "false" }),
            Scalar::Str(text) => self.quoted(text, b'"'),
            Scalar::Bytes(bytes) => self.hex(bytes),
            Scalar::Real32(real) => {
                float::write(real.into(), Width::Single, FloatForm::General, self.sink)
            }
            Scalar::Real64(real) => {
                float::write(real, Width::Double, FloatForm::General, self.sink)
            }
            Scalar::Tv(time) | Scalar::Ts(time) => {
                self.sink.decimal(time.to_field(self.dialect, Kind::Tnv)?)
            }
            _ => self.put(itoa::Buffer::new().format(value.as_integer().unwrap_or_default())),
        }
        Ok(())
    }

    fn ari(&mut self, value: Amp) -> Result<()> {
        let Some(Object { identity, parameters }) = value.object() else {
            return self.scalar(Scalar::of(value.0));
        };
        refuse_reserved(identity.object_type)?;
        self.put("ari:/");
        let named = self.named_path(&identity);
        if named.is_none() {
            self.plain_path(&identity);
        }
        if let Some(parameters) = parameters {
            self.members(*b"()", parameters, named)?;
        }
        if let Some(issuer) = value.issuer() {
            self.put("/issuer=");
            match issuer {
                Issuer::Bytes(bytes) => self.quoted(bytes, b'\''),
                Issuer::Number(number) => self.sink.decimal(number),
            }
        }
        if let Some(tag) = identity.tag {
            self.put("/tag=");
            self.quoted(tag, b'\'');
        }
        Ok(())
    }

    /// Writes the names of an object and of its ADM, if both are known.
    #[inline(never)] // Its frame is no part of the recursion.
    fn named_path(&mut self, identity: &Identity) -> Option<Named<'a>> {
        let (place, is_usable) = (identity.in_adm()?, |name: &Text| is_word(name.as_bytes()));
        let adm = self.names.adm_name(place.adm).filter(is_usable)?;
        let name =
            self.names.object_name(adm, place.collection, place.position).filter(is_usable)?;
        self.put("IANA:");
        self.sink.put_name(adm, true);
        self.put("/");
        self.prefix(match place.collection {
            Collection::Metadata => METADATA,
            _ => identity.object_type.name(),
        });
        self.sink.put_name(name, true);
        Some(Named { adm, collection: place.collection, position: place.position })
    }

    #[inline(never)] // Its frame is no part of the recursion.
    fn plain_path(&mut self, identity: &Identity) {
        if let Some(nickname) = identity.nickname {
            self.sink.decimal(nickname.0);
            self.put("/");
        }
        self.prefix(identity.object_type.name());
        match (identity.nickname, identity.name) {
            // ACE reads no name of one letter.
            (None, name @ [first, _, ..]) if first.is_ascii_alphabetic() && is_word(name) => {
                self.sink.put(name)
            }
            (_, name) => self.hex(name),
        }
    }

    /// Writes a TNV, in which a bare `[...]` is a `list_kind`.
    fn tnv(&mut self, Tnv { value_type, name, content }: Tnv, list_kind: Kind) -> Result<()> {
        if let Some(name) = name {
            self.quoted(name.as_bytes(), b'"');
            self.put("=");
        }
        match content {
            Some(Content::Scalar(value)) => return self.scalar(value),
            Some(Content::Structure(value)) => {
                let is_implied = value_type == Some(Type::ARI) && value.object().is_some()
                    || [Kind::Expr, list_kind].contains(&value.kind());
                value_type
                    .filter(|_| !is_implied)
                    .into_iter()
                    .for_each(|it| self.prefix(it.name()));
                return self.structure(value);
            }
            Some(Content::Untyped(item)) => {
                self.prefix(UNTYPED);
                self.hex(item);
            }
            None => {
                value_type.into_iter().for_each(|declared| self.prefix(declared.name()));
                self.put("?");
            }
        }
        Ok(())
    }

    /// Writes the members of a TNVC, which may be the parameters of `object`.
    fn members(&mut self, [start, end]: [u8; 2], value: Amp, object: Option<Named>) -> Result<()> {
        self.sink.byte(start);
        if value.0.aux() > tnvc::MIXED {
            self.put(MIXED);
        }
        self.list(value.items(), end, |this, index, member| {
            this.tnv(Tnv::of(member.0), Named::list_kind(object, this.names, index))
        })
    }

    fn ac(&mut self, items: Structures) -> Result<()> {
        self.put("[");
        self.list(items, b']', |this, _, item| this.ari(item))
    }

    /// Writes items with commas between them, and then `end`.
    fn list(
        &mut self,
        items: Structures,
        end: u8,
        write: impl Fn(&mut Self, usize, Amp) -> Result<()>,
    ) -> Result<()> {
        for (index, item) in items.enumerate() {
            self.put(if index > 0 { "," } else { "" });
            write(self, index, item)?;
        }
        self.sink.byte(end);
        Ok(())
    }

    /// Writes an expression, a report, a table or a definition.
    fn fields(&mut self, value: Amp) -> Result<()> {
        self.put("(");
        value.id().into_iter().try_for_each(|id| self.ari(id))?;
        match value.value() {
            Value::Expr(expression) => {
                refuse_reserved(expression.result)?;
                self.put(expression.result.name());
                self.put(")");
                return self.ac(value.items());
            }
            Value::Rpt(report) => {
                report.time.into_iter().try_for_each(|time| self.time_field(Kind::Rpt, time))?
            }
            Value::Tbl(mut table) => table.rows.try_for_each(|row| self.field(row))?,
            Value::Var(variable) => self.field(variable.value)?,
            Value::Sbr(rule) => {
                self.time_field(value.kind(), rule.start)?;
                self.field(rule.condition)?;
                self.number_fields(&[rule.max_evaluations, rule.max_firings]);
            }
            Value::Tbr(rule) => {
                self.time_field(value.kind(), rule.start)?;
                self.number_fields(&[rule.period, rule.max_firings]);
            }
            _ => {}
        }
        value.collection().into_iter().try_for_each(|last| self.field(last))?;
        self.put(")");
        Ok(())
    }

    fn field(&mut self, value: Amp) -> Result<()> {
        self.put(",");
        self.structure(value)
    }

    fn number_fields(&mut self, numbers: &[u64]) {
        for &number in numbers {
            self.put(",");
            self.sink.decimal(number);
        }
    }

    fn time_field(&mut self, owner: Kind, time: Time) -> Result<()> {
        time.to_field(self.dialect, owner).map(|number| self.number_fields(&[number]))
    }
}

fn refuse_reserved(kept: Type) -> Result<()> {
    if Type::from_code(kept.code()).is_none() {
        bail!(Unrepresentable, "a reserved type has no text form");
    }
    Ok(())
}
