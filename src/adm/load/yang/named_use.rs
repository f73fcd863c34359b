//! The name of a type or a base in either syntax, and the constraints on a named type.

use super::describe::{Writer, argument};
use super::keyword::Keyword;
use super::syntax::Statement;
use super::unit::{Prefix, Unit};
use crate::SliceBuffer;
use crate::adm::ModelEntry;
use crate::adm::types::key;
use crate::ari::{self, Id, Object, Options, Path, Primitive, Type};
use crate::error::{Locate, Result, bail, error};

/// The types of YANG itself (RFC 7950, 9) that have the same values as one of ours.
const YANG_TYPES: [(&str, Type); 11] = [
    ("boolean", Type::BOOL),
    ("uint8", Type::BYTE),
    ("int32", Type::INT),
    ("uint32", Type::UINT),
    ("int64", Type::VAST),
    ("uint64", Type::UVAST),
    ("string", Type::TEXTSTR),
    ("binary", Type::BYTESTR),
    ("enumeration", Type::INT),
    ("bits", Type::UVAST),
    ("identityref", Type::IDENT),
];
const OTHER_YANG_TYPES: [&str; 7] =
    ["int8", "int16", "uint16", "decimal64", "empty", "leafref", "instance-identifier"];

impl<'a> Writer<'a, '_> {
    #[inline(never)] // Its frame stays off the stack of the recursion.
    pub(super) fn named_use(
        &mut self,
        unit: &Unit<'a>,
        named: Statement<'a>,
        outer: Option<(&Unit<'a>, Statement<'a>)>,
    ) -> Result<()> {
        let is_units = |child: &Statement| child.is("units");
        let outer_units =
            outer.map(|(unit, outer)| unit.only(outer, &is_units)).transpose()?.flatten();
        let units = unit.only(named, &is_units)?.or(outer_units);
        if units.is_none()
            && unit.children(named).all(|child| unit.keyword(child) == Keyword::Remark)
        {
            return self.name(unit, named, Type::TYPEDEF);
        }
        self.output.open_map();
        self.key(key::TYPE).name(unit, named, Type::TYPEDEF)?;
        if let Some(units) = units {
            self.key(key::UNITS).text(units, str::trim)?;
        }
        self.list((unit, named), key::BASE, &|_, _, it| it == Keyword::Base, Self::base)?;
        for (key, is_inverted) in [(key::PATTERN, false), (key::INVERTED_PATTERN, true)] {
            let is_wanted = |unit: &Unit<'a>, pattern, keyword| {
                keyword == Keyword::Pattern
                    && unit.children(pattern).any(|it| it.is("modifier")) == is_inverted
            };
            self.list((unit, named), key, &is_wanted, Self::pattern)?;
        }
        self.labels(unit, named)?;
        self.each(unit, named, &mut |this, unit, child, keyword| match keyword {
            Keyword::Labels => this.labels(unit, child),
            Keyword::NamedUse => bail!(Invalid, "only a union has types within it"),
            _ => this.setting(child, keyword),
        })?;
        self.close_map()
    }

    fn pattern(&mut self, unit: &Unit<'a>, pattern: Statement<'a>) -> Result<()> {
        match unit.only(pattern, &|it| it.is("modifier"))? {
            Some(other) if !other.argument_is("invert-match".chars()) => {
                bail!(Syntax, "expected invert-match", other.offset())
            }
            _ => self.text(pattern, |whole| whole),
        }
    }

    pub(super) fn base(&mut self, unit: &Unit<'a>, base: Statement<'a>) -> Result<()> {
        self.name(unit, base, Type::IDENT)
    }

    /// Writes what the argument names: an ARI, or `prefix:name` for an object of `object_type`.
    #[inline(never)] // Its frame stays off the stack while the constraints are written.
    fn name(&mut self, unit: &Unit<'a>, statement: Statement<'a>, object_type: Type) -> Result<()> {
        let text = argument(self.scratch, statement)?.0.trim();
        if text.contains('/') {
            return self.value(statement);
        }
        let (prefix, name) = text
            .split_once(':')
            .map_or((None, text), |(prefix, name)| (Some(unit.prefix(prefix.chars())), name));
        let built_in = match prefix.filter(|_| object_type == Type::TYPEDEF) {
            Some(Prefix::Amm) => Type::from_name(name),
            None if prefix.is_none() && OTHER_YANG_TYPES.contains(&name) => {
                bail!(Unrepresentable, "no type of an ARI has the values of this type of YANG")
            }
            None if prefix.is_none() => {
                YANG_TYPES.iter().find(|known| known.0 == name).map(|known| known.1)
            }
            _ => None,
        };
        if let Some(Type(code)) = built_in {
            self.output.ari_type(Id::Number(code.into()));
            return Ok(());
        }
        let mut model = match prefix {
            None | Some(Prefix::Own) => self.home.model(),
            Some(Prefix::Imported(import)) => {
                let model = unit.linked(self.home.0.names(), import)?.referent();
                let model =
                    ModelEntry(model.ok_or(error!(Invalid, "a submodule cannot be imported"))?)
                        .model();
                let is_dated = unit.children(import).any(|child| child.is("revision-date"));
                crate::adm::Model { revision: model.revision.filter(|_| is_dated), ..model }
            }
            Some(Prefix::Amm) => bail!(NotFound, "no built-in type has this name"),
            Some(Prefix::Undeclared) => bail!(Invalid, "the prefix of this name is not declared"),
        };
        model.revision = model.revision.filter(|_| object_type == Type::TYPEDEF);
        let object = Object { object_type, id: name.into() };
        self.output.reference(&Path { namespace: Some(model.namespace()), object: Some(object) });
        Ok(())
    }

    /// Writes the labels directly within `parent`. One without a number follows the highest so
    /// far (RFC 7950, 9.6.4.2 and 9.7.4.2).
    fn labels(&mut self, unit: &Unit<'a>, parent: Statement<'a>) -> Result<()> {
        for kind in [&key::ENUM, &key::BIT] {
            let mut highest = None;
            self.each(unit, parent, &mut |this, unit, label, keyword| {
                if keyword != Keyword::Label(kind) {
                    return Ok(());
                }
                if highest.is_none() {
                    this.key(kind).output.open_map();
                }
                this.text(label, str::trim)?;
                let number = match unit
                    .only(label, &|&it| unit.keyword(it) == Keyword::LabelNumber)?
                {
                    Some(number) => argument(this.scratch, number)?.0.trim().parse::<i128>().ok(),
                    None => Some(highest.map_or(0, |highest| highest + 1)),
                };
                let unsigned =
                    number.and_then(|number| number.try_into().ok()).map(Primitive::Unsigned);
                let value = unsigned
                    .or(number.and_then(|number| number.try_into().ok()).map(Primitive::Signed));
                this.output
                    .untyped(value.ok_or(error!(Syntax, "a label needs an integer of 64 bits"))?);
                highest = highest.max(number);
                Ok(())
            })?;
            if highest.is_some() {
                self.close_map()?;
            }
        }
        Ok(())
    }

    /// Writes `1..5 | 9` as the list of its ends: 1, 5, 9 and 9.
    pub(super) fn range(&mut self, statement: Statement) -> Result<()> {
        let (text, rest) = argument(self.scratch, statement)?;
        let (mut buffer, mut options) = (SliceBuffer::new(rest), Options::DEFAULT);
        options.limits.depth = 0;
        self.output.open_list();
        for part in text.split('|') {
            let (least, greatest) = part.split_once("..").unwrap_or((part, part));
            for end in [least, greatest] {
                self.output.value(ari::parse(&mut buffer, end.trim(), &options).at(0)?);
            }
        }
        self.output.close();
        Ok(())
    }
}
