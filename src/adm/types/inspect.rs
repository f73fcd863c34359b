//! What a type says of its values, through its typedefs.

use core::{fmt, iter};

use super::{Members, SemanticType, Shape, integer, key, properties, text};
use crate::Text;
use crate::adm::Names;
use crate::ari::{Ari, Id};

/// How many typedefs may stand for one another in a row. A circle ends here too.
pub(super) const LONGEST_CHAIN: usize = 64;

impl<'a> Names<'a> {
    /// A type, and then what each typedef in turn stands for, as far as they are known.
    pub(in crate::adm) fn chain(
        self,
        first: SemanticType<'a>,
    ) -> impl Iterator<Item = SemanticType<'a>> {
        let next = move |link: &SemanticType<'a>| match link.shape() {
            Shape::Typedef(written_out) if written_out.reference().is_none() => {
                Some(SemanticType(written_out))
            }
            Shape::Typedef(name) => self.known(name)?.value_type(),
            _ => None,
        };
        iter::successors(Some(first), next).take(LONGEST_CHAIN)
    }

    pub(in crate::adm) fn underlying(self, of: SemanticType<'a>) -> Shape<'a> {
        self.last_link(of).shape()
    }

    pub(in crate::adm) fn last_link(self, of: SemanticType<'a>) -> SemanticType<'a> {
        self.chain(of).last().unwrap_or(of)
    }

    /// The columns of a table type.
    pub fn columns(self, of: SemanticType<'a>) -> Option<Members<'a>> {
        match self.underlying(of) {
            Shape::Table(columns) => Some(columns),
            _ => None,
        }
    }

    /// The type of the items of a uniform list or a sequence.
    pub fn item_type(self, of: SemanticType<'a>) -> Option<SemanticType<'a>> {
        match self.underlying(of) {
            Shape::UniformList(item) | Shape::Sequence(item) => Some(item),
            _ => None,
        }
    }

    /// The name that an enumeration gives to `value`.
    pub fn enum_name(self, of: SemanticType<'a>, value: Ari) -> Option<Text<'a>> {
        let enumeration = self.chain(of).find_map(|link| link.property(key::ENUM))?;
        name_of_number(enumeration, integer(value.primitive()?)?)
    }

    /// The names that a type gives to integers: those of an enumeration with their values, and
    /// those of bits with their masks. They come in no particular order.
    pub fn enum_labels(self, of: SemanticType<'a>) -> impl Iterator<Item = (Text<'a>, i128)> {
        [key::ENUM, key::BIT].into_iter().flat_map(move |kind| {
            let enumeration = self.chain(of).find_map(|link| link.property(kind));
            enumeration.into_iter().flat_map(properties).filter_map(move |(name, number)| {
                let number = integer(number.primitive()?)?;
                Some((name, if kind == key::BIT { 1 << number } else { number }))
            })
        })
    }

    /// The number that has `name`: as it is spelled, or else as the only one in any case.
    pub(super) fn enum_value(self, of: SemanticType<'a>, name: Text) -> Option<i128> {
        let alike = || self.enum_labels(of).filter(|it| Id::Name(it.0).is_same_as(&Id::Name(name)));
        let exact = alike().find(|it| it.0.as_bytes() == name.as_bytes());
        exact.or_else(|| alike().next().filter(|_| alike().count() == 1)).map(|(_, number)| number)
    }

    /// The units of a type.
    pub fn units(self, of: SemanticType<'a>) -> Option<Text<'a>> {
        self.chain(of).find_map(|link| link.property(key::UNITS)).and_then(text)
    }
}

pub(in crate::adm) fn name_of_number(enumeration: Ari<'_>, number: i128) -> Option<Text<'_>> {
    let is_it = |value: Ari| value.primitive().and_then(integer) == Some(number);
    properties(enumeration).find(|&(_, value)| is_it(value)).map(|(name, _)| name)
}

impl SemanticType<'_> {
    /// Gives `put` the words that it displays as.
    pub(crate) fn spell(self, put: &mut dyn FnMut(Id<Text>)) {
        match self.shape() {
            Shape::BuiltIn(code) => put(code.name().map_or(Id::Number(code.0.into()), Id::from)),
            Shape::Typedef(written_out) if written_out.reference().is_none() => {
                Self(written_out).spell(put);
            }
            Shape::Typedef(name) => {
                let object = name.reference().and_then(|reference| reference.path().object);
                object.into_iter().for_each(|object| put(object.id));
            }
            Shape::UniformList(item) | Shape::Sequence(item) => {
                put("list of ".into());
                item.spell(put);
            }
            Shape::DiverseList(_) => put("list".into()),
            Shape::UniformMap(_) => put("map".into()),
            Shape::Table(_) => put("table".into()),
            Shape::Union(choices) => {
                for (index, choice) in choices.enumerate() {
                    put(if index > 0 { " or " } else { "" }.into());
                    Self(choice).spell(put);
                }
            }
        }
    }
}

impl fmt::Display for SemanticType<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut outcome = Ok(());
        self.spell(&mut |piece| {
            outcome = outcome.and_then(|()| match piece {
                Id::Name(words) => f.write_str(words.as_str()),
                Id::Number(number) => write!(f, "{number}"),
            });
        });
        outcome
    }
}
