//! Taking a group or a set apart, so that a fault costs only the message, report or table that it
//! is in.

use super::skim;
use crate::Buffer;
use crate::amp::{Dialect, Kind, Opcode, Options, rules};
use crate::cbor::{Major, Reader};
use crate::error::{Error, Locate, Result, bail, error};

/// What a group, a report set or a table set says before its members.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Frame<'a> {
    /// The time of a group, as the number on the wire; 0 for a set.
    pub time: u64,
    /// The recipients of a set, all of which are there. A group has none.
    pub recipients: Parts<'a>,
    /// The messages, reports or tables, of which nothing has been checked.
    pub members: Parts<'a>,
}

/// Parts that follow one another, and are still encoded.
#[derive(Clone, Copy, Debug)]
pub struct Parts<'a> {
    /// What each is: a message, a report or a table, or `None` for a recipient.
    pub kind: Option<Kind>,
    /// How many the input says that there are.
    pub count: usize,
    /// The input from the next part on.
    pub rest: &'a [u8],
}

/// Reads the frame of a group, or of a message that is a report set or a table set.
pub fn split(dialect: Dialect, kind: Kind, input: &[u8]) -> Result<Frame<'_>> {
    let reader = FrameReader { input: Reader::new(input), dialect };
    match kind {
        Kind::Group => reader.group(),
        Kind::Message => reader.set(),
        _ => bail!(Argument, "only a group or a message can be split"),
    }
}

impl<'a> Parts<'a> {
    /// Takes the bytes of the next part: a message without its byte string, the name of a
    /// recipient, a report or a table. `scratch` is used up. After a failure nothing has moved.
    ///
    /// A report or a table has no length on the wire, so it is read to its end. That passes over
    /// the faults that leave the layout clear, such as a number beyond its type or an ARI of a
    /// reserved type; decoding the part then names them.
    pub fn take(
        &mut self,
        scratch: &mut impl Buffer,
        dialect: Dialect,
        options: &Options,
    ) -> Result<&'a [u8]> {
        let count = self.count.checked_sub(1).ok_or(error!(NotFound, "no part is left"))?;
        let mut reader = FrameReader { input: Reader::new(self.rest), dialect };
        let part = match self.kind {
            None => reader.recipient()?,
            Some(Kind::Message) => reader.message()?,
            Some(kind) => {
                reader.input.take(skim(scratch, dialect, kind, self.rest, options)? as u64)?
            }
        };
        (self.count, self.rest) = (count, reader.input.rest());
        Ok(part)
    }
}

struct FrameReader<'a> {
    input: Reader<'a>,
    dialect: Dialect,
}

impl<'a> FrameReader<'a> {
    fn group(mut self) -> Result<Frame<'a>> {
        const NO_TIME: Error =
            error!(Invalid, "a group does not start with its length and its time");

        let count = self.count(NO_TIME)?.checked_sub(1).ok_or(NO_TIME)?;
        let time = self.argument(Major::Unsigned, NO_TIME)?;
        let members = Parts { kind: Some(Kind::Message), count, rest: self.input.rest() };
        Ok(Frame { time, recipients: Parts { kind: None, count: 0, rest: &[] }, members })
    }

    fn set(mut self) -> Result<Frame<'a>> {
        let member = match Opcode::of_header(self.input.byte()?) {
            Some(Opcode::ReportSet) => Kind::Rpt,
            Some(Opcode::TableSet) => {
                self.dialect.wire().check_opcode(Opcode::TableSet)?;
                Kind::Tbl
            }
            _ => bail!(WrongType, "the message is neither a report set nor a table set"),
        };
        let count = self.count(error!(Invalid, "a set has no array of recipients"))?;
        let recipients = Parts { kind: None, count, rest: self.input.rest() };
        (0..count).try_for_each(|_| self.recipient().map(drop))?;
        let count = self.count(error!(Invalid, "a set has no array of reports or tables"))?;
        let members = Parts { kind: Some(member), count, rest: self.input.rest() };
        Ok(Frame { time: 0, recipients, members })
    }

    fn recipient(&mut self) -> Result<&'a [u8]> {
        let start = self.input.position();
        let len = self.argument(Major::Text, error!(Invalid, "a recipient is not text"))?;
        let name = self.input.take(len)?;
        self.dialect.wire().check_text(name).at(start).map(|()| name)
    }

    fn message(&mut self) -> Result<&'a [u8]> {
        const CUT: Error = error!(Truncated, "a message is cut short");

        self.input.peek().ok_or(CUT)?;
        let len = self.argument(Major::Bytes, error!(Invalid, "a message is not a byte string"))?;
        self.input.take(len).or(Err(CUT))
    }

    /// The count is not held against the input, whose end may have been cut off.
    fn count(&mut self, otherwise: Error) -> Result<usize> {
        Ok(self.argument(Major::Array, otherwise)?.try_into().unwrap_or(usize::MAX))
    }

    fn argument(&mut self, major: Major, otherwise: Error) -> Result<u64> {
        let start = self.input.position();
        let head = self.input.head()?;
        if head.major() != major {
            return Err(otherwise.at(start));
        }
        rules::check_head(head, self.dialect.wire().is_draft()).at(start).map(|()| head.argument)
    }
}
