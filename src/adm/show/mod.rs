//! Values as people like to read them. Unlike the text form, this is not meant to be read back.
//!
//! What is marked `#[inline(never)]` keeps its locals out of the frames of the recursion.

mod hints;
mod inline;
mod output;
mod signature;
mod tree;

use core::fmt;

use super::{Names, ObjectEntry, SemanticType};
use crate::Text;
use crate::ari::{Ari, Id, Primitive, Value};

/// A value that displays as lines for people. [`Names::show`] makes it.
#[derive(Clone, Copy, Debug)]
pub struct Shown<'a>(TypedValue<'a>);

impl<'a> Names<'a> {
    /// Shows `ari` as a tree, with each line ended: named items and parameters, tables with their
    /// headings, dates, and text as it is, but for the characters that a terminal would act on or hide.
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
        Shown(TypedValue { names: self, ari, value_type: None })
    }
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        tree::write(self.0, f)
    }
}

/// A value, and what the models say of it.
#[derive(Clone, Copy, Debug)]
struct TypedValue<'a> {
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
    Value(TypedValue<'a>),
}

impl<'a> TypedValue<'a> {
    /// Another value under the same names.
    fn other(self, ari: Ari<'a>, value_type: Option<SemanticType<'a>>) -> Self {
        Self { ari, value_type, ..self }
    }

    /// Its type, or the one choice of a union that it can be.
    fn narrowed_type(&self) -> Option<SemanticType<'a>> {
        self.value_type.map(|given| self.names.sole_choice(given, self.ari).unwrap_or(given))
    }

    /// An item of a list, an entry of a map, a target of an execution set or a parameter of a
    /// reference.
    #[inline(never)]
    fn member(&self, index: usize) -> Option<(Key<'a>, Self)> {
        let indexed = |ari, its_type| (Key::Index(index), self.other(ari, its_type));
        match self.ari.value() {
            Value::Ac(items) => {
                let item_type = self.narrowed_type().and_then(|it| self.names.type_at(it, index));
                Some(indexed(items.get(index)?, item_type))
            }
            Value::ExecSet(set) => Some(indexed(set.targets().get(index)?, None)),
            Value::Am(entries) => {
                let (key, value) = entries.get(index)?;
                let map = self.narrowed_type().map(|map| self.names.last_link(map));
                let [keys, values] = map.map_or([None; 2], SemanticType::entry_types);
                Some((Key::Value(self.other(key, keys)), self.other(value, values)))
            }
            Value::Reference(reference) => {
                let (key, given) = self.other(reference.parameters(), None).member(index)?;
                let object = self.names.find(&reference.path());
                let formal = object.ok().and_then(|object| key.parameter_of(object));
                Some(formal.map_or((key, given), |(name, its_type)| {
                    (Key::Name(name), self.other(given.ari, its_type))
                }))
            }
            _ => None,
        }
    }

    fn members(&self) -> impl Iterator<Item = (Key<'a>, Self)> {
        (0..).map_while(|index| self.member(index))
    }
}

impl Key<'_> {
    /// The name and the type of the formal parameter that it is the key of. Each further item of a
    /// list belongs to a sequence that comes last.
    fn parameter_of(self, object: ObjectEntry<'_>) -> Option<(Text<'_>, Option<SemanticType<'_>>)> {
        let formal = object.parameters();
        let last = formal.last()?;
        match (self, last.value_type.and_then(SemanticType::sequence_item)) {
            (Self::Index(index), Some(item)) if index + 1 >= formal.len() => {
                Some((last.name, Some(item)))
            }
            _ => formal
                .enumerate()
                .find(|(position, it)| self.stands_for(*position, it.name))
                .map(|(_, it)| (it.name, it.value_type)),
        }
    }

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
