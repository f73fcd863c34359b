//! Paths that own their names, as reading text gives them.

use alloc::string::String;
use core::fmt;
use core::str::FromStr;

use super::{AriBuf, Id, Namespace, Object, Organization, Path, Value};
use crate::Text;
use crate::error::{Error, Result, bail};

impl<N> Path<N> {
    fn map_names<'a, M>(&'a self, convert: impl Fn(&'a N) -> M) -> Path<M> {
        let id = |id: &'a Id<N>| match id {
            Id::Number(number) => Id::Number(*number),
            Id::Name(name) => Id::Name(convert(name)),
        };
        let namespace = self.namespace.as_ref().map(|namespace| Namespace {
            organization: match &namespace.organization {
                Organization::Absent => Organization::Absent,
                Organization::Inherited => Organization::Inherited,
                Organization::Given(given) => Organization::Given(id(given)),
            },
            model: id(&namespace.model),
            revision: namespace.revision,
        });
        let object =
            self.object.as_ref().map(|it| Object { object_type: it.object_type, id: id(&it.id) });
        Path { namespace, object }
    }
}

impl Path<String> {
    /// The same path with borrowed names, as builders and registries take it.
    pub fn as_path(&self) -> Path<Text<'_>> {
        self.map_names(|name| name.as_str().into())
    }
}

impl From<Path<Text<'_>>> for Path<String> {
    fn from(path: Path<Text>) -> Self {
        path.map_names(|name| name.as_str().into())
    }
}

/// Reads a reference without parameters, of either draft.
///
/// ```
/// use dtnma_ari::ari::{Builder, Options, Parameters, Path};
///
/// let path: Path<String> = "//example/adm-a/CTRL/do-thing".parse()?;
/// let mut builder = Builder::new(Vec::new(), &Options::DEFAULT);
/// builder.open_reference(&path.as_path(), Parameters::List).untyped(3.into()).close();
/// assert_eq!(builder.finish()?.to_string(), "ari://example/adm-a/CTRL/do-thing(3)");
/// # Ok::<(), dtnma_ari::Error>(())
/// ```
impl FromStr for Path<String> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let ari: AriBuf = text.parse()?;
        let Value::Reference(reference) = ari.value() else {
            bail!(WrongType, "a path is a reference, not a literal");
        };
        match reference.parts() {
            (path, None) => Ok(path.into()),
            (_, Some(_)) => bail!(Invalid, "a path has no parameters"),
        }
    }
}

/// The text of a reference to it, or `<invalid path: cause>` if none can be built.
impl fmt::Display for Path<Text<'_>> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match AriBuf::built(|builder| builder.reference(self).status()) {
            Ok(reference) => reference.fmt(f),
            Err(fault) => write!(f, "<invalid path: {}>", fault.message()),
        }
    }
}

impl fmt::Display for Path<String> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_path().fmt(f)
    }
}
