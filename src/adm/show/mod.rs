//! Values as people like to read them. Unlike the text form, this is not meant to be read back.

mod inline;
mod output;
mod tree;

use core::fmt;

use super::{Names, SemanticType};
use crate::Text;
use crate::ari::{Ari, Id, Primitive, Value};

/// A value that displays as lines for people. [`Names::show`] makes it.
#[derive(Clone, Copy, Debug)]
pub struct Shown<'a>(Item<'a>);

impl<'a> Names<'a> {
    /// Shows `ari` as a tree, with each line ended: named items and parameters, tables with their
    /// headings, dates, and text as it is, but for the characters that a terminal would act on.
    /// What these names do not know keeps its numbers. It uses no heap.
    ///
    /// ```
    /// use dtnma_ari::adm::Names;
    /// use dtnma_ari::ari::{self, Options};
    ///
    /// let (mut buffer, text) = (Vec::new(), "/AC/(%22a%20b%22,/TP/20260131T120000Z)");
    /// let list = ari::parse(&mut buffer, text, &Options::DEFAULT)?;
    /// assert_eq!(Names::default().show(list).to_string(), "[\"a b\", 2026-01-31T12:00:00Z]\n");
    /// # Ok::<(), dtnma_ari::Error>(())
    /// ```
    pub fn show(self, ari: Ari<'a>) -> Shown<'a> {
        Shown(Item { names: self, ari, value_type: None })
    }
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        tree::write(self.0, f)
    }
}

/// A value, and what the models say of it.
#[derive(Clone, Copy, Debug)]
struct Item<'a> {
    names: Names<'a>,
    ari: Ari<'a>,
    value_type: Option<SemanticType<'a>>,
}

/// What tells a member from the others.
#[derive(Clone, Copy)]
enum Key<'a> {
    Index(usize),
    Name(Text<'a>),
    /// The key of a map, or the expression that a report's item is the value of.
    Value(Item<'a>),
}

type Visitor<'v, 'a> = &'v mut dyn FnMut(Key<'a>, Item<'a>) -> fmt::Result;

impl<'a> Item<'a> {
    /// Another value under the same names.
    fn other(self, ari: Ari<'a>, value_type: Option<SemanticType<'a>>) -> Self {
        Self { ari, value_type, ..self }
    }

    /// Visits the items of a list, the entries of a map, the targets of an execution set or the
    /// parameters of a reference.
    fn each_member(self, visit: Visitor<'_, 'a>) -> fmt::Result {
        let mut each_item = |items, item_type| {
            Iterator::enumerate(items)
                .try_for_each(|(index, ari)| visit(Key::Index(index), self.other(ari, item_type)))
        };
        match self.ari.value() {
            Value::Ac(items) => {
                each_item(items, self.value_type.and_then(|list| self.names.item_type(list)))
            }
            Value::ExecSet(set) => each_item(set.targets(), None),
            Value::Am(mut entries) => entries.try_for_each(|(key, value)| {
                visit(Key::Value(self.other(key, None)), self.other(value, None))
            }),
            Value::Reference(reference) => {
                let object = self.names.find(&reference.path()).ok();
                self.other(reference.parameters(), None).each_member(&mut |key, given| {
                    let mut formal = object.into_iter().flat_map(|it| it.parameters()).enumerate();
                    match formal.find(|(index, it)| key.stands_for(*index, it.name)) {
                        Some((_, it)) => {
                            visit(Key::Name(it.name), self.other(given.ari, it.value_type))
                        }
                        None => visit(key, given),
                    }
                })
            }
            _ => Ok(()),
        }
    }
}

impl Key<'_> {
    /// Whether it is the key of the formal parameter with that position and name.
    fn stands_for(self, position: usize, name: Text) -> bool {
        match self {
            Self::Index(index) => index == position,
            Self::Name(_) => false,
            Self::Value(key) => match key.ari.primitive() {
                Some(Primitive::Unsigned(index)) => index == position as u64,
                Some(Primitive::Text(text)) => Id::Name(text).is_same_as(&Id::Name(name)),
                _ => false,
            },
        }
    }
}
