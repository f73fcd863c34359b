//! A value on as many lines as it needs.

use core::fmt::{self, Display, Write};

use super::inline::{Heading, NamedPath, ShownNonce};
use super::output::width;
use super::{Key, TypedValue};
use crate::adm::Members;
use crate::ari::{Ari, Flow, Report, RptSet, Table, Value};

/// A list, a map or a call that is longer has a line for each member.
const LONGEST_INLINE: usize = 80;
/// A table that has a longer cell has a line for each cell.
const WIDEST_COLUMN: usize = 48;
/// Further columns are not aligned.
const ALIGNED_COLUMNS: usize = 32;
const INDENT: usize = 2;
const GUTTER: usize = 2;

pub fn write(item: TypedValue, out: &mut dyn Write) -> fmt::Result {
    TreePrinter { out }.item(&item, 0)
}

struct TreePrinter<'o> {
    out: &'o mut dyn Write,
}

impl TreePrinter<'_> {
    fn spaces(&mut self, count: usize) -> fmt::Result {
        write!(self.out, "{:count$}", "")
    }

    /// Ends the line that is open, and puts what `item` holds below it.
    fn item(&mut self, item: &TypedValue, depth: usize) -> fmt::Result {
        match item.ari.value() {
            Value::Table(table) => self.table(item, table, depth + 1),
            Value::RptSet(set) => self.reports(item, set, depth + 1),
            _ if self.first_line(item)? => self.members(item, depth + 1),
            _ => Ok(()),
        }
    }

    /// Says whether the members are still to be written.
    #[inline(never)]
    fn first_line(&mut self, item: &TypedValue) -> Result<bool, fmt::Error> {
        match item.ari.value() {
            Value::ExecSet(set) => writeln!(self.out, "execute, {}", ShownNonce(set.nonce()))?,
            _ if fits(item, LONGEST_INLINE) => return writeln!(self.out, "{item}").map(|()| false),
            Value::Ac(items) => writeln!(self.out, "list of {}", items.len())?,
            Value::Am(entries) => writeln!(self.out, "map of {}", entries.len())?,
            Value::Reference(it) => writeln!(self.out, "{}", NamedPath(item.names, it))?,
            _ => writeln!(self.out, "{item}")?,
        }
        Ok(true)
    }

    #[inline(never)]
    fn members(&mut self, item: &TypedValue, depth: usize) -> fmt::Result {
        item.members().try_for_each(|(key, member)| self.member(&key, &member, depth))
    }

    fn member(&mut self, key: &Key, member: &TypedValue, depth: usize) -> fmt::Result {
        self.spaces(INDENT * depth)?;
        write!(self.out, "{key} = ")?;
        self.item(member, depth)
    }

    #[inline(never)]
    fn reports<'a>(&mut self, item: &TypedValue<'a>, set: RptSet<'a>, depth: usize) -> fmt::Result {
        writeln!(self.out, "reports, {}", ShownNonce(set.nonce()))?;
        for report in set.reports() {
            self.spaces(INDENT * depth)?;
            writeln!(self.out, "{}", Heading(item.names, set, report))?;
            for (key, value) in (0..).map_while(|index| report_item(item, &report, index)) {
                self.member(&key, &value, depth + 1)?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn table<'a>(&mut self, item: &TypedValue<'a>, table: Table<'a>, depth: usize) -> fmt::Result {
        let rows = table.row_count();
        writeln!(self.out, "table of {rows} {}", if rows == 1 { "row" } else { "rows" })?;
        let columns = item.narrowed_type().and_then(|template| item.names.columns(template));
        let columns = columns.filter(|columns| columns.len() as u64 == table.columns());
        let fits_grid = |(_, cell)| fits(&cell, WIDEST_COLUMN);
        if table.rows().all(|row| cells(item, &columns, row).all(fits_grid)) {
            return self.grid(item, table, &columns, depth);
        }
        for (index, row) in table.rows().enumerate() {
            self.spaces(INDENT * depth)?;
            writeln!(self.out, "row {index}")?;
            for (key, cell) in cells(item, &columns, row) {
                self.member(&key, &cell, depth + 1)?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn grid<'a>(
        &mut self,
        item: &TypedValue<'a>,
        table: Table<'a>,
        columns: &Option<Members<'a>>,
        depth: usize,
    ) -> fmt::Result {
        let headings = || columns.iter().copied().flatten().map(|column| Key::Name(column.name));
        let values = |row| cells(item, columns, row).map(|(_, cell)| cell);
        let mut widths = [0; ALIGNED_COLUMNS];
        widen(&mut widths, headings());
        table.rows().for_each(|row| widen(&mut widths, values(row)));
        if columns.is_some() {
            self.row(headings(), &widths, depth)?;
        }
        table.rows().try_for_each(|row| self.row(values(row), &widths, depth))
    }

    fn row(
        &mut self,
        cells: impl Iterator<Item: Display>,
        widths: &[usize],
        depth: usize,
    ) -> fmt::Result {
        let mut padding = INDENT * depth;
        for (index, cell) in cells.enumerate() {
            self.spaces(padding)?;
            write!(self.out, "{cell}")?;
            let room = widths.get(index).copied().unwrap_or_default();
            padding = room - width(&cell, room).unwrap_or(room) + GUTTER;
        }
        self.out.write_char('\n')
    }
}

/// An item of a report of `set`, under its name or else its position.
#[inline(never)]
fn report_item<'a>(
    set: &TypedValue<'a>,
    report: &Report<'a>,
    index: usize,
) -> Option<(Key<'a>, TypedValue<'a>)> {
    let value = report.values().get(index)?;
    Some(match set.names.labels(report).ok().and_then(|items| items.get(index)) {
        Some(known) => {
            let key = known.name.map_or(Key::Value(set.other(known.origin, None)), Key::Name);
            (key, set.other(value, known.value_type))
        }
        None => (Key::Index(index), set.other(value, None)),
    })
}

/// The cells of a row of `table`, each under the name of its column or else its position.
fn cells<'a>(
    table: &TypedValue<'a>,
    columns: &Option<Members<'a>>,
    row: impl Iterator<Item = Ari<'a>>,
) -> impl Iterator<Item = (Key<'a>, TypedValue<'a>)> {
    row.enumerate().map(move |(index, cell)| match columns.and_then(|all| all.get(index)) {
        Some(column) => (Key::Name(column.name), table.other(cell, column.value_type)),
        None => (Key::Index(index), table.other(cell, None)),
    })
}

fn widen(widths: &mut [usize], cells: impl Iterator<Item: Display>) {
    for (widest, cell) in widths.iter_mut().zip(cells) {
        *widest = width(cell, WIDEST_COLUMN).unwrap_or_default().max(*widest);
    }
}

/// Whether `item` is short, and holds no table or set.
#[inline(never)]
fn fits(item: &TypedValue, room: usize) -> bool {
    let stop_at_tree = |ari: Ari, _| match ari.value() {
        Value::Table(_) | Value::ExecSet(_) | Value::RptSet(_) => Flow::Stop,
        _ => Flow::Continue,
    };
    width(item, room).is_some() && item.ari.visit(stop_at_tree)
}
