//! Finding the directories that hold ADMs.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::stop::Stop;

/// The defaults of the XDG Base Directory Specification.
const DATA_HOME: &str = ".local/share";
const DATA_DIRS: &str = "/usr/local/share:/usr/share";

/// The directories that `ace_ari` searches beside `ADM_PATH`, as far as they exist.
pub fn ace_directories() -> Vec<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty());
    let own = variable("XDG_DATA_HOME").map(PathBuf::from);
    let own = own.or_else(|| Some(env::home_dir()?.join(DATA_HOME)));
    let shared = variable("XDG_DATA_DIRS").unwrap_or(DATA_DIRS.into());
    let roots = own.into_iter().chain(env::split_paths(&shared)).filter(|root| root.is_absolute());
    roots.map(|root| root.join("ace/adms")).filter(|directory| directory.is_dir()).collect()
}

/// `root` and every directory below it that is not hidden, each once however many links lead to it.
pub fn with_subfolders(root: &Path) -> Result<Vec<PathBuf>, Stop> {
    let (mut found, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![root.to_owned()]);
    while let Some(directory) = pending.pop() {
        let failure = |error| Stop::io("read", directory.display(), &error);
        if !seen.insert(directory.canonicalize().map_err(failure)?) {
            continue;
        }
        let mut below = Vec::new();
        for entry in fs::read_dir(&directory).map_err(failure)? {
            let entry = entry.map_err(failure)?;
            if !entry.file_name().as_encoded_bytes().starts_with(b".") && entry.path().is_dir() {
                below.push(entry.path());
            }
        }
        below.sort();
        pending.extend(below.into_iter().rev());
        found.push(directory);
    }
    Ok(found)
}
