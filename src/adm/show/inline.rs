//! A value on one line.

use core::fmt::{self, Display, Formatter, Write};

use super::hints::Hint;
use super::output::{harmless, plain, quoted};
use super::{Key, TypedValue};
use crate::adm::Names;
use crate::adm::types::{self, key};
use crate::ari::Type;
use crate::ari::{Ari, Builder, Id, Nonce, ObjectPattern, Options, Organization, Part, Path};
use crate::ari::{Primitive, Reference, Report, RptSet, SchemeForm, Span, Table, TimeForm, Value};
use crate::cbor::diagnostic;
use crate::tape::HEAD_LEN;
use crate::{Sink, SliceBuffer, Text};

/// More than the text of any number or time takes, even of a float without an exponent.
const LONGEST_SCALAR: usize = 352;
/// Embedded CBOR that nests deeper is shown in hex, which bounds the stack.
const DEEPEST_CBOR: u8 = 8;

impl Display for TypedValue<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.ari.value() {
            Value::Ac(_) => self.enclose(["[", "]"], f),
            Value::Am(_) => self.enclose(["{", "}"], f),
            Value::ExecSet(set) => {
                write!(f, "execute, {} ", ShownNonce(set.nonce()))?;
                self.enclose(["[", "]"], f)
            }
            Value::Table(table) => self.rows(table, f),
            Value::RptSet(set) => self.reports(set, f),
            Value::Reference(reference) => {
                NamedPath(self.names, reference).fmt(f)?;
                match reference.parameters().value() {
                    Value::Ac(none) if none.is_empty() => Ok(()),
                    _ => self.enclose(["(", ")"], f),
                }
            }
            _ => self.leaf(f),
        }
    }
}

impl TypedValue<'_> {
    #[inline(never)]
    fn enclose(&self, [opener, closer]: [&str; 2], f: &mut Formatter) -> fmt::Result {
        f.write_str(opener)?;
        for (index, (key, member)) in self.members().enumerate() {
            f.write_str(if index == 0 { "" } else { ", " })?;
            if !matches!(key, Key::Index(_)) {
                write!(f, "{key} = ")?;
            }
            member.fmt(f)?;
        }
        f.write_str(closer)
    }

    #[inline(never)]
    fn rows(&self, table: Table, f: &mut Formatter) -> fmt::Result {
        f.write_str("table ")?;
        list(table.rows(), f, |row, f| list(row, f, |cell, f| self.other(cell, None).fmt(f)))
    }

    #[inline(never)]
    fn reports(&self, set: RptSet, f: &mut Formatter) -> fmt::Result {
        write!(f, "reports, {} ", ShownNonce(set.nonce()))?;
        list(set.reports(), f, |report, f| {
            Heading(self.names, set, report).fmt(f)?;
            f.write_str(": ")?;
            self.other(report.items, None).fmt(f)
        })
    }

    #[inline(never)]
    fn leaf(&self, f: &mut Formatter) -> fmt::Result {
        if let Value::Primitive(Primitive::Bytes(bytes)) | Value::Cbor(bytes) = self.ari.value()
            && let Some(outcome) = self.hint().and_then(|hint| hint.write_bytes(bytes, f))
        {
            return outcome;
        }
        match self.ari.value() {
            Value::Primitive(Primitive::Text(text)) => quoted(text.as_str(), f),
            Value::Primitive(Primitive::Bytes(bytes)) => hex(bytes, f),
            Value::Cbor(item) if diagnostic::is_printable(item, DEEPEST_CBOR) => cbor(item, f),
            Value::Cbor(item) => hex(item, f),
            Value::Label(Id::Name(name)) | Value::AriType(Id::Name(name)) => name.fmt(f),
            Value::Label(Id::Number(position)) => write!(f, "label {position}"),
            Value::AriType(Id::Number(code)) if Type(code as i32).name().is_none() => {
                write!(f, "type {code}")
            }
            Value::ObjectPattern(pattern) => object_pattern(pattern, f),
            Value::Invalid(invalid) => {
                f.write_str("<invalid ")?;
                hex(invalid.bytes(), f)?;
                write!(f, ": {}>", invalid.message())
            }
            Value::Primitive(
                Primitive::Unsigned(_) | Primitive::Signed(_) | Primitive::Float(_),
            ) => self.number(f),
            _ => scalar(self.ari, self.hint(), f),
        }
    }

    /// Writes `2 (fast)` for a member of an enumeration, `5 (dry, hot)` for bits, `20 l/min` where
    /// there are units, and a time where the type is one.
    fn number(&self, f: &mut Formatter) -> fmt::Result {
        let Some(value_type) = self.narrowed_type() else {
            return scalar(self.ari, self.hint(), f);
        };
        if let Some((of, nanoseconds)) = self.names.as_time(value_type, self.ari) {
            return time(of, nanoseconds, self.hint(), f);
        }
        scalar(self.ari, self.hint(), f)?;
        if let Some(units) = self.names.units(value_type) {
            f.write_char(' ')?;
            plain(units.as_str(), f)?;
        }
        if let Some(name) = self.names.enum_name(value_type, self.ari) {
            write!(f, " ({})", Key::Name(name))?;
        }
        let bits = self.names.chain(value_type).find_map(|link| link.property(key::BIT));
        bits.map_or(Ok(()), |bits| self.bits(bits, f))
    }

    /// Names the bits that are set, from the lowest. One that has no name gets its position.
    fn bits(&self, enumeration: Ari, f: &mut Formatter) -> fmt::Result {
        let Some(Primitive::Unsigned(set @ 1..)) = self.ari.primitive() else { return Ok(()) };
        for position in (0..u64::BITS).filter(|position| set >> position & 1 == 1) {
            f.write_str(if position == set.trailing_zeros() { " (" } else { ", " })?;
            match types::name_of_number(enumeration, position.into()) {
                Some(name) => Key::Name(name).fmt(f)?,
                None => write!(f, "bit {position}")?,
            }
        }
        f.write_char(')')
    }
}

