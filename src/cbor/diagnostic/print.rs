//! From bytes to notation, for items that need no encoding indicators.

use crate::cbor::{FALSE, Float, Head, Major, NULL, Reader, TRUE, UNDEFINED};
use crate::lexical::escape::{escape, needs_escape};
use crate::lexical::float::{self, FloatForm, Width};
use crate::lexical::radix::to_hex_pair;
use crate::{Sink, Text};

/// Whether the notation of a well-formed `item` reads back as the same bytes, within `depth` levels.
pub(crate) fn is_printable(item: &[u8], depth: u8) -> bool {
    Printer { input: Reader::new(item), put: &mut |_| {} }.item(depth).is_some()
}

/// Passes the notation of a [printable](is_printable) item to `put`. It is printable ASCII
/// without `<` and `>`, which is all that ARI draft -02 allows between `<<` and `>>`.
pub(crate) fn print(item: &[u8], put: &mut dyn FnMut(u8)) {
    Printer { input: Reader::new(item), put }.item(u8::MAX);
}

struct Printer<'a> {
    input: Reader<'a>,
    put: &'a mut dyn FnMut(u8),
}

impl Printer<'_> {
    fn text(&mut self, text: &[u8]) {
        text.iter().copied().for_each(&mut self.put);
    }

    /// Its buffer stays out of the recursion.
    #[inline(never)]
    fn number(&mut self, number: i128) {
        self.text(itoa::Buffer::new().format(number).as_bytes());
    }

    fn item(&mut self, levels_left: u8) -> Option<()> {
        let head = self.input.head().ok()?;
        if let Some(value) = head.as_f64() {
            return (Float::shortest(value).head() == head).then(|| self.float(value));
        }
        if !head.is_shortest() {
            return None;
        }
        match head.major() {
            Major::Unsigned => self.number(head.argument.into()),
            Major::Negative => self.number(-1 - i128::from(head.argument)),
            Major::Bytes | Major::Text => self.string(head)?,
            Major::Array => self.members(*b"[]", head.argument, levels_left.checked_sub(1)?)?,
            Major::Map => self.members(*b"{}", head.argument, levels_left.checked_sub(1)?)?,
            Major::Tag => {
                self.number(head.argument.into());
                self.members(*b"()", 1, levels_left.checked_sub(1)?)?;
            }
            Major::Simple => self.simple(head),
        }
        Some(())
    }

    fn members(&mut self, [opener, closer]: [u8; 2], count: u64, levels_left: u8) -> Option<()> {
        (self.put)(opener);
        for index in 0..count {
            if index > 0 {
                (self.put)(b',');
            }
            if opener == b'{' {
                self.item(levels_left)?;
                (self.put)(b':');
            }
            self.item(levels_left)?;
        }
        (self.put)(closer);
        Some(())
    }

    /// Its frame stays out of the recursion.
    #[inline(never)]
    fn string(&mut self, head: Head) -> Option<()> {
        let content = self.input.take(head.argument).ok()?;
        if head.major() == Major::Bytes {
            self.text(b"h'");
            content.iter().for_each(|&byte| self.text(&to_hex_pair(byte)));
            self.text(b"'");
        } else {
            let text = Text::from_utf8(content)?;
            self.text(b"\"");
            for character in text.as_str().chars() {
                match u8::try_from(character) {
                    Ok(b'<' | b'>' | 0x80..) | Err(_) => escape(character, &mut self.put),
                    Ok(ascii) if needs_escape(ascii) => escape(character, &mut self.put),
                    Ok(ascii) => (self.put)(ascii),
                }
            }
            self.text(b"\"");
        }
        Some(())
    }

    /// Its buffer stays out of the recursion.
    #[inline(never)]
    fn float(&mut self, value: f64) {
        let mut buffer = [0; 32];
        let mut sink = Sink::new(&mut buffer);
        float::write(value, Width::Double, FloatForm::General, &mut sink);
        self.text(sink.into_written().unwrap_or_default());
    }

    fn simple(&mut self, head: Head) {
        match head.initial {
            FALSE => self.text(b"false"),
            TRUE => self.text(b"true"),
            NULL => self.text(b"null"),
            UNDEFINED => self.text(b"undefined"),
            _ => {
                self.text(b"simple(");
                self.number(head.argument.into());
                self.text(b")");
            }
        }
    }
}
