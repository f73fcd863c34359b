//! Many values in a row, with little enough state for registers.

use super::Framing;
use crate::ari::binary::{self, Encoder};
use crate::ari::rules::Rules;
use crate::ari::{Draft, Nonce, Options, Path, Primitive, Type, message};
use crate::error::Result;
use crate::tape::TOO_DEEP;
use crate::{Sink, Text};

/// Appends literals to a container whose head is someone else's to write.
pub(crate) struct Appender<'s> {
    sink: Sink<'s>,
    rules: Rules,
    count: usize,
}

impl Appender<'_> {
    /// Has `append` add to `sink`, and returns how many literals it has added.
    #[cfg_attr(speed, inline(always))]
    pub(super) fn over<T>(
        sink: &mut Sink,
        rules: Rules,
        append: impl FnOnce(&mut Appender) -> T,
    ) -> (usize, T) {
        let mut appender = Appender { sink: sink.rest(), rules, count: 0 };
        let outcome = append(&mut appender);
        let (len, count) = (appender.sink.needed(), appender.count);
        sink.reserve(len);
        (count, outcome)
    }

    /// Gives `append` a copy that no other code can see, and that can so stay in registers.
    #[cfg_attr(speed, inline(always))]
    pub fn locally(&mut self, append: impl FnOnce(&mut Appender)) {
        self.count += Self::over(&mut self.sink, self.rules, append).0;
    }

    /// How many literals it has appended.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Appends a primitive of a registered type or of none, or nanoseconds as a TP or a TD.
    #[cfg_attr(speed, inline(always))]
    pub fn append(&mut self, literal_type: Option<Type>, value: Primitive) -> Result<()> {
        match (literal_type, value) {
            (Some(time_type @ (Type::TP | Type::TD)), Primitive::Signed(time)) => {
                let len = write_time(self.sink.rest(), time_type, time, self.rules.draft);
                self.sink.reserve(len);
            }
            _ => super::output::write_registered(&self.rules, literal_type, value, &mut self.sink)?,
        }
        self.count += 1;
        Ok(())
    }
}

/// Returns the length of what it has written.
#[inline(never)]
fn write_time(mut sink: Sink, time_type: Type, nanoseconds: i64, draft: Option<Draft>) -> usize {
    binary::write_type(time_type, &mut sink);
    binary::time::write(nanoseconds, draft.unwrap_or(Draft::V09), &mut sink);
    sink.needed()
}

/// A RPTSET of one report, which is made at the set's reference time.
pub(crate) struct LoneReport<'a> {
    pub nonce: Nonce<'a>,
    pub time: i64,
    pub source: Path<Text<'a>>,
    pub items: usize,
}

impl LoneReport<'_> {
    /// Writes it, where `append` adds exactly its items. Every count is known, so no container has
    /// to be kept open.
    #[cfg_attr(speed, inline(always))]
    pub fn write(
        &self,
        framing: Framing,
        options: &Options,
        sink: &mut Sink,
        append: impl FnOnce(&mut Appender) -> Result<()>,
    ) -> Result<()> {
        let draft = options.draft.unwrap_or(Draft::V09);
        let mut rules = Rules::new(&options.with_draft(draft));
        let marks = rules.path(&self.source, [0; 3])?;
        if self.source.object.is_none() {
            rules.source_that_is_no_object()?;
        }
        if rules.max_depth == 0 {
            return Err(TOO_DEEP);
        }
        if framing == Framing::Message {
            message::check_marks(marks)?;
            sink.cbor_unsigned(message::VERSION);
        }
        binary::write_type(Type::RPTSET, sink);
        sink.cbor_array(3);
        binary::write_primitive(self.nonce.into(), sink);
        binary::time::write(self.time, draft, sink);
        sink.cbor_array(2 + self.items);
        sink.cbor_unsigned(0);
        Encoder { draft, canonical: options.canonical }.path(&self.source, false, sink);
        Appender::over(sink, rules, append).1
    }
}
