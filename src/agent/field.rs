//! A value in its C form: where it lies, and whether its model allows it.

use super::tables::{FieldRecord, NONE, ServedModel};
use crate::Text;
use crate::adm::Fit;
use crate::ari::encoded::EncodedAri;
use crate::ari::{Primitive, Type};
use crate::error::{Diagnosis, Error, ErrorKind, Result, bail, error};

pub const BAD_TABLES: Error = error!(Argument, "the tables of the model do not fit together");
pub const TOO_LARGE: Error = error!(Limit, "larger than the agent's bound");

/// The `size` bytes at `offset`.
pub fn part(row: &[u8], offset: u32, size: usize) -> Result<&[u8]> {
    row.get(offset as usize..).and_then(|rest| rest.get(..size)).ok_or(BAD_TABLES)
}

pub fn part_mut(row: &mut [u8], offset: u32, size: usize) -> Result<&mut [u8]> {
    row.get_mut(offset as usize..).and_then(|rest| rest.get_mut(..size)).ok_or(BAD_TABLES)
}

fn array<const N: usize>(bytes: &[u8]) -> Result<[u8; N]> {
    bytes.try_into().map_err(|_| BAD_TABLES)
}

impl FieldRecord {
    pub fn form(&self) -> Type {
        Type(self.form)
    }

