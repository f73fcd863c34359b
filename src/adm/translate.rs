//! Translating ARIs between names and numbers (draft -02, 6.1).

use super::lookup::{UNRESOLVED, object_in};
use super::{Definition, Names};
use crate::ari::{self, Ari, Id, Namespace, Options, Organization, Path};
use crate::error::{Diagnosis, ErrorKind, Result, error};
use crate::{Buffer, Text};

/// What the segments of paths are translated to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Numbers, as CBOR prefers.
    Numbers,
    /// Names, as text prefers.
    Names,
}

/// What happens to a segment that cannot be translated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unknown {
    /// It stays as it is. So does the whole path of an unknown or ambiguous model.
    Keep,
    /// The value is refused, and the segment is named.
    Refuse,
    /// It stays within an ODM or a private organization, and is refused elsewhere.
    KeepPrivate,
}

impl Form {
    fn fits(self, id: Id<Text>) -> bool {
        matches!((self, id), (Self::Numbers, Id::Number(_)) | (Self::Names, Id::Name(_)))
    }

    fn of<'a>(self, definition: Definition<'a>) -> Result<Id<Text<'a>>, Diagnosis> {
        match self {
            Self::Names => Ok(Id::Name(definition.name)),
            Self::Numbers => definition.number.map(Id::Number).ok_or_else(|| {
                Diagnosis::from(error!(NotFound, "no number is known for ")).with(definition.name)
            }),
        }
    }
}

impl Names<'_> {
    /// Translates the path of every reference in `ari`, at any depth, into `buffer`.
    ///
    /// LABELs, the keys of parameters, object patterns and revisions stay as they are. A number
    /// that two models have stands for the one that has the object, and is otherwise unknown.
    pub fn translate<'b, B: Buffer>(
        self,
        buffer: &'b mut B,
        ari: Ari,
        form: Form,
        unknown: Unknown,
        options: &Options,
    ) -> Result<Ari<'b>, Diagnosis> {
        ari::map_paths(buffer, ari, options, |path| {
            let keeps_unknown = match unknown {
                Unknown::Keep => true,
                Unknown::Refuse => false,
                Unknown::KeepPrivate => path.namespace.as_ref().is_some_and(is_private),
            };
            Translation { names: self, form, keeps_unknown }.path(path)
        })
    }

    /// Whether `ari` fits `pattern`, where each name that the registry knows also matches its
    /// number, and each number its name.
    #[cfg(feature = "text")]
    pub fn matches_pattern(self, pattern: ari::Pattern, ari: Ari) -> bool {
        let path = ari.reference().map(|reference| reference.path());
        let Some(Path { namespace: Some(namespace), object: Some(object) }) = path else {
            return pattern.matches(ari);
        };
        let model = self.model_record(&namespace, Some(&object)).ok();
        let found = [
            organization_of(&namespace).and_then(|id| self.organization(id).ok()),
            model.map(Definition::from),
            model.and_then(|model| object_in(model, &object).ok()).map(Definition::from),
        ];
        let both = |Definition { name, number, .. }| ari::Known { name: Some(name), number };
        pattern.matches_known(ari, found.map(|definition| definition.map(both)))
    }
}

fn organization_of<'a>(namespace: &Namespace<Text<'a>>) -> Option<Id<Text<'a>>> {
    match namespace.organization {
        Organization::Given(id) => Some(id),
        Organization::Absent | Organization::Inherited => None,
    }
}

pub(super) fn is_private(namespace: &Namespace<Text>) -> bool {
    [organization_of(namespace), Some(namespace.model)].into_iter().flatten().any(|id| match id {
        Id::Number(number) => number < 0,
        Id::Name(name) => ari::check_name(name.as_bytes()) == Ok(true),
    })
}

/// The rules for one path.
#[derive(Clone, Copy)]
struct Translation<'a> {
    names: Names<'a>,
    form: Form,
    keeps_unknown: bool,
}

impl<'a> Translation<'a> {
    fn path(self, mut path: Path<Text<'a>>) -> Result<Path<Text<'a>>, Diagnosis> {
        let is_done = |id: Option<Id<Text>>| id.is_none_or(|id| self.form.fits(id));
        let needs_model = !is_done(path.namespace.map(|namespace| namespace.model))
            || !is_done(path.object.map(|object| object.id));
        if !needs_model && is_done(path.namespace.as_ref().and_then(organization_of)) {
            return Ok(path);
        }
        let Some(namespace) = &mut path.namespace else {
            return self.tolerate(UNRESOLVED.into()).map(|()| path);
        };
        match self.names.model_record(namespace, path.object.as_ref()) {
            Ok(model) => {
                self.model(namespace, model.into())?;
                if let Some(object) = &mut path.object {
                    let found = object_in(model, object).map(Definition::from);
                    self.segment(&mut object.id, found)?;
                }
            }
            Err(refusal) if refusal.kind() == ErrorKind::Ambiguous && !needs_model => {}
            Err(refusal) => return self.tolerate(refusal).map(|()| path),
        }
        if let Organization::Given(id) = &mut namespace.organization {
            self.segment(id, self.names.organization(*id))?;
        }
        Ok(path)
    }

    fn model(
        self,
        namespace: &mut Namespace<Text<'a>>,
        model: Definition<'a>,
    ) -> Result<(), Diagnosis> {
        if namespace.organization == Organization::Absent && namespace.revision.is_some() {
            let cause =
                error!(Unrepresentable, "in draft -02 a number cannot keep the revision of ");
            return self
                .segment(&mut namespace.model, Err(Diagnosis::from(cause).with(model.name)));
        }
        self.segment(&mut namespace.model, Ok(model))
    }

    fn segment(
        self,
        id: &mut Id<Text<'a>>,
        found: Result<Definition<'a>, Diagnosis>,
    ) -> Result<(), Diagnosis> {
        if self.form.fits(*id) {
            return Ok(());
        }
        let translated = found.and_then(|definition| self.form.of(definition));
        translated.map(|translated| *id = translated).or_else(|refusal| self.tolerate(refusal))
    }

    fn tolerate(self, refusal: Diagnosis) -> Result<(), Diagnosis> {
        if self.keeps_unknown { Ok(()) } else { Err(refusal) }
    }
}
