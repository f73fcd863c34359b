//! Tells the crate whether it is built for speed.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // For the tests that compile C.
    println!("cargo::rustc-env=TARGET={}", env::var("TARGET").unwrap_or_default());

    // `cfg(speed)` forces the inlining of small, hot functions, which a build for size cannot afford.
    println!("cargo::rustc-check-cfg=cfg(speed)");
    if !matches!(env::var("OPT_LEVEL").as_deref(), Ok("s" | "z")) {
        println!("cargo::rustc-cfg=speed");
    }
}
