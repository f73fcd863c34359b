//! Codecs for managing delay-tolerant networks.
//!
//! | Module | What it reads and writes |
//! |---|---|
//! | [`ari`] | Application Resource Identifiers of DTNMA (drafts -02 and -09), and the messages that carry them |
//! | [`amp`] | legacy AMP, as its draft has it and as ION sends it |
//! | [`ipn`] | endpoint identifiers of the `ipn` scheme (RFC 9758) |
//! | [`eid`] | endpoint identifiers of any scheme, and patterns of them |
//! | [`adm`] | the models that give objects their names and numbers |
//!
//! C programs use the same codecs through `dtnma_ari.h`, which is their manual.
//!
//! # Text to CBOR and back
//!
//! An [`AriBuf`](ari::AriBuf) owns a value, as a `String` owns text.
//!
//! ```
//! use dtnma_ari::ari::{AriBuf, Options};
//!
//! let counter: AriBuf = "ari:/UINT/4".parse()?;
//! let cbor = counter.to_cbor(&Options::DEFAULT)?;
//! assert_eq!(cbor, [0x82, 0x05, 0x04]);
//!
//! let received = AriBuf::try_from(&cbor[..])?;
//! assert_eq!(received.to_string(), "ari:/UINT/4");
//! assert_eq!(u32::try_from(&received)?, 4);
//! # Ok::<(), dtnma_ari::Error>(())
//! ```
//!
//! # Looking inside
//!
//! An [`Ari`](ari::Ari) borrows a value or any part of one, as a `&str` borrows text. Match on its
//! [`Value`](ari::Value).
//!
//! ```
//! use dtnma_ari::ari::{AriBuf, Value};
//!
//! let table: AriBuf = "ari:/TBL/c=2;(eth0,1500)(ltp0,64000)".parse()?;
//! let mut links = Vec::new();
//! if let Value::Table(table) = table.value() {
//!     for mut row in table.rows() {
//!         if let (Some(name), Some(mtu)) = (row.next(), row.next()) {
//!             links.push((<&str>::try_from(name)?, u16::try_from(mtu)?));
//!         }
//!     }
//! }
//! assert_eq!(links, [("eth0", 1500), ("ltp0", 64000)]);
//! # Ok::<(), dtnma_ari::Error>(())
//! ```
//!
//! # Building
//!
//! A [`Builder`](ari::Builder) keeps its first failure, so only `finish` needs a check.
//!
//! ```
//! use dtnma_ari::ari::{AriBuf, Builder, Nonce, Options, Type};
//!
//! let source: AriBuf = "ari://1/1/EDD/4".parse()?;
//! let mut builder = Builder::new(Vec::new(), &Options::DEFAULT);
//! builder.open_rpt_set(Nonce::Number(7), 0);
//! builder.open_report(0).value(source.as_ari()).typed(Type::UVAST, 1200.into()).close();
//! assert_eq!(
//!     builder.close().finish()?.to_string(),
//!     "ari:/RPTSET/n=7;r=/TP/20000101T000000Z;(t=/TD/PT0S;s=//1/1/EDD/4;(/UVAST/1200))"
//! );
//! # Ok::<(), dtnma_ari::Error>(())
//! ```
//!
//! # Paths, times and messages
//!
//! A [`Path`](ari::Path) is read from text. A `Duration` converts to and from a TD, and a
//! `SystemTime` to and from a TP. A [`Message`](ari::message::Message) carries sets to a peer.
//!
//! ```
//! use std::time::Duration;
//!
//! use dtnma_ari::ari::message::Message;
//! use dtnma_ari::ari::{AriBuf, Builder, Nonce, Options, Parameters, Path};
//!
//! let control: Path<String> = "ari://1/1/CTRL/2".parse()?;
//! let delay = AriBuf::try_from(Duration::from_secs(5))?;
//! let mut builder = Builder::new(Vec::new(), &Options::DEFAULT);
//! builder.open_exec_set(Nonce::Number(7));
//! builder.open_reference(&control.as_path(), Parameters::List).value(delay.as_ari()).close();
//! let message = Message { identity: None, sets: builder.close().finish()? };
//! let cbor = message.to_cbor(&Options::DEFAULT)?;
//! assert_eq!(cbor, b"\x01\x82\x14\x82\x07\x85\x01\x01\x22\x02\x81\x82\x0d\x05");
//! # Ok::<(), dtnma_ari::Error>(())
//! ```
//!
//! # Options and errors
//!
//! By default either draft is read, along with what peers really send. [`Options`](ari::Options)
//! narrow that, and choose the spellings that are written. An [`Error`] has a kind, a cause and the
//! offset in the input.
//!
//! ```
//! use dtnma_ari::ErrorKind;
//! use dtnma_ari::ari::{AriBuf, Draft, IntegerBase, Options, Style};
//!
//! let options = Options::DEFAULT
//!     .with_draft(Draft::V09)
//!     .with_strict(true)
//!     .with_style(Style::DEFAULT.with_integers(IntegerBase::Hexadecimal));
//! assert_eq!(AriBuf::from(255).to_text(&options)?, "ari:0xFF");
//!
//! let error = AriBuf::parse("ari:/BYTE/256", &options).unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::Range);
//! assert_eq!(error.to_string(), "BYTE is above 255 (at byte 10)");
//! # Ok::<(), dtnma_ari::Error>(())
//! ```
//!
//! # Without a heap
//!
//! The codecs are safe `no_std` Rust. Readers put a value into a [`Buffer`] that you supply, and
//! writers fill a [`Sink`].
//!
//! ```
//! use dtnma_ari::ari::{self, Options};
//! use dtnma_ari::{Sink, SliceBuffer};
//!
//! let (mut memory, mut text) = ([0; 256], [0; 32]);
//! let mut buffer = SliceBuffer::new(&mut memory);
//! let value = ari::decode(&mut buffer, b"\x82\x0d\x19\x0e\x10", &Options::DEFAULT)?;
//!
//! let mut sink = Sink::new(&mut text);
//! value.format(&Options::DEFAULT, &mut sink)?;
//! assert_eq!(sink.into_written(), Some(&b"ari:/TD/PT1H"[..]));
//! # Ok::<(), dtnma_ari::Error>(())
//! ```
//!
//! # Within other CBOR
//!
//! With the feature `minicbor`, ARIs and EIDs implement that crate's `Encode`, `Decode` and
//! `CborLen`, so they can be fields of your own types.
//!
//! ```
//! # #[cfg(feature = "minicbor")] {
//! use dtnma_ari::{ari::AriBuf, ipn::Eid};
//!
//! let order: (Eid, AriBuf) = ("ipn:2.1".parse()?, "ari://1/1/CTRL/5".parse()?);
//! let cbor = minicbor::to_vec(&order)?;
//! assert_eq!(cbor, b"\x82\x82\x02\x82\x02\x01\x84\x01\x01\x22\x05");
//! assert_eq!(minicbor::decode::<(Eid, AriBuf)>(&cbor)?, order);
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! | Feature | Default | What it adds |
//! |---|---|---|
//! | `alloc`, `std` | yes | owned values, and `Vec` as a buffer |
//! | `text` | yes | the text forms of ARIs, and patterns |
//! | `amp` | yes | legacy AMP |
//! | `adm`, `loaders` | yes | the registry of models, and filling it from YANG and JSON |
//! | `ion-names` | yes | the names of a stock ION's objects |
//! | `ffi` | yes | the C API |
//! | `agent` | yes | the part of the C API that runs generated agents |
//! | `minicbor` | no | the traits above; for ARIs they also need `alloc` |
//! | `cli` | no | the `dtnma-ari` command |

#![no_std]
#![warn(missing_debug_implementations)]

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
#[cfg(feature = "agent")]
mod agent;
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
pub mod eid;
#[cfg(feature = "minicbor")]
mod embed;
mod error;
#[cfg(feature = "ffi")]
#[doc(hidden)]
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
