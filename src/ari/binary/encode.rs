//! Writing.

use super::{DATE_TEXT, time};
use crate::ari::{Ari, Draft, Entries, Id, Items, Namespace, Organization, Primitive, Reference};
use crate::ari::{RptSet, Value};
use crate::cbor::{self, Major};
use crate::{Date, Sink, Text};

#[derive(Clone, Copy)]
pub(in crate::ari) struct Encoder {
    pub draft: Draft,
    pub canonical: bool,
}

impl Encoder {
    pub fn ari(self, ari: Ari, sink: &mut Sink) {
        if let Some(literal_type) = ari.literal_type() {
            sink.cbor_array(2);
            sink.cbor_unsigned(literal_type.0 as u64);
        }
        match ari.value() {
            Value::Primitive(value) => primitive(value, sink),
            Value::TimePoint(time) | Value::TimeDifference(time) => {
                time::write(time, self.draft, sink)
            }
            Value::Cbor(item) => sink.cbor_string(Major::Bytes, item),
            _ => self.structure(ari, sink),
        }
    }

    /// Apart from [`ari`](Self::ari), so that the common leaves pay for no stack frame.
    #[inline(never)]
    fn structure(self, ari: Ari, sink: &mut Sink) {
        match ari.value() {
            Value::Label(id) | Value::AriType(id) => self.id(id, sink),
            Value::Ac(items) => self.array(0, items, sink, |_| {}),
            Value::Am(entries) => self.map(entries, sink),
            Value::Table(table) => {
                self.array(1, table.cells(), sink, |sink| sink.cbor_unsigned(table.columns()));
            }
            Value::ExecSet(set) => {
                self.array(1, set.targets(), sink, |sink| primitive(set.nonce().into(), sink));
            }
            Value::RptSet(set) => self.rpt_set(set, sink),
            Value::ObjectPattern(pattern) => self.object_pattern(pattern, sink),
            Value::Reference(reference) => self.reference(reference, sink),
            Value::Primitive(_)
            | Value::TimePoint(_)
            | Value::TimeDifference(_)
            | Value::Cbor(_) => {}
        }
    }

    /// Writes an array of `field_count` fields, and then the items.
    #[inline(always)]
    fn array(
        self,
        field_count: usize,
        items: Items,
        sink: &mut Sink,
        fields: impl FnOnce(&mut Sink),
    ) {
        sink.cbor_array(field_count + items.len());
        fields(sink);
        items.for_each(|item| self.ari(item, sink));
    }

    #[inline(always)]
    fn map(self, entries: Entries, sink: &mut Sink) {
        sink.cbor_head(Major::Map, entries.len() as u64);
        for (key, value) in entries {
            self.ari(key, sink);
            self.ari(value, sink);
        }
    }

    #[inline(never)]
    fn rpt_set(self, set: RptSet, sink: &mut Sink) {
        let reports = set.reports_in_order(self.canonical && self.draft == Draft::V09);
        sink.cbor_array(2 + reports.len());
        primitive(set.nonce().into(), sink);
        time::write(set.reference_time(), self.draft, sink);
        for report in reports {
            self.array(2, report.values(), sink, |sink| {
                time::write(report.time, self.draft, sink);
                self.structure(report.source, sink);
            });
        }
    }

    #[inline(always)]
    fn reference(self, reference: Reference, sink: &mut Sink) {
        if let Some(parameters) = self.path(reference, sink) {
            self.structure(parameters, sink);
        }
    }

    /// Writes all of a reference but its parameters, which it returns.
    #[inline(never)]
    fn path<'a>(self, reference: Reference<'a>, sink: &mut Sink) -> Option<Ari<'a>> {
        let (path, parameters) = reference.parts();
        let after_namespace = 2 + usize::from(parameters.is_some());
        match (self.draft, path.namespace) {
            (Draft::V02, namespace) => {
                sink.cbor_array(1 + after_namespace);
                self.flat_namespace(namespace, sink);
            }
            (Draft::V09, None) => {
                sink.cbor_array(2 + after_namespace);
                sink.put(&[cbor::NULL; 2]);
            }
            (Draft::V09, Some(namespace)) => {
                sink.cbor_array(2 + usize::from(namespace.revision.is_some()) + after_namespace);
                self.qualified_namespace(namespace, sink);
            }
        }
        match path.object {
            Some(object) => {
                sink.cbor_integer(object.object_type.0.into());
                self.id(object.id, sink);
            }
            None => sink.put(&[cbor::NULL; 2]),
        }
        parameters
    }

    #[inline(always)]
    fn flat_namespace(self, namespace: Option<Namespace<Text>>, sink: &mut Sink) {
        match namespace {
            Some(Namespace { model: Id::Name(name), revision: Some(revision), .. }) => {
                sink.cbor_head(Major::Text, (name.as_bytes().len() + 1 + Date::TEXT_LEN) as u64);
                sink.put_name(name, self.canonical);
                sink.byte(b'@');
                sink.put(&revision.to_text());
            }
            Some(namespace) => self.id(namespace.model, sink),
            None => sink.byte(cbor::NULL),
        }
    }

    #[inline(always)]
    fn qualified_namespace(self, namespace: Namespace<Text>, sink: &mut Sink) {
        match namespace.organization {
            Organization::Given(id) => self.id(id, sink),
            Organization::Inherited | Organization::Absent => sink.byte(cbor::NULL),
        }
        self.id(namespace.model, sink);
        if let Some(revision) = namespace.revision {
            sink.cbor_head(Major::Tag, DATE_TEXT);
            sink.cbor_string(Major::Text, &revision.to_text());
        }
    }

    #[inline(always)]
    pub(super) fn id(self, id: Id<Text>, sink: &mut Sink) {
        match id {
            Id::Number(number) => sink.cbor_integer(number),
            Id::Name(name) => {
                sink.cbor_head(Major::Text, name.as_bytes().len() as u64);
                sink.put_name(name, self.canonical);
            }
        }
    }
}

#[inline(always)]
fn primitive(value: Primitive, sink: &mut Sink) {
    match value {
        Primitive::Undefined => sink.byte(cbor::UNDEFINED),
        Primitive::Null => sink.byte(cbor::NULL),
        Primitive::Bool(truth) => sink.cbor_bool(truth),
        Primitive::Unsigned(value) => sink.cbor_unsigned(value),
        Primitive::Signed(value) => sink.cbor_integer(value),
        Primitive::Float(value) => sink.cbor_float(value),
        Primitive::Text(text) => sink.cbor_string(Major::Text, text.as_bytes()),
        Primitive::Bytes(bytes) => sink.cbor_string(Major::Bytes, bytes),
    }
}
