//! How many bytes of CBOR every value of a type has.

use dtnma_ari::adm::Names;
use dtnma_ari::ari::{Ari, Type};
use dtnma_ari::cbor::{Head, Major};

use super::constraints::Constraints;
use super::semantic::{Chain, items, property};

/// `[organization, model, type, object]`.
const SHORTEST_REFERENCE: u64 = 5;
/// What `[type, value]` has before its value.
const TYPE_SIZE: u64 = 2;

/// No value is smaller, though none need be so small.
pub fn least_size<'a>(names: Names<'a>, of: Ari<'a>) -> u64 {
    // A union can be among its own choices, so each type is taken once.
    let (mut types, mut next, mut sizes) = (vec![of], 0, Vec::new());
    while let Some(&of) = types.get(next) {
        next += 1;
        let Ok(chain) = Chain::of(names, of) else { return 1 };
        match property(chain.last.ari, "union") {
            Some(choices) => {
                let new: Vec<_> = items(choices).filter(|it| !types.contains(it)).collect();
                types.extend(new);
            }
            None => sizes.push(of_choice(&chain)),
        }
    }
    sizes.into_iter().min().unwrap_or(1)
}

fn of_choice(chain: &Chain) -> u64 {
    match chain.built_in() {
        Some(of @ (Type::TEXTSTR | Type::BYTESTR)) => with_head(Constraints::of(chain, of).least()),
        Some(Type::OBJECT | Type::NAMESPACE) => SHORTEST_REFERENCE,
        Some(of) if of.is_object_type() => SHORTEST_REFERENCE,
        Some(Type::AC | Type::AM | Type::TBL) | None => {
            with_head(least_items(chain.last.ari)).saturating_add(TYPE_SIZE)
        }
        Some(_) => 1,
    }
}

/// Each counts as one byte, since `undefined` can stand for an item of any type.
fn least_items(container: Ari) -> u64 {
    let count = Constraints::of_size(container).least();
    match (property(container, "dlist"), property(container, "tblt")) {
        (Some(types), _) => items(types).filter(|&it| property(it, "seq").is_none()).count() as u64,
        // A table starts with the number of its columns.
        (_, Some(columns)) => count.saturating_mul(items(columns).count() as u64).saturating_add(1),
        _ => count,
    }
}

/// The size of a string or an array that holds `count` single bytes.
fn with_head(count: u64) -> u64 {
    count.saturating_add(Head::new(Major::Bytes, count).encoded_len() as u64)
}
