//! What showing a value needs to know of its type. None of it recurses, as the checker does.

use core::iter;

use super::scalar::{self, Actual};
use super::{SemanticType, Shape, integer, properties};
use crate::Text;
use crate::adm::Names;
use crate::ari::{Ari, Type};

impl<'a> Names<'a> {
    /// The choice of a union that has the kind of `value`, if no other may.
    #[inline(never)]
    pub(in crate::adm) fn sole_choice(
        self,
        of: SemanticType<'a>,
        value: Ari,
    ) -> Option<SemanticType<'a>> {
        let mut possible = self.possible_choices(of, value)?;
        possible.next().filter(|_| possible.next().is_none())
    }

    /// The choices of a union that may have the kind of `value`.
    pub(in crate::adm) fn possible_choices(
        self,
        of: SemanticType<'a>,
        value: Ari,
    ) -> Option<impl Iterator<Item = SemanticType<'a>>> {
        let Shape::Union(choices) = self.underlying(of) else { return None };
        Some(choices.map(SemanticType).filter(move |&choice| {
            self.underlying(choice).built_in().is_none_or(|it| scalar::check(it, value).is_ok())
        }))
    }

    /// The type of the item at `index` of a list, where that does not depend on the other items.
    #[inline(never)]
    pub(in crate::adm) fn type_at(
        self,
        list: SemanticType<'a>,
        index: usize,
    ) -> Option<SemanticType<'a>> {
        let Shape::DiverseList(types) = self.underlying(list) else { return self.item_type(list) };
        let mut up_to_it = types.map(SemanticType).enumerate().take(index + 1);
        match up_to_it.find_map(|(position, it)| Some((position, it.sequence_item()?))) {
            Some((position, item)) => (position + 1 == types.len()).then_some(item),
            None => types.get(index).map(SemanticType),
        }
    }

    /// The kind and the nanoseconds of a number whose type is TP or TD.
    pub(in crate::adm) fn as_time(self, of: SemanticType<'a>, number: Ari) -> Option<(Type, i64)> {
        match scalar::convert_exactly(self.underlying(of).built_in()?, number) {
            Ok(Actual::Time(kind, nanoseconds)) => Some((kind, nanoseconds)),
            _ => None,
        }
    }
}

/// The names of an enumeration or of bits, by their numbers. It has no memory to sort them in.
pub(in crate::adm) fn in_order(enumeration: Ari<'_>) -> impl Iterator<Item = (i128, Text<'_>)> {
    let least_above = move |last: Option<i128>| {
        let all = properties(enumeration)
            .filter_map(|(name, it)| Some((integer(it.primitive()?)?, name)));
        all.filter(|&(number, _)| Some(number) > last).min_by_key(|&(number, _)| number)
    };
    iter::successors(least_above(None), move |&(last, _)| least_above(Some(last)))
}
