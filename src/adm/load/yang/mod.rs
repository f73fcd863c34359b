//! YANG modules: the syntax of the public ADMs, and that of draft-ietf-dtn-adm-yang-08.
//!
//! A module is checked (`syntax`, `vet`), and kept in the registry if it may have to be read again
//! (`keep`). Then each of its objects is added (`objects`) and described (`describe`). An object
//! that needs a module which is missing stays undescribed until that one is loaded.
//!
//! What makes a name or a number uncertain refuses the file. A fault in a type costs only the
//! description that it is in, and leaves a warning.

mod describe;
mod header;
mod keep;
mod keyword;
mod named_use;
mod objects;
mod syntax;
mod unit;
mod vet;

pub(in crate::adm) use keep::unmet_need;
pub(super) use syntax::skip_separators;

use self::syntax::Statement;
use self::unit::{File, Progress};
use super::source::Cursor;
use super::{OtherModules, located};
use crate::Buffer;
use crate::adm::Registry;
use crate::adm::fill::invalid;
use crate::adm::store::Owner;
use crate::error::{Diagnosis, Result, bail};

/// However low the nesting limit is, types may nest as those of the public modules do.
const FEWEST_LEVELS: u8 = 5;
/// Finding the line of a warning takes a pass over the file.
const MOST_WARNINGS: usize = 100;

#[inline(never)] // Its frame stays off the stack of the other loader.
pub(super) fn load<B: Buffer>(
    registry: &mut Registry<B>,
    name: &[u8],
    text: Cursor,
    others: OtherModules,
    is_names_only: bool,
) -> Result<(), Diagnosis> {
    let progress = Progress::default();
    let mut loader =
        Loader { registry, name, text, progress: &progress, warnings: 0, is_names_only };
    let outcome = loader.load(others);
    // Any other fault may come of a search that was cut short.
    progress.check().map_err(Diagnosis::from).and(outcome).map_err(|cause| loader.locate(&cause))
}

/// The loading of one file.
struct Loader<'l, B> {
    registry: &'l mut Registry<B>,
    name: &'l [u8],
    text: Cursor<'l>,
    progress: &'l Progress,
    warnings: usize,
    /// There is no room for types, nor for warnings but the one that says so.
    is_names_only: bool,
}

/// A file that has been checked, and whose objects are yet to be added.
struct Declared<'l> {
    root: Statement<'l>,
    /// A submodule has none.
    model: Option<Owner>,
    /// Its record, if it is kept.
    record: Option<Owner>,
}

impl<'l, B: Buffer> Loader<'l, B> {
    fn load(&mut self, others: OtherModules) -> Result<(), Diagnosis> {
        let len = self.registry.buffer.bytes().len();
        let Some(Declared { root, model, record }) = self.declare_file(others)? else {
            return Ok(());
        };
        if let Some(model) = model {
            self.add_objects(File { given: Some(self.text), record }, model)?;
        }
        record.map_or(Ok(()), |_| self.meet_needs(root))?;
        if self.is_names_only && self.registry.buffer.bytes().len() > len {
            self.warn_of_names_only()?;
        }
        Ok(())
    }

    /// Does all that comes before the objects, unless the file is skipped.
    #[inline(never)] // Its frame stays off the stack of the recursion.
    fn declare_file(&mut self, others: OtherModules) -> Result<Option<Declared<'l>>, Diagnosis> {
        let root = Statement::document(self.text)?;
        let given = File { given: Some(self.text), record: None };
        self.progress.allow_for(self.text);
        let unit = given.open(Default::default(), self.progress);
        let is_submodule = root.is("submodule");
        if !unit.knows_amm() && !is_submodule {
            if others == OtherModules::Skip && !header::claims_to_be_adm(&unit)? {
                return Ok(None);
            }
            bail!(Invalid, "this is no ADM: it does not import ietf-amm", root.offset());
        }
        let model = if is_submodule { None } else { Some(self.declare_model(&unit)?) };
        let record = self.vet(&unit).and_then(|content| self.keep(&unit, content, model))?;
        Ok(Some(Declared { root, model, record }))
    }

    #[inline(never)] // Its message stays off the stack of the loading.
    fn warn_of_names_only(&mut self) -> Result<()> {
        let cause = invalid("only its names were loaded: no room for its types and warnings");
        self.registry.warn(super::in_file(self.name, None, &cause).message())
    }

    /// Puts the file and the line before a cause.
    fn locate(&self, cause: &Diagnosis) -> Diagnosis {
        match self.progress.take_blame() {
            None => located(self.name, self.text, cause),
            Some(file) => {
                let file = self.registry.names().record(file);
                let text = Cursor::new(file.attachment().unwrap_or_default());
                located(file.name().as_bytes(), text, cause).at(0)
            }
        }
    }

    fn warn(&mut self, cause: &Diagnosis) -> Result<()> {
        if self.is_names_only {
            self.progress.take_blame();
            return Ok(());
        }
        self.warnings += 1;
        let message = match self.warnings {
            ..=MOST_WARNINGS => self.locate(cause),
            _ => {
                self.progress.take_blame();
                let rest = invalid("further warnings are not listed");
                super::in_file(self.name, None, &rest)
            }
        };
        self.registry.warn(message.message())
    }
}
