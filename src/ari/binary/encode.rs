//! Writing.

use super::{DATE_TEXT, TYPED, time};
use crate::ari::layout::{self, tag};
use crate::ari::{Ari, Draft, Entries, Id, Namespace, Organization, Primitive, Reference};
use crate::ari::{Path, Report, RptSet, Type, Value};
use crate::cbor::{self, Major};
use crate::tape::Children;
use crate::{Date, Sink, Text};

#[derive(Clone, Copy)]
pub(in crate::ari) struct Encoder {
    pub draft: Draft,
    pub canonical: bool,
}

impl Encoder {
    pub fn ari(self, ari: Ari, sink: &mut Sink) {
        self.run(Children::only(ari.node()), sink);
    }

    pub fn sorts_reports(self) -> bool {
        self.canonical && self.draft == Draft::V09
    }

    /// Every ARI is written by this loop, in which a primitive costs no call. The larger structures
    /// are never inlined into it, since its frame is on the stack at every level.
    fn run(self, aris: Children, sink: &mut Sink) {
        for node in aris {
            // A code below 24 is its own head.
            match layout::code_below(24, node.kind()) {
                Some(code) if node.tag() == tag::UNSIGNED => {
                    sink.cbor_head_after([TYPED, code], Major::Unsigned, node.word());
                    continue;
                }
                Some(code) => sink.put(&[TYPED, code]),
                None => {}
            }
            match node.tag() {
                tag::UNSIGNED => sink.cbor_unsigned(node.word()),
                tag::TEXT => sink.cbor_string(Major::Text, node.blob()),
                tag::BOOL => sink.cbor_bool(node.word() != 0),
                _ => self.other(Ari::from_node(node), sink),
            }
        }
    }

    #[inline]
    fn other(self, ari: Ari, sink: &mut Sink) {
        if let Some(long @ Type(24..)) = ari.literal_type() {
            write_type(long, sink);
        }
        match ari.value() {
            Value::Primitive(value) => write_primitive(value, sink),
            Value::TimePoint(time) | Value::TimeDifference(time) => {
                time::write(time, self.draft, sink)
            }
            Value::Cbor(item) => sink.cbor_string(Major::Bytes, item),
            Value::Label(id) | Value::AriType(id) => self.id(id, sink),
            Value::Ac(_) | Value::Table(_) | Value::ExecSet(_) => self.list(ari, sink),
            Value::Am(entries) => self.map(entries, sink),
            Value::RptSet(set) => self.rpt_set(set, sink),
            Value::ObjectPattern(pattern) => self.object_pattern(pattern, sink),
            Value::Reference(reference) => self.reference(reference, sink),
            Value::Invalid(invalid) => sink.put(invalid.bytes()),
        }
    }

    /// Writes an AC, a TBL or an EXECSET. The column count and the nonce lie on the tape as the
    /// first items, just as they do on the wire.
    #[inline]
    fn list(self, list: Ari, sink: &mut Sink) {
        sink.cbor_head(Major::Array, list.node().word());
        self.run(list.node().members(), sink);
    }

    #[inline(never)]
    fn map(self, entries: Entries, sink: &mut Sink) {
        sink.cbor_head(Major::Map, entries.len() as u64);
        entries.keys_and_values().for_each(|member| self.ari(member, sink));
    }

    #[inline(never)]
    fn rpt_set(self, set: RptSet, sink: &mut Sink) {
        let reports = set.reports_in_order(self.sorts_reports());
        sink.cbor_array(2 + reports.len());
        write_primitive(set.nonce().into(), sink);
        time::write(set.reference_time(), self.draft, sink);
        for Report { time, source, items } in reports {
            sink.cbor_head(Major::Array, 2 + items.node().word());
            time::write(time, self.draft, sink);
            match source.reference() {
                Some(reference) => self.reference(reference, sink),
                None => self.ari(source, sink),
            }
            self.run(items.node().members(), sink);
        }
    }

    #[inline(never)]
    fn reference(self, reference: Reference, sink: &mut Sink) {
        let (path, parameters) = reference.parts();
        self.path(&path, parameters.is_some(), sink);
        let Some(parameters) = parameters else { return };
        match parameters.value() {
            Value::Am(entries) => self.map(entries, sink),
            _ => self.list(parameters, sink),
        }
    }

    /// Writes a reference up to its parameters.
    #[cfg_attr(speed, inline(always))]
    pub fn path(self, path: &Path<Text>, has_parameters: bool, sink: &mut Sink) {
        let after_namespace = 2 + usize::from(has_parameters);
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
    }

    #[inline]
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

    #[cfg_attr(speed, inline(always))]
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

    #[cfg_attr(speed, inline(always))]
    pub fn id(self, id: Id<Text>, sink: &mut Sink) {
        match id {
            Id::Number(number) => sink.cbor_integer(number),
            Id::Name(name) => {
                sink.cbor_head(Major::Text, name.as_bytes().len() as u64);
                sink.put_name(name, self.canonical);
            }
        }
    }
}

#[cfg_attr(speed, inline(always))]
pub fn write_primitive(value: Primitive, sink: &mut Sink) {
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

/// Writes a typed literal up to its value.
#[inline]
pub fn write_type(Type(code): Type, sink: &mut Sink) {
    sink.cbor_head_after([TYPED], Major::Unsigned, code as u64);
}

/// Writes a primitive that is untyped, or has a type `code` below 24.
#[cfg_attr(speed, inline(always))]
pub fn write_short_literal(code: Option<u8>, value: Primitive, sink: &mut Sink) {
    match (code, value) {
        (Some(code), Primitive::Unsigned(value)) => {
            return sink.cbor_head_after([TYPED, code], Major::Unsigned, value);
        }
        (Some(code), _) => sink.put(&[TYPED, code]),
        (None, _) => {}
    }
    write_primitive(value, sink);
}
