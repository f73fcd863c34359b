//! Reading bytes where they lie.

use super::parse::Parser;
use super::short_cut::NextPrimitive;
use super::{Framing, Item, MOST_OPEN, TOO_MANY_OPEN};
use crate::ari::rules::Rules;
use crate::ari::{Draft, Options, Primitive, Type, message};
use crate::cbor;
use crate::error::{Error, Locate, Result, bail, error};
use crate::tape::TOO_DEEP;

/// Walks over the binary form item by item, and takes no memory.
///
/// Each container says how many [members](Item::members) follow it, so nothing has to be closed.
/// Every item has been checked as [`decode`](crate::ari::decode) checks it. After a failure the
/// reader is still at the same item, which [`skip_item`](Self::skip_item) can pass over.
///
/// It refuses three things that the decoder takes: a string in chunks, more than 32 open
/// containers, and a map of more than 128 keys that are not in order. Where it looks ahead, each
/// array or map of indefinite length counts against the nesting limit, even that of a typed literal.
///
/// ```
/// use dtnma_ari::ari::{Framing, Item, Options, Primitive, Reader, Type};
///
/// let input = b"\x82\x11\x82\x82\x05\x04\x62up";
/// let mut reader = Reader::new(input, Framing::Ari, &Options::DEFAULT)?;
/// assert_eq!(reader.read()?, Item::Ac(2));
/// assert_eq!(reader.read()?, Item::Primitive(Some(Type::UINT), Primitive::Unsigned(4)));
/// assert_eq!(reader.skip_item()?, b"\x62up");
/// assert!(reader.is_at_end());
/// # Ok::<(), dtnma_ari::Error>(())
/// ```
#[derive(Clone)]
pub struct Reader<'a> {
    input: cbor::Reader<'a>,
    rules: Rules,
    /// The draft that is set. Each set of a message shows its own.
    draft: Option<Draft>,
    framing: Framing,
    innermost: Open,
    /// What lies around it, from the outermost in.
    outer: [Open; MOST_OPEN],
    depth: u8,
}

/// An open container, or the top level.
#[derive(Clone, Copy, Default)]
struct Open {
    /// How many members have not been started on.
    left: u32,
    next: NextMember,
    levels_left: u8,
    /// How many break codes come after the last member.
    breaks: u8,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(u16)] // Padding would be cleared and copied field by field.
enum NextMember {
    #[default]
    Ari,
    Set,
    Report,
    Source,
}

impl<'a> Reader<'a> {
    /// A reader at the first ARI of `input`. It fails for input that is longer than the limit, and
    /// for a message that does not start with version 1 and a set.
    #[inline]
    pub fn new(input: &'a [u8], framing: Framing, options: &Options) -> Result<Self> {
        options.limits.admit(input)?;
        if u32::try_from(input.len()).is_err() {
            bail!(Limit, "input is longer than 4 GiB");
        }
        let mut input = cbor::Reader::new(input);
        let next = match framing {
            Framing::Ari => NextMember::Ari,
            Framing::Message => message::version(&mut input).map(|()| NextMember::Set)?,
        };
        Ok(Self {
            input,
            rules: Rules::new(options),
            draft: options.draft,
            framing,
            innermost: Open { left: 1, next, levels_left: options.limits.depth, breaks: 0 },
            outer: [Open::default(); MOST_OPEN],
            depth: 0,
        })
    }

    /// The offset of the next item.
    pub fn position(&self) -> usize {
        self.input.position()
    }

    /// Whether every item has been read or skipped, and no bytes are left.
    pub fn is_at_end(&self) -> bool {
        self.innermost.left == 0 && self.input.peek().is_none()
    }

    /// How many members of the innermost container are still to come.
    #[cfg(feature = "ffi")]
    pub(crate) fn members_left(&self) -> usize {
        self.innermost.left as usize
    }

