//! Small models for the tests of types, and what they make of a value.

#![allow(dead_code)] // Each test program uses some of these.

use dtnma_ari::adm::{Checks, Registry};
use dtnma_ari::ari::{AriBuf, Options};

pub type Loaded = Registry<Vec<u8>>;

pub const OPTIONS: &Options = &Options::DEFAULT;

#[track_caller]
pub fn parsed(text: &str) -> AriBuf {
    AriBuf::parse(text, OPTIONS).unwrap()
}

/// The module `acme-NAME` of the model `//acme/NAME/`. Its `body` starts on line 2.
pub fn module(name: &str, body: &str) -> String {
    let header = format!("namespace 'ari://acme/{name}/'; prefix {name};");
    format!("module acme-{name} {{ {header} import ietf-amm {{ prefix amm; }}\n{body} }}")
}

#[track_caller]
pub fn load(texts: &[impl AsRef<str>]) -> Loaded {
    let mut registry = Registry::new(Vec::new());
    texts.iter().for_each(|text| registry.load_text("f", text.as_ref()).unwrap());
    registry
}

pub fn warnings(registry: &Loaded) -> Vec<String> {
    let mut all = Vec::new();
    registry.names().warnings(|warning| all.push(warning.to_string()));
    all
}

/// The actual parameters of a control of `//acme/m/`, or else the refusal.
#[track_caller]
pub fn bind(registry: &Loaded, call: &str, checks: Checks) -> Result<String, String> {
    let (call, mut buffer) = (parsed(&format!("//acme/m/CTRL/{call}")), Vec::new());
    let bound = registry.names().bind(&mut buffer, call.as_ari(), checks, OPTIONS);
    let parameters = bound.map_err(|refusal| refusal.to_string())?.parameters;
    Ok(parameters.map(|it| it.to_string().replacen("ari:", "", 1)).collect::<Vec<_>>().join(","))
}
