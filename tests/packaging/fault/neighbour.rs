//! Another Rust library in the same program, with a runtime of its own.

/// Tells whether a panic of its own was caught.
#[unsafe(no_mangle)]
pub extern "C" fn neighbour_catches() -> bool {
    std::panic::catch_unwind(|| panic!("a fault")).is_err()
}
