//! Lists, maps and tables against their types (6.10 and 6.11.3).

use super::checker::{Checker, Mode, STEP, Subject};
use super::scalar::Actual;
use super::{Member, Members, SemanticType, Shape, key, list, property};
use crate::ari::{Ari, Builder, Items, Value};
use crate::error::{Error, Result, bail, error};

const NOT_AC: Error = error!(WrongType, "not AC");

/// Writes a container without closing it.
type Filler<'a, C> = fn(&mut C, SemanticType<'a>, Ari<'a>, Mode) -> Result<()>;

impl<'a> Checker<'a, '_> {
    pub(super) fn container(
        &mut self,
        wanted: SemanticType<'a>,
        value: Ari<'a>,
        mode: Mode,
    ) -> Result<()> {
        Self::filler_for(wanted)(self, wanted, value, mode)?;
        self.actual = Actual::Container;
        self.write(mode, Builder::close)
    }

    #[inline(never)]
    fn filler_for(wanted: SemanticType<'a>) -> Filler<'a, Self> {
        match wanted.shape() {
            Shape::DiverseList(_) => Self::diverse,
            Shape::UniformMap(_) => Self::map,
            Shape::Table(_) => Self::table,
            _ => Self::list,
        }
    }

    fn list(&mut self, wanted: SemanticType<'a>, value: Ari<'a>, mode: Mode) -> Result<()> {
        let items = list(value).ok_or(NOT_AC)?;
        self.write(mode, Builder::open_list)?;
        self.uniform(wanted, items, mode)
    }

    /// The items of a uniform list or a sequence, without the list around them.
    pub fn uniform(
        &mut self,
        wanted: SemanticType<'a>,
        mut items: Items<'a>,
        mode: Mode,
    ) -> Result<()> {
        let item_type =
            wanted.property(key::ULIST).map(SemanticType).or_else(|| wanted.sequence_item());
        self.check_size(wanted, items.len())?;
        items.try_for_each(|item| self.put(item_type, item, mode))
    }

    #[inline(never)]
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

    fn diverse(&mut self, types: SemanticType<'a>, value: Ari<'a>, mode: Mode) -> Result<()> {
        let mut items = list(value).ok_or(NOT_AC)?;
        // A sequence ends at the first item that does not fit, so no item may lose its type.
        let mode = if mode == Mode::Shorten { Mode::Convert } else { mode };
        self.write(mode, Builder::open_list)?;
        for wanted in (0..).map_while(|index| types.choice(index)) {
            self.spend(STEP)?;
            let Some(item_type) = wanted.sequence_item() else {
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

    fn map(&mut self, wanted: SemanticType<'a>, value: Ari<'a>, mode: Mode) -> Result<()> {
        let Value::Am(entries) = value.value() else { bail!(WrongType, "not AM") };
        let part = |key| property(wanted.property(key::UMAP)?, key).map(SemanticType);
        let (keys, values) = (part(key::KEYS), part(key::VALUES));
        self.write(mode, Builder::open_map)?;
        for (key, value) in entries {
            self.spend(STEP)?;
            self.put(keys, key, mode.dry())?;
            self.emit_key(key, mode)?;
            self.put(values, value, mode)?;
        }
        Ok(())
    }

    /// A key is always untyped, so a time with a fraction stays as it was given.
    #[inline(never)]
    fn emit_key(&mut self, given: Ari<'a>, mode: Mode) -> Result<()> {
        self.actual.drop_type();
        self.actual =
            self.actual.primitive().map_or(Actual::Same(given), |key| Actual::Primitive(None, key));
        self.emit(mode)
    }

    fn table(&mut self, wanted: SemanticType<'a>, value: Ari<'a>, mode: Mode) -> Result<()> {
        let Value::Table(table) = value.value() else { bail!(WrongType, "not TBL") };
        let columns = Members::of(wanted.property(key::TBLT));
        if table.columns() != columns.len() as u64 {
            let error = error!(WrongType, "the number of columns is not ");
            return Err(self.refuse(error, Subject::Count(columns.len())));
        }
        self.check_size(wanted, table.row_count())?;
        self.write(mode, |output| output.open_table(table.columns()))?;
        for (index, cell) in table.cells().enumerate() {
            self.spend(STEP)?;
            let Some(Member { name, value_type, .. }) = columns.get(index % columns.len()) else {
                break;
            };
            self.put(value_type, cell, mode).inspect_err(|_| {
                self.column.get_or_insert(name);
            })?;
        }
        if mode == Mode::Match { self.check_keys(wanted, columns, table) } else { Ok(()) }
    }
}
