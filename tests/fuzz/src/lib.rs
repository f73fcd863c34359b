//! What each fuzz target asserts of any input: no panic, a refusal that points into the input, and
//! a round trip for whatever is accepted. `tests/fuzz_findings.rs` runs the same checks.

mod adm;
mod amp;
mod ari;
mod eid;
mod ipn;
#[path = "../../support/both_paths.rs"]
mod wire;

pub use self::adm::{binding, json, yang};
pub use self::amp::{amp_draft, amp_ion, amp_older, legacy_text};
pub use self::ari::{ari_cbor, ari_text, diagnostic, pattern};
pub use self::eid::{eid_cbor, eid_text};
pub use self::ipn::eid;
pub use self::wire::wire;

/// The value, if the input was accepted.
fn accepted<T>(outcome: dtnma_ari::Result<T>, input: &[u8]) -> Option<T> {
    outcome.inspect_err(|error| assert!(error.offset() <= input.len(), "{error}")).ok()
}
