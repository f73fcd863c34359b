//! The end of resolving, for one object: each `uses` gives way to its grouping (RFC 7950, 7.13).

use core::iter;

use super::kept::{File, Link};
use super::tree::{HeadWord, Statement, StatementBuffer, walk};
use super::{MISPLACED, TOO_DEEP, grammar, spend};
use crate::Buffer;
use crate::adm::Names;
use crate::error::Result;

pub(super) struct Expansion<'a, S> {
    pub names: Names<'a>,
    /// The file that is being loaded.
    pub file: Option<File<'a>>,
    pub work: &'a mut usize,
    /// The object. A member holds each `refine` that names it, the outermost last.
    pub output: &'a mut S,
    /// An `import` of each module that is needed and not loaded.
    pub missing: &'a mut S,
    /// Each `refine` that names no member of its grouping.
    pub ignored: &'a mut S,
}

/// A statement, and those through which it is reached.
pub(super) struct Route<'a> {
    statement: Statement<'a>,
    outer: Option<&'a Route<'a>>,
}

impl<'a> Route<'a> {
    /// The innermost first.
    fn statements(&self) -> impl Iterator<Item = Statement<'a>> {
        iter::successors(Some(self), |route| route.outer).map(|route| route.statement)
    }

    /// Whether the path of `refine` names the members among its innermost `len` statements.
    fn is_named_by(&self, refine: Statement, len: usize) -> bool {
        let members = self.statements().take(len).filter(|it| grammar::is_member(it.keyword()));
        let path = refine.word().rsplit('/').filter_map(|step| step.rsplit(':').next());
        path.eq(members.map(Statement::word))
    }
}

impl<S: Buffer> Expansion<'_, S> {
    /// `levels` is how much deeper statements and groupings may nest, together.
    pub fn copy(&mut self, statement: Statement, outer: Option<&Route>, levels: u8) -> Result<()> {
        let (position, route) = (self.output.bytes().len(), Route { statement, outer });
        self.output.append(statement.start())?;
        self.copy_body(statement, statement.keyword(), &route, levels)?;
        if grammar::is_member(statement.keyword()) {
            self.copy_refines(&route)?;
        }
        self.output.end(position, HeadWord::End);
        Ok(())
    }

    #[inline(never)] // Its iterators stay off the stack of the recursion.
    fn copy_refines(&mut self, member: &Route) -> Result<()> {
        for (len, uses) in member.statements().enumerate().filter(|(_, it)| it.is("uses")) {
            spend(self.work, uses.body().len())?;
            for refine in uses.substatements().filter(|&it| member.is_named_by(it, len)) {
                self.output.append(refine.0)?;
            }
        }
        Ok(())
    }

    /// Copies the substatements of `parent`, which is a `role` or is used within one.
    fn copy_body(
        &mut self,
        parent: Statement,
        role: &str,
        route: &Route,
        levels: u8,
    ) -> Result<()> {
        let outer = Some(route);
        parent.substatements().try_for_each(|statement| {
            let levels = levels.checked_sub(1).ok_or(TOO_DEEP.at(statement.offset()))?;
            match statement.keyword() {
                "grouping" => Ok(()),
                "uses" => self.splice(&Route { statement, outer }, role, levels),
                keyword if grammar::takes(role, keyword) => self.copy(statement, outer, levels),
                _ => Err(MISPLACED.at(statement.offset())),
            }
        })
    }

    fn splice(&mut self, uses: &Route, role: &str, levels: u8) -> Result<()> {
        let start = self.output.bytes().len();
        match File::follow(self.names, self.file, uses.statement, self.work)? {
            Link::Found(grouping) => self.copy_body(grouping, role, uses, levels)?,
            Link::Missing(module) => {
                self.missing.open(uses.statement, "import", &[module]).map(drop)?
            }
        }
        let spliced = &self.output.bytes()[start..];
        for refine in uses.statement.substatements() {
            spend(self.work, spliced.len())?;
            if !walk(spliced).any(|it| it.offset() == refine.offset()) {
                self.ignored.append(refine.0)?;
            }
        }
        Ok(())
    }
}
