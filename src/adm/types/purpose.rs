//! The typedefs whose values an agent evaluates, runs or reports on (4.2.4).
//!
//! Their types say only what kinds of item a value has. What else it takes to use one is here.

use super::checker::{Checked, Checker, LOOKUP, Mode, Task};
use super::refusal::{Refusal, Subject};
use super::{SemanticType, Shape, list, scalar};
use crate::adm::{Names, ObjectEntry};
use crate::ari::{Ari, Id, Type};
use crate::error::{Error, error};

const CANNOT_RUN: Error = error!(WrongType, "cannot run ");

/// What a typedef of the IETF's is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::adm) enum Purpose {
    /// Any value.
    Any,
    /// An expression, or an object that gives one.
    Evaluation,
    /// A control, or an object that gives something to run.
    Execution,
    /// A report template, or an object that gives one.
    Reporting,
}

const TYPEDEFS: [(&str, Purpose); 6] = [
    ("any", Purpose::Any),
    ("expr", Purpose::Evaluation),
    ("eval-tgt", Purpose::Evaluation),
    ("exec-item", Purpose::Execution),
    ("rptt", Purpose::Reporting),
    ("rpt-tgt", Purpose::Reporting),
];

impl ObjectEntry<'_> {
    /// Whether it has that name in a model of the IETF's. Which model has changed between drafts.
    pub(in crate::adm) fn is_standard(self, name: &str) -> bool {
        let is_ietf = |model: crate::adm::Model| match model.organization {
            Some(organization) => organization.eq_ignore_ascii_case("ietf"),
            None => model.name.starts_with("ietf-"),
        };
        Id::Name(self.name()).is_same_as(&name.into()) && is_ietf(self.model().model())
    }
}

impl<'a> Names<'a> {
    pub(in crate::adm) fn purpose(self, of: SemanticType<'a>) -> Option<Purpose> {
        self.chain(of).find_map(|link| {
            let Shape::Typedef(name) = link.shape() else { return None };
            let typedef = self.known(name)?;
            TYPEDEFS.iter().find(|(name, _)| typedef.is_standard(name)).map(|&(_, purpose)| purpose)
        })
    }
}

impl<'a> Checker<'a, '_> {
    /// In the mode `Usable`, requires that a value can be used for what its type is for.
    #[inline(never)]
    pub(super) fn check_purpose(&mut self, task: &Task<'a>) -> Checked<'a> {
        let (Mode::Usable, value) = (task.mode, task.value) else { return Ok(()) };
        match (self.names.purpose(task.named), list(value)) {
            (Some(Purpose::Execution), _) => self.check_runnable(value),
            (Some(Purpose::Evaluation), Some(items)) => self.check_expression(items),
            (Some(Purpose::Evaluation), None) => {
                let object =
                    self.require_list(value, error!(WrongType, "no expression is given by "))?;
                match object.and_then(|object| Some((object.name(), constant(object)?))) {
                    Some((name, expression)) => list(expression)
                        .map_or(Ok(()), |items| self.check_expression(items))
                        .map_err(|refusal| refusal.within(name)),
                    None => Ok(()),
                }
            }
            (Some(Purpose::Reporting), None) => {
                self.require_list(value, error!(WrongType, "no template is given by ")).map(drop)
            }
            _ => Ok(()),
        }
    }

    /// Requires that the object of a reference can give an AC, and gives the object if it is known.
    fn require_list(&mut self, of: Ari<'a>, error: Error) -> Checked<'a, Option<ObjectEntry<'a>>> {
        self.spend(LOOKUP)?;
        match self.names.known(of) {
            Some(object) if !self.may_give(object, Type::AC)? => {
                Err(Refusal::new(error, Subject::Text(object.name())))
            }
            object => Ok(object),
        }
    }

    /// Requires a control, a macro, or an object that may give either (6.6).
    pub fn check_runnable(&mut self, target: Ari<'a>) -> Checked<'a> {
        if let Some(mut targets) = list(target) {
            return self.deeper(|this| targets.try_for_each(|target| this.check_runnable(target)));
        }
        match self.constant_target(target)? {
            Some(value) => self.deeper(|this| this.check_runnable(value)),
            None => Ok(()),
        }
    }

    /// Checks a target that is no macro. If it is a CONST, it gives the value that is run.
    #[inline(never)]
    fn constant_target(&mut self, target: Ari<'a>) -> Checked<'a, Option<Ari<'a>>> {
        self.spend(LOOKUP)?;
        let object = self.names.known(target);
        let refusal = || {
            let name = object.map(ObjectEntry::name);
            Refusal::new(CANNOT_RUN, name.map_or(Subject::Object(target), Subject::Text))
        };
        match (target.reference().and_then(|it| it.object_type()), object) {
            (Some(Type::CTRL), _) | (Some(Type::CONST | Type::EDD | Type::VAR), None) => Ok(None),
            (Some(Type::CONST | Type::EDD | Type::VAR), Some(object)) => {
                for wanted in [Type::AC, Type::OBJECT] {
                    if self.may_give(object, wanted)? {
                        return Ok(constant(object));
                    }
                }
                Err(refusal())
            }
            (Some(_), _) => Err(refusal()),
            (None, _) if target.literal_type() == Some(Type::LABEL) => Ok(None),
            (None, _) => Err(error!(WrongType, "cannot run what is no call or macro").into()),
        }
    }

    /// Whether a CONST, an EDD or a VAR can have a value of a built-in type.
    fn may_give(&mut self, object: ObjectEntry<'a>, wanted: Type) -> Checked<'a, bool> {
        match (constant(object), object.value_type()) {
            (Some(value), _) if value.literal_type() != Some(Type::LABEL) => {
                Ok(scalar::check(wanted, value).is_ok())
            }
            (_, Some(given)) => {
                self.any_built_in(given, &mut |_, from| Ok(scalar::may_convert(wanted, from)))
            }
            (_, None) => Ok(true),
        }
    }

    /// Whether `holds` is true of any built-in type that the values of a type can have. It is of a
    /// type that is unknown.
    pub(super) fn any_built_in(
        &mut self,
        of: SemanticType<'a>,
        holds: &mut dyn FnMut(&mut Self, Type) -> Checked<'a, bool>,
    ) -> Checked<'a, bool> {
        self.spend(LOOKUP)?;
        match self.names.underlying(of) {
            Shape::Union(choices) => {
                for choice in choices {
                    if self.deeper(|this| this.any_built_in(SemanticType(choice), holds))? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            other => other.built_in().map_or(Ok(true), |built_in| holds(self, built_in)),
        }
    }
}

/// The value of a CONST.
pub(super) fn constant(object: ObjectEntry<'_>) -> Option<Ari<'_>> {
    object.value().filter(|_| object.object_type() == Type::CONST)
}
