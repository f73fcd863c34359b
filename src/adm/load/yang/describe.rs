//! From the statements of an object to its description, with its groupings spliced in.

use super::keyword::Keyword;
use super::syntax::Statement;
use super::unit::{File, Unit};
use crate::adm::ModelEntry;
use crate::adm::types::{self, key};
use crate::ari::{self, Builder, Options, Primitive};
use crate::error::{Error, ErrorKind, Locate, Result, bail, error};
use crate::{Buffer, SliceBuffer, Text};

pub(super) const TOO_DEEP: Error = error!(Limit, "types and groupings nest deeper than the limit");

/// Writes the description of the object at `statement` to the start of `room`.
pub(super) fn describe<'a>(
    unit: &Unit<'a>,
    statement: Statement<'a>,
    model: ModelEntry<'a>,
    depth: u8,
    levels_left: u8,
    room: &mut [u8],
) -> Result<()> {
    let (output, scratch) = room.split_at_mut(room.len() / 2);
    let mut writer = Writer {
        output: Builder::new(SliceBuffer::new(output), &types::nesting(depth)),
        scratch,
        home: model,
        levels_left,
    };
    writer.object(unit, statement)?;
    unit.progress.check()
}

pub(super) struct Writer<'a, 'r> {
    pub output: Builder<SliceBuffer<'r>>,
    /// For the argument of a statement, and the ARI that it spells.
    pub scratch: &'r mut [u8],
    /// The model that relative references are to. In a grouping it is the one that defines it.
    pub home: ModelEntry<'a>,
    /// How much deeper types, columns, groupings and values may nest, all together.
    levels_left: u8,
}

/// What is done with a statement.
pub(super) type Step<'s, 'a, W> =
    &'s mut dyn FnMut(&mut W, &Unit<'a>, Statement<'a>, Keyword) -> Result<()>;

