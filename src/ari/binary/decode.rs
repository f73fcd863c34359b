//! Reading a whole value onto a tape.

use super::path::{EncodedPath, read_path};
use super::syntax::{self, end_of_indefinite, next_is, required};
use super::{read_object_pattern, time};
use crate::Buffer;
use crate::ari::assemble::{Assembler, check_key};
use crate::ari::rules::{BAD_NONCE, NO_SOURCE, mismatch};
use crate::ari::{Type, layout};
use crate::cbor::{self, Head, Major, Reader, Remaining};
use crate::error::{Error, Locate, Result};

pub(in crate::ari) struct Decoder<'a, B> {
    pub input: Reader<'a>,
    pub output: Assembler<B>,
}

impl<'a, B: Buffer> Decoder<'a, B> {
    pub fn ari(&mut self) -> Result<()> {
        self.remaining(Remaining::ONE)
    }

    /// Reads an ARI that is not itself kept if it is invalid, since what holds it depends on it.
    pub fn valid_ari(&mut self) -> Result<()> {
        self.valid(Remaining::ONE)
    }

    #[inline]
    fn remaining(&mut self, members: Remaining) -> Result<()> {
        if self.output.rules.keep.invalid {
            self.valid_or_kept(members)
        } else {
            self.valid(members)
        }
    }

    /// Every ARI is read by this loop, in which a primitive costs no call.
    fn valid(&mut self, mut members: Remaining) -> Result<()> {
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
        end_of_indefinite(&mut self.input)
    }

    /// The length of an array tells what it is. A container can only be its last item, so
    /// counting stops there and no container is passed over twice.
    #[cold]
    fn indefinite_len(&self) -> Result<u64> {
        const LONGEST: u64 = 6;

        let (mut ahead, mut len) = (self.input.clone(), 0);
        while len <= LONGEST && !ahead.eat_break() {
            len += 1;
            if matches!(ahead.peek().map(Major::of), Some(Major::Array | Major::Map)) {
                break;
            }
            ahead.skip_within(self.output.rules.max_depth)?;
        }
        Ok(len)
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
        let (start, literal_type) = (self.input.position(), syntax::read_type(&mut self.input)?);
        if !literal_type.is_private() {
            return self.literal(literal_type);
        }
        self.output.open_private(literal_type).at(start)?;
        self.untyped_literal(mismatch(literal_type)).map(|()| self.output.close_private())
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
        if next_is(&self.input, Major::Array) {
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
                _ => Err(syntax::NOT_UTF8),
            },
            (_, cbor::FALSE | cbor::TRUE) => {
                self.output.bool(literal_type, head.initial == cbor::TRUE)
            }
            (_, cbor::NULL) => self.output.null(literal_type),
            (_, cbor::UNDEFINED) => self.output.undefined(literal_type),
            _ => syntax::float(head, literal_type, &self.output.rules)
                .and_then(|value| self.output.float(literal_type, value)),
        }
        .at(start)
    }

    /// Kept out of the loop over members, whose frame is on the stack at every level.
    /// It and its larger cases are not inlined, so that a level of nesting takes only the stack of
    /// its own kind.
    #[inline(never)]
    fn other_literal(&mut self, literal_type: Type, head: Head, start: usize) -> Result<()> {
        match (literal_type, head.major()) {
            (Type::TP | Type::TD, _) => {
                let time = time::read(&mut self.input, head, start)?;
                self.output.time(literal_type, time)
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
            (Type::OBJPAT, Major::Array) => {
                read_object_pattern(&mut self.input, head, start, &mut self.output)
            }
            _ => Err(mismatch(literal_type).at(start)),
        }
    }

    #[inline(never)]
    fn id_literal(&mut self, literal_type: Type, head: Head, start: usize) -> Result<()> {
        match syntax::read_id(&mut self.input, head, start)? {
            Some(id) if literal_type == Type::LABEL => self.output.label(id).at(start),
            Some(id) => self.output.ari_type(id).at(start),
            None => Err(mismatch(literal_type).at(start)),
        }
    }

    /// Reads the `len` items of a reference, outside the frame of the loop over members.
    #[inline(never)]
    fn reference(&mut self, len: u64, start: usize) -> Result<()> {
        if self.open_reference(len, start)? {
            let (start, head) = (self.input.position(), self.input.head()?);
            match head.major() {
                Major::Array => self.list(head, start)?,
                Major::Map => self.map(head, start)?,
                _ => return Err(syntax::BAD_PARAMETERS.at(start)),
            }
            self.output.close_parameters().at(start)?;
        }
        self.output.close_reference();
        Ok(())
    }

    /// Reads the path, and says whether parameters follow. It has a frame of its own, to keep the
    /// path off the stack while they are read.
    #[inline(never)]
    fn open_reference(&mut self, len: u64, start: usize) -> Result<bool> {
        let Assembler { tape, rules } = &mut self.output;
        let EncodedPath { path, offsets, draft, has_parameters } =
            read_path(&mut self.input, rules, tape.buffer(), len, start)?;
        self.output.open_path_at(&path, offsets)?;
        self.output.prefer(draft);
        Ok(has_parameters)
    }

    /// Opens and fills an AC.
    #[inline]
    fn list(&mut self, head: Head, start: usize) -> Result<()> {
        let members = self.input.members(head)?;
        self.output.open_list().at(start)?;
        self.remaining(members)
    }

    /// Opens and fills an AM.
    fn map(&mut self, head: Head, start: usize) -> Result<()> {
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

    #[inline(never)]
    fn table(&mut self, head: Head, start: usize) -> Result<()> {
        let mut members = self.input.members(head)?;
        required(&mut self.input, &mut members, syntax::NO_COLUMNS)?;
        let columns = syntax::read_columns(&mut self.input)?;
        self.output.open_table(columns).at(start)?;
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

    fn nonce(&mut self, members: &mut Remaining) -> Result<()> {
        let start = required(&mut self.input, members, syntax::NO_NONCE)?;
        match syntax::nonce_type(&self.input, &self.output.rules)? {
            Some(_) => self.typed_nonce()?,
            None => self.untyped_literal(BAD_NONCE)?,
        }
        self.output.check_nonce().at(start)
    }

    #[cold]
    fn typed_nonce(&mut self) -> Result<()> {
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
        let time = self.time_member(&mut members, syntax::NO_REFERENCE_TIME)?;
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
            return Err(syntax::NOT_A_REPORT.at(start));
        }
        let mut members = self.input.members(head)?;
        let time = self.time_member(&mut members, syntax::NO_REPORT_TIME)?;
        self.output.open_report(time).at(start)?;
        let source_start = required(&mut self.input, &mut members, NO_SOURCE)?;
        self.ari()?;
        self.output.open_report_items().at(source_start)?;
        self.remaining(members)?;
        self.output.close_report().at(start)
    }

    fn time_member(&mut self, members: &mut Remaining, missing: Error) -> Result<i64> {
        let start = required(&mut self.input, members, missing)?;
        let head = self.input.head()?;
        time::read(&mut self.input, head, start)
    }
}
