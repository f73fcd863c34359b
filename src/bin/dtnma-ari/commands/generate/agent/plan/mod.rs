//! The objects of a model as C has them.

mod types;

use dtnma_ari::adm::{Member, ModelEntry, Names, ObjectEntry, SemanticType};
use dtnma_ari::ari::{Ari, Type};

pub use self::types::CTypedef;
use self::types::Types;
use super::super::source::{namespace_of, type_name};
use super::Generated;
use super::bounds::Bounds;
use super::description::ENCODING;
use super::field::CField;
use super::first_values::ConstValue;
use super::scope::{CScope, snake};
use super::semantic::property;

/// The controls of `//ietf/dtnma-agent/` that the library has.
const BUILT_IN: [&str; 4] = ["inspect", "report-on", "var-reset", "var-store"];

pub fn is_built_in(object: ObjectEntry) -> bool {
    let model = object.model().model();
    (model.organization, model.name) == (Some("ietf"), "dtnma-agent")
        && object.object_type() == Type::CTRL
        && BUILT_IN.contains(&object.name().as_str())
}

pub struct Plan<'a> {
    pub names: Names<'a>,
    pub model: ModelEntry<'a>,
    /// What its names in C start with.
    pub prefix: String,
    pub declarations: Vec<CTypedef>,
    pub objects: Vec<PlannedObject<'a>>,
}

/// A CONST, a CTRL, an EDD or a VAR.
pub struct PlannedObject<'a> {
    pub entry: ObjectEntry<'a>,
    /// The tag of the struct that holds its parameters and its value.
    pub frame: String,
    pub parameters: Vec<CField>,
    /// Its value or its result.
    pub value: Option<CField>,
    pub role: ObjectPart,
}

pub enum ObjectPart {
    /// A CTRL or an EDD, and its member of the struct of handlers.
    Handler(String),
    /// Its member of the struct of VARs, which its frame has too. One without a first value has
    /// another member, which says whether it is set.
    Var { is_set: Option<String> },
    /// With the function that reports on it, if it is a template.
    Const { value: ConstValue, report: Option<String> },
}

impl PlannedObject<'_> {
    pub fn fields(&self) -> impl Iterator<Item = &CField> {
        self.parameters.iter().chain(&self.value)
    }

    /// Such as `CTRL set-flow`.
    pub fn title(&self) -> String {
        title(self.entry)
    }
}

pub fn title(object: ObjectEntry) -> String {
    format!("{} {}", type_name(object), object.name())
}

impl<'a> Plan<'a> {
    pub fn new(
        names: Names<'a>,
        model: ModelEntry<'a>,
        prefix: String,
        bounds: &mut Bounds,
        file: &mut CScope,
        members: &CScope,
    ) -> Generated<Self> {
        let namespace = namespace_of(model);
        let is_served = |it: &ObjectEntry| match it.object_type() {
            Type::CTRL => !is_built_in(*it),
            Type::CONST => it.value().is_some() || it.description().is_none(),
            other => matches!(other, Type::EDD | Type::VAR),
        };
        let mut entries: Vec<_> =
            names.objects().filter(|it| it.model() == model && is_served(it)).collect();
        // An object that a later revision adds cannot take the C name of an earlier one.
        entries.sort_by_key(|it| (-it.object_type().0, it.number().unwrap_or(i32::MAX)));

        let mut planner = Planner {
            types: Types::new(names, &prefix, bounds, file),
            handlers: CScope::default(),
            vars: members.clone(),
            members,
        };
        let plan = |entry| {
            planner.object(entry).map_err(|cause| format!("{namespace} {}: {cause}", title(entry)))
        };
        let objects = entries.into_iter().map(plan).collect::<Generated<_>>()?;
        Ok(Self { names, model, declarations: planner.types.declarations, objects, prefix })
    }

    /// What its macros start with.
    pub fn macro_prefix(&self) -> String {
        self.prefix.to_ascii_uppercase()
    }

