// No input makes the library panic, so a test adds this export to a copy of src/ffi/mod.rs.

/// Panics unless `index` is 0.
#[unsafe(no_mangle)]
pub extern "C" fn dtnma_fault(index: usize) -> dtnma_status_t {
    support::guard(|| [Ok(())][index])
}
