//! An object on one line, with the types of all that it takes and gives.

use core::fmt::{self, Display, Formatter, Write};

use super::output::{plain, quoted};
use super::{Key, TypedValue};
use crate::adm::types::{self, Shape, key};
use crate::adm::{Member, Names, ObjectEntry, SemanticType};
use crate::ari::Ari;

impl<'a> ObjectEntry<'a> {
    /// What follows its name in a listing for people: its parameters with their defaults, its
    /// operands, and its result or its own type. The layout may change between releases.
    ///
    /// ```text
    /// (valve: BYTE {inlet = 0, outlet = 1}, open: BOOL = true) -> was-open: BOOL
    /// ```
    pub fn signature(self) -> impl Display + 'a {
        Signature { names: self.0.names(), object: self }
    }
}

#[derive(Clone, Copy)]
struct Signature<'a> {
    names: Names<'a>,
    object: ObjectEntry<'a>,
}

impl Display for Signature<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let object = self.object;
        for (opener, members) in [("(", object.parameters()), (" on (", object.operands())] {
            if members.len() > 0 {
                separated([opener, ", ", ")"], members, f, |it, f| self.member(it, f))?;
            }
        }
        if let Some(result) = object.result() {
            f.write_str(" -> ")?;
            self.member(result, f)?;
        }
        if let Some(own) = object.value_type() {
            f.write_str(": ")?;
            self.semantic_type(own, f)?;
            object.value().into_iter().try_for_each(|value| self.value(Some(own), value, f))?;
        }
        self.bases(object.bases(), f)?;
        f.write_str(if object.is_abstract() { ", abstract" } else { "" })
    }
}

impl<'a> Signature<'a> {
    fn member(self, member: Member<'a>, f: &mut Formatter) -> fmt::Result {
        Key::Name(member.name).fmt(f)?;
        if let Some(wanted) = member.value_type {
            f.write_str(": ")?;
            self.semantic_type(wanted, f)?;
        }
        member.default.into_iter().try_for_each(|it| self.value(member.value_type, it, f))
    }

    fn value(self, of: Option<SemanticType<'a>>, ari: Ari<'a>, f: &mut Formatter) -> fmt::Result {
        write!(f, " = {}", TypedValue { names: self.names, ari, value_type: of })
    }

    /// A typedef is written out if it leads to a built-in type. Any other has a line of its own.
    fn semantic_type(self, of: SemanticType<'a>, f: &mut Formatter) -> fmt::Result {
        let inner = |ari, f: &mut Formatter| self.semantic_type(SemanticType(ari), f);
        match of.shape() {
            Shape::BuiltIn(_) | Shape::Typedef(_) => return self.named_use(of, f),
            Shape::Union(choices) => separated(["(", " | ", ")"], choices, f, inner)?,
            Shape::DiverseList(items) => separated(["[", ", ", "]"], items, f, inner)?,
            Shape::UniformList(item) => separated(["list of ", "", ""], [item.0], f, inner)?,
            Shape::Sequence(item) => separated(["sequence of ", "", ""], [item.0], f, inner)?,
            Shape::UniformMap(_) => {
                separated(["map of ", " to ", ""], of.entry_types(), f, |part, f| match part {
                    Some(part) => self.semantic_type(part, f),
                    None => f.write_str("any"),
                })?;
            }
            Shape::Table(columns) => {
                separated(["table (", ", ", ")"], columns, f, |it, f| self.member(it, f))?;
                for key in of.keys() {
                    write!(f, " key ({})", Key::Name(key))?;
                }
            }
        }
        match of.bounds() {
            (0, usize::MAX) => Ok(()),
            (least, usize::MAX) => write!(f, " count {least}..max"),
            (least, most) => write!(f, " count {least}..{most}"),
        }
    }

    #[inline(never)]
    fn named_use(self, of: SemanticType<'a>, f: &mut Formatter) -> fmt::Result {
        let names = self.names;
        let is_written_out = matches!(names.underlying(of), Shape::BuiltIn(_));
        let links = || names.chain(of).take(if is_written_out { usize::MAX } else { 1 });
        write!(f, "{}", links().last().unwrap_or(of))?;
        let each = |key| links().filter_map(move |link| types::list(link.property(key)?));
        for (key, opener) in [(key::RANGE, " "), (key::LENGTH, " length ")] {
            for (index, ends) in each(key).enumerate() {
                f.write_str(if index == 0 { opener } else { " within " })?;
                self.range(ends, f)?;
            }
        }
        if let Some(units) = names.units(of) {
            f.write_char(' ')?;
            plain(units.as_str(), f)?;
        }
        for (key, opener) in [(key::PATTERN, " like "), (key::INVERTED_PATTERN, " unlike ")] {
            for pattern in each(key).flatten().filter_map(types::text) {
                f.write_str(opener)?;
                quoted(pattern.as_str(), f)?;
            }
        }
        for (key, opener) in [(key::ENUM, " {"), (key::BIT, " bits {")] {
            if let Some(enumeration) = links().find_map(|link| link.property(key)) {
                separated(
                    [opener, ", ", "}"],
                    types::in_order(enumeration),
                    f,
                    |(number, name), f| write!(f, "{} = {number}", Key::Name(name)),
                )?;
            }
        }
        self.bases(each(key::BASE).flatten(), f)
    }

    fn range(self, ends: impl Iterator<Item = Ari<'a>>, f: &mut Formatter) -> fmt::Result {
        let mut least = None;
        for (index, end) in ends.enumerate() {
            match least.take() {
                Some(least) if least == end => continue,
                Some(_) => f.write_str("..")?,
                None => {
                    least = Some(end);
                    f.write_str(if index == 0 { "" } else { "|" })?;
                }
            }
            match types::text(end) {
                Some(word) => word.fmt(f)?,
                None => TypedValue { names: self.names, ari: end, value_type: None }.fmt(f)?,
            }
        }
        Ok(())
    }

    fn bases(self, mut bases: impl Iterator<Item = Ari<'a>>, f: &mut Formatter) -> fmt::Result {
        bases.try_for_each(|ari| {
            write!(f, " from {}", TypedValue { names: self.names, ari, value_type: None })
        })
    }
}

fn separated<T>(
    [opener, separator, closer]: [&str; 3],
    members: impl IntoIterator<Item = T>,
    f: &mut Formatter,
    write: impl Fn(T, &mut Formatter) -> fmt::Result,
) -> fmt::Result {
    f.write_str(opener)?;
    for (index, member) in members.into_iter().enumerate() {
        f.write_str(if index == 0 { "" } else { separator })?;
        write(member, f)?;
    }
    f.write_str(closer)
}
