//! Codecs for managing delay-tolerant networks: DTNMA ARIs, legacy AMP and ipn EIDs.
//!
//! The codecs are safe `no_std` Rust. A value is one flat block of bytes in a [`Buffer`] that the
//! caller supplies, and writers fill a [`Sink`], so nothing here needs a heap.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;
// Cargo builds the shared library even for a dependent crate, wherever the target can have one, and
// that needs a panic handler.
#[cfg(all(any(unix, windows), not(any(feature = "std", feature = "panic-handler", test))))]
extern crate std as _;

#[cfg(feature = "adm")]
pub mod adm;
#[cfg(feature = "amp")]
pub mod amp;
/// The JSON loader reads the names of the types, even without their codec.
#[cfg(all(feature = "loaders", not(feature = "amp")))]
#[allow(unused)]
mod amp {
    mod types;
    pub(crate) use types::Type;
}
pub mod ari;
mod buffer;
mod calendar;
pub mod cbor;
mod decimal;
mod error;
#[cfg(feature = "ffi")]
#[allow(unsafe_code)]
pub mod ffi;
pub mod ipn;
#[cfg(feature = "text")]
mod lexical;
mod limits;
mod sink;
mod tape;
mod text;
#[cfg(feature = "loaders")]
#[doc(hidden)]
pub mod unicode;

pub use buffer::{Buffer, SliceBuffer};
pub use calendar::Date;
pub use error::{Diagnosis, Error, ErrorKind, Result};
pub use limits::Limits;
pub use sink::Sink;
pub use text::Text;
