//! Reading the structure of a value: what kind it is, and its containers.
//!
//! Functions are `#[inline(never)]`, here and in the other readers, to keep their frames out of the
//! recursion: each level of nesting then takes only the stack of its own kind of container.

use super::parse_reference::enumeration;
use super::scan::{Scanner, Word};
use super::time;
use crate::ari::assemble::{Assembler, check_key};
use crate::ari::rules::{BAD_NONCE, mismatch, only};
use crate::ari::{Draft, Options, Type, layout};
use crate::buffer::{Buffer, Source};
use crate::error::{Error, Locate, Result, bail, error};
use crate::lexical::quoted::Characters;

const UNCLOSED_LIST: Error = error!(Syntax, "expected a comma or a closing parenthesis");
const NO_LIST: Error = error!(Syntax, "expected an opening parenthesis");
const NO_SEMICOLON: Error = error!(Syntax, "expected a semicolon");
const NO_EQUALS: Error = error!(Syntax, "map key must be followed by = and its value");

/// The spellings of a time that tell a draft.
enum TimeSpelling {
    Common,
    BarePoint,
    Weeks,
}

pub(in crate::ari) struct Parser<'a, B> {
    pub input: Scanner<'a>,
    pub output: Assembler<B>,
    /// The draft that the caller has set, as opposed to one that the value has shown.
    pub(super) set_draft: Option<Draft>,
}

impl<'a, B: Buffer> Parser<'a, B> {
    pub fn new(buffer: B, text: &'a [u8], options: &Options) -> Result<Self> {
        options.limits.admit(text)?;
        let input = Scanner::new(text, options);
        let output = Assembler::new(buffer, options);
        Ok(Self { input, output, set_draft: options.draft })
    }

    /// Lets `interpret` see the percent-decoded `word`.
    #[cfg_attr(speed, inline(always))]
    pub fn read<T>(&mut self, word: Word, interpret: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        word.inspect(self.output.tape.buffer(), interpret).at(self.input.offset_of(word))
    }

    #[cfg_attr(speed, inline(always))]
    pub fn ari(&mut self) -> Result<()> {
        match self.input.remaining() {
            [b'/', b'/', ..] => self.reference(false),
            [b'/', ..] => self.typed_literal(),
            [0..=b' ' | b'.' | b'a' | b'A', ..] => self.after_any_scheme(),
            _ => self.primitive(None),
        }
    }

    #[inline(never)]
    fn after_any_scheme(&mut self) -> Result<()> {
        let has_scheme = self.input.eat_scheme();
        match self.input.remaining() {
            [b'/' | b'.', b'/', ..] | [b'.', b'.', b'/', ..] => self.reference(has_scheme),
            // libcace takes `.` for `./`.
            [b'.'] | [b'.', b',' | b')' | b';', ..] if !self.output.rules.strict => {
                self.reference(has_scheme)
            }
            [b'/' | b'0'..=b'9', ..] => self.ari(),
            _ => self.any_primitive(None),
        }
    }

    #[cfg_attr(speed, inline(always))]
    fn typed_literal(&mut self) -> Result<()> {
        match self.literal_type()? {
            Type::AC => self.list_literal(),
            Type::AM => self.map_literal(),
            Type::TBL => self.table(),
            Type::EXECSET => self.exec_set(),
            Type::RPTSET => self.rpt_set(),
            Type::OBJPAT => self.object_pattern(),
            private if private.is_private() => self.private_literal(private),
            scalar => self.scalar(scalar),
        }
    }

    #[cold]
    fn private_literal(&mut self, private: Type) -> Result<()> {
        let start = self.input.position();
        self.output.open_private(private).at(start)?;
        if self.input.at(b'(') || self.input.at(b'/') {
            return Err(mismatch(private).at(start));
        }
        self.untyped().map(|()| self.output.close_private())
    }

    /// Reads an untyped literal, which has no scheme.
    pub fn untyped(&mut self) -> Result<()> {
        self.primitive(None)
    }

    /// Reads `/type/`.
    #[cfg_attr(speed, inline(always))]
    fn literal_type(&mut self) -> Result<Type> {
        self.input.advance(1);
        match self.input.plain_type(Type::has_literals) {
            Some(found) => Ok(found),
            None => self.any_literal_type(),
        }
    }

    #[cold]
    fn any_literal_type(&mut self) -> Result<Type> {
        let word = self.input.required_word(error!(Syntax, "expected a literal type"))?;
        let literal_type = self.read(word, literal_type_of)?;
        self.input
            .expect(b'/', error!(Syntax, "literal type must be followed by / and a value"))?;
        Ok(literal_type)
    }

    /// Reads `(item,..)` into the open container, and counts the items.
    #[cfg_attr(speed, inline(always))]
    fn items(&mut self) -> Result<u64> {
        self.input.expect(b'(', NO_LIST)?;
        if self.input.eat(b')') { Ok(0) } else { self.one_or_more_items() }
    }

