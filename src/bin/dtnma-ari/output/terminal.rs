//! Keeping input from driving the terminal.

use std::borrow::Cow;

/// Whether a terminal would act on `c`: the C0 and C1 controls, and those that reorder text.
pub fn is_active(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}')
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// How JSON spells a character of the Basic Multilingual Plane.
pub fn escape(c: char) -> String {
    format!("\\u{:04x}", u32::from(c))
}

/// `text` with every active character escaped. JSON keeps its meaning.
pub fn inert(text: &str) -> Cow<'_, str> {
    if !text.contains(is_active) {
        return text.into();
    }
    let mut escaped = String::new();
    for c in text.chars() {
        if is_active(c) { escaped.push_str(&escape(c)) } else { escaped.push(c) }
    }
    escaped.into()
}
