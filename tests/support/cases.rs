//! Files of vectors that have one run of the command on each line.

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
    let failures: Vec<_> = cases.iter().filter_map(|case| failure(case, public)).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn failure(case: &Value, public: Option<&Path>) -> Option<String> {
    let public = public.map_or("", |path| path.to_str().unwrap());
    let args = case["args"].as_array().unwrap().iter().map(|arg| {
        arg.as_str().unwrap().replace("{vectors}", "tests/vectors").replace("{public}", public)
    });
    let input = match case["stdin_hex"].as_str() {
        Some(hex) => bytes_of(hex),
        None => case["stdin"].as_str().unwrap_or_default().into(),
    };
    let outcome = feed(program(PROGRAM, &[]).args(args), input);
    let holds = (outcome.status != 0) == (case["fails"] == true)
        && case["stdout"].as_str().is_none_or(|all| outcome.out == all)
        && case["stdout_hex"].as_str().is_none_or(|all| outcome.bytes == bytes_of(all))
        && case["contains"].as_str().is_none_or(|part| outcome.out.contains(part))
        && case["stderr"].as_str().is_none_or(|part| outcome.err.contains(part));
    (!holds)
        .then(|| format!("{case}\n  gave {}: {:?} {:?}", outcome.status, outcome.out, outcome.err))
}