    pub fn member<'r>(&self, row: &'r [u8]) -> Result<&'r [u8]> {
        part(row, self.offset, self.size as usize)
    }

    /// The part of an array that is in use, which has `unit` bytes for each that it counts.
    pub fn counted<'r>(&self, row: &'r [u8], unit: usize) -> Result<&'r [u8]> {
        let count = usize::from_ne_bytes(array(part(row, self.count_offset, size_of::<usize>())?)?);
        self.member(row)?.get(..count.saturating_mul(unit)).ok_or(TOO_LARGE)
    }

    pub fn set_count(&self, row: &mut [u8], count: usize) -> Result<()> {
        if self.count_offset != NONE {
            part_mut(row, self.count_offset, size_of::<usize>())?
                .copy_from_slice(&count.to_ne_bytes());
        }
        Ok(())
    }

    /// The rows of a list or a table.
    pub fn rows<'r>(&self, row: &'r [u8]) -> Result<core::slice::Chunks<'r, u8>> {
        let row_size = (self.row_size as usize).max(1);
        Ok(self.counted(row, row_size)?.chunks(row_size))
    }

    /// Its value, if that is no list or table. A time is its nanoseconds, and any ARI its bytes.
    pub fn get<'r>(&self, row: &'r [u8]) -> Result<Primitive<'r>> {
        let member = self.member(row)?;
        Ok(match self.form() {
            Type::BOOL => Primitive::Bool(array(member)? != [0]),
            Type::BYTE => u8::from_ne_bytes(array(member)?).into(),
            Type::UINT => u32::from_ne_bytes(array(member)?).into(),
            Type::UVAST => u64::from_ne_bytes(array(member)?).into(),
            Type::INT => Primitive::Signed(i32::from_ne_bytes(array(member)?).into()),
            Type::VAST | Type::TP | Type::TD => {
                Primitive::Signed(i64::from_ne_bytes(array(member)?))
            }
            Type::REAL32 => f32::from_ne_bytes(array(member)?).into(),
            Type::REAL64 => f64::from_ne_bytes(array(member)?).into(),
            Type::TEXTSTR => {
                let len = member
                    .iter()
                    .position(|&byte| byte == 0)
                    .ok_or(error!(Limit, "has no NUL within its bound"))?;
                Primitive::Text(
                    Text::from_utf8(&member[..len]).ok_or(error!(Invalid, "not UTF-8"))?,
                )
            }
            _ => Primitive::Bytes(self.counted(row, 1)?),
        })
    }

    /// Stores a value that is of its form.
    pub fn set(&self, row: &mut [u8], value: Primitive) -> Result<()> {
        let content = match (self.form(), value) {
            (_, Primitive::Bytes(bytes)) => self.set_count(row, bytes.len()).map(|()| bytes)?,
            (_, Primitive::Text(text)) if text.as_bytes().contains(&0) => {
                bail!(Unrepresentable, "holds a NUL, which a C string cannot");
            }
            (_, Primitive::Text(text)) if text.as_bytes().len() >= self.size as usize => {
                return Err(TOO_LARGE);
            }
            (_, Primitive::Text(text)) => text.as_bytes(),
            (Type::REAL32, Primitive::Float(float)) => &(float as f32).to_ne_bytes(),
            (Type::BOOL | Type::BYTE, _) => &[word_of(value) as u8],
            (Type::INT | Type::UINT, _) => &(word_of(value) as u32).to_ne_bytes(),
            _ => &word_of(value).to_ne_bytes(),
        };
        let member = part_mut(row, self.offset, self.size as usize)?;
        member.get_mut(..content.len()).ok_or(TOO_LARGE)?.copy_from_slice(content);
        Ok(())
    }

    /// Requires a number, or the length of a string, to be one that the model allows.
    pub fn check_value(&self, model: &dyn ServedModel, value: Primitive) -> Result<()> {
        if self.intervals.is_empty() && self.bits.is_empty() {
            return Ok(());
        }
        let (word, numbers) = (word_of(value), model.numbers());
        if !self.lies_in_interval(numbers, word) {
            return Err(match value {
                Primitive::Text(_) | Primitive::Bytes(_) => {
                    error!(Range, "its length is not allowed")
                }
                _ => error!(Range, "outside the values of its type"),
            });
        }
        match self.bits.of(numbers) {
            [defined] if word & !defined != 0 => bail!(Invalid, "has bits that are not defined"),
            _ => Ok(()),
        }
    }

    pub fn check_count(&self, model: &dyn ServedModel, count: usize) -> Result<()> {
        if !self.lies_in_interval(model.numbers(), count as u64) {
            bail!(Range, "its size is not allowed");
        }
        Ok(())
    }

    fn lies_in_interval(&self, numbers: &[u64], word: u64) -> bool {
        let is_at_most = |a: u64, b: u64| match self.form() {
            Type::INT | Type::VAST => a as i64 <= b as i64,
            Type::REAL32 | Type::REAL64 => f64::from_bits(a) <= f64::from_bits(b),
            _ => a <= b,
        };
        let (intervals, _) = self.intervals.of(numbers).as_chunks();
        intervals.is_empty()
            || intervals
                .iter()
                .any(|&[least, most]| is_at_most(least, word) && is_at_most(word, most))
    }

    /// Requires that no two rows of a table have the same key.
    pub fn check_keys(&self, model: &dyn ServedModel, row: &[u8]) -> Result<()> {
        let (columns, rows) = (self.columns.of(model.fields()), self.rows(row)?);
        for key in self.keys.of(model.numbers()) {
            let order = |a, b| {
                let parts = (0..u64::BITS).zip(columns).filter(|(at, _)| key >> at & 1 == 1);
                parts.map(|(_, column)| column.rank(a).cmp(&column.rank(b))).find(|it| it.is_ne())
            };
            // Rows mostly come in the order of the key.
            if rows.clone().is_sorted_by(|a, b| order(a, b).is_some_and(|it| it.is_lt())) {
                continue;
            }
            let mut later = rows.clone();
            while let Some(first) = later.next() {
                if later.clone().any(|other| order(first, other).is_none()) {
                    bail!(Invalid, "two rows have the same key");
                }
            }
        }
        Ok(())
    }

    /// What tells the cells of a column apart.
    fn rank<'r>(&self, row: &'r [u8]) -> (u64, &'r [u8]) {
        match self.get(row).unwrap_or(Primitive::Undefined) {
            Primitive::Text(text) => (0, text.as_bytes()),
            Primitive::Bytes(bytes) => (0, bytes),
            Primitive::Float(float) if float.is_nan() => (u64::MAX, &[]),
            other => (word_of(other), &[]),
        }
    }

    /// Holds a value against its description, if it has one, and gives what that makes of it.
    pub fn convert<'a>(
        &self,
        model: &dyn ServedModel,
        value: EncodedAri<'a>,
        fit: Fit,
        memory: &'a mut [u8],
    ) -> Result<EncodedAri<'a>, Diagnosis> {
        if self.description.is_empty() {
            return Ok(value);
        }
        let convert = model.converter().ok_or(BAD_TABLES)?;
        // The memory suffices for every value within the bound.
        convert(self.description.of(model.bytes()), value, fit, memory)
            .map_err(|it| if it.kind() == ErrorKind::NoMemory { TOO_LARGE.into() } else { it })
    }
}

/// The 64 bits by which intervals know a value. A string has its length, text in characters.
fn word_of(value: Primitive) -> u64 {
    match value {
        Primitive::Undefined | Primitive::Null => 0,
        Primitive::Bool(truth) => truth.into(),
        Primitive::Unsigned(number) => number,
        Primitive::Signed(number) => number as u64,
        Primitive::Float(float) => float.to_bits(),
        Primitive::Bytes(bytes) => bytes.len() as u64,
        // Each character of UTF-8 has one byte that is no continuation.
        Primitive::Text(text) => {
            text.as_bytes().iter().filter(|&&it| it & 0xC0 != 0x80).count() as u64
        }
    }
}
