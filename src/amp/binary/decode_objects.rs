//! Reading ARIs (8.3), and the structures that are made of them (8.4).

use super::{Decoder, Field, Location};
use crate::Buffer;
use crate::amp::assemble::{Schedule, check_literal_type};
use crate::amp::layout::{ari, rule_array_len, tag};
use crate::amp::types::RESERVED_TYPE;
use crate::amp::{Issuer, Kind, Nickname, Type};
use crate::cbor::Major;
use crate::error::{Error, Locate, Result, error};

const NOT_BYTES: Error = error!(Invalid, "the name, issuer and tag of an ARI must be byte strings");

impl<'a, B: Buffer> Decoder<'a, B> {
    pub fn ari(&mut self, location: Location) -> Result<()> {
        let start = self.enter(Kind::Ari, location);
        let mut flags = self.octet(Field::AriFlags)?;
        if flags & ari::TYPE == Type::LIT.0 {
            let value_type = Type(Type::BOOL.0 + (flags >> 4));
            check_literal_type(value_type).at(start)?;
            self.lone_scalar(tag::LITERAL, value_type)?;
            self.tell_end(Kind::Ari, location);
            return Ok(());
        }
        let has = move |flag| flags & flag != 0;
        let nickname = if has(ari::NICKNAME) { Some(self.nickname()?) } else { None };
        let name = self.noted(Field::Name, |this| this.bytes(|| NOT_BYTES))?;
        if !self.output.is_object_type(flags & ari::TYPE) {
            self.unless_skimming(RESERVED_TYPE.at(start))?;
            flags &= !ari::TYPE;
        }
        self.output.open_object(flags, nickname, name).at(start)?;
        if has(ari::PARAMETERS) {
            self.wrapped(|this| this.tnvc(Location::In(Kind::Ari)))?;
        }
        if has(ari::ISSUER) {
            self.issuer()?;
        }
        if has(ari::TAG) {
            self.qualifier(Field::Tag)?;
        }
        let node = self.output.close();
        self.leave(Kind::Ari, location, start, node)
    }

    #[inline]
    fn nickname(&mut self) -> Result<Nickname> {
        let otherwise = || error!(Invalid, "nickname must be an unsigned integer");
        self.noted(Field::Nickname, |this| this.argument(Major::Unsigned, otherwise).map(Nickname))
    }

    fn issuer(&mut self) -> Result<()> {
        if !self.wire.has_integer_issuers {
            return self.qualifier(Field::Issuer);
        }
        let otherwise =
            || error!(Invalid, "in ION 3.6 and 3.7 an issuer must be an unsigned integer");
        let number =
            self.noted(Field::IssuerNumber, |this| this.argument(Major::Unsigned, otherwise))?;
        self.output.issuer(Issuer::Number(number)).at(self.input.position())
    }

    /// Reads an ARI that is a field or a member of a structure of the kind `owner`.
    #[inline]
    fn ari_in(&mut self, owner: Kind) -> Result<()> {
        self.wrapped(|this| this.ari(Location::In(owner)))
    }

