//! From the C form to an ARI.

use super::tables::{FieldRecord, ServedModel};
use super::within;
use crate::Sink;
use crate::adm::Fit;
use crate::ari::encoded::{EncodedAri, Opened};
use crate::ari::{Primitive, Type};
use crate::error::{Diagnosis, Result, bail};

impl FieldRecord {
    /// Writes its value in `frame`, and requires that to fit the model. What the sink has no room
    /// for may go unchecked.
    pub fn load(
        &self,
        model: &dyn ServedModel,
        frame: &[u8],
        sink: &mut Sink,
        memory: &mut [u8],
    ) -> Result<(), Diagnosis> {
        let start = sink.needed();
        match self.form() {
            Type::CBOR => match self.counted(frame, 1)? {
                [] => bail!(Invalid, "its value is missing, incomplete or not valid"),
                encoded => sink.put(Opened::checked(encoded)?.whole.0),
            },
            Type::AC | Type::TBL => self.load_rows(model, frame, sink)?,
            _ => self.load_cell(model, frame, sink)?,
        }
        let Some(written) = sink.written_from(start) else { return Ok(()) };
        self.convert(model, EncodedAri(written), Fit::AsItIs, memory).map(drop)
    }

    /// The three types that say no more than their values do are left off (6.13.2).
    fn load_cell(&self, model: &dyn ServedModel, row: &[u8], sink: &mut Sink) -> Result<()> {
        let value = self.get(row)?;
        self.check_value(model, value)?;
        if !matches!(self.form(), Type::BOOL | Type::TEXTSTR | Type::BYTESTR) {
            sink.ari_type(self.form());
        }
        match (self.form(), value) {
            (Type::TP | Type::TD, Primitive::Signed(time)) => sink.ari_time(time),
            _ => sink.ari_untyped(value),
        }
        Ok(())
    }

    fn load_rows(
        &self,
        model: &dyn ServedModel,
        frame: &[u8],
        sink: &mut Sink,
    ) -> Result<(), Diagnosis> {
        let (columns, rows) = (self.columns.of(model.fields()), self.rows(frame)?);
        self.check_count(model, rows.len())?;
        sink.ari_type(self.form());
        if self.form() == Type::TBL {
            sink.cbor_array(1 + rows.len() * columns.len());
            sink.cbor_unsigned(columns.len() as u64);
        } else {
            sink.cbor_array(rows.len());
        }
        for row in rows {
            for column in columns {
                let loaded = column.load_cell(model, row, sink);
                loaded.map_err(|cause| within(column.name.of(model.bytes()), &cause.into()))?;
            }
        }
        Ok(self.check_keys(model, frame)?)
    }
}