impl Display for Key<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Index(index) => write!(f, "[{index}]"),
            Self::Name(name) => plain(name.as_str(), f),
            Self::Value(key) => key.fmt(f),
        }
    }
}

pub struct ShownNonce<'a>(pub Nonce<'a>);

impl Display for ShownNonce<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            Nonce::Null => f.write_str("no nonce"),
            Nonce::Number(number) => write!(f, "nonce {number}"),
            Nonce::Bytes(bytes) => f.write_str("nonce ").and_then(|()| hex(bytes, f)),
        }
    }
}

/// What a report of a set is about, and when it was made.
pub struct Heading<'a>(pub Names<'a>, pub RptSet<'a>, pub Report<'a>);

impl Display for Heading<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(names, set, report) = *self;
        TypedValue { names, ari: report.source, value_type: None }.fmt(f)?;
        f.write_str(" at ")?;
        match set.reference_time().checked_add(report.time) {
            Some(instant) => time(Type::TP, instant, None, f),
            None => {
                time(Type::TP, set.reference_time(), None, f)?;
                write!(f, " {:+} ns", report.time)
            }
        }
    }
}

/// The path of a reference, with every segment that is known by its name.
pub struct NamedPath<'a>(pub Names<'a>, pub Reference<'a>);

impl Display for NamedPath<'_> {
    #[inline(never)]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (names, Path { namespace, object }) = (self.0, self.1.path());
        let segment = |given, known: Option<Text>, f: &mut Formatter| match (known, given) {
            (Some(name), _) => name.fmt(f),
            (None, Id::<Text>::Name(name)) => name.fmt(f),
            (None, Id::Number(number)) => number.fmt(f),
        };
        if let Some(namespace) = &namespace {
            match namespace.organization {
                Organization::Absent => f.write_str("//")?,
                Organization::Inherited => f.write_str("../")?,
                Organization::Given(id) => {
                    f.write_str("//")?;
                    segment(id, names.organization(id).ok().map(|it| it.name), f)?;
                    f.write_char('/')?;
                }
            }
            segment(namespace.model, names.model(namespace).ok().map(|it| it.name), f)?;
            namespace.revision.iter().try_for_each(|revision| write!(f, "@{revision}"))?;
        } else {
            f.write_char('.')?;
        }
        let Some(object) = &object else { return f.write_char('/') };
        match object.object_type.name() {
            Some(name) => write!(f, "/{name}/")?,
            None => write!(f, "/{}/", object.object_type.0)?,
        }
        let known = namespace.and_then(|namespace| names.object(&namespace, object).ok());
        segment(object.id, known.map(|it| it.name), f)
    }
}

