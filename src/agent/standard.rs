//! The controls of `//ietf/dtnma-agent/` that are built in.

use super::arguments::{Arguments, MISSING};
use super::execute::{Execution, MacroPass};
use super::objects::{NOT_ALLOWED, is_value_object, object_type};
use super::outbox::{Outbox, TOO_LONG};
use super::tables::Name;
use super::{Access, Agent, ObjectNames, within};
use crate::Sink;
use crate::ari::encoded::{EncodedAri, Opened};
use crate::ari::{Item, Namespace, Organization, Path, Primitive, Type};
use crate::error::{Diagnosis, Result, bail};

const IETF: Name = name(c"ietf", 1);
const DTNMA_AGENT: Name = name(c"dtnma-agent", 1);

const fn name(text: &'static core::ffi::CStr, number: i64) -> Name<'static> {
    Name { text: text.to_bytes(), number: Some(number) }
}

#[derive(Clone, Copy)]
enum Control {
    Inspect,
    ReportOn,
    VarReset,
    VarStore,
}

pub struct Standard {
    control: Control,
    name: Name<'static>,
    parameters: &'static [&'static [u8]],
}

static CONTROLS: [Standard; 4] = [
    Standard { control: Control::Inspect, name: name(c"inspect", 5), parameters: &[b"ref"] },
    Standard {
        control: Control::ReportOn,
        name: name(c"report-on", 6),
        parameters: &[b"template", b"destinations"],
    },
    Standard { control: Control::VarReset, name: name(c"var-reset", 7), parameters: &[b"target"] },
    Standard {
        control: Control::VarStore,
        name: name(c"var-store", 8),
        parameters: &[b"target", b"value"],
    },
];

impl Standard {
    /// The control that a reference to a CTRL stands for, in any revision of the model.
    pub fn called_by(call: &Opened) -> Option<&'static Self> {
        let Item::Reference { path: Path { namespace, object }, .. } = call.item() else {
            return None;
        };
        let Namespace { organization: Organization::Given(organization), model, .. } =
            namespace.as_ref()?
        else {
            return None;
        };
        let object = object.as_ref().filter(|_| IETF.is(organization) && DTNMA_AGENT.is(model))?;
        CONTROLS.iter().find(|control| control.name.is(&object.id))
    }

    /// Its first parameter and its second, once they are known to be of their types.
    fn bind<'a>(&self, call: &Opened<'a>) -> Result<(Opened<'a>, Option<EncodedAri<'a>>)> {
        let formal = |position| self.parameters.get(position).copied();
        let mut arguments = Arguments::of(call, &formal)?;
        let first = arguments.next()?.ok_or(MISSING)?.open();
        let second = if self.parameters.len() > 1 { arguments.next()? } else { None };
        arguments.finish()?;
        match self.control {
            Control::Inspect if !is_value_object(&first) => {
                bail!(WrongType, "ref: not a CONST, an EDD or a VAR");
            }
            Control::VarReset | Control::VarStore if object_type(&first) != Some(Type::VAR) => {
                bail!(WrongType, "target: not a VAR");
            }
            Control::VarStore if second.is_none() => return Err(MISSING),
            Control::ReportOn => {
                check_template(&first)?;
                if let Some(destinations) = second
                    && !matches!(destinations.open().item(), Item::Ac(0))
                {
                    bail!(Unrepresentable, "destinations: this agent reports only to the sender");
                }
            }
            _ => {}
        }
        Ok((first, second))
    }
}

/// Requires an object that has a value, or a list of such objects and of expressions.
pub fn check_template(template: &Opened) -> Result<()> {
    let is_entry = |entry: &Opened| {
        is_value_object(entry) || matches!(entry.item(), Item::Ac(_)) || entry.whole.is_undefined()
    };
    let is_template = match *template.item() {
        Item::Ac(_) => template.members().all(|it| is_entry(&it.open())),
        _ => is_value_object(template),
    };
    if !is_template {
        bail!(WrongType, "template: not a report template, nor an object that gives one");
    }
    Ok(())
}

