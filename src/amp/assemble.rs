//! The one way in which AMP structures get onto a tape.
//!
//! The readers, the builder and substitution all go through the [`Assembler`], which refuses what
//! no dialect can hold; [`rules`](super::rules) has what only some of them refuse. Its errors have
//! no offset; the readers add it.

use super::layout::{INTEGER, UNTYPED, ari, tag, tnvc};
use super::types::RESERVED_TYPE;
use super::{
    Amp, Flags, Identity, Issuer, Nickname, Opcode, Options, Scalar, Time, Tnv, Type, rules,
};
use crate::buffer::Source;
use crate::error::{Result, bail};
use crate::tape::{HEAD_LEN, Node, NodeKind, Tape};
use crate::{Buffer, Text};

/// The numbers of a rule.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    pub start: Time,
    /// The period of a TBR, or the most evaluations of an SBR.
    pub pace: u64,
    pub max_firings: u64,
}

impl Schedule {
    /// Holds their place until a reader comes to them.
    pub const PENDING: Self = Self { start: Time::ZERO, pace: 0, max_firings: 0 };
}

const NUMBER: NodeKind = plain(tag::NUMBER);

const fn plain(tag: u8) -> NodeKind {
    NodeKind::new(tag, 0)
}

#[inline]
const fn time_kind(value_type: Type, time: Time) -> NodeKind {
    NodeKind::new(if time.is_absolute { tag::ABSOLUTE_TIME } else { tag::SCALAR }, value_type.0)
}

pub(super) struct Assembler<B> {
    pub tape: Tape<B>,
    keeps_reserved_types: bool,
}

impl<B: Buffer> Assembler<B> {
    #[inline]
    pub fn new(buffer: B, options: &Options) -> Self {
        let tape = Tape::new(buffer, options.limits.depth);
        Self { tape, keeps_reserved_types: options.keeps_reserved_types }
    }

    /// The type of an object or of an EXPR that has `code`. ION takes any code up to its last.
    #[inline]
    pub fn type_from_code(&self, code: u8) -> Option<Type> {
        let is_kept = self.keeps_reserved_types && code <= Type::BYTESTR.0;
        Type::from_code(code).or(is_kept.then_some(Type(code)))
    }

    #[inline]
    pub fn is_object_type(&self, code: u8) -> bool {
        code <= ari::TYPE && code != Type::LIT.0 && self.type_from_code(code).is_some()
    }

