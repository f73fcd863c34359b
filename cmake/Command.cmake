# The dtnma-ari command, which holds its own copy of the codecs.

set(command "${PROJECT_BINARY_DIR}/bin/dtnma-ari")
add_custom_command(OUTPUT "${command}"
  COMMAND ${cargo} build ${cargo_options} --bin dtnma-ari --features cli
  COMMAND "${CMAKE_COMMAND}" -E copy "${cargo_output}/dtnma-ari" "${command}"
  DEPENDS ${cargo_inputs}
  COMMENT "Building the dtnma-ari command"
  USES_TERMINAL VERBATIM)
add_custom_target(dtnma_ari_command ALL DEPENDS "${command}")
# Two cargos in one directory would only wait for each other.
add_dependencies(dtnma_ari_command dtnma_ari_object)

if(DTNMA_ARI_INSTALL)
  install(PROGRAMS "${command}" TYPE BIN)
endif()
