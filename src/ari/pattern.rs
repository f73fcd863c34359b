//! Patterns: section 7 of draft -02, and their counterparts for draft -09.
//!
//! A compiled pattern is a list on the tape, so matching allocates nothing:
//!
//! | Text | Items |
//! |---|---|
//! | `ari:/type/value` | the type, then a wildcard or each literal that the value can spell |
//! | `ari://namespace/type/object` | the three parts, then any revision |
//! | `ari://organization/model/type/object`, OBJPAT | the four parts, then any revision |

use core::fmt;

use super::layout::{structural, tag};
use super::rules::only;
use super::text::{Parser, Word, enumeration};
use super::value::part_matches;
use super::{Ari, Known, Options, Organization, Type, name};
use crate::error::{Error, ErrorKind, Locate, Result, bail, error};
use crate::lexical::quoted::Characters;
use crate::tape::{Node, NodeKind, family};
use crate::{Buffer, Date};

const LITERAL: NodeKind = structural(family::PATTERN);
const FLAT: NodeKind = structural(family::PATTERN + 1);
/// It holds what an OBJPAT does, and then any revision.
const QUALIFIED: NodeKind = structural(family::PATTERN + 2);

const BAD_SEGMENT: Error = error!(Syntax, "pattern segment must be a lone * or a path segment");

/// A compiled pattern.
///
/// ```
/// use dtnma_ari::ari::{AriBuf, Options, Pattern};
///
/// let (mut buffer, options) = (Vec::new(), Options::DEFAULT);
/// let pattern = Pattern::parse(&mut buffer, "ari://ietf/*/EDD/*", &options)?;
/// assert!(pattern.matches(AriBuf::parse("ari://ietf/bp/-4/7", &options)?.as_ari()));
/// # Ok::<(), dtnma_ari::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Pattern<'a>(Node<'a>);

impl fmt::Debug for Pattern<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pattern").finish_non_exhaustive()
    }
}

impl<'a> Pattern<'a> {
    /// Compiles a pattern of two, three or four segments, or an OBJPAT literal, into `buffer`.
    pub fn parse<B: Buffer>(
        buffer: &'a mut B,
        text: impl AsRef<[u8]>,
        options: &Options,
    ) -> Result<Self> {
        compile(&mut Parser::new(&mut *buffer, text.as_ref(), options)?)?;
        Ok(Self(Node::at(B::bytes(buffer), 0)))
    }

    #[cfg(feature = "ffi")]
    pub(crate) fn from_node(node: Node<'a>) -> Self {
        Self(node)
    }

    /// Whether `ari` itself fits the pattern, whatever its parameters and its contents.
    pub fn matches(self, ari: Ari) -> bool {
        self.matches_known(ari, [None; 3])
    }

    /// Like [`matches`](Self::matches), given what more is known of the organization, the model
    /// and the object of a reference than it spells.
    pub(crate) fn matches_known(self, ari: Ari, known: [Option<Known>; 3]) -> bool {
        if self.0.kind() == LITERAL {
            return self.matches_literal(ari);
        }
        let Some(path) = ari.reference().map(|reference| reference.path()) else { return false };
        let (Some(namespace), Some(object)) = (path.namespace, path.object) else { return false };
        let revision = |at| self.0.items().get(at).map(|date| Date::from_word(date.word()));
        let model = known[1].unwrap_or(namespace.model.into());
        let (object_type, object) =
            (object.object_type.into(), known[2].unwrap_or(object.id.into()));
        if self.0.kind() == QUALIFIED {
            let Organization::Given(id) = namespace.organization else { return false };
            // As with OBJPAT, a revision counts only if the pattern names one.
            return self.parts_match(&[known[0].unwrap_or(id.into()), model, object_type, object])
                && revision(4).is_none_or(|wanted| namespace.revision == Some(wanted));
        }
        // In draft -02 the revision is part of the namespace segment.
        let is_any_namespace = self.0.items().field().tag() == tag::WILDCARD;
        namespace.organization == Organization::Absent
            && (is_any_namespace || namespace.revision == revision(3))
            && self.parts_match(&[model, object_type, object])
    }

    /// Whether an object that has no organization and no revision fits a pattern of three
    /// segments, given its namespace, its type and itself.
    pub fn matches_object(self, segments: [Known; 3]) -> bool {
        self.0.kind() == FLAT
            && self.0.items().len() == segments.len()
            && self.parts_match(&segments)
    }

    fn parts_match(self, segments: &[Known]) -> bool {
        self.0.items().zip(segments).all(|(part, &segment)| part_matches(part, segment))
    }

    fn matches_literal(self, ari: Ari) -> bool {
        let (mut items, Some(given)) = (self.0.items(), ari.literal_type()) else { return false };
        // A private type has an untyped literal within it, and the pattern has that alone.
        let ari =
            if given.is_private() { Ari::from_node(ari.node().children().field()) } else { ari };
        part_matches(items.field(), given.into())
            && items.any(|value| value.tag() == tag::WILDCARD || Ari::from_node(value) == ari)
    }
}

/// A segment; `None` is the wildcard.
type SegmentPattern<'a> = Option<Word<'a>>;

