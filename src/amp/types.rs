//! The type codes of draft-birrane-dtn-adm-03, and the structures that can stand alone.

use core::fmt;

use crate::error::{Error, error};

pub(super) const RESERVED_TYPE: Error = error!(Invalid, "type code is reserved");

/// The type of an object or of a value. No reserved code can be made a `Type`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Type(pub(super) u8);

macro_rules! types {
    ($($name:ident = $code:literal, $meaning:literal;)*) => {
        impl Type {
            $(#[doc = $meaning] pub const $name: Self = Self($code);)*

            const ALL: &[Self] = &[$(Self::$name),*];

            /// The type that has `code`.
            #[inline]
            #[allow(clippy::manual_range_patterns)]
            pub const fn from_code(code: u8) -> Option<Self> {
                match code {
                    $($code)|* => Some(Self(code)),
                    _ => None,
                }
            }

            /// The name in upper case, with a NUL after it.
            pub(crate) const fn terminated_name(self) -> &'static str {
                match self {
                    $(Self::$name => concat!(stringify!($name), "\0"),)*
                    _ => "\0",
                }
            }
        }
    };
}

types! {
    CONST = 0, "A constant.";
    CTRL = 1, "A control.";
    EDD = 2, "Externally defined data.";
    LIT = 3, "A literal.";
    MAC = 4, "A macro.";
    OPER = 5, "An operator.";
    RPT = 6, "A report.";
    RPTT = 7, "A report template.";
    SBR = 8, "A state-based rule.";
    TBL = 9, "A table.";
    TBLT = 10, "A table template.";
    TBR = 11, "A time-based rule.";
    VAR = 12, "A variable.";
    BOOL = 16, "A truth value.";
    BYTE = 17, "An unsigned integer of 8 bits.";
    STR = 18, "Text.";
    INT = 19, "A signed integer of 32 bits.";
    UINT = 20, "An unsigned integer of 32 bits.";
    VAST = 21, "A signed integer of 64 bits.";
    UVAST = 22, "An unsigned integer of 64 bits.";
    REAL32 = 23, "A float of 32 bits.";
    REAL64 = 24, "A float of 64 bits.";
    TV = 32, "A time, relative or absolute.";
    TS = 33, "A timestamp.";
    TNV = 34, "A type, a name and a value. No value has this type.";
    TNVC = 35, "A collection of TNVs.";
    ARI = 36, "A literal, or the identifier of an object.";
    AC = 37, "A collection of ARIs.";
    EXPR = 38, "An expression.";
    BYTESTR = 39, "A byte string.";
}

impl Type {
    /// Its number.
    pub const fn code(self) -> u8 {
        self.0
    }

    /// Its name in upper case.
    pub fn name(self) -> &'static str {
        self.terminated_name().trim_end_matches('\0')
    }

    /// The type of that name, in any case. `BSTR` is another name for BYTESTR.
    pub fn from_name(name: impl AsRef<[u8]>) -> Option<Self> {
        let is = |wanted: &str| name.as_ref().eq_ignore_ascii_case(wanted.as_bytes());
        Self::ALL.iter().copied().find(|t| is(t.name())).or(is("BSTR").then_some(Self::BYTESTR))
    }

    /// Whether it is one of BOOL to REAL64, which literals can have.
    #[inline]
    pub const fn is_primitive(self) -> bool {
        Self::BOOL.0 <= self.0 && self.0 <= Self::REAL64.0
    }

    /// Whether a value of it is a [`Scalar`](super::Scalar).
    #[inline]
    pub const fn is_scalar(self) -> bool {
        self.is_primitive() || matches!(self, Self::TV | Self::TS | Self::BYTESTR)
    }

    /// Whether an ARI that is no literal can have it.
    #[inline]
    pub const fn is_object(self) -> bool {
        self.0 <= Self::VAR.0 && self.0 != Self::LIT.0
    }

    /// The structure that a value of this type is, unless it is a scalar.
    #[inline]
    pub const fn structure(self) -> Option<Kind> {
        Some(match self {
            Self::CONST | Self::CTRL | Self::EDD | Self::OPER | Self::TBLT => Kind::Ari,
            Self::ARI | Self::LIT => Kind::Ari,
            Self::TNV => Kind::Tnv,
            Self::TNVC => Kind::Tnvc,
            Self::AC => Kind::Ac,
            Self::EXPR => Kind::Expr,
            Self::RPT => Kind::Rpt,
            Self::TBL => Kind::Tbl,
            Self::RPTT => Kind::Rptt,
            Self::MAC => Kind::Mac,
            Self::VAR => Kind::Var,
            Self::SBR => Kind::Sbr,
            Self::TBR => Kind::Tbr,
            _ => return None,
        })
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl core::str::FromStr for Type {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::from_name(name).ok_or(error!(NotFound, "no type has that name"))
    }
}

/// A structure that can be read and written by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A message group.
    Group,
    /// A message.
    Message,
    /// A literal, or an object's identifier. That is all of a CONST, CTRL, EDD, OPER or TBLT.
    Ari,
    /// A type, a name and a value.
    Tnv,
    /// A collection of TNVs.
    Tnvc,
    /// A collection of ARIs.
    Ac,
    /// An expression.
    Expr,
    /// A report.
    Rpt,
    /// A table.
    Tbl,
    /// The definition of a report template.
    Rptt,
    /// The definition of a macro.
    Mac,
    /// The definition of a variable.
    Var,
    /// The definition of a state-based rule.
    Sbr,
    /// The definition of a time-based rule.
    Tbr,
}

impl Kind {
    /// Every kind, in the order of their declaration.
    pub const ALL: [Self; 14] = {
        use Kind::*;
        [Group, Message, Ari, Tnv, Tnvc, Ac, Expr, Rpt, Tbl, Rptt, Mac, Var, Sbr, Tbr]
    };

    /// The type that such a structure has as the value of a TNV, if it can be one.
    pub const fn value_type(self) -> Option<Type> {
        Some(match self {
            Self::Group | Self::Message | Self::Tnv => return None,
            Self::Ari => Type::ARI,
            Self::Tnvc => Type::TNVC,
            Self::Ac => Type::AC,
            Self::Expr => Type::EXPR,
            Self::Rpt => Type::RPT,
            Self::Tbl => Type::TBL,
            Self::Rptt => Type::RPTT,
            Self::Mac => Type::MAC,
            Self::Var => Type::VAR,
            Self::Sbr => Type::SBR,
            Self::Tbr => Type::TBR,
        })
    }
}
