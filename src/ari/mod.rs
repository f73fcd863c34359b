//! Application Resource Identifiers: draft-ietf-dtn-ari-02 and -09, as text and as CBOR.
//!
//! One model holds both drafts. An [`Ari`] is a view of a value, or of any part of one; readers
//! and the [`Builder`] put the value itself in a [`Buffer`](crate::Buffer).
//!
//! ```
//! use dtnma_ari::ari::{self, Options, Primitive, Value};
//!
//! let (mut buffer, options) = (Vec::new(), Options::DEFAULT);
//! let ari = ari::parse(&mut buffer, "ari://65536/CTRL/2(/UINT/4)", &options)?;
//! assert_eq!(ari.to_cbor(&options)?, b"\x84\x1a\x00\x01\x00\x00\x22\x02\x81\x82\x05\x04");
//!
//! let Value::Reference(control) = ari.value() else { unreachable!() };
//! let Value::Ac(parameters) = control.parameters().value() else { unreachable!() };
//! assert_eq!(parameters.get(0).unwrap().primitive(), Some(Primitive::Unsigned(4)));
//! # Ok::<(), dtnma_ari::Error>(())
//! ```
//!
//! Section numbers in comments are those of draft -02 unless they say otherwise.

mod assemble;
mod binary;
mod builder;
pub(crate) mod convert;
mod debug;
mod layout;
pub mod message;
mod name;
mod options;
#[cfg(feature = "alloc")]
mod owned;
#[cfg(all(feature = "alloc", feature = "text"))]
mod owned_path;
#[cfg(feature = "text")]
mod pattern;
mod rules;
mod std_time;
#[cfg(feature = "ffi")]
pub(crate) mod stock;
#[cfg(feature = "text")]
mod text;
mod time;
mod transform;
mod types;
mod value;
mod visit;
mod wire;

pub use binary::{decode, decode_prefix};
pub use builder::{Builder, Parameters};
#[cfg(feature = "adm")]
pub(crate) use name::check as check_name;
pub use options::{Draft, Keep, Options};
#[cfg(feature = "alloc")]
pub use owned::AriBuf;
#[cfg(feature = "text")]
pub use pattern::Pattern;
#[cfg(feature = "text")]
pub use text::{BytesForm, FloatForm, IntegerBase, SchemeForm, Style, TimeForm, parse};
pub use time::Seconds;
pub use transform::{Correspondence, map_paths, migrate, resolve, strip_revisions, substitute};
pub use types::Type;
pub use value::{Ari, Entries, ExecSet, Items, Nonce, Primitive, Report, RptSet, Table, Value};
pub use value::{Id, Namespace, Object, Organization, Path, Reference};
pub use value::{Invalid, Known, ObjectPattern, Part, Span, Spans};
pub use visit::{Flow, Place, Role};
#[cfg(feature = "agent")]
pub(crate) use wire::encoded;
pub use wire::{Framing, Item, Reader, Writer};
#[cfg(feature = "ffi")]
pub(crate) use {
    builder::Output,
    wire::{Appender, LoneReport, NextPrimitive, Wire},
};
