//! Compiling a pattern to its pieces (RFC 9485, 3).

use core::array;
use core::ops::Range;

use super::{MALFORMED, POSITIONS, TOO_LARGE, class};
use crate::error::Result;

const DEEPEST_GROUP: u8 = 8;

/// A [`Piece`] as it is kept.
pub type PackedPiece = [u8; 7 * size_of::<u16>()];

/// An atom, which is a group or takes one character, with its quantifier. A `|` with the branch
/// after it is a piece too, which tells how far that reaches.
#[derive(Clone, Copy)]
pub struct Piece {
    /// Offsets in the pattern: the atom starts, the quantifier starts, and the piece ends.
    offsets: [u16; 3],
    atom_positions: u16,
    least: u16,
    /// How often the atom is written out.
    copies: u16,
    is_unbounded: bool,
}

impl Piece {
    fn pack(self) -> PackedPiece {
        let Self { offsets: [start, middle, end], atom_positions, least, copies, .. } = self;
        let words = [start, middle, end, atom_positions, least, copies, self.is_unbounded.into()];
        array::from_fn(|index| words[index / 2].to_le_bytes()[index % 2])
    }

    pub fn unpack(packed: &PackedPiece) -> Self {
        let word = |index: usize| u16::from_le_bytes([packed[2 * index], packed[2 * index + 1]]);
        let (offsets, is_unbounded) = ([word(0), word(1), word(2)], word(6) > 0);
        Self { offsets, atom_positions: word(3), least: word(4), copies: word(5), is_unbounded }
    }

    /// The offset at which it starts, for which it need not be unpacked.
    pub fn start_of(packed: &PackedPiece) -> usize {
        u16::from_le_bytes([packed[0], packed[1]]).into()
    }

    pub fn atom(&self) -> Range<usize> {
        self.offsets[0].into()..self.offsets[1].into()
    }

    pub fn end(&self) -> usize {
        self.offsets[2].into()
    }

    pub fn atom_positions(&self) -> usize {
        self.atom_positions.into()
    }

    pub fn positions(&self) -> usize {
        self.atom_positions() * self.copies()
    }

    pub fn least(&self) -> usize {
        self.least.into()
    }

    pub fn copies(&self) -> usize {
        self.copies.into()
    }

    pub fn is_unbounded(&self) -> bool {
        self.is_unbounded
    }
}

pub struct Compiler<'c> {
    source: &'c str,
    rest: &'c str,
    /// It gets as many pieces as it has room for.
    pieces: &'c mut [PackedPiece],
    piece_count: usize,
}

impl<'c> Compiler<'c> {
    /// Checks a whole pattern, and gives the number of its pieces.
    pub fn whole(source: &'c str, pieces: &'c mut [PackedPiece]) -> Result<usize> {
        let mut compiler = Self { source, rest: source, pieces, piece_count: 0 };
        compiler.branches(DEEPEST_GROUP)?;
        if compiler.rest.is_empty() { Ok(compiler.piece_count) } else { Err(MALFORMED) }
    }

    /// The piece at an offset of a pattern that has been checked.
    #[inline(never)]
    pub fn piece_at(source: &'c str, offset: usize) -> Result<Piece> {
        Self { source, rest: &source[offset..], pieces: &mut [], piece_count: 0 }
            .piece(DEEPEST_GROUP)
    }

    fn offset(&self) -> Result<u16> {
        (self.source.len() - self.rest.len()).try_into().map_err(|_| TOO_LARGE)
    }

    fn take(&mut self, expected: char) -> bool {
        let Some(rest) = self.rest.strip_prefix(expected) else { return false };
        self.rest = rest;
        true
    }

    /// Gives the number of their positions.
    fn branches(&mut self, groups_left: u8) -> Result<u16> {
        let mut positions = self.branch(groups_left, 0)?;
        while self.rest.starts_with('|') {
            let (index, start, before) = (self.piece_count, self.offset()?, positions);
            self.piece_count += 1;
            self.take('|');
            positions = self.branch(groups_left, positions)?;
            let (offsets, atom_positions) = ([start, start, self.offset()?], positions - before);
            self.keep(
                index,
                Piece { offsets, atom_positions, least: 1, copies: 1, is_unbounded: false },
            );
        }
        Ok(positions)
    }

    /// Adds the number of its positions to `positions`.
    fn branch(&mut self, groups_left: u8, mut positions: u16) -> Result<u16> {
        while !self.rest.is_empty() && !self.rest.starts_with([')', '|']) {
            match usize::from(positions) + self.piece(groups_left)?.positions() {
                sum @ ..=POSITIONS => positions = sum as u16,
                _ => return Err(TOO_LARGE),
            }
        }
        Ok(positions)
    }

    fn piece(&mut self, groups_left: u8) -> Result<Piece> {
        let (index, start) = (self.piece_count, self.offset()?);
        self.piece_count += 1;
        let atom_positions = self.atom(groups_left)?;
        let (atom_end, (least, most)) = (self.offset()?, self.quantifier()?);
        let piece = Piece {
            offsets: [start, atom_end, self.offset()?],
            atom_positions,
            least,
            copies: most.unwrap_or(least.max(1)),
            is_unbounded: most.is_none(),
        };
        self.keep(index, piece);
        Ok(piece)
    }

    #[inline(never)] // Its bytes stay off the stack of the recursion.
    fn keep(&mut self, index: usize, piece: Piece) {
        if let Some(slot) = self.pieces.get_mut(index) {
            *slot = piece.pack();
        }
    }

    /// Gives the number of its positions.
    fn atom(&mut self, groups_left: u8) -> Result<u16> {
        if !self.take('(') {
            self.rest = class::read(self.rest, None)?.rest;
            return Ok(1);
        }
        let positions = self.branches(groups_left.checked_sub(1).ok_or(TOO_LARGE)?)?;
        if self.take(')') { Ok(positions) } else { Err(MALFORMED) }
    }

    /// The least and the greatest number of copies.
    #[inline(never)] // Its locals stay off the stack of the recursion.
    fn quantifier(&mut self) -> Result<(u16, Option<u16>)> {
        for (sign, counts) in [('?', (0, Some(1))), ('*', (0, None)), ('+', (1, None))] {
            if self.take(sign) {
                return Ok(counts);
            }
        }
        if !self.take('{') {
            return Ok((1, Some(1)));
        }
        let counts;
        (counts, self.rest) = self.rest.split_once('}').ok_or(MALFORMED)?;
        let (least, most) = counts.split_once(',').unwrap_or((counts, counts));
        let (least, most) = (count(least)?, (!most.is_empty()).then(|| count(most)).transpose()?);
        if most.is_some_and(|most| most < least) { Err(MALFORMED) } else { Ok((least, most)) }
    }
}

fn count(digits: &str) -> Result<u16> {
    if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return Err(MALFORMED);
    }
    digits.parse().ok().filter(|&count| usize::from(count) <= POSITIONS).ok_or(TOO_LARGE)
}
