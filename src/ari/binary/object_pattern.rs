//! OBJPAT (draft -09, 5.2). A range is `[least, width, gap, width, ..]`, where null stands for
//! the end of the 32-bit domain and a gap counts the numbers left out, less one.

use super::Encoder;
use super::syntax::{read_id, required};
use crate::ari::assemble::Assembler;
use crate::ari::rules::FOUR_PARTS;
use crate::ari::{Id, ObjectPattern, Part, Span, Spans};
use crate::cbor::{self, Head, Major, Reader, StringContent};
use crate::error::{Error, Locate, Result, bail, error};
use crate::{Buffer, Sink};

const UNPAIRED: Error = error!(Invalid, "OBJPAT range needs an even number of items, from two up");

/// What is given the parts of an OBJPAT as they are read.
pub trait PatternOutput {
    fn open(&mut self) -> Result<()>;

    fn wildcard(&mut self) -> Result<()> {
        Ok(())
    }

    fn name(&mut self, name: StringContent) -> Result<()>;

    /// Starts a part of numbers, and returns what [`finish_spans`](Self::finish_spans) is given.
    fn start_spans(&mut self) -> Result<usize> {
        Ok(0)
    }

    fn span(&mut self, min: i64, max: i64) -> Result<()>;

    fn finish_spans(&mut self, _start: usize) -> Result<()> {
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        Ok(())
    }
}

impl<B: Buffer> PatternOutput for Assembler<B> {
    fn open(&mut self) -> Result<()> {
        self.open_object_pattern()
    }

    fn wildcard(&mut self) -> Result<()> {
        self.wildcard_part()
    }

    fn name(&mut self, name: StringContent) -> Result<()> {
        self.name_part(name)
    }

    fn start_spans(&mut self) -> Result<usize> {
        Self::start_spans(self)
    }

    fn span(&mut self, min: i64, max: i64) -> Result<()> {
        Self::span(self, min, max)
    }

    fn finish_spans(&mut self, start: usize) -> Result<()> {
        Self::finish_spans(self, start)
    }

    fn close(&mut self) -> Result<()> {
        self.close_list()
    }
}

/// Its frame stays out of the decoder's recursion.
#[inline(never)]
pub fn read_object_pattern(
    input: &mut Reader,
    head: Head,
    start: usize,
    output: &mut impl PatternOutput,
) -> Result<()> {
    let mut members = input.members(head)?;
    output.open().at(start)?;
    for _ in 0..4 {
        let part_start = required(input, &mut members, FOUR_PARTS)?;
        part(input, part_start, output)?;
    }
    if input.next_member(&mut members) {
        return Err(FOUR_PARTS.at(start));
    }
    output.close().at(start)
}

fn part(input: &mut Reader, start: usize, output: &mut impl PatternOutput) -> Result<()> {
    let head = input.head()?;
    if head.initial == cbor::TRUE {
        return output.wildcard().at(start);
    }
    let id = read_id(input, head, start)?;
    if let Some(Id::Name(name)) = id {
        return output.name(name).at(start);
    }
    let spans = output.start_spans().at(start)?;
    match id {
        Some(Id::Number(number)) => output.span(number, number).at(start)?,
        _ if head.major() == Major::Array => range(input, head, output)?,
        _ => bail!(Invalid, "OBJPAT part must be true, a name, an integer or a range", start),
    }
    output.finish_spans(spans).at(start)
}

fn range(input: &mut Reader, head: Head, output: &mut impl PatternOutput) -> Result<()> {
    let mut members = input.members(head)?;
    let start = required(input, &mut members, UNPAIRED)?;
    let least = input.head()?;
    let mut min = match least.as_i64() {
        Some(least) => least,
        None if least.initial == cbor::NULL => i32::MIN.into(),
        None => bail!(Invalid, "OBJPAT range must start with an integer or null", start),
    };
    loop {
        let start = required(input, &mut members, UNPAIRED)?;
        let max = match input.peek() {
            Some(cbor::NULL) => input.byte().map(|_| i32::MAX.into())?,
            _ => min.saturating_add(distance(input)?),
        };
        output.span(min, max).at(start)?;
        if !input.next_member(&mut members) {
            return Ok(());
        }
        min = max + distance(input)? + 2;
    }
}

fn distance(input: &mut Reader) -> Result<i64> {
    let start = input.position();
    match input.head()?.as_i64() {
        Some(distance @ 0..=0xffff_ffff) => Ok(distance),
        _ => bail!(Range, "OBJPAT width or gap must be from 0 to 4294967295", start),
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
