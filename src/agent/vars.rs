//! Moving the value of a VAR between its frame and the program's struct of VARs.

use super::field::{BAD_TABLES, part, part_mut};
use super::objects::BoundObject;
use super::tables::{FieldRecord, NONE};
use crate::adm::Fit;
use crate::ari::encoded::EncodedAri;
use crate::error::{Diagnosis, Result, error};

impl BoundObject<'_, '_> {
    pub fn read_var(&mut self) -> Result<()> {
        let (in_frame, in_vars) = self.var_places()?;
        let mut outcome = Ok(());
        self.model.with_vars(&mut |vars, _| {
            outcome = match part(vars, self.object.var_is_set_offset, 1) {
                Ok([0]) => Err(error!(NotFound, "has no value")),
                _ => in_vars.copy(vars, in_frame, self.frame),
            };
        });
        outcome
    }

    /// Gives a VAR a value, or else its first one. After a failure it is as it was.
    pub fn write_var(&mut self, value: Option<EncodedAri>, fit: Fit) -> Result<(), Diagnosis> {
        let (in_frame, in_vars) = self.var_places()?;
        if let (Some(value), Some(field)) = (value, self.value_field()) {
            let stored = field.store(self.model, value, fit, self.frame, self.memory);
            stored.map_err(|cause| self.explain(&cause))?;
        }
        let mut outcome = Ok(());
        self.model.with_vars(&mut |vars, first| {
            outcome = match value {
                Some(_) => in_frame.copy(self.frame, in_vars, vars),
                None => in_vars.copy(first, in_vars, vars),
            };
            if let Ok([is_set]) = part_mut(vars, self.object.var_is_set_offset, 1) {
                *is_set = value.is_some().into();
            }
        });
        Ok(outcome?)
    }

    /// Where a VAR lies in its frame, and in the struct of VARs.
    fn var_places(&self) -> Result<(VarPlace, VarPlace)> {
        let (&FieldRecord { offset, count_offset, size, .. }, object) =
            (self.value_field().ok_or(BAD_TABLES)?, self.object);
        let in_vars =
            VarPlace { offset: object.var_offset, count_offset: object.var_count_offset, size };
        Ok((VarPlace { offset, count_offset, size }, in_vars))
    }
}

/// Where a struct has a value and its count.
#[derive(Clone, Copy)]
struct VarPlace {
    offset: u32,
    count_offset: u32,
    size: u32,
}

impl VarPlace {
    fn copy(self, from: &[u8], other: Self, to: &mut [u8]) -> Result<()> {
        let mut copy = |source, target, size| {
            part_mut(to, target, size)?.copy_from_slice(part(from, source, size)?);
            Ok(())
        };
        if self.count_offset != NONE {
            copy(self.count_offset, other.count_offset, size_of::<usize>())?;
        }
        copy(self.offset, other.offset, self.size as usize)
    }
}
