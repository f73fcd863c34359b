//! A value on as many lines as it needs.

use core::fmt::{self, Display, Write};

use super::inline::{Heading, NamedPath, ShownNonce};
use super::output::width;
use super::{Item, Key};
use crate::adm::Members;
use crate::ari::{Ari, Report, RptSet, Table, Value};

/// A list, a map or a call that is longer has a line for each member.
const LONGEST_INLINE: usize = 80;
/// A table that has a longer cell has a line for each cell.
const WIDEST_COLUMN: usize = 48;
/// Further columns are not aligned.
const ALIGNED_COLUMNS: usize = 32;
const INDENT: usize = 2;
const GUTTER: usize = 2;

pub fn write(item: Item, out: &mut dyn Write) -> fmt::Result {
    Tree { out }.item(item, 0)
}

struct Tree<'o> {
    out: &'o mut dyn Write,
}

impl Tree<'_> {
    fn spaces(&mut self, count: usize) -> fmt::Result {
        write!(self.out, "{:count$}", "")
    }

    /// Ends the line that is open, and puts what `item` holds below it.
    fn item(&mut self, item: Item, depth: usize) -> fmt::Result {
        match item.ari.value() {
            Value::Table(table) => return self.table(item, table, depth + 1),
            Value::RptSet(set) => return self.reports(item, set, depth + 1),
            Value::ExecSet(set) => writeln!(self.out, "execute, {}", ShownNonce(set.nonce()))?,
            _ if fits(item, LONGEST_INLINE) => return writeln!(self.out, "{item}"),
            Value::Ac(items) => writeln!(self.out, "list of {}", items.len())?,
            Value::Am(entries) => writeln!(self.out, "map of {}", entries.len())?,
            Value::Reference(it) => writeln!(self.out, "{}", NamedPath(item.names, it.path()))?,
            _ => return writeln!(self.out, "{item}"),
        }
        item.each_member(&mut |key, member| self.member(key, member, depth + 1))
    }

    fn member(&mut self, key: Key, member: Item, depth: usize) -> fmt::Result {
        self.spaces(INDENT * depth)?;
        write!(self.out, "{key} = ")?;
        self.item(member, depth)
    }

    fn reports(&mut self, item: Item, set: RptSet, depth: usize) -> fmt::Result {
        writeln!(self.out, "reports, {}", ShownNonce(set.nonce()))?;
        set.reports().try_for_each(|report| {
            self.spaces(INDENT * depth)?;
            writeln!(self.out, "{}", Heading(item.names, set, report))?;
            self.report(item, report, depth + 1)
        })
    }

    fn report<'a>(&mut self, set: Item<'a>, report: Report<'a>, depth: usize) -> fmt::Result {
        let mut labels = set.names.labels(&report).into_iter().flatten();
        report.values().enumerate().try_for_each(|(index, ari)| {
            let label = labels.next();
            let key = label.map_or(Key::Index(index), |label| {
                label.name.map_or(Key::Value(set.other(label.origin, None)), Key::Name)
            });
            self.member(key, set.other(ari, label.and_then(|label| label.value_type)), depth)
        })
    }

    fn table<'a>(&mut self, item: Item<'a>, table: Table<'a>, depth: usize) -> fmt::Result {
        let rows = table.row_count();
        writeln!(self.out, "table of {rows} {}", if rows == 1 { "row" } else { "rows" })?;
        let columns = item.value_type.and_then(|template| item.names.columns(template));
        let columns = columns.filter(|columns| columns.len() as u64 == table.columns());
        let fits_grid = |(_, cell)| fits(cell, WIDEST_COLUMN);
        if table.rows().all(|row| cells(item, columns, row).all(fits_grid)) {
            return self.grid(item, table, columns, depth);
        }
        table.rows().enumerate().try_for_each(|(index, row)| {
            self.spaces(INDENT * depth)?;
            writeln!(self.out, "row {index}")?;
            cells(item, columns, row).try_for_each(|(key, cell)| self.member(key, cell, depth + 1))
        })
    }

    /// Its frame stays out of the recursion.
    #[inline(never)]
    fn grid<'a>(
        &mut self,
        item: Item<'a>,
        table: Table<'a>,
        columns: Option<Members<'a>>,
        depth: usize,
    ) -> fmt::Result {
        let headings = || columns.into_iter().flatten().map(|column| Key::Name(column.name));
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

/// The cells of a row of `table`, each under the name of its column or else its position.
fn cells<'a>(
    table: Item<'a>,
    columns: Option<Members<'a>>,
    row: impl Iterator<Item = Ari<'a>>,
) -> impl Iterator<Item = (Key<'a>, Item<'a>)> {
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
fn fits(item: Item, room: usize) -> bool {
    width(item, room).is_some() && is_flat(item)
}

fn is_flat(item: Item) -> bool {
    let mut refuse_others = |_, member| is_flat(member).then_some(()).ok_or(fmt::Error);
    !matches!(item.ari.value(), Value::Table(_) | Value::ExecSet(_) | Value::RptSet(_))
        && item.each_member(&mut refuse_others).is_ok()
}
