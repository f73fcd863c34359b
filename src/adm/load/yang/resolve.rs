//! The second stage: a tree that means the same outside its file.
//!
//! Statements that change no name, number or type are dropped, and keywords lose their prefix. In
//! the name of a type, a base or a grouping, the prefix becomes the module that it stands for, as
//! `module@revision:name`. That of the file's own module becomes empty.

use core::iter;

use super::tree::{HeadWord, Statement, StatementBuffer, walk};
use super::{NOT_UNDERSTOOD, about, grammar};
use crate::Buffer;
use crate::adm::Registry;
use crate::adm::load::source::ShortText;
use crate::adm::store::{Detail, Owner, RecordKind};
use crate::error::{Diagnosis, Result, error};

/// The module that defines the extensions.
pub(super) const AMM: &str = "ietf-amm";
/// What stands for the module of a prefix that is not declared.
pub(super) const UNDECLARED: &str = "?";

/// The scope of what the whole file knows.
const FILE: u32 = 0;

/// The statements that name a module, each with the prefix that it gives to it.
pub(super) fn prefixes(root: Statement<'_>) -> impl Iterator<Item = (Statement<'_>, &str)> {
    let links = iter::once(root).chain(root.all("import")).chain(root.all("belongs-to"));
    links.filter_map(|link| Some((link, link.first("prefix")?.word())))
}

/// The pieces of `module@revision`, for an `import` or an `include` and its `revision-date`.
fn dated<'a>(link: Statement<'a>, date: Option<Statement<'a>>) -> [&'a str; 3] {
    [link.word(), date.map_or("", |_| "@"), date.map_or("", Statement::word)]
}

/// A statement with groupings, which are known anywhere within it (RFC 7950, 5.5).
struct GroupingScope<'s> {
    /// [`FILE`] for the module itself. The groupings of any other are renamed `number/name`.
    number: u32,
    outer: Option<&'s GroupingScope<'s>>,
}

struct Resolver<'a, S> {
    root: Statement<'a>,
    /// The prefixes, imports and groupings of the file, numbered by the positions of their statements.
    symbols: Registry<S>,
    /// The organization that `../` stands for.
    organization: &'a str,
    /// How many scopes there have been.
    scopes: u32,
    output: S,
    warn: &'a mut dyn FnMut(Diagnosis) -> Result<()>,
}

#[inline(never)] // Its frame stays off the stack of the last stage.
pub(super) fn resolve<'a, S: Buffer>(
    root: Statement<'a>,
    scratch: &dyn Fn() -> S,
    warn: &'a mut dyn FnMut(Diagnosis) -> Result<()>,
) -> Result<S, Diagnosis> {
    let of_parent = root.first("belongs-to").and_then(|module| module.word().split('-').next());
    let of_module = root.first("namespace").and_then(|uri| uri.word().split('/').nth(2));
    let organization = of_module.or(of_parent).unwrap_or_default();
    let symbols = Registry::new(scratch());
    let mut resolver =
        Resolver { root, symbols, organization, scopes: FILE, output: scratch(), warn };
    for (link, prefix) in prefixes(root) {
        resolver.declare(FILE, RecordKind::Prefix, prefix, link)?;
        resolver.declare(FILE, RecordKind::Module, link.name()?, link)?;
        if let Some(date) = link.first("revision-date") {
            date.name()?;
            resolver.declare(link.offset() as u32, RecordKind::Revision, link.word(), date)?;
        }
    }
    for statement in walk(root.body()) {
        let prefix = statement.keyword().split_once(':').map(|(prefix, _)| prefix);
        if prefix.is_some_and(|prefix| resolver.find(FILE, RecordKind::Prefix, prefix).is_none()) {
            return Err(about(statement, " has a prefix that is not declared"));
        }
    }
    resolver.output.append(root.start())?;
    resolver.substatements(root, root.keyword(), None)?;
    resolver.output.end(0, HeadWord::End);
    Ok(resolver.output)
}

impl<'a, S: Buffer> Resolver<'a, S> {
    /// The first declaration of a name holds.
    fn declare(
        &mut self,
        scope: u32,
        kind: RecordKind,
        name: &str,
        statement: Statement,
    ) -> Result<()> {
        if self.find(scope, kind, name).is_none() {
            let position = Some(statement.position_in(self.root.0) as i64);
            self.symbols.insert(Owner(scope).scope(kind), name.into(), position, Detail::None)?;
        }
        Ok(())
    }

