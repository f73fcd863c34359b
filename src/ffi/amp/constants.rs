//! The numbers of legacy AMP. Dialects, kinds and types do not overlap, so that an argument in
//! the wrong place is refused.

use crate::amp::{Collection, Dialect, Flags, Kind, Type};
use crate::error::Result;
use crate::ffi::support::UNKNOWN_CONSTANT;

/// The dialect of draft-birrane-dtn-amp-08, with canonical CBOR and its MUST rules enforced.
pub const DTNMA_AMP_DRAFT_08: u32 = 128;
/// The dialect of ION 3.7.1 to 4.1.3, without their size limits and the defects of their reader.
pub const DTNMA_AMP_ION: u32 = 129;
/// The dialect of ION 3.6.2: inner structures lie in byte strings, and issuers are integers.
pub const DTNMA_AMP_ION_3_6: u32 = 130;
/// The dialect of ION 3.7.0, and of later releases that are built with `AMP_VERSION=6`. It is laid
/// out like `DTNMA_AMP_ION_3_6`, with the BOOLs and floats of `DTNMA_AMP_ION`.
pub const DTNMA_AMP_ION_3_7: u32 = 131;
/// The dialect of dtnma-tools 1.0 and 1.1. It is `DTNMA_AMP_ION` with other times.
pub const DTNMA_AMP_DTNMA_TOOLS_1: u32 = 132;

/// A message group.
pub const DTNMA_AMP_GROUP: u32 = 64;
/// A message.
pub const DTNMA_AMP_MESSAGE: u32 = 65;
/// A literal, or an object's identifier. That is all of a CONST, CTRL, EDD, OPER or TBLT.
pub const DTNMA_AMP_ARI: u32 = 66;
/// A type, a name and a value.
pub const DTNMA_AMP_TNV: u32 = 67;
/// A collection of TNVs.
pub const DTNMA_AMP_TNVC: u32 = 68;
/// A collection of ARIs.
pub const DTNMA_AMP_AC: u32 = 69;
/// An expression.
pub const DTNMA_AMP_EXPR: u32 = 70;
/// A report.
pub const DTNMA_AMP_RPT: u32 = 71;
/// A table.
pub const DTNMA_AMP_TBL: u32 = 72;
/// The definition of a report template.
pub const DTNMA_AMP_RPTT: u32 = 73;
/// The definition of a macro.
pub const DTNMA_AMP_MAC: u32 = 74;
/// The definition of a variable.
pub const DTNMA_AMP_VAR: u32 = 75;
/// The definition of a state-based rule.
pub const DTNMA_AMP_SBR: u32 = 76;
/// The definition of a time-based rule.
pub const DTNMA_AMP_TBR: u32 = 77;

/// A constant.
pub const DTNMA_AMP_TYPE_CONST: u32 = 0;
/// A control.
pub const DTNMA_AMP_TYPE_CTRL: u32 = 1;
/// Externally defined data.
pub const DTNMA_AMP_TYPE_EDD: u32 = 2;
/// A literal.
pub const DTNMA_AMP_TYPE_LIT: u32 = 3;
/// A macro.
pub const DTNMA_AMP_TYPE_MAC: u32 = 4;
/// An operator.
pub const DTNMA_AMP_TYPE_OPER: u32 = 5;
/// A report.
pub const DTNMA_AMP_TYPE_RPT: u32 = 6;
/// A report template.
pub const DTNMA_AMP_TYPE_RPTT: u32 = 7;
/// A state-based rule.
pub const DTNMA_AMP_TYPE_SBR: u32 = 8;
/// A table.
pub const DTNMA_AMP_TYPE_TBL: u32 = 9;
/// A table template.
pub const DTNMA_AMP_TYPE_TBLT: u32 = 10;
/// A time-based rule.
pub const DTNMA_AMP_TYPE_TBR: u32 = 11;
/// A variable.
pub const DTNMA_AMP_TYPE_VAR: u32 = 12;
/// A truth value.
pub const DTNMA_AMP_TYPE_BOOL: u32 = 16;
/// An unsigned integer of 8 bits.
pub const DTNMA_AMP_TYPE_BYTE: u32 = 17;
/// Text.
pub const DTNMA_AMP_TYPE_STR: u32 = 18;
/// A signed integer of 32 bits.
pub const DTNMA_AMP_TYPE_INT: u32 = 19;
/// An unsigned integer of 32 bits.
pub const DTNMA_AMP_TYPE_UINT: u32 = 20;
/// A signed integer of 64 bits.
pub const DTNMA_AMP_TYPE_VAST: u32 = 21;
/// An unsigned integer of 64 bits.
pub const DTNMA_AMP_TYPE_UVAST: u32 = 22;
/// A float of 32 bits.
pub const DTNMA_AMP_TYPE_REAL32: u32 = 23;
/// A float of 64 bits.
pub const DTNMA_AMP_TYPE_REAL64: u32 = 24;
/// A time, relative or absolute.
pub const DTNMA_AMP_TYPE_TV: u32 = 32;
/// A timestamp.
pub const DTNMA_AMP_TYPE_TS: u32 = 33;
/// A type, a name and a value. No value has this type.
pub const DTNMA_AMP_TYPE_TNV: u32 = 34;
/// A collection of TNVs.
pub const DTNMA_AMP_TYPE_TNVC: u32 = 35;
/// A literal, or the identifier of an object.
pub const DTNMA_AMP_TYPE_ARI: u32 = 36;
/// A collection of ARIs.
pub const DTNMA_AMP_TYPE_AC: u32 = 37;
/// An expression.
pub const DTNMA_AMP_TYPE_EXPR: u32 = 38;
/// A byte string.
pub const DTNMA_AMP_TYPE_BYTESTR: u32 = 39;
/// Stands for the type of a TNV that has none. It is never on the wire.
pub const DTNMA_AMP_TYPE_NONE: u32 = 255;
/// Joined by `|` to a primitive type, has a builder add a literal ARI rather than a TNV.
pub const DTNMA_AMP_AS_LITERAL: u32 = 0x100;

