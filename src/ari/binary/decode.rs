//! Reading literals.

use super::TYPED;
use crate::Buffer;
use crate::ari::assemble::{Assembler, BAD_NONCE, check_key, mismatch};
use crate::ari::{Id, Type, layout};
use crate::cbor::{self, Content, Head, Major, Members, Reader};
use crate::error::{Error, Locate, Result, bail, error};

pub(in crate::ari) struct Decoder<'a, B> {
    pub input: Reader<'a>,
    pub output: Assembler<B>,
}

impl<'a, B: Buffer> Decoder<'a, B> {
    pub fn ari(&mut self) -> Result<()> {
        self.remaining(Members::ONE)
    }

    /// Reads an ARI that is not itself kept if it is invalid, since what holds it depends on it.
    pub fn valid_ari(&mut self) -> Result<()> {
        self.valid(Members::ONE)
    }

    #[inline]
    fn remaining(&mut self, members: Members) -> Result<()> {
        if self.output.keep.invalid { self.valid_or_kept(members) } else { self.valid(members) }
    }

    /// Every ARI is read by this loop, in which a primitive costs no call.
    fn valid(&mut self, mut members: Members) -> Result<()> {
        while self.input.next_member(&mut members) {
            let (start, head) = (self.input.position(), self.input.head()?);
            match head.major() {
                Major::Array if head.argument == 2 => self.typed_literal()?,
                Major::Array if head.is_indefinite() => self.indefinite_array(start)?,
                Major::Array => self.reference(head.argument, start)?,
                _ => self.primitive(None, head, start)?,
            }
        }
        Ok(())
    }

    #[cold]
    fn indefinite_array(&mut self, start: usize) -> Result<()> {
        match self.indefinite_len()? {
            2 => self.typed_literal()?,
            len => self.reference(len, start)?,
        }
        self.end_of_indefinite()
    }

    /// The length of an array tells what it is. A container can only be its last item, so
    /// counting stops there and no container is passed over twice.
    #[cold]
    pub(super) fn indefinite_len(&self) -> Result<u64> {
        const LONGEST: u64 = 6;

        let (mut ahead, mut len) = (self.input.clone(), 0);
        while len <= LONGEST && !ahead.eat_break() {
            len += 1;
            if matches!(ahead.peek().map(Major::of), Some(Major::Array | Major::Map)) {
                break;
            }
            ahead.skip_within(self.output.max_depth)?;
        }
        Ok(len)
    }

    #[cold]
    pub(super) fn end_of_indefinite(&mut self) -> Result<()> {
        if self.input.byte()? != cbor::BREAK {
            bail!(Invalid, "array goes on after the end of its ARI", self.input.position() - 1);
        }
        Ok(())
    }

    #[cfg_attr(speed, inline(always))]
    fn typed_literal(&mut self) -> Result<()> {
        let literal_type = match self.input.peek() {
            Some(code @ 0..24) => self.input.byte().map(|_| Type(code.into()))?,
            _ => return self.literal_of_long_type(),
        };
        self.literal(literal_type)
    }

    #[cold]
    fn literal_of_long_type(&mut self) -> Result<()> {
        let start = self.input.position();
        match self.input.head()?.as_i64().map(|code| code.try_into().map(Type)) {
            Some(Ok(known)) if (Type::NULL..=Type::OBJPAT).contains(&known) => self.literal(known),
            Some(Ok(private)) if private.is_private() => {
                self.output.open_private(private).at(start)?;
                self.untyped_literal(mismatch(private)).map(|()| self.output.close_private())
            }
            Some(Ok(other)) => Err(mismatch(other).at(start)),
            _ => bail!(Invalid, "literal type must be an integer of 32 bits", start),
        }
    }

    #[cfg_attr(speed, inline(always))]
    fn literal(&mut self, literal_type: Type) -> Result<()> {
        let (start, head) = (self.input.position(), self.input.head()?);
        if literal_type <= Type::BYTESTR {
            self.primitive(Some(literal_type), head, start)
        } else {
            self.other_literal(literal_type, head, start)
        }
    }