/// Whether what an object gives is a template. A literal in it may have been a LABEL.
fn is_produced_template(value: &Opened) -> bool {
    let is_entry =
        |it: Opened| is_value_object(&it) || !matches!(it.item(), Item::Reference { .. });
    matches!(value.item(), Item::Ac(_)) && value.members().map(EncodedAri::open).all(is_entry)
}

impl Execution<'_> {
    /// Says whether a macro may go on.
    pub(super) fn standard(
        &mut self,
        standard: &Standard,
        call: &Opened,
        memory: &mut [u8],
    ) -> Result<bool, Diagnosis> {
        let outcome = self.run_standard(standard, call, memory);
        outcome.map_err(|cause| within(standard.name.text, &cause))
    }

    fn run_standard(
        &mut self,
        standard: &Standard,
        call: &Opened,
        memory: &mut [u8],
    ) -> Result<bool, Diagnosis> {
        let (agent, outbox) = (self.agent, &mut self.outbox);
        let identity = || ObjectNames {
            organization: IETF,
            model: DTNMA_AGENT,
            object_type: Type::CTRL,
            object: standard.name,
        };
        if !agent.program.allows(&identity, Access::Execute) {
            return Err(NOT_ALLOWED.into());
        }
        let (subject, value) = standard.bind(call)?;
        match standard.control {
            _ if self.pass == MacroPass::Bind => return Ok(true),
            Control::Inspect => {
                let mut produced = agent.produce(&subject, memory)?;
                return Ok(outbox.answer(call.whole, &mut |sink| produced.write(sink)));
            }
            Control::ReportOn => agent.report_on(&subject, outbox, memory)?,
            Control::VarReset | Control::VarStore => {
                agent.bind(&subject, Access::Write, memory)?.write_var(value, agent.fit)?;
            }
        }
        outbox.answer_with(call.whole, Primitive::Null);
        Ok(true)
    }
}

impl Agent<'_> {
    /// Sends a report (6.8). An entry that has no value, or no room, is `undefined` in it.
    pub(super) fn report_on(
        self,
        template: &Opened,
        outbox: &mut Outbox,
        memory: &mut [u8],
    ) -> Result<(), Diagnosis> {
        let (entries, memory) = match *template.item() {
            Item::Ac(_) => (template.members(), memory),
            _ => match self.produce_encoded(template, memory)? {
                (value, memory) if is_produced_template(&value) => (value.members(), memory),
                _ => bail!(WrongType, "template: its value is no report template"),
            },
        };
        let capacity = outbox.capacity();
        outbox.report(template.whole, entries.len(), &mut |sink| {
            let mut entries = entries.clone();
            while let Some(entry) = entries.next() {
                let start = sink.needed();
                let mut outcome = self.write_entry(entry, sink, memory);
                // Each of the later entries needs a byte for `undefined`.
                if outcome.is_ok() && sink.needed().saturating_add(entries.len()) > capacity {
                    outcome = Err(TOO_LONG.into());
                }
                if let Err(cause) = outcome {
                    self.program.log(&cause);
                    sink.truncate(start);
                    sink.ari_untyped(Primitive::Undefined);
                }
            }
            Ok(())
        })
    }

    fn write_entry(
        self,
        entry: EncodedAri,
        sink: &mut Sink,
        memory: &mut [u8],
    ) -> Result<(), Diagnosis> {
        let opened = entry.open();
        match *opened.item() {
            Item::Reference { .. } => return self.produce(&opened, memory)?.write(sink),
            Item::Ac(_) => bail!(Unrepresentable, "this agent evaluates no expressions"),
            // A parameter, which has taken the place of a LABEL.
            _ => sink.put(entry.0),
        }
        Ok(())
    }
}