    /// Reads `item,..)`.
    #[inline(never)]
    fn one_or_more_items(&mut self) -> Result<u64> {
        let mut count = 0;
        loop {
            self.ari()?;
            count += 1;
            if !self.input.eat(b',') {
                return self.input.expect(b')', UNCLOSED_LIST).map(|()| count);
            }
        }
    }

    /// Goes on from the first key of a map, which was read from `start` to the tape at `key`.
    fn further_entries(&mut self, (mut start, mut key): (usize, usize)) -> Result<()> {
        loop {
            self.input.expect(b'=', NO_EQUALS)?;
            check_key(self.output.tape.node(key)).at(start)?;
            if self.output.rules.strict && self.input.had_scheme_at(start) {
                bail!(Syntax, "a map key has no scheme", start);
            }
            self.ari()?;
            if !self.input.eat(b',') {
                return self.input.expect(b')', UNCLOSED_LIST);
            }
            (start, key) = self.located_ari()?;
        }
    }

    /// Reads an ARI, and says where it is in the text and on the tape.
    fn located_ari(&mut self) -> Result<(usize, usize)> {
        let place = (self.input.position(), self.output.tape.end());
        self.ari().map(|()| place)
    }

    #[inline(never)]
    fn list_literal(&mut self) -> Result<()> {
        let start = self.input.position();
        self.output.open_list().at(start)?;
        self.items()?;
        self.output.close_list().at(start)
    }

    #[inline(never)]
    fn map_literal(&mut self) -> Result<()> {
        let start = self.input.position();
        self.output.open_map().at(start)?;
        self.input.expect(b'(', NO_LIST)?;
        if !self.input.eat(b')') {
            let first_key = self.located_ari()?;
            self.further_entries(first_key)?;
        }
        self.output.close_map().at(start)
    }

    /// Reads parameters after their opening parenthesis. What follows the first tells a map from
    /// a list.
    pub(super) fn parameters(&mut self) -> Result<()> {
        let start = self.input.position() - 1;
        if self.input.eat(b')') {
            return Ok(());
        }
        self.output.open_list().at(start)?;
        let first = self.located_ari()?;
        if self.input.at(b'=') {
            self.output.tape.set_open_kind(layout::AM);
            self.further_entries(first)?;
            return self.output.close_map().at(start);
        }
        if self.input.eat(b',') {
            self.one_or_more_items()?;
        } else {
            self.input.expect(b')', UNCLOSED_LIST)?;
        }
        self.output.close_list().at(start)
    }

    #[inline(never)]
    fn table(&mut self) -> Result<()> {
        const NO_COUNT: Error = error!(Syntax, "TBL must start with c= and its column count");

        let start = self.input.position();
        self.input.expect_field(b'c', NO_COUNT)?;
        let word = self.input.required_word(NO_COUNT)?;
        let strict = self.output.rules.strict;
        let columns = self.read(word, |digits| match digits {
            [b'0', _, ..] if strict => Err(NO_COUNT),
            [..b'0', ..] => Err(NO_COUNT),
            _ => crate::lexical::integer::decimal(digits),
        })?;
        self.input.expect(b';', NO_SEMICOLON)?;
        self.output.open_table(columns).at(start)?;
        while self.input.at(b'(') {
            let row_start = self.input.position();
            if self.items()? != columns {
                bail!(
                    Invalid,
                    "TBL row does not have as many cells as there are columns",
                    row_start
                );
            }
            if columns == 0 && self.output.rules.strict {
                bail!(Invalid, "TBL without columns has no rows", row_start);
            }
        }
        self.output.close_table().at(start)
    }

    #[inline(never)]
    fn exec_set(&mut self) -> Result<()> {
        let start = self.input.position();
        self.output.open_exec_set().at(start)?;
        self.nonce()?;
        self.items()?;
        self.output.close_exec_set().at(start)
    }

    /// libcace takes a type on fields that have none, or have another. This holds the value to the
    /// `given` type, and leaves it to be read again. Strict reading gives the `refusal`.
    #[cold]
    fn drop_type(&mut self, given: Type, refusal: Error) -> Result<()> {
        if self.output.rules.strict {
            return Err(refusal);
        }
        let (start, end) = (self.input.position(), self.output.tape.end());
        self.primitive(Some(given))?;
        self.output.tape.buffer().truncate(end);
        self.input.rewind(start);
        Ok(())
    }

