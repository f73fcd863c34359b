# Both libraries are made of one object file, which is cargo's static library cut down to the C API.
# Cargo's own shared library cannot have versioned symbols.

set(object "${PROJECT_BINARY_DIR}/dtnma_ari.o")
add_custom_command(OUTPUT "${object}"
  COMMAND ${cargo_library} --crate-type staticlib
  COMMAND "${CMAKE_COMMAND}" "-DARCHIVE=${cargo_output}/libdtnma_ari.a" "-DOBJECT=${object}"
    "-DLD=${prelink_linker}" ${prelink_tools} "-DDEBUG_INFO=${debug_info}" -P "${prelink_script}"
  DEPENDS ${cargo_inputs} "${prelink_script}"
  COMMENT "Building the Rust library (${cargo_profile}: ${features})"
  USES_TERMINAL VERBATIM)
# Without a target of its own, a parallel build would run cargo once for each library.
add_custom_target(dtnma_ari_rust DEPENDS "${object}")

function(dtnma_ari_add_library target type name)
  add_library(${target} ${type} "${object}")
  add_library(dtnma_ari::${name} ALIAS ${target})
  add_dependencies(${target} dtnma_ari_rust)
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME dtnma_ari EXPORT_NAME ${name} LINKER_LANGUAGE C)
  target_link_libraries(${target} INTERFACE dtnma_ari::headers PRIVATE ${system_libraries})
endfunction()

dtnma_ari_add_library(dtnma_ari_static STATIC static)
target_link_options(dtnma_ari_static INTERFACE ${drop_unused})

if(NOT DTNMA_ARI_FLIGHT)
  set(shared_target dtnma_ari)
  set(version_script "${CMAKE_CURRENT_LIST_DIR}/symbols.map")
  dtnma_ari_add_library(dtnma_ari SHARED dtnma_ari)
  set_target_properties(dtnma_ari PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS "${version_script}")
  target_link_options(dtnma_ari PRIVATE "LINKER:--version-script=${version_script}"
    LINKER:--gc-sections LINKER:--as-needed LINKER:-z,relro LINKER:-z,now)

  # Clang leaves a sanitizer's functions for the program to define.
  if(NOT CMAKE_C_FLAGS MATCHES "-fsanitize")
    target_link_options(dtnma_ari PRIVATE LINKER:-z,defs)
  endif()
  # The script also names the functions that a build leaves out, which lld refuses from version 16.
  check_linker_flag(C LINKER:--undefined-version DTNMA_ARI_UNDEFINED_VERSION)
  if(DTNMA_ARI_UNDEFINED_VERSION)
    target_link_options(dtnma_ari PRIVATE LINKER:--undefined-version)
  endif()
endif()

function(dtnma_ari_install_runtime)
  install(TARGETS dtnma_ari LIBRARY NAMELINK_SKIP)
endfunction()

function(dtnma_ari_install_libraries)
  install(TARGETS dtnma_ari_static ${shared_target} EXPORT dtnma_ari)
endfunction()
