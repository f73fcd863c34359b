//! Arguments, lines and raw CBOR items, one at a time.

mod excerpt;
mod lines;
mod record;
mod sequence;
mod sniff;
mod unicode;
mod window;

use std::ffi::OsString;
use std::path::Path;
use std::{mem, vec};

use crate::output::{Output, log};
use crate::stop::Stop;
pub use excerpt::report;
use lines::Lines;
pub use record::{Entry, Origin, Record};
use sequence::Sequence;
use window::Window;

/// How a stream divides into records.
#[derive(Clone, Copy, PartialEq)]
pub enum Framing {
    Lines,
    Items,
    /// As its first bytes suggest.
    Either,
}

pub enum Input {
    Arguments {
        rest: vec::IntoIter<OsString>,
        number: u64,
        current: String,
    },
    /// Nothing has been read yet.
    Fresh(Window, Framing),
    Lines(Lines),
    Items(Sequence),
}

impl Input {
    pub fn open(path: &Path, framing: Framing) -> Result<Self, Stop> {
        Ok(Self::Fresh(Window::open(path)?, framing))
    }

    pub fn of_arguments(arguments: Vec<OsString>) -> Self {
        for file in arguments.iter().map(Path::new).filter(|path| path.is_file()) {
            let name = file.display();
            log::warning(format_args!("{name} is taken as a value; --source reads the file"));
        }
        Self::Arguments { rest: arguments.into_iter(), number: 0, current: String::new() }
    }

    /// The next record. `output` is flushed before any wait for it.
    pub fn next(&mut self, output: &mut Output) -> Result<Option<Entry<'_>>, Stop> {
        match self {
            Self::Lines(lines) => lines.next(output),
            Self::Items(items) => items.next(output),
            Self::Arguments { rest, number, current } => Ok(rest.next().map(|argument| {
                *number += 1;
                let (text, fault) = lines::as_text(argument.as_encoded_bytes());
                *current = text.into_owned();
                Entry { origin: Origin::Argument(*number), record: Record::Line(current), fault }
            })),
            Self::Fresh(window, framing) => {
                *self = Self::framed(mem::take(window), *framing, output)?;
                self.next(output)
            }
        }
    }

    fn framed(mut window: Window, framing: Framing, output: &mut Output) -> Result<Self, Stop> {
        if framing == Framing::Items {
            return Ok(Self::Items(Sequence::new(window)));
        }
        while !sniff::is_enough(window.unread()) && window.fill(output)? {}
        let start = window.unread();
        Ok(match unicode::wide_encoding_of(start) {
            Some(encoding) => Self::Lines(Lines::new(window.decoded(encoding))),
            None if framing == Framing::Either && sniff::is_cbor(start) => {
                Self::Items(Sequence::new(window))
            }
            None => Self::Lines(Lines::new(window)),
        })
    }
}
