//! The keys of a table, which no two rows may share (3.3.5).

use super::checker::{Checker, STEP, Subject};
use super::{Members, SemanticType, key, list, text};
use crate::Text;
use crate::ari::{Items, Table};
use crate::error::{Result, error};
use crate::tape::sort;

/// With no memory for an index of all rows, this many are indexed at a time.
const BATCH: usize = 128;
/// The most columns that one key may have.
const WIDEST_KEY: usize = 16;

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

impl<'a> Checker<'a, '_> {
    /// A key that names a column which the table lacks is passed over.
    #[inline(never)]
    pub(super) fn check_keys(
        &mut self,
        wanted: SemanticType<'a>,
        columns: Members<'a>,
        table: Table<'a>,
    ) -> Result<()> {
        'keys: for key in wanted.keys() {
            let (mut positions, mut width) = ([0; WIDEST_KEY], 0);
            self.spend(key.as_bytes().len())?;
            for name in key.as_str().split_ascii_whitespace() {
                self.spend(STEP * columns.len())?;
                let Some(position) = column_of(columns, name) else { continue 'keys };
                let too_wide = error!(Limit, "cannot check a key of more than 16 columns");
                *positions.get_mut(width).ok_or(too_wide)? = position;
                width += 1;
            }
            if width > 0 && self.repeats(table, &positions[..width])? {
                return Err(
                    self.refuse(error!(Invalid, "two rows have the same "), Subject::Text(key))
                );
            }
        }
        Ok(())
    }

    fn repeats(&self, table: Table<'a>, positions: &[usize]) -> Result<bool> {
        let key = |row: Items<'a>| positions.iter().filter_map(move |&position| row.get(position));
        let order = |a: usize, b: usize| {
            let [a, b] = [a, b].map(|index| table.row(index).into_iter().flat_map(key));
            a.cmp(b)
        };
        let size =
            table.rows().flat_map(key).map(|cell| cell.node().as_bytes().len()).sum::<usize>();
        let rows = table.row_count();
        self.spend(size)?;
        // Agents mostly send their rows in the order of the key.
        if (1..rows).all(|row| order(row - 1, row).is_lt()) {
            return Ok(false);
        }
        let mut batch = [0_u32; BATCH];
        for start in (0..rows).step_by(BATCH) {
            self.spend(size / STEP)?;
            let batch = &mut batch[..BATCH.min(rows - start)];
            batch.iter_mut().zip(start..).for_each(|(slot, row)| *slot = row as u32);
            sort(batch, &|&a, &b| order(a as usize, b as usize).is_lt());
            let holds = |row| batch.binary_search_by(|&other| order(other as usize, row)).is_ok();
            if batch.windows(2).any(|pair| order(pair[0] as usize, pair[1] as usize).is_eq())
                || (start + batch.len()..rows).any(holds)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
