//! Reading one module or submodule, with what its prefixes stand for.

use core::cell::Cell;
use core::iter;

use super::keyword::Keyword;
use super::syntax::Statement;
use crate::adm::Names;
use crate::adm::load::source::{Cursor, Phrase};
use crate::adm::store::Owner;
use crate::error::{Result, bail};

/// The module that defines the extensions.
const AMM: &str = "ietf-amm";

/// What one loading has found out, and may still do, across all the files that it reads.
#[derive(Default)]
pub(super) struct Progress {
    /// Groupings that use one another can multiply a file, so the bytes that are passed count.
    passed: Cell<usize>,
    allowed: Cell<usize>,
    /// The kept file that the offset of the last fault lies in, if it is not the given one.
    blame: Cell<Option<Owner>>,
    /// The file that was last opened. Each statement opens its file anew, and a licence or a long
    /// header must not be passed each time.
    opened: Cell<Option<Opened>>,
    /// The `import`, `include` or `belongs-to` whose module was last found missing.
    pub missing: Cell<Option<(Option<Owner>, usize)>>,
}

/// What opening a file has found, as offsets.
#[derive(Clone, Copy)]
struct Opened {
    kept: Option<Owner>,
    root: usize,
    amm_prefix: Option<usize>,
}

impl Progress {
    const BASE: usize = 8 << 20;
    const PER_BYTE: usize = 128;

    pub fn allow_for(&self, text: Cursor) {
        let more = text.len().saturating_mul(Self::PER_BYTE);
        self.allowed.set(self.allowed.get().max(Self::BASE).saturating_add(more));
    }

    pub fn check(&self) -> Result<()> {
        if self.passed.get() > self.allowed.get() {
            bail!(Limit, "groupings, includes or imports take too much work to follow");
        }
        Ok(())
    }

    pub fn pass(&self, bytes: usize) {
        self.passed.set(self.passed.get().saturating_add(bytes));
    }

    /// Notes where a fault lies, unless a file that this one led to has been noted.
    pub fn blame(&self, file: File) {
        self.blame.set(self.blame.get().or(file.kept()));
    }

    pub fn take_blame(&self) -> Option<Owner> {
        self.blame.take()
    }
}

/// A file, in a form that stays valid while the registry grows.
#[derive(Clone, Copy)]
pub(super) struct File<'g> {
    /// The text of the file that is being loaded. Any other is read from the registry.
    pub given: Option<Cursor<'g>>,
    pub record: Option<Owner>,
}

impl<'g> File<'g> {
    pub fn of(record: Owner) -> Self {
        Self { given: None, record: Some(record) }
    }

    /// Its record, if its text is read from there.
    pub fn kept(self) -> Option<Owner> {
        self.record.filter(|_| self.given.is_none())
    }

    pub fn open<'a>(self, names: Names<'a>, progress: &'a Progress) -> Unit<'a>
    where
        'g: 'a,
    {
        let kept = || self.record.and_then(|record| names.record(record).attachment());
        let mut text = self.given.unwrap_or_else(|| Cursor::new(kept().unwrap_or_default()));
        if let Some(opened) = progress.opened.get().filter(|opened| opened.kept == self.kept()) {
            let (root, amm_prefix) = (Statement(text.at(opened.root)), opened.amm_prefix);
            return Unit { file: self, root, amm_prefix, progress };
        }
        let root = Statement::first(&mut text).unwrap_or(Statement(text));
        progress.pass(root.offset());
        let mut unit = Unit { file: self, root, amm_prefix: None, progress };
        let amm = unit.linkage().find(|statement| statement.argument_is(AMM.chars()));
        unit.amm_prefix = amm.and_then(|amm| unit.prefix_of(amm)).map(Statement::offset);
        let opened = Opened { kept: self.kept(), root: root.offset(), amm_prefix: unit.amm_prefix };
        progress.opened.set(Some(opened));
        unit
    }
}

/// A file that is open for reading.
#[derive(Clone, Copy)]
pub(super) struct Unit<'a> {
    pub file: File<'a>,
    pub root: Statement<'a>,
    /// The offset of the first `prefix` that stands for the extensions.
    amm_prefix: Option<usize>,
    pub progress: &'a Progress,
}

