//! What the registry keeps of a file for those that are loaded later: its name, its groupings and
//! its includes, and of a submodule also its objects.

use super::header::latest_revision;
use super::resolve::UNDECLARED;
use super::tree::{HeadWord, IN_REGISTRY, Statement, StatementBuffer, fingerprint, set, walk};
use super::{Loader, NOT_DECLARED, grammar, spend};
use crate::adm::fill::invalid;
use crate::adm::store::{Detail, Owner, Record, RecordKind};
use crate::adm::{ModelEntry, Names, Registry};
use crate::ari::Id;
use crate::error::{Diagnosis, Locate, Result, error};
use crate::{Buffer, Date};

/// A module or a submodule that has been loaded.
#[derive(Clone, Copy)]
pub(super) struct File<'a>(pub Record<'a>);

/// What a `uses` or an `include` leads to.
pub(super) enum Link<'a> {
    /// A grouping or a submodule.
    Found(Statement<'a>),
    /// The module that has to be loaded first.
    Missing(&'a str),
}

impl<'a> File<'a> {
    /// The file of `module@revision`, or of the newest revision of `module`.
    pub fn find(names: Names<'a>, module: &str) -> Option<Self> {
        let (name, revision) = match module.split_once('@') {
            Some((name, date)) => (name, Some(Date::parse(date.as_bytes())?)),
            None => (module, None),
        };
        let first = names.first(Owner::NONE.scope(RecordKind::Module), name.into())?;
        let files = first.revision_or_newest(revision)?.as_owner().scope(RecordKind::File);
        names.first(files, name.into()).map(Self)
    }

    /// The file of a statement, unless that is the one which is being loaded.
    pub fn of(names: Names<'a>, statement: Statement) -> Option<Self> {
        statement.file().map(|file| Self(names.record(file)))
    }

    /// Its argument stands for the file in messages. Any `belongs-to` comes first in it.
    pub fn root(self) -> Statement<'a> {
        Statement(self.0.attachment().unwrap_or_default())
    }

    /// The name of the module that a submodule belongs to.
    fn parent(self) -> Option<&'a str> {
        self.root().substatements().next().filter(|it| it.is("belongs-to")).map(Statement::word)
    }

    fn module(self) -> Option<Self> {
        self.parent().map_or(Some(self), |name| Self::find(self.0.names(), name))
    }

    /// The model that it defines, or is a part of.
    pub fn model(self) -> Option<ModelEntry<'a>> {
        self.module()?.0.referent().map(ModelEntry)
    }

    /// Follows a `uses` or an `include`. `loading` is the file that is being loaded.
    #[inline(never)] // Its frame stays off the stack of a recursion.
    pub fn follow(
        names: Names<'a>,
        loading: Option<Self>,
        link: Statement<'a>,
        work: &mut usize,
    ) -> Result<Link<'a>> {
        let (module, grouping) = match link.name()?.rsplit_once(':') {
            _ if link.is("include") => (link.word(), None),
            Some((UNDECLARED, _)) => return Err(NOT_DECLARED.at(link.offset())),
            Some((module, name)) => (module, Some(name)),
            None => ("", Some(link.word())),
        };
        let own = Self::of(names, link).or(loading);
        let target =
            match (if module.is_empty() { own } else { Self::find(names, module) }, grouping) {
                (None, _) => Some(Link::Missing(module)),
                (Some(file), None) => Some(Link::Found(file.root())),
                (Some(file), Some(name)) => file.search(name, work),
            };
        let len = if let Some(Link::Found(found)) = target { found.0.len() } else { 0 };
        spend(work, len).at(link.offset())?;
        target.ok_or(error!(NotFound, "no grouping has this name", link.offset()))
    }

    /// Looks for a grouping here, and then in the rest of its module (RFC 7950, 5.1).
    fn search(self, name: &str, work: &mut usize) -> Option<Link<'a>> {
        let names = self.0.names();
        let within = |file: Self| {
            let grouping =
                names.first(file.0.as_owner().scope(RecordKind::Grouping), name.into())?;
            Some(Link::Found(Statement(grouping.attachment()?)))
        };
        within(self).or_else(|| {
            let module = self.module().map(Self::root);
            spend(work, module.map_or(0, |root| root.0.len())).ok()?;
            let includes = module.into_iter().flat_map(|root| root.all("include"));
            let mut others = self.parent().into_iter().chain(includes.map(Statement::word));
            let found = others.clone().filter_map(|it| Self::find(names, it)).find_map(within);
            found.or_else(|| others.find(|it| Self::find(names, it).is_none()).map(Link::Missing))
        })
    }
}

