//! The objects that the agent of ION 4.1.3 registers. The head of `objects.tsv` explains its columns.

use crate::Buffer;
use crate::adm::{Field, FieldList, Registry};
use crate::amp::{Collection, Type};
use crate::error::{Diagnosis, Error, Result, error};

const TABLE: &str = include_str!("objects.tsv");
const BAD_ROW: Error = error!(Invalid, "the table of ION's objects has a malformed row");

impl<B: Buffer> Registry<B> {
    /// Adds the nine ADMs of a stock ION 4.1.3, with every object where its agent has it.
    ///
    /// The types are those that the agent reads and sends, which are not always the declared ones.
    /// A parameter that it never reads has none. Call this before loading JSON files: of a file
    /// for one of these ADMs, only the objects whose name and position are both new are then taken.
    pub fn add_ion_names(&mut self) -> Result<(), Diagnosis> {
        self.atomically(|registry| rows().try_for_each(|row| registry.add_ion_object(&row)))
    }

    fn add_ion_object(&mut self, row: &Row) -> Result<(), Diagnosis> {
        let adm = self.declare_built_in_adm(row.adm, number(row.adm_number)?)?;
        let (collection, position) = (row.collection()?, number(row.position)?);
        let mut object = self.declare_legacy_object(adm, collection as u8, row.name, position)?;
        let mut reads = row.reads.split_terminator(',');
        for (name, declared) in pairs(row.parameters) {
            let parameter = field(name, reads.next().unwrap_or(declared));
            self.declare_field(&mut object, FieldList::Parameters, parameter)?;
        }
        if collection == Collection::Oper {
            self.declare_operands(&object, pairs(row.members).map(|it| Type::from_name(it.1)))?;
        }
        for (name, declared) in pairs(row.members) {
            let (list, member) = match collection {
                Collection::Rptt => (FieldList::Entries, row.entry(name)?),
                Collection::Tblt => (FieldList::Columns, field(name, declared)),
                _ => continue,
            };
            self.declare_field(&mut object, list, member)?;
        }
        self.finish_fields(&object)
    }
}

struct Row {
    adm: &'static str,
    adm_number: &'static str,
    collection: &'static str,
    position: &'static str,
    name: &'static str,
    declared_type: &'static str,
    parameters: &'static str,
    members: &'static str,
    reads: &'static str,
    sends: &'static str,
}

impl Row {
    fn of(line: &'static str) -> Self {
        let mut cells = line.split('\t');
        let [adm, adm_number, collection, position, name, declared_type, _flag, rest @ ..] =
            core::array::from_fn::<_, 11, _>(|_| cells.next().unwrap_or_default());
        let [parameters, members, reads, sends] = rest;
        Self {
            adm,
            adm_number,
            collection,
            position,
            name,
            declared_type,
            parameters,
            members,
            reads,
            sends,
        }
    }

    fn collection(&self) -> Result<Collection> {
        match self.collection {
            "MDAT" => Ok(Collection::Metadata),
            name => Type::from_name(name).and_then(Collection::of).ok_or(BAD_ROW),
        }
    }

    /// The entry `COLLECTION.name(arguments)` of this template, with the type that the agent sends.
    fn entry(&self, reference: &'static str) -> Result<Field<'static>> {
        let (collection, call) = reference.split_once('.').ok_or(BAD_ROW)?;
        let name = call.split_once('(').map_or(call, |(name, _)| name);
        let is_source =
            |row: &Row| (row.adm, row.collection, row.name) == (self.adm, collection, name);
        let candidates = lines().filter(|line| line.starts_with(self.adm));
        let source = candidates.map(Self::of).find(is_source).ok_or(BAD_ROW)?;
        let sent = if source.sends.is_empty() { source.declared_type } else { source.sends };
        Ok(field(call.trim_end_matches("($0)"), sent))
    }
}

/// The lines after the comments and the headings.
fn lines() -> impl Iterator<Item = &'static str> {
    TABLE.lines().skip_while(|line| line.starts_with('#')).skip(1)
}

fn rows() -> impl Iterator<Item = Row> {
    lines().map(Row::of)
}

/// The names and types of `name:TYPE,name:TYPE`.
fn pairs(cell: &str) -> impl Iterator<Item = (&str, &str)> {
    cell.split(',').filter_map(|pair| pair.rsplit_once(':'))
}

fn field<'a>(name: &'a str, type_name: &str) -> Field<'a> {
    Field { name: name.into(), type_code: Type::from_name(type_name).map(Type::code) }
}

fn number(cell: &str) -> Result<u32> {
    cell.parse().map_err(|_| BAD_ROW)
}
