//! Annotating the formats that are plain CBOR: ARIs, current AMP messages and EIDs.
//!
//! This walks the items and names each by its place. It judges nothing, and stops where the listing
//! ends.

use dtnma_ari::adm::Names;
use dtnma_ari::ari::{self, Options, TimeForm, Type};
use dtnma_ari::cbor::{Head, Major, Reader};

use super::listing::Listing;
use crate::aris::writing::named;
use crate::eids;
use crate::legacy::words;
use crate::output::counted;

/// Deeper than any valid value: each of the 64 levels of an ARI takes up to three of CBOR.
const DEEPEST: usize = 256;
const PATTERN_PARTS: [&str; 4] = ["organization", "model", "object type", "object"];

/// What an item is, as far as its place tells.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Plain,
    Ari,
    /// The code of a literal type or an object type.
    TypeCode,
    /// The value of a literal of this type.
    Value(Type),
    Parameters,
    Report,
    Eid,
    Scheme,
    IpnPart,
    Allocator,
    Fqnn,
}

type Role = (&'static str, Shape);

pub fn ari(bytes: &[u8], names: Names, listing: &mut Listing) {
    Walker { input: Reader::new(bytes), names, listing }.item(0, "", Shape::Ari);
}

pub fn eid(bytes: &[u8], listing: &mut Listing) {
    Walker { input: Reader::new(bytes), names: Names::default(), listing }.item(0, "", Shape::Eid);
}

pub fn message(bytes: &[u8], is_proxied: bool, names: Names, listing: &mut Listing) {
    let mut walker = Walker { input: Reader::new(bytes), names, listing };
    let start = [("identity", Shape::Ari), ("AMP version", Shape::Plain)];
    let roles = start.into_iter().skip(usize::from(!is_proxied));
    roles
        .chain(std::iter::repeat(("set", Shape::Ari)))
        .try_for_each(|(caption, shape)| walker.item(0, caption, shape));
}

struct Walker<'a> {
    input: Reader<'a>,
    names: Names<'a>,
    listing: &'a mut Listing,
}

/// What the members of a container are: some with roles of their own, and then any number alike.
struct MemberRoles {
    title: String,
    leading: Vec<Role>,
    rest: Role,
}

impl MemberRoles {
    fn new(title: impl Into<String>, leading: &[Role], rest: Role) -> Self {
        Self { title: title.into(), leading: leading.to_vec(), rest }
    }

    fn record(title: impl Into<String>, fields: &[Role]) -> Self {
        Self::new(title, fields, ("", Shape::Plain))
    }
}

