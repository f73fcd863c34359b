//! The ARIs that arguments stand for: values, and the names of types and bases in either syntax.

use super::kept::File;
use super::resolve::{AMM, UNDECLARED};
use super::tree::{Statement, StatementBuffer};
use super::{NOT_DECLARED, spend};
use crate::Buffer;
use crate::adm::types::{self, SemanticType, Shape};
use crate::adm::{Model, ModelEntry};
use crate::ari::{self, Ari, Builder, Id, Object, Options, Path, Primitive, Type};
use crate::error::{Error, ErrorKind, Locate, Result, bail, error};

/// The types of YANG itself (RFC 7950, 9) that have the same values as one of ours.
const YANG_TYPES: [(&str, Type); 12] = [
    ("empty", Type::NULL),
    ("boolean", Type::BOOL),
    ("uint8", Type::BYTE),
    ("int32", Type::INT),
    ("uint32", Type::UINT),
    ("int64", Type::VAST),
    ("uint64", Type::UVAST),
    ("string", Type::TEXTSTR),
    ("binary", Type::BYTESTR),
    ("enumeration", Type::INT),
    ("bits", Type::UVAST),
    ("identityref", Type::IDENT),
];
const OTHER_YANG_TYPES: [&str; 6] =
    ["int8", "int16", "uint16", "decimal64", "leafref", "instance-identifier"];

pub(super) struct Values<'a, S> {
    /// The model of the object that is being described.
    pub model: ModelEntry<'a>,
    pub work: &'a mut usize,
    /// Each module and typedef that is needed and not loaded. A stand-in is given for what is in it.
    pub missing: &'a mut S,
    pub written: &'a mut S,
    pub absolute: &'a mut S,
}

fn within(depth: u8) -> Options {
    let mut options = Options::DEFAULT;
    options.limits.depth = depth;
    options
}

impl<'a, S: Buffer> Values<'a, S> {
    /// The model that relative references are to. In a grouping it is the one that defines that.
    fn home(&self, statement: Statement) -> Model<'a> {
        let first = |model: ModelEntry| model.0.first_revision().as_owner();
        let home = File::of(self.model.0.names(), statement).and_then(File::model);
        home.filter(|&home| first(home) != first(self.model)).unwrap_or(self.model).model()
    }

    pub fn literal(&mut self, text: &str) -> Result<Ari<'_>> {
        ari::parse(self.written, text.trim(), &within(0))
    }

    /// The ARI that the argument spells.
    pub fn value(&mut self, statement: Statement, levels: u8) -> Result<Ari<'_>> {
        let (home, options) = (self.home(statement).namespace(), within(levels));
        let value = ari::parse(self.written, statement.text()?, &options)?;
        let absolute = |path| Ok(types::absolute(path, home));
        ari::map_paths(self.absolute, value, &options, absolute).map_err(|it| match it.kind() {
            ErrorKind::NoMemory => Error::no_memory(),
            _ => error!(WrongDraft, "the value is not of the draft of its model"),
        })
    }

    /// What the argument names: an ARI, a built-in type, or an object of `object_type`.
    pub fn name(&mut self, statement: Statement, object_type: Type, levels: u8) -> Result<Ari<'_>> {
        if statement.text()?.contains('/') {
            return self.value(statement, levels);
        }
        self.write_name(statement, object_type).map(|()| types::stored(self.absolute.bytes()))
    }

    #[inline(never)] // Its builder stays off the stack while values are parsed.
    fn write_name(&mut self, statement: Statement, object_type: Type) -> Result<()> {
        let (whole, home) = (statement.word(), self.home(statement));
        let (module, name) = whole.split_once(':').map_or((None, whole), |it| (Some(it.0), it.1));
        let mut output = Builder::new(&mut *self.absolute, &Options::DEFAULT);
        let built_in = match module {
            _ if object_type != Type::TYPEDEF => None,
            None if OTHER_YANG_TYPES.contains(&name) => {
                bail!(Unrepresentable, "no type of an ARI has the values of this type of YANG")
            }
            None => YANG_TYPES.iter().find(|known| known.0 == name).map(|known| known.1),
            Some(module) => Type::from_name(name).filter(|_| module == AMM),
        };
        let model = match (built_in, module) {
            (Some(Type(code)), _) => return output.ari_type(Id::Number(code.into())).status(),
            (_, None | Some("")) => home,
            (_, Some(AMM)) => bail!(NotFound, "no built-in type has this name"),
            (_, Some(UNDECLARED)) => return Err(NOT_DECLARED),
            (_, Some(module)) => {
                let Some(file) = File::find(self.model.0.names(), module) else {
                    self.missing.open(statement, "import", &[module])?;
                    return output.untyped(Primitive::Undefined).status();
                };
                let model = file.0.referent().map(|model| ModelEntry(model).model());
                let model = model.ok_or(error!(Invalid, "a submodule cannot be imported"))?;
                Model { revision: model.revision.filter(|_| module.contains('@')), ..model }
            }
        };
        let path = Path { namespace: None, object: Some(Object { object_type, id: name.into() }) };
        output.reference(&types::absolute(path, model.namespace())).status()
    }

    /// The names of one `kind` that the type has which `named` restricts.
    pub fn inherited_names(
        &mut self,
        named: Statement,
        kind: &str,
        levels: u8,
    ) -> Result<Option<Ari<'a>>> {
        self.name(named, Type::TYPEDEF, levels)?;
        let (names, name) = (self.model.0.names(), types::stored(self.absolute.bytes()));
        if let Shape::Typedef(last) = names.underlying(SemanticType(name)) {
            let written = last.reference().and_then(|it| it.path().object).map(|it| it.id);
            match (names.known(last), written) {
                (Some(known), _) if known.description().is_some() => return Ok(None),
                (Some(known), _) => {
                    self.missing.open(named, "typedef", &[known.name().as_str()])?
                }
                (_, Some(Id::Name(name))) => {
                    self.missing.open(named, "typedef", &[name.as_str()])?
                }
                _ => bail!(NotFound, "the typedef that is restricted is not loaded"),
            };
        }
        let base = names.known(name).and_then(|typedef| typedef.value_type());
        Ok(base.and_then(|base| names.chain(base).find_map(|link| link.property(kind))))
    }

    /// The number that `numbers` give to the name of `member`.
    pub fn number_in(&mut self, numbers: Ari, member: Statement) -> Result<i128> {
        spend(self.work, types::properties(numbers).count()).at(member.offset())?;
        let number =
            types::property(numbers, member.word()).and_then(|it| types::integer(it.primitive()?));
        number.ok_or(error!(
            NotFound,
            "the type that is restricted has no such enum or bit",
            member.offset()
        ))
    }
}
