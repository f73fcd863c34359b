//! A tree of statements (RFC 7950, 6.3).
//!
//! It lies in one [`Buffer`], so that it can take its memory from a context. A statement is a head,
//! its keyword, its argument and its substatements. A copy of those bytes is a tree again.

use core::hash::Hasher;
use core::iter;

use crate::adm::load::source::{ShortText, is_space};
use crate::adm::store::Owner;
use crate::error::{Result, bail};
use crate::tape::Fnv;
use crate::{Buffer, Limits, Text};

/// The words of a head. The first three count from the start of the statement.
#[derive(Clone, Copy)]
pub(super) enum HeadWord {
    KeywordEnd,
    /// Zero without an argument.
    ArgumentEnd,
    End,
    Line,
    /// The offset that its faults have: in the text that is being loaded, or else [`IN_REGISTRY`].
    Offset,
    /// The record of its file, once it lies in the registry.
    File,
}

const WORD: usize = size_of::<u32>();
const HEAD: usize = (HeadWord::File as usize + 1) * WORD;
/// The offsets of statements that lie in the registry follow those of the longest text.
pub(super) const IN_REGISTRY: usize = Limits::DEFAULT.input + 1;

/// A statement with all that it holds.
#[derive(Clone, Copy)]
pub(super) struct Statement<'a>(pub &'a [u8]);

/// The statements that lie side by side in `bytes`.
pub(super) fn statements(mut bytes: &[u8]) -> impl Iterator<Item = Statement<'_>> + Clone {
    iter::from_fn(move || {
        let first = (!bytes.is_empty()).then(|| Statement::at(bytes, 0))?;
        bytes = &bytes[first.0.len()..];
        Some(first)
    })
}

impl<'a> Statement<'a> {
    /// The statement that starts at `position` of a tree.
    pub fn at(tree: &'a [u8], position: usize) -> Self {
        Self(&tree[position..][..Self(&tree[position..]).field(HeadWord::End)])
    }

    pub fn position_in(self, tree: &[u8]) -> usize {
        self.0.as_ptr().addr() - tree.as_ptr().addr()
    }

    pub fn field(self, field: HeadWord) -> usize {
        u32::from_le_bytes(self.0.as_chunks().0[field as usize]) as usize
    }

    pub fn offset(self) -> usize {
        self.field(HeadWord::Offset)
    }

    /// `None` for the file that is being loaded.
    pub fn file(self) -> Option<Owner> {
        (self.offset() >= IN_REGISTRY).then(|| Owner(self.field(HeadWord::File) as u32))
    }

    pub fn keyword(self) -> &'a str {
        Text::from_checked(&self.0[HEAD..self.field(HeadWord::KeywordEnd)]).as_str()
    }

    pub fn is(self, keyword: &str) -> bool {
        &self.0[HEAD..self.field(HeadWord::KeywordEnd)] == keyword.as_bytes()
    }

    pub fn argument(self) -> Option<&'a str> {
        let bytes =
            self.0.get(self.field(HeadWord::KeywordEnd)..self.field(HeadWord::ArgumentEnd))?;
        Some(Text::from_checked(bytes).as_str())
    }

    /// The argument without the spaces around it. It is empty if there is none.
    pub fn word(self) -> &'a str {
        self.argument().unwrap_or_default().trim_matches(is_space)
    }

    /// Like [`word`](Self::word), where the argument must be there and be Unicode.
    pub fn text(self) -> Result<&'a str> {
        match self.argument() {
            None => bail!(Syntax, "the statement needs an argument", self.offset()),
            Some(text) if text.contains(char::REPLACEMENT_CHARACTER) => {
                Err(ShortText::NOT_UNICODE.at(self.offset()))
            }
            Some(text) => Ok(text.trim_matches(is_space)),
        }
    }

    /// Like [`text`](Self::text), where it must be as short as a name.
    pub fn name(self) -> Result<&'a str> {
        if self.argument().is_some_and(|name| name.len() > ShortText::CAPACITY) {
            return Err(ShortText::TOO_LONG.at(self.offset()));
        }
        self.text()
    }

    /// The bytes before its substatements.
    pub fn start(self) -> &'a [u8] {
        &self.0[..self.field(HeadWord::KeywordEnd).max(self.field(HeadWord::ArgumentEnd))]
    }

    pub fn body(self) -> &'a [u8] {
        &self.0[self.start().len()..]
    }

    pub fn substatements(self) -> impl Iterator<Item = Self> + Clone {
        statements(self.body())
    }

    pub fn all(self, keyword: &str) -> impl Iterator<Item = Self> + Clone {
        self.substatements().filter(move |it| it.is(keyword))
    }

    pub fn first(self, keyword: &str) -> Option<Self> {
        self.all(keyword).next()
    }

    /// The substatement of which there may be one at most.
    pub fn only(self, keyword: &str) -> Result<Option<Self>> {
        match self.all(keyword).nth(1) {
            Some(second) => bail!(Invalid, "this statement is repeated", second.offset()),
            None => Ok(self.first(keyword)),
        }
    }
}

/// Every statement of `tree`, at any depth.
pub(super) fn walk(mut tree: &[u8]) -> impl Iterator<Item = Statement<'_>> {
    iter::from_fn(move || statements(tree).next().inspect(|it| tree = &tree[it.start().len()..]))
}

/// A hash of a record and of some trees, which is the same however their file was encoded.
pub(super) fn fingerprint(owner: Owner, trees: &[&[u8]]) -> i64 {
    let mut hasher = Fnv::default();
    hasher.write_u32(owner.0);
    for statement in trees.iter().flat_map(|tree| walk(tree)) {
        hasher.write(&statement.0[..HeadWord::Offset as usize * WORD]);
        hasher.write(&statement.start()[HEAD..]);
    }
    hasher.finish() as i64
}

pub(super) fn set(statement: &mut [u8], field: HeadWord, value: usize) {
    statement.as_chunks_mut().0[field as usize] = (value as u32).to_le_bytes();
}

/// A buffer to which statements are written. Each method that starts one gives its position.
pub(super) trait StatementBuffer: Buffer {
    /// Writes a head. Each part of the statement is then appended and ended.
    fn start(&mut self, line: usize, offset: usize) -> Result<usize> {
        let (position, head) = (self.bytes().len(), [0, 0, 0, line as u32, offset as u32, 0]);
        self.append(head.map(u32::to_le_bytes).as_flattened()).map(|()| position)
    }

    /// Ends a part of the statement at `position`. The statement itself ends there too, so far.
    fn end(&mut self, position: usize, part: HeadWord) {
        let statement = &mut self.bytes_mut()[position..];
        set(statement, part, statement.len());
        set(statement, HeadWord::End, statement.len());
    }

    /// Writes a statement that stands where `place` does, with an argument made of `pieces`.
    fn open(&mut self, place: Statement, keyword: &str, pieces: &[&str]) -> Result<usize> {
        let position = self.start(place.field(HeadWord::Line), place.offset())?;
        set(&mut self.bytes_mut()[position..], HeadWord::File, place.field(HeadWord::File));
        self.append(keyword.as_bytes())?;
        self.end(position, HeadWord::KeywordEnd);
        for piece in pieces {
            self.append(piece.as_bytes())?;
            self.end(position, HeadWord::ArgumentEnd);
        }
        Ok(position)
    }
}

impl<S: Buffer> StatementBuffer for S {}
