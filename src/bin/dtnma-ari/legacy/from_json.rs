//! Building legacy AMP from JSON. docs/command.md has the schema.
//!
//! The builder's limit on nesting bounds the recursion, as its status is checked at every level.

use dtnma_ari::amp::{Amp, Builder, Dialect, Flags, Identity, Kind, Nickname, Scalar, Time, Type};

use super::json::{Json, UnreadMembers};
use super::words;
use crate::fault::Fault;
use crate::output::log;

type Outcome<T = ()> = Result<T, Fault>;
type Append = for<'b> fn(&'b mut Builder<Vec<u8>>, Scalar) -> &'b mut Builder<Vec<u8>>;

pub fn read<'b>(
    builder: &'b mut Builder<Vec<u8>>,
    dialect: Dialect,
    kind: Kind,
    line: &str,
) -> Outcome<Amp<'b>> {
    builder.reset();
    JsonReader { builder, dialect }.structure(kind, Json::parse(line)?)?;
    builder.finish().map_err(Fault::converting)
}

struct JsonReader<'b> {
    builder: &'b mut Builder<Vec<u8>>,
    dialect: Dialect,
}

impl JsonReader<'_> {
    /// Reports any failure of the builder at `json`.
    fn check(&self, json: Json) -> Outcome {
        self.builder.status().map_err(|error| json.fault(error.message()))
    }

    fn structure(&mut self, kind: Kind, json: Json) -> Outcome {
        self.check(json)?;
        match kind {
            Kind::Tnvc => {
                self.builder.open_tnvc();
                self.members(json)?;
                self.builder.close();
            }
            Kind::Ac => {
                self.builder.open_ac();
                self.each(Kind::Ari, json)?;
                self.builder.close();
            }
            _ => {
                let mut fields = json.fields(words::kind(kind))?;
                match kind {
                    Kind::Ari => self.ari(&mut fields)?,
                    Kind::Tnv => self.tnv(&mut fields, json)?,
                    Kind::Message => self.message(&mut fields)?,
                    _ => self.record(kind, &mut fields)?,
                }
                fields.finish()?;
            }
        }
        self.check(json)
    }

    fn each(&mut self, kind: Kind, array: Json) -> Outcome {
        self.check(array)?;
        array.items()?.try_for_each(|item| self.structure(kind, item))
    }

    /// Fills the TNVC that is open.
    fn members(&mut self, json: Json) -> Outcome {
        if !json.is_object() {
            return self.each(Kind::Tnv, json);
        }
        let mut fields = json.fields("tnvc")?;
        let members = fields.optional("mixed")?.ok_or_else(|| json.fault("expected an array"))?;
        self.builder.mixed();
        self.each(Kind::Tnv, members).and_then(|()| fields.finish())
    }

    fn ari(&mut self, fields: &mut UnreadMembers) -> Outcome {
        if let Some(literal) = fields.optional("lit")? {
            let mut fields = literal.fields("literal")?;
            let declared = fields.required("type")?;
            let value_type = Some(type_of(declared)?).filter(|it| it.is_scalar());
            let value_type =
                value_type.ok_or_else(|| declared.fault("no literal has this type"))?;
            if !self.scalar(value_type, &mut fields, Builder::literal)? {
                fields.required("value")?;
            }
            return fields.finish();
        }
        let (object_type, name) =
            (type_of(fields.required("obj")?)?, fields.required("name")?.hex()?);
        let nickname = fields.optional("nn")?.map(Json::unsigned).transpose()?.map(Nickname);
        let issuer = fields.optional("issuer")?;
        let number = issuer.filter(|it| !it.is_string()).map(Json::unsigned).transpose()?;
        let issuer = issuer.filter(|it| it.is_string()).map(Json::hex).transpose()?;
        let tag = fields.optional("tag")?.map(Json::hex).transpose()?;
        let (issuer, tag) = (issuer.as_deref(), tag.as_deref());
        let identity = Identity { object_type, nickname, name: &name, issuer, tag };
        let parameters = fields.optional("params")?;
        match (number, parameters) {
            (None, None) => self.builder.object(&identity),
            (None, Some(_)) => self.builder.open_object(&identity),
            (Some(number), None) => self.builder.object_issued_by(&identity, number),
            (Some(number), Some(_)) => self.builder.open_object_issued_by(&identity, number),
        };
        if let Some(parameters) = parameters {
            self.members(parameters)?;
            self.builder.close();
        }
        Ok(())
    }

    fn tnv(&mut self, fields: &mut UnreadMembers, json: Json) -> Outcome {
        let value_type = fields.optional("type")?.map(type_of).transpose()?;
        let name = fields.optional("name")?.map(Json::string).transpose()?;
        self.builder.open_tnv(value_type, name.as_deref().map(Into::into));
        self.check(json)?;
        match value_type.map(|declared| (declared, declared.structure())) {
            Some((declared, None)) => drop(self.scalar(declared, fields, Builder::scalar)?),
            Some((_, Some(kind))) => {
                fields.optional("value")?.map_or(Ok(()), |value| self.structure(kind, value))?;
            }
            None if fields.optional("value")?.is_some() => {
                return Err(json.fault("a \"value\" needs a \"type\""));
            }
            None => {
                if let Some(item) = fields.optional("cbor")? {
                    self.builder.untyped(&item.hex()?);
                    self.check(item)?;
                }
            }
        }
        self.builder.close();
        Ok(())
    }

    /// Appends the scalar in `fields` with `append`, and says whether there is one.
    fn scalar(
        &mut self,
        value_type: Type,
        fields: &mut UnreadMembers,
        append: Append,
    ) -> Outcome<bool> {
        let is_real = matches!(value_type, Type::REAL32 | Type::REAL64);
        let (value, bits) =
            (fields.optional("value")?, if is_real { fields.optional("bits")? } else { None });
        let Some(json) = bits.or(value) else { return Ok(false) };
        let bytes;
        let scalar = match value_type {
            _ if bits.is_some() => real_of_bits(value_type, json, value)?,
            _ if is_real => real(value_type, json)?,
            Type::BOOL => Scalar::Bool(json.truth()?),
            Type::STR => {
                bytes = string(json)?;
                Scalar::Str(&bytes)
            }
            Type::BYTESTR => {
                bytes = json.hex()?;
                Scalar::Bytes(&bytes)
            }
            _ => Scalar::integer(value_type, json.integer()?, self.dialect)
                .map_err(|error| json.fault(error.message()))?,
        };
        append(self.builder, scalar);
        self.check(json).map(|()| true)
    }

    /// Builds a structure that is no ARI, TNV, collection or message.
    fn record(&mut self, kind: Kind, fields: &mut UnreadMembers) -> Outcome {
        self.open(kind, fields)?;
        match kind {
            Kind::Group | Kind::Expr => {}
            Kind::Rpt | Kind::Tbl => self.structure(Kind::Ari, fields.required("template")?)?,
            _ => self.structure(Kind::Ari, fields.required("id")?)?,
        }
        if kind == Kind::Sbr {
            self.structure(Kind::Expr, fields.required("condition")?)?;
        }
        match kind {
            Kind::Group => self.each(Kind::Message, fields.required("messages")?),
            Kind::Expr => self.each(Kind::Ari, fields.required("postfix")?),
            Kind::Rpt => self.members(fields.required("entries")?),
            Kind::Tbl => self.each(Kind::Tnvc, fields.required("rows")?),
            Kind::Var => self.structure(Kind::Tnv, fields.required("value")?),
            Kind::Sbr | Kind::Tbr => self.each(Kind::Ari, fields.required("action")?),
            _ => self.each(Kind::Ari, fields.required("items")?),
        }?;
        self.builder.close();
        Ok(())
    }

    fn open(&mut self, kind: Kind, fields: &mut UnreadMembers) -> Outcome {
        let dialect = self.dialect;
        let time = |json| time_of(json, dialect, kind);
        let builder = &mut *self.builder;
        match kind {
            Kind::Group => builder.open_group(time(fields.required("time")?)?),
            Kind::Sbr => {
                let start = time(fields.required("start")?)?;
                let mut number = |key| fields.required(key)?.unsigned();
                builder.open_state_rule(start, number("max_evals")?, number("max_fires")?)
            }
            Kind::Tbr => {
                let start = time(fields.required("start")?)?;
                let mut number = |key| fields.required(key)?.unsigned();
                builder.open_time_rule(start, number("period")?, number("max_fires")?)
            }
            Kind::Expr => builder.open_expression(type_of(fields.required("result")?)?),
            Kind::Rpt => builder.open_report(fields.optional("time")?.map(time).transpose()?),
            Kind::Tbl => builder.open_table(),
            Kind::Rptt => builder.open_report_template(),
            Kind::Mac => builder.open_macro(),
            _ => builder.open_variable(),
        };
        Ok(())
    }

    fn message(&mut self, fields: &mut UnreadMembers) -> Outcome {
        let (opcode, flags) = (fields.required("msg")?, flags(fields)?);
        match opcode.string()?.as_str() {
            "register_agent" => {
                self.builder.open_register_agent(flags, &string(fields.required("agent")?)?);
            }
            "perform_control" => {
                let start = time_of(fields.required("start")?, self.dialect, Kind::Message)?;
                self.builder.open_perform_control(flags, start);
                self.each(Kind::Ari, fields.required("controls")?)?;
            }
            "report_set" => {
                self.builder.open_report_set(flags);
                self.set(fields, Kind::Rpt, "reports")?;
            }
            "table_set" => {
                self.builder.open_table_set(flags);
                self.set(fields, Kind::Tbl, "tables")?;
            }
            _ => {
                let known = "register_agent, report_set, perform_control or table_set";
                return Err(opcode.fault(format!("expected {known}")));
            }
        }
        let trailer = fields.optional("trailer")?.map(Json::hex).transpose()?;
        self.builder.close_with_trailer(&trailer.unwrap_or_default());
        Ok(())
    }

    fn set(&mut self, fields: &mut UnreadMembers, member: Kind, key: &str) -> Outcome {
        for name in fields.required("rx")?.items()? {
            self.builder.recipient(&string(name)?);
        }
        self.each(member, fields.required(key)?)
    }
}

