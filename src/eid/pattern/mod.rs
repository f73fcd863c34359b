//! EID patterns. Section numbers are those of draft-ietf-dtn-eid-pattern-08.

mod assemble;
mod binary;
mod format;
mod inclusion;
mod layout;
mod parse;

use self::layout::{IpnItems, PackedPair, SchemeKey, whole};
use super::{DTN, Eid, Scheme};
use crate::{Limits, ipn};

/// How patterns are read and compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Take the draft alone, and not also ION's wildcards such as `ipn:2.*`.
    pub strict: bool,
    /// Bounds on the input, and on the work of [`Pattern::includes`].
    pub limits: Limits,
}

impl Options {
    /// Lenient reading, and the default limits.
    pub const DEFAULT: Self = Self { strict: false, limits: Limits::DEFAULT };

    /// The same options, with [`strict`](Self::strict) reading on or off.
    #[must_use]
    pub const fn with_strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// The same options, with other limits.
    #[must_use]
    pub const fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }
}

/// A set of EIDs, which lies in the buffer that it was read into.
///
/// It is always normalised, so writing it gives the canonical form. Its ipn items keep their order.
#[derive(Clone, Copy)]
pub struct Pattern<'a> {
    /// Bits of [`whole`].
    whole: u8,
    /// The schemes of the any-SSP item, in canonical order. A known one is there in both forms.
    schemes: &'a [SchemeKey],
    ipn_items: &'a [PackedPair],
}

impl<'a> Pattern<'a> {
    /// Whether `eid` is in the set. It goes by the scheme as written, so `dtn:**` matches
    /// `dtn:none` and `ipn:**` does not.
    #[cfg_attr(speed, inline(always))]
    pub fn matches(&self, eid: &Eid) -> bool {
        match eid {
            Eid::Ipn(eid) => self.matches_ipn(eid),
            _ => self.has_whole_scheme(eid.scheme()),
        }
    }

    #[cfg_attr(speed, inline(always))]
    pub(crate) fn matches_ipn(&self, eid: &ipn::Eid) -> bool {
        if eid.form() == ipn::Form::DtnNone {
            return self.whole & whole::DTN != 0;
        }
        let numbers = [eid.allocator().into(), eid.node().into(), eid.service()];
        self.whole & whole::IPN != 0 || self.items().any(|item| item.contains(numbers))
    }

    /// Whether it matches every EID of `scheme` (2.3.1).
    #[inline]
    pub(crate) fn has_whole_scheme(&self, scheme: Scheme) -> bool {
        match scheme {
            Scheme::Code(DTN) => self.whole & whole::DTN != 0,
            _ => self.is_everything() || layout::has_key(self.schemes, scheme),
        }
    }

    /// Whether it is `*:**`.
    fn is_everything(&self) -> bool {
        self.whole == whole::EVERY_SCHEME
    }

    fn schemes(&self) -> impl Iterator<Item = Scheme<'a>> + Clone + use<'a> {
        self.schemes.iter().map(layout::scheme_of)
    }

    #[inline]
    fn items(&self) -> IpnItems<'a> {
        IpnItems(self.ipn_items)
    }
}
