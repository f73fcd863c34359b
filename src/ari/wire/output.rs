//! A builder's calls, on their way to bytes.
//!
//! A container's head starts as one byte. It gets its count when the container is closed, and what
//! follows it moves up if the count needs more.

use super::order::{Order, items_len};
use super::{Framing, MOST_OPEN, TOO_MANY_OPEN};
use crate::ari::binary::{self, Encoder};
use crate::ari::builder::{Container, NOTHING_OPEN, Next, Output};
use crate::ari::rules::{self, BAD_KEY, LONE_KEY, Marks, NO_SOURCE, REPEATED_KEY, Rules};
use crate::ari::{Ari, Draft, Id, Nonce, Options, Parameters, Path, Primitive, Type, message};
use crate::cbor::{self, Float, Major};
use crate::error::{Error, Result};
use crate::tape::{NOT_CLOSED, NOTHING_APPENDED, TOO_DEEP};
use crate::{Sink, Text};

/// What makes a [`Builder`](crate::ari::Builder) a [`Writer`](super::Writer).
#[expect(missing_debug_implementations, reason = "it cannot be named")]
pub struct Wire<'a> {
    sink: Sink<'a>,
    rules: Rules,
    encoder: Encoder,
    framing: Framing,
    innermost: Open,
    /// What lies around it, from the outermost in.
    outer: [Open; MOST_OPEN],
    depth: u8,
    checkpoint: Option<Checkpoint>,
}

/// An open container, or the top level.
#[derive(Clone, Copy)]
struct Open {
    /// The offset of its head.
    head: u32,
    /// The CBOR items in it so far.
    count: u32,
    /// The columns of a table, or the offset of the reference that has these parameters.
    detail: u32,
    kind: LevelKind,
    levels_left: u8,
    /// Whether it has been given the set or the object reference that its next member should be.
    is_satisfied: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u16)] // Padding would be cleared and copied field by field.
enum LevelKind {
    Top,
    List,
    Map,
    Table,
    ExecSet,
    RptSet,
    Report,
    ParameterList,
    ParameterMap,
}

#[derive(Clone, Copy)]
struct Checkpoint {
    len: usize,
    innermost: Open,
    depth: u8,
}

const BY_KEY: Order = Order { items_per_record: 2, compare: |a, b| key(a).cmp(key(b)) };

fn key(entry: &[u8]) -> &[u8] {
    &entry[..items_len(entry, 1)]
}

impl<'a> Wire<'a> {
    #[inline]
    pub(crate) fn new(buffer: &'a mut [u8], framing: Framing, options: &Options) -> Self {
        // The bytes of a time depend on the draft, so it cannot wait for evidence.
        let draft = options.draft.unwrap_or(Draft::V09);
        let unused = Open {
            head: 0,
            count: 0,
            detail: 0,
            kind: LevelKind::Top,
            levels_left: 0,
            is_satisfied: false,
        };
        let mut sink = Sink::new(buffer);
        if framing == Framing::Message {
            sink.cbor_unsigned(message::VERSION);
        }
        Self {
            sink,
            rules: Rules::new(&options.with_draft(draft)),
            encoder: Encoder { draft, canonical: options.canonical },
            framing,
            innermost: Open { levels_left: options.limits.depth, ..unused },
            outer: [unused; MOST_OPEN],
            depth: 0,
            checkpoint: None,
        }
    }

