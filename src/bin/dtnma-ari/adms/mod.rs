//! Loading ADMs from `--adm`, `ADM_PATH` and the directories of `ace_ari`.

mod search;

use std::env;
use std::path::{Path, PathBuf};

use dtnma_ari::Diagnosis;
use dtnma_ari::adm::{Names, Registry};

use crate::output::log;
use crate::stop::Stop;

/// How the loader refuses a directory without ADMs. A bad file can have the same kind of error.
const NO_ADMS: &str = "holds no .yang or .json file";

#[derive(clap::Args)]
#[group(id = "adms")]
pub struct Args {
    /// A YANG or JSON ADM, or a directory of them; repeatable, and added to ADM_PATH
    #[arg(long = "adm", value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also load the ADMs in the subfolders of each directory
    #[arg(long)]
    adm_subfolders: bool,
    /// Also load what ace_ari finds: all below ace/adms in the XDG data directories
    #[arg(long)]
    ace_adms: bool,
}

pub struct Adms {
    registry: Registry<Vec<u8>>,
    is_empty: bool,
}

impl Adms {
    /// Loads what is given before and after a subcommand, and then the environment's.
    pub fn load(given: &[&Args]) -> Result<Self, Stop> {
        let mut adms = Self { registry: Registry::new(Vec::new()), is_empty: true };
        let has_subfolders = given.iter().any(|args| args.adm_subfolders);
        for path in given.iter().flat_map(|args| &args.paths) {
            if !(has_subfolders && path.is_dir()) {
                adms.add(path).map_err(Stop::failure)?;
            } else if !adms.add_tree(path)? {
                return Err(Stop::failure(format!("{}: no folder holds an ADM", path.display())));
            }
        }
        let list = env::var_os("ADM_PATH").unwrap_or_default();
        for path in env::split_paths(&list).filter(|path| !path.as_os_str().is_empty()) {
            if has_subfolders && path.is_dir() {
                adms.add_tree(&path)?;
                continue;
            }
            // A search path may name places that have nothing.
            match adms.add(&path) {
                Err(cause) if !path.exists() => log::warning(format_args!("ADM_PATH: {cause}")),
                Err(cause) if cause.message().ends_with(NO_ADMS) => log::info(cause),
                added => added.map_err(|cause| Stop::failure(format!("ADM_PATH: {cause}")))?,
            }
        }
        if given.iter().any(|args| args.ace_adms) {
            adms.add_those_of_ace()?;
        }
        Ok(adms)
    }

    fn add_those_of_ace(&mut self) -> Result<(), Stop> {
        let mut has_any = false;
        for directory in search::ace_directories() {
            has_any |= self.add_tree(&directory)?;
        }
        if !has_any {
            log::warning("--ace-adms: no XDG data directory has an ADM in ace/adms");
        }
        Ok(())
    }

    /// Adds a directory with its subfolders, and says whether any of them had an ADM.
    fn add_tree(&mut self, root: &Path) -> Result<bool, Stop> {
        let mut has_any = false;
        for directory in search::with_subfolders(root)? {
            match self.add(&directory) {
                Ok(()) => has_any = true,
                Err(cause) if cause.message().ends_with(NO_ADMS) => {}
                Err(cause) => return Err(Stop::failure(cause)),
            }
        }
        Ok(has_any)
    }

    fn add(&mut self, path: &Path) -> Result<(), Diagnosis> {
        self.registry.load_path(path)?;
        self.is_empty = false;
        log::info(format_args!("loaded {}", path.display()));
        Ok(())
    }

    pub fn names(&self) -> Names<'_> {
        self.registry.names()
    }

    pub fn is_empty(&self) -> bool {
        self.is_empty
    }
}
