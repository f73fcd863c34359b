//! Reading one item up to its members, and applying the rules to it.

use super::{Item, keys};
use crate::ari::binary::{self, NO_COLUMNS, NO_NONCE, NO_REFERENCE_TIME, NO_REPORT_TIME};
use crate::ari::binary::{BAD_PARAMETERS, NOT_A_REPORT, PatternOutput};
use crate::ari::rules::{self, BAD_NONCE, Marks, NO_SOURCE, Rules, mismatch};
use crate::ari::{Draft, Type, name};
use crate::ari::{Id, Namespace, Nonce, Object, Organization, Parameters, Path, Primitive};
use crate::buffer::Source;
use crate::cbor::{self, Head, Major, Reader, StringContent};
use crate::error::{Error, Locate, Result, error};
use crate::{ErrorKind, SliceBuffer, Text};

const IN_CHUNKS: Error = error!(Unrepresentable, "a string in chunks cannot be read where it lies");

/// Reads ahead of a [`Reader`](super::Reader), which follows only if the item is valid.
pub(super) struct Parser<'a> {
    pub input: Reader<'a>,
    pub rules: Rules,
    pub marks: Marks,
    /// How many break codes come after the item and its members.
    pub breaks: u8,
    /// 1 if the item is a level of nesting. That of a RPTSET is counted on each of its reports.
    pub levels: u8,
}

/// Reads the value of a primitive.
pub(super) fn primitive<'a>(
    input: &mut Reader<'a>,
    rules: &Rules,
    literal_type: Option<Type>,
) -> Result<Primitive<'a>> {
    let (start, head) = (input.position(), input.head()?);
    let value = match (head.major(), head.initial) {
        (Major::Unsigned, _) => Primitive::Unsigned(head.argument),
        (Major::Negative, _) => {
            rules::check_negative(literal_type, head.argument).at(start)?;
            Primitive::Signed(!head.argument as i64)
        }
        (Major::Bytes | Major::Text, _) if head.is_indefinite() => return Err(IN_CHUNKS.at(start)),
        (Major::Bytes, _) => Primitive::Bytes(input.take(head.argument)?),
        (Major::Text, _) => {
            let text = Text::from_utf8(input.take(head.argument)?);
            Primitive::Text(text.ok_or(binary::NOT_UTF8.at(start))?)
        }
        (_, cbor::FALSE | cbor::TRUE) => Primitive::Bool(head.initial == cbor::TRUE),
        (_, cbor::NULL) => Primitive::Null,
        (_, cbor::UNDEFINED) => Primitive::Undefined,
        _ => Primitive::Float(binary::float(head, literal_type, rules).at(start)?),
    };
    rules.primitive(literal_type, value).at(start)
}

