//! The C API. `include/dtnma_ari.h` is generated from this module, and opens with the rules that
//! hold for every function: they are the safety contract of each `unsafe fn` here.
//!
//! - A pointer that C may leave NULL and that needs no length is an `Option<&T>`, and a result is
//!   an `Option<&mut MaybeUninit<T>>`; neither takes any `unsafe`.
//! - Every export is one call of a `guard`, so no panic reaches C.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

#[cfg(feature = "adm")]
mod adm;
#[cfg(feature = "agent")]
mod agent;
#[cfg(feature = "amp")]
mod amp;
mod ari;
mod context;
mod context_block;
mod debug;
mod eid;
mod ipn;
mod status;
#[cfg(feature = "text")]
mod style;
mod support;

#[cfg(feature = "adm")]
pub use adm::*;
#[cfg(feature = "agent")]
pub use agent::*;
#[cfg(feature = "amp")]
pub use amp::*;
pub use ari::*;
pub use context::*;
pub use context_block::*;
pub use eid::*;
pub use ipn::*;
pub use status::*;
#[cfg(feature = "text")]
pub use style::*;
