//! Whether the reader of an unmodified ION 4.1 would take some bytes.
//!
//! ION's reader keeps a stack of CBOR containers, on which a run of raw octets stands as an array
//! of indefinite length. After each CBOR item within one, it looks for a break code by parsing the
//! next bytes as a CBOR head, though they may be a raw octet. This follows that stack.

use core::ops::Range;

use super::{Dialect, Field, Kind, Observer, Options, Place, Scalar, Type, decode_observed};
use crate::Buffer;
use crate::cbor::{self, Major, Reader};
use crate::error::{Error, Result, bail};

const MAX_MEMBERS: usize = 100;
const MAX_AGENT_LEN: usize = 15;
const MAX_NESTING: usize = 15;
/// The count of a run of octets, and one more than the longest array that ION takes.
const INDEFINITE: u16 = u16::MAX;

/// Says why a stock ION 4.1 could not read `input`, or would read another value, and at which byte.
/// `scratch` is used up.
///
/// It cannot know which table templates and controls the node has, nor how full its tables of 100
/// nicknames, issuers and tags are.
pub fn check_stock_ion(
    scratch: &mut impl Buffer,
    kind: Kind,
    input: &[u8],
    options: &Options,
) -> Result<()> {
    let mut reader = StockReader {
        input,
        end: input.len(),
        stack: Stack::default(),
        fields_in_array: 0,
        fault: None,
    };
    decode_observed(scratch, Dialect::Ion, kind, input, options, &mut reader)?;
    reader.fault.map_or(Ok(()), Err)
}

/// How many members each open container has yet to get.
#[derive(Default)]
struct Stack {
    counts: [u16; MAX_NESTING],
    depth: usize,
}

impl Stack {
    fn push(&mut self, count: u16) -> bool {
        let Some(top) = self.counts.get_mut(self.depth) else { return false };
        *top = count;
        self.depth += 1;
        true
    }

    fn is_in_octets(&self) -> bool {
        self.counts[..self.depth].last() == Some(&INDEFINITE)
    }

    /// Counts one member, and closes each array that this completes.
    fn count_member(&mut self) {
        while self.depth > 0 && !self.is_in_octets() {
            let left = &mut self.counts[self.depth - 1];
            *left -= 1;
            if *left > 0 {
                break;
            }
            self.depth -= 1;
        }
    }

    fn end_octets(&mut self) {
        if self.is_in_octets() {
            self.depth -= 1;
            self.count_member();
        }
    }
}

/// How many runs of octets ION opens around a structure.
fn runs_around(kind: Kind, place: Place) -> usize {
    let for_itself = matches!(kind, Kind::Tnvc | Kind::Sbr | Kind::Tbr);
    let for_its_place = match (kind, place) {
        (Kind::Ac, Place::In(Kind::Mac | Kind::Expr)) => false,
        (_, Place::In(Kind::Group | Kind::Message)) => false,
        (_, Place::In(_) | Place::Value(Type::CTRL)) => true,
        _ => false,
    };
    usize::from(for_itself) + usize::from(for_its_place)
}

/// Whether ION fails on `ahead` when it looks for a break code, or takes it for one.
fn trips_look_ahead(ahead: &[u8]) -> bool {
    let mut reader = Reader::new(ahead);
    reader.peek().is_some()
        && reader.head().ok().is_none_or(|head| match head.major() {
            Major::Negative => head.as_i64().is_none(),
            Major::Bytes | Major::Text => reader.take(head.argument).is_err(),
            Major::Array | Major::Map => head.argument >= INDEFINITE.into(),
            Major::Simple => head.initial == cbor::SIMPLE && head.argument < 32,
            Major::Unsigned | Major::Tag => false,
        })
}

struct StockReader<'a> {
    input: &'a [u8],
    /// Where the bytes end that ION has before it: each message of a group is read by itself.
    end: usize,
    stack: Stack,
    /// How many members of the next array are not those of a collection.
    fields_in_array: usize,
    fault: Option<Error>,
}

impl StockReader<'_> {
    fn check_content(&self, field: Field, first_byte: Option<u8>) -> Result<()> {
        match field {
            Field::Scalar(Scalar::Real32(_)) => bail!(Unrepresentable, "ION reads no REAL32"),
            Field::Scalar(Scalar::Bool(_)) if first_byte < Some(cbor::FALSE) => {
                bail!(Unrepresentable, "ION reads a BOOL only as f4 or f5")
            }
            Field::Scalar(Scalar::Bytes([]))
            | Field::Name([])
            | Field::Issuer([])
            | Field::Tag([]) => {
                bail!(Unrepresentable, "ION reads no empty byte string")
            }
            Field::Scalar(Scalar::Str(text)) | Field::Recipient(text) | Field::Agent(text)
                if text.contains(&0) =>
            {
                bail!(Unrepresentable, "ION cuts text at its first NUL")
            }
            Field::Agent(agent) if agent.len() > MAX_AGENT_LEN => {
                bail!(Unrepresentable, "ION cuts an agent ID to 15 bytes")
            }
            Field::Array(count) | Field::Count(count)
                if count > MAX_MEMBERS + self.fields_in_array =>
            {
                bail!(Unrepresentable, "ION holds at most 100 members in a collection")
            }
            _ => Ok(()),
        }
    }

    fn read(&mut self, field: Field, bytes: Range<usize>) -> Result<()> {
        self.check_content(field, self.input.get(bytes.start).copied())
            .map_err(|e| e.at(bytes.start))?;
        self.fields_in_array = 0;
        match field {
            Field::MessageLength(len) => {
                (self.end, self.stack) = (bytes.end + len, Stack::default())
            }
            // ION does not count an empty array as a member of the container around it.
            Field::Array(0) => {}
            Field::Array(count) if self.stack.push(count as u16) => {}
            Field::Array(_) => {
                bail!(Unrepresentable, "structures nest deeper than ION reads", bytes.start)
            }
            _ => self.stack.count_member(),
        }
        let is_raw = matches!(
            field,
            Field::Header(_)
                | Field::AriFlags(_)
                | Field::TnvFlags(_)
                | Field::TnvcFlags(_)
                | Field::Types(_)
                | Field::ResultType(_)
                | Field::Scalar(Scalar::Byte(_))
        );
        let ahead = self.input.get(bytes.end..self.end).unwrap_or_default();
        if !is_raw && self.stack.is_in_octets() && trips_look_ahead(ahead) {
            bail!(
                Unrepresentable,
                "ION's look-ahead takes this octet for a bad CBOR head",
                bytes.end
            );
        }
        Ok(())
    }
}

impl Observer for StockReader<'_> {
    fn enter(&mut self, kind: Kind, place: Place, _: usize) {
        self.fields_in_array = matches!(kind, Kind::Group | Kind::Tbl).into();
        for _ in 0..runs_around(kind, place) {
            // On a full stack ION opens no run, and goes on.
            self.stack.push(INDEFINITE);
        }
    }

    fn leave(&mut self, kind: Kind, place: Place) {
        (0..runs_around(kind, place)).for_each(|_| self.stack.end_octets());
    }

    fn field(&mut self, field: Field, bytes: Range<usize>) {
        if self.fault.is_none() {
            self.fault = self.read(field, bytes).err();
        }
    }
}
