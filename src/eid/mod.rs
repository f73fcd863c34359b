//! Endpoint identifiers of any scheme (RFC 9171), and patterns that stand for sets of them
//! (draft-ietf-dtn-eid-pattern-08).
//!
//! ```
//! use dtnma_ari::eid::{Eid, Options, Pattern};
//!
//! let mut buffer = Vec::new();
//! let pattern = Pattern::parse(&mut buffer, "ipn:0.3.[10-19,0-4]|DTN:**", &Options::DEFAULT)?;
//! assert_eq!(pattern.to_string(), "dtn:**|ipn:0.3.[0-4,10-19]");
//! assert!(pattern.matches(&Eid::parse("ipn:3.12")?));
//! assert!(pattern.matches(&Eid::decode(b"\x82\x01\x6d//relay/inbox")?));
//! # Ok::<(), dtnma_ari::Error>(())
//! ```

mod binary;
mod pattern;
mod scheme;
mod text;

pub use pattern::{Options, Pattern};
pub(crate) use scheme::{DTN, IPN, Scheme};

use crate::{Text, ipn};

/// An endpoint identifier of any scheme. It borrows from the input that it was read from.
///
/// Text is compared as it is spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Eid<'a> {
    /// An ipn EID, or `dtn:none`.
    Ipn(ipn::Eid),
    /// Any other dtn EID.
    #[non_exhaustive]
    Dtn {
        /// What follows the colon: `//node/demux`.
        part: Text<'a>,
    },
    /// The text of an EID of an unknown scheme. It has no CBOR form.
    #[non_exhaustive]
    OtherText {
        /// The whole URI.
        uri: Text<'a>,
    },
    /// The CBOR of an EID of an unknown scheme. It has no text form.
    #[non_exhaustive]
    OtherCbor {
        /// The code of the scheme.
        scheme: u64,
        /// The scheme-specific part, which is one CBOR item.
        part: &'a [u8],
    },
}

impl<'a> Eid<'a> {
    /// The scheme as it was written, so that of `dtn:none` is dtn.
    #[inline]
    pub(crate) fn scheme(&self) -> Scheme<'a> {
        match *self {
            Self::Ipn(eid) if eid.form() != ipn::Form::DtnNone => Scheme::Code(IPN),
            Self::Ipn(_) | Self::Dtn { .. } => Scheme::Code(DTN),
            Self::OtherText { uri } => Scheme::Name(scheme::leading_name(uri.as_bytes())),
            Self::OtherCbor { scheme, .. } => Scheme::Code(scheme),
        }
    }
}

impl From<ipn::Eid> for Eid<'_> {
    fn from(eid: ipn::Eid) -> Self {
        Self::Ipn(eid)
    }
}
