//! Choosing the C form of a type, and the C types that it needs.
//!
//! A *cell* is a truth value, a number, a time or a string. Cells, and lists and tables of them, have
//! a plain form. Everything else is passed as an ARI.

use dtnma_ari::adm::{Names, ObjectEntry, SemanticType};
use dtnma_ari::ari::{Ari, Type};

use super::super::super::constants::words_for;
use super::super::super::source::{Constant, identifier, namespace_of};
use super::super::Generated;
use super::super::bounds::{Bounds, Unit};
use super::super::constraints::Constraints;
use super::super::description::describe;
use super::super::field::{CField, CForm, CRows};
use super::super::least_size::least_size;
use super::super::scope::{CScope, snake};
use super::super::semantic::{Chain, items, property, text};

/// The endings of the members and parameters that go with a string or an array.
const ENDINGS: [&str; 5] = ["", "_len", "_count", "_cap", "_size"];
const LONGEST_CHARACTER: u64 = 4;

/// A C type of the program's.
pub struct CTypedef {
    /// The typedef or the place in the model that it is for.
    pub origin: String,
    pub name: String,
    /// What `typedef` gives that name.
    pub definition: String,
    /// The values of an enumeration, or the masks of bits.
    pub constants: Vec<Constant>,
}

pub struct Types<'a, 'p> {
    pub names: Names<'a>,
    prefix: &'p str,
    bounds: &'p mut Bounds,
    file: &'p mut CScope,
    pub declarations: Vec<CTypedef>,
}

fn c_type_of(built_in: Type) -> Option<&'static str> {
    Some(match built_in {
        Type::BOOL => "bool",
        Type::BYTE => "uint8_t",
        Type::INT => "int32_t",
        Type::UINT => "uint32_t",
        Type::VAST | Type::TP | Type::TD => "int64_t",
        Type::UVAST => "uint64_t",
        Type::REAL32 => "float",
        Type::REAL64 => "double",
        _ => return None,
    })
}

fn cell_type(chain: &Chain) -> Option<Type> {
    chain
        .built_in()
        .filter(|&it| matches!(it, Type::TEXTSTR | Type::BYTESTR) || c_type_of(it).is_some())
}

fn has_pattern(chain: &Chain) -> bool {
    chain.built_in() == Some(Type::TEXTSTR)
        && chain.all("pattern").chain(chain.all("inverted-pattern")).next().is_some()
}

/// The name and the type of each column of a table, or of the one item of a list.
type Columns<'a> = Vec<(&'a str, Chain<'a>)>;

impl<'a, 'p> Types<'a, 'p> {
    pub fn new(
        names: Names<'a>,
        prefix: &'p str,
        bounds: &'p mut Bounds,
        file: &'p mut CScope,
    ) -> Self {
        Self { names, prefix, bounds, file, declarations: Vec::new() }
    }

    /// A name for the whole file, without its `ending`.
    pub fn unique_name(&mut self, words: &[&str], ending: &str) -> String {
        self.file.unique_name(&snake(&[&[self.prefix], words].concat()), &[ending])
    }

    /// The field `name` of a type, or of none. `place` is its object and the members on the way to it.
    pub fn field(
        &mut self,
        name: &str,
        of: Option<Ari<'a>>,
        place: &str,
        scope: &mut CScope,
    ) -> Generated<CField> {
        let chain = of.map(|of| Chain::of(self.names, of)).transpose()?;
        let columns = chain.as_ref().map(|chain| self.plain_columns(chain)).transpose()?.flatten();
        let (mut field, is_described) = match (&chain, columns) {
            (Some(chain), Some(columns)) => {
                let is_described = columns.len() > u64::BITS as usize
                    || columns.iter().any(|it| has_pattern(&it.1));
                (self.rows(chain, &columns, place), is_described)
            }
            (Some(chain), None) if cell_type(chain).is_some() => {
                (self.cell(chain, place), has_pattern(chain))
            }
            _ => {
                let sizes = Constraints::at_least(of.map_or(1, |of| least_size(self.names, of)));
                let capacity = self.bounds.capacity(Unit::Bytes, place, &sizes, 1);
                (unnamed(CForm::Ari(capacity), Constraints::default()), true)
            }
        };
        if is_described {
            field.description = describe(self.names, of)?;
        }
        field.c_name = unique_member_for(&field, name, scope);
        // A message names a value by its object.
        field.name = if place.contains('/') { name.into() } else { String::new() };
        Ok(field)
    }

