# The libraries as cargo builds them, for a toolchain that cannot hide or version symbols.

# The names of the files, which are cargo's, and the name by which programs ask for the shared one.
set(static_file "${CMAKE_STATIC_LIBRARY_PREFIX}dtnma_ari${CMAKE_STATIC_LIBRARY_SUFFIX}")
if(DTNMA_ARI_FLIGHT)
  set(shared_file "")
elseif(WIN32)
  set(shared_file dtnma_ari.dll)
  set(link_file "${CMAKE_STATIC_LIBRARY_PREFIX}dtnma_ari.dll${CMAKE_STATIC_LIBRARY_SUFFIX}")
elseif(APPLE)
  set(shared_file libdtnma_ari.${PROJECT_VERSION_MAJOR}.dylib)
  set(link_file libdtnma_ari.dylib)
  set(soname "@rpath/${shared_file}")
  set(name_option "-Clink-arg=-Wl,-install_name,${soname}")
else()
  set(shared_file libdtnma_ari.so.${PROJECT_VERSION_MAJOR})
  set(link_file libdtnma_ari.so)
  set(soname ${shared_file})
  set(name_option "-Clink-arg=-Wl,-soname,${soname}")
endif()

set(copy "${CMAKE_COMMAND}" -E copy)
if(DTNMA_ARI_FLIGHT)
  set(commands COMMAND ${cargo_library} --crate-type staticlib)
elseif(WIN32)
  set(commands COMMAND ${cargo_library} --crate-type staticlib,cdylib
    COMMAND ${copy} "${cargo_output}/${shared_file}" "${cargo_output}/${link_file}" .)
else()
  set(commands COMMAND ${cargo_library} --crate-type staticlib,cdylib -- ${name_option}
    COMMAND ${copy} "${cargo_output}/${link_file}" ${shared_file}
    COMMAND "${CMAKE_COMMAND}" -E create_symlink ${shared_file} ${link_file})
endif()
set(outputs ${static_file} ${shared_file} ${link_file})
list(TRANSFORM outputs PREPEND "${PROJECT_BINARY_DIR}/")
add_custom_command(OUTPUT ${outputs} ${commands}
  COMMAND ${copy} "${cargo_output}/${static_file}" .
  DEPENDS ${cargo_inputs}
  COMMENT "Building the Rust libraries (${cargo_profile}: ${features})"
  USES_TERMINAL VERBATIM)
add_custom_target(dtnma_ari_rust ALL DEPENDS ${outputs})

# The installed package imports its copies of the files in the same way.
set(imports "${PROJECT_BINARY_DIR}/dtnma_ariImports.cmake")
configure_file("${CMAKE_CURRENT_LIST_DIR}/dtnma_ariImports.cmake.in" "${imports}" @ONLY)
include("${imports}")
dtnma_ari_import_libraries("${PROJECT_BINARY_DIR}" "${PROJECT_BINARY_DIR}" GLOBAL)

add_dependencies(dtnma_ari::static dtnma_ari_rust)
if(NOT DTNMA_ARI_FLIGHT)
  set(shared_target dtnma_ari::dtnma_ari)
  add_dependencies(dtnma_ari::dtnma_ari dtnma_ari_rust)
endif()

function(dtnma_ari_install_runtime)
  install(PROGRAMS "${PROJECT_BINARY_DIR}/${shared_file}" DESTINATION "${shared_dir}")
endfunction()

function(dtnma_ari_install_libraries)
  install(FILES "${PROJECT_BINARY_DIR}/${static_file}" TYPE LIB)
  install(FILES "${imports}" DESTINATION "${package_dir}")
  if(NOT DTNMA_ARI_FLIGHT)
    dtnma_ari_install_runtime()
    install(FILES "${PROJECT_BINARY_DIR}/${link_file}" TYPE LIB)
  endif()
endfunction()