impl<'a> Writer<'a, '_> {
    /// Takes `step` for each statement that means something within `parent`.
    pub fn each(
        &mut self,
        unit: &Unit<'a>,
        parent: Statement<'a>,
        step: Step<'_, 'a, Self>,
    ) -> Result<()> {
        self.each_as(unit, parent, unit.keyword(parent), step)
    }

    fn each_as(
        &mut self,
        unit: &Unit<'a>,
        parent: Statement<'a>,
        role: Keyword,
        step: Step<'_, 'a, Self>,
    ) -> Result<()> {
        for child in unit.children(parent) {
            let outcome = match unit.keyword(child) {
                Keyword::Remark | Keyword::Unknown => continue,
                Keyword::Uses if role.takes(Keyword::Uses) => self.splice(unit, child, role, step),
                keyword if role.takes(keyword) => step(self, unit, child, keyword),
                _ if parent.is("grouping") => {
                    Err(error!(Invalid, "this does not belong where the grouping is used"))
                }
                _ => continue,
            };
            let outcome = outcome.and_then(|()| self.status());
            outcome.map_err(
                |fault| if fault.offset() == 0 { fault.at(child.offset()) } else { fault },
            )?;
        }
        Ok(())
    }

    #[inline(never)] // Its open file stays off the stack where there is no grouping.
    fn splice(
        &mut self,
        unit: &Unit<'a>,
        uses: Statement<'a>,
        role: Keyword,
        step: Step<'_, 'a, Self>,
    ) -> Result<()> {
        let (home, names) = (self.home, self.home.0.names());
        let (file, offset) = unit.grouping(names, uses)?;
        let inner = File::of(file).open(names, unit.progress);
        let model = inner.model(names)?.filter(|model| {
            model.first_revision().as_owner() != home.0.first_revision().as_owner()
        });
        self.home = model.map_or(home, ModelEntry);
        self.deeper(|this| {
            this.each_as(&inner, inner.at(offset), role, step)
                .inspect_err(|_| unit.progress.blame(inner.file))
        })?;
        self.home = home;
        Ok(())
    }

    fn deeper(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.levels_left = self.levels_left.checked_sub(1).ok_or(TOO_DEEP)?;
        write(self).map(|()| self.levels_left += 1)
    }

    fn status(&self) -> Result<()> {
        self.output.status().at(0)
    }

    pub fn key(&mut self, key: &str) -> &mut Self {
        self.output.untyped(Primitive::Text(key.into()));
        self
    }

    /// Closes a map, which has a key for each kind of statement.
    pub fn close_map(&mut self) -> Result<()> {
        self.status()?;
        self.output.close().status().map_err(|fault| match fault.kind() {
            ErrorKind::Invalid => {
                error!(Invalid, "a statement or a label within this one is repeated")
            }
            _ => fault.at(0),
        })
    }

    /// Writes a list of what `write` makes of the statements that are `wanted`, if there are any.
    pub fn list(
        &mut self,
        (unit, parent): (&Unit<'a>, Statement<'a>),
        key: &str,
        is_wanted: &dyn Fn(&Unit<'a>, Statement<'a>, Keyword) -> bool,
        write: fn(&mut Self, &Unit<'a>, Statement<'a>) -> Result<()>,
    ) -> Result<bool> {
        let mut is_open = false;
        self.each(unit, parent, &mut |this, unit, child, keyword| {
            if !is_wanted(unit, child, keyword) {
                return Ok(());
            }
            if !core::mem::replace(&mut is_open, true) {
                this.key(key).output.open_list();
            }
            write(this, unit, child)
        })?;
        if is_open {
            self.output.close();
        }
        Ok(is_open)
    }

    fn object(&mut self, unit: &Unit<'a>, object: Statement<'a>) -> Result<()> {
        self.output.open_map();
        let within = (unit, object);
        self.list(within, key::PARAMETERS, &|_, _, it| it == Keyword::Parameter, Self::member)?;
        self.list(within, key::OPERANDS, &|_, _, it| it == Keyword::Operand, Self::member)?;
        self.list(within, key::BASE, &|_, _, it| it == Keyword::Base, Self::base)?;
        self.properties(unit, object, key::TYPE)?;
        self.close_map()
    }

    fn member(&mut self, unit: &Unit<'a>, member: Statement<'a>) -> Result<()> {
        self.output.open_map();
        self.key(key::NAME).text(member, str::trim)?;
        self.properties(unit, member, key::TYPE)?;
        self.close_map()
    }

    /// Writes the statements within `parent` that stand once. A type gets the key `type_key`.
    pub fn properties(
        &mut self,
        unit: &Unit<'a>,
        parent: Statement<'a>,
        type_key: &str,
    ) -> Result<()> {
        let outer = (unit, parent);
        self.each(unit, parent, &mut |this, unit, child, keyword| match keyword {
            Keyword::Result => this.key(key::RESULT).member(unit, child),
            _ if keyword.is_type() => this.key(type_key).semantic_type(unit, child, Some(outer)),
            _ => this.setting(child, keyword),
        })
    }

    /// Writes a statement that has nothing within it, if it stands once.
    #[inline(never)] // Its frame stays off the stack of the recursion.
    pub fn setting(&mut self, statement: Statement, keyword: Keyword) -> Result<()> {
        let value = match keyword {
            Keyword::Value(key) => return self.key(key).value(statement),
            Keyword::Range(key) => return self.key(key).range(statement),
            Keyword::Key => return self.key(key::KEY).text(statement, str::trim),
            Keyword::Cddl => return self.key(key::CDDL).text(statement, str::trim),
            Keyword::Abstract => {
                let truth = argument(self.scratch, statement)?.0.trim().parse();
                (
                    key::ABSTRACT,
                    Primitive::Bool(truth.map_err(|_| error!(Syntax, "expected true or false"))?),
                )
            }
            Keyword::Bound(&key) => match argument(self.scratch, statement)?.0.trim() {
                "unbounded" if key == key::MAX_ELEMENTS => return Ok(()),
                count => (
                    key,
                    Primitive::Unsigned(
                        count.parse().map_err(|_| error!(Syntax, "expected a count"))?,
                    ),
                ),
            },
            _ => return Ok(()),
        };
        self.key(value.0).output.untyped(value.1);
        Ok(())
    }

    /// `outer` is the statement around it, whose `units` are those of a named type.
    pub fn semantic_type(
        &mut self,
        unit: &Unit<'a>,
        statement: Statement<'a>,
        outer: Option<(&Unit<'a>, Statement<'a>)>,
    ) -> Result<()> {
        self.deeper(|this| match unit.keyword(statement) {
            Keyword::NamedUse if statement.argument_is("union".chars()) => {
                this.diverse(unit, statement, key::UNION)
            }
            Keyword::Diverse(key) => this.diverse(unit, statement, key),
            Keyword::Uniform(key) => this.uniform(unit, statement, key),
            Keyword::Map => this.map(unit, statement),
            Keyword::Table => this.table(unit, statement),
            _ => this.named_use(unit, statement, outer),
        })
    }

    fn uniform(&mut self, unit: &Unit<'a>, list: Statement<'a>, key: &str) -> Result<()> {
        self.output.open_map();
        self.properties(unit, list, key)?;
        self.close_map()
    }

    fn diverse(&mut self, unit: &Unit<'a>, parent: Statement<'a>, key: &str) -> Result<()> {
        self.output.open_map();
        self.key(key).output.open_list();
        self.each(unit, parent, &mut |this, unit, child, keyword| match keyword {
            _ if keyword.is_type() => this.semantic_type(unit, child, None),
            _ => bail!(Invalid, "a union takes only types"),
        })?;
        self.output.close();
        self.close_map()
    }

    fn map(&mut self, unit: &Unit<'a>, map: Statement<'a>) -> Result<()> {
        self.output.open_map();
        self.key(key::UMAP).output.open_map();
        self.each(unit, map, &mut |this, unit, part, keyword| match keyword {
            Keyword::MapPart(key) => this.deeper(|this| this.properties(unit, part, key)),
            _ => Ok(()),
        })?;
        self.close_map()?;
        self.close_map()
    }

    fn table(&mut self, unit: &Unit<'a>, table: Statement<'a>) -> Result<()> {
        self.output.open_map();
        let within = (unit, table);
        let column: fn(&mut Self, &Unit<'a>, Statement<'a>) -> _ =
            |this, unit, it| this.deeper(|this| this.member(unit, it));
        if !self.list(within, key::TBLT, &|_, _, it| it == Keyword::Column, column)? {
            self.key(key::TBLT).output.open_list().close();
        }
        self.list(within, key::UNIQUE, &|_, _, it| it == Keyword::Unique, |this, _, it| {
            this.text(it, str::trim)
        })?;
        self.properties(unit, table, key::TYPE)?;
        self.close_map()
    }

    #[inline(never)] // Its frame stays off the stack of the recursion.
    pub fn text(&mut self, statement: Statement, tidy: fn(&str) -> &str) -> Result<()> {
        let (text, _) = argument(self.scratch, statement)?;
        self.output.untyped(Primitive::Text(tidy(text).into()));
        Ok(())
    }

    /// Writes the ARI that the argument spells.
    pub fn value(&mut self, statement: Statement) -> Result<()> {
        let (text, rest) = argument(self.scratch, statement)?;
        let (parsed, resolved) = rest.split_at_mut(rest.len() / 2);
        let (mut parsed, mut options) = (SliceBuffer::new(parsed), Options::DEFAULT);
        options.limits.depth = self.levels_left;
        let value = ari::parse(&mut parsed, text.trim(), &options).at(0)?;
        types::resolve(resolved, value, self.home, &options).map_err(|fault| {
            match fault.kind() {
                ErrorKind::NoMemory => Error::no_memory(),
                _ => error!(WrongDraft, "the value is not of the draft of its model"),
            }
        })?;
        self.output.value(types::stored(resolved));
        Ok(())
    }
}

/// Reads the argument of a statement, of any length, into `scratch`, and gives the rest of that.
pub(super) fn argument<'s>(
    scratch: &'s mut [u8],
    statement: Statement,
) -> Result<(&'s str, &'s mut [u8])> {
    let mut text = SliceBuffer::new(scratch);
    statement.read_argument(&mut |character| match character {
        char::REPLACEMENT_CHARACTER => {
            bail!(Invalid, "this holds bytes that are not Unicode: save the file as UTF-8")
        }
        _ => text.append(character.encode_utf8(&mut [0; 4]).as_bytes()),
    })?;
    let len = text.bytes().len();
    let (text, rest) = scratch.split_at_mut(len);
    Ok((Text::from_checked(text).as_str(), rest))
}
