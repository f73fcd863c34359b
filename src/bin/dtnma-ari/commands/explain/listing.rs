//! Bytes beside what they mean.

use std::ops::Range;

use crate::hex;
use crate::output::{Answer, counted};

const BYTES_PER_LINE: usize = 9;
/// Bounds the memory of a listing, which nobody would read further.
const MOST_ROWS: usize = 100_000;
/// How many lines of the bytes after the last field are shown.
const LINES_OF_REST: usize = 2;

#[derive(PartialEq)]
struct ListingRow {
    bytes: Range<usize>,
    depth: usize,
    meaning: String,
}

/// The fields of one reading, in order.
#[derive(PartialEq)]
pub struct Listing {
    rows: Vec<ListingRow>,
    end: usize,
}

impl Listing {
    /// A listing that takes no field beyond `end`.
    pub fn up_to(end: usize) -> Self {
        Self { rows: Vec::new(), end }
    }

    pub fn end(&self) -> usize {
        self.end
    }

    pub fn fields(&self) -> usize {
        self.rows.len()
    }

    /// Adds a field, and says whether it was taken.
    pub fn add(&mut self, bytes: Range<usize>, depth: usize, meaning: String) -> bool {
        let is_taken = bytes.end <= self.end && self.rows.len() < MOST_ROWS;
        if is_taken {
            self.rows.push(ListingRow { bytes, depth, meaning });
        }
        is_taken
    }

    /// Marks the field in which the byte at `offset` lies as invalid.
    pub fn mark(&mut self, offset: usize) {
        if let Some(row) = self.rows.iter_mut().find(|row| row.bytes.contains(&offset)) {
            row.meaning += "  <- invalid";
        }
    }

    /// How much speaks for the reading. Any bytes can be a long string, so one counts little.
    pub fn weight(&self) -> usize {
        self.rows.iter().map(|row| row.bytes.len().min(2)).sum()
    }

    /// Writes the fields, and the start of any further bytes with `rest` beside them.
    pub fn write(&self, bytes: &[u8], rest: &str, out: &mut Answer) {
        for row in &self.rows {
            let meaning = format!("{:indent$}{}", "", row.meaning, indent = 2 * row.depth);
            write_row(bytes, row.bytes.clone(), &meaning, out);
        }
        let start = self.rows.last().map_or(0, |row| row.bytes.end);
        if start < bytes.len() {
            let shown = start..bytes.len().min(start + LINES_OF_REST * BYTES_PER_LINE);
            let count = counted(bytes.len() - start, "byte");
            write_row(bytes, shown, &format!("{count} {rest}"), out);
        }
    }
}

fn write_row(bytes: &[u8], range: Range<usize>, meaning: &str, out: &mut Answer) {
    for (index, chunk) in bytes[range.clone()].chunks(BYTES_PER_LINE).enumerate() {
        let (offset, meaning) =
            (range.start + index * BYTES_PER_LINE, if index == 0 { meaning } else { "" });
        let width = 3 * BYTES_PER_LINE;
        out.line(format!("{offset:>6}  {:width$} {meaning}", hex::spaced(chunk)).trim_end());
    }
}
