# The library as the manager of a live refda, on its own codec and on the adapter; and a generated
# agent beside refda, and under refdm.

find_program(DTNMA_ARI_PYTHON python3)
if(NOT CACE_PREFIX OR NOT DTNMA_ARI_PYTHON OR CMAKE_CROSSCOMPILING)
  dtnma_ari_skip_test(refda "CACE_PREFIX is not set, or there is no Python")
  return()
endif()

dtnma_ari_add_program(test_refda exchange.c)
target_include_directories(test_refda PRIVATE "${PROJECT_SOURCE_DIR}/c-tests/support")
target_link_libraries(test_refda PRIVATE test_support)

# No control lists an agent's EDDs, but its installed headers do, one model each.
set(edds "")
file(GLOB models "${CACE_PREFIX}/include/refda/adm/*_*.h")
foreach(model IN LISTS models)
  file(STRINGS "${model}" lines REGEX "^#define .*_ENUM_OBJID_EDD_")
  list(TRANSFORM lines REPLACE "^#define REFDA_ADM_([A-Z]+)_(.+)_ENUM_OBJID_EDD_([A-Z0-9_]+).*"
    "//\\1/\\2/edd/\\3")
  list(APPEND edds ${lines})
endforeach()
string(TOLOWER "${edds}" edds)
string(REPLACE "_" "-" edds "${edds}")

function(add_refda_test name)
  dtnma_ari_add_test(${name} "${DTNMA_ARI_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/with_refda.py"
    --prefix "${CACE_PREFIX}" ${ARGN} -- "$<TARGET_FILE:test_refda>" {agent} {manager} ${edds})
endfunction()

add_refda_test(refda.stock)
if(DTNMA_ARI_COMMAND)
  dtnma_ari_add_test(refda.logs "${DTNMA_ARI_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/logs.py"
    "${CACE_PREFIX}" "$<TARGET_FILE:dtnma_ari::command>")
else()
  dtnma_ari_skip_test(refda.logs "DTNMA_ARI_COMMAND is off")
endif()

if(TARGET pump_agent)
  set(here "${CMAKE_CURRENT_SOURCE_DIR}")
  set(pump "${PROJECT_SOURCE_DIR}/examples/pump")
  dtnma_ari_add_test(refda.pump.managed "${DTNMA_ARI_PYTHON}" "${here}/managed.py"
    "${CACE_PREFIX}" "$<TARGET_FILE:pump_agent>")
  dtnma_ari_add_test(refda.pump.shapes "${DTNMA_ARI_PYTHON}" "${here}/shapes.py"
    "${CACE_PREFIX}" pump "$<TARGET_FILE:pump_agent>")

  # The same program, with more objects before the last brace of its model.
  set(parts "${pump}/acme-pump.yang" "${here}/stored-objects.yang.in")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${parts})
  file(READ "${pump}/acme-pump.yang" model)
  file(READ "${here}/stored-objects.yang.in" objects)
  string(REGEX REPLACE "}[\r\n]*$" "" model "${model}")
  file(CONFIGURE OUTPUT acme-pump.yang CONTENT "@model@@objects@}\n" @ONLY)
  dtnma_ari_add_program(stored_agent "${pump}/agent.c")
  dtnma_ari_generate(stored_agent AGENT HEADER acme_pump.h MAX_BYTES 256
    ADMS "${CMAKE_CURRENT_BINARY_DIR}/acme-pump.yang")
  dtnma_ari_add_test(refda.stored.shapes "${DTNMA_ARI_PYTHON}" "${here}/shapes.py"
    "${CACE_PREFIX}" stored "$<TARGET_FILE:stored_agent>")
else()
  dtnma_ari_skip_test(refda.pump "the pump's agent is not built")
endif()

# Only these builds of the peers send over a network. dtnma-tools makes them where it finds ION.
find_program(CACE_REFDA_ION refda-ion HINTS "${CACE_PREFIX}" PATH_SUFFIXES bin)
find_program(CACE_REFDM_ION refdm-ion HINTS "${CACE_PREFIX}" PATH_SUFFIXES bin)
if(DTNMA_ARI_COMMAND AND ION_NM_AGENT AND CACE_REFDA_ION AND CACE_REFDM_ION)
  cmake_path(GET ION_NM_AGENT PARENT_PATH ion_programs)
  dtnma_ari_add_test(refda.capture "${DTNMA_ARI_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/capture.py"
    --ion "${ion_programs}" --refdm "${CACE_REFDM_ION}" --refda "${CACE_REFDA_ION}"
    --cace-ari "${CACE_PREFIX}/bin/cace_ari" --command "$<TARGET_FILE:dtnma_ari::command>")
  set_tests_properties(refda.capture PROPERTIES
    ENVIRONMENT "PYTHONPATH=${PROJECT_SOURCE_DIR}/adapters/ion/tests")
else()
  dtnma_ari_skip_test(refda.capture "it needs the command, ION, refda-ion and refdm-ion")
endif()

if(NOT TARGET cace::libcace)
  dtnma_ari_skip_test(refda.adapted "preloading needs a shared libcace")
  return()
endif()
add_refda_test(refda.adapted --preload "$<TARGET_FILE:dtnma_ari_cace>")
if(sanitized OR cargo_profile STREQUAL "dev")
  dtnma_ari_skip_test(refda.with_refdm "refdm's REST threads have stack only for an optimised library")
else()
  dtnma_ari_add_test(refda.with_refdm "${DTNMA_ARI_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/pairings.py"
    "${CACE_PREFIX}" "$<TARGET_FILE:dtnma_ari_cace>")
endif()
if(DTNMA_ARI_VALGRIND AND DTNMA_ARI_SLOW_TESTS)
  add_refda_test(memcheck.refda.adapted --preload "$<TARGET_FILE:dtnma_ari_cace>" --memcheck)
else()
  dtnma_ari_skip_test(memcheck.refda.adapted "there is no valgrind, or DTNMA_ARI_SLOW_TESTS is off")
endif()
