//! Reading ARIs, scalars and TNVs.

use super::scan::{Quoted, Scanner};
use super::{METADATA, Named, Names, UNTYPED};
use crate::amp::assemble::{Assembler, check_literal_type};
use crate::amp::layout::{ari, tag};
use crate::amp::value::{mismatch, out_of_range};
use crate::amp::{Collection, Dialect, Issuer, Kind, Nickname, Position, Scalar, Type};
use crate::error::{Error, ErrorKind, Locate, Result, bail, error};
use crate::lexical::float::{self, Numeral, Width};
use crate::lexical::integer::Integer;
use crate::lexical::split_sign;
use crate::{Buffer, Text};

const NO_VALUE: Error = error!(Syntax, "expected a literal, or an ARI that starts with ari:/");

pub(super) struct Parser<'a, B> {
    pub input: Scanner<'a>,
    pub output: Assembler<B>,
    pub dialect: Dialect,
    pub names: &'a dyn Names,
}

/// What stands before the type of an object.
enum Prefix<'a> {
    Absent,
    Nickname(Nickname),
    /// An ADM, by its name and its number.
    Adm(Text<'a>, u64),
}

fn is(word: &[u8], name: &str) -> bool {
    word.eq_ignore_ascii_case(name.as_bytes())
}

/// As in `IANA/DTN/ION/bpadmin`.
const MOST_NAME_SEGMENTS: usize = 4;

/// The type of an object, and the collection that would hold it.
fn object_type(word: &[u8]) -> Option<(Type, Option<Collection>)> {
    if is(word, METADATA) {
        return Some((Type::CONST, Some(Collection::Metadata)));
    }
    Type::from_name(word)
        .filter(|found| found.is_object())
        .map(|found| (found, Collection::of(found)))
}

pub(super) fn integer(word: &[u8]) -> Result<i128> {
    if let [b'0', b'0'..=b'9', ..] = split_sign(word).1 {
        bail!(Syntax, "integer has a leading zero");
    }
    let Integer { negative, magnitude } = Integer::parse(word)?;
    Ok(if negative { -i128::from(magnitude) } else { magnitude.into() })
}

/// The type of a word that stands without one.
fn implied_type(word: &[u8]) -> Result<Type> {
    match split_sign(word).1 {
        _ if is(word, "true") || is(word, "false") => Ok(Type::BOOL),
        _ if float::non_finite(word).is_some() => Ok(Type::REAL64),
        [b'0'..=b'9' | b'.', ..] if Numeral::parse(word).is_ok_and(|it| !it.is_integer()) => {
            Ok(Type::REAL64)
        }
        [b'0'..=b'9', ..] => Ok(Type::VAST),
        _ => Err(NO_VALUE),
    }
}

fn word_value(word: &[u8], wanted: Type, dialect: Dialect) -> Result<Scalar<'static>> {
    match wanted {
        Type::BOOL if is(word, "true") || is(word, "false") => Ok(Scalar::Bool(is(word, "true"))),
        Type::BOOL | Type::STR | Type::BYTESTR => Err(mismatch(wanted)),
        Type::REAL32 | Type::REAL64 => {
            let width = if wanted == Type::REAL32 { Width::Single } else { Width::Double };
            let finite = || Numeral::parse(word)?.round(width);
            Scalar::real(wanted, float::non_finite(word).map_or_else(finite, Ok)?)
        }
        _ => match integer(word) {
            Err(fault) if fault.kind() == ErrorKind::Range => Err(out_of_range(wanted)),
            number => Scalar::integer(wanted, number?, dialect),
        },
    }
}

impl<'a, B: Buffer> Parser<'a, B> {
    pub fn ari(&mut self) -> Result<()> {
        self.input.eat("ari:");
        if self.input.eat("/") {
            return self.object();
        }
        let start = self.input.position();
        let declared = self.input.prefix(|word| Type::from_name(word));
        let value_type = self.scalar_type(declared)?;
        check_literal_type(value_type).at(start)?;
        self.scalar(tag::LITERAL, value_type)
    }