fn type_of(json: Json) -> Outcome<Type> {
    Type::from_name(json.string()?).ok_or_else(|| json.fault("no AMP type has this name"))
}

/// A string, or `{"hex": ..}` for one that is not UTF-8.
fn string(json: Json) -> Outcome<Vec<u8>> {
    if !json.is_object() {
        return json.string().map(String::into_bytes);
    }
    let mut fields = json.fields("string")?;
    let bytes = fields.required("hex")?.hex()?;
    fields.finish().map(|()| bytes)
}

fn real(value_type: Type, json: Json) -> Outcome<Scalar<'static>> {
    if value_type == Type::REAL32 {
        json.real().map(Scalar::Real32)
    } else {
        json.real().map(Scalar::Real64)
    }
}

/// The bits count. A value that differs has most likely been edited without them.
fn real_of_bits(value_type: Type, bits: Json, value: Option<Json>) -> Outcome<Scalar<'static>> {
    let bytes = bits.hex()?;
    let exact = match value_type {
        Type::REAL32 => bytes.try_into().map(f32::from_be_bytes).map(Scalar::Real32),
        _ => bytes.try_into().map(f64::from_be_bytes).map(Scalar::Real64),
    };
    let exact = exact.map_err(|_| bits.fault("a REAL32 has 8 hex digits, and a REAL64 has 16"))?;
    let is_nan = |scalar| match scalar {
        Scalar::Real32(real) => real.is_nan(),
        Scalar::Real64(real) => real.is_nan(),
        _ => false,
    };
    let stated = value.map(|json| real(value_type, json)).transpose()?;
    if stated.is_some_and(|stated| stated != exact && !(is_nan(stated) && is_nan(exact))) {
        let bits = bits.string()?;
        log::warning(format_args!("\"bits\" {bits} are used, though \"value\" differs from them"));
    }
    Ok(exact)
}

fn flags(fields: &mut UnreadMembers) -> Outcome<Flags> {
    let mut flags = Flags::NONE;
    for (flag, key) in words::FLAGS {
        if fields.optional(key)?.map(Json::truth).transpose()? == Some(true) {
            flags = flags | flag;
        }
    }
    let Some(reserved) = fields.optional("reserved")? else { return Ok(flags) };
    match reserved.integer()? {
        bits @ 0..4 => Ok(flags | Flags::of_header((bits as u8) << words::RESERVED_SHIFT)),
        _ => Err(reserved.fault("the reserved bits are a number from 0 to 3")),
    }
}

/// The time of a structure of the kind `owner`.
fn time_of(json: Json, dialect: Dialect, owner: Kind) -> Outcome<Time> {
    Time::from_field(dialect, owner, json.unsigned()?).map_err(|error| json.fault(error.message()))
}
