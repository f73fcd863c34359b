//! Dumps that show their offsets: those of `xxd`, `hexdump`, `od` and Wireshark.

use dtnma_ari::Limits;

use super::dump_row::{Row, Style};
use super::line::{Line, too_long};
use super::record::{Entry, Origin, Record};
use crate::fault::Fault;

/// The line that stands for rows like the one before.
const REPEAT: &str = "*";

/// What a line is to a dump.
pub enum Part {
    Row,
    End,
    /// The dump ended before it.
    Other(Line),
}

pub struct Dump {
    origin: Origin,
    style: Style,
    /// Those in which every offset so far is right.
    radixes: Vec<u32>,
    first_offset: String,
    bytes: Vec<u8>,
    last_row_len: usize,
    group_len: usize,
    is_repeating: bool,
    /// The first bad row.
    refusal: Option<Entry>,
}

impl Dump {
    /// No value of any format starts with two bytes of zero, so such an offset starts a dump.
    pub fn starts_at(text: &str) -> bool {
        Self::first_row(text).is_some()
    }

    fn first_row(text: &str) -> Option<Row<'_>> {
        Row::parse(text).filter(|row| row.offset.starts_with("0000") && !row.is_bare())
    }

    /// An empty dump, if `line` could be the first row of one.
    pub fn before(line: &Line) -> Option<Self> {
        let row = Self::first_row(&line.text)?;
        Some(Self {
            origin: line.origin,
            style: row.style,
            radixes: if row.style.is_of_od() { vec![16, 8, 10] } else { vec![16] },
            first_offset: row.offset.into(),
            bytes: Vec::new(),
            last_row_len: 0,
            group_len: 0,
            is_repeating: false,
            refusal: None,
        })
    }

    pub fn feed(&mut self, line: Line) -> Part {
        if line.text == REPEAT {
            self.is_repeating = true;
            return Part::Row;
        }
        let Some(row) = Row::parse(&line.text).filter(|row| self.goes_on_with(row)) else {
            return Part::Other(line);
        };
        let mut is_last = row.is_bare();
        if self.refusal.is_none() {
            let full_len = self.last_row_len;
            match self.add(&row) {
                Ok(()) => is_last |= !self.style.may_give_length() && self.last_row_len < full_len,
                Err(fault) => self.refusal = Some(Entry::from(line).refused(fault)),
            }
        }
        if is_last { Part::End } else { Part::Row }
    }

    fn goes_on_with(&self, row: &Row) -> bool {
        let has_started = !self.bytes.is_empty() || self.refusal.is_some();
        let starts_anew = has_started && row.offset.bytes().all(|digit| digit == b'0');
        // Wireshark widens its offsets as they grow.
        let is_alike = row.style == self.style || self.bytes.len() > usize::from(u16::MAX);
        is_alike && !starts_anew && (!row.is_bare() || self.style.may_give_length())
    }

    fn add(&mut self, row: &Row) -> Result<(), Fault> {
        // The last word may have been filled up with zeros.
        let padding = if row.is_bare() { self.group_len - 1 } else { 0 };
        let (least, len, is_repeating) =
            (self.bytes.len() - padding, self.bytes.len(), self.is_repeating);
        let place = |radix| {
            let number = |digits| usize::from_str_radix(digits, radix).ok();
            let place = number(row.offset)?.checked_sub(number(&self.first_offset)?)?;
            (place >= least && (place <= len || is_repeating)).then_some(place)
        };
        self.radixes.retain(|&radix| place(radix).is_some());
        let places: Vec<usize> = self.radixes.iter().copied().filter_map(place).collect();
        let Some(&place) = places.first() else {
            return Err(Fault::in_text("this offset does not follow from the rows before it", 0));
        };
        if places.iter().any(|&other| other != place) {
            let fault = Fault::in_text("the radix of this offset is not clear", 0);
            return Err(fault.with_hint("dump single bytes, with -v"));
        }
        if place > Limits::DEFAULT.input {
            return Err(too_long("dump", Limits::DEFAULT.input));
        }
        while self.bytes.len() < place {
            self.bytes.extend_from_within(self.bytes.len() - self.last_row_len..);
        }
        self.bytes.truncate(place);
        self.is_repeating = false;
        if !row.is_bare() {
            let (bytes, group_len) = row.bytes()?;
            (self.last_row_len, self.group_len) = (bytes.len(), group_len);
            self.bytes.extend(bytes);
        }
        Ok(())
    }

    pub fn finish(self) -> Entry {
        let entry = Entry::new(self.origin, Record::Bytes(self.bytes));
        match self.refusal {
            Some(refusal) => refusal,
            None if self.is_repeating => {
                entry.refused(Fault::whole("dump ends with *, not with its length"))
            }
            None => entry,
        }
    }

    /// The offset of the first row, unless that is zero.
    pub fn late_start(&self) -> Option<&str> {
        Some(&*self.first_offset).filter(|offset| offset.bytes().any(|digit| digit != b'0'))
    }
}
