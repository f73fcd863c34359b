//! Looking for something anywhere in an ARI.

use dtnma_ari::ari::{Ari, Flow};

/// Whether `value`, or any part of it, is such.
pub fn holds(value: Ari, mut is_such: impl FnMut(Ari) -> bool) -> bool {
    !value.visit(|part, _| if is_such(part) { Flow::Stop } else { Flow::Continue })
}
