//! The items of a raw CBOR sequence.

use dtnma_ari::cbor::Reader;
use dtnma_ari::{ErrorKind, Limits};

use super::record::{Entry, Origin, Record};
use super::window::Window;
use crate::fault::Fault;
use crate::output::Output;
use crate::stop::Stop;

const LONGEST: usize = Limits::DEFAULT.input;

pub struct Sequence {
    window: Window,
    number: u64,
    offset: u64,
}

impl Sequence {
    pub fn new(window: Window) -> Self {
        Self { window, number: 0, offset: 0 }
    }

    /// The next item. One that is not well formed has no known end, and so is the last.
    pub fn next(&mut self, output: &mut Output) -> Result<Option<Entry<'_>>, Stop> {
        if self.window.unread().is_empty() && !self.window.fill(output)? {
            return Ok(None);
        }
        self.number += 1;
        let origin = Origin::Item { number: self.number, offset: self.offset };
        let (item, fault) = match self.find_item(output)? {
            Ok(len) => (self.window.take(len), None),
            Err(fault) => (self.window.abandon(), Some(fault)),
        };
        self.offset += item.len() as u64;
        Ok(Some(Entry { origin, record: Record::Item(item), fault }))
    }

    /// Reads until the window starts with a whole item, and gives its length.
    fn find_item(&mut self, output: &mut Output) -> Result<Result<usize, Fault>, Stop> {
        let last = |fault: Fault| Ok(Err(fault.with_hint("nothing after it is read")));
        loop {
            let mut reader = Reader::new(self.window.unread());
            let Err(error) = reader.skip() else { return Ok(Ok(reader.position())) };
            if error.kind() != ErrorKind::Truncated {
                return last(Fault::decoding(error));
            }
            if self.window.unread().len() > LONGEST {
                return last(Fault::whole(format!("item is longer than {} MiB", LONGEST >> 20)));
            }
            if !self.window.fill(output)? {
                return Ok(Err(Fault::decoding(error)));
            }
        }
    }
}
