//! How ARIs lie on the [tape](crate::tape). A node's `aux` holds its literal type.

use super::Type;
use crate::tape::{Node, NodeKind};

/// What a node holds. Values of one type order by their tags first.
pub(super) mod tag {
    use crate::tape::family::ARI;

    // Leaves. The word holds a truth value, the bits of a number, nanoseconds or a date.
    pub const UNDEFINED: u8 = ARI;
    pub const NULL: u8 = ARI + 1;
    pub const BOOL: u8 = ARI + 2;
    pub const NEGATIVE: u8 = ARI + 3;
    pub const UNSIGNED: u8 = ARI + 4;
    pub const FLOAT: u8 = ARI + 5;
    pub const TIME: u8 = ARI + 6;
    pub const NUMBER: u8 = ARI + 7;
    pub const REVISION: u8 = ARI + 8;
    pub const WILDCARD: u8 = ARI + 9;

    // Blobs.
    pub const TEXT: u8 = ARI + 10;
    pub const BYTES: u8 = ARI + 11;
    pub const NAME: u8 = ARI + 12;
    /// Pairs of big-endian `i32`, ascending and apart.
    pub const SPANS: u8 = ARI + 13;

    // Lists.
    pub const AC: u8 = ARI + 14;
    /// Keys and values in turn, indexed in the order of the encoded keys.
    pub const AM: u8 = ARI + 15;
    /// The column count, then the cells.
    pub const TBL: u8 = ARI + 16;
    /// The nonce, then the targets.
    pub const EXECSET: u8 = ARI + 17;
    /// The nonce, the time, then the reports; indexed a second time if they are out of order.
    pub const RPTSET: u8 = ARI + 18;
    /// Four parts.
    pub const OBJPAT: u8 = ARI + 19;

    // Records.
    /// The time, the source, and an AC of the items.
    pub const REPORT: u8 = ARI + 20;
    /// Organization, model, revision, object, and an AC or AM of parameters, each only if there
    /// is one. The word holds the object type (0 for none) above the [`shape`](super::shape).
    pub const REFERENCE: u8 = ARI + 21;
    /// A literal of a private type: one untyped literal. The word is the type.
    pub const PRIVATE: u8 = ARI + 22;
    /// What is no valid ARI: its CBOR, and then the cause as text whose `aux` tells the kind of
    /// fault. The word is the fault's offset.
    pub const INVALID: u8 = ARI + 23;

    pub const fn is_list(tag: u8) -> bool {
        matches!(tag, AC | AM | TBL | EXECSET | RPTSET | OBJPAT)
    }
}

/// Which parts of a namespace a reference has.
pub(super) mod shape {
    pub const MODEL: u64 = 1;
    pub const ORGANIZATION: u64 = 2;
    pub const INHERITS_ORGANIZATION: u64 = 4;
    pub const REVISION: u64 = 8;
}

/// Facts about a value or anything in it. They take no part in equality.
pub(super) mod mark {
    /// Only draft -02 has a form for it.
    pub const ONLY_02: u8 = 1;
    /// Only draft -09 has a form for it.
    pub const ONLY_09: u8 = 2;
    /// Both drafts have a form for it, and that of -09 is to be written.
    pub const PREFERS_09: u8 = 4;
    /// Both drafts have a form for it, and the forms differ.
    pub const EITHER_DRAFT: u8 = 32;
    pub const EMPTY_SET: u8 = 8;
    pub const REVISION: u8 = 16;
    pub const INVALID: u8 = 64;
}

const UNTYPED: u8 = 0;
/// The type does not fit here, and is in the word.
const PRIVATE_TYPE: u8 = NO_LITERAL - 1;
const NO_LITERAL: u8 = u8::MAX;

/// The kind of a literal, whose type must be one that has values.
#[inline]
pub(super) const fn literal(tag: u8, literal_type: Option<Type>) -> NodeKind {
    match literal_type {
        Some(Type(code)) => NodeKind::new(tag, (code as u8).wrapping_add(1)),
        None => NodeKind::new(tag, UNTYPED),
    }
}

/// The kind of a reference, or of a node that is no ARI by itself.
#[inline]
pub(super) const fn structural(tag: u8) -> NodeKind {
    NodeKind::new(tag, NO_LITERAL)
}

#[inline]
pub(super) fn literal_type(node: Node) -> Option<Type> {
    match node.aux() {
        UNTYPED | NO_LITERAL => None,
        PRIVATE_TYPE => Some(Type(node.word() as i32)),
        aux => Some(Type(i32::from(aux) - 1)),
    }
}

/// The code of a literal's type, if it has one below `limit`, which is at most that of OBJPAT.
#[inline]
pub(super) fn code_below(limit: u8, kind: NodeKind) -> Option<u8> {
    Some(kind.aux.wrapping_sub(1)).filter(|&code| code < limit)
}

#[inline]
pub(super) const fn is_untyped_literal(kind: NodeKind) -> bool {
    kind.aux == UNTYPED
}

pub(super) const AC: NodeKind = literal(tag::AC, Some(Type::AC));
pub(super) const AM: NodeKind = literal(tag::AM, Some(Type::AM));
pub(super) const TBL: NodeKind = literal(tag::TBL, Some(Type::TBL));
pub(super) const EXECSET: NodeKind = literal(tag::EXECSET, Some(Type::EXECSET));
pub(super) const RPTSET: NodeKind = literal(tag::RPTSET, Some(Type::RPTSET));
pub(super) const OBJPAT: NodeKind = literal(tag::OBJPAT, Some(Type::OBJPAT));
pub(super) const REPORT: NodeKind = structural(tag::REPORT);
pub(super) const REFERENCE: NodeKind = structural(tag::REFERENCE);
pub(super) const PRIVATE: NodeKind = NodeKind::new(tag::PRIVATE, PRIVATE_TYPE);
