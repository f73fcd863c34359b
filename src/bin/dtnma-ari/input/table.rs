//! The rows of a table, as from psql, in which only some columns hold values.

use super::framing::Framing;
use super::likeness::{is_decimal, is_id, is_time_of_day, looks_like_value};
use super::record::{Entry, Record};
use super::several::{self, LONGEST_GROUP, is_value_or_bundle};
use crate::hex;
use crate::output::log;

/// How psql's COPY writes a cell without a value.
const NULL: &str = r"\N";

#[derive(Default)]
pub struct Table {
    /// Whether each column has a value in the first row. It is empty until that has come.
    has_values: Vec<bool>,
}

impl Table {
    /// The cells that hold values, if `entry` is a row. One warning stands for all rows.
    pub fn values<'a>(&mut self, entry: &'a Entry, framing: &Framing) -> Option<Vec<&'a str>> {
        let (line, _) = entry.record.spelling().filter(|_| entry.fault.is_none())?;
        let mut cells = self.cells(line)?;
        // The tabs before empty cells were trimmed off with the space around the line.
        if entry.ends_in_tab && cells.len() < self.has_values.len() {
            cells.resize(self.has_values.len(), "");
        }
        if cells.len() < 2 {
            return None;
        }
        // Where bytes have psql's `\x`, a number of any length is none.
        let is_number = if cells.iter().any(|it| hex::is_escaped(it)) { is_decimal } else { is_id };
        let mut has_values: Vec<_> =
            cells.iter().map(|cell| !is_number(cell) && looks_like_value(cell, framing)).collect();
        let is_one_text = !hex::resembles(line) && framing.is_value_in_line(line);
        if self.has_values.len() == cells.len() && !is_one_text {
            has_values.iter_mut().zip(&self.has_values).for_each(|(now, before)| *now |= before);
        } else {
            let other = filled(&cells, &has_values, false).next()?;
            if !is_row(line, &cells, &has_values, framing) {
                return None;
            }
            if self.has_values.is_empty() {
                log::warning(format_args!(
                    "{}: {other:.40} is taken for an id or another column without values, \
                     and is skipped",
                    entry.origin
                ));
            }
            self.has_values.clone_from(&has_values);
        }
        Some(filled(&cells, &has_values, true).collect())
    }

    /// Commas also stand in ARIs and between bytes, so they part cells only beside psql's `\x`, or
    /// where a later row lacks its value.
    fn cells<'a>(&self, line: &'a str) -> Option<Vec<&'a str>> {
        let is_known = !self.has_values.is_empty();
        let is_csv =
            (line.contains("\\x") || is_known && line.ends_with([',', ';'])) && !line.contains('(');
        let separators: &[char] = if is_csv { &['\t', '|', ',', ';'] } else { &['\t', '|'] };
        let cells = line.split(separators).map(str::trim).map(|cell| {
            let unquoted = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            unquoted.filter(|_| is_csv).unwrap_or(cell)
        });
        (is_known || line.contains(separators)).then(|| cells.collect())
    }
}

/// The cells that are not empty, of the columns with values or of the others.
fn filled<'a>(
    cells: &[&'a str],
    has_values: &[bool],
    are_values: bool,
) -> impl Iterator<Item = &'a str> {
    let chosen = cells.iter().zip(has_values).filter(move |(_, has)| **has == are_values);
    chosen.map(|(cell, _)| *cell).filter(|&cell| !cell.is_empty() && cell != NULL)
}

/// Whether `line` shows by itself that it is a row, and not one value or a list of them.
fn is_row(line: &str, cells: &[&str], has_values: &[bool], framing: &Framing) -> bool {
    let is_value = |text: &str| is_value_or_bundle(&Record::Line(text.into()), framing);
    let is_list = || {
        let parts = several::divide(&Record::Line(line.into()), framing);
        !is_id(cells[0])
            && !is_time_of_day(cells[0])
            && parts.is_some_and(|parts| parts.iter().all(|it| is_value_or_bundle(it, framing)))
    };
    let values = || filled(cells, has_values, true);
    values().any(hex::is_escaped)
        || values().any(|cell| cell.len() > LONGEST_GROUP && is_value(cell))
            && !framing.is_value_in_line(line)
            && !is_list()
}
