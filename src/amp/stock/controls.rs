//! What an unmodified agent loses of controls that it has read without a fault.

use super::release::Release;
use crate::Sink;
use crate::amp::{Amp, Body, Dialect, Kind, Object, Scalar, Time, Type, Value};
use crate::error::{Error, Result, error};

/// The buffer through which ION writes a waiting control to its store.
const MAX_STORED_LEN: usize = 100;
/// The ADM of `add_tbr` and `add_sbr`, which go on with 0 for a number that they cannot fetch.
const AMP_AGENT: u64 = 1;

/// Tells `warn` of each ARI in `value` that a stock agent would read, and then drop or run with
/// another meaning, and why. [`check_stock`](super::check_stock) says whether it can read them.
///
/// A control that stands in no message is taken to start at once. Reports and tables are passed
/// over. It fails for [`Dialect::Draft08`], which no node speaks, and for a control that has no
/// form in `dialect`.
pub fn check_stock_controls<'a>(
    value: Amp<'a>,
    dialect: Dialect,
    warn: &mut dyn FnMut(Amp<'a>, Error),
) -> Result<()> {
    let mut agent = StockAgent { release: Release::of(dialect)?, dialect, warn };
    let value = value.through_tnv();
    match value.kind() {
        Kind::Group => value.items().try_for_each(|message| agent.receive(message))?,
        _ => agent.receive(value)?,
    }
    agent.run(value);
    Ok(())
}

struct StockAgent<'a, 'w> {
    release: &'static Release,
    dialect: Dialect,
    warn: &'w mut dyn FnMut(Amp<'a>, Error),
}

impl<'a> StockAgent<'a, '_> {
    /// Takes the controls of a message or of an AC, or one by itself.
    fn receive(&mut self, value: Amp<'a>) -> Result<()> {
        let (start, mut controls) = match value.value() {
            Value::Message(message) => match message.body {
                Body::PerformControl { start, controls } => (start, controls.items()),
                _ => return Ok(()),
            },
            _ if value.kind() == Kind::Ac => (Time::ZERO, value.items()),
            _ => return self.store(value, Time::ZERO),
        };
        controls.try_for_each(|control| self.store(control, start))
    }

    fn store(&mut self, control: Amp<'a>, start: Time) -> Result<()> {
        let is_control = matches!(control.ari_type(), Some(Type::CTRL | Type::MAC));
        if is_control && self.release.stores_control_with(start) {
            let mut counter = Sink::new(&mut []);
            control.encode(self.dialect, &mut counter)?;
            if counter.needed() > MAX_STORED_LEN {
                let loss = error!(
                    Unrepresentable,
                    "ION stores this control before it runs it, and drops it for being above 100 bytes"
                );
                (self.warn)(control, loss);
            }
        }
        Ok(())
    }

    /// Looks at every object in `value`, as it is when its turn comes.
    fn run(&mut self, value: Amp<'a>) {
        let value = value.through_tnv();
        match value.value() {
            Value::Rpt(_) | Value::Tbl(_) => return,
            Value::Object(object) => {
                if let Some(loss) = self.loss_in(object) {
                    (self.warn)(value, loss);
                }
            }
            Value::Var(variable) => self.run(variable.value),
            Value::Sbr(rule) => self.run(rule.condition),
            _ => {}
        }
        value.items().for_each(|item| self.run(item));
    }

    fn loss_in(&self, object: Object) -> Option<Error> {
        match object.identity.object_type {
            Type::OPER if self.release.flags_operators && object.parameters.is_none() => {
                Some(error!(
                    Unrepresentable,
                    "ION finds an operator only with an empty list of parameters; add ()"
                ))
            }
            Type::CTRL if self.release.misreads_time_parameters && loses_a_time(object) => {
                Some(error!(
                    Unrepresentable,
                    "ION before 4.1.2 reads a TV or TS parameter as 0, so a rule fires at once; send a UVAST"
                ))
            }
            _ => None,
        }
    }
}

fn loses_a_time(control: Object) -> bool {
    let takes_zero = control.identity.in_adm().is_some_and(|place| place.adm == AMP_AGENT);
    let is_lost = |parameter: Amp| match parameter.scalar() {
        Some(Scalar::Tv(time) | Scalar::Ts(time)) => time != Time::ZERO || !takes_zero,
        _ => false,
    };
    control.parameters.is_some_and(|parameters| parameters.items().any(is_lost))
}
