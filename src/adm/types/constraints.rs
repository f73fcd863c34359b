//! The constraints of a named use (3.3.1). Those of every typedef on the way hold together.

use core::cmp::Ordering;

use super::checker::{Checked, Checker, LOOKUP, STEP};
use super::inspect::name_of_number;
use super::refusal::{Refusal, Subject};
use super::scalar::{Actual, domain, is_float};
use super::{SemanticType, integer, key, list, properties, text};
use crate::Text;
use crate::adm::ObjectEntry;
use crate::ari::{Ari, Id, Items, Organization, Path, Primitive, Type};
use crate::error::{Error, Result, bail, error};

/// Whether a property of a named use says anything about the values of a built-in type.
pub(in crate::adm) fn applies(name: &str, to: Type) -> bool {
    match name {
        _ if to == Type::LITERAL => true,
        key::RANGE => domain(to).is_some() || is_float(to),
        key::LENGTH => matches!(to, Type::TEXTSTR | Type::BYTESTR | Type::CBOR),
        key::PATTERN | key::INVERTED_PATTERN => to == Type::TEXTSTR,
        key::ENUM | key::BIT => domain(to).is_some(),
        key::BASE => matches!(to, Type::IDENT | Type::OBJECT),
        _ => true,
    }
}

/// Whether a property of a named use restricts values, and is not only kept.
pub(in crate::adm) fn is_constraint(name: &str) -> bool {
    !matches!(name, key::TYPE | key::UNITS | key::DISPLAY_HINT | key::CDDL)
}

