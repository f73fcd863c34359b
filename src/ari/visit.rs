//! Walking over a value and every ARI in it.

use core::ops::ControlFlow;

use super::{Ari, Value};

/// What an ARI is to the one around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The value that the walk started at.
    Root,
    /// An item of an AC or of a parameter list, a cell, a target, or an item of a report.
    Item,
    /// A key of an AM or of a parameter map.
    Key,
    /// A value of an AM or of a parameter map.
    MapValue,
    /// The source of a report.
    Source,
}

/// Where the walk has found an ARI.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Place<'a> {
    /// The container, or the reference whose parameter it is.
    pub parent: Option<Ari<'a>>,
    /// How many ARIs are around it.
    pub depth: usize,
    /// What it is to its parent.
    pub role: Role,
}

/// How a walk goes on after an ARI.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// Into what it holds.
    Continue,
    /// Past what it holds.
    Skip,
    /// No further.
    Stop,
}

type Visitor<'v, 'a> = &'v mut dyn FnMut(Ari<'a>, Place<'a>) -> Flow;

impl<'a> Ari<'a> {
    /// Shows `visitor` the value and then, depth first, every ARI in it. Returns whether the walk
    /// reached its end.
    pub fn visit(self, mut visitor: impl FnMut(Ari<'a>, Place<'a>) -> Flow) -> bool {
        walk(self, Place { parent: None, depth: 0, role: Role::Root }, &mut visitor).is_continue()
    }
}

fn walk<'a>(ari: Ari<'a>, place: Place<'a>, visitor: Visitor<'_, 'a>) -> ControlFlow<()> {
    match visitor(ari, place) {
        Flow::Continue => {}
        Flow::Skip => return ControlFlow::Continue(()),
        Flow::Stop => return ControlFlow::Break(()),
    }
    let mut child = |child, role| {
        walk(child, Place { parent: Some(ari), depth: place.depth + 1, role }, visitor)
    };
    let mut items = match ari.reference().map_or(ari, |reference| reference.parameters()).value() {
        Value::Ac(items) => items,
        Value::Table(table) => table.cells(),
        Value::ExecSet(set) => set.targets(),
        Value::Am(mut entries) => {
            return entries.try_for_each(|(key, value)| {
                child(key, Role::Key)?;
                child(value, Role::MapValue)
            });
        }
        Value::RptSet(set) => {
            return set.reports().try_for_each(|report| {
                child(report.source, Role::Source)?;
                report.values().try_for_each(|item| child(item, Role::Item))
            });
        }
        _ => return ControlFlow::Continue(()),
    };
    items.try_for_each(|item| child(item, Role::Item))
}