/// A name that is still to be [checked](name::check), and is ASCII if it passes.
fn in_place(id: Id<StringContent<'_>>) -> Result<Id<Text<'_>>> {
    match id {
        Id::Number(number) => Ok(Id::Number(number)),
        Id::Name(name) => name.whole().map(Text::from_checked).map(Id::Name).ok_or(IN_CHUNKS),
    }
}

fn path_in_place(path: Path<StringContent<'_>>) -> Result<Path<Text<'_>>> {
    let mut in_input = Path { namespace: None, object: None };
    if let Some(Namespace { organization, model, revision }) = path.namespace {
        let organization = match organization {
            Organization::Absent => Organization::Absent,
            Organization::Inherited => Organization::Inherited,
            Organization::Given(id) => Organization::Given(in_place(id)?),
        };
        in_input.namespace = Some(Namespace { organization, model: in_place(model)?, revision });
    }
    if let Some(Object { object_type, id }) = path.object {
        in_input.object = Some(Object { object_type, id: in_place(id)? });
    }
    Ok(in_input)
}

impl<'a> Parser<'a> {
    pub fn new(input: Reader<'a>, rules: Rules) -> Self {
        Self { input, rules, marks: 0, breaks: 0, levels: 0 }
    }

    pub fn ari(&mut self) -> Result<Item<'a>> {
        if self.input.peek().map(Major::of) != Some(Major::Array) {
            return self.primitive(None).map(|value| Item::Primitive(None, value));
        }
        let (whole, start, head) = (self.input.rest(), self.input.position(), self.input.head()?);
        let len = if head.is_indefinite() { self.count(head)? as u64 } else { head.argument };
        if len != 2 {
            return self.reference(len, start);
        }
        Ok(match self.typed_literal()? {
            Item::ObjectPattern(_) => {
                let len = self.input.position() - start + usize::from(self.breaks);
                Item::ObjectPattern(whole.get(..len).unwrap_or_default())
            }
            other => other,
        })
    }

    fn primitive(&mut self, literal_type: Option<Type>) -> Result<Primitive<'a>> {
        primitive(&mut self.input, &self.rules, literal_type)
    }

    /// The members of an array or the entries of a map.
    fn count(&mut self, head: Head) -> Result<usize> {
        if !head.is_indefinite() {
            return self.input.plausible_count(head.argument);
        }
        let (mut ahead, mut count) = (self.input.clone(), 0);
        while !ahead.eat_break() {
            ahead.skip_within(self.rules.max_depth)?;
            if head.major() == Major::Map {
                ahead.skip_within(self.rules.max_depth)?;
            }
            count += 1;
        }
        self.breaks += 1;
        Ok(count)
    }

    /// What is left of `count` members after a field that must be there.
    fn after_field(&self, count: usize, missing: Error) -> Result<usize> {
        count.checked_sub(1).ok_or(missing.at(self.input.position()))
    }

    fn typed_literal(&mut self) -> Result<Item<'a>> {
        let (type_start, literal_type) =
            (self.input.position(), binary::read_type(&mut self.input)?);
        if literal_type.is_private() {
            self.rules.private(literal_type).at(type_start)?;
            let value = self.untyped_literal(mismatch(literal_type))?;
            return Ok(Item::Primitive(Some(literal_type), value));
        }
        if literal_type <= Type::BYTESTR {
            let value = self.primitive(Some(literal_type))?;
            return Ok(Item::Primitive(Some(literal_type), value));
        }
        let (start, head) = (self.input.position(), self.input.head()?);
        self.levels =
            matches!(literal_type, Type::AC | Type::AM | Type::TBL | Type::EXECSET).into();
        match (literal_type, head.major()) {
            (Type::TP, _) => binary::time::read(&mut self.input, head, start).map(Item::TimePoint),
            (Type::TD, _) => {
                binary::time::read(&mut self.input, head, start).map(Item::TimeDifference)
            }
            (Type::CBOR, Major::Bytes) => {
                let item = self.input.content(head)?.whole().ok_or(IN_CHUNKS.at(start))?;
                self.rules.check_embedded(item).at(start).map(|()| Item::Cbor(item))
            }
            (Type::LABEL | Type::ARITYPE, _) => {
                let id = binary::read_id(&mut self.input, head, start)?;
                self.id_literal(literal_type, id).at(start)
            }
            (Type::AC, Major::Array) => self.count(head).map(Item::Ac),
            (Type::AM, Major::Map) => self.entries(head, start).map(Item::Am),
            (Type::TBL, Major::Array) => self.table(head, start),
            (Type::EXECSET | Type::RPTSET, Major::Array) => self.set(literal_type, head, start),
            (Type::OBJPAT, Major::Array) => {
                binary::read_object_pattern(&mut self.input, head, start, &mut self.rules)?;
                Ok(Item::ObjectPattern(&[]))
            }
            _ => Err(mismatch(literal_type).at(start)),
        }
    }

    fn untyped_literal(&mut self, otherwise: Error) -> Result<Primitive<'a>> {
        if self.input.peek().map(Major::of) == Some(Major::Array) {
            return Err(otherwise.at(self.input.position()));
        }
        self.primitive(None)
    }

    fn id_literal(
        &mut self,
        literal_type: Type,
        id: Option<Id<StringContent<'a>>>,
    ) -> Result<Item<'a>> {
        let id = in_place(id.ok_or_else(|| mismatch(literal_type))?)?;
        match literal_type {
            Type::LABEL => self.rules.label(id).map(|()| Item::Label(id)),
            _ => self.rules.ari_type(id).map(Item::AriType),
        }
    }

    fn entries(&mut self, head: Head, start: usize) -> Result<usize> {
        let count = self.count(head)?;
        keys::check(&self.input, &self.rules, count, start).map(|()| count)
    }

    fn table(&mut self, head: Head, start: usize) -> Result<Item<'a>> {
        let count = self.count(head)?;
        let cells = self.after_field(count, NO_COLUMNS)?;
        let columns = binary::read_columns(&mut self.input)?;
        rules::check_table(columns, cells).at(start).map(|()| Item::Table { columns, cells })
    }

    fn set(&mut self, set_type: Type, head: Head, start: usize) -> Result<Item<'a>> {
        let count = self.count(head)?;
        let (targets, nonce) = (self.after_field(count, NO_NONCE)?, self.nonce()?);
        let set = if set_type == Type::EXECSET {
            Item::ExecSet { nonce, targets }
        } else {
            let reports = self.after_field(targets, NO_REFERENCE_TIME)?;
            Item::RptSet { nonce, reference_time: self.time()?, reports }
        };
        if set.members() == 0 {
            self.marks |= self.rules.empty_set().at(start)?;
        }
        Ok(set)
    }

    fn nonce(&mut self) -> Result<Nonce<'a>> {
        let start = self.input.position();
        let value = match binary::nonce_type(&self.input, &self.rules)? {
            Some(given) => self.input.take(2).and_then(|_| self.primitive(Some(given)))?,
            None => self.untyped_literal(BAD_NONCE)?,
        };
        rules::nonce(value).at(start)
    }

    fn time(&mut self) -> Result<i64> {
        let (start, head) = (self.input.position(), self.input.head()?);
        binary::time::read(&mut self.input, head, start)
    }

    pub fn report(&mut self) -> Result<Item<'a>> {
        let (start, head) = (self.input.position(), self.input.head()?);
        if head.major() != Major::Array {
            return Err(NOT_A_REPORT.at(start));
        }
        let count = self.count(head)?;
        let (count, time) = (self.after_field(count, NO_REPORT_TIME)?, self.time()?);
        self.levels = 1;
        Ok(Item::Report { time, items: self.after_field(count, NO_SOURCE)? })
    }

    fn reference(&mut self, len: u64, start: usize) -> Result<Item<'a>> {
        let (path, has_parameters) = match self.numbered_path(len) {
            Some(path) => (path, len == 5),
            None => self.any_path(len, start)?,
        };
        if !has_parameters {
            return Ok(Item::Reference { path, parameters: Parameters::List, count: 0 });
        }
        let (start, head) = (self.input.position(), self.input.head()?);
        let (parameters, count) = match head.major() {
            Major::Array => (Parameters::List, self.count(head)?),
            Major::Map => (Parameters::Map, self.entries(head, start)?),
            _ => return Err(BAD_PARAMETERS.at(start)),
        };
        self.levels = 1;
        Ok(Item::Reference { path, parameters, count })
    }

    /// A short cut for the usual path: four numbers, of a public model in draft -09. Otherwise it
    /// reads nothing.
    #[inline]
    fn numbered_path(&mut self, len: u64) -> Option<Path<Text<'a>>> {
        if self.rules.draft != Some(Draft::V09) || self.rules.strict || !(4..=5).contains(&len) {
            return None;
        }
        let mut rest = self.input.rest();
        let mut number = |major| {
            let argument;
            (argument, rest) = cbor::split_argument(rest, major)?;
            i32::try_from(argument).ok()
        };
        let (organization, model) = (number(Major::Unsigned)?, number(Major::Unsigned)?);
        let (object_type, id) = (Type(!number(Major::Negative)?), number(Major::Unsigned)?);
        self.input.leave_unread(rest.len());
        let organization = Organization::Given(Id::Number(organization.into()));
        Some(Path {
            namespace: Some(Namespace {
                organization,
                model: Id::Number(model.into()),
                revision: None,
            }),
            object: Some(Object { object_type, id: Id::Number(id.into()) }),
        })
    }

    /// The path, and whether parameters follow it.
    #[inline(never)]
    fn any_path(&mut self, len: u64, start: usize) -> Result<(Path<Text<'a>>, bool)> {
        let no_scratch = &mut SliceBuffer::new(&mut []);
        let read = binary::read_path(&mut self.input, &mut self.rules, no_scratch, len, start)
            .map_err(
                |it| if it.kind() == ErrorKind::NoMemory { IN_CHUNKS.at(start) } else { it },
            )?;
        let path = path_in_place(read.path).at(start)?;
        self.marks |= self.rules.path(&path, read.offsets)?;
        Ok((path, read.has_parameters))
    }
}

/// The parts of an OBJPAT are checked, and go nowhere.
impl PatternOutput for Rules {
    fn open(&mut self) -> Result<()> {
        self.object_pattern().map(drop)
    }

    fn name(&mut self, name: StringContent) -> Result<()> {
        name::check(name.as_plain().ok_or(IN_CHUNKS)?).map(drop)
    }

    fn span(&mut self, min: i64, max: i64) -> Result<()> {
        rules::span(min, max).map(drop)
    }
}
