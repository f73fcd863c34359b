//! The registries of literal types and of object types.

use core::ops::RangeInclusive;

/// The code of a literal type (from 0 up) or of an object type (negative).
///
/// The registries are open, so this is a number with names rather than an enumeration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Type(pub i32);

/// The longest registered name.
const MAX_NAME_LEN: usize = "NAMESPACE".len();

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
            #[inline]
            pub(super) const fn segment(self) -> Option<&'static str> {
                match self {
                    $(Self::$name => Some(concat!("/", stringify!($name), "/")),)*
                    _ => None,
                }
            }

            #[inline]
            fn from_upper_case(name: &[u8]) -> Option<Self> {
                $(const $name: &[u8] = stringify!($name).as_bytes();)*
                match name {
                    $($name => Some(Self::$name),)*
                    _ => None,
                }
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

    /// The type with a registered name, in any case.
    pub fn from_name(name: impl AsRef<[u8]>) -> Option<Self> {
        let name = name.as_ref();
        // Nearly every name comes as it is registered.
        Self::from_upper_case(name).or_else(|| Self::from_any_case(name))
    }

    #[cold]
    fn from_any_case(name: &[u8]) -> Option<Self> {
        let mut buffer = [0; MAX_NAME_LEN];
        let upper_case = buffer.get_mut(..name.len())?;
        upper_case.copy_from_slice(name);
        upper_case.make_ascii_uppercase();
        Self::from_upper_case(upper_case)
    }

    /// Whether it is a registered type that literals can have.
    #[cfg(feature = "text")]
    #[inline]
    pub(super) fn has_literals(self) -> bool {
        self >= Self::NULL && self != Self::LITERAL && self.terminated_name().is_some()
    }

    /// Whether it is one of the five types of integers.
    #[cfg(feature = "text")]
    #[inline]
    pub(super) const fn is_integer(self) -> bool {
        matches!(self, Self::BYTE | Self::INT | Self::UINT | Self::VAST | Self::UVAST)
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