impl<'a> Checker<'a, '_> {
    /// A constraint is passed over where the value is not of a kind that it is about.
    #[inline(never)]
    pub(super) fn constrain(
        &mut self,
        wanted: SemanticType<'a>,
        built_in: Option<Type>,
        actual: Actual<'a>,
    ) -> Checked<'a> {
        for link in self.names.chain(wanted) {
            for (name, constraint) in properties(link.0) {
                let name = name.as_str();
                if !built_in.is_none_or(|built_in| applies(name, built_in)) {
                    continue;
                }
                self.spend(STEP)?;
                match (name, actual, actual.primitive()) {
                    (key::BASE, Actual::Same(value), _) => self.bases(constraint, value)?,
                    (key::RANGE | key::LENGTH, _, Some(value)) => {
                        self.range(link, name, value, built_in)?;
                    }
                    (_, _, Some(value)) => self.restrict(name, constraint, value)?,
                    _ => {}
                }
            }
        }
        Ok(())
    }

    fn restrict(&mut self, name: &str, constraint: Ari<'a>, value: Primitive) -> Checked<'a> {
        match (name, value, integer(value)) {
            (key::PATTERN, Primitive::Text(text), _) => self.patterns(constraint, text, true),
            (key::INVERTED_PATTERN, Primitive::Text(text), _) => {
                self.patterns(constraint, text, false)
            }
            (key::ENUM, _, Some(number)) => {
                self.spend(properties(constraint).count())?;
                let unnamed = error!(Invalid, "not a value of the enumeration");
                name_of_number(constraint, number).map(drop).ok_or(unnamed.into())
            }
            (key::BIT, _, Some(number)) => {
                self.spend(properties(constraint).count())?;
                let positions =
                    properties(constraint).filter_map(|(_, at)| integer(at.primitive()?));
                if positions.fold(number, |rest, position| rest & !(1 << position)) != 0 {
                    bail!(Invalid, "has bits that are not defined");
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// Checks the range or the length that `link` has under `name`.
    #[inline(never)] // Its locals stay out of the frames above a pattern.
    fn range(
        &self,
        link: SemanticType<'a>,
        name: &str,
        value: Primitive,
        built_in: Option<Type>,
    ) -> Checked<'a> {
        let length = |count: usize| {
            (
                Primitive::Unsigned(count as u64),
                Some(Type::UVAST),
                error!(Range, "length is outside"),
            )
        };
        let (number, built_in, outside) = match (name, value) {
            (key::RANGE, Primitive::Unsigned(_) | Primitive::Signed(_) | Primitive::Float(_)) => {
                (value, built_in, error!(Range, "outside the range"))
            }
            (key::LENGTH, Primitive::Bytes(bytes)) => length(bytes.len()),
            (key::LENGTH, Primitive::Text(text)) => {
                self.spend(text.as_bytes().len() / STEP)?;
                length(text.as_str().chars().count())
            }
            _ => return Ok(()),
        };
        let Some(range) = link.property(name) else { return Ok(()) };
        let mut ends = list(range).into_iter().flatten();
        let order =
            |end| Ok::<_, Error>(compare(number, self.inherited(end, link, name)?, built_in));
        while let (Some(least), Some(greatest)) = (ends.next(), ends.next()) {
            self.spend(2)?;
            if order(least)?.is_some_and(Ordering::is_ge)
                && order(greatest)?.is_some_and(Ordering::is_le)
            {
                return Ok(());
            }
        }
        Err(Refusal::new(outside, Subject::Range(range)))
    }

    /// `min` and `max` are the ends of the type that `link` restricts (RFC 7950, 9.2.4). They stay
    /// as they are where that is a built-in type.
    fn inherited(&self, mut end: Ari<'a>, link: SemanticType<'a>, name: &str) -> Result<Ari<'a>> {
        let mut restricted = text(end).into_iter().flat_map(|_| self.names.chain(link).skip(1));
        while let (Some(word), Some(next)) = (text(end), restricted.next()) {
            self.spend(LOOKUP)?;
            let Some(ends) = next.property(name).and_then(list) else { continue };
            let index = if word.as_str() == key::MIN { 0 } else { ends.len().saturating_sub(1) };
            end = ends.get(index).unwrap_or(end);
        }
        Ok(end)
    }

    fn patterns(&mut self, patterns: Ari<'a>, value: Text, must_match: bool) -> Checked<'a> {
        for pattern in list(patterns).into_iter().flatten().filter_map(text) {
            self.spend(value.as_bytes().len())?;
            self.pattern.select(pattern.as_str(), self.names, &self.pattern_work)?;
            let error = match self.pattern.is_match(value.as_str(), &self.pattern_work)? {
                matches if matches == must_match => continue,
                true => error!(Invalid, "matches the inverted pattern "),
                false => error!(Invalid, "does not match the pattern "),
            };
            return Err(Refusal::new(error, Subject::Text(pattern)));
        }
        Ok(())
    }

    #[inline(never)] // As for a range.
    fn bases(&mut self, bases: Ari<'a>, value: Ari<'a>) -> Checked<'a> {
        let is_ident = value.reference().and_then(|it| it.object_type()) == Some(Type::IDENT);
        if !is_ident || self.names.is_left_to_agent(value) {
            return Ok(());
        }
        for name in list(bases).into_iter().flatten() {
            self.spend(2 * LOOKUP)?;
            if let Some(derived) = list(name) {
                if !is_among(value, derived) {
                    bail!(Invalid, "not a known IDENT with the base of its type");
                }
                continue;
            }
            let base = self.names.known(name).ok_or_else(|| Refusal::unknown(name))?;
            let error = match self.names.known(value) {
                Some(ident) if self.is_derived(ident, base)? => continue,
                Some(_) => error!(Invalid, "not derived from the base "),
                None => error!(Invalid, "not a known IDENT with the base "),
            };
            return Err(Refusal::new(error, Subject::Object(name)));
        }
        Ok(())
    }

    /// Whether `base` is an ancestor of `ident`, in any revision of its model.
    fn is_derived(&mut self, ident: ObjectEntry<'a>, base: ObjectEntry<'a>) -> Checked<'a, bool> {
        for name in ident.bases() {
            self.spend(LOOKUP)?;
            let Some(parent) = self.names.known(name) else { continue };
            if is_same(parent, base) || self.deeper(|this| this.is_derived(parent, base))? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The tables of an agent have, in place of a base, every IDENT that is derived from it: first by its
/// names and its revision, and then by its numbers.
fn is_among(ident: Ari, mut derived: Items) -> bool {
    fn parts(reference: Ari<'_>) -> Option<[Id<Text<'_>>; 3]> {
        let Path { namespace, object } = reference.reference()?.path();
        let Organization::Given(organization) = namespace?.organization else { return None };
        Some([organization, namespace?.model, object?.id])
    }
    let revision = |reference: Ari| reference.reference()?.path().namespace?.revision;
    let Some(given) = parts(ident) else { return false };
    while let (Some(named), Some(numbers)) = (derived.next(), derived.next().and_then(parts)) {
        let Some(names) = parts(named) else { continue };
        let is_same =
            |at: usize| given[at].is_same_as(&names[at]) || given[at].is_same_as(&numbers[at]);
        if (0..3).all(is_same) && revision(ident).is_none_or(|it| revision(named) == Some(it)) {
            return true;
        }
    }
    false
}

fn is_same(a: ObjectEntry, b: ObjectEntry) -> bool {
    a.name() == b.name()
        && a.model().0.first_revision().as_owner() == b.model().0.first_revision().as_owner()
}

/// How a number lies to one end of a range. A NaN lies nowhere.
fn compare(value: Primitive, end: Ari, built_in: Option<Type>) -> Option<Ordering> {
    let float = |number| match number {
        Primitive::Float(float) => Some(float),
        whole => integer(whole).map(|whole| whole as f64),
    };
    let end = end.primitive()?;
    if let Primitive::Text(word) = end {
        let is_min = word.as_str() == key::MIN;
        return match (integer(value), built_in.and_then(domain)) {
            (Some(whole), Some(all)) => {
                Some(whole.cmp(if is_min { all.start() } else { all.end() }))
            }
            _ => {
                float(value)?.partial_cmp(if is_min { &f64::NEG_INFINITY } else { &f64::INFINITY })
            }
        };
    }
    match (integer(value), integer(end)) {
        (Some(whole), Some(end)) => Some(whole.cmp(&end)),
        // The end is rounded as the value was, so that 0.1 lies within 0..0.1.
        _ if built_in == Some(Type::REAL32) => {
            (float(value)? as f32).partial_cmp(&(float(end)? as f32))
        }
        _ => float(value)?.partial_cmp(&float(end)?),
    }
}
