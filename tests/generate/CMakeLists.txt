# Headers from `dtnma-ari generate` compile, and fill a registry as their ADMs do.

if(NOT DTNMA_ARI_COMMAND AND NOT DTNMA_ARI_EXECUTABLE)
  dtnma_ari_skip_test(generate "it needs a dtnma-ari command")
  return()
endif()

# The test generate.<name>, for ADMS and IMPORTS as dtnma_ari_generate takes them.
function(add_fill_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "ADMS;IMPORTS")
  dtnma_ari_add_program(generate_${name} same_as_loaded.c)
  # These models have faults, which the tests of the loader are about.
  dtnma_ari_generate(generate_${name} HEADER generated.h ${ARGN} OPTIONS --log-level=error)
  target_include_directories(generate_${name} PRIVATE "${PROJECT_SOURCE_DIR}/c-tests")
  target_link_libraries(generate_${name} PRIVATE test_support)
  target_compile_options(generate_${name} PRIVATE -Wshadow -Wconversion)
  dtnma_ari_add_test(generate.${name} generate_${name} ${arg_ADMS} -- ${arg_IMPORTS})
endfunction()

set(own "${PROJECT_SOURCE_DIR}/tests")
add_fill_test(own ADMS "${own}/adms" "${own}/vectors/example-typing.yang"
  "${CMAKE_CURRENT_SOURCE_DIR}/odd-names.yang")
target_sources(generate_own PRIVATE constants.c)
target_compile_definitions(generate_own PRIVATE HAS_CONSTANTS)

if(DTNMA_ARI_PUBLIC_DATA)
  set(public "${DTNMA_ARI_PUBLIC_DATA}")
  add_fill_test(public ADMS "${public}/adms-yang" "${public}/adms-json/ion-4.1.3")
  add_fill_test(imports ADMS "${public}/adms-yang/ietf-dtnma-agent.yang"
    IMPORTS "${public}/adms-yang")
else()
  dtnma_ari_skip_test(generate.public "DTNMA_ARI_PUBLIC_DATA is not set")
endif()

if(NOT DTNMA_ARI_SLOW_TESTS)
  dtnma_ari_skip_test(generate.subdirectory "DTNMA_ARI_SLOW_TESTS is off")
elseif(CMAKE_CROSSCOMPILING OR sanitized)
  dtnma_ari_skip_test(generate.subdirectory "it needs a plain, native build")
else()
  dtnma_ari_add_test(generate.subdirectory sh "${CMAKE_CURRENT_SOURCE_DIR}/subdirectory.sh"
    "${CMAKE_COMMAND}" "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_BINARY_DIR}/subdirectory"
    -G "${CMAKE_GENERATOR}" "-DDTNMA_ARI_CARGO=${DTNMA_ARI_CARGO}"
    "-DDTNMA_ARI_CARGO_PROFILE=${DTNMA_ARI_CARGO_PROFILE}"
    "-DDTNMA_ARI_CARGO_TARGET_DIR=${DTNMA_ARI_CARGO_TARGET_DIR}")
endif()
