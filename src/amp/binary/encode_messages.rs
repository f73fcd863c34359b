//! Writing messages and their groups (section 9).

use super::Encoder;
use crate::Sink;
use crate::amp::dialect::Lineage;
use crate::amp::{Amp, Body, Group, Kind, Message};
use crate::cbor::Major;
use crate::error::Result;

impl Encoder {
    pub fn group(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Group, value)?;
        let Group { time, messages } = Group::of(value.0);
        sink.cbor_array(1 + messages.len());
        self.time(Kind::Group, time, sink)?;
        for message in messages {
            let start = sink.needed();
            self.message(message, sink)?;
            sink.cbor_enclose(start);
        }
        Ok(())
    }

    pub fn message(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Message, value)?;
        let Message { body, trailer, .. } = Message::of(value.0);
        self.wire.check_opcode(body.opcode())?;
        sink.byte(value.0.aux());
        match body {
            Body::RegisterAgent { agent } => match self.wire.lineage {
                Lineage::Draft => sink.cbor_string(Major::Bytes, agent),
                Lineage::Ion => self.text(agent, sink)?,
            },
            Body::PerformControl { start, controls } => {
                self.time(Kind::Message, start, sink)?;
                self.ac(controls, sink)?;
            }
            Body::ReportSet { mut recipients, reports: mut members }
            | Body::TableSet { mut recipients, tables: mut members } => {
                sink.cbor_array(recipients.len());
                recipients.try_for_each(|name| self.text(name, sink))?;
                sink.cbor_array(members.len());
                members.try_for_each(|member| self.structure(member, sink))?;
            }
        }
        if !trailer.is_empty() {
            sink.put(trailer);
        }
        Ok(())
    }
}
