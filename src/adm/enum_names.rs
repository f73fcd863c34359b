//! Putting numbers for the names that operators give to the values of enumerations.

use super::Names;
use super::call::Call;
use super::types::{self, AnyBuffer, Checked, Checker, Mode, SemanticType};
use crate::Buffer;
use crate::ari::{Ari, Builder, Entries, Items, Options, Parameters, Reference, Value};
use crate::error::{Diagnosis, Result};

impl Names<'_> {
    /// Copies `ari` into `buffer`. In the parameters of its calls, at any depth, the name of a value
    /// of an enumeration or of a bit becomes its number, which is all that an agent takes.
    ///
    /// Text that a parameter takes as text stays, and so does a call that would not bind anyway.
    pub fn resolve_enum_names<'b>(
        self,
        buffer: &'b mut impl Buffer,
        ari: Ari,
        options: &Options,
    ) -> Result<Ari<'b>, Diagnosis> {
        let mut checker = Checker::new(self, AnyBuffer(buffer), ari, options);
        (checker.takes_enum_names, checker.takes_labels) = (true, true);
        checker.renumber_calls_in(ari).map_err(|refusal| checker.explain(refusal, &[]))?;
        Ok(types::stored(Buffer::bytes(buffer)))
    }
}

impl<'a> Checker<'a, '_> {
    /// Copies a value that has no type to follow, down to the calls in it.
    #[inline(never)]
    pub(super) fn renumber_calls_in(&mut self, value: Ari<'a>) -> Checked<'a> {
        let output = &mut self.output;
        let mut items = match value.value() {
            Value::Ac(items) => output.open_list().status().map(|()| items)?,
            Value::Table(it) => output.open_table(it.columns()).status().map(|()| it.cells())?,
            Value::ExecSet(it) => {
                output.open_exec_set(it.nonce()).status().map(|()| it.targets())?
            }
            Value::Am(entries) => {
                output.open_map();
                return self.renumber_entries(entries, None);
            }
            Value::Reference(call) if call.object_type().is_some() => {
                return self.renumber_call(value, call);
            }
            _ => return Ok(output.value(value).status()?),
        };
        items.try_for_each(|item| self.renumber_calls_in(item))?;
        self.write(Mode::Renumber, Builder::close)
    }

    fn renumber_call(&mut self, value: Ari<'a>, reference: Reference<'a>) -> Checked<'a> {
        let call = self.names.known(value).and_then(|object| Call::new(self, object, value).ok());
        match reference.parameters().value() {
            Value::Am(entries) => {
                self.output.open_reference(&reference.path(), Parameters::Map);
                self.renumber_entries(entries, call.as_ref())
            }
            Value::Ac(items) if !items.is_empty() => {
                self.output.open_reference(&reference.path(), Parameters::List);
                self.renumber_list(items, call.as_ref())
            }
            _ => Ok(self.output.value(value).status()?),
        }
    }

    /// Writes the rest of a list of parameters, and closes it.
    fn renumber_list(&mut self, items: Items<'a>, call: Option<&Call<'a>>) -> Checked<'a> {
        for (index, item) in items.enumerate() {
            let wanted = call.and_then(|call| {
                let sequence = call.sequence(index.min(call.formal.len().saturating_sub(1)));
                sequence.and_then(SemanticType::sequence_item).or_else(|| self.type_of(call, index))
            });
            self.renumber(wanted, item)?;
        }
        self.write(Mode::Renumber, Builder::close)
    }

    /// Writes the rest of a map, which may hold the parameters of `call`, and closes it.
    fn renumber_entries(&mut self, entries: Entries<'a>, call: Option<&Call<'a>>) -> Checked<'a> {
        for (key, value) in entries {
            self.output.value(key);
            let wanted = call.and_then(|call| self.type_of(call, call.position_of(key)?));
            self.renumber(wanted, value)?;
        }
        self.write(Mode::Renumber, Builder::close)
    }

    fn type_of(&self, call: &Call<'a>, index: usize) -> Option<SemanticType<'a>> {
        let formal = call.formal.get(index)?;
        call.stored_type(self.names, &formal).or(formal.value_type)
    }

    fn renumber(&mut self, wanted: Option<SemanticType<'a>>, value: Ari<'a>) -> Checked<'a> {
        let fitting = wanted.filter(|_| self.put(wanted, value, Mode::Try).is_ok());
        self.put(fitting, value, Mode::Renumber)
    }
}
