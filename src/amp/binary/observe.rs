//! Watching the decoder at work, to annotate or to judge the bytes themselves.

use core::ops::Range;

use crate::Text;
use crate::amp::{Kind, Nickname, Scalar, Time, Type};

/// Where a structure stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    /// It is what was asked for.
    Root,
    /// It is a field or a member of a structure of this kind.
    In(Kind),
    /// It is a value of this type, in a TNV or a TNVC.
    Value(Type),
}

/// What a run of bytes on the wire is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Field<'a> {
    /// The head of an array of so many members.
    Array(usize),
    /// The head of the byte string that holds one message of a group.
    MessageLength(usize),
    /// The head of a byte string in which ION 3.6 and 3.7 wrap what comes next.
    Wrapper(usize),
    /// The header octet of a message.
    Header(u8),
    /// The address of an agent that registers.
    Agent(&'a [u8]),
    /// The name of a manager.
    Recipient(&'a [u8]),
    /// The octets after the body of a message.
    Trailer(&'a [u8]),
    /// The first octet of an ARI.
    AriFlags(u8),
    /// The nickname of an object.
    Nickname(Nickname),
    /// The name of an object.
    Name(&'a [u8]),
    /// The issuer of an object.
    Issuer(&'a [u8]),
    /// The issuer of an object, in a dialect where that is an integer.
    IssuerNumber(u64),
    /// The tag of an object.
    Tag(&'a [u8]),
    /// The octet of a TNV that holds its type and its name flag.
    TnvFlags(u8),
    /// The first octet of a TNVC.
    TnvcFlags(u8),
    /// How many members a TNVC has.
    Count(usize),
    /// The type codes of a TNVC's members, not yet checked.
    Types(&'a [u8]),
    /// The name of a TNV, or of a TNVC's member.
    MemberName(Text<'a>),
    /// A typed value.
    Scalar(Scalar<'a>),
    /// A value without a type: one CBOR item.
    Untyped(&'a [u8]),
    /// The result type of an expression.
    ResultType(Type),
    /// The time of a group or a report.
    Timestamp(Time),
    /// The start of a rule or of controls.
    Start(Time),
    /// The period of a TBR.
    Period(u64),
    /// How often an SBR may be evaluated.
    MaxEvaluations(u64),
    /// How often a rule may fire.
    MaxFirings(u64),
}

/// Is told what the decoder reads, in the order of the wire. Without a fault, the fields cover
/// every byte once.
#[allow(unused_variables)]
pub trait Observer {
    /// A structure starts at `offset`.
    fn enter(&mut self, kind: Kind, location: Location, offset: usize) {}

    /// The structure that was entered last is complete, and keeps the rules of the dialect.
    fn leave(&mut self, kind: Kind, location: Location) {}

    /// `field` lies at `bytes` of the input.
    fn field(&mut self, field: Field, bytes: Range<usize>) {}
}
