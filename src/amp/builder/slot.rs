//! What the builder takes next, and what it opens and closes by itself. It keeps no state for
//! that: the open containers on the tape say where it is.

use super::Builder;
use crate::Buffer;
use crate::amp::layout::{UNTYPED, tag, tnvc};
use crate::amp::value::mismatch;
use crate::amp::{Amp, Kind, Opcode, Scalar, Type};
use crate::error::{Error, Result, bail, error};
use crate::tape;

/// What can come next.
#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Any,
    Only(Kind),
    /// The value of a TNV of this type.
    Value(Option<Type>),
}

/// The children of a rule or a report that come before its ID or template.
const fn leading_fields(tag: u8) -> usize {
    match tag {
        tag::SBR | tag::TBR => 3,
        tag::RPT => 1,
        _ => 0,
    }
}

#[cold]
fn expected(slot: Slot) -> Error {
    match slot {
        Slot::Value(Some(wanted)) => mismatch(wanted),
        Slot::Value(None) => error!(Invalid, "the value of a TNV without a type must be untyped"),
        Slot::Only(Kind::Ari) => error!(Argument, "an ARI must come next"),
        Slot::Only(Kind::Expr) => error!(Argument, "the condition of the SBR must come next"),
        Slot::Only(Kind::Tnvc) => error!(Argument, "each row of a TBL must be a TNVC"),
        Slot::Only(Kind::Rpt) => error!(Argument, "a report set holds only recipients and reports"),
        Slot::Only(Kind::Tbl) => error!(Argument, "a table set holds only recipients and tables"),
        Slot::Only(Kind::Message) => error!(Argument, "a group holds only messages"),
        _ => error!(Argument, "a message or a group cannot be the value of a TNV"),
    }
}

impl<B: Buffer> Builder<B> {
    #[inline]
    pub(super) fn open_tag(&self) -> Option<u8> {
        self.output.tape.open_kind().map(|kind| kind.tag)
    }

    /// How many structures the open one has been given, counted up to two.
    fn given(&self, open: u8) -> usize {
        let children = self.output.tape.open_children().skip(leading_fields(open));
        children.filter(|child| child.tag() != tag::STRING).take(2).count()
    }

    #[cfg_attr(speed, inline(always))]
    fn slot(&self) -> Result<Slot> {
        match self.output.tape.open_kind() {
            Some(open) if open.tag == tag::TNVC => Ok(Slot::Only(Kind::Tnv)),
            Some(open) if open.tag == tag::AC => Ok(Slot::Only(Kind::Ari)),
            Some(open) if open.tag == tag::TBL && !self.output.tape.open_children().is_empty() => {
                Ok(Slot::Only(Kind::Tnvc))
            }
            Some(open) => self.field_slot(open),
            None if self.output.tape.end() == 0 => Ok(Slot::Any),
            None => bail!(Argument, "the value is already complete"),
        }
    }

    fn field_slot(&self, open: tape::NodeKind) -> Result<Slot> {
        let header = || self.output.tape.open_parent_kind().map_or(0, |message| message.aux);
        Ok(Slot::Only(match open.tag {
            tag::GROUP => Kind::Message,
            tag::RECIPIENTS | tag::SET => match Opcode::of_header(header()) {
                Some(Opcode::ReportSet) => Kind::Rpt,
                _ => Kind::Tbl,
            },
            _ => match (open.tag, self.given(open.tag)) {
                (tag::TNV, 0) => {
                    return Ok(Slot::Value((open.aux != UNTYPED).then_some(Type(open.aux))));
                }
                (tag::TNV | tag::MESSAGE, _) | (tag::VAR, 2) => {
                    bail!(Argument, "the open structure is complete, and must be closed")
                }
                (_, 0) => Kind::Ari,
                (tag::SBR, _) => Kind::Expr,
                _ => Kind::Tnv,
            },
        }))
    }