    /// Each CTRL and EDD, with its index and its member of the struct of handlers.
    pub fn handlers(&self) -> impl Iterator<Item = (usize, &PlannedObject<'a>, &str)> {
        self.objects.iter().enumerate().filter_map(|(index, object)| match &object.role {
            ObjectPart::Handler(member) => Some((index, object, member.as_str())),
            _ => None,
        })
    }

    pub fn has_vars(&self) -> bool {
        self.objects.iter().any(|object| matches!(object.role, ObjectPart::Var { .. }))
    }
}

struct Planner<'a, 'p> {
    types: Types<'a, 'p>,
    handlers: CScope,
    vars: CScope,
    /// What the scope of each object's members starts as.
    members: &'p CScope,
}

impl<'a> Planner<'a, '_> {
    fn object(&mut self, entry: ObjectEntry<'a>) -> Generated<PlannedObject<'a>> {
        if entry.description().is_none() {
            return Err("its types could not be read; a warning says why".into());
        }
        let (name, mut scope) = (entry.name().as_str(), self.members.clone());
        let of = |value_type: Option<SemanticType<'a>>| value_type.map(SemanticType::as_ari);
        let var = match entry.object_type() {
            Type::VAR => {
                Some(self.types.field(name, of(entry.value_type()), name, &mut self.vars)?)
            }
            _ => None,
        };
        if let Some(var) = &var {
            scope.unique_name(&var.c_name, &["", "_len", "_count"]);
        }
        let parameters = self.parameters(entry, &mut scope)?;
        let (value, role) = match entry.object_type() {
            Type::CTRL => {
                let result =
                    entry.result().map(|it| self.member(name, &it, &mut scope)).transpose()?;
                (result, ObjectPart::Handler(self.handlers.unique_member(name, &[""])))
            }
            Type::EDD => {
                let value = self.types.field("value", of(entry.value_type()), name, &mut scope)?;
                (
                    Some(value),
                    ObjectPart::Handler(self.handlers.unique_name(&snake(&["get", name]), &[""])),
                )
            }
            Type::VAR => {
                let is_set = entry
                    .value()
                    .is_none()
                    .then(|| self.vars.unique_name(&snake(&["has", name]), &[""]));
                (var, ObjectPart::Var { is_set })
            }
            _ => {
                let value = ConstValue::of(self.types.names, entry)?;
                let report =
                    value.is_template.then(|| self.types.unique_name(&["report", name], ""));
                (None, ObjectPart::Const { value, report })
            }
        };
        let frame = self.types.unique_name(&[type_name(entry), name], "_frame") + "_frame";
        Ok(PlannedObject { entry, frame, parameters, value, role })
    }

    fn parameters(&mut self, entry: ObjectEntry<'a>, scope: &mut CScope) -> Generated<Vec<CField>> {
        let count = entry.parameters().len();
        let parameter = |(position, formal): (usize, Member<'a>)| {
            let mut field = self.member(entry.name().as_str(), &formal, scope)?;
            let is_sequence =
                formal.value_type.is_some_and(|it| property(it.as_ari(), "seq").is_some());
            field.is_sequence = is_sequence && position + 1 == count;
            let default = formal.default.map(|it: Ari| it.to_cbor(&ENCODING)).transpose();
            field.default = default
                .map_err(|it| format!("{}: {}", formal.name, it.message()))?
                .unwrap_or_default();
            Ok(field)
        };
        entry.parameters().enumerate().map(parameter).collect()
    }

    fn member(
        &mut self,
        object: &str,
        member: &Member<'a>,
        scope: &mut CScope,
    ) -> Generated<CField> {
        let (name, of) = (member.name.as_str(), member.value_type.map(SemanticType::as_ari));
        self.types
            .field(name, of, &format!("{object}/{name}"), scope)
            .map_err(|cause| format!("{name}: {cause}"))
    }
}
