//! A builder's calls, on their way to a value.

use super::Parameters;
use super::output::{Container, NOTHING_OPEN, Next, Output};
use crate::ari::assemble::{Assembler, Checkpoint, check_key};
use crate::ari::layout::{self, tag};
use crate::ari::rules::{LONE_KEY, NO_SOURCE};
use crate::ari::{Ari, Draft, Id, Options, Path, Primitive, Type};
use crate::error::Result;
use crate::{Buffer, Text};

/// What makes a [`Builder`](super::Builder) build a value in a buffer.
#[expect(missing_debug_implementations, reason = "it cannot be named")]
pub struct OnTape<B> {
    pub(super) assembler: Assembler<B>,
    /// The draft that is set.
    draft: Option<Draft>,
    checkpoint: Option<Checkpoint>,
}

impl<B: Buffer> OnTape<B> {
    pub(super) fn new(buffer: B, options: &Options) -> Self {
        Self { assembler: Assembler::new(buffer, options), draft: options.draft, checkpoint: None }
    }

    pub(super) fn reset(&mut self) {
        self.assembler.tape.reset(self.assembler.rules.max_depth);
        (self.assembler.rules.draft, self.checkpoint) = (self.draft, None);
    }

    fn open_tag(&self) -> Option<u8> {
        self.assembler.tape.open_kind().map(|kind| kind.tag)
    }

    fn close_innermost(&mut self) -> Result<()> {
        let innermost = self.open_tag().ok_or(NOTHING_OPEN)?;
        if innermost == tag::AM {
            self.check_entries()?;
        }
        let output = &mut self.assembler;
        match (innermost, output.tape.open_parent_kind()) {
            (tag::REPORT, _) => Err(NO_SOURCE),
            (_, Some(layout::REFERENCE)) => {
                output.close_parameters().map(|()| output.close_reference())
            }
            // The items of a report come after its time and its source.
            (_, Some(layout::REPORT)) if !output.tape.open_siblings().after_leaf().is_empty() => {
                output.close_report()
            }
            (tag::AM, _) => output.close_map(),
            (tag::TBL, _) => output.close_table(),
            (tag::EXECSET, _) => output.close_exec_set(),
            (tag::RPTSET, _) => output.close_rpt_set(),
            _ => output.close_list(),
        }
    }

    fn check_entries(&self) -> Result<()> {
        let mut members = self.assembler.tape.open_children();
        while let Some(key) = members.next() {
            check_key(key)?;
            members.next().ok_or(LONE_KEY)?;
        }
        Ok(())
    }
}

impl<B: Buffer> Output for OnTape<B> {
    fn is_strict(&self) -> bool {
        self.assembler.rules.strict
    }

    fn primitive(&mut self, literal_type: Option<Type>, value: Primitive) -> Result<()> {
        self.assembler.primitive(literal_type, value)
    }

    #[cfg_attr(speed, inline(always))]
    fn try_primitive(&mut self, literal_type: Option<Type>, value: Primitive) -> bool {
        let len = match value {
            Primitive::Text(text) => crate::tape::HEAD_LEN + text.as_bytes().len() + 1,
            // A CBOR literal is checked only once it has been written.
            Primitive::Bytes(_) => return false,
            _ => crate::tape::HEAD_LEN,
        };
        self.assembler.tape.buffer().has_room(len)
            && self.assembler.registered(literal_type, value).is_ok()
    }

    fn time(&mut self, time_type: Type, nanoseconds: i64) -> Result<()> {
        self.assembler.time(time_type, nanoseconds)
    }

    fn label(&mut self, label: Id<Text>) -> Result<()> {
        self.assembler.label(label)
    }

    fn ari_type(&mut self, named: Id<Text>) -> Result<()> {
        self.assembler.ari_type(named)
    }

    #[cfg_attr(speed, inline(always))]
    fn reference(&mut self, path: &Path<Text>, parameters: Option<Parameters>) -> Result<()> {
        self.assembler.open_path(path)?;
        match parameters {
            Some(Parameters::List) => self.assembler.open_list(),
            Some(Parameters::Map) => self.assembler.open_map(),
            None => {
                self.assembler.close_reference();
                Ok(())
            }
        }
    }

    fn copy(&mut self, ari: Ari) -> Result<()> {
        self.assembler.copy(ari)
    }

    #[cfg_attr(speed, inline(always))]
    fn open(&mut self, container: Container) -> Result<()> {
        let output = &mut self.assembler;
        match container {
            Container::List => output.open_list(),
            Container::Map => output.open_map(),
            Container::Table { columns } => output.open_table(columns),
            Container::ExecSet(nonce) => output.open_exec_set().and_then(|()| output.nonce(nonce)),
            Container::RptSet(nonce, time) => {
                output.open_rpt_set()?;
                output.nonce(nonce)?;
                output.time_point(time)
            }
            Container::Report(time) => output.open_report(time),
        }
    }

    #[inline]
    fn close(&mut self) -> Result<Next> {
        let outcome = self.close_innermost();
        self.checkpoint.take_if(|point| !self.assembler.tape.is_within(&point.progress));
        outcome.and_then(|()| self.go_on())
    }

    #[inline]
    fn go_on(&mut self) -> Result<Next> {
        Ok(match self.open_tag() {
            // A report is innermost only until its source is complete.
            Some(tag::REPORT) => self.assembler.open_report_items().map(|()| Next::Items)?,
            Some(tag::RPTSET) => Next::Reports,
            Some(_) => Next::Items,
            None => {
                self.assembler.finish();
                Next::Nothing
            }
        })
    }

    fn set_checkpoint(&mut self) {
        self.checkpoint = Some(self.assembler.checkpoint());
    }

    fn roll_back(&mut self) -> bool {
        self.checkpoint.inspect(|point| self.assembler.go_back(point)).is_some()
    }
}