    /// The finished structure at `offset`.
    #[inline]
    pub fn at(&self, offset: usize) -> Amp<'_> {
        Amp(self.tape.node(offset))
    }

    /// Appends a finished structure.
    pub fn copy(&mut self, value: Amp) -> Result<()> {
        self.tape.copy(value.0)
    }

    /// Appends a TNV that has no name, or the value of the open TNV.
    #[cfg_attr(speed, inline(always))]
    pub fn scalar(&mut self, value: Scalar) -> Result<()> {
        self.tagged_scalar(tag::SCALAR, value)
    }

    pub fn literal(&mut self, value: Scalar) -> Result<()> {
        check_literal_type(value.value_type())?;
        self.tagged_scalar(tag::LITERAL, value)
    }

    #[cfg_attr(speed, inline(always))]
    pub fn tagged_scalar(&mut self, tag: u8, value: Scalar) -> Result<()> {
        let kind = NodeKind::new(tag, value.value_type().0);
        let (kind, word) = match value {
            Scalar::Bool(truth) => (kind, truth.into()),
            Scalar::Byte(number) => (kind, number.into()),
            Scalar::Int(number) => (kind, number as u64),
            Scalar::Uint(number) => (kind, number.into()),
            Scalar::Vast(number) => (kind, number as u64),
            Scalar::Uvast(number) => (kind, number),
            Scalar::Real32(number) => (kind, f64::from(number).to_bits()),
            Scalar::Real64(number) => (kind, number.to_bits()),
            Scalar::Tv(time) | Scalar::Ts(time) => {
                (time_kind(value.value_type(), time), time.seconds)
            }
            Scalar::Str(bytes) | Scalar::Bytes(bytes) => {
                return self.string_scalar(tag, value.value_type(), bytes);
            }
        };
        self.tape.leaf(kind, word)
    }

    /// Appends a STR or a BYTESTR, as a value or as a literal, as `tag` says.
    #[cfg_attr(speed, inline(always))]
    pub fn string_scalar(&mut self, tag: u8, value_type: Type, string: impl Source) -> Result<()> {
        self.tape.blob(NodeKind::new(tag, value_type.0), string).map(drop)
    }

    /// Appends the CBOR item that starts `input` as a value without a type, and returns its length.
    pub fn untyped(&mut self, input: &[u8]) -> Result<usize> {
        let item = rules::canonical_item(input, self.tape.levels_left())?;
        self.tape.blob(NodeKind::new(tag::SCALAR, UNTYPED), item).map(<[u8]>::len)
    }

    /// Appends all of `item` as a value without a type.
    pub fn whole_untyped(&mut self, item: impl Source) -> Result<()> {
        let levels = self.tape.levels_left();
        let item = self.tape.blob(NodeKind::new(tag::SCALAR, UNTYPED), item)?;
        if rules::canonical_item(item, levels)?.len() < item.len() {
            bail!(TrailingData, "an untyped value must be one CBOR item");
        }
        Ok(())
    }

    /// Appends a field that is a string: a name, an issuer, a tag, an address or a trailer.
    pub fn string(&mut self, bytes: impl Source) -> Result<()> {
        self.tape.blob(plain(tag::STRING), bytes).map(drop)
    }

    /// Appends the issuer of the open object.
    pub fn issuer(&mut self, issuer: Issuer) -> Result<()> {
        match issuer {
            Issuer::Bytes(bytes) => self.string(bytes),
            Issuer::Number(number) => {
                let mut digits = itoa::Buffer::new();
                let digits = digits.format(number).as_bytes();
                self.tape.blob(NodeKind::new(tag::STRING, INTEGER), digits).map(drop)
            }
        }
    }

    /// Closes a TNV, an object, an expression, a report, a definition or a message, and returns
    /// its offset.
    #[inline]
    pub fn close(&mut self) -> usize {
        self.tape.close_record()
    }

    /// Closes an AC, a table, a group, or either list of a message, and returns its offset.
    #[inline]
    pub fn close_list(&mut self) -> Result<usize> {
        self.tape.close_list()
    }

    /// Opens a TNV, whose value may follow.
    pub fn open_tnv(&mut self, value_type: Option<Type>, name: Option<Text>) -> Result<()> {
        if value_type == Some(Type::TNV) {
            bail!(Invalid, "the type of a TNV must not be TNV");
        }
        self.tape.open(NodeKind::new(tag::TNV, value_type.map_or(UNTYPED, Type::code)), 0)?;
        name.map_or(Ok(()), |name| self.string(name.as_bytes()))
    }

    /// Names the TNV that has just been opened.
    #[cfg(feature = "text")]
    pub fn name(&mut self, name: impl Source) -> Result<()> {
        Text::from_utf8(self.tape.blob(plain(tag::STRING), name)?).map(drop).ok_or(rules::NOT_UTF8)
    }

    /// Closes a TNV that may have been left with nothing.
    pub fn close_tnv(&mut self) -> Result<()> {
        let start = self.close();
        if Tnv::shape(self.tape.node(start)) == tnvc::EMPTY {
            bail!(Invalid, "a TNV needs a type, a name or a value");
        }
        Ok(())
    }

    /// Opens a TNVC. If `flags` say what each member will have, [`close_list`](Self::close_list)
    /// closes it; otherwise [`close_tnvc`](Self::close_tnvc) does.
    #[inline]
    pub fn open_tnvc(&mut self, flags: u8) -> Result<()> {
        self.tape.open_level(NodeKind::new(tag::TNVC, flags), 0)
    }

    /// Closes a TNVC with the flags that its members call for, and returns its offset.
    #[inline]
    pub fn close_tnvc(&mut self) -> Result<usize> {
        let is_typed_scalar = |member: Node| member.tag() != tag::TNV && member.aux() != UNTYPED;
        let is_unmixed = self.tape.open_kind() == Some(plain(tag::TNVC));
        let mut members = self.tape.open_children();
        let flags = match is_unmixed && !members.is_empty() && members.all(is_typed_scalar) {
            true => tnvc::TYPED_VALUES,
            false => self.flags_of_members()?,
        };
        self.tape.set_open_kind(NodeKind::new(tag::TNVC, flags));
        self.close_list()
    }

    fn flags_of_members(&self) -> Result<u8> {
        let mut shapes = self.tape.open_children().map(|member| Tnv::shape(member));
        let first = shapes.next().unwrap_or(tnvc::EMPTY);
        let (in_all, in_any) =
            shapes.fold((first, first), |(all, any), one| (all & one, any | one));
        let was_mixed = self.tape.open_kind().is_some_and(|kind| kind.aux & tnvc::MIXED != 0);
        Ok(match (in_all == in_any, was_mixed && first != tnvc::EMPTY) {
            (true, false) => first,
            _ if in_all & tnvc::TYPES == 0 => {
                bail!(Invalid, "every member of a mixed TNVC needs a type")
            }
            (true, true) => first | tnvc::MIXED,
            (false, _) => tnvc::MIXED,
        })
    }

    #[inline]
    pub fn open_ac(&mut self) -> Result<()> {
        self.tape.open_level(plain(tag::AC), 0)
    }

    /// Opens an object's ARI. Its parameters, issuer and tag follow, as far as `flags` say so.
    #[inline]
    pub fn open_object(
        &mut self,
        flags: u8,
        nickname: Option<Nickname>,
        name: impl Source,
    ) -> Result<()> {
        if !self.is_object_type(flags & ari::TYPE) {
            return Err(RESERVED_TYPE);
        }
        self.tape
            .open(NodeKind::new(tag::OBJECT, flags), nickname.map_or(0, |nickname| nickname.0))?;
        self.tape.blob(plain(tag::STRING), name).map(drop)
    }

    /// Announces a field of the open object that was not foreseen when it was opened.
    #[cfg(feature = "text")]
    pub fn add_object_flag(&mut self, flag: u8) {
        let flags = self.tape.open_kind().map_or(0, |object| object.aux);
        self.tape.set_open_kind(NodeKind::new(tag::OBJECT, flags | flag));
    }

    /// Opens an object's ARI with all of its identity at once. Any parameters follow, and then
    /// [`close_identified`](Self::close_identified). `issuer` stands in for that of `identity`.
    pub fn open_identified(
        &mut self,
        identity: &Identity,
        issuer: Option<Issuer>,
        has_parameters: bool,
    ) -> Result<()> {
        let Identity { object_type, nickname, name, tag, .. } = *identity;
        if !self.is_object_type(object_type.0) {
            bail!(Invalid, "no object has that type");
        }
        let flags = object_type.0
            | nickname.map_or(0, |_| ari::NICKNAME)
            | if has_parameters { ari::PARAMETERS } else { 0 }
            | issuer.map_or(0, |_| ari::ISSUER)
            | tag.map_or(0, |_| ari::TAG);
        self.open_object(flags, nickname, name)?;
        issuer.map_or(Ok(()), |issuer| self.issuer(issuer))?;
        tag.map_or(Ok(()), |tag| self.string(tag))
    }

    /// Moves the parameters in front of the issuer and the tag, as on the wire, and closes.
    pub fn close_identified(&mut self) {
        if self.tape.open_kind().is_some_and(|object| object.aux & (ari::ISSUER | ari::TAG) != 0) {
            self.move_parameters_forward();
        }
        self.close();
    }

    fn move_parameters_forward(&mut self) {
        let after_name = self.tape.open_children().skip(1);
        let (mut moved, mut parameters) = (0, 0);
        for field in after_name {
            moved += field.as_bytes().len();
            parameters = if field.tag() == tag::TNVC { field.as_bytes().len() } else { 0 };
        }
        let start = self.tape.end() - moved;
        self.tape.buffer().bytes_mut()[start..].rotate_right(parameters);
    }

    /// Opens an expression, whose AC follows.
    #[inline]
    pub fn open_expression(&mut self, result: Type) -> Result<()> {
        self.tape.open(NodeKind::new(tag::EXPR, result.0), 0)
    }

    /// Opens a report without a time, and returns its offset. Its template and entries follow.
    #[inline]
    pub fn open_report(&mut self) -> Result<usize> {
        let start = self.tape.end();
        self.tape.open(plain(tag::RPT), 0)?;
        self.tape.leaf(plain(tag::NO_TIME), 0).map(|()| start)
    }

    #[inline]
    pub fn set_report_time(&mut self, report: usize, time: Option<Time>) {
        if let Some(time) = time {
            self.tape.set_leaf(report + HEAD_LEN, time_kind(Type::TS, time), time.seconds);
        }
    }

    /// Opens a table, whose template and rows follow.
    #[inline]
    pub fn open_table(&mut self) -> Result<()> {
        self.tape.open(plain(tag::TBL), 0)
    }

    /// Opens a MAC or a RPTT, as `tag` says. Its ID and its AC follow.
    pub fn open_definition(&mut self, tag: u8) -> Result<()> {
        self.tape.open(plain(tag), 0)
    }

    /// Opens a variable, whose ID and TNV follow. It is a level, since its value can be another.
    pub fn open_variable(&mut self) -> Result<()> {
        self.tape.open_level(plain(tag::VAR), 0)
    }

    /// Opens an SBR or a TBR, as `tag` says, and returns its offset. Its ID, any condition and its
    /// action follow.
    pub fn open_rule(&mut self, tag: u8, schedule: Schedule) -> Result<usize> {
        let start = self.tape.end();
        self.tape.open(plain(tag), 0)?;
        (0..3).try_for_each(|_| self.tape.leaf(NUMBER, 0))?;
        self.set_schedule(start, schedule);
        Ok(start)
    }

    pub fn set_schedule(&mut self, rule: usize, Schedule { start, pace, max_firings }: Schedule) {
        self.tape.set_leaf(rule + HEAD_LEN, time_kind(Type::TV, start), start.seconds);
        self.tape.set_leaf(rule + 2 * HEAD_LEN, NUMBER, pace);
        self.tape.set_leaf(rule + 3 * HEAD_LEN, NUMBER, max_firings);
    }

    /// Opens a message. The fields of its body follow, and then any trailer.
    #[inline]
    pub fn open_message(&mut self, opcode: Opcode, flags: Flags) -> Result<()> {
        self.tape.open(NodeKind::new(tag::MESSAGE, flags.bits() | opcode as u8), 0)
    }

    /// Ends the open message with the octets of its access control list, if there are any.
    pub fn trailer(&mut self, octets: &[u8]) -> Result<()> {
        let flags = Flags::of_header(self.tape.open_kind().map_or(0, |message| message.aux));
        match octets {
            [] => Ok(()),
            _ if flags.contains(Flags::ACL) => self.string(octets),
            _ => bail!(Invalid, "a message with a trailer needs the ACL flag"),
        }
    }

    #[inline]
    pub fn open_recipients(&mut self) -> Result<()> {
        self.tape.open(plain(tag::RECIPIENTS), 0)
    }

    /// Goes on from the recipients of a message to its reports or tables.
    #[inline]
    pub fn open_set(&mut self) -> Result<()> {
        self.close_list()?;
        self.tape.open(plain(tag::SET), 0)
    }

    /// Opens a group, whose messages follow.
    #[inline]
    pub fn open_group(&mut self, time: Time) -> Result<()> {
        self.tape.open(plain(tag::GROUP), 0)?;
        self.scalar(Scalar::Ts(time))
    }
}

#[inline]
pub(super) fn check_literal_type(value_type: Type) -> Result<()> {
    if !value_type.is_primitive() {
        bail!(Invalid, "a literal ARI must have a primitive type, from BOOL to REAL64");
    }
    Ok(())
}
