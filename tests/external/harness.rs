//! Runs the tests whose input is there, and reports the others as skipped. The standard harness
//! could only count them as passed.

use std::path::{self, Path};
use std::process::ExitCode;
use std::{env, panic};

/// An environment variable that names a directory.
#[derive(Clone, Copy, Debug)]
pub struct Location(&'static str);

/// Other projects' ADMs and test data.
pub const PUBLIC_DATA: Location = Location("DTNMA_ARI_PUBLIC_DATA");
/// The Python environment that ACE is installed in.
pub const ACE_PREFIX: Location = Location("ACE_PREFIX");
/// Where libcace and its programs are installed.
pub const CACE_PREFIX: Location = Location("CACE_PREFIX");

#[derive(Debug)]
pub struct Test {
    pub name: &'static str,
    pub needs: Location,
    pub body: fn(&Path),
}

/// The test that calls a function with the directory of a [`Location`].
macro_rules! test {
    ($body:ident, $needs:expr) => {
        Test { name: concat!(module_path!(), "::", stringify!($body)), needs: $needs, body: $body }
    };
}
pub(crate) use test;

/// Runs the tests whose names hold one of the program's arguments, or all if it has none.
pub fn run(modules: &[&[Test]]) -> ExitCode {
    let filters: Vec<String> = env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    let is_chosen =
        |test: &&Test| filters.is_empty() || filters.iter().any(|it| test.name.contains(it));

    let (mut passed, mut failed, mut skipped) = (0, 0, 0);
    for Test { name, needs: Location(variable), body } in
        modules.iter().copied().flatten().filter(is_chosen)
    {
        // An empty path has no absolute form, so it counts as not set.
        match env::var_os(variable).and_then(|given| path::absolute(given).ok()) {
            None => {
                println!("test {name} ... skipped: {variable} is not set");
                skipped += 1;
            }
            Some(directory) if panic::catch_unwind(|| body(&directory)).is_ok() => {
                println!("test {name} ... ok");
                passed += 1;
            }
            Some(_) => {
                println!("test {name} ... FAILED");
                failed += 1;
            }
        }
    }
    println!("\nexternal: {passed} passed, {failed} failed, {skipped} skipped");
    if failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
