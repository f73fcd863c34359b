//! Literals that hold other ARIs, and OBJPAT. Each is opened, filled and closed.

use super::Assembler;
use crate::ari::layout::{self, structural, tag};
use crate::ari::rules::{self, BAD_KEY, BAD_NONCE, REPEATED_KEY};
use crate::ari::value::compare_keys;
use crate::ari::{Ari, Id, Nonce, Part, Primitive, RptSet, Span, Value};
use crate::buffer::{Buffer, Source};
use crate::error::{Result, bail};
use crate::tape::{HEAD_LEN, Node, sort};

#[inline]
pub(in crate::ari) fn check_key(key: Node) -> Result<()> {
    if layout::is_untyped_literal(key.kind()) { Ok(()) } else { Err(BAD_KEY) }
}

fn has_key(map: Node, key: f64) -> bool {
    let Value::Am(entries) = Ari::from_node(map).value() else { return false };
    entries.lookup(Primitive::Float(key)).is_some()
}

impl<B: Buffer> Assembler<B> {
    #[inline]
    pub fn open_list(&mut self) -> Result<()> {
        self.tape.open_level(layout::AC, 0)
    }

    #[inline]
    pub fn close_list(&mut self) -> Result<()> {
        self.tape.close_list().map(drop)
    }

    #[inline]
    pub fn open_map(&mut self) -> Result<()> {
        self.tape.open_level(layout::AM, 0)
    }

    /// Closes a map, whose keys have been checked and have their values.
    pub fn close_map(&mut self) -> Result<()> {
        let start = self.tape.close_list()?;
        if !self.tape.sort_pairs(start, compare_keys) {
            return Err(REPEATED_KEY);
        }
        self.rules.check_zeros(|zero| has_key(self.tape.node(start), zero))
    }

    pub fn open_table(&mut self, columns: u64) -> Result<()> {
        self.tape.open_level(layout::TBL, 0)?;
        self.tape.leaf(structural(tag::UNSIGNED), columns)
    }

    pub fn close_table(&mut self) -> Result<()> {
        let start = self.tape.close_list()?;
        let mut items = self.tape.node(start).items();
        let columns = items.field().word();
        rules::check_table(columns, items.len())
    }

    /// Opens an EXECSET. Its nonce comes first, as an untyped literal.
    pub fn open_exec_set(&mut self) -> Result<()> {
        self.tape.open_level(layout::EXECSET, 0)
    }

    pub fn nonce(&mut self, nonce: Nonce) -> Result<()> {
        match nonce {
            Nonce::Null => self.null(None),
            Nonce::Number(number) => self.unsigned(None, number),
            Nonce::Bytes(bytes) => self.bytes(None, bytes),
        }
    }

    /// Refuses the set's nonce, which has just been appended, unless it is one.
    #[inline]
    pub fn check_nonce(&self) -> Result<()> {
        let nonce = Ari::from_node(self.tape.open_children().field());
        let untyped = nonce.primitive().filter(|_| nonce.literal_type().is_none());
        rules::nonce(untyped.ok_or(BAD_NONCE)?).map(drop)
    }

    pub fn close_exec_set(&mut self) -> Result<()> {
        self.close_set(1).map(drop)
    }

    /// Opens a RPTSET. Its nonce comes first, then its reference time as a TP. The nesting level
    /// is counted on the items of each report, which users see as an AC.
    pub fn open_rpt_set(&mut self) -> Result<()> {
        self.make_room_for_rpt_set()?;
        self.tape.open(layout::RPTSET, 0)
    }

    /// A RPTSET that is a report's source lies outside that report's items. The report then counts
    /// as a level, or sets could nest there without bound.
    pub(super) fn make_room_for_rpt_set(&mut self) -> Result<()> {
        match self.tape.open_kind() {
            Some(layout::REPORT) => self.tape.count_as_level(),
            _ => Ok(()),
        }
    }

