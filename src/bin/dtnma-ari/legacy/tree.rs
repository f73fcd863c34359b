//! A group or a message as a tree for people to read, with names from ADMs and times as dates.

use dtnma_ari::Result;
use dtnma_ari::adm::{FieldList, LegacyObject, Names};
use dtnma_ari::amp::{Amp, Body, Content, Dialect, Items, Kind, Message, Recipients, Scalar};
use dtnma_ari::amp::{Time, Tnv, Value};

use super::words;
use crate::hex;
use crate::output::Answer;

pub fn write(value: Amp, dialect: Dialect, names: Names, out: &mut Answer) -> Result<()> {
    Tree { dialect, names, out }.node(0, "", value)
}

struct Tree<'a> {
    dialect: Dialect,
    names: Names<'a>,
    out: &'a mut Answer,
}

impl<'a> Tree<'a> {
    fn line(&mut self, depth: usize, text: &str) {
        self.out.line(&format!("{:indent$}{text}", "", indent = 2 * depth));
    }

    fn text(&self, value: Amp) -> Result<String> {
        value.to_text(self.dialect, &self.names)
    }

    fn declaration(&self, ari: Amp) -> Option<LegacyObject<'a>> {
        words::declaration(self.names, ari.object()?.identity.in_adm()?)
    }

    /// Writes `value` after `caption`, and what it holds below it.
    fn node(&mut self, depth: usize, caption: &str, value: Amp) -> Result<()> {
        match value.value() {
            Value::Group(group) => {
                self.line(depth, &format!("group{}", stamp(group.time)));
                self.children(depth, group.messages)
            }
            Value::Message(message) => self.message(depth, message),
            Value::Rpt(report) => {
                let time = report.time.map(at).unwrap_or_default();
                self.line(depth, &format!("{caption}report {}{time}", self.text(report.template)?));
                self.members(depth, report.entries, report.template, FieldList::Entries)
            }
            Value::Tbl(table) => {
                self.line(depth, &format!("{caption}table {}", self.text(table.template)?));
                table.rows.enumerate().try_for_each(|(index, row)| {
                    self.line(depth + 1, &format!("row {index}"));
                    self.members(depth + 1, row, table.template, FieldList::Columns)
                })
            }
            Value::Object(object) => {
                self.line(depth, &format!("{caption}{}", self.text(value)?));
                match object.parameters.filter(|_| self.declaration(value).is_some()) {
                    Some(given) => self.members(depth, given, value, FieldList::Parameters),
                    None => Ok(()),
                }
            }
            Value::Tnv(tnv) => self.tnv(depth, caption, tnv, value),
            _ => self.text(value).map(|text| self.line(depth, &format!("{caption}{text}"))),
        }
    }

    fn children(&mut self, depth: usize, mut items: Items) -> Result<()> {
        items.try_for_each(|item| self.node(depth + 1, "", item))
    }

    fn message(&mut self, depth: usize, Message { flags, body, trailer }: Message) -> Result<()> {
        let (detail, items) = match body {
            Body::RegisterAgent { agent } => (words::string(agent), None),
            Body::ReportSet { recipients, reports } => (addressees(recipients), Some(reports)),
            Body::TableSet { recipients, tables } => (addressees(recipients), Some(tables)),
            Body::PerformControl { start, controls } => {
                (format!("at {}", words::time(start)), Some(controls.items()))
            }
        };
        let opcode = words::opcode(body.opcode());
        self.line(depth, &format!("{opcode} {detail}{}", words::flags(flags)));
        items.map_or(Ok(()), |items| self.children(depth, items))?;
        if !trailer.is_empty() {
            self.line(depth + 1, &format!("trailer h'{}'", hex::lower(trailer)));
        }
        Ok(())
    }

    /// Writes each member of a TNVC under its own name, the one that `owner` declares, or its index.
    fn members(&mut self, depth: usize, tnvc: Amp, owner: Amp, list: FieldList) -> Result<()> {
        let declaration = self.declaration(owner);
        // The report of an EDD, a VAR or a CONST has the one entry, which is that object.
        let sole = declaration
            .filter(|it| list == FieldList::Entries && it.field(list, 0).is_none())
            .filter(|_| tnvc.items().len() == 1);
        tnvc.items().enumerate().try_for_each(|(index, member)| {
            let declared = declaration.and_then(|it| it.field(list, index)).map(|field| field.name);
            let name =
                member.tnv().and_then(|tnv| tnv.name).or(declared).or(sole.map(|it| it.name()));
            let caption = name.map_or_else(|| format!("[{index}] = "), |name| format!("{name} = "));
            self.node(depth + 1, &caption, member)
        })
    }

    fn tnv(&mut self, depth: usize, caption: &str, tnv: Tnv, whole: Amp) -> Result<()> {
        let text = match tnv.content {
            Some(Content::Scalar(Scalar::Tv(time) | Scalar::Ts(time))) => words::time(time),
            Some(Content::Structure(value)) if matches!(value.kind(), Kind::Rpt | Kind::Tbl) => {
                return self.node(depth, caption, value);
            }
            // The text form has the name too.
            _ if tnv.name.is_some() => return self.text(whole).map(|text| self.line(depth, &text)),
            _ => self.text(whole)?,
        };
        self.line(depth, &format!("{caption}{text}"));
        Ok(())
    }
}

fn at(time: Time) -> String {
    format!(" at {}", words::time(time))
}

/// ION sends 0 for a group without a time.
fn stamp(time: Time) -> String {
    if time == Time::ZERO { String::new() } else { at(time) }
}

fn addressees(recipients: Recipients) -> String {
    let names: Vec<_> = recipients.map(words::string).collect();
    if names.is_empty() { "to nobody".into() } else { format!("to {}", names.join(", ")) }
}
