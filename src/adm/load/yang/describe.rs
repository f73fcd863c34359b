//! The last stage: from the expanded statements of an object to its description.

use super::tree::Statement;
use super::values::Values;
use super::{TOO_DEEP, grammar};
use crate::Buffer;
use crate::adm::types::key;
use crate::ari::{Builder, Primitive, Type};
use crate::error::{Error, ErrorKind, Locate, Result, bail, error};

const REPEATED: Error = error!(Invalid, "a statement or a label within this one is repeated");

/// In its methods, `levels` is how much deeper types, columns and values may nest, all together.
pub(super) struct Describer<'a, S> {
    pub output: Builder<&'a mut S>,
    pub values: Values<'a, S>,
}

fn deeper(levels: u8, statement: Statement) -> Result<u8> {
    levels.checked_sub(1).ok_or(TOO_DEEP.at(statement.offset()))
}

/// The key under which a statement is described.
fn key_of(statement: Statement<'_>) -> &str {
    statement.keyword().trim_start_matches("amm:")
}

impl<S: Buffer> Describer<'_, S> {
    pub fn object(&mut self, object: Statement, levels: u8) -> Result<()> {
        self.output.open_map();
        self.list(key::PARAMETERS, object.all("parameter"), |this, it| this.member(it, levels))?;
        self.list(key::OPERANDS, object.all("operand"), |this, it| this.member(it, levels))?;
        object.all("result").try_for_each(|it| self.key(key::RESULT).member(it, levels))?;
        self.type_within(object, key::TYPE, levels)?;
        self.finish(object, object, levels)
    }

    fn key(&mut self, key: &str) -> &mut Self {
        self.output.untyped(Primitive::Text(key.into()));
        self
    }

    fn text(&mut self, statement: Statement) -> Result<()> {
        self.output.untyped(Primitive::Text(statement.text()?.into())).status()
    }

    /// Closes the map of `statement`, which has a key for each kind of substatement.
    fn close_map(&mut self, statement: Statement) -> Result<()> {
        self.output.status().at(statement.offset())?;
        let explain = |it: Error| if it.kind() == ErrorKind::Invalid { REPEATED } else { it };
        self.output.close().status().map_err(explain).at(statement.offset())
    }

    /// Writes a list of what `write` makes of each of `items`, if there are any.
    fn list<'s>(
        &mut self,
        key: &str,
        mut items: impl Iterator<Item = Statement<'s>> + Clone,
        write: impl Fn(&mut Self, Statement) -> Result<()>,
    ) -> Result<()> {
        if items.clone().next().is_some() {
            self.key(key).output.open_list();
            items.try_for_each(|item| write(self, item))?;
            self.output.close();
        }
        Ok(())
    }

    /// Writes a parameter, an operand, a result or a column.
    fn member(&mut self, member: Statement, levels: u8) -> Result<()> {
        self.output.open_map();
        self.key(key::NAME).text(member)?;
        self.type_within(member, key::TYPE, levels)?;
        self.finish(member, member, levels)
    }

    fn type_within(&mut self, parent: Statement, key: &str, levels: u8) -> Result<()> {
        let mut types = parent.substatements().filter(|it| grammar::is_type(it.keyword()));
        match (types.next(), types.next()) {
            (Some(only), None) => self.key(key).semantic_type(only, parent, levels),
            (_, second) => second.map_or(Ok(()), |_| Err(REPEATED.at(parent.offset()))),
        }
    }

    /// `outer` is the statement around it, which may have its units or refine its bounds.
    fn semantic_type(&mut self, statement: Statement, outer: Statement, levels: u8) -> Result<()> {
        let (keyword, levels) = (statement.keyword(), deeper(levels, statement)?);
        if keyword == "type" {
            return self.named_use(statement, outer, levels);
        }
        self.output.open_map();
        match keyword {
            "ulist" | "seq" => self.type_within(statement, keyword, levels)?,
            "umap" => {
                self.key(keyword).output.open_map();
                for part in statement.substatements() {
                    self.type_within(part, part.keyword(), deeper(levels, part)?)?;
                }
                self.close_map(statement)?;
            }
            _ => {
                self.key(keyword).output.open_list();
                statement.substatements().try_for_each(|item| match item.keyword() {
                    "column" => self.member(item, deeper(levels, item)?),
                    other if grammar::is_type(other) => self.semantic_type(item, item, levels),
                    _ => Ok(()),
                })?;
                self.output.close();
            }
        }
        self.finish(statement, outer, levels)
    }

    /// Writes the substatements of `parent` that hold no type, as `member` has them refined, and
    /// closes its map.
    #[inline(never)] // Its frame stays off the stack of the recursion.
    fn finish(&mut self, parent: Statement, member: Statement, levels: u8) -> Result<()> {
        let changes = member.all("refine").flat_map(Statement::substatements);
        let takes = |it: Statement, change| match key_of(change) {
            key::DEFAULT => it.is("parameter"),
            bound => grammar::is_type(it.keyword()) && grammar::takes(it.keyword(), bound),
        };
        let applies = |&change: &_| {
            takes(member, change) || member.substatements().any(|it| takes(it, change))
        };
        if let Some(change) = changes.clone().find(|change| !applies(change)) {
            bail!(Invalid, "this does not apply to what is refined", change.offset());
        }
        let last =
            |key| changes.clone().filter(|&it| key_of(it) == key && takes(parent, it)).last();
        let refined = [key::DEFAULT, key::MIN_ELEMENTS, key::MAX_ELEMENTS].map(last);
        let stays = |&own: &_| refined.iter().flatten().all(|&it| key_of(it) != key_of(own));
        for setting in parent.substatements().filter(stays).chain(refined.into_iter().flatten()) {
            self.setting(setting, levels).at(setting.offset())?;
        }
        self.list(key::BASE, parent.all("base"), |this, it| this.name(it, Type::IDENT, levels))?;
        self.list(key::UNIQUE, parent.all("unique"), Self::text)?;
        self.close_map(parent)
    }

    fn setting(&mut self, statement: Statement, levels: u8) -> Result<()> {
        let key = key_of(statement);
        let value = match key {
            key::KEY | key::CDDL => Primitive::Text(statement.text()?.into()),
            key::ABSTRACT => Primitive::Bool(
                statement.text()?.parse().or(Err(error!(Syntax, "expected true or false")))?,
            ),
            key::MAX_ELEMENTS if statement.word() == "unbounded" => return Ok(()),
            key::MIN_ELEMENTS | key::MAX_ELEMENTS => Primitive::Unsigned(
                statement.text()?.parse().or(Err(error!(Syntax, "expected a count")))?,
            ),
            key::RANGE | key::LENGTH => return self.key(key).range(statement.text()?),
            _ if matches!(key, key::DEFAULT | key::DISPLAY_HINT) || grammar::is_setting(key) => {
                self.key(key);
                return self.output.value(self.values.value(statement, levels)?).status();
            }
            _ => return Ok(()),
        };
        self.key(key).output.untyped(value).status()
    }

    /// Writes `1..5 | 9` as the list of its ends: 1, 5, 9 and 9.
    fn range(&mut self, range: &str) -> Result<()> {
        self.output.open_list();
        for part in range.split('|') {
            let (least, greatest) = part.split_once("..").unwrap_or((part, part));
            self.output.value(self.values.literal(least)?);
            self.output.value(self.values.literal(greatest)?);
        }
        self.output.close().status()
    }

    fn name(&mut self, statement: Statement, object_type: Type, levels: u8) -> Result<()> {
        let name = self.values.name(statement, object_type, levels);
        name.and_then(|name| self.output.value(name).status()).at(statement.offset())
    }

    #[inline(never)] // Its frame stays off the stack of the recursion.
    fn named_use(&mut self, named: Statement, outer: Statement, levels: u8) -> Result<()> {
        let units = named.only("units")?.or(outer.only("units")?);
        if let Some(inner) = named.first("type") {
            bail!(Invalid, "only a union has types within it", inner.offset());
        } else if units.is_none() && named.body().is_empty() {
            return self.name(named, Type::TYPEDEF, levels);
        }
        self.output.open_map();
        self.key(key::TYPE).name(named, Type::TYPEDEF, levels)?;
        units.map_or(Ok(()), |units| self.key(key::UNITS).text(units))?;
        for (key, is_inverted) in [(key::PATTERN, false), (key::INVERTED_PATTERN, true)] {
            let is_wanted = |it: &Statement| it.first("modifier").is_some() == is_inverted;
            self.list(key, named.all("pattern").filter(is_wanted), Self::pattern)?;
        }
        for parent in [named].into_iter().chain(named.all("int-labels")) {
            for kind in [key::ENUM, key::BIT].into_iter().filter(|it| parent.first(it).is_some()) {
                self.enum_names(named, parent, kind, levels)?;
            }
        }
        self.finish(named, named, levels)
    }

    fn pattern(&mut self, pattern: Statement) -> Result<()> {
        if let Some(other) = pattern.only("modifier")?.filter(|it| it.word() != "invert-match") {
            bail!(Syntax, "expected invert-match", other.offset());
        }
        let with_spaces = pattern.text().map(|_| pattern.argument().unwrap_or_default())?;
        self.output.untyped(Primitive::Text(with_spaces.into())).status()
    }

    /// Writes the names of one `kind` within `parent`. One without a number keeps that of the type
    /// which `named` restricts, or else follows the highest so far (RFC 7950, 9.6.4.2 and 9.7.4.2).
    #[inline(never)] // Its frame stays off the stack while values are parsed.
    fn enum_names(
        &mut self,
        named: Statement,
        parent: Statement,
        kind: &str,
        levels: u8,
    ) -> Result<()> {
        let (mut inherited, mut highest) = (None, None);
        if parent.all(kind).any(|member| member.body().is_empty()) {
            inherited = self.values.inherited_names(named, kind, levels).at(named.offset())?;
        }
        self.key(kind).output.open_map();
        for member in parent.all(kind) {
            let number = match (member.only("value")?.or(member.only("position")?), inherited) {
                (Some(number), _) => number.word().parse::<i128>().ok(),
                (None, Some(inherited)) => Some(self.values.number_in(inherited, member)?),
                (None, None) => Some(highest.map_or(0, |highest| highest + 1)),
            };
            let unsigned = number.and_then(|it| it.try_into().ok()).map(Primitive::Unsigned);
            let value =
                unsigned.or(number.and_then(|it| it.try_into().ok()).map(Primitive::Signed));
            let malformed =
                error!(Syntax, "an enum or a bit needs an integer of 64 bits", member.offset());
            self.key(member.text()?).output.untyped(value.ok_or(malformed)?);
            highest = highest.max(number);
        }
        self.close_map(parent)
    }
}
