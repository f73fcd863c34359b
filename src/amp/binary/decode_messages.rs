//! Reading messages and their groups (section 9).

use core::mem;

use super::{Decoder, Field, Place};
use crate::Buffer;
use crate::amp::{Dialect, Flags, Kind, Opcode, Scalar};
use crate::cbor::Major;
use crate::error::{Error, Locate, Result, bail, error};

const IN_MESSAGE: Place = Place::In(Kind::Message);

impl<B: Buffer> Decoder<'_, B> {
    #[inline(never)]
    pub fn group(&mut self, place: Place) -> Result<()> {
        const NO_TIME: Error = error!(Invalid, "group must be an array of its time and messages");

        let start = self.enter(Kind::Group, place);
        let count = self.array(NO_TIME)?.checked_sub(1).ok_or(NO_TIME.at(start))?;
        let time = self.time(Field::Timestamp)?;
        self.output.open_group(time).at(start)?;
        (0..count).try_for_each(|_| self.enclosed_message())?;
        let node = self.output.close_list().at(start)?;
        self.leave(Kind::Group, place, start, node)
    }

    #[cfg_attr(speed, inline(always))]
    fn enclosed_message(&mut self) -> Result<()> {
        let start = self.input.position();
        let otherwise = || error!(Invalid, "each message of a group must be in a byte string");
        let len = self.argument(Major::Bytes, otherwise)?;
        let message = self.input.enclosed(len)?;
        let group = mem::replace(&mut self.input, message);
        self.note(Field::MessageLength(self.input.rest().len()), start);
        self.message(Place::In(Kind::Group))?;
        if self.input.peek().is_some() {
            bail!(TrailingData, "bytes remain after a message of the group", self.input.position());
        }
        self.input = group;
        Ok(())
    }

    #[inline(never)]
    pub fn message(&mut self, place: Place) -> Result<()> {
        let start = self.enter(Kind::Message, place);
        let header = self.octet(Field::Header)?;
        let Some(opcode) = Opcode::of_header(header) else {
            bail!(Invalid, "message has an unassigned opcode", start);
        };
        let flags = Flags::of_header(header);
        self.output.open_message(opcode, flags).at(start)?;
        match opcode {
            Opcode::RegisterAgent => self.agent()?,
            Opcode::ReportSet => self.set(Kind::Rpt)?,
            Opcode::PerformControl => self.controls()?,
            Opcode::TableSet => self.set(Kind::Tbl)?,
        }
        if flags.contains(Flags::ACL) && self.dialect == Dialect::Draft08 {
            let len = self.input.rest().len() as u64;
            let trailer = self.noted(Field::Trailer, |this| this.input.take(len))?;
            self.output.trailer(trailer).at(start)?;
        }
        let node = self.output.close();
        self.leave(Kind::Message, place, start, node)
    }

    fn agent(&mut self) -> Result<()> {
        let start = self.input.position();
        let agent = self.noted(Field::Agent, |this| match this.dialect {
            Dialect::Draft08 => this.bytes(|| error!(Invalid, "agent ID must be a byte string")),
            Dialect::Ion => this.text(|| error!(Invalid, "ION's agent ID must be a text string")),
        })?;
        self.output.string(agent).at(start)
    }

    #[cfg_attr(speed, inline(always))]
    fn controls(&mut self) -> Result<()> {
        let start = self.time(Field::Start)?;
        self.output.scalar(Scalar::Tv(start)).at(self.input.position())?;
        self.ac(IN_MESSAGE)
    }

    /// Reads the body of a report set or of a table set.
    fn set(&mut self, member: Kind) -> Result<()> {
        const BAD_RECIPIENTS: Error =
            error!(Invalid, "recipients must be an array of text strings");

        let start = self.input.position();
        self.output.open_recipients().at(start)?;
        for _ in 0..self.array(BAD_RECIPIENTS)? {
            let name = self.noted(Field::Recipient, |this| this.text(|| BAD_RECIPIENTS))?;
            self.output.string(name).at(start)?;
        }
        self.output.open_set().at(start)?;
        for _ in 0..self.array(error!(Invalid, "reports or tables must be in an array"))? {
            self.structure(member, IN_MESSAGE)?;
        }
        self.output.close_list().map(drop).at(start)
    }
}
