//! Measuring what is shown, and keeping it from driving a terminal.

use core::fmt::{self, Display, Write};

/// How many columns of a terminal `shown` takes, if no more than `most`. It stops as soon as there are more.
pub fn width(shown: impl Display, most: usize) -> Option<usize> {
    struct ColumnsLeft(usize);

    impl Write for ColumnsLeft {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for character in text.chars() {
                self.0 = self.0.checked_sub(columns(character)).ok_or(fmt::Error)?;
            }
            Ok(())
        }
    }

    let mut room = ColumnsLeft(most);
    write!(room, "{shown}").ok().map(|()| most - room.0)
}

#[cfg(feature = "unicode")]
fn columns(character: char) -> usize {
    unicode_width::UnicodeWidthChar::width(character).unwrap_or(1)
}

#[cfg(not(feature = "unicode"))]
fn columns(_: char) -> usize {
    1
}

/// Whether a character leaves no mark, or looks like a space and is none. The list is Unicode's
/// Default_Ignorable_Code_Point, which has those that reorder text, with the annotation marks.
fn is_invisible(character: char) -> bool {
    character.is_whitespace() && character != ' '
        || matches!(
            u32::from(character),
            0xad | 0x34f | 0x61c | 0x115f..=0x1160 | 0x17b4..=0x17b5 | 0x180b..=0x180f
                | 0x200b..=0x200f | 0x202a..=0x202e | 0x2060..=0x206f | 0x3164
                | 0xfe00..=0xfe0f | 0xfeff | 0xffa0 | 0xfff0..=0xfffb
                | 0x1bca0..=0x1bca3 | 0x1d173..=0x1d17a | 0xe0000..=0xe0fff
        )
}

/// Writes `character`, or its escape as in JSON if a terminal would act on it or hide it.
pub fn harmless(character: char, out: &mut dyn Write) -> fmt::Result {
    match character {
        '\n' => out.write_str("\\n"),
        '\r' => out.write_str("\\r"),
        '\t' => out.write_str("\\t"),
        _ if character.is_control() || is_invisible(character) => {
            character.encode_utf16(&mut [0; 2]).iter().try_for_each(|it| write!(out, "\\u{it:04x}"))
        }
        _ => out.write_char(character),
    }
}

/// Writes text that came from a peer or a file.
pub fn plain(text: &str, out: &mut dyn Write) -> fmt::Result {
    text.chars().try_for_each(|character| harmless(character, out))
}

pub fn quoted(text: &str, out: &mut dyn Write) -> fmt::Result {
    out.write_char('"')?;
    for character in text.chars() {
        if matches!(character, '"' | '\\') {
            out.write_char('\\')?;
        }
        harmless(character, out)?;
    }
    out.write_char('"')
}
