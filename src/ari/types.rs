//! The registries of literal types and of object types.

use core::ops::RangeInclusive;

/// The code of a literal type (from 0 up) or of an object type (negative).
///
/// The registries are open, so this is a number with names rather than an enumeration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Type(pub i32);

macro_rules! registry {
    ($($name:ident = $code:literal, $meaning:literal;)*) => {
        impl Type {
            $(#[doc = $meaning] pub const $name: Self = Self($code);)*

            /// The registered name in upper case, with a NUL after it.
            #[inline]
            pub(crate) const fn terminated_name(self) -> Option<&'static str> {
                match self {
                    $(Self::$name => Some(concat!(stringify!($name), "\0")),)*
                    _ => None,
                }
            }

            /// The registered name between slashes.
            #[cfg(feature = "text")]
            #[cfg_attr(speed, inline(always))]
            pub(super) const fn segment(self) -> Option<&'static str> {
                match self {
                    $(Self::$name => Some(concat!("/", stringify!($name), "/")),)*
                    _ => None,
                }
            }

            /// The type with a registered name, in any case.
            pub fn from_name(name: impl AsRef<[u8]>) -> Option<Self> {
                const NAMES: &[(&str, Type)] = &[$((stringify!($name), Type::$name)),*];
                let is_meant = |known: &str| name.as_ref().eq_ignore_ascii_case(known.as_bytes());
                NAMES.iter().find(|(known, _)| is_meant(known)).map(|&(_, found)| found)
            }

            /// The type whose name, as it is registered, starts `text` and is followed by a slash;
            /// and what follows that.
            #[cfg(feature = "text")]
            #[cfg_attr(speed, inline(always))]
            pub(super) fn before_slash(text: &[u8]) -> Option<(Self, &[u8])> {
                $(const $name: &[u8] = concat!(stringify!($name), "/").as_bytes();)*
                // The first letter rules out most names at one jump.
                let initial = *text.first()?;
                $(if initial == $name[0] && let Some(rest) = text.strip_prefix($name) {
                    return Some((Self::$name, rest));
                })*
                None
            }
        }
    };
}

registry! {
    NULL = 0, "The null value.";
    BOOL = 1, "True or false.";
    BYTE = 2, "An unsigned integer of 8 bits.";
    INT = 4, "A signed integer of 32 bits.";
    UINT = 5, "An unsigned integer of 32 bits.";
    VAST = 6, "A signed integer of 64 bits.";
    UVAST = 7, "An unsigned integer of 64 bits.";
    REAL32 = 8, "A float of 32 bits.";
    REAL64 = 9, "A float of 64 bits.";
    TEXTSTR = 10, "A text string.";
    BYTESTR = 11, "A byte string.";
    TP = 12, "A point in time.";
    TD = 13, "A difference of times.";
    LABEL = 14, "The name or number of a parameter.";
    CBOR = 15, "One embedded CBOR item.";
    ARITYPE = 16, "A literal type or an object type.";
    AC = 17, "A list of ARIs.";
    AM = 18, "A map from untyped literals to ARIs.";
    TBL = 19, "A table of ARIs.";
    EXECSET = 20, "A nonce and targets to execute.";
    RPTSET = 21, "A nonce, a time and reports.";
    OBJPAT = 24, "A pattern of objects (draft -09).";
    LITERAL = 255, "The class of all literals; it has no values of its own.";
    IDENT = -1, "An identity object.";
    CONST = -2, "A constant.";
    CTRL = -3, "A control.";
    EDD = -4, "Externally defined data.";
    OPER = -6, "An operator.";
    SBR = -8, "A state-based rule.";
    TBR = -10, "A time-based rule.";
    VAR = -11, "A variable.";
    TYPEDEF = -12, "A named semantic type.";
    NAMESPACE = -255, "The class of all namespace references (draft -09).";
    OBJECT = -256, "The class of all object references.";
}

impl Type {
    /// The literal types for private and experimental use (Table 2).
    pub(super) const PRIVATE_IN_02: RangeInclusive<Self> = Self(65280)..=Self(i32::MAX);
    /// The same in draft -09.
    pub(super) const PRIVATE_IN_09: RangeInclusive<Self> = Self(64384)..=Self(65535);

    /// Whether either draft has it as a literal type for private or experimental use.
    #[inline]
    pub fn is_private(self) -> bool {
        Self::PRIVATE_IN_02.contains(&self) || Self::PRIVATE_IN_09.contains(&self)
    }

    /// Whether literals can have this type, given that it is registered.
    #[cfg(feature = "text")]
    #[inline]
    pub(super) fn has_literals(self) -> bool {
        (Self::NULL..Self::LITERAL).contains(&self)
    }

    /// Whether it is one of the five types of integers.
    #[inline]
    pub(super) const fn is_integer(self) -> bool {
        matches!(self, Self::BYTE | Self::INT | Self::UINT | Self::VAST | Self::UVAST)
    }

    /// Whether libcace can have given a nonce this type.
    pub(super) const fn suits_nonce(self) -> bool {
        self.is_integer() || matches!(self, Self::NULL | Self::BYTESTR)
    }

    /// The registered name, in upper case.
    #[inline]
    pub fn name(self) -> Option<&'static str> {
        self.terminated_name().and_then(|name| name.get(..name.len() - 1))
    }

    /// Whether objects can be of this type, as opposed to literals or a whole class.
    pub const fn is_object_type(self) -> bool {
        self.0 < 0 && !matches!(self, Self::NAMESPACE | Self::OBJECT)
    }
}