    /// The type of the scalar that comes next.
    fn scalar_type(&self, declared: Option<Type>) -> Result<Type> {
        let mut ahead = self.input.clone();
        match (declared, ahead.quoted()?) {
            (Some(declared), _) => Ok(declared),
            (None, Some(Quoted { is_text: true, .. })) => Ok(Type::STR),
            (None, Some(_)) => Ok(Type::BYTESTR),
            (None, None) => implied_type(ahead.word(NO_VALUE)?).at(self.input.position()),
        }
    }

    /// Reads a scalar, as a literal or as a value, as `tag` says.
    fn scalar(&mut self, tag: u8, wanted: Type) -> Result<()> {
        let start = self.input.position();
        match (self.input.quoted()?, wanted) {
            (Some(string), Type::STR)
            | (Some(string @ Quoted { is_text: false, .. }), Type::BYTESTR) => {
                self.output.string_scalar(tag, wanted, string)
            }
            (Some(_), _) => Err(mismatch(wanted).at(start)),
            (None, _) => {
                let value = word_value(self.input.word(NO_VALUE)?, wanted, self.dialect);
                value.and_then(|value| self.output.tagged_scalar(tag, value)).at(start)
            }
        }
    }

    /// Reads the ARI of an object, after its first slash.
    fn object(&mut self) -> Result<()> {
        let named = self.open_object()?;
        if self.input.eat("(") {
            self.output.add_object_flag(ari::PARAMETERS);
            self.members(")", named)?;
        }
        self.close_object()
    }

