//! Filling a registry from YANG modules and from the JSON ADMs of legacy AMP.

pub(super) mod files;
mod json;
mod json_adm;
mod source;
mod yang;

pub(super) use yang::report_waiting;

use std::path::Path;
use std::vec::Vec;

use self::files::{FileSystem, StandardFiles};
use self::source::{FileCursor, LineCounter};
use super::Registry;
use super::fill::invalid;
use crate::error::{Diagnosis, ErrorKind, Result, bail};
use crate::{Buffer, Limits};

/// How much of a file's name a message keeps, however long the cause is.
const SHORTEST_NAME: usize = 36;
const ELLIPSIS: &str = "...";
/// The most room that types must leave in a block. With more, the IETF's models would lose their
/// types in a block that was sized for release 0.2.
const AMPLE_ROOM: usize = 18 << 10;
/// Such a registry leaves that room anyway in the 40 KiB that release 0.1 took for those models.
const SMALL_REGISTRY: usize = (40 << 10) - AMPLE_ROOM;

/// What is loaded of a YANG module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Loading {
    /// Names, numbers and types. A [fixed](Buffer::is_fixed) buffer gets the types only if they
    /// leave it enough room (`docs/limits.md`), and otherwise a warning.
    #[default]
    WhatFits,
    /// Names and numbers, without types or warnings.
    Names,
    /// Names, numbers and types, or else [`ErrorKind::NoMemory`].
    Types,
}

/// What is to be loaded.
#[derive(Clone, Copy)]
pub(crate) enum LoadSource<'a> {
    Text { name: &'a str, text: &'a [u8] },
    Path { files: &'a dyn FileSystem, path: &'a Path },
}

impl<'a> LoadSource<'a> {
    fn name(self) -> &'a [u8] {
        match self {
            Self::Text { name, .. } => name.as_bytes(),
            Self::Path { path, .. } => path.as_os_str().as_encoded_bytes(),
        }
    }
}

/// The language of a file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Language {
    Yang,
    Json,
}

/// What becomes of a well-formed YANG module that is no ADM.
#[derive(Clone, Copy, PartialEq, Eq)]
enum OtherModules {
    Refuse,
    Skip,
}

/// One try at loading a file or a directory.
struct Job<'a, S> {
    /// Makes an empty buffer, which is dropped before the try ends.
    scratch: &'a dyn Fn() -> S,
    has_types: bool,
}

impl<B: Buffer> Registry<B> {
    /// Says what later calls load of YANG modules.
    pub fn set_loading(&mut self, loading: Loading) {
        self.loading = loading;
    }

    /// Adds a YANG module or a legacy JSON ADM, whichever `text` is, in UTF-8, UTF-16, UTF-32 or a
    /// code page that extends ASCII. A refusal reads `name:line: cause`. YANG is parsed on the heap.
    pub fn load_text(&mut self, name: &str, text: impl AsRef<[u8]>) -> Result<(), Diagnosis> {
        self.load(LoadSource::Text { name, text: text.as_ref() }, &Vec::new)
    }

    /// Adds a file as [`load_text`](Self::load_text) does, or every `.yang` and `.json` file
    /// directly within a directory: all of them, or none.
    ///
    /// `index.json` is skipped. So are, in a directory, hidden files and YANG modules that are no
    /// ADMs. Files are read into the heap, one at a time.
    pub fn load_path(&mut self, path: impl AsRef<Path>) -> Result<(), Diagnosis> {
        self.load(LoadSource::Path { files: &StandardFiles, path: path.as_ref() }, &Vec::new)
    }

    /// Types take some six times the memory of names, and a block may have been sized for names.
    pub(crate) fn load<S: Buffer>(
        &mut self,
        source: LoadSource,
        scratch: &dyn Fn() -> S,
    ) -> Result<(), Diagnosis> {
        let outcome = self.load_whole(source, scratch);
        let is_full = outcome.as_ref().is_err_and(|refusal| refusal.kind() == ErrorKind::NoMemory);
        if !is_full || !self.may_leave_types_out() {
            return outcome;
        }
        self.atomically(|registry| {
            let start = registry.buffer.bytes().len();
            registry.run(source, &Job { scratch, has_types: false })?;
            if registry.buffer.bytes().len() > start {
                let cause =
                    invalid("only its names were loaded: no room for its types and warnings");
                registry.warn(in_file(source.name(), None, &cause).message())?;
            }
            Ok(())
        })
    }

