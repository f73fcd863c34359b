//! Arguments, lines and raw CBOR items, one at a time.

mod items;
mod lines;
mod sniff;
mod unicode;
mod window;

use std::ffi::OsString;
use std::fmt;
use std::path::Path;
use std::{mem, vec};

use crate::fault::Fault;
use crate::output::Output;
use crate::{Stop, log};
use items::Items;
use lines::Lines;
use window::Window;

/// How a stream divides into records.
#[derive(Clone, Copy, PartialEq)]
pub enum Framing {
    Lines,
    Items,
    /// As its first bytes suggest.
    Either,
}

/// One thing to convert.
#[derive(Clone, Copy)]
pub enum Record<'a> {
    /// A line or an argument, without the space around it.
    Line(&'a str),
    /// One item of a CBOR sequence.
    Item(&'a [u8]),
}

/// Where a record came from. Numbers count from 1.
#[derive(Clone, Copy)]
pub enum Origin {
    Argument(u64),
    Line(u64),
    Item { number: u64, offset: u64 },
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Argument(number) => write!(f, "argument {number}"),
            Self::Line(number) => write!(f, "line {number}"),
            Self::Item { number, offset } => write!(f, "item {number} (from byte {offset})"),
        }
    }
}

pub struct Entry<'a> {
    pub origin: Origin,
    pub record: Record<'a>,
    /// Why it cannot be read at all. The record is then only good for showing.
    pub fault: Option<Fault>,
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
    Items(Items),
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
            return Ok(Self::Items(Items::new(window)));
        }
        while !sniff::is_enough(window.unread()) && window.fill(output)? {}
        let start = window.unread();
        Ok(match unicode::Encoding::of(start) {
            Some(encoding) => Self::Lines(Lines::new(window.decoded(encoding))),
            None if framing == Framing::Either && sniff::is_cbor(start) => {
                Self::Items(Items::new(window))
            }
            None => Self::Lines(Lines::new(window)),
        })
    }
}