/// What a prefix stands for.
#[derive(Clone, Copy)]
pub(super) enum Prefix<'a> {
    Amm,
    Own,
    /// The module of this `import`.
    Imported(Statement<'a>),
    Undeclared,
}

impl<'a> Unit<'a> {
    pub fn knows_amm(&self) -> bool {
        self.amm_prefix.is_some()
    }

    pub fn at(&self, offset: usize) -> Statement<'a> {
        Statement(self.root.0.at(offset))
    }

    /// The statement at `text`, which passes it. When the work has run out there is none.
    pub fn next(&self, text: &mut Cursor<'a>) -> Option<Statement<'a>> {
        self.progress.check().ok()?;
        Statement::next(text).inspect(|found| self.progress.pass(text.offset() - found.offset()))
    }

    /// The statements directly within `parent`.
    pub fn children(&self, parent: Statement<'a>) -> impl Iterator<Item = Statement<'a>> {
        let mut body = parent.body();
        iter::from_fn(move || self.next(body.as_mut()?))
    }

    /// The child that `is_wanted`, of which there may be one at most.
    pub fn only(
        &self,
        parent: Statement<'a>,
        is_wanted: &dyn Fn(&Statement) -> bool,
    ) -> Result<Option<Statement<'a>>> {
        let mut wanted = self.children(parent).filter(is_wanted);
        match wanted.next().map(|first| (first, wanted.next())) {
            Some((_, Some(second))) => {
                bail!(Invalid, "this statement is repeated", second.offset())
            }
            found => Ok(found.map(|(first, _)| first)),
        }
    }

    /// The statements that name a module and may give it a prefix.
    fn linkage(&self) -> impl Iterator<Item = Statement<'a>> {
        let links = self.children(self.root).filter(|it| it.is("import") || it.is("belongs-to"));
        iter::once(self.root).chain(links)
    }

    fn prefix_of(&self, link: Statement<'a>) -> Option<Statement<'a>> {
        self.children(link).find(|statement| statement.is("prefix"))
    }

    pub fn prefix(&self, prefix: impl Iterator<Item = char> + Clone) -> Prefix<'a> {
        let declares = |statement: Statement| statement.argument_is(prefix.clone());
        if self.amm_prefix.is_some_and(|offset| declares(self.at(offset))) {
            return Prefix::Amm;
        }
        match self.linkage().find(|&link| self.prefix_of(link).is_some_and(declares)) {
            Some(link) if link.argument_is(AMM.chars()) => Prefix::Amm,
            Some(link) if link.is("import") => Prefix::Imported(link),
            Some(_) => Prefix::Own,
            None => Prefix::Undeclared,
        }
    }

    /// What the prefix of a statement's keyword stands for, if it has one.
    pub fn keyword_prefix(&self, statement: Statement) -> Option<Prefix<'a>> {
        let has_prefix = statement.keyword().any(|character| character == ':');
        has_prefix
            .then(|| self.prefix(statement.keyword().take_while(|&character| character != ':')))
    }

    pub fn keyword(&self, statement: Statement) -> Keyword {
        let (mut name, mut len) = ([0; Keyword::LONGEST], 0);
        for character in statement.keyword() {
            name.iter_mut().skip(len).take(1).for_each(|slot| *slot = character as u8);
            len = if character == ':' { 0 } else { len + 1 };
        }
        let name = name.get(..len).unwrap_or_default();
        match self.keyword_prefix(statement) {
            None => Keyword::built_in(name),
            Some(Prefix::Amm) => Keyword::extension(name),
            Some(_) => Keyword::Remark,
        }
    }

    /// The `amm:enum` directly within `parent`, and its offset.
    #[inline(never)] // Its phrase stays off the stack of a recursion.
    pub fn number(&self, parent: Statement<'a>) -> Result<Option<(i64, usize)>> {
        let Some(statement) =
            self.only(parent, &|&child| self.keyword(child) == Keyword::Number)?
        else {
            return Ok(None);
        };
        match statement.argument(&mut Phrase::new())?.parse() {
            Ok(number) => Ok(Some((number, statement.offset()))),
            Err(_) => {
                bail!(Syntax, "enum must be a decimal integer of 64 bits", statement.offset())
            }
        }
    }
}
