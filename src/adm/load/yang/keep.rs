//! What the registry keeps of a file, so that modules can be loaded in any order.

use core::ops::Range;

use super::Loader;
use super::header::latest_date;
use super::keyword::Keyword;
use super::syntax::Statement;
use super::unit::{File, Prefix, Unit};
use super::vet::Content;
use crate::adm::Names;
use crate::adm::fill::invalid;
use crate::adm::load::in_file;
use crate::adm::load::source::{Cursor, Phrase};
use crate::adm::store::{Class, Owner, Record};
use crate::ari::Id;
use crate::error::{Diagnosis, Error, ErrorKind, Result, bail, error};
use crate::{Buffer, Date, Sink, Text};

/// The number of every file, by which those of a module are found.
const FILE: Id<Text> = Id::Number(0);
/// Says that [`Progress::missing`](super::unit::Progress::missing) has been set.
const MISSING: Error = error!(Stopped, "a module is missing");

impl<B: Buffer> Loader<'_, B> {
    /// Gives the record of the file, if it needs one.
    #[inline(never)] // Its phrase stays off the stack of the loading.
    pub(super) fn keep(
        &mut self,
        unit: &Unit,
        content: Content,
        model: Option<Owner>,
    ) -> Result<Option<Owner>, Diagnosis> {
        if !content.is_named && !content.is_read_again {
            return Ok(None);
        }
        let (scope, revision) =
            (Owner::NONE.scope(Class::Module), latest_date(unit, unit.root, "revision")?);
        let module = self.registry.declare_revision(
            scope,
            unit.root.argument(&mut Phrase::new())?,
            revision,
            None,
        )?;
        let (files, model) = (module.scope(Class::File), model.unwrap_or(Owner::NONE).to_detail());
        let mut len = Sink::new(&mut []);
        if content.is_read_again {
            compact(unit, &mut len)?;
        }
        // Two texts may claim the same module and revision.
        for index in 0.. {
            let known = self
                .registry
                .names()
                .matches(files, FILE)
                .filter(|file| file.detail() == model)
                .nth(index);
            let file = match known.map(Record::as_owner) {
                Some(file) => file,
                None => {
                    let tail = &self.name[self.name.len().saturating_sub(Diagnosis::CAPACITY)..];
                    self.registry.insert(
                        files,
                        invalid("").with(tail).message().into(),
                        Some(0),
                        model,
                    )?
                }
            };
            if !content.is_read_again {
                return Ok(Some(file));
            }
            let mut write = |_: Names, room: &mut [u8]| -> Result<Range<usize>, Diagnosis> {
                Ok(compact(unit, &mut Sink::new(room)).map(|()| 0..len.needed())?)
            };
            if self.registry.attach(file, len.needed(), &mut write, |a, b| a == b)? {
                self.index(file)?;
                return Ok(Some(file));
            }
        }
        Ok(None)
    }

    /// Lets the groupings of a kept file be found by name, and has a submodule need its module.
    #[inline(never)] // Its phrase stays off the stack of the caller, which has one too.
    fn index(&mut self, file: Owner) -> Result<(), Diagnosis> {
        let (scope, mut rest) = (file.scope(Class::Grouping), None);
        while let Some((offset, _)) = self.next_child(File::of(file), None, &mut rest) {
            self.progress.blame(File::of(file));
            let unit = File::of(file).open(self.registry.names(), self.progress);
            let statement = unit.at(offset);
            if statement.is("belongs-to") {
                self.progress.missing.set(Some((Some(file), offset)));
                self.need(file)?;
            } else if statement.is("grouping") {
                let mut phrase = Phrase::new();
                let name = statement.argument(&mut phrase)?.into();
                let known = self.registry.names().first(scope, Id::Name(name)).map(Record::detail);
                if known.is_none() {
                    self.registry.insert(scope, name, None, offset as u64)?;
                } else if known != Some(offset as u64) {
                    self.warn(
                        &invalid("another grouping has this name; it is ignored").at(offset),
                    )?;
                }
            }
        }
        self.progress.take_blame();
        Ok(())
    }

    /// Notes that `waiting` is to be read again when the module that was last missed is loaded.
    #[inline(never)] // Its phrase stays off the stack of a recursion.
    pub(super) fn need(&mut self, waiting: Owner) -> Result<()> {
        let Some((kept, offset)) = self.progress.missing.take() else { return Ok(()) };
        let file = kept.map_or(File { given: Some(self.text), record: None }, File::of);
        let unit = file.open(self.registry.names(), self.progress);
        let (mut phrase, link) = (Phrase::new(), unit.at(offset));
        let (name, revision) =
            (link.argument(&mut phrase)?, latest_date(&unit, link, "revision-date")?);
        let (scope, name) = (Owner::NONE.scope(Class::Need), Text::from(name));
        let (revision, waiting) = (revision.map(|date| date.to_word() as i64), waiting.to_detail());
        let mut needs = self.registry.names().matches(scope, Id::Name(name));
        if !needs.any(|need| (need.number(), need.detail()) == (revision, waiting)) {
            drop(needs);
            self.registry.insert(scope, name, revision, waiting)?;
        }
        Ok(())
    }

    /// Reads again each module that has missed the one at `root`.
    pub(super) fn meet_needs(&mut self, root: Statement) -> Result<(), Diagnosis> {
        let mut last = None;
        while let Some((file, model)) = self.next_waiting(root, &mut last)? {
            let text = self.registry.names().record(file).attachment().unwrap_or_default();
            self.progress.allow_for(Cursor::new(text));
            self.add_objects(File::of(file), model)?;
        }
        Ok(())
    }

    #[inline(never)] // Its phrase stays off the stack of the loading.
    fn next_waiting(
        &self,
        root: Statement,
        last: &mut Option<usize>,
    ) -> Result<Option<(Owner, Owner)>> {
        let mut phrase = Phrase::new();
        let name = root.argument(&mut phrase)?;
        let needs = self.registry.names().matches(Owner::NONE.scope(Class::Need), name.into());
        let after = *last;
        Ok(needs.filter(|need| Some(need.offset()) > after).find_map(|need| {
            *last = Some(need.offset());
            let file = need.referent()?;
            Some((file.as_owner(), file.referent()?.as_owner()))
        }))
    }
}

