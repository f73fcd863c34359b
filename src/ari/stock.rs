//! What JHU/APL's libcace cannot take of well-formed CBOR. Its agent ends, and its manager stops
//! receiving, at the first such message.

use super::Type;
use crate::cbor::{self, Head, Major, Reader};
use crate::error::{Error, Result, bail, error};

/// QCBOR counts in 16 bits, and keeps one number for an indefinite length. Keys count too.
const MOST_ITEMS: usize = 65_534;

const EMPTY_RANGE: Error = error!(Invalid, "libcace never returns from an empty OBJPAT range");
const NUL_IN_DATE: Error = error!(Invalid, "libcace never returns from a revision with a NUL");

/// Checks the one item that fills `input`, for a libcace that reads `max_nesting` levels of CBOR.
pub(crate) fn check(input: &[u8], max_nesting: u8) -> Result<()> {
    let mut walk = Walk { input: Reader::new(input), endless: None };
    walk.item(TakenFor::default(), max_nesting)?;
    walk.input.finish()?;
    walk.endless.map_or(Ok(()), Err)
}

/// What an item could be taken for. After some faults libcace reads on at the wrong level, so any
/// array may be taken for an ARI.
#[derive(Clone, Copy, Default)]
struct TakenFor {
    object_pattern: bool,
    pattern_part: bool,
}

struct Walk<'a> {
    input: Reader<'a>,
    /// Why libcace might not return. The walk goes on, since a limit is the surer verdict.
    endless: Option<Error>,
}

impl Walk<'_> {
    /// Passes over an item, and returns its head. Like libcace, it looks past tags.
    fn item(&mut self, place: TakenFor, levels_left: u8) -> Result<Head> {
        let start = self.input.position();
        let mut head = self.input.head()?;
        let is_tagged = head.major() == Major::Tag;
        while head.major() == Major::Tag {
            head = self.input.head()?;
        }
        match head.major() {
            Major::Bytes | Major::Text => {
                let encoded = self.input.rest();
                self.input.content(head)?;
                let content = &encoded[..encoded.len() - self.input.rest().len()];
                if is_tagged && head.major() == Major::Text && content.contains(&0) {
                    self.endless.get_or_insert(NUL_IN_DATE.at(start));
                }
            }
            Major::Array | Major::Map => {
                let Some(levels_left) = levels_left.checked_sub(1) else {
                    bail!(Limit, "CBOR nests deeper than libcace reads", start);
                };
                // libcace takes the items of an indefinite range for further parts.
                if place.pattern_part && head.argument == 0 {
                    self.endless.get_or_insert(EMPTY_RANGE.at(start));
                }
                if self.contents(head, place, levels_left)? > MOST_ITEMS {
                    bail!(Limit, "CBOR container has more items than libcace reads", start);
                }
            }
            Major::Simple if head.initial == cbor::SIMPLE && head.argument < 32 => {
                bail!(Syntax, "CBOR simple value below 32 takes one byte", start);
            }
            _ => {}
        }
        Ok(head)
    }

    /// Passes over the items of an array or a map, and counts them.
    fn contents(&mut self, head: Head, place: TakenFor, levels_left: u8) -> Result<usize> {
        let entry_len = if head.major() == Major::Map { 2 } else { 1 };
        let may_be_literal = head.major() == Major::Array && head.argument == 2;
        let mut members = self.input.members(head)?;
        let mut next = TakenFor { object_pattern: false, pattern_part: place.object_pattern };
        let mut count = 0;
        while self.input.next_member(&mut members) {
            for _ in 0..entry_len {
                let number = self.item(next, levels_left)?.as_i64();
                next.object_pattern = may_be_literal && number == Some(Type::OBJPAT.0.into());
            }
            count += entry_len;
        }
        Ok(count)
    }
}
