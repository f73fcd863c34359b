//! Adding the objects of a module, of its submodules, and of the groupings that it uses.

use super::describe::{TOO_DEEP, describe};
use super::keyword::Keyword;
use super::unit::File;
use super::vet::about;
use super::{FEWEST_LEVELS, Loader};
use crate::Buffer;
use crate::adm::fill::invalid;
use crate::adm::load::placed;
use crate::adm::load::source::Phrase;
use crate::adm::store::{Class, Owner};
use crate::ari::Type;
use crate::error::{Diagnosis, Error, ErrorKind, Result, error};

const LARGEST_GUESS: usize = 16 << 10;
const REFUSED: Error = error!(Stopped, "an object was refused");

/// A `leaf` or a `typedef` without a number may only mirror an `amm:` object of its name, which may
/// stand after it. So those are added in a second pass.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Only,
    First,
    Second,
}

/// The model that is being filled.
struct Target {
    model: Owner,
    /// The file of its module, if that is kept.
    file: Option<Owner>,
    /// It is read again, for what was missing.
    is_repeat: bool,
    pass: Pass,
    /// How many objects the module itself has had so far, by the code of their type.
    positions: [i64; 1 + Type::TYPEDEF.0.unsigned_abs() as usize],
    /// The room that the last description took, which is a good guess for the next.
    room: usize,
    /// Why it failed. It is kept here so that no frame of the recursion has to hold one.
    refusal: Option<Diagnosis>,
}

impl<'l, B: Buffer> Loader<'l, B> {
    pub(super) fn add_objects(&mut self, file: File<'l>, model: Owner) -> Result<(), Diagnosis> {
        let is_repeat = file.given.is_none();
        let mut target = Target {
            model,
            file: file.record,
            is_repeat,
            pass: Pass::Only,
            positions: Default::default(),
            room: 0,
            refusal: None,
        };
        let mut outcome = self.add_from(&mut target, file, None, self.levels());
        if outcome.is_ok() && target.pass == Pass::First {
            target.pass = Pass::Second;
            outcome = self.add_from(&mut target, file, None, self.levels());
        }
        outcome.map_err(|error| target.refusal.unwrap_or(error.into()))
    }

    /// How deep submodules, groupings, types and values may nest, all together.
    fn levels(&self) -> u8 {
        self.registry.depth.max(FEWEST_LEVELS)
    }

    /// The offset and the keyword of the next statement within `parent`, or else within the root.
    /// `rest` is `None` at first.
    #[inline(never)] // The open file stays off the stack of the recursion.
    pub(super) fn next_child(
        &self,
        file: File,
        parent: Option<usize>,
        rest: &mut Option<usize>,
    ) -> Option<(usize, Keyword)> {
        let unit = file.open(self.registry.names(), self.progress);
        let mut text = match *rest {
            Some(offset) => unit.at(offset).0,
            None => parent.map_or(unit.root, |offset| unit.at(offset)).body()?,
        };
        let statement = unit.next(&mut text)?;
        *rest = Some(text.offset());
        Some((statement.offset(), unit.keyword(statement)))
    }

    fn add_from(
        &mut self,
        target: &mut Target,
        file: File<'l>,
        parent: Option<usize>,
        levels: u8,
    ) -> Result<()> {
        let mut rest = None;
        while let Some((offset, keyword)) = self.next_child(file, parent, &mut rest) {
            let outcome = match keyword {
                Keyword::Object(_) | Keyword::Native(_) => {
                    let added = self.add(target, file, offset, keyword, levels);
                    added.map_err(|refusal| target.refusal = Some(refusal)).or(Err(REFUSED))
                }
                Keyword::Include | Keyword::Uses => self.detour(target, file, offset, levels),
                _ => Ok(()),
            };
            outcome.inspect_err(|_| self.progress.blame(file))?;
        }
        Ok(())
    }

    fn detour(
        &mut self,
        target: &mut Target,
        file: File<'l>,
        offset: usize,
        levels: u8,
    ) -> Result<()> {
        match self.follow(target, file, offset, levels)? {
            Some((file, grouping)) => self.add_from(target, File::of(file), grouping, levels - 1),
            None => Ok(()),
        }
    }

    /// The file that an `include` or a `uses` leads to, and the offset of any grouping in it.
    #[inline(never)] // The open file stays off the stack of the recursion.
    fn follow(
        &mut self,
        target: &Target,
        file: File,
        offset: usize,
        levels: u8,
    ) -> Result<Option<(Owner, Option<usize>)>> {
        let names = self.registry.names();
        let unit = file.open(names, self.progress);
        let found = match unit.at(offset) {
            _ if levels == 0 => Err(TOO_DEEP.at(offset)),
            uses if uses.is("uses") => {
                unit.grouping(names, uses).map(|(file, at)| (file, Some(at)))
            }
            include => unit.linked(names, include).map(|file| (file.as_owner(), None)),
        };
        found.map(Some).or_else(|fault| {
            self.survive(target, file, fault.into(), "it is ignored").map(|()| None)
        })
    }

