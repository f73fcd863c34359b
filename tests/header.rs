//! The header, as a C compiler sees it.

#![cfg(feature = "agent")]

use std::path::Path;

use dtnma_ari::ffi::{
    dtnma_agent_model_t, dtnma_agent_t, dtnma_agent_tables_t, dtnma_allocator_t, dtnma_column_t,
    dtnma_eid_t, dtnma_error_t, dtnma_id_t, dtnma_ipn_eid_t, dtnma_item_t, dtnma_layout_t,
    dtnma_path_t,
};

/// A declaration for each type that does not compile if C lays it out otherwise than Rust.
macro_rules! layout_checks {
    ($($name:ident . $last:ident),*) => {
        [$(format!(
            "typedef char check_{0}[sizeof({0}) == {1} && offsetof({0}, {2}) == {3} ? 1 : -1];\n",
            stringify!($name),
            size_of::<$name>(),
            stringify!($last),
            std::mem::offset_of!($name, $last),
        )),*].concat()
    };
}

#[test]
fn compiles_as_c99_with_the_layouts_of_rust() {
    let checks = layout_checks!(
        dtnma_agent_model_t.user,
        dtnma_agent_t.is_busy,
        dtnma_agent_tables_t.converter,
        dtnma_allocator_t.user,
        dtnma_column_t.size,
        dtnma_eid_t.len,
        dtnma_error_t.message,
        dtnma_id_t.number,
        dtnma_ipn_eid_t.form,
        dtnma_item_t.path,
        dtnma_layout_t.row_size,
        dtnma_path_t.object
    );
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let source = directory.join("header.c");
    std::fs::write(&source, format!("#include <dtnma_ari.h>\n{checks}")).unwrap();

    cc::Build::new()
        .target(env!("TARGET"))
        .host(env!("TARGET"))
        .opt_level(0)
        .out_dir(directory)
        .emit_rerun_if_env_changed(false)
        .include(concat!(env!("CARGO_MANIFEST_DIR"), "/include"))
        .std("c99")
        .flag("-pedantic")
        .warnings_into_errors(true)
        .file(source)
        .try_compile_intermediates()
        .unwrap();
}
