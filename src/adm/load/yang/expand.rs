//! The end of resolving, for one object: each `uses` gives way to its grouping (RFC 7950, 7.13).

use core::iter;

use super::kept::{File, Link};
use super::tree::{Field, Statement, Tree, statements};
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

/// The `uses` through which a statement is reached, the innermost first.
pub(super) struct Uses<'a> {
    statement: Statement<'a>,
    outer: Option<&'a Uses<'a>>,
}

fn refines(refine: Statement, member: Statement) -> bool {
    grammar::is_member(member.keyword()) && refine.word().rsplit(':').next() == Some(member.word())
}

impl<S: Buffer> Expansion<'_, S> {
    /// `levels` is how much deeper statements and groupings may nest, together.
    pub fn copy(&mut self, statement: Statement, uses: Option<&Uses>, levels: u8) -> Result<()> {
        let position = self.output.bytes().len();
        self.output.append(statement.start())?;
        self.copy_body(statement, statement.keyword(), None, levels)?;
        for uses in iter::successors(uses, |uses| uses.outer) {
            spend(self.work, uses.statement.body().len())?;
            for refine in uses.statement.substatements().filter(|&it| refines(it, statement)) {
                self.output.append(refine.0)?;
            }
        }
        self.output.end(position, Field::End);
        Ok(())
    }

    /// Copies the substatements of `parent`, which is a `role` or is used within one.
    fn copy_body(
        &mut self,
        parent: Statement,
        role: &str,
        uses: Option<&Uses>,
        levels: u8,
    ) -> Result<()> {
        parent.substatements().try_for_each(|statement| {
            let levels = levels.checked_sub(1).ok_or(TOO_DEEP.at(statement.offset()))?;
            match statement.keyword() {
                "grouping" => Ok(()),
                "uses" => self.splice(&Uses { statement, outer: uses }, role, levels),
                keyword if grammar::takes(role, keyword) => self.copy(statement, uses, levels),
                _ => Err(MISPLACED.at(statement.offset())),
            }
        })
    }

    fn splice(&mut self, uses: &Uses, role: &str, levels: u8) -> Result<()> {
        let start = self.output.bytes().len();
        match File::follow(self.names, self.file, uses.statement, self.work)? {
            Link::Found(grouping) => self.copy_body(grouping, role, Some(uses), levels)?,
            Link::Missing(module) => {
                self.missing.open(uses.statement, "import", &[module]).map(drop)?
            }
        }
        let spliced = &self.output.bytes()[start..];
        for refine in uses.statement.substatements() {
            spend(self.work, spliced.len())?;
            if !statements(spliced).any(|member| refines(refine, member)) {
                self.ignored.append(refine.0)?;
            }
        }
        Ok(())
    }
}
