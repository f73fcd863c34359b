//! Whether an expression can be evaluated (6.7). Only what is certain to fail is refused.

use super::checker::{Checked, Checker, LOOKUP, Mode};
use super::purpose::constant;
use super::refusal::{Refusal, Subject};
use super::{Member, integer, scalar};
use crate::adm::ObjectEntry;
use crate::adm::call::given_for;
use crate::adm::postfix::Stack;
use crate::ari::{Ari, Id, Items, Type, Value};
use crate::error::{bail, error};

/// The check of an expression takes as much stack as this many unions.
const OWN_LEVELS: usize = 5;

impl<'a> Checker<'a, '_> {
    /// Requires enough operands of the right types for each operator, and one value in the end.
    /// Nothing can be said of what follows an operator whose number of operands is not known.
    #[inline(never)]
    pub fn check_expression(&mut self, items: Items<'a>) -> Checked<'a> {
        let mut stack = Stack::EMPTY;
        for (index, item) in items.enumerate() {
            // A stored call gets its parameters by name, and one of them could be an operator.
            if self.takes_labels && matches!(item.value(), Value::Label(Id::Name(_))) {
                return Ok(());
            }
            if item.reference().and_then(|it| it.object_type()) == Some(Type::OPER) {
                self.spend(LOOKUP)?;
                let Some(operator) = self.names.known(item) else { return Ok(()) };
                let Some(count) = operand_count(operator, item) else { return Ok(()) };
                self.apply(operator, count, &mut stack, items)
                    .map_err(|refusal| refusal.within(operator.name()))?;
            }
            stack.push(index);
        }
        match stack.len() {
            0 => bail!(Invalid, "the expression is empty"),
            1 => Ok(()),
            left => {
                let error = error!(Invalid, "the expression must leave one value, but leaves ");
                Err(Refusal::new(error, Subject::Count(left)))
            }
        }
    }

    fn apply(
        &mut self,
        operator: ObjectEntry<'a>,
        count: usize,
        stack: &mut Stack,
        items: Items<'a>,
    ) -> Checked<'a> {
        let too_few = error!(Invalid, "too few operands: it takes ");
        let sources = stack.pop(count).ok_or(Refusal::new(too_few, Subject::Count(count)))?;
        for (operand, source) in operator.operands().zip(sources.filter_map(|it| items.get(it))) {
            let levels_left = self.levels_left;
            self.levels_left = levels_left.saturating_sub(OWN_LEVELS);
            // Where there is no telling, as for an unknown typedef, the operand passes.
            let may_fit = self.may_be(operand, source).unwrap_or(true);
            self.levels_left = levels_left;
            if !may_fit {
                let error = error!(WrongType, "the wrong type of value for the operand ");
                return Err(Refusal::new(error, Subject::Text(operand.name)));
            }
        }
        Ok(())
    }

    /// Whether what the item `source` puts on the stack may convert to the type of `operand`.
    fn may_be(&mut self, operand: Member<'a>, source: Ari<'a>) -> Checked<'a, bool> {
        let Some(wanted) = operand.value_type else { return Ok(true) };
        let wanted = wanted.sequence_item().unwrap_or(wanted);
        self.spend(LOOKUP)?;
        let object = self.names.known(source);
        let value =
            if source.reference().is_some() { object.and_then(constant) } else { Some(source) };
        if let Some(value) = value {
            let took_labels = core::mem::replace(&mut self.takes_labels, true);
            let outcome = self.fits(wanted, value, Mode::Try);
            self.takes_labels = took_labels;
            return outcome;
        }
        match object.and_then(|it| it.value_type().or_else(|| it.result()?.value_type)) {
            Some(given) => self.any_built_in(given, &mut |this, from| {
                this.any_built_in(wanted, &mut |_, to| Ok(scalar::may_convert(to, from)))
            }),
            None => Ok(true),
        }
    }
}

/// How many operands `call` takes. The model does not say how long a sequence of them is.
fn operand_count(operator: ObjectEntry, call: Ari) -> Option<usize> {
    operator.description()?;
    if operator.is_standard("nary-eval") {
        let count = given_for(call.reference()?, 0, &operator.parameters().next()?)?;
        return integer(count.primitive()?)?.try_into().ok();
    }
    let is_sequence = |it: Member| it.value_type.is_some_and(|it| it.sequence_item().is_some());
    (!operator.operands().any(is_sequence)).then(|| operator.operands().len())
}
