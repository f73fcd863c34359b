//! From an ARI to its C form.

use super::field::{TOO_LARGE, part_mut};
use super::tables::{FieldRecord, ServedModel};
use super::within;
use crate::adm::{Fit, convert_item};
use crate::ari::encoded::{EncodedAri, Opened};
use crate::ari::{Item, Primitive, Type};
use crate::error::{Diagnosis, bail};

impl FieldRecord {
    /// Converts `value`, checks it, and puts it in a frame that is all zeros there.
    pub fn store(
        &self,
        model: &dyn ServedModel,
        value: EncodedAri,
        fit: Fit,
        frame: &mut [u8],
        memory: &mut [u8],
    ) -> Result<(), Diagnosis> {
        let value = self.convert(model, value, fit, memory)?;
        match self.form() {
            Type::CBOR => Ok(self.set(frame, Primitive::Bytes(value.0))?),
            Type::AC | Type::TBL => self.store_rows(model, &value.open(), fit, frame),
            _ => self.store_cell(model, value, fit, frame),
        }
    }

    fn store_cell(
        &self,
        model: &dyn ServedModel,
        value: EncodedAri,
        fit: Fit,
        row: &mut [u8],
    ) -> Result<(), Diagnosis> {
        // The draft lets it pass, but C has no such value.
        if value.is_undefined() {
            bail!(Invalid, "holds undefined");
        }
        let converted = convert_item(self.form(), value.open().item(), fit)?;
        self.check_value(model, converted)?;
        Ok(self.set(row, converted)?)
    }

    fn store_rows(
        &self,
        model: &dyn ServedModel,
        value: &Opened,
        fit: Fit,
        frame: &mut [u8],
    ) -> Result<(), Diagnosis> {
        let columns = self.columns.of(model.fields());
        let count = match (self.form(), *value.item()) {
            (Type::AC, Item::Ac(count)) => count,
            (Type::AC, _) => bail!(WrongType, "not AC"),
            (_, Item::Table { columns: given, cells }) if given == columns.len() as u64 => {
                cells.checked_div(columns.len()).unwrap_or(0)
            }
            _ => bail!(WrongType, "not a TBL with the columns of its type"),
        };
        self.check_count(model, count)?;
        self.set_count(frame, count)?;

        let mut members = value.members();
        let mut rows = part_mut(frame, self.offset, self.size as usize)?;
        for _ in 0..count {
            let row;
            (row, rows) = rows.split_at_mut_checked(self.row_size as usize).ok_or(TOO_LARGE)?;
            for (column, cell) in columns.iter().zip(&mut members) {
                let stored = column.store_cell(model, cell, fit, row);
                stored.map_err(|cause| within(column.name.of(model.bytes()), &cause))?;
            }
        }
        Ok(if fit == Fit::Exact { self.check_keys(model, frame) } else { Ok(()) }?)
    }
}