    fn qualifier(&mut self, field: fn(&'a [u8]) -> Field<'a>) -> Result<()> {
        let bytes = self.noted(field, |this| this.bytes(|| NOT_BYTES))?;
        self.output.string(bytes).at(self.input.position())
    }

    pub fn ac(&mut self, location: Location) -> Result<()> {
        let start = self.enter(Kind::Ac, location);
        let count = self.array(error!(Invalid, "AC must be an array"))?;
        self.output.open_ac().at(start)?;
        for _ in 0..count {
            let (offset, node) = (self.input.position(), self.output.tape.end());
            self.ari_in(Kind::Ac)?;
            self.wire.check_listed(location, || self.output.at(node)).at(offset)?;
        }
        self.output.close_list().at(start)?;
        self.tell_end(Kind::Ac, location);
        Ok(())
    }

    pub fn expression(&mut self, location: Location) -> Result<()> {
        let start = self.enter(Kind::Expr, location);
        self.wrapped(|this| {
            let offset = this.input.position();
            let result = this.noted(Field::ResultType, |this| {
                match this.output.type_from_code(this.input.byte()?) {
                    Some(result) => Ok(result),
                    None => this.unless_skimming(RESERVED_TYPE.at(offset)).map(|()| Type::BOOL),
                }
            })?;
            this.output.open_expression(result).at(start)?;
            this.ac(Location::In(Kind::Expr))
        })?;
        let node = self.output.close();
        self.leave(Kind::Expr, location, start, node)
    }

    pub fn report(&mut self, location: Location) -> Result<()> {
        const BAD_LENGTH: Error = error!(Invalid, "RPT must be an array of 2 or 3");

        let start = self.enter(Kind::Rpt, location);
        let len @ (2 | 3) = self.array(BAD_LENGTH)? else { return Err(BAD_LENGTH.at(start)) };
        let node = self.output.open_report().at(start)?;
        self.ari_in(Kind::Rpt)?;
        if len == 3 {
            let time = self.time(Kind::Rpt, Field::Timestamp)?;
            self.output.set_report_time(node, self.wire.report_time(time));
        }
        self.wrapped(|this| this.tnvc(Location::In(Kind::Rpt)))?;
        self.output.close();
        self.leave(Kind::Rpt, location, start, node)
    }

    pub fn table(&mut self, location: Location) -> Result<()> {
        const NO_TEMPLATE: Error = error!(Invalid, "TBL must be an array of its template and rows");

        let start = self.enter(Kind::Tbl, location);
        let row_count = self.array(NO_TEMPLATE)?.checked_sub(1).ok_or(NO_TEMPLATE.at(start))?;
        self.output.open_table().at(start)?;
        self.ari_in(Kind::Tbl)?;
        let first_row = self.output.tape.end();
        for _ in 0..row_count {
            let (offset, row) = (self.input.position(), self.output.tape.end());
            self.wrapped(|this| this.tnvc(Location::In(Kind::Tbl)))?;
            self.wire.check_row(|| [first_row, row].map(|row| self.output.at(row))).at(offset)?;
        }
        let node = self.output.close_list().at(start)?;
        self.leave(Kind::Tbl, location, start, node)
    }

    /// Reads a MAC or a RPTT.
    pub fn definition(&mut self, kind: Kind, location: Location) -> Result<()> {
        let start = self.enter(kind, location);
        self.output.open_definition(tag::of_definition(kind)).at(start)?;
        self.ari_in(kind)?;
        match kind {
            Kind::Mac => self.ac(Location::In(kind))?,
            _ => self.wrapped(|this| this.ac(Location::In(kind)))?,
        }
        let node = self.output.close();
        self.leave(kind, location, start, node)
    }

    pub fn variable(&mut self, location: Location) -> Result<()> {
        let start = self.enter(Kind::Var, location);
        self.output.open_variable().at(start)?;
        self.ari_in(Kind::Var)?;
        self.wrapped(|this| this.tnv(Location::In(Kind::Var)))?;
        let node = self.output.close();
        self.leave(Kind::Var, location, start, node)
    }

    /// Reads an SBR or a TBR.
    pub fn rule(&mut self, kind: Kind, location: Location) -> Result<()> {
        const BAD_LENGTH: Error = error!(Invalid, "SBR must be an array of 6, and TBR one of 5");

        let kind = if self.skims { self.rule_kind_by_id(kind) } else { kind };
        let offset = self.enter(kind, location);
        if self.wire.wraps && self.array(BAD_LENGTH)? != rule_array_len(kind) {
            return Err(BAD_LENGTH.at(offset));
        }
        let node = self.output.open_rule(tag::of_definition(kind), Schedule::PENDING).at(offset)?;
        self.ari_in(kind)?;
        let start = self.time(kind, Field::Start)?;
        let pace = if kind == Kind::Sbr {
            self.wrapped(|this| this.expression(Location::In(kind)))?;
            self.rule_number(Field::MaxEvaluations)?
        } else {
            self.rule_number(Field::Period)?
        };
        let max_firings = self.rule_number(Field::MaxFirings)?;
        self.output.set_schedule(node, Schedule { start, pace, max_firings });
        self.wrapped(|this| this.ac(Location::In(kind)))?;
        self.output.close();
        self.leave(kind, location, offset, node)
    }

    /// ION lays a rule out by the type of its ID, whatever type the rule is said to have.
    fn rule_kind_by_id(&self, declared: Kind) -> Kind {
        match self.input.peek() {
            _ if self.wire.is_draft() || self.wire.wraps => declared,
            Some(flags) if flags & ari::TYPE == Type::SBR.0 => Kind::Sbr,
            _ => Kind::Tbr,
        }
    }

    fn rule_number(&mut self, field: fn(u64) -> Field<'a>) -> Result<u64> {
        let otherwise = || error!(Invalid, "a rule's period and limits must be unsigned integers");
        let start = self.input.position();
        let number = self.noted(field, |this| this.argument(Major::Unsigned, otherwise))?;
        self.wire.check_rule_number(number).at(start).map(|()| number)
    }
}
