//! Lists, maps and tables against their types (6.10 and 6.11.3).

use super::checker::{Checked, Checker, Mode, STEP, Task};
use super::refusal::{Refusal, Subject};
use super::scalar::Actual;
use super::{Members, SemanticType, key, list, property};
use crate::Text;
use crate::ari::{Ari, Builder, Items, Value};
use crate::error::{Error, bail, error};

const NOT_AC: Error = error!(WrongType, "not AC");

#[inline(never)] // The list stays off the stack of a recursion.
fn item_of(items: Ari<'_>, index: usize) -> Option<Ari<'_>> {
    list(items)?.get(index)
}

/// The name and the type of the column of the cell at `index`.
#[inline(never)] // The member stays off the stack of a recursion.
fn column_at<'a>(columns: &Members<'a>, index: usize) -> (Text<'a>, Option<SemanticType<'a>>) {
    let column = index.checked_rem(columns.len()).and_then(|index| columns.get(index));
    column.map_or((Text::default(), None), |column| (column.name, column.value_type))
}

impl<'a> SemanticType<'a> {
    /// The types of the keys and of the values of a map.
    #[inline(never)]
    pub(in crate::adm) fn entry_types(self) -> [Option<Self>; 2] {
        [key::KEYS, key::VALUES].map(|part| property(self.property(key::UMAP)?, part).map(Self))
    }

    #[inline(never)]
    pub(in crate::adm) fn check_size(self, size: usize) -> Checked<'a> {
        match self.bounds() {
            (least, _) if size < least => {
                Err(Refusal::new(error!(Range, "size is below "), Subject::Count(least)))
            }
            (_, most) if size > most => {
                Err(Refusal::new(error!(Range, "size is above "), Subject::Count(most)))
            }
            _ => Ok(()),
        }
    }
}

impl<'a> Checker<'a, '_> {
    /// Ends a container whose members all fit.
    #[inline(never)]
    fn close(&mut self, task: &Task<'a>) -> Checked<'a, Actual<'a>> {
        self.check_keys(task)?;
        self.check_purpose(task)?;
        self.write(task.mode, Builder::close).map(|()| Actual::Container)
    }

    pub(super) fn list(&mut self, task: &Task<'a>) -> Checked<'a, Actual<'a>> {
        let items = list(task.value).ok_or(NOT_AC)?;
        self.write(task.mode, Builder::open_list)?;
        self.uniform(task.underlying, items, task.mode)?;
        self.close(task)
    }

    /// The items of a uniform list or a sequence, without the list around them.
    pub fn uniform(
        &mut self,
        wanted: SemanticType<'a>,
        mut items: Items<'a>,
        mode: Mode,
    ) -> Checked<'a> {
        let item_type =
            wanted.property(key::ULIST).map(SemanticType).or_else(|| wanted.sequence_item());
        wanted.check_size(items.len())?;
        items.try_for_each(|item| self.put(item_type, item, mode))
    }

    /// A list that matches keeps each item in the sequence that it matches. In any other list, a
    /// sequence takes as many items as convert.
    pub(super) fn diverse(&mut self, task: &Task<'a>) -> Checked<'a, Actual<'a>> {
        let trial = if task.mode == Mode::Match { Mode::Match } else { Mode::Try };
        let division = match self.divide(task, Mode::Match, trial) {
            Ok(()) if task.mode == trial => return Ok(Actual::Container),
            Ok(()) => Mode::Match,
            Err(refusal) if refusal.is_mismatch() && trial == Mode::Try => Mode::Try,
            Err(refusal) => return Err(refusal),
        };
        self.divide(task, division, task.mode.keeping_types())?;
        self.close(task)
    }

    /// Gives each item to a type that it fits in the mode `division`, and treats it as `mode` says.
    /// Where `undefined` passes, it does not change how its neighbours are divided.
    #[inline(never)]
    fn divide(&mut self, task: &Task<'a>, division: Mode, mode: Mode) -> Checked<'a> {
        let count = list(task.value).ok_or(NOT_AC)?.len();
        self.write(mode, Builder::open_list)?;
        let (is_treated, mut next) = (!matches!(mode, Mode::Match | Mode::Try), 0);
        for wanted in (0..).map_while(|index| task.underlying.diverse_item(index)) {
            self.spend(STEP)?;
            let (first, sequence_item) = (next, wanted.sequence_item());
            let most = sequence_item.map_or(1, |_| wanted.bounds().1);
            while let Some(item) = item_of(task.value, next).filter(|_| next - first < most) {
                let item_type = sequence_item.unwrap_or(wanted);
                if !self.fits_any_type(item, mode) {
                    match self.fit(item_type, item, division) {
                        Ok(_) => {}
                        Err(refusal) if refusal.is_mismatch() && sequence_item.is_some() => break,
                        Err(refusal) => return Err(refusal),
                    }
                }
                if is_treated {
                    self.put(Some(item_type), item, mode)?;
                }
                next += 1;
            }
            match sequence_item {
                Some(_) => wanted.check_size(next - first)?,
                None if next == first => bail!(Range, "size is too small for its types"),
                None => {}
            }
        }
        if next < count {
            bail!(Range, "size is too large for its types");
        }
        Ok(())
    }

    pub(super) fn map(&mut self, task: &Task<'a>) -> Checked<'a, Actual<'a>> {
        let Task { underlying: wanted, value, mode, .. } = *task;
        let Value::Am(entries) = value.value() else { bail!(WrongType, "not AM") };
        let [keys, values] = wanted.entry_types();
        self.write(mode, Builder::open_map)?;
        for (key, value) in entries {
            self.put_key(keys, key, mode)?;
            self.put(values, value, mode)?;
        }
        self.close(task)
    }

    /// A key is always untyped, so a time with a fraction stays as it was given.
    #[inline(never)]
    fn put_key(&mut self, of: Option<SemanticType<'a>>, key: Ari<'a>, mode: Mode) -> Checked<'a> {
        self.spend(STEP)?;
        let actual = of.map_or(Ok(Actual::Same(key)), |wanted| self.fit(wanted, key, mode))?;
        let untyped = actual.without_type().primitive();
        self.emit(&untyped.map_or(Actual::Same(key), |key| Actual::Primitive(None, key)), mode)
    }

    /// Requires a table of the right size, and gives its columns and its cells.
    #[inline(never)]
    fn open_table(&mut self, task: &Task<'a>) -> Checked<'a, (Members<'a>, Items<'a>)> {
        let Value::Table(table) = task.value.value() else { bail!(WrongType, "not TBL") };
        let columns = Members::of(task.underlying.property(key::TBLT));
        if table.columns() != columns.len() as u64 {
            let error = error!(WrongType, "the number of columns is not ");
            return Err(Refusal::new(error, Subject::Count(columns.len())));
        }
        task.underlying.check_size(table.row_count())?;
        self.spend(STEP * table.cells().len())?;
        self.write(task.mode, |output| output.open_table(table.columns()))?;
        Ok((columns, table.cells()))
    }

    pub(super) fn table(&mut self, task: &Task<'a>) -> Checked<'a, Actual<'a>> {
        let (columns, cells) = self.open_table(task)?;
        for (index, cell) in cells.enumerate() {
            let (name, column_type) = column_at(&columns, index);
            if let Err(refusal) = self.put(column_type, cell, task.mode) {
                return Err(refusal.within(name));
            }
        }
        self.close(task)
    }
}
