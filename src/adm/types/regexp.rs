//! I-Regexp (RFC 9485), with the `\d`, `\s` and `\w` that the patterns of YANG have besides.
//!
//! Nothing is compiled and nothing backtracks. Each atom of the pattern, with counted repeats
//! written out, has one *mark*, which says that the text so far can end with that atom. One pass
//! over the pattern moves all marks on by a character.

use core::mem;
use core::str::Chars;

use crate::Limits;
use crate::error::{Error, Result, error};
use crate::limits::Allowance;

const MARKS: usize = 4096;
const DEEPEST_GROUP: u8 = 8;

/// The kind of these keeps them apart from a value that does not fit.
const MALFORMED: Error = error!(Unrepresentable, "cannot check a pattern that is no I-Regexp");
const TOO_LARGE: Error =
    error!(Unrepresentable, "cannot check a pattern of over 4096 atoms or 8 nested groups");
const NO_TABLES: Error =
    error!(Unrepresentable, "cannot check the Unicode category of a character beyond ASCII");

const CATEGORIES: &str = "L Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps \
    Z Zl Zp Zs S Sc Sk Sm So C Cc Cf Cn Co";

type Marks = [u8; MARKS / 8];

/// Requires a pattern that can be checked.
pub(in crate::adm) fn check_pattern(pattern: &str) -> Result<()> {
    is_match(pattern, "", &Allowance::new(Limits::DEFAULT, pattern.len())).map(drop)
}

/// Whether all of `text` matches.
#[inline(never)]
pub(super) fn is_match(pattern: &str, text: &str, work: &Allowance) -> Result<bool> {
    let (mut before, mut after) = (&mut [0; MARKS / 8], &mut [0; MARKS / 8]);
    let (mut characters, mut at_start) = (text.chars(), true);
    loop {
        let character = characters.next();
        let mut pass = Pass { rest: pattern.chars(), atom: 0, character, before, after, work };
        let can_end = pass.branches(at_start, DEEPEST_GROUP)?;
        if !pass.rest.as_str().is_empty() {
            return Err(MALFORMED);
        }
        let used = pass.atom.div_ceil(8);
        if character.is_none() || after[..used].iter().all(|&marks| marks == 0) {
            return Ok(can_end && character.is_none());
        }
        mem::swap(&mut before, &mut after);
        after[..used].fill(0);
        at_start = false;
    }
}

/// The methods that take `enters`, whether the text before the character can end where a part of
/// the pattern starts, pass that part and say whether that text can end where the part ends.
struct Pass<'p> {
    rest: Chars<'p>,
    /// The mark of the next atom.
    atom: usize,
    character: Option<char>,
    before: &'p Marks,
    after: &'p mut Marks,
    work: &'p Allowance,
}

