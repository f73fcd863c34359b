//! Naming the items of a report (draft-ietf-dtn-amm-07, 3.2.2.5 and 6.8.2).

use core::fmt;
use core::ops::Range;

use super::call::given_for;
use super::lookup::object_in;
use super::types::{self, SemanticType, Shape};
use super::{ModelEntry, Names, ObjectEntry};
use crate::Text;
use crate::ari::{Ari, Id, Items, Report, Type, Value};
use crate::error::{Diagnosis, ErrorKind, Result, bail};

/// The control whose result is the value of its one parameter: its organization, model and name.
const INSPECT: (Option<&str>, &str, &str) = (Some("ietf"), "dtnma-agent", "inspect");
/// The typedef of report templates.
const TEMPLATE: &str = "rptt";

/// What one item of a report is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label<'a> {
    /// The name of its object, or of the control's result. An expression has none.
    pub name: Option<Text<'a>>,
    /// Its type, if that is known.
    pub value_type: Option<SemanticType<'a>>,
    /// The object whose value it is, if that is known.
    pub object: Option<ObjectEntry<'a>>,
    /// The entry of the template that it stands for, or else the report's source.
    pub origin: Ari<'a>,
}

/// What a report's items are, in their order.
#[derive(Clone)]
pub struct Labels<'a> {
    names: Names<'a>,
    source: Ari<'a>,
    /// The object of the source, unless that is an inline template.
    object: Option<ObjectEntry<'a>>,
    /// Without a template, the one item is the value or the result of the object.
    template: Option<Items<'a>>,
    left: Range<usize>,
}

impl<'a> Names<'a> {
    /// Names the items of a report of a template, named or inline, or of a control's result.
    ///
    /// It is refused if its source is unknown, or if it has another number of items than that
    /// gives. An entry that is itself unknown only lacks its type.
    pub fn labels(self, report: &Report<'a>) -> Result<Labels<'a>, Diagnosis> {
        self.report_items(report.source, report.values().len())
    }

    pub(crate) fn report_items(
        self,
        source: Ari<'a>,
        count: usize,
    ) -> Result<Labels<'a>, Diagnosis> {
        let (object, template) = match types::list(source) {
            Some(entries) => (None, Some(entries)),
            None => self.referent(source).and_then(|it| Ok((Some(it), self.template_of(it)?)))?,
        };
        let expected = template.map_or(1, |entries| entries.len());
        if count != expected {
            let found = Diagnosis::new(ErrorKind::Invalid, 0)
                .with("the report has ")
                .with_number(count as u64);
            return Err(found.with(" items, but its source gives ").with_number(expected as u64));
        }
        Ok(Labels { names: self, source, object, template, left: 0..count })
    }

    fn template_of(self, object: ObjectEntry<'a>) -> Result<Option<Items<'a>>, Diagnosis> {
        let unknown = |what| Diagnosis::new(ErrorKind::NotFound, 0).with(what).with(object.name());
        match object.object_type() {
            _ if object.description().is_none() => return Err(unknown("no types are known for ")),
            Type::CTRL => return Ok(None),
            Type::CONST | Type::VAR | Type::EDD => {}
            _ => bail!(WrongType, "the source of the report is neither a template nor a control"),
        }
        let mut chain = object.value_type().into_iter().flat_map(|first| self.chain(first));
        let is_template = chain.any(|link| {
            matches!(link.shape(), Shape::Typedef(name) if name_of(name).is_some_and(|name| Id::Name(name).is_same_as(&TEMPLATE.into())))
        });
        let is_entry = |entry: Ari| matches!(entry.value(), Value::Reference(_) | Value::Ac(_));
        match object.value().and_then(types::list) {
            Some(entries) if is_template || entries.get(0).is_some_and(is_entry) => {
                Ok(Some(entries))
            }
            _ if is_template => Err(unknown("only the agent knows the template ")),
            _ => Ok(None),
        }
    }
}

/// The name that a reference itself gives to its object.
fn name_of(ari: Ari<'_>) -> Option<Text<'_>> {
    match ari.reference()?.path().object?.id {
        Id::Name(name) => Some(name),
        Id::Number(_) => None,
    }
}

impl<'a> Labels<'a> {
    /// What the item at `index` of the report is.
    pub fn get(&self, index: usize) -> Option<Label<'a>> {
        match (self.template, self.object) {
            (Some(entries), _) => Some(self.entry(entries.get(index)?)),
            (None, Some(control)) if control.object_type() == Type::CTRL => {
                (index == 0).then(|| self.result(control))
            }
            (None, _) => (index == 0).then(|| self.entry(self.source)),
        }
    }

    fn entry(&self, entry: Ari<'a>) -> Label<'a> {
        let origin = match entry.value() {
            Value::Label(label) => self.parameter(label).unwrap_or(entry),
            _ => entry,
        };
        let home = self.object.map(ObjectEntry::model);
        let object =
            home.and_then(|home| in_revision(home, origin)).or_else(|| self.names.known(origin));
        let name = object.map(ObjectEntry::name).or_else(|| name_of(origin));
        Label { name, value_type: object.and_then(ObjectEntry::value_type), object, origin }
    }

    fn result(&self, control: ObjectEntry<'a>) -> Label<'a> {
        let (result, model) = (control.result(), control.model().model());
        let is_inspect = (model.organization, model.name, control.name().as_str()) == INSPECT;
        let inspected =
            is_inspect.then(|| self.names.known(self.parameter(Id::Number(0))?)).flatten();
        let declared =
            result.map_or(Some(SemanticType(Ari::null_type())), |result| result.value_type);
        Label {
            name: Some(result.map_or(control.name(), |result| result.name)),
            value_type: inspected.and_then(ObjectEntry::value_type).or(declared),
            object: inspected,
            origin: self.source,
        }
    }

    /// The value of a parameter of the source.
    fn parameter(&self, id: Id<Text>) -> Option<Ari<'a>> {
        let (index, formal) =
            self.object?.parameters().enumerate().find(|(index, formal)| match id {
                Id::Number(position) => position == *index as i64,
                Id::Name(name) => formal.is_named(name),
            })?;
        let given = given_for(self.source.reference()?, index, &formal);
        given.filter(|&value| !types::is_undefined(value)).or(formal.default)
    }
}

/// A template's references to its own model are to the revision that has the template.
pub(super) fn in_revision<'a>(home: ModelEntry<'a>, entry: Ari) -> Option<ObjectEntry<'a>> {
    let path = entry.reference()?.path();
    let own = crate::ari::Namespace { revision: None, ..home.model().namespace() };
    let object = path.object.filter(|_| path.namespace == Some(own))?;
    object_in(home.0, &object).ok().map(ObjectEntry)
}

impl<'a> Iterator for Labels<'a> {
    type Item = Label<'a>;

    fn next(&mut self) -> Option<Label<'a>> {
        self.left.next().and_then(|index| self.get(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl ExactSizeIterator for Labels<'_> {}

impl fmt::Debug for Labels<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
