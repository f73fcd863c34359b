//! YANG modules: the syntax of the public ADMs, and that of draft-ietf-dtn-adm-yang-08.
//!
//! | Stage | Makes | In |
//! |---|---|---|
//! | parse | a `tree` of statements | `parse` |
//! | resolve | a tree without prefixes; for each object, one without groupings | `resolve`, `expand` |
//! | describe | the model, its objects, their descriptions | `header`, `objects`, `describe`, `values` |
//!
//! So that files can come in any order, groupings are `kept`, and so is what is `waiting` for a
//! module. What makes a name or a number uncertain refuses the file. A fault in a type costs only
//! the description that it is in, and leaves a warning.

mod describe;
mod expand;
mod grammar;
mod header;
mod kept;
mod objects;
mod parse;
mod resolve;
mod tree;
mod values;
mod waiting;

pub(super) use parse::skip_separators;
pub(in crate::adm) use waiting::report_waiting;

use self::kept::File;
use self::resolve::{AMM, prefixes, resolve};
use self::tree::{HeadWord, IN_REGISTRY, Statement, StatementBuffer};
use super::source::FileCursor;
use super::{Job, OtherModules, in_file, located};
use crate::Buffer;
use crate::adm::Registry;
use crate::adm::fill::invalid;
use crate::adm::store::Owner;
use crate::error::{Diagnosis, Error, Result, bail, error};

/// However low the nesting limit is, types may nest as those of the public modules do.
const FEWEST_LEVELS: u8 = 5;
/// Finding the line of a warning takes a pass over the file.
const MOST_WARNINGS: usize = 100;
/// Groupings that use one another can multiply a file. So many bytes of them may be followed for
/// any file, and so many more for each of its own.
const BASE_WORK: usize = 8 << 20;
const WORK_PER_BYTE: usize = 64;

const MISPLACED: Error = error!(Invalid, "this does not belong where the grouping is used");
const NOT_DECLARED: Error = error!(Invalid, "the prefix of this name is not declared");
const TOO_DEEP: Error = error!(Limit, "types and groupings nest deeper than the limit");
const NOT_UNDERSTOOD: &str = " is not understood here, and is ignored";

/// The loading of one file.
pub(super) struct Loader<'l, B, S> {
    registry: &'l mut Registry<B>,
    job: &'l Job<'l, S>,
    name: &'l [u8],
    text: FileCursor<'l>,
    /// Its record, if it needs one.
    file: Option<Owner>,
    warnings: usize,
    /// How many more bytes of groupings may be followed.
    work: usize,
    /// Those that describing the last object has taken, for the next.
    buffers: Option<[S; 6]>,
}

impl<'l, B: Buffer, S: Buffer> Loader<'l, B, S> {
    pub fn new(
        registry: &'l mut Registry<B>,
        job: &'l Job<S>,
        name: &'l [u8],
        text: FileCursor<'l>,
    ) -> Self {
        let work = BASE_WORK + WORK_PER_BYTE * text.len();
        Self { registry, job, name, text, file: None, warnings: 0, work, buffers: None }
    }

    /// Adds a module or a submodule.
    #[inline(never)] // Its frame stays off the stack of the other loader.
    pub fn load(&mut self, others: OtherModules) -> Result<(), Diagnosis> {
        self.run_stages(others).map_err(|cause| self.locate(&cause))
    }

    /// Goes on with whatever has waited for something that was added from `offset` on.
    #[inline(never)] // Its frame stays off the stack while the files are loaded.
    pub fn resume(&mut self, offset: usize) -> Result<(), Diagnosis> {
        self.serve_queues(offset).map_err(|cause| self.locate(&cause))
    }

    fn run_stages(&mut self, others: OtherModules) -> Result<(), Diagnosis> {
        let scratch = self.job.scratch;
        let parsed = parse::parse(self.text, scratch())?;
        let root = Statement(parsed.bytes());
        let knows_amm = prefixes(root).any(|(module, _)| module.word() == AMM);
        if !knows_amm && root.is("module") {
            if others == OtherModules::Skip && !header::looks_like_adm(root) {
                return Ok(());
            }
            bail!(Invalid, "this is no ADM: it does not import ietf-amm", root.offset());
        }

        // A submodule without the extensions may be of a module that is no ADM, and gets no warning.
        let resolved =
            resolve(root, scratch, &mut |it| if knows_amm { self.warn(it) } else { Ok(()) })?;
        let root = Statement(resolved.bytes());

        let model = if root.is("module") { Some(self.declare_model(root)?) } else { None };
        self.file = self.keep_file(root, model)?;
        let is_missing =
            |module: &Statement| File::find(self.registry.names(), module.word()).is_none();
        match (model, self.file, root.first("belongs-to").filter(is_missing)) {
            (Some(model), ..) => self.add_objects(model, root.body()),
            // A submodule's objects come with its module. It waits so that a warning tells of that.
            (_, Some(file), Some(module)) if knows_amm => {
                let mut missing = scratch();
                missing.open(module, "import", &[module.word()])?;
                Ok(self.wait(file, module, missing.bytes())?)
            }
            _ => Ok(()),
        }
    }

    /// How deep submodules, groupings and types may nest.
    fn levels(&self) -> u8 {
        self.registry.depth.max(FEWEST_LEVELS)
    }

    /// Puts the file and the line before a cause.
    #[inline(never)] // Its messages stay off the stack of the loading.
    fn locate(&self, cause: &Diagnosis) -> Diagnosis {
        let Some(position) = cause.offset().checked_sub(IN_REGISTRY) else {
            return located(self.name, self.text, cause);
        };
        let statement = Statement::at(self.registry.buffer.bytes(), position);
        let name = File::of(self.registry.names(), statement).map_or("", |file| file.root().word());
        in_file(name.as_bytes(), Some(statement.field(HeadWord::Line)), cause).at(0)
    }

    fn warn(&mut self, cause: Diagnosis) -> Result<()> {
        self.warnings += 1;
        let message = match self.warnings {
            _ if !self.job.has_types => return Ok(()),
            ..=MOST_WARNINGS => self.locate(&cause),
            _ => in_file(self.name, None, &invalid("further warnings are not listed")),
        };
        self.registry.warn(message.message())
    }
}

fn spend(work: &mut usize, len: usize) -> Result<()> {
    *work = work.saturating_sub(len);
    if *work == 0 {
        bail!(Limit, "groupings, includes or imports take too much work to follow");
    }
    Ok(())
}

/// A message that starts with the keyword of a statement.
fn about(statement: Statement, rest: &str) -> Diagnosis {
    let keyword = statement.keyword();
    invalid(&keyword[..keyword.len().min(Diagnosis::CAPACITY / 4)])
        .with(rest)
        .at(statement.offset())
}
