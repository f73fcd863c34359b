//! Reading messages and their groups (section 9).

use super::{Decoder, Field, Location};
use crate::Buffer;
use crate::amp::dialect::Lineage;
use crate::amp::{Flags, Kind, Opcode, Scalar};
use crate::error::{Error, Locate, Result, bail, error};

const IN_MESSAGE: Location = Location::In(Kind::Message);

impl<B: Buffer> Decoder<'_, B> {
    pub fn group(&mut self, location: Location) -> Result<()> {
        const NO_TIME: Error = error!(Invalid, "group must be an array of its time and messages");

        let start = self.enter(Kind::Group, location);
        let count = self.array(NO_TIME)?.checked_sub(1).ok_or(NO_TIME.at(start))?;
        let time = self.time(Kind::Group, Field::Timestamp)?;
        self.output.open_group(time).at(start)?;
        (0..count).try_for_each(|_| self.enclosed_message())?;
        let node = self.output.close_list().at(start)?;
        self.leave(Kind::Group, location, start, node)
    }

    #[inline]
    fn enclosed_message(&mut self) -> Result<()> {
        const NO_STRING: Error =
            error!(Invalid, "each message of a group must be in a byte string");

        let group_end = self.enter_string(Field::MessageLength, NO_STRING)?;
        self.message(Location::In(Kind::Group))?;
        self.leave_string(
            group_end,
            error!(TrailingData, "bytes remain after a message of the group"),
        )
    }

    pub fn message(&mut self, location: Location) -> Result<()> {
        let start = self.enter(Kind::Message, location);
        let header = self.octet(Field::Header)?;
        let Some(opcode) = Opcode::of_header(header) else {
            bail!(Invalid, "message has an unassigned opcode", start);
        };
        self.wire.check_opcode(opcode).at(start)?;
        let flags = Flags::of_header(header);
        self.output.open_message(opcode, flags).at(start)?;
        match opcode {
            Opcode::RegisterAgent => self.agent()?,
            Opcode::ReportSet => self.set(Kind::Rpt)?,
            Opcode::PerformControl => self.controls()?,
            Opcode::TableSet => self.set(Kind::Tbl)?,
        }
        if flags.contains(Flags::ACL) && self.wire.is_draft() {
            let len = self.input.rest().len() as u64;
            let trailer = self.noted(Field::Trailer, |this| this.input.take(len))?;
            self.output.trailer(trailer).at(start)?;
        }
        let node = self.output.close();
        self.leave(Kind::Message, location, start, node)
    }

    fn agent(&mut self) -> Result<()> {
        let start = self.input.position();
        let agent = self.noted(Field::Agent, |this| match this.wire.lineage {
            Lineage::Draft => this.bytes(|| error!(Invalid, "agent ID must be a byte string")),
            Lineage::Ion => this.text(|| error!(Invalid, "ION's agent ID must be a text string")),
        })?;
        self.output.string(agent).at(start)
    }

    #[inline]
    fn controls(&mut self) -> Result<()> {
        let start = self.time(Kind::Message, Field::Start)?;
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