impl<B: Buffer> Registry<B> {
    /// Attaches copies of some trees to `owner`. Statements that have no file yet are of `file`.
    pub(super) fn keep(&mut self, owner: Owner, file: Owner, trees: &[&[u8]]) -> Result<()> {
        let (start, copy) = self.attach_copy(owner, trees, 0)?;
        let mut position = 0;
        while position < copy.len() {
            let statement = &mut copy[position..];
            if Statement(statement).file().is_none() {
                set(statement, HeadWord::File, file.0 as usize);
                set(statement, HeadWord::Offset, IN_REGISTRY + start + position);
            }
            position += Statement(statement).start().len();
        }
        Ok(())
    }
}

impl<B: Buffer, S: Buffer> Loader<'_, B, S> {
    /// Keeps what other files may need of this one, and gives its record if there is any such thing.
    #[inline(never)] // Its frame stays off the stack of the last stage.
    pub(super) fn keep_file(
        &mut self,
        root: Statement,
        model: Option<Owner>,
    ) -> Result<Option<Owner>, Diagnosis> {
        let has_types = self.job.has_types;
        let is_link = |it: Statement| it.is("uses") || it.is("include");
        let adds_objects =
            |it: Statement| is_link(it) || grammar::object_type(it.keyword()).is_some();
        let is_kept = |it: &Statement| {
            it.is("grouping") && (has_types || it.substatements().any(adds_objects))
        };
        let may_link = |it: Statement| {
            is_link(it)
                || matches!(it.keyword(), "type" | "base" | "ident" | "typedef" | "amm:typedef")
        };
        let is_linked = root.substatements().any(|it| is_link(it) || is_kept(&it));
        if !(model.is_none() || is_linked || has_types && walk(root.body()).any(may_link)) {
            return Ok(None);
        }
        let file = self.declare_file(root, model)?;
        for grouping in walk(root.body()).filter(is_kept) {
            let (scope, name) = (file.scope(RecordKind::Grouping), grouping.word());
            if self.registry.names().first(scope, name.into()).is_none() {
                let record = self.registry.insert(scope, name.into(), None, Detail::None)?;
                self.registry.keep(record, file, &[grouping.0])?;
            }
        }
        Ok(Some(file))
    }

    /// Two texts may state the same module and revision, so a file is known by its fingerprint.
    fn declare_file(&mut self, root: Statement, model: Option<Owner>) -> Result<Owner, Diagnosis> {
        let (modules, name) = (Owner::NONE.scope(RecordKind::Module), root.name()?);
        let module = self.registry.declare_revision(modules, name, latest_revision(root)?, None)?;
        let (files, number) =
            (module.scope(RecordKind::File), fingerprint(model.unwrap_or(module), &[root.body()]));
        if let Some(known) = self.registry.names().first(files, Id::Number(number)) {
            return Ok(known.as_owner());
        }
        let detail = model.map_or(Detail::None, Detail::Record);
        let file = self.registry.insert(files, name.into(), Some(number), detail)?;
        let tail = &self.name[self.name.len().saturating_sub(Diagnosis::CAPACITY)..];
        let mut kept = (self.job.scratch)();
        kept.open(root, root.keyword(), &[invalid("").with(tail).message()])?;
        let is_kept = |it: &Statement| it.is("include") || model.is_none() && !it.is("grouping");
        let parent = root.first("belongs-to").filter(|_| model.is_none());
        for statement in parent.into_iter().chain(root.substatements().filter(is_kept)) {
            kept.append(statement.0)?;
        }
        kept.end(0, HeadWord::End);
        Ok(self.registry.keep(file, file, &[kept.bytes()]).map(|()| file)?)
    }
}