    #[inline(never)] // Its frame is no part of the recursion.
    fn open_object(&mut self) -> Result<Option<Named<'a>>> {
        let namespace = self.namespace()?;
        let start = self.input.position();
        let Some((object_type, collection)) = self.input.prefix(object_type) else {
            return Err(self
                .input
                .unexpected(error!(Syntax, "expected an object type and a point")));
        };
        let nickname = match (&namespace, collection) {
            (Prefix::Absent, Some(Collection::Metadata)) => {
                bail!(Invalid, "MDAT needs an ADM", start)
            }
            (Prefix::Absent, _) => None,
            (Prefix::Nickname(nickname), _) => Some(*nickname),
            (Prefix::Adm(_, adm), Some(collection)) => {
                Some(Nickname::new(*adm, collection).at(start)?)
            }
            (Prefix::Adm(..), None) => bail!(NotFound, "no ADM holds a RPT or a TBL", start),
        };
        let (flags, start) =
            (object_type.0 | nickname.map_or(0, |_| ari::NICKNAME), self.input.position());
        let word = match self.input.quoted()? {
            Some(Quoted { body, is_text: true, .. }) => body,
            Some(name) => return self.output.open_object(flags, nickname, name).map(|()| None),
            None => self.input.word(error!(Syntax, "object has no name"))?,
        };
        let named = match (namespace, collection) {
            (Prefix::Adm(adm, _), Some(collection)) => {
                let position = Text::from_utf8(word)
                    .and_then(|name| self.names.position(adm, collection, name))
                    .ok_or(error!(
                        NotFound,
                        "the ADM has no object of that type and name", start
                    ))?;
                Some(Named { adm, collection, position })
            }
            _ => None,
        };
        let position = named.as_ref().map(|named| Position::new(named.position));
        let name = position.as_ref().map_or(word, Position::as_bytes);
        self.output.open_object(flags, nickname, name).at(start).map(|()| named)
    }

    fn namespace(&mut self) -> Result<Prefix<'a>> {
        if self.input.eat("/") || self.input.clone().prefix(object_type).is_some() {
            return Ok(Prefix::Absent);
        }
        let (start, before) = (self.input.position(), self.input.clone());
        let word =
            self.input.word(error!(Syntax, "expected an ADM, a nickname or an object type"))?;
        if !self.input.eat("/") {
            let fault = error!(Syntax, "expected an object type, or an ADM and a slash");
            return Err(if word.contains(&b'.') {
                fault.at(start)
            } else {
                self.input.unexpected(fault)
            });
        }
        if let [b'0'..=b'9', ..] = word {
            return Ok(Prefix::Nickname(Nickname(integer(word).at(start)? as u64)));
        }
        // ION also writes names with slashes: `IANA/Amp.Agent/`, `DTN/ION/bpadmin/`.
        let unknown = error!(NotFound, "no ADM of that name is loaded", start);
        let mut name = word;
        for _ in 0..MOST_NAME_SEGMENTS {
            if let Some(adm) = self.adm_named(name) {
                return Ok(adm);
            }
            self.input.word(unknown).map_err(|_| unknown)?;
            name = self.input.read_since(&before);
            self.input.expect("/", unknown).map_err(|_| unknown)?;
        }
        Err(unknown)
    }

    /// The name may start with that of a registry, of which there is only one.
    fn adm_named(&self, name: &'a [u8]) -> Option<Prefix<'a>> {
        let after_registry = name.splitn(2, |character| b":/".contains(character)).last();
        let mut names = after_registry.into_iter().chain([name]).filter_map(Text::from_utf8);
        names.find_map(|name| Some(Prefix::Adm(name, self.names.adm_number(name)?)))
    }

    fn close_object(&mut self) -> Result<()> {
        for (keyword, flag) in [("issuer", ari::ISSUER), ("tag", ari::TAG)] {
            let mut ahead = self.input.clone();
            if ahead.eat("/") && ahead.eat(keyword) && ahead.eat("=") {
                self.output.add_object_flag(flag);
                self.input = ahead;
                if flag == ari::ISSUER && self.input.is_at_digit() {
                    let start = self.input.position();
                    let number = integer(self.input.word(NO_VALUE)?).at(start)?;
                    self.output.issuer(Issuer::Number(number as u64))?;
                } else {
                    self.output.string(self.input.required_quoted()?)?;
                }
            }
        }
        self.output.close();
        Ok(())
    }

    /// Reads a TNV, in which a bare `[...]` is a `list_kind`.
    pub fn tnv(&mut self, list_kind: Kind) -> Result<()> {
        let start = self.input.position();
        let name = self.tnv_name()?;
        let value_type = self.tnv_type(list_kind)?;
        self.output.open_tnv(value_type, None).at(start)?;
        if let Some(name) = name {
            self.output.name(name).map_err(|fault| fault.at(fault.offset().max(start)))?;
        }
        match value_type.map(|declared| (declared, declared.structure())) {
            _ if self.input.eat("?") => {}
            Some((_, Some(kind))) => self.structure(kind)?,
            Some((declared, None)) => self.scalar(tag::SCALAR, declared)?,
            None => self.untyped()?,
        }
        self.output.close_tnv().at(start)
    }

    fn tnv_name(&mut self) -> Result<Option<Quoted<'a>>> {
        let mut ahead = self.input.clone();
        let name = ahead.quoted()?.filter(|_| ahead.eat("="));
        Ok(name.inspect(|_| self.input = ahead))
    }

    /// Reads the type of a TNV, or tells it from the value that comes next.
    #[inline(never)] // Its frame is no part of the recursion.
    fn tnv_type(&mut self, list_kind: Kind) -> Result<Option<Type>> {
        self.input.eat("ari:");
        if self.input.is_at(b'?')
            || self.input.prefix(|word| is(word, UNTYPED).then_some(())).is_some()
        {
            return Ok(None);
        }
        Ok(match self.input.prefix(|word| Type::from_name(word)) {
            Some(declared) => Some(declared),
            None if self.input.is_at(b'/') => Some(Type::ARI),
            None if self.input.is_at(b'(') => Some(Type::EXPR),
            None if self.input.is_at(b'[') => list_kind.value_type(),
            None => Some(self.scalar_type(None)?),
        })
    }

    fn untyped(&mut self) -> Result<()> {
        let start = self.input.position();
        self.output.whole_untyped(self.input.required_quoted()?).at(start)
    }
}
