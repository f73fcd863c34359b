//! Measuring what is shown, and keeping it from driving a terminal.

use core::fmt::{self, Display, Write};

/// How many characters `shown` has, if no more than `most`. It stops as soon as there are more.
pub fn width(shown: impl Display, most: usize) -> Option<usize> {
    struct Room(usize);

    impl Write for Room {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for _ in text.chars() {
                self.0 = self.0.checked_sub(1).ok_or(fmt::Error)?;
            }
            Ok(())
        }
    }

    let mut room = Room(most);
    write!(room, "{shown}").ok().map(|()| most - room.0)
}

/// Writes `character`, or its escape if a terminal would act on it: the C0 and C1 controls, and
/// those that reorder text.
pub fn harmless(character: char, out: &mut dyn Write) -> fmt::Result {
    let reorders = matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}')
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    match character {
        '\n' => out.write_str("\\n"),
        '\r' => out.write_str("\\r"),
        '\t' => out.write_str("\\t"),
        _ if character.is_control() || reorders => write!(out, "\\u{:04x}", u32::from(character)),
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