impl Pass<'_> {
    fn peek(&self) -> Option<char> {
        self.rest.clone().next()
    }

    fn take(&mut self, expected: char) -> bool {
        self.peek() == Some(expected) && self.rest.next().is_some()
    }

    fn branches(&mut self, enters: bool, groups_left: u8) -> Result<bool> {
        let (mut any_leaves, mut leaves) = (false, enters);
        while self.peek().is_some_and(|next| next != ')') {
            if self.take('|') {
                (any_leaves, leaves) = (any_leaves || leaves, enters);
                self.spend(1)?;
            } else {
                leaves = self.piece(leaves, groups_left)?;
            }
        }
        Ok(any_leaves || leaves)
    }

    fn piece(&mut self, enters: bool, groups_left: u8) -> Result<bool> {
        let (start, mut first_mark) = (self.rest.clone(), self.atom);
        let (mut entered, mut left) = (enters, self.atom(enters, groups_left)?);
        let (least, most) = self.quantifier()?;
        let end = self.rest.clone();
        let mut leaves = least == 0 && enters || least <= 1 && most != Some(0) && left;
        for copy in 2..=most.unwrap_or(least) {
            (self.rest, first_mark, entered) = (start.clone(), self.atom, left);
            left = self.atom(entered, groups_left)?;
            leaves |= copy >= least && left;
        }
        // The last copy of an open repeat follows itself.
        if most.is_none() && left && !entered {
            (self.rest, self.atom) = (start, first_mark);
            self.atom(true, groups_left)?;
        }
        self.rest = end;
        Ok(leaves)
    }

    fn atom(&mut self, enters: bool, groups_left: u8) -> Result<bool> {
        if !self.take('(') {
            return self.single(enters);
        }
        self.spend(2)?;
        let leaves = self.branches(enters, groups_left.checked_sub(1).ok_or(TOO_LARGE)?)?;
        if self.take(')') { Ok(leaves) } else { Err(MALFORMED) }
    }

    /// An atom that takes one character. Out of line, to keep the frames of the recursion small.
    #[inline(never)]
    fn single(&mut self, enters: bool) -> Result<bool> {
        let (len, offered) = (self.rest.as_str().len(), self.character.filter(|_| enters));
        let takes = match self.rest.next() {
            Some('[') => self.class(offered)?,
            Some('.') => !matches!(offered, Some('\n' | '\r')),
            Some('\\') => match self.escape(offered)? {
                Escape::Character(character) => offered == Some(character),
                Escape::Set { holds } => holds,
            },
            None | Some('*' | '+' | '?' | '{' | '}' | ']') => return Err(MALFORMED),
            literal => offered == literal,
        };
        self.spend(len - self.rest.as_str().len())?;
        let (byte, bit) = (self.atom / 8, 1 << (self.atom % 8));
        let before = self.before.get(byte).ok_or(TOO_LARGE)?;
        if takes && offered.is_some() {
            self.after[byte] |= bit;
        }
        self.atom += 1;
        Ok(before & bit != 0)
    }

    /// The least and the greatest number of copies.
    fn quantifier(&mut self) -> Result<(usize, Option<usize>)> {
        let counts = match self.peek() {
            Some('?') => (0, Some(1)),
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('{') => {
                let (counts, rest) = self.rest.as_str()[1..].split_once('}').ok_or(MALFORMED)?;
                self.spend(counts.len())?;
                self.rest = rest.chars();
                let (least, most) = counts.split_once(',').unwrap_or((counts, counts));
                let (least, most) =
                    (count(least)?, (!most.is_empty()).then(|| count(most)).transpose()?);
                return if most.is_some_and(|most| most < least) {
                    Err(MALFORMED)
                } else {
                    Ok((least, most))
                };
            }
            _ => return Ok((1, Some(1))),
        };
        self.rest.next();
        Ok(counts)
    }

    /// Passes the rest of `[...]`, and says whether it holds `offered`.
    fn class(&mut self, offered: Option<char>) -> Result<bool> {
        let (is_negated, mut holds) = (self.take('^'), false);
        loop {
            match self.class_member(offered)? {
                Escape::Set { holds: in_set } => holds |= in_set,
                Escape::Character(first) => {
                    let is_range = !self.rest.as_str().starts_with("-]") && self.take('-');
                    let last =
                        if is_range { self.class_member(None)? } else { Escape::Character(first) };
                    match last {
                        Escape::Character(last) if first <= last => {
                            holds |=
                                offered.is_some_and(|offered| (first..=last).contains(&offered));
                        }
                        _ => return Err(MALFORMED),
                    }
                }
            }
            if self.take(']') {
                return Ok(holds != is_negated);
            }
        }
    }

    fn class_member(&mut self, offered: Option<char>) -> Result<Escape> {
        match self.rest.next() {
            Some('\\') => self.escape(offered),
            None | Some('[' | ']') => Err(MALFORMED),
            Some(character) => Ok(Escape::Character(character)),
        }
    }

    fn escape(&mut self, offered: Option<char>) -> Result<Escape> {
        let letter = self.rest.next().ok_or(MALFORMED)?;
        let is_in = |categories: &[&str]| match offered.map(category) {
            Some(found) => found.map(|found| categories.iter().any(|name| found.starts_with(name))),
            None => Ok(false),
        };
        let holds = match letter {
            'n' => return Ok(Escape::Character('\n')),
            'r' => return Ok(Escape::Character('\r')),
            't' => return Ok(Escape::Character('\t')),
            _ if "()*+-.?[\\]^{|}".contains(letter) => return Ok(Escape::Character(letter)),
            's' | 'S' => matches!(offered, Some(' ' | '\t' | '\n' | '\r')),
            'd' | 'D' => is_in(&["Nd"])?,
            'w' | 'W' => !is_in(&["P", "Z", "C"])?,
            'p' | 'P' => {
                let braced =
                    self.rest.as_str().strip_prefix('{').and_then(|rest| rest.split_once('}'));
                let is_category =
                    |(name, _): &(&str, _)| CATEGORIES.split(' ').any(|known| known == *name);
                let (name, rest) = braced.filter(is_category).ok_or(MALFORMED)?;
                self.rest = rest.chars();
                is_in(&[name])?
            }
            _ => return Err(MALFORMED),
        };
        Ok(Escape::Set { holds: holds != letter.is_ascii_uppercase() })
    }

    fn spend(&self, work: usize) -> Result<()> {
        self.work.spend(work).map_err(|_| error!(Limit, "checking a pattern takes too much work"))
    }
}

enum Escape {
    Character(char),
    /// Several characters, which may hold the one that is offered.
    Set {
        holds: bool,
    },
}

fn count(digits: &str) -> Result<usize> {
    if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return Err(MALFORMED);
    }
    digits.parse().ok().filter(|&count| count <= MARKS).ok_or(TOO_LARGE)
}

/// The general category of Unicode.
fn category(character: char) -> Result<&'static str> {
    Ok(match character {
        'a'..='z' => "Ll",
        'A'..='Z' => "Lu",
        '0'..='9' => "Nd",
        ' ' => "Zs",
        '_' => "Pc",
        '-' => "Pd",
        '(' | '[' | '{' => "Ps",
        ')' | ']' | '}' => "Pe",
        '$' => "Sc",
        '^' | '`' => "Sk",
        '+' | '<' | '=' | '>' | '|' | '~' => "Sm",
        '!'..='~' => "Po",
        '\0'..='\x7f' => "Cc",
        _ => return Err(NO_TABLES),
    })
}
