//! Loading ADMs from `--adm`, `ADM_PATH` and the directories of `ace_ari`.

pub mod hints;
mod search;
pub mod warnings;

use std::env;
use std::path::{Path, PathBuf};

use dtnma_ari::Diagnosis;
use dtnma_ari::adm::{LegacyAdm, ModelEntry, Names, Registry};
use dtnma_ari::amp::{Amp, Dialect};

use crate::output::{Answer, log};
use crate::stop::Stop;

/// How the loader refuses a directory without ADMs. A bad file can have the same kind of error.
const NO_ADMS: &str = "holds no .yang or .json file";
/// How it refuses a JSON ADM that has no number.
const NO_NUMBER: &str = "needs an enum item";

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
    /// Know the objects of a stock ION 4.1.3, with no files; they take precedence over files
    #[arg(long)]
    ion_names: bool,
    /// The number of a legacy ADM whose file gives none; repeatable
    #[arg(long, value_name = "NAME=NUMBER", value_parser = numbered_name)]
    adm_number: Vec<(String, u32)>,
    /// Fail if any of the ADMs has a warning
    #[arg(long)]
    deny_warnings: bool,
}

fn numbered_name(text: &str) -> Result<(String, u32), &'static str> {
    let (name, number) = text.rsplit_once('=').ok_or("expected a name, = and a number")?;
    let number = number.trim().parse().map_err(|_| "the number must be from 0 to 4294967295")?;
    Ok((name.trim().into(), number))
}

pub struct Adms {
    registry: Registry<Vec<u8>>,
    is_empty: bool,
    denies_warnings: bool,
    /// How many of the first models, and of the first legacy ADMs, are subjects.
    subject_counts: [usize; 2],
}

impl Adms {
    /// Loads what is given before and after a subcommand, and then the environment's.
    pub fn load(given: &[&Args]) -> Result<Self, Stop> {
        Self::load_after(&[], given)
    }

    /// Like [`load`](Self::load), with the ADMs that a subcommand is about before all others.
    pub fn load_after(subjects: &[PathBuf], given: &[&Args]) -> Result<Self, Stop> {
        let registry = Registry::new(Vec::new());
        let denies_warnings = given.iter().any(|args| args.deny_warnings);
        let mut adms =
            Self { registry, is_empty: true, denies_warnings, subject_counts: [usize::MAX; 2] };
        adms.add_what_files_lack(given).map_err(Stop::failure)?;
        for path in subjects {
            adms.add(path).map_err(Stop::failure)?;
            adms.subject_counts =
                [adms.names().models().count(), adms.names().legacy_adms().count()];
        }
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
        if denies_warnings {
            warnings::deny(adms.names(), &adms.subjects().0)?;
        }
        warnings::of_shared_numbers(adms.names());
        Ok(adms)
    }

    fn add_what_files_lack(&mut self, given: &[&Args]) -> Result<(), Diagnosis> {
        if given.iter().any(|args| args.ion_names) {
            self.registry.add_ion_names()?;
            self.is_empty = false;
        }
        let mut numbers = given.iter().flat_map(|args| &args.adm_number);
        numbers.try_for_each(|(name, number)| self.registry.add_legacy_adm(name, *number))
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
        self.registry.load_path(path).map_err(|cause| {
            match cause.message().contains(NO_NUMBER) {
                true => cause.with("; see --adm-number"),
                false => cause,
            }
        })?;
        self.is_empty = false;
        log::info(format_args!("loaded {}", path.display()));
        Ok(())
    }

    pub fn names(&self) -> Names<'_> {
        self.registry.names()
    }

    /// The models and the legacy ADMs that came from the subjects, or all if there were none.
    pub fn subjects(&self) -> (Vec<ModelEntry<'_>>, Vec<LegacyAdm<'_>>) {
        let (names, [models, legacy]) = (self.names(), self.subject_counts);
        (names.models().take(models).collect(), names.legacy_adms().take(legacy).collect())
    }

    /// The dialect to expect, if all that is loaded is legacy.
    pub fn implied_dialect(&self) -> Option<Dialect> {
        let names = self.names();
        (names.legacy_adms().next().is_some() && names.models().next().is_none())
            .then_some(Dialect::Ion)
    }

    /// Warns of what a subcommand has found in the models, or fails as `--deny-warnings` asks.
    pub fn warn_of_faults(&self, faults: &[String]) -> Result<(), Stop> {
        if self.denies_warnings {
            return warnings::refuse(faults);
        }
        faults.iter().for_each(log::warning);
        Ok(())
    }

    pub fn warn_of_legacy(&self, value: Amp, dialect: Dialect, out: &mut Answer) {
        if !self.is_empty {
            warnings::legacy_faults(self.names(), value, dialect)
                .iter()
                .for_each(|it| out.warn(it));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.is_empty
    }
}