    fn untyped_literal(&mut self, otherwise: Error) -> Result<()> {
        if self.next_is(Major::Array) {
            return Err(otherwise.at(self.input.position()));
        }
        self.valid_ari()
    }

    #[cfg_attr(speed, inline(always))]
    fn primitive(&mut self, literal_type: Option<Type>, head: Head, start: usize) -> Result<()> {
        match (head.major(), head.initial) {
            (Major::Unsigned, _) => self.output.unsigned(literal_type, head.argument),
            (Major::Negative, _) => self.output.negative(literal_type, head.argument),
            (Major::Bytes, _) => self.output.bytes(literal_type, self.input.content(head)?),
            (Major::Text, _) => match self.input.content(head)? {
                text if text.is_utf8() => self.output.text(literal_type, text),
                _ => Err(error!(Invalid, "text is not UTF-8")),
            },
            (_, cbor::FALSE | cbor::TRUE) => {
                self.output.bool(literal_type, head.initial == cbor::TRUE)
            }
            (_, cbor::NULL) => self.output.null(literal_type),
            (_, cbor::UNDEFINED) => self.output.undefined(literal_type),
            (_, cbor::DOUBLE) if literal_type == Some(Type::REAL32) && self.output.strict => {
                Err(error!(Invalid, "REAL32 is encoded in 64 bits"))
            }
            _ => match head.as_f64() {
                Some(value) => self.output.float(literal_type, value),
                None => Err(literal_type.map_or_else(|| not_an_ari(head), mismatch)),
            },
        }
        .at(start)
    }

    /// Kept out of the loop over members, whose frame is on the stack at every level.
    /// It and its larger cases are not inlined, so that a level of nesting takes only the stack of
    /// its own kind.
    #[inline(never)]
    fn other_literal(&mut self, literal_type: Type, head: Head, start: usize) -> Result<()> {
        match (literal_type, head.major()) {
            (Type::TP, _) => self.time(head, start).and_then(|time| self.output.time_point(time)),
            (Type::TD, _) => {
                self.time(head, start).and_then(|time| self.output.time_difference(time))
            }
            (Type::CBOR, Major::Bytes) => {
                self.output.bytes(Some(Type::CBOR), self.input.content(head)?).at(start)
            }
            (Type::LABEL | Type::ARITYPE, _) => self.id_literal(literal_type, head, start),
            (Type::AC, Major::Array) => {
                self.list(head, start)?;
                self.output.close_list().at(start)
            }
            (Type::AM, Major::Map) => {
                self.map(head, start)?;
                self.output.close_map().at(start)
            }
            (Type::TBL, Major::Array) => self.table(head, start),
            (Type::EXECSET, Major::Array) => self.exec_set(head, start),
            (Type::RPTSET, Major::Array) => self.rpt_set(head, start),
            (Type::OBJPAT, Major::Array) => self.object_pattern(head, start),
            _ => Err(mismatch(literal_type).at(start)),
        }
    }

    #[inline(never)]
    fn id_literal(&mut self, literal_type: Type, head: Head, start: usize) -> Result<()> {
        match self.id(head, start)? {
            Some(id) if literal_type == Type::LABEL => self.output.label(id).at(start),
            Some(id) => self.output.ari_type(id).at(start),
            None => Err(mismatch(literal_type).at(start)),
        }
    }