    /// The columns of a list or a table, if they are all cells.
    fn plain_columns(&self, chain: &Chain<'a>) -> Generated<Option<Columns<'a>>> {
        let container = chain.last.ari;
        let types: Vec<_> = match property(container, "ulist").or(property(container, "seq")) {
            Some(item) => vec![("", Some(item))],
            None => {
                let name = |column| property(column, "name").and_then(text).unwrap_or_default();
                let columns = property(container, "tblt").into_iter().flat_map(items);
                columns.map(|column| (name(column), property(column, "type"))).collect()
            }
        };
        let mut columns = Vec::new();
        for (name, of) in types {
            match of.map(|of| Chain::of(self.names, of)).transpose()? {
                Some(chain) if cell_type(&chain).is_some() => columns.push((name, chain)),
                _ => return Ok(None),
            }
        }
        Ok(Some(columns).filter(|columns| !columns.is_empty()))
    }

    fn cell(&mut self, chain: &Chain<'a>, place: &str) -> CField {
        let built_in = cell_type(chain).unwrap_or(Type::BYTESTR);
        let constraints = Constraints::of(chain, built_in);
        let mut capacity = |size| self.bounds.capacity(Unit::Bytes, place, &constraints, size);
        let form = match (built_in, c_type_of(built_in)) {
            (_, Some(c_type)) => CForm::Scalar(built_in, self.enumeration(chain, c_type, place)),
            (Type::TEXTSTR, _) => CForm::Text(capacity(LONGEST_CHARACTER)),
            _ => CForm::Bytes(capacity(1)),
        };
        let units = match built_in {
            Type::TP => Some("ns since 2000"),
            Type::TD => Some("ns"),
            _ => chain.all("units").find_map(text),
        };
        CField { units: units.map(Into::into), ..unnamed(form, constraints) }
    }

    /// `c_type`, or a name for it if its values have names.
    fn enumeration(&mut self, chain: &Chain<'a>, c_type: &str, place: &str) -> String {
        let has_names = |it: Ari| property(it, "enum").or(property(it, "bit")).is_some();
        let is_integer =
            (Type::BYTE..=Type::UVAST).contains(&cell_type(chain).unwrap_or(Type::NULL));
        let Some(link) = chain.links.iter().find(|link| is_integer && has_names(link.ari)) else {
            return c_type.into();
        };
        let (index, is_new) = self.declare(link.typedef, place, "", c_type.into());
        if is_new {
            let values =
                SemanticType::new(link.ari).into_iter().flat_map(|it| self.names.enum_labels(it));
            let declaration = &mut self.declarations[index];
            let stem = declaration.name.trim_end_matches("_t");
            for (word, name, value) in words_for(values.collect()) {
                let meaning = format!("{name} of {}", declaration.origin);
                let name = self.file.unique_name(&identifier(&[stem, &word]), &[""]);
                declaration.constants.push(Constant { name, value, meaning });
            }
        }
        self.declarations[index].name.clone()
    }

    fn rows(&mut self, chain: &Chain<'a>, types: &Columns<'a>, place: &str) -> CField {
        let (container, mut scope) = (chain.last.ari, CScope::default());
        let (is_table, constraints) =
            (property(container, "tblt").is_some(), Constraints::of_size(container));
        let mut columns = Vec::new();
        for (name, chain) in types {
            let mut column = self.cell(chain, format!("{place}/{name}").trim_end_matches('/'));
            column.c_name = match column.form {
                _ if is_table => unique_member_for(&column, name, &mut scope),
                CForm::Text(_) => "text".into(),
                CForm::Bytes(_) => "bytes".into(),
                _ => String::new(),
            };
            columns.push(CField { name: (*name).into(), ..column });
        }
        let row_type = match &columns[0].form {
            CForm::Scalar(_, c_type) if !is_table => c_type.clone(),
            _ => {
                let members: String = columns.iter().map(CField::commented_members).collect();
                let word = if is_table { "row" } else { "item" };
                let (index, _) = self.declare(
                    chain.last.typedef,
                    place,
                    word,
                    format!("struct {{\n{members}}}"),
                );
                self.declarations[index].name.clone()
            }
        };
        let capacity = self.bounds.capacity(Unit::Items, place, &constraints, 1);
        let (keys, units) =
            (keys(container, types), columns[0].units.clone().filter(|_| !is_table));
        let container = if is_table { Type::TBL } else { Type::AC };
        CField {
            units,
            ..unnamed(
                CForm::Rows(CRows { container, capacity, row_type, columns, keys }),
                constraints,
            )
        }
    }

    /// The index of a declaration that is named after a typedef, or else a place; and whether it is new.
    fn declare(
        &mut self,
        typedef: Option<ObjectEntry>,
        place: &str,
        word: &str,
        definition: String,
    ) -> (usize, bool) {
        let (origin, stem) = match typedef {
            Some(typedef) => (
                format!("{}TYPEDEF/{}", namespace_of(typedef.model()), typedef.name()),
                typedef.name().as_str(),
            ),
            None => (place.into(), place),
        };
        let is_same =
            |it: &CTypedef| typedef.is_some() && it.origin == origin && it.definition == definition;
        if let Some(index) = self.declarations.iter().position(is_same) {
            return (index, false);
        }
        let words = if word.is_empty() { &[stem][..] } else { &[stem, word] };
        let name = self.unique_name(words, "_t") + "_t";
        self.declarations.push(CTypedef { origin, name, definition, constants: Vec::new() });
        (self.declarations.len() - 1, true)
    }
}

fn unnamed(form: CForm, constraints: Constraints) -> CField {
    let (name, c_name, description, default) = Default::default();
    CField {
        name,
        c_name,
        form,
        units: None,
        constraints,
        description,
        default,
        is_sequence: false,
    }
}

fn unique_member_for(field: &CField, name: &str, scope: &mut CScope) -> String {
    scope
        .unique_member(name, if matches!(field.form, CForm::Scalar(..)) { &[""] } else { &ENDINGS })
}

/// A key that names a column which the table lacks is passed over. So is one beyond the bits of a
/// word, which the description checks.
fn keys(table: Ari, columns: &Columns) -> Vec<u64> {
    let bit = |name: &str| {
        let position = columns.iter().position(|it| it.0.eq_ignore_ascii_case(name))?;
        1_u64.checked_shl(position.try_into().ok()?)
    };
    let keys = property(table, "key")
        .into_iter()
        .chain(property(table, "unique").into_iter().flat_map(items));
    let mask =
        |key: &str| key.split_ascii_whitespace().try_fold(0, |all, name| Some(all | bit(name)?));
    keys.filter_map(text).filter_map(mask).filter(|&mask| mask != 0).collect()
}
