//! Running the targets of a set: controls, macros, and objects that give either (6.6).

use super::objects::{is_value_object, object_type};
use super::outbox::Outbox;
use super::standard::Standard;
use super::{Access, Agent};
use crate::ari::encoded::{EncodedAri, Opened};
use crate::ari::{Item, Primitive, Type};
use crate::error::{Diagnosis, bail};

/// How many macros, and objects that give one, can lie in one another.
const MOST_LEVELS: u8 = 16;
/// How many steps one target can have. Stored macros multiply them.
const MOST_STEPS: u32 = 65_536;

/// A macro is walked twice, so that none of it runs unless all of it binds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MacroPass {
    Bind,
    Run,
}

pub struct Execution<'a> {
    pub agent: Agent<'a>,
    pub outbox: Outbox<'a>,
    pub pass: MacroPass,
    steps_left: u32,
}

impl<'a> Execution<'a> {
    pub fn new(agent: Agent<'a>, outbox: Outbox<'a>) -> Self {
        Self { agent, outbox, pass: MacroPass::Run, steps_left: 0 }
    }

    /// Runs one target of a set, and answers for it.
    pub fn execute(&mut self, target: EncodedAri, memory: &mut [u8]) {
        let target = &target.open();
        let mut walk = |pass| {
            (self.pass, self.steps_left) = (pass, MOST_STEPS);
            self.walk(target, MOST_LEVELS, memory)
        };
        if object_type(target) == Some(Type::CTRL) || walk(MacroPass::Bind) {
            walk(MacroPass::Run);
        }
    }

    /// Says whether a macro may go on. The step that fails is answered with `undefined`.
    fn walk(&mut self, target: &Opened, levels_left: u8, memory: &mut [u8]) -> bool {
        self.step(target, levels_left, memory).unwrap_or_else(|cause| {
            self.agent.program.log(&cause);
            self.outbox.answer_with(target.whole, Primitive::Undefined);
            false
        })
    }

    fn step(
        &mut self,
        target: &Opened,
        levels_left: u8,
        memory: &mut [u8],
    ) -> Result<bool, Diagnosis> {
        let Some(steps_left) = self.steps_left.checked_sub(1) else {
            bail!(Limit, "a macro has more than 65536 steps");
        };
        self.steps_left = steps_left;
        if object_type(target) == Some(Type::CTRL) {
            return self.control(target, memory);
        }
        let Some(levels_left) = levels_left.checked_sub(1) else {
            bail!(Limit, "macros nest deeper than 16 levels");
        };
        if matches!(target.item(), Item::Ac(_)) && target.members().all(is_step) {
            for step in target.members() {
                if !self.walk(&step.open(), levels_left, memory) {
                    return Ok(false);
                }
            }
            return Ok(true);
        }
        if is_value_object(target) {
            let (value, memory) = self.agent.produce_encoded(target, memory)?;
            if matches!(value.item(), Item::Ac(_) | Item::Reference { .. }) {
                return Ok(self.walk(&value, levels_left, memory));
            }
        }
        bail!(WrongType, "cannot run what is no control or macro");
    }

    #[inline(never)] // Its locals stay off the stack of the recursion.
    fn control(&mut self, call: &Opened, memory: &mut [u8]) -> Result<bool, Diagnosis> {
        self.outbox.check_room_for(call.whole)?;
        if let Some(standard) = Standard::called_by(call) {
            return self.standard(standard, call, memory);
        }
        let mut control = self.agent.bind(call, Access::Execute, memory)?;
        if self.pass == MacroPass::Bind {
            return Ok(true);
        }
        control.call()?;
        Ok(self.outbox.answer(call.whole, &mut |sink| control.write(sink)))
    }
}

/// Whether it matches `exec-item`, as `undefined` matches any type. An inline macro does not.
fn is_step(step: EncodedAri) -> bool {
    let opened = &step.open();
    object_type(opened) == Some(Type::CTRL) || is_value_object(opened) || step.is_undefined()
}
