//! The keys of a table, which no two rows may share (3.3.5).

use super::checker::{Checker, STEP, Subject};
use super::{Members, SemanticType, key, list, text};
use crate::Text;
use crate::ari::Table;
use crate::error::{Result, error};

/// With no memory for an index of all rows, the keys of this many are hashed at a time.
const BATCH: usize = 256;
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
        let key = |row: usize| {
            let cells = table.row(row);
            positions.iter().filter_map(move |&position| cells?.get(position))
        };
        let rows = table.row_count();
        let size = (0..rows).flat_map(key).map(|cell| cell.node().as_bytes().len()).sum::<usize>();
        self.spend(size)?;
        // Agents mostly send their rows in the order of the key.
        if (1..rows).all(|row| key(row - 1).lt(key(row))) {
            return Ok(false);
        }
        let hash =
            |row| key(row).fold(0, |all: u32, cell| all.rotate_left(5) ^ cell.hash_code() as u32);
        let mut hashes = [0; BATCH];
        for start in (0..rows).step_by(BATCH) {
            self.spend(size / STEP)?;
            let (batch, mut len) = (start..rows.min(start + BATCH), 0);
            for row in start..rows {
                let (hash, earlier) = (hash(row), start..batch.end.min(row));
                match hashes[..len].binary_search(&hash) {
                    Ok(_) => {
                        let cells = key(row).map(|cell| cell.node().as_bytes().len());
                        self.spend(cells.sum::<usize>().saturating_mul(earlier.len()))?;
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