    /// Like [`load`](Self::load), but it does not fall back on names.
    pub(crate) fn load_whole<S: Buffer>(
        &mut self,
        source: LoadSource,
        scratch: &dyn Fn() -> S,
    ) -> Result<(), Diagnosis> {
        self.atomically(|registry| {
            let start = registry.buffer.bytes().len();
            registry
                .run(source, &Job { scratch, has_types: registry.loading != Loading::Names })?;
            if registry.may_leave_types_out() {
                registry.check_room(registry.room_to_leave(start))?;
            }
            Ok(())
        })
    }

    /// What must stay free if the types that were added from `start` on are to be kept unasked:
    /// room for the program's values and, if it loads file after file, for the names to come.
    fn room_to_leave(&self, start: usize) -> usize {
        let mut objects = self.names().records_from(start).filter(|it| it.object_type().is_some());
        match self.buffer.bytes().len().saturating_sub(SMALL_REGISTRY) {
            _ if !objects.any(|object| object.attachment().is_some()) => 0,
            1.. if start > 0 => AMPLE_ROOM,
            excess => AMPLE_ROOM.min(excess / 2),
        }
    }

    fn may_leave_types_out(&self) -> bool {
        self.loading == Loading::WhatFits && self.buffer.is_fixed()
    }

    fn run<S: Buffer>(&mut self, source: LoadSource, job: &Job<S>) -> Result<(), Diagnosis> {
        let start = self.buffer.bytes().len();
        match source {
            LoadSource::Text { text, .. } => {
                self.load_one(job, source.name(), text, OtherModules::Refuse)
            }
            LoadSource::Path { files, path } => self.load_files(job, files, path),
        }?;
        yang::Loader::new(self, job, source.name(), FileCursor::new(&[])).resume(start)
    }

    fn load_one<S: Buffer>(
        &mut self,
        job: &Job<S>,
        name: &[u8],
        text: &[u8],
        others: OtherModules,
    ) -> Result<(), Diagnosis> {
        match admit(name, text)? {
            (Language::Yang, start) => yang::Loader::new(self, job, name, start).load(others),
            (Language::Json, start) => self.load_json(name, start),
        }
    }

    #[inline(never)] // Its strings stay off the stack of the other loader.
    fn load_json(&mut self, name: &[u8], text: FileCursor) -> Result<(), Diagnosis> {
        json_adm::load(self, text).map_err(|cause| located(name, text, &cause))
    }
}

#[inline(never)] // Its messages stay off the stack of the loading.
fn admit<'t>(name: &[u8], text: &'t [u8]) -> Result<(Language, FileCursor<'t>), Diagnosis> {
    Limits::DEFAULT.admit(text).map_err(|error| in_file(name, None, &error.into()))?;
    let start = FileCursor::new(text);
    Ok((language_of(start).map_err(|cause| located(name, start, &cause))?, start))
}

/// Comments are passed over, so that one before JSON is refused as what it is.
fn language_of(mut text: FileCursor) -> Result<Language, Diagnosis> {
    yang::skip_separators(&mut text)?;
    match text.peek() {
        None => bail!(Truncated, "the text is empty"),
        Some('{' | '[') => Ok(Language::Json),
        Some(_) => Ok(Language::Yang),
    }
}

fn located(name: &[u8], start: FileCursor, cause: &Diagnosis) -> Diagnosis {
    in_file(name, Some(LineCounter::new(start).advance_to(cause.offset()).line), cause)
}

/// Puts `name:line: ` before a cause. A name that leaves no room for the cause loses its start.
fn in_file(name: &[u8], line: Option<usize>, cause: &Diagnosis) -> Diagnosis {
    let empty = Diagnosis::new(cause.kind(), cause.offset());
    let place = line.map_or(empty.clone(), |line| empty.clone().with(":").with_number(line as u64));
    let rest = place.with(": ").with(cause.message());
    let room = (Diagnosis::CAPACITY - rest.message().len()).max(SHORTEST_NAME);
    let named = match name.len().saturating_sub(room) {
        0 => empty.with(name),
        excess => empty.with(ELLIPSIS).with(&name[excess + ELLIPSIS.len()..]),
    };
    named.with(rest.message())
}

/// Places a refusal of the registry, which does not know where its input came from.
fn placed<T>(outcome: Result<T, Diagnosis>, offset: usize) -> Result<T, Diagnosis> {
    outcome.map_err(|cause| cause.at(offset))
}
