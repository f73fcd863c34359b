//! The dialects, as one table. The decoder, the encoder and the rules ask it, and name no dialect.

use core::fmt;
use core::str::FromStr;

use super::time::{Clock, Clocks};
use crate::cbor;
use crate::error::{Error, Result, error};

/// A way of putting AMP on the wire. The bytes do not tell which one they are in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// draft-birrane-dtn-amp-08, with canonical CBOR and its MUST rules enforced.
    Draft08,
    /// What ION 3.7.1 to 4.1.3 write, without their size limits and the defects of their reader.
    Ion,
    /// What ION 3.6.2 writes: inner structures lie in byte strings, and issuers are integers.
    Ion36,
    /// What ION 3.7.0 writes, and later releases that are built with `AMP_VERSION=6`. It is laid
    /// out like [`Ion36`](Self::Ion36), with the BOOLs and floats of [`Ion`](Self::Ion).
    Ion37,
    /// What dtnma-tools 1.0 and 1.1 write. It is [`Ion`](Self::Ion) with other times.
    DtnmaTools1,
}

/// Whose rules a dialect keeps, and whose forms it has for a BYTE, a large UVAST and an agent's ID.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lineage {
    Draft,
    Ion,
}

/// How wide a float is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum FloatWidth {
    Shortest,
    /// The shortest in which the value is not subnormal.
    ShortestNormal,
    /// A single for a REAL32, and a double for a REAL64.
    OfItsType,
}

/// All that sets a dialect apart.
pub(super) struct DialectTraits {
    name: &'static str,
    pub lineage: Lineage,
    /// Whether inner structures lie in byte strings, and TNVCs and rules are arrays, as in
    /// draft-birrane-dtn-amp-06.
    pub wraps: bool,
    pub has_integer_issuers: bool,
    pub has_table_sets: bool,
    /// The octet that is written for false. The next one is true.
    pub false_octet: u8,
    pub float_width: FloatWidth,
    pub clocks: Clocks,
}

/// The simple value 0, which is all that ION 3.6.2 takes for false.
const SIMPLE_ZERO: u8 = 0xe0;

const DRAFT_08: DialectTraits = DialectTraits {
    name: "draft-08",
    lineage: Lineage::Draft,
    wraps: false,
    has_integer_issuers: false,
    has_table_sets: true,
    false_octet: cbor::FALSE,
    float_width: FloatWidth::Shortest,
    clocks: Clocks::all(Clock::DRAFT),
};

const ION: DialectTraits = DialectTraits {
    name: "ion",
    lineage: Lineage::Ion,
    float_width: FloatWidth::ShortestNormal,
    clocks: Clocks::all(Clock::UNIX_FROM_2017),
    ..DRAFT_08
};

const ION_3_7: DialectTraits = DialectTraits {
    name: "ion-3.7",
    wraps: true,
    has_integer_issuers: true,
    clocks: Clocks::all(Clock::UNIX_FROM_2012),
    ..ION
};

const ION_3_6: DialectTraits = DialectTraits {
    name: "ion-3.6",
    has_table_sets: false,
    false_octet: SIMPLE_ZERO,
    float_width: FloatWidth::OfItsType,
    ..ION_3_7
};

const DTNMA_TOOLS_1: DialectTraits = DialectTraits {
    name: "dtnma-tools-1",
    clocks: Clocks {
        reports_and_rules: Clock::SINCE_2017,
        controls: Clock::AFTER_DRAFT_EPOCH,
        ..ION.clocks
    },
    ..ION
};

/// In the order in which [`Dialect`] declares them.
static WIRES: [DialectTraits; 5] = [DRAFT_08, ION, ION_3_6, ION_3_7, DTNMA_TOOLS_1];

impl Dialect {
    /// Every dialect, in the order of their declaration.
    pub const ALL: &[Self] =
        &[Self::Draft08, Self::Ion, Self::Ion36, Self::Ion37, Self::DtnmaTools1];

    /// Its name in the command: `draft-08`, `ion`, `ion-3.6`, `ion-3.7` or `dtnma-tools-1`.
    pub const fn name(self) -> &'static str {
        self.wire().name
    }

    #[inline]
    pub(super) const fn wire(self) -> &'static DialectTraits {
        &WIRES[self as usize]
    }
}

impl DialectTraits {
    #[inline]
    pub fn is_draft(&self) -> bool {
        self.lineage == Lineage::Draft
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Dialect {
    type Err = Error;

    /// Reads its [name](Self::name), in any case.
    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|dialect| dialect.name().eq_ignore_ascii_case(name));
        found.copied().ok_or(error!(NotFound, "no dialect has that name"))
    }
}
