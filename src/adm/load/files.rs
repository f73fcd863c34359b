//! Loading files and directories.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::vec::Vec;

use super::{OtherModules, in_file};
use crate::adm::Registry;
use crate::error::{Diagnosis, Error, Result, error};
use crate::{Buffer, Limits};

/// The catalogue that lies among JSON ADMs.
const INDEX: &str = "index.json";
const EXTENSIONS: [&str; 2] = ["yang", "json"];

impl<B: Buffer> Registry<B> {
    /// Adds a file as [`load_text`](Self::load_text) does, or every `.yang` and `.json` file
    /// directly within a directory: all of them, or none.
    ///
    /// `index.json` is skipped. So are, in a directory, hidden files and YANG modules that are no
    /// ADMs. Files are read into the heap, one at a time.
    pub fn load_path(&mut self, path: impl AsRef<Path>) -> Result<(), Diagnosis> {
        let path = path.as_ref();
        self.atomically(|registry| {
            if !path.is_dir() {
                return registry.load_file(path, OtherModules::Refuse);
            }
            let files = list(path).map_err(|error| about(path, error))?;
            files.iter().try_for_each(|file| registry.load_file(file, OtherModules::Skip))
        })
    }

    fn load_file(&mut self, path: &Path, others: OtherModules) -> Result<(), Diagnosis> {
        let text = read(path).map_err(|error| about(path, cause_of(error)))?;
        if path.file_name().is_some_and(|name| name.eq_ignore_ascii_case(INDEX)) {
            return Ok(());
        }
        self.load(path.as_os_str().as_encoded_bytes(), &text, others)
    }
}

/// Reads no more of a file than it takes to see that it is too long.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let mut file = File::open(path)?;
    let (mut text, mut chunk) = (Vec::new(), [0; 4096]);
    while text.len() <= Limits::DEFAULT.input {
        match file.read(&mut chunk) {
            Ok(0) => break,
            Ok(len) => {
                Buffer::append(&mut text, &chunk[..len]).map_err(|_| io::ErrorKind::OutOfMemory)?;
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(text)
}

/// The files to load from a directory, sorted so that every machine reports the same fault.
fn list(directory: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::<PathBuf>::new();
    for entry in fs::read_dir(directory).map_err(cause_of)? {
        let path = entry.map_err(cause_of)?.path();
        if is_wanted(&path) {
            files.try_reserve(1).map_err(|_| Error::no_memory())?;
            files.insert(files.partition_point(|file| file.as_os_str() < path.as_os_str()), path);
        }
    }
    if files.is_empty() {
        return Err(error!(NotFound, "the directory holds no .yang or .json file"));
    }
    Ok(files)
}

fn is_wanted(path: &Path) -> bool {
    let is_hidden = |name: &OsStr| name.as_encoded_bytes().starts_with(b".");
    let is_known = |found: &OsStr| EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known));
    // A link that leads nowhere is kept, to be reported.
    path.extension().is_some_and(is_known)
        && !path.file_name().is_some_and(is_hidden)
        && path.metadata().map_or(true, |metadata| metadata.is_file())
}

fn cause_of(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::OutOfMemory => Error::no_memory(),
        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => {
            error!(Io, "no such file or directory")
        }
        io::ErrorKind::PermissionDenied => error!(Io, "permission denied"),
        _ => error!(Io, "it cannot be read"),
    }
}

fn about(path: &Path, error: Error) -> Diagnosis {
    in_file(path.as_os_str().as_encoded_bytes(), None, &error.into())
}
