//! Files of vectors that have one run of the command on each line.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::command::*;

/// Runs the cases of `topic`: with the folder of `public` data those that need it, and without it
/// the others.
pub fn check(file: &str, topic: &str, public: Option<&Path>) {
    let text = vector_file(file);
    let lines = text.lines().filter(|line| line.contains("{public}") == public.is_some());
    let cases = lines.map(|line| serde_json::from_str::<Value>(line).unwrap());
    let cases: Vec<_> = cases.filter(|case| case["topic"] == topic).collect();
    assert!(!cases.is_empty(), "{file} has no case of {topic}");
    let folder = format!("cases-{topic}-{}", public.is_some());
    let failures: Vec<_> =
        cases.iter().filter_map(|case| failure(case, &scratch(&folder), public)).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// A case that has files runs in the empty `folder`, and any other in the project's root.
fn failure(case: &Value, folder: &Path, public: Option<&Path>) -> Option<String> {
    for (name, text) in case["files"].as_object().into_iter().flatten() {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text.as_str().unwrap()).unwrap();
    }
    let public = public.map(|path| path.canonicalize().unwrap()).unwrap_or_default();
    let args = case["args"].as_array().unwrap().iter().map(|arg| {
        let arg = arg.as_str().unwrap().replace("{public}", public.to_str().unwrap());
        arg.replace("{vectors}", &format!("{ROOT}/tests/vectors"))
    });
    let input = match case["stdin_hex"].as_str() {
        Some(hex) => bytes_of(hex),
        None => case["stdin"].as_str().unwrap_or_default().into(),
    };
    let folder = if case["files"].is_null() { Path::new(ROOT) } else { folder };
    let outcome = feed(program(PROGRAM, &[]).current_dir(folder).args(args), input);
    let status_is_free = case["stderr"].is_string()
        && ["fails", "stdout", "contains"].iter().all(|key| case[key].is_null());
    let holds = (status_is_free || (outcome.status != 0) == (case["fails"] == true))
        && case["stdout"].as_str().is_none_or(|all| outcome.out == all)
        && case["stdout_hex"].as_str().is_none_or(|all| outcome.bytes == bytes_of(all))
        && case["contains"].as_str().is_none_or(|part| outcome.out.contains(part))
        && case["lacks"].as_str().is_none_or(|part| !outcome.out.contains(part))
        && case["stderr"].as_str().is_none_or(|part| outcome.err.contains(part));
    (!holds)
        .then(|| format!("{case}\n  gave {}: {:?} {:?}", outcome.status, outcome.out, outcome.err))
}