    /// Only prefixes heed case. The other names are those of the registry, which does not.
    fn find(&self, scope: u32, kind: RecordKind, name: &str) -> Option<Statement<'a>> {
        let mut all = self.symbols.names().matches(Owner(scope).scope(kind), name.into());
        let found = all.find(|it| !it.is(RecordKind::Prefix) || it.name() == name.into())?;
        Some(Statement::at(self.root.0, found.number()? as usize))
    }

    /// `role` is the keyword that `parent` has got.
    fn substatements(
        &mut self,
        parent: Statement<'a>,
        role: &str,
        outer: Option<&GroupingScope>,
    ) -> Result<()> {
        let own = GroupingScope { number: self.scopes, outer };
        let scope = match outer {
            Some(outer) if parent.first("grouping").is_none() => outer,
            _ => self.declare_groupings(parent, &own).map(|()| &own)?,
        };
        for statement in parent.substatements() {
            if let Some((position, keyword)) = self.open(statement, role, scope)? {
                if !grammar::is_header(keyword) {
                    self.substatements(statement, keyword, Some(scope))?;
                }
                self.output.end(position, HeadWord::End);
            }
        }
        Ok(())
    }

    #[inline(never)] // Its frame stays off the stack of the recursion.
    fn declare_groupings(&mut self, parent: Statement, scope: &GroupingScope) -> Result<()> {
        self.scopes += 1;
        let mut groupings = parent.all("grouping");
        groupings
            .try_for_each(|it| self.declare(scope.number, RecordKind::Grouping, it.name()?, it))
    }

    /// Writes a statement as far as its substatements, unless it is dropped.
    #[inline(never)] // Its messages stay off the stack of the recursion.
    fn open(
        &mut self,
        statement: Statement<'a>,
        parent: &str,
        scope: &GroupingScope,
    ) -> Result<Option<(usize, &'a str)>> {
        let is_amm =
            |prefix| self.find(FILE, RecordKind::Prefix, prefix).is_some_and(|it| it.word() == AMM);
        let keyword = match statement.keyword().split_once(':') {
            None => statement.keyword(),
            Some((prefix, name)) if is_amm(prefix) => grammar::extension(name),
            Some(_of_another_module) => return Ok(None),
        };
        if grammar::is_remark(keyword) {
            return Ok(None);
        } else if !grammar::takes(parent, keyword) {
            return (self.warn)(about(statement, NOT_UNDERSTOOD)).map(|()| None);
        }
        let (word, nested) = (statement.word(), self.grouping_for(statement, keyword, scope));
        let mut digits = itoa::Buffer::new();
        let keyword = if keyword == "type" && word == "union" { word } else { keyword };
        let pieces: &[&str] = match (keyword, nested) {
            _ if statement.argument().is_none() => &[],
            ("grouping", Some((_, first))) if first.offset() != statement.offset() => {
                let repeated = error!(Invalid, "another grouping has this name; it is ignored");
                return (self.warn)(repeated.at(statement.offset()).into()).map(|()| None);
            }
            (_, Some((number @ 1.., grouping))) => &[digits.format(number), "/", grouping.word()],
            ("grouping", _) => &[word],
            ("include", _) => &dated(statement, statement.first("revision-date")),
            ("type", _) if word.contains('/') => {
                &self.with_revision(word).unwrap_or([word, "", "", ""])
            }
            ("type" | "base" | "uses", _) if !word.contains('/') => &self.qualified(word),
            _ => &[statement.argument().unwrap_or_default()],
        };
        Ok(Some((self.output.open(statement, keyword, pieces)?, keyword)))
    }

    fn imported(&self, import: Statement<'a>) -> [&'a str; 3] {
        dated(import, self.find(import.offset() as u32, RecordKind::Revision, import.word()))
    }

    /// The pieces of a name, with a module in place of any prefix.
    fn qualified(&self, whole: &'a str) -> [&'a str; 5] {
        let Some((prefix, name)) = whole.split_once(':') else { return ["", "", "", "", whole] };
        let [module, at, revision] = match self.find(FILE, RecordKind::Prefix, prefix) {
            None => [UNDECLARED, "", ""],
            Some(link) if link.word() == AMM => [AMM, "", ""],
            Some(link) if link.is("import") => self.imported(link),
            Some(_own) => [""; 3],
        };
        [module, at, revision, ":", name]
    }

    /// The innermost grouping of the file that a `grouping` or a `uses` names, after its scope.
    fn grouping_for(
        &self,
        statement: Statement<'a>,
        keyword: &str,
        scope: &GroupingScope,
    ) -> Option<(u32, Statement<'a>)> {
        let word = matches!(keyword, "grouping" | "uses").then(|| statement.word())?;
        let ["", .., name] = self.qualified(word) else { return None };
        let mut numbers = iter::successors(Some(scope), |scope| scope.outer).map(|it| it.number);
        numbers.find_map(|number| Some((number, self.find(number, RecordKind::Grouping, name)?)))
    }

    /// The pieces of the ARI of a typedef, with the revision at which its model is imported. A
    /// module is named after its organization and its model (draft-ietf-dtn-adm-yang-08, 4.1).
    fn with_revision(&self, ari: &'a str) -> Option<[&'a str; 4]> {
        let namespace = ari.rsplitn(3, '/').nth(2)?;
        let (before, model) = namespace.rsplit_once('/')?;
        let pieces = match before.rsplit('/').next()? {
            "" => ["", "", model],
            ".." => [self.organization, "-", model],
            organization => [organization, "-", model],
        };
        let mut module = ShortText::new();
        pieces.iter().try_for_each(|piece| module.append(piece.as_bytes())).ok()?;
        let [_, at, revision] =
            self.imported(self.find(FILE, RecordKind::Module, module.as_str())?);
        Some([namespace, at, revision, &ari[namespace.len()..]])
    }
}
