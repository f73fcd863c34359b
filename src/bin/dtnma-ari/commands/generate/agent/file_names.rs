//! The names that a header has whatever its objects are, and those of the header of constants beside it.

use dtnma_ari::adm::{ModelEntry, Names};

use super::super::constants;
use super::super::source::{Source, namespace_of};
use super::Generated;
use super::scope::{self, CScope};

/// What follows a model's prefix in the names that it always has, in either header.
const FIXED_NAMES: &str = "model handlers handlers_t vars_t first_vars frames call objects fields numbers bytes tables \
    const_t ctrl_t edd_t ident_t oper_t sbr_t tbr_t typedef_t var_t";
const FIXED_MACROS: [&str; 4] = ["AGENT_MEMORY", "VARS_INIT", "PATH", "GENERATED_H"];
/// The parameters and variables of generated functions, and the member of a frame, beside a model's.
const OWN_NAMES: [&str; 8] =
    ["user", "agent", "peer", "path", "source", "room", "builder", "block"];

pub struct FileNames {
    /// What the names of each model start with.
    pub prefixes: Vec<String>,
    /// What a type, a constant or a function cannot be called.
    pub file: CScope,
    /// What a parameter or a VAR cannot be called.
    pub members: CScope,
}

impl FileNames {
    pub fn new(names: Names, models: &[ModelEntry], include_guard: &str) -> Generated<Self> {
        let endings: Vec<_> = FIXED_NAMES.split(' ').map(|name| format!("_{name}")).collect();
        let endings: Vec<_> = endings.iter().map(String::as_str).collect();
        let (mut prefixes, mut file) = (Vec::new(), CScope::default());
        for &model in models {
            let (own, namespace) = (model.model(), namespace_of(model));
            let organization = own
                .organization
                .ok_or(format!("{namespace} has no organization, which AMP needs"))?;
            let prefix = file.unique_name(&scope::prefix(organization, own.name), &endings);
            file.reserve(FIXED_MACROS.map(|it| format!("{}_{it}", prefix.to_ascii_uppercase())));
            prefixes.push(prefix);
        }
        let mut members = file.clone();
        members.reserve(OWN_NAMES);

        let mut plain = Source::default();
        models.iter().for_each(|&model| constants::write(&mut plain, names, model));
        file.reserve(plain.constant_names().chain([include_guard]));
        Ok(Self { prefixes, file, members })
    }
}