    /// Refuses a structure that cannot come next, and opens what has to be around one that can.
    #[cfg_attr(speed, inline(always))]
    pub(super) fn make_room_for(&mut self, kind: Kind) -> Result<()> {
        match (self.slot()?, kind.value_type()) {
            (Slot::Any, _) => Ok(()),
            (Slot::Only(wanted), _) if wanted == kind => match self.open_tag() {
                Some(tag::RECIPIENTS) => self.output.open_set(),
                _ => Ok(()),
            },
            (Slot::Only(Kind::Tnv), Some(implied)) => {
                self.output.tape.open(tape::NodeKind::new(tag::IMPLIED_TNV, implied.0), 0)
            }
            (Slot::Value(Some(declared)), _) if declared.structure() == Some(kind) => Ok(()),
            (slot, _) => Err(expected(slot)),
        }
    }

    /// Refuses a scalar of that type, or an untyped value, that cannot be or go into a TNV here.
    pub(super) fn make_room_for_value(&self, value_type: Option<Type>) -> Result<()> {
        match self.slot()? {
            Slot::Any | Slot::Only(Kind::Tnv) => Ok(()),
            Slot::Value(declared) if declared == value_type => Ok(()),
            slot => Err(expected(slot)),
        }
    }

    pub(super) fn place_scalar(&mut self, value: Scalar) -> Result<()> {
        let is_literal = match self.slot()? {
            Slot::Only(Kind::Tnv) => return self.output.scalar(value),
            Slot::Value(Some(declared)) => declared.structure() == Some(Kind::Ari),
            slot => slot == Slot::Only(Kind::Ari),
        };
        if is_literal {
            self.output.literal(value)?;
            return self.go_on();
        }
        self.make_room_for_value(Some(value.value_type()))?;
        self.output.scalar(value)
    }

    pub(super) fn place_copy(&mut self, value: Amp) -> Result<()> {
        self.make_room_for(value.kind())?;
        self.output.copy(value)?;
        self.go_on()
    }

    /// Closes an implied TNV once it has its value, and opens the collection with which a structure
    /// ends once it has all that comes before.
    #[cfg_attr(speed, inline(always))]
    pub(super) fn go_on(&mut self) -> Result<()> {
        match self.output.tape.open_kind() {
            Some(open) if !tag::is_list(open.tag) => self.go_on_in_record(open),
            _ => Ok(()),
        }
    }

    fn go_on_in_record(&mut self, open: tape::NodeKind) -> Result<()> {
        match open.tag {
            tag::IMPLIED_TNV => {
                self.output.tape.set_open_kind(tape::NodeKind::new(tag::TNV, open.aux));
                self.output.close();
                Ok(())
            }
            tag::RPT if self.given(open.tag) == 1 => self.output.open_tnvc(tnvc::EMPTY),
            tag::RPTT | tag::MAC | tag::TBR if self.given(open.tag) == 1 => self.output.open_ac(),
            tag::SBR if self.given(open.tag) == 2 => self.output.open_ac(),
            _ => Ok(()),
        }
    }

    pub(super) fn close_innermost(&mut self, mut trailer: Option<&[u8]>) -> Result<()> {
        if self.close_members()? {
            match self.open_tag() {
                Some(tag::OBJECT) => self.output.close_identified(),
                Some(tag::MESSAGE) => {
                    self.output.trailer(trailer.take().unwrap_or_default())?;
                    self.output.close();
                }
                _ => drop(self.output.close()),
            }
        }
        if trailer.is_some() {
            bail!(Argument, "only a message has a trailer");
        }
        self.go_on()
    }

    /// Closes the innermost container if it is a list or a TNV, and says whether a record has yet
    /// to be closed.
    fn close_members(&mut self) -> Result<bool> {
        let Some(open) = self.open_tag() else { bail!(Argument, "no structure is open") };
        match open {
            tag::TNV => return self.output.close_tnv().map(|()| false),
            tag::MESSAGE => return Ok(true),
            tag::VAR if self.given(open) == 2 => return Ok(true),
            tag::TNVC => self.output.close_tnvc()?,
            tag::RECIPIENTS => self.output.open_set().and_then(|()| self.output.close_list())?,
            tag::TBL if !self.output.tape.open_children().is_empty() => {
                return self.output.close_list().map(|_| false);
            }
            tag::AC | tag::SET | tag::GROUP => self.output.close_list()?,
            _ => bail!(Invalid, "structure lacks its ID, template, condition or value"),
        };
        // No record has a collection of its own but the one with which it ends.
        Ok(self.open_tag().is_some_and(tag::has_fields))
    }
}
