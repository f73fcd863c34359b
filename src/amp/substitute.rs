//! Passing parameters by name into a macro, a rule or a template (8.4.4, 8.4.7, 8.4.8, 8.4.11).

use super::assemble::Assembler;
use super::layout::{tag, tnvc};
use super::{Amp, Items, Kind, Options, Tnv};
use crate::Buffer;
use crate::error::{Result, bail, error};
use crate::tape::Node;

/// Copies `target` into `buffer`, and gives each parameter in it that has a name but no value the
/// type and value that were passed under that name.
///
/// `actuals` is a TNVC, or an ARI with parameters. If `target` is a definition, the parameters of
/// its ID name any actuals that have no names, by position, and supply the values that are not
/// passed. The ID stays as it is, and so does any definition within that has parameters of its own.
pub fn substitute<'b, B: Buffer>(
    buffer: &'b mut B,
    target: Amp,
    actuals: Option<Amp>,
    options: &Options,
) -> Result<Amp<'b>> {
    if actuals.is_some_and(|actuals| !matches!(actuals.kind(), Kind::Tnvc | Kind::Ari)) {
        bail!(WrongType, "the actual parameters must be a TNVC or an ARI");
    }
    let items = |holder: Option<_>| holder.map_or(Items(Node::ABSENT.items()), Amp::items);
    let (formals, actuals) = (items(formal_id(target)), items(actuals));
    let output = Assembler::new(&mut *buffer, options);
    Substitution { output, formals, actuals }.rebuild(target, false)?;
    Ok(Amp::in_buffer(buffer))
}

/// The ID of a definition that can take parameters.
fn formal_id(value: Amp<'_>) -> Option<Amp<'_>> {
    value.id().filter(|_| matches!(value.kind(), Kind::Mac | Kind::Rptt | Kind::Sbr | Kind::Tbr))
}

struct Substitution<'f, 'a, B> {
    output: Assembler<B>,
    formals: Items<'f>,
    actuals: Items<'a>,
}

impl<B: Buffer> Substitution<'_, '_, B> {
    /// Appends `value` with its children substituted. Only what lies `in_parameters` is replaced.
    fn rebuild(&mut self, value: Amp, in_parameters: bool) -> Result<()> {
        let (node, tape) = (value.0, &mut self.output.tape);
        match node.tag() {
            ..tag::TNV => return tape.copy(node),
            tag::TNVC => self.output.open_tnvc(tnvc::EMPTY)?,
            tag::AC => self.output.open_ac()?,
            tag::VAR => self.output.open_variable()?,
            _ => tape.open(node.kind(), node.word())?,
        }
        let in_parameters = in_parameters || node.tag() == tag::OBJECT;
        if node.tag() < tag::TNVC {
            let id = formal_id(value).map(|id| id.0.as_bytes().as_ptr());
            for child in node.children().map(Amp) {
                if Some(child.0.as_bytes().as_ptr()) == id {
                    self.output.copy(child)?;
                } else {
                    self.child(child, in_parameters)?;
                }
            }
            self.output.close();
            return Ok(());
        }
        node.items().try_for_each(|item| self.child(Amp(item), in_parameters))?;
        if node.tag() == tag::TNVC { self.output.close_tnvc() } else { self.output.close_list() }
            .map(drop)
    }

    fn child(&mut self, child: Amp, in_parameters: bool) -> Result<()> {
        if in_parameters && child.0.tag() == tag::TNV {
            if let wanted @ Tnv { name: Some(_), content: None, .. } = Tnv::of(child.0) {
                return self.replace(wanted);
            }
        } else if formal_id(child).is_some_and(|id| !id.items().is_empty()) {
            return self.output.copy(child);
        }
        self.rebuild(child, in_parameters)
    }

    /// The name belongs to the enclosing definition and would mean nothing to the object that is
    /// called, so it is dropped.
    fn replace(&mut self, wanted: Tnv) -> Result<()> {
        let name = wanted.name.unwrap_or_default();
        let formal = self.formals.index_of(name);
        let by_name = self.actuals.index_of(name).and_then(|index| self.actuals.get(index));
        let by_position = formal.and_then(|index| self.actuals.get(index));
        let by_position = by_position.filter(|actual| Tnv::of(actual.0).name.is_none());
        let default = formal.and_then(|index| self.formals.get(index));
        let (passed, value) = [by_name, by_position, default]
            .into_iter()
            .flatten()
            .find_map(|passed| Some((Tnv::of(passed.0).value_type, Tnv::fields(passed.0).1?)))
            .ok_or(error!(NotFound, "no value is passed for a named parameter"))?;
        let declared = [wanted.value_type, default.and_then(|formal| Tnv::of(formal.0).value_type)];
        if declared.iter().any(|&declared| declared.is_some() && declared != passed) {
            bail!(WrongType, "a parameter is passed a value of another type");
        }
        self.output.open_tnv(passed, None)?;
        self.output.tape.copy(value)?;
        self.output.close_tnv()
    }
}
