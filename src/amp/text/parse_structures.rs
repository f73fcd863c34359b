//! Reading collections, and the structures that are written as their fields in parentheses.

use super::parse::{Parser, integer};
use super::{MIXED, NO_TEXT_FORM, Named};
use crate::Buffer;
use crate::amp::assemble::Schedule;
use crate::amp::layout::{tag, tnvc};
use crate::amp::{Kind, Time, Type};
use crate::error::{Error, Locate, Result, error};

const NO_LIST: Error = error!(Syntax, "expected [ and a list");
const NO_SEPARATOR: Error = error!(Syntax, "expected a comma, or the bracket that ends the list");
const BAD_FIELDS: Error = error!(Syntax, "expected the fields of the structure as (a,b,...)");

impl<'a, B: Buffer> Parser<'a, B> {
    pub fn structure(&mut self, kind: Kind) -> Result<()> {
        match kind {
            Kind::Group | Kind::Message => Err(NO_TEXT_FORM),
            Kind::Ari => self.ari(),
            Kind::Tnv => self.tnv(Kind::Ac),
            Kind::Tnvc => self.input.expect("[", NO_LIST).and_then(|()| self.members("]", None)),
            Kind::Ac => self.ac(),
            Kind::Expr => self.expression(),
            _ => self.fields(kind),
        }
    }

    /// Reads items with commas between them, and then `end`.
    fn list(
        &mut self,
        end: &str,
        mut item: impl FnMut(&mut Self, usize) -> Result<()>,
    ) -> Result<()> {
        let mut index = 0;
        while !self.input.eat(end) {
            if index > 0 {
                self.input.expect(",", NO_SEPARATOR)?;
            }
            item(self, index)?;
            index += 1;
        }
        Ok(())
    }

    /// Reads the members of a TNVC, which may be the parameters of `object`, and then `end`.
    pub fn members(&mut self, end: &str, object: Option<Named<'a>>) -> Result<()> {
        let start = self.input.position();
        let flags = if self.input.eat(MIXED) { tnvc::MIXED } else { tnvc::EMPTY };
        self.output.open_tnvc(flags).at(start)?;
        self.list(end, |this, index| this.tnv(Named::list_kind(object, this.names, index)))?;
        self.output.close_tnvc().map(drop).at(start)
    }

    fn ac(&mut self) -> Result<()> {
        let start = self.input.position();
        self.input.expect("[", NO_LIST)?;
        self.output.open_ac().at(start)?;
        self.list("]", |this, _| this.ari())?;
        self.output.close_list().map(drop).at(start)
    }

    fn expression(&mut self) -> Result<()> {
        const NO_TYPE: Error = error!(Syntax, "expression must start with its type, as in (UINT)");

        self.input.expect("(", NO_TYPE)?;
        let start = self.input.position();
        let result = Type::from_name(self.input.word(NO_TYPE)?).ok_or(NO_TYPE.at(start))?;
        self.input.expect(")", NO_TYPE)?;
        self.output.open_expression(result).at(start)?;
        self.ac()?;
        self.output.close();
        Ok(())
    }

    /// Reads a report, a table or a definition.
    fn fields(&mut self, kind: Kind) -> Result<()> {
        let (start, node) = (self.input.position(), self.output.tape.end());
        self.input.expect("(", BAD_FIELDS)?;
        match kind {
            Kind::Rpt => self.output.open_report().map(drop),
            Kind::Tbl => self.output.open_table(),
            Kind::Var => self.output.open_variable(),
            Kind::Rptt | Kind::Mac => self.output.open_definition(tag::of_definition(kind)),
            _ => self.output.open_rule(tag::of_definition(kind), Schedule::PENDING).map(drop),
        }
        .at(start)?;
        self.ari()?;
        match kind {
            Kind::Tbl => return self.rows(start),
            Kind::Rpt => self.report(node)?,
            Kind::Var => self.field(Kind::Tnv)?,
            Kind::Rptt | Kind::Mac => self.field(Kind::Ac)?,
            _ => self.rule(kind, node)?,
        }
        self.output.close();
        self.input.expect(")", BAD_FIELDS)
    }

    fn field(&mut self, kind: Kind) -> Result<()> {
        self.input.expect(",", BAD_FIELDS)?;
        self.structure(kind)
    }

    fn number_field(&mut self) -> Result<u64> {
        self.input.expect(",", BAD_FIELDS)?;
        let start = self.input.position();
        let number = integer(self.input.word(BAD_FIELDS)?).at(start)?;
        number.try_into().map_err(|_| error!(Range, "a time, period or limit is negative", start))
    }

    fn time_field(&mut self, owner: Kind) -> Result<Time> {
        let start = self.input.position();
        Time::from_field(self.dialect, owner, self.number_field()?).at(start)
    }

    fn rows(&mut self, start: usize) -> Result<()> {
        while !self.input.eat(")") {
            self.field(Kind::Tnvc)?;
        }
        self.output.close_list().map(drop).at(start)
    }

    fn report(&mut self, node: usize) -> Result<()> {
        let mut ahead = self.input.clone();
        if ahead.eat(",") && !ahead.is_at(b'[') {
            let time = self.time_field(Kind::Rpt)?;
            self.output.set_report_time(node, self.dialect.wire().report_time(time));
        }
        self.field(Kind::Tnvc)
    }

    fn rule(&mut self, kind: Kind, node: usize) -> Result<()> {
        let start = self.time_field(kind)?;
        if kind == Kind::Sbr {
            self.field(Kind::Expr)?;
        }
        let schedule =
            Schedule { start, pace: self.number_field()?, max_firings: self.number_field()? };
        self.output.set_schedule(node, schedule);
        self.field(Kind::Ac)
    }
}