    /// Reads `n=nonce;`.
    fn nonce(&mut self) -> Result<()> {
        self.input.expect_field(b'n', error!(Syntax, "set must start with n= and its nonce"))?;
        let start = self.input.position();
        if self.input.at(b'/') {
            let given = self.literal_type()?;
            if !given.suits_nonce() {
                return Err(BAD_NONCE.at(start));
            }
            self.drop_type(given, BAD_NONCE.at(start))?;
        }
        if matches!(self.input.peek_character()?, Some(b'+' | b'-')) {
            self.output.tolerated(only!(V02, "a nonce with a sign")).at(start)?;
        }
        self.untyped()?;
        self.output.check_nonce().at(start)?;
        self.input.expect(b';', NO_SEMICOLON)
    }

    #[inline(never)]
    fn rpt_set(&mut self) -> Result<()> {
        let start = self.input.position();
        self.output.open_rpt_set().at(start)?;
        self.nonce()?;
        self.input.expect_field(b'r', error!(Syntax, "RPTSET needs r= and its reference time"))?;
        let time = self.time_field(Type::TP)?;
        self.output.time_point(time).at(start)?;
        self.reports()?;
        self.output.close_rpt_set().at(start)
    }

    /// Draft -02 has `(report)(report)`, and draft -09 `(report,report)`.
    #[inline(never)]
    fn reports(&mut self) -> Result<()> {
        let mut here = self.input.position();
        if !self.input.eat(b'(') {
            return self.output.spelled(only!(V02, "a RPTSET that ends at its semicolon")).at(here);
        }
        if self.input.eat(b')') {
            return self.output.spelled(only!(V09, "a RPTSET that ends in ()")).at(here);
        }
        loop {
            self.report()?;
            here = self.input.position();
            let separator = if self.input.eat(b',') {
                only!(V09, "a comma between reports")
            } else {
                self.input.expect(b')', UNCLOSED_LIST)?;
                if !self.input.eat(b'(') {
                    return Ok(());
                }
                only!(V02, "a pair of parentheses for each report")
            };
            self.output.spelled(separator).at(here)?;
        }
    }

    fn report(&mut self) -> Result<()> {
        let start = self.input.position();
        self.input.expect_field(b't', error!(Syntax, "report must start with t= and its time"))?;
        let time = self.time_field(Type::TD)?;
        self.output.open_report(time).at(start)?;
        self.input.expect_field(b's', error!(Syntax, "report needs s= and its source"))?;
        let source_start = self.input.position();
        self.ari()?;
        self.output.open_report_items().at(source_start)?;
        self.input.expect(b';', NO_SEMICOLON)?;
        self.items()?;
        self.output.close_report().at(start)
    }

    /// Reads a typed time and its semicolon. Lenient reading also takes it without the type, as
    /// ACE wrote it for draft -02, and as a typed integer of seconds.
    #[inline(never)]
    fn time_field(&mut self, expected: Type) -> Result<i64> {
        const WRONG_TYPE: Error = error!(Invalid, "r= must be a /TP/ and t= a /TD/");

        let start = self.input.position();
        self.input.eat_scheme();
        let given = if self.input.at(b'/') { Some(self.literal_type()?) } else { None };
        match given {
            Some(given) if given == expected => {}
            Some(given) if given.is_integer() => self.drop_type(given, WRONG_TYPE.at(start))?,
            None if !self.output.rules.strict => {}
            _ => return Err(WRONG_TYPE.at(start)),
        }
        let time = self.time(expected)?;
        self.input.expect(b';', NO_SEMICOLON).map(|()| time)
    }

    #[cfg_attr(speed, inline(always))]
    pub(super) fn time(&mut self, literal_type: Type) -> Result<i64> {
        let word = self.input.required_word(error!(Syntax, "expected a time"))?;
        let (time, spelling) = self.read(word, |text| {
            let time =
                if literal_type == Type::TP { time::point(text) } else { time::difference(text) };
            Ok((
                time?,
                match text {
                    [b'.', ..] | [b'+' | b'-', b'.', ..] => TimeSpelling::BarePoint,
                    [.., b'W' | b'w'] => TimeSpelling::Weeks,
                    _ => TimeSpelling::Common,
                },
            ))
        })?;
        match spelling {
            TimeSpelling::Common => Ok(()),
            TimeSpelling::BarePoint => {
                self.output.tolerated(only!(V09, "a number without a digit before its point"))
            }
            TimeSpelling::Weeks => self.output.spelled(only!(V02, "a TD in weeks")),
        }
        .at(self.input.offset_of(word))
        .map(|()| time)
    }
}

/// The type with values that a segment gives, by name or by code.
fn literal_type_of(name: &[u8]) -> Result<Type> {
    const UNREGISTERED: Error = error!(Invalid, "literal type is not registered");

    let code = match (Type::from_name(name), enumeration(name)?) {
        (Some(named), _) => named,
        (None, code) => code.and_then(|code| code.try_into().ok()).map(Type).ok_or(UNREGISTERED)?,
    };
    if code.name().is_some() && code.has_literals() || code.is_private() {
        Ok(code)
    } else {
        Err(mismatch(code))
    }
}
