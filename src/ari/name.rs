//! The grammar of names, which holds in text and in CBOR alike.

use crate::Date;
use crate::buffer::Source;
use crate::error::{Error, Result, error};
use crate::text::count_while;

pub(super) const BAD_REVISION: Error = error!(Invalid, "revision is not a date as YYYY-MM-DD");

/// Private organizations and ODMs have this before their names.
pub(super) const PRIVATE: u8 = b'!';

pub(super) const fn is_name_character(character: u8) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, b'_' | b'.' | b'-')
}

/// Of the characters of names, only letters and the underscore come after the digits.
#[inline]
pub(super) fn starts_as_identifier(name_characters: &[u8]) -> bool {
    name_characters.first().is_some_and(|&first| first > b'9')
}

/// Whether `text` is `[A-Za-z_][A-Za-z0-9_.-]*`.
#[inline]
pub(super) fn is_identifier(text: &[u8]) -> bool {
    const ALLOWED: [bool; 256] = {
        let (mut allowed, mut index) = ([false; 256], 0);
        while index < allowed.len() {
            allowed[index] = is_name_character(index as u8);
            index += 1;
        }
        allowed
    };
    starts_as_identifier(text) && count_while(text, |&c| ALLOWED[usize::from(c)]) == text.len()
}

/// Whether `text` is an identifier, with or without a `!` before it.
pub(super) fn is_name(text: &[u8]) -> bool {
    is_identifier(text.strip_prefix(&[PRIVATE]).unwrap_or(text))
}

/// Checks a name, and says whether it starts with `!`.
pub(crate) fn check(name: &[u8]) -> Result<bool> {
    if is_name(name) { Ok(name[0] == PRIVATE) } else { Err(fault(name)) }
}

/// Like [`check`], without going over what is already known of the name's `source`.
#[cfg_attr(speed, inline(always))]
pub(super) fn check_from(source: &impl Source, name: &[u8]) -> Result<bool> {
    if source.has_only_name_characters() && starts_as_identifier(name) || is_identifier(name) {
        Ok(false)
    } else {
        check(name)
    }
}

#[cold]
fn fault(name: &[u8]) -> Error {
    match name.strip_prefix(&[PRIVATE]).unwrap_or(name) {
        [] => error!(Syntax, "name is empty"),
        name if name.contains(&b'@') => {
            error!(Invalid, "@ must follow a model and start a revision date, YYYY-MM-DD")
        }
        name if !is_identifier(&name[..1]) => {
            error!(Syntax, "name must start with a letter or an underscore")
        }
        _ => error!(Syntax, "name may hold only letters, digits and _ . -"),
    }
}

/// Splits `model@YYYY-MM-DD`.
#[inline]
pub(super) fn split_revision(model: &[u8]) -> Result<(&[u8], Option<Date>)> {
    match model.split_last_chunk::<{ 1 + Date::TEXT_LEN }>() {
        Some((id, [b'@', date @ ..])) => Ok((id, Some(Date::parse(date).ok_or(BAD_REVISION)?))),
        _ => Ok((model, None)),
    }
}
