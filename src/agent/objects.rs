//! The objects of the program's models: finding them, binding calls, and producing values (6.2 to 6.5).

use super::arguments::{Arguments, MISSING};
use super::field::{BAD_TABLES, TOO_LARGE};
use super::tables::{FieldRecord, Name, ObjectRecord, ServedModel};
use super::{Access, Agent, ObjectNames, take, within};
use crate::adm::Fit;
use crate::ari::encoded::{EncodedAri, EncodedMembers, Opened};
use crate::ari::{Id, Item, Namespace, Organization, Path, Primitive, Type};
use crate::error::{Diagnosis, Error, Result, bail, error};
use crate::{Sink, Text};

pub const NOT_ALLOWED: Error = error!(NotAllowed, "access is refused");
const NO_VALUE: Error = error!(WrongType, "not a CONST, an EDD or a VAR");
const EMPTY_LIST: EncodedAri = EncodedAri(&[0x82, Type::AC.0 as u8, 0x80]);

/// An object, with a frame that holds its actual parameters.
pub struct BoundObject<'a, 'm> {
    pub model: &'a dyn ServedModel,
    index: usize,
    pub object: &'a ObjectRecord,
    pub frame: &'m mut [u8],
    /// The working memory after the frame.
    pub memory: &'m mut [u8],
}

/// The type of the object that `value` refers to.
pub fn object_type(value: &Opened) -> Option<Type> {
    let Item::Reference { path, .. } = value.item() else { return None };
    path.object.as_ref().map(|object| object.object_type)
}

pub fn is_value_object(value: &Opened) -> bool {
    matches!(object_type(value), Some(Type::CONST | Type::EDD | Type::VAR))
}

impl ObjectRecord {
    /// Most calls have numbers, for which the name need not be fetched.
    fn is(&self, id: &Id<Text>, model: &dyn ServedModel) -> bool {
        match *id {
            Id::Number(number) => number >= 0 && number == i64::from(self.number),
            Id::Name(_) => self.name(model).is(id),
        }
    }

    fn name<'a>(&self, model: &'a dyn ServedModel) -> Name<'a> {
        let number = (self.number >= 0).then_some(self.number.into());
        Name { text: self.name.of(model.bytes()), number }
    }
}

impl<'a> Agent<'a> {
    /// The model of an object, and its index there.
    fn find(
        self,
        path: &Path<Text>,
    ) -> Result<(&'a dyn ServedModel, usize, &'a ObjectRecord), Diagnosis> {
        let (Some(namespace), Some(wanted)) = (&path.namespace, &path.object) else {
            bail!(NotFound, "a relative reference stands for nothing here");
        };
        // Published models share numbers, so the first with this namespace need not be the one.
        let mut has_model = false;
        for model in (0..).map_while(|index| self.program.model(index)) {
            if !is_namespace_of(namespace, model) {
                continue;
            }
            has_model = true;
            let is_it = |it: &ObjectRecord| {
                Type(it.object_type) == wanted.object_type && it.is(&wanted.id, model)
            };
            if let Some((index, object)) = model.objects().iter().enumerate().find(|it| is_it(it.1))
            {
                return match check_served(model, index, object) {
                    Ok(()) => Ok((model, index, object)),
                    Err(cause) => Err(within(object.name(model).text, &cause.into())),
                };
            }
        }
        Err(match has_model {
            true => unknown(wanted.object_type.name().unwrap_or("object"), wanted.id),
            false => unknown("model", namespace.model),
        })
    }

    /// Finds the object of a reference, asks the program for access, and fills a frame.
    pub(super) fn bind<'m>(
        self,
        call: &Opened,
        access: Access,
        memory: &'m mut [u8],
    ) -> Result<BoundObject<'a, 'm>, Diagnosis> {
        let Item::Reference { path, .. } = call.item() else { return Err(NO_VALUE.into()) };
        let (model, index, object) = self.find(path)?;
        let (frame, memory) = take(memory, object.frame_size)?;
        frame.fill(0);
        let mut bound = BoundObject { model, index, object, frame, memory };
        let identity = || ObjectNames {
            organization: model.organization(),
            model: model.name(),
            object_type: Type(object.object_type),
            object: object.name(model),
        };
        if !self.program.allows(&identity, access) {
            return Err(bound.explain(&NOT_ALLOWED.into()));
        }
        match bound.store_parameters(call, self.fit) {
            Ok(()) => Ok(bound),
            Err(cause) => Err(bound.explain(&cause)),
        }
    }

    /// Has a CONST, an EDD or a VAR put its value in a frame.
    pub(super) fn produce<'m>(
        self,
        reference: &Opened,
        memory: &'m mut [u8],
    ) -> Result<BoundObject<'a, 'm>, Diagnosis> {
        if !is_value_object(reference) {
            return Err(NO_VALUE.into());
        }
        let mut bound = self.bind(reference, Access::Read, memory)?;
        match Type(bound.object.object_type) {
            Type::EDD => bound.call()?,
            Type::VAR => bound.read_var().map_err(|cause| bound.explain(&cause.into()))?,
            _ => {}
        }
        Ok(bound)
    }

    /// Produces a value that is to be run or reported on. It also gives the memory that is left
    /// while that value is in use.
    pub(super) fn produce_encoded<'m>(
        self,
        reference: &Opened,
        memory: &'m mut [u8],
    ) -> Result<(Opened<'m>, &'m mut [u8]), Diagnosis>
    where
        'a: 'm,
    {
        let Item::Reference { path, .. } = reference.item() else { return Err(NO_VALUE.into()) };
        let (model, _, object) = self.find(path)?;
        let is_in_tables = Type(object.object_type) == Type::CONST && object.labels.is_empty();
        if !is_in_tables && object.encoded_size == 0 {
            let cause = error!(WrongType, "is no macro or template; inspect gives its value");
            return Err(within(object.name(model).text, &cause.into()));
        }
        let (place, memory) = take(memory, object.encoded_size)?;
        let (mut produced, mut sink) = (self.produce(reference, memory)?, Sink::new(place));
        let value = if is_in_tables {
            object.constant.of(model.bytes())
        } else {
            produced.write(&mut sink)?;
            sink.into_written().ok_or(TOO_LARGE)?
        };
        Ok((EncodedAri(value).open(), memory))
    }
}

