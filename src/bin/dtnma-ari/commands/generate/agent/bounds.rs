//! The bounds that the user gives where a model has none.

use std::collections::HashSet;
use std::str::FromStr;

use super::Generated;
use super::constraints::Constraints;

/// A model's bound above this is no bound for memory, such as the greatest value of a type.
const LARGEST_OF_A_MODEL: u64 = 65_535;
const LARGEST: u64 = 1 << 24;

/// One use of `--max-items` or `--max-bytes`.
#[derive(Clone)]
pub struct GivenBound {
    /// An object, and after slashes its members. Empty for all.
    place: String,
    most: u64,
}

impl FromStr for GivenBound {
    type Err = String;

    fn from_str(text: &str) -> Generated<Self> {
        let (place, most) = text.rsplit_once('=').unwrap_or(("", text));
        let most = most.trim().parse().ok().filter(|most| (1..=LARGEST).contains(most));
        let most = most.ok_or(format!("the count must be from 1 to {LARGEST}"))?;
        Ok(Self { place: place.trim().to_ascii_lowercase(), most })
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Unit {
    Items,
    Bytes,
}

impl Unit {
    fn option(self) -> &'static str {
        match self {
            Self::Items => "--max-items",
            Self::Bytes => "--max-bytes",
        }
    }
}

pub struct Bounds {
    given: Vec<(Unit, GivenBound)>,
    used: HashSet<(Unit, String)>,
    /// The options that are still needed.
    missing: Vec<String>,
    /// The first place whose bound leaves no room for any value.
    too_small: Option<String>,
}

impl Bounds {
    pub fn new(items: &[GivenBound], bytes: &[GivenBound]) -> Self {
        let with = |unit, bounds: &[GivenBound]| {
            bounds.iter().map(|it| (unit, it.clone())).collect::<Vec<_>>()
        };
        let given = [with(Unit::Items, items), with(Unit::Bytes, bytes)].concat();
        Self { given, used: HashSet::new(), missing: Vec::new(), too_small: None }
    }

    /// How much C holds at `place`, where the model allows `counts` of things of up to `size` units.
    pub fn capacity(&mut self, unit: Unit, place: &str, counts: &Constraints, size: u64) -> u64 {
        let (least, most) = (counts.least(), counts.most());
        let lower_case = place.to_ascii_lowercase();
        let covers = |name: &str| {
            name.is_empty()
                || lower_case
                    .strip_prefix(name)
                    .is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
        };
        let covering = self.given.iter().filter(|(of, bound)| *of == unit && covers(&bound.place));
        let covering: Vec<_> = covering.map(|(_, bound)| bound).collect();
        self.used.extend(covering.iter().map(|bound| (unit, bound.place.clone())));

        let of_model = most.saturating_mul(size).max(1);
        match covering.into_iter().max_by_key(|bound| bound.place.len()) {
            Some(bound) if !bound.place.is_empty() || most > LARGEST_OF_A_MODEL => {
                if bound.most < least {
                    self.too_small.get_or_insert(format!(
                        "{place} needs {} of at least {least}",
                        unit.option()
                    ));
                }
                bound.most.min(of_model)
            }
            _ if most <= LARGEST_OF_A_MODEL => of_model,
            _ => {
                self.missing.push(format!("{} {place}=COUNT", unit.option()));
                1
            }
        }
    }

    /// Requires that every bound was there, and that every name meant something.
    pub fn finish(self) -> Generated {
        let is_unused = |(unit, it): &&(Unit, GivenBound)| {
            !it.place.is_empty() && !self.used.contains(&(*unit, it.place.clone()))
        };
        if let Some((unit, bound)) = self.given.iter().find(is_unused) {
            return Err(format!(
                "{} {}: nothing of that name takes this bound",
                unit.option(),
                bound.place
            ));
        }
        if self.missing.is_empty() {
            return self.too_small.map_or(Ok(()), Err);
        }
        Err(format!(
            "an agent needs a bound that the model does not give; add {}. \
             Without a name, one holds for all. In CMake these are MAX_ITEMS and MAX_BYTES",
            self.missing.join(", ")
        ))
    }
}
