//! The names of the dialects. The options, the advice after a refusal and `explain` all follow this.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use dtnma_ari::amp::Dialect;

/// The more common first.
pub fn all() -> impl Iterator<Item = Dialect> {
    let others = Dialect::ALL.iter().copied().filter(|&dialect| dialect != Dialect::Ion);
    std::iter::once(Dialect::Ion).chain(others)
}

pub fn name(dialect: Dialect) -> &'static str {
    dialect.name()
}

/// Reads the value of `--dialect`.
pub fn parser() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(all().map(name)).try_map(|given| given.parse::<Dialect>())
}
