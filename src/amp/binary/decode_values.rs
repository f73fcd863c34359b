//! Reading scalars, TNVs and their collections (8.2).

use super::{Decoder, Field, Location};
use crate::amp::dialect::Lineage;
use crate::amp::layout::{tag, tnv, tnvc};
use crate::amp::rules::{self, NOT_UTF8};
use crate::amp::types::RESERVED_TYPE;
use crate::amp::value::{mismatch, out_of_range};
use crate::amp::{Kind, Scalar, Time, Type};
use crate::cbor::{self, Major, Reader};
use crate::error::{Error, ErrorKind, Locate, Result, bail, error};
use crate::{Buffer, Text};

/// The type whose code lies at `offset` of the input.
#[inline]
fn value_type(code: u8, offset: usize) -> Result<Type> {
    match Type::from_code(code) {
        Some(Type::TNV) => bail!(Invalid, "the type of a TNV must not be TNV", offset),
        found => found.ok_or(RESERVED_TYPE.at(offset)),
    }
}

impl<'a, B: Buffer> Decoder<'a, B> {
    /// Reads a value of a type that names no structure.
    #[cfg_attr(speed, inline(always))]
    fn scalar(&mut self, wanted: Type) -> Result<Scalar<'a>> {
        let start = self.input.position();
        Ok(match wanted {
            Type::BOOL => Scalar::Bool(self.truth()?),
            Type::BYTE if !self.wire.is_draft() => Scalar::Byte(self.input.byte()?),
            Type::BYTE => Scalar::Byte(self.integer(wanted)?),
            Type::STR => Scalar::Str(self.text(|| mismatch(wanted))?),
            Type::INT => Scalar::Int(self.integer(wanted)?),
            Type::UINT => Scalar::Uint(self.integer(wanted)?),
            Type::VAST => Scalar::Vast(self.integer(wanted)?),
            Type::UVAST => Scalar::Uvast(self.uvast(wanted)?),
            Type::REAL32 | Type::REAL64 => Scalar::real(wanted, self.float(wanted)?).at(start)?,
            Type::TV => Scalar::Tv(self.time_value(wanted)?),
            Type::TS => Scalar::Ts(self.time_value(wanted)?),
            _ => Scalar::Bytes(self.bytes(|| mismatch(wanted))?),
        })
    }

    /// Appends a scalar as a value or as a literal, as `tag` says.
    pub fn lone_scalar(&mut self, tag: u8, wanted: Type) -> Result<()> {
        let start = self.input.position();
        let value = match self.noted(Field::Scalar, |this| this.scalar(wanted)) {
            // A number that does not fit has been read to its end.
            Err(fault) if fault.kind() == ErrorKind::Range => {
                self.unless_skimming(fault).map(|()| Scalar::Bool(false))?
            }
            read => read?,
        };
        self.output.tagged_scalar(tag, value).at(start)
    }

    /// ION writes a raw 0 or 1, though it reads only simple values.
    fn truth(&mut self) -> Result<bool> {
        let octet = self.input.byte()?;
        match octet & !1 {
            base if base == cbor::FALSE || base == self.wire.false_octet => {}
            0 if !self.wire.is_draft() => {}
            _ => return Err(mismatch(Type::BOOL).at(self.input.position() - 1)),
        }
        Ok(octet & 1 != 0)
    }

    #[cfg_attr(speed, inline(always))]
    fn time_value(&mut self, wanted: Type) -> Result<Time> {
        let start = self.input.position();
        self.wire.clocks.values.time(self.uvast(wanted)?).at(start)
    }

    #[cfg_attr(speed, inline(always))]
    fn integer<T: TryFrom<u64> + TryFrom<i64>>(&mut self, wanted: Type) -> Result<T> {
        let start = self.input.position();
        match self.input.shortest_argument(Major::Unsigned) {
            Some(number) => number.try_into().ok(),
            None => self.signed(wanted)?.try_into().ok(),
        }
        .ok_or_else(|| out_of_range(wanted).at(start))
    }

    /// Reads an integer of any form that fits 64 bits with a sign.
    fn signed(&mut self, wanted: Type) -> Result<i64> {
        let start = self.input.position();
        let head = self.head()?;
        let fault = if head.is_integer() { out_of_range } else { mismatch };
        head.as_i64().ok_or_else(|| fault(wanted).at(start))
    }

    /// ION writes those from 2^63 up as the negative integers that have the same bits.
    #[cfg_attr(speed, inline(always))]
    fn uvast(&mut self, wanted: Type) -> Result<u64> {
        match self.input.shortest_argument(Major::Unsigned) {
            Some(number) => Ok(number),
            None => match (self.input.position(), self.signed(wanted)?) {
                (start, ..0) if self.wire.is_draft() => Err(out_of_range(wanted).at(start)),
                (_, bits) => Ok(bits as u64),
            },
        }
    }

    /// ION and ACE write some REAL32s as doubles.
    fn float(&mut self, wanted: Type) -> Result<f64> {
        let start = self.input.position();
        let head = self.input.head()?;
        let Some(value) = head.as_f64() else {
            return rules::check_head(head, false).and(Err(mismatch(wanted))).at(start);
        };
        if !self.wire.is_draft() {
            return Ok(rules::ion_read_float(head, value));
        }
        if wanted == Type::REAL32 && head.initial == cbor::DOUBLE {
            bail!(Invalid, "REAL32 is encoded in 64 bits", start);
        }
        rules::check_float(head, value).at(start).map(|()| value)
    }

    fn member_name(&mut self) -> Result<Text<'a>> {
        let start = self.input.position();
        let name = self.text(|| error!(Invalid, "the name of a TNV must be a text string"))?;
        let name = Text::from_utf8(name).ok_or(NOT_UTF8.at(start))?;
        self.note(Field::MemberName(name), start);
        Ok(name)
    }

    /// Reads the value of the open TNV.
    fn content(&mut self, value_type: Option<Type>) -> Result<()> {
        let start = self.input.position();
        let Some(value_type) = value_type else {
            let item = self.output.untyped(self.input.rest());
            let len = item.map_err(|fault| fault.at(start + fault.offset()))?;
            return self.noted(Field::Untyped, |this| this.input.take(len as u64)).map(drop);
        };
        match value_type.structure() {
            Some(kind) if value_type == Type::CTRL => {
                self.wrapped(|this| this.structure(kind, Location::Value(value_type)))
            }
            Some(kind) => self.structure(kind, Location::Value(value_type)),
            None => self.lone_scalar(tag::SCALAR, value_type),
        }
    }

    /// Makes a TNV of a type and a name that have been read, and of any value that comes next.
    /// Returns its offset on the tape.
    #[inline]
    fn assemble_tnv(
        &mut self,
        value_type: Option<Type>,
        name: Option<Text>,
        has_value: bool,
    ) -> Result<usize> {
        self.output.open_tnv(value_type, name).at(self.input.position())?;
        if has_value {
            self.content(value_type)?;
        }
        Ok(self.output.close())
    }

    pub fn tnv(&mut self, location: Location) -> Result<()> {
        const BAD_LENGTH: Error =
            error!(Invalid, "TNV must be an array of 1 to 3, as its flag says");

        let start = self.enter(Kind::Tnv, location);
        let len = self.array(BAD_LENGTH)?;
        let flags = self.octet(Field::TnvFlags)?;
        let value_type = value_type(flags & !tnv::NAME, self.input.position() - 1)?;
        let has_name = flags & tnv::NAME != 0;
        let has_value = match (len.checked_sub(1 + usize::from(has_name)), self.wire.lineage) {
            (Some(0), _) => false,
            // ION counts each piece of the value.
            (Some(1), _) | (Some(_), Lineage::Ion) => true,
            _ => return Err(BAD_LENGTH.at(start)),
        };
        let name = has_name.then(|| self.member_name()).transpose()?;
        let node = self.assemble_tnv(Some(value_type), name, has_value)?;
        self.leave(Kind::Tnv, location, start, node)
    }

    #[inline]
    pub fn tnvc(&mut self, location: Location) -> Result<()> {
        if self.wire.wraps { self.tnvc_array(location) } else { self.tnvc_run(location) }
    }

    /// Reads a TNVC that is a run of fields.
    #[inline(never)] // Its frame is no part of the recursion of a dialect that wraps.
    fn tnvc_run(&mut self, location: Location) -> Result<()> {
        let start = self.enter(Kind::Tnvc, location);
        let flags = self.octet(Field::TnvcFlags)?;
        self.wire.check_tnvc_flags(flags).at(start)?;
        let count = if flags == tnvc::EMPTY { 0 } else { self.member_count()? };
        self.output.open_tnvc(if count == 0 { tnvc::EMPTY } else { flags }).at(start)?;
        match flags {
            _ if count == 0 => self.output.close_list(),
            tnvc::TYPED_VALUES if self.observer.is_none() && !self.skims => {
                self.typed_values(count)?;
                self.output.close_list()
            }
            _ => {
                self.other_members(flags, count)?;
                self.output.close_tnvc()
            }
        }
        .at(start)?;
        self.tell_end(Kind::Tnvc, location);
        Ok(())
    }

    /// Reads what comes before the values of a TNVC that is an array, and returns its types.
    #[inline(never)] // Its frame is no part of the recursion.
    fn tnvc_array_types(&mut self) -> Result<&'a [u8]> {
        const BAD_ARRAY: Error =
            error!(Invalid, "TNVC must be an array of 05, the types, and a value for each type");

        let start = self.input.position();
        let len @ 1.. = self.array(BAD_ARRAY)? else { return Ok(&[]) };
        let flags = self.octet(Field::TnvcFlags)?;
        self.wire.check_tnvc_flags(flags).at(self.input.position() - 1)?;
        let outer_end = self.enter_string(Field::Wrapper, BAD_ARRAY)?;
        let codes = self.input.rest();
        if flags != tnvc::TYPED_VALUES || len != tnvc::FIELDS_IN_ARRAY + codes.len() {
            return Err(BAD_ARRAY.at(start));
        }
        if !codes.is_empty() {
            self.noted(Field::Types, |this| this.input.take(codes.len() as u64))?;
        }
        self.leave_string(outer_end, BAD_ARRAY).map(|()| codes)
    }

    /// Reads a TNVC of a dialect that wraps: an array of its flags, its types and each value.
    #[inline(never)] // Its frame is no part of the other dialects' recursion.
    fn tnvc_array(&mut self, location: Location) -> Result<()> {
        let start = self.enter(Kind::Tnvc, location);
        let codes = self.tnvc_array_types()?;
        let first_type = self.input.position() - codes.len();
        let flags = if codes.is_empty() { tnvc::EMPTY } else { tnvc::TYPED_VALUES };
        self.output.open_tnvc(flags).at(start)?;
        for (offset, &code) in (first_type..).zip(codes) {
            let wanted = value_type(code, offset)?;
            self.wrapped(|this| match wanted.is_scalar() {
                true => this.lone_scalar(tag::SCALAR, wanted),
                false => this.member(Some(wanted), None, true),
            })?;
        }
        self.output.close_list().at(start)?;
        self.tell_end(Kind::Tnvc, location);
        Ok(())
    }

    #[inline]
    fn member_count(&mut self) -> Result<usize> {
        let start = self.input.position();
        let count =
            self.argument(Major::Unsigned, || error!(Invalid, "TNVC has no member count"))?;
        if count == 0 && self.wire.is_draft() {
            bail!(Invalid, "an empty TNVC must be in its shortest form, a lone 00", start);
        }
        let count = self.input.plausible_count(count)?;
        self.note(Field::Count(count), start);
        Ok(count)
    }

    /// Reads the one form that ION has, which is also the usual one. It is a short cut that
    /// tells no observer, and does not skim.
    #[cfg_attr(speed, inline(always))]
    fn typed_values(&mut self, count: usize) -> Result<()> {
        let first_type = self.input.position();
        let codes = self.input.take(count as u64)?;
        for (index, &code) in codes.iter().enumerate() {
            match Type(code) {
                // Counters, names and times are most of all traffic, and get code for their type alone.
                Type::UINT => self.unobserved_scalar(Type::UINT)?,
                Type::UVAST => self.unobserved_scalar(Type::UVAST)?,
                Type::STR => self.unobserved_scalar(Type::STR)?,
                Type::TV => self.unobserved_scalar(Type::TV)?,
                scalar if scalar.is_scalar() => self.lone_scalar(tag::SCALAR, scalar)?,
                _ => self.member(Some(value_type(code, first_type + index)?), None, true)?,
            }
        }
        Ok(())
    }

    #[cfg_attr(speed, inline(always))]
    fn unobserved_scalar(&mut self, wanted: Type) -> Result<()> {
        let value = self.scalar(wanted)?;
        self.output.scalar(value).at(self.input.position())
    }

    fn member(
        &mut self,
        value_type: Option<Type>,
        name: Option<Text>,
        has_value: bool,
    ) -> Result<()> {
        let start = self.input.position();
        let node = self.assemble_tnv(value_type, name, has_value)?;
        self.check(Kind::Tnv, start, node)
    }

    fn other_members(&mut self, flags: u8, count: usize) -> Result<()> {
        if flags == tnvc::MIXED {
            return (0..count).try_for_each(|_| self.tnv(Location::In(Kind::Tnvc)));
        }
        let (has, first_type) = (|flag| flags & flag != 0, self.input.position());
        let mut codes: &[u8] = &[];
        if has(tnvc::TYPES) {
            codes = self.noted(Field::Types, |this| this.input.take(count as u64))?;
        }
        // All names come before the first value, so they are checked now and fetched later.
        let mut names = self.input.clone();
        if has(tnvc::NAMES) {
            (0..count).try_for_each(|_| self.member_name().map(drop))?;
        }
        for index in 0..count {
            let declared = codes.get(index).map(|&code| value_type(code, first_type + index));
            let name = has(tnvc::NAMES).then(|| checked_name(&mut names)).transpose()?;
            self.member(declared.transpose()?, name, has(tnvc::VALUES))?;
        }
        Ok(())
    }
}

fn checked_name<'a>(names: &mut Reader<'a>) -> Result<Text<'a>> {
    let len = names.head()?.argument;
    names.take(len).map(Text::from_checked)
}
