//! The keys of a table or a map, which no two rows may share (3.3.5).

use super::checker::{Checked, Checker, Mode, STEP, Task};
use super::refusal::{Refusal, Subject};
use super::scalar;
use super::{Members, SemanticType, Shape, integer, key, list, text};
use crate::Text;
use crate::ari::{Ari, Entries, Primitive, Table, Type, Value};
use crate::error::{Result, bail, error};

/// With no memory for an index of all rows, the keys of this many are hashed at a time.
const BATCH: usize = 256;
/// The most columns that one key may have.
const WIDEST_KEY: usize = 16;
const FNV_PRIME: u32 = 0x0100_0193;

/// The position of the column with that name.
pub(in crate::adm) fn column_of(mut columns: Members, name: &str) -> Option<usize> {
    columns.position(|column| column.is_named(name.into()))
}

impl<'a> SemanticType<'a> {
    /// Each set of columns that is unique, as their names with spaces between.
    pub(in crate::adm) fn keys(self) -> impl Iterator<Item = Text<'a>> {
        let others = self.property(key::UNIQUE).and_then(list).into_iter().flatten();
        self.property(key::KEY).into_iter().chain(others).filter_map(text)
    }
}

/// One cell of a key. Two of a column are equal if they are converted to the same value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum KeyCell<'a> {
    Number(i128),
    String(&'a [u8]),
    Unconverted(Ari<'a>),
}

impl<'a> KeyCell<'a> {
    fn new(given: Ari<'a>, converted_to: Option<Type>) -> Self {
        let Some(Ok(actual)) = converted_to.map(|wanted| scalar::convert(wanted, given)) else {
            return Self::Unconverted(given);
        };
        if let Some(nanoseconds) = actual.nanoseconds() {
            return Self::Number(nanoseconds.into());
        }
        match actual.without_type().primitive() {
            Some(Primitive::Bool(truth)) => Self::Number(truth.into()),
            Some(Primitive::Float(float)) => Self::Number(float.to_bits().into()),
            Some(Primitive::Text(text)) => Self::String(text.as_bytes()),
            Some(Primitive::Bytes(bytes)) => Self::String(bytes),
            other => other.and_then(integer).map_or(Self::Unconverted(given), Self::Number),
        }
    }

    fn size(self) -> usize {
        match self {
            Self::Number(_) => size_of::<i128>(),
            Self::String(bytes) => size_of::<i128>() + bytes.len(),
            Self::Unconverted(ari) => ari.node().as_bytes().len(),
        }
    }

    fn hash_code(self) -> u32 {
        let hash = |bytes: &[u8]| {
            bytes.iter().fold(0, |all: u32, &byte| (all ^ u32::from(byte)).wrapping_mul(FNV_PRIME))
        };
        match self {
            Self::Number(number) => hash(&number.to_le_bytes()),
            Self::String(bytes) => hash(bytes),
            Self::Unconverted(ari) => ari.hash_code() as u32,
        }
    }
}

impl<'a> Checker<'a, '_> {
    /// A match requires the keys of a table to differ. So does exactness, of a map's too.
    pub(super) fn check_keys(&self, task: &Task<'a>) -> Checked<'a> {
        if !matches!(task.mode, Mode::Match | Mode::Exact) {
            return Ok(());
        }
        match (task.underlying.shape(), task.value.value()) {
            (Shape::Table(columns), Value::Table(table)) => {
                self.check_table_keys(task.underlying, columns, table, task.mode)
            }
            (_, Value::Am(entries)) if task.mode == Mode::Exact => {
                self.check_map_keys(task.underlying.entry_types()[0], entries)
            }
            _ => Ok(()),
        }
    }

    /// A key that names a column which the table lacks is passed over.
    #[inline(never)]
    fn check_table_keys(
        &self,
        wanted: SemanticType<'a>,
        columns: Members<'a>,
        table: Table<'a>,
        mode: Mode,
    ) -> Checked<'a> {
        'keys: for key in wanted.keys() {
            let (mut parts, mut width) = ([(0, None); WIDEST_KEY], 0);
            self.spend(key.as_bytes().len())?;
            for name in key.as_str().split_ascii_whitespace() {
                self.spend(STEP * columns.len())?;
                let Some(position) = column_of(columns, name) else { continue 'keys };
                let converted = columns.get(position).filter(|_| mode != Mode::Match);
                let too_wide = error!(Limit, "cannot check a key of more than 16 columns");
                *parts.get_mut(width).ok_or(too_wide)? =
                    (position, self.built_in_of(converted.and_then(|column| column.value_type)));
                width += 1;
            }
            let cell = |row, part: usize| {
                let (position, converted_to) = parts[part];
                Some(KeyCell::new(table.cell(row, position)?, converted_to))
            };
            if width > 0 && self.repeats(table.row_count(), width, &cell)? {
                let error = error!(Invalid, "two rows have the same ");
                return Err(Refusal::new(error, Subject::Text(key)));
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn check_map_keys(
        &self,
        wanted: Option<SemanticType<'a>>,
        entries: Entries<'a>,
    ) -> Checked<'a> {
        let converted_to = self.built_in_of(wanted);
        // Keys differ as they are given, and only a float or a truth value has another spelling.
        let has_alias = |(key, _): (Ari, _)| {
            matches!(key.primitive(), Some(Primitive::Float(_) | Primitive::Bool(_)))
        };
        let cell = |row, _| Some(KeyCell::new(entries.get(row)?.0, converted_to));
        if { entries }.any(has_alias) && self.repeats(entries.len(), 1, &cell)? {
            bail!(Invalid, "two keys become the same");
        }
        Ok(())
    }

    fn built_in_of(&self, wanted: Option<SemanticType<'a>>) -> Option<Type> {
        self.names.underlying(wanted?).built_in().filter(|&built_in| built_in != Type::LITERAL)
    }

    /// Whether two rows have the same key, of `width` cells.
    fn repeats(
        &self,
        rows: usize,
        width: usize,
        cell: &dyn Fn(usize, usize) -> Option<KeyCell<'a>>,
    ) -> Result<bool> {
        let key = |row: usize| (0..width).filter_map(move |part| cell(row, part));
        let size = (0..rows).flat_map(key).map(KeyCell::size).sum::<usize>();
        self.spend(size)?;
        // Agents mostly send their rows in the order of the key.
        if (1..rows).all(|row| key(row - 1).lt(key(row))) {
            return Ok(false);
        }
        let hash = |row| key(row).fold(0, |all: u32, cell| all.rotate_left(5) ^ cell.hash_code());
        let mut hashes = [0; BATCH];
        for start in (0..rows).step_by(BATCH) {
            self.spend(size / STEP)?;
            let (batch, mut len) = (start..rows.min(start + BATCH), 0);
            for row in start..rows {
                let (hash, earlier) = (hash(row), start..batch.end.min(row));
                match hashes[..len].binary_search(&hash) {
                    Ok(_) => {
                        let key_size = key(row).map(KeyCell::size).sum::<usize>();
                        self.spend(key_size.saturating_mul(earlier.len()))?;
                        if earlier.into_iter().any(|other| key(other).eq(key(row))) {
                            return Ok(true);
                        }
                    }
                    Err(place) if batch.contains(&row) => {
                        hashes.copy_within(place..len, place + 1);
                        hashes[place] = hash;
                        len += 1;
                    }
                    Err(_) => {}
                }
            }
        }
        Ok(false)
    }
}
