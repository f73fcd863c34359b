//! Display hints: how a model wants the values of a type to be shown.
//!
//! A hint is an IDENT, which is known here by its name. Those of `iana-display-hints` choose among
//! the spellings of the text form, and those of the IETF's base models say what bytes stand for.

use core::fmt::{self, Formatter, Write};
use core::net::{Ipv4Addr, Ipv6Addr};

use super::TypedValue;
use super::output::{quoted, width};
use crate::adm::SemanticType;
use crate::adm::types::key;
use crate::ari::{Ari, FloatForm, Id, IntegerBase, Style, TimeForm};
use crate::eid::{self, Eid, Pattern};
use crate::lexical::radix::write_base64_url;
use crate::{Sink, SliceBuffer, Text};

/// How many unions within one another are searched for a hint.
const DEEPEST_UNION: u8 = 3;
/// Room on the stack for a pattern of about 30 items. A larger one is shown as CBOR.
const PATTERN_MEMORY: usize = 2048;

#[derive(Clone, Copy, PartialEq)]
pub enum Hint {
    Integer(IntegerBase),
    Float(FloatForm),
    Time(TimeForm),
    Text,
    Base16,
    Base64,
    IpAddress,
    Uuid,
    Oid,
    Eid,
    EidPattern,
}

const HINTS: [(&str, Hint); 16] = [
    ("display-int-dec", Hint::Integer(IntegerBase::Decimal)),
    ("display-int-bin", Hint::Integer(IntegerBase::Binary)),
    ("display-int-hex", Hint::Integer(IntegerBase::Hexadecimal)),
    ("display-float-dec", Hint::Float(FloatForm::Fraction)),
    ("display-float-exp", Hint::Float(FloatForm::Exponent)),
    ("display-float-hex", Hint::Float(FloatForm::Hexadecimal)),
    ("display-time-text", Hint::Time(TimeForm::Compact)),
    ("display-time-dec", Hint::Time(TimeForm::Seconds)),
    ("display-bstr-text", Hint::Text),
    ("display-bstr-base16", Hint::Base16),
    ("display-bstr-base64", Hint::Base64),
    ("display-bstr-ipaddress", Hint::IpAddress),
    ("display-bstr-uuid", Hint::Uuid),
    ("display-bstr-oid", Hint::Oid),
    ("display-bstr-eid", Hint::Eid),
    ("display-bstr-eid-pattern", Hint::EidPattern),
];

impl<'a> TypedValue<'a> {
    /// The hint of its type. That of a union is the one on which all possible choices agree.
    #[inline(never)]
    pub(super) fn hint(&self) -> Option<Hint> {
        self.hint_under(self.value_type?, DEEPEST_UNION).flatten()
    }

    /// The outer `None` is for a union that has no choice for the value.
    fn hint_under(&self, of: SemanticType<'a>, unions_left: u8) -> Option<Option<Hint>> {
        if let Some(ident) = self.names.chain(of).find_map(|it| it.property(key::DISPLAY_HINT)) {
            return Some(self.hint_named_by(ident));
        }
        match self.names.possible_choices(of, self.ari) {
            Some(choices) if unions_left > 0 => choices
                .filter_map(|choice| self.hint_under(choice, unions_left - 1))
                .reduce(|agreed, next| agreed.filter(|_| agreed == next)),
            _ => Some(None),
        }
    }

    /// The model of the hint need be loaded only where the reference gives a number.
    fn hint_named_by(&self, ident: Ari) -> Option<Hint> {
        let name = match ident.reference()?.path().object?.id {
            Id::Name(name) => name,
            Id::Number(_) => self.names.known(ident)?.name(),
        };
        let is_it = |known: &str| known.as_bytes().eq_ignore_ascii_case(name.as_bytes());
        HINTS.into_iter().find(|(known, _)| is_it(known)).map(|(_, hint)| hint)
    }
}

impl Hint {
    /// Chooses the spelling of a number or a time.
    pub fn restyle(self, style: &mut Style) {
        match self {
            Self::Integer(base) => style.integers = base,
            Self::Float(form) => style.floats = form,
            Self::Time(form) => style.times = form,
            _ => {}
        }
    }

