//! A value against the choices of a union (6.10 and 6.11.3).

use super::checker::{Checked, Checker, Mode, Task};
use super::purpose::Purpose;
use super::refusal::{Refusal, Subject};
use super::scalar::{self, Actual};
use super::{SemanticType, Shape};
use crate::ari::Type;
use crate::error::error;

impl<'a> Checker<'a, '_> {
    /// A value that matches a choice stays as it is. Otherwise the first that converts it does.
    pub(super) fn union(&mut self, task: &Task<'a>) -> Checked<'a, Actual<'a>> {
        for attempt in 0.. {
            let Some((choice, trial)) = self.attempt(task, attempt) else { break };
            let mut outcome = self.fit(choice, task.value, trial);
            match (&outcome, trial, task.mode) {
                (Err(refusal), ..) if refusal.is_mismatch() => continue,
                (Err(_), ..) | (_, Mode::Try, Mode::Try) => {}
                (_, Mode::Try, _) | (_, _, Mode::Usable) => {
                    outcome = self.fit(choice, task.value, task.mode.keeping_types());
                }
                _ => outcome = Ok(Actual::Same(task.value)),
            }
            return self.check_typedefs(task, &outcome);
        }
        self.without_choice(task)
    }

    /// The attempts are to match each choice, and then to convert to each.
    #[inline(never)]
    fn attempt(&self, task: &Task<'a>, index: usize) -> Option<(SemanticType<'a>, Mode)> {
        let Shape::Union(choices) = task.underlying.shape() else { return None };
        let Some(index) = index.checked_sub(choices.len()) else {
            return Some((SemanticType(choices.get(index)?), Mode::Match));
        };
        let next = choices.get(index).filter(|_| task.mode != Mode::Match).map(SemanticType)?;
        // A name is meant as one, though an earlier choice would make any text true.
        let mut with_names =
            choices.map(SemanticType).take_while(|_| self.takes_enum_names && index == 0);
        let named = with_names.find(|&choice| self.enum_value(choice, task.value).is_some());
        Some((named.unwrap_or(next), Mode::Try))
    }

    /// Adds what the typedefs on the way to a union require.
    #[inline(never)]
    fn check_typedefs(
        &mut self,
        task: &Task<'a>,
        outcome: &Checked<'a, Actual<'a>>,
    ) -> Checked<'a, Actual<'a>> {
        let actual = (*outcome)?;
        if matches!(task.named.shape(), Shape::Typedef(_)) {
            self.constrain(task.named, None, actual)?;
        }
        self.check_purpose(task).map(|()| actual)
    }

    /// The published typedef `any` lacks namespaces, which the draft (4.2.5) and libcace give it.
    #[inline(never)]
    fn without_choice(&self, task: &Task<'a>) -> Checked<'a, Actual<'a>> {
        if scalar::check(Type::NAMESPACE, task.value).is_ok()
            && self.names.purpose(task.named) == Some(Purpose::Any)
        {
            return Ok(Actual::Same(task.value));
        }
        Err(Refusal::new(error!(WrongType, "fits no choice of "), Subject::Type(task.named)))
    }
}