    #[inline(never)] // Its frame stays off the stack of the recursion.
    fn add(
        &mut self,
        target: &mut Target,
        file: File,
        offset: usize,
        keyword: Keyword,
        levels: u8,
    ) -> Result<(), Diagnosis> {
        let is_own = levels == self.levels();
        let Some(object) = self.declare(target, file, offset, keyword, is_own)? else {
            return Ok(());
        };
        let is_described = self.registry.names().record(object).attachment().is_some();
        if self.is_names_only || target.is_repeat && is_described {
            return Ok(());
        }
        let (progress, depth) = (self.progress, self.registry.depth);
        let mut end = Some(offset);
        self.next_child(file, None, &mut end);
        let guess = target.room.max(2 * (end.unwrap_or(offset) - offset));
        let described = self.registry.describe_by(object, guess, &mut |model, room| {
            progress.take_blame();
            target.room = room.len().min(LARGEST_GUESS);
            let unit = file.open(model.0.names(), progress);
            Ok(describe(&unit, unit.at(offset), model, depth, levels, room)?)
        });
        described.or_else(|fault| {
            let fault = if fault.offset() == 0 { fault.at(offset) } else { fault };
            Ok(self.survive(target, file, fault, "the object has no types")?)
        })
    }

    /// Adds the name and the number of an object, if the statement is one.
    #[inline(never)] // Its phrase stays off the stack while the object is described.
    fn declare(
        &mut self,
        target: &mut Target,
        file: File,
        offset: usize,
        keyword: Keyword,
        is_own: bool,
    ) -> Result<Option<Owner>, Diagnosis> {
        let (Keyword::Object(object_type) | Keyword::Native(object_type)) = keyword else {
            return Ok(None);
        };
        let unit = file.open(self.registry.names(), self.progress);
        let statement = unit.at(offset);
        let given = unit.number(statement)?.map(|(number, _)| number);
        let is_late = given.is_none() && keyword == Keyword::Native(object_type);
        if is_late != (target.pass == Pass::Second) {
            if is_late {
                target.pass = Pass::First;
            }
            return Ok(None);
        }
        let is_state =
            |config: super::Statement| config.is("config") && config.argument_is("false".chars());
        if keyword == Keyword::Native(Type::EDD) && !unit.children(statement).any(is_state) {
            let warning = about(statement, " is ignored: only one with config false is an EDD");
            return Ok(self.warn_in(file, &warning).map(|()| None)?);
        }
        // As in ACE, an object without a number takes its position among those of its type.
        let position = (is_own && keyword == Keyword::Object(object_type)).then(|| {
            let count = &mut target.positions[object_type.0.unsigned_abs() as usize];
            core::mem::replace(count, *count + 1)
        });
        let mut phrase = Phrase::new();
        let name = statement.argument(&mut phrase)?;
        let scope = target.model.scope(Class::Object(object_type));
        let namesake = self.registry.names().first(scope, name.into());
        if is_late && namesake.is_some_and(|known| known.number().is_some()) {
            let warning = about(statement, " is ignored: an object with a number has its name");
            return Ok(self.warn_in(file, &warning).map(|()| None)?);
        }
        let object =
            self.registry.declare_object(target.model, object_type, name, given.or(position));
        let object = placed(object, offset)?;
        if given.is_none() {
            let warning = invalid(name).with(" has no enum, and so ").at(offset);
            self.warn_in(
                file,
                &match position {
                    Some(position) => warning.with("takes its position, ").with_number(position),
                    None => warning.with("no number"),
                },
            )?;
        }
        Ok(Some(object))
    }

    /// Turns a fault into a need or a warning, unless it ends the loading.
    fn survive(
        &mut self,
        target: &Target,
        file: File,
        fault: Diagnosis,
        consequence: &str,
    ) -> Result<()> {
        self.progress.check()?;
        match (fault.kind(), target.file) {
            (ErrorKind::NoMemory, _) => Err(Error::no_memory()),
            (ErrorKind::Stopped, Some(waiting)) => {
                self.progress.take_blame();
                self.need(waiting)
            }
            _ => self.warn_in(file, &fault.with("; ").with(consequence)),
        }
    }

    fn warn_in(&mut self, file: File, warning: &Diagnosis) -> Result<()> {
        self.progress.blame(file);
        self.warn(warning)
    }
}
