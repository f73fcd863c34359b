//! Adding the objects of a module, of its submodules, and of the groupings that it uses.

use super::describe::Describer;
use super::expand::Expansion;
use super::header::number_of;
use super::kept::{File, Link};
use super::tree::{Statement, StatementBuffer, statements, walk};
use super::values::Values;
use super::{Loader, MISPLACED, NOT_UNDERSTOOD, TOO_DEEP, about, grammar};
use crate::Buffer;
use crate::adm::fill::invalid;
use crate::adm::store::{Owner, RecordKind};
use crate::adm::{ObjectEntry, types};
use crate::ari::{Builder, Type};
use crate::error::{Diagnosis, ErrorKind, Result};

/// How many levels of statements lie around and within the types of an object.
const OWN_LEVELS: u8 = 5;

/// The model that is being filled.
struct Target<S> {
    model: Owner,
    /// How many objects the module itself has had so far, by the code of their type.
    positions: [i64; 1 + Type::TYPEDEF.0.unsigned_abs() as usize],
    /// Each `leaf` and `typedef` without a number. It may only mirror an `amm:` object that stands
    /// after it, so these are added last.
    unnumbered: S,
}

fn is_native(object: Statement) -> bool {
    object.is("leaf") || object.is("typedef")
}

impl<B: Buffer, S: Buffer> Loader<'_, B, S> {
    /// Adds the objects among some statements of a module, and those that they lead to.
    pub(super) fn add_objects(&mut self, model: Owner, body: &[u8]) -> Result<(), Diagnosis> {
        let unnumbered = (self.job.scratch)();
        let mut target = Target { model, positions: Default::default(), unnumbered };
        self.add_each(&mut target, body, self.levels())?;
        statements(target.unnumbered.bytes())
            .try_for_each(|it| self.add(model, it, None, self.levels()))
    }

    fn add_each(
        &mut self,
        target: &mut Target<S>,
        body: &[u8],
        levels: u8,
    ) -> Result<(), Diagnosis> {
        statements(body).try_for_each(|statement| match grammar::object_type(statement.keyword()) {
            Some(_) if is_native(statement) && statement.first("amm:enum").is_none() => {
                Ok(target.unnumbered.append(statement.0)?)
            }
            // As in ACE, an object without a number takes its position among those of its type.
            Some(Type(code)) if statement.file().is_none() && !is_native(statement) => {
                let count = &mut target.positions[code.unsigned_abs() as usize];
                self.add(
                    target.model,
                    statement,
                    Some(core::mem::replace(count, *count + 1)),
                    levels,
                )
            }
            Some(_) => self.add(target.model, statement, None, levels),
            None => {
                let mut linked = (self.job.scratch)();
                self.copy_linked(target.model, statement, levels, &mut linked)?;
                self.add_each(target, linked.bytes(), levels.saturating_sub(1))
            }
        })
    }

    /// Copies the statements that a `uses` or an `include` of a module stands for, if they are known.
    #[inline(never)] // Its messages stay off the stack of the recursion.
    fn copy_linked(
        &mut self,
        model: Owner,
        link: Statement,
        levels: u8,
        copy: &mut S,
    ) -> Result<(), Diagnosis> {
        link.all("refine").try_for_each(|refine| self.warn(about(refine, NOT_UNDERSTOOD)))?;
        let (names, mut missing) = (self.registry.names(), (self.job.scratch)());
        let loading = self.file.map(|file| File(names.record(file)));
        let found = match link.keyword() {
            "uses" | "include" if levels == 0 => Err(TOO_DEEP.at(link.offset())),
            "uses" | "include" => File::follow(names, loading, link, &mut self.work),
            keyword if grammar::takes("module", keyword) => return Ok(()),
            _ => Err(MISPLACED.at(link.offset())),
        };
        match found {
            Ok(Link::Found(found)) => Ok(copy.append(found.body())?),
            Ok(Link::Missing(module)) => {
                missing.open(link, "import", &[module])?;
                Ok(self.wait(model, link, missing.bytes())?)
            }
            Err(fault) => self.survive(fault.into(), "it is ignored"),
        }
    }

    #[inline(never)] // Its frame stays off the stack of the recursion.
    fn add(
        &mut self,
        model: Owner,
        object: Statement,
        position: Option<i64>,
        levels: u8,
    ) -> Result<(), Diagnosis> {
        let Some(object_type) = grammar::object_type(object.keyword()) else { return Ok(()) };
        if object.is("leaf") && !object.all("config").any(|config| config.word() == "false") {
            return Ok(
                self.warn(about(object, " is ignored: only one with config false is an EDD"))?
            );
        }
        let (name, given) = (object.name()?, number_of(object)?.map(|(number, _)| number));
        let namesake =
            self.registry.names().first(model.scope(RecordKind::Object(object_type)), name.into());
        if is_native(object) && given.is_none() && namesake.is_some_and(|it| it.number().is_some())
        {
            return Ok(
                self.warn(about(object, " is ignored: an object with a number has its name"))?
            );
        }
        let record = self.registry.declare_object(model, object_type, name, given.or(position));
        let record = record.map_err(|cause| cause.at(object.offset()))?;
        if given.is_none() {
            let warning = invalid(name).with(" has no enum, and so ").at(object.offset());
            self.warn(match position {
                Some(position) => warning.with("takes its position, ").with_number(position),
                None => warning.with("no number"),
            })?;
        }
        self.describe(record, object, levels)
    }

    /// Gives an object its description, or has it wait, or leaves a warning.
    #[inline(never)] // Its buffers stay off the stack of a recursion.
    pub(super) fn describe(
        &mut self,
        record: Owner,
        object: Statement,
        levels: u8,
    ) -> Result<(), Diagnosis> {
        if !self.job.has_types {
            return Ok(());
        }
        let mut buffers =
            self.buffers.take().unwrap_or_else(|| [(); 6].map(|()| (self.job.scratch)()));
        buffers.iter_mut().for_each(|buffer| buffer.truncate(0));
        let outcome = self.try_describe(record, object, levels, &mut buffers);
        self.buffers = Some(buffers);
        outcome.or_else(|fault| self.survive(fault, "the object has no types"))
    }

    fn try_describe(
        &mut self,
        record: Owner,
        object: Statement,
        levels: u8,
        [output, missing, ignored, description, written, absolute]: &mut [S; 6],
    ) -> Result<(), Diagnosis> {
        let (names, work) = (self.registry.names(), &mut self.work);
        let file = self.file.map(|file| File(names.record(file)));
        let mut expansion = Expansion { names, file, work, output, missing, ignored };
        expansion.copy(object, None, levels.saturating_add(OWN_LEVELS))?;
        if missing.bytes().is_empty() {
            let (expanded, model) =
                (Statement(output.bytes()), ObjectEntry(names.record(record)).model());
            let output = Builder::new(&mut *description, &types::nesting(self.registry.depth));
            let values = Values { model, work, missing, written, absolute };
            Describer { output, values }.object(expanded, levels)?;
        }
        if !missing.bytes().is_empty() {
            return Ok(self.wait(record, object, missing.bytes())?);
        }
        statements(ignored.bytes()).try_for_each(|it| self.warn(about(it, NOT_UNDERSTOOD)))?;
        for pattern in walk(output.bytes()).filter(|it| it.is("pattern")) {
            self.registry.keep_compiled(pattern.argument().unwrap_or_default())?;
        }
        let description = types::stored(description.bytes()).node().as_bytes();
        let described = self.registry.describe_by(record, description.len(), &mut |_, room| {
            room[..description.len()].copy_from_slice(description);
            Ok(())
        });
        described.map_err(|cause| cause.at(object.offset()))
    }

    /// Turns a fault into a warning, unless it ends the loading.
    #[inline(never)] // Its messages stay off the stack of a recursion.
    fn survive(&mut self, fault: Diagnosis, consequence: &str) -> Result<(), Diagnosis> {
        if fault.kind() == ErrorKind::NoMemory || self.work == 0 {
            return Err(fault);
        }
        Ok(self.warn(fault.with("; ").with(consequence))?)
    }
}
