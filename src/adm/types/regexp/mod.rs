//! I-Regexp (RFC 9485), with the `\d`, `\s` and `\w` that the patterns of YANG have besides.
//!
//! Matching simulates Glushkov's position automaton, so nothing backtracks. A *position* is an atom
//! that takes one character, with counted repeats written out. It is *active* if the text so far
//! can end with it. The transitions are not stored: one step walks the pieces of the pattern, and
//! visits only those that have an active position or follow one.

mod class;
mod kept;
mod syntax;

use core::mem;
use core::ops::Range;

use self::syntax::{Compiler, PackedPiece, Piece};
use crate::adm::Names;
use crate::error::{Error, Result, error};
use crate::limits::Allowance;

const POSITIONS: usize = 4096;
/// Of a pattern that the registry has not compiled. There is no heap, so further pieces are parsed
/// again when they are visited.
const COMPILED_PIECES: usize = 48;

/// The kind of these keeps them apart from a value that does not fit.
const MALFORMED: Error = error!(Unrepresentable, "cannot check a pattern that is no I-Regexp");
const TOO_LARGE: Error =
    error!(Unrepresentable, "cannot check a pattern of over 4096 atoms or 8 nested groups");

/// Requires a pattern that can be checked.
pub(in crate::adm) fn check_pattern(pattern: &str) -> Result<()> {
    Compiler::whole(pattern, &mut []).map(drop)
}

fn spend(work: &Allowance, amount: usize) -> Result<()> {
    work.spend(amount).map_err(|_| error!(Limit, "checking a pattern takes too much work"))
}

/// A compiled pattern.
pub(super) struct Regexp<'p> {
    source: &'p str,
    /// Its pieces in the order in which they start, if the registry has them.
    kept: Option<&'p [PackedPiece]>,
    /// Otherwise the first of them.
    pieces: [PackedPiece; COMPILED_PIECES],
    piece_count: usize,
}

impl<'p> Regexp<'p> {
    pub const EMPTY: Self = Self {
        source: "",
        kept: None,
        pieces: [[0; size_of::<PackedPiece>()]; COMPILED_PIECES],
        piece_count: 0,
    };

    /// Becomes the pattern `source`, unless it already is.
    #[inline(never)]
    pub fn select(&mut self, source: &'p str, names: Names<'p>, work: &Allowance) -> Result<()> {
        if !core::ptr::eq(self.source, source) {
            spend(work, source.len())?;
            (self.source, self.kept, self.piece_count) = ("", names.compiled(source), 0);
            if self.kept.is_none() {
                self.piece_count = Compiler::whole(source, &mut self.pieces)?.min(COMPILED_PIECES);
            }
            self.source = source;
        }
        Ok(())
    }

    /// Whether all of `text` matches.
    #[inline(never)]
    pub fn is_match(&self, text: &str, work: &Allowance) -> Result<bool> {
        let (mut active, mut next) = (&mut Positions::none(), &mut Positions::none());
        let (mut characters, mut is_at_start) = (text.chars(), true);
        loop {
            let character = characters.next();
            let mut step = Transition { regexp: self, character, active, next, work };
            let can_end = step.branches(0..self.source.len(), 0, is_at_start)?;
            if character.is_none() || next.is_empty() {
                return Ok(can_end && character.is_none());
            }
            mem::swap(&mut active, &mut next);
            next.clear();
            is_at_start = false;
        }
    }

    #[inline(never)] // The search stays off the stack of the recursion.
    fn compiled_at(&self, offset: usize) -> Option<Piece> {
        let all = self.kept.unwrap_or(&self.pieces[..self.piece_count]);
        let index = all.binary_search_by_key(&offset, Piece::start_of).ok()?;
        Some(Piece::unpack(&all[index]))
    }

    fn piece_at(&self, offset: usize, work: &Allowance) -> Result<Piece> {
        if let Some(piece) = self.compiled_at(offset) {
            return Ok(piece);
        }
        let piece = Compiler::piece_at(self.source, offset)?;
        spend(work, piece.end() - offset).map(|()| piece)
    }
}

