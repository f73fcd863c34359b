//! The values that a model gives: the first ones of VARs as C, and those of CONSTs as CBOR.

use dtnma_ari::adm::{self, Names, ObjectEntry, Unknown};
use dtnma_ari::ari::{Ari, AriBuf, Framing, Id, Item, Primitive, Reader, Type, Value};
use dtnma_ari::{Diagnosis, Text};

use super::super::source::{Literal, integer};
use super::Generated;
use super::description::ENCODING;
use super::field::{CField, CForm, CRows};
use super::semantic::{self, items};

/// C99 promises no longer string literal than 4095 characters.
const LONGEST_LITERAL: usize = 4000;

/// The value of a CONST.
pub struct ConstValue {
    /// Without the LABELs of its parameters.
    pub cbor: Vec<u8>,
    /// Where each of those was, and the position of its parameter.
    pub labels: Vec<[u64; 2]>,
    /// Whether it is a list, and no macro.
    pub is_template: bool,
}

/// The value of a CONST or a VAR, converted to its type, with numbers in its references.
fn value_of<'a>(
    names: Names<'a>,
    object: ObjectEntry<'a>,
    must_fit: bool,
) -> Result<Option<AriBuf>, Diagnosis> {
    let Some(mut value) = object.value() else { return Ok(None) };
    let (mut converted, mut numbered) = (Vec::new(), Vec::new());
    if let Some(wanted) = object.value_type() {
        match names.convert(&mut converted, wanted, value, &ENCODING) {
            Ok(fitting) => value = fitting,
            Err(cause) if must_fit => return Err(cause),
            Err(_) => {}
        }
    }
    Ok(Some(
        names.translate(&mut numbered, value, adm::Form::Numbers, Unknown::Keep, &ENCODING)?.into(),
    ))
}

impl ConstValue {
    pub fn of<'a>(names: Names<'a>, object: ObjectEntry<'a>) -> Generated<Self> {
        Self::make(names, object).map_err(|cause| cause.message().into())
    }

    fn make<'a>(names: Names<'a>, object: ObjectEntry<'a>) -> Result<Self, Diagnosis> {
        let given = object.value().map(|it| it.to_cbor(&ENCODING)).transpose()?.unwrap_or_default();
        let (_, labels) = without_labels(&given, object)?;
        // A LABEL stands for a value of any type, so what holds one is not converted.
        let mut numbered = Vec::new();
        let value = match object.value().filter(|_| !labels.is_empty()) {
            Some(it) => Some(
                names
                    .translate(&mut numbered, it, adm::Form::Numbers, Unknown::Keep, &ENCODING)?
                    .into(),
            ),
            None => value_of(names, object, false)?,
        };
        let value = value.unwrap_or(AriBuf::untyped(Primitive::Undefined)?);
        let is_control =
            |it: Ari| it.reference().is_some_and(|it| it.object_type() == Some(Type::CTRL));
        let is_template =
            matches!(value.value(), Value::Ac(_)) && !items(value.as_ari()).any(is_control);
        let (cbor, labels) = without_labels(&value.to_cbor(&ENCODING)?, object)?;
        Ok(Self { cbor, labels, is_template })
    }
}

fn without_labels(cbor: &[u8], object: ObjectEntry) -> dtnma_ari::Result<(Vec<u8>, Vec<[u64; 2]>)> {
    let position_of = |label: Id<Text>| {
        let is_it = |(at, name): &(i64, Text)| {
            label == Id::Number(*at) || label.is_same_as(&Id::Name(*name))
        };
        (0..).zip(object.parameters().map(|it| it.name)).find(is_it).map(|(at, _)| at as u64)
    };
    let (mut reader, mut rest, mut labels) =
        (Reader::new(cbor, Framing::Ari, &ENCODING)?, Vec::new(), Vec::new());
    while !reader.is_at_end() {
        let start = reader.position();
        match reader.read()? {
            Item::Label(label) if position_of(label).is_some() => {
                labels.extend(position_of(label).map(|position| [rest.len() as u64, position]));
            }
            _ => rest.extend(&cbor[start..reader.position()]),
        }
    }
    Ok((rest, labels))
}

