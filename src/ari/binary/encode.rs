//! Writing.

use super::{DATE_TEXT, time};
use crate::ari::{Ari, Draft, Entries, Id, Items, Namespace, Organization, Primitive, Reference};
use crate::ari::{ExecSet, RptSet, Table, Type, Value};
use crate::cbor::{self, Head, Major};
use crate::{Date, Sink, Text};

/// The head of a typed literal.
const TYPED: u8 = Head::new(Major::Array, 2).initial;

#[derive(Clone, Copy)]
pub(in crate::ari) struct Encoder {
    pub draft: Draft,
    pub canonical: bool,
}

impl Encoder {
    pub fn ari(self, ari: Ari, sink: &mut Sink) {
        self.inlined(ari, sink);
    }

    /// Part of each loop over items, so that a leaf costs no call.
    #[inline(always)]
    fn inlined(self, ari: Ari, sink: &mut Sink) {
        match ari.literal_type() {
            // A code below 24 is its own head.
            Some(Type(code @ ..24)) => sink.put(&[TYPED, code as u8]),
            Some(Type(code)) => {
                sink.byte(TYPED);
                sink.cbor_integer(code.into());
            }
            None => {}
        }
        match ari.value() {
            Value::Primitive(value) => primitive(value, sink),
            Value::TimePoint(time) | Value::TimeDifference(time) => {
                time::write(time, self.draft, sink)
            }
            Value::Cbor(item) => sink.cbor_string(Major::Bytes, item),
            Value::Label(id) | Value::AriType(id) => self.id(id, sink),
            Value::Ac(items) => self.list(items, sink),
            Value::Am(entries) => self.map(entries, sink),
            Value::Table(table) => self.table(table, sink),
            Value::ExecSet(set) => self.exec_set(set, sink),
            Value::RptSet(set) => self.rpt_set(set, sink),
            Value::ObjectPattern(pattern) => self.object_pattern(pattern, sink),
            Value::Reference(reference) => self.reference(reference, sink),
        }
    }

    #[inline(never)]
    fn items(self, items: Items, sink: &mut Sink) {
        for item in items {
            self.inlined(item, sink);
        }
    }

    #[inline(always)]
    fn list(self, items: Items, sink: &mut Sink) {
        sink.cbor_array(items.len());
        self.items(items, sink);
    }

    #[inline(always)]
    fn map(self, entries: Entries, sink: &mut Sink) {
        sink.cbor_head(Major::Map, entries.len() as u64);
        self.items(entries.keys_and_values(), sink);
    }

    #[inline(never)]
    fn table(self, table: Table, sink: &mut Sink) {
        sink.cbor_array(1 + table.cells().len());
        sink.cbor_unsigned(table.columns());
        self.items(table.cells(), sink);
    }

    #[inline(never)]
    fn exec_set(self, set: ExecSet, sink: &mut Sink) {
        sink.cbor_array(1 + set.targets().len());
        primitive(set.nonce().into(), sink);
        self.items(set.targets(), sink);
    }

    #[inline(never)]
    fn rpt_set(self, set: RptSet, sink: &mut Sink) {
        let reports = set.reports_in_order(self.canonical && self.draft == Draft::V09);
        sink.cbor_array(2 + reports.len());
        primitive(set.nonce().into(), sink);
        time::write(set.reference_time(), self.draft, sink);
        for report in reports {
            sink.cbor_array(2 + report.values().len());
            time::write(report.time, self.draft, sink);
            self.ari(report.source, sink);
            self.items(report.values(), sink);
        }
    }

    #[inline(never)]
    fn reference(self, reference: Reference, sink: &mut Sink) {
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
        let Some(parameters) = parameters else { return };
        match parameters.value() {
            Value::Ac(items) => self.list(items, sink),
            Value::Am(entries) => self.map(entries, sink),
            _ => {}
        }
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