/// A set of positions.
struct Positions {
    words: [u64; POSITIONS / 64],
    /// All words from here on are zero.
    used: usize,
}

impl Positions {
    fn none() -> Self {
        Self { words: [0; POSITIONS / 64], used: 0 }
    }

    fn is_empty(&self) -> bool {
        self.used == 0
    }

    fn clear(&mut self) {
        self.words[..mem::take(&mut self.used)].fill(0);
    }

    fn insert(&mut self, position: usize) {
        self.words[position / 64] |= 1 << (position % 64);
        self.used = self.used.max(position / 64 + 1);
    }

    fn first_in(&self, Range { mut start, end }: Range<usize>) -> Option<usize> {
        while start < end.min(64 * self.used) {
            match self.words[start / 64] >> (start % 64) {
                0 => start = (start / 64 + 1) * 64,
                rest => return Some(start + rest.trailing_zeros() as usize).filter(|&it| it < end),
            }
        }
        None
    }
}

/// One step of the automaton, which finds the positions that are active after `character`.
///
/// Each method walks a part of the pattern whose positions start at `first`. `is_reached` says
/// whether the text before the character can end where the part starts, and the result whether
/// that text can end where the part ends.
struct Transition<'s> {
    regexp: &'s Regexp<'s>,
    /// There is none after the end of the text.
    character: Option<char>,
    active: &'s Positions,
    next: &'s mut Positions,
    work: &'s Allowance,
}

impl Transition<'_> {
    fn branches(&mut self, span: Range<usize>, mut first: usize, is_reached: bool) -> Result<bool> {
        let (mut offset, mut any_branch_ends, mut this_branch_ends) =
            (span.start, false, is_reached);
        // The offset and the position at which this branch ends, where they are known.
        let mut branch_end = None;
        while offset < span.end {
            spend(self.work, 1)?;
            let is_dead =
                |&(_, end): &_| !this_branch_ends && self.active.first_in(first..end).is_none();
            if self.regexp.source.as_bytes()[offset] == b'|' {
                any_branch_ends |= mem::replace(&mut this_branch_ends, is_reached);
                branch_end =
                    self.regexp.compiled_at(offset).map(|it| (it.end(), first + it.positions()));
                offset += 1;
            } else if let Some(end) = branch_end.filter(is_dead) {
                (offset, first) = end;
            } else {
                let piece = self.regexp.piece_at(offset, self.work)?;
                this_branch_ends = self.piece(&piece, first, this_branch_ends)?;
                (offset, first) = (piece.end(), first + piece.positions());
            }
        }
        Ok(any_branch_ends || this_branch_ends)
    }

    /// Walks the copies of a piece's atom, of which each is reached where the one before ends.
    fn piece(&mut self, piece: &Piece, first: usize, mut is_reached: bool) -> Result<bool> {
        let (width, end) = (piece.atom_positions(), first + piece.positions());
        let (mut copy, mut can_end) = (0, is_reached && piece.least() == 0);
        while copy < piece.copies() {
            if !is_reached {
                let Some(active) = self.active.first_in(first + copy * width..end) else { break };
                copy = (active - first) / width;
            }
            let copy_ends = self.atom(piece, first + copy * width, is_reached)?;
            // The last copy of an unbounded repeat is also reached from its own end.
            let repeats = piece.is_unbounded() && copy + 1 == piece.copies();
            if repeats && copy_ends && !is_reached {
                self.atom(piece, first + copy * width, true)?;
            }
            copy += 1;
            can_end |= copy_ends && copy >= piece.least();
            is_reached = copy_ends;
        }
        Ok(can_end)
    }

    fn atom(&mut self, piece: &Piece, first: usize, is_reached: bool) -> Result<bool> {
        let span = piece.atom();
        spend(self.work, 1)?;
        if self.regexp.source.as_bytes()[span.start] == b'(' {
            return self.branches(span.start + 1..span.end - 1, first, is_reached);
        }
        if is_reached && self.character.is_some() {
            spend(self.work, span.len() / 4)?;
            if class::read(&self.regexp.source[span], self.character)?.holds {
                self.next.insert(first);
            }
        }
        Ok(self.active.first_in(first..first + 1).is_some())
    }
}