/// The initialisers of the members of a VAR.
pub fn initialiser_of<'a>(
    names: Names<'a>,
    var: ObjectEntry<'a>,
    field: &CField,
) -> Generated<String> {
    let value = value_of(names, var, true).map_err(|cause| cause.to_string());
    let written = value.and_then(|value| initialiser(field, value.as_ref().map(AriBuf::as_ari)));
    written.map_err(|cause| format!("the first value of VAR {}: {cause}", var.name()))
}

/// Without a value, they are zeros.
fn initialiser(field: &CField, value: Option<Ari>) -> Generated<String> {
    let fitting = |len: usize, capacity: &u64| match len as u64 <= *capacity {
        true => Ok(len),
        false => Err(format!("it is larger than its bound of {capacity}")),
    };
    let counted = |bytes: &[u8], capacity| {
        Ok(format!("{}, {}", array(bytes, ""), fitting(bytes.len(), capacity)?))
    };
    match (&field.form, value.map(Ari::value)) {
        (CForm::Ari(capacity), _) => {
            let cbor =
                value.map(|it| it.to_cbor(&ENCODING)).transpose().map_err(|it| it.message())?;
            counted(&cbor.unwrap_or_default(), capacity)
        }
        (_, Some(Value::Primitive(Primitive::Undefined))) => Err("it holds undefined".into()),
        (CForm::Rows(rows), _) => {
            let cells: Vec<_> = match value.map(Ari::value) {
                Some(Value::Table(table)) => table.cells().collect(),
                _ => value.into_iter().flat_map(items).collect(),
            };
            let count = fitting(cells.len() / rows.columns.len(), &rows.capacity)?;
            Ok(format!("{}, {count}", rows_initialiser(rows, &cells)?))
        }
        (CForm::Bytes(capacity), Some(Value::Primitive(Primitive::Bytes(bytes)))) => {
            counted(bytes, capacity)
        }
        (CForm::Bytes(capacity), _) => counted(&[], capacity),
        (CForm::Text(capacity), _) => match value.and_then(semantic::text).unwrap_or_default() {
            text if text.contains('\0') => Err("it holds a NUL, which a C string cannot".into()),
            text if fitting(text.len(), capacity)? > LONGEST_LITERAL => {
                Ok(array(text.as_bytes(), "(char)"))
            }
            text => Ok(Literal(Some(text)).to_string()),
        },
        (CForm::Scalar(of, _), _) => Ok(scalar(*of, value)),
    }
}

fn rows_initialiser(rows: &CRows, cells: &[Ari]) -> Generated<String> {
    let mut written = Vec::new();
    // C has no empty initialiser.
    for start in (0..cells.len().max(1)).step_by(rows.columns.len()) {
        let cell = |(at, column)| initialiser(column, cells.get(start + at).copied());
        let row =
            rows.columns.iter().enumerate().map(cell).collect::<Generated<Vec<_>>>()?.join(", ");
        written.push(if rows.columns[0].c_name.is_empty() { row } else { format!("{{{row}}}") });
    }
    Ok(format!("{{{}}}", written.join(", ")))
}

fn array(bytes: &[u8], cast: &str) -> String {
    let spelled: Vec<_> = bytes.iter().map(|byte| format!("{cast}0x{byte:02x}")).collect();
    if bytes.is_empty() { "{0}".into() } else { format!("{{{}}}", spelled.join(", ")) }
}

fn scalar(of: Type, value: Option<Ari>) -> String {
    let suffix = if of == Type::REAL32 { "f" } else { "" };
    match value.map(Ari::value) {
        Some(Value::TimePoint(time) | Value::TimeDifference(time)) => integer(time),
        Some(Value::Primitive(Primitive::Bool(truth))) => truth.to_string(),
        // A freestanding compiler has no <math.h>.
        Some(Value::Primitive(Primitive::Float(float))) if !float.is_finite() => {
            format!(
                "({:?}{suffix} / 0.0{suffix})",
                if float.is_nan() { 0.0 } else { float.signum() }
            )
        }
        Some(Value::Primitive(Primitive::Float(float))) if of == Type::REAL32 => {
            format!("{:?}f", float as f32)
        }
        Some(Value::Primitive(Primitive::Float(float))) => format!("{float:?}"),
        _ if of == Type::BOOL => "false".into(),
        _ => integer(value.and_then(semantic::integer).unwrap_or(0)),
    }
}
