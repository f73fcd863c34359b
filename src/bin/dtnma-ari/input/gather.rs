//! From lines to records.
//!
//! A line is offered to an open dump, unfolded, and sifted if it is of a log. Then a new dump,
//! `--whole` or JSON may take it. What is left holds one value, or several.

use std::collections::VecDeque;

use super::dump::{Dump, Part};
use super::folding::Folding;
use super::framing::{Forms, Framing, Spelling, Subject};
use super::json_text::JsonText;
use super::line::Line;
use super::logs::{self, Kept, Sieve};
use super::record::{Entry, Origin, Record};
use super::table::Table;
use super::{base64, several, source_code};
use crate::output::log;

pub struct Gatherer<'a> {
    pub framing: Framing<'a>,
    pub spelling: Spelling,
    pub ready: VecDeque<Entry>,
    folding: Folding,
    pub sieve: Sieve,
    dump: Option<Dump>,
    json: JsonText,
    /// With `--whole`, the lines so far.
    whole: Option<Line>,
    table: Table,
}

impl<'a> Gatherer<'a> {
    /// Someone who types is told of a bad line at once, though it may be the start of a log.
    pub fn new(framing: Framing<'a>, spelling: Spelling, is_typed: bool) -> Self {
        let sieve = Sieve::new(!is_typed);
        let (ready, folding, json, table) = Default::default();
        Self { framing, spelling, ready, folding, sieve, dump: None, json, whole: None, table }
    }

    /// An argument is a text by itself, and a value even if it is blank or starts with `#`.
    pub fn feed_argument(&mut self, origin: Origin, argument: &[u8]) {
        let line = Line::new(origin, argument);
        let has_lines = line.text.contains('\n') && !self.framing.is_value_in_line(&line.text);
        if has_lines {
            argument.split(|&byte| byte == b'\n').for_each(|it| self.feed(Line::new(origin, it)));
        } else if line.is_blank_or_comment() && !self.spelling.whole {
            self.ready.push_back(line.into());
        } else {
            self.feed(line);
        }
        if !self.spelling.whole {
            self.finish();
        }
    }

    pub fn feed(&mut self, line: Line) {
        let Some(line) = self.offer_to_dump(line) else { return };
        let framing = &self.framing;
        let is_of_peer = || self.may_be_log() && logs::is_of_peer(&line, framing);
        if self.folding.is_open() && (is_of_peer() || self.folding.is_broken_by(&line, framing)) {
            self.end_folding();
        }
        let unfolded = if self.ends_in_own_backslash(&line) {
            Some(line)
        } else {
            self.folding.feed(line, &self.framing)
        };
        unfolded.into_iter().for_each(|line| self.take_unfolded(line));
    }

    /// Holds no value back for the sake of the lines after it.
    pub fn release(&mut self) {
        self.sieve.release();
        self.take_kept();
    }

    /// Ends whatever is open.
    pub fn finish(&mut self) {
        self.end_folding();
        self.sieve.finish();
        self.take_kept();
        self.end_dump();
        self.ready.extend(self.json.finish().map(Entry::from));
        if let Some(whole) = self.whole.take() {
            self.ready.push_back(self.as_one(whole));
        }
    }

    fn may_be_hex(&self) -> bool {
        self.framing.forms.has_bytes() && !self.spelling.base64
    }

    fn may_be_log(&self) -> bool {
        let Spelling { whole, base64, .. } = self.spelling;
        !whole
            && !base64
            && (self.framing.forms.has_bytes() || self.framing.subject == Subject::Ari)
    }

    /// The characters of a dump and the prose of a log may end in one, and are not folded.
    fn ends_in_own_backslash(&self, line: &Line) -> bool {
        line.text.ends_with('\\')
            && !self.folding.is_open()
            && (self.may_be_hex() && Dump::starts_at(&line.text)
                || self.may_be_log() && self.sieve.is_prose(line, &self.framing))
    }