/// Writes a file in UTF-8 without its remarks. Each statement stays on its line.
fn compact(unit: &Unit, sink: &mut Sink) -> Result<()> {
    let (mut lines, mut open, mut remark) = (unit.root.0.at(0), 0, usize::MAX);
    for (depth, statement) in unit.root.descendants() {
        if depth > remark {
            continue;
        }
        let keyword = unit.keyword(statement);
        remark = if keyword == Keyword::Remark { depth } else { usize::MAX };
        if keyword == Keyword::Remark {
            continue;
        }
        (depth..open).for_each(|_| sink.put(b"}"));
        open = depth + 1;
        while lines.offset() < statement.offset() {
            sink.put(if lines.next() == Some('\n') { b"\n" } else { b"" });
        }
        statement.keyword().for_each(|character| sink.put(&[character as u8]));
        if statement.has_argument() && keyword != Keyword::Organization {
            sink.put(b"\"");
            statement.read_argument(&mut |character| {
                match character {
                    '\n' => sink.put(b"\\n"),
                    '"' | '\\' => sink.put(&[b'\\', character as u8]),
                    _ => sink.put(character.encode_utf8(&mut [0; 4]).as_bytes()),
                }
                Ok(())
            })?;
            sink.put(b"\"");
        }
        sink.put(b"{");
    }
    (0..open).for_each(|_| sink.put(b"}"));
    Ok(())
}

fn file_of<'a>(names: Names<'a>, module: Text, revision: Option<Date>) -> Option<Record<'a>> {
    let first = names.first(Owner::NONE.scope(Class::Module), Id::Name(module))?;
    names.first(first.revision_or_newest(revision)?.as_owner().scope(Class::File), FILE)
}

/// The warning for a record that notes a missing module, if that is still missing.
pub(in crate::adm) fn unmet_need(need: Record) -> Option<Diagnosis> {
    let revision =
        need.number().filter(|_| need.is(Class::Need)).map(|word| Date::from_word(word as u64));
    if !need.is(Class::Need) || file_of(need.names(), need.name(), revision).is_some() {
        return None;
    }
    let module =
        Diagnosis::new(ErrorKind::NotFound, 0).with("no loaded ADM provides ").with(need.name());
    let cause = revision.iter().fold(module, |module, date| module.with("@").with(date.to_text()));
    Some(in_file(need.referent()?.name().as_bytes(), None, &cause))
}

impl<'a> Unit<'a> {
    /// The file of the module that an `import`, an `include` or a `belongs-to` names.
    #[inline(never)] // Its phrase stays off the stack of a recursion.
    pub fn linked(&self, names: Names<'a>, link: Statement<'a>) -> Result<Record<'a>> {
        let revision = latest_date(self, link, "revision-date")?;
        file_of(names, link.argument(&mut Phrase::new())?.into(), revision).ok_or_else(|| {
            self.progress.missing.set(Some((self.file.kept(), link.offset())));
            MISSING
        })
    }

    /// The file and the offset of the grouping that `uses` names.
    #[inline(never)] // Its phrase stays off the stack of a recursion.
    pub fn grouping(&self, names: Names<'a>, uses: Statement<'a>) -> Result<(Owner, usize)> {
        let mut phrase = Phrase::new();
        let (whole, at) = (uses.argument(&mut phrase)?, uses.offset());
        let (prefix, name) = match whole.split_once(':') {
            Some((prefix, name)) => (self.prefix(prefix.chars()), name),
            None => (Prefix::Own, whole),
        };
        let within = |file: Owner| {
            let grouping = names.first(file.scope(Class::Grouping), name.into())?;
            Some((file, grouping.detail() as usize))
        };
        let module = match (prefix, self.file.record) {
            (Prefix::Imported(import), _) => self.linked(names, import)?.as_owner(),
            (Prefix::Own, Some(own)) if within(own).is_some() => own,
            (Prefix::Own, Some(own)) => {
                match self.children(self.root).find(|it| it.is("belongs-to")) {
                    Some(parent) => self.linked(names, parent)?.as_owner(),
                    None => own,
                }
            }
            _ => bail!(Invalid, "the prefix of this grouping is not that of an ADM", at),
        };
        if let Some(found) = within(module) {
            return Ok(found);
        }
        let module = File::of(module).open(names, self.progress);
        for include in module.children(module.root).filter(|it| it.is("include")) {
            if let Some(found) = within(module.linked(names, include)?.as_owner()) {
                return Ok(found);
            }
        }
        bail!(NotFound, "no grouping has this name", at)
    }

    /// The model that a kept module, or the module of a kept submodule, defines.
    pub fn model(&self, names: Names<'a>) -> Result<Option<Record<'a>>> {
        match self.file.record.and_then(|file| names.record(file).referent()) {
            None => match self.children(self.root).find(|it| it.is("belongs-to")) {
                Some(parent) => Ok(self.linked(names, parent)?.referent()),
                None => Ok(None),
            },
            model => Ok(model),
        }
    }
}