    pub fn close_rpt_set(&mut self) -> Result<()> {
        let (start, reports) = self.close_set(2)?;
        if reports > 1 && !RptSet::is_in_order(self.tape.node(start)) {
            // Writers never allocate, so the canonical order is worked out here.
            self.tape.add_sorted_index(start, RptSet::sort_key)?;
        }
        Ok(())
    }

    /// Returns the offset of the set, and how many members follow its `fields`.
    #[inline]
    fn close_set(&mut self, fields: usize) -> Result<(usize, usize)> {
        let start = self.tape.close_list()?;
        let members = self.tape.node(start).word() as usize - fields;
        if members == 0 {
            self.tape.mark_node(start, self.rules.empty_set()?);
        }
        Ok((start, members))
    }

    /// Opens a report. Its source comes next.
    #[inline]
    pub fn open_report(&mut self, time: i64) -> Result<()> {
        self.tape.open(layout::REPORT, 0)?;
        self.time_difference(time)
    }

    /// Goes on from a report's source to its items.
    #[inline]
    pub fn open_report_items(&mut self) -> Result<()> {
        let source = self.tape.open_children().after_leaf().next().map(Ari::from_node);
        if source.and_then(|source| source.reference()?.object_type()).is_none() {
            self.tape.mark(self.rules.source_that_is_no_object()?);
        }
        self.open_list()
    }

    /// Closes a report's items, and the report.
    #[inline]
    pub fn close_report(&mut self) -> Result<()> {
        self.close_list()?;
        self.tape.close_record();
        Ok(())
    }

    pub fn object_pattern(
        &mut self,
        parts: [Part<impl IntoIterator<Item = Span>>; 4],
    ) -> Result<()> {
        self.open_object_pattern()?;
        for part in parts {
            match part {
                Part::Any => self.wildcard_part()?,
                Part::Name(name) => self.name_part(name)?,
                Part::Numbers(spans) => {
                    let start = self.start_spans()?;
                    spans.into_iter().try_for_each(|s| self.span(s.min.into(), s.max.into()))?;
                    self.finish_spans(start)?;
                }
            }
        }
        self.close_list()
    }

    /// Opens an OBJPAT. Exactly four parts must follow, and then [`close_list`](Self::close_list).
    pub fn open_object_pattern(&mut self) -> Result<()> {
        self.tape.open(layout::OBJPAT, 0)?;
        self.rules.object_pattern().map(|marks| self.tape.mark(marks))
    }

    pub fn wildcard_part(&mut self) -> Result<()> {
        self.tape.leaf(structural(tag::WILDCARD), 0)
    }

    pub fn name_part(&mut self, name: impl Source) -> Result<()> {
        self.id(Id::Name(name)).map(drop)
    }

    pub fn start_spans(&mut self) -> Result<usize> {
        self.tape.start_blob(structural(tag::SPANS))
    }

    pub fn span(&mut self, min: i64, max: i64) -> Result<()> {
        self.tape.buffer().append(&rules::span(min, max)?.to_bytes())
    }

    /// Sorts the spans and merges those that touch, which the binary form could not hold.
    pub fn finish_spans(&mut self, start: usize) -> Result<()> {
        let body = start + HEAD_LEN;
        let (spans, _) = self.tape.buffer().bytes_mut()[body..].as_chunks_mut();
        sort(spans, &|a, b| Span::from_bytes(*a).min < Span::from_bytes(*b).min);
        let Some(mut current) = spans.first().copied().map(Span::from_bytes) else {
            bail!(Invalid, "OBJPAT part has no numbers");
        };
        let mut last = 0;
        for index in 1..spans.len() {
            let next = Span::from_bytes(spans[index]);
            if next.min <= current.max.saturating_add(1) {
                current.max = current.max.max(next.max);
            } else {
                (current, last) = (next, last + 1);
            }
            spans[last] = current.to_bytes();
        }
        self.tape.buffer().truncate(body + (last + 1) * Span::LEN);
        self.tape.finish_blob(start).map(drop)
    }
}
