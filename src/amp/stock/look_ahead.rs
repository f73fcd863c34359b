//! The look-ahead defect of ION 3.7.1 to 4.1.3, and of dtnma-tools 1.
//!
//! ION's reader keeps a stack of CBOR containers, on which a run of raw octets stands as an array
//! of indefinite length. After each CBOR item within one, it looks for a break code by parsing the
//! next bytes as a CBOR head, though they may be a raw octet. This follows that stack.

use core::ops::Range;

use crate::amp::{Field, Kind, Location, Scalar, Type};
use crate::cbor::{self, Major, Reader};
use crate::error::{Result, bail};

const MAX_NESTING: usize = 15;
/// The count of a run of octets, and one more than the longest array that ION takes.
const INDEFINITE: u16 = u16::MAX;

/// How many members each open container has yet to get.
#[derive(Default)]
struct OpenContainers {
    counts: [u16; MAX_NESTING],
    depth: usize,
}

impl OpenContainers {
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
fn runs_around(kind: Kind, location: Location) -> usize {
    let for_itself = matches!(kind, Kind::Tnvc | Kind::Sbr | Kind::Tbr);
    let for_its_role = match (kind, location) {
        (Kind::Ac, Location::In(Kind::Mac | Kind::Expr)) => false,
        (_, Location::In(Kind::Group | Kind::Message)) => false,
        (_, Location::In(_) | Location::Value(Type::CTRL)) => true,
        _ => false,
    };
    usize::from(for_itself) + usize::from(for_its_role)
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

/// Follows ION's reader through the input.
pub(super) struct LookAhead<'a> {
    /// The input up to the end of what ION has before it: each message is read by itself.
    visible: &'a [u8],
    input: &'a [u8],
    stack: OpenContainers,
}

impl<'a> LookAhead<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        Self { visible: input, input, stack: OpenContainers::default() }
    }

    pub fn enter(&mut self, kind: Kind, location: Location) {
        for _ in 0..runs_around(kind, location) {
            // On a full stack ION opens no run, and goes on.
            self.stack.push(INDEFINITE);
        }
    }

    pub fn leave(&mut self, kind: Kind, location: Location) {
        (0..runs_around(kind, location)).for_each(|_| self.stack.end_octets());
    }

    pub fn read(&mut self, field: Field, bytes: Range<usize>) -> Result<()> {
        match field {
            Field::MessageLength(len) => {
                self.visible = self.input.get(..bytes.end + len).unwrap_or_default();
                self.stack = OpenContainers::default();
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
        let ahead = self.visible.get(bytes.end..).unwrap_or_default();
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
