//! What a YANG module declares with the extensions of `ietf-amm`.

use super::source::{Cursor, Word};
use super::yang::Statement;
use super::{OtherModules, placed};
use crate::adm::fill::check;
use crate::adm::store::Owner;
use crate::adm::{Model, Registry};
use crate::ari::Type;
use crate::error::{Diagnosis, Result, bail, error};
use crate::{Buffer, Date};

/// The module that defines the extensions.
const AMM: &str = "ietf-amm";

const OBJECT_STATEMENTS: [(&str, Type); 9] = [
    ("ident", Type::IDENT),
    ("const", Type::CONST),
    ("ctrl", Type::CTRL),
    ("edd", Type::EDD),
    ("oper", Type::OPER),
    ("sbr", Type::SBR),
    ("tbr", Type::TBR),
    ("var", Type::VAR),
    ("typedef", Type::TYPEDEF),
];

pub(super) fn load<B: Buffer>(
    registry: &mut Registry<B>,
    text: Cursor,
    others: OtherModules,
) -> Result<(), Diagnosis> {
    let root = Statement::document(text)?;
    match amm_prefix(root)? {
        Some(prefix) if root.is("module") => Module { root, amm: prefix.as_str() }.load(registry),
        _ if others == OtherModules::Skip && !claims_to_be_adm(root)? => Ok(()),
        _ if root.is("submodule") => {
            bail!(Invalid, "this is no ADM but a submodule", root.offset())
        }
        _ => bail!(Invalid, "this is no ADM: it does not import ietf-amm", root.offset()),
    }
}

/// The prefix by which a module knows the extensions, if it does.
fn amm_prefix(module: Statement) -> Result<Option<Word>> {
    for statement in [module].into_iter().chain(module.children().filter(|s| s.is("import"))) {
        if statement.argument()?.as_str() == AMM {
            let missing = error!(Invalid, "ietf-amm is given no prefix", statement.offset());
            return only(statement, &|s| s.is("prefix"))?.ok_or(missing)?.argument().map(Some);
        }
    }
    Ok(None)
}

fn claims_to_be_adm(module: Statement) -> Result<bool> {
    let namespace = only(module, &|s| s.is("namespace"))?.map(Statement::argument).transpose()?;
    Ok(namespace.is_some_and(|namespace| after_scheme(namespace.as_str()).is_some()))
}

fn after_scheme(uri: &str) -> Option<&str> {
    uri.split_once(':')
        .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("ari"))
        .map(|(_, rest)| rest)
}

/// The child that `is_wanted`, of which there may be one at most.
fn only<'a>(
    parent: Statement<'a>,
    is_wanted: &dyn Fn(&Statement) -> bool,
) -> Result<Option<Statement<'a>>> {
    let mut wanted = parent.children().filter(is_wanted);
    match wanted.next().map(|first| (first, wanted.next())) {
        Some((_, Some(second))) => bail!(Invalid, "this statement is repeated", second.offset()),
        found => Ok(found.map(|(first, _)| first)),
    }
}

/// The organization, if any, and the model of `ari://organization/model/` or `ari://model/`.
fn split_namespace(uri: &str) -> Option<(Option<&str>, &str)> {
    let path = after_scheme(uri)?.strip_prefix('/')?;
    let path = path.strip_prefix('/').unwrap_or(path);
    let path = path.strip_suffix('/').unwrap_or(path);
    Some(path.split_once('/').map_or((None, path), |(first, model)| (Some(first), model)))
}

#[derive(Clone, Copy)]
struct Module<'a> {
    root: Statement<'a>,
    /// The prefix of the extensions.
    amm: &'a str,
}

impl Module<'_> {
    fn load<B: Buffer>(self, registry: &mut Registry<B>) -> Result<(), Diagnosis> {
        let missing = error!(Invalid, "the module has no namespace", self.root.offset());
        let namespace = only(self.root, &|s| s.is("namespace"))?.ok_or(missing)?;
        let uri = namespace.argument()?;
        let (organization, name) = split_namespace(uri.as_str()).ok_or(error!(
            Invalid,
            "namespace must be ari://organization/model/ or ari://model/",
            namespace.offset()
        ))?;
        // An ODM has no revision in an ARI, whatever its module says.
        let is_odm = placed(check(name), namespace.offset())?;
        let revision = self.newest_revision()?.filter(|_| !is_odm);
        let model = Model { organization, name, revision };

        if let Some(organization) = organization {
            placed(registry.declare_organization(organization, None), namespace.offset())?;
            let statement = only(self.root, &|s| s.is("organization"))?;
            if let Some((number, offset)) = statement.map(|s| self.number(s)).transpose()?.flatten()
            {
                placed(registry.declare_organization(organization, Some(number)), offset)?;
            }
        }
        let (number, offset) = self.number(self.root)?.unzip();
        let owner = registry.declare_model(&model, number);
        self.load_objects(registry, &model, placed(owner, offset.unwrap_or(namespace.offset()))?)
    }

    fn load_objects<B: Buffer>(
        self,
        registry: &mut Registry<B>,
        model: &Model,
        owner: Owner,
    ) -> Result<(), Diagnosis> {
        let mut counts = [0; OBJECT_STATEMENTS.len()];
        for statement in self.root.children() {
            let mut kinds = OBJECT_STATEMENTS.iter().zip(&mut counts);
            let kind = kinds.find(|((keyword, _), _)| statement.is_extension(self.amm, keyword));
            let Some((&(_, object_type), position)) = kind else { continue };
            // As in ACE, an object without a number takes its position among those of its type.
            let number = self.number(statement)?.map_or(*position, |(number, _)| number);
            *position += 1;
            let name = statement.argument()?;
            let declared =
                registry.declare_object(model, owner, object_type, name.as_str(), number);
            placed(declared, statement.offset())?;
        }
        Ok(())
    }

    /// The `amm:enum` directly within `parent`, and its offset.
    fn number(self, parent: Statement) -> Result<Option<(i64, usize)>> {
        let Some(statement) = only(parent, &|s| s.is_extension(self.amm, "enum"))? else {
            return Ok(None);
        };
        match statement.argument()?.as_str().parse() {
            Ok(number) => Ok(Some((number, statement.offset()))),
            Err(_) => {
                bail!(Syntax, "enum must be a decimal integer of 64 bits", statement.offset())
            }
        }
    }

    fn newest_revision(self) -> Result<Option<Date>> {
        self.root.children().filter(|s| s.is("revision")).try_fold(None, |newest, statement| {
            match Date::parse(statement.argument()?.as_str().as_bytes()) {
                None => bail!(Invalid, "revision is not a date as YYYY-MM-DD", statement.offset()),
                date => Ok(date.max(newest)),
            }
        })
    }
}