    /// Writes `bytes` as what they stand for. If they are no such thing, it writes nothing and gives
    /// `None`.
    #[inline(never)]
    pub fn write_bytes(self, bytes: &[u8], f: &mut Formatter) -> Option<fmt::Result> {
        match self {
            Self::Text => Some(quoted(Text::from_utf8(bytes)?.as_str(), f)),
            Self::Base64 => Some(base64(bytes, f)),
            Self::IpAddress => ip_address(bytes, f),
            Self::Uuid => Some(uuid(bytes.try_into().ok()?, f)),
            Self::Oid => oid(bytes, f),
            Self::Eid => match Eid::decode(bytes).ok()? {
                Eid::Ipn(eid) => Some(write!(f, "{eid}")),
                Eid::Dtn { part } => Some(write!(f, "dtn:{part}")),
                _ => None,
            },
            Self::EidPattern => eid_pattern(bytes, f),
            Self::Base16 | Self::Integer(_) | Self::Float(_) | Self::Time(_) => None,
        }
    }
}

fn base64(bytes: &[u8], f: &mut Formatter) -> fmt::Result {
    f.write_str("b64'")?;
    for group in bytes.chunks(3) {
        let mut digits = [0; 4];
        let mut sink = Sink::new(&mut digits);
        write_base64_url(group, &mut sink);
        f.write_str(Text::from_checked(sink.into_written().ok_or(fmt::Error)?).as_str())?;
    }
    f.write_char('\'')
}

fn ip_address(bytes: &[u8], f: &mut Formatter) -> Option<fmt::Result> {
    Some(match <[u8; 4]>::try_from(bytes) {
        Ok(octets) => write!(f, "{}", Ipv4Addr::from(octets)),
        Err(_) => write!(f, "{}", Ipv6Addr::from(<[u8; 16]>::try_from(bytes).ok()?)),
    })
}

/// RFC 9562, 4.
fn uuid(octets: [u8; 16], f: &mut Formatter) -> fmt::Result {
    octets.iter().enumerate().try_for_each(|(index, octet)| {
        write!(f, "{}{octet:02x}", if matches!(index, 4 | 6 | 8 | 10) { "-" } else { "" })
    })
}

/// The contents of an object identifier in BER (RFC 9090, 2.1), as its arcs with dots between them.
fn oid(bytes: &[u8], f: &mut Formatter) -> Option<fmt::Result> {
    /// Is set in each byte of a number but its last.
    const MORE: u8 = 0x80;
    /// The first number is 40 times the first arc, which is at most 2, plus the second.
    const FIRST_ARC: u128 = 40;

    let number = |digits: &[u8]| {
        let is_valid = digits.first() != Some(&MORE) && digits.last()? & MORE == 0;
        let add = |sum: u128, digit: &u8| Some(sum.checked_mul(128)? | u128::from(digit & !MORE));
        digits.iter().try_fold(0, add).filter(|_| is_valid)
    };
    let mut numbers = bytes.split_inclusive(|byte| byte & MORE == 0).map(number);
    let first = numbers.next()??;
    numbers.clone().try_for_each(|number| number.map(drop))?;
    let root = (first / FIRST_ARC).min(2);
    let start = write!(f, "{root}.{}", first - root * FIRST_ARC);
    Some(start.and_then(|()| numbers.flatten().try_for_each(|arc| write!(f, ".{arc}"))))
}

#[inline(never)]
fn eid_pattern(bytes: &[u8], f: &mut Formatter) -> Option<fmt::Result> {
    let mut memory = [0; PATTERN_MEMORY];
    let mut buffer = SliceBuffer::new(&mut memory);
    let pattern = Pattern::decode(&mut buffer, bytes, &eid::Options::DEFAULT).ok()?;
    // The pattern that matches nothing has no text to be seen.
    width(pattern, 0).is_none().then(|| write!(f, "{pattern}"))
}
