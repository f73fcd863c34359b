//! The parts of a value that were kept although they are no valid ARIs.

use dtnma_ari::ari::{Ari, Flow, Invalid, Value};

use crate::fault::Fault;
use crate::output::Answer;

/// How many of them are reported for one value.
const MOST_FAULTS: usize = 20;

pub fn fault(part: Invalid) -> Fault {
    Fault::in_bytes(part.message(), part.offset())
}

/// The first of them.
pub fn parts(ari: Ari<'_>) -> Vec<Invalid<'_>> {
    let mut found = Vec::new();
    ari.visit(|part, _| {
        if let Value::Invalid(invalid) = part.value() {
            found.push(invalid);
        }
        match found.len() {
            MOST_FAULTS.. => Flow::Stop,
            _ if part.has_invalid() => Flow::Continue,
            _ => Flow::Skip,
        }
    });
    found
}

/// Refuses a value of which nothing else is left to show.
pub fn unless_whole(ari: Ari<'_>) -> Result<Ari<'_>, Fault> {
    match ari.value() {
        Value::Invalid(whole) => Err(fault(whole)),
        _ => Ok(ari),
    }
}

/// Reports them, for a value that was decoded from the bytes from `start` on.
pub fn report(ari: Ari, start: usize, out: &mut Answer) {
    parts(ari).into_iter().for_each(|part| out.refuse(fault(part).in_part_from(start)));
}