    /// The name or number that `head` starts, if it starts one.
    #[inline]
    pub(super) fn id(&mut self, head: Head, start: usize) -> Result<Option<Id<Content<'a>>>> {
        match head.major() {
            Major::Text => Ok(Some(Id::Name(self.input.content(head)?))),
            Major::Unsigned | Major::Negative => match head.as_i64() {
                Some(number) => Ok(Some(Id::Number(number))),
                None => bail!(Range, "enumeration does not fit 64 bits with a sign", start),
            },
            _ => Ok(None),
        }
    }

    /// Opens and fills an AC.
    #[inline]
    pub(super) fn list(&mut self, head: Head, start: usize) -> Result<()> {
        let members = self.input.members(head)?;
        self.output.open_list().at(start)?;
        self.remaining(members)
    }

    /// Opens and fills an AM.
    pub(super) fn map(&mut self, head: Head, start: usize) -> Result<()> {
        let mut members = self.input.members(head)?;
        self.output.open_map().at(start)?;
        while self.input.next_member(&mut members) {
            let (key_start, key) = (self.input.position(), self.output.tape.end());
            self.valid_ari()?;
            check_key(self.output.tape.node(key)).at(key_start)?;
            self.ari()?;
        }
        Ok(())
    }

    /// Moves to a member that must be there, and returns its offset.
    #[inline]
    pub(super) fn required(&mut self, members: &mut Members, missing: Error) -> Result<usize> {
        let start = self.input.position();
        if self.input.next_member(members) { Ok(start) } else { Err(missing.at(start)) }
    }

    #[inline(never)]
    fn table(&mut self, head: Head, start: usize) -> Result<()> {
        const NO_COUNT: Error = error!(Invalid, "TBL must start with its column count");

        let mut members = self.input.members(head)?;
        let count_start = self.required(&mut members, NO_COUNT)?;
        let columns = self.input.head()?;
        if columns.major() != Major::Unsigned {
            return Err(NO_COUNT.at(count_start));
        }
        self.output.open_table(columns.argument).at(start)?;
        self.remaining(members)?;
        self.output.close_table().at(start)
    }

    #[inline(never)]
    fn exec_set(&mut self, head: Head, start: usize) -> Result<()> {
        let mut members = self.input.members(head)?;
        self.output.open_exec_set().at(start)?;
        self.nonce(&mut members)?;
        self.remaining(members)?;
        self.output.close_exec_set().at(start)
    }

    fn nonce(&mut self, members: &mut Members) -> Result<()> {
        let start = self.required(members, error!(Invalid, "set must start with its nonce"))?;
        match self.input.rest() {
            [TYPED, code, ..] if !self.output.strict => self.typed_nonce(Type((*code).into()))?,
            _ => self.untyped_literal(BAD_NONCE)?,
        }
        self.output.check_nonce().at(start)
    }

    /// libcace keeps the type that a nonce was given with. It is dropped here.
    #[cold]
    fn typed_nonce(&mut self, given: Type) -> Result<()> {
        if !given.suits_nonce() {
            return Err(BAD_NONCE.at(self.input.position()));
        }
        let nonce = self.output.tape.end();
        self.valid_ari()?;
        let untyped = layout::literal(self.output.tape.node(nonce).tag(), None);
        self.output.tape.set_kind(nonce, untyped);
        Ok(())
    }

    #[inline(never)]
    fn rpt_set(&mut self, head: Head, start: usize) -> Result<()> {
        let mut members = self.input.members(head)?;
        self.output.open_rpt_set().at(start)?;
        self.nonce(&mut members)?;
        let time =
            self.time_member(&mut members, error!(Invalid, "RPTSET has no reference time"))?;
        self.output.time_point(time).at(start)?;
        while self.input.next_member(&mut members) {
            self.report()?;
        }
        self.output.close_rpt_set().at(start)
    }

    #[inline]
    fn report(&mut self) -> Result<()> {
        let start = self.input.position();
        let head = self.input.head()?;
        if head.major() != Major::Array {
            bail!(Invalid, "report must be an array of its time, source and items", start);
        }
        let mut members = self.input.members(head)?;
        let time = self.time_member(&mut members, error!(Invalid, "report has no time"))?;
        self.output.open_report(time).at(start)?;
        let source_start = self.required(&mut members, error!(Invalid, "report has no source"))?;
        self.ari()?;
        self.output.open_report_items().at(source_start)?;
        self.remaining(members)?;
        self.output.close_report().at(start)
    }

    fn time_member(&mut self, members: &mut Members, missing: Error) -> Result<i64> {
        let start = self.required(members, missing)?;
        let head = self.input.head()?;
        self.time(head, start)
    }
}

#[cold]
fn not_an_ari(head: Head) -> Error {
    match head.major() {
        Major::Map => error!(Invalid, "a map is an ARI only as the value of an AM"),
        Major::Tag => error!(Invalid, "a tagged item is not an ARI"),
        _ => error!(Invalid, "this simple value is not an ARI"),
    }
}
