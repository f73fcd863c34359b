//! Dropping the types and keys that the formal parameters make needless (draft-ietf-dtn-amm-07,
//! 6.13).

use super::Names;
use super::call::{Call, Given};
use super::types::{self, AnyBuffer, Checked, Checker, Member, Mode};
use crate::Buffer;
use crate::ari::{Ari, Builder, Items, Options, Parameters, Primitive, Value};
use crate::error::{Diagnosis, Result};

impl Names<'_> {
    /// Writes into `buffer` the shortest form of a call that binds to the same actual parameters.
    /// `ari` may also be an EXECSET or an AC of calls. What does not convert is refused, and a call
    /// of an unknown object of an ODM stays as it is.
    ///
    /// Paths stay as they are, and so do the references within parameters, and values that match
    /// a union. A value that equals its default is still sent, since an agent's model may differ.
    pub fn shorten<'b>(
        self,
        buffer: &'b mut impl Buffer,
        ari: Ari,
        options: &Options,
    ) -> Result<Ari<'b>, Diagnosis> {
        if ari.has_invalid() {
            return Err(types::HAS_INVALID.into());
        }
        let mut refusal = None;
        let outcome =
            target(&mut Checker::new(self, AnyBuffer(buffer), ari, options), ari, &mut refusal);
        outcome.map_err(|error| refusal.unwrap_or_else(|| error.at(0).into()))?;
        Ok(types::stored(Buffer::bytes(buffer)))
    }
}

/// A refusal is left in `refusal`, so that no frame of the recursion has to hold one.
fn target<'a>(
    checker: &mut Checker<'a, '_>,
    ari: Ari<'a>,
    refusal: &mut Option<Diagnosis>,
) -> Result<()> {
    let mut targets: Items = match ari.value() {
        Value::Ac(items) => checker.output.open_list().status().map(|()| items)?,
        Value::ExecSet(set) => {
            checker.output.open_exec_set(set.nonce()).status().map(|()| set.targets())?
        }
        _ => return noting_refusal(checker, ari, refusal),
    };
    targets.try_for_each(|inner| target(checker, inner, refusal))?;
    checker.output.close().status()
}

#[inline(never)]
fn noting_refusal<'a>(
    checker: &mut Checker<'a, '_>,
    ari: Ari<'a>,
    refusal: &mut Option<Diagnosis>,
) -> Result<()> {
    *refusal = call(checker, ari).err();
    refusal.as_ref().map_or(Ok(()), |_| Err(crate::error::error!(Stopped, "a call was refused")))
}

fn call<'a>(checker: &mut Checker<'a, '_>, ari: Ari<'a>) -> Result<(), Diagnosis> {
    if checker.names.is_left_to_agent(ari) {
        return Ok(checker.output.value(ari).status().map_err(|error| error.at(0))?);
    }
    let call = Call::new(checker, checker.names.referent(ari)?, ari)?;
    let all = call.formal.enumerate().map(|(index, it)| (index, it, call.given(index, &it)));
    let given = all.filter(|(.., given)| !matches!(given, Given::Nothing));
    // libcace gives no default to an `undefined` that fills a gap in a list, so gaps need a map.
    // So does a sequence that is given whole, which a list would take for its first item.
    let is_list = given.clone().enumerate().all(|(position, (index, _, given))| {
        position == index && !(matches!(given, Given::One(_)) && call.sequence(index).is_some())
    });
    let form = if is_list { Parameters::List } else { Parameters::Map };
    checker.output.open_reference(&call.reference.path(), form);
    for (index, formal, given) in given {
        parameter(checker, (!is_list).then_some(index), formal, given)
            .map_err(|error| checker.explain(error, &[call.object.name(), formal.name]))?;
    }
    Ok(checker.output.close().status().map_err(|error| error.at(0))?)
}

fn parameter<'a>(
    checker: &mut Checker<'a, '_>,
    key: Option<usize>,
    formal: Member<'a>,
    given: Given<'a>,
) -> Checked<'a> {
    let is_enclosed = key.is_some() && matches!(given, Given::Rest(..));
    if let Some(position) = key {
        checker.output.untyped(Primitive::Unsigned(position as u64));
    }
    if !is_enclosed {
        return given.put(checker, formal.value_type, Mode::Shorten);
    }
    checker.write(Mode::Shorten, Builder::open_list)?;
    given.put(checker, formal.value_type, Mode::Shorten)?;
    checker.write(Mode::Shorten, Builder::close)
}