/// The collection of an ADM's constants.
pub const DTNMA_AMP_COLLECTION_CONST: u32 = 0;
/// The collection of an ADM's controls.
pub const DTNMA_AMP_COLLECTION_CTRL: u32 = 1;
/// The collection of an ADM's externally defined data.
pub const DTNMA_AMP_COLLECTION_EDD: u32 = 2;
/// The collection of an ADM's macros.
pub const DTNMA_AMP_COLLECTION_MAC: u32 = 3;
/// The collection of an ADM's operators.
pub const DTNMA_AMP_COLLECTION_OPER: u32 = 4;
/// The collection of an ADM's report templates.
pub const DTNMA_AMP_COLLECTION_RPTT: u32 = 5;
/// The collection of an ADM's state-based rules.
pub const DTNMA_AMP_COLLECTION_SBR: u32 = 6;
/// The collection of an ADM's table templates.
pub const DTNMA_AMP_COLLECTION_TBLT: u32 = 7;
/// The collection of an ADM's time-based rules.
pub const DTNMA_AMP_COLLECTION_TBR: u32 = 8;
/// The collection of an ADM's variables.
pub const DTNMA_AMP_COLLECTION_VAR: u32 = 9;
/// The collection of an ADM's name, version and the like, which are addressed as constants.
pub const DTNMA_AMP_COLLECTION_METADATA: u32 = 10;

/// The opcode by which an agent announces itself.
pub const DTNMA_AMP_REGISTER_AGENT: u32 = 0;
/// The opcode by which an agent sends reports.
pub const DTNMA_AMP_REPORT_SET: u32 = 1;
/// The opcode by which a manager has controls run.
pub const DTNMA_AMP_PERFORM_CONTROL: u32 = 2;
/// The opcode by which an agent sends tables.
pub const DTNMA_AMP_TABLE_SET: u32 = 3;

/// The sender of a message wants a report of success.
pub const DTNMA_AMP_FLAG_ACK: u32 = 0x08;
/// The sender of a message wants a report of failure.
pub const DTNMA_AMP_FLAG_NACK: u32 = 0x10;
/// An access control list follows the body of a message. ION sends none, whatever this says.
pub const DTNMA_AMP_FLAG_ACL: u32 = 0x20;

#[inline]
pub(in crate::ffi) fn dialect_of(dialect: u32) -> Result<Dialect> {
    let index = dialect.wrapping_sub(DTNMA_AMP_DRAFT_08) as usize;
    Dialect::ALL.get(index).copied().ok_or(UNKNOWN_CONSTANT)
}

#[inline]
pub(super) fn kind_of(kind: u32) -> Result<Kind> {
    Kind::ALL.get(kind.wrapping_sub(DTNMA_AMP_GROUP) as usize).copied().ok_or(UNKNOWN_CONSTANT)
}

pub(super) const fn kind_constant(kind: Kind) -> u32 {
    DTNMA_AMP_GROUP + kind as u32
}

#[inline]
pub(super) fn type_of(code: u32) -> Result<Type> {
    code.try_into().ok().and_then(Type::from_code).ok_or(UNKNOWN_CONSTANT)
}

#[inline]
pub(super) fn type_constant(found: Option<Type>) -> u32 {
    found.map_or(DTNMA_AMP_TYPE_NONE, |found| found.code().into())
}

pub(super) fn collection_of(number: u32) -> Result<Collection> {
    number.try_into().ok().and_then(Collection::from_number).ok_or(UNKNOWN_CONSTANT)
}

pub(super) fn flags_of(bits: u32) -> Result<Flags> {
    let flags = Flags::of_header(bits as u8);
    if bits == u32::from(flags.bits()) { Ok(flags) } else { Err(UNKNOWN_CONSTANT) }
}
