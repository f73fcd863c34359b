//! The files of the command depend on each other in one direction.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A path from the crate's root, such as `["input", "lines"]`.
type Module = Vec<String>;

/// The code of each module, without its comments and its tests.
fn read_modules(directory: &Path, parent: &Module, modules: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut module = parent.clone();
        module.extend((name != "mod" && name != "main").then(|| name.into()));
        if path.is_dir() {
            read_modules(&path, &module, modules);
        } else if path.extension().is_some_and(|it| it == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.lines().take_while(|&line| line != "#[cfg(test)]");
            let code = code.filter(|line| !line.trim_start().starts_with("//"));
            modules.insert(module, code.collect::<Vec<_>>().join(" "));
        }
    }
}

/// Adds the paths that the start of `code` names below `path`, and returns the code after them.
fn read_paths<'a>(code: &'a str, mut path: Module, found: &mut Vec<Module>) -> &'a str {
    let code = code.trim_start();
    if let Some(mut rest) = code.strip_prefix('{') {
        while !rest.starts_with('}') {
            rest = read_paths(rest, path.clone(), found);
            rest = rest[rest.find([',', '}']).unwrap()..].trim_start_matches([',', ' ']);
        }
        return &rest[1..];
    }
    let (name, rest) =
        code.split_at(code.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap());
    match name {
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        _ => path.push(name.into()),
    }
    match rest.strip_prefix("::") {
        Some(rest) => read_paths(rest, path, found),
        None => {
            found.push(path);
            rest
        }
    }
}

/// The modules that `module` declares or names.
fn dependencies(module: &Module, modules: &BTreeMap<Module, String>) -> BTreeSet<Module> {
    let code = &modules[module];
    let mut paths = Vec::new();
    for (start, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        if !code[..start].ends_with("::") {
            read_paths(&code[start..], module.clone(), &mut paths);
        }
    }
    let holder = |path: Module| {
        (0..=path.len()).rev().map(|len| path[..len].to_vec()).find(|it| modules.contains_key(it))
    };
    let children = modules.keys().filter(|other| other.starts_with(module)).cloned();
    paths.into_iter().filter_map(holder).chain(children).filter(|other| other != module).collect()
}

/// The modules that lie on a cycle or lead to one.
fn entangled(modules: &BTreeMap<Module, String>) -> Vec<String> {
    let mut left: BTreeMap<_, _> =
        modules.keys().map(|it| (it, dependencies(it, modules))).collect();
    while let Some(leaf) =
        left.keys().copied().find(|it| left[it].iter().all(|other| !left.contains_key(other)))
    {
        left.remove(leaf);
    }
    left.keys().map(|module| module.join("::")).collect()
}

#[test]
fn no_file_of_the_command_imports_itself_by_any_route() {
    let mut modules = BTreeMap::new();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/bin/dtnma-ari");
    read_modules(&root, &Module::new(), &mut modules);
    assert_eq!(entangled(&modules), [""; 0]);

    modules
        .get_mut(&vec!["fault".to_owned()])
        .unwrap()
        .push_str("use crate::{stop, input::Input};");
    assert!(entangled(&modules).contains(&"fault".into()), "a cycle would be found");
}
