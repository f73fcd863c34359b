//! Loading ADMs from `--adm` and `ADM_PATH`.

use std::env;
use std::path::{Path, PathBuf};

use dtnma_ari::Diagnosis;
use dtnma_ari::adm::{Names, Registry};

use crate::{Stop, log};

/// How the loader refuses a directory without ADMs. A bad file can have the same kind of error.
const NO_ADMS: &str = "holds no .yang or .json file";

#[derive(clap::Args)]
#[group(id = "adms")]
pub struct Args {
    /// A YANG or JSON ADM, or a directory of them; repeatable, and added to ADM_PATH
    #[arg(long = "adm", value_name = "PATH")]
    paths: Vec<PathBuf>,
}

pub struct Adms {
    registry: Registry<Vec<u8>>,
    is_empty: bool,
}

impl Adms {
    /// Loads what is given before and after a subcommand, and then the environment's.
    pub fn load(given: &[&Args]) -> Result<Self, Stop> {
        let mut adms = Self { registry: Registry::new(Vec::new()), is_empty: true };
        for path in given.iter().flat_map(|args| &args.paths) {
            adms.add(path).map_err(Stop::failure)?;
        }
        let list = env::var_os("ADM_PATH").unwrap_or_default();
        for path in env::split_paths(&list).filter(|path| !path.as_os_str().is_empty()) {
            // A search path may name places that have nothing.
            match adms.add(&path) {
                Err(cause) if !path.exists() => log::warning(format_args!("ADM_PATH: {cause}")),
                Err(cause) if cause.message().ends_with(NO_ADMS) => log::info(cause),
                added => added.map_err(|cause| Stop::failure(format!("ADM_PATH: {cause}")))?,
            }
        }
        Ok(adms)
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
