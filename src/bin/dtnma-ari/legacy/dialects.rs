//! The names of the dialects. The options, the advice after a refusal and `explain` all follow this.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use dtnma_ari::amp::Dialect;

/// The more common first.
const NAMED: [(Dialect, &str); 2] = [(Dialect::Ion, "ion"), (Dialect::Draft08, "draft-08")];

pub fn all() -> impl Iterator<Item = Dialect> {
    NAMED.into_iter().map(|(dialect, _)| dialect)
}

pub fn name(dialect: Dialect) -> &'static str {
    NAMED.iter().find(|named| named.0 == dialect).map_or("unnamed", |named| named.1)
}

/// Reads the value of `--dialect`.
pub fn parser() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(all().map(name)).try_map(|given| {
        all().find(|&dialect| name(dialect).eq_ignore_ascii_case(&given)).ok_or("no such dialect")
    })
}
