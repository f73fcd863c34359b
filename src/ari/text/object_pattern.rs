//! OBJPAT (draft -09, 4.2.1): four parts in parentheses, each `*`, a name, or spans.
//!
//! The whole is one segment, so its punctuation too may be percent-encoded.

use super::format::Formatter;
use super::parse::Parser;
use super::parse_reference::enumeration;
use super::scan::Word;
use crate::ari::rules::FOUR_PARTS;
use crate::ari::{Id, ObjectPattern, Part, Span};
use crate::error::{Error, Locate, Result, bail, error};
use crate::lexical::quoted::Characters;
use crate::{Buffer, Sink};

const BAD_PART: Error = error!(Syntax, "OBJPAT part must be *, one name, or numbers and ranges");

/// The ends of a span; `None` where one is left out.
type Ends = (Option<i64>, Option<i64>);

impl<'a, B: Buffer> Parser<'a, B> {
    #[inline(never)]
    pub fn object_pattern(&mut self) -> Result<()> {
        let start = self.input.position();
        self.output.open_object_pattern().at(start)?;
        for _ in 0..4 {
            if !self.input.eat_decoded(b'(') {
                return Err(self.input.unexpected(FOUR_PARTS));
            }
            self.part()?;
            if !self.input.eat_decoded(b')') {
                return Err(self.input.unexpected(BAD_PART));
            }
        }
        if self.input.at_decoded(b'(') {
            return Err(FOUR_PARTS.at(self.input.position()));
        }
        self.output.close_list().at(start)
    }

    fn name_or_span(&mut self) -> Result<Word<'a>> {
        let word = self.input.word_before(b"(),");
        if word.is_empty() { Err(self.input.unexpected(BAD_PART)) } else { Ok(word) }
    }

    fn part(&mut self) -> Result<()> {
        let start = self.input.position();
        if self.input.eat_decoded(b'*') {
            return self.output.wildcard_part().at(start);
        }
        let mut word = self.name_or_span()?;
        if !self.read(word, |text| Ok(matches!(text, [b'0'..=b'9' | b'-' | b'.', ..])))? {
            return self.output.name_part(word).at(start);
        }
        let (spans, mut is_first) = (self.output.start_spans().at(start)?, true);
        loop {
            let (here, (min, max)) = (self.input.offset_of(word), self.read(word, ends)?);
            let is_last = !self.input.eat_decoded(b',');
            if self.output.rules.strict && (min.is_none() && !is_first || max.is_none() && !is_last)
            {
                bail!(Syntax, "only the first range can be open below, and the last above", here);
            }
            let (min, max) = (min.unwrap_or(i32::MIN.into()), max.unwrap_or(i32::MAX.into()));
            self.output.span(min, max).at(here)?;
            if is_last {
                return self.output.finish_spans(spans).at(start);
            }
            (word, is_first) = (self.name_or_span()?, false);
        }
    }
}

fn ends(span: &[u8]) -> Result<Ends> {
    let end = |text: &[u8]| match text {
        [] => Ok(None),
        _ => enumeration(text)?.ok_or(BAD_PART).map(Some),
    };
    match span.windows(2).position(|pair| pair == b"..") {
        Some(dots) => Ok((end(&span[..dots])?, end(&span[dots + 2..])?)),
        None => end(span).map(|only| (only, only)),
    }
}

impl Formatter<'_> {
    #[inline(never)]
    pub(super) fn object_pattern(&self, pattern: ObjectPattern, sink: &mut Sink) {
        for part in pattern.parts() {
            match part {
                Part::Any => sink.put(b"(*)"),
                Part::Name(name) => {
                    Self::enclose([name], sink, |name, sink| self.id(Id::Name(name), sink))
                }
                Part::Numbers(spans) => {
                    Self::enclose(spans, sink, |span, sink| self.span(span, sink))
                }
            }
        }
    }

    fn span(&self, Span { min, max }: Span, sink: &mut Sink) {
        if min == max || min > i32::MIN {
            self.id(Id::Number(min.into()), sink);
        }
        if min < max {
            sink.put(b"..");
            if max < i32::MAX {
                self.id(Id::Number(max.into()), sink);
            }
        }
    }
}
