//! Writing.
//!
//! Containers are `#[inline(never)]`, so that each level of nesting takes only the stack of its own
//! kind.

use super::parse_scalar::keyword;
use super::{BytesForm, SchemeForm, Style, time, uri};
use crate::ari::{Ari, Draft, Id, Items, Nonce, Options, Organization, Primitive, Reference};
use crate::ari::{Entries, Report, RptSet, Table, Type, Value, name};
use crate::cbor::diagnostic;
use crate::lexical::escape::{escape, needs_escape};
use crate::lexical::float::{self, Width};
use crate::lexical::integer::Integer;
use crate::lexical::radix;
use crate::{Sink, Text};

pub(super) struct Formatter<'o> {
    style: &'o Style,
    draft: Draft,
    canonical: bool,
    /// How deep diagnostic notation may nest.
    max_depth: u8,
    real32: Width,
}

impl<'o> Formatter<'o> {
    pub fn new(options: &'o Options, draft: Draft) -> Self {
        let style = if options.canonical { &Style::CANONICAL } else { &options.style };
        let (canonical, max_depth) = (options.canonical, options.limits.depth);
        Self { style, draft, canonical, max_depth, real32: super::real32_width(options.keep) }
    }

    pub fn root(&self, ari: Ari, sink: &mut Sink) {
        self.ari(ari, self.style.scheme != SchemeForm::Never, sink);
    }

    fn nested(&self, ari: Ari, sink: &mut Sink) {
        self.ari(ari, self.style.scheme == SchemeForm::Always, sink);
    }

    fn scheme(&self, ari: Ari, sink: &mut Sink) {
        if !(self.draft == Draft::V09 && ari.reference().is_some_and(Reference::is_relative)) {
            sink.put(uri::SCHEME);
        }
    }

    #[cfg_attr(speed, inline(always))]
    fn ari(&self, ari: Ari, with_scheme: bool, sink: &mut Sink) {
        if with_scheme {
            self.scheme(ari, sink);
        }
        let literal_type = ari.literal_type();
        if let Some(literal_type) = literal_type {
            self.type_segment(literal_type, sink);
        }
        match ari.value() {
            Value::Primitive(value) => self.primitive(literal_type, value, sink),
            Value::TimePoint(time) => time::write_point(time, self.style.times, sink),
            Value::TimeDifference(time) => time::write_difference(time, self.style.times, sink),
            Value::Label(label) => self.id(label, sink),
            Value::AriType(named) => self.ari_type(named, sink),
            Value::Cbor(item) => self.cbor(item, sink),
            Value::Ac(items) => self.list(items, sink),
            Value::Am(entries) => self.map(entries, sink),
            Value::Table(table) => self.table(table, sink),
            Value::ExecSet(set) => {
                self.nonce(set.nonce(), sink);
                self.list(set.targets(), sink);
            }
            Value::RptSet(set) => self.rpt_set(set, sink),
            Value::ObjectPattern(pattern) => self.object_pattern(pattern, sink),
            Value::Reference(reference) => self.reference(reference, sink),
            Value::Invalid(invalid) => invalid_item(invalid.bytes(), sink),
        }
    }

    /// Writes `(member,member)`.
    #[cfg_attr(speed, inline(always))]
    pub fn enclose<T>(
        members: impl IntoIterator<Item = T>,
        sink: &mut Sink,
        write: impl Fn(T, &mut Sink),
    ) {
        let mut before = b'(';
        for member in members {
            sink.byte(before);
            write(member, sink);
            before = b',';
        }
        if before == b'(' {
            sink.byte(before);
        }
        sink.byte(b')');
    }

    #[inline(never)]
    fn list(&self, items: Items, sink: &mut Sink) {
        let with_scheme = self.style.scheme == SchemeForm::Always;
        Self::enclose(
            items,
            sink,
            #[cfg_attr(speed, inline(always))]
            |item, sink| self.ari(item, with_scheme, sink),
        );
    }

    #[inline(never)]
    fn map(&self, entries: Entries, sink: &mut Sink) {
        Self::enclose(entries, sink, |(key, value), sink| {
            self.ari(key, false, sink);
            sink.byte(b'=');
            self.nested(value, sink);
        });
    }

    #[inline(never)]
    fn table(&self, table: Table, sink: &mut Sink) {
        sink.put(b"c=");
        sink.decimal(table.columns());
        sink.byte(b';');
        table.rows().for_each(|row| self.list(row, sink));
    }

    fn nonce(&self, nonce: Nonce, sink: &mut Sink) {
        sink.put(b"n=");
        self.primitive(None, nonce.into(), sink);
        sink.byte(b';');
    }

    #[inline(never)]
    fn rpt_set(&self, set: RptSet, sink: &mut Sink) {
        self.nonce(set.nonce(), sink);
        sink.put(b"r=");
        self.type_segment(Type::TP, sink);
        time::write_point(set.reference_time(), self.style.times, sink);
        sink.byte(b';');
        let write = |report: Report, sink: &mut Sink| {
            sink.put(b"t=");
            self.type_segment(Type::TD, sink);
            time::write_difference(report.time, self.style.times, sink);
            sink.put(b";s=");
            self.nested(report.source, sink);
            sink.byte(b';');
            self.list(report.values(), sink);
        };
        match self.draft {
            Draft::V02 => set.reports().for_each(|report| Self::enclose([report], sink, write)),
            Draft::V09 => Self::enclose(set.reports_in_order(self.canonical), sink, write),
        }
    }

