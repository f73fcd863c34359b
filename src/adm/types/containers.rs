//! Lists, maps and tables against their types (6.10 and 6.11.3).

use super::checker::{Checker, Mode, STEP, Subject};
use super::scalar::Actual;
use super::{Members, SemanticType, Shape, key, property};
use crate::ari::{Ari, Builder, Entries, Items, Table, Value};
use crate::error::{Result, bail, error};

impl<'a> Checker<'a, '_> {
    pub(super) fn container(
        &mut self,
        wanted: SemanticType<'a>,
        value: Ari<'a>,
        mode: Mode,
    ) -> Result<Actual<'a>> {
        match (wanted.shape(), value.value()) {
            (Shape::UniformList(item) | Shape::Sequence(item), Value::Ac(items)) => {
                self.write(mode, Builder::open_list)?;
                self.uniform(wanted, item, items, mode)?;
            }
            (Shape::DiverseList(types), Value::Ac(items)) => self.diverse(types, items, mode)?,
            (Shape::UniformMap(types), Value::Am(entries)) => self.map(types, entries, mode)?,
            (Shape::Table(columns), Value::Table(table)) => {
                self.table(wanted, columns, table, mode)?
            }
            (Shape::UniformMap(_), _) => bail!(WrongType, "not AM"),
            (Shape::Table(_), _) => bail!(WrongType, "not TBL"),
            _ => bail!(WrongType, "not AC"),
        }
        self.write(mode, Builder::close).map(|()| Actual::Container)
    }

    /// The items of a uniform list or a sequence, without the list around them.
    pub fn uniform(
        &mut self,
        wanted: SemanticType<'a>,
        item_type: SemanticType<'a>,
        mut items: Items<'a>,
        mode: Mode,
    ) -> Result<()> {
        self.check_size(wanted, items.len())?;
        items.try_for_each(|item| self.put(Some(item_type), item, mode))
    }

    pub fn check_size(&mut self, wanted: SemanticType<'a>, size: usize) -> Result<()> {
        match wanted.bounds() {
            (least, _) if size < least => {
                Err(self.refuse(error!(Range, "size is below "), Subject::Count(least)))
            }
            (_, most) if size > most => {
                Err(self.refuse(error!(Range, "size is above "), Subject::Count(most)))
            }
            _ => Ok(()),
        }
    }

    /// Out of line, as the next two are, to keep the frames of the recursion small.
    #[inline(never)]
    fn diverse(&mut self, types: Items<'a>, mut items: Items<'a>, mode: Mode) -> Result<()> {
        // A sequence ends at the first item that does not fit, so no item may lose its type.
        let mode = if mode == Mode::Shorten { Mode::Convert } else { mode };
        self.write(mode, Builder::open_list)?;
        for wanted in types.map(SemanticType) {
            self.spend(STEP)?;
            let Shape::Sequence(item_type) = wanted.shape() else {
                let item = items.next().ok_or(error!(Range, "size is too small for its types"))?;
                self.put(Some(wanted), item, mode)?;
                continue;
            };
            let (mut taken, (_, most)) = (0, wanted.bounds());
            while let Some(item) = items.get(0).filter(|_| taken < most) {
                if !self.fits(item_type, item, mode.dry())? {
                    break;
                }
                if mode.writes() {
                    self.put(Some(item_type), item, mode)?;
                }
                items.next();
                taken += 1;
            }
            self.check_size(wanted, taken)?;
        }
        if !items.is_empty() {
            bail!(Range, "size is too large for its types");
        }
        Ok(())
    }

    #[inline(never)]
    fn map(&mut self, types: Ari<'a>, entries: Entries<'a>, mode: Mode) -> Result<()> {
        let [keys, values] =
            [key::KEYS, key::VALUES].map(|key| property(types, key).map(SemanticType));
        self.write(mode, Builder::open_map)?;
        for (key, value) in entries {
            self.spend(STEP)?;
            // A key is always untyped, so one that would become a time or a label stays as it is.
            let actual = keys.map(|keys| self.fit(keys, key, mode.dry())).transpose()?;
            let untyped = actual.and_then(Actual::primitive);
            self.emit(untyped.map_or(Actual::Same(key), |key| Actual::Primitive(None, key)), mode)?;
            self.put(values, value, mode)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn table(
        &mut self,
        wanted: SemanticType<'a>,
        columns: Members<'a>,
        table: Table<'a>,
        mode: Mode,
    ) -> Result<()> {
        if table.columns() != columns.len() as u64 {
            let error = error!(WrongType, "the number of columns is not ");
            return Err(self.refuse(error, Subject::Count(columns.len())));
        }
        self.check_size(wanted, table.row_count())?;
        self.write(mode, |output| output.open_table(table.columns()))?;
        for (cell, column) in table.cells().zip(columns.cycle()) {
            self.spend(STEP)?;
            self.put(column.value_type, cell, mode).inspect_err(|_| {
                self.column.get_or_insert(column.name);
            })?;
        }
        if mode == Mode::Match { self.check_keys(wanted, columns, table) } else { Ok(()) }
    }
}
