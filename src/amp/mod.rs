//! Legacy AMP: draft-birrane-dtn-amp-08 as it is written, and as ION and dtnma-tools 1 send it.
//!
//! One model holds every [`Dialect`]. An [`Amp`] is a view of any structure, from a TNV to a message
//! group; readers and the [`Builder`] put the value itself in a [`Buffer`](crate::Buffer). A value
//! belongs to no dialect: the rules of one apply when it is read or written.
//!
//! ```
//! use dtnma_ari::amp::{self, Dialect, Kind, Options, Scalar, Value};
//!
//! let mut buffer = Vec::new();
//! let byte = amp::decode(&mut buffer, Dialect::Ion, Kind::Ari, b"\x13\xc8", &Options::DEFAULT)?;
//! assert!(matches!(byte.value(), Value::Literal(Scalar::Byte(200))));
//! assert_eq!(byte.to_bytes(Dialect::Draft08)?, b"\x13\x18\xc8");
//! # Ok::<(), dtnma_ari::Error>(())
//! ```
//!
//! Section numbers in comments are those of the draft.

mod assemble;
mod binary;
mod builder;
mod dialect;
mod layout;
mod nickname;
mod options;
#[cfg(feature = "alloc")]
mod owned;
mod rules;
mod stock;
mod substitute;
#[cfg(feature = "text")]
mod text;
mod time;
mod types;
mod value;

pub use binary::{Field, Location, Observer, decode, decode_observed, decode_prefix};
pub use binary::{Frame, Parts, split};
pub use builder::Builder;
pub use dialect::Dialect;
pub use nickname::{AdmObject, Collection, Nickname, Position};
pub use options::Options;
#[cfg(feature = "alloc")]
pub use owned::AmpBuf;
pub use stock::{check_stock, check_stock_controls, check_stock_ion};
pub use substitute::substitute;
#[cfg(feature = "text")]
pub use text::{Names, parse};
pub use time::Time;
pub use types::{Kind, Type};
#[cfg(feature = "ffi")]
pub(crate) use value::mismatch;
pub use value::{Amp, Content, Identity, Issuer, Object, Scalar, Structures, Tnv, Tnvc, Value};
pub use value::{Body, Flags, Group, Message, Opcode, Recipients};
pub use value::{Definition, Expression, Report, StateRule, Table, TimeRule, Variable};

// The names that these had in release 0.1.
#[doc(hidden)]
pub use {Location as Place, Structures as Items};