fn compile(parser: &mut Parser<impl Buffer>) -> Result<()> {
    parser.input.skip_space();
    let (start, has_scheme) = (parser.input.position(), parser.input.eat_scheme());
    parser.input.expect(b'/', error!(Syntax, "pattern must be an absolute path, after ari:"))?;
    let is_object = parser.input.eat(b'/');
    let first = segment(parser)?;
    parser.input.expect(b'/', BAD_SEGMENT)?;
    if !is_object
        && parser.input.at_decoded(b'(')
        && named_type(parser, first)? == Some(Type::OBJPAT)
    {
        parser.object_pattern()?;
        parser.output.tape.set_kind(0, QUALIFIED);
    } else if !has_scheme {
        bail!(Syntax, "pattern must start with ari:", start);
    } else if is_object {
        object(parser, first, start)?;
    } else {
        literal(parser, first)?;
    }
    if parser.input.at(b'(') {
        bail!(Syntax, "a pattern has no parameters", parser.input.position());
    }
    parser.input.finish()
}

fn segment<'a>(parser: &mut Parser<'a, impl Buffer>) -> Result<SegmentPattern<'a>> {
    let word =
        if parser.input.eat(b'*') { None } else { Some(parser.input.whole_segment(BAD_SEGMENT)?) };
    match parser.input.peek() {
        Some(next) if next == b'*' || word.is_none() && next.is_ascii_alphanumeric() => {
            Err(BAD_SEGMENT.at(parser.input.position()))
        }
        _ => Ok(word),
    }
}

/// The type that a segment gives by its name or by its code.
fn named_type(parser: &mut Parser<impl Buffer>, segment: SegmentPattern) -> Result<Option<Type>> {
    let Some(word) = segment else { return Ok(None) };
    parser.read(word, |text| {
        let code = || enumeration(text).ok()??.try_into().ok().map(Type);
        Ok(Type::from_name(text).or_else(code))
    })
}

/// Appends a part. Whatever is not a number in its shortest form is a name, valid or not.
fn part(parser: &mut Parser<impl Buffer>, segment: SegmentPattern) -> Result<()> {
    let Some(word) = segment else { return parser.output.wildcard_part() };
    match parser.read(word, |text| Ok(enumeration(text)))? {
        Ok(Some(number)) => parser.output.tape.leaf(structural(tag::NUMBER), number as u64),
        _ => parser.output.tape.blob(structural(tag::NAME), word).map(drop),
    }
}

fn object<'a>(
    parser: &mut Parser<'a, impl Buffer>,
    first: SegmentPattern<'a>,
    start: usize,
) -> Result<()> {
    let second = segment(parser)?;
    parser.input.expect(b'/', error!(Syntax, "object pattern needs three or four segments"))?;
    let mut segments = [first, second, segment(parser)?, None];
    let (kind, len) = if parser.input.eat(b'/') {
        segments[3] = segment(parser)?;
        parser.output.spelled(only!(V09, "a pattern of four segments")).at(start)?;
        (QUALIFIED, 4)
    } else {
        parser.output.spelled(only!(V02, "a pattern of three segments")).at(start)?;
        (FLAT, 3)
    };
    let mut revision = None;
    if let Some(model) = &mut segments[len - 3] {
        let whole = *model;
        (*model, revision) = parser.read(whole, |text| {
            let (id, revision) = name::split_revision(text).unwrap_or((text, None));
            Ok((whole.prefix(id.len()), revision))
        })?;
    }
    parser.output.tape.open(kind, 0)?;
    segments[..len].iter().try_for_each(|&segment| part(parser, segment))?;
    if let Some(revision) = revision {
        parser.output.tape.leaf(structural(tag::REVISION), revision.to_word())?;
    }
    parser.output.close_list()
}

/// A value has many spellings, so it is read now under each type that the pattern admits.
fn literal(parser: &mut Parser<impl Buffer>, literal_type: SegmentPattern) -> Result<()> {
    parser.output.tape.open(LITERAL, 0)?;
    part(parser, literal_type)?;
    if parser.input.at(b'*') {
        segment(parser)?;
        parser.output.wildcard_part()?;
        return parser.output.close_list();
    }
    let (start, draft, mut is_spelled) =
        (parser.input.position(), parser.output.rules.draft, false);
    let named = named_type(parser, literal_type)?;
    let scalars = (Type::NULL.0..=Type::ARITYPE.0).map(|code| Some(Type(code)));
    // `None` stands for every private type.
    for candidate in scalars.chain([None]) {
        let is_admitted = |named: Type| candidate.map_or(named.is_private(), |own| own == named);
        if literal_type.is_some() && !named.is_some_and(is_admitted) {
            continue;
        }
        let before = parser.output.tape.end();
        let outcome = match candidate {
            Some(registered) => parser.scalar(registered),
            None => parser.untyped(),
        };
        match outcome.and_then(|()| parser.input.finish()) {
            Ok(()) => is_spelled = true,
            Err(fault) if fault.kind() == ErrorKind::NoMemory => return Err(fault),
            Err(_) => parser.output.tape.buffer().truncate(before),
        }
        parser.input.rewind(start);
        parser.output.rules.draft = draft;
    }
    if is_spelled {
        parser.input.advance(parser.input.remaining().len());
    } else {
        segment(parser)?;
    }
    parser.output.close_list()
}
