//! OBJPAT (draft -09, 5.2). A range is `[least, width, gap, width, ..]`, where null stands for
//! the end of the 32-bit domain and a gap counts the numbers left out, less one.

use super::{Decoder, Encoder};
use crate::ari::assemble::FOUR_PARTS;
use crate::ari::{Id, ObjectPattern, Part, Span, Spans};
use crate::cbor::{self, Head, Major};
use crate::error::{Error, Locate, Result, bail, error};
use crate::{Buffer, Sink};

const UNPAIRED: Error = error!(Invalid, "OBJPAT range needs an even number of items, from two up");

impl<B: Buffer> Decoder<'_, B> {
    /// Its frame stays out of the recursion.
    #[inline(never)]
    pub(super) fn object_pattern(&mut self, head: Head, start: usize) -> Result<()> {
        let mut members = self.input.members(head)?;
        self.output.open_object_pattern().at(start)?;
        for _ in 0..4 {
            let part_start = self.required(&mut members, FOUR_PARTS)?;
            self.part(part_start)?;
        }
        if self.input.next_member(&mut members) {
            return Err(FOUR_PARTS.at(start));
        }
        self.output.close_list().at(start)
    }

    fn part(&mut self, start: usize) -> Result<()> {
        let head = self.input.head()?;
        if head.initial == cbor::TRUE {
            return self.output.wildcard_part().at(start);
        }
        let id = self.id(head, start)?;
        if let Some(Id::Name(name)) = id {
            return self.output.name_part(name).at(start);
        }
        let spans = self.output.start_spans().at(start)?;
        match id {
            Some(Id::Number(number)) => self.output.span(number, number).at(start)?,
            _ if head.major() == Major::Array => self.range(head)?,
            _ => bail!(Invalid, "OBJPAT part must be true, a name, an integer or a range", start),
        }
        self.output.finish_spans(spans).at(start)
    }

    fn range(&mut self, head: Head) -> Result<()> {
        let mut members = self.input.members(head)?;
        let start = self.required(&mut members, UNPAIRED)?;
        let least = self.input.head()?;
        let mut min = match least.as_i64() {
            Some(least) => least,
            None if least.initial == cbor::NULL => i32::MIN.into(),
            None => bail!(Invalid, "OBJPAT range must start with an integer or null", start),
        };
        loop {
            let start = self.required(&mut members, UNPAIRED)?;
            let max = match self.input.peek() {
                Some(cbor::NULL) => self.input.byte().map(|_| i32::MAX.into())?,
                _ => min.saturating_add(self.distance()?),
            };
            self.output.span(min, max).at(start)?;
            if !self.input.next_member(&mut members) {
                return Ok(());
            }
            min = max + self.distance()? + 2;
        }
    }

    fn distance(&mut self) -> Result<i64> {
        let start = self.input.position();
        match self.input.head()?.as_i64() {
            Some(distance @ 0..=0xffff_ffff) => Ok(distance),
            _ => bail!(Range, "OBJPAT width or gap must be from 0 to 4294967295", start),
        }
    }
}

impl Encoder {
    /// Its frame stays out of the recursion.
    #[inline(never)]
    pub(super) fn object_pattern(self, pattern: ObjectPattern, sink: &mut Sink) {
        sink.cbor_array(4);
        for part in pattern.parts() {
            match part {
                Part::Any => sink.cbor_bool(true),
                Part::Name(name) => self.id(Id::Name(name), sink),
                Part::Numbers(spans) => write_spans(spans, sink),
            }
        }
    }
}

fn write_spans(spans: Spans, sink: &mut Sink) {
    if let Some(only) = spans.get(0).filter(|span| spans.len() == 1 && span.min == span.max) {
        return sink.cbor_integer(only.min.into());
    }
    sink.cbor_array(2 * spans.len());
    let mut previous_max = None;
    for Span { min, max } in spans {
        match previous_max.replace(max) {
            Some(previous) => sink.cbor_unsigned((min.abs_diff(previous) - 2).into()),
            None if min == i32::MIN => sink.byte(cbor::NULL),
            None => sink.cbor_integer(min.into()),
        }
        match max {
            i32::MAX => sink.byte(cbor::NULL),
            _ => sink.cbor_unsigned(max.abs_diff(min).into()),
        }
    }
}