    /// Reads the next item, up to its members. After the last one it gives
    /// [`NotFound`](crate::ErrorKind::NotFound), or else `TrailingData`.
    pub fn read(&mut self) -> Result<Item<'a>> {
        self.take_primitive(Item::Primitive).map_or_else(|| self.read_if(|_| Ok(())), Ok)
    }

    /// A short cut for the usual item, a valid primitive. Otherwise it does nothing.
    #[cfg_attr(speed, inline(always))]
    pub(crate) fn take_primitive<T>(
        &mut self,
        convert: impl FnOnce(Option<Type>, Primitive<'a>) -> T,
    ) -> Option<T> {
        let mut rest = self.plain_members(1)?;
        let taken = NextPrimitive { rest: &mut rest, rules: &self.rules }.take(
            None,
            #[cfg_attr(speed, inline(always))]
            |literal_type, value| Some(convert(literal_type, value)),
        )?;
        self.pass_members(1, rest);
        Some(taken)
    }

    /// The same for several. It has `take` read one for each of `targets` until that fails, and
    /// returns how many were read. They must all lie in one container.
    #[cfg(feature = "ffi")]
    #[cfg_attr(speed, inline(always))]
    pub(crate) fn take_primitives<T>(
        &mut self,
        targets: &[T],
        mut take: impl FnMut(&T, NextPrimitive<'_, 'a>) -> bool,
    ) -> usize {
        let Some(mut rest) = self.plain_members(targets.len()) else { return 0 };
        let mut count = 0;
        for target in targets {
            if !take(target, NextPrimitive { rest: &mut rest, rules: &self.rules }) {
                break;
            }
            count += 1;
        }
        self.pass_members(count, rest);
        count
    }

    /// The input from here on, if `count` members follow that can be any ARI.
    #[inline]
    fn plain_members(&self, count: usize) -> Option<&'a [u8]> {
        let Open { next, left, .. } = self.innermost;
        (next == NextMember::Ari && count <= left as usize).then(|| self.input.rest())
    }

    #[inline]
    fn pass_members(&mut self, count: usize, rest: &[u8]) {
        self.input.leave_unread(rest.len());
        self.innermost.left -= count as u32;
        if self.innermost.left == 0 {
            self.leave_finished();
        }
    }

    /// Reads the next item, unless `check` refuses it.
    pub(crate) fn read_if(&mut self, check: impl FnOnce(&Item) -> Result<()>) -> Result<Item<'a>> {
        let start = self.position();
        let mut parser = Parser::new(self.input.clone(), self.rules);
        let (item, inner, levels_after) = self.parse(&mut parser)?;
        check(&item).at(start)?;
        (self.input, self.rules) = (parser.input, parser.rules);
        self.innermost.levels_left = levels_after;
        self.count_member();
        match self.outer.get_mut(usize::from(self.depth)) {
            Some(outer) if inner.left > 0 => {
                *outer = core::mem::replace(&mut self.innermost, inner);
                self.depth += 1;
            }
            _ => {
                self.pass_breaks(inner.breaks);
                self.leave_finished();
            }
        }
        Ok(item)
    }

    /// The next item; the container that it is, which may be empty; and the levels that are left for
    /// the members after it.
    #[inline(never)]
    fn parse(&self, parser: &mut Parser<'a>) -> Result<(Item<'a>, Open, u8)> {
        self.check_not_at_end()?;
        let (start, place) = (self.position(), self.innermost.next);
        let item = if place == NextMember::Report { parser.report()? } else { parser.ari()? };
        self.check_place(&item, parser).at(start)?;
        let next = match item {
            Item::RptSet { .. } => NextMember::Report,
            Item::Report { .. } => NextMember::Source,
            _ => NextMember::Ari,
        };
        let (levels_left, levels_after) =
            self.levels_left(&item, parser.levels).ok_or(TOO_DEEP.at(start))?;
        let left = item.members() as u32;
        if left > 0 && usize::from(self.depth) == MOST_OPEN {
            return Err(TOO_MANY_OPEN.at(start));
        }
        Ok((item, Open { left, next, levels_left, breaks: parser.breaks }, levels_after))
    }

    /// The levels that are left within an item that takes `levels`, and after it. As on a tape, a
    /// source lies outside the level of its report's items, and a RPTSET there takes one from both.
    fn levels_left(&self, item: &Item, levels: u8) -> Option<(u8, u8)> {
        let left = self.innermost.levels_left;
        match (self.innermost.next, item) {
            (NextMember::Source, Item::RptSet { .. }) => Some((left, left.checked_sub(1)?)),
            (NextMember::Source, _) => Some((left + 1 - levels, left)),
            _ => Some((left.checked_sub(levels)?, left)),
        }
    }

    fn check_place(&self, item: &Item, parser: &Parser) -> Result<()> {
        match (self.innermost.next, item) {
            (NextMember::Set, Item::ExecSet { .. } | Item::RptSet { .. }) => {}
            (NextMember::Set, _) => return Err(message::NOT_A_SET),
            (NextMember::Source, Item::Reference { path, .. }) if path.object.is_some() => {}
            (NextMember::Source, _) => drop(self.rules.source_that_is_no_object()?),
            _ => {}
        }
        if self.framing == Framing::Message && self.rules.strict {
            message::check_marks(parser.marks)?;
        }
        Ok(())
    }

    /// Passes over the next item with all its members, and returns its bytes. They are well formed,
    /// and have not been checked further: [`decode`](crate::ari::decode) or another reader does that.
    pub fn skip_item(&mut self) -> Result<&'a [u8]> {
        self.check_not_at_end()?;
        let (start, mut ahead) = (self.position(), self.input.clone());
        ahead.skip_within(self.rules.max_depth)?;
        let item = ahead.since(start);
        self.input = ahead;
        self.count_member();
        self.leave_finished();
        Ok(item)
    }

    fn check_not_at_end(&self) -> Result<()> {
        const NO_MORE: Error = error!(NotFound, "there are no more items");

        if self.innermost.left > 0 {
            return Ok(());
        }
        self.input.finish().and(Err(NO_MORE.at(self.position())))
    }

    fn count_member(&mut self) {
        self.innermost.left -= 1;
        if self.innermost.next == NextMember::Source {
            self.innermost.next = NextMember::Ari;
        }
    }

    /// They were seen when the members were counted.
    fn pass_breaks(&mut self, breaks: u8) {
        self.input.go_to(self.position() + usize::from(breaks));
    }

    #[inline(never)]
    fn leave_finished(&mut self) {
        while self.innermost.left == 0 && self.depth > 0 {
            self.pass_breaks(self.innermost.breaks);
            self.depth -= 1;
            self.innermost = self.outer[usize::from(self.depth) % MOST_OPEN];
        }
        if self.innermost.next == NextMember::Set {
            self.innermost.left = self.input.peek().is_some().into();
            self.rules.draft = self.draft;
        }
    }
}

impl core::fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Reader").field("position", &self.position()).finish_non_exhaustive()
    }
}
