# The dtnma-ari command, which holds its own copy of the codecs. Without DTNMA_ARI_COMMAND it is
# built only for a target that depends on it.

set(command_file "dtnma-ari${CMAKE_EXECUTABLE_SUFFIX}")
set(command "${PROJECT_BINARY_DIR}/bin/${command_file}")
dtnma_ari_link_arguments(link_arguments "${CMAKE_EXE_LINKER_FLAGS}")
add_custom_command(OUTPUT "${command}"
  COMMAND ${cargo_rustc} --bin dtnma-ari --features cli -- ${link_arguments}
  COMMAND "${CMAKE_COMMAND}" -E copy "${cargo_output}/${command_file}" "${command}"
  DEPENDS ${cargo_inputs}
  COMMENT "Building the dtnma-ari command"
  USES_TERMINAL VERBATIM)

if(DTNMA_ARI_COMMAND)
  add_custom_target(dtnma_ari_command ALL DEPENDS "${command}")
else()
  add_custom_target(dtnma_ari_command DEPENDS "${command}")
endif()
# Two cargos in one directory would only wait for each other.
add_dependencies(dtnma_ari_command dtnma_ari_rust)

if(NOT CMAKE_CROSSCOMPILING)
  add_executable(dtnma_ari::command IMPORTED GLOBAL)
  set_property(TARGET dtnma_ari::command PROPERTY IMPORTED_LOCATION "${command}")
  add_dependencies(dtnma_ari::command dtnma_ari_command)
endif()

if(DTNMA_ARI_COMMAND AND DTNMA_ARI_INSTALL)
  install(PROGRAMS "${command}" TYPE BIN)
endif()

# The command writes its own man pages and completions, so it has to run here.
if(DTNMA_ARI_COMMAND AND DTNMA_ARI_INSTALL AND NOT CMAKE_CROSSCOMPILING)
  set(help_dir "${PROJECT_BINARY_DIR}/help")
  add_custom_command(OUTPUT "${help_dir}/man1/dtnma-ari.1"
    COMMAND "${CMAKE_COMMAND}" -E rm -rf help
    COMMAND "${command}" man-pages help/man1
    COMMAND "${command}" completions bash > help/dtnma-ari
    COMMAND "${command}" completions zsh > help/_dtnma-ari
    COMMAND "${command}" completions fish > help/dtnma-ari.fish
    DEPENDS dtnma_ari_command ${cargo_inputs}
    COMMENT "Writing the man pages and completions"
    VERBATIM)
  add_custom_target(dtnma_ari_help ALL DEPENDS "${help_dir}/man1/dtnma-ari.1")

  set(share "${CMAKE_INSTALL_DATADIR}")
  install(DIRECTORY "${help_dir}/man1" TYPE MAN)
  install(FILES "${help_dir}/dtnma-ari" DESTINATION "${share}/bash-completion/completions")
  install(FILES "${help_dir}/_dtnma-ari" DESTINATION "${share}/zsh/site-functions")
  install(FILES "${help_dir}/dtnma-ari.fish" DESTINATION "${share}/fish/vendor_completions.d")
endif()