impl Walker<'_> {
    /// Annotates one item, unless the listing or the input ends first.
    fn item(&mut self, depth: usize, caption: &str, shape: Shape) -> Option<()> {
        let start = self.input.position();
        let whole = self.input.rest().get(..self.listing.end().checked_sub(start)?)?;
        let head = self.input.head().ok().filter(|_| depth < DEEPEST)?;
        let (meaning, members) = match head.major() {
            Major::Array | Major::Map => {
                let layout = self.layout(head, shape, whole);
                (layout.title.clone(), Some(layout))
            }
            Major::Tag => (format!("tag {}", head.argument), Some(MemberRoles::record("", &[]))),
            _ if head.is_indefinite() => (
                "string in chunks".into(),
                Some(MemberRoles::new("", &[], ("chunk", Shape::Plain))),
            ),
            Major::Bytes | Major::Text => {
                (string(head, self.input.take(head.argument).ok()?), None)
            }
            _ => (scalar(head, shape, whole), None),
        };
        let separator = if caption.is_empty() { "" } else { ": " };
        self.note(start, depth, format!("{caption}{separator}{meaning}"))?;
        members.map_or(Some(()), |layout| self.members(depth + 1, head, &layout))
    }

    fn note(&mut self, start: usize, depth: usize, meaning: String) -> Option<()> {
        self.listing.add(start..self.input.position(), depth, meaning).then_some(())
    }

    fn members(&mut self, depth: usize, head: Head, layout: &MemberRoles) -> Option<()> {
        let count = match head.major() {
            _ if head.is_indefinite() => u64::MAX,
            Major::Tag => 1,
            Major::Map => head.argument.saturating_mul(2),
            _ => head.argument,
        };
        for index in 0..count {
            let start = self.input.position();
            if head.is_indefinite() && self.input.eat_break() {
                return self.note(start, depth, "end".into());
            }
            let (caption, shape) = match head.major() {
                Major::Map => (if index % 2 == 0 { "key" } else { "value" }, Shape::Ari),
                _ => *layout.leading.get(index as usize).unwrap_or(&layout.rest),
            };
            self.item(depth, caption, shape)?;
        }
        Some(())
    }

    /// The layout of the array or map that `head` starts, and that `whole` begins with.
    fn layout(&self, head: Head, shape: Shape, whole: &[u8]) -> MemberRoles {
        use Shape::{Ari, Plain, Value};

        let (ahead, len) = match shape {
            Ari | Shape::IpnPart if head.major() == Major::Array => self.look_ahead(head),
            _ => Default::default(),
        };
        let list = |what, noun| match head.is_indefinite() {
            true => format!("{what} of indefinite length"),
            false => format!("{what} of {}", counted(head.argument, noun)),
        };
        let nonce = ("nonce", Plain);
        match shape {
            _ if head.major() == Major::Map => MemberRoles::record(list("map", "pair"), &[]),
            Ari if len == 2 => {
                let code = ahead.first().and_then(|code| code.as_i64()?.try_into().ok());
                let value = code.map_or(Plain, |code| Value(Type(code)));
                MemberRoles::record("typed literal", &[("type", Shape::TypeCode), ("value", value)])
            }
            Ari => self.reference(&ahead, len),
            Value(Type::AC) | Shape::Parameters => {
                MemberRoles::new(list("list", "ARI"), &[], ("", Ari))
            }
            Value(Type::TBL) => MemberRoles::new("table", &[("columns", Plain)], ("cell", Ari)),
            Value(Type::EXECSET) => MemberRoles::new("execution set", &[nonce], ("target", Ari)),
            Value(Type::RPTSET) => {
                let time = ("reference time", Value(Type::TP));
                MemberRoles::new("reporting set", &[nonce, time], ("", Shape::Report))
            }
            Shape::Report => {
                let leading = [("relative time", Value(Type::TD)), ("source", Ari)];
                MemberRoles::new("report", &leading, ("item", Ari))
            }
            Value(time_type @ (Type::TP | Type::TD)) => {
                let title = time(time_type, whole).unwrap_or("decimal fraction".into());
                MemberRoles::record(title, &[("exponent", Plain), ("mantissa", Plain)])
            }
            Value(Type::OBJPAT) => {
                MemberRoles::record("pattern", &PATTERN_PARTS.map(|it| (it, Plain)))
            }
            Shape::Eid => {
                MemberRoles::record("EID", &[("scheme", Shape::Scheme), ("", Shape::IpnPart)])
            }
            Shape::IpnPart if len == 2 => MemberRoles::record(
                "two-element form",
                &[("FQNN", Shape::Fqnn), ("service", Plain)],
            ),
            Shape::IpnPart => {
                let fields = [("allocator", Shape::Allocator), ("node", Plain), ("service", Plain)];
                MemberRoles::record("three-element form", &fields)
            }
            _ => MemberRoles::record(list("array", "item"), &[]),
        }
    }

    /// The heads of the next members up to the first container, with which an ARI's array ends, and
    /// the length of the array.
    fn look_ahead(&self, array: Head) -> (Vec<Head>, u64) {
        const LONGEST: u64 = 6;

        let (mut input, mut heads) = (self.input.clone(), Vec::new());
        for _ in 0..if array.is_indefinite() { LONGEST } else { array.argument.min(LONGEST) } {
            let Ok(head) = input.clone().head() else { break };
            heads.push(head);
            if is_container(&head) || input.skip().is_err() {
                break;
            }
        }
        let len = if array.is_indefinite() { heads.len() as u64 } else { array.argument };
        (heads, len)
    }

    fn reference(&self, ahead: &[Head], len: u64) -> MemberRoles {
        let plain = |caption| (caption, Shape::Plain);
        let mut fields = if len == 3 || len == 4 && ahead.get(3).is_some_and(is_container) {
            vec![plain("namespace")]
        } else {
            vec![plain("organization"), plain("model")]
        };
        if ahead.get(2).is_some_and(|head| head.major() == Major::Tag) {
            fields.push(plain("revision"));
        }
        fields.extend([("object type", Shape::TypeCode), plain("object")]);
        let title = match self.path(fields.len()) {
            Some(path) => format!("reference to {path}"),
            None => "reference".into(),
        };
        fields.push(("parameters", Shape::Parameters));
        MemberRoles::record(title, &fields)
    }

    /// The text of the path in the next `count` items. Its parameters are not read, or each level
    /// of nested references would be read again for every level above it.
    fn path(&self, count: usize) -> Option<String> {
        let mut input = self.input.clone();
        (0..count).try_for_each(|_| input.skip()).ok()?;
        let end = Some(input.position()).filter(|&end| end <= self.listing.end())?;
        let items = &self.input.rest()[..end - self.input.position()];
        let bare = [&[Head::new(Major::Array, count as u64).initial], items].concat();
        let mut buffer = Vec::new();
        let reference = ari::decode(&mut buffer, &bare, &Options::DEFAULT).ok()?;
        named(reference, self.names, &Options::DEFAULT).ok()
    }
}