fn list<T>(
    members: impl Iterator<Item = T>,
    f: &mut Formatter,
    write: impl Fn(T, &mut Formatter) -> fmt::Result,
) -> fmt::Result {
    f.write_char('[')?;
    for (index, member) in members.enumerate() {
        f.write_str(if index == 0 { "" } else { ", " })?;
        write(member, f)?;
    }
    f.write_char(']')
}

/// Writes a value of bounded length as the text form does, without its type.
#[inline(never)]
fn scalar(ari: Ari, hint: Option<Hint>, f: &mut Formatter) -> fmt::Result {
    let (mut options, mut text) = (Options::DEFAULT, [0; LONGEST_SCALAR]);
    (options.style.times, options.style.scheme) = (TimeForm::Delimited, SchemeForm::Never);
    hint.into_iter().for_each(|hint| hint.restyle(&mut options.style));
    let mut sink = Sink::new(&mut text);
    ari.format(&options, &mut sink).map_err(|_| fmt::Error)?;
    let text = sink.into_written().and_then(Text::from_utf8).ok_or(fmt::Error)?;
    f.write_str(text.as_str().rsplit('/').next().unwrap_or_default())
}

#[inline(never)]
fn time(of: Type, nanoseconds: i64, hint: Option<Hint>, f: &mut Formatter) -> fmt::Result {
    let mut memory = [0; HEAD_LEN];
    let mut builder = Builder::new(SliceBuffer::new(&mut memory), &Options::DEFAULT);
    if of == Type::TP {
        builder.time_point(nanoseconds);
    } else {
        builder.time_difference(nanoseconds);
    }
    scalar(builder.finish().map_err(|_| fmt::Error)?, hint, f)
}

fn hex(bytes: &[u8], f: &mut Formatter) -> fmt::Result {
    f.write_str("h'")?;
    bytes.iter().try_for_each(|byte| write!(f, "{byte:02X}"))?;
    f.write_char('\'')
}

/// Writes diagnostic notation, which is ASCII.
fn cbor(item: &[u8], f: &mut Formatter) -> fmt::Result {
    let mut outcome = f.write_str("<<");
    diagnostic::print(item, &mut |byte| outcome = outcome.and_then(|()| harmless(byte.into(), f)));
    outcome.and_then(|()| f.write_str(">>"))
}

fn object_pattern(pattern: ObjectPattern, f: &mut Formatter) -> fmt::Result {
    f.write_str("objects /")?;
    for part in pattern.parts() {
        f.write_char('/')?;
        match part {
            Part::Any => f.write_char('*')?,
            Part::Name(name) => name.fmt(f)?,
            Part::Numbers(spans) => list(spans, f, |Span { min, max }, f| match (min, max) {
                _ if min == max => min.fmt(f),
                (i32::MIN, _) => write!(f, "..{max}"),
                (_, i32::MAX) => write!(f, "{min}.."),
                _ => write!(f, "{min}..{max}"),
            })?,
        }
    }
    Ok(())
}
