//! The atoms that take one character: a character, a dot, an escape, or a class in brackets.

use core::str::Chars;

use super::MALFORMED;
use crate::error::Result;

/// The general categories of Unicode that a pattern may name, also by their first letter.
const CATEGORIES: &str = "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So \
    Zs Zl Zp Cc Cf Co Cn";

/// What [`read`] finds.
pub struct CharacterClass<'p> {
    /// The atom takes the character that was offered.
    pub holds: bool,
    /// The pattern after the atom.
    pub rest: &'p str,
}

/// Reads the atom at the start of `pattern`.
#[inline(never)] // Its locals stay off the stack of a recursion.
pub fn read(pattern: &str, offered: Option<char>) -> Result<CharacterClass<'_>> {
    let mut reader = ClassParser { rest: pattern.chars(), offered };
    let holds = match reader.rest.next() {
        Some('[') => reader.brackets()?,
        Some('.') => !matches!(offered, Some('\n' | '\r')),
        Some('\\') => match reader.escape()? {
            ClassMember::Character(character) => offered == Some(character),
            ClassMember::Set { holds } => holds,
        },
        None | Some('*' | '+' | '?' | '{' | '}' | ']') => return Err(MALFORMED),
        literal => offered == literal,
    };
    Ok(CharacterClass { holds, rest: reader.rest.as_str() })
}

enum ClassMember {
    Character(char),
    /// Several characters, which may hold the one that is offered.
    Set {
        holds: bool,
    },
}

struct ClassParser<'p> {
    rest: Chars<'p>,
    offered: Option<char>,
}

impl ClassParser<'_> {
    fn take(&mut self, expected: char) -> bool {
        self.rest.as_str().starts_with(expected) && self.rest.next().is_some()
    }

    /// Reads the rest of `[...]`.
    fn brackets(&mut self) -> Result<bool> {
        let (is_negated, mut holds) = (self.take('^'), false);
        loop {
            holds |= match self.member()? {
                ClassMember::Set { holds } => holds,
                ClassMember::Character(first) => self.range_from(first)?,
            };
            if self.take(']') {
                return Ok(holds != is_negated);
            }
        }
    }

    fn range_from(&mut self, first: char) -> Result<bool> {
        if self.rest.as_str().starts_with("-]") || !self.take('-') {
            return Ok(self.offered == Some(first));
        }
        match self.member()? {
            ClassMember::Character(last) if first <= last => {
                Ok(self.offered.is_some_and(|offered| (first..=last).contains(&offered)))
            }
            _ => Err(MALFORMED),
        }
    }

    fn member(&mut self) -> Result<ClassMember> {
        match self.rest.next() {
            Some('\\') => self.escape(),
            None | Some('[' | ']') => Err(MALFORMED),
            Some(character) => Ok(ClassMember::Character(character)),
        }
    }

    fn escape(&mut self) -> Result<ClassMember> {
        let letter = self.rest.next().ok_or(MALFORMED)?;
        let holds = match letter {
            'n' => return Ok(ClassMember::Character('\n')),
            'r' => return Ok(ClassMember::Character('\r')),
            't' => return Ok(ClassMember::Character('\t')),
            _ if "()*+-.?[\\]^{|}".contains(letter) => return Ok(ClassMember::Character(letter)),
            's' | 'S' => matches!(self.offered, Some(' ' | '\t' | '\n' | '\r')),
            'd' | 'D' => self.is_in(&["Nd"])?,
            'w' | 'W' => !self.is_in(&["P", "Z", "C"])?,
            'p' | 'P' if self.take('{') => {
                let (name, rest) = self.rest.as_str().split_once('}').ok_or(MALFORMED)?;
                if name.is_empty() || !CATEGORIES.split(' ').any(|it| it.starts_with(name)) {
                    return Err(MALFORMED);
                }
                self.rest = rest.chars();
                self.is_in(&[name])?
            }
            _ => return Err(MALFORMED),
        };
        Ok(ClassMember::Set { holds: holds != letter.is_ascii_uppercase() })
    }

    fn is_in(&self, categories: &[&str]) -> Result<bool> {
        let found = self.offered.map(category).transpose()?;
        Ok(found.is_some_and(|found| categories.iter().any(|name| found.starts_with(name))))
    }
}

#[cfg(feature = "unicode")]
fn category(character: char) -> Result<&'static str> {
    use unicode_properties::{GeneralCategory::*, UnicodeGeneralCategory};

    Ok(match character.general_category() {
        UppercaseLetter => "Lu",
        LowercaseLetter => "Ll",
        TitlecaseLetter => "Lt",
        ModifierLetter => "Lm",
        OtherLetter => "Lo",
        NonspacingMark => "Mn",
        SpacingMark => "Mc",
        EnclosingMark => "Me",
        DecimalNumber => "Nd",
        LetterNumber => "Nl",
        OtherNumber => "No",
        ConnectorPunctuation => "Pc",
        DashPunctuation => "Pd",
        OpenPunctuation => "Ps",
        ClosePunctuation => "Pe",
        InitialPunctuation => "Pi",
        FinalPunctuation => "Pf",
        OtherPunctuation => "Po",
        MathSymbol => "Sm",
        CurrencySymbol => "Sc",
        ModifierSymbol => "Sk",
        OtherSymbol => "So",
        SpaceSeparator => "Zs",
        LineSeparator => "Zl",
        ParagraphSeparator => "Zp",
        Control => "Cc",
        Format => "Cf",
        Surrogate => "Cs",
        PrivateUse => "Co",
        Unassigned => "Cn",
    })
}

/// Without the tables, only the categories of ASCII are known.
#[cfg(not(feature = "unicode"))]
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
        _ => crate::error::bail!(
            Unrepresentable,
            "cannot check the Unicode category of a character beyond ASCII"
        ),
    })
}