fn is_container(head: &Head) -> bool {
    matches!(head.major(), Major::Array | Major::Map)
}

fn string(head: Head, content: &[u8]) -> String {
    if head.major() == Major::Text {
        words::string(content)
    } else {
        counted(content.len(), "byte")
    }
}

/// The number or simple value that is `head`, and what it stands for.
fn scalar(head: Head, shape: Shape, whole: &[u8]) -> String {
    let number = head.argument;
    let plain = match (head.major(), head.as_f64(), number) {
        (Major::Unsigned, ..) => number.to_string(),
        (Major::Negative, ..) => (-1 - i128::from(number)).to_string(),
        (_, Some(real), _) => format!("{real:?}"),
        (.., 20..=23) => ["false", "true", "null", "undefined"][number as usize - 20].into(),
        _ => format!("simple value {number}"),
    };
    let meaning = match shape {
        _ if !head.is_integer() => None,
        Shape::TypeCode | Shape::Value(Type::ARITYPE) => {
            head.as_i64().and_then(|code| Type(code.try_into().ok()?).name()).map(String::from)
        }
        Shape::Value(time_type @ (Type::TP | Type::TD)) => time(time_type, whole),
        Shape::Scheme if number == 1 => Some("dtn".into()),
        Shape::Scheme if number == 2 => Some("ipn".into()),
        Shape::IpnPart if number == 0 => Some("none".into()),
        Shape::Allocator => number.try_into().ok().map(eids::allocator_class).map(String::from),
        Shape::Fqnn => Some(format!("allocator {}, node {}", number >> 32, number as u32)),
        _ => None,
    };
    meaning.map_or(plain.clone(), |meaning| format!("{plain} ({meaning})"))
}

/// The text of the TP or TD that `whole` begins with.
fn time(time_type: Type, whole: &[u8]) -> Option<String> {
    /// An array of two integers of 64 bits.
    const LONGEST: usize = 27;

    let start = [Head::new(Major::Array, 2).initial, Head::integer(time_type.0.into()).initial];
    let literal = [&start, &whole[..whole.len().min(LONGEST)]].concat();
    let (mut buffer, mut options) = (Vec::new(), Options::DEFAULT);
    options.style.times = TimeForm::Delimited;
    let text =
        ari::decode_prefix(&mut buffer, &literal, &options).ok()?.0.to_text(&options).ok()?;
    text.rsplit('/').next().map(String::from)
}