    #[inline(never)]
    fn reference(&self, reference: Reference, sink: &mut Sink) {
        let (path, parameters) = reference.parts();
        match path.namespace {
            None => sink.byte(b'.'),
            Some(namespace) => {
                match namespace.organization {
                    Organization::Absent => sink.put(b"//"),
                    Organization::Inherited => sink.put(b"../"),
                    Organization::Given(id) => {
                        sink.put(b"//");
                        self.id(id, sink);
                        sink.byte(b'/');
                    }
                }
                self.id(namespace.model, sink);
                if let Some(revision) = namespace.revision {
                    sink.byte(b'@');
                    sink.put(&revision.to_text());
                }
            }
        }
        match path.object {
            None => sink.byte(b'/'),
            Some(object) => {
                match object.object_type {
                    registered if registered.is_object_type() => {
                        self.type_segment(registered, sink)
                    }
                    class => numeric_type_segment(class, sink),
                }
                self.id(object.id, sink);
            }
        }
        let Some(parameters) = parameters else { return };
        match parameters.value() {
            Value::Ac(items) => self.list(items, sink),
            Value::Am(entries) => self.map(entries, sink),
            _ => {}
        }
    }

    /// Writes `/type/`.
    #[cfg_attr(speed, inline(always))]
    fn type_segment(&self, code: Type, sink: &mut Sink) {
        match code.segment() {
            Some(segment) if !self.style.numeric_types => sink.put(segment.as_bytes()),
            _ => numeric_type_segment(code, sink),
        }
    }

    #[cfg_attr(speed, inline(always))]
    pub fn id(&self, id: Id<Text>, sink: &mut Sink) {
        match id {
            Id::Number(number) => Integer::from(number).write(10, sink),
            Id::Name(name) => sink.put_name(name, self.canonical),
        }
    }

    fn ari_type(&self, named: Id<Text>, sink: &mut Sink) {
        let name = match named {
            Id::Number(code) if !self.style.numeric_types => Type(code as i32).name(),
            _ => None,
        };
        match name {
            Some(name) => sink.put(name.as_bytes()),
            None => self.id(named, sink),
        }
    }

    #[cfg_attr(speed, inline(always))]
    fn primitive(&self, literal_type: Option<Type>, value: Primitive, sink: &mut Sink) {
        let base = self.style.integers as u8;
        match value {
            Primitive::Undefined => sink.put(b"undefined"),
            Primitive::Null => sink.put(b"null"),
            Primitive::Bool(true) => sink.put(b"true"),
            Primitive::Bool(false) => sink.put(b"false"),
            Primitive::Unsigned(value) => Integer::from(value).write(base, sink),
            Primitive::Signed(value) => Integer::from(value).write(base, sink),
            Primitive::Float(value) => {
                let width =
                    if literal_type == Some(Type::REAL32) { self.real32 } else { Width::Double };
                match self.draft {
                    Draft::V02 => float::write(value, width, self.style.floats, sink),
                    Draft::V09 => float::write_with_point(value, width, self.style.floats, sink),
                }
            }
            Primitive::Text(text) => {
                self.text(text.as_bytes(), literal_type == Some(Type::TEXTSTR), sink)
            }
            Primitive::Bytes(bytes) => self.bytes(bytes, sink),
        }
    }

    /// Only TEXTSTR tells a bare word from a keyword.
    fn text(&self, text: &[u8], is_textstr: bool, sink: &mut Sink) {
        if !self.style.quote_text
            && name::is_identifier(text)
            && (is_textstr || keyword(text).is_none())
        {
            sink.put(text);
        } else {
            quoted(text, b'"', sink);
        }
    }

    fn bytes(&self, bytes: &[u8], sink: &mut Sink) {
        match self.style.bytes {
            BytesForm::Raw if Text::from_utf8(bytes).is_some() => {
                return quoted(bytes, b'\'', sink);
            }
            BytesForm::Base64Url => {
                sink.put(b"b64'");
                radix::write_base64_url(bytes, sink);
            }
            BytesForm::Base16 | BytesForm::Raw => {
                sink.put(b"h'");
                radix::write_hex(bytes, sink);
            }
        }
        sink.byte(b'\'');
    }

    fn cbor(&self, item: &[u8], sink: &mut Sink) {
        if self.style.diagnostic_cbor
            && self.draft == Draft::V02
            && diagnostic::is_printable(item, self.max_depth)
        {
            sink.put(b"%3C%3C");
            diagnostic::print(item, &mut |character| uri::encode(character, sink));
            sink.put(b"%3E%3E");
        } else {
            self.bytes(item, sink);
        }
    }
}

#[cold]
fn invalid_item(item: &[u8], sink: &mut Sink) {
    sink.put(b"<invalid h'");
    radix::write_hex(item, sink);
    sink.put(b"'>");
}

#[cold]
fn numeric_type_segment(code: Type, sink: &mut Sink) {
    sink.byte(b'/');
    Integer::from(i64::from(code.0)).write(10, sink);
    sink.byte(b'/');
}

/// Both kinds of string have the escapes of JSON, among which `\'` is not (4.2.1).
fn quoted(text: &[u8], quote: u8, sink: &mut Sink) {
    uri::encode(quote, sink);
    for &character in text {
        match character {
            _ if uri::is(uri::RAW, character) => sink.byte(character),
            _ if needs_escape(character) || character == quote => {
                escape(character.into(), |c| uri::encode(c, sink))
            }
            _ => uri::encode(character, sink),
        }
    }
    uri::encode(quote, sink);
}
