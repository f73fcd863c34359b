//! Reading ARIs (8.3), and the structures that are made of them (8.4).

use super::{Decoder, Field, Place};
use crate::Buffer;
use crate::amp::assemble::{Schedule, check_literal_type};
use crate::amp::layout::{ari, tag};
use crate::amp::types::RESERVED_TYPE;
use crate::amp::{Kind, Nickname, Type};
use crate::cbor::Major;
use crate::error::{Error, Locate, Result, error};

const NOT_BYTES: Error = error!(Invalid, "the name, issuer and tag of an ARI must be byte strings");

impl<'a, B: Buffer> Decoder<'a, B> {
    pub fn ari(&mut self, place: Place) -> Result<()> {
        let start = self.enter(Kind::Ari, place);
        let flags = self.octet(Field::AriFlags)?;
        if flags & ari::TYPE == Type::LIT.0 {
            let value_type = Type(Type::BOOL.0 + (flags >> 4));
            check_literal_type(value_type).at(start)?;
            self.lone_scalar(tag::LITERAL, value_type)?;
            self.tell_end(Kind::Ari, place);
            return Ok(());
        }
        let has = |flag| flags & flag != 0;
        let nickname = if has(ari::NICKNAME) { Some(self.nickname()?) } else { None };
        let name = self.noted(Field::Name, |this| this.bytes(|| NOT_BYTES))?;
        self.output.open_object(flags, nickname, name).at(start)?;
        if has(ari::PARAMETERS) {
            self.tnvc(Place::In(Kind::Ari))?;
        }
        if has(ari::ISSUER) {
            self.qualifier(Field::Issuer)?;
        }
        if has(ari::TAG) {
            self.qualifier(Field::Tag)?;
        }
        let node = self.output.close();
        self.leave(Kind::Ari, place, start, node)
    }

    #[cfg_attr(speed, inline(always))]
    fn nickname(&mut self) -> Result<Nickname> {
        let otherwise = || error!(Invalid, "nickname must be an unsigned integer");
        self.noted(Field::Nickname, |this| this.argument(Major::Unsigned, otherwise).map(Nickname))
    }

    #[inline(never)]
    fn qualifier(&mut self, field: fn(&'a [u8]) -> Field<'a>) -> Result<()> {
        let bytes = self.noted(field, |this| this.bytes(|| NOT_BYTES))?;
        self.output.string(bytes).at(self.input.position())
    }

    pub fn ac(&mut self, place: Place) -> Result<()> {
        let start = self.enter(Kind::Ac, place);
        let count = self.array(error!(Invalid, "AC must be an array"))?;
        self.output.open_ac().at(start)?;
        for _ in 0..count {
            let (offset, node) = (self.input.position(), self.output.tape.end());
            self.ari(Place::In(Kind::Ac))?;
            self.dialect.check_listed(place, || self.output.at(node)).at(offset)?;
        }
        self.output.close_list().at(start)?;
        self.tell_end(Kind::Ac, place);
        Ok(())
    }

    #[inline(never)]
    pub fn expression(&mut self, place: Place) -> Result<()> {
        let start = self.enter(Kind::Expr, place);
        let result = self.noted(Field::ResultType, |this| {
            Type::from_code(this.input.byte()?).ok_or(RESERVED_TYPE.at(start))
        })?;
        self.output.open_expression(result).at(start)?;
        self.ac(Place::In(Kind::Expr))?;
        let node = self.output.close();
        self.leave(Kind::Expr, place, start, node)
    }

    #[inline(never)]
    pub fn report(&mut self, place: Place) -> Result<()> {
        const BAD_LENGTH: Error = error!(Invalid, "RPT must be an array of 2 or 3");

        let start = self.enter(Kind::Rpt, place);
        let len @ (2 | 3) = self.array(BAD_LENGTH)? else { return Err(BAD_LENGTH.at(start)) };
        let node = self.output.open_report().at(start)?;
        self.ari(Place::In(Kind::Rpt))?;
        if len == 3 {
            let time = self.time(Field::Timestamp)?;
            self.output.set_report_time(node, time.of_report(self.dialect));
        }
        self.tnvc(Place::In(Kind::Rpt))?;
        self.output.close();
        self.leave(Kind::Rpt, place, start, node)
    }

    #[inline(never)]
    pub fn table(&mut self, place: Place) -> Result<()> {
        const NO_TEMPLATE: Error = error!(Invalid, "TBL must be an array of its template and rows");

        let start = self.enter(Kind::Tbl, place);
        let row_count = self.array(NO_TEMPLATE)?.checked_sub(1).ok_or(NO_TEMPLATE.at(start))?;
        self.output.open_table().at(start)?;
        self.ari(Place::In(Kind::Tbl))?;
        let first_row = self.output.tape.end();
        for _ in 0..row_count {
            let (offset, row) = (self.input.position(), self.output.tape.end());
            self.tnvc(Place::In(Kind::Tbl))?;
            self.dialect
                .check_row(|| [first_row, row].map(|row| self.output.at(row)))
                .at(offset)?;
        }
        let node = self.output.close_list().at(start)?;
        self.leave(Kind::Tbl, place, start, node)
    }

    /// Reads a MAC or a RPTT.
    #[inline(never)]
    pub fn definition(&mut self, kind: Kind, place: Place) -> Result<()> {
        let start = self.enter(kind, place);
        self.output.open_definition(tag::of_definition(kind)).at(start)?;
        self.ari(Place::In(kind))?;
        self.ac(Place::In(kind))?;
        let node = self.output.close();
        self.leave(kind, place, start, node)
    }

    #[inline(never)]
    pub fn variable(&mut self, place: Place) -> Result<()> {
        let start = self.enter(Kind::Var, place);
        self.output.open_variable().at(start)?;
        self.ari(Place::In(Kind::Var))?;
        self.tnv(Place::In(Kind::Var))?;
        let node = self.output.close();
        self.leave(Kind::Var, place, start, node)
    }

    /// Reads an SBR or a TBR.
    #[inline(never)]
    pub fn rule(&mut self, kind: Kind, place: Place) -> Result<()> {
        let offset = self.enter(kind, place);
        let node = self.output.open_rule(tag::of_definition(kind), Schedule::PENDING).at(offset)?;
        self.ari(Place::In(kind))?;
        let start = self.time(Field::Start)?;
        let pace = if kind == Kind::Sbr {
            self.expression(Place::In(kind))?;
            self.rule_number(Field::MaxEvaluations)?
        } else {
            self.rule_number(Field::Period)?
        };
        let max_firings = self.rule_number(Field::MaxFirings)?;
        self.output.set_schedule(node, Schedule { start, pace, max_firings });
        self.ac(Place::In(kind))?;
        self.output.close();
        self.leave(kind, place, offset, node)
    }

    fn rule_number(&mut self, field: fn(u64) -> Field<'a>) -> Result<u64> {
        let otherwise = || error!(Invalid, "a rule's period and limits must be unsigned integers");
        let start = self.input.position();
        let number = self.noted(field, |this| this.argument(Major::Unsigned, otherwise))?;
        self.dialect.check_rule_number(number).at(start).map(|()| number)
    }
}
