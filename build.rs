//! Tells the crate whether it is built for speed, and names cargo's shared library.

use std::{env, io};

const LIBRARY: &str = "libdtnma_ari.so";
const SONAME: &str = concat!("libdtnma_ari.so.", env!("CARGO_PKG_VERSION_MAJOR"));

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    // For the tests that compile C.
    println!("cargo::rustc-env=TARGET={}", env::var("TARGET").unwrap_or_default());
    set_speed();
    set_soname()
}

/// `cfg(speed)` forces the inlining of small, hot functions, which the smallest build cannot afford.
fn set_speed() {
    println!("cargo::rustc-check-cfg=cfg(speed)");
    if env::var("OPT_LEVEL").as_deref() != Ok("z") {
        println!("cargo::rustc-cfg=speed");
    }
}

/// Gives cargo's shared library the SONAME of the installed one, and a link of that name, so that a
/// program linked against `target/release` runs with either.
fn set_soname() -> io::Result<()> {
    // Cargo would pass the argument on to the shared library of a crate that depends on this one.
    let is_dependency = option_env!("CARGO_PRIMARY_PACKAGE").is_none();
    let os = env::var("CARGO_CFG_TARGET_OS").unwrap_or_default();
    if is_dependency || !(os == "linux" || os.ends_with("bsd")) {
        return Ok(());
    }
    println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,{SONAME}");
    #[cfg(unix)]
    link_soname()?;
    Ok(())
}

#[cfg(unix)]
fn link_soname() -> io::Result<()> {
    // `OUT_DIR` is `<profile>/build/<package>/out`, and the library goes into `<profile>`.
    let out = std::path::PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let Some(profile) = out.ancestors().nth(3) else { return Ok(()) };
    match std::os::unix::fs::symlink(LIBRARY, profile.join(SONAME)) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => Ok(()),
        other => other,
    }
}
