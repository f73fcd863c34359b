//! Filling a registry from YANG modules and from the JSON ADMs of legacy AMP.
//!
//! Neither reader builds a tree: a statement or a value is a place in the input, and is read again
//! when it is needed. So loading text takes no memory but the registry's and a little stack.

pub(super) mod files;
mod json;
mod json_adm;
mod source;
mod yang;

pub(super) use yang::unmet_need;

use self::source::Cursor;
use super::Registry;
use crate::error::{Diagnosis, ErrorKind, Result, bail};
use crate::{Buffer, Limits};

/// How much of a file's name a message keeps, however long the cause is.
const SHORTEST_NAME: usize = 36;
const ELLIPSIS: &str = "...";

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
#[derive(Default)]
struct Attempt {
    /// YANG modules are added without their types.
    is_names_only: bool,
    /// The registry's memory is fixed, and has run out.
    is_full: bool,
}

impl<B: Buffer> Registry<B> {
    /// Adds a YANG module or a legacy JSON ADM, whichever `text` is, in UTF-8, UTF-16, UTF-32 or a
    /// code page that extends ASCII. A refusal reads `name:line: cause`.
    ///
    /// A [fixed](Buffer::is_fixed) buffer that has no room for a module's types gets its names and
    /// numbers alone, and a warning.
    pub fn load_text(&mut self, name: &str, text: impl AsRef<[u8]>) -> Result<(), Diagnosis> {
        self.load_what_fits(|registry, attempt| {
            registry.load(name.as_bytes(), text.as_ref(), OtherModules::Refuse, attempt)
        })
    }

    /// Types take some ten times the memory of names, and a block may have been sized for names.
    fn load_what_fits(
        &mut self,
        mut load: impl FnMut(&mut Self, &mut Attempt) -> Result<(), Diagnosis>,
    ) -> Result<(), Diagnosis> {
        let mut attempt = Attempt::default();
        loop {
            let outcome = self.atomically(|registry| load(registry, &mut attempt));
            if !attempt.is_full || attempt.is_names_only {
                return outcome;
            }
            attempt.is_names_only = true;
        }
    }

    fn load(
        &mut self,
        name: &[u8],
        text: &[u8],
        others: OtherModules,
        attempt: &mut Attempt,
    ) -> Result<(), Diagnosis> {
        let outcome = match admit(name, text)? {
            (Language::Yang, start) => yang::load(self, name, start, others, attempt.is_names_only),
            (Language::Json, start) => self.load_json(name, start),
        };
        attempt.is_full = self.buffer.is_fixed()
            && outcome.as_ref().is_err_and(|refusal| refusal.kind() == ErrorKind::NoMemory);
        outcome
    }

    #[inline(never)] // Its phrases stay off the stack of the other loader.
    fn load_json(&mut self, name: &[u8], text: Cursor) -> Result<(), Diagnosis> {
        json_adm::load(self, text).map_err(|cause| located(name, text, &cause))
    }
}

#[inline(never)] // Its messages stay off the stack of the loading.
fn admit<'t>(name: &[u8], text: &'t [u8]) -> Result<(Language, Cursor<'t>), Diagnosis> {
    Limits::DEFAULT.admit(text).map_err(|error| in_file(name, None, &error.into()))?;
    let start = Cursor::new(text);
    Ok((language_of(start).map_err(|cause| located(name, start, &cause))?, start))
}

/// Comments are passed over, so that one before JSON is refused as what it is.
fn language_of(mut text: Cursor) -> Result<Language, Diagnosis> {
    yang::skip_separators(&mut text)?;
    match text.peek() {
        None => bail!(Truncated, "the text is empty"),
        Some('{' | '[') => Ok(Language::Json),
        Some(_) => Ok(Language::Yang),
    }
}

fn located(name: &[u8], start: Cursor, cause: &Diagnosis) -> Diagnosis {
    in_file(name, Some(start.line_of(cause.offset())), cause)
}

/// Puts `name:line: ` before a cause. A name that leaves no room for the cause loses its start.
fn in_file(name: &[u8], line: Option<u32>, cause: &Diagnosis) -> Diagnosis {
    let empty = Diagnosis::new(cause.kind(), cause.offset());
    let place = line.map_or(empty.clone(), |line| empty.clone().with(":").with_number(line));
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
