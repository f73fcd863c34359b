//! Loading files and directories.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::vec::Vec;

use super::{Job, OtherModules, in_file};
use crate::adm::Registry;
use crate::error::{Diagnosis, Error, Result, error};
use crate::{Buffer, Limits};

/// The catalogue that lies among JSON ADMs.
const INDEX: &str = "index.json";
const EXTENSIONS: [&str; 2] = ["yang", "json"];
/// How many bytes are read at a time.
const CHUNK: usize = 16 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FileKind {
    Regular,
    Directory,
    Other,
}

impl FileKind {
    pub fn of(is_regular: bool, is_directory: bool) -> Self {
        match (is_regular, is_directory) {
            (true, _) => Self::Regular,
            (_, true) => Self::Directory,
            _ => Self::Other,
        }
    }
}

/// The steps at which the standard library ends the process if it cannot allocate. The C layer
/// has its own.
pub(crate) trait FileSystem {
    fn open(&self, path: &Path) -> io::Result<File>;
    /// What `path` leads to, through any links.
    fn kind(&self, path: &Path) -> io::Result<FileKind>;
    /// Gives `each` the name of everything in a directory.
    fn list(&self, path: &Path, each: &mut dyn FnMut(&OsStr) -> io::Result<()>) -> io::Result<()>;
}

pub(crate) struct StandardFiles;

impl FileSystem for StandardFiles {
    fn open(&self, path: &Path) -> io::Result<File> {
        File::open(path)
    }

    fn kind(&self, path: &Path) -> io::Result<FileKind> {
        path.metadata().map(|found| FileKind::of(found.is_file(), found.is_dir()))
    }

    fn list(&self, path: &Path, each: &mut dyn FnMut(&OsStr) -> io::Result<()>) -> io::Result<()> {
        fs::read_dir(path)?.try_for_each(|entry| each(&entry?.file_name()))
    }
}

impl<B: Buffer> Registry<B> {
    pub(super) fn load_files<S: Buffer>(
        &mut self,
        job: &Job<S>,
        files: &dyn FileSystem,
        path: &Path,
    ) -> Result<(), Diagnosis> {
        if files.kind(path).map_err(|error| about(path, cause_of(error)))? != FileKind::Directory {
            return self.load_file(job, files, path, OtherModules::Refuse);
        }
        let wanted = list(files, path).map_err(|error| about(path, error))?;
        wanted.iter().try_for_each(|file| self.load_file(job, files, file, OtherModules::Skip))
    }

    fn load_file<S: Buffer>(
        &mut self,
        job: &Job<S>,
        files: &dyn FileSystem,
        path: &Path,
        others: OtherModules,
    ) -> Result<(), Diagnosis> {
        let text = files.open(path).and_then(read).map_err(|error| about(path, cause_of(error)))?;
        if path.file_name().is_some_and(|name| name.eq_ignore_ascii_case(INDEX)) {
            return Ok(());
        }
        self.load_one(job, path.as_os_str().as_encoded_bytes(), &text, others)
    }
}

/// Reads no more of a file than it takes to see that it is too long.
fn read(mut file: File) -> io::Result<Vec<u8>> {
    let (mut text, mut len) = (Vec::new(), 0);
    while len <= Limits::DEFAULT.input {
        if len == text.len() {
            text.try_reserve(CHUNK).map_err(|_| io::ErrorKind::OutOfMemory)?;
            text.resize(len + CHUNK, 0);
        }
        match file.read(&mut text[len..]) {
            Ok(0) => break,
            Ok(more) => len += more,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    text.truncate(len);
    Ok(text)
}

/// The files to load from a directory, sorted so that every machine reports the same fault.
fn list(files: &dyn FileSystem, directory: &Path) -> Result<Vec<PathBuf>> {
    let mut wanted = Vec::<PathBuf>::new();
    let mut consider = |name: &OsStr| {
        if !has_wanted_name(name) {
            return Ok(());
        }
        let mut path = PathBuf::new();
        let room = path.try_reserve_exact(directory.as_os_str().len() + 1 + name.len());
        room.and(wanted.try_reserve(1)).map_err(|_| io::ErrorKind::OutOfMemory)?;
        path.extend([directory.as_os_str(), name]);
        match files.kind(&path) {
            Ok(FileKind::Directory | FileKind::Other) => {}
            Err(error) if error.kind() == io::ErrorKind::OutOfMemory => return Err(error),
            // A link that leads nowhere is kept, to be reported.
            _ => wanted.push(path),
        }
        Ok(())
    };
    files.list(directory, &mut consider).map_err(cause_of)?;
    if wanted.is_empty() {
        return Err(error!(NotFound, "the directory holds no .yang or .json file"));
    }
    wanted.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    Ok(wanted)
}

fn has_wanted_name(name: &OsStr) -> bool {
    let is_known = |found: &OsStr| EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known));
    Path::new(name).extension().is_some_and(is_known) && !name.as_encoded_bytes().starts_with(b".")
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
