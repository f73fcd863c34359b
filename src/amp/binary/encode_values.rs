//! Writing scalars, TNVs and their collections (8.2).

use super::Encoder;
use crate::Sink;
use crate::amp::dialect::{FloatWidth, Lineage};
use crate::amp::layout::{UNTYPED, tag, tnv, tnvc};
use crate::amp::{Amp, Content, Kind, Scalar, Structures, Tnv, Type, rules};
use crate::cbor::{Float, Major};
use crate::error::{Result, bail};
use crate::tape::Node;

impl Encoder {
    pub fn scalar(self, value: Node, sink: &mut Sink) -> Result<()> {
        match Scalar::of(value) {
            Scalar::Bool(truth) => sink.byte(self.wire.false_octet + u8::from(truth)),
            Scalar::Byte(number) if self.wire.is_draft() => sink.cbor_unsigned(number.into()),
            Scalar::Byte(octet) => sink.byte(octet),
            Scalar::Str(text) => self.text(text, sink)?,
            Scalar::Int(number) => sink.cbor_integer(number.into()),
            Scalar::Uint(number) => sink.cbor_unsigned(number.into()),
            Scalar::Vast(number) => sink.cbor_integer(number),
            Scalar::Uvast(number) => self.uvast(number, sink),
            Scalar::Real32(number) => self.float(Float::Single(number.to_bits()), sink),
            Scalar::Real64(number) => self.float(Float::Double(number.to_bits()), sink),
            Scalar::Tv(time) | Scalar::Ts(time) => {
                self.uvast(self.wire.clocks.values.number(time)?, sink)
            }
            Scalar::Bytes(bytes) => sink.cbor_string(Major::Bytes, bytes),
        }
        Ok(())
    }

    /// ION writes those from 2^63 up as the negative integers that have the same bits.
    fn uvast(self, number: u64, sink: &mut Sink) {
        match self.wire.lineage {
            Lineage::Draft => sink.cbor_unsigned(number),
            Lineage::Ion => sink.cbor_integer(number as i64),
        }
    }

    /// Writes a float that is given at the width of its type.
    fn float(self, number: Float, sink: &mut Sink) {
        let written = match self.wire.float_width {
            FloatWidth::Shortest => Float::shortest(number.value()),
            FloatWidth::ShortestNormal => rules::ion_float(number.value()),
            FloatWidth::OfItsType => number,
        };
        sink.cbor_exact_head(written.head());
    }

    /// Writes the value of a TNV, if it has one.
    fn content(self, tnv: Node, sink: &mut Sink) -> Result<()> {
        let Some(value) = Tnv::fields(tnv).1 else { return Ok(()) };
        match Content::of(value) {
            Content::Structure(ari) if tnv.aux() == Type::CTRL.0 => {
                self.wrapped(sink, |sink| self.ari(ari, sink))
            }
            Content::Structure(value) => self.structure(value, sink),
            Content::Scalar(_) => self.scalar(value, sink),
            Content::Untyped(item) => {
                sink.put(item);
                Ok(())
            }
        }
    }

    pub fn tnv(self, value: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Tnv, value)?;
        let tnv = Tnv::of(value.0);
        let Some(value_type) = tnv.value_type else {
            bail!(Unrepresentable, "a TNV without a type can stand only in a TNVC");
        };
        sink.cbor_array(match self.wire.lineage {
            Lineage::Draft => Tnv::shape(value.0).count_ones() as usize,
            Lineage::Ion => rules::ion_tnv_array_len(tnv, self.wire.wraps),
        });
        sink.byte(value_type.0 | tnv.name.map_or(0, |_| tnv::NAME));
        tnv.name.iter().for_each(|name| sink.cbor_string(Major::Text, name.as_bytes()));
        self.content(value.0, sink)
    }

    pub fn tnvc(self, value: Amp, sink: &mut Sink) -> Result<()> {
        let form = value.0.aux();
        let flags = match self.wire.lineage {
            Lineage::Draft if form & tnvc::MIXED != 0 => tnvc::MIXED,
            // Members that are all alike need no mixed form.
            Lineage::Ion if form > tnvc::MIXED => form & !tnvc::MIXED,
            _ => form,
        };
        self.wire.check_tnvc_flags(flags)?;
        if self.wire.wraps {
            return self.tnvc_array(value.items(), sink);
        }
        sink.byte(flags);
        match flags {
            tnvc::EMPTY => Ok(()),
            tnvc::TYPED_VALUES => self.typed_values(value.0, sink),
            _ => self.other_members(flags, value.items(), sink),
        }
    }

    /// Writes the one form that ION has, which is also the usual one. Most values are counters,
    /// which all dialects write alike.
    #[inline]
    fn typed_values(self, list: Node, sink: &mut Sink) -> Result<()> {
        let members = list.members();
        sink.cbor_unsigned(list.word());
        let mut next_type = sink.needed();
        sink.reserve(list.word() as usize);
        for member in members {
            sink.set(next_type, member.aux());
            next_type = next_type.wrapping_add(1);
            match (member.tag(), Type(member.aux())) {
                (tag::SCALAR, Type::UINT | Type::UVAST) if member.word() <= i64::MAX as u64 => {
                    sink.cbor_head(Major::Unsigned, member.word());
                }
                (tag::SCALAR, Type::STR) => self.text(member.blob(), sink)?,
                (tag::TNV, _) => self.member(Amp(member), sink)?,
                _ => self.scalar(member, sink)?,
            }
        }
        Ok(())
    }

    fn member(self, member: Amp, sink: &mut Sink) -> Result<()> {
        self.check(Kind::Tnv, member)?;
        self.content(member.0, sink)
    }

    /// Writes a TNVC of a dialect that wraps: an array of its flags, its types and each value.
    #[inline(never)] // Its frame is no part of the other dialects' recursion.
    fn tnvc_array(self, mut members: Structures, sink: &mut Sink) -> Result<()> {
        if members.is_empty() {
            sink.cbor_array(0);
            return Ok(());
        }
        sink.cbor_array(tnvc::FIELDS_IN_ARRAY + members.len());
        sink.byte(tnvc::TYPED_VALUES);
        sink.cbor_head(Major::Bytes, members.len() as u64);
        members.for_each(|member| sink.byte(member.0.aux()));
        members.try_for_each(|member| self.wrapped(sink, |sink| self.member(member, sink)))
    }

    #[cold]
    fn other_members(self, flags: u8, mut members: Structures, sink: &mut Sink) -> Result<()> {
        sink.cbor_unsigned(members.len() as u64);
        if flags == tnvc::MIXED {
            return members.try_for_each(|member| self.tnv(member, sink));
        }
        let codes = members.map(|member| member.0.aux()).filter(|&code| code != UNTYPED);
        codes.for_each(|code| sink.byte(code));
        let names = members.filter_map(|member| Tnv::of(member.0).name);
        names.for_each(|name| sink.cbor_string(Major::Text, name.as_bytes()));
        members.try_for_each(|member| self.member(member, sink))
    }
}
