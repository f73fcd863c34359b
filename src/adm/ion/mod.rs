//! What is known of the ADMs that a stock ION 4.1.3 compiles in.

#[cfg(feature = "ion-names")]
mod objects;
#[cfg(feature = "text")]
pub(super) mod spellings;
