//! Raw bytes: the items of a CBOR sequence, or all of them as one value.

use dtnma_ari::cbor::{Major, Reader};
use dtnma_ari::{ErrorKind, Limits};

use super::line::too_long;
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
    pub fn next(&mut self, output: &mut Output) -> Result<Option<Entry>, Stop> {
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
        Ok(Some(Entry { fault, ..Entry::new(origin, Record::Bytes(item.into())) }))
    }

    /// The next item, left unread, if it is well formed.
    pub fn peek(&mut self, output: &mut Output) -> Result<Option<&[u8]>, Stop> {
        Ok(self.find_item(output)?.ok().map(|len| &self.window.unread()[..len]))
    }

    /// All the bytes, if there are any.
    pub fn into_one(mut self, output: &mut Output) -> Result<Option<Entry>, Stop> {
        while self.window.unread().len() <= LONGEST && self.window.fill(output)? {}
        let bytes = self.window.unread();
        let fault = (bytes.len() > LONGEST).then(|| too_long("value", LONGEST));
        let entry = Entry { fault, ..Entry::new(Origin::Input, Record::Bytes(bytes.into())) };
        Ok(Some(entry).filter(|_| !bytes.is_empty()))
    }

    /// Reads until the window starts with a whole item, and gives its length.
    fn find_item(&mut self, output: &mut Output) -> Result<Result<usize, Fault>, Stop> {
        let last = |fault: Fault| Ok(Err(fault.with_hint("nothing after it is read")));
        let mut scan = Scan::new();
        while scan.needs_more(self.window.unread()) {
            if self.window.unread().len() > LONGEST {
                return last(too_long("item", LONGEST));
            }
            if !self.window.fill(output)? {
                break;
            }
        }
        let mut reader = Reader::new(self.window.unread());
        match reader.skip() {
            Ok(()) => Ok(Ok(reader.position())),
            Err(error) if error.kind() == ErrorKind::Truncated => Ok(Err(Fault::decoding(error))),
            Err(error) => last(Fault::decoding(error)),
        }
    }
}

/// Follows an item as its bytes arrive, and looks at none of them twice. The library then judges it.
struct Scan {
    position: usize,
    /// The items still owed since the innermost head of indefinite length.
    owed: u64,
    /// What was owed at each open head of indefinite length.
    outer: Vec<u64>,
}

impl Scan {
    /// The deepest that the library reads, and a string in chunks.
    const DEEPEST: usize = Limits::DEFAULT.depth as usize + 1;

    fn new() -> Self {
        Self { position: 0, owed: 1, outer: Vec::new() }
    }

    /// Goes on through `bytes`, and says whether they end before the item or a fault does.
    fn needs_more(&mut self, bytes: &[u8]) -> bool {
        while (self.owed > 0 || !self.outer.is_empty()) && self.outer.len() <= Self::DEEPEST {
            let mut reader = Reader::new(&bytes[self.position..]);
            if let Err(error) = self.step(&mut reader) {
                return error.kind() == ErrorKind::Truncated;
            }
            self.position += reader.position();
        }
        false
    }

    /// Passes one head with its string, or changes nothing.
    fn step(&mut self, reader: &mut Reader) -> dtnma_ari::Result<()> {
        if self.owed == 0 && reader.eat_break() {
            self.owed = self.outer.pop().unwrap_or_default();
            return Ok(());
        }
        let head = reader.head()?;
        let members = match head.major() {
            _ if head.is_indefinite() => 0,
            Major::Bytes | Major::Text => reader.take(head.argument).map(|_| 0)?,
            Major::Array => head.argument,
            Major::Map => head.argument.saturating_mul(2),
            Major::Tag => 1,
            Major::Unsigned | Major::Negative | Major::Simple => 0,
        };
        self.owed = self.owed.saturating_sub(1).saturating_add(members);
        if head.is_indefinite() {
            self.outer.push(std::mem::take(&mut self.owed));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scan_ends_with_its_item_and_never_looks_back() {
        // RFC 8949, appendix A, and then a tag on a string in chunks.
        let items: [&[u8]; 4] = [
            b"\x83\x01\x9f\x02\x03\xff\x82\x04\x05",
            b"\xbf\x61a\x01\x61b\x9f\x02\x03\xff\xff",
            b"\xa2\x61a\x01\x61b\x82\x02\x19\x03\xe8",
            b"\xc2\x5f\x42\x01\x02\x43\x03\x04\x05\xff",
        ];
        for item in items {
            let (mut scan, mut arrived) = (Scan::new(), Vec::new());
            for &byte in item {
                assert!(scan.needs_more(&arrived));
                // No item starts with this, so a second look would end the scan.
                arrived[..scan.position].fill(0x1c);
                arrived.push(byte);
            }
            assert!(!scan.needs_more(&arrived));
            assert_eq!(scan.position, item.len());
        }
    }
}