    fn end_folding(&mut self) {
        self.folding.finish().into_iter().for_each(|line| self.take_unfolded(line));
    }

    fn take_unfolded(&mut self, line: Line) {
        if self.may_be_log() {
            self.sieve.feed(line, &self.framing);
            self.take_kept();
        } else if !line.is_blank_or_comment() {
            self.take_data(line);
        }
    }

    fn take_kept(&mut self) {
        for kept in self.sieve.take() {
            match kept {
                Kept::Traffic(entry) => self.ready.push_back(entry),
                Kept::Line(line) => self.take_data(line),
            }
        }
    }

    /// Gives the line back unless it belongs to an open dump.
    fn offer_to_dump(&mut self, line: Line) -> Option<Line> {
        let Some(dump) = self.dump.as_mut().filter(|_| !line.is_blank_or_comment()) else {
            return Some(line);
        };
        let other = match dump.feed(line) {
            Part::Row => return None,
            Part::End => None,
            Part::Other(line) => Some(line),
        };
        self.end_dump();
        other
    }

    fn end_dump(&mut self) {
        if let Some(dump) = self.dump.take() {
            self.push(dump.finish());
        }
    }

    fn take_data(&mut self, line: Line) {
        let may_start_dump = self.may_be_hex() && self.whole.is_none();
        if let Some(mut dump) = Dump::before(&line).filter(|_| may_start_dump) {
            if let Some(offset) = dump.late_start() {
                log::warning(format_args!("{}: the dump starts at offset {offset}", line.origin));
            }
            dump.feed(line);
            self.dump = Some(dump);
        } else if self.spelling.whole {
            match &mut self.whole {
                Some(whole) => whole.append("\n", line),
                None => self.whole = Some(line),
            }
        } else if self.framing.forms == Forms::Json {
            self.ready.extend(self.json.feed(line, &self.framing).map(Entry::from));
        } else {
            let may_go_on = matches!(line.origin, Origin::Line(_));
            if self.spelling.base64 {
                self.ready.push_back(Entry { may_go_on, ..from_base64(line) });
            } else {
                self.take_row(Entry { may_go_on, ..line.into() });
            }
        }
    }

    /// Leaves out the columns of a table that hold no values.
    fn take_row(&mut self, row: Entry) {
        let Some(values) = self.table.values(&row, &self.framing) else { return self.push(row) };
        for value in values {
            self.push(Entry::new(row.origin, Record::Line(value.into())));
        }
    }

    /// Adds each value that `entry` holds.
    pub fn push(&mut self, entry: Entry) {
        let may_divide = entry.fault.is_none() && !self.spelling.whole;
        match may_divide.then(|| several::divide(&entry.record, &self.framing)).flatten() {
            Some(parts) => {
                self.ready.extend(parts.into_iter().map(|it| Entry::new(entry.origin, it)))
            }
            None => self.ready.push_back(entry),
        }
    }

    /// The value that all the lines spell together.
    fn as_one(&self, mut whole: Line) -> Entry {
        whole.origin = Origin::Input;
        if whole.fault.is_some() {
            return whole.into();
        }
        let joined =
            whole.text.replace('\n', if self.framing.forms == Forms::Json { " " } else { "" });
        let source = std::mem::replace(&mut whole.text, joined);
        if self.spelling.base64 {
            return from_base64(whole);
        }
        let may_be_code = self.may_be_hex() && !self.framing.is_value_in_line(&whole.text);
        match may_be_code.then(|| source_code::bytes(&source)).flatten() {
            Some(bytes) => Entry::decoded(whole.origin, whole.text, bytes),
            None => whole.into(),
        }
    }
}

fn from_base64(Line { origin, text, fault, .. }: Line) -> Entry {
    let bytes = fault.map_or_else(|| base64::decode(&text), Err);
    Entry::decoded(origin, text, bytes)
}
