//! Gathering reports in one message, and sending it when it is full.

use super::Program;
use crate::Sink;
use crate::ari::encoded::EncodedAri;
use crate::ari::{Nonce, Primitive};
use crate::cbor::{Head, Major};
use crate::error::{Diagnosis, Error, ErrorKind, Result, error};

pub const TOO_LONG: Error = error!(BufferTooSmall, "the report does not fit a message");
const NOT_SENT: Error = error!(Io, "a message could not be sent");

/// The nonce and the reference time, which come before the reports of a set.
const FIELDS: u32 = 2;
/// The most that a message of one report has besides its source, its items and the bytes of a nonce:
/// 1 for the version, 3 for the start of the set, 9 for the head of the nonce, 11 for the time, and 2
/// for the start of the report.
const MOST_OVERHEAD: usize = 26;

/// Writes the items of a report. It may be run twice.
pub type WriteItems<'w> = &'w mut dyn FnMut(&mut Sink) -> Result<(), Diagnosis>;

/// A message of one RPTSET.
pub struct Outbox<'a> {
    program: &'a dyn Program,
    /// That of the EXECSET which is being run.
    nonce: Nonce<'a>,
    buffer: &'a mut [u8],
    len: usize,
    reports: u32,
    /// The offset of the head that counts the reports.
    head: usize,
    reference_time: i64,
    has_lost_answers: bool,
}

impl<'a> Outbox<'a> {
    pub fn new(program: &'a dyn Program, nonce: Nonce<'a>, buffer: &'a mut [u8]) -> Self {
        let (len, reports, head, reference_time) = (0, 0, 0, 0);
        Self { program, nonce, buffer, len, reports, head, reference_time, has_lost_answers: false }
    }

    /// Requires that a control can be answered, if only with `undefined`.
    pub fn check_room_for(&self, call: EncodedAri) -> Result<()> {
        let nonce_len = match self.nonce {
            Nonce::Null => return Ok(()),
            Nonce::Bytes(bytes) => bytes.len(),
            _ => 0,
        };
        if MOST_OVERHEAD + nonce_len + call.0.len() >= self.buffer.len() {
            return Err(error!(
                BufferTooSmall,
                "a call is too long to be answered, and is not run"
            ));
        }
        Ok(())
    }

    /// Reports the result of a control, unless the nonce is null. A result that cannot be sent is
    /// reported as `undefined`, which is a failure (6.6.2). Says whether the control has succeeded.
    pub fn answer(&mut self, call: EncodedAri, result: WriteItems) -> bool {
        let Err(cause) = self.try_answer(call, result) else { return true };
        self.program.log(&cause);
        self.answer_with(call, Primitive::Undefined);
        false
    }

    /// The same for `null` or `undefined`, for which a call that was run has room.
    pub fn answer_with(&mut self, call: EncodedAri, result: Primitive) {
        let mut write = |sink: &mut Sink| {
            sink.ari_untyped(result);
            Ok(())
        };
        self.has_lost_answers |= self.try_answer(call, &mut write).is_err();
    }

    fn try_answer(&mut self, call: EncodedAri, result: WriteItems) -> Result<(), Diagnosis> {
        if matches!(self.nonce, Nonce::Null) {
            // The result is only checked. No answers lie in the buffer.
            return result(&mut Sink::new(self.buffer));
        }
        while let Err(cause) = self.append(self.nonce, call, 1, result) {
            if cause.kind() != ErrorKind::BufferTooSmall || self.reports == 0 {
                return Err(cause);
            }
            self.send_answers();
        }
        Ok(())
    }

    /// Sends a report on a template, after the answers so far. It has a set of its own, whose nonce
    /// is null.
    pub fn report(
        &mut self,
        source: EncodedAri,
        count: usize,
        items: WriteItems,
    ) -> Result<(), Diagnosis> {
        self.send_answers();
        self.append(Nonce::Null, source, count, items)?;
        Ok(if self.send() { Ok(()) } else { Err(NOT_SENT) }?)
    }

    /// How long a message can be.
    pub fn capacity(&self) -> usize {
        self.buffer.len()
    }

    /// Sends what is left, and says whether every answer has gone out.
    pub fn finish(&mut self) -> Result<()> {
        self.send_answers();
        if self.has_lost_answers { Err(error!(Io, "an answer could not be sent")) } else { Ok(()) }
    }

    /// Adds a report of `count` items. After a failure the message is as it was.
    fn append(
        &mut self,
        nonce: Nonce,
        source: EncodedAri,
        count: usize,
        items: WriteItems,
    ) -> Result<(), Diagnosis> {
        let (now, mut sink) = (self.program.now(), Sink::new(self.buffer));
        sink.reserve(self.len);
        if self.reports == 0 {
            (self.head, self.reference_time) = (sink.ari_report_message(nonce, now), now);
        }
        // Its time and its source come first.
        sink.cbor_array(2 + count);
        sink.ari_time(now.saturating_sub(self.reference_time));
        sink.put(source.0);
        items(&mut sink)?;

        let head = Head::new(Major::Array, u64::from(FIELDS + self.reports) + 1);
        let len = sink.needed();
        if len.saturating_add(head.encoded_len() - 1) > self.buffer.len() {
            return Err(TOO_LONG.into());
        }
        (self.len, self.reports) = (len, self.reports + 1);
        Ok(())
    }

    fn send_answers(&mut self) {
        self.has_lost_answers |= self.reports > 0 && !self.send();
    }

    fn send(&mut self) -> bool {
        let mut sink = Sink::new(self.buffer);
        sink.reserve(self.len);
        sink.cbor_late_head(self.head, Major::Array, FIELDS + self.reports);
        (self.len, self.reports) = (0, 0);
        sink.into_written().is_some_and(|message| self.program.send(message))
    }
}