    pub(super) fn sink(&self) -> &Sink<'a> {
        &self.sink
    }

    pub(super) fn options(&self) -> Options {
        let Rules { strict, keep, .. } = self.rules;
        Options { strict, keep, ..Options::DEFAULT.with_draft(self.encoder.draft) }
    }

    pub(super) fn check_complete(&self) -> Result<()> {
        match (self.depth, self.innermost.count, self.framing) {
            (1.., ..) => Err(NOT_CLOSED),
            (_, 0, Framing::Ari) => Err(NOTHING_APPENDED),
            (_, 0, Framing::Message) => Err(message::NO_SETS),
            _ => Ok(()),
        }
    }

    /// Offsets and counts fit 32 bits, as on a tape.
    #[inline]
    fn position(&self) -> Result<u32> {
        i32::try_from(self.sink.needed()).map(|len| len as u32).map_err(|_| Error::no_memory())
    }

    /// Counts an item of the innermost container, and gives the sink for it.
    #[inline]
    fn item(&mut self) -> &mut Sink<'a> {
        self.innermost.count = self.innermost.count.wrapping_add(1);
        &mut self.sink
    }

    #[inline]
    fn typed_item(&mut self, literal_type: Type) -> &mut Sink<'a> {
        binary::write_type(literal_type, self.item());
        &mut self.sink
    }

    #[inline]
    fn check_marks(&self, marks: Marks) -> Result<()> {
        if self.framing == Framing::Message { message::check_marks(marks) } else { Ok(()) }
    }

    /// Writes the head of a container, and goes into it.
    #[inline]
    fn enter(&mut self, kind: LevelKind, detail: u32) -> Result<()> {
        // The level of a RPTSET is counted on the items of each of its reports.
        let level = u8::from(!matches!(kind, LevelKind::RptSet | LevelKind::Report));
        let levels_left = self.innermost.levels_left.checked_sub(level).ok_or(TOO_DEEP)?;
        let open = Open {
            head: self.position()?,
            count: 0,
            detail,
            kind,
            levels_left,
            is_satisfied: false,
        };
        *self.outer.get_mut(usize::from(self.depth)).ok_or(TOO_MANY_OPEN)? = self.innermost;
        (self.innermost, self.depth) = (open, self.depth + 1);
        self.sink.reserve(1);
        Ok(())
    }

    fn enter_literal(&mut self, literal_type: Type, kind: LevelKind, detail: u32) -> Result<()> {
        self.typed_item(literal_type);
        self.enter(kind, detail)
    }

    #[cfg_attr(speed, inline(always))]
    fn enter_set(&mut self, set_type: Type, kind: LevelKind, nonce: Nonce) -> Result<()> {
        self.innermost.is_satisfied |= self.depth == 0;
        self.enter_literal(set_type, kind, 0)?;
        binary::write_primitive(nonce.into(), self.item());
        Ok(())
    }

    #[inline]
    fn take_level(&mut self) -> Result<()> {
        self.innermost.levels_left = self.innermost.levels_left.checked_sub(1).ok_or(TOO_DEEP)?;
        Ok(())
    }

    /// A report whose source is a RPTSET is a level itself, as on a tape.
    #[inline]
    fn make_room_for_rpt_set(&mut self) -> Result<()> {
        match (self.innermost.kind, self.innermost.count) {
            (LevelKind::Report, 1) => self.take_level(),
            _ => Ok(()),
        }
    }

    /// Goes on from a report's source to its items.
    #[inline]
    fn open_report_items(&mut self) -> Result<()> {
        if !self.innermost.is_satisfied {
            self.rules.source_that_is_no_object()?;
        }
        self.take_level()
    }

    #[inline]
    fn time_field(&mut self, nanoseconds: i64) {
        let draft = self.encoder.draft;
        binary::time::write(nanoseconds, draft, self.item());
    }

    /// The faults that leave a container open, and so leave it its checkpoint.
    #[inline]
    fn check_members(&mut self, open: Open) -> Result<()> {
        match (open.kind, open.count) {
            (LevelKind::Map | LevelKind::ParameterMap, _) => self.check_entries(open),
            (LevelKind::Report, 1) => Err(NO_SOURCE),
            _ => Ok(()),
        }
    }

    /// The keys cannot be checked if the buffer is short, but then nothing is sent.
    #[inline(never)]
    fn check_entries(&mut self, map: Open) -> Result<()> {
        let entries = self.sink.written_from(map.head as usize + 1).unwrap_or_default();
        if !BY_KEY.records(entries).all(binary::starts_as_primitive) {
            return Err(BAD_KEY);
        }
        if map.count.is_multiple_of(2) { Ok(()) } else { Err(LONE_KEY) }
    }

    /// Applies the rules of a container that is complete, and puts its members in order.
    #[cfg_attr(speed, inline(always))]
    fn complete(&mut self, open: Open) -> Result<()> {
        let count = open.count as usize;
        match (open.kind, count) {
            (LevelKind::Map | LevelKind::ParameterMap, _) => self.sort_entries(open),
            (LevelKind::Table, _) => rules::check_table(open.detail.into(), count - 1),
            (LevelKind::ExecSet, 1) | (LevelKind::RptSet, 2) => {
                self.rules.empty_set().and_then(|marks| self.check_marks(marks))
            }
            (LevelKind::RptSet, _) if self.encoder.sorts_reports() => {
                self.sort_reports(open);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    #[inline(never)]
    fn sort_entries(&mut self, map: Open) -> Result<()> {
        let Some(entries) = self.sink.written_from(map.head as usize + 1) else { return Ok(()) };
        if !BY_KEY.is_rising(entries) {
            BY_KEY.sort(entries, map.count as usize / 2);
            if !BY_KEY.is_rising(entries) {
                return Err(REPEATED_KEY);
            }
        }
        self.rules.check_zeros(|zero| {
            let wanted = Ok(Float::shortest(zero).head());
            BY_KEY.records(entries).any(|entry| cbor::Reader::new(entry).head() == wanted)
        })
    }

    #[cold]
    fn sort_reports(&mut self, set: Open) {
        fn time(report: &[u8]) -> Option<i64> {
            let mut input = cbor::Reader::new(report);
            let head = input.head().and_then(|_array| input.head()).ok()?;
            binary::time::read(&mut input, head, 0).ok()
        }
        const BY_TIME: Order = Order { items_per_record: 1, compare: |a, b| time(a).cmp(&time(b)) };

        if let Some(members) = self.sink.written_from(set.head as usize + 1) {
            let fields_len = items_len(members, 2);
            BY_TIME.sort(&mut members[fields_len..], set.count as usize - 2);
        }
    }

    #[inline]
    fn write_head(&mut self, open: Open) {
        let (major, count) = match open.kind {
            LevelKind::Map | LevelKind::ParameterMap => (Major::Map, open.count / 2),
            _ => (Major::Array, open.count),
        };
        self.sink.cbor_late_head(open.head as usize, major, count);
    }

    /// Empty parameters are the same as none (4.3), so their reference is an item shorter.
    #[cold]
    fn drop_parameters(&mut self, open: Open) {
        self.sink.truncate(open.head as usize);
        if let Some([reference, ..]) = self.sink.written_from(open.detail as usize) {
            *reference -= 1;
        }
    }
}

/// Writes a primitive of a registered type or of none. If it is not valid, nothing is written.
#[cfg_attr(speed, inline(always))]
pub(super) fn write_registered(
    rules: &Rules,
    literal_type: Option<Type>,
    value: Primitive,
    sink: &mut Sink,
) -> Result<()> {
    let value = rules.primitive(literal_type, value)?;
    // The rules have left only codes that are their own heads.
    binary::write_short_literal(literal_type.map(|Type(code)| code as u8), value, sink);
    Ok(())
}

#[cfg(feature = "ffi")]
impl<B> crate::ari::Builder<B, Wire<'_>> {
    /// Lets `append` add primitives, if any number of items may come next. Returns how many it added.
    #[cfg_attr(speed, inline(always))]
    pub(crate) fn append_many(&mut self, append: impl FnOnce(&mut super::Appender)) -> usize {
        self.add_items(|wire| {
            let (count, ()) = super::Appender::over(&mut wire.sink, wire.rules, append);
            wire.innermost.count = wire.innermost.count.wrapping_add(count as u32);
            count
        })
    }
}

impl Output for Wire<'_> {
    fn is_strict(&self) -> bool {
        self.rules.strict
    }

    fn primitive(&mut self, literal_type: Option<Type>, value: Primitive) -> Result<()> {
        let value = match literal_type {
            Some(private) if private.is_private() => {
                self.rules.private(private)?;
                self.rules.primitive(None, value)?
            }
            _ => self.rules.primitive(literal_type, value)?,
        };
        let sink = self.item();
        literal_type.into_iter().for_each(|given| binary::write_type(given, sink));
        binary::write_primitive(value, sink);
        Ok(())
    }

    #[cfg_attr(speed, inline(always))]
    fn try_primitive(&mut self, literal_type: Option<Type>, value: Primitive) -> bool {
        let is_written = write_registered(&self.rules, literal_type, value, &mut self.sink).is_ok();
        if is_written {
            self.item();
        }
        is_written
    }

    fn time(&mut self, time_type: Type, nanoseconds: i64) -> Result<()> {
        let draft = self.encoder.draft;
        binary::time::write(nanoseconds, draft, self.typed_item(time_type));
        Ok(())
    }

    fn label(&mut self, label: Id<Text>) -> Result<()> {
        self.rules.label(label)?;
        self.encoder.id(label, self.typed_item(Type::LABEL));
        Ok(())
    }

    fn ari_type(&mut self, named: Id<Text>) -> Result<()> {
        let named = self.rules.ari_type(named)?;
        self.encoder.id(named, self.typed_item(Type::ARITYPE));
        Ok(())
    }

    #[cfg_attr(speed, inline(always))]
    fn reference(&mut self, path: &Path<Text>, parameters: Option<Parameters>) -> Result<()> {
        let (marks, start) = (self.rules.path(path, [0; 3])?, self.position()?);
        self.check_marks(marks)?;
        self.innermost.is_satisfied |= self.depth > 0 && path.object.is_some();
        self.encoder.path(path, parameters.is_some(), self.item());
        match parameters {
            Some(Parameters::List) => self.enter(LevelKind::ParameterList, start),
            Some(Parameters::Map) => self.enter(LevelKind::ParameterMap, start),
            None => Ok(()),
        }
    }

    fn copy(&mut self, ari: Ari) -> Result<()> {
        self.rules.admit(ari.node().marks())?;
        self.check_marks(ari.node().marks())?;
        if ari.literal_type() == Some(Type::RPTSET) {
            self.make_room_for_rpt_set()?;
        }
        if ari.node().height() > self.innermost.levels_left {
            return Err(TOO_DEEP);
        }
        self.innermost.is_satisfied |= match self.depth {
            0 => message::is_set(ari),
            _ => ari.reference().is_some_and(|to| to.object_type().is_some()),
        };
        self.encoder.ari(ari, self.item());
        Ok(())
    }

    #[cfg_attr(speed, inline(always))]
    fn open(&mut self, container: Container) -> Result<()> {
        match container {
            Container::List => self.enter_literal(Type::AC, LevelKind::List, 0),
            Container::Map => self.enter_literal(Type::AM, LevelKind::Map, 0),
            Container::Table { columns } => {
                // No count of cells reaches the most, so only an empty table has that many columns.
                self.enter_literal(
                    Type::TBL,
                    LevelKind::Table,
                    columns.try_into().unwrap_or(u32::MAX),
                )?;
                self.item().cbor_unsigned(columns);
                Ok(())
            }
            Container::ExecSet(nonce) => self.enter_set(Type::EXECSET, LevelKind::ExecSet, nonce),
            Container::RptSet(nonce, time) => {
                self.make_room_for_rpt_set()?;
                self.enter_set(Type::RPTSET, LevelKind::RptSet, nonce)
                    .map(|()| self.time_field(time))
            }
            Container::Report(time) => {
                self.item();
                self.enter(LevelKind::Report, 0).map(|()| self.time_field(time))
            }
        }
    }

    #[cfg_attr(speed, inline(always))]
    fn close(&mut self) -> Result<Next> {
        let (open, depth) = (self.innermost, self.depth.checked_sub(1).ok_or(NOTHING_OPEN)?);
        self.check_members(open)?;
        self.checkpoint.take_if(|point| point.depth > depth);
        self.position()?;
        match (open.kind, open.count) {
            (LevelKind::ParameterList | LevelKind::ParameterMap, 0) => self.drop_parameters(open),
            _ => self.complete(open).map(|()| self.write_head(open))?,
        }
        (self.innermost, self.depth) = (self.outer[usize::from(depth) % MOST_OPEN], depth);
        self.go_on()
    }

    #[inline]
    fn go_on(&mut self) -> Result<Next> {
        let open = &mut self.innermost;
        match open.kind {
            LevelKind::Top if self.framing == Framing::Ari => Ok(Next::Nothing),
            LevelKind::Top if core::mem::take(&mut open.is_satisfied) => Ok(Next::One),
            LevelKind::Top => Err(message::NOT_A_SET),
            LevelKind::RptSet => Ok(Next::Reports),
            // Its time and its source.
            LevelKind::Report if open.count == 2 => self.open_report_items().map(|()| Next::Items),
            _ => Ok(Next::Items),
        }
    }

    fn set_checkpoint(&mut self) {
        let Self { innermost, depth, .. } = *self;
        self.checkpoint = Some(Checkpoint { len: self.sink.needed(), innermost, depth });
    }

    fn roll_back(&mut self) -> bool {
        let Some(Checkpoint { len, innermost, depth }) = self.checkpoint else { return false };
        self.sink.truncate(len);
        (self.innermost, self.depth) = (innermost, depth);
        true
    }
}
