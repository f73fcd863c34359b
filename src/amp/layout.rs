//! How AMP structures lie on the [tape](crate::tape), and the flag octets that they keep.

/// What a node holds.
pub(super) mod tag {
    use crate::amp::Kind;
    use crate::tape::family::AMP;

    // Scalars: a leaf, or a blob for STR and BYTESTR. `aux` is the type.
    /// A TNV that has no name, or the value of one that has. Untyped, it is a blob of CBOR.
    pub const SCALAR: u8 = AMP;
    /// Like `SCALAR`, for a TV or TS that is absolute.
    pub const ABSOLUTE_TIME: u8 = AMP + 1;
    pub const LITERAL: u8 = AMP + 2;

    // Fields, which are no structures by themselves.
    /// A leaf.
    pub const NUMBER: u8 = AMP + 3;
    /// A leaf in place of the time that a report leaves out.
    pub const NO_TIME: u8 = AMP + 4;
    /// A blob. `aux` is [`INTEGER`](super::INTEGER) or 0.
    pub const STRING: u8 = AMP + 5;

    // Records.
    /// A name and a value, each only if there is one. `aux` is the type.
    pub const TNV: u8 = AMP + 6;
    /// A `TNV` that the builder has opened by itself, and will close. No finished value has one.
    pub const IMPLIED_TNV: u8 = AMP + 7;
    /// Name, parameters, issuer and tag, as the flag octet in `aux` says. The word is the nickname.
    pub const OBJECT: u8 = AMP + 8;
    /// An AC. `aux` is the result type.
    pub const EXPR: u8 = AMP + 9;
    /// Time, template and entries.
    pub const RPT: u8 = AMP + 10;
    /// ID and contents.
    pub const RPTT: u8 = AMP + 11;
    /// ID and controls.
    pub const MAC: u8 = AMP + 12;
    /// ID and TNV.
    pub const VAR: u8 = AMP + 13;
    /// Start, most evaluations, most firings, ID, condition and action.
    pub const SBR: u8 = AMP + 14;
    /// Start, period, most firings, ID and action.
    pub const TBR: u8 = AMP + 15;
    /// The fields of the body, then any trailer. `aux` is the header.
    pub const MESSAGE: u8 = AMP + 16;

    // Lists.
    /// `aux` holds the [`tnvc`](super::tnvc) flags that all members share, if they do, and whether
    /// it is written as mixed.
    pub const TNVC: u8 = AMP + 17;
    pub const AC: u8 = AMP + 18;
    /// The template, then the rows.
    pub const TBL: u8 = AMP + 19;
    /// The time, then the messages.
    pub const GROUP: u8 = AMP + 20;
    pub const RECIPIENTS: u8 = AMP + 21;
    /// The reports or the tables of a message.
    pub const SET: u8 = AMP + 22;

    /// Whether such a node has no children.
    #[inline]
    pub const fn is_childless(tag: u8) -> bool {
        matches!(tag, SCALAR..=STRING)
    }

    #[inline]
    pub const fn is_list(tag: u8) -> bool {
        matches!(tag, TNVC..=SET)
    }

    /// Whether such a node is a record of fields, of which the last may be a list.
    #[inline]
    pub const fn has_fields(tag: u8) -> bool {
        matches!(tag, OBJECT..=MESSAGE)
    }

    /// The tag of a RPTT, a MAC, an SBR or a TBR.
    pub const fn of_definition(kind: Kind) -> u8 {
        match kind {
            Kind::Rptt => RPTT,
            Kind::Mac => MAC,
            Kind::Sbr => SBR,
            _ => TBR,
        }
    }
}

/// The `aux` of a TNV that has no type.
pub(super) const UNTYPED: u8 = u8::MAX;

/// The `aux` of an issuer that is an integer. Its string is the decimal digits.
pub(super) const INTEGER: u8 = 1;

/// The first octet of an ARI (8.3).
pub(super) mod ari {
    pub const NICKNAME: u8 = 0x80;
    pub const PARAMETERS: u8 = 0x40;
    pub const ISSUER: u8 = 0x20;
    pub const TAG: u8 = 0x10;
    pub const TYPE: u8 = 0x0f;
}

/// The first octet within a TNV (8.2.2.3).
pub(super) mod tnv {
    pub const NAME: u8 = 0x80;
}

/// The first octet of a TNVC (8.2.3.1).
pub(super) mod tnvc {
    pub const EMPTY: u8 = 0;
    pub const RESERVED: u8 = 0xf0;
    pub const MIXED: u8 = 0x08;
    pub const TYPES: u8 = 0x04;
    pub const NAMES: u8 = 0x02;
    pub const VALUES: u8 = 0x01;
    pub const TYPED_VALUES: u8 = TYPES | VALUES;
    /// Where a TNVC is an array, the flags and the types come before the values.
    pub const FIELDS_IN_ARRAY: usize = 2;
}

/// The header of a message (9.3).
pub(super) mod header {
    pub const RESERVED: u8 = 0xc0;
    pub const OPCODE: u8 = 0x07;
}

/// The members of an SBR or a TBR, in a dialect where a rule is an array.
pub(super) const fn rule_array_len(kind: super::Kind) -> usize {
    if matches!(kind, super::Kind::Sbr) { 6 } else { 5 }
}
