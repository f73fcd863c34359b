//! Reading the paths of both drafts. No array is a valid reference in both.

use super::syntax::{next_is, read_id};
use super::{DATE_DAYS, DATE_TEXT};
use crate::Date;
use crate::ari::name::{self, BAD_REVISION};
use crate::ari::rules::{Rules, object_type, only};
use crate::ari::{Draft, Id, Namespace, Object, Organization, Path};
use crate::buffer::{Buffer, Source};
use crate::cbor::{self, Major, Reader, StringContent};
use crate::error::{Locate, Result, bail};

/// A path segment; `None` is null.
type Segment<'a> = Option<Id<StringContent<'a>>>;

/// A path that has the right shape. The rules have not been applied to its segments.
pub struct EncodedPath<'a> {
    pub path: Path<StringContent<'a>>,
    /// Where faults of the organization, the model and the object lie.
    pub offsets: [usize; 3],
    /// The draft whose shape it has.
    pub draft: Draft,
    pub has_parameters: bool,
}

/// Reads the array of `len` items at `start`, from after its head up to any parameters. `scratch`
/// is needed only for some names in chunks.
#[cfg_attr(speed, inline(always))]
pub fn read_path<'a>(
    input: &mut Reader<'a>,
    rules: &mut Rules,
    scratch: &mut impl Buffer,
    len: u64,
    start: usize,
) -> Result<EncodedPath<'a>> {
    if !(3..=6).contains(&len) {
        bail!(Invalid, "array must have 2 items for a literal, or 3 to 6 for a reference", start);
    }
    let (first, second_start, second) = (segment(input)?, input.position(), segment(input)?);
    let has_revision = len > 4 && next_is(input, Major::Tag);
    let revision = if has_revision { Some(revision(input, rules, scratch)?) } else { None };
    let (third_start, third) = (input.position(), segment(input)?);
    let is_flat =
        len == 3 || len == 4 && (next_is(input, Major::Array) || next_is(input, Major::Map));

    let (draft, namespace, model_start, code, id);
    if is_flat {
        (draft, code, id) = (Draft::V02, (second_start, second), (third_start, third));
        rules.decide(only!(V02, "a path of three items")).at(start)?;
        namespace = flat_namespace([first, second, third], scratch).at(start)?;
        model_start = start;
    } else {
        (draft, code, id) = (Draft::V09, (third_start, third), (input.position(), segment(input)?));
        namespace = qualified_namespace(first, second, revision, rules).at(start)?;
        model_start = if first.is_some() { second_start } else { start };
    }
    let has_parameters = match len - if is_flat { 3 } else { 4 + u64::from(has_revision) } {
        0 => false,
        1 => true,
        _ => bail!(Invalid, "reference has too many items", start),
    };
    let object = match (code.1, id.1) {
        (Some(given), Some(id)) => {
            Some(Object { object_type: object_type(given, scratch).at(code.0)?, id })
        }
        (None, None) if has_parameters => {
            bail!(Invalid, "a namespace reference takes no parameters", input.position())
        }
        (None, None) => None,
        _ => bail!(Invalid, "object type and object ID must both be given, or neither", code.0),
    };
    let (path, offsets) = (Path { namespace, object }, [start, model_start, id.0]);
    Ok(EncodedPath { path, offsets, draft, has_parameters })
}

/// The namespace of a path of draft -02, which has the revision inside the name.
fn flat_namespace<'a>(
    segments: [Segment<'a>; 3],
    scratch: &mut impl Buffer,
) -> Result<Option<Namespace<StringContent<'a>>>> {
    let (model, revision) = match segments {
        [None, None, None] => bail!(Invalid, "reference has neither a namespace nor an object"),
        [None, ..] => return Ok(None),
        [Some(Id::Name(whole)), ..] => whole.inspect(scratch, |text| {
            let (name, revision) = name::split_revision(text)?;
            Ok((Id::Name(whole.prefix(name.len())), revision))
        })?,
        [Some(number), ..] => (number, None),
    };
    Ok(Some(Namespace { organization: Organization::Absent, model, revision }))
}

#[cfg_attr(speed, inline(always))]
fn qualified_namespace<'a>(
    organization: Segment<'a>,
    model: Segment<'a>,
    revision: Option<Date>,
    rules: &mut Rules,
) -> Result<Option<Namespace<StringContent<'a>>>> {
    if let (Some(organization), Some(model)) = (organization.map(Organization::Given), model) {
        rules.decide(only!(V09, "a namespace with an organization"))?;
        return Ok(Some(Namespace { organization, model, revision }));
    }
    rules.decide(only!(V09, "a path of four items"))?;
    match model {
        Some(model) => {
            Ok(Some(Namespace { organization: Organization::Inherited, model, revision }))
        }
        None if organization.is_some() => bail!(Invalid, "an organization needs a model"),
        None if revision.is_some() => bail!(Invalid, "a revision needs a model"),
        None => Ok(None),
    }
}

#[cfg_attr(speed, inline(always))]
fn segment<'a>(input: &mut Reader<'a>) -> Result<Segment<'a>> {
    let (start, head) = (input.position(), input.head()?);
    match read_id(input, head, start)? {
        None if head.initial != cbor::NULL => {
            bail!(Invalid, "path segment must be an integer, a name or null", start)
        }
        segment => Ok(segment),
    }
}

#[cold]
fn revision(input: &mut Reader, rules: &Rules, scratch: &mut impl Buffer) -> Result<Date> {
    let start = input.position();
    let (tag, head) = (input.head()?, input.head()?);
    let date = match (tag.argument, head.major()) {
        (DATE_TEXT, Major::Text) => {
            input.content(head)?.inspect(scratch, |it| Ok(Date::parse(it)))?
        }
        (DATE_DAYS, _) if !rules.strict => head.as_i64().and_then(Date::from_unix_days),
        _ => bail!(Invalid, "revision must be text with tag 1004", start),
    };
    date.ok_or(BAD_REVISION.at(start))
}