fn is_namespace_of(namespace: &Namespace<Text>, model: &dyn ServedModel) -> bool {
    matches!(&namespace.organization, Organization::Given(id) if model.organization().is(id))
        && model.name().is(&namespace.model)
        && namespace.revision.is_none_or(|revision| model.has_revision(revision))
}

/// An object without its handler, or its struct of VARs, is one that the agent does not have.
fn check_served(model: &dyn ServedModel, index: usize, object: &ObjectRecord) -> Result<()> {
    match Type(object.object_type) {
        Type::VAR if !model.with_vars(&mut |_, _| {}) => bail!(NotFound, "the agent has no VARs"),
        Type::CTRL | Type::EDD if !model.call(index, None) => bail!(NotFound, "has no handler"),
        _ => Ok(()),
    }
}

#[cold]
fn unknown(kind: &str, id: Id<Text>) -> Diagnosis {
    Diagnosis::from(error!(NotFound, "unknown ")).with(kind).with(" ").with_id(id)
}

impl<'a> BoundObject<'a, '_> {
    #[cold]
    pub fn explain(&self, cause: &Diagnosis) -> Diagnosis {
        within(self.object.name(self.model).text, cause)
    }

    pub fn value_field(&self) -> Option<&'a FieldRecord> {
        self.model.fields().get(self.object.value as usize)
    }

    fn store_parameters(&mut self, call: &Opened, fit: Fit) -> Result<(), Diagnosis> {
        let (model, parameters) = (self.model, self.object.parameters.of(self.model.fields()));
        let name_of = |parameter: &FieldRecord| parameter.name.of(model.bytes());
        let formal = |position| parameters.get(position).map(name_of);
        let mut arguments = Arguments::of(call, &formal)?;
        for parameter in parameters {
            let stored = self.store_parameter(parameter, &mut arguments, fit);
            stored.map_err(|cause| within(name_of(parameter), &cause))?;
        }
        Ok(arguments.finish()?)
    }

    fn store_parameter(
        &mut self,
        parameter: &FieldRecord,
        arguments: &mut Arguments,
        fit: Fit,
    ) -> Result<(), Diagnosis> {
        let (model, is_sequence) = (self.model, parameter.is_sequence != 0);
        if is_sequence && let Some(items) = arguments.rest() {
            let (list, memory) = list_of(items, self.memory)?;
            return parameter.store(model, list, fit, self.frame, memory);
        }
        let (value, fit) = match arguments.next()? {
            Some(given) => (given, fit),
            None => match parameter.default.of(model.bytes()) {
                [] if is_sequence => (EMPTY_LIST, fit),
                [] => return Err(MISSING.into()),
                // A default is the model's own choice, and so is never a loss.
                default => (EncodedAri(default), Fit::Draft),
            },
        };
        parameter.store(model, value, fit, self.frame, self.memory)
    }

    /// Runs the handler of a CTRL or an EDD.
    pub fn call(&mut self) -> Result<(), Diagnosis> {
        if !self.model.call(self.index, Some(self.frame)) {
            return Err(self.explain(&error!(Stopped, "its handler failed").into()));
        }
        Ok(())
    }

    /// Writes the value that was produced, or the result of a control.
    pub fn write(&mut self, sink: &mut Sink) -> Result<(), Diagnosis> {
        let written = match (Type(self.object.object_type), self.value_field()) {
            (Type::CONST, _) => self.write_constant(sink),
            (_, Some(value)) => value.load(self.model, self.frame, sink, self.memory),
            (_, None) => {
                sink.ari_untyped(Primitive::Null);
                Ok(())
            }
        };
        written.map_err(|cause| self.explain(&cause))
    }

    /// A LABEL stands for that parameter of the CONST.
    fn write_constant(&mut self, sink: &mut Sink) -> Result<(), Diagnosis> {
        let (model, object, mut done) = (self.model, self.object, 0);
        let (constant, parameters) =
            (object.constant.of(model.bytes()), object.parameters.of(model.fields()));
        for &[offset, position] in object.labels.of(model.numbers()).as_chunks().0 {
            sink.put(constant.get(done..offset as usize).ok_or(BAD_TABLES)?);
            let parameter = parameters.get(position as usize).ok_or(BAD_TABLES)?;
            parameter.load(model, self.frame, sink, self.memory)?;
            done = offset as usize;
        }
        sink.put(constant.get(done..).unwrap_or_default());
        Ok(())
    }
}

/// Makes an AC of `items` at the start of `memory`, and gives the memory after it.
fn list_of<'m>(
    items: EncodedMembers,
    memory: &'m mut [u8],
) -> Result<(EncodedAri<'m>, &'m mut [u8])> {
    let mut sink = Sink::new(memory);
    sink.ari_type(Type::AC);
    sink.cbor_array(items.len());
    items.for_each(|item| sink.put(item.0));
    let len = sink.needed();
    let (list, rest) = memory.split_at_mut_checked(len).ok_or(TOO_LARGE)?;
    Ok((EncodedAri(list), rest))
}
